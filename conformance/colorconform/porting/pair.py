"""Two candidates asked the same questions, and whether their answers differ by more than rounding."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.bounds import ANY_NUMBER, distance
from colorconform_reference.cases import Cases
from colorconform_spec.model import Channel, choice_name

from ..judge.comparison import Comparison
from ..judge.evidence import Evidence
from ..judge.precision import EXACT, UNITS, Precision
from ..judge.probes.domain import Domain
from ..judge.probes.subject import Subject, declared_precision, unnamed_cases
from ..judge.study import NothingToJudge, Study

#: Rounding may move an input by so many units of its arithmetic, as in the error bound, and an answer that
#: no known form gives by so many of its own size.
_NUDGE, _OWN_ROUNDING = 8, 64
#: Nudged copies of an input that are asked, and the most rows that are given this second look.
_COPIES, _LOOKED_AT = 24, 300


class BothAnswers(NamedTuple):
    """To the same cases, in the same outputs."""

    original: Evidence
    port: Evidence

    def take(self, rows: Mask) -> "BothAnswers":
        return BothAnswers(self.original.take(rows), self.port.take(rows))


class Gaps(NamedTuple):
    #: By output: how far apart they are, and how far their rounding may set them.
    gap: Floats
    allowed: Floats

    @property
    def excess(self) -> Floats:
        with np.errstate(all="ignore"):
            return np.asarray(np.nan_to_num(self.gap / self.allowed, nan=0, posinf=np.inf).max(axis=1))


@dataclass(frozen=True)
class Pair:
    original: Study
    port: Study

    @cached_property
    def subjects(self) -> tuple[Subject, Subject]:
        """As each has declared itself: a grid or a range that only one has is a difference."""
        one, other = (each.subject for each in (self.original, self.port))
        fixed = {**other.fixed, **one.fixed}
        first, second = (
            replace(each, domain=Domain.declared(each.candidate.spec, each.op, each.declared), fixed=fixed)
            for each in (one, other)
        )
        return first, second

    @cached_property
    def names(self) -> tuple[str, ...]:
        one, other = (each.assessment.evidence.names for each in (self.original, self.port))
        if not (names := tuple(name for name in one if name in other)):
            raise NothingToJudge("They have no output in common")
        return names

    def for_both(self, cases: Cases) -> Cases:
        for each in self.subjects:
            choices = each.declared.choices or {}
            offered = [
                all(choice_name(settings[key]) in choices[key] for key in choices)
                for settings in cases.batch.settings
            ]
            cases = each.domain.fitted(cases.take(np.array(offered)[cases.batch.group]))
        return cases

    def ask(self, cases: Cases) -> BothAnswers:
        return BothAnswers(*(self.common(each.ask(cases)) for each in self.subjects))

    def common(self, evidence: Evidence) -> Evidence:
        got = evidence.got[:, [evidence.names.index(name) for name in self.names]]
        return replace(evidence, names=self.names, got=got, precision=EXACT)

    @cached_property
    def precision(self) -> Precision:
        """The coarser arithmetic of the two, and the noise of an original that goes by way of another space."""
        studies = (self.original, self.port)
        width = max((each.subject.precision.arithmetic for each in studies), key=UNITS.__getitem__)
        is_noisy = self.original.assessment.account.precision.leeway == "noise"
        return Precision(width, leeway="noise" if is_noisy else "none")

    def gaps(self, answers: BothAnswers) -> Gaps:
        """Each may be off by the error bound of the equations that the original computes."""
        one, other = answers
        match = Comparison(one).as_written(self.original.assessment.account.at(self.precision))
        # Where an output is open, any two numbers agree, but a number and NaN do not.
        bound = np.minimum(np.nan_to_num(match.tolerance, nan=np.inf), ANY_NUMBER / 4)
        own = (
            _OWN_ROUNDING
            * UNITS[self.precision.arithmetic]
            * np.abs(np.nan_to_num(one.got, posinf=0, neginf=0))
        )
        if self._has_own_constants.any():
            bound = np.where(self._has_own_constants & _open_cells(one), 0, bound)
        gap, allowed = (
            _apart(one, other.got, other.did_raise),
            2 * bound + own + self._declared_rounding(answers),
        )
        # A hue of −90 is not 270 to a caller. But at either end of the range, rounding decides which end it is.
        at_an_end = distance(match.expected, np.zeros_like(gap), one.periods / 2) <= allowed
        around = distance(one.got, other.got, one.periods)
        return Gaps(
            np.where(at_an_end & (one.periods > 0) & np.isfinite(gap), np.fmin(around, gap), gap), allowed
        )

    @cached_property
    def _has_own_constants(self) -> Mask:
        """By output: whether each gives one fixed number wherever it is undefined. Anything else there is noise."""

        def is_fixed(study: Study) -> list[bool]:
            evidence = self.common(study.assessment.evidence)
            given = (
                column[rows] for column, rows in zip(evidence.got.T, _open_cells(evidence).T, strict=True)
            )
            return [len(values) > 2 and bool((values == values[0]).all()) for values in given]

        return np.asarray(np.all([is_fixed(self.original), is_fixed(self.port)], axis=0))

    def is_clamped(self, answers: BothAnswers) -> Mask:
        """The rows on which one of them gives what the other does with its inputs or its outputs held to their ranges."""
        op, batch = answers.original.op, answers.original.batch

        def clipped(values: Floats, channels: Sequence[Channel]) -> Floats:
            ends = [
                (-np.inf, np.inf) if channel.period else (channel.low, channel.high) for channel in channels
            ]
            return np.asarray(np.clip(values, *np.array(ends).T))

        inside = self.ask(unnamed_cases(replace(batch, inputs=clipped(batch.inputs, op.input.channels))))
        outputs = [op.output.channels[column] for column in answers.original.columns]
        allowed, found = self.gaps(answers).allowed + 1e-9, np.zeros(len(batch), bool)
        for mine, theirs, theirs_inside in zip(answers, answers[::-1], inside[::-1], strict=True):
            for clamped in (clipped(theirs.got, outputs), theirs_inside.got):
                found |= (np.abs(mine.got - clamped) <= allowed).all(axis=1) & np.isfinite(theirs.got).all(
                    axis=1
                )
        return found

    def _declared_rounding(self, answers: BothAnswers) -> Floats:
        """A step of the coarser grid, if they declare different ones. On one grid they must round alike."""
        steps = []
        for subject, evidence in zip(self.subjects, answers, strict=True):
            got = np.zeros((len(evidence), len(subject.channels)))
            columns = [[each.name for each in subject.channels].index(name) for name in self.names]
            got[:, columns] = evidence.got
            steps.append(declared_precision(subject.declared, subject.channels).step_sizes(got)[:, columns])
        # A side that has not declared a grid may have one all the same.
        seen = [each.subject.precision for each in (self.original, self.port)]
        is_one_grid = seen[0].rounds_outputs and seen[0].grid_name == seen[1].grid_name
        return np.where(
            np.isclose(steps[0], steps[1], atol=0) | bool(is_one_grid), 0, (steps[0] + steps[1]) / 2
        )

    @np.errstate(all="ignore")
    def differing(self, answers: BothAnswers) -> Mask:
        gaps = self.gaps(answers)
        rows = np.asarray(gaps.excess > 1)
        # With so many apart, a few that are too close to call change nothing.
        if 0 < rows.sum() <= _LOOKED_AT:
            rows[rows] = ~self._too_close_to_call(answers.take(rows), gaps.allowed[rows])
        return rows

    def _too_close_to_call(self, answers: BothAnswers, allowed: Floats) -> Mask:
        """Whether each gives the other's answer when the inputs move by rounding alone, as on a jump."""
        batch, random = answers.original.batch, np.random.RandomState(0)
        nudges = random.uniform(-1, 1, (_COPIES, 1, batch.inputs.shape[1]))
        nudges[:2] = np.array([-1, 1])[:, None, None]
        inputs = batch.inputs * (1 + _NUDGE * UNITS[self.precision.arithmetic] * nudges)
        nudged = Batch(batch.params, np.vstack(list(inputs)), batch.settings, np.tile(batch.group, _COPIES))
        again, reached = self.ask(unnamed_cases(nudged)), []
        for theirs, mine in zip(reversed(answers), again, strict=True):
            parts = zip(np.split(mine.got, _COPIES), np.split(mine.did_raise, _COPIES), strict=True)
            reached.append(
                np.any([_apart(theirs, *part) <= 2 * allowed for part in parts], axis=0).all(axis=1)
            )
        return np.asarray(np.all(reached, axis=0) | self._on_either_side(answers))

    def _on_either_side(self, answers: BothAnswers) -> Mask:
        """Whether the original's own equations allow both answers, on a branch that rounding decides."""
        account, (one, other) = self.original.assessment.account, answers
        first, second = (Comparison(each).match(account.at(self.precision)) for each in answers)
        branches = distance(first.expected, second.expected, one.periods) > np.minimum(
            first.tolerance, second.tolerance
        )
        both = (
            first.ok
            & second.ok
            & (branches | (first.bounded != second.bounded) | ~np.isfinite(one.got + other.got)).any(axis=1)
        )
        # NaN for a number is a difference, unless it is a fault of both that strikes by the last bit.
        faults = account.of_standing(one.spec, "defect")
        is_shared = bool(faults) and faults == self.port.assessment.account.of_standing(one.spec, "defect")
        return np.asarray(both & (is_shared | (np.isfinite(one.got) == np.isfinite(other.got)).all(axis=1)))


def _open_cells(evidence: Evidence) -> Mask:
    return Comparison(replace(evidence, got=np.full_like(evidence.got, np.nan))).as_written().undefined


def _apart(evidence: Evidence, got: Floats, did_raise: Mask) -> Floats:
    """One language raises where another gives NaN or infinity, so all three count as no answer."""
    lost, also_lost = ~np.isfinite(evidence.got), ~np.isfinite(got)
    gap = np.where(lost & also_lost, 0, np.abs(evidence.got - got))
    gap[lost != also_lost] = np.inf
    gap[(evidence.did_raise | did_raise) & lost.any(axis=1) & also_lost.any(axis=1)] = 0
    return gap
