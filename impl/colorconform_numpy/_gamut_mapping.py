"""CSS's binary search for a chroma at which clipping goes unnoticed."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import from_polar
from ._oklab import from_oklab, oklab
from ._rgb import SRGB, decode, encode

_JUST_NOTICEABLE = 0.02


def _clipped(L: Array, C: Array, h: Array) -> tuple[Array, Array]:
    """The colour clipped to sRGB, and how far in Oklab that moves it."""
    lab = np.array(from_polar(np.array([L, C, h])))
    rgb = np.clip(encode(SRGB.from_xyz @ from_oklab(lab.copy())), 0, 1)
    return rgb, np.linalg.norm(oklab(SRGB.to_xyz @ decode(rgb)) - lab, axis=0)


def gamut_map_srgb(values: ArrayLike) -> Array:
    """sRGB from Oklch, with as little chroma given up as will do."""

    def kernel(lch: Array) -> Array:
        L, high, h = lch
        low = high * (_clipped(L, high, h)[1] < _JUST_NOTICEABLE)
        for _ in range(16):
            middle = (low + high) / 2
            fits = _clipped(L, middle, h)[1] < _JUST_NOTICEABLE
            low, high = np.where(fits, middle, low), np.where(fits, high, middle)
        return np.where(L >= 1, 1.0, np.where(L <= 0, 0.0, _clipped(L, low, h)[0]))

    return convert(kernel, values)
