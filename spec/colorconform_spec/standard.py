"""A standard as data: which operations it defines, in which forms, and how precisely. See docs/standards.md."""

from functools import cache
from pathlib import Path

import msgspec
import yaml

from .errors import ColorconformError, unknown

FOLDER = Path(__file__).parent / "standards"


class Clause(msgspec.Struct, forbid_unknown_fields=True):
    """What a standard says of some operations."""

    clause: str
    operations: list[str]
    #: The values of parameters that it speaks of. Any other value is none of its business.
    params: dict[str, list[str]] = {}
    #: The variants that are its own letter, where that is not the suite's normative form, and those that it also allows.
    letter: list[str] = []
    allows: list[str] = []
    #: Whether it also defines the values beyond the real colours.
    extended: bool = False
    #: The fewest bits that it asks for in each output but alpha.
    bits: int = 0
    #: For strings: the level of CSS Color whose features are meant.
    level: int = 0


class Standard(msgspec.Struct, forbid_unknown_fields=True):
    format: int
    standard: str
    title: str
    #: The text that the clauses were read in, or whose quotation of it.
    text: str
    #: Another form that moves no answer further than this impact counts as a matter of precision.
    precision: float
    clauses: list[Clause]

    @property
    def operations(self) -> dict[str, Clause]:
        return {name: clause for clause in self.clauses for name in clause.operations}


@cache
def standards() -> dict[str, Standard]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    found = (
        msgspec.convert(yaml.load(path.read_bytes(), loader), Standard)
        for path in sorted(FOLDER.glob("*.yaml"))
    )
    return {each.standard: each for each in found}


def standard_named(name: str) -> Standard:
    if name not in standards():
        raise ColorconformError(
            f"{unknown('standard', name, standards())} They are {', '.join(standards())}."
        )
    return standards()[name]
