"""What a candidate answered, and how well a form of the equations accounts for it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np

from colorconform_reference.batch import Batch, Floats, Indices, Mask, Settings
from colorconform_reference.bounds import (
    BINARY32,
    BINARY64,
    Answers,
    Errors,
    answers,
    distance,
    other_answers,
)
from colorconform_reference.cases import Cases
from colorconform_reference.compiler import Program, compile_operation
from colorconform_reference.floats import Values
from colorconform_spec.model import Operation, Spec

Limit: TypeAlias = Literal["binary64", "rounding", "binary32", "range"]
Names: TypeAlias = tuple[str, ...]

#: The coarsest limit, as a share of an output's nominal range.
RANGE_SHARE = 1e-4
#: An error this many times its tolerance is as wrong as can be.
_HOPELESS = 1e17


class Match(NamedTuple):
    """For each row, the acceptable answer nearest to the candidate's."""

    expected: Floats
    tolerance: Floats
    gap: Floats

    @property
    def excess(self) -> Floats:
        """Each error over its tolerance; at most 1 where it is acceptable."""
        with np.errstate(all="ignore"):
            return np.where(self.gap == 0, 0, np.fmin(self.gap / self.tolerance, _HOPELESS))

    @property
    def ok(self) -> Mask:
        return np.asarray((self.gap <= self.tolerance).all(axis=1))

    def score(self, scale: Floats) -> float:
        """By how many decades of `scale` the average output misses; 0 when all fit."""
        with np.errstate(all="ignore"):
            decades = np.log10(np.clip(np.nan_to_num(self.gap / scale, nan=_HOPELESS), 1.5, _HOPELESS))
        return float(np.where(self.gap <= self.tolerance, 0, decades).mean())


