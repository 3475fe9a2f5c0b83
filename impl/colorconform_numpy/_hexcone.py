"""HSL, HSV and HWB: hue in degrees, the rest from 0 to 1."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import ratio


def _hue_and_extremes(rgb: Array) -> tuple[Array, Array, Array]:
    R, G, B = rgb
    top, bottom = rgb.max(axis=0), rgb.min(axis=0)
    largest = rgb.argmax(axis=0)
    h = 60 * (2 * largest + ratio(np.choose(largest, [G - B, B - R, R - G]), top - bottom)) % 360
    return np.where(h == 360, 0.0, h), top, bottom


def _pure_colour(h: Array) -> Array:
    """The fully saturated RGB of a hue: each primary fades out between 60° and 120° from its own."""
    away = np.abs((h - np.array([[0], [120], [240]]) + 180) % 360 - 180)
    return np.clip(2 - away / 60, 0, 1)


def srgb_to_hsl(values: ArrayLike) -> Array:
    """Hue, saturation, lightness; a grey has hue 0."""

    def kernel(rgb: Array) -> list[Array]:
        h, top, bottom = _hue_and_extremes(rgb)
        total = top + bottom
        return [h, ratio(top - bottom, np.minimum(total, 2 - total)), total / 2]

    return convert(kernel, values)


def srgb_to_hsv(values: ArrayLike) -> Array:
    """Hue, saturation, value; a grey has hue 0."""

    def kernel(rgb: Array) -> list[Array]:
        h, top, bottom = _hue_and_extremes(rgb)
        return [h, ratio(top - bottom, top), top]

    return convert(kernel, values)


def hsl_to_srgb(values: ArrayLike) -> Array:
    """sRGB from hue, saturation, lightness."""

    def kernel(hsl: Array) -> Array:
        h, s, l = hsl
        rgb: Array = l + s * np.minimum(l, 1 - l) * (2 * _pure_colour(h) - 1)
        return rgb

    return convert(kernel, values)


def hsv_to_srgb(values: ArrayLike) -> Array:
    """sRGB from hue, saturation, value."""
    return convert(lambda hsv: hsv[2] * (1 - hsv[1] * (1 - _pure_colour(hsv[0]))), values)


def srgb_to_hwb(values: ArrayLike) -> Array:
    """Hue, whiteness, blackness; a grey has hue 0."""

    def kernel(rgb: Array) -> list[Array]:
        h, top, bottom = _hue_and_extremes(rgb)
        return [h, bottom, 1 - top]

    return convert(kernel, values)


def hwb_to_srgb(values: ArrayLike) -> Array:
    """sRGB from hue, whiteness, blackness. Shares that pass 1 together make a grey."""

    def kernel(hwb: Array) -> Array:
        white, black = hwb[1:] / np.maximum(hwb[1] + hwb[2], 1)
        return np.where(hwb[1] + hwb[2] < 1, white + (1 - white - black) * _pure_colour(hwb[0]), white)

    return convert(kernel, values)
