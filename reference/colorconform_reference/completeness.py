"""A table of vectors is complete if it has the cases of the release that wrote it."""

from collections.abc import Collection, Iterator

from colorconform_spec.model import Operation, Spec

from .cases import Cases
from .golden import golden_cases
from .releases import Release, ledger


def lacking(spec: Spec, op: Operation, suite: Cases, present: Collection[str]) -> list[str]:
    """The ids that a table lacks, under whichever release it comes nearest to. `suite` has today's cases."""
    absent = set(suite.ids).difference(present)
    releases = (each for each in ledger().releases.values() if op.route or op.name in each.digests)
    options = [absent, *(absent.difference(_newer(spec, op, suite, each)) for each in releases)]
    fewest = min(options, key=len)
    return sorted(fewest)


def _newer(spec: Spec, op: Operation, suite: Cases, release: Release) -> Iterator[str]:
    """The cases that a release did not have."""
    added = set(release.added.get(op.name, ()))
    if suite.certified:
        yield from added
        return
    # Cases that are made on the spot, for a route or under --set, are known by what they are aimed at. Those on a
    # branch, or beyond the real colours, move whenever an equation is corrected.
    golden = _described(golden_cases(spec, op.name)) if added else ()
    aims = {(tags, is_core) for case, tags, is_core in golden if case in added} - {(("sample",), True)}
    for case, tags, is_core in _described(suite):
        if (tags, is_core) in aims or not is_core or all("boundary" in tag for tag in tags):
            yield case


def _described(cases: Cases) -> Iterator[tuple[str, tuple[str, ...], bool]]:
    return zip(cases.ids, cases.tags, cases.core.tolist(), strict=True)
