"""ICtCp and Jzazbz, with XYZ in cd/m²."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, measure
from ._rgb import REC2020
from ._video_curves import from_pq, pq

_CONES = np.array([[1688, 2146, 262], [683, 2951, 462], [99, 309, 3688]]) / 4096 @ REC2020.from_xyz
_ICTCP = np.array([[2048, 2048, 0], [6610, -13613, 7003], [17933, -17390, -543]]) / 4096

_B, _G, _D, _D_0 = 1.15, 0.66, -0.56, 1.6295499532821567e-11
_JZ_CONES = np.array(
    [[0.41478972, 0.579999, 0.014648], [-0.20151, 1.120649, 0.0531008], [-0.0166008, 0.2648, 0.6684799]]
) @ np.array([[_B, 0, 1 - _B], [1 - _G, _G, 0], [0, 0, 1]])
_IZAZBZ = np.array([[0.5, 0.5, 0], [3.524, -4.066708, 0.542708], [0.199076, 1.096799, -1.295875]])


def xyz_to_ictcp(values: ArrayLike) -> Array:
    """I, Ct, Cp, on the PQ curve."""
    return convert(lambda xyz: _ICTCP @ pq(_CONES @ xyz), values)


def ictcp_to_xyz(values: ArrayLike) -> Array:
    """XYZ in cd/m²."""
    return convert(lambda ictcp: np.linalg.inv(_CONES) @ from_pq(np.linalg.inv(_ICTCP) @ ictcp), values)


def delta_e_itp(first: ArrayLike, second: ArrayLike) -> Array:
    """Of two ICtCp colours; 1 is just noticeable."""
    return measure(lambda p, q: 720 * np.sqrt([1, 0.25, 1] @ (p - q) ** 2), [first, second])


def xyz_to_jzazbz(values: ArrayLike) -> Array:
    """Jz, az, bz."""

    def kernel(xyz: Array) -> list[Array]:
        Iz, az, bz = _IZAZBZ @ pq(_JZ_CONES @ xyz, 1.7)
        return [(1 + _D) * Iz / (1 + _D * Iz) - _D_0, az, bz]

    return convert(kernel, values)


def jzazbz_to_xyz(values: ArrayLike) -> Array:
    """XYZ in cd/m²."""

    def kernel(jab: Array) -> Array:
        jab[0] += _D_0
        jab[0] /= 1 + _D - _D * jab[0]
        xyz: Array = np.linalg.inv(_JZ_CONES) @ from_pq(np.linalg.inv(_IZAZBZ) @ jab, 1.7)
        return xyz

    return convert(kernel, values)
