"""Elementary functions that several models share."""

from collections.abc import Callable

import numpy as np
from numpy.lib.introspect import opt_func_info
from numpy.typing import NDArray

from ._blocks import Array

DEGREE = np.pi / 180
#: Whether numpy has vector code for binary64's powers on this processor, as it has with AVX-512.
HAS_FAST_POWERS = any(
    not each["current"].startswith("baseline")
    for each in opt_func_info("^cbrt$", "float64").get("cbrt", {}).values()
)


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


def rational_power(x: Array, top: int, bottom: int) -> Array:
    """|x| ** (top / bottom) with the sign of x, to the last bit or two.

    Binary32's logarithm is vectorised on every processor, and binary64's power on few. On the others, the
    former makes a guess good to 7 digits, and one step of Halley's method trebles them.
    """

    def plainly(values: Array) -> Array:
        return np.cbrt(values) if bottom == 3 * top else signed_power(values, top / bottom)

    if HAS_FAST_POWERS or x.size < 1000:
        return plainly(x)
    single, reach = x.astype(np.float32), 10.0 ** min(10, 130 // top)
    awkward = (single < 1 / reach) | (single > reach)  # zero, negative, or far enough from 1 to overflow
    guess = (
        _rough_cube_root(single) if bottom == 3 * top else np.exp(np.log(single) * (top / bottom))
    ).astype(np.float64)
    target, reached = _whole_power(x, top), _whole_power(guess, bottom)
    step = target - reached
    reached *= bottom
    reached += (bottom - 1) / 2 * step
    step /= reached
    step *= guess
    guess += step
    return patch(guess, awkward, plainly, x)


def _rough_cube_root(x: NDArray[np.float32]) -> NDArray[np.float32]:
    """A float's bits are nearly its logarithm, so a third of them is within 4%. Newton does the rest."""
    root = (x.view(np.uint32) // np.uint32(3) + np.uint32(709_921_077)).view(np.float32)
    for _ in range(2):
        root += root + x / (root * root)
        root *= 1 / 3
    return root


def _whole_power(x: Array, n: int) -> Array:
    power = x
    for bit in f"{n:b}"[1:]:
        power = x * x if power is x else np.multiply(power, power, out=power)
        if bit == "1":
            power *= x
    return power


def signed_power(x: Array, exponent: float) -> Array:
    power = np.abs(x)
    power **= exponent
    return np.copysign(power, x, out=power)


def length(a: Array, b: Array) -> Array:
    return np.sqrt(a * a + b * b)


def hue(a: Array, b: Array) -> Array:
    """The angle of (a, b) in [0, 360); 0 for a grey."""
    angle = np.arctan(b / (a + 0.0))  # twice as fast as arctan2; + 0.0 drops the sign of a zero
    angle *= 1 / DEGREE
    angle += 180.0 * (a < 0)
    angle += 360.0 * (angle < 0)
    return np.where((angle == 360) | ((a == 0) & (b == 0)), 0.0, angle)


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
