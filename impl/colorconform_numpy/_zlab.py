"""ZLAB, in a reconstruction: the source misprints its exponents, and unique yellow is unconfirmed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._appearance import BOOK_WHITE
from ._blocks import Array, convert, option
from ._bradford import Bradford
from ._maths import cos_sin, hue, length, ratio, signed_power

#: 1/σ and F.
_SURROUNDS = {"average": (0.69, 1.0), "dim": (0.59, 0.9), "dark": (0.525, 0.9)}


class Zlab(NamedTuple):
    """Lightness, chroma, hue angle, saturation, the two opponent axes and hue quadrature."""

    L: Array
    C: Array
    h: Array
    s: Array
    a: Array
    b: Array
    H: Array


def xyz_to_zlab(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    surround: str = "average",
    discount: bool = False,
) -> Zlab:
    """The correlates of ZLAB, a reconstruction. A perfect diffuser has Y = 100."""
    exponent, F = option("surround", surround, _SURROUNDS)
    bradford = Bradford(white, L_A, F, discount)

    def kernel(xyz: Array) -> list[Array]:
        f_x, f_y, f_z = signed_power(bradford.adapt(xyz) / 100, exponent / 2)
        A, B = 500 * (f_x - f_y), 200 * (f_y - f_z)
        L, radius, h = 100 * signed_power(f_y, 1.45), length(A, B), hue(A, B)
        C = 25 * np.log1p(radius / 20)
        H = np.interp(h + 360 * (h < 25), [25, 93, 165, 254, 385], [0, 100, 200, 300, 400])
        return [L, C, h, ratio(C, L), C * ratio(A, radius), C * ratio(B, radius), H]

    return Zlab(*np.moveaxis(convert(kernel, values, gives=7), -1, 0))


def zlab_to_xyz(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    surround: str = "average",
    discount: bool = False,
) -> Array:
    """XYZ from the L, C, h of ZLAB, a reconstruction."""
    exponent, F = option("surround", surround, _SURROUNDS)
    bradford = Bradford(white, L_A, F, discount)

    def kernel(lch: Array) -> Array:
        L, C, h = lch
        f_y, radius, (cos, sin) = signed_power(L / 100, 1 / 1.45), 20 * np.expm1(C / 25), cos_sin(h)
        roots = np.array([f_y + radius * cos / 500, f_y, f_y - radius * sin / 200])
        return bradford.restore(100 * signed_power(roots, 2 / exponent))

    return convert(kernel, values)
