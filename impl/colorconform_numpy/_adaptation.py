"""Chromatic adaptation from one white to another."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option, triple
from ._chromaticity import D50, D65, from_uv, uv

CONES: dict[str, Array] = {
    "xyz-scaling": np.eye(3),
    "hpe": np.array([[0.38971, 0.68898, -0.07868], [-0.22981, 1.18340, 0.04641], [0, 0, 1]]),
    "hpe-3-digit": np.array([[0.390, 0.689, -0.079], [-0.230, 1.183, 0.046], [0, 0, 1]]),
    "bradford": np.array([[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]),
    "cat02": np.array([[0.7328, 0.4296, -0.1624], [-0.7036, 1.6975, 0.0061], [0.0030, 0.0136, 0.9834]]),
    "cat16": np.array(
        [[0.401288, 0.650173, -0.051461], [-0.250268, 1.204414, 0.045854], [-0.002079, 0.048952, 0.953127]]
    ),
}


def von_kries(white_from: ArrayLike, white_to: ArrayLike, cones: Array) -> Array:
    gains = (cones @ triple("white_to", white_to)) / (cones @ triple("white_from", white_from))
    return np.asarray(np.linalg.solve(cones, gains * cones), np.float64)


def adapt_von_kries(
    values: ArrayLike, *, white_from: ArrayLike = D65, white_to: ArrayLike = D50, matrix: str = "bradford"
) -> Array:
    """Scale the cone responses. `matrix` is xyz-scaling, hpe, hpe-3-digit, bradford, cat02 or cat16."""
    transform = von_kries(white_from, white_to, option("matrix", matrix, CONES))
    return convert(lambda xyz: transform @ xyz, values)


def adapt_cieluv(values: ArrayLike, *, white_from: ArrayLike = D65, white_to: ArrayLike = D50) -> Array:
    """Shift u′v′ by the difference of the whites, which can give negative XYZ."""
    old, new = triple("white_from", white_from), triple("white_to", white_to)

    def kernel(xyz: Array) -> Array:
        u, v = uv(xyz) + (uv(new) - uv(old))
        return from_uv(u, v, xyz[1] * (new[1] / old[1]))

    return convert(kernel, values)
