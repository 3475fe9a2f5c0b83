"""The Bradford adaptation of CIECAM97s and ZLAB, whose blue channel is not linear."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._blocks import Array, triple
from ._maths import ratio, signed_power

_TO_RGB = CONES["bradford"]
_TO_XYZ = np.linalg.inv(_TO_RGB)


class Bradford:
    def __init__(self, white: ArrayLike, L_A: float, F: float, discount: bool) -> None:
        self.white = triple("white", white)
        R_w, G_w, B_w = (_TO_RGB @ self.white / self.white[1])[:, 0]
        D = 1 if discount else F * (1 - 1 / (1 + 2 * L_A**0.25 + L_A**2 / 300))
        self.p = B_w**0.0834
        self.gains = D / np.array([[R_w], [G_w], [B_w**self.p]]) + (1 - D)

    def adapt(self, xyz: Array) -> Array:
        rgb, Y = _TO_RGB @ xyz, xyz[1]
        rgb[2] = Y * signed_power(ratio(rgb[2], Y), self.p)
        adapted: Array = _TO_XYZ @ (self.gains * rgb)
        return adapted

    def restore(self, adapted: Array) -> Array:
        """Newton's method finds the Y that the blue channel was divided by."""
        rgb = _TO_RGB @ adapted / self.gains
        bent, linear_part, Y = rgb[2].copy(), _TO_XYZ[1, :2] @ rgb[:2], adapted[1]
        for _ in range(50):
            rgb[2] = Y * signed_power(ratio(bent, Y), 1 / self.p)
            blue_part = _TO_XYZ[1, 2] * rgb[2]
            step = (linear_part + blue_part - Y) / (1 - (1 - 1 / self.p) * ratio(blue_part, Y))
            if not (np.abs(step) > 1e-15 * np.abs(Y)).any():
                break
            Y = Y + step
        xyz: Array = _TO_XYZ @ rgb
        return xyz
