"""A stylesheet's custom properties, where one name has several spellings, as --brand and --brand-rgb are."""

import re
from collections.abc import Iterator
from typing import Any

import tinycss2

from colorconform_spec import ColorconformError

from .css_cells import spelling_of

MAX_BYTES, MAX_DEPTH = 5_000_000, 32
_SPACES = "hex|rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|p3"
_SUFFIX = re.compile(rf"(?i)(--.+?)[-_]+({_SPACES}|[hslrgb])(?:[-_](?:channels?|values?))?")
_PREFIX = re.compile(rf"(?i)--({_SPACES})[-_](.+)")
_NUMBERS = re.compile(r"(?:[-+.\d]+(?:%|deg)?[\s,]*){1,4}")


def is_stylesheet(text: str) -> bool:
    return (
        bool(re.search(r"(?m)(^|[{;])[ \t]*--[\w-]{1,100}[ \t]*:", text[:MAX_BYTES]))
        and "{" in text[:100_000]
    )


def properties_in(place: str, text: str) -> dict[str, dict[str, str]]:
    """By selector and name, each colour's spellings. Those under @supports join the ones that they override."""
    if len(text) > MAX_BYTES:
        raise ColorconformError(
            f"{place}: larger than the limit of {MAX_BYTES // 1_000_000} MB for a stylesheet"
        )
    found: dict[str, dict[str, str]] = {}
    try:
        declarations = list(_declarations(place, tinycss2.parse_stylesheet(text, True, True), "", 0))
    except (RecursionError, ValueError):
        raise ColorconformError(f"{place}: it is nested too deeply, or has too long a number") from None
    for selector, name, value in declarations:
        base, space = name, spelling_of(value)
        if parts := _SUFFIX.fullmatch(name):
            base, space = parts[1], parts[2].lower()
        elif parts := _PREFIX.fullmatch(name):
            base, space = f"--{parts[2]}", parts[1].lower()
        if spelling_of(value) or (space and _NUMBERS.fullmatch(value)):
            heading = space if not spelling_of(value) else f"as {spelling_of(value)}"
            record = f"{selector} {base}".strip()
            while heading in found.get(record, ()):  # declared again, as another colour
                record += "′"
            found.setdefault(record, {})[heading] = value
    return found


def _declarations(place: str, nodes: list[Any], selector: str, depth: int) -> Iterator[tuple[str, str, str]]:
    if depth > MAX_DEPTH:
        raise ColorconformError(f"{place}: its rules are nested deeper than the limit of {MAX_DEPTH}")
    for node in nodes:
        if node.type == "declaration" and node.name.startswith("--"):
            yield (
                selector,
                node.name,
                tinycss2.serialize([token for token in node.value if token.type != "comment"]).strip(),
            )
        elif node.type in ("qualified-rule", "at-rule") and node.content:
            prelude = " ".join(tinycss2.serialize(node.prelude).split())[:60]
            is_fallback = node.type == "at-rule" and node.lower_at_keyword in ("supports", "layer")
            inner = selector if is_fallback else f"{selector} {prelude}".strip()
            yield from _declarations(
                place, tinycss2.parse_blocks_contents(node.content, True, True), inner, depth + 1
            )
