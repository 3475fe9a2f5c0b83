"""CIELAB, at any scale of XYZ that the white shares."""

from numpy.typing import ArrayLike

from ._blocks import Array, convert, measure, triple
from ._chromaticity import D65
from ._maths import from_polar, patch, rational_power, saturation, to_polar

EPSILON, KAPPA = 216 / 24389, 24389 / 27


def compress(t: Array) -> Array:
    return patch(rational_power(t, 1, 3), t <= EPSILON, lambda dark: (KAPPA * dark + 16) / 116, t)


def expand(f: Array) -> Array:
    cube = f * f
    cube *= f
    return patch(cube, f <= 6 / 29, lambda dark: (116 * dark - 16) / KAPPA, f)


def lab(xyz: Array, white: Array) -> tuple[Array, Array, Array]:
    xyz *= 1 / white
    f_x, f_y, f_z = compress(xyz)
    f_x -= f_y  # in place, as the time goes on memory
    f_x *= 500
    f_z -= f_y
    f_z *= -200
    f_z += 0.0  # which drops the sign of a zero
    f_y *= 116
    f_y -= 16
    return f_y, f_x, f_z


def from_lab(lab: Array, white: Array) -> Array:
    L, a, b = lab
    f_y = (L + 16) * (1 / 116)
    lab[0], lab[1], lab[2] = f_y + a * (1 / 500), f_y, f_y - b * (1 / 200)
    xyz = expand(lab)
    xyz *= white
    return xyz


def xyz_to_lab(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """L*, a*, b*."""
    return convert(lab, values, triple("white", white))


def lab_to_xyz(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """XYZ, on the white's scale."""
    return convert(from_lab, values, triple("white", white))


def lab_to_lch(values: ArrayLike) -> Array:
    """L*, chroma, and hue in degrees."""
    return convert(to_polar, values)


def lch_to_lab(values: ArrayLike) -> Array:
    """L*, a*, b* from L*, chroma, and hue in degrees."""
    return convert(from_polar, values)


def lab_saturation(values: ArrayLike) -> Array:
    """C*ab / L*; 0 for black."""
    return measure(saturation, [values])
