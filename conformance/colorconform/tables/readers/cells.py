"""Numbers as people write them, and how many of their digits were saved."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_spec.expression import DECIMAL

HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6}|(?<=#)[0-9a-f]{3})(?:(?<=[0-9a-f]{6})[0-9a-f]{2})?", re.IGNORECASE)
MAX_CELL = 400
_MINUS = str.maketrans("−–‐‑,", "----.")
_NOT_A_NUMBER = re.compile(
    r"(?i)[-+]?(nan(\(\w*\))?|1\.#(ind|qnan)\d*)|n/?a|null|none|undefined|#[^\W\d][\w/ ¡]*[!?]?|#¡\w+!|err:\d+"
)
_INFINITE = re.compile(r"(?i)([-+]?)(inf(inity)?|∞|1\.#inf\d*)")
_UNIT = re.compile(r"(?<=[\d.])\s?(%|°|deg|rad|turn)$")
_PLAIN = re.compile(r"[-+0-9.eE\n]*")


class NotANumber(Exception):
    def __init__(self, row: int) -> None:
        self.row = row


def bare_number(cell: str) -> str | None:
    """As Python reads it; None if the text is no number. A spreadsheet's error value reads as NaN."""
    if len(cell) >= MAX_CELL:
        return None
    text = _UNIT.sub("", cell).translate(_MINUS).removeprefix("'").replace("- ", "-")
    if DECIMAL.fullmatch(text):
        return text
    if infinite := _INFINITE.fullmatch(text):
        return f"{infinite[1]}inf"
    return "nan" if _NOT_A_NUMBER.fullmatch(text) else None


def is_value(cell: str) -> bool:
    """A finite number, or a hex colour."""
    return bool(cell[:1] == "#" and HEX.fullmatch(cell)) or (bare_number(cell) or "n")[-1] not in "nf"


class Numbers(NamedTuple):
    """One column. A blank is NaN."""

    values: Floats
    blank: Mask
    #: Half a unit of the last digit that each cell could have kept, and that limit in words.
    slack: Floats
    saved: str
    in_full: bool
    #: The mark that its cells end in, such as %.
    unit: str = ""


def read_numbers(cells: Sequence[str]) -> Numbers:
    unit, joined = "", "\n".join(cells)
    try:
        if not _PLAIN.fullmatch(joined) or max(map(len, cells), default=0) >= MAX_CELL:
            raise ValueError
        values, blank = np.fromiter(map(float, cells), float, len(cells)), np.zeros(len(cells), bool)
    except ValueError:
        blank = np.array([not cell for cell in cells], bool)
        unit = next((found[1] for cell in cells[:200] if (found := _UNIT.search(cell[-8:]))), "")
        texts = [bare_number(cell) if cell else "nan" for cell in cells]
        if None in texts:
            raise NotANumber(texts.index(None)) from None
        cells = list(map(str, texts))
        values = np.fromiter(map(float, cells), float, len(cells))
    return Numbers(values, blank, *_saved_digits(values, cells), unit)


def _saved_digits(values: Floats, cells: Sequence[str]) -> tuple[Floats, str, bool]:
    """The column's longest cells show its limits, since trailing zeros are often dropped.

    Cells with an exponent are measured apart: a spreadsheet gives them fewer digits.
    """
    mantissas = [cell.lower().partition("e")[0] for cell in cells]
    has_exponent = np.fromiter(map(len, mantissas), int) != np.fromiter(map(len, cells), int)
    if _are_padded(mantissas):
        mantissas = [each.rstrip("0") if "." in each else each for each in mantissas]
    all_places = np.fromiter((len(each.partition(".")[2]) for each in mantissas), int, len(cells))
    all_digits = np.fromiter(
        (len(each.replace(".", "").lstrip("+-0")) or 1 for each in mantissas), int, len(cells)
    )
    slack, name, in_full = np.zeros(len(cells)), "", True
    for scientific in (False, True):
        if not (rows := np.isfinite(values) & (has_exponent == scientific)).any():
            continue
        digits, places = int(all_digits[rows].max()), int(all_places[rows].max())
        with np.errstate(divide="ignore"):
            units = np.floor(np.log10(np.abs(values[rows]))) + 1 - digits
        lasts = units + digits - all_digits[rows]  # the power of ten of each cell's own last digit
        finest = lasts[np.isfinite(lasts)].min(initial=300) if scientific and values[rows].any() else -places
        slack[rows] = 0.5 * 10.0 ** np.clip(units, np.clip(finest, -300, 300), 300)
        by_places = (
            not scientific and (all_places[rows] == places).sum() >= (all_digits[rows] == digits).sum()
        )
        if not name:
            name = f"{places} decimal{'s' * (places != 1)}" if by_places else f"{digits} digits"
            in_full = digits >= 15 and (not by_places or places > 15)
    return slack, name, in_full


def _are_padded(mantissas: Sequence[str]) -> bool:
    """Many different numbers of some length that all end in 0 were rounded before they were written."""
    different = {each for each in mantissas[:2000] if "." in each}
    longest = max((len(each.replace(".", "").strip("+-0")) for each in different), default=0)
    return len(different) >= 8 and longest >= 3 and all(each.endswith("0") for each in different)
