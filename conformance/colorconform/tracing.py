"""Report a faulty edge once, and not in each route through it."""

from collections.abc import Collection, Mapping

from colorconform_spec.model import Spec
from colorconform_spec.routes import edges_of

from .results.records import OperationResult

_FAULTS = ("mistake", "erratum", "typo", "slip", "inferred")


def trace_to_edges(spec: Spec, operations: Mapping[str, OperationResult], spaces: Collection[str]) -> None:
    """A route keeps its verdict, and points to the shortest one that fails on its way for no other reason."""
    edges = {name: set(edges_of(spec, name)) for name, found in operations.items() if found.verdict == "fail"}
    told: list[str] = []
    for name in sorted(edges, key=lambda each: len(edges[each])):
        own, is_composed = _faults(operations[name]), bool(spaces or spec.operations[name].route)
        for shorter in told if is_composed else ():
            shared, theirs = edges[name] & edges[shorter], _faults(operations[shorter])
            if shared and (own <= theirs if own else shared == edges[shorter]):
                operations[name].through = shorter
                break
        else:
            told.append(name)


def _faults(found: OperationResult) -> set[str]:
    return {each.name or each.title for each in found.causes if each.kind in _FAULTS}
