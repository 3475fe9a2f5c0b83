"""What changed between two results: a baseline and today's, or one release and the next."""

from collections.abc import Iterator
from math import isclose
from typing import NamedTuple

from colorconform_reference.golden import golden_cases
from colorconform_spec import load

from .offers import offer_changes
from .records import Finding, OperationResult, Result, meets, rank

WORSE, SAME, BETTER = 1, 0, -1
#: An error has changed if it moves by this factor. One answer that rounds the other way moves it by less.
GROWTH = 1.02
#: A baseline that has only its largest error may have measured it under slightly other conventions.
GROWTH_OF_LARGEST = 1.25
#: Another judge may have moved the cases onto another grid.
GROWTH_ON_OTHER_CASES = 2
#: And an error below this is no error, in any output's units.
NOTHING = 1e-11
#: Fitted constants are the same to this share.
SAME_CONSTANT = 1e-8


class Change(NamedTuple):
    operation: str
    old: str
    new: str
    detail: str
    #: Above zero for a regression, below for an improvement.
    direction: int


Step = tuple[str, int]


def compare(
    old: Result, new: Result, extended: bool = False, require: str = "approximate"
) -> Iterator[Change]:
    """What changed among the operations of `new`. One that `old` lacks must meet `require`."""
    for name, now in new.operations.items():
        before = old.operations.get(name)
        was = before.verdict if before else "not checked"
        if now.verdict == "unchecked":
            steps = [("it could not be checked", SAME)]
        elif before is None or was in ("unsupported", "unchecked"):
            steps = (
                []
                if now.verdict == "unsupported"
                else [("new", SAME if meets(now, require, extended) else WORSE)]
            )
        elif now.verdict == "unsupported":
            steps = [("no longer offered", WORSE)]
        else:
            is_alike = old.suite.judge == new.suite.judge and before.golden == now.golden
            changes = _changes if is_alike else _across_judges
            steps = [*changes(name, before, now), *offer_changes(name, old, new)]
            if extended and (one := before.extended) and (other := now.extended):
                for step in _verdict(one, other) or _failing(one, other, None):
                    yield Change(f"{name} (extended)", one.verdict, other.verdict, *step)
        yield from (Change(name, was, now.verdict, *step) for step in steps)


def _changes(name: str, before: OperationResult, now: OperationResult) -> Iterator[Step]:
    if now.missing > before.missing:
        yield f"{now.missing - before.missing} more rows are missing", WORSE
    yield from _features(before, now)
    if verdict := _verdict(before, now):
        yield from verdict
        return
    alike = before.asked == now.asked
    steps = [*_failing(before, now, None if alike and not _by_search(now) else _golden_ids(name))]
    is_named = not any(each.kind in ("pattern", "typo", "inferred", "slip") for each in now.causes)
    if not alike and is_named and now.mistakes == before.mistakes:  # the same faults, seen in more cases
        steps = [(detail, min(direction, SAME)) for detail, direction in steps]
    steps += _errors(before, now) if alike and now.asked else _largest_error(before, now)
    for width in ("binary32", "binary16"):
        if alike and (width in before.limit) != (width in now.limit) and before.limit and now.limit:
            steps.append(
                (f"precision: {before.limit} → {now.limit}", WORSE if width in now.limit else BETTER)
            )
    if alike and before.mistakes != now.mistakes:
        added = set(now.mistakes) - set(before.mistakes)
        steps.append((_arrow("mistakes", before.mistakes, now.mistakes), WORSE if added else BETTER))
    yield from steps
    # Mending a fault may bring a convention to light, and coarse answers do not tell conventions apart.
    is_mended = now.verdict == "fail" and {direction for _, direction in steps} == {BETTER}
    is_certain = not is_mended and (alike or now.verdict == "convention")
    if before.variants != now.variants:
        yield _arrow("conventions", before.variants, now.variants), WORSE if is_certain else SAME
    for key in sorted(before.constants.keys() | now.constants.keys()) if before.asked else ():
        if not _same_constant(key, before, now):
            yield f"its constant {key} has changed", WORSE if is_certain else SAME


