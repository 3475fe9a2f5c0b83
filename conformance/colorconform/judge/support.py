"""How strongly the answers support one part of a hypothesis.

Among errors that are not understood, some change or other will always lower the score a little. A part
is believed only if it cuts the residual several times over, in the answers that it moves most.
"""

from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import Conflict
from colorconform_spec.errors import SpecError

from .comparison import Comparison, Match, allowing
from .hypothesis import LEGITIMATE, SUSPECT, Hypothesis, Part, standing_of
from .precision import Rounding
from .thresholds import (
    CLEARLY,
    CONVENTION_CUT,
    DEFECT_CUT,
    MIN_LEVELS,
    ROUNDING_CUT,
    SINGLE_NOISE_SHARE,
    SPOILT_SHARE,
    WITNESSES,
)

#: No one answer counts for a greater cut than this, or for a greater loss.
_MOST = 1000
#: The share of the answers that a part moves on which its cut is measured, and the fewest of them.
_TOP, _FEWEST = 0.2, 8


class Support(NamedTuple):
    #: The geometric mean of the factors by which it cuts the residual.
    cut: float
    #: By output: the answers that it bears on, and those whose residual it cuts tenfold.
    moved: Mask
    mended: Mask
    #: The rows that would be right without it, and are clearly wrong with it.
    spoilt: Mask

    @property
    def rows(self) -> Mask:
        return np.asarray(self.mended.any(axis=1))

    @property
    def is_refuted(self) -> bool:
        return bool(self.spoilt.sum() > max(SPOILT_SHARE * self.rows.sum(), 1))


@np.errstate(all="ignore")
def support(comparison: Comparison, hypothesis: Hypothesis, part: Part, *rivals: Hypothesis) -> Support:
    """Against the same hypothesis without that part, and against any `rivals` where they do better."""
    evidence = comparison.evidence
    with_it, without = comparison.match(hypothesis), comparison.match(hypothesis.without(part))

    def residual(match: Match) -> Floats:
        return np.asarray(np.minimum(match.residual / evidence.spans, _MOST))

    after, before = residual(with_it), residual(without)
    if standing_of(evidence.spec, part) in SUSPECT:  # to leave an output open is no account of a number
        after = np.where(~with_it.bounded & np.isfinite(evidence.got), before, after)
    moved = np.abs(after - before) > np.maximum(after, before) / 100
    # Chosen by what it predicts, where that can be said, and not by how well that turns out.
    shift = distance(with_it.expected, without.expected, evidence.periods) / evidence.spans
    shift = np.maximum(np.minimum(shift, _MOST), np.abs(after - before))
    for rival in rivals:  # what a rival accounts for is no longer in question
        left = residual(comparison.match(rival))
        moved, before = moved & ((left > 0) | (after > 0)), np.minimum(before, left)
    shift = shift[moved]
    cuts = np.clip(np.nan_to_num(before / after, nan=1), 1 / _MOST, _MOST)
    top = np.argsort(-shift, kind="stable")[: max(int(_TOP * len(shift)), _FEWEST)]
    spoilt = without.ok & (with_it.excess > CLEARLY).any(axis=1)
    cut = float(np.exp(np.log(cuts[moved][top]).mean())) if len(top) else 1
    return Support(cut, moved, moved & (cuts >= DEFECT_CUT), spoilt)


def is_shown(comparison: Comparison, hypothesis: Hypothesis, part: Part, *rivals: Hypothesis) -> bool:
    if isinstance(part, Rounding):
        return _predicts_the_errors(comparison, hypothesis, part)
    try:
        found = support(comparison, hypothesis, part, *rivals)
    except (Conflict, SpecError):  # the other parts make no sense without it
        return True
    if standing_of(comparison.spec, part) in LEGITIMATE:
        return found.cut >= (CONVENTION_CUT if isinstance(part, str) else DEFECT_CUT)
    telling = found.mended & _above_noise(comparison, hypothesis, comparison.match(hypothesis.without(part)))
    if _borrows_losses(comparison, hypothesis, found) or not telling.any():
        return False
    enough = found.rows.sum() >= (1 if isinstance(part, str) else WITNESSES)
    return bool(found.cut >= DEFECT_CUT and enough and not found.is_refuted)


@np.errstate(all="ignore")
def _predicts_the_errors(comparison: Comparison, hypothesis: Hypothesis, rounding: Rounding) -> bool:
    """A rounding says just how far each answer moves. Most must lie much nearer to that than it moved them."""
    if rounding.quantiser.cut == "interpolated":  # a probe has shown the table itself
        return True
    # Two roundings together can wipe an output out, and would then predict a port that computes nothing.
    for given, due in zip(comparison.evidence.got.T, comparison.predicted().T, strict=True):
        if len(np.unique(given)) < min(MIN_LEVELS, len(np.unique(due)) / MIN_LEVELS):
            return False
    with_it, without = comparison.match(hypothesis), comparison.match(hypothesis.without(rounding))
    shift = distance(with_it.expected, without.expected, comparison.evidence.periods)
    # On a jump, either side is accepted, and so nothing is predicted.
    is_firm = with_it.tolerance <= ROUNDING_CUT * without.tolerance + shift / ROUNDING_CUT
    moved = is_firm & ((shift > without.tolerance) | (with_it.residual != without.residual))
    hit = moved & (ROUNDING_CUT * with_it.residual <= np.minimum(shift, without.residual))
    telling = hit & (without.residual > 0) & _above_noise(comparison, hypothesis, without)
    return bool(telling.any() and hit.sum() > 2 / 3 * moved.sum())


def _above_noise(comparison: Comparison, hypothesis: Hypothesis, match: Match) -> Mask:
    """The last digits of single-precision code will bear out almost any small change."""
    share = 0 if hypothesis.precision.arithmetic == "binary64" else SINGLE_NOISE_SHARE
    return np.asarray(match.gap > share * comparison.evidence.spans)


def _borrows_losses(comparison: Comparison, hypothesis: Hypothesis, found: Support) -> bool:
    """Whether all that it explains is a few of many answers that were lost in the same way, for another reason."""
    evidence = comparison.evidence
    if np.isfinite(evidence.got[found.mended]).any():
        return False
    ways = np.array([evidence.raised.get(case, "NaN") for case in evidence.cases.ids])
    unexplained = comparison.match(allowing(evidence, hypothesis)).lost.any(axis=1)
    return bool((unexplained & np.isin(ways, ways[found.rows])).sum() > found.rows.sum())


def only_what_is_shown(comparison: Comparison, hypothesis: Hypothesis) -> Hypothesis:
    """Accusations are the first to go, and then the parts that were the last to be found."""
    parts = dict.fromkeys([*hypothesis.of_standing(comparison.spec, *SUSPECT), *reversed(hypothesis.parts)])
    for part in parts:
        if not is_shown(comparison, hypothesis, part):
            return only_what_is_shown(comparison, hypothesis.without(part))
    return hypothesis
