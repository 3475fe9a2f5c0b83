"""CSS Color 4 strings, as three components and alpha. A component that is none counts as 0."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from ._blocks import Array
from ._hexcone import hsl_to_srgb, hwb_to_srgb

_NUMBER = re.compile(r"([+-]?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)([a-z%]*)")
_DEGREES = {"": 1, "deg": 1, "grad": 0.9, "rad": 180 / np.pi, "turn": 360}
_HUE = 0
_SPACES = "srgb|srgb-linear|display-p3|a98-rgb|prophoto-rgb|rec2020|xyz|xyz-d50|xyz-d65"


def _component(word: str, whole: float) -> float:
    """`whole` is what 100% stands for."""
    if word == "none":
        return 0.0
    units = _DEGREES if whole == _HUE else {"": 1, "%": whole / 100}
    if not (found := _NUMBER.fullmatch(word)) or found[2] not in units:
        raise ValueError(f"{word!r} is not {'an angle' if whole == _HUE else 'a number or a percentage'}")
    value = float(found[1]) * units[found[2]]
    return value % 360 if whole == _HUE else value


def _arguments(text: str, opening: str, wholes: Sequence[float], commas: bool = False) -> Array:
    forms = [r"([^\s/,]+)\s+([^\s/,]+)\s+([^\s/,]+)(?:\s*/\s*([^\s/,]+))?"]
    forms += [r"([^\s/,]+)\s*,\s*([^\s/,]+)\s*,\s*([^\s/,]+)(?:\s*,\s*([^\s/,]+))?"] * commas
    for form in forms:
        if found := re.fullmatch(rf"{opening}\s*{form}\s*\)", text.strip().lower()):
            values = np.array(
                [_component(*each) for each in zip(found.groups("1"), (*wholes, 1), strict=True)]
            )
            values[3] = np.clip(values[3], 0, 1)
            return values
    raise ValueError(f"{text!r} is not a colour of that kind")


def _lightness_first(text: str, name: str, wholes: Sequence[float]) -> Array:
    values = _arguments(text, rf"{name}\(", wholes)
    values[0] = np.clip(values[0], 0, wholes[0])
    if wholes[2] == _HUE:
        values[1] = max(values[1], 0)
    return values


@cache
def _names() -> dict[str, str]:
    lines = Path(__file__).with_name("css_names.csv").read_text("utf-8").splitlines()[1:]
    return {"transparent": "0000"} | dict(line.split(",") for line in lines)


def parse_hex(text: str) -> Array:
    """sRGB and alpha, from 3, 4, 6 or 8 digits."""
    if not (found := re.fullmatch(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})", text.strip().lower())):
        raise ValueError(f"{text!r} is not a hex colour")
    digits = found[1] if len(found[1]) > 4 else "".join(2 * each for each in found[1])
    return np.array(list(bytes.fromhex(digits.ljust(8, "f"))), np.float64) / 255


def parse_name(text: str) -> Array:
    """sRGB and alpha."""
    if (digits := _names().get(text.strip().lower())) is None:
        raise ValueError(f"{text!r} is not the name of a colour")
    return parse_hex("#" + digits)


def parse_rgb(text: str) -> Array:
    """sRGB and alpha, from 0 to 1."""
    return np.clip(
        _arguments(text, r"rgba?\(", (255, 255, 255), commas=True) / np.array([255, 255, 255, 1]), 0, 1
    )


def parse_hsl(text: str) -> Array:
    """sRGB and alpha."""
    h, s, l, alpha = _arguments(text, r"hsla?\(", (_HUE, 100, 100), commas=True)
    return np.append(np.clip(hsl_to_srgb([h, *np.clip([s / 100, l / 100], 0, 1)]), 0, 1), alpha)


def parse_hwb(text: str) -> Array:
    """sRGB and alpha."""
    h, w, b, alpha = _arguments(text, r"hwb\(", (_HUE, 100, 100))
    return np.append(hwb_to_srgb([h, w / 100, b / 100]), alpha)


def parse_lab(text: str) -> Array:
    """CIELAB under D50, and alpha."""
    return _lightness_first(text, "lab", (100, 125, 125))


def parse_lch(text: str) -> Array:
    """LCh under D50, and alpha."""
    return _lightness_first(text, "lch", (100, 150, _HUE))


def parse_oklab(text: str) -> Array:
    """Oklab and alpha."""
    return _lightness_first(text, "oklab", (1, 0.4, 0.4))


def parse_oklch(text: str) -> Array:
    """Oklch and alpha."""
    return _lightness_first(text, "oklch", (1, 0.4, _HUE))


def parse_color(text: str) -> Array:
    """The coordinates in the space that color() names, and alpha."""
    return _arguments(text, rf"color\(\s*(?:{_SPACES})\s", (1, 1, 1))
