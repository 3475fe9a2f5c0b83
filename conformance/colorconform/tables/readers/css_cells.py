"""A cell that is a CSS colour, as the numbers that were written in it, so that their rounding can be allowed for."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from colorconform_reference.css.parser import parse
from colorconform_reference.css.tree import ANGLES, FORMS, PREDEFINED, Form
from colorconform_reference.css.values import Resolved
from colorconform_spec import ColorconformError, load

from .cells import MAX_CELL

_HEX = re.compile(r"#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})")
_CALL = re.compile(r"(?is)(rgb|hsl|hwb|(?:ok)?l(?:ab|ch)|color|color-mix|alpha)a?\((.*)\)")
_COMPONENT = re.compile(r"(?i)none|([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?)(%|deg|grad|rad|turn)?")
#: A string with arithmetic in it, or a value beyond its range, has only its value: sRGB, to all digits.
COMPUTED = "computed"


def spelling_of(cell: str) -> str:
    """`hex`, the name of a function or of a space of color(), or `computed`. Empty if it is no colour."""
    if cell[:1] == "#":
        return "hex" if _HEX.fullmatch(cell) else ""
    return _written(cell)[0] if cell[-1:] == ")" and len(cell) < MAX_CELL else ""


def numbers_in(cell: str) -> list[str]:
    """Its three channels, in the units of CSS's plain numbers, and its alpha. Empty if it has no value."""
    spelling, numbers = _written(cell)
    if spelling == COMPUTED:
        with suppress(ColorconformError):
            return list(map(repr, Resolved(load(), parse(cell)).floats().tolist()))
    return numbers


def form_of(spelling: str) -> Form:
    return FORMS["srgb" if spelling == COMPUTED else spelling]


@lru_cache(maxsize=8192)
def _written(cell: str) -> tuple[str, list[str]]:
    if not (call := _CALL.fullmatch(cell)):
        return "", []
    name, parts = call[1].lower(), re.findall(r"[^\s,/]+", call[2])
    if name == "color" and parts and parts[0].lower() in PREDEFINED:
        name = parts.pop(0).lower()
    found = [match for part in parts if (match := _COMPONENT.fullmatch(part))]
    if name not in FORMS or len(found) != len(parts) or len(parts) not in (3, 4):
        return COMPUTED, []
    form, numbers = FORMS[name], []
    for match, whole in zip(found, (*form.wholes, "1"), strict=False):
        unit = (match[2] or "").lower()
        factor = Decimal(whole) / 100 if unit == "%" else _degrees_in(unit)
        numbers.append(match[1] or "0" if factor == 1 else f"{Decimal(match[1]) * factor:f}")
    return (name, [*numbers, "1"][:4]) if _is_in_range(name, list(map(float, numbers))) else (COMPUTED, [])


def _degrees_in(unit: str) -> Decimal:
    return Decimal("57.29577951308232") if unit == "rad" else 360 / Decimal(ANGLES.get(unit, 360))


def _is_in_range(name: str, numbers: list[float]) -> bool:
    """Beyond that, CSS clamps or turns what was written."""
    form = FORMS[name]
    limits = {
        "L": float(form.wholes[form.kinds.find("L")]),
        "H": 360,
        "-": 100,
        "C": 100 if name == "hsl" else 1e9,
    }
    limits |= dict.fromkeys("RGB", 255) if name == "rgb" else {}
    return all(0 <= x <= limits[kind] for kind, x in zip(form.kinds, numbers, strict=False) if kind in limits)
