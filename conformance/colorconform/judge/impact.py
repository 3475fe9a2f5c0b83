"""How much an error matters: ΔE00 for whatever can be taken to CIELAB, else a share of the output's range."""

from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Space, Spec

from .comparison import Comparison, Match
from .evidence import Evidence
from .thresholds import FULL_IMPACT, GUARD_REACH, GUARD_STEP, STEEPEST


def applied(spec: Spec, name: str, inputs: Floats) -> Floats:
    """One of the spec's own operations, under its default parameters."""
    outputs = compile_operation(spec.original or spec, name).outputs
    return Values(Batch.of(spec.operations[name].params, inputs, {})).table(outputs)


def as_lab(evidence: Evidence, space: Space, values: Floats) -> Floats | None:
    """One CIELAB colour for each row of the evidence, if the space holds colours."""
    if space.to_lab is None:
        return None
    lab, batch = np.empty((len(values), 3)), evidence.batch
    for index in np.unique(batch.group):
        rows = batch.group == index
        lab[rows] = Sampler(evidence.spec, evidence.op, batch.settings[index]).to_lab(space, values[rows])
    return lab


def input_labs(evidence: Evidence) -> list[Floats]:
    """Each row's colour, or its two colours; none if the inputs are no colours."""
    space, inputs = evidence.op.input, evidence.batch.inputs
    parts = np.hsplit(inputs, 2) if space.pair_of else [inputs]
    labs = (as_lab(evidence, evidence.spec.spaces[space.pair_of or space.name], part) for part in parts)
    return [lab for lab in labs if lab is not None]


def output_lab(evidence: Evidence, outputs: Floats) -> Floats | None:
    return as_lab(evidence, evidence.op.output, _in_full(evidence, outputs))


def shown_lab(evidence: Evidence, outputs: Floats) -> Floats | None:
    """The colour to draw, which may leave out some of the outputs, such as alpha."""
    space = evidence.op.output
    return as_lab(evidence, replace(space, to_lab=space.to_lab or space.shown), _in_full(evidence, outputs))


def _in_full(evidence: Evidence, outputs: Floats) -> Floats:
    """With the normative values for any outputs that the candidate does not give."""
    if evidence.names == evidence.op.output.names:
        return outputs
    full = Values(evidence.batch).table(Comparison(evidence).program().outputs)
    full[:, evidence.columns] = outputs
    return full


def impacts(evidence: Evidence, given: Floats, due: Floats) -> Floats:
    """For each row, from 0 to FULL_IMPACT. A colour counts by as much of it as its alpha lets show."""
    space = evidence.op.output
    with np.errstate(all="ignore"):
        shares = _shares(evidence, given, due)
        found = FULL_IMPACT * shares
        one, other = (shown_lab(evidence, each) for each in (given, due))
        if one is not None and other is not None:
            seen = applied(evidence.spec, "delta_e_2000", np.hstack([one, other]))[:, 0]
            if "alpha" in space.names:
                alphas = [_in_full(evidence, each)[:, space.names.index("alpha")] for each in (given, due)]
                seen = np.maximum(
                    seen * np.clip(np.minimum(*alphas), 0, 1), FULL_IMPACT * np.abs(alphas[0] - alphas[1])
                )
            found = np.where(np.isfinite(seen), np.minimum(seen, STEEPEST * shares), found)
    return np.where(np.isfinite(given).all(axis=1), np.fmin(found, FULL_IMPACT), FULL_IMPACT)


def _shares(evidence: Evidence, given: Floats, due: Floats) -> Floats:
    """The largest share of a range. A hue counts by how far it moves a colour of the chroma due."""
    space, shares = evidence.op.output, np.abs(given - due) / evidence.spans
    for index in np.flatnonzero(evidence.periods):
        turn = np.minimum(shares[:, index] % 1, -shares[:, index] % 1)
        if weight := space.channels[evidence.columns[index]].weight:
            at = space.names.index(weight)
            chroma = np.abs(_in_full(evidence, due)[:, at]) / (
                space.channels[at].high - space.channels[at].low
            )
            turn = 2 * np.sin(np.pi * turn) * chroma
        shares[:, index] = turn
    return np.asarray(shares.max(axis=1))


def sides(evidence: Evidence, match: Match, allowed: bool) -> tuple[Floats, Floats]:
    """What was given and what was due. With `allowed`, the latter is brought nearer by its tolerance.

    An output that is open counts as given. A hue that is missing counts as the opposite one.
    """
    got, periods = evidence.got, evidence.periods
    with np.errstate(all="ignore"):
        is_open = (match.gap <= match.tolerance) & ~(match.tolerance < evidence.spans / 100)
        due = np.where(np.isfinite(match.expected), match.expected, np.nan_to_num(got))
        missing_hue = np.isnan(got) & (periods > 0) & ~evidence.did_raise[:, None]
        error = np.where(missing_hue, periods / 2, got - due)
        error -= np.where(periods > 0, np.rint(error / periods) * periods, 0)
        if allowed:
            error = np.where(
                np.isfinite(error),
                np.sign(error) * np.clip(match.gap - match.tolerance, 0, np.abs(error)),
                error,
            )
        return np.where(is_open & (allowed | (match.gap == 0)), due, due + error), due


def impact_of(evidence: Evidence, match: Match) -> Floats:
    return impacts(evidence, *sides(evidence, match, allowed=False))


def is_guard(evidence: Evidence, given: Floats, due: Floats) -> Mask:
    """The rows at black, white or grey whose error moves the colour by no more than an 8-bit step."""
    spec, labs = evidence.spec, input_labs(evidence)
    with np.errstate(all="ignore"):
        one, other = (output_lab(evidence, each) for each in (given, due))
        if one is not None and other is not None:
            moved = np.abs(applied(spec, "lab_to_srgb", one) - applied(spec, "lab_to_srgb", other)).max(
                axis=1
            )
            small = moved <= GUARD_STEP
            labs = labs if len(evidence.op.output.channels) == 1 else [other]  # a luminance is always a grey
        else:
            small = _shares(evidence, given, due) <= GUARD_STEP
        at_edge = np.zeros(len(evidence), bool)
        for lab in labs:
            rgb, reach = applied(spec, "lab_to_srgb", lab), GUARD_REACH * GUARD_STEP
            at_edge |= (np.minimum(np.abs(rgb), np.abs(1 - rgb)) <= reach).any(axis=1)
            if len(evidence.op.input.channels) > 1:  # a lone signal is a grey throughout
                at_edge |= np.ptp(rgb, axis=1) <= reach
            if one is None and len(labs) == 1:
                at_black = (np.abs(rgb) <= GUARD_STEP).all(axis=1)
                small |= at_black & (
                    _shares(evidence, np.where(_open_at_black(evidence), due, given), due) <= GUARD_STEP
                )
    return np.asarray(small & at_edge & np.isfinite(given).all(axis=1))


def _open_at_black(evidence: Evidence) -> Mask:
    """The outputs that are undefined there, such as a chromaticity, and so may be anything beside it."""
    one = evidence.take(np.arange(len(evidence)) == 0)
    black = replace(one.cases, batch=replace(one.batch, inputs=0 * one.batch.inputs))
    return np.asarray(Comparison(replace(one, cases=black, got=np.nan * one.got)).as_written().undefined[0])
