"""The uniform spaces on CIECAM02 and CAM16. A perfect diffuser has Y = 100."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._appearance import Appearance, luminance_factor
from ._blocks import Array, convert, measure, option
from ._ciecam02 import cam16_to_xyz, ciecam02_to_xyz, xyz_to_cam16, xyz_to_ciecam02
from ._maths import from_polar, length, to_polar

_WEIGHTS = {"ucs": 1, "lcd": 0.77, "scd": 1.24}
_RATES = {"ucs": 0.0228, "lcd": 0.0053, "scd": 0.0363}


def _uniform(seen: Appearance, space: str) -> Array:
    rate = option("space", space, _RATES)
    polar = np.stack([1.7 * seen.J / (1 + 0.007 * seen.J), np.log1p(rate * seen.M) / rate, seen.h], axis=-1)
    return convert(from_polar, polar)


def _undone(
    inverse: Callable[..., Array], values: ArrayLike, space: str, L_A: float, **viewing: Any
) -> Array:
    rate = option("space", space, _RATES)

    def kernel(jab: Array) -> list[Array]:
        J, M, h = to_polar(jab)
        return [J / (1.7 - 0.007 * J), np.expm1(rate * M) / (rate * luminance_factor(L_A) ** 0.25), h]

    return inverse(convert(kernel, values), L_A=L_A, **viewing)


def xyz_to_cam02_ucs(values: ArrayLike, *, space: str = "ucs", **viewing: Any) -> Array:
    """J′, a′, b′. `space` is ucs, lcd or scd; the other keywords are those of `xyz_to_ciecam02`."""
    return _uniform(xyz_to_ciecam02(values, **viewing), space)


def xyz_to_cam16_ucs(values: ArrayLike, *, space: str = "ucs", **viewing: Any) -> Array:
    """J′, a′, b′. `space` is ucs, lcd or scd; the other keywords are those of `xyz_to_cam16`."""
    return _uniform(xyz_to_cam16(values, **viewing), space)


def cam02_ucs_to_xyz(values: ArrayLike, *, space: str = "ucs", L_A: float = 318.31, **viewing: Any) -> Array:
    """XYZ from J′, a′, b′."""
    return _undone(ciecam02_to_xyz, values, space, L_A, **viewing)


def cam16_ucs_to_xyz(values: ArrayLike, *, space: str = "ucs", L_A: float = 318.31, **viewing: Any) -> Array:
    """XYZ from J′, a′, b′."""
    return _undone(cam16_to_xyz, values, space, L_A, **viewing)


def delta_e_cam02_ucs(first: ArrayLike, second: ArrayLike, *, space: str = "ucs") -> Array:
    """Of two colours given as J′, a′, b′."""
    K_L = option("space", space, _WEIGHTS)
    return measure(lambda p, q: length((p[0] - q[0]) / K_L, length(*(p - q)[1:])), [first, second])


def delta_e_cam16_ucs(first: ArrayLike, second: ArrayLike, *, space: str = "ucs") -> Array:
    """Of two colours given as J′, a′, b′."""
    return delta_e_cam02_ucs(first, second, space=space)
