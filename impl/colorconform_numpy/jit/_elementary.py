"""Elementary functions with no branch and no call, so that a loop of them becomes vector instructions.

Each is good to an ulp or two. A subnormal argument loses digits, and an infinite one gives NaN.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}


def inlined(function: F) -> F:
    return cast(F, numba.njit(forceinline=True, **_OPTIONS)(function))


def compiled(function: F) -> F:
    try:
        return cast(F, numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    except RuntimeError:  # it found no folder to keep the code in
        return cast(F, numba.njit(nogil=True, **_OPTIONS)(function))


# Taylor's coefficients, the highest first.
_EXP = tuple(1 / math.factorial(n) for n in range(13, -1, -1))
_ARTANH = tuple(2 / (2 * n + 1) for n in range(10, -1, -1))
_ARCTAN = tuple((-1) ** n / (2 * n + 1) for n in range(19, -1, -1))
_SINE = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(8, -1, -1))
#: ln 2 in two parts, of which the first times any exponent is exact.
_LN2_HIGH = 744261117 / 2**30
_LN2_LOW = 8.893134238886677e-10
#: Adding this leaves a small number rounded, in the last bits.
_SHIFT = 1.5 * 2**52


@inlined
def _bits(x: float) -> Any:
    return np.float64(x).view(np.int64)


@inlined
def _float(bits: Any) -> Any:
    return np.int64(bits).view(np.float64)


@inlined
def _polynomial(x: float, coefficients: tuple[float, ...]) -> float:
    total = 0.0
    for coefficient in coefficients:
        total = total * x + coefficient
    return total


@inlined
def cube_root(x: float) -> float:
    """A float's bits are nearly its logarithm, so a third of them is within 4%. Halley and Newton do the rest."""
    size = abs(x)
    root = _float(np.int64(np.int32(np.int32(_bits(size) >> 32) * (1 / 3) + 715_094_163)) << 32)
    for _ in range(2):
        cube = root * root * root
        root *= (cube + 2 * size) / (2 * cube + size)
    root += (size / (root * root) - root) * (1 / 3)
    return math.copysign(root, x) if x != 0 else x


@inlined
def log(x: float) -> float:
    """Of a positive x, as 2ⁿ·m with m between √½ and √2."""
    n = (_bits(x) - _bits(math.sqrt(0.5))) >> 52
    m = _float(_bits(x) - (n << 52))
    s, exponent = (m - 1) / (m + 1), float(np.int32(n))
    return float(exponent * _LN2_HIGH + (exponent * _LN2_LOW + s * _polynomial(s * s, _ARTANH)))


@inlined
def exp(x: float) -> float:
    """For x between -708 and 709."""
    shifted = x * (1 / math.log(2)) + _SHIFT
    n = shifted - _SHIFT
    return float(_polynomial(x - n * _LN2_HIGH - n * _LN2_LOW, _EXP) * _float((_bits(shifted) + 1023) << 52))


@inlined
def power(x: float, exponent: float) -> float:
    """For a positive exponent. An x that rounding has left just below zero counts as zero."""
    found = exp(max(exponent * log(x), -708.0))
    return found if 0 < x < math.inf else 0.0 if -1e-12 < x <= 0 else math.nan


@inlined
def small_sine(radians: float) -> float:
    """Up to 60°."""
    return radians * _polynomial(radians * radians, _SINE)


@inlined
def hue(a: float, b: float) -> float:
    """The angle of (a, b) in [0, 360), by way of one within 22.5° of an axis or a diagonal; 0 for a grey."""
    small, large = min(abs(a), abs(b)), max(abs(a), abs(b))
    is_diagonal = small > (math.sqrt(2) - 1) * large
    t = (small - large if is_diagonal else small) / (small + large if is_diagonal else large)
    angle = t * _polynomial(t * t, _ARCTAN) * (180 / math.pi) + (45.0 if is_diagonal else 0.0)
    angle = 90 - angle if abs(b) > abs(a) else angle
    angle = 180 - angle if a < 0 else angle
    angle = 360 - angle if b < 0 else angle
    return 0.0 if (angle == 360) | (large == 0) else angle
