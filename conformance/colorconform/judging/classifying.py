"""Classify: from what a candidate was found to compute, to a verdict. A `fail` needs positive evidence."""

from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask

from ..results import Verdict
from .comparing import Comparison, Match
from .evidence import Evidence
from .fitting import nearest_legitimate
from .identifying import Identity, identify
from .impact import impact_of, impacts, is_guard, sides
from .precision import Precision
from .reading import NORMATIVE, Reading
from .requirements import any_unmet
from .thresholds import FULL_IMPACT, MATTERS, MIN_CASES, MIN_STEPS


class Errors(NamedTuple):
    """By row, what is left under one legitimate reading when the candidate's precision is allowed for."""

    impact: Floats
    guarded: Mask

    @property
    def matter(self) -> Mask:
        return (self.impact > MATTERS) & ~self.guarded


class Judgement(NamedTuple):
    verdict: Verdict
    #: The largest impact of any answer, against the normative equations.
    impact: float
    #: The legitimate reading that it is held to.
    due: Reading
    failing: Mask
    #: The rows that differ by more than its precision, but only as a guard at black, white or grey may.
    guarded: Mask


class Assessment(NamedTuple):
    """The record of each stage."""

    comparison: Comparison
    identity: Identity
    judgement: Judgement

    @property
    def evidence(self) -> Evidence:
        return self.comparison.evidence

    def failing_in(self, more: Evidence) -> Mask:
        """Which of some further answers would count against the candidate."""
        comparison, (reading, precision, _) = Comparison(more), self.identity
        failing = errors_under(comparison, self.judgement.due).matter
        return failing | _shows_a_fault(comparison, reading, precision) | any_unmet(more)

    def surprises_in(self, more: Evidence) -> Mask:
        """Which of some further answers could change the verdict."""
        reading, precision, complete = self.identity
        return (
            ~Comparison(more).match(reading, precision).ok | any_unmet(more)
            if complete
            else self.failing_in(more)
        )


@np.errstate(all="ignore")
def assess(evidence: Evidence, start: Reading = NORMATIVE, thorough: bool = True) -> Assessment:
    comparison = Comparison(evidence)
    identity = identify(comparison, start, thorough)
    return Assessment(comparison, identity, classify(comparison, identity, thorough))


def classify(comparison: Comparison, identity: Identity, thorough: bool = True) -> Judgement:
    evidence, spec, (reading, precision, complete) = comparison.evidence, comparison.spec, identity
    due, none = reading.legitimate(spec), np.zeros(len(evidence), bool)
    impact = float(impact_of(evidence, _against_normative(comparison, due)).max(initial=0))
    if (
        broken := any_unmet(evidence)
    ).any():  # no one answer is due, so the share that is wrong stands for impact
        return Judgement("fail", max(impact, FULL_IMPACT * float(broken.mean())), due, broken, none)
    if complete and due == reading:
        return Judgement(_unfaulted(comparison, identity), impact, due, none, none)

    errors, faults = errors_under(comparison, due), reading.faults(spec)
    if (
        thorough
        and not faults
        and errors.matter.any()
        and len(evidence) >= MIN_CASES
        and np.isfinite(evidence.got).any()
    ):
        nearest = nearest_legitimate(evidence, evidence.precision.working, due)
        if not (fewer := errors_under(comparison, nearest)).matter.any():
            errors = fewer
    failing = errors.matter | _shows_a_fault(comparison, reading, precision)
    return Judgement(
        "fail" if faults or failing.any() else "approximate", impact, due, failing, errors.guarded & ~failing
    )


def _against_normative(comparison: Comparison, due: Reading) -> Match:
    """An output that a convention leaves undefined is missing by design, and moves no colour."""
    match = comparison.match()
    if np.isfinite(got := comparison.evidence.got).all():
        return match
    missing = np.isnan(got) & (comparison.match(due, comparison.evidence.precision.generous).gap == 0)
    return Match(match.expected, np.where(missing, np.inf, match.tolerance), np.where(missing, 0, match.gap))


def _shows_a_fault(comparison: Comparison, reading: Reading, precision: Precision) -> Mask:
    """An identified fault fails wherever it shows, however little."""
    if not (faults := reading.faults(comparison.spec)):
        return np.zeros(len(comparison.evidence), bool)
    return comparison.match(reading, precision).ok & ~comparison.match(reading.without(faults), precision).ok


@np.errstate(all="ignore")
def errors_under(comparison: Comparison, reading: Reading) -> Errors:
    evidence = comparison.evidence
    match = comparison.match(reading, evidence.precision.generous)
    errors = Errors(np.zeros(len(evidence)), np.zeros(len(evidence), bool))
    if (rows := ~match.ok).any():
        wrong = evidence.take(rows)
        given, due = (each[rows] for each in sides(evidence, match, allowed=True))
        # The allowance may go to either side: a lightness that rounds to 0 takes hue and saturation with it.
        shift = np.nan_to_num(wrong.got - given, posinf=0, neginf=0)
        errors.impact[rows] = np.minimum(
            impacts(wrong, given, due), impacts(wrong, given + shift, due + shift)
        )
        errors.guarded[rows] = is_guard(wrong, given, due)
    return errors


def _unfaulted(comparison: Comparison, identity: Identity) -> Verdict:
    """Every answer is accounted for, and by nothing wrong."""
    reading, precision, _ = identity
    if not precision.is_exact or reading.of_kind(comparison.spec, "approximation"):
        return "approximate"
    if precision.clips:  # a convention while it only trims what other conventions carry past the end
        unclipped = impact_of(comparison.evidence, comparison.match(reading, Precision()))
        return "approximate" if unclipped.max() > MATTERS else "convention"
    return "convention" if reading.alterations or reading.constants else "exact"


def too_coarse(comparison: Comparison) -> list[str]:
    """The outputs whose grid is so coarse that one which never moved would pass."""
    evidence, due = comparison.evidence, comparison.predicted()
    steps = np.median(comparison.steps(evidence.precision), axis=0)
    spreads = np.ptp(np.where(np.isfinite(due), due, 0), axis=0)
    return [
        name
        for name, step, spread in zip(evidence.names, steps, spreads, strict=True)
        if spread < MIN_STEPS * step
    ]
