"""DIN99 and DIN99o, from and to CIELAB."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, measure
from ._maths import DEGREE, length, ratio


def _rotation(degrees: float) -> Array:
    cos, sin = np.cos(degrees * DEGREE), np.sin(degrees * DEGREE)
    return np.array([[cos, -sin], [sin, cos]])


class _Form(NamedTuple):
    lightness_rate: float
    #: From a*, b* to the plane that is compressed, and from there to the final one.
    before: Array
    after: Array
    chroma_rate: float
    chroma_unit: float

    def forward(self, lab: Array, k_E: float, k_CH: float) -> Array:
        plane = self.before @ lab[1:]
        G = length(*plane)
        lab[0] = 100 * np.log1p(self.lightness_rate * lab[0]) / (k_E * np.log1p(100 * self.lightness_rate))
        lab[1:] = (
            self.after @ plane * ratio(np.log1p(self.chroma_rate * G), self.chroma_unit * k_E * k_CH * G)
        )
        return lab

    def inverse(self, din: Array, k_E: float, k_CH: float) -> Array:
        C = length(*din[1:])
        stretch = ratio(np.expm1(self.chroma_unit * k_E * k_CH * C), self.chroma_rate * C)
        din[0] = np.expm1(din[0] / 100 * k_E * np.log1p(100 * self.lightness_rate)) / self.lightness_rate
        din[1:] = np.linalg.inv(self.after @ self.before) @ din[1:] * stretch
        return din

    def distance(self, p: Array, q: Array, k_E: float, k_CH: float) -> Array:
        return np.linalg.norm(self.forward(p, k_E, k_CH) - self.forward(q, k_E, k_CH), axis=0)


_DIN99 = _Form(0.0158, np.diag([1, 0.7]) @ _rotation(-16), np.eye(2), 0.045, 0.045)
_DIN99O = _Form(0.0039, np.diag([1, 0.83]) @ _rotation(-26), _rotation(26), 0.075, 0.0435)


def lab_to_din99(values: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """L99, a99, b99."""
    return convert(_DIN99.forward, values, k_E, k_CH)


def din99_to_lab(values: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """L*, a*, b*."""
    return convert(_DIN99.inverse, values, k_E, k_CH)


def lab_to_din99o(values: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """L99o, a99o, b99o."""
    return convert(_DIN99O.forward, values, k_E, k_CH)


def din99o_to_lab(values: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """L*, a*, b*."""
    return convert(_DIN99O.inverse, values, k_E, k_CH)


def delta_e_din99(first: ArrayLike, second: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """Of two CIELAB colours."""
    return measure(_DIN99.distance, [first, second], k_E, k_CH)


def delta_e_din99o(first: ArrayLike, second: ArrayLike, *, k_E: float = 1, k_CH: float = 1) -> Array:
    """Of two CIELAB colours."""
    return measure(_DIN99O.distance, [first, second], k_E, k_CH)
