"""The white that a table's XYZ, CIELAB and CIELUV are under."""

import re
from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from colorconform_spec import ColorconformError
from colorconform_spec.errors import unknown
from colorconform_spec.headings import headings
from colorconform_spec.model import Expression, Spec

from ..readers.headers import Table

_NAMES = r"D\s?[5-7][05]|F(?:2|7|11)|[ACE]"


class White(NamedTuple):
    #: Illuminant and observer, as in D50/2.
    name: str
    xyz: tuple[float, float, float]

    def __str__(self) -> str:
        figures = " ".join(f"{100 * x:.6g}" for x in self.xyz)
        return f"{self.name.replace('/', ', ')}°, {figures}" if self.name else figures


class Light(NamedTuple):
    """What was said of it, and by whom. Either part may be open."""

    illuminant: str = ""
    observer: str = ""
    source: str = ""

    def allows(self, white: White) -> bool:
        illuminant, _, observer = white.name.partition("/")
        return self.illuminant in ("", illuminant) and self.observer in ("", observer)


def whites(first: str) -> Iterator[White]:
    """All that have names, with those of one illuminant first."""
    for name, forms in sorted(headings().whites.items(), key=lambda each: not each[0].startswith(first)):
        yield from (White(name, (X / 100, 1.0, Z / 100)) for X, Z in forms)


def light_of(table: Table, given: Mapping[str, str], in_headings: set[str]) -> Light:
    named = given.get("illuminant") or (
        given.get("white", "") if given.get("white", "")[:1].isalpha() else ""
    )
    if named or "observer" in given:
        illuminant, _, observer = named.upper().partition("/")
        told = Light(illuminant, given.get("observer", observer), "as told")
        if not any(map(told.allows, whites(""))):
            raise ColorconformError(f"--set: {unknown('white', '/'.join(told[:2]), headings().whites)}")
        return told
    if len(in_headings) == 1:
        illuminant, _, observer = min(in_headings).partition("/")
        return Light(illuminant, observer, "from the headings")
    said = "\n".join([*(f"{key} {value}" for key, value in table.sheet.keywords.items()), table.preamble])
    # An instrument's own lamp, its MEASUREMENT_SOURCE, is not the illuminant that was computed for.
    lines = [line for line in said.upper().split("\n") if not line.startswith("MEASUREMENT_SOURCE")]
    for text in ("\n".join(lines), said.upper()):
        keyed = set(
            re.findall(
                rf"(?:ILLUMINA(?:NT|TION)|WHITE[ _]?(?:POINT)?)(?:_NAME)?[\s,:=]+(?:CIE )?({_NAMES})\b", text
            )
        )
        lights = keyed or set(re.findall(r"\bD[5-7][05]\b", text) if not table.sheet.keywords else ())
        angles = set(re.findall(r"OBSERVER(?:_?ANGLE)?[\s,:=]+(?:CIE )?(2|10|1931|1964)(?!\d)", text))
        angles = angles or set(
            re.findall(r"(?:D[5-7][05] ?[/,] ?|\b(?=\d+ ?(?:°|DEG)))(2|10)(?![\d.])", text)
        )
        angles = {{"1931": "2", "1964": "10"}.get(each, each) for each in angles}
        if len(lights) == 1:
            return Light(
                lights.pop().replace(" ", ""), min(angles) if len(angles) == 1 else "", "as the file says"
            )
    return Light("", min(angles), "") if len(angles) == 1 else Light()


@cache
def under(spec: Spec, white: White) -> Spec:
    """The spec with another white in place of D65, and with no convention that would bring D65 back."""
    if white.name == "D65/2":
        return spec
    other, own = copy(spec), spec.constants["D65"]
    vars(other).pop("steps", None)
    other.constants = spec.constants | {
        "D65": replace(own, expr=Expression(str(list(white.xyz)), own.expr.place))
    }
    other.alterations = {
        name: each for name, each in spec.alterations.items() if "daylight" not in each.replace
    }
    return other
