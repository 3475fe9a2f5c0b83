"""How near a hypothesis comes to each of a candidate's answers."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Indices, Mask
from colorconform_reference.bounds import (
    ANY_NUMBER,
    Answers,
    Errors,
    InputError,
    answers,
    distance,
    other_answers,
)
from colorconform_reference.compiler import Program
from colorconform_reference.constants import compile_with
from colorconform_reference.floats import Values

from .evidence import Evidence
from .hypothesis import NORMATIVE, Hypothesis
from .places import with_roundings
from .precision import UNITS, Precision
from .thresholds import BRANCH_DOUBT, NOISE, NOISE_SHARE, SPARE_STEPS, UNSEEN_GRID

#: An error of so many tolerances is as wrong as can be.
HOPELESS = 1e17
_LARGEST_HALF = float(np.finfo(np.float16).max)


class Match(NamedTuple):
    """For each row, the acceptable answer nearest to the candidate's."""

    expected: Floats
    tolerance: Floats
    gap: Floats

    @property
    def undefined(self) -> Mask:
        """The outputs that may be anything, NaN included, as the hue of a grey may."""
        return np.asarray(np.isinf(self.tolerance))

    @property
    def bounded(self) -> Mask:
        """The outputs that are neither undefined nor so ill-conditioned that any number will do."""
        return np.asarray(self.tolerance < ANY_NUMBER)

    @property
    def lost(self) -> Mask:
        """The outputs that one side has a number for, and the other has not."""
        return np.asarray(np.isinf(self.gap) & ~self.undefined)

    @property
    def residual(self) -> Floats:
        """What is left of each error beyond its tolerance."""
        with np.errstate(all="ignore"):
            return np.where(self.gap <= self.tolerance, 0, self.gap - self.tolerance)

    @property
    def excess(self) -> Floats:
        """Each error over its tolerance; at most 1 where it is acceptable."""
        with np.errstate(all="ignore"):
            return np.where(self.gap == 0, 0, np.fmin(self.gap / self.tolerance, HOPELESS))

    @property
    def ok(self) -> Mask:
        return np.asarray((self.gap <= self.tolerance).all(axis=1))

    def take(self, rows: Mask) -> "Match":
        return Match(*(each[rows] for each in self))


