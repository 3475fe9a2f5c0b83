"""One pytest test for each operation, in a library's own test suite."""

from collections.abc import Callable, Iterable
from fnmatch import fnmatch
from functools import cache
from pathlib import Path
from typing import TypeVar

import pytest

from colorconform_spec import ColorconformError, load

from .candidates.candidate import Candidate
from .candidates.targets import resolve
from .checks import compare
from .porting.run import resolve_side
from .render import side_by_side
from .render.terminal import operation_details
from .results.comparisons import PortComparison
from .results.records import Result
from .results.standing import refuse_if_another, standings
from .running import Plan, greeted, run, select

T = TypeVar("T")


def conformance_tests(
    target: str | Path | None = None,
    *,
    command: str | None = None,
    ops: Iterable[str] = (),
    require: str = "approximate",
    extended: bool = False,
    baseline: str | Path | None = None,
    spec: str | Path | None = None,
    dense: int | None = None,
) -> Callable[..., None]:
    """A parametrised test; assign it to a name that starts with `test`.

    A failure that the baseline knows is an expected failure.
    """
    known, found = Result.load(baseline) if baseline else None, resolve(target, command)
    with Candidate(found, load(spec)) as candidate:
        greeted(
            candidate,
            [*([ops] if isinstance(ops, str) else (ops := list(ops))), *(known.checked if known else ())],
        )
        offered = {*candidate.declared, *(known.checked if known else ())}
    if known:
        refuse_if_another(known, candidate.hello)

    def check(seed: int, wanted: tuple[str, ...]) -> Result | None:
        plan = Plan(found, wanted, Path(spec) if spec else None, seed, dense=dense, known=known)
        return run(plan) if not candidate.declared.keys().isdisjoint(wanted) else None

    def judge(result: Result | None, operation: str) -> None:
        if result is None:
            pytest.fail("Against the baseline: no longer offered", pytrace=False)
        standing, each = standings(result, known, require, extended)[operation], result.operations[operation]
        if standing.status == "unsupported":
            pytest.skip(each.causes[0].title)
        if standing.status == "known":
            pytest.xfail("known from the baseline")
        if standing.status != "passes":
            against = f"Against the baseline: {standing.regressions}\n" * bool(standing.regressions)
            pytest.fail(against + operation_details(operation, each, extended), pytrace=False)

    return _test_of_each(offered, ops, spec, check, judge)


def comparison_tests(
    original: str | Path,
    port: str | Path,
    *,
    ops: Iterable[str] = (),
    extended: bool = False,
    spec: str | Path | None = None,
    dense: int | None = None,
) -> Callable[..., None]:
    """A parametrised test that the port is the same as its original. What only one offers is skipped."""
    offered = []
    for each in (original, port):
        with Candidate(resolve_side(each, None, None), load(spec)) as candidate:
            offered.append(set(candidate.declared))
    shared = set.intersection(*offered)
    own = sorted(
        name
        for name in shared
        if name not in load(spec).operations and name.isidentifier() and name.isascii()
    )

    def compared(seed: int, wanted: tuple[str, ...]) -> PortComparison | None:
        if shared.isdisjoint(wanted):
            return None
        return compare(original, port, ops=wanted, extended=extended, spec=spec, seed=seed, dense=dense)

    def judge(comparison: PortComparison | None, operation: str) -> None:
        if comparison and operation not in comparison.operations:
            pytest.skip("compared as the operation that it computes")
        if comparison is None or (found := comparison.operations[operation]).outcome.startswith("only"):
            pytest.skip("only in the original" if operation in offered[0] else "only in the port")
        if found.outcome != "same":
            pytest.fail(side_by_side.details(operation, found), pytrace=False)

    return _test_of_each(set.union(*offered) if shared else shared, ops, spec, compared, judge, own)


def _test_of_each(
    offered: set[str],
    ops: Iterable[str],
    spec: str | Path | None,
    run_all: Callable[[int, tuple[str, ...]], T],
    judge: Callable[[T, str], None],
    unspecified: Iterable[str] = (),
) -> Callable[..., None]:
    patterns = [ops] if isinstance(ops, str) else list(ops)
    chosen = [name for name in unspecified if any(fnmatch(name, pattern) for pattern in patterns or ["*"])]
    left = [pattern for pattern in patterns if pattern not in chosen]
    selected = select(load(spec), left, sorted(offered)) if left or not patterns else []
    names = [name for name in selected if name in offered] + chosen
    if not names:
        raise ColorconformError("nothing to test: none of the operations asked for is offered")
    # One run serves all the tests that were selected, so the library starts once.
    run_once = cache(run_all)

    @pytest.mark.colorconform
    @pytest.mark.parametrize("operation", names)
    def test(operation: str, request: pytest.FixtureRequest) -> None:
        items = (
            each
            for each in request.session.items
            if isinstance(each, pytest.Function) and each.function is test
        )
        wanted = tuple(str(each.callspec.params["operation"]) for each in items)
        judge(run_once(request.config.getoption("--colorconform-seed", 0), wanted), operation)

    return test
