"""Material's HCT: the hue and chroma of CAM16, and L*. XYZ has its white at Y = 1."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert
from ._ciecam02 import CAM16, Viewing
from ._cielab import compress, expand

_MID_GREY = 100 * (66 / 116) ** 3
_VIEWING = Viewing(CAM16, (95.047, 100, 108.883), 2 / np.pi * _MID_GREY, _MID_GREY, "average", False)


def xyz_to_hct(values: ArrayLike) -> Array:
    """Hue in degrees, chroma, tone."""

    def kernel(xyz: Array) -> list[Array]:
        _, C, h, *_ = _VIEWING.forward(100 * xyz)
        return [h, C, 116 * compress(xyz[1]) - 16]

    return convert(kernel, values)


def hct_to_xyz(values: ArrayLike) -> Array:
    """XYZ, with no gamut mapping. Newton's method finds the lightness J that has the tone."""

    def kernel(hct: Array) -> Array:
        h, C, tone = hct
        Y = expand((tone + 16) / 116)

        def at(J: Array) -> Array:
            return _VIEWING.inverse(np.array([J, C, h])) / 100

        J = 100 * np.sqrt(Y)
        for _ in range(60):
            reached = at(J)[1]
            step = (Y - reached) * 1e-6 / (at(J * (1 + 1e-6))[1] - reached)
            J *= 1 + np.clip(np.where(reached > 0, step, 1), -0.5, 1)
            if not (np.abs(step) > 1e-12).any():
                break
        return np.where(tone == 0, 0.0, at(J))

    return convert(kernel, values)
