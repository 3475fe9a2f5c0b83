"""Where something stands in a spec, and the errors that point there."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class ColorconformError(Exception):
    """Bad input of any kind. The message names the cause and the place, and is fit to show."""


class Place(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class SpecError(ColorconformError):
    """A spec file that cannot be used."""

    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(place, problem)
        self.place, self.problem = place, problem

    def __str__(self) -> str:
        return f"{self.place}: {self.problem}"


def nearest(name: str, known: Iterable[str], likeness: float = 0.75) -> list[str]:
    """The likeliest first. Two letters swapped is the commonest slip."""
    close = get_close_matches(name[:80], list(known), 10, likeness)
    return sorted(close, key=lambda other: sorted(other) != sorted(name[:80]))


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that a name is unknown, and offer the nearest ones."""
    names = list(known)
    message = f"unknown {kind} {name[:80]!r}"
    if 0 < len(names) <= 8:
        return f"{message}; choose from {', '.join(names)}"
    near = nearest(name, names, 0.6)[:3]
    return f"{message}; did you mean {' or '.join(near)}?" if near else message
