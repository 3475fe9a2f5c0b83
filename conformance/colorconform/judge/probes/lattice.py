"""Read a candidate's precision off its outputs: their float width, their grid, and where they are clipped."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.bounds import BINARY32, BINARY64
from colorconform_reference.quantisation import Cut
from colorconform_spec.model import Channel

from ..precision import Arithmetic, Precision
from ..thresholds import FULL_IMPACT, MATTERS, RANGE_END_DIGITS

#: A grid is believed only of this many different outputs, so that a constant is not taken for a coarse one.
_FEWEST_VALUES = 8
#: How far off its grid a value may be, in steps, for the adapter's change of units.
_MISS = 1e-3
#: Beyond this many significant digits, rounding is no coarser than binary64's own noise.
_MOST_DIGITS = 13
#: Rounding errs evenly, so truncation is believed when this share of errors lie to its side.
_ONE_SIDED = 0.97
#: What an adapter multiplies or divides by to reach the suite's units.
_UNIT_FACTORS = (1, 100, 255, 1 / 100, 1 / 360, np.pi / 180)
#: More outputs than this are a spectrum, and are not listed one by one.
_MANY = 10
_ROUNDED: Cut = "rounded"
_BITS = (4, 5, 6, 8, 10, 12, 14, 15, 16)


def precision_of(got: Floats, due: Floats, channels: Sequence[Channel]) -> Precision:
    """From the answers to ordinary colours. A grid on which the values due lie too is no sign of rounding."""
    arithmetic = _width(got, due)
    steps = [_step(column, channel) for column, channel in zip(got.T, channels, strict=True)]
    rounded = {
        step
        for step, right, channel in zip(steps, due.T, channels, strict=True)
        if not _lies_on(right, step, channel)
    }
    steps = [
        step if step in rounded else _hidden_step(right, channel, step, rounded)
        for step, right, channel in zip(steps, due.T, channels, strict=True)
    ]
    finite = np.where(np.isfinite(got), got, 0)
    found = Precision(arithmetic, digits=0 if _digits(due) else _digits(got), half=arithmetic == "binary16")
    # Values on a uniform grid have few digits too, and the reverse. The coarser account is the true one.
    floating = found.step_sizes(finite)
    is_still = np.ptp(finite, axis=0) == 0
    if any(steps) and ((np.array(steps) >= floating.max(axis=0)) | is_still).all():
        found = Precision("binary64" if floating.any() and found.half else arithmetic)
    elif floating.any():
        steps = [
            step * (step >= typical) for step, typical in zip(steps, np.median(floating, axis=0), strict=True)
        ]
    if all(steps) and arithmetic == "binary32" and min(steps) > 1e-3:
        found = replace(found, arithmetic="binary64")  # whole numbers fit binary32 too
    return with_steps(found, steps, channels)


def with_late_steps(precision: Precision, got: Floats, due: Floats, channels: Sequence[Channel]) -> Precision:
    """With a grid for alpha, if it has none yet and these further answers show one."""
    steps = list(precision.steps or np.zeros(len(channels)))
    for index, channel in enumerate(channels):
        if channel.name == "alpha" and not steps[index] and not (precision.digits or precision.half):
            step = _step(got[:, index], channel)
            steps[index] = 0 if _lies_on(due[:, index], step, channel) or step < _MISS / 100 else step
    if steps == list(precision.steps or np.zeros(len(channels))):
        return precision
    stepped = with_steps(precision, steps, channels)
    return with_cuts(replace(stepped, cuts=precision.cuts or stepped.cuts), got, due, np.ones(len(got), bool))


def _hidden_step(due: Floats, channel: Channel, own: float, seen: set[float]) -> float:
    """An output whose values are round anyway cannot show its rounding, and is taken to share the others'."""
    shared = next(iter(seen)) if len(seen) == 1 else 0.0
    return shared if own and _lies_on(due, shared, channel) else 0.0


def with_steps(precision: Precision, steps: Sequence[float], channels: Sequence[Channel]) -> Precision:
    names = [f"{precision.digits} digits"] if precision.digits else []
    if precision.half:
        names.append("binary16")
    if not any(steps):
        return replace(precision, grid_name=" and ".join(names), steps=(), cuts=())
    places = [decimals_of(step) for step in steps]
    if None not in places:
        shown = places[:1] if len(set(places)) == 1 or len(places) > _MANY else places
        grid = f"{', '.join(map(str, shown))} decimal{'s' * (shown != [1])}"
    elif len(each := {step_name(step, channel) for step, channel in zip(steps, channels, strict=True)}) == 1:
        grid = each.pop()
    elif len(channels) > _MANY:
        grid = step_name(max(steps), channels[0])
    else:
        named = zip(steps, channels, strict=True)
        grid = ", ".join(f"{step_name(step, channel)} in {channel.name}" for step, channel in named if step)
    cuts = (_ROUNDED,) * len(steps)
    return replace(
        precision, grid_name=" and ".join([grid, *names]), steps=tuple(map(float, steps)), cuts=cuts
    )


def decimals_of(step: float) -> int | None:
    places = round(-np.log10(step)) if step else -1
    return places if places >= 0 and np.isclose(step * 10.0**places, 1, rtol=1e-9) else None


