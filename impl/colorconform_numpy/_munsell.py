"""Munsell value by ASTM D1535, from 0 to 10, and luminance factor from 0 to 100."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, each

_QUINTIC = np.array([0.00081939, -0.020484, 0.23352, -0.22533, 1.1914, 0])


def munsell_value_to_y(values: ArrayLike) -> Array:
    """Of each number, in an array of any shape."""
    return each(lambda V: np.polyval(_QUINTIC, V), values)


def y_to_munsell_value(values: ArrayLike) -> Array:
    """Of each number, in an array of any shape."""

    def newton(Y: Array) -> Array:
        V = Y / np.sqrt(1 + np.abs(Y))
        for _ in range(8):
            V -= (np.polyval(_QUINTIC, V) - Y) / np.polyval(np.polyder(_QUINTIC), V)
        return V

    return each(newton, values)
