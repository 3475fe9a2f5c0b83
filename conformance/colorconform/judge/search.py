"""The one search. Passes propose, the score chooses, and the caller says what may be used.

It descends by the ordinary passes, the cheapest first, and starts again after every gain. A rounding or a
rewrite may hide everything else, so each of those is tried with a descent of its own behind it.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeAlias

from .comparison import Comparison
from .hypothesis import LEGITIMATE, SUSPECT, Fitted, Hypothesis, Rewrite, Standing
from .passes.branches import moved_thresholds
from .passes.catalogue import masked_pairs, sums_of_variants, toggles
from .passes.fit import ConstantFits
from .passes.rewrites import rewrites
from .passes.rounding import roundings
from .probes.lattice import with_cuts
from .score import NAME, Score
from .support import is_shown, only_what_is_shown
from .thresholds import MIN_CASES
from .work import Budget

Pass: TypeAlias = Callable[[Score, Hypothesis, Budget], Iterable[Hypothesis]]
#: The most gains in one descent, and the most roundings and rewrites. More could imitate anything.
_MAX_GAINS, _MAX_LEAPS = 30, 4


class Search:
    """Scores and fits are kept, so that the prosecution does not repeat the work of the defence."""

    def __init__(self, comparison: Comparison, thorough: bool = True) -> None:
        self.comparison, self.score = comparison, Score(comparison)
        #: Unless it is thorough, it looks only in the catalogue.
        self.is_thorough = thorough and len(comparison.evidence) >= MIN_CASES
        self._passes: list[Pass] = [toggles, sums_of_variants]
        if self.is_thorough:
            self._passes += [moved_thresholds, ConstantFits()]
        self._passes.append(masked_pairs)

    def best(self, start: Hypothesis, admitted: tuple[Standing, ...], budget: Budget) -> Hypothesis:
        """The hypothesis of least score that can be found, with parts of the standings `admitted` alone."""
        best = self.descend(start.at(start.precision.working), admitted, budget)
        # Truncation, or single precision, may show only once the equations are right.
        precision = at_its_finest(self.comparison, best).precision.working
        if precision.cuts != best.precision.cuts or precision.arithmetic == "binary32":
            best = self.descend(best.at(precision), admitted, budget)
        for _ in range(_MAX_LEAPS if self.is_thorough else 0):
            leaps = (self.descend(leap, admitted, budget) for leap in self._leaps(best, admitted, budget))
            before = self.score(best)
            for leap in leaps:
                best = min(best, leap, key=self.score)
                if self.score(best) < before / 2:
                    break
            if self.score(best) == before:
                break
        return best

    def descend(self, hypothesis: Hypothesis, admitted: tuple[Standing, ...], budget: Budget) -> Hypothesis:
        for _ in range(_MAX_GAINS):
            gains = (self._gain(hypothesis, made, admitted) for made in self._proposals(hypothesis, budget))
            if (better := next((gain for gain in gains if gain is not None), None)) is None:
                break
            hypothesis = better
        return hypothesis

    def _proposals(self, hypothesis: Hypothesis, budget: Budget) -> Iterator[Iterable[Hypothesis]]:
        observed = self.comparison.evidence.precision.roundings
        yield (hypothesis.without(part) for part in hypothesis.parts if part not in observed)
        if not self.score.is_complete(hypothesis):
            yield from (propose(self.score, hypothesis, budget) for propose in self._passes)

    def _gain(
        self, current: Hypothesis, proposals: Iterable[Hypothesis], admitted: tuple[Standing, ...]
    ) -> Hypothesis | None:
        best = current
        for proposal in proposals:
            new = proposal.without(*current.parts)
            if new.of_standing(self.comparison.spec, *admitted) == new.parts:
                best = min(best, proposal, key=self.score)
                if self.score(best) <= NAME["convention"]:  # nothing but the normative form could be shorter
                    break
        return None if best is current else best

    def _leaps(
        self, best: Hypothesis, admitted: tuple[Standing, ...], budget: Budget
    ) -> Iterator[Hypothesis]:
        comparison, spec = self.comparison, self.comparison.spec
        is_explained = comparison.fits(best.at(best.precision.single))
        shown = best if is_explained else only_what_is_shown(comparison, best)
        if not is_explained:
            yield from roundings(self.score, shown.at(best.precision), budget)
        if admitted == LEGITIMATE:
            return
        if not is_explained:
            yield from rewrites(self.score, shown, budget)
        # A defect that leaves much unexplained, or constants that nobody would type so, may be the trace of another.
        suspect = [part for part in shown.of_standing(spec, *SUSPECT) if not isinstance(part, Rewrite)]
        typos = [part for part in suspect if isinstance(part, Fitted)]
        if len(typos) > 1 or any(not typo.is_plain for typo in typos) or (suspect and not is_explained):
            yield from rewrites(self.score, only_what_is_shown(comparison, shown.without(*suspect)), budget)


def at_its_finest(comparison: Comparison, hypothesis: Hypothesis) -> Hypothesis:
    """At the finest precision that all the answers meet; failing that, that most do."""
    evidence, roundings = comparison.evidence, hypothesis.precision.working.roundings
    seen = with_cuts(evidence.precision, evidence.got, comparison.predicted(hypothesis), evidence.ordinary)
    seen, most = replace(seen, roundings=roundings), None
    finer = 0.0
    for rung in seen.ladder:
        if most and rung.arithmetic != seen.arithmetic and not rung.rounds_outputs:
            break  # single precision would show in most answers, so it is no account of a few
        if (ok := comparison.rough_match(hypothesis.at(rung)).ok).all():
            return hypothesis.at(rung)
        # A coarser rung must take in many answers that the finer ones did not.
        if most is None and (share := float(ok[evidence.typical].mean())) > max(1 / 2, finer + 1 / 4):
            most = rung
        finer = finer if most else share
    return hypothesis.at(most or seen.working)


def settled(comparison: Comparison, hypothesis: Hypothesis) -> Hypothesis:
    """At its finest precision, and less whatever the answers do not call for there."""
    exactly = hypothesis.at(hypothesis.precision.working)
    # Where a rounding is given room for doubt, it would cover errors that it does not predict.
    while unshown := [
        part for part in exactly.precision.roundings if not is_shown(comparison, exactly, part)
    ]:
        exactly = exactly.without(unshown[-1])
    return at_its_finest(comparison, only_what_is_shown(comparison, at_its_finest(comparison, exactly)))
