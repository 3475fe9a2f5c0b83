"""CSS text as nested lists of tokens, and the value of a number or a calculation among them."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

_NAME = (
    r"(?:[a-zA-Z_\u0080-\U0010ffff]|-(?![\d.]|\s|$)|\\.)(?:[\w\u0080-\U0010ffff-]|\\[0-9a-fA-F]{1,6}\s?|\\.)*"
)
_TOKEN = re.compile(
    rf"(?P<gap>\s+)|/\*.*?(?:\*/|$)|(?P<number>[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?)(?P<unit>%|{_NAME})?"
    rf"|(?P<name>#\w+|\\[0-9a-fA-F]{{1,6}}\s?[\w-]*|{_NAME})?(?P<open>\()|(?P<word>#\w+|\\[0-9a-fA-F]{{1,6}}\s?[\w-]*|{_NAME}|.)",
    re.DOTALL | re.ASCII,
)
_DEGREES = {"deg": 1, "grad": 0.9, "rad": 180 / math.pi, "turn": 360}
_CONSTANTS = {"pi": math.pi, "e": math.e, "infinity": math.inf, "-infinity": -math.inf, "nan": math.nan}
GAP = " "


class Amount(NamedTuple):
    value: float
    #: "", "%" or "deg".
    unit: str = ""


class Group(NamedTuple):
    """A function, or with no name a bracket."""

    name: str
    items: list["Item"]


Item: TypeAlias = str | Amount | Group


def _unescaped(name: str) -> str:
    plain = re.sub(
        r"\\([0-9a-fA-F]{1,6})\s?|\\(.)", lambda m: m[2] or chr(min(int(m[1], 16), 0x10FFFF)), name
    )
    return "".join(letter.lower() if letter.isascii() else letter for letter in plain)


def tokenised(text: str) -> list[Item]:
    stack: list[list[Item]] = [[]]
    for found in _TOKEN.finditer(text):
        if found["number"]:
            unit = _unescaped(found["unit"] or "")
            stack[-1].append(
                Amount(float(found["number"]) * _DEGREES.get(unit, 1), "deg" if unit in _DEGREES else unit)
            )
        elif found["open"]:
            stack[-1].append(group := Group(_unescaped(found["name"] or ""), []))
            stack.append(group.items)
        elif found["word"] == ")" and len(stack) > 1:
            stack.pop()
        elif found["word"] or found["gap"]:
            stack[-1].append(_unescaped(found["word"] or GAP))
    return stack[0]


def between_commas(items: list[Item]) -> list[list[Item]]:
    cuts = [-1, *(at for at, item in enumerate(items) if item == ","), len(items)]
    return [items[start + 1 : end] for start, end in zip(cuts, cuts[1:], strict=False)]  # noqa: RUF007


def without_gaps(items: list[Item]) -> list[Item]:
    return [item for item in items if item != GAP]


_ROUNDINGS: dict[str, Callable[[float], float]] = {
    "nearest": lambda x: np.floor(x + 0.5), "up": np.ceil, "down": np.floor, "to-zero": np.trunc,
}  # fmt: skip
#: Those that give the unit which they take, and those of plain numbers, each with its count of arguments.
_ALIKE: dict[str, tuple[Callable[..., float], int]] = {
    "": (float, 1), "calc": (float, 1), "abs": (abs, 1), "mod": (np.mod, 2), "rem": (np.fmod, 2),
    "clamp": (lambda low, x, high: np.maximum(low, np.minimum(x, high)), 3),
    "min": (lambda *x: np.min(x), 0), "max": (lambda *x: np.max(x), 0), "hypot": (math.hypot, 0),
}  # fmt: skip
_PLAIN: dict[str, tuple[Callable[..., float], int]] = {
    "sin": (np.sin, 1), "cos": (np.cos, 1), "tan": (np.tan, 1), "asin": (np.arcsin, 1), "acos": (np.arccos, 1),
    "atan": (np.arctan, 1), "atan2": (np.arctan2, 2), "sqrt": (np.sqrt, 1), "exp": (np.exp, 1), "pow": (np.power, 2),
    "sign": (np.sign, 1), "log": (lambda x, base=math.e: np.log(x) / np.log(base), 0),
}  # fmt: skip
MATHS = {*_ALIKE, *_PLAIN, "round"} - {""}


def amount(item: Item, names: Mapping[str, float]) -> Amount:
    """`names` are the channels of a relative colour."""
    if isinstance(item, Group) and item.name in MATHS:
        with np.errstate(all="ignore"):
            value, unit = _called(item, {**_CONSTANTS, **names})
        return Amount(float(np.clip(np.nan_to_num(value), -1e30, 1e30)), unit)
    if isinstance(item, Amount):
        return item
    if isinstance(item, str) and item in names:
        return Amount(names[item])
    raise ValueError("a number is due")


def _called(group: Group, names: Mapping[str, float]) -> Amount:
    name, parts = group.name, between_commas(group.items)
    way = next((way for way in _ROUNDINGS if name == "round" and without_gaps(parts[0]) == [way]), "")
    values, units = zip(*(_sum(part, names) for part in parts[bool(way) :]), strict=True)
    function, count = _ALIKE.get(name) or _PLAIN.get(name) or (None, 0)
    if len(set(units)) > 1 or count not in (0, len(values)) or name not in ("", *MATHS):
        raise ValueError(f"{name}() cannot take these arguments")
    if function is None:
        step = abs(np.float64(values[1])) if values[1:] else 1
        return Amount(_ROUNDINGS[way or "nearest"](values[0] / step) * step, units[0])
    if name in _ALIKE:
        return Amount(function(*values), units[0])
    if name in ("sin", "cos", "tan") and units[0] == "deg":
        return Amount(function(math.radians(values[0])))
    if units[0] and name not in ("sign", "atan2"):
        raise ValueError(f"{name}() takes plain numbers")
    return Amount(math.degrees(function(*values)), "deg") if name[0] == "a" else Amount(function(*values))


def _sum(items: list[Item], names: Mapping[str, float]) -> Amount:
    for at in range(len(items) - 2, 0, -1):
        if items[at] in ("+", "-") and items[at - 1] == items[at + 1] == GAP:
            left, right = _sum(items[:at], names), _sum(items[at + 1 :], names)
            if left.unit != right.unit:
                raise ValueError("terms of different kinds are added")
            return Amount(
                left.value + right.value if items[at] == "+" else left.value - right.value, left.unit
            )
    *before, last = without_gaps(items) or [""]
    right = _called(last, names) if isinstance(last, Group) else amount(last, names)
    if not before:
        return right
    left = _sum(before[:-1], names)
    if before[-1] == "*" and not (left.unit and right.unit):
        return Amount(left.value * right.value, left.unit or right.unit)
    if before[-1] == "/" and right.unit in ("", left.unit):
        return Amount(np.float64(left.value) / right.value, "" if right.unit else left.unit)
    raise ValueError("an operator is due")
