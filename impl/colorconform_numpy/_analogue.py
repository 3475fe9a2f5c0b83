"""A plain power curve, YUV, YIQ and YCoCg."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, each
from ._maths import signed_power

_U, _V = 0.492111, 0.877283
_COS, _SIN = np.cos(np.radians(33)), np.sin(np.radians(33))


def linear_to_gamma(values: ArrayLike, *, gamma: float = 2.2) -> Array:
    """Of plain numbers, mirrored below 0."""
    return each(signed_power, values, 1 / gamma)


def gamma_to_linear(values: ArrayLike, *, gamma: float = 2.2) -> Array:
    """Of plain numbers, mirrored below 0."""
    return each(signed_power, values, gamma)


def _yuv(rgb: Array) -> Array:
    Y = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]
    return np.array([Y, _U * (rgb[2] - Y), _V * (rgb[0] - Y)])


def _from_yuv(yuv: Array) -> list[Array]:
    Y, blue, red = yuv[0], yuv[1] / _U, yuv[2] / _V
    return [Y + red, Y - (0.299 * red + 0.114 * blue) / 0.587, Y + blue]


def _reflected(colour: Array) -> Array:
    """U and V become I and Q, and I and Q become U and V."""
    Y, first, second = colour
    return np.array([Y, _COS * second - _SIN * first, _COS * first + _SIN * second])


def srgb_to_yuv(values: ArrayLike) -> Array:
    """U within ±0.436, and V within ±0.615."""
    return convert(_yuv, values)


def yuv_to_srgb(values: ArrayLike) -> Array:
    """R′G′B′, not clipped."""
    return convert(_from_yuv, values)


def srgb_to_yiq(values: ArrayLike) -> Array:
    """By SMPTE 170M."""
    return convert(lambda rgb: _reflected(_yuv(rgb)), values)


def yiq_to_srgb(values: ArrayLike) -> Array:
    """R′G′B′, not clipped."""
    return convert(lambda yiq: _from_yuv(_reflected(yiq)), values)


def srgb_to_ycocg(values: ArrayLike) -> Array:
    """Co and Cg within ±0.5."""

    def kernel(rgb: Array) -> list[Array]:
        purple = (rgb[0] + rgb[2]) / 2
        return [(rgb[1] + purple) / 2, (rgb[0] - rgb[2]) / 2, (rgb[1] - purple) / 2]

    return convert(kernel, values)


def ycocg_to_srgb(values: ArrayLike) -> Array:
    """R′G′B′, not clipped."""
    return convert(lambda c: [c[0] - c[2] + c[1], c[0] + c[2], c[0] - c[2] - c[1]], values)
