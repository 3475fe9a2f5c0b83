"""Numbers as spreadsheets write them, and how many of their digits were saved."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec.expression import DECIMAL

_MINUS = str.maketrans("−–‐‑", "----")
_NOT_A_NUMBER = re.compile(
    r"(?i)[-+]?(nan(\(\w*\))?|1\.#(ind|qnan)\d*)|n/?a|null|none|undefined|#[^\W\d][\w/ ¡]*[!?]?|#¡\w+!|err:\d+"
)
_INFINITE = re.compile(r"(?i)([-+]?)(inf(inity)?|∞|1\.#inf\d*)")


def read_number(cell: str, decimal_comma: bool) -> Decimal | None:
    """None if the text is no number. A spreadsheet's error value reads as NaN."""
    text = cell.translate(_MINUS).removeprefix("'").replace("- ", "-")
    text = text.replace(",", ".") if decimal_comma else text
    if len(text) < 400 and DECIMAL.fullmatch(text):
        return Decimal(text)
    if infinite := _INFINITE.fullmatch(text):
        return Decimal(f"{infinite[1]}Infinity")
    return Decimal("NaN") if _NOT_A_NUMBER.fullmatch(text) else None


class Saved(NamedTuple):
    """Half a unit of the last digit that each cell of a column could have kept."""

    slack: Floats
    name: str
    in_full: bool


def saved_digits(column: Sequence[Decimal | None], cells: Sequence[str]) -> Saved:
    """The column's longest cells show its limits, since trailing zeros are often dropped.

    Cells with an exponent are measured apart: a spreadsheet gives them fewer digits.
    """
    numbers = [Decimal("NaN") if x is None else x for x in column]
    slack, names, in_full = np.zeros(len(numbers)), list[str](), True
    for scientific in (False, True):
        rows = [i for i, x in enumerate(numbers) if x.is_finite() and ("e" in cells[i].lower()) == scientific]
        if not rows:
            continue
        forms = [numbers[i].as_tuple() for i in rows]
        digits = max(len(form.digits) for form in forms)
        places = min(max(-int(form.exponent) for form in forms), 300)
        units = [
            max(numbers[i].adjusted() + 1 - digits if numbers[i] else -300, -300 if scientific else -places)
            for i in rows
        ]
        slack[rows] = 0.5 * 10.0 ** np.clip(units, -300, 300)
        by_places = not scientific and sum(-int(form.exponent) == places for form in forms) >= sum(
            len(form.digits) == digits for form in forms
        )
        if not scientific or not names:
            names.append(f"{places} decimal{'s' * (places != 1)}" if by_places else f"{digits} digits")
            in_full = digits >= 15 and (not by_places or places > 15)
    return Saved(slack, names[0] if names else "", in_full)
