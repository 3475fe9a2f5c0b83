"""How well a reading of the equations accounts for the evidence, at some precision."""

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
from .precision import EXACT, UNITS, Precision
from .reading import NORMATIVE, Reading
from .thresholds import HOPELESS


class Match(NamedTuple):
    """For each row, the acceptable answer nearest to the candidate's."""

    expected: Floats
    #: Infinite where the output is undefined.
    tolerance: Floats
    gap: Floats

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

    def score(self, scale: Floats) -> float:
        """By how many decades of `scale` the average output misses; 0 when all fit."""
        with np.errstate(all="ignore"):
            decades = np.log10(np.clip(np.nan_to_num(self.gap / scale, nan=HOPELESS), 1.5, HOPELESS))
        return float(np.where(self.gap <= self.tolerance, 0, decades).mean())


class Comparison:
    """Readings share most of their steps, so the values and bounds of each step are kept."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.spec = evidence, evidence.spec
        self.values = Values(evidence.batch)
        self._has_nan = not np.isfinite(evidence.got).all()
        self._errors: dict[tuple[float, InputError], Errors] = {}
        self._matches: dict[tuple[Reading, Precision], Match] = {}

    def program(self, reading: Reading = NORMATIVE) -> Program:
        return compile_with(self.spec, self.evidence.op.name, reading.alterations, reading.replacements)

    def predicted(self, reading: Reading = NORMATIVE) -> Floats:
        """The outputs that the candidate gives, with no regard to close branches."""
        return self.values.table(self.program(reading).outputs)[:, self.evidence.columns]

    def match(self, reading: Reading = NORMATIVE, precision: Precision = EXACT) -> Match:
        if (reading, precision) not in self._matches:
            self._matches[reading, precision] = self._match(reading, precision, thorough=True)
        return self._matches[reading, precision]

    def rough_match(self, reading: Reading | Program = NORMATIVE, precision: Precision = EXACT) -> Match:
        """For a search: where many rows miss, the other sides of close branches are not tried."""
        return self._match(reading, precision, thorough=False)

    def misses(self, reading: Reading, precision: Precision) -> int:
        return int((~self.match(reading, precision).ok).sum())

    def fits(self, reading: Reading, precision: Precision) -> bool:
        return bool(self.rough_match(reading, precision).ok.all())

    def steps(self, precision: Precision) -> Floats:
        """The step of the candidate's grid at each of its answers."""
        evidence = self.evidence
        if precision.rounding and evidence.cell_steps is not None:
            return evidence.cell_steps
        return precision.step_sizes(evidence.got)

    def as_written(self, reading: Reading | Program = NORMATIVE, precision: Precision = EXACT) -> Match:
        """With each branch taken as binary64 takes it."""
        unit, noise = UNITS[precision.arithmetic], self._input_error(precision)
        errors = self._errors.setdefault((unit, noise), Errors(self.values, unit, noise))
        program = reading if isinstance(reading, Program) else self.program(reading)
        return _Compare(self, precision, noise.relative)(
            answers(program, errors, self._has_nan), self._is_faulty(reading)
        )

    def _input_error(self, precision: Precision) -> InputError:
        evidence, relative = self.evidence, max(precision.noise, self.evidence.noise)
        if not (precision.unseen_grid and precision.steps):
            return InputError(relative)
        share = precision.unseen_grid * float((precision.steps / evidence.spans).min()) / 2
        return InputError(
            relative, tuple(share * (each.high - each.low) for each in evidence.op.input.channels)
        )

    def _is_faulty(self, reading: Reading | Program) -> bool:
        """Only a faulty form accounts for NaN by having no value itself."""
        return isinstance(reading, Program) or bool(reading.faults(self.spec) or self.spec.rewritten)

    def _match(self, reading: Reading | Program, precision: Precision, thorough: bool) -> Match:
        evidence, faulty = self.evidence, self._is_faulty(reading)
        program = reading if isinstance(reading, Program) else self.program(reading)
        unit, noise = UNITS[precision.arithmetic], self._input_error(precision)
        compare = _Compare(self, precision, noise.relative)
        best = self.as_written(reading, precision)
        certified = not self.spec.rewritten and evidence.cases.certified
        if certified and reading == NORMATIVE and precision == EXACT and not noise.relative:
            # mpmath has the last word, unless the evaluator's own rounding is the nearer.
            rows = np.flatnonzero(
                np.isfinite(certified[0]).all(axis=1) & np.isfinite(evidence.got).all(axis=1)
            )
            _keep_nearer(best, rows, compare(Answers(rows, certified[0][rows], certified[1][rows]), faulty))
        missed = np.flatnonzero(~best.ok)
        if len(missed) and (thorough or len(missed) <= max(len(evidence) // 3, 30)):
            batch = evidence.batch.take(missed)
            for other in other_answers(
                program, batch, unit, noise, False, precision.doubt, self._has_nan, lambda: best.ok[missed]
            ):
                other = other._replace(rows=missed[other.rows])
                _keep_nearer(best, other.rows, compare(other, faulty and program.predicts_nan, crossed=True))
        return best


class _Compare:
    """Holds some rows' answers to one acceptable answer each."""

    def __init__(self, comparison: Comparison, precision: Precision, noise: float) -> None:
        self.evidence, self.precision, self.noise = comparison.evidence, precision, noise
        self.got, self.slack = self.evidence.got, None
        if precision.rounding:
            steps = comparison.steps(precision)
            self.got = precision.unrounded(self.got, steps)
            # Truncation sends a whole step on either side to zero.
            both_sides = (self.evidence.got == 0) & (np.array(precision.cuts or "") == "truncated")
            self.slack = steps * (0.5 + 0.5 * both_sides + precision.spare_steps)

    def __call__(self, answer: Answers, faulty: bool, crossed: bool = False) -> Match:
        evidence, precision = self.evidence, self.precision
        got, expected = self.got[answer.rows], answer.expected[:, evidence.columns]
        tolerance = answer.tolerance[:, evidence.columns]
        if precision.clips:
            expected = np.clip(expected, *np.array(precision.clips).T)
        if self.noise:
            tolerance = tolerance + self.noise * np.abs(expected)
        if precision.share:
            tolerance = np.maximum(tolerance, precision.share * self._ranges(answer.expected))
        if self.slack is not None:
            tolerance = tolerance + self.slack[answer.rows]
        gap, no_value = distance(got, expected, evidence.periods), ~np.isfinite(expected)
        # Beside a place where an output is undefined, it may be missing, but not infinite.
        gap[np.isinf(tolerance) & ~no_value & ~(crossed & np.isinf(got))] = 0
        if no_value.any():
            tolerance[no_value] = 0
            if faulty:  # an exception takes its whole row with it
                gap[no_value & ~np.isfinite(got)] = 0
                gap[no_value.any(axis=1) & np.isnan(got).all(axis=1)] = 0
            elif not crossed:  # the equations have a value, but binary64 loses it as they are written
                tolerance[no_value] = ANY_NUMBER
                gap[no_value & np.isfinite(got)] = 0
        return Match(expected, tolerance, gap)

    def _ranges(self, expected: Floats) -> Floats:
        """Each output's range; for a hue, the angle that moves the colour by the range of its chroma."""
        evidence, space = self.evidence, self.evidence.op.output
        ranges = np.tile(evidence.spans, (len(expected), 1))
        for index, column in enumerate(evidence.columns):
            if weight := space.channels[column].weight:
                chroma = space.channels[space.names.index(weight)]
                with np.errstate(all="ignore"):
                    ratio = (chroma.high - chroma.low) / np.abs(expected[:, space.names.index(weight)])
                ranges[:, index] *= np.clip(np.nan_to_num(ratio) / (2 * np.pi), 1, 1 / self.precision.share)
        return ranges


def _keep_nearer(best: Match, rows: Indices, other: Match) -> None:
    def rank(match: Match) -> Floats:
        return np.asarray(match.excess.max(axis=1) + HOPELESS * np.isinf(match.gap).any(axis=1))

    miss = rank(other)
    nearer = np.flatnonzero(miss < rank(best)[rows])
    nearer = nearer[np.argsort(-miss[nearer], kind="stable")]  # of a repeated row, the last write stands
    for kept, found in zip(best, other, strict=True):
        kept[rows[nearer]] = found[nearer]
