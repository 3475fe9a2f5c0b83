"""Interpolation, color-mix() and compositing, by CSS.

The last axis holds the first colour and its alpha, the second and its alpha, and then t or the two shares.
`missing` names a component that is none, such as "first-2" or "second-alpha".
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option
from ._maths import ratio

#: From the second hue less the first, the turns to add to it.
Way: TypeAlias = Callable[[Array], ArrayLike]
_WAYS: dict[str, Way] = {
    "shorter": lambda gap: -np.sign(gap) * (np.abs(gap) > 180),
    "longer": lambda gap: np.where(gap > 0, -1, 1) * (np.abs(gap) < 180),
    "increasing": lambda gap: 1 * (gap < 0),
    "decreasing": lambda gap: -1 * (gap > 0),
}
_PLACES = [f"{colour}-{part}" for colour in ("first", "second") for part in (1, 2, 3, "alpha")]
_MISSING = {"nothing": -1} | {name: place for place, name in enumerate(_PLACES)}


def _blend(values: ArrayLike, shares: int, missing: str, hue_at: int = -1, hue: str = "shorter") -> Array:
    absent, way = option("missing", missing, _MISSING), option("hue", hue, _WAYS)

    def kernel(given: Array) -> Array:
        if absent >= 0:
            given[absent] = given[(absent + 4) % 8]
        first, second, total = given[:4], given[4:8], given[8:].sum(axis=0)
        t = total if shares == 1 else np.where(total == 0, 0.5, given[9] / total)
        alpha = (1 - t) * first[3] + t * second[3]
        mixed: Array = ratio((1 - t) * first[3] * first + t * second[3] * second, alpha)
        mixed[3] = alpha if shares == 1 else alpha * np.minimum(total, 1)
        if hue_at >= 0:
            gap = second[hue_at] - first[hue_at]
            mixed[hue_at] = (first[hue_at] + t * (gap + np.multiply(360, way(gap)))) % 360
        return mixed

    return convert(kernel, values, takes=8 + shares, gives=4)


def interpolate_srgb(values: ArrayLike, *, missing: str = "nothing") -> Array:
    """sRGB and alpha, a share t of the way from the first colour to the second."""
    return _blend(values, 1, missing)


def color_mix_srgb(values: ArrayLike, *, missing: str = "nothing") -> Array:
    """sRGB and alpha, from two colours and their shares."""
    return _blend(values, 2, missing)


def interpolate_oklab(values: ArrayLike, *, missing: str = "nothing") -> Array:
    """Oklab and alpha, a share t of the way from the first colour to the second."""
    return _blend(values, 1, missing)


def color_mix_oklab(values: ArrayLike, *, missing: str = "nothing") -> Array:
    """Oklab and alpha, from two colours and their shares."""
    return _blend(values, 2, missing)


def interpolate_hsl(values: ArrayLike, *, hue: str = "shorter", missing: str = "nothing") -> Array:
    """HSL and alpha. `hue` is shorter, longer, increasing or decreasing."""
    return _blend(values, 1, missing, 0, hue)


def color_mix_hsl(values: ArrayLike, *, hue: str = "shorter", missing: str = "nothing") -> Array:
    """HSL and alpha, from two colours and their shares."""
    return _blend(values, 2, missing, 0, hue)


def interpolate_oklch(values: ArrayLike, *, hue: str = "shorter", missing: str = "nothing") -> Array:
    """Oklch and alpha. `hue` is shorter, longer, increasing or decreasing."""
    return _blend(values, 1, missing, 2, hue)


def color_mix_oklch(values: ArrayLike, *, hue: str = "shorter", missing: str = "nothing") -> Array:
    """Oklch and alpha, from two colours and their shares."""
    return _blend(values, 2, missing, 2, hue)


def composite_over(values: ArrayLike) -> Array:
    """The first colour over the second, all with straight alpha."""

    def kernel(layers: Array) -> list[Array]:
        front, back = layers[3], layers[7] * (1 - layers[3])
        return [*ratio(front * layers[:3] + back * layers[4:7], front + back), front + back]

    return convert(kernel, values, takes=8, gives=4)
