"""Find the smallest set of variants and mistakes that accounts for a candidate's answers.

A best-first search: each step adds, drops or swaps one alteration in the most promising set so far. Two
conventions can mask each other, so a step that makes the fit worse is kept for later.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import combinations
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_spec.errors import SpecError
from colorconform_spec.model import Spec

from .evidence import Evidence, Limit, Names

#: How many sets to expand without progress before giving up.
PATIENCE = 14
#: A variant that halves the average error is named even where a coarse limit could do without it.
_TELLING = 0.3


class Explanation(NamedTuple):
    alterations: Names
    limit: Limit
    #: Whether it accounts for every case.
    complete: bool

    def without_mistakes(self, spec: Spec) -> Names:
        return tuple(name for name in self.alterations if not spec.alterations[name].is_wrong)


def without(names: Names, name: str) -> Names:
    return tuple(other for other in names if other != name)


def explain(evidence: Evidence, hint: Names = (), patience: int = PATIENCE) -> Explanation:
    """`hint` is where to start: what the candidate claims, or what its other cases showed."""
    if evidence.match().ok.all():
        return Explanation((), "binary64", True)
    search = _Search(evidence)
    search.explore(hint, patience)
    coarsest = evidence.limits[-1]
    # Rounding that is declared, and really done, is not to be matched as a mistake.
    rounds = evidence.rounding is not None and all(evidence.steps)
    fits = (
        (names, limit)
        for limit in evidence.limits
        for with_mistakes in ((False,) if rounds and limit == "binary64" else (False, True))
        for names in search.leaders(with_mistakes)
        if not search.misses(names, limit)
    )
    names, limit = next(fits, None) or (search.mended(), coarsest)
    if search.misses(names, limit):
        return search.partial(names)
    names = search.pruned(names, limit)
    return Explanation(names, next(each for each in evidence.limits if not search.misses(names, each)), True)


class _Search:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.spec = evidence, evidence.spec
        self.options = alterations_of(self.spec, evidence.op.name)
        # One scale for all forms, or a form with looser bounds would seem the better fit.
        self.scale = evidence.match((), evidence.finest, hasty=True).tolerance
        self.scores: dict[Names, float] = {}
        self._misses: dict[tuple[Names, Limit], int] = {}

    def in_order(self, names: Iterable[str]) -> Names:
        chosen = set(names)
        return tuple(name for name in self.options if name in chosen)

    def wrongs(self, names: Names) -> int:
        return sum(self.spec.alterations[name].is_wrong for name in names)

    def score(self, names: Names) -> float:
        if names not in self.scores:
            try:
                self.scores[names] = self.evidence.match(names, self.evidence.finest, hasty=True).score(
                    self.scale
                )
            except (Conflict, SpecError):
                self.scores[names] = np.inf
        return self.scores[names]

    def misses(self, names: Names, limit: Limit) -> int:
        if (names, limit) not in self._misses:
            self._misses[names, limit] = int((~self.evidence.match(names, limit).ok).sum())
        return self._misses[names, limit]

    def explore(self, hint: Names, patience: int) -> None:
        frontier = sorted(
            {
                (self.score(names), len(names), names)
                for names in ((), self.in_order(hint), *self.summed_guesses())
            }
        )
        best, idle = frontier[0][0], 0
        while frontier and best > 0 and idle < patience:
            score, _, names = heappop(frontier)
            idle += 1
            for option in self.options:
                wrong, child = self.spec.alterations[option].is_wrong, self.toggled(names, option)
                # Mistakes are tried only where the fit is at or near its best.
                if child in self.scores or (wrong and names and score > 1.02 * best):
                    continue
                new = self.score(child)
                if new < score - 1e-9 or (not wrong and score + 1e-9 < new < np.inf and len(child) < 4):
                    heappush(frontier, (new, len(child), child))
                if new < 0.97 * best:
                    idle = 0
                best = min(best, new)
                if new == 0 and not self.wrongs(child) and not names:
                    return

    def toggled(self, names: Names, option: str) -> Names:
        """Drop an alteration, or add it in place of any that rewrite the same step."""
        if option in names:
            return self.in_order({*names} - {option})
        try:
            self.evidence.program(child := self.in_order((*names, option)))
        except Conflict:
            return self.in_order([option, *(name for name in names if self.compatible((name, option)))])
        except SpecError:
            pass  # its score will be infinite
        return child

    def summed_guesses(self) -> list[Names]:
        """Small variants add their effects, so sets of them can be ranked without evaluating any."""
        evidence, rows = self.evidence, slice(None, None, len(self.evidence) // 40 + 1)
        base, tolerance = (each[rows] for each in evidence.predicted(()))

        def offset(outputs: Floats) -> Floats:
            with np.errstate(all="ignore"):
                return np.nan_to_num(
                    (outputs[rows] - base) / np.maximum(tolerance, 1e-16 * evidence.spans), posinf=0, neginf=0
                ).ravel()

        variants = (name for name in self.options if not self.wrongs((name,)))
        effects = {
            name: offset(evidence.values.table(evidence.program((name,)).outputs)[:, evidence.columns])
            for name in variants
        }
        wide = [name for name, effect in effects.items() if np.median(np.abs(effect)) > 1]
        sets = [
            names for size in (2, 3, 4) for names in combinations(wide[:16], size) if self.compatible(names)
        ]
        wanted = offset(evidence.got)
        loss = (
            np.log1p if evidence.rounding is None else np.square
        )  # rounding spreads evenly; other errors have outliers
        return sorted(
            sets, key=lambda names: loss(np.abs(wanted - sum(effects[name] for name in names))).sum()
        )[:4]

    def compatible(self, names: Names) -> bool:
        keys = [key for name in names for key in self.spec.alterations[name].replace]
        return len(keys) == len(set(keys))

    def leaders(self, with_mistakes: bool) -> list[Names]:
        pool = [
            names
            for names, score in self.scores.items()
            if score < np.inf and bool(self.wrongs(names)) == with_mistakes
        ]
        # Of two names for one effect, the operation's own model has the apter.
        own = {name for names in self.spec.models[self.evidence.op.model].defines.values() for name in names}
        pool.sort(
            key=lambda names: (
                round(self.scores[names], 9),
                self.wrongs(names),
                len(names),
                len(set(names) - own),
            )
        )
        # A rare large error barely moves the score, so small sets get their chance too.
        return list(dict.fromkeys([*pool[:4], *sorted(pool[:40], key=len)[:2]]))

    def tells(self, names: Names, fewer: Names) -> bool:
        """Whether the further variants improve the fit by more than chance would."""
        return self.score(fewer) > self.score(names) + _TELLING

    def pruned(self, names: Names, *limits: Limit) -> Names:
        """Drop whatever the evidence does not call for, accusations first."""
        for name in sorted(names, key=lambda each: not self.spec.alterations[each].is_wrong):
            rest = without(names, name)
            telling = not self.spec.alterations[name].is_wrong and self.tells(names, rest)
            if not telling and all(self.misses(rest, each) <= self.misses(names, each) for each in limits):
                names = rest
        return names

    def mended(self) -> Names:
        """From the best set without mistakes, add whatever most reduces the cases that are far off."""
        coarsest = self.evidence.limits[-1]
        names = min(self.leaders(False), key=lambda each: self.misses(each, coarsest))
        while self.misses(names, coarsest):
            children = [self.in_order((*names, option)) for option in self.options if option not in names]
            children += self.leaders(True)[:2] if not self.wrongs(names) else []
            better = [child for child in children if self.score(child) < np.inf and self.mends(names, child)]
            if not better:
                break
            names = min(
                better,
                key=lambda child: (self.misses(child, coarsest), self.wrongs(child), self.score(child)),
            )
        return names

    def mends(self, names: Names, child: Names) -> bool:
        """A mistake counts only if it hits cases that were far off, to several digits, and spoils none."""
        evidence, coarsest = self.evidence, self.evidence.limits[-1]
        before = self.misses(names, coarsest)
        if self.score(child) > self.score(names) + 1 or self.misses(child, coarsest) > before - max(
            1, before // 20
        ):
            return False
        if self.wrongs(child) == self.wrongs(names) or not self.misses(child, coarsest):
            return True
        hit = evidence.match(child, "binary32").ok & ~evidence.match(names, coarsest).ok
        return bool(hit.any() and self.misses(child, coarsest) <= before - hit.sum())

    def partial(self, names: Names) -> Explanation:
        """What can be said when nothing accounts for every case."""
        limits, half = self.evidence.limits, len(self.evidence) / 2
        if self.misses(names, limits[-1]) > half and self.score(names) > self.score(()) - _TELLING:
            names = ()  # so far off that no small variant can be told from chance
        floor = next((limit for limit in limits if self.misses(names, limit) < half), limits[-1])
        names = tuple(name for name in names if not self.borrows_an_exception(name, names))
        names = self.pruned(names, floor, limits[-1])
        for name in names:
            if self.fits_by_chance(name, names, floor):
                names = without(names, name)
        return Explanation(names, limits[-1], False)

    def fits_by_chance(self, name: str, names: Names, limit: Limit) -> bool:
        """Among many unexplained cases, a variant that moves little will always catch a few."""
        rest = without(names, name)
        if self.wrongs((name,)) or self.tells(names, rest):
            return False
        (moved, _), (unmoved, _) = map(self.evidence.predicted, (names, rest))
        small = (distance(moved, unmoved, self.evidence.periods) < 0.01 * self.evidence.spans).all()
        left = self.misses(names, limit)
        return bool(small) and self.misses(rest, limit) - left <= max(4, left // 5)

    def borrows_an_exception(self, name: str, names: Names) -> bool:
        """Whether a mistake accounts only for cases that raise just what unexplained ones do."""
        evidence, coarsest = self.evidence, self.evidence.limits[-1]
        if not evidence.raised:
            return False
        messages = np.array([evidence.raised.get(case, "") for case in evidence.cases.ids])
        ok = evidence.match(names, coarsest).ok
        gained = ok & ~evidence.match(without(names, name), coarsest).ok
        return bool(gained.any()) and set(messages[gained]) <= set(messages[~ok]) - {""}
