"""Rec. 2020 and ProPhoto as CSS has them. Both curves are mirrored below zero."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._chromaticity import D50
from ._maths import signed_power
from ._rgb import REC2020, Primaries

PROPHOTO = Primaries.at((0.734699, 0.265301), (0.159597, 0.840403), (0.036598, 0.000105), white=D50)


def decode_prophoto(rgb: Array) -> Array:
    return np.where(np.abs(rgb) > 1 / 32, signed_power(rgb, 9 / 5), rgb / 16)


def encode_prophoto(linear: Array) -> Array:
    return np.where(np.abs(linear) < 2**-9, 16 * linear, signed_power(linear, 5 / 9))


def rec2020_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65. The curve is a pure power of 2.4."""
    return convert(lambda rgb: REC2020.to_xyz @ signed_power(rgb, 12 / 5), values)


def xyz_to_rec2020(values: ArrayLike) -> Array:
    """Rec. 2020, not clipped."""
    return convert(lambda xyz: signed_power(REC2020.from_xyz @ xyz, 5 / 12), values)


def prophoto_to_xyz_d50(values: ArrayLike) -> Array:
    """XYZ under D50."""
    return convert(lambda rgb: PROPHOTO.to_xyz @ decode_prophoto(rgb), values)


def xyz_d50_to_prophoto(values: ArrayLike) -> Array:
    """ProPhoto RGB, not clipped."""
    return convert(lambda xyz: encode_prophoto(PROPHOTO.from_xyz @ xyz), values)
