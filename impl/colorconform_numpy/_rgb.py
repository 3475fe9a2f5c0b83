"""sRGB, Adobe RGB and Display P3, with values from 0 to 1 and XYZ at Y = 1."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._chromaticity import D65
from ._maths import HAS_FAST_POWERS, patch, rational_power, signed_power


class Primaries(NamedTuple):
    to_xyz: Array
    from_xyz: Array

    @classmethod
    def at(cls, *chromaticities: tuple[float, float], white: ArrayLike = D65) -> Self:
        directions = np.array([(x, y, 1 - x - y) for x, y in chromaticities]).T
        matrix = directions * np.linalg.solve(directions, np.asarray(white, np.float64))
        return cls(matrix, np.linalg.inv(matrix))


SRGB = Primaries.at((0.64, 0.33), (0.30, 0.60), (0.15, 0.06))
ADOBE = Primaries.at((0.64, 0.33), (0.21, 0.71), (0.15, 0.06))
P3 = Primaries.at((0.680, 0.320), (0.265, 0.690), (0.150, 0.060))
REC2020 = Primaries.at((0.708, 0.292), (0.170, 0.797), (0.131, 0.046))
ADOBE_GAMMA = 2 + 51 / 256


def decode(rgb: Array) -> Array:
    base = rgb + 0.055
    base *= 1 / 1.055
    if HAS_FAST_POWERS:
        curve = np.power(base, 2.4, out=base)
    else:
        base *= base
        curve = rational_power(base, 1, 5)
        curve *= base
    return patch(curve, rgb <= 0.04045, _decode_dark, rgb)


def _decode_dark(rgb: Array) -> Array:
    return np.where(rgb < -0.04045, -(((0.055 - rgb) / 1.055) ** 2.4), rgb / 12.92)


def encode(linear: Array) -> Array:
    return patch(1.055 * rational_power(linear, 5, 12) - 0.055, linear <= 0.0031308, _encode_dark, linear)


def _encode_dark(linear: Array) -> Array:
    return np.where(linear < -0.0031308, 0.055 - 1.055 * (-linear) ** (5 / 12), 12.92 * linear)


def srgb_to_linear(values: ArrayLike) -> Array:
    """Undo the sRGB curve. It is mirrored below zero."""
    return convert(decode, values)


def linear_to_srgb(values: ArrayLike) -> Array:
    """Apply the sRGB curve."""
    return convert(encode, values)


def srgb_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65."""
    return convert(lambda rgb: SRGB.to_xyz @ decode(rgb), values)


def xyz_to_srgb(values: ArrayLike) -> Array:
    """sRGB, not clipped."""
    return convert(lambda xyz: encode(SRGB.from_xyz @ xyz), values)


def display_p3_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65."""
    return convert(lambda rgb: P3.to_xyz @ decode(rgb), values)


def xyz_to_display_p3(values: ArrayLike) -> Array:
    """Display P3, not clipped."""
    return convert(lambda xyz: encode(P3.from_xyz @ xyz), values)


def adobe_rgb_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65. The curve is mirrored below zero."""
    return convert(lambda rgb: ADOBE.to_xyz @ signed_power(rgb, ADOBE_GAMMA), values)


def xyz_to_adobe_rgb(values: ArrayLike) -> Array:
    """Adobe RGB (1998), not clipped."""
    return convert(lambda xyz: signed_power(ADOBE.from_xyz @ xyz, 1 / ADOBE_GAMMA), values)
