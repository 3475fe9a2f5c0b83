"""The result file. Every report is made from these alone; docs/formats.md describes them."""

import hashlib
import json
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeAlias, TypeVar

import msgspec

from colorconform_spec import ColorconformError

from ..declarations import Declaration
from ..declarations import Params as Params
from ..files import read_bytes, write_atomically

FORMAT, JUDGE = 1, 2
MAX_BYTES = 50_000_000
T = TypeVar("T")
#: The tag of a case that is wrong only in a long batch.
LONG_BATCH = "long-batch"

Verdict: TypeAlias = Literal["exact", "convention", "approximate", "fail", "unchecked", "unsupported"]
#: From best to worst.
VERDICTS: tuple[Verdict, ...] = ("exact", "convention", "approximate", "fail")
Severity: TypeAlias = Literal["major", "corner", "minor", "negligible"]
#: From worst to least.
SEVERITIES: tuple[Severity, ...] = ("major", "corner", "minor", "negligible")
#: JSON has no NaN or infinity, so they are spelt as the protocol spells them.
Number: TypeAlias = float | Literal["nan", "inf", "-inf"]
Name: TypeAlias = Annotated[str, msgspec.Meta(pattern=r"^[A-Za-z][A-Za-z0-9_]*$")]


def number(value: float) -> Number:
    if abs(value) < float("inf"):
        return float(value)
    return "inf" if value > 0 else "-inf" if value < 0 else "nan"


class Record(msgspec.Struct, omit_defaults=True, kw_only=True):
    pass


class Deviation(Record, kw_only=True):
    """The largest difference: in the output's own units, and as CIEDE2000 if the output is a colour."""

    output: str
    size: Number
    delta_e: float | None = None


class Cause(Record, kw_only=True):
    """One reason why the numbers differ. `name` is set when the spec catalogues it."""

    kind: Literal[
        "variant",
        "approximation",
        "mistake",
        "erratum",
        "constant",
        "typo",
        "precision",
        "guard",
        "inferred",
        "slip",
        "pattern",
        "protocol",
        "note",
    ]
    title: str
    name: str = ""
    about: str = ""
    fix: str = ""
    size: Deviation | None = None
    #: The share of the differing cases that it accounts for, and its own largest impact.
    share: float | None = None
    impact: float | None = None
    #: The shortest case that shows this cause by itself.
    example: "Failure | None" = None
    #: Other causes that the answers cannot tell from it.
    rivals: list[str] = []
    #: It accounts for most of the error, but does not reproduce the answers, and so is no certain fact.
    likely: bool = False


class Equation(Record, kw_only=True):
    key: str
    text: str
    source: str = ""
    model: str = ""


class Failure(Record, kw_only=True):
    """One case, whose expected values mpmath has confirmed. None stands for "anything"."""

    case: str
    tags: list[str]
    input: list[float]
    params: Params
    outputs: list[str]
    expected: list[float | None]
    got: list[Number]
    tolerance: list[float | None]
    output: str
    equation: Equation
    reproduce: str
    error: str = ""
    #: The string that stood for the input, for an operation that parses one.
    text: str = ""
    delta_e: float | None = None
    #: Expected and got as #rrggbb, clipped to sRGB; for a difference, the two input colours.
    swatches: dict[str, Annotated[str, msgspec.Meta(pattern=r"^#[0-9a-f]{6}$")]] = {}


