"""CIELUV, at any scale of XYZ that the white shares."""

from numpy.typing import ArrayLike

from ._blocks import Array, convert, measure, triple
from ._chromaticity import D65, from_uv, uv
from ._cielab import compress, expand
from ._maths import from_polar, ratio, saturation, to_polar


def luv(xyz: Array, white: Array) -> list[Array]:
    L = 116 * compress(xyz[1] / white[1]) - 16
    return [L, *(13 * L * (uv(xyz) - uv(white)))]


def from_luv(luv: Array, white: Array) -> Array:
    L = luv[0]
    u, v = ratio(luv[1:], 13 * L) + uv(white)
    return from_uv(u, v, white[1] * expand((L + 16) / 116) * (L != 0))


def xyz_to_luv(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """L*, u*, v*."""
    return convert(luv, values, triple("white", white))


def luv_to_xyz(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """XYZ, on the white's scale."""
    return convert(from_luv, values, triple("white", white))


def luv_to_lchuv(values: ArrayLike) -> Array:
    """L*, chroma, and hue in degrees."""
    return convert(to_polar, values)


def lchuv_to_luv(values: ArrayLike) -> Array:
    """L*, u*, v* from L*, chroma, and hue in degrees."""
    return convert(from_polar, values)


def luv_saturation(values: ArrayLike) -> Array:
    """C*uv / L*; 0 for black."""
    return measure(saturation, [values])
