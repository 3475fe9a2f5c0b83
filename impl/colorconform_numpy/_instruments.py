"""Reflectance at 1, 5, 10 or 20 nm, by the practice of ASTM E308.

A spectrum has places from 360 to 780 nm. `range`, such as "400-700", says which of them were measured.
"""

import builtins
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option
from ._cielab import xyz_to_lab
from ._spectra import reflectance_to_xyz

_FIRST, _LAST = 360, 780


@cache
def fine_tables() -> Array:
    """Wavelength, both observers, and illuminants A, D50 and D65."""
    return np.loadtxt(Path(__file__).with_name("cie_tables_1nm.csv"), delimiter=",").T


def _interpolation(count: int, parts: int) -> Array:
    """From `count` evenly spaced values to `parts` times as many: cubics inside, and parabolas at the ends."""
    matrix = np.zeros(((count - 1) * parts + 1, count))
    for row in builtins.range(len(matrix)):
        knots = [each for each in row // parts + np.arange(-1, 3) if 0 <= each < count]
        for knot in knots:
            matrix[row, knot] = np.prod(
                [(row / parts - other) / (knot - other) for other in knots if other != knot]
            )
    return matrix


@cache
def _weights(step: int, observer: str, illuminant: str, range: str) -> Array:
    first, _, last = range.partition("-")
    places = [str(nm) for nm in builtins.range(_FIRST, _LAST + 1, step)]
    if first not in places or last not in places[places.index(first) + 2 :]:
        raise ValueError(
            f"range must be like 400-700, in steps of {step} nm from {_FIRST} to {_LAST}, not {range!r}"
        )
    tables = fine_tables()
    lights = {"A": tables[7], "D50": tables[8], "D65": tables[9], "E": np.ones(tables.shape[1])}
    weights = option("observer", observer, {"2": tables[1:4], "10": tables[4:7]}) * option(
        "illuminant", illuminant, lights
    )
    grid = min(step, 10)
    weights = weights[:, ::grid] if grid < 10 else weights @ _interpolation((_LAST - _FIRST) // 10 + 1, 10)
    start, stop = ((int(each) - _FIRST) // grid for each in (first, last))
    measured = weights[:, start : stop + 1].copy()
    measured[:, 0] += weights[:, :start].sum(axis=1)
    measured[:, -1] += weights[:, stop + 1 :].sum(axis=1)
    if step == 20:
        measured = measured @ _interpolation((stop - start) // 2 + 1, 2)
    whole = np.zeros((3, len(places)))
    whole[:, places.index(first) : places.index(last) + 1] = measured / weights[1].sum()
    return whole


def _xyz(values: ArrayLike, step: int, observer: str | int, illuminant: str, range: str) -> Array:
    weights = _weights(step, str(observer), illuminant, range)
    return convert(lambda block: weights @ block, values, takes=weights.shape[1])


def _lab(values: ArrayLike, step: int, observer: str | int, illuminant: str, range: str) -> Array:
    white = _weights(step, str(observer), illuminant, range).sum(axis=1)
    return xyz_to_lab(_xyz(values, step, observer, illuminant, range), white=white)


def reflectance_to_lab(values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65") -> Array:
    """CIELAB from 81 samples, 380 to 780 nm, under the illuminant's own white."""
    white = reflectance_to_xyz(np.ones(81), observer=observer, illuminant=illuminant)
    return xyz_to_lab(reflectance_to_xyz(values, observer=observer, illuminant=illuminant), white=white)


def reflectance_1nm_to_xyz(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """XYZ from 421 samples."""
    return _xyz(values, 1, observer, illuminant, range)


def reflectance_5nm_to_xyz(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """XYZ from 85 samples."""
    return _xyz(values, 5, observer, illuminant, range)


def reflectance_10nm_to_xyz(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """XYZ from 43 samples."""
    return _xyz(values, 10, observer, illuminant, range)


def reflectance_20nm_to_xyz(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """XYZ from 22 samples."""
    return _xyz(values, 20, observer, illuminant, range)


def reflectance_10nm_to_lab(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """CIELAB from 43 samples."""
    return _lab(values, 10, observer, illuminant, range)


def reflectance_20nm_to_lab(
    values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65", range: str = "360-780"
) -> Array:
    """CIELAB from 22 samples."""
    return _lab(values, 20, observer, illuminant, range)
