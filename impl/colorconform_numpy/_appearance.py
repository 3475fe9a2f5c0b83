"""What the appearance models share: their correlates, the hue scale and the opponent signals."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._blocks import Array
from ._maths import cos_sin, ratio

BOOK_WHITE = (95.05, 100.0, 108.88)

#: From compressed cone responses to the achromatic signal, a, b, and the divisor of saturation.
OPPONENTS = np.array([[2, 1, 1 / 20], [1, -12 / 11, 1 / 11], [1 / 9, 1 / 9, -2 / 9], [1, 1, 21 / 20]])
_FROM_OPPONENTS = np.array([[460, 451, 288], [460, -891, -261], [460, -220, -6300]]) / 1403

# Red, yellow, green, blue, and red again.
_UNIQUE_HUES = np.array([20.14, 90, 164.25, 237.53, 380.14])
_ECCENTRICITIES = np.array([0.8, 0.7, 1.0, 1.2, 0.8])


class Appearance(NamedTuple):
    """Lightness, chroma, hue angle, brightness, colourfulness, saturation and hue quadrature."""

    J: Array
    C: Array
    h: Array
    Q: Array
    M: Array
    s: Array
    H: Array


def hue_composition(H: ArrayLike) -> NDArray[np.str_]:
    """Hue quadrature in words, the larger share first: 269 is "69B 31G"."""

    def describe(quadrature: float) -> str:
        if not np.isfinite(quadrature):
            return ""
        quarter, share = divmod(round(quadrature) % 400, 100)
        parts = sorted([(100 - share, "RYGB"[quarter]), (share, "YGBR"[quarter])], key=lambda part: -part[0])
        return " ".join(f"{percent}{name}" for percent, name in parts if percent)

    values = np.asarray(H, np.float64)
    return np.array([describe(each) for each in values.ravel().tolist()], np.str_).reshape(values.shape)[()]


def hue_quadrature(h: Array) -> Array:
    h = h + 360.0 * (h < _UNIQUE_HUES[0])
    quarter = (h >= _UNIQUE_HUES[1]).astype(np.intp) + (h >= _UNIQUE_HUES[2]) + (h >= _UNIQUE_HUES[3])
    past = (h - _UNIQUE_HUES.take(quarter)) * _ECCENTRICITIES[1:].take(quarter)
    short = (_UNIQUE_HUES[1:].take(quarter) - h) * _ECCENTRICITIES.take(quarter)
    H: Array = 100 * (quarter + past / (past + short))
    return H


def linear_hue_scale(h: Array, unique: tuple[float, float, float, float]) -> Array:
    """0, 100, 200 and 300 at red, yellow, green and blue, and straight between them."""
    return np.interp((h - unique[0]) % 360, [*np.subtract(unique, unique[0]), 360], [0, 100, 200, 300, 400])


def partial_adaptation(white_cones: Array, luminance: float) -> Array:
    """Hunt's factors, which are 1 for an equal-energy white and tend to 1 in bright light."""
    balance, level = white_cones / white_cones.mean(), 1 + np.cbrt(luminance)
    return (level + balance) / (level + 1 / balance)


def tabulated_eccentricity(h: Array) -> Array:
    return np.interp(h, _UNIQUE_HUES[:4], _ECCENTRICITIES[:4], period=360)


def luminance_factor(L_A: float) -> float:
    k4 = (5 * L_A + 1) ** -4
    return float(k4 * L_A + 0.1 * (1 - k4) ** 2 * np.cbrt(5 * L_A))


def responses(achromatic: Array, offset: float, strength: Array, scale: Array, h: Array) -> Array:
    """The compressed responses, less their offset, whose scale·√(a² + b²)/divisor is `strength`."""
    cos, sin = cos_sin(h)
    radius = ratio(strength * (achromatic + 3.05 * offset), scale + strength * (11 * cos + 108 * sin) / 23)
    compressed: Array = _FROM_OPPONENTS @ np.array([achromatic, radius * cos, radius * sin])
    return compressed
