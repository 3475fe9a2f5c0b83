"""HSLuv and HPLuv: CIELUV's chroma as a percentage of what sRGB allows."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, triple
from ._chromaticity import D65, uv
from ._cielab import expand
from ._composites import luv_to_srgb, srgb_to_luv
from ._maths import cos_sin, from_polar, length, to_polar
from ._rgb import SRGB

Room: TypeAlias = Callable[[Array, Array], Array]
# 4v′·XYZ/Y is linear in (u′, v′, 1), and so is each of R, G and B.
_RGB_BY_UV = SRGB.from_xyz @ np.array([[9, 0, 0], [0, 4, 0], [-3, -20, 12]])
_WHITE = uv(triple("D65", D65))


def _edges(L: Array) -> tuple[Array, Array, Array]:
    """Six lines a·u* + b·v* = c, on which one of R, G and B is 0 or 1."""
    a, b, c = np.tile(_RGB_BY_UV, (2, 1)).T[..., None] * expand((L + 16) / 116)
    b[3:] -= 4
    return a, b, -13 * L * (a * _WHITE[0] + b * _WHITE[1] + c)


def room_at_the_hue(L: Array, H: Array) -> Array:
    (a, b, c), (cos, sin) = _edges(L), cos_sin(H)
    distance = c / (a * cos + b * sin)
    nearest: Array = np.where(distance > 0, distance, np.inf).min(axis=0)
    return nearest


def room_at_any_hue(L: Array, _: Array) -> Array:
    a, b, c = _edges(L)
    nearest: Array = (np.abs(c) / length(a, b)).min(axis=0)
    return nearest


def _between_the_ends(L: Array, chroma: Array) -> tuple[Array, Array]:
    black, white = L < 1e-8, L > 100 - 1e-7
    return np.where(black, 0.0, np.where(white, 100.0, L)), np.where(black | white, 0.0, chroma)


def share_of(luv: Array, room: Room) -> list[Array]:
    L, C, H = to_polar(luv)
    L, S = _between_the_ends(L, 100 * C / room(L, H))
    return [H, S, L]


def from_share(hsl: Array, room: Room) -> tuple[Array, Array, Array]:
    H, S, L = hsl
    return from_polar(np.array([*_between_the_ends(L, S / 100 * room(L, H)), H]))


def srgb_to_hsluv(values: ArrayLike) -> Array:
    """Hue in degrees, saturation and lightness from 0 to 100."""
    return convert(share_of, srgb_to_luv(values), room_at_the_hue)


def hsluv_to_srgb(values: ArrayLike) -> Array:
    """sRGB from H, S, L."""
    return luv_to_srgb(convert(from_share, values, room_at_the_hue))


def srgb_to_hpluv(values: ArrayLike) -> Array:
    """As HSLuv, but P passes 100 for all but pastels."""
    return convert(share_of, srgb_to_luv(values), room_at_any_hue)


def hpluv_to_srgb(values: ArrayLike) -> Array:
    """sRGB from H, P, L."""
    return luv_to_srgb(convert(from_share, values, room_at_any_hue))
