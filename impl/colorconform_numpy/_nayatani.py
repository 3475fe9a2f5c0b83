"""The model of Nayatani and others, of 1995. A perfect diffuser has Y = 100."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._appearance import BOOK_WHITE, OPPONENTS, linear_hue_scale
from ._blocks import Array, fields, triple
from ._maths import DEGREE, hue, length

_CONES = np.array([[0.40024, 0.7076, -0.08081], [-0.2263, 1.16532, 0.0457], [0, 0, 0.91822]])
#: The chromatic strength is the real part of this polynomial in exp(iθ), highest power first.
_STRENGTH = [-0.0061 + 0.0186j, -0.0573 - 0.0666j, -0.0521 + 0.0743j, -0.0055 + 0.2478j, 0.9394]


class Nayatani(NamedTuple):
    """Brightness, achromatic and normalised lightness, hue, saturation, chroma, colourfulness, quadrature."""

    B: Array
    L_P: Array
    L_N: Array
    h: Array
    S: Array
    C: Array
    M: Array
    H: Array


def _exponent(light: float, power: float = 0.4495, half: float = 6.469, top: float = 6.362) -> float:
    return (half + top * light**power) / (half + light**power)


def xyz_to_nayatani(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    Y_o: float = 20,
    E_o: float = 5000,
    E_or: float = 1000,
    n: float = 1,
) -> Nayatani:
    """`Y_o` is the background in percent, and the illuminances are in lux. Where L_P is negative, C is 0."""
    XYZ_w = triple("white", white)
    light, per_lux = _CONES @ XYZ_w / XYZ_w[1], Y_o / (100 * np.pi)
    R, G, B = (per_lux * E_o * light).ravel()
    beta = np.array([[_exponent(R)], [_exponent(G)], [0.7844 * _exponent(B, 0.5128, 8.414, 8.091)]])
    beta /= _exponent(per_lux * E_or)
    grey = 50 * (2 * beta[0] + beta[1]) / 3

    def responses(cones: Array) -> tuple[Array, Array]:
        logs = beta * np.log10((cones + n) / (20 * light + n))
        red, green, _ = np.where(logs > 0, 1.758 * logs, logs)
        return 41.69 * (2 * red + green) / 3, OPPONENTS[1:3] @ logs

    ideal = grey + responses(100 * light)[0]

    def kernel(xyz: Array) -> list[Array]:
        Q, (t, p) = responses(_CONES @ xyz)
        h = hue(t, p)
        S = 488.93 * np.polyval(_STRENGTH, np.exp(1j * DEGREE * h)).real * length(t, p)
        C = S * np.maximum(1 + Q / 50, 0) ** 0.7
        H = linear_hue_scale(h, (20.14, 90, 164.25, 231))
        return [grey + Q, 50 + Q, 100 * (grey + Q) / ideal, h, S, C, C * ideal / 100, H]

    return Nayatani(*fields(kernel, values, 8))
