"""Write a reading as an adapter's expression, and try that on ordinary colours of every hue.

The match is loose, so that a faulty function is still recognised. The looser it is, the more its name must agree,
so that a function which computes something else is never accused.
"""

import re
from collections.abc import Mapping
from enum import IntEnum
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.sampling import Sampler
from colorconform_spec import load
from colorconform_spec.model import Operation, Setting

from .dialects import Dialect
from .matching import Reading
from .probes import ORDINARY, computed, errors, ordinary_rows, spreads_of
from .session import Session
from .shapes import filled
from .vocabulary import Hint

#: As shares of an output's spread: what conventions stay within, what rounding inside the code does, and a gross fault.
_SAME, _CLOSE, _LOOSE = 1.5e-3, 0.012, 0.15
_OF_A_WHITE = {"xyz", "xyy", "lab", "lch", "luv", "lchuv"}


class Likeness(IntEnum):
    SAME = 0
    #: The same on many colours, or in some channel; or close on all.
    PARTLY = 1
    LOOSELY = 2
    NONE = 3


class Confirmed(NamedTuple):
    reading: Reading
    expression: str
    declared: dict[str, Any]
    likeness: Likeness
    error: float
    #: On how many colours it is off, with black, white and other edges among them.
    slips: int
    is_rounded: bool

    @property
    def op(self) -> str:
        return self.reading.guess.op

    @property
    def is_recognised(self) -> bool:
        return _is_recognised(self.likeness, self.reading.hint, load().operations[self.op])


def _is_recognised(likeness: Likeness, hint: Hint, op: Operation) -> bool:
    is_a_family = "_to_" not in op.name and any(param.choices for param in op.params if param.name != "white")
    if (
        (hint.foreign or is_a_family)
        and not hint.is_named
        and op.defaults.keys() - {"white"}
        and not op.route
    ):
        return False  # among so many settings, one may fit by chance
    if likeness == Likeness.SAME or likeness == Likeness.NONE or "L_A" in op.defaults:
        return likeness == Likeness.SAME  # other viewing conditions would look like a fault
    if likeness == Likeness.LOOSELY:
        # Another white is as far off as a gross fault is, and a route is tried under one white alone.
        may_have_another_white = op.route and not _OF_A_WHITE.isdisjoint(op.name.split("_"))
        return hint.agrees and op.defaults.keys() <= {"white"} and not may_have_another_white
    says_nothing_else = not hint.foreign or (
        len(op.output.channels) > 1 and (hint.is_named or not hint.supporting)
    )
    return not hint.contrary and says_nothing_else


def expression_of(dialect: Dialect, reading: Reading, is_whole: bool) -> str:
    source, target = (side.encoding for side in reading.guess[:2])
    op = load().operations[reading.guess.op]

    def number(mark: re.Match[str]) -> str:
        at, half = source.order[int(mark[1])], len(source.order) // 2
        value = f"{'pq'[at // half]}[{at % half}]" if op.input.pair_of else f"v[{at}]"
        return dialect.scaled(
            value, source.units[at], is_whole and source.units[at] * op.input.channels[at].high > 50
        )

    keys = reading.outlet.keys and [reading.outlet.keys[at] for at in np.argsort(target.order)]
    return dialect.read(
        filled(reading.outlet.path, re.sub(r"§(\d+)", number, reading.form.text)), keys or None, target.units
    )


def confirmed(session: Session, reading: Reading) -> Confirmed:
    """Code that takes only whole numbers is given those, and the adapter declares that."""
    found = _tried(session, reading, reading.form.is_whole)
    op = load().operations[reading.guess.op]
    if found.likeness != Likeness.SAME and not reading.form.is_whole and any(_levels(op, reading)):
        whole = _tried(session, reading, True)
        return whole if whole.likeness < found.likeness else found
    return found


def _levels(op: Operation, reading: Reading) -> list[float]:
    """The steps of a grid of whole numbers, in each channel that is counted from 0 to 100 or more."""
    tops = [
        round(unit * channel.high)
        for unit, channel in zip(reading.guess.source.encoding.units, op.input.channels, strict=True)
    ]
    return (
        [top if top > 50 else 0 for top in tops]
        if all(channel.low == 0 for channel in op.input.channels)
        else [0]
    )


