"""Oklab, with the matrices that B. Ottosson published in 2020."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import from_polar, rational_power, to_polar
from ._rgb import SRGB, decode, encode

XYZ_TO_LMS = np.array(
    [
        [0.8189330101, 0.3618667424, -0.1288597137],
        [0.0329845436, 0.9293118715, 0.0361456387],
        [0.0482003018, 0.2643662691, 0.6338517070],
    ]
)
ROOTS_TO_LAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)
_LMS_TO_XYZ, _LAB_TO_ROOTS = np.linalg.inv(XYZ_TO_LMS), np.linalg.inv(ROOTS_TO_LAB)


def oklab(xyz: Array) -> Array:
    return np.matmul(ROOTS_TO_LAB, rational_power(XYZ_TO_LMS @ xyz, 1, 3), out=xyz)


def from_oklab(lab: Array) -> Array:
    roots = _LAB_TO_ROOTS @ lab
    return np.matmul(_LMS_TO_XYZ, roots * roots * roots, out=lab)


def xyz_to_oklab(values: ArrayLike) -> Array:
    """Oklab from XYZ under D65, with white at Y = 1."""
    return convert(oklab, values)


def oklab_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65."""
    return convert(from_oklab, values)


def srgb_to_oklab(values: ArrayLike) -> Array:
    """Oklab from sRGB."""
    return convert(lambda rgb: oklab(SRGB.to_xyz @ decode(rgb)), values)


def oklab_to_srgb(values: ArrayLike) -> Array:
    """sRGB, not clipped."""
    return convert(lambda lab: encode(SRGB.from_xyz @ from_oklab(lab)), values)


def oklab_to_oklch(values: ArrayLike) -> Array:
    """Lightness, chroma, and hue in degrees."""
    return convert(to_polar, values)


def oklch_to_oklab(values: ArrayLike) -> Array:
    """Oklab from lightness, chroma, and hue in degrees."""
    return convert(from_polar, values)
