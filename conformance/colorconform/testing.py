"""One pytest test for each operation, in a library's own test suite."""

from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

import pytest

from colorconform_spec import ColorconformError, load

from .api import check
from .baseline import compare
from .candidates.candidate import Candidate
from .candidates.targets import resolve
from .render.terminal import operation_details
from .results import Result, meets
from .running import select


def conformance_tests(
    target: str | Path | None = None,
    *,
    command: str | None = None,
    ops: Iterable[str] = (),
    require: str = "approximate",
    extended: bool = False,
    baseline: str | Path | None = None,
    spec: str | Path | None = None,
) -> Callable[..., None]:
    """A parametrised test; assign it to a name that starts with `test`.

    A failure that the baseline knows is an expected failure.
    """
    known, loaded = Result.load(baseline) if baseline else None, load(spec)
    with Candidate(resolve(target, command), loaded) as candidate:
        offered = {*candidate.declared, *(known.checked if known else ())}
    names = [name for name in select(loaded, [ops] if isinstance(ops, str) else list(ops)) if name in offered]
    if not names:
        raise ColorconformError("nothing to test: the candidate offers none of the operations asked for")

    @cache
    def results(seed: int, wanted: tuple[str, ...]) -> Result:
        return check(target, command=command, ops=wanted, spec=spec, seed=seed)

    @pytest.mark.colorconform
    @pytest.mark.parametrize("operation", names)
    def test(operation: str, request: pytest.FixtureRequest) -> None:
        if operation not in candidate.declared:
            pytest.fail(f"the baseline has {operation}, which is no longer offered", pytrace=False)
        # One run serves all the tests that were selected, so the library starts once.
        selected = (
            item
            for item in request.session.items
            if isinstance(item, pytest.Function) and item.function is test
        )
        wanted = tuple(
            name
            for item in selected
            if (name := str(item.callspec.params["operation"])) in candidate.declared
        )
        result = results(request.config.getoption("--colorconform-seed", 0), wanted)
        found = result.operations[operation]
        if found.verdict == "unsupported" and not (known and operation in known.checked):
            pytest.skip(found.causes[0].title)
        details = operation_details(operation, found, extended)
        if known:
            changes = compare(known, result, extended, require)
            if worse := [
                each.detail
                for each in changes
                if each.direction > 0 and each.operation.split()[0] == operation
            ]:
                pytest.fail(f"Against the baseline: {'; '.join(worse)}\n{details}", pytrace=False)
            if not meets(found, require, extended):
                pytest.xfail("known from the baseline")
        elif not meets(found, require, extended):
            pytest.fail(details, pytrace=False)

    return test