def step_name(step: float, channel: Channel | None = None) -> str:
    span = channel.high - channel.low if channel else 1
    for bits in _BITS:
        if step and np.isclose([span / step, 1 / step], 2**bits - 1, rtol=1e-9).any():
            return f"{bits} bits"
    places = decimals_of(step)
    return (
        f"steps of {step:.3g}"
        if places is None
        else f"{places} decimal{'s' * (places != 1)}"
        if places
        else "whole numbers"
    )


@np.errstate(all="ignore")
def with_cuts(precision: Precision, got: Floats, due: Floats, rows: Mask) -> Precision:
    """Tell truncation from rounding, where the values due are known well enough to show it."""
    if not (precision.steps or precision.digits) or not rows.any():
        return precision
    steps, cuts = precision.step_sizes(got), list(precision.cuts or [_ROUNDED] * got.shape[1])
    with np.errstate(all="ignore"):
        errors = ((got - due) / steps)[rows]
    for index, (error, sign) in enumerate(zip(errors.T, np.sign(due[rows]).T, strict=True)):
        ways: dict[Cut, Floats] = {"truncated": error * sign, "floored": error}
        for cut, below in ways.items():
            below = below[np.isfinite(below)]
            within = len(below) >= _FEWEST_VALUES and np.mean(np.abs(below + 0.5) < 0.55) >= _ONE_SIDED
            if within and np.mean(below < -0.55) > 1 - _ONE_SIDED and np.mean(below > -0.45) > 0:
                cuts[index] = cut
                break
    return replace(precision, cuts=tuple(cuts))


def with_clips(
    precision: Precision, got: Floats, due: Floats, channels: Sequence[Channel], in_srgb: Mask
) -> Precision:
    """An output's extreme is a clip if it is round, is met where more is due, and spares all of sRGB."""
    clips = []
    for column, right, channel in zip(got.T, due.T, channels, strict=True):
        ends = []
        for sign, nominal in ((-1, channel.low), (1, channel.high)):
            end = float(np.nanmax(sign * column, initial=-np.inf)) * sign
            with np.errstate(invalid="ignore"):
                past = sign * (right - end)
            spared = not (past[in_srgb] > MATTERS / FULL_IMPACT * (channel.high - channel.low)).any()
            piled = end == nominal or ((column == end) & (past > 0)).sum() > 1
            is_clip = piled and spared and not channel.period and float(f"{end:.{RANGE_END_DIGITS}g}") == end
            ends.append(end if is_clip else sign * np.inf)
        clips.append((ends[0], ends[1]))
    return replace(precision, clips=tuple(clips)) if np.isfinite(clips).any() else precision


def _varied(values: Floats) -> Floats:
    """The distinct finite values, or none if they are too few to show anything."""
    distinct = np.unique(values[np.isfinite(values)])
    return distinct if len(distinct) >= _FEWEST_VALUES else distinct[:0]


def _is_stored_as(values: Floats, kind: type[np.floating]) -> bool:
    with np.errstate(all="ignore"):
        scaled = (values * factor for factor in _UNIT_FACTORS)
        return any((np.abs(each.astype(kind) - each) <= 8 * BINARY64 * np.abs(each)).all() for each in scaled)


def _width(got: Floats, due: Floats) -> Arithmetic:
    telling = [values for column in got.T if len(values := _varied(column))]
    kinds: dict[Arithmetic, type[np.floating]] = {"binary16": np.float16, "binary32": np.float32}
    for width, kind in kinds.items():
        stored = telling and all(_is_stored_as(values, kind) for values in telling)
        if stored and not _is_stored_as(due[np.isfinite(due)], kind):
            return width
    return "binary64"


def _possible_steps(channel: Channel) -> Iterator[float]:
    span = channel.high - channel.low
    units = [1, 1 / 255, channel.period / 10] if channel.period else [1, 1 / 255]
    yield from (unit / 10**places for places in range(_MOST_DIGITS) for unit in units)
    yield from (length / (2**bits - less) for bits in _BITS for less in (0, 1) for length in (span, 1))
    yield from (2.0**-bits for bits in range(-1, 17))


def _lies_on(values: Floats, step: float, channel: Channel, unit: float = BINARY64) -> bool:
    values = values[np.isfinite(values)]
    if not step or not len(values):
        return False
    miss = max(4 * unit * float(np.abs(values).max()) / step, _MISS / 1000)
    positions = ((values - origin) / step for origin in (0, channel.low))
    return miss < 30 * _MISS and any((np.abs(each - np.rint(each)) <= miss).all() for each in positions)


def _step(column: Floats, channel: Channel) -> float:
    """The coarsest grid that all values lie on, or 0."""
    values = _varied(column)
    unit = BINARY32 if _is_stored_as(values, np.float32) else BINARY64
    steps = sorted(set(_possible_steps(channel)), reverse=True)
    return next((step for step in steps if _lies_on(values, step, channel, unit)), 0.0)


def _digits(table: Floats) -> int:
    """The fewest significant digits that hold every value, or 0."""
    values = np.abs(_varied(table))
    if not len(values := values[values > 1e-290]):
        return 0
    leading = values / 10.0 ** np.floor(np.log10(values))
    for digits in range(1, _MOST_DIGITS + 1):
        scaled = leading * 10.0 ** (digits - 1)
        if (np.abs(scaled - np.rint(scaled)) <= 16 * BINARY64 * scaled).all():
            return digits
    return 0
