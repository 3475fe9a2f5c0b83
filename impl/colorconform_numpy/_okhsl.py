"""Ottosson's colour pickers Okhsl and Okhsv. Hue is in degrees, and the rest from 0 to 1."""

import numpy as np
from numpy.polynomial.polynomial import polyval2d
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import cos_sin, length, ratio, to_polar

_TO_ROOTS = np.array(
    [[0.3963377774, 0.2158037573], [-0.1055613458, -0.0638541728], [-0.0894841775, -1.2914855480]]
)
_TO_RGB = np.array(
    [
        [4.0767416621, -3.3077115913, 0.2309699292],
        [-1.2684380046, 2.6097574011, -0.3413193965],
        [-0.0041960863, -0.7034186147, 1.7076147010],
    ]
)
# Polynomials in the hue's cosine, by row, and its sine, by column.
_FIRST_GUESSES = [
    [[1.19086277, 0.59662641], [1.76576728, 0.56771245], [0.75515197, 0]],
    [[0.73956515, 0.08285427], [-0.45954404, 0.14503204], [0.12541070, 0]],
    [[1.35733652, -1.15130210], [-0.00915799, 0.00692167], [-0.50559606, 0]],
]
_SMOOTH_S = [
    [7.44778970, 4.15901240],
    [-2.19557347, 1.75198401],
    [-2.13704948, -10.02301043],
    [-4.24894561, 5.38770819],
    [4.69891013, 0],
]
_SMOOTH_T = [
    [1.61320320, -0.68124379],
    [0.40370612, 0.90148123],
    [-0.27087943, 0.61223990],
    [0.00299215, -0.45399568],
    [-0.14661872, 0],
]
_K_1, _K_2, _K_3 = 0.206, 0.03, 1.206 / 1.03


def _toe(L: Array) -> Array:
    half = (_K_3 * L - _K_1) / 2
    return half + np.sqrt(half * half + _K_2 * _K_3 * L)


def _untoe(l: Array) -> Array:
    return l * (l + _K_1) / (_K_3 * (l + _K_2))


class _Slice:
    """sRGB at one hue: nearly a triangle, whose sides rise by S from black and by T from white."""

    def __init__(self, h: Array) -> None:
        self.a, self.b = a, b = cos_sin(h)
        self.rates = _TO_ROOTS @ np.array([a, b])
        without_green = 1.81444104 * a - 1.19445276 * b > 1
        gone = np.where(-1.88170328 * a - 0.80936493 * b > 1, 0, 2 - without_green)
        guess: Array = np.choose(gone, [polyval2d(a, b, each) for each in _FIRST_GUESSES])
        one = np.ones_like(h)
        excess, rate = self._halley(one, guess, 0)
        self.S = guess - np.choose(gone, excess * rate)
        self.L = self.brightest(one, self.S)
        self.T = self.S * self.L / (1 - self.L)

    def _halley(self, L: Array, C: Array, level: float) -> tuple[Array, Array]:
        """How far R, G and B are above a level, and the chroma to give up for each unit of that."""
        roots = L + C * self.rates
        excess = _TO_RGB @ roots**3 - level
        first, half_second = _TO_RGB @ (3 * self.rates * roots**2), _TO_RGB @ (3 * self.rates**2 * roots)
        return excess, first / (first * first - excess * half_second)

    def brightest(self, L: Array, C: Array) -> Array:
        """The factor on L and C that brings the largest of R, G and B to 1."""
        factor: Array = 1 / np.cbrt((_TO_RGB @ (L + C * self.rates) ** 3).max(axis=0))
        return factor

    def chromas(self, L: Array) -> tuple[Array, Array, Array]:
        """The slope at s = 0, and the chromas at s = 0.8 and s = 1."""
        sharp = np.minimum(L * self.S, (1 - L) * self.T)
        excess, rate = self._halley(L, sharp, 1)
        most = sharp + np.where(L > self.L, np.where(rate >= 0, -excess * rate, 1000).min(axis=0), 0)
        dark = L * (0.11516993 + 1 / polyval2d(self.a, self.b, _SMOOTH_S))
        light = (1 - L) * (0.11239642 + 1 / polyval2d(self.a, self.b, _SMOOTH_T))
        middle = 0.9 * most / sharp / np.sqrt(length(dark**-2, light**-2))
        return 1 / length(2.5 / L, 1.25 / (1 - L)), middle, most


def _bent(x: Array, slope: Array, end: Array) -> Array:
    """The hyperbola that leaves 0 at this slope and reaches `end` at 1."""
    return slope * x / (1 - (1 - slope / end) * x)


def _unbent(y: Array, slope: Array, end: Array) -> Array:
    return y / (slope + (1 - slope / end) * y)


def oklab_to_okhsl(values: ArrayLike) -> Array:
    """Hue, saturation, lightness. Black and white have saturation 0."""

    def kernel(lab: Array) -> list[Array]:
        L, C, h = to_polar(lab)
        slope, middle, most = _Slice(h).chromas(L)
        low = 0.8 * _unbent(C, 0.8 * slope, middle)
        high = 0.8 + 0.2 * _unbent(C - middle, 0.3125 * middle**2 / slope, most - middle)
        return [h, np.where((C == 0) | (L <= 0) | (L >= 1), 0.0, np.where(middle > C, low, high)), _toe(L)]

    return convert(kernel, values)


def okhsl_to_oklab(values: ArrayLike) -> Array:
    """Oklab from hue, saturation, lightness."""

    def kernel(hsl: Array) -> list[Array]:
        h, s, l = hsl
        L, at = _untoe(l), _Slice(h)
        slope, middle, most = at.chromas(L)
        high = middle + _bent((s - 0.8) / 0.2, 0.3125 * middle**2 / slope, most - middle)
        C = np.where(s < 0.8, _bent(s / 0.8, 0.8 * slope, middle), high)
        C = np.where((L <= 0) | (L >= 1 - 1e-15), 0.0, C)
        return [L, C * at.a, C * at.b]

    return convert(kernel, values)


def _dimming(at: _Slice, L: Array, C: Array) -> Array:
    return at.brightest(_untoe(L), C * _untoe(L) / L)


def oklab_to_okhsv(values: ArrayLike) -> Array:
    """Hue, saturation, value."""

    def kernel(lab: Array) -> list[Array]:
        L, C, h = to_polar(lab)
        at = _Slice(h)
        L_top, C_top = np.array([L, C]) / (L + C / at.T)
        s = ratio((1 + 0.5 / at.T) * C, 0.5 * L + C * (1 + 0.5 / at.T - 0.5 / at.S))
        return [h, s, np.where(C == 0, _toe(L), _toe(L / _dimming(at, L_top, C_top)) / L_top)]

    return convert(kernel, values)


def okhsv_to_oklab(values: ArrayLike) -> Array:
    """Oklab from hue, saturation, value."""

    def kernel(hsv: Array) -> list[Array]:
        h, s, v = hsv
        at = _Slice(h)
        C_top = s / (2 * (1 - s) + 1 / at.T + s / at.S)
        L_top = 1 - C_top / at.T
        L = _untoe(v * L_top) * _dimming(at, L_top, C_top)
        return [L, L * C_top / L_top * at.a, L * C_top / L_top * at.b]

    return convert(kernel, values)
