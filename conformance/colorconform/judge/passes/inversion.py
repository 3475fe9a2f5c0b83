"""Work back from the answers: which steps bear on the wrong ones, and what values would give them."""

from collections.abc import Sequence

import numpy as np

from colorconform_reference.algebra import flatten
from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Program
from colorconform_reference.floats import Overridden, Values
from colorconform_reference.graph import CONDITIONS, Node
from colorconform_reference.slopes import slopes

from ..thresholds import CLEARLY
from .subsample import Subsample

#: Newton's method has converged by then, if it is going to.
_ROUNDS = 12


def step_nodes(program: Program) -> dict[str, list[Node]]:
    found: dict[str, list[Node]] = {key: [] for key in program.uses}
    for key, _, value, _ in program.trace:
        if not isinstance(value, dict):
            found[key] += [
                node for node in flatten(value) if node.op not in CONDITIONS and node not in found[key]
            ]
    return found


def reach_of(sample: Subsample) -> dict[Node, Mask]:
    """For each node, the outputs and rows that move with it."""
    outputs = [sample.program.outputs[column] for column in sample.evidence.columns]
    sample.budget.spend(10 * len(sample.program.nodes))
    return {node: slope.T != 0 for node, slope in slopes(outputs, sample.values).items()}


def suspects(sample: Subsample) -> list[str]:
    """The steps, first those that bear on just the answers that are wrong."""
    wrong, reach = sample.errors > np.log10(CLEARLY), reach_of(sample)
    likeness = {}
    for key, nodes in step_nodes(sample.program).items():
        moved = np.any([np.zeros_like(wrong), *(reach[node] for node in nodes if node in reach)], axis=0)
        # Without a slope, as for a threshold or a record of steps, nothing can be said. With one, it must bear on some.
        if not moved.any() or (moved & wrong).any() or not np.isfinite(sample.target).all():
            likeness[key] = (moved & wrong).sum() / max((moved | wrong).sum(), 1)
    return sorted(likeness, key=lambda key: -round(likeness[key], 1))


def inverted(
    sample: Subsample, program: Program, values: Values, nodes: Sequence[Node]
) -> tuple[Floats, Mask]:
    """Row by row, the values of some nodes from which the later steps give the candidate's answers, if any do."""
    kept = sample.unaffected(program, values, nodes)

    def gaps(guess: Floats) -> Floats:
        changed = Overridden(values, kept | dict(zip(nodes, guess.T, strict=True)), {})
        found = sample.gaps(sample.outputs(program, changed))
        sample.budget.spend(30 + len(changed.known) - len(kept))
        return np.nan_to_num(found, nan=1e30, posinf=1e30, neginf=-1e30)

    guess = values.table(tuple(nodes))
    typical = np.maximum(np.median(np.abs(np.nan_to_num(guess)), axis=0), 1e-6)
    here, stride = gaps(guess), np.ones((len(guess), 1))
    for turn in range(_ROUNDS):
        steps = 1e-7 * np.maximum(np.abs(guess), typical / 1000)
        moved = [(here - gaps(guess + steps * axis)) / (steps @ axis)[:, None] for axis in np.eye(len(nodes))]
        matrix = np.nan_to_num(np.stack(moved, axis=-1), posinf=0, neginf=0)
        tried = guess + stride * (np.linalg.pinv(matrix, 1e-9) @ here[..., None])[..., 0]
        there = gaps(tried)
        better = (np.linalg.norm(there, axis=1) < np.linalg.norm(here, axis=1))[:, None]
        before, stride = np.abs(here).max(axis=1), np.where(better, 1, stride / 4)
        guess, here = np.where(better, tried, guess), np.where(better, there, here)
        after = np.abs(here).max(axis=1)
        if (after <= 1).all() or (turn > 3 and not (after < before / 2).any()):
            break
    return guess, np.asarray(np.abs(here).max(axis=1) <= CLEARLY)
