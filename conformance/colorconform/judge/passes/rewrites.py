"""Propose changes of form that the catalogue does not have: each is tried on a subsample, a step at a time."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_spec.errors import SpecError

from ..hypothesis import Hypothesis, Rewrite
from ..score import Score
from ..thresholds import CLEARLY
from ..work import Budget
from .forms import built_in_whites, changes_at_the_edges, changes_of_step, rarer_changes
from .implied import implied_changes, implied_outputs
from .inversion import suspects
from .subsample import MarkedStep, Subsample

#: How many are proposed, each with so many rivals that do as well on the subsample.
_PROPOSED, _RIVALS = 3, 7
#: Steps that are still searched for rivals, once a change has been found that puts everything right.
_RIVAL_STEPS = 4
#: The most work for one round, in nodes evaluated, and the share of what is left that it may take.
_WORK, _SHARE = 1_100_000, 0.5


def rewrites(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    """The most helpful first."""
    if not budget or not (score.comparison.match(hypothesis).excess > CLEARLY).any():
        return
    turns = score.comparison.equations(hypothesis).turns
    sample = Subsample.of(score.comparison, hypothesis, budget.part(min(_WORK, _SHARE * budget.left), turns))
    wrong = sample.errors > np.log10(CLEARLY)
    helpful: dict[float, list[Rewrite]] = {}
    steps_left = None
    for trials in _trials(sample, wrong):
        for rewrite, outputs in trials:
            if outputs is None:
                continue
            errors = sample.errors_of(outputs)
            spoils = (errors[~wrong] > 1).sum() > (~wrong).sum() / 20
            if errors.mean() < sample.errors.mean() - 0.01 and not spoils:
                helpful.setdefault(round(float(errors.mean()), 2), []).append(rewrite)
                if steps_left is None and sample.is_all_but_right(errors):
                    steps_left = _RIVAL_STEPS
        if not sample.budget or steps_left == 0:
            break
        steps_left = None if steps_left is None else steps_left - 1
    for mean_error in sorted(helpful)[:_PROPOSED]:
        best, *rivals = sorted(helpful[mean_error], key=lambda rewrite: rewrite.rarity)
        proposal = hypothesis._replace(
            rewrites=(*hypothesis.rewrites, best._replace(rivals=tuple(rivals[:_RIVALS])))
        )
        if score(proposal) < np.inf:
            yield proposal


def _trials(sample: Subsample, wrong: Mask) -> Iterator[Iterator[tuple[Rewrite, Floats | None]]]:
    """Rewrites with the outputs that they give, a place at a time."""
    evidence, spec = sample.evidence, sample.spec
    at_the_edges = chain(changes_at_the_edges(spec, evidence, wrong), implied_outputs(sample))
    yield ((rewrite, sample.tried(dict(rewrite.terms))) for rewrite in at_the_edges)
    # The likeliest steps are still worked on in the slower way, however many others there are.
    steps, reserve = [], sample.budget.left // 3
    for key in suspects(sample):
        if sample.budget.left < reserve:
            break
        try:
            step = MarkedStep(sample, key)
        except SpecError:
            continue
        if step.uses:
            steps.append(step)
            yield _tried(step, changes_of_step(spec, key, step.term, step.uses[0].value))
    yield ((rewrite, sample.tried(dict(rewrite.terms))) for rewrite in built_in_whites(evidence))
    for step in steps:
        yield _tried(step, chain(implied_changes(step), rarer_changes(spec, step.key, step.term)))


def _tried(step: MarkedStep, changes: Iterator[Rewrite]) -> Iterator[tuple[Rewrite, Floats | None]]:
    for rewrite in changes:
        if step.sample.budget:
            yield rewrite, step.tried(dict(rewrite.terms)[step.key])