class Finding(Record, kw_only=True):
    """The verdict on one domain of one operation."""

    verdict: Verdict
    variants: list[str]
    mistakes: list[str]
    cases: int = 0
    #: How much its largest difference from the normative equations matters, from 0 to 100.
    impact: float | None = None
    #: For a `fail`: how bad it is, and the share of ordinary inputs that are lost or visibly off.
    severity: Severity | None = None
    affected: float | None = None
    #: For a `fail`: the largest impact of a failing answer, measured from its own conventions.
    largest: float | None = None
    #: The error budget that it was held to, if one was stated.
    within: float | None = None
    #: The legitimate values that were fitted for constants, by name. A threshold has its spread as well.
    constants: dict[str, list[float]] = {}
    spreads: dict[str, float] = {}
    #: The coarser limit that was needed, if any.
    limit: str = ""
    causes: list[Cause] = []
    #: From the equations under the named variants.
    error: Deviation | None = None
    #: Of those variants from the normative equations.
    distance: Deviation | None = None
    failing: list[str] = []
    failures: list[Failure] = []
    #: A sample for plots: binary64 tolerance, distance from normative, then the colour's L*, a*, b* if it has them.
    points: list[list[Number]] = []


class PropertyResult(Record, kw_only=True):
    name: str
    title: str
    holds: bool
    cases: int
    counterexample: str = ""
    #: The largest departure from the law that was measured on the candidate itself.
    departure: Number | None = None


class Snippet(Record, kw_only=True):
    """A program in the library's own language that shows a failure, and what it printed."""

    language: str
    code: str
    output: str


class Upstream(Record, kw_only=True):
    """What a library's own project has made of a failure."""

    status: Literal["documented", "reported", "mended", "not known"] = "not known"
    note: str = ""
    link: Annotated[str, msgspec.Meta(pattern=r"^(https://[^\s\"<>]+)?$")] = ""


class Excess(msgspec.Struct):
    """By how much one output's errors pass its arithmetic's rounding, on the cases that every check asks."""

    largest: float
    mean: float
    #: The largest on the golden cases alone.
    golden: float


class FeatureResult(Record, kw_only=True):
    """Of the strings that show one feature of CSS colour."""

    #: The level of CSS Color that has it.
    level: int
    verdict: Verdict
    cases: int
    #: How many are in a syntax that the library does not support, are invalid and yet accepted, or are wrong.
    not_offered: int = 0
    accepted: int = 0
    wrong: int = 0


Meeting: TypeAlias = Literal["meets", "departs", "not offered", "unchecked"]


class Compliance(Record, kw_only=True):
    """How one operation stands against one standard."""

    status: Meeting
    clause: str
    title: str = ""
    #: For a departure: an input, with the standard's value and the library's.
    example: Failure | None = None


class StandardChecked(Record, kw_only=True):
    name: str
    title: str
    #: How many operations it has, whether they were checked or not.
    operations: int
    #: The text that its clauses were read in.
    text: str


class Rows(Record, kw_only=True):
    """What became of a table's rows."""

    graded: int
    skipped: int
    #: For each reason: how many were skipped, and their numbers or paths.
    reasons: dict[str, int] = {}
    which: dict[str, list[str]] = {}


class Stranger(Record, kw_only=True):
    """A function that looks like colour code, and was not recognised."""

    function: str
    nearest: str = ""
    #: Whether any of the usual shapes of argument got numbers out of it.
    answers: bool = False


class DiscoveryReport(Record, kw_only=True):
    """All that discovery saw and did not check."""

    #: How many functions it called.
    functions: int = 0
    #: By operation: others that its function's answers fit as well, and other functions that compute it.
    ambiguous: dict[str, list[str]] = {}
    twins: dict[str, list[str]] = {}
    #: Conversions that it has, whose every step is crossed by one that was checked.
    routes_left: list[str] = []
    unrecognised: list[Stranger] = []
    #: Each with the reason.
    not_called: dict[str, str] = {}
    #: By operation, the function and the reason, where a published `fail` would have been unfair.
    withheld: dict[str, str] = {}


