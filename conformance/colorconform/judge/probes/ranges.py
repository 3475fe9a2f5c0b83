"""Find the range or the gamut outside which a candidate clips or refuses.

A library need not take every real colour, but it must take all of sRGB: a limit that cuts into that is a
fault, and is never found here.
"""

from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.sampling import Sampler, by_setting

from ..evidence import Evidence
from ..impact import applied, input_labs
from ..passes.decimals import shortest
from ..thresholds import DUST, RANGE_END_DIGITS
from .domain import Domain
from .subject import Subject, unnamed_cases

_SCAN, _ROUNDS, _WITNESSES = 40, 2, 20
#: A colour this far outside sRGB is outside it for any library, and one that keeps to sRGB must then
#: clip or refuse this share of them. The rest are clipped by too little to matter.
_OUTSIDE_GAMUT, _OUTSIDE_GAMUT_SHARE = 0.1, 0.8
_INWARDS = np.linspace(0.01, 0.3, 30)


def narrowed(subject: Subject, evidence: Evidence, failing: Mask) -> Domain:
    """The subject's domain, less any part outside which it was shown to clip or refuse."""
    domain, inputs = subject.domain, evidence.batch.inputs
    in_srgb = by_setting(evidence.spec, evidence.op, evidence.batch, Sampler.in_srgb)
    if not in_srgb.any():
        return domain
    inside = np.vstack([inputs[in_srgb], _towards_the_primaries(subject, inputs[in_srgb].mean(axis=0))])
    ranges = np.array(domain.ranges or [(-np.inf, np.inf)] * inputs.shape[1])
    for index, channel in enumerate(evidence.op.input.channels):
        for end, sign in enumerate((-1, 1)):
            values = sign * inputs[:, index]
            needed = _needed(
                sign * inside[:, index], sign * (channel.low, channel.high)[end], bool(channel.period and end)
            )
            if (suspects := failing & (values > needed)).any():
                row = int(np.where(suspects, values, -np.inf).argmax())
                limit = _limit(subject, evidence, row, index, sign, needed)
                if limit is not None and _holds_for_others(
                    subject, evidence, index, sign * limit, inputs[row, index]
                ):
                    ranges[index, end] = sign * limit
    if np.isfinite(ranges).any():
        domain = replace(domain, ranges=tuple(map(tuple, ranges.tolist())))
    left = failing & domain.allows(evidence.batch)
    if left.any() and not (left & in_srgb).any():
        outside = _far_outside_srgb(evidence)
        if outside.any() and failing[outside].mean() >= _OUTSIDE_GAMUT_SHARE:
            return replace(subject.domain, srgb_only=True)
    return domain


def _towards_the_primaries(subject: Subject, centre: Floats) -> Floats:
    """Colours of sRGB that lie further out than any case need."""
    sampler = Sampler(subject.candidate.spec, subject.op, subject.settings)
    ends = [colour for tag, colour in sampler.landmarks() if tag == "primary"]
    rows = np.reshape([end + share * (centre - end) for end in ends for share in _INWARDS], (-1, len(centre)))
    return rows[sampler.in_srgb(rows)] if len(rows) else rows


def _needed(values: Floats, nominal: float, is_full_turn: bool) -> float:
    """The greatest value that sRGB needs. A full turn is hue 0 again, so it may be refused."""
    if is_full_turn:
        return float(np.nextafter(nominal, 0))
    greatest = float(values.max())
    return nominal if 0 < greatest - nominal <= DUST * max(abs(nominal), 1) else greatest


def _limit(
    subject: Subject, evidence: Evidence, row: int, index: int, sign: int, needed: float
) -> float | None:
    """From where, on the way out to one failing case, every answer is that case's."""
    one = evidence.take(np.arange(len(evidence)) == row)
    refused, extreme = bool(one.did_raise[0]), float(sign * one.batch.inputs[0, index])
    if not refused and (not np.isfinite(one.got).all() or extreme - needed <= DUST * abs(needed)):
        return None

    def dead(values: Floats) -> Mask:
        inputs = np.repeat(one.batch.inputs, len(values), axis=0)
        inputs[:, index] = sign * values
        found = subject.ask(
            unnamed_cases(Batch.of(one.op.params, inputs, one.batch.settings[one.batch.group[0]]))
        )
        return found.did_raise if refused else np.asarray((found.got == one.got).all(axis=1))

    low, high = needed, extreme
    for turn in range(_ROUNDS):
        values = np.linspace(low, high, _SCAN)
        if (is_dead := dead(values)).all():
            return None if refused or turn else _if_round(needed, needed)
        alive = int(np.flatnonzero(~is_dead)[-1])
        if alive == _SCAN - 1 or (not refused and not turn and alive >= _SCAN - 3):
            return None
        low, high = float(values[alive]), float(values[alive + 1])
    if (limit := _if_round(low, high)) is None:
        return None
    # The end itself may be the first value refused.
    return float(np.nextafter(limit, -np.inf)) if refused and dead(np.array([limit]))[0] else limit


def _holds_for_others(subject: Subject, evidence: Evidence, index: int, limit: float, beyond: float) -> bool:
    """A cap on an output also stops an answer from moving, but at another input for each colour."""
    others = evidence.batch.take(evidence.ordinary & (np.cumsum(evidence.ordinary) <= _WITNESSES))
    column = np.arange(others.inputs.shape[1]) == index
    at, past = (
        subject.ask(unnamed_cases(replace(others, inputs=np.where(column, value, others.inputs))))
        for value in (limit, beyond)
    )
    return bool((past.did_raise | np.isclose(at.got, past.got, equal_nan=True).all(axis=1)).all())


def _if_round(low: float, high: float) -> float | None:
    # Coarse outputs stop moving a little before the end, so the bracket is widened.
    found = shortest((low + high) / 2, 4 * (high - low) + DUST * abs(high))
    return found.value if found.digits <= RANGE_END_DIGITS else None


def _far_outside_srgb(evidence: Evidence) -> Mask:
    """Under either white, as a library's CIELAB may have either."""
    outside = np.zeros(len(evidence), bool)
    for lab in input_labs(evidence):
        beyond = (
            np.abs(applied(evidence.spec, name, lab) - 0.5).max(axis=1)
            for name in ("lab_to_srgb", "lab_d50_to_srgb")
        )
        outside |= np.minimum(*beyond) > 0.5 + _OUTSIDE_GAMUT
    return outside