@cache
def _rows(name: str, settings: tuple[tuple[str, Setting], ...]) -> tuple[Floats, Mask]:
    """The ordinary ones first; then edges, and real colours of all kinds. And which of them lie beyond sRGB."""
    op = load().operations[name]
    sampler = Sampler(load(), op, {**op.defaults, **dict(settings)})
    others = np.vstack([*(colour for _, colour in sampler.landmarks()[:60]), sampler.sample(40)])
    rows = np.nan_to_num(np.vstack([ordinary_rows(op, dict(settings)), others[sampler.is_core(others)]]))
    return rows, ~sampler.in_srgb(rows) & (np.arange(len(rows)) >= len(ORDINARY))


def _tried(session: Session, reading: Reading, is_whole: bool) -> Confirmed:
    source, target, _ = reading.guess
    op, width = load().operations[reading.guess.op], len(target.names)
    (rows, is_wide), settings = _rows(op.name, source.settings), dict(source.settings)
    declared = _declared(op, settings) | (
        {"outputs": list(target.names)} if target.names != op.output.names else {}
    )
    if is_whole:
        levels, units = _levels(op, reading), np.array(source.encoding.units)
        rows = np.where(np.array(levels) > 0, np.rint(rows * units) / units, rows)
        declared["input_levels"] = levels[0] if len(set(levels)) == 1 else levels
    if "float32" in reading.form.text:
        declared["precision"] = "binary32"
    expression, channels = expression_of(session.dialect, reading, is_whole), op.output.channels[:width]
    got, due = (
        session.run(reading.form.owner, expression, rows, width, {}),
        computed(op.name, rows, settings)[:, :width],
    )
    count, periods = len(ORDINARY), np.array([channel.period for channel in channels])
    spreads = spreads_of(channels, due[:count])
    gaps = np.where(np.isfinite(due), errors(got, due, periods, spreads), 0)
    steps = _steps(got[:count] * target.encoding.units)
    beyond = gaps - steps / target.encoding.units / spreads
    likeness, is_off = (
        _likeness(beyond[:count], got[:count], due[:count], periods),
        beyond.max(axis=1) > 2 * _CLOSE,
    )
    # Code that stores its colours as sRGB cannot be asked about others.
    if (
        likeness <= Likeness.PARTLY
        and is_wide.sum() > 5
        and is_off[is_wide].mean() > max(0.15, 3 * is_off[~is_wide].mean())
    ):
        declared["gamut"], is_off = "srgb", is_off & ~is_wide
    error = float(np.median(gaps[:count].max(axis=1)))
    return Confirmed(reading, expression, declared, likeness, error, int(is_off.sum()), bool(steps.any()))


def _declared(op: Operation, settings: Mapping[str, Setting]) -> dict[str, Any]:
    fixed = {key: value for key, value in settings.items() if value != op.defaults[key] and key != "white"}
    return {"fixed": fixed} if fixed else {}


def _steps(raw: Floats) -> Floats:
    """For each output, the most that rounding to whole numbers or a few decimals has moved it. It may have been cut."""
    steps = np.zeros(raw.shape[1])
    for step in (1e-3, 1e-2, 1e-1, 1.0):
        is_on_it = (np.abs(np.nan_to_num(raw) / step - np.rint(np.nan_to_num(raw) / step)) < 1e-6).all(axis=0)
        steps[is_on_it & (np.abs(np.nan_to_num(raw)).max(axis=0) > 10 * step)] = step
    return steps


def _likeness(gaps: Floats, got: Floats, due: Floats, periods: Floats) -> Likeness:
    worst, same_channels = gaps.max(axis=1), (gaps <= _SAME).mean(axis=0) >= 0.9
    if (worst <= _SAME).mean() >= 0.9:
        return Likeness.SAME
    with np.errstate(all="ignore"):
        ratios = got / due
        factors = np.median(ratios, axis=0)
        is_scaled = ((np.abs(ratios / factors - 1) < 0.02).mean(axis=0) > 0.7) & (
            np.abs(factors - 1) > np.where(periods, 0.03, 0.1)
        )
    if (
        is_scaled.any() or np.isnan(got).any(axis=1).mean() > 0.5
    ):  # units that are not usual, or another shape of argument
        return Likeness.NONE
    if (
        (worst <= _SAME).mean() >= 0.25
        or (worst <= _CLOSE).mean() >= 0.8
        or (same_channels.any() and np.median(worst) <= 0.04)
    ):
        return Likeness.PARTLY
    limit = _LOOSE if len(same_channels) > 1 else _LOOSE / 3
    return Likeness.LOOSELY if np.median(worst) <= limit or same_channels.sum() >= 2 else Likeness.NONE