@dataclass(frozen=True)
class Evidence:
    spec: Spec
    op: Operation
    cases: Cases
    #: The outputs that the candidate gives, and their values.
    names: Names
    got: Floats
    #: Messages by case id, where the candidate raised.
    raised: dict[str, str] = field(default_factory=dict)
    #: How far the candidate's own rounding may have moved each output, and a name for that.
    rounding: Floats | None = None
    rounding_name: str = ""
    #: The relative error of numbers that have been through a spreadsheet.
    noise: float = 0

    def __len__(self) -> int:
        return len(self.got)

    def take(self, mask: Mask) -> Self:
        rounding = self.rounding if self.rounding is None or self.rounding.ndim == 1 else self.rounding[mask]
        return replace(self, cases=self.cases.take(mask), got=self.got[mask], rounding=rounding)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """All the rows of one candidate's answers to one operation."""
        settings: list[Settings] = []
        for part in parts:
            settings += [each for each in part.batch.settings if each not in settings]
        groups = [
            np.array([settings.index(each) for each in part.batch.settings])[part.batch.group]
            for part in parts
        ]
        cases = Cases(
            Batch(
                parts[0].batch.params,
                np.vstack([part.batch.inputs for part in parts]),
                tuple(settings),
                np.concatenate(groups),
            ),
            [each for part in parts for each in part.cases.ids],
            [each for part in parts for each in part.cases.tags],
            np.concatenate([part.cases.core for part in parts]),
        )
        raised = {key: message for part in parts for key, message in part.raised.items()}
        return replace(parts[0], cases=cases, got=np.vstack([part.got for part in parts]), raised=raised)

    @property
    def batch(self) -> Batch:
        return self.cases.batch

    @cached_property
    def columns(self) -> list[int]:
        return [self.op.output.names.index(name) for name in self.names]

    @cached_property
    def periods(self) -> Floats:
        return np.array([self.op.output.channels[column].period for column in self.columns])

    @cached_property
    def spans(self) -> Floats:
        channels = self.op.output.channels
        return np.array([channels[column].high - channels[column].low for column in self.columns])

    @cached_property
    def steps(self) -> list[float]:
        """For each output, the spacing of the grid that all its values lie on, or 0 if there is none."""

        def spacing(column: Floats) -> float:
            gaps = np.diff(np.unique(column[np.isfinite(column)]))
            gaps = gaps[gaps > 1e-13 * gaps.sum()]
            if len(gaps) < 30 or (step := float(gaps.min())) < 1e-6 * gaps.sum():
                return 0
            return step if (np.abs(gaps / step - np.rint(gaps / step)) < 0.1).all() else 0

        return [spacing(column) for column in self.got.T]

    @cached_property
    def values(self) -> Values:
        return Values(self.batch)

    @cached_property
    def _errors(self) -> dict[float, Errors]:
        return {unit: Errors(self.values, unit, self.noise) for unit in (BINARY64, BINARY32)}

    @property
    def limits(self) -> list[Limit]:
        """From the finest to the coarsest."""
        return (
            ["binary64", "binary32", "range"]
            if self.rounding is None
            else ["binary64", "rounding", "binary32", "range"]
        )

    @property
    def finest(self) -> Limit:
        """The finest limit that the candidate can be expected to meet."""
        return "binary64" if self.rounding is None else "rounding"

    def limit_name(self, limit: Limit) -> str:
        return {"rounding": self.rounding_name, "range": "1e-4 of the range"}.get(limit, limit)

    def program(self, alterations: Names = ()) -> Program:
        return compile_operation(self.spec, self.op.name, alterations)

    def predicted(self, alterations: Names) -> tuple[Floats, Floats]:
        """The outputs and their binary64 bounds, with no regard to close branches."""
        _, expected, tolerance = answers(self.program(alterations), self._errors[BINARY64])
        return expected[:, self.columns], tolerance[:, self.columns]

    def match(self, form: Names | Program = (), limit: Limit = "binary64", hasty: bool = False) -> Match:
        """Compare with one form of the equations. `hasty` skips close branches when most rows miss anyway."""
        program = form if isinstance(form, Program) else self.program(form)
        unit, rows = BINARY64 if limit in ("binary64", "rounding") else BINARY32, np.arange(len(self))
        certified = self.cases.certified if form == () and limit == "binary64" and not self.noise else None
        first = Answers(rows, *certified) if certified else answers(program, self._errors[unit])
        best = self._compare(first, limit, nan_is_an_answer=True)
        missed = np.flatnonzero(~best.ok)
        if not len(missed) or (hasty and len(missed) > max(len(self) // 3, 30)):
            return best
        if certified:  # a golden file rounds its answers, so the evaluator's own may be the nearer
            self._keep_nearer(best, rows, self._compare(answers(program, self._errors[unit]), limit, False))
        # A library that rounds its outputs may round a colour on the way in too, and so cross a jump.
        doubt = RANGE_SHARE if limit == "range" and self.rounding is not None else 0
        for other in other_answers(program, self.batch.take(missed), unit, self.noise, doubt=doubt):
            other = other._replace(rows=missed[other.rows])
            self._keep_nearer(best, other.rows, self._compare(other, limit, program.predicts_nan))
        return best

    def _compare(self, answer: Answers, limit: Limit, nan_is_an_answer: bool) -> Match:
        got, expected = self.got[answer.rows], answer.expected[:, self.columns]
        tolerance = answer.tolerance[:, self.columns]
        if self.noise:
            tolerance = tolerance + self.noise * np.abs(expected)
        if limit == "range":
            tolerance = np.maximum(tolerance, self._range_slack(answer.expected))
        if limit != "binary64" and self.rounding is not None:
            tolerance = tolerance + (self.rounding if self.rounding.ndim == 1 else self.rounding[answer.rows])
        gap = distance(got, expected, self.periods)
        no_value = ~np.isfinite(expected)
        gap[np.isinf(tolerance) & ~no_value] = 0
        if no_value.any():
            tolerance[no_value] = 0
            if nan_is_an_answer:  # an exception takes its whole row with it
                gap[no_value & ~np.isfinite(got)] = 0
                gap[no_value.any(axis=1) & np.isnan(got).all(axis=1)] = 0
        return Match(expected, tolerance, gap)

    def _range_slack(self, expected: Floats) -> Floats:
        """A share of each range; for a hue, the angle that moves the colour by that share of chroma."""
        slack = np.tile(RANGE_SHARE * self.spans, (len(expected), 1))
        space = self.op.output
        for index, column in enumerate(self.columns):
            if weight := space.channels[column].weight:
                chroma = space.channels[space.names.index(weight)]
                with np.errstate(all="ignore"):
                    ratio = (chroma.high - chroma.low) / np.abs(expected[:, space.names.index(weight)])
                slack[:, index] *= np.clip(ratio / (2 * np.pi), 1, 1 / RANGE_SHARE)
        return slack

    @staticmethod
    def _keep_nearer(best: Match, rows: Indices, other: Match) -> None:
        miss = other.excess.max(axis=1)
        nearer = np.flatnonzero(miss < best.excess.max(axis=1)[rows])
        nearer = nearer[np.argsort(-miss[nearer], kind="stable")]  # of a repeated row, the last write stands
        for kept, found in zip(best, other, strict=True):
            kept[rows[nearer]] = found[nearer]
