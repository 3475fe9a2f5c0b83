"""The usual units and orders of a space's channels. No others are ever tried, so none can excuse an error."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from math import pi
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec.model import Channel

from .vocabulary import ORDERS

TURNS, RADIANS = 1 / 360, pi / 180


class Encoding(NamedTuple):
    #: For each of the library's places, our channel; and for each of our channels, what the library has for 1.
    order: tuple[int, ...]
    units: tuple[float, ...]

    def theirs(self, values: Floats) -> Floats:
        return np.asarray((values * self.units)[..., self.order])

    def ours(self, raw: Floats) -> Floats:
        return np.asarray(raw[..., np.argsort(self.order)] / self.units)

    @property
    def is_in_order(self) -> bool:
        return list(self.order) == sorted(self.order)


def bare(name: str) -> str:
    """A channel's name, less the number of its colour."""
    return re.sub(r"(?<=[A-Za-z])[12]$", "", name)


def slots(channels: Sequence[Channel]) -> tuple[int, ...]:
    """The widths of the colours in a row, each with any alpha, and then 1 for each further number."""
    names = [channel.name for channel in channels]
    if (
        len(names) >= 6
        and (width := sum(bare(name) != name and name.endswith("1") for name in names[:4])) >= 3
    ):
        return (width, width, *[1] * (len(names) - 2 * width))
    return (3, 1) if names[3:] == ["amount"] else (len(names),)


def encodings_of(channels: Sequence[Channel]) -> list[Encoding]:
    """All colours of a row are encoded alike."""
    widths = slots(channels)
    colours, numbers = (
        sum(width == widths[0] for width in widths),
        channels[sum(w for w in widths if w == widths[0]) :],
    )
    found = []
    for colour, units in product(
        _of_a_colour(channels[: widths[0]]), product([1.0, 100.0], repeat=len(numbers))
    ):
        order = [at * widths[0] + place for at in range(colours) for place in colour.order]
        found.append(Encoding((*order, *range(len(order), len(channels))), (*colour.units * colours, *units)))
    return found


def _of_a_colour(channels: Sequence[Channel]) -> Iterator[Encoding]:
    names = [bare(channel.name) for channel in channels]
    plain = [name for name in names if name != "alpha"]
    other = ORDERS.get(" ".join(plain), "").split()
    orders = [
        tuple(range(len(names))),
        *([(*map(names.index, other), *range(3, len(names)))] if other else []),
    ]
    is_angle = [
        bool(channel.period) or (name == "h" and channel.high == 360)
        for name, channel in zip(names, channels, strict=True)
    ]
    top = max(
        (c.high for c, angle in zip(channels, is_angle, strict=True) if not angle and c.name[:5] != "alpha"),
        default=1,
    )
    scales = [1.0, 0.01] if 50 < top < 250 else [1.0] if top > 2 else [1.0, 100.0]
    scales += [255.0] if plain in (["R", "G", "B"], ["C", "M", "Y", "K"], ["Y"]) and top == 1 else []
    joint = [[scale] * len(names) for scale in scales]
    if (
        top <= 2 and len(plain) == 3 and plain[:2] != ["X", "Y"] and {"L", "Y"} & {*plain}
    ):  # lightness alone as a percentage
        joint.append([100.0 if name in ("L", "Y") else 1.0 for name in names])
    for order, units, angle in product(orders, joint, (1.0, TURNS, RADIANS) if any(is_angle) else (1.0,)):
        # Turns go with other shares of 1; radians and hundredths only with our own order.
        is_natural, largest = order == orders[0], top * max(units)
        if (
            (angle == TURNS and largest > 2)
            or (angle == RADIANS and {*units} != {1})
            or (not is_natural and (angle == RADIANS or min(units) < 1))
        ):
            continue
        for alpha in (1.0, units[0]) if "alpha" in names and units[0] == 255 else (1.0,):
            chosen = (
                angle if is_hue else alpha if name == "alpha" else unit
                for name, is_hue, unit in zip(names, is_angle, units, strict=True)
            )
            yield Encoding(order, tuple(chosen))
