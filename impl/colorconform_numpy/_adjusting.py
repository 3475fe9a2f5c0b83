"""CSS's filters and Sass's adjusters. The last axis holds R, G, B and an amount."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, checked_colours, convert, option
from ._hexcone import hsl_to_srgb, srgb_to_hsl
from ._maths import cos_sin

_GREY = np.array([[0.2126, 0.7152, 0.0722]])
_LUMA = np.array([[0.213, 0.715, 0.072]])
_SEPIA = np.array([[393, 769, 189], [349, 686, 168], [272, 534, 131]]) / 1000
_QUARTER_TURN = np.array([[-213, -715, 928], [143, 140, -283], [-787, 715, 72]]) / 1000


def _towards(rgb: Array, end: Array, amount: Array) -> Array:
    share = np.minimum(amount, 1)
    return (1 - share) * rgb + share * end


def _hue_rotated(rgb: Array, degrees: Array) -> Array:
    cos, sin = cos_sin(degrees)
    return (1 - cos) * (_LUMA @ rgb) + cos * rgb + sin * (_QUARTER_TURN @ rgb)


_FILTERS: dict[str, Callable[[Array, Array], Array]] = {
    "grayscale": lambda rgb, amount: _towards(rgb, _GREY @ rgb, amount),
    "sepia": lambda rgb, amount: _towards(rgb, _SEPIA @ rgb, amount),
    "invert": lambda rgb, amount: _towards(rgb, 1 - rgb, amount),
    "saturate": lambda rgb, amount: amount * rgb + (1 - amount) * (_LUMA @ rgb),
    "brightness": np.multiply,
    "contrast": lambda rgb, amount: amount * rgb + (1 - amount) / 2,
    "hue-rotate": _hue_rotated,
}
#: The channel of HSL, and which way it goes.
_ADJUSTMENTS = {
    "lighten": (2, 1),
    "darken": (2, -1),
    "saturate": (1, 1),
    "desaturate": (1, -1),
    "rotate": (0, 1),
}


def filter_color(values: ArrayLike, *, filter: str = "sepia") -> Array:
    """sRGB, clamped. The amount is 1 for 100%, or in degrees for hue-rotate."""
    apply = option("filter", filter, _FILTERS)
    return convert(lambda given: np.clip(apply(given[:3], given[3]), 0, 1), values, takes=4)


def adjust_hsl(values: ArrayLike, *, adjustment: str = "lighten") -> Array:
    """sRGB. `adjustment` is lighten, darken, saturate, desaturate or rotate."""
    (channel, sign), given = option("adjustment", adjustment, _ADJUSTMENTS), checked_colours(values, 4)
    hsl = srgb_to_hsl(given[..., :3])
    moved = hsl[..., channel] + float(sign) * given[..., 3].astype(np.float64)
    hsl[..., channel] = np.clip(moved, 0, 1) if channel else moved % 360
    return hsl_to_srgb(hsl)


def mix_sass(values: ArrayLike) -> Array:
    """sRGB and alpha, from two colours with alpha and the weight of the first."""

    def kernel(given: Array) -> list[Array]:
        weight, gap = given[8], given[3] - given[7]
        first, second = weight * (1 + gap), (1 - weight) * (1 - gap)
        share = np.where(first + second == 0, weight, first / (first + second))
        return [*(share * given[:3] + (1 - share) * given[4:7]), given[7] + weight * gap]

    return convert(kernel, values, takes=9, gives=4)
