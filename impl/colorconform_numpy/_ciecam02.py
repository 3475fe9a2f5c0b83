"""CIECAM02 and CAM16. A perfect diffuser has Y = 100."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._appearance import BOOK_WHITE, OPPONENTS, Appearance, hue_quadrature, luminance_factor, responses
from ._blocks import Array, convert, fields, option, triple
from ._maths import cos_sin, hue, length, ratio, rational_power, signed_power

_SURROUNDS = {"average": (1.0, 0.69, 1.0), "dim": (0.9, 0.59, 0.9), "dark": (0.8, 0.525, 0.8)}
# The space that each model adapts in, and the step from there to the space that it compresses in.
CIECAM02 = (CONES["cat02"], CONES["hpe"] @ np.linalg.inv(CONES["cat02"]))
CAM16 = (CONES["cat16"], np.eye(3))


def _compress(cones: Array) -> Array:
    """Without the usual + 0.1, which cancels everywhere but in the divisor of t."""
    power = rational_power(cones, 21, 50)
    power /= np.abs(power) + 27.13
    power *= 400
    return power


class Viewing:
    def __init__(
        self,
        model: tuple[Array, Array],
        white: ArrayLike,
        L_A: float,
        Y_b: float,
        surround: str,
        discount: bool,
    ) -> None:
        (adapting, onward), XYZ_w = model, triple("white", white)
        F, self.c, N_c = option("surround", surround, _SURROUNDS)
        D = 1 if discount else F * (1 - np.exp(-(L_A + 42) / 92) / 3.6)
        Y_w, F_L = float(XYZ_w[1, 0]), luminance_factor(L_A)
        n = Y_b / Y_w
        N_bb = 0.725 * n**-0.2
        self.to_cones = F_L / 100 * onward @ ((D * Y_w / (adapting @ XYZ_w) + 1 - D) * adapting)
        self.white_signal = (OPPONENTS[0] @ _compress(self.to_cones @ XYZ_w))[0]
        self.exponent = self.c * (1.48 + n**0.5)
        self.induction = 50000 / 13 * N_c * N_bb / 4
        self.chroma_scale = (1.64 - 0.29**n) ** 0.73
        self.adaptation = F_L**0.25
        self.white_brightness = 4 / self.c * (N_bb * self.white_signal + 4) * self.adaptation

    def forward(self, xyz: Array) -> list[Array]:
        achromatic, a, b, divisor = OPPONENTS @ _compress(self.to_cones @ xyz)
        h = hue(a, b)
        root_J = (achromatic / self.white_signal) ** (self.exponent / 2)
        # √(a² + b²)·(cos(h + 2) + 3.8), by the cosine of a sum
        t = self.induction * (np.cos(2) * a - np.sin(2) * b + 3.8 * length(a, b)) / (divisor + 0.305)
        alpha = self.chroma_scale * rational_power(t, 9, 10)
        C = alpha * root_J
        s = np.sqrt(alpha * (1e4 * self.adaptation / self.white_brightness))
        return [
            100 * root_J**2,
            C,
            h,
            self.white_brightness * root_J,
            self.adaptation * C,
            s,
            hue_quadrature(h),
        ]

    def inverse(self, jch: Array) -> Array:
        J, C, h = jch
        t = ratio(C, self.chroma_scale * np.sqrt(J / 100)) ** (1 / 0.9)
        scale = self.induction * (cos_sin(h + np.degrees(2))[0] + 3.8)
        x = responses(self.white_signal * (J / 100) ** (1 / self.exponent), 0.1, t, scale, h)
        xyz: Array = np.linalg.inv(self.to_cones) @ signed_power(27.13 * x / (400 - np.abs(x)), 1 / 0.42)
        return xyz

    def appearance(self, values: ArrayLike) -> Appearance:
        return Appearance(*fields(self.forward, values, 7))


def xyz_to_ciecam02(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Appearance:
    """The seven correlates. `surround` is average, dim or dark; `discount` sets D = 1."""
    return Viewing(CIECAM02, white, L_A, Y_b, surround, discount).appearance(values)


def ciecam02_to_xyz(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Array:
    """XYZ from J, C, h."""
    return convert(Viewing(CIECAM02, white, L_A, Y_b, surround, discount).inverse, values)


def xyz_to_cam16(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Appearance:
    """The seven correlates. `surround` is average, dim or dark; `discount` sets D = 1."""
    return Viewing(CAM16, white, L_A, Y_b, surround, discount).appearance(values)


def cam16_to_xyz(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Array:
    """XYZ from J, C, h."""
    return convert(Viewing(CAM16, white, L_A, Y_b, surround, discount).inverse, values)
