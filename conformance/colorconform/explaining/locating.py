"""Where in the equations a candidate must part from them, before any form is tried there."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from colorconform_reference.algebra import flatten
from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Program
from colorconform_reference.floats import Values
from colorconform_reference.graph import CONDITIONS, Node
from colorconform_reference.slopes import slopes

from ..judging.thresholds import CLEARLY
from .bench import Bench, Redone
from .limits import INVERSION_ROUNDS, LOCATED_SHARE


def _step_nodes(program: Program) -> dict[str, list[Node]]:
    found: dict[str, list[Node]] = {key: [] for key in program.uses}
    for key, _, value, _ in program.trace:
        if not isinstance(value, dict):
            found[key] += [
                node for node in flatten(value) if node.op not in CONDITIONS and node not in found[key]
            ]
    return found


def _reach(bench: Bench) -> dict[Node, Mask]:
    """For each node, the outputs and rows that move with it."""
    outputs = [bench.program.outputs[column] for column in bench.evidence.columns]
    bench.budget.spend(10 * len(bench.program.nodes))
    return {node: slope.T != 0 for node, slope in slopes(outputs, bench.values).items()}


def suspects(bench: Bench) -> list[str]:
    """The steps, first those that bear on just the answers that are wrong."""
    wrong, reach = bench.errors > np.log10(CLEARLY), _reach(bench)
    likeness = {}
    for key, nodes in _step_nodes(bench.program).items():
        moved = np.any([np.zeros_like(wrong), *(reach[node] for node in nodes if node in reach)], axis=0)
        # Without a slope, as for a threshold or a record of steps, nothing can be said. With one, it must bear on some.
        if not moved.any() or (moved & wrong).any() or not np.isfinite(bench.target).all():
            likeness[key] = (moved & wrong).sum() / max((moved | wrong).sum(), 1)
    return sorted(likeness, key=lambda key: -round(likeness[key], 1))


def inverted(bench: Bench, program: Program, values: Values, nodes: Sequence[Node]) -> tuple[Floats, Mask]:
    """Row by row, the values of some nodes from which the later steps give the candidate's answers, if any do."""
    kept = bench.unaffected(program, values, nodes)

    def gaps(guess: Floats) -> Floats:
        redone = Redone(values, kept | dict(zip(nodes, guess.T, strict=True)), {})
        found = bench.gaps(bench.outputs(program, redone))
        bench.budget.spend(30 + len(redone.known) - len(kept))
        return np.nan_to_num(found, nan=1e30, posinf=1e30, neginf=-1e30)

    guess = values.table(tuple(nodes))
    typical = np.maximum(np.median(np.abs(np.nan_to_num(guess)), axis=0), 1e-6)
    here, stride = gaps(guess), np.ones((len(guess), 1))
    for turn in range(INVERSION_ROUNDS):
        steps = 1e-7 * np.maximum(np.abs(guess), typical / 1000)
        moved = [(here - gaps(guess + steps * axis)) / (steps @ axis)[:, None] for axis in np.eye(len(nodes))]
        matrix = np.nan_to_num(np.stack(moved, axis=-1), posinf=0, neginf=0)
        tried = guess + stride * (np.linalg.pinv(matrix, 1e-9) @ here[..., None])[..., 0]
        there = gaps(tried)
        better = (np.linalg.norm(there, axis=1) < np.linalg.norm(here, axis=1))[:, None]
        before, stride = np.abs(here).max(axis=1), np.where(better, 1, stride / 4)
        guess, here = np.where(better, tried, guess), np.where(better, there, here)
        after = np.abs(here).max(axis=1)
        if (after <= 1).all() or (turn > 1 and not (after < before / 2).any()):
            break
    return guess, np.asarray(np.abs(here).max(axis=1) <= CLEARLY)


class Located(NamedTuple):
    """With other values of these nodes alone, the equations give every answer."""

    key: str
    names: tuple[str, ...]
    nodes: tuple[Node, ...]


def first_difference(bench: Bench) -> Located | None:
    """The earliest and narrowest step after which all is right.

    Only a step with fewer values than there are wrong outputs can show it: any other could imitate anything.
    """
    wrong, reach = bench.errors > np.log10(CLEARLY), _reach(bench)
    rows, width = wrong.any(axis=1) & np.isfinite(bench.target).all(axis=1), int(wrong.any(axis=0).sum())
    singles: dict[tuple[Node, ...], Located] = {}
    for key, name, value, _ in bench.program.trace:
        for node in () if isinstance(value, dict) else flatten(value):
            singles.setdefault((node,), Located(key, (name,), (node,)))
    wholes = [
        Located(key, bench.spec.steps[key].names, tuple(nodes))
        for key, nodes in _step_nodes(bench.program).items()
    ]
    for each in [*singles.values(), *sorted(wholes, key=lambda each: len(each.nodes))] if rows.any() else ():
        nodes = each.nodes
        if not 0 < len(nodes) < width or any(
            node not in reach or not node.varies or node.unknowns for node in nodes
        ):
            continue
        if (wrong[rows] & ~np.any([reach[node][rows] for node in nodes], axis=0)).mean() > 1 - LOCATED_SHARE:
            continue
        if inverted(bench, bench.program, bench.values, nodes)[1][rows].mean() >= LOCATED_SHARE:
            return each
    return None
