"""What `compare` finds and saves. docs/formats.md describes it."""

# ruff: noqa: RUF012  # msgspec copies a default list for each record

from pathlib import Path
from typing import Any, Literal, Self, TypeAlias

from ..declarations import Params
from .records import Cause, Deviation, Name, Number, Record, Suite, loaded, save

Outcome: TypeAlias = Literal["same", "differs", "unchecked", "only in the original", "only in the port"]
Side: TypeAlias = Literal["original", "port", "both", "neither"]


class Parting(Record, kw_only=True):
    """The shortest input on which the two differ. An exception's message stands in for an answer."""

    input: list[float]
    params: Params
    outputs: list[str]
    original: list[Number] | str
    port: list[Number] | str
    #: By the normative equations, in mpmath. None stands for "anything".
    standard: list[float | None]
    reproduce: list[str]
    #: The string that stood for the input, for an operation that parses one.
    text: str = ""


class Likeness(Record, kw_only=True):
    """Of one operation."""

    outcome: Outcome
    cases: int = 0
    differing: int = 0
    #: Their greatest disagreement, and how much it matters.
    largest: Deviation | None = None
    impact: float | None = None
    #: Which has left the standard where they differ. Under different conventions, neither has.
    left: Side | None = None
    example: Parting | None = None
    #: The causes that only one has, and the faults that both have.
    original: list[Cause] = []
    port: list[Cause] = []
    shared: list[Cause] = []
    notes: list[str] = []


class PortComparison(Record, kw_only=True):
    comparison_format: Literal[1]
    suite: Suite
    #: Each one's reply to hello.
    original: dict[str, Any]
    port: dict[str, Any]
    operations: dict[Name, Likeness]
    #: Functions that could not be called, each with the reason.
    not_compared: dict[str, str] = {}

    @property
    def same(self) -> bool:
        """Whether every operation that both offer was compared, and is the same."""
        return self.status == 0

    @property
    def status(self) -> int:
        outcomes = {each.outcome for each in self.operations.values()}
        return 1 if "differs" in outcomes else 2 if "unchecked" in outcomes else 0

    def save(self, path: Path | str) -> None:
        save(self, path)

    @classmethod
    def load(cls, path: Path | str) -> Self:
        return loaded(Path(path), cls, "comparison_format", "comparison")
