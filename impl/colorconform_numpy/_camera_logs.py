"""Camera logs, of plain numbers in an array of any shape, and the cameras' gamuts. Middle grey is 0.18."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, each, option
from ._rgb import Primaries

GAMUTS = {
    "arri_wide_gamut_3": Primaries.at((0.684, 0.313), (0.221, 0.848), (0.0861, -0.102)),
    "arri_wide_gamut_4": Primaries.at((0.7347, 0.2653), (0.1424, 0.8576), (0.0991, -0.0308)),
    "s_gamut3": Primaries.at((0.73, 0.28), (0.14, 0.855), (0.1, -0.05)),
    "s_gamut3_cine": Primaries.at((0.766, 0.275), (0.225, 0.8), (0.089, -0.087)),
    "v_gamut": Primaries.at((0.73, 0.28), (0.165, 0.84), (0.1, -0.03)),
    "red_wide_gamut": Primaries.at((0.780308, 0.304253), (0.121595, 1.493994), (0.095612, -0.084589)),
}


class _Log(NamedTuple):
    """All five are c·log10(a·x + b) + d, with the line e·x + f below a cut."""

    cut: float
    a: float
    b: float
    c: float
    d: float
    e: float
    f: float

    def encode(self, x: Array) -> Array:
        return np.where(x < self.cut, self.e * x + self.f, self.c * np.log10(self.a * x + self.b) + self.d)

    def decode(self, signal: Array) -> Array:
        line = (signal - self.f) / self.e
        return np.where(line < self.cut, line, (10 ** ((signal - self.d) / self.c) - self.b) / self.a)


def _logc4() -> _Log:
    gain, stop = (2**18 - 16) / 117.45 / 64, 928 / 1023 / 14
    # The line is the tangent where the signal is 0.
    at_zero = 2 ** (-95 / 1023 / stop)
    cut, slope = (at_zero - 1) / gain, stop * gain / (at_zero * np.log(2))
    return _Log(cut, gain, 1, stop / np.log10(2), 95 / 1023, slope, -slope * cut)


_LOGC3 = {
    "160": (0.005561, 5.555556, 0.080216, 0.269036, 0.381991, 5.842037, 0.092778),
    "200": (0.006208, 5.555556, 0.076621, 0.266007, 0.382478, 5.776265, 0.092782),
    "250": (0.006871, 5.555556, 0.072941, 0.262978, 0.382966, 5.710494, 0.092786),
    "320": (0.007622, 5.555556, 0.068768, 0.259627, 0.383508, 5.637732, 0.092791),
    "400": (0.008318, 5.555556, 0.064901, 0.256598, 0.383999, 5.57196, 0.092795),
    "500": (0.009031, 5.555556, 0.060939, 0.253569, 0.384493, 5.506188, 0.0928),
    "640": (0.00984, 5.555556, 0.056443, 0.250219, 0.38504, 5.433426, 0.092805),
    "800": (0.010591, 5.555556, 0.052272, 0.24719, 0.385537, 5.367655, 0.092809),
    "1000": (0.011361, 5.555556, 0.047996, 0.244161, 0.386036, 5.301883, 0.092814),
    "1280": (0.012235, 5.555556, 0.043137, 0.24081, 0.38659, 5.229121, 0.092819),
    "1600": (0.013047, 5.555556, 0.038625, 0.237781, 0.387093, 5.16335, 0.092824),
}
_LOGC4 = _logc4()
_SLOG3 = _Log(0.01125, 1 / 0.19, 1 / 19, 261.5 / 1023, 420 / 1023, 76.2102946929 / 0.01125 / 1023, 95 / 1023)
_VLOG = _Log(0.01, 1, 0.00873, 0.241514, 0.598206, 5.6, 0.125)
_LOG3G10 = _Log(-0.01, 155.975327, 2.55975327, 0.224282, 0, 15.1927, 0.151927)


def scene_to_logc3(values: ArrayLike, *, EI: int = 800) -> Array:
    """ARRI LogC3, at an exposure index from 160 to 1600."""
    return each(_Log(*option("EI", EI, _LOGC3)).encode, values)


def logc3_to_scene(values: ArrayLike, *, EI: int = 800) -> Array:
    """Reflectance."""
    return each(_Log(*option("EI", EI, _LOGC3)).decode, values)


def scene_to_logc4(values: ArrayLike) -> Array:
    """ARRI LogC4."""
    return each(_LOGC4.encode, values)


def logc4_to_scene(values: ArrayLike) -> Array:
    """Reflectance."""
    return each(_LOGC4.decode, values)


def scene_to_slog3(values: ArrayLike) -> Array:
    """Sony S-Log3."""
    return each(_SLOG3.encode, values)


def slog3_to_scene(values: ArrayLike) -> Array:
    """Reflectance."""
    return each(_SLOG3.decode, values)


def scene_to_vlog(values: ArrayLike) -> Array:
    """Panasonic V-Log."""
    return each(_VLOG.encode, values)


def vlog_to_scene(values: ArrayLike) -> Array:
    """Reflectance."""
    return each(_VLOG.decode, values)


def scene_to_log3g10(values: ArrayLike) -> Array:
    """RED Log3G10."""
    return each(_LOG3G10.encode, values)


def log3g10_to_scene(values: ArrayLike) -> Array:
    """Reflectance."""
    return each(_LOG3G10.decode, values)
