"""Propose forms and constants from the spec's catalogue of variants, approximations and mistakes."""

from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.compiler import alterations_of

from ..hypothesis import Hypothesis, Names
from ..score import Score
from ..work import Budget

#: Rows on which sums of variants are ranked, the most variants in one, and how many sums are proposed.
_SUM_ROWS, _SUM_SIZE, _SUMS = 40, 4, 4
#: How many of the toggles that gain nothing are looked behind, for a second that they were masking.
_LOOKED_BEHIND = 3


def toggles(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    """With one more entry, beside the others, or in the place of those that change the same step."""
    spec, held = score.spec, {fitted.name for fitted in hypothesis.constants}
    for name in alterations_of(spec, score.evidence.op.name):
        entry = spec.alterations[name]
        if name not in hypothesis.alterations and held.isdisjoint(entry.replace):
            others = {other: spec.alterations[other] for other in hypothesis.alterations}
            beside = [other for other in others if entry.rewrites.isdisjoint(others[other].rewrites)]
            instead = [other for other in others if entry.replace.keys().isdisjoint(others[other].replace)]
            for kept in [beside] if beside == instead else [beside, instead]:
                proposal = hypothesis._replace(alterations=in_order(score, [name, *kept]))
                if not _is_pretext(score, proposal, name):
                    yield proposal


def masked_pairs(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    """Two conventions can cancel in part, so that either alone fits worse than neither."""
    program = score.comparison.equations(hypothesis)
    worse = [
        proposal
        for proposal in toggles(score, hypothesis, budget)
        if proposal.legitimate(score.spec).alterations == proposal.alterations
        and score(proposal) - score.cost(proposal) > score(hypothesis) - score.cost(hypothesis)
    ]
    for first in sorted(worse, key=score)[:_LOOKED_BEHIND]:
        for second in toggles(score, first, budget):
            if not budget:
                return
            budget.spend((10 + 10 * program.turns) * len(program.nodes))
            yield second


def sums_of_variants(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    """Small variants add their effects, so sets of them can be ranked without evaluating any."""
    variants = [name for name in hypothesis.alterations if score.spec.alterations[name].kind == "variant"]
    for base in dict.fromkeys([hypothesis.without(*variants, *hypothesis.constants), hypothesis]):
        yield from sums_beside(score, base)


def sums_beside(score: Score, base: Hypothesis) -> Iterator[Hypothesis]:
    """The likeliest sets of variants to add to those that it has."""
    comparison, evidence, spec = score.comparison, score.evidence, score.spec
    if score(base) == np.inf:
        return
    rows = np.flatnonzero(evidence.typical)
    rows = rows[:: len(rows) // _SUM_ROWS + 1]
    tolerance = np.maximum(comparison.as_written().tolerance[rows], 1e-16 * evidence.spans)
    predicted = comparison.predicted(base)[rows]

    def offset(outputs: Floats) -> Floats:
        return np.nan_to_num((outputs[rows] - predicted) / tolerance, posinf=0, neginf=0).ravel()

    effects = {}
    for proposal in toggles(score, base, Budget(0)):
        (name,) = set(proposal.alterations) - set(base.alterations)
        is_added = (
            len(proposal.alterations) > len(base.alterations) and spec.alterations[name].kind == "variant"
        )
        if is_added and score(proposal) < np.inf:
            effects[name] = offset(comparison.predicted(proposal))
    everywhere = [name for name, effect in effects.items() if np.median(np.abs(effect)) > 1]
    if sets := [
        names for size in range(2, _SUM_SIZE + 1) for names in _disjoint_sets(score, everywhere, size)
    ]:
        chosen = np.array([[name in names for name in everywhere] for names in sets], np.float64)
        left = offset(comparison.unrounded(base.precision)) - chosen @ np.array(
            [*map(effects.get, everywhere)]
        )
        # Rounding spreads evenly; other errors have outliers.
        loss = np.square if base.precision.rounds_outputs else np.log1p
        for index in np.argsort(loss(np.abs(left)).sum(axis=1), kind="stable")[:_SUMS]:
            yield base._replace(alterations=in_order(score, [*sets[index], *base.alterations]))


def in_order(score: Score, names: Iterable[str]) -> Names:
    """The catalogue's, so that one set has one spelling."""
    chosen = set(names)
    return tuple(name for name in alterations_of(score.spec, score.evidence.op.name) if name in chosen)


def _disjoint_sets(score: Score, names: list[str], size: int) -> Iterator[Names]:
    """Those in which no two replace the same thing."""
    keys = {name: score.spec.alterations[name].replace.keys() for name in names}
    clashes = {pair for pair in combinations(names, 2) if not keys[pair[0]].isdisjoint(keys[pair[1]])}
    sets: list[Names] = [()]
    for _ in range(size):
        sets = [
            (*start, name)
            for start in sets
            for name in names[names.index(start[-1]) + 1 if start else 0 :]
            if not any((other, name) in clashes for other in start)
        ]
    return iter(sets)


def _is_pretext(score: Score, proposal: Hypothesis, name: str) -> bool:
    """A convention of leaving outputs undefined excuses NaN only in code that keeps to it.

    A hue is the exception, as a guard may give any number for one that is all but meaningless.
    """
    comparison, evidence = score.comparison, score.evidence
    given = np.isfinite(evidence.got)
    if (
        given.all()
        or score.spec.alterations[name].is_wrong
        or np.inf in map(score, (proposal, proposal.without(name)))
    ):
        return False
    excused = ~given & comparison.match(proposal.without(name)).lost & ~comparison.match(proposal).lost
    opened = (
        comparison.as_written(proposal).undefined & ~comparison.as_written(proposal.without(name)).undefined
    )
    if not excused.any():
        return False
    if not (excused & opened).any():  # it is lost only beside the place where the convention applies
        return True
    return bool((opened & given & (evidence.periods == 0)).sum() > (opened & ~given).sum())
