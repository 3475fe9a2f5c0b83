"""Blend modes and Porter-Duff operators. The last axis holds the source and its alpha, then the backdrop and its."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option
from ._maths import ratio


def _hard_light(back: Array, source: Array) -> Array:
    return np.where(source > 0.5, 1 - 2 * (1 - back) * (1 - source), 2 * back * source)


def _soft_light(back: Array, source: Array) -> Array:
    lifted = np.where(back > 0.25, np.sqrt(back), 16 * back**3 - 12 * back**2 + 4 * back)
    return back + (2 * source - 1) * np.where(source > 0.5, lifted - back, back - back**2)


def _brightened(back: Array, room: Array) -> Array:
    return np.where(back == 0, 0, np.where(room == 0, 1, np.minimum(back / room, 1)))


def _luma(rgb: Array) -> Array:
    return 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2]


def _lit_as(rgb: Array, other: Array) -> Array:
    luma = _luma(other)
    rgb = rgb + (luma - _luma(rgb))
    low, high = rgb.min(axis=0), rgb.max(axis=0)
    rgb = np.where(low < 0, luma + ratio((rgb - luma) * luma, luma - low), rgb)
    return np.where(high > 1, luma + ratio((rgb - luma) * (1 - luma), high - luma), rgb)


def _saturated_as(rgb: Array, other: Array) -> Array:
    return ratio((rgb - rgb.min(axis=0)) * np.ptp(other, axis=0), np.ptp(rgb, axis=0))


_MODES: dict[str, Callable[[Array, Array], Array]] = {
    "normal": lambda back, source: source,
    "multiply": np.multiply,
    "screen": lambda back, source: back + source * (1 - back),
    "overlay": lambda back, source: _hard_light(source, back),
    "darken": np.minimum,
    "lighten": np.maximum,
    "color-dodge": lambda back, source: _brightened(back, 1 - source),
    "color-burn": lambda back, source: 1 - _brightened(1 - back, source),
    "hard-light": _hard_light,
    "soft-light": _soft_light,
    "difference": lambda back, source: np.abs(back - source),
    "exclusion": lambda back, source: back * (1 - source) + source * (1 - back),
    "hue": lambda back, source: _lit_as(_saturated_as(source, back), back),
    "saturation": lambda back, source: _lit_as(_saturated_as(back, source), back),
    "color": lambda back, source: _lit_as(source, back),
    "luminosity": _lit_as,
}
#: What each operator shows of the source, and of the backdrop: the part inside the other, and the part outside it.
_SHOWN = {
    "clear": ("", ""),
    "copy": ("in out", ""),
    "destination": ("", "in out"),
    "source-over": ("in out", "out"),
    "destination-over": ("out", "in out"),
    "source-in": ("in", ""),
    "destination-in": ("", "in"),
    "source-out": ("out", ""),
    "destination-out": ("", "out"),
    "source-atop": ("in", "out"),
    "destination-atop": ("out", "in"),
    "xor": ("out", "out"),
    "lighter": ("in out", "in out"),
}


def blend(values: ArrayLike, *, mode: str = "multiply") -> Array:
    """sRGB and straight alpha. `mode` is one of CSS's sixteen names."""
    mixed = option("mode", mode, _MODES)

    def kernel(layers: Array) -> list[Array]:
        source, front, backdrop, back = layers[:3], layers[3], layers[4:7], layers[7]
        alone = front * (1 - back) * source + back * (1 - front) * backdrop
        alpha = front + back * (1 - front)
        return [*ratio(alone + front * back * mixed(backdrop, source), alpha), alpha]

    return convert(kernel, values, takes=8, gives=4)


def composite(values: ArrayLike, *, operator: str = "source-atop") -> Array:
    """sRGB and straight alpha. `operator` is one of a canvas's names."""
    of_source, of_backdrop = option("operator", operator, _SHOWN)

    def share(parts: str, other: Array) -> Array:
        return {"": 0 * other, "in": other, "out": 1 - other, "in out": np.ones_like(other)}[parts]

    def kernel(layers: Array) -> list[Array]:
        front, back = layers[3] * share(of_source, layers[7]), layers[7] * share(of_backdrop, layers[3])
        alpha = np.minimum(front + back, 1)
        return [*ratio(np.minimum(front * layers[:3] + back * layers[4:7], 1), alpha), alpha]

    return convert(kernel, values, takes=8, gives=4)


def premultiply(values: ArrayLike) -> Array:
    """R, G and B times alpha, and alpha."""
    return convert(lambda rgba: [*rgba[:3] * rgba[3], rgba[3]], values, takes=4, gives=4)


def unpremultiply(values: ArrayLike) -> Array:
    """R, G and B over alpha, or black where there is none, and alpha."""
    return convert(lambda rgba: [*ratio(rgba[:3], rgba[3]), rgba[3]], values, takes=4, gives=4)
