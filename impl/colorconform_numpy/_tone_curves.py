"""Tone curves, from linear scene light to linear light for a display."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option


def _pbr_neutral(rgb: Array) -> Array:
    least = np.minimum(rgb.min(axis=0), 0.08)
    rgb = rgb - least * (1 - 6.25 * least)
    peak = rgb.max(axis=0)
    lowered = 1 - 0.0576 / (peak - 0.52)
    lost = 0.15 * (peak - lowered)
    return np.where(peak > 0.76, lowered * (rgb / peak + lost) / (1 + lost), rgb)


def _filmic(x: Array | float) -> Array:
    """Hable's two fractions, over their common denominator."""
    return np.asarray(x * (0.14 * x + 1 / 60) / (0.15 * x**2 + 0.5 * x + 0.06))


_CURVES: dict[str, Callable[[Array], Array]] = {
    "pbr-neutral": _pbr_neutral,
    "reinhard": lambda x: x / (x + 1),
    "hable": lambda x: _filmic(2 * x) / _filmic(11.2),
    "aces-fitted": lambda x: np.clip((2.51 * x**2 + 0.03 * x) / (2.43 * x**2 + 0.59 * x + 0.14), 0, 1),
}


def tone_map(values: ArrayLike, *, curve: str = "pbr-neutral") -> Array:
    """`curve` is pbr-neutral, reinhard, hable or aces-fitted."""
    return convert(option("curve", curve, _CURVES), values)
