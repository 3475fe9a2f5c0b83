"""Naive CMYK, from 0 to 1."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import ratio


def srgb_to_cmyk(values: ArrayLike) -> Array:
    """All the grey goes to K; black has no other ink."""

    def kernel(rgb: Array) -> list[Array]:
        top = rgb.max(axis=0)
        return [*ratio(top - rgb, top), 1 - top]

    return convert(kernel, values, gives=4)


def cmyk_to_srgb(values: ArrayLike) -> Array:
    """sRGB, not below 0."""
    return convert(lambda cmyk: np.maximum((1 - cmyk[:3]) * (1 - cmyk[3]), 0), values, takes=4)
