"""Python's own colorsys, whose order is hue, lightness, saturation and whose hue is in turns."""

from __future__ import annotations

import colorsys
import platform

NAME, VERSION = "colorsys", platform.python_version()


def srgb_to_hsl(rgb: list[float]) -> list[float]:
    h, l, s = colorsys.rgb_to_hls(*rgb)
    return [360 * h, s, l]


def srgb_to_hsv(rgb: list[float]) -> list[float]:
    h, s, v = colorsys.rgb_to_hsv(*rgb)
    return [360 * h, s, v]


OPERATIONS = {
    "srgb_to_yiq": lambda rgb: colorsys.rgb_to_yiq(*rgb),
    "yiq_to_srgb": lambda yiq: colorsys.yiq_to_rgb(*yiq),
    "srgb_to_hsl": srgb_to_hsl,
    "srgb_to_hsv": srgb_to_hsv,
    "hsl_to_srgb": lambda hsl: colorsys.hls_to_rgb(hsl[0] / 360, hsl[2], hsl[1]),
    "hsv_to_srgb": lambda hsv: colorsys.hsv_to_rgb(hsv[0] / 360, hsv[1], hsv[2]),
}
