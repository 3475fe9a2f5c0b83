"""Planck's radiator, CIE daylight, and correlated colour temperature. Temperatures are in kelvin."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._instruments import fine_tables
from ._maths import length

_C2 = 14_388_000
_WAVELENGTHS = np.arange(380.0, 781, 5)[:, None]
#: From XYZ to the numerators of u and v, and their denominator.
_TO_UV = np.array([[4, 0, 0], [0, 6, 0], [1, 15, 3]])


def _last_axis(values: ArrayLike) -> ArrayLike:
    """A temperature may come bare, or on an axis of its own."""
    return values if np.shape(values)[-1:] == (1,) else np.asarray(values)[..., None]


def _locus(T: Array) -> tuple[Array, Array]:
    """Its u and v, and their derivatives by log T."""
    nm, weights = fine_tables()[0], _TO_UV @ fine_tables()[1:4] / fine_tables()[0] ** 5
    points, slopes = np.empty((2, 2, len(T)))
    for start in range(0, len(T), 128):  # so that the spectra stay in the processor's cache
        part = slice(start, start + 128)
        energy = _C2 / nm[:, None] / T[part]
        radiance = 1 / np.expm1(energy)
        sums, growth = weights @ radiance, weights @ (energy * radiance * (1 + radiance))
        points[:, part] = sums[:2] / sums[2]
        slopes[:, part] = (growth[:2] - points[:, part] * growth[2]) / sums[2]
    return points, slopes


def _upwards(slope: Array) -> Array:
    return np.array([slope[1], -slope[0]]) / length(*slope)


def _daylight(T: Array) -> tuple[Array, Array]:
    warm, cool = [-4.607, 2.9678, 0.09911, 0.244063], [-2.0064, 1.9018, 0.24748, 0.23704]
    x = np.where(T[0] <= 7000, np.polyval(warm, 1000 / T[0]), np.polyval(cool, 1000 / T[0]))
    return x, (2.87 - 3 * x) * x - 0.275


def temperature_to_planck(values: ArrayLike) -> Array:
    """81 samples from 380 to 780 nm, with 100 at 560 nm."""

    def kernel(T: Array) -> Array:
        return (
            100 * (560 / _WAVELENGTHS) ** 5 * np.expm1(_C2 / (560 * T)) / np.expm1(_C2 / (_WAVELENGTHS * T))
        )

    return convert(kernel, _last_axis(values), takes=1, gives=81)


def daylight_temperature_to_xy(values: ArrayLike) -> Array:
    """The chromaticity of CIE daylight, from 4,000 to 25,000 K."""
    return convert(_daylight, _last_axis(values), takes=1, gives=2)


def temperature_to_daylight(values: ArrayLike) -> Array:
    """81 samples from 380 to 780 nm, with 100 at 560 nm."""
    components = np.loadtxt(Path(__file__).with_name("daylight_components.csv"), delimiter=",")[:, 1:]
    factors = np.array([[0.0241, 0.2562, -0.7341], [-1.3515, -1.7703, 5.9114], [0.03, -31.4424, 30.0717]])

    def kernel(T: Array) -> Array:
        M = factors @ np.array([np.ones(T.shape[1]), *_daylight(T)])
        return components @ (M / M[0]).round(3)

    return convert(kernel, _last_axis(values), takes=1, gives=81)


def cct_to_xy(values: ArrayLike) -> Array:
    """x and y, from T and Duv."""

    def kernel(cct: Array) -> list[Array]:
        point, slope = _locus(cct[0])
        u, v = point + cct[1] * _upwards(slope)
        return [1.5 * u / (u - 4 * v + 2), v / (u - 4 * v + 2)]

    return convert(kernel, values, takes=2, gives=2)


def xy_to_cct(values: ArrayLike) -> Array:
    """T and Duv of the nearest point of the Planckian locus, from 1,000 to 100,000 K; NaN beyond."""
    ladder = np.geomspace(1000, 100_000, 400)
    rungs, directions = _locus(ladder)

    def kernel(xy: Array) -> list[Array]:
        sums = _TO_UV @ np.array([*xy, 1 - xy[0] - xy[1]])
        uv = sums[:2] / sums[2]
        ahead = directions.T @ uv - (directions * rungs).sum(axis=0)[:, None]
        at, each = (ahead < 0).argmax(axis=0), np.arange(uv.shape[1])
        before, T = ladder[at - 1], np.where(at > 0, ladder[at], np.nan)
        gap_before, gap = ahead[at - 1, each], ahead[at, each]
        for _ in range(5):  # secants, from a bracket of about 1%
            step = np.where(gap == gap_before, 0, gap * (T - before) / (gap_before - gap))
            before, gap_before, T = T, gap, T + step
            point, slope = _locus(T)
            gap = ((uv - point) * slope).sum(axis=0)
        return [T, ((uv - point) * _upwards(slope)).sum(axis=0)]

    return convert(kernel, values, takes=2, gives=2)
