"""Euclidean colour differences, CIE94 and CMC. The first colour is the standard."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, measure
from ._maths import DEGREE, hue, length


def _euclidean(p: Array, q: Array, first_channel: int = 0) -> Array:
    gap = (q - p)[first_channel:]
    return np.sqrt(np.sum(gap * gap, axis=0))


def _split(p: Array, q: Array) -> tuple[Array, Array, Array, Array]:
    """The standard's chroma, then ΔL², ΔC² and ΔH²."""
    C = length(p[1], p[2])
    dL2, da2, db2 = (q - p) ** 2
    dC2 = (length(q[1], q[2]) - C) ** 2
    return C, dL2, dC2, np.maximum(da2 + db2 - dC2, 0)


def _cie94(p: Array, q: Array, k_L: float, k_C: float, k_H: float, K_1: float, K_2: float) -> Array:
    C, dL2, dC2, dH2 = _split(p, q)
    return np.sqrt(dL2 / k_L**2 + dC2 / (k_C * (1 + K_1 * C)) ** 2 + dH2 / (k_H * (1 + K_2 * C)) ** 2)


def _cmc(p: Array, q: Array, l: float, c: float) -> Array:
    C, dL2, dC2, dH2 = _split(p, q)
    L, h = p[0], hue(p[1], p[2])
    S_L = np.where(L < 16, 0.511, 0.040975 * L / (1 + 0.01765 * L))
    S_C = 0.638 + 0.0638 * C / (1 + 0.0131 * C)
    T = np.where(
        (h >= 164) & (h <= 345),
        0.56 + 0.2 * np.abs(np.cos((h + 168) * DEGREE)),
        0.36 + 0.4 * np.abs(np.cos((h + 35) * DEGREE)),
    )
    F = C**2 / np.sqrt(C**4 + 1900)
    S_H = S_C * (1 + F * (T - 1))
    return np.sqrt(dL2 / (l * S_L) ** 2 + dC2 / (c * S_C) ** 2 + dH2 / S_H**2)


def delta_e_76(standard: ArrayLike, sample: ArrayLike) -> Array:
    """The distance in CIELAB."""
    return measure(_euclidean, [standard, sample])


def delta_e_uv(standard: ArrayLike, sample: ArrayLike) -> Array:
    """The distance in CIELUV."""
    return measure(_euclidean, [standard, sample])


def delta_e_ok(standard: ArrayLike, sample: ArrayLike) -> Array:
    """The distance in Oklab."""
    return measure(_euclidean, [standard, sample])


def delta_c_76(standard: ArrayLike, sample: ArrayLike) -> Array:
    """The distance in the a*b* plane."""
    return measure(_euclidean, [standard, sample], 1)


def delta_h_ab(standard: ArrayLike, sample: ArrayLike) -> Array:
    """The size of the hue difference ΔH*ab."""
    return measure(lambda p, q: np.sqrt(_split(p, q)[3]), [standard, sample])


def delta_e_94(
    standard: ArrayLike,
    sample: ArrayLike,
    *,
    k_L: float = 1,
    k_C: float = 1,
    k_H: float = 1,
    K_1: float = 0.045,
    K_2: float = 0.015,
) -> Array:
    """CIE94, weighted by the standard's chroma."""
    return measure(_cie94, [standard, sample], k_L, k_C, k_H, K_1, K_2)


def delta_c_94(
    standard: ArrayLike,
    sample: ArrayLike,
    *,
    k_L: float = 1,
    k_C: float = 1,
    k_H: float = 1,
    K_1: float = 0.045,
    K_2: float = 0.015,
) -> Array:
    """CIE94 without lightness, so `k_L` has no effect."""
    return measure(_cie94, [standard, sample], np.inf, k_C, k_H, K_1, K_2)


def delta_e_cmc(standard: ArrayLike, sample: ArrayLike, *, l: float = 2, c: float = 1) -> Array:
    """CMC(l:c)."""
    return measure(_cmc, [standard, sample], l, c)
