"""One claim of a table: that these columns follow from those, by an operation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Indices, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.cases import Cases
from colorconform_reference.compiler import Program, compile_operation
from colorconform_reference.floats import Values
from colorconform_spec.model import Channel, Operation, Spec

from ...judge.evidence import Evidence
from ...judge.precision import EXACT, Precision
from ..limits import AGREEING, ALLOWANCE, CHUNK_VALUES, SPREADSHEET_NOISE, TRIAL_ROWS
from ..readers.headers import Column

#: The most inputs whose rounding is followed one by one. A spectrum's all push the same way.
_FEW = 10


class ScaledColumn(NamedTuple):
    """A column in the suite's units."""

    column: Column
    factor: float = 1
    #: The standard deviations, if its values are averages.
    spread: Column | None = None
    #: It stands in for a value that the table does not have, which may be off by this share of it.
    doubt: float = 0

    def values(self, rows: Indices) -> Floats:
        return self.column.numbers.values[rows] / self.factor

    def slack(self, rows: Indices, channel: Channel) -> Floats:
        numbers = self.column.numbers
        slack = numbers.slack[rows] / self.factor * (not numbers.in_full) + self.doubt * np.abs(
            self.values(rows)
        )
        # Whole numbers from 0 to 1 are the ends of the range, and not all of it.
        is_ends = numbers.saved == "0 decimals" and (span := channel.high - channel.low) * self.factor < 10
        return np.minimum(slack, 0.005 * span) if is_ends else slack


class Trial(NamedTuple):
    """How near a relation comes, on a few rows and with no search for conventions."""

    #: The share of rows that agree with their inputs taken as exact, and taken as rounded.
    exactly: float
    share: float
    #: Decades beyond its rounding that the average output lies.
    excess: float
    #: The mean error over its tolerance, which tells the forms of one white apart.
    tightness: float
    #: The typical error and tolerance, as shares of the range.
    error: float
    width: float

    @property
    def agrees(self) -> bool:
        return self.share >= AGREEING


