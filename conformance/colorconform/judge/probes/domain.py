"""The inputs that a candidate can be asked: a grid, a range and a gamut, each declared or found."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.cases import Cases, case_id
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec.model import Operation, Spec

from ...declarations import Declaration
from ..impact import applied


@dataclass(frozen=True)
class Grid:
    """The values that it can tell apart."""

    #: For each input, the step or 0, a value on the grid, and whether others are cut down to it.
    steps: tuple[float, ...] = ()
    origins: tuple[float, ...] = ()
    truncates: tuple[bool, ...] = ()
    #: Whether it cuts a negative value downwards, and not towards zero.
    floors: bool = False
    half: bool = False
    #: An operation from sRGB, if it stores each colour as 8-bit sRGB.
    via: str = ""

    def __bool__(self) -> bool:
        return any(self.steps) or self.half or bool(self.via)

    def snapped(self, spec: Spec, inputs: Floats) -> Floats:
        with np.errstate(all="ignore"):
            if self.via:
                via = spec.operations[self.via]
                rgb = applied(spec, via.inverse, inputs.reshape(-1, len(via.output.names)))
                inside = (np.abs(rgb - 0.5) < 0.5 + 1 / 510).all(axis=1, keepdims=True)
                stored = applied(spec, self.via, np.rint(255 * rgb) / 255).round(12) + 0.0
                return np.where(inside, stored, np.nan).reshape(inputs.shape)
            if self.half:
                return inputs.astype(np.float16).astype(np.float64)
            if not self.steps:
                return inputs
            # A quotient, as 3/255 is the value that a person means, and 3*(1/255) may not be.
            per_unit, origins = 1 / np.array(self.steps), np.array(self.origins)
            per_unit = np.where(
                np.isclose(per_unit, np.rint(per_unit), rtol=1e-12), np.rint(per_unit), per_unit
            )
            on_grid = origins + np.rint((inputs - origins) * per_unit) / per_unit
            return np.where(np.array(self.steps) > 0, on_grid, inputs) + 0.0

    def sent(self, inputs: Floats, top: Floats) -> Floats:
        """A value on the grid may be truncated to the step below, so it is sent a little above."""
        if not any(self.truncates):
            return inputs
        lift = np.array(self.steps) * self.truncates * (inputs != 0 if self.floors else np.sign(inputs)) / 4
        return np.where(inputs == top, inputs, inputs + lift)


@dataclass(frozen=True)
class Domain:
    spec: Spec
    op: Operation
    grid: Grid = Grid()
    #: For each input, the least and the greatest value.
    ranges: tuple[tuple[float, float], ...] = ()
    srgb_only: bool = False

    @classmethod
    def declared(cls, spec: Spec, op: Operation, declared: Declaration) -> Self:
        channels, grid = op.input.channels, Grid()
        ranges = tuple(declared.input_range or ())
        ranges *= len(channels) // max(len(ranges), 1)  # one colour's serve for both of a pair
        if declared.input_levels is not None:
            levels = np.resize(np.array(declared.input_levels, np.float64), len(channels)).tolist()
            steps = tuple(
                (each.high - each.low) / n if n else 0 for each, n in zip(channels, levels, strict=True)
            )
            grid = Grid(steps, tuple(each.low for each in channels))
            if op.input.is_gamut and not ranges:  # there are no levels beyond its ends
                ranges = tuple((each.low, each.high) for each in channels)
        elif any(each.is_whole for each in channels):
            grid = Grid(tuple(float(each.is_whole) for each in channels), (0.0,) * len(channels))
            ranges = ranges or tuple((each.low, each.high) for each in channels)
        elif declared.precision == "binary16":
            grid = Grid(half=True)
        return cls(spec, op, grid, ranges, bool(declared.gamut))

    def allows(self, batch: Batch) -> Mask:
        allowed = np.asarray(np.isfinite(batch.inputs).all(axis=1))
        if self.ranges:
            low, high = np.array(self.ranges).T
            allowed &= ((batch.inputs >= low) & (batch.inputs <= high)).all(axis=1)
        return allowed & by_setting(self.spec, self.op, batch, Sampler.in_srgb) if self.srgb_only else allowed

    def real(self, batch: Batch) -> Mask:
        return self.allows(batch) & by_setting(self.spec, self.op, batch, Sampler.is_real)

    def snapped(self, batch: Batch) -> Batch:
        return replace(batch, inputs=self.grid.snapped(self.spec, batch.inputs)) if self.grid else batch

    def fitted(self, cases: Cases) -> Cases:
        """The cases moved onto its grid, less those that it does not take. One that moves gets a new id."""
        if self.grid:
            batch = self.snapped(cases.batch)
            moved = (batch.inputs != cases.batch.inputs).any(axis=1)
            ids = [
                case_id(self.op.name, batch.settings[group], row) if is_moved else old
                for old, is_moved, group, row in zip(
                    cases.ids, moved, batch.group, batch.inputs.tolist(), strict=True
                )
            ]
            # The nearest point of the grid to a real colour stands for it, though it lie a hair outside.
            low, high = ([getattr(each, end) for each in self.op.input.channels] for end in ("low", "high"))
            in_range = ((batch.inputs >= low) & (batch.inputs <= high)).all(axis=1)
            core = (cases.core & in_range) | by_setting(self.spec, self.op, batch, Sampler.is_core)
            cases = Cases(batch, ids, cases.tags, core).take(np.sort(np.unique(ids, return_index=True)[1]))
        return cases.take(self.allows(cases.batch))
