"""Rounding whose place the search could not find. It is told from a fault by how its errors behave.

Along a short line of inputs, the error of a wrong equation changes smoothly, or jumps once. The error of
rounding jumps at every step, by about as much as it is large.
"""

from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Floats

from .comparison import Comparison
from .defence import residual_of
from .evidence import Evidence
from .hypothesis import Hypothesis
from .impact import impacts, sides
from .probes.subject import Subject, unnamed_cases
from .thresholds import DEFECT_CUT, VISIBLE

#: Wrong answers that are looked at, the lines through each, and the points on a line.
_CENTRES, _LINES, _POINTS = 16, 3, 12
#: Between two points, as a share of the way across the inputs' ranges: a few 8-bit steps, and no whole number.
_SPACING = 0.0173
#: Further inputs will show somewhat larger errors than these did.
_HEADROOM = 2


@np.errstate(all="ignore")
def scatter_of(comparison: Comparison, hypothesis: Hypothesis, subject: Subject) -> float:
    """The impact that is put down to such rounding, or 0. Only code that is seen to round elsewhere has any."""
    evidence, residual = comparison.evidence, residual_of(comparison, hypothesis)
    is_coarse = subject.domain.grid or hypothesis.precision.roundings or evidence.precision.rounds_outputs
    wrong = np.flatnonzero(residual.matters)
    if (
        not is_coarse
        or not len(wrong)
        or evidence.within is not None
        or residual.impact[wrong].max() > VISIBLE
    ):
        return 0
    wrong = wrong[np.argsort(-residual.impact[wrong], kind="stable")]
    centres = wrong[np.unique(np.geomspace(1, len(wrong), _CENTRES).round().astype(np.intp)) - 1]
    for row in centres:
        jumps = _jumps(_lines_through(evidence, row, subject), hypothesis)
        if not len(jumps) or residual.impact[row] > DEFECT_CUT * np.quantile(jumps, 2 / 3):
            return 0
    return min(_HEADROOM * float(residual.impact[wrong].max()), VISIBLE)


def _lines_through(evidence: Evidence, row: int, subject: Subject) -> Evidence:
    """The answers on lines from one case towards far ones. Those to inputs that it does not take are NaN."""
    known = evidence.batch
    start, others = known.inputs[row], known.inputs[evidence.typical]
    towards = others[np.random.RandomState(row).randint(len(others), size=(_LINES, 1))] - start
    spans = np.array([channel.high - channel.low for channel in evidence.op.input.channels])
    towards /= np.abs(towards / spans).max(axis=2, keepdims=True)
    points = start + _SPACING * np.arange(1, _POINTS + 1)[:, None] * towards
    batch = known.take(np.full(_LINES * _POINTS, row))
    batch = subject.domain.snapped(replace(batch, inputs=points.reshape(len(batch), -1)))
    real, got = subject.domain.real(batch), np.full((len(batch), len(evidence.names)), np.nan)
    got[real] = subject.ask(unnamed_cases(batch.take(real))).got
    return subject.evidence(unnamed_cases(batch), got, {})


def _jumps(lines: Evidence, hypothesis: Hypothesis) -> Floats:
    """How far each error lies from the mean of its two neighbours, beyond known rounding, as an impact."""
    match = Comparison(lines).match(hypothesis.at(hypothesis.precision.working))
    given, due = sides(lines, match, allowed=False)
    errors = (given - due).reshape(_LINES, _POINTS, -1)
    bends = np.pad(np.diff(errors, 2, axis=1) / 2, [(0, 0), (1, 1), (0, 0)], constant_values=np.nan)
    bends = bends.reshape(given.shape)
    beyond = np.sign(bends) * np.maximum(np.abs(bends) - match.tolerance, 0)
    return np.asarray(impacts(lines, due + beyond, due)[np.isfinite(bends).all(axis=1)])
