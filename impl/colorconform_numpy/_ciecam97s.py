"""CIECAM97s. A perfect diffuser has Y = 100."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._appearance import (
    BOOK_WHITE,
    OPPONENTS,
    Appearance,
    hue_quadrature,
    luminance_factor,
    responses,
    tabulated_eccentricity,
)
from ._blocks import Array, convert, option
from ._bradford import Bradford
from ._maths import hue, length, ratio, signed_power

#: c, N_c, F_LL and F.
_SURROUNDS = {
    "average-large": (0.69, 1.0, 0.0, 1.0),
    "average": (0.69, 1.0, 1.0, 1.0),
    "dim": (0.59, 1.1, 1.0, 0.9),
    "dark": (0.525, 0.8, 1.0, 0.9),
    "cut-sheet": (0.41, 0.8, 1.0, 0.9),
}


class _Viewing:
    def __init__(self, white: ArrayLike, L_A: float, Y_b: float, surround: str, discount: bool) -> None:
        self.c, N_c, F_LL, F = option("surround", surround, _SURROUNDS)
        self.bradford = Bradford(white, L_A, F, discount)
        self.F_L, self.n = luminance_factor(L_A), Y_b / float(self.bradford.white[1, 0])
        self.to_cones = self.F_L / 100 * CONES["hpe"]
        N_bb = 0.725 * self.n**-0.2
        self.exponent = self.c * (1 + F_LL * self.n**0.5)
        self.induction = 50000 / 13 * N_c * N_bb
        self.white_signal = self.opponents(self.bradford.white)[0, 0] + 1
        self.white_brightness = 1.24 / self.c * (N_bb * self.white_signal + 3) ** 0.9

    def opponents(self, xyz: Array) -> Array:
        """Of the compressed responses without their + 1."""
        power = signed_power(self.to_cones @ self.bradford.adapt(xyz), 0.73)
        signals: Array = OPPONENTS @ (40 * power / (np.abs(power) + 2))
        return signals

    def chroma_scale(self, J: Array) -> Array:
        scale: Array = 2.44 * (1.64 - 0.29**self.n) * (J / 100) ** (0.67 * self.n)
        return scale

    def forward(self, xyz: Array) -> list[Array]:
        achromatic, a, b, divisor = self.opponents(xyz)
        h = hue(a, b)
        J = 100 * ((achromatic + 1) / self.white_signal) ** self.exponent
        s = self.induction * tabulated_eccentricity(h) * length(a, b) / (divisor + 3.05)
        C = self.chroma_scale(J) * s**0.69
        return [J, C, h, self.white_brightness * (J / 100) ** 0.67, C * self.F_L**0.15, s, hue_quadrature(h)]

    def inverse(self, jch: Array) -> Array:
        J, C, h = jch
        s = ratio(C, self.chroma_scale(J)) ** (1 / 0.69)
        achromatic = self.white_signal * (J / 100) ** (1 / self.exponent) - 1
        x = responses(achromatic, 1, s, self.induction * tabulated_eccentricity(h), h)
        cones = signed_power(2 * x / (40 - np.abs(x)), 1 / 0.73)
        return self.bradford.restore(np.linalg.inv(self.to_cones) @ cones)


def xyz_to_ciecam97s(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Appearance:
    """The seven correlates. `surround` is average-large, average, dim, dark or cut-sheet."""
    viewing = _Viewing(white, L_A, Y_b, surround, discount)
    return Appearance(*np.moveaxis(convert(viewing.forward, values, gives=7), -1, 0))


def ciecam97s_to_xyz(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Array:
    """XYZ from J, C, h: the exact inverse, not the book's estimate."""
    return convert(_Viewing(white, L_A, Y_b, surround, discount).inverse, values)
