"""What the pages that choose and compare libraries show."""

from collections.abc import Mapping
from typing import Any

from ..results.records import OperationResult, Result, rank
from .wording import label, one_line, settings, why


def language(result: Result) -> str:
    return one_line(str(result.candidate.get("language", "")))


def families(results: Mapping[str, Result], order: list[str]) -> dict[str, dict[str, str]]:
    """By model, each operation that some library offers, with its caveat."""
    found: dict[str, dict[str, str]] = {name: {} for name in order}
    for result in results.values():
        for name, each in result.checked.items():
            found.setdefault(each.model, {})[name] = each.caveat
    routes = dict(sorted(found.pop("routes", {}).items()))
    return {model: names for model, names in (found | {"routes": routes}).items() if names}


def ranked(results: Mapping[str, Result], name: str) -> list[tuple[str, OperationResult]]:
    """The libraries that offer an operation: by verdict, and then by how far they are from the equations."""
    offers = [(key, result.operations[name]) for key, result in results.items() if name in result.operations]
    return sorted(
        (each for each in offers if each[1].verdict != "unsupported"),
        key=lambda offer: (rank(offer[1].verdict), offer[1].impact or 0),
    )


def summaries(results: Mapping[str, Result]) -> dict[str, Any]:
    """All that a script needs to set two libraries side by side."""
    return {
        key: {
            "label": label(result),
            "operations": {
                name: {
                    "verdict": each.verdict,
                    "impact": each.impact or 0,
                    "why": why(each)[:200],
                    "form": repr((sorted(each.variants), sorted(each.constants.items()))),
                    "fixed": {key: one_line(settings({key: x})) for key, x in each.fixed.items()},
                }
                for name, each in result.checked.items()
            },
        }
        for key, result in results.items()
    }
