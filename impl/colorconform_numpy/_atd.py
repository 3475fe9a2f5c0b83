"""Guth's ATD model of 1995. A perfect diffuser has Y = 100."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._appearance import BOOK_WHITE
from ._blocks import Array, fields, triple
from ._maths import length, ratio

_CONES = np.array([[0.2435, 0.8524, -0.0516], [-0.3954, 1.1642, 0.0837], [0, 0.04, 0.6225]])
_GAINS, _NOISE = np.array([[0.66], [1], [0.43]]), np.array([[0.024], [0.036], [0.31]])
_FIRST_STAGE = np.array([[3.57, 2.64, 0], [7.18, -6.21, 0], [-0.7, 0.085, 1]])
_SECOND_STAGE = np.array([[0.09, 0, 0], [0, 0.43, 0.76], [0, 0, 1]])


class Atd(NamedTuple):
    """The signals of both stages, brightness, saturation, and hue as the ratio T2/D2."""

    A1: Array
    T1: Array
    D1: Array
    A2: Array
    T2: Array
    D2: Array
    Br: Array
    C: Array
    H: Array


def xyz_to_atd(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    Y_0: float = 318.31,
    k_1: float = 0,
    k_2: float = 50,
    sigma: float = 300,
) -> Atd:
    """`Y_0` is the white's luminance in cd/m². The eye adapts to k_1 parts of sample and k_2 of white."""

    def absorbed(xyz: Array) -> Array:
        return _GAINS * _CONES @ (18 * (xyz * (Y_0 / 100)) ** 0.8)

    surround = k_2 * absorbed(triple("white", white))

    def kernel(xyz: Array) -> list[Array]:
        own = absorbed(xyz)
        first = _FIRST_STAGE @ ((own**0.7 + _NOISE) / (1 + ((k_1 * own + surround) ** 0.7 + _NOISE) / sigma))
        both = np.vstack([first, _SECOND_STAGE @ first])
        A1, T1, D1, A2, T2, D2 = both / (200 + np.abs(both))
        return [A1, T1, D1, A2, T2, D2, length(A1, length(T1, D1)), length(T2, D2) / A2, ratio(T2, D2)]

    return Atd(*fields(kernel, values, 9))
