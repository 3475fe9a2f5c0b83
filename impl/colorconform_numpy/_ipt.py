"""IPT, with XYZ under D65 and white at Y = 1."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._maths import signed_power

_CONES = np.array([[0.4002, 0.7075, -0.0807], [-0.228, 1.15, 0.0612], [0, 0, 0.9184]])
_OPPONENTS = np.array([[0.4, 0.4, 0.2], [4.455, -4.851, 0.396], [0.8056, 0.3572, -1.1628]])


def xyz_to_ipt(values: ArrayLike) -> Array:
    """Intensity, and the protan and tritan axes."""
    return convert(lambda xyz: _OPPONENTS @ signed_power(_CONES @ xyz, 0.43), values)


def ipt_to_xyz(values: ArrayLike) -> Array:
    """XYZ under D65."""
    from_cones, from_opponents = np.linalg.inv(_CONES), np.linalg.inv(_OPPONENTS)
    return convert(lambda ipt: from_cones @ signed_power(from_opponents @ ipt, 100 / 43), values)
