"""Hunt's model of 1994, for related colours. A perfect diffuser has Y = 100."""

import numpy as np
from numpy.typing import ArrayLike

from ._adaptation import CONES
from ._appearance import BOOK_WHITE, OPPONENTS, Appearance, luminance_factor, partial_adaptation
from ._blocks import Array, fields, triple
from ._maths import hue, length

# From 0° round to 360°, by way of the four unique hues.
_ANGLES = np.array([0, 20.14, 90, 164.25, 237.53, 360])
_ECCENTRICITIES = np.array([0.856, 0.8, 0.7, 1.0, 1.2, 0.856])
_QUADRATURES = np.array([-14.1, 0, 100, 200, 300, 385.9])


def _response(intensity: Array) -> Array:
    power = intensity**0.73
    return 40 * power / (power + 2)


def _quadrature(h: Array) -> Array:
    at = np.clip(np.searchsorted(_ANGLES, h, "right") - 1, 0, 4)
    past, short = (h - _ANGLES[at]) / _ECCENTRICITIES[at], (_ANGLES[at + 1] - h) / _ECCENTRICITIES[at + 1]
    return (_QUADRATURES[at] + np.diff(_QUADRATURES)[at] * past / (past + short)) % 400


def xyz_to_hunt(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    background: ArrayLike = (19.01, 20, 21.78),
    L_A: float = 318.31,
    N_c: float = 1,
    N_b: float = 75,
    CCT: float = 6504,
    discount: bool = True,
) -> Appearance:
    """The seven correlates. Where Q is negative, near black, J, C and M are 0."""
    XYZ_w = triple("white", white)
    Y_w, white_cones = float(XYZ_w[1, 0]), CONES["hpe"] @ XYZ_w
    n, F_L = float(triple("background", background)[1, 0]) / Y_w, luminance_factor(L_A)
    N_bb, bleaching = 0.725 * n**-0.2, 1 / (1 + 5e-9 * L_A * white_cones)
    to_cones = F_L * (1 if discount else partial_adaptation(white_cones, L_A)) / white_cones * CONES["hpe"]
    scotopic = 5 * L_A * np.cbrt(CCT / 4000 - 0.4)
    j2 = (1 + 1e5 * scotopic) ** -2
    F_LS = 3800 * j2 * scotopic + 0.2 * (1 - j2) ** 0.4 * scotopic ** (1 / 6)

    def signals(xyz: Array) -> tuple[Array, Array, Array, Array]:
        """Achromatic and chromatic response, hue and saturation."""
        cones, S = bleaching * _response(to_cones @ xyz), xyz[1] / Y_w
        achromatic, a, b, _ = OPPONENTS @ cones
        h = hue(a, b)
        M = 1000 / 13 * N_c * N_bb * np.interp(h, _ANGLES, _ECCENTRICITIES) * length(a, b / (1 + 0.1 / L_A))
        rods = 1.525 * _response(F_LS * S) * (1 / (1 + 0.3 * (scotopic * S) ** 0.3) + 1 / (1 + 5 * scotopic))
        return N_bb * (achromatic + rods + 1.09**0.5), M, h, 50 * M / (cones.sum(axis=0) + 3)

    A_w, M_w, _, _ = signals(XYZ_w)

    def brightness(A: Array, M: Array) -> Array:
        return (7 * A + 0.07 * M) ** 0.6 * (7 * A_w) ** 0.5 / (5.33 * N_b**0.13) - 0.035 * A_w * N_b**0.362

    def kernel(xyz: Array) -> list[Array]:
        A, M, h, s = signals(xyz)
        Q = brightness(A, M)
        share = np.maximum(Q / brightness(A_w, M_w), 0)
        C = 2.44 * (1.64 - 0.29**n) * s**0.69 * share**n
        return [100 * share ** (1 + n**0.5), C, h, Q, C * F_L**0.15, s, _quadrature(h)]

    return Appearance(*fields(kernel, values, 7))