class OperationResult(Finding, kw_only=True):
    """The core domain's finding, which is the verdict, and all else that was learnt."""

    title: str = ""
    model: str = ""
    caveat: str = ""
    fixed: Params = {}
    #: What was found of it that it had not declared, as the declaration to add.
    undeclared: dict[str, Any] = {}
    #: What it gives for each output where that is undefined, as the hue of a grey is.
    undefined: dict[str, str] = {}
    #: The hues that it gives from −180 to 180.
    signed: list[str] = []
    #: A hash of the cases that every check asks it, and its errors on those, by output.
    asked: str = ""
    excess: dict[str, Excess] = {}
    #: A hash of the golden data that it was checked with.
    golden: str = ""
    #: How many colours the dense pass had.
    dense: int = 0
    extended: Finding | None = None
    properties: list[PropertyResult] = []
    #: Remarks on integers, single colours and changed inputs. They do not affect the verdict.
    usage: list[PropertyResult] = []
    #: For a graded table: how many of the suite's cases it lacks.
    missing: int = 0
    rows: Rows | None = None
    #: The library's function, if discovery found it.
    function: str = ""
    snippet: Snippet | None = None
    upstream: Upstream | None = None
    #: For a route that fails as a shorter one on its way does: that one.
    through: str = ""
    features: dict[str, FeatureResult] = {}
    #: Against each standard that defines it; and under --standard, the status against that one.
    standards: dict[str, Compliance] = {}
    standard: Meeting | None = None


class Suite(Record, kw_only=True):
    version: str
    golden: str
    seed: int
    examples: int = 0
    command: str = ""
    #: Results of two judges may name other conventions and failing cases for the very same answers.
    judge: int = 1

    @classmethod
    def current(cls, seed: int, examples: int, command: str, fingerprints: Iterable[str]) -> Self:
        """`fingerprints` are those of the operations that were checked."""
        return cls(
            version=version("colorconform"),
            golden=hashlib.sha256(" ".join(sorted(fingerprints)).encode()).hexdigest(),
            seed=seed,
            examples=examples,
            command=command,
            judge=JUDGE,
        )


class Result(Record, kw_only=True):
    """What one run found."""

    format: Literal[1]
    suite: Suite
    #: The candidate's reply to hello.
    candidate: dict[str, Any]
    operations: dict[Name, OperationResult]
    standard: StandardChecked | None = None
    discovery: DiscoveryReport | None = None
    #: Of all the tables that were graded.
    rows: Rows | None = None
    #: The operations and spaces that it offers and the spec does not have, each with the nearest name.
    unknown: dict[str, str] = {}

    @property
    def name(self) -> str:
        return str(self.candidate.get("name", "unnamed"))

    @property
    def version(self) -> str:
        return str(self.candidate.get("version", ""))

    @property
    def checked(self) -> dict[str, OperationResult]:
        return {name: each for name, each in self.operations.items() if each.verdict != "unsupported"}

    @property
    def worst_first(self) -> dict[str, OperationResult]:
        """What was checked: failures by severity and then by reach, and the rest from worse to better."""

        def order(name: str) -> tuple[int, int, float, float]:
            found = self.operations[name]
            severity = SEVERITIES.index(found.severity) if found.severity else 0
            place = ["fail", "unchecked", "approximate", "convention", "exact"].index(found.verdict)
            return place, severity, -(found.affected or 0), -(found.largest or 0)

        return {name: self.operations[name] for name in sorted(self.checked, key=order)}

    def declared(self, name: str, found: bool = False) -> dict[str, Any]:
        """The declarations of one operation; with `found`, also those that it should have made."""
        operations = self.candidate.get("operations")
        declared = operations.get(name, {}) if isinstance(operations, dict) else {}
        try:
            merged = {**declared, **(self.operations[name].undeclared if found else {})}
            msgspec.convert(merged, Declaration)
        except (TypeError, msgspec.ValidationError) as error:
            raise ColorconformError(
                f"the result of {self.name[:80]!r} has a bad declaration of {name}: {error}"
            ) from None
        return merged

    def declaration(self, name: str) -> Declaration:
        """All that is known of an operation's limits, declared or found."""
        return msgspec.convert(self.declared(name, found=True), Declaration)

    def conforms(self, require: str = "approximate", extended: bool = False) -> bool:
        """Whether every operation that was checked is at least as good as `require`."""
        return all(meets(each, require, extended) for each in self.checked.values())

    @property
    def is_whole(self) -> bool:
        """Whether no operations were chosen for it."""
        return " --op " not in self.suite.command and not self.standard

    @property
    def departures(self) -> list[str]:
        """The operations that depart from the standard that it was checked against."""
        return [name for name, each in self.operations.items() if each.standard == "departs"]

    @property
    def unchecked(self) -> list[str]:
        return [name for name, each in self.operations.items() if each.verdict == "unchecked"]

    def save(self, path: Path | str) -> None:
        save(self, path)

    @classmethod
    def load(cls, path: Path | str) -> Self:
        return loaded(Path(path), cls, "format", "result")


