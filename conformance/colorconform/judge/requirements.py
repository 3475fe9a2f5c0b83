"""Where a standard allows many answers, hold each to what it requires of all of them."""

from dataclasses import replace
from itertools import product

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.compiler import Program
from colorconform_reference.floats import Values
from colorconform_reference.laws import requirements_of

from .evidence import Evidence
from .thresholds import GUARD_STEP

#: The points along each side of a cell at which a requirement is tried, and the most rows given that look.
_POINTS, _MOST_ROWS = 9, 400


def unmet(evidence: Evidence) -> dict[str, Mask]:
    """By the title of each requirement, the rows that break it however they were rounded. NaN breaks all."""
    required = requirements_of(evidence.spec, evidence.op.name)
    if not required or len(evidence.names) < len(evidence.op.output.names):
        return {}
    order, channels = np.argsort(evidence.columns), evidence.op.output.channels
    got, steps = evidence.got[:, order], evidence.precision.step_sizes(evidence.got)[:, order]
    # A guard may move a channel to the end of its range.
    at_an_end = (got == [channel.low for channel in channels]) | (
        got == [channel.high for channel in channels]
    )
    cells = np.maximum(steps, GUARD_STEP * at_an_end * evidence.spans[order])
    offsets = np.array([*product(np.linspace(-0.5, 0.5, _POINTS), repeat=len(channels))])
    found = {}
    for law, program in required:
        broken = _breaks(program, evidence.batch, got)
        if len(rows := np.flatnonzero(broken & cells.any(axis=1))[:_MOST_ROWS]):
            within = (got[rows, None] + cells[rows, None] * offsets).reshape(-1, len(channels))
            again = _breaks(program, evidence.batch.take(np.repeat(rows, len(offsets))), within)
            broken[rows] = again.reshape(len(rows), -1).all(axis=1)
        found[law.title] = broken
    return found


def _breaks(requirement: Program, batch: Batch, answers: Floats) -> Mask:
    values = Values(replace(batch, inputs=np.hstack([batch.inputs, answers])))
    return np.asarray(~(values.table(requirement.outputs) <= 0).all(axis=1))


def any_unmet(evidence: Evidence) -> Mask:
    return np.asarray(np.any([np.zeros(len(evidence), bool), *unmet(evidence).values()], axis=0))
