"""Linear RGB on any primaries, which are given as x and y of red, green, blue and white."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import ratio

_NTSC = (0.67, 0.33, 0.21, 0.71, 0.14, 0.08, 0.310, 0.316)


def primaries_to_matrix(values: ArrayLike) -> Array:
    """The matrix from RGB to XYZ, as nine numbers, row by row."""

    def kernel(xy: Array) -> list[Array]:
        red, green, blue, white = xy.reshape(4, 2, -1)

        def area(a: Array, b: Array, c: Array) -> Array:
            return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

        # The white's barycentric coordinates in the triangle are the primaries' shares of it.
        parts = np.array([area(white, green, blue), area(red, white, blue), area(red, green, white)])
        shares, x, y = ratio(parts, area(red, green, blue) * white[1]), xy[0:6:2], xy[1:6:2]
        return [*shares * x, *shares * y, *shares * (1 - x - y)]

    return convert(kernel, values, takes=8, gives=9)


def custom_rgb_to_xyz(values: ArrayLike, *, primaries: ArrayLike = _NTSC) -> Array:
    """XYZ under the given white, which has Y = 1."""
    matrix = primaries_to_matrix(primaries).reshape(3, 3)
    return convert(lambda rgb: matrix @ rgb, values)


def xyz_to_custom_rgb(values: ArrayLike, *, primaries: ArrayLike = _NTSC) -> Array:
    """Linear RGB, not clipped."""
    matrix = np.linalg.inv(primaries_to_matrix(primaries).reshape(3, 3))
    return convert(lambda xyz: matrix @ xyz, values)
