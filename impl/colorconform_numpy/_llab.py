"""LLAB, as revised in 1996. A perfect diffuser has Y = 100."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._appearance import BOOK_WHITE, linear_hue_scale
from ._blocks import Array, fields, triple
from ._maths import cos_sin, hue, length, ratio, signed_power

_SHARPEN, _REFERENCE, _KNEE = CONES["bradford"], triple("white", BOOK_WHITE), 0.008856


class Llab(NamedTuple):
    """Lightness, chroma, colourfulness, saturation, hue, the final opponent signals, and hue quadrature."""

    L: Array
    Ch: Array
    C: Array
    s: Array
    h: Array
    A: Array
    B: Array
    H: Array


def xyz_to_llab(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L: float = 318.31,
    Y_b: float = 20,
    D: float = 1,
    F_S: float = 3,
    F_L: float = 1,
    F_C: float = 1,
) -> Llab:
    """`L` is the white's luminance in cd/m²; the factors are those of the surround, lightness and chroma."""
    source, target = (_SHARPEN @ (each / each[1]) for each in (triple("white", white), _REFERENCE))
    beta = float(source[2, 0] / target[2, 0]) ** 0.0834
    source[2] **= beta
    onward = np.linalg.inv(_SHARPEN) * (1 + D * (target / source - 1)).T / _REFERENCE
    level = 1 + np.log10(L) * (0.47 - 0.057 * np.log10(L))

    def kernel(xyz: Array) -> list[Array]:
        cones = _SHARPEN @ xyz
        cones[2] = xyz[1] * signed_power(ratio(cones[2], xyz[1]), beta)
        w = onward @ cones
        x, y, z = np.where(w > _KNEE, w ** (1 / F_S), 4 / 29 + (_KNEE ** (1 / F_S) - 4 / 29) * w / _KNEE)
        lightness, a, b = 116 * y ** (1 + F_L * (Y_b / 100) ** 0.5) - 16, 500 * (x - y), 200 * (y - z)
        chroma, h = 25 * np.log1p(length(a, b) / 20), hue(a, b)
        C = chroma * F_C * level * (0.7 + lightness * (0.02 - 0.0002 * lightness))
        cos, sin = cos_sin(h)
        H = linear_hue_scale(h, (25, 93, 165, 254))
        return [lightness, chroma, C, ratio(chroma, lightness), h, C * cos, C * sin, H]

    return Llab(*fields(kernel, values, 8))
