"""The child process that holds a stranger's code. A function that hangs or ends it costs only itself."""

from collections.abc import Callable, Mapping, Sequence
from time import monotonic
from typing import Any, Literal, Self, TypeVar, cast

import msgspec
import numpy as np

from colorconform_reference.batch import Floats, Settings
from colorconform_spec import ColorconformError

from ..process import CandidateError, Process, TimedOut
from .dialects import Dialect
from .probes import probes

#: The seconds for loading the code, for all the calls of one function, and for the whole search.
LOAD_SECONDS, CALL_SECONDS, SEARCH_SECONDS = 60, 3, 120
T = TypeVar("T")


class Export(msgspec.Struct, frozen=True):
    """Something that a module exports, or a member of a class."""

    path: str
    name: str
    kind: Literal["function", "class", "constant"]
    #: How many arguments it takes, as far as it says.
    least: int = 0
    most: int = 99
    keywords: bool = False
    #: The names of its parameters, and the start of its docs.
    doc: str = ""


class Listing(msgspec.Struct):
    #: By the name that each binds.
    imports: dict[str, str]
    errors: list[str]
    exports: list[Export]
    #: The keys of its registries, which may be the names of spaces.
    tags: list[str]
    is_adapter: bool = False


class Members(msgspec.Struct):
    name: str
    members: list[Export]
    fields: list[str] = []


class Container(msgspec.Struct):
    """Some numbers in a result. `path` leads to them from the result, `$`. A bare number has no keys."""

    path: str
    keys: list[str | int] | None
    rows: list[list[float | None]]


class Sketch(msgspec.Struct):
    """What an expression gave for one probe."""

    probe: int
    #: The number of its class, or -1 if that has no methods.
    kind: int
    lists: list[Container]


class Session:
    def __init__(self, start: Callable[[], Process], dialect: Dialect, request: Mapping[str, Any]) -> None:
        self._start, self.dialect = start, dialect
        rows = [
            [[int(x) if x == int(x) else x for x in row] for row in probe.rows.tolist()] for probe in probes()
        ]
        self._load = {"cmd": "load", "helpers": dialect.helpers, "rows": rows, **request}
        self._process: Process | None = None
        #: The functions that were given up, and why.
        self.lost: dict[str, str] = {}
        #: How often it has been started. The numbers of classes hold for one start only.
        self.starts = 0
        self._ends = monotonic() + SEARCH_SECONDS

    def __enter__(self) -> Self:
        self.listing = self.restart()
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.close(patience=0)

    @property
    def has_time(self) -> bool:
        return monotonic() < self._ends

    def restart(self) -> Listing:
        self.__exit__()
        self._process, self.starts = self._start(), self.starts + 1
        try:
            return self._exchange(self._load, Listing, LOAD_SECONDS)
        except CandidateError as error:
            raise ColorconformError(f"the code could not be loaded: {error}") from None

    def _exchange(self, request: Mapping[str, Any], shape: type[T], seconds: float) -> T:
        assert self._process
        line = self._process.exchange(msgspec.json.encode(request) + b"\n", seconds)
        try:
            return msgspec.json.decode(line, type=shape)
        except msgspec.DecodeError:
            raise self._process.fault("it wrote over the replies") from None

    def _ask(
        self, owner: str, request: Mapping[str, Any], shape: type[T], seconds: float = CALL_SECONDS
    ) -> T | None:
        if owner in self.lost:
            return None
        try:
            if (reply := self._exchange(request, cast(type[T | None], shape | None), seconds)) is None:
                self.lost[owner] = "one call took over a second"
            return reply
        except CandidateError as error:
            why = (
                f"it took over {CALL_SECONDS} s"
                if isinstance(error, TimedOut)
                else str(error).partition("\n")[0]
            )
            self.lost[owner] = why.removesuffix(" without replying")
            self.restart()
            return None

    def sketches(self, owner: str, calls: Sequence[tuple[str, Sequence[int]]]) -> list[list[Sketch]]:
        """For each expression, on each of its probes that it takes. `owner` is blamed for a hang."""
        found = (
            self._ask(
                owner, {"cmd": "sketch", "calls": calls}, list[list[Sketch]], CALL_SECONDS + len(calls) / 50
            )
            if calls
            else None
        )
        return found or [[] for _ in calls]

    def members(self, kind: int) -> Members:
        return self._ask(f"class {kind}", {"cmd": "members", "kind": kind}, Members) or Members("", [])

    def instance(self, expression: str) -> Members:
        return self._ask(expression, {"cmd": "instance", "expression": expression}, Members) or Members(
            "", []
        )

    def raw(self, owner: str, expression: str, rows: Floats) -> list[Any]:
        """Whatever numbers and strings it gives. None for a row that it refuses."""
        return self._ask(
            owner, {"cmd": "raw", "expression": expression, "rows": rows.tolist()}, list[Any]
        ) or [None]

    def run(
        self, owner: str, expression: str, rows: Floats | list[str], width: int, params: Settings
    ) -> Floats:
        """NaN for a row that it refuses."""
        request = {"cmd": "run", "expression": expression, "params": params}
        request["rows"] = rows if isinstance(rows, list) else rows.tolist()
        found = self._ask(owner, request, list[list[float | None] | None]) or [None] * len(rows)
        return np.array([row if row and len(row) == width else [None] * width for row in found], np.float64)
