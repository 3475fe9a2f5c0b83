"""RLAB. A perfect diffuser has Y = 100."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._appearance import BOOK_WHITE, linear_hue_scale, partial_adaptation
from ._blocks import Array, convert, fields, option, triple
from ._maths import hue, length, ratio, signed_power

_GAMMAS = {"average": 2.3, "dim": 2.9, "dark": 3.5}
_TO_REFERENCE = np.array([[1.9569, -1.1882, 0.2313], [0.3612, 0.6388, 0], [0, 0, 1]])


class Rlab(NamedTuple):
    L: Array
    a: Array
    b: Array
    C: Array
    h: Array
    s: Array
    H: Array


def _adaptation(white: ArrayLike, Y_n: float, D: float) -> Array:
    cones = CONES["hpe"] @ triple("white", white)
    return _TO_REFERENCE @ ((D + (1 - D) * partial_adaptation(cones, Y_n)) / cones * CONES["hpe"])


def xyz_to_rlab(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    Y_n: float = 318.31,
    surround: str = "average",
    D: float = 1,
) -> Rlab:
    """`Y_n` is the white's luminance in cd/m², and `D` how far the illuminant is discounted."""
    matrix, gamma = _adaptation(white, Y_n, D), option("surround", surround, _GAMMAS)

    def kernel(xyz: Array) -> list[Array]:
        x, y, z = signed_power(matrix @ xyz, 1 / gamma)
        L, a, b = 100 * y, 430 * (x - y), 170 * (y - z)
        C, h = length(a, b), hue(a, b)
        return [L, a, b, C, h, ratio(C, L), linear_hue_scale(h, (24, 90, 162, 246))]

    return Rlab(*fields(kernel, values, 7))


def rlab_to_xyz(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    Y_n: float = 318.31,
    surround: str = "average",
    D: float = 1,
) -> Array:
    """XYZ from L, a, b."""
    matrix, gamma = np.linalg.inv(_adaptation(white, Y_n, D)), option("surround", surround, _GAMMAS)
    to_roots = np.array([[1 / 100, 1 / 430, 0], [1 / 100, 0, 0], [1 / 100, 0, -1 / 170]])
    return convert(lambda lab: matrix @ signed_power(to_roots @ lab, gamma), values)
