"""The ACES spaces. Their white is reached from D65 by Bradford adaptation."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES, von_kries
from ._blocks import Array, convert
from ._chromaticity import D65
from ._rgb import Primaries

_WHITE = np.array([0.32168, 0.33767, 1 - 0.32168 - 0.33767]) / 0.33767
_AP0 = Primaries.at((0.7347, 0.2653), (0, 1), (0.0001, -0.077), white=_WHITE)
_AP1 = Primaries.at((0.713, 0.293), (0.165, 0.83), (0.128, 0.044), white=_WHITE)
_FROM_D65 = von_kries(D65, _WHITE, CONES["bradford"])
_SLOPE, _LIFT = 10.5402377416545, 0.0729055341958355


def _times(matrix: ArrayLike, values: ArrayLike) -> Array:
    return convert(lambda colours: matrix @ colours, values)


def _stops(linear: Array) -> Array:
    return (np.log2(linear) + 9.72) / 17.52


def _from_stops(code: Array) -> Array:
    return np.minimum(np.exp2(17.52 * code - 9.72), 65504)


def xyz_to_aces_xyz(values: ArrayLike) -> Array:
    """XYZ under the ACES white."""
    return _times(_FROM_D65, values)


def aces_xyz_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65."""
    return _times(np.linalg.inv(_FROM_D65), values)


def aces_xyz_to_aces_ap0(values: ArrayLike) -> Array:
    """ACES 2065-1."""
    return _times(_AP0.from_xyz, values)


def aces_ap0_to_aces_xyz(values: ArrayLike) -> Array:
    """XYZ under the ACES white."""
    return _times(_AP0.to_xyz, values)


def aces_ap0_to_aces_ap1(values: ArrayLike) -> Array:
    """ACEScg."""
    return _times(_AP1.from_xyz @ _AP0.to_xyz, values)


def aces_ap1_to_aces_ap0(values: ArrayLike) -> Array:
    """ACES 2065-1."""
    return _times(_AP0.from_xyz @ _AP1.to_xyz, values)


def aces_ap1_to_acescc(values: ArrayLike) -> Array:
    """ACEScc."""
    return convert(lambda x: _stops(np.maximum(x, 2**-16 + np.clip(x, 0, 2**-15) / 2)), values)


def acescc_to_aces_ap1(values: ArrayLike) -> Array:
    """ACEScg, up to 65504."""
    return convert(lambda code: np.minimum(x := _from_stops(code), 2 * x - 2**-15), values)


def aces_ap1_to_acescct(values: ArrayLike) -> Array:
    """ACEScct."""
    return convert(lambda x: np.where(x <= 2**-7, _SLOPE * x + _LIFT, _stops(x)), values)


def acescct_to_aces_ap1(values: ArrayLike) -> Array:
    """ACEScg, up to 65504."""
    return convert(lambda v: np.where(v <= 0.155251141552511, (v - _LIFT) / _SLOPE, _from_stops(v)), values)