class Comparison:
    """Hypotheses share most of their steps, so the values and bounds of each step are kept."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.spec = evidence, evidence.spec
        self.values = Values(evidence.batch)
        self._has_nan = not np.isfinite(evidence.got).all()
        self._errors: dict[tuple[float, InputError], Errors] = {}
        self._matches: dict[Hypothesis, Match] = {}

    def equations(self, hypothesis: Hypothesis = NORMATIVE) -> Program:
        """Its program, before any rounding."""
        spec, name = hypothesis.spec(self.spec), self.evidence.op.name
        return compile_with(spec, name, hypothesis.alterations, hypothesis.replacements)

    def program(self, hypothesis: Hypothesis = NORMATIVE) -> Program:
        program, roundings = self.equations(hypothesis), hypothesis.precision.roundings
        return with_roundings(self.spec, program, roundings) if roundings else program

    def predicted(self, hypothesis: Hypothesis = NORMATIVE) -> Floats:
        """The outputs that the candidate gives, with no regard to close branches."""
        return self.values.table(self.program(hypothesis).outputs)[:, self.evidence.columns]

    def match(self, hypothesis: Hypothesis = NORMATIVE) -> Match:
        if hypothesis not in self._matches:
            self._matches[hypothesis] = self._match(hypothesis, thorough=True)
        return self._matches[hypothesis]

    def rough_match(self, hypothesis: Hypothesis = NORMATIVE) -> Match:
        """For a search: where many rows miss, the other sides of close branches are not tried."""
        return self._matches.get(hypothesis) or self._match(hypothesis, thorough=False)

    def fits(self, hypothesis: Hypothesis) -> bool:
        return bool(self.rough_match(hypothesis).ok.all())

    def steps(self, precision: Precision) -> Floats:
        """The step of the candidate's grid at each of its answers."""
        evidence = self.evidence
        if precision.per_cell and evidence.cell_steps is not None:
            return evidence.cell_steps
        return precision.step_sizes(evidence.got)

    def unrounded(self, precision: Precision) -> Floats:
        return precision.unrounded(self.evidence.got, self.steps(precision))

    def as_written(self, hypothesis: Hypothesis = NORMATIVE) -> Match:
        """With each branch taken as binary64 takes it."""
        precision = hypothesis.precision
        unit, noise = UNITS[precision.arithmetic], self._input_error(precision)
        errors = self._errors.setdefault((unit, noise), Errors(self.values, unit, noise))
        found = answers(self.program(hypothesis), errors, self._has_nan)
        return _Acceptance(self, precision, noise.relative)(found, self._may_lose(hypothesis))

    def _input_error(self, precision: Precision) -> InputError:
        evidence = self.evidence
        relative = max(NOISE if precision.leeway == "noise" else 0, evidence.noise)
        if precision.leeway != "all" or not precision.steps:
            return InputError(relative)
        share = UNSEEN_GRID * float((precision.steps / evidence.spans).min()) / 2
        spans = (channel.high - channel.low for channel in evidence.op.input.channels)
        return InputError(relative, tuple(share * span for span in spans))

    def _may_lose(self, hypothesis: Hypothesis) -> bool:
        """Only a defect accounts for NaN by having no value itself."""
        return bool(hypothesis.of_standing(self.spec, "defect"))

    def _match(self, hypothesis: Hypothesis, thorough: bool) -> Match:
        evidence, precision, program = self.evidence, hypothesis.precision, self.program(hypothesis)
        unit, noise = UNITS[precision.arithmetic], self._input_error(precision)
        accept, best = _Acceptance(self, precision, noise.relative), self.as_written(hypothesis)
        if (certified := evidence.cases.certified) and hypothesis == NORMATIVE and not noise.relative:
            # mpmath has the last word, unless the evaluator's own rounding is the nearer.
            rows = np.flatnonzero(np.isfinite(np.hstack([certified[0], evidence.got])).all(axis=1))
            _keep_nearer(best, rows, accept(Answers(rows, certified[0][rows], certified[1][rows]), False))
        missed = np.flatnonzero(~best.ok)
        if len(missed) and (thorough or len(missed) <= max(len(evidence) // 3, 30)):
            batch, doubt = evidence.batch.take(missed), BRANCH_DOUBT if precision.leeway == "all" else 0
            may_lose = self._may_lose(hypothesis) and program.predicts_nan
            for other in other_answers(
                program, batch, unit, noise, False, doubt, self._has_nan, lambda: best.ok[missed]
            ):
                other = other._replace(rows=missed[other.rows])
                _keep_nearer(best, other.rows, accept(other, may_lose, crossed=True))
        return best


def allowing(evidence: Evidence, hypothesis: Hypothesis) -> Hypothesis:
    """With all that its precision could be blamed for."""
    seen, found = evidence.precision, hypothesis.precision
    cuts = found.cuts if len(found.cuts) == len(seen.cuts) else seen.cuts
    return hypothesis.at(replace(seen, cuts=cuts, roundings=found.roundings).allowance)


class _Acceptance:
    """Holds some rows' answers to one acceptance interval each."""

    def __init__(self, comparison: Comparison, precision: Precision, noise: float) -> None:
        self.evidence, self.precision, self.noise = comparison.evidence, precision, noise
        self.steps = comparison.steps(precision) if precision.rounds_outputs else None
        self.got = self.evidence.got
        if self.steps is not None:
            self.got = precision.unrounded(self.got, self.steps)

    def __call__(self, answer: Answers, may_lose: bool, crossed: bool = False) -> Match:
        evidence, precision = self.evidence, self.precision
        got, expected = self.got[answer.rows], answer.expected[:, evidence.columns]
        tolerance = answer.tolerance[:, evidence.columns]
        if precision.clips:
            expected = np.clip(expected, *np.array(precision.clips).T)
        if precision.half:  # binary16 has no larger number, and overflows
            got = np.where(np.isinf(got) & (np.sign(got) * expected > _LARGEST_HALF), expected, got)
        if self.noise:
            tolerance = tolerance + self.noise * np.abs(expected)
        if precision.leeway == "noise":
            tolerance = np.maximum(tolerance, NOISE_SHARE * self._ranges(answer.expected))
        if self.steps is not None:
            tolerance = tolerance + self.steps[answer.rows] * self._slack(answer)
        gap, no_value = distance(got, expected, evidence.periods), ~np.isfinite(expected)
        # Beside a place where an output is undefined, it may be missing, but not infinite.
        gap[np.isinf(tolerance) & ~no_value & ~(crossed & np.isinf(got))] = 0
        if no_value.any():
            tolerance[no_value] = 0
            if may_lose:  # an exception takes its whole row with it
                gap[no_value & ~np.isfinite(got)] = 0
                gap[no_value.any(axis=1) & np.isnan(got).all(axis=1)] = 0
            elif not crossed:  # the equations have a value, but binary64 loses it as they are written
                tolerance[no_value] = ANY_NUMBER
                gap[no_value & np.isfinite(got)] = 0
        return Match(expected, tolerance, gap)

    @cached_property
    def _half_steps(self) -> Floats:
        """Truncation sends a whole step on either side to zero."""
        both_sides = (self.evidence.got == 0) & (np.array(self.precision.cuts or "") == "truncated")
        return np.where(both_sides, 1.0, 0.5)

    def _slack(self, answer: Answers) -> Floats:
        """In steps of the outputs' grid."""
        spare = {"step": SPARE_STEPS / 2, "all": SPARE_STEPS}.get(self.precision.leeway, 0)
        names, slack = self.evidence.op.output.names, self._half_steps[answer.rows]
        if spare and "alpha" in names:
            # Code that keeps premultiplied colours on its grid divides their errors, and alpha's, by alpha.
            alpha = np.clip(np.nan_to_num(answer.expected[:, [names.index("alpha")]]), 1e-9, 1)
            return slack + spare * np.where(np.array(self.evidence.names) == "alpha", 1, (2 - alpha) / alpha)
        return slack + spare

    def _ranges(self, expected: Floats) -> Floats:
        """Each output's range; for a hue, the angle that moves the colour by the range of its chroma."""
        evidence, space = self.evidence, self.evidence.op.output
        ranges = np.tile(evidence.spans, (len(expected), 1))
        for index, column in enumerate(evidence.columns):
            if weight := space.channels[column].weight:
                chroma = space.channels[space.names.index(weight)]
                with np.errstate(all="ignore"):
                    ratio = (chroma.high - chroma.low) / np.abs(expected[:, space.names.index(weight)])
                ranges[:, index] *= np.clip(np.nan_to_num(ratio) / (2 * np.pi), 1, 1 / NOISE_SHARE)
        return ranges


def _keep_nearer(best: Match, rows: Indices, other: Match) -> None:
    def rank(match: Match) -> Floats:
        return np.asarray(match.excess.max(axis=1) + HOPELESS * np.isinf(match.gap).any(axis=1))

    miss = rank(other)
    nearer = np.flatnonzero(miss < rank(best)[rows])
    nearer = nearer[np.argsort(-miss[nearer], kind="stable")]  # of a repeated row, the last write stands
    for kept, found in zip(best, other, strict=True):
        kept[rows[nearer]] = found[nearer]
