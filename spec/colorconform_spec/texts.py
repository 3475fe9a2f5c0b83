"""Write an operation's inputs as the string that a candidate is to parse."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from .model import Operation, Setting, choice_name

#: {R} is a decimal, and {R:e} one with an exponent; x and xx are hexadecimal digits; a word is taken by its number.
FIELD = re.compile(r"\{(\w+)(?::(e|x|xx|X|XX|word|WORD))?\}")


def as_text(op: Operation, settings: Mapping[str, Setting], row: Sequence[float]) -> str:
    def field(match: re.Match[str]) -> str:
        value, form = row[op.input.names.index(match[1])] + 0.0, match[2]
        if form in (None, "e"):
            return format(Decimal(repr(value)).normalize(), form or "f")
        if form.lower() == "word":
            word = op.words[int(value)] if 0 <= value < len(op.words) else "?"
            return word.upper() if form.isupper() else word
        return format(int(value), f"0{len(form)}{form[0]}")

    return FIELD.sub(field, op.text[choice_name(settings["syntax"])])
