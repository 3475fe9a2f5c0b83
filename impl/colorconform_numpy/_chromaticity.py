"""Chromaticity coordinates, and the two usual whites."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import ratio

D65 = (0.3127 / 0.3290, 1.0, 0.3583 / 0.3290)
D50 = (0.3457 / 0.3585, 1.0, 0.2958 / 0.3585)


def uv(xyz: Array) -> Array:
    X, Y, Z = xyz
    return ratio(np.array([4 * X, 9 * Y]), X + 15 * Y + 3 * Z)


def from_uv(u: Array, v: Array, Y: Array) -> Array:
    scale = ratio(Y, 4 * v)
    return np.array([9 * u * scale, Y, (12 - 3 * u - 20 * v) * scale])


def xyz_to_uv(values: ArrayLike) -> Array:
    """CIE 1976 u′, v′; (0, 0) for black."""
    return convert(uv, values, gives=2)


def xyz_to_xyy(values: ArrayLike) -> Array:
    """x, y and Y; (0, 0, 0) for black."""
    return convert(lambda xyz: [*ratio(xyz[:2], xyz.sum(axis=0)), xyz[1]], values)


def xyy_to_xyz(values: ArrayLike) -> Array:
    """XYZ from x, y and Y."""

    def kernel(xyy: Array) -> list[Array]:
        x, y, Y = xyy
        total = ratio(Y, y)
        return [x * total, Y, (1 - x - y) * total]

    return convert(kernel, values)
