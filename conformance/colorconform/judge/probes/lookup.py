"""Find a lookup table over the inputs: its answers run straight from node to node, and bend only there."""

from itertools import product

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.cases import Cases
from colorconform_reference.quantisation import Quantiser

from ..precision import Rounding
from ..thresholds import DUST
from .subject import Subject, named_cases, unnamed_cases

#: The cells along each side of the tables that are in use, the coarsest first.
_CELLS = (15, 16, 23, 24, 31, 32, 47, 48, 63, 64, 127, 128, 255, 256, 1023, 1024)
#: Colours on which each size is tried, and the most inputs that a table may have.
_COLOURS, _FEW = 36, 4
#: Within a cell, a table bends this many times less than the equations do. Less than this share is noise.
_STRAIGHTER, _NOISE = 4, 1e-3


def lookup_table(subject: Subject) -> tuple[tuple[Rounding, ...], Cases] | None:
    """The table as a rounding of each input, and cases at its nodes, where it can be judged tightly."""
    channels, colours = subject.op.input.channels, subject.ordinary_colours(8 * _COLOURS)
    if len(channels) > _FEW or len(colours) < _COLOURS:
        return None
    low, high = (np.array([getattr(channel, end) for channel in channels]) for end in ("low", "high"))
    along = np.resize(np.eye(len(channels)), (_COLOURS, len(channels)))

    def from_nodes(colours: Floats, cells: int, shift: Floats | float = 0) -> Floats:
        corner = np.clip(np.floor((colours - low) / (high - low) * cells), 0, cells - 2)
        return np.asarray(low + (corner + shift) / cells * (high - low))

    shares = (0, 0.5, 1, 1.5)
    points = [from_nodes(colours[:_COLOURS], cells, share * along) for cells in _CELLS for share in shares]
    batch = subject.domain.snapped(subject.batch(np.vstack(points)))
    allowed, got = subject.domain.real(batch), np.full((len(batch), len(subject.channels)), np.nan)
    got[allowed] = subject.ask(unnamed_cases(batch.take(allowed))).got
    # On a grid of inputs the points are not evenly spaced, so even a table bends a little between them.
    tabled = [
        _interpolated(subject, inputs, low, (high - low) / cells)
        for cells, inputs in zip(_CELLS, np.split(batch.inputs, len(_CELLS)), strict=True)
    ]
    spans = np.array([channel.high - channel.low for channel in subject.channels])
    theirs, ours, tables = (
        np.reshape(table / spans, (len(_CELLS), len(shares), -1))
        for table in (got, subject.normative(batch), np.vstack(tabled))
    )
    straightness = {}
    for cells, given, due, table in zip(_CELLS, theirs, ours, tables, strict=True):
        known = np.isfinite(given + due + table).all(axis=0)
        inside, inside_due = (_bends((values - table)[:, known])[0] for values in (given, due))
        across, across_due = (_bends(values[:, known])[1] for values in (given, table))
        bends_at_all = inside_due > _NOISE**3 * known.sum()
        if (
            bends_at_all
            and _STRAIGHTER * inside < min(inside_due, across)
            and across_due < _STRAIGHTER * across
        ):
            straightness[cells] = inside / inside_due + _NOISE
    if not straightness:
        return None
    # The halves of a straight cell are straight too.
    cells = next(cells for cells in straightness if straightness[cells] <= 2 * min(straightness.values()))
    roundings = tuple(
        Rounding(f"{subject.op.name}()", Quantiser(span / cells, "interpolated", origin=start), entry)
        for entry, (start, span) in enumerate(zip(low.tolist(), (high - low).tolist(), strict=True))
    )
    nodes = subject.domain.snapped(subject.batch(np.unique(from_nodes(colours, cells), axis=0)))
    return roundings, named_cases(subject.op, nodes.take(subject.domain.real(nodes)), "sample", "node")


def _interpolated(subject: Subject, inputs: Floats, origin: Floats, steps: Floats) -> Floats:
    """What a table of the normative equations would give."""
    position = (inputs - origin) / steps
    corner = np.floor(position + DUST)
    total = np.zeros((len(inputs), len(subject.channels)))
    for side in map(np.array, product((0, 1), repeat=len(origin))):
        weight = np.where(side, position - corner, 1 - position + corner).prod(axis=1, keepdims=True)
        total += weight * subject.normative(subject.batch(origin + (corner + side) * steps))
    return total


def _bends(values: Floats) -> tuple[float, float]:
    """The sizes of the second differences within a cell, and across the node that ends it.

    The largest few are left out, as they may be one kink of the equations that happens to lie there.
    """
    inside, across = np.sort(np.abs(np.diff(values, 2, axis=0)))[:, :-_FEW].sum(axis=1)
    return float(inside), float(across)
