"""A string as tinycss2's tokens, within limits, and the two ways in which it may have no value."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import tinycss2

from colorconform_spec.errors import ColorconformError
from colorconform_spec.expression import MAX_DECIMAL_EXPONENT

MAX_LENGTH, MAX_NESTING = 10_000, 32
Token: TypeAlias = Any


class InvalidColour(ColorconformError):
    """CSS requires the string to be rejected."""


class NoFixedValue(ColorconformError):
    """It may be valid, but its value depends on a document, a device or the browser's choice."""


def tokens_of(text: str) -> list[Token]:
    if len(text) > MAX_LENGTH:
        raise ColorconformError(f"the string is longer than the limit of {MAX_LENGTH:,} characters")
    try:
        tokens: list[Token] = tinycss2.parse_component_value_list(text, skip_comments=True)
    except ValueError:  # Python's own limit on the digits of a whole number
        raise ColorconformError("the string holds a number with too many digits") from None
    level = tokens
    for _ in range(MAX_NESTING + 1):
        for token in level:
            if token.type == "function" and token.lower_name in ("var", "env", "attr"):
                raise NoFixedValue(f"{token.lower_name}() takes its value from a document")
        if not (level := [inner for token in level for inner in inside(token)]):
            return tokens
    raise ColorconformError(f"the string nests deeper than the limit of {MAX_NESTING} levels")


def inside(token: Token) -> list[Token]:
    return getattr(token, "arguments", None) or getattr(token, "content", None) or []


def solid(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.type != "whitespace"]


def split(tokens: Sequence[Token], mark: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if is_mark(token, mark):
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def is_mark(token: Token, *marks: str) -> bool:
    return bool(token.type == "literal" and token.value in marks)


def word(token: Token) -> str:
    return str(token.lower_value) if token.type == "ident" else ""


def exact_value(token: Token) -> Fraction:
    exponent = token.representation.lower().partition("e")[2]
    if (
        len(token.representation) > 2000
        or len(exponent) > 6
        or abs(int(exponent or 0)) > MAX_DECIMAL_EXPONENT
    ):
        raise ColorconformError(
            f"{token.representation[:40]} is beyond 1e±{MAX_DECIMAL_EXPONENT}, or has too many digits"
        )
    return Fraction(token.representation)


def invalid(token: Token, problem: str) -> InvalidColour:
    return InvalidColour(f"at character {token.source_column}, {problem}")
