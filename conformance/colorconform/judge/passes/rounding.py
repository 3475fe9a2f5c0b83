"""Propose rounding, at any place in the equations and in any of the ways that code rounds.

A rounding moves each answer by its own error times the slope from that place. That ranks thousands of
them without evaluating any.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from colorconform_reference.quantisation import Cut, Quantiser
from colorconform_reference.slopes import slopes

from ..comparison import Comparison
from ..hypothesis import Hypothesis
from ..places import nodes_at
from ..precision import Rounding
from ..score import Score
from ..thresholds import MIN_LEVELS
from ..work import Budget
from .subsample import wrong_and_right

_LEVELS = (*(2**bits - less for bits in (5, 6, 8, 10, 12, 14, 15, 16) for less in (1, 0)), 219, 224, 2000)
_STEPS = (
    *(10.0**-places for places in range(8)),
    *(1 / levels for levels in _LEVELS),
    100 / 255,
    360 / 255,
    2,
)
_CUTS: tuple[Cut, ...] = ("rounded", "truncated", "floored")
QUANTISERS = [
    *(Quantiser(step, cut) for step in _STEPS for cut in _CUTS),
    *(Quantiser(digits=digits) for digits in range(3, 8)),
    Quantiser(digits=11, base=2),  # binary16
]
#: How many are proposed, and the bits that one must seem to save in the average answer.
_PROPOSED, _LEAST_GAIN = 2, 0.15
#: The entries of a longer value, such as a spectrum, are not tried one by one.
_FEW_ENTRIES = 10


def roundings(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    evidence = wrong_and_right(score.comparison, hypothesis, 80, 20)
    comparison = Comparison(evidence)
    program, values, match = (
        comparison.equations(hypothesis),
        comparison.values,
        comparison.as_written(hypothesis),
    )
    jacobian = slopes([program.outputs[column] for column in evidence.columns], values)
    usable = (match.bounded & np.isfinite(match.gap)).T
    if not usable.any():
        return
    scale = np.maximum(match.tolerance, 1e-9 * evidence.spans).T[usable]
    error = comparison.unrounded(hypothesis.precision) - match.expected
    error -= np.where(evidence.periods > 0, np.rint(error / evidence.periods) * evidence.periods, 0)
    wanted, rows = error.T[usable] / scale, np.nonzero(usable)[1]
    # Whole codes are the operation's own rounding, and to cut them another way is a defect.
    gives_codes = all(channel.is_whole for channel in evidence.op.output.channels)
    gains: dict[Rounding, float] = {}
    met = {nodes_at(program, each.place, each.entry) for each in hypothesis.precision.roundings}
    for place, entry in _sites(comparison, hypothesis):
        nodes = tuple(node for node in nodes_at(program, place, entry) if node in jacobian)
        if not nodes or nodes in met:
            continue
        met.add(nodes)
        budget.spend(20 * len(nodes))
        x = np.nan_to_num(values.table(nodes).T, posinf=0, neginf=0)
        through = np.nan_to_num(
            np.array([jacobian[node][usable] for node in nodes]) / scale, posinf=0, neginf=0
        )
        spread = np.ptp(np.nan_to_num(score.comparison.values.table(nodes), posinf=0, neginf=0))
        for quantiser in QUANTISERS:
            if spread >= MIN_LEVELS * quantiser.step and (quantiser.cut == "rounded" or not gives_codes):
                left = wanted - (through * (quantiser(x) - x)[:, rows]).sum(axis=0)
                gains[Rounding(place, quantiser, entry)] = np.log2(
                    (1 + np.abs(wanted)) / (1 + np.abs(left))
                ).mean()
    for rounding in sorted(gains, key=lambda each: -round(gains[each], 6))[:_PROPOSED]:
        if gains[rounding] > _LEAST_GAIN:
            more = (*hypothesis.precision.roundings, rounding)
            yield hypothesis.at(replace(hypothesis.precision, roundings=more))


def _sites(comparison: Comparison, hypothesis: Hypothesis) -> Iterator[tuple[str, int | None]]:
    """Each place as a whole, and then each entry of it."""
    places = comparison.equations(hypothesis).places
    yield from ((place, None) for place in places)
    for place, uses in places.items():
        if uses and isinstance(uses[0], tuple) and len(uses[0]) <= _FEW_ENTRIES:
            yield from ((place, entry) for entry in range(len(uses[0])))
