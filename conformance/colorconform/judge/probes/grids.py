"""Find the grid that a candidate rounds its inputs to, by asking it.

On a grid, the two ends of a cell get the same answer, and a hair further on gets another. Coarse
outputs alone never do both.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec.model import Channel, Operation, Spec

from ..impact import applied
from .domain import Grid

#: The answers to some inputs; NaN for those that may not be asked.
Ask: TypeAlias = Callable[[Floats], Floats]
#: From colours, three for each: at either end of its cell, and just inside the next.
Cell: TypeAlias = Callable[[Floats], tuple[Floats, Floats, Floats]]

_LEVELS = (100, 360, 1000, 10_000, *(2**bits - less for bits in (8, 10, 12, 14, 15, 16) for less in (1, 0)))
#: More inputs than this, as of a spectrum, are taken to share one grid.
_FEW = 10
#: A nudge, as a share of an input's range, that binary32 feels and a 16-bit input mostly does not.
_NUDGE = 2e-6
#: Colours on which every possible grid is tried, and on which those that pass are confirmed.
SCREENED, CONFIRMED = 4, 20
#: How far inside a cell of the grid the probes stand, in steps: clear of a binary32 input's rounding, and
#: for a grid in another space, of the candidate's conventions on the way there.
_MARGIN, _MARGIN_VIA = 0.03, 0.25
#: Crossing into the next cell must change this share of answers. Coarse outputs hide the rest.
_EDGE_SHARE = 0.25


class _Option(NamedTuple):
    inputs: tuple[int, ...]
    step: float
    origin: float
    truncates: bool

    def cell(self, colours: Floats) -> tuple[Floats, Floats, Floats]:
        at, offset = list(self.inputs), 0 if self.truncates else 0.5
        position = (colours[:, at] - self.origin) / self.step
        sign, start = np.where(position < 0, -1, 1), np.floor(np.abs(position) + offset) - offset
        first, last, beyond = (colours.copy() for _ in range(3))
        for points, share in ((first, _MARGIN), (last, 1 - _MARGIN), (beyond, 1 + _MARGIN)):
            points[:, at] = self.origin + sign * (start + share) * self.step
        return first, last, beyond


def find_grid(spec: Spec, op: Operation, colours: Floats, ask: Ask) -> Grid:
    channels = op.input.channels
    groups: list[tuple[int, ...]] = (
        [(i,) for i in range(len(channels))] if len(channels) <= _FEW else [tuple(range(len(channels)))]
    )
    if not (numb := _numb(op, groups, colours[: 2 * SCREENED], ask)):
        return Grid()
    options = [option for group in numb for option in _options(group, channels[group[0]])]
    routes = list(_routes_from_srgb(spec, op)) if len(numb) == len(groups) else []
    cells: list[Cell] = [
        *(each.cell for each in options),
        *(_cell_via(spec, each) for each in routes),
        _half_cell,
    ]
    screened = _passing(cells, colours[:SCREENED], ask, edges=0)
    confirmed = _passing([cells[i] for i in screened], colours[-CONFIRMED:], ask, _EDGE_SHARE)
    passed = [screened[i] for i in confirmed]
    found = [options[i] for i in passed if i < len(options)]
    found += _shared(found, options, colours, ask)

    steps, origins, truncates = [0.0] * len(channels), [0.0] * len(channels), [False] * len(channels)
    for option in sorted(found, key=lambda each: each.step):
        for index in option.inputs:
            steps[index], origins[index], truncates[index] = option[1:]
    if any(steps):
        return Grid(tuple(steps), tuple(origins), tuple(truncates))
    via = next((name for i, name in enumerate(routes, len(options)) if i in passed), "")
    return Grid(via=via, half=not via and len(cells) - 1 in passed)


def _shared(found: list[_Option], possible: list[_Option], colours: Floats, ask: Ask) -> list[_Option]:
    """A grid that one input has shown needs fewer signs in another, which the outputs may hardly feel."""
    settled, grids = {each.inputs for each in found}, {(each.step, each.truncates) for each in found}
    alike = [each for each in possible if each.inputs not in settled and (each.step, each.truncates) in grids]
    return [alike[i] for i in _passing([each.cell for each in alike], colours, ask, edges=0)]


def _numb(op: Operation, groups: list[tuple[int, ...]], colours: Floats, ask: Ask) -> list[tuple[int, ...]]:
    """The inputs in which a small nudge mostly changes nothing."""
    spans = np.array([each.high - each.low for each in op.input.channels])
    # One input of each group, as of many some one would cross a step.
    nudges = [(np.arange(len(spans)) == group[len(group) // 2]) * _NUDGE * spans for group in groups]
    plain, *nudged = np.split(
        ask(np.vstack([colours, *(colours + each for each in nudges)])), len(groups) + 1
    )
    return [
        group for group, got in zip(groups, nudged, strict=True) if (got == plain).all(axis=1).mean() > 1 / 2
    ]


def _options(group: tuple[int, ...], channel: Channel) -> Iterator[_Option]:
    span = channel.high - channel.low
    grids = {(span / levels, channel.low) for levels in _LEVELS}
    grids |= {
        (step, 0)
        for step in (1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1 / 255, 1 / 65_535)
        if 50 <= span / step <= 1e5
    }
    distinct = {
        (round(step, 14), round(origin / step % 1, 6) % 1): (step, origin)
        for step, origin in sorted(grids, key=lambda each: each[1])
    }
    for step, origin in distinct.values():
        yield from (_Option(group, step, origin, truncates) for truncates in (False, True))


def _routes_from_srgb(spec: Spec, op: Operation) -> Iterator[str]:
    space = spec.spaces[op.input.pair_of or op.input.name]
    # Outputs in 8-bit sRGB would pass for it, though nothing is lost before the end.
    if op.output.name == "srgb":
        return
    for each in spec.operations.values():
        if (
            each.input.name == "srgb"
            and each.inverse
            and each.output.channels == space.channels != each.input.channels
        ):
            yield each.name


def _cell_via(spec: Spec, name: str) -> Cell:
    width = len(spec.operations[name].output.names)

    def cell(colours: Floats) -> tuple[Floats, Floats, Floats]:
        codes = np.rint(255 * applied(spec, spec.operations[name].inverse, colours.reshape(-1, width)))
        # Only the first colour of a pair moves: a difference would hardly feel both.
        moves = np.resize(np.arange(colours.shape[1] // width) == 0, len(codes))[:, None]
        first, last, beyond = (
            applied(spec, name, (codes + moves * share) / 255).reshape(colours.shape)
            for share in (_MARGIN_VIA - 0.5, 0.5 - _MARGIN_VIA, 0.5 + _MARGIN_VIA)
        )
        return first, last, beyond

    return cell


def _half_cell(colours: Floats) -> tuple[Floats, Floats, Floats]:
    half = colours.astype(np.float16)
    centre, step = half.astype(np.float64), np.spacing(half).astype(np.float64)
    return centre, centre + (0.5 - _MARGIN) * step, centre + (0.5 + _MARGIN) * step


def _passing(cells: list[Cell], colours: Floats, ask: Ask, edges: float) -> list[int]:
    """Those in which no answer changes, and across whose edges more than a share `edges` do."""
    if not cells:
        return []
    got = ask(np.vstack([points for cell in cells for points in cell(colours)]))
    first, last, beyond = got.reshape(len(cells), 3, len(colours), -1).swapaxes(0, 1)
    answered = np.isfinite(first + last + beyond).all(axis=2)
    inside, across = (
        ((one != other).any(axis=2) & answered).sum(axis=1) for one, other in ((first, last), (last, beyond))
    )
    return [int(i) for i in np.flatnonzero((inside == 0) & (across > edges * len(colours)))]
