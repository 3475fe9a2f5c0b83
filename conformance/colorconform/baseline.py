"""Compare two results: a baseline with today's, or one release with the next."""

from collections.abc import Iterator
from typing import NamedTuple

from .results import Finding, Result, meets, rank


class Change(NamedTuple):
    operation: str
    old: str
    new: str
    detail: str
    #: Above zero for a regression, below for an improvement.
    direction: int


def compare(
    old: Result, new: Result, extended: bool = False, require: str = "approximate"
) -> Iterator[Change]:
    """What changed among the operations of `new`. One that `old` lacks must meet `require`."""
    for name, now in new.operations.items():
        before = old.operations.get(name)
        if before is None or before.verdict == "unsupported":
            if now.verdict != "unsupported":
                yield Change(
                    name,
                    "unsupported" if before else "not checked",
                    now.verdict,
                    "new",
                    int(not meets(now, require, extended)),
                )
        elif now.verdict == "unsupported":
            yield Change(name, before.verdict, now.verdict, "no longer offered", 1)
        else:
            yield from _changes(name, before, now)
            if extended and before.extended and now.extended:
                yield from _changes(f"{name} (extended)", before.extended, now.extended)
            if now.missing > before.missing:
                yield Change(
                    name,
                    before.verdict,
                    now.verdict,
                    f"{now.missing - before.missing} more rows are missing",
                    1,
                )


def _changes(name: str, before: Finding, now: Finding) -> Iterator[Change]:
    def change(detail: str, direction: int) -> Change:
        return Change(name, before.verdict, now.verdict, detail, direction)

    if before.verdict != now.verdict:
        worse = rank(now.verdict) > rank(before.verdict)
        yield change(
            "worse" if worse else "no longer fails" if before.verdict == "fail" else "better",
            1 if worse else -1,
        )
        return
    if _broke_down(now) != _broke_down(before):
        yield change(
            "it now breaks down" if _broke_down(now) else "it no longer breaks down",
            1 if _broke_down(now) else -1,
        )
        return
    if fresh := sorted(set(now.failing) - set(before.failing)):
        yield change(f"{len(fresh)} newly failing case(s), such as {fresh[0]}", 1)
    if mended := set(before.failing) - set(now.failing):
        yield change(f"{len(mended)} case(s) no longer fail", -1)
    if (before.variants, before.mistakes) != (now.variants, now.mistakes):
        named = (", ".join(each.variants + each.mistakes) or "none" for each in (before, now))
        yield change("named causes: {} → {}".format(*named), 0)


def _broke_down(finding: Finding) -> bool:
    return any(cause.kind == "protocol" for cause in finding.causes)
