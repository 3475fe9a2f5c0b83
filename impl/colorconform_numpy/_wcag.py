"""Relative luminance and contrast, by WCAG 2."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, measure
from ._rgb import decode


def _luminance(rgb: Array) -> Array:
    R, G, B = decode(rgb)
    Y: Array = 0.2126 * R + 0.7152 * G + 0.0722 * B
    return Y


def srgb_to_luminance(values: ArrayLike) -> Array:
    """From 0 for black to 1 for white."""
    return measure(_luminance, [values])


def contrast_ratio(first: ArrayLike, second: ArrayLike) -> Array:
    """From 1 to 21, of two sRGB colours in either order."""

    def kernel(p: Array, q: Array) -> Array:
        one, other = _luminance(p), _luminance(q)
        return (np.maximum(one, other) + 0.05) / (np.minimum(one, other) + 0.05)

    return measure(kernel, [first, second])