@dataclass(frozen=True, eq=False)
class Relation:
    spec: Spec
    op: Operation
    inputs: Sequence[ScaledColumn]
    outputs: Mapping[str, ScaledColumn]
    #: The distinct settings of the parameters, and which of them each row of the table has.
    settings: tuple[Settings, ...]
    group: Indices = field(repr=False)

    @cached_property
    def channels(self) -> list[Channel]:
        return [self.op.output.channels[self.op.output.names.index(name)] for name in self.outputs]

    @cached_property
    def spans(self) -> Floats:
        return np.array([each.high - each.low for each in self.channels])

    @cached_property
    def rows(self) -> Indices:
        """Those with a number for each input, and anything at all for each output."""
        known = [np.abs(each.column.numbers.values) < 1e300 for each in self.inputs]
        return np.flatnonzero(
            np.all([*known, *(~each.column.numbers.blank for each in self.outputs.values())], axis=0)
        )

    def spread(self, count: int) -> Indices:
        places = np.linspace(0, len(self.rows) - 1, min(count, len(self.rows))).astype(int)
        return np.asarray(self.rows[np.unique(places)])

    def chunks(self, rows: Indices) -> Iterator[Indices]:
        size = max(1, CHUNK_VALUES // len(self.inputs))
        return (rows[start : start + size] for start in range(0, len(rows), size))

    def batch(self, rows: Indices) -> Batch:
        inputs = np.column_stack([each.values(rows) for each in self.inputs])
        return Batch(self.op.params, inputs, self.settings, self.group[rows])

    def got(self, rows: Indices) -> Floats:
        return np.column_stack([each.values(rows) for each in self.outputs.values()])

    def slack(self, rows: Indices) -> Floats:
        pairs = zip(self.outputs.values(), self.channels, strict=True)
        return np.column_stack([term.slack(rows, channel) for term, channel in pairs])

    def due(self, batch: Batch, program: Program | None = None) -> Floats:
        outputs = (program or compile_operation(self.spec, self.op.name)).outputs
        return Values(batch).table(tuple(outputs[self.op.output.names.index(name)] for name in self.outputs))

    def apart(self, one: Floats, other: Floats) -> Floats:
        return distance(one, other, np.array([each.period for each in self.channels]))

    def carried(self, rows: Indices) -> Floats:
        """How far the rounding of the inputs can move each output.

        Each input is moved to the ends of its cell, and then all together to the corners that those moves
        point to. Where that shows the operation to bend within the cell, as a hue does by grey, it is doubled.
        The result of an average differs from the average of the results by the bend over its spread.
        """
        batch = self.batch(rows)
        pairs = zip(self.inputs, self.op.input.channels, strict=True)
        slack, due = np.column_stack([term.slack(rows, channel) for term, channel in pairs]), self.due(batch)

        def moved(by: Floats) -> Floats:
            change = self.due(Batch(batch.params, batch.inputs + by, batch.settings, batch.group)) - due
            for at, channel in enumerate(self.channels):
                if turn := channel.period:
                    change[:, at] = (change[:, at] + turn / 2) % turn - turn / 2
            return np.nan_to_num(change, nan=0, posinf=0, neginf=0)

        if not slack.any():
            return np.zeros_like(due)
        if len(self.inputs) > _FEW:  # X, Y and Z rise together, and a* and b* set them against each other
            blue = np.arange(len(self.inputs)) / len(self.inputs)
            ways = [np.ones_like(blue), np.sign(blue - 0.32), np.sign(np.abs(blue - 0.39) - 0.11)]
            return 1.3 * np.max([np.abs(moved(slack * way)) for way in ways], axis=0)  # type: ignore[no-any-return]
        up, down = (
            np.array([moved(sign * slack * axis) for axis in np.eye(len(self.inputs))]) for sign in (1, -1)
        )
        straight = np.maximum(np.abs(up), np.abs(down)).sum(axis=0)
        corner = np.zeros_like(due)
        for at in range(len(self.outputs)):
            way = slack * np.where(up[:, :, at] >= down[:, :, at], 1, -1).T
            corner[:, at] = np.maximum(np.abs(moved(way)), np.abs(moved(-way)))[:, at]
        bends = np.abs(up + down).sum(axis=0) + np.abs(corner - straight) > straight / 4
        carried = np.maximum(straight, corner) * (1 + bends)
        for term, axis in zip(self.inputs, np.eye(len(self.inputs)), strict=True):
            if term.spread:
                by = np.nan_to_num(term.spread.numbers.values[rows, None]) / term.factor * axis
                carried += np.abs(moved(by) + moved(-by)) / 2
        return np.asarray(carried)

    @cached_property
    def trial(self) -> Trial:
        if not len(rows := self.spread(TRIAL_ROWS)):
            return Trial(0, 0, np.inf, np.inf, np.inf, np.inf)
        with np.errstate(all="ignore"):
            got, due = self.got(rows), self.due(self.batch(rows))
            if self.op.output.is_gamut:  # into which it may have been clipped
                due = np.clip(
                    due, [each.low for each in self.channels], [each.high for each in self.channels]
                )
            gap = np.minimum(self.apart(got, due), self.apart(got, self.due(self.batch(rows)))) / self.spans
            own = self.slack(rows) / self.spans + 1e-14
            both = own + self.carried(rows) / self.spans
            exactly, share = (float((gap <= each + ALLOWANCE).all(axis=1).mean()) for each in (own, both))
            excess = np.log10(np.clip(gap / both, 1, 1e17))
            # A few wrong rows must not choose the reading.
            typical = np.sort(excess.mean(axis=1))[: -(-9 * len(rows) // 10)].mean()
            return Trial(
                exactly,
                share,
                float(typical),
                float(np.minimum(gap / both, 3).mean()),
                float(np.median(np.minimum(gap, 9).mean(axis=1))),
                float(np.median(both)),
            )

    def evidence(self, cases: Cases, rows: Indices, carried: Floats | float = 0) -> Evidence:
        """Rounding is allowed for as the step of each output, whichever end of the operation it was at."""
        terms = [*self.outputs.values(), *(self.inputs if np.any(carried) else ())]
        saved = dict.fromkeys(each.column.numbers.saved for each in terms if not each.column.numbers.in_full)
        precision = Precision(per_cell=True, grid_name=" and ".join(saved)) if saved else EXACT
        steps = 2 * (self.slack(rows) + carried) if saved else None
        return Evidence(
            self.spec,
            self.op,
            cases,
            tuple(self.outputs),
            self.got(rows),
            {},
            precision,
            steps,
            SPREADSHEET_NOISE,
        )