def _features(before: OperationResult, now: OperationResult) -> Iterator[Step]:
    for feature in (name for name in now.features if name in before.features):
        old, new = before.features[feature], now.features[feature]
        for what, more in (
            ("refused", new.not_offered - old.not_offered),
            ("accepted", new.accepted - old.accepted),
        ):
            if more and old.cases == new.cases:
                yield (
                    f"{feature}: {abs(more)} {'more' if more > 0 else 'fewer'} strings are {what}",
                    WORSE if more > 0 else BETTER,
                )


def _across_judges(name: str, before: OperationResult, now: OperationResult) -> Iterator[Step]:
    """Another judge, or a corrected equation, may give the same answers other names, so those count only where the error has grown too."""
    if _verdict(before, now) or now.missing > before.missing or _has_grown(before, now):
        yield from _changes(name, before, now)


def _has_grown(before: OperationResult, now: OperationResult) -> bool:
    """Whether its largest difference from the normative equations has, which no judge's names enter into."""
    if before.impact is None or now.impact is None:
        return True
    return (
        now.impact
        > (GROWTH if before.asked == now.asked else GROWTH_ON_OTHER_CASES) * before.impact + NOTHING
    )


def _verdict(before: Finding, now: Finding) -> list[Step]:
    if rank(now.verdict) > rank(before.verdict):
        return [("worse", WORSE)]
    if before.verdict != now.verdict:
        return [("no longer fails" if before.verdict == "fail" else "better", BETTER)]
    was, is_now = (any(cause.kind == "protocol" for cause in each.causes) for each in (before, now))
    if was == is_now:
        return []
    return [("it now breaks down", WORSE) if is_now else ("it no longer breaks down", BETTER)]


def _failing(before: Finding, now: Finding, among: set[str] | None) -> list[Step]:
    """`among` are the cases that both were asked, if they were not asked the same."""
    was, is_now = ({each for each in one.failing if among is None or each in among} for one in (before, now))
    steps = []
    if fresh := sorted(is_now - was):
        shown = [failure.case for failure in now.failures if failure.case in fresh]
        steps.append(
            (f"{len(fresh)} newly failing case(s)" + (f", such as {shown[0]}" if shown else ""), WORSE)
        )
    if mended := was - is_now:
        steps.append((f"{len(mended)} case(s) no longer fail", BETTER))
    return steps


def _by_search(finding: Finding) -> bool:
    """Whether its failing cases turn on the seed."""
    return any(tag.startswith("property:") for each in finding.failures for tag in each.tags)


def _golden_ids(name: str) -> set[str] | None:
    return (
        set(golden_cases(load(), name).ids)
        if name in load().operations and name not in load().grammars
        else None
    )


def _errors(before: OperationResult, now: OperationResult) -> Iterator[Step]:
    for output in {**before.excess, **now.excess}:
        old, new = (each.excess.get(output) for each in (before, now))
        pairs = [(getattr(old, size, 0), getattr(new, size, 0)) for size in ("largest", "mean")]
        for was, is_now in sorted(pairs, key=lambda pair: pair[1] <= GROWTH * pair[0] + NOTHING):
            if max(was, is_now) > GROWTH * min(was, is_now) + NOTHING:
                grew = is_now > was
                how = f"its error in {output} {'grew' if grew else 'fell'} from {was:.3g} to {is_now:.3g}"
                yield how, WORSE if grew else BETTER
                break


def _largest_error(before: OperationResult, now: OperationResult) -> Iterator[Step]:
    """The two were asked different cases, but both were asked the golden ones."""
    old, new = before.error, now.error
    if old is None or new is None or isinstance(old.size, str):
        return
    size = getattr(now.excess.get(old.output), "golden", 0) if now.asked else new.size
    if not isinstance(size, str) and size > GROWTH_OF_LARGEST * old.size + NOTHING:
        yield f"its error in {old.output} grew from {old.size:.3g} to {size:.3g}", WORSE


def _same_constant(key: str, before: Finding, now: Finding) -> bool:
    old, new = (each.constants.get(key, []) for each in (before, now))
    spread = before.spreads.get(key, 0) + now.spreads.get(key, 0)
    return len(old) == len(new) and all(
        isclose(x, y, rel_tol=SAME_CONSTANT, abs_tol=spread + NOTHING) for x, y in zip(old, new, strict=True)
    )


def _arrow(what: str, old: list[str], new: list[str]) -> str:
    return f"{what}: {', '.join(old) or 'none'} → {', '.join(new) or 'none'}"
