"""How large a difference is: in the output's own units, as CIEDE2000, and as colours to look at."""

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Space, Spec

from ..results import Deviation, Number, number
from .evidence import Evidence, Match

_POINTS = 160


def _apply(spec: Spec, name: str, inputs: Floats) -> Floats:
    return Values(Batch.of(spec.operations[name].params, inputs, {})).table(
        compile_operation(spec, name).outputs
    )


def as_lab(evidence: Evidence, space: Space, values: Floats) -> Floats | None:
    """One CIELAB colour for each row of the evidence, if the space holds colours."""
    if space.to_lab is None or values.shape[1] != len(space.channels):
        return None
    lab, batch = np.empty((len(values), 3)), evidence.batch
    for index in np.unique(batch.group):
        rows = batch.group == index
        lab[rows] = Sampler(evidence.spec, evidence.op, batch.settings[index]).to_lab(space, values[rows])
    return lab


def output_lab(evidence: Evidence, outputs: Floats) -> Floats | None:
    return as_lab(evidence, evidence.op.output, outputs[:, np.argsort(evidence.columns)])


def input_labs(evidence: Evidence) -> list[Floats]:
    space, inputs = evidence.op.input, evidence.batch.inputs
    parts = np.hsplit(inputs, 2) if space.pair_of else [inputs]
    labs = (as_lab(evidence, evidence.spec.spaces[space.pair_of or space.name], part) for part in parts)
    return [lab for lab in labs if lab is not None]


def delta_e(evidence: Evidence, first: Floats, second: Floats) -> Floats | None:
    one, other = output_lab(evidence, first), output_lab(evidence, second)
    return (
        None
        if one is None or other is None
        else _apply(evidence.spec, "delta_e_2000", np.hstack([one, other]))[:, 0]
    )


def deviation(evidence: Evidence, values: Floats, reference: Match) -> Deviation:
    """The largest difference from a reference, leaving out what that reference leaves open."""
    open_: Mask = (reference.tolerance > 0.01 * evidence.spans) & (reference.gap <= reference.tolerance)
    values = np.where(open_, reference.expected, values)
    gap = np.where(open_, 0, distance(values, reference.expected, evidence.periods))
    column = int((gap.max(axis=0) / evidence.spans).argmax())
    seen = delta_e(evidence, reference.expected, values) if np.isfinite(gap).all() else None
    largest = None if seen is None or not np.isfinite(seen).any() else short(np.nanmax(seen))
    return Deviation(output=evidence.names[column], size=number(short(gap[:, column].max())), delta_e=largest)


def short(value: float) -> float:
    return float(f"{value:.3g}")


def swatch(spec: Spec, lab: Floats) -> str:
    rgb = _apply(spec, "lab_to_srgb", lab[None])[0]
    return (
        "#" + bytes(np.rint(255 * np.clip(rgb, 0, 1)).astype(np.uint8)).hex()
        if np.isfinite(rgb).all()
        else ""
    )


def plot_points(evidence: Evidence, normative: Match, failing: Mask) -> list[list[Number]]:
    """An even sample of the cases, joined by some that fail."""
    chosen = np.zeros(len(evidence), bool)
    chosen[:: len(evidence) // _POINTS + 1] = True
    chosen[np.flatnonzero(failing)[:: int(failing.sum()) // 40 + 1]] = True
    worst = (normative.gap[chosen] / evidence.spans).argmax(axis=1)[:, None]
    columns = [
        np.take_along_axis(each[chosen], worst, axis=1) for each in (normative.tolerance, normative.gap)
    ]
    sample = evidence.take(chosen)
    lab = next(iter(input_labs(sample)), output_lab(sample, normative.expected[chosen]))
    table = np.hstack(columns if lab is None else [*columns, np.round(lab)])
    return [[number(float(f"{x:.2g}" if i < 2 else x)) for i, x in enumerate(row)] for row in table.tolist()]
