"""The curves of BT.709, BT.1886, PQ and HLG. Each takes plain numbers, of any shape; luminance is in cd/m²."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, each

#: The luminance that the white of other spaces has in HDR, by BT.2408.
REFERENCE_WHITE = 203
_N, _M, _C_1, _C_2, _C_3 = 0.1593017578125, 78.84375, 0.8359375, 18.8515625, 18.6875
_A = 0.17883277


def pq(L: Array, steepness: float = 1) -> Array:
    y = (L / 1e4) ** _N
    return ((_C_1 + _C_2 * y) / (1 + _C_3 * y)) ** (_M * steepness)


def from_pq(signal: Array, steepness: float = 1) -> Array:
    x = signal ** (1 / (_M * steepness))
    L: Array = 1e4 * (np.maximum(x - _C_1, 0) / (_C_2 - _C_3 * x)) ** (1 / _N)
    return L


def hlg(E: Array) -> Array:
    return np.where(
        12 * E <= 1, np.sign(E) * np.sqrt(3 * np.abs(E)), 0.5 + _A * np.log1p((12 * E - 1) / (4 * _A))
    )


def from_hlg(signal: Array) -> Array:
    return np.where(
        signal <= 0.5, signal * np.abs(signal) / 3, (1 + 4 * _A * np.expm1((signal - 0.5) / _A)) / 12
    )


def scene_to_bt709(values: ArrayLike) -> Array:
    """The camera's signal for scene light from 0 to 1."""
    return each(lambda E: np.where(E < 0.018, 4.5 * E, 1.099 * E**0.45 - 0.099), values)


def bt709_to_scene(values: ArrayLike) -> Array:
    """Scene light from 0 to 1."""
    return each(lambda V: np.where(V < 0.081, V / 4.5, ((V + 0.099) / 1.099) ** (20 / 9)), values)


def _gain_and_lift(L_W: float, L_B: float) -> tuple[float, float]:
    white, black = L_W ** (5 / 12), L_B ** (5 / 12)
    return (white - black) ** 2.4, black / (white - black)


def bt1886_to_luminance(values: ArrayLike, *, L_W: float = 100, L_B: float = 0) -> Array:
    """On a display whose white and black have these luminances."""
    gain, lift = _gain_and_lift(L_W, L_B)
    return each(lambda V: gain * np.maximum(V + lift, 0) ** 2.4, values)


def luminance_to_bt1886(values: ArrayLike, *, L_W: float = 100, L_B: float = 0) -> Array:
    """The signal that such a display shows at this luminance."""
    gain, lift = _gain_and_lift(L_W, L_B)
    return each(lambda L: (L / gain) ** (5 / 12) - lift, values)


def luminance_to_pq(values: ArrayLike) -> Array:
    """The signal, which is 1 at 10,000 cd/m²."""
    return each(pq, values)


def pq_to_luminance(values: ArrayLike) -> Array:
    """Luminance, up to 10,000 cd/m²."""
    return each(from_pq, values)


def scene_to_hlg(values: ArrayLike) -> Array:
    """The signal for scene light from 0 to 1."""
    return each(hlg, values)


def hlg_to_scene(values: ArrayLike) -> Array:
    """Scene light from 0 to 1."""
    return each(from_hlg, values)


def hlg_to_luminance(values: ArrayLike, *, L_W: float = 1000) -> Array:
    """Of a grey, on a display of this peak whose black is 0."""
    gamma = 1.2 + 0.42 * np.log10(L_W / 1000) if 400 <= L_W <= 2000 else 1.2 * 1.111 ** np.log2(L_W / 1000)
    return each(lambda signal: L_W * from_hlg(signal) ** gamma, values)
