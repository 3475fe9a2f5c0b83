"""sRGB to CIELAB and CIELUV in one pass, and back."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES, von_kries
from ._blocks import Array, convert, triple
from ._chromaticity import D50, D65
from ._cielab import from_lab, lab
from ._cieluv import from_luv, luv
from ._rgb import SRGB, decode, encode

_D65, _D50 = triple("D65", D65), triple("D50", D50)
_TO_D50 = von_kries(D65, D50, CONES["bradford"]) @ SRGB.to_xyz
_FROM_D50 = np.linalg.inv(_TO_D50)


def srgb_to_lab(values: ArrayLike) -> Array:
    """CIELAB under D65."""
    return convert(lambda rgb: lab(SRGB.to_xyz @ decode(rgb), _D65), values)


def lab_to_srgb(values: ArrayLike) -> Array:
    """sRGB from CIELAB under D65, not clipped."""
    return convert(lambda colour: encode(SRGB.from_xyz @ from_lab(colour, _D65)), values)


def srgb_to_luv(values: ArrayLike) -> Array:
    """CIELUV under D65."""
    return convert(lambda rgb: luv(SRGB.to_xyz @ decode(rgb), _D65), values)


def luv_to_srgb(values: ArrayLike) -> Array:
    """sRGB from CIELUV under D65, not clipped."""
    return convert(lambda colour: encode(SRGB.from_xyz @ from_luv(colour, _D65)), values)


def srgb_to_lab_d50(values: ArrayLike) -> Array:
    """CIELAB under D50, by Bradford adaptation."""
    return convert(lambda rgb: lab(_TO_D50 @ decode(rgb), _D50), values)


def lab_d50_to_srgb(values: ArrayLike) -> Array:
    """sRGB from CIELAB under D50, not clipped."""
    return convert(lambda colour: encode(_FROM_D50 @ from_lab(colour, _D50)), values)
