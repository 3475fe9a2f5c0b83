"""Recognise an adapter that has the units or the order wrong, or calls the wrong function."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values

from ..judging.classifying import Assessment
from ..judging.evidence import Evidence
from ..results import Cause

_SCALES = {
    100.0: "0–100 where the suite has 0–1",
    255.0: "0–255 where the suite has 0–1",
    0.01: "0–1 where the suite has 0–100",
    1 / 255: "a scale 255 times too small",
    -1.0: "the opposite sign",
}
_ANGLES = {
    np.pi / 180: "radians, not degrees",
    1 / 360: "turns (0–1), not degrees",
    0.5: "half degrees (0–180)",
}
_FIX = "This is most likely the adapter: convert units and order there."


def adapter_slip(assessment: Assessment) -> Cause | None:
    """Ordinary colours decide, loosely, since the library may have conventions of its own besides."""
    comparison, evidence = assessment.comparison, assessment.evidence
    reading, _, complete = assessment.identity
    is_catalogued = complete and reading.faults(evidence.spec) and not reading.standing("wrong")
    if is_catalogued or assessment.judgement.failing.mean() < 1 / 2:
        return None
    plain = (
        evidence.ordinary
        & np.isfinite(evidence.got).all(axis=1)
        & (evidence.batch.group == np.bincount(evidence.batch.group).argmax())
    )
    if plain.sum() < 3:
        return None
    evidence = evidence.take(plain & (np.cumsum(plain) <= 80))
    outputs = comparison.program().outputs
    if _all_fit(evidence, Values(evidence.batch).table(outputs)):
        return None
    for misread, inputs in _misreadings(evidence):
        expected = Values(replace(evidence.batch, inputs=inputs)).table(outputs)
        if (miswritten := _miswritten(evidence, expected)) is not None:
            title = "; ".join(filter(None, [misread, *miswritten]))
            return Cause(kind="slip", title=title[0].upper() + title[1:], fix=_FIX)
    return next(_other_operation(evidence), None)


def _misreadings(evidence: Evidence) -> Iterator[tuple[str, Floats]]:
    """The inputs as a library with other habits would understand them."""
    space, inputs = evidence.op.input, evidence.batch.inputs
    angle = np.array([bool(channel.period) for channel in space.channels])
    yield "", inputs
    for scale, habit in _SCALES.items():
        yield f"it reads its inputs with {habit}", np.where(angle, inputs, inputs / scale)
    for scale, habit in _ANGLES.items() if angle.any() else ():
        yield f"it reads hue in {habit}", np.where(angle, inputs / scale, inputs)
    width = inputs.shape[1] // (2 if space.pair_of else 1)
    if space.pair_of:
        yield "the two colours have changed places", np.roll(inputs, width, axis=1)
    for order in list(permutations(range(3)))[1:] if width == 3 else ():
        taken = " ".join(space.names[order.index(i)] for i in range(3))
        yield (
            f"it reads its inputs in the order {taken}",
            inputs.reshape(len(inputs), -1, 3)[..., order].reshape(inputs.shape),
        )


def _miswritten(evidence: Evidence, expected: Floats) -> list[str] | None:
    """What each output column really holds, or None if one holds nothing recognisable."""
    channels, found = evidence.op.output.channels, []
    for index, column in enumerate(evidence.columns):
        options = (
            (source, scale)
            for source in [column, *range(len(channels))]
            for scale in [1.0, *(_ANGLES if channels[source].period else _SCALES)]
            if _column_fits(evidence.got[:, index] / scale, expected[:, source], channels[source].period)
        )
        if (option := next(options, None)) is None:
            return None
        found.append(option)
    remarks = []
    if [source for source, _ in found] != evidence.columns:
        remarks.append(
            f"it gives its outputs in the order {' '.join(channels[source].name for source, _ in found)}"
        )
    for scale, habit in (_SCALES | _ANGLES).items():
        if names := [channels[source].name for source, each in found if each == scale]:
            remarks.append(f"it gives {' '.join(names)} {'in' if scale in _ANGLES else 'with'} {habit}")
    return remarks


def _column_fits(got: Floats, expected: Floats, period: float) -> bool:
    """Whether nearly all rows agree to a few parts in a thousand."""
    with np.errstate(all="ignore"):
        slack = 3e-3 * np.quantile(np.abs(expected), 0.75, method="higher")
        varied = np.ptp(expected) > 10 * slack
        return bool(
            varied and (distance(got[:, None], expected[:, None], np.array([period])) <= slack).mean() >= 0.9
        )


def _all_fit(evidence: Evidence, expected: Floats) -> bool:
    columns = zip(evidence.got.T, expected[:, evidence.columns].T, evidence.periods, strict=True)
    return all(_column_fits(*column) for column in columns)


def _other_operation(evidence: Evidence) -> Iterator[Cause]:
    op = evidence.op
    for other in evidence.spec.operations.values():
        if other is op or (len(other.input.channels), len(other.output.channels)) != (
            len(op.input.channels),
            len(op.output.channels),
        ):
            continue
        shared = {param.name for param in other.params if param in op.params}
        settings = tuple({key: each[key] for key in shared} for each in evidence.batch.settings)
        batch = replace(evidence.batch, params=other.params, settings=settings)
        if _all_fit(evidence, Values(batch).table(compile_operation(evidence.spec, other.name).outputs)):
            whites = (
                ("D50 for D65" if "d50" in other.name else "D65 for D50")
                if other.name.replace("_d50", "") == op.name.replace("_d50", "")
                else ""
            )
            title = f"It computes {other.name} instead" + (f": {whites}" if whites else "")
            yield Cause(
                kind="slip",
                title=title,
                fix=f"If that is what the library offers, declare it as {other.name}.",
            )
