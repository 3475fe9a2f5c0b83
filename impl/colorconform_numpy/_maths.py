"""Elementary functions that several models share."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ._blocks import Array

DEGREE = np.pi / 180


def patch(usual: Array, where: NDArray[np.bool_], rare: Callable[[Array], Array], x: Array) -> Array:
    """`usual`, but with rare(x) at the places marked; cheaper than computing both everywhere."""
    places = np.flatnonzero(where)
    if len(places):
        usual.put(places, rare(x.take(places)))
    return usual


def ratio(top: Array, bottom: Array) -> Array:
    """A quotient, or 0 where the divisor is 0."""
    quotient = top / bottom
    return quotient if bottom.all() else np.where(bottom == 0, 0.0, quotient)


def signed_power(x: Array, exponent: float) -> Array:
    return np.copysign(np.abs(x) ** exponent, x)


def length(a: Array, b: Array) -> Array:
    return np.sqrt(a * a + b * b)


def hue(a: Array, b: Array) -> Array:
    """The angle of (a, b) in [0, 360); 0 for a grey."""
    angle = np.arctan2(b, a + 0.0)
    angle /= DEGREE
    angle += 360.0 * (angle < 0)
    angle[angle == 360] = 0
    return angle


def cos_sin(degrees: Array) -> tuple[Array, Array]:
    """Both from one tangent of the half angle, which numpy computes far faster than either."""
    t = np.tan(degrees * (DEGREE / 2))
    scale = 2 / (1 + t * t)
    return scale - 1, scale * t


def to_polar(lab: Array) -> tuple[Array, Array, Array]:
    L, a, b = lab
    return L, length(a, b), hue(a, b)


def from_polar(lch: Array) -> tuple[Array, Array, Array]:
    L, C, h = lch
    cos, sin = cos_sin(h)
    return L, C * cos, C * sin


def saturation(lab: Array) -> Array:
    L, a, b = lab
    return ratio(length(a, b), L)
