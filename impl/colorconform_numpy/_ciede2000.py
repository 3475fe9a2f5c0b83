"""CIEDE2000, after Sharma, Wu and Dalal (2005)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, measure
from ._maths import DEGREE, cos_sin, hue, length


def _vividness(C: Array) -> Array:
    """√(C⁷ / (C⁷ + 25⁷)), which rises from 0 for greys to 1."""
    square = C * C
    seventh = square * square * square * C
    return np.sqrt(seventh / (seventh + 25.0**7))


def _hue_weight(h: Array) -> Array:
    """T, with the multiples of the angle built up by rotation."""
    T = 1 + 0 * h
    cos, sin = first_cos, first_sin = cos_sin(h)
    for multiple, (size, phase) in enumerate([(-0.17, -30), (0.24, 0), (0.32, 6), (-0.20, -63)]):
        if multiple:
            cos, sin = cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin
        T += size * math.cos(phase * DEGREE) * cos - size * math.sin(phase * DEGREE) * sin
    return T


def _ciede2000(p: Array, q: Array, k_L: float, k_C: float, k_H: float) -> Array:
    (L_1, L_2), a, b = np.stack([p, q], axis=1)
    a *= 1.5 - 0.5 * _vividness(0.5 * length(a, b).sum(axis=0))
    (C_1, C_2), (h_1, h_2) = length(a, b), hue(a, b)
    if p.shape[1] == 1:  # numpy's scalars are several times quicker than its arrays of one
        L_1, L_2, C_1, C_2, h_1, h_2 = (each[0] for each in (L_1, L_2, C_1, C_2, h_1, h_2))

    turn = h_2 - h_1
    turn -= 360 * np.rint(turn / 360)  # the short way round; exactly 180° stays as it is
    h = h_1 + 0.5 * turn
    h -= 360 * np.floor(h / 360)
    C, off_middle = 0.5 * (C_1 + C_2), (0.5 * (L_1 + L_2) - 50) ** 2

    dL = (L_2 - L_1) / (k_L + 0.015 * k_L * off_middle / np.sqrt(20 + off_middle))
    dC = (C_2 - C_1) / (k_C + 0.045 * k_C * C)
    dH = 2 * np.sqrt(C_1 * C_2) * cos_sin(0.5 * turn)[1] / (k_H + 0.015 * k_H * C * _hue_weight(h))
    R_T = -2 * _vividness(C) * cos_sin(60 * np.exp((h - 275) ** 2 * (-1 / 625)))[1]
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
