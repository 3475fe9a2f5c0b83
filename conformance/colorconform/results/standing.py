"""Whether each operation passes, with or without a baseline, and the baseline that is then due."""

from typing import Any, Literal, NamedTuple

from msgspec.structs import replace

from colorconform_spec import ColorconformError

from .changes import Change, compare
from .records import Result, meets


class Standing(NamedTuple):
    #: `known` would fail, but no worse than in the baseline.
    status: Literal["passes", "known", "fails", "unchecked", "unsupported"]
    changes: list[Change]

    @property
    def regressions(self) -> str:
        return "; ".join(each.detail for each in self.changes if each.direction > 0)

    @property
    def has_improved(self) -> bool:
        return not self.regressions and any(
            each.direction < 0 or each.detail == "new" for each in self.changes
        )


def refuse_if_another(known: Result, hello: dict[str, Any]) -> None:
    """A table is named after its file, which says nothing of what filled it in."""
    are_tables = [
        each.get("language") in ("table", "image", "LUT", "ICC profile") for each in (known.candidate, hello)
    ]
    if known.name != (name := str(hello.get("name"))) and not all(are_tables):
        raise ColorconformError(
            f"the baseline is of {known.name[:80]!r}, and this is {name[:80]!r}. "
            "Save a new one with --json, or set two libraries side by side with `compare`"
        )


def standings(
    result: Result, known: Result | None = None, require: str = "approximate", extended: bool = False
) -> dict[str, Standing]:
    if known:
        refuse_if_another(known, result.candidate)
    changes, found = list(compare(known, result, extended, require)) if known else [], {}
    for name, each in result.operations.items():
        standing = Standing("passes", [change for change in changes if change.operation.split()[0] == name])
        if standing.regressions:
            standing = standing._replace(status="fails")
        elif each.verdict in ("unchecked", "unsupported") or each.standard == "not offered":
            standing = standing._replace(status="unchecked" if each.verdict == "unchecked" else "unsupported")
        elif each.standard == "departs":
            is_known = known and name in known.checked and _departed(known, name, result)
            standing = standing._replace(status="known" if is_known else "fails")
        elif not each.standard and not meets(each, require, extended):
            standing = standing._replace(status="known" if known else "fails")
        found[name] = standing
    return found


def _departed(known: Result, name: str, result: Result) -> bool:
    """Under a standard it is departures that fail. One is known if the baseline has it, or has the fault behind it."""
    before = known.operations[name]
    found = before.standards.get(result.standard.name) if result.standard else None
    return found.status == "departs" if found else before.verdict == "fail"


def exit_status(found: dict[str, Standing]) -> int:
    statuses = {each.status for each in found.values()}
    return 1 if "fails" in statuses else 2 if "unchecked" in statuses or statuses == {"unsupported"} else 0


def updated(known: Result, result: Result, found: dict[str, Standing]) -> Result:
    """Today's entries where they are no worse. The rest of the baseline stays, so a regression stays one."""
    taken = [name for name, each in found.items() if each.status in ("passes", "known")]
    declared = {name: known.declared(name) for name in known.checked} | {
        name: result.declared(name) for name in taken
    }
    return replace(
        result,
        candidate={**result.candidate, "operations": declared},
        operations=known.operations | {name: result.operations[name] for name in taken},
    )
