"""The places in a program where code may round: its inputs, and every value that has a name."""

from functools import lru_cache

from colorconform_reference.algebra import flatten
from colorconform_reference.compiler import Program, graph_of
from colorconform_reference.graph import CONDITIONS, Node
from colorconform_reference.quantisation import quantised
from colorconform_spec.model import Spec

from .precision import Rounding


def nodes_at(program: Program, place: str, entry: int | None = None) -> tuple[Node, ...]:
    """In every use of a place, its numbers: all, or one entry of each use."""
    found: list[Node] = []
    for value in program.places.get(place, ()):
        if not isinstance(value, dict):
            nodes = list(flatten(value))
            found += nodes if entry is None else nodes[entry : entry + 1]
    numbers = [node for node in found if node.op not in (*CONDITIONS, "number") and not node.unknowns]
    # A function that rounds does so for the white too, but a constant alone is left to the fit.
    return tuple(dict.fromkeys(numbers)) if any(node.varies == 2 for node in numbers) else ()


@lru_cache(maxsize=256)
def with_roundings(spec: Spec, program: Program, roundings: tuple[Rounding, ...]) -> Program:
    at = {
        node: rounding.quantiser
        for rounding in roundings
        for node in nodes_at(program, rounding.place, rounding.entry)
    }
    return Program(quantised(graph_of(spec), program.outputs, at))
