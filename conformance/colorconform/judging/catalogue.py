"""Find the smallest set of the catalogue's alterations that accounts for a candidate's answers.

A best-first search: each step adds, drops or swaps one alteration in the most promising set so far. Two
conventions can mask each other, so a step that makes the fit worse is kept for later.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import combinations

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_spec.errors import SpecError

from .comparing import Comparison
from .precision import Precision
from .reading import NORMATIVE, Names, Reading
from .thresholds import LEADERS, MAX_WORSE_SET, PROGRESS, RUNNERS_UP

#: Scores closer than this are equal.
_TIE = 1e-9


def search_catalogue(
    comparison: Comparison, precision: Precision, start: Reading, patience: int, barred: Names = ()
) -> Reading:
    """The set that fits best, whether or not it fits every case. The constants of `start` are held."""
    search = _Search(comparison, precision, start, barred)
    search.explore(patience)
    for with_mistakes in (False, True):
        for names in search.leaders(with_mistakes):
            if comparison.fits(reading := search.reading(names), precision):
                if excuses := [name for name in names if _only_excuses(comparison, precision, reading, name)]:
                    return search_catalogue(
                        comparison, precision, start.without(excuses), patience, (*barred, *excuses)
                    )
                return search.reading(search.without_pretexts(names))
    return search.reading(search.without_pretexts(search.nearest()))


def _only_excuses(comparison: Comparison, precision: Precision, reading: Reading, name: str) -> bool:
    """A form that leaves an output undefined at some place is no account of losing it only beside that place."""
    lost, rest = np.asarray(~np.isfinite(comparison.evidence.got).all(axis=1)), reading.without([name])
    if not lost.any() or comparison.spec.alterations[name].is_wrong:
        return False
    needed = ~comparison.match(rest, precision).ok
    shown = comparison.as_written(reading, precision).ok & needed
    return bool(needed.any() and lost[needed].all() and not shown.any())


class _Search:
    def __init__(self, comparison: Comparison, precision: Precision, start: Reading, barred: Names) -> None:
        self.comparison, self.precision, self.start = comparison, precision, start
        self.evidence, self.spec = comparison.evidence, comparison.spec
        held = {each.name for each in start.constants}
        self.options = [
            name
            for name in alterations_of(self.spec, self.evidence.op.name)
            if name not in barred
            and held.isdisjoint(self.spec.alterations[name].replace)
            # Rounding that has been observed is the candidate's precision, and needs no other name.
            and not (
                precision.rounding
                and any("floor" in each.text for each in self.spec.alterations[name].replace.values())
            )
        ]
        # One scale for all forms, or a form with looser bounds would seem the better fit.
        self.scale = comparison.rough_match(NORMATIVE, precision).tolerance
        self.scores: dict[Names, float] = {}
        self._far_off: dict[Names, int] = {}

    def reading(self, names: Names) -> Reading:
        return self.start._replace(alterations=names)

    def in_order(self, names: Iterable[str]) -> Names:
        chosen = set(names)
        return tuple(name for name in self.options if name in chosen)

    def mistakes(self, names: Names) -> int:
        return sum(self.spec.alterations[name].is_wrong for name in names)

    def score(self, names: Names) -> float:
        if names not in self.scores:
            try:
                match = self.comparison.rough_match(self.reading(names), self.precision)
                self.scores[names] = match.score(self.scale)
            except (Conflict, SpecError):
                self.scores[names] = np.inf
        return self.scores[names]

    def explore(self, patience: int) -> None:
        starts = [(), self.in_order(self.start.alterations)]
        if min(map(self.score, starts)) > 0:
            starts += self.promising_sums()
        frontier = sorted({(self.score(names), len(names), names) for names in starts})
        best, idle = frontier[0][0], 0
        while frontier and best > 0 and idle < patience:
            score, _, names = heappop(frontier)
            idle += 1
            for option in self.options:
                wrong = self.spec.alterations[option].is_wrong
                if wrong and names and score > (1 + PROGRESS) * best:
                    continue  # mistakes are tried only where the fit is at or near its best
                if (child := self.toggled(names, option)) in self.scores:
                    continue
                new = self.score(child)
                may_be_masked = not wrong and score + _TIE < new < np.inf and len(child) <= MAX_WORSE_SET
                if new < score - _TIE or may_be_masked:
                    heappush(frontier, (new, len(child), child))
                if new < (1 - PROGRESS) * best:
                    idle = 0
                best = min(best, new)
                if new == 0 and not wrong and not names:
                    return

    def toggled(self, names: Names, option: str) -> Names:
        """Drop an alteration, or add it in place of any that rewrite the same step."""
        if option in names:
            return self.in_order({*names} - {option})
        rewritten = self.spec.alterations[option].rewrites
        kept = (name for name in names if rewritten.isdisjoint(self.spec.alterations[name].rewrites))
        return self.in_order([option, *kept])

    def promising_sums(self) -> list[Names]:
        """Small variants add their effects, so sets of them can be ranked without evaluating any."""
        comparison, rows = self.comparison, slice(None, None, len(self.evidence) // 40 + 1)
        base = comparison.predicted(self.reading(()))[rows]
        tolerance = np.maximum(comparison.rough_match().tolerance[rows], 1e-16 * self.evidence.spans)

        def offset(outputs: Floats) -> Floats:
            with np.errstate(all="ignore"):
                return np.nan_to_num((outputs[rows] - base) / tolerance, posinf=0, neginf=0).ravel()

        variants = (name for name in self.options if not self.mistakes((name,)))
        effects = {name: offset(comparison.predicted(self.reading((name,)))) for name in variants}
        everywhere = [name for name, effect in effects.items() if np.median(np.abs(effect)) > 1][:16]
        sets = [
            names for size in (2, 3, 4) for names in combinations(everywhere, size) if self.disjoint(names)
        ]
        wanted = offset(self.evidence.got)
        # Rounding spreads evenly; other errors have outliers.
        loss = np.square if self.precision.rounding else np.log1p
        sets.sort(key=lambda names: loss(np.abs(wanted - sum(effects[name] for name in names))).sum())
        return sets[:LEADERS]

    def disjoint(self, names: Names) -> bool:
        keys = [key for name in names for key in self.spec.alterations[name].replace]
        return len(keys) == len(set(keys))

    def leaders(self, with_mistakes: bool) -> list[Names]:
        pool = [
            names
            for names, score in self.scores.items()
            if score < np.inf and bool(self.mistakes(names)) == with_mistakes
        ]
        # Of two names for one effect, the operation's own model has the apter.
        own = {name for names in self.spec.models[self.evidence.op.model].defines.values() for name in names}
        pool.sort(
            key=lambda names: (
                round(self.scores[names], 9),
                self.mistakes(names),
                len(names),
                len({*names} - own),
            )
        )
        # A rare large error barely moves the score, so small sets get their chance too.
        return list(dict.fromkeys([*pool[:LEADERS], *sorted(pool[:RUNNERS_UP], key=len)[:2]]))

    def far_off(self, names: Names) -> int:
        if names not in self._far_off:
            match = self.comparison.rough_match(self.reading(names), self.precision.near)
            self._far_off[names] = int((~match.ok).sum())
        return self._far_off[names]

    def nearest(self) -> Names:
        """From the best sets, add whatever most reduces the cases that are far off."""

        def merit(names: Names) -> tuple[int, float, int]:
            return self.far_off(names), round(self.score(names), 9), self.mistakes(names)

        names = min([*self.leaders(False), *self.leaders(True)[:1]], key=merit)
        while self.far_off(names):
            children = (self.toggled(names, option) for option in self.options if option not in names)
            # One that mends a few cases at the cost of a decade in all the others is no progress.
            children = (
                each for each in children if self.score(names) != self.score(each) < self.score(names) + 1
            )
            better = [each for each in children if self.far_off(each) < self.far_off(names)]
            if not better:
                break
            names = min(better, key=merit)
        return names

    def without_pretexts(self, names: Names) -> Names:
        """A convention of missing outputs must be kept throughout, if a mistake predicts just those that are lost."""
        comparison, given = self.comparison, np.isfinite(self.evidence.got)
        if given.all():
            return names

        def left_open(names: Names) -> Mask:
            return np.asarray(np.isinf(comparison.as_written(self.reading(names), self.precision).tolerance))

        for name in (each for each in names if not self.mistakes((each,))):
            rest = self.toggled(names, name)
            if self.score(rest) == np.inf:
                continue
            freed = left_open(names) & ~left_open(rest)
            if not ((freed & given).any() and (freed & ~given).any()):
                continue
            for option in (each for each in self.options if each not in names and self.mistakes((each,))):
                other = self.toggled(rest, option)
                if self.score(other) < self.score(rest) and self.far_off(other) <= self.far_off(names):
                    return other
        return names
