"""The defence: the smallest legitimate account of the answers, and what that leaves. It can only help."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask

from .comparison import Comparison, allowing
from .evidence import Evidence
from .hypothesis import LEGITIMATE, NORMATIVE, Hypothesis
from .impact import impacts, is_guard, sides
from .search import Search, settled
from .thresholds import MATTERS
from .work import Budget

#: In nodes evaluated: ten times the most that a generated port has needed.
_WORK = 6_000_000


class Residual(NamedTuple):
    """By row, what a legitimate hypothesis leaves when the candidate's precision is allowed for."""

    impact: Floats
    #: The rows that differ only as a guard at black, white or grey may.
    guarded: Mask
    limit: float

    @property
    def matters(self) -> Mask:
        return (self.impact > self.limit) & ~self.guarded


@np.errstate(all="ignore")
def residual_of(comparison: Comparison, hypothesis: Hypothesis) -> Residual:
    """An error budget takes the place of every allowance, but for the rounding of the outputs themselves."""
    evidence, allowed = comparison.evidence, allowing(comparison.evidence, hypothesis)
    if evidence.within is not None:
        allowed = allowed.conventions(evidence.spec)
        allowed = allowed.at(replace(allowed.precision, leeway="none"))
    match, count = comparison.match(allowed), len(evidence)
    limit = max(MATTERS, hypothesis.precision.scatter) if evidence.within is None else evidence.within
    residual = Residual(np.zeros(count), np.zeros(count, bool), limit)
    if (rows := ~match.ok).any():
        wrong = evidence.take(rows)
        given, due = (side[rows] for side in sides(evidence, match, allowed=True))
        # The allowance may go to either side: a lightness that rounds to 0 takes hue and saturation with it.
        shift = np.nan_to_num(wrong.got - given, posinf=0, neginf=0)
        residual.impact[rows] = np.minimum(
            impacts(wrong, given, due), impacts(wrong, given + shift, due + shift)
        )
        residual.impact[np.flatnonzero(rows)[~np.isfinite(given).all(axis=1)]] = np.inf  # beyond any budget
        if evidence.within is None:
            residual.guarded[rows] = is_guard(wrong, given, due)
    return residual


class Defence:
    """`start` is what the candidate claims, or what its other cases showed."""

    @np.errstate(all="ignore")
    def __init__(self, evidence: Evidence, start: Hypothesis = NORMATIVE, thorough: bool = True) -> None:
        self.comparison, self.start, self._thorough = Comparison(evidence), start, thorough
        #: The legitimate hypothesis that comes nearest, and as much of that as the answers show.
        self.nearest = self.shown = NORMATIVE
        if not self.comparison.fits(NORMATIVE):
            roundings = tuple(
                dict.fromkeys([*evidence.precision.roundings, *start.precision.working.roundings])
            )
            start = start.legitimate(evidence.spec).at(replace(evidence.precision, roundings=roundings))
            found = self.search.best(start, LEGITIMATE, Budget(_WORK))
            self.shown = settled(self.comparison, found)
            self.nearest = found.at(self.shown.precision)

    @cached_property
    def search(self) -> Search:
        return Search(self.comparison, self._thorough)

    @cached_property
    def is_complete(self) -> bool:
        return self.comparison.fits(self.shown)

    @cached_property
    def residual(self) -> Residual:
        return residual_of(self.comparison, self.shown)
