"""Recognise an adapter that has the units or the order wrong, or calls the wrong function."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_spec.model import Channel, Operation

from ...candidates.process import CandidateError
from ..comparison import Comparison
from ..evidence import Evidence
from ..precision import EXACT
from ..probes.subject import Subject
from ..thresholds import DUST

#: By the factor from the suite's units to another habit's: that habit in words.
_SCALES = {
    100.0: "with 0–100 where the suite has 0–1",
    255.0: "with 0–255 where the suite has 0–1",
    0.01: "with 0–1 where the suite has 0–100",
    1 / 255: "on a scale 255 times too small",
    65535.0: "with 0–65535 where the suite has 0–1",
    -1.0: "with the opposite sign",
}
_ANGLES = {
    np.pi / 180: "in radians, not degrees",
    1 / 360: "in turns (0–1), not degrees",
    0.5: "in half degrees",
}
_FACTORS = {np.pi / 180: "π/180", 1 / 360: "1/360", 1 / 255: "1/255"}
#: So many ordinary colours decide. Nine in ten must agree to this share, as the library has conventions besides.
_ROWS, _SLACK = 80, 5e-3


class Slip(NamedTuple):
    title: str
    #: What to do in the adapter.
    fix: str


class _Misreading(NamedTuple):
    """The library divides its inputs by `scales`, and takes them in this order."""

    slip: Slip
    scales: Floats
    order: list[int]


def adapter_slip(comparison: Comparison, subject: Subject | None = None) -> Slip | None:
    evidence, outputs = comparison.evidence, comparison.program().outputs
    plain = evidence.ordinary & evidence.batch.usual & comparison.as_written().bounded.all(axis=1)
    if plain.sum() < 3:
        return None
    evidence = evidence.take(plain & (np.cumsum(plain) <= _ROWS))
    inputs, due = evidence.batch.inputs, Values(evidence.batch).table(outputs)
    if _all_fit(evidence, due):
        return None
    misreadings = list(_misreadings(evidence.op))
    understood = np.vstack([(inputs / misread.scales)[:, misread.order] for misread in misreadings])
    table = Values(Batch.of(evidence.op.params, understood, evidence.batch.usual_settings)).table(outputs)
    for misread, expected in zip(misreadings, np.split(table, len(misreadings)), strict=True):
        if (miswritten := _miswritten(evidence, expected)) is not None:
            return _joined([misread.slip, *miswritten])
    if sibling := next(_other_operation(evidence), None):
        return sibling
    if subject:
        with suppress(CandidateError):
            return next(filter(None, (_mended_by(subject, evidence, each) for each in misreadings)), None)
    return None


def _mended_by(subject: Subject, evidence: Evidence, misread: _Misreading) -> Slip | None:
    """A library that rounds or refuses inputs on the wrong scale shows nothing until it gets the right one."""
    if (misread.scales <= 1).all():
        return None
    sent = np.where(
        misread.scales > 1, np.rint(evidence.batch.inputs * misread.scales), evidence.batch.inputs
    )
    theirs, ours = (replace(evidence.batch, inputs=inputs) for inputs in (sent, sent / misread.scales))
    outputs = compile_operation(evidence.spec, evidence.op.name).outputs
    due, unrounded = Values(ours).table(outputs), replace(evidence, precision=EXACT)
    # Where scale goes straight through, as in a distance, a larger one would only make a fault look smaller.
    if (
        _miswritten(replace(unrounded, got=Values(theirs).table(outputs)[:, evidence.columns]), due)
        is not None
    ):
        return None
    got = subject.candidate.run_batch(evidence.op, theirs).values
    miswritten = _miswritten(replace(unrounded, got=got), due)
    return None if miswritten is None else _joined([misread.slip, *miswritten])


def _joined(slips: list[Slip]) -> Slip:
    title, fix = ("; ".join(filter(None, texts)) for texts in zip(*slips, strict=True))
    return Slip(title[0].upper() + title[1:], f"{fix}.")


def _habits(channel: Channel) -> dict[float, str]:
    return _ANGLES if channel.period else _SCALES


def _factor(scale: float) -> str:
    return _FACTORS.get(scale, f"{scale:g}")


def _misreadings(op: Operation) -> Iterator[_Misreading]:
    """The first is none at all."""
    channels, width = op.input.channels, len(op.input.channels)
    half = width // 2 if op.input.pair_of else width
    names, same = np.array(op.input.names), list(range(width))
    yield _Misreading(Slip("", ""), np.ones(width), same)
    is_angle = np.array([bool(channel.period) for channel in channels])
    is_alpha = np.char.startswith(names, "alpha")
    groups = [~is_angle, ~is_angle & ~is_alpha, is_angle]
    groups += [np.arange(width) % half == index for index in range(half if half <= 4 else 0)]
    for group in {tuple(group): group for group in groups if group.any()}.values():
        which = "its inputs" if group.all() else " ".join(names[group])
        which = "hue" if (group == is_angle).all() else which
        for scale, habit in _habits(channels[int(group.argmax())]).items():
            slip = Slip(f"it reads {which} {habit}", f"multiply {which} by {_factor(scale)} before the call")
            yield _Misreading(slip, np.where(group, scale, 1), same)
    if op.input.pair_of:
        slip = Slip("the two colours have changed places", "pass them the other way round")
        yield _Misreading(slip, np.ones(width), same[half:] + same[:half])
    if half not in (3, 4):
        return
    for order in list(permutations(range(3)))[1:]:
        taken = " ".join(names[order.index(index)] for index in range(3))
        slip = Slip(f"it reads its inputs in the order {taken}", "pass them in that order")
        whole = [start + index for start in range(0, width, half) for index in (*order, *range(3, half))]
        yield _Misreading(slip, np.ones(width), whole)


def _miswritten(evidence: Evidence, expected: Floats) -> list[Slip] | None:
    """What each output column really holds, or None if one holds nothing recognisable."""
    channels, found = evidence.op.output.channels, []
    for index, column in enumerate(evidence.columns):
        options = (
            (source, scale)
            for source in [column, *(range(len(channels)) if len(channels) < 10 else ())]
            for scale in [1.0, *_habits(channels[source])]
            if _column_fits(evidence, index, scale, expected[:, source], channels[source].period)
        )
        if (option := next(options, None)) is None:
            return None
        found.append(option)
    if len({source for source, _ in found}) < len(found):  # one output given twice is a fault of its own
        return None
    slips = []
    if [source for source, _ in found] != evidence.columns:
        order = " ".join(channels[source].name for source, _ in found)
        slips.append(Slip(f"it gives its outputs in the order {order}", f"return {' '.join(evidence.names)}"))
    for scale, habit in (_SCALES | _ANGLES).items():
        if names := [channels[source].name for source, factor in found if factor == scale]:
            which = " ".join(names) if len(names) < 10 else "its outputs"
            slips.append(
                Slip(f"it gives {which} {habit}", f"divide {which} by {_factor(scale)} after the call")
            )
    return slips


def _column_fits(evidence: Evidence, index: int, scale: float, expected: Floats, period: float) -> bool:
    got = evidence.got[:, [index]]
    with np.errstate(all="ignore"):
        step = evidence.precision.step_sizes(evidence.got)[:, index].max() / abs(scale)
        slack = _SLACK * np.quantile(np.abs(expected), 0.75, method="higher") + step
        agrees = distance(got / scale, expected[:, None], np.array([period])) <= slack
        is_varied = np.ptp(expected) > 10 * slack and len(np.unique(got[agrees])) >= len(got) / 8
        # A column that never moves, as alpha may not, can still show its scale.
        is_telling = is_varied or (np.ptp(expected) <= DUST * slack and (scale == 1 or expected[0] != 0))
        return bool(is_telling and agrees.mean() >= 0.9)


def _all_fit(evidence: Evidence, expected: Floats) -> bool:
    return all(
        _column_fits(evidence, index, 1, expected[:, column], evidence.periods[index])
        for index, column in enumerate(evidence.columns)
    )


def _under_other_whites(name: str) -> list[str]:
    """The same operation, with either end under the other of D65 and D50."""
    ends = [
        (end, end.removesuffix("_d50") if end.endswith("_d50") else f"{end}_d50")
        for end in name.split("_to_")
    ]
    return ["_to_".join(pair) for pair in product(*ends)][1:]


def _other_operation(evidence: Evidence) -> Iterator[Slip]:
    op, operations = evidence.op, evidence.spec.operations
    siblings = [name for name in _under_other_whites(op.name) if name in operations]
    for other in (operations[name] for name in dict.fromkeys([*siblings, *operations])):
        widths = (len(each.input.channels) * 1000 + len(each.output.channels) for each in (op, other))
        # One that lacks a parameter would only stand for that parameter not being passed on.
        if other is op or len(set(widths)) > 1 or (other.name in siblings and op.params and not other.params):
            continue
        shared = {param.name for param in other.params if param in op.params}
        settings = tuple({key: each[key] for key in shared} for each in evidence.batch.settings)
        batch = replace(evidence.batch, params=other.params, settings=settings)
        if _all_fit(evidence, Values(batch).table(compile_operation(evidence.spec, other.name).outputs)):
            whites = ": D50 for D65" if other.name.count("_d50") > op.name.count("_d50") else ": D65 for D50"
            yield Slip(
                f"It computes {other.name} instead{whites if other.name in siblings else ''}",
                f"call the library's function for {op.name}, or offer this one as {other.name}.",
            )
