"""Any CSS colour as sRGB: the functions of Level 4, and color-mix() and relative colours of Level 5.

A colour is the name of its space, and four numbers in which NaN is a missing component.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._blocks import Array
from ._css import parse_hex, parse_name
from ._css_text import MATHS, Amount, Group, Item, amount, between_commas, tokenised, without_gaps
from ._mixing import interpolate_hsl, interpolate_oklch, interpolate_srgb
from ._routes import convert

_HUE = 0
#: Each function's channels, what 100% is in each, and the number that stands for 1.
_FUNCTIONS = {
    "rgb": ("rgb", (255, 255, 255), 255), "hsl": ("hsl", (_HUE, 100, 100), 100), "hwb": ("hwb", (_HUE, 100, 100), 100),
    "lab": ("lab", (100, 125, 125), 1), "lch": ("lch", (100, 150, _HUE), 1),
    "oklab": ("lab", (1, 0.4, 0.4), 1), "oklch": ("lch", (1, 0.4, _HUE), 1),
}  # fmt: skip
_PREDEFINED = {
    "srgb": "srgb", "srgb-linear": "linear", "display-p3": "display_p3", "display-p3-linear": "linear_display_p3",
    "a98-rgb": "adobe_rgb", "prophoto-rgb": "prophoto", "rec2020": "rec2020",
    "xyz": "xyz", "xyz-d65": "xyz", "xyz-d50": "xyz_d50",
}  # fmt: skip
_SPACES = {
    **_PREDEFINED,
    "hsl": "hsl",
    "hwb": "hwb",
    "lab": "lab_d50",
    "lch": "lch_d50",
    "oklab": "oklab",
    "oklch": "oklch",
}
#: Where the hue is, and the colourfulness at or below which it is powerless.
_POLAR = {"hsl": (0, 1e-5), "hwb": (0, 1e-5), "lch_d50": (2, 0.0015), "oklch": (2, 4e-6)}
#: Components of one name are analogous.
_ROLES = {"hsl": "HCL", "hwb": "HWK", "lab_d50": "Lab", "oklab": "Lab", "lch_d50": "LCH", "oklch": "LCH"}
# CSS has worked out Oklab's matrices again, so that D65 is exactly neutral.
_TO_CONES = np.array(
    [
        [0.8190224379967030, 0.3619062600528904, -0.1288737815209879],
        [0.0329836539323885, 0.9292868615863434, 0.0361446663506424],
        [0.0481771893596242, 0.2642395317527308, 0.6335478284694309],
    ]
)
_TO_OKLAB = np.array(
    [
        [0.2104542683093140, 0.7936177747023054, -0.0040720430116193],
        [1.9779985324311684, -2.4285922420485799, 0.4505937096174110],
        [0.0259040424655478, 0.7827717124575296, -0.8086757549230774],
    ]
)


class _Colour(NamedTuple):
    space: str
    values: Array


def css_to_srgb(text: str) -> Array:
    """sRGB and alpha, not clipped. Raises ValueError for what is no colour, or needs a document to have a value."""
    try:
        (item,) = without_gaps(tokenised(text))
        return np.nan_to_num(_in(_colour(item), "srgb").values)
    except (ValueError, IndexError, KeyError, RecursionError):
        raise ValueError(f"{text[:200]!r} is not a CSS colour") from None


def _route(values: Array, source: str, target: str) -> Array:
    if source == target or source[:2] == target[:2] == "ok" or "ok" not in (source[:2], target[:2]):
        return values if source == target else convert(values, source, target)
    if source.startswith("ok"):
        roots = np.linalg.solve(_TO_OKLAB, _route(values, source, "oklab"))
        return _route(np.linalg.solve(_TO_CONES, roots**3), "xyz", target)
    return _route(_TO_OKLAB @ np.cbrt(_TO_CONES @ _route(values, source, "xyz")), "oklab", target)


def _in(colour: _Colour, space: str) -> _Colour:
    if colour.space == space:
        return colour
    values = np.nan_to_num(colour.values[:3])
    if space in ("hsl", "hwb"):
        rgb = _route(values, colour.space, "srgb")
        values = convert(rgb if np.ptp(rgb) > 1e-12 else rgb[[1, 1, 1]], "srgb", space)
        if space == "hsl" and values[1] < 0:
            values[:2] = (values[0] + 180) % 360, -values[1]
    else:
        values = _route(values, colour.space, space).copy()
    if space in _POLAR and (1 - values[1] - values[2] if space == "hwb" else values[1]) <= _POLAR[space][1]:
        values[_POLAR[space][0]], values[1] = np.nan, 1 - values[2] if space == "hwb" else 0
    return _Colour(space, np.append(values, colour.values[3]))


def _colour(item: Item) -> _Colour:
    if isinstance(item, str) and item.isascii():
        return _Colour("srgb", (parse_hex if item.startswith("#") else parse_name)(item))
    if not isinstance(item, Group):
        raise ValueError("a colour is due")
    name, items, origin = (
        {"rgba": "rgb", "hsla": "hsl"}.get(item.name, item.name),
        without_gaps(item.items),
        None,
    )
    if name == "color-mix":
        return _mixture(between_commas(items))
    if items[0] == "from":
        origin, items = _colour(items[1]), items[2:]
    if name == "alpha" and origin:
        alpha = _alpha(items, {"alpha": float(np.nan_to_num(origin.values[3]))})
        return _Colour(origin.space, np.append(origin.values[:3], alpha))
    if name == "color":
        space, items = _PREDEFINED[str(items[0])], items[1:]
        return _function(name, space, ("xyz" if "xyz" in space else "rgb", (1, 1, 1), 1), items, origin)
    if "," in items and name in ("rgb", "hsl") and not origin:
        items = _without_commas(name, items)
    return _function(name, _SPACES.get(name, "srgb"), _FUNCTIONS[name], items, origin)


def _without_commas(name: str, items: list[Item]) -> list[Item]:
    values = [value for (value,) in between_commas(items)]
    units = [amount(value, {}).unit for value in values]
    if len(values) not in (3, 4) or (len(set(units[:3])) > 1 if name == "rgb" else units[1:3] != ["%", "%"]):
        raise ValueError("these values cannot be written with commas")
    return [*values[:3], "/", values[3]] if values[3:] else values


def _component(item: Item, whole: float, names: Mapping[str, float]) -> float:
    if item == "none":
        return np.nan
    value, unit = amount(item, names)
    if unit not in ("", "deg" if whole == _HUE else "%"):
        raise ValueError("a value of the wrong kind")
    if whole == _HUE:
        return value % 360 if abs(value) < 1e30 else 0
    return value * whole / 100 if unit else value


def _alpha(items: list[Item], names: Mapping[str, float]) -> float:
    if not items:
        return names.get("alpha", 1)
    slash, item = items
    if slash != "/":
        raise ValueError("a slash is due")
    return float(np.clip(_component(item, 1, names), 0, 1))


def _function(
    name: str,
    space: str,
    form: tuple[str, tuple[float, ...], float],
    items: list[Item],
    origin: _Colour | None,
) -> _Colour:
    (channels, wholes, one), names = form, {}
    scale = np.array([1 if whole == _HUE else one for whole in wholes])
    if origin:
        known = np.nan_to_num(_in(origin, space).values) * np.append(scale, 1)
        names = dict(zip([*channels, "alpha"], known.tolist(), strict=True))
    values = (
        np.array([_component(item, whole, names) for item, whole in zip(items[:3], wholes, strict=True)])
        / scale
    )
    if name in ("rgb", "hsl") and not origin:
        values = np.clip(values, 0, [360 if name == "hsl" else 1, 1, 1])
    elif channels in ("lab", "lch"):
        values = np.clip(
            values, [0, 0 if channels == "lch" else -np.inf, -np.inf], [wholes[0], np.inf, np.inf]
        )
    return _Colour(space, np.append(values, _alpha(items[3:], names)))


def _for_mixing(colour: _Colour, space: str) -> Array:
    """What was missing is carried into the analogous component, and a whole missing remainder into the remainder."""
    values, before, after = (
        _in(colour, space).values.copy(),
        _ROLES.get(colour.space, "RGB"),
        _ROLES.get(space, "RGB"),
    )
    missing = {role for role, value in zip(before, colour.values, strict=False) if np.isnan(value)}
    for at, role in enumerate(after):
        if role in missing or (role not in before and set(before) - set(after) <= missing):
            values[at] = np.nan
    return values


def _mixture(parts: list[list[Item]]) -> _Colour:
    space, method = "oklab", "shorter"
    if parts[0][0] == "in":
        (_, name, *way), *parts = parts
        space, method = _SPACES[str(name)], str(way[0]) if way else method
        if way and (space not in _POLAR or way[1:] != ["hue"]):
            raise ValueError("this space takes no such method")
    colours, shares = zip(*(_share(part) for part in parts), strict=True)
    given = np.array(shares)
    weights = np.where(np.isnan(given), max(1 - np.nansum(given), 0) / max(np.isnan(given).sum(), 1), given)
    mixed, total = _for_mixing(colours[0], space), weights[0]
    for colour, weight in zip(colours[1:], weights[1:], strict=True):
        other, total = _for_mixing(colour, space), total + weight
        ends = np.array([np.where(np.isnan(a), b, a) for a, b in ((mixed, other), (other, mixed))])
        row = [*np.where(np.isnan(ends), [0, 0, 0, 1], ends).ravel(), weight / total if total else 0.5]
        polar = {0: interpolate_hsl, 2: interpolate_oklch}.get(_POLAR[space][0] if space in _POLAR else -1)
        mixed = np.where(
            np.isnan(ends[0]), np.nan, polar(row, hue=method) if polar else interpolate_srgb(row)
        )
    return _Colour(space, mixed * [1, 1, 1, min(total, 1)])


def _share(items: list[Item]) -> tuple[_Colour, float]:
    numbers = [
        item for item in items if isinstance(item, Amount) or (isinstance(item, Group) and item.name in MATHS)
    ]
    (colour,) = (item for item in items if item not in numbers)
    if not numbers:
        return _colour(colour), np.nan
    ((value, unit),) = (amount(number, {}) for number in numbers)
    if unit != "%" or (isinstance(numbers[0], Amount) and not 0 <= value <= 100):
        raise ValueError("a share is a percentage from 0 to 100")
    return _colour(colour), float(np.clip(value / 100, 0, 1))