def read_json(path: Path) -> Any:
    data = read_bytes(path, MAX_BYTES)
    try:
        return msgspec.json.decode(data.decode(json.detect_encoding(data)))
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise ColorconformError(f"{path}: not a colorconform result: {error}") from None


def loaded(path: Path, shape: type[T], version_key: str, noun: str) -> T:
    raw = read_json(path)
    if isinstance(raw, dict) and raw.get(version_key, FORMAT) != FORMAT:
        raise ColorconformError(
            f"{path}: {noun} format {str(raw[version_key])[:20]!r} is not known; this release reads format {FORMAT}"
        )
    try:
        return msgspec.convert(raw, shape)
    except msgspec.ValidationError as error:
        raise ColorconformError(f"{path}: not a colorconform {noun}: {error}") from None


def save(record: msgspec.Struct, path: Path | str) -> None:
    write_atomically(Path(path), _layout(msgspec.to_builtins(record)) + b"\n")


class WorstCase(Record, kw_only=True):
    input: list[float]
    expected: list[float | None]
    got: list[Number]
    error: Number


class Sweep(Record, kw_only=True):
    """What `sweep --json` saves."""

    sweep_format: Literal[1]
    suite: Suite
    name: str
    operation: str
    params: Params
    verdict: Verdict
    colours: int
    #: How many colours have their largest error in each decade, and first meet each limit.
    errors: dict[str, int]
    within: dict[str, int]
    worst: list[WorstCase]
    finding: Finding

    def save(self, path: Path) -> None:
        save(self, path)


class Lost(Record, kw_only=True):
    colour: list[int]
    there: list[Number]
    back: list[Number]


class RoundTrip(Record, kw_only=True):
    """What `sweep --round-trip --json` saves."""

    round_trip_format: Literal[1]
    suite: Suite
    name: str
    space: str
    params: Params
    colours: int
    #: How many colours come back with their worst channel so many codes away.
    codes_off: dict[str, int]
    worst: list[Lost]

    @property
    def lost(self) -> int:
        return self.colours - self.codes_off.get("0", 0)


def rank(verdict: str) -> int:
    return list[str]([*VERDICTS, "unchecked", "unsupported"]).index(verdict)


def meets(operation: OperationResult, require: str, extended: bool) -> bool:
    if require not in VERDICTS[:3]:
        raise ColorconformError(f"require must be exact, convention or approximate, not {require!r}")
    findings = [operation, operation.extended] if extended and operation.extended else [operation]
    return not operation.missing and all(rank(each.verdict) <= rank(require) for each in findings)


def _layout(value: Any, depth: int = 0) -> bytes:
    """Indented down to each operation's fields, and compact within them."""
    if not isinstance(value, dict) or not value or depth > 2:
        return msgspec.json.encode(value)
    pad = b"\n" + b" " * (depth + 1)
    fields = (
        pad + msgspec.json.encode(key) + b": " + _layout(each, depth + 1) for key, each in value.items()
    )
    return b"{" + b",".join(fields) + pad[:-1] + b"}"


def schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **msgspec.json.schema(Result)}
