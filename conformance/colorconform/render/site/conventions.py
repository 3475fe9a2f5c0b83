"""What the page that compares conventions shows."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from colorconform_reference.api import evaluate
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ...results.records import Cause, Result

#: Pure blue, on which the conventions differ plainly.
PROBE = ("0", "0", "1")


class LabRow(NamedTuple):
    library: str
    operation: str
    variants: list[str]
    lab: list[str]


@dataclass
class Convention:
    cause: Cause
    #: Where it was found: by library, its operations.
    users: dict[str, list[str]] = field(default_factory=dict)
    #: Its largest effect in each operation.
    sizes: dict[str, Cause] = field(default_factory=dict)


def lab_rows(spec: Spec, results: Mapping[str, Result]) -> list[LabRow]:
    """The probe colour as the equations give it under each library's conventions."""
    rows = []
    for name in ("srgb_to_lab", "srgb_to_lab_d50"):
        users = {
            slug: (each.checked[name].variants, each.checked[name].constants)
            for slug, each in results.items()
            if name in each.checked and each.checked[name].verdict not in ("fail", "unchecked")
        }
        for slug, (variants, constants) in {"": ([], {}), **users}.items():
            with suppress(ColorconformError):  # a result may come from a spec with other variants
                lab = evaluate(name, PROBE, variants=variants, constants=constants, spec=spec)
                rows.append(
                    LabRow(
                        slug,
                        name,
                        [*variants, *(f"its own {key}" for key in constants)],
                        [f"{value:.5f}" for value in lab.values()],
                    )
                )
    return rows


def in_use(results: Mapping[str, Result]) -> dict[str, Convention]:
    """The conventions found, the most widespread first."""
    found: dict[str, Convention] = {}
    for slug, result in results.items():
        for name, operation in result.checked.items():
            for cause in operation.causes:
                if cause.kind == "variant":
                    convention = found.setdefault(cause.name, Convention(cause))
                    convention.users.setdefault(slug, []).append(name)
                    if cause.size:
                        convention.sizes.setdefault(name, cause)
    return dict(sorted(found.items(), key=lambda item: -len(item[1].users)))
