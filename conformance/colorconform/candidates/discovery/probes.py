"""A few rows of numbers, and all that a colour function could make of them.

The same numbers are an ordinary colour in many spaces: 42, 36, 25 is one in bytes, in HSL and in CIELAB. So one call
tests hundreds of guesses. Nothing here is listed by hand, and a new operation in the spec is looked for unasked.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple

import msgspec
import numpy as np

from colorconform_reference.batch import Batch, Floats, Indices, Mask, Settings
from colorconform_reference.cache import remembered
from colorconform_reference.cases import parameter_settings
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.sampling import Sampler, halton
from colorconform_spec import load
from colorconform_spec.model import Channel, Operation, Setting
from colorconform_spec.routes import ends_of

from .encodings import Encoding, bare, encodings_of, slots

#: Rows that many spaces share. Any other space gets rows of its own, made from the first colours below.
_SHARED = np.array([[42, 36, 25], [33, 24, 29], [52, 47, 38], [46, 33, 18]], np.float64)
_SCALES = ([100, 100, 100], [1, 1, 1], [1, 100, 100], [100, 500, 500], [100, 500, 1])
_COLOURS = np.array([[180, 90, 60], [70, 140, 110], [95, 80, 170], [200, 170, 90]]) / 255
#: Ordinary colours of every hue, on which a guess is confirmed.
ORDINARY = np.array([rgb for rgb in 0.06 + 0.88 * halton(60, 3) if np.ptp(rgb) > 0.15][:32])
_D50 = (0.96422, 1.0, 0.82521)
_WIDEST = 10


class Side(NamedTuple):
    """How numbers are to be read: as a colour in some space, or as the inputs or outputs of one operation."""

    #: A stop of the routes; or for an operation's own numbers, the space of its colours, if it has one.
    stop: str
    names: tuple[str, ...]
    encoding: Encoding
    op: str = ""
    settings: tuple[tuple[str, int | Setting], ...] = ()


class Guess(NamedTuple):
    source: Side
    target: Side
    #: The typical error, as a share of each output's spread over ordinary colours.
    error: float = 0

    @property
    def is_identity(self) -> bool:
        return not self.source.op and self.source.stop == self.target.stop

    @property
    def oddness(self) -> int:
        """Where answers fit several units, the plainest are taken."""
        units = (*self.source.encoding.units, *self.target.encoding.units)
        return sum(0 if unit == 1 else 1 if unit > 1 else 2 for unit in units)

    @property
    def op(self) -> str:
        return self.source.op or f"{self.source.stop}_to_{self.target.stop}"


@dataclass(frozen=True)
class Table:
    """The answers of one width that are due for a probe: a row for each guess."""

    sources: Indices
    targets: Indices
    due: Floats
    spreads: Floats
    periods: Floats


@dataclass(frozen=True)
class Probe:
    slots: tuple[int, ...]
    rows: Floats
    tables: dict[int, Table]

    @cached_property
    def sources(self) -> list[Side]:
        return [
            sides()[at] for at in np.unique(np.concatenate([table.sources for table in self.tables.values()]))
        ]

    @cached_property
    def subjects(self) -> frozenset[str]:
        """The words of the spaces and operations that it is for."""
        return frozenset(
            word for side in self.sources for word in f"{side.stop}_{side.op.partition('_to_')[0]}".split("_")
        )

    def nearest(self, got: Floats, sources: Mask, targets: Mask) -> list[Guess]:
        """The likeliest guesses for some answers, among the sides that are allowed."""
        if not (table := self.tables.get(got.shape[1])):
            return []
        rows = np.flatnonzero(sources[table.sources] & targets[table.targets])
        gaps = errors(got, table.due[rows], table.periods[rows, None], table.spreads[rows, None])
        # Capped, so that one channel that is wholly wrong does not hide the others.
        typical = np.minimum(gaps, 0.3).mean(axis=(1, 2))
        # What gives back the same colour converts nothing, though some spaces are all but alike.
        is_same = _stops()[table.sources[rows]] == _stops()[table.targets[rows]]
        is_echo = got.shape == self.rows.shape and np.allclose(got, self.rows, rtol=1e-4)
        if is_echo or typical[is_same].min(initial=1) <= min(2 * typical.min(initial=1) + 1e-3, 0.01):
            rows, typical = rows[is_same], typical[is_same]
        least = typical.min(initial=1)
        return [
            Guess(sides()[table.sources[rows[at]]], sides()[table.targets[rows[at]]], float(typical[at]))
            for at in np.argsort(typical, kind="stable")[: 120 if least < 0.006 else 20]
            if typical[at] <= min(20 * least + 1e-3, 0.2)
        ]


def errors(got: Floats, due: Floats, periods: Floats, spreads: Floats) -> Floats:
    with np.errstate(all="ignore"):
        gap = np.abs(got - due)
        gap = np.where(periods > 0, np.minimum(gap % periods, -gap % periods), gap)
        return np.asarray(np.nan_to_num(gap / spreads, nan=1, posinf=1))


def computed(name: str, inputs: Floats, settings: Settings | None = None) -> Floats:
    spec = load()
    with np.errstate(all="ignore"):
        batch = Batch.of(spec.operations[name].params, inputs, settings or {})
        return Values(batch).table(compile_operation(spec, name).outputs)


def in_stop(stop: str, rgb: Floats) -> Floats:
    width = len(load().stops[stop].takes.channels)
    return rgb if stop == "srgb" else computed(f"srgb_to_{stop}", rgb)[:, :width]


def ordinary_rows(op: Operation, settings: Settings, colours: Floats = ORDINARY) -> Floats:
    sampler, widths = Sampler(load(), op, {**op.defaults, **settings}), slots(op.input.channels)
    if (ends := ends_of(load(), op.name)) and "white" not in op.defaults:
        return in_stop(ends[0], colours)
    if (op.input.pair_of or widths in ((3,), (4,))) and (rows := sampler.from_srgb(colours)) is not None:
        return rows
    rows = sampler.sample(8 * len(colours), start=500)
    lows, highs = (np.array([getattr(each, end) for each in op.input.channels]) for end in ("low", "high"))
    is_faint = (np.abs(rows - lows) < (highs - lows) / 20) & (len(lows) > 1 or highs[0] <= 2)
    return np.resize(rows[np.argsort(is_faint.sum(axis=1), kind="stable")], (len(colours), len(lows)))


def spreads_of(channels: Sequence[Channel], values: Floats) -> Floats:
    with np.errstate(all="ignore"):
        spreads = np.fmax(
            np.nanmax(values, axis=0) - np.nanmin(values, axis=0), 0.05 * np.nanmax(np.abs(values), axis=0)
        )
    return np.array(
        [channel.period or spread or 1 for channel, spread in zip(channels, spreads, strict=False)]
    )


def _settings_of(op: Operation) -> list[Settings]:
    """Each combination of choices, where they are few. A white is D65 or D50, and the judge finds its digits."""
    if op.defaults.keys() == {"white"}:
        return [op.defaults, {"white": _D50}]
    if "L_A" in op.defaults:
        return [op.defaults]
    options = [(param.default, *param.values) for param in op.params]
    if prod(map(len, options)) <= 40:
        return [dict(zip(op.defaults, values, strict=True)) for values in product(*options)]
    return parameter_settings(op, {})


def _own_operations() -> Iterator[Operation]:
    """Those that the routes between spaces, under their default parameters, do not cover."""
    spec = load()
    for op in spec.operations.values():
        is_route = ends_of(spec, op.name) and (not op.params or "L_A" in op.defaults)
        # Libraries that interpolate as CSS does each have a way of their own to say what is missing.
        # And one that is held to requirements looks like a plain conversion on ordinary colours.
        is_open = any(law.is_required and op.name in law.operations for law in spec.properties.values())
        if (
            not (is_route or op.text or "missing" in op.defaults or is_open)
            and max(len(op.input.channels), len(op.output.channels)) <= _WIDEST
        ):
            yield op
            if op.name.startswith("delta_e") and op.input.pair_of in ("lab", "oklab"):
                yield spec.operations[f"{op.name}_of_srgb"]


def stop_of(op: Operation) -> str:
    """The space of the colours that it takes."""
    spec = load()
    space, names = spec.spaces[op.input.pair_of or op.input.name], tuple(map(bare, op.input.names))
    fitting = [
        name for name, stop in spec.stops.items() if stop.takes.names == names[: len(stop.takes.names)]
    ]
    own = (name for name in fitting if spec.stops[name].takes is space or name in space.name.split("_"))
    return next(own, "srgb" if "srgb" in fitting and len(names) > 3 else "")


class _Builder:
    def __init__(self) -> None:
        self.spec, self.sides = load(), dict[Side, int]()
        self.probes: list[tuple[tuple[int, ...], Floats]] = [((3,), _SHARED / scale) for scale in _SCALES]
        self.probes.insert(1, ((3,), np.rint(255 * _COLOURS)))
        self.found: dict[tuple[int, int], list[tuple[int, int, Floats, Floats, Floats]]] = {}

    def placed(
        self, widths: tuple[int, ...], encoding: Encoding, own: Floats, fits: Callable[[Floats], Mask]
    ) -> tuple[int, Floats]:
        """The first probe that is ordinary under an encoding, or else a new one; and its rows in our units."""
        known = [at for at, (shape, _) in enumerate(self.probes) if shape == widths]
        if known:
            ours = np.array([encoding.ours(self.probes[at][1]) for at in known])
            if (good := fits(np.vstack(list(ours))).reshape(len(known), -1).all(axis=1)).any():
                return known[good.argmax()], ours[good.argmax()]
        raw = encoding.theirs(own)
        raw = np.where(np.abs(raw).max(axis=0) > 10, np.rint(raw), raw.round(4))
        at = next((at for at in known if np.array_equal(self.probes[at][1], raw)), len(self.probes))
        self.probes[at : at + 1] = [(widths, raw)]
        return at, encoding.ours(raw)

    def add(
        self,
        probe: int,
        source: Side,
        target: Side,
        channels: Sequence[Channel],
        due: Floats,
        spreads: Floats,
    ) -> None:
        periods = np.array([channel.period for channel in channels])
        for encoding in encodings_of(channels) if np.isfinite(due).all() else ():
            pair = (
                self.sides.setdefault(side, len(self.sides))
                for side in (source, target._replace(encoding=encoding))
            )
            arrays = (encoding.theirs(array) for array in (due, spreads, periods))
            self.found.setdefault((probe, len(channels)), []).append((*pair, *arrays))  # type: ignore[arg-type]

    def add_routes(self) -> None:
        stops = {name: self.spec.stops[name].takes for name in dict.fromkeys(["srgb", *self.spec.stops])}
        placed = []
        for name, space in stops.items():
            own = in_stop(name, _COLOURS)

            def to_srgb(values: Floats, name: str = name) -> Floats:
                return values if name == "srgb" else computed(f"{name}_to_srgb", values)

            def fits(values: Floats, name: str = name) -> Mask:
                rgb, hues = (
                    to_srgb(values),
                    values[:, [bool(channel.period) for channel in stops[name].channels]],
                )
                is_plain = (
                    (rgb.min(axis=1) > 0.01)
                    & (np.abs(rgb.max(axis=1) - 0.55) < 0.44)
                    & (np.ptp(rgb, axis=1) > 0.04)
                )
                return np.asarray(
                    is_plain
                    & (hues > 5).all(axis=1)
                    & np.isclose(in_stop(name, rgb), values, 1e-3, 1e-5).all(axis=1)
                )

            for encoding in encodings_of(space.channels):
                probe, values = self.placed((len(space.channels),), encoding, own, fits)
                placed.append((probe, Side(name, space.names, encoding), to_srgb(values)))
        colours = np.vstack([ORDINARY, *(rgb for _, _, rgb in placed)])
        for name, space in stops.items():
            ordinary, rest = np.split(in_stop(name, colours), [len(ORDINARY)])
            spreads = spreads_of(space.channels, ordinary)
            for (probe, source, _), due in zip(placed, np.split(rest, len(placed)), strict=True):
                if source.stop == name or ends_of(self.spec, f"{source.stop}_to_{name}"):
                    self.add(
                        probe, source, Side(name, space.names, source.encoding), space.channels, due, spreads
                    )

    def add_operation(self, op: Operation, settings: Settings) -> None:
        sampler, ordinary = Sampler(self.spec, op, settings), ordinary_rows(op, settings)
        low, high = ordinary.min(axis=0), ordinary.max(axis=0)
        low, high = low - 0.3 * np.abs(low), high + 0.3 * np.abs(high)
        spreads = spreads_of(op.output.channels, computed(op.name, ordinary, settings))

        def fits(values: Floats) -> Mask:
            return np.asarray(
                ((values >= low) & (values <= high)).all(axis=1)
                & sampler.is_core(values)
                & sampler.in_srgb(values)
            )

        for encoding in encodings_of(op.input.channels):
            probe, values = self.placed(slots(op.input.channels), encoding, ordinary[2:18:4], fits)
            source = Side(
                stop_of(op), tuple(map(bare, op.input.names)), encoding, op.name, tuple(settings.items())
            )
            target = Side("", op.output.names, encoding)
            self.add(probe, source, target, op.output.channels, computed(op.name, values, settings), spreads)

    def built(self) -> list[Any]:
        self.add_routes()
        for op in _own_operations():
            for settings in _settings_of(op):
                self.add_operation(op, settings)
        tables = [(*key, *map(np.array, zip(*rows, strict=True))) for key, rows in self.found.items()]
        return [list(self.sides), self.probes, tables]


@cache
def _built() -> tuple[list[Side], list[Probe]]:
    with np.errstate(all="ignore"):
        listed, rows, tables = remembered(load(), ("probes",), lambda: _Builder().built())
    found = [Probe(tuple(widths), raw, {}) for widths, raw in rows]
    for probe, width, *arrays in tables:
        found[probe].tables[width] = Table(*arrays)
    return msgspec.convert(listed, list[Side]), [probe for probe in found if probe.tables]


def sides() -> list[Side]:
    return _built()[0]


def probes() -> list[Probe]:
    return _built()[1]


@cache
def _stops() -> Indices:
    """Equal for two sides that are the same space, so that going from one to the other computes nothing."""
    names = list(load().stops)
    return np.array(
        [names.index(side.stop) if side.stop and not side.op else -1 - at for at, side in enumerate(sides())]
    )
