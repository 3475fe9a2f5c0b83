"""CIEDE2000, after Sharma, Wu and Dalal (2005)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, measure
from ._maths import DEGREE, hue, length, ratio


def _vividness(C: Array) -> Array:
    """√(C⁷ / (C⁷ + 25⁷)), which rises from 0 for greys to 1."""
    square = C * C
    seventh = square * square * square * C
    return np.sqrt(seventh / (seventh + 25.0**7))


def _hue_weight(first_cos: Array, first_sin: Array) -> Array:
    """T, with the multiples of the angle built up by rotation."""
    T, cos, sin = 1 + 0 * first_cos, first_cos, first_sin
    for multiple, (size, phase) in enumerate([(-0.17, -30), (0.24, 0), (0.32, 6), (-0.20, -63)]):
        if multiple:
            cos, sin = cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin
        T += size * math.cos(phase * DEGREE) * cos - size * math.sin(phase * DEGREE) * sin
    return T


def _between(a: Array, b: Array, C: Array) -> tuple[Array, Array, Array]:
    """For two hues: 2·sin(Δh/2), and the cosine and sine of their mean, with no trigonometry.

    The chord between them on the unit circle has that length, and lies square to the mean.
    """
    cross = a[0] * b[1] - b[0] * a[1]
    # Between opposite hues, the formula turns from the smaller angle to the larger.
    sense = np.copysign(1, np.where(cross != 0, cross, np.where(b[0] != 0, b[0], a[0])))
    (x_1, x_2), (y_1, y_2) = ratio(a, C), ratio(b, C)
    dx, dy = x_2 - x_1, y_2 - y_1
    # The sum points at the mean too, and is long just when the chord is short.
    x, y = x_1 + x_2 + sense * dy, y_1 + y_2 - sense * dx
    size = length(x, y)
    return sense * length(dx, dy), ratio(x, size), ratio(y, size)


def _ciede2000(p: Array, q: Array, k_L: float, k_C: float, k_H: float) -> Array:
    if p.shape[1] == 1:  # numpy's scalars are several times quicker than its arrays of one
        p, q = p[:, 0], q[:, 0]
    (L_1, L_2), a, b = np.array([p, q]).swapaxes(0, 1)
    a *= 1.5 - 0.5 * _vividness(0.5 * length(a, b).sum(axis=0))
    C_1, C_2 = chromas = length(a, b)
    chord, cos, sin = _between(a, b, chromas)
    h, C = hue(cos, sin), 0.5 * (C_1 + C_2)
    off_middle = (0.5 * (L_1 + L_2) - 50) ** 2

    dL = (L_2 - L_1) / (k_L + 0.015 * k_L * off_middle / np.sqrt(20 + off_middle))
    dC = (C_2 - C_1) / (k_C + 0.045 * k_C * C)
    dH = np.sqrt(C_1 * C_2) * chord / (k_H + 0.015 * k_H * C * _hue_weight(cos, sin))
    R_T = -2 * _vividness(C) * np.sin(60 * DEGREE * np.exp((h - 275) ** 2 * (-1 / 625)))
    return np.sqrt(dL * dL + dC * dC + dH * (dH + R_T * dC))


def delta_e_2000(
    standard: ArrayLike, sample: ArrayLike, *, k_L: float = 1, k_C: float = 1, k_H: float = 1
) -> Array:
    """CIEDE2000."""
    return measure(_ciede2000, [standard, sample], k_L, k_C, k_H)


def delta_c_2000(
    standard: ArrayLike, sample: ArrayLike, *, k_L: float = 1, k_C: float = 1, k_H: float = 1
) -> Array:
    """CIEDE2000 without lightness, so `k_L` has no effect."""
    return measure(lambda p, q: _ciede2000(p, np.array([p[0], *q[1:]]), 1, k_C, k_H), [standard, sample])
