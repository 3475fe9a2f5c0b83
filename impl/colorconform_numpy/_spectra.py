"""CIE 1931 RGB, and colour from spectra of 81 samples, 380 to 780 nm."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option

_STEP = 5
_COLUMNS = np.loadtxt(Path(__file__).with_name("cie_tables.csv"), delimiter=",").T
_OBSERVERS = {"2": _COLUMNS[1:4], "10": _COLUMNS[4:7]}
_ILLUMINANTS = {"A": _COLUMNS[7], "D50": _COLUMNS[8], "D65": _COLUMNS[9], "E": np.ones(81)}
_RGB_TO_XYZ = np.array([[0.49, 0.31, 0.20], [0.17697, 0.81240, 0.01063], [0, 0.01, 0.99]]) / 0.17697
_XYZ_TO_RGB = np.linalg.inv(_RGB_TO_XYZ)


def _weighted(values: ArrayLike, weights: Array) -> Array:
    return convert(lambda block: weights @ block, values, takes=weights.shape[1])


def cie_rgb_to_xyz(values: ArrayLike) -> Array:
    """XYZ, on the scale where the red primary has Y = 1."""
    return _weighted(values, _RGB_TO_XYZ)


def xyz_to_cie_rgb(values: ArrayLike) -> Array:
    """CIE 1931 RGB."""
    return _weighted(values, _XYZ_TO_RGB)


def spectrum_to_xyz(values: ArrayLike, *, observer: str | int = "2") -> Array:
    """The sum of a light against the 2° or 10° observer, times 5 nm."""
    return _weighted(values, _STEP * option("observer", observer, _OBSERVERS))


def spectrum_to_cie_rgb(values: ArrayLike, *, observer: str | int = "2") -> Array:
    """The same sum, in CIE 1931 RGB."""
    return xyz_to_cie_rgb(spectrum_to_xyz(values, observer=observer))


def reflectance_to_xyz(values: ArrayLike, *, observer: str | int = "2", illuminant: str = "D65") -> Array:
    """XYZ of a surface under A, D50, D65 or E; the perfect diffuser has Y = 1."""
    weights = option("observer", observer, _OBSERVERS) * option("illuminant", illuminant, _ILLUMINANTS)
    return _weighted(values, weights / weights[1].sum())
