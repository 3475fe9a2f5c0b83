"""The messages of the protocol, and what to say when a reply is not one. See docs/protocol.md."""

import json
from collections.abc import Callable
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

import msgspec
import numpy as np
from msgspec import Meta

from colorconform_reference.batch import Floats

from ..declarations import MAX_DENSE, Declaration, Params
from ..results.records import Number

VERSION = 1
PACKED = "binary64"
T = TypeVar("T")
Label = Annotated[str, Meta(max_length=200)]


class Hello(msgspec.Struct, tag_field="cmd", tag="hello"):
    """The first request."""

    protocol: Literal[1]


class Run(msgspec.Struct, tag_field="cmd", tag="run"):
    """A request for one row of outputs for each row of inputs."""

    op: str
    params: Params
    #: Strings, for an operation that parses them.
    inputs: list[list[float] | str]


class PackedRun(msgspec.Struct, tag_field="cmd", tag="run"):
    """The same, for a program that takes packed rows. They follow the line, as little-endian binary64."""

    op: str
    params: Params
    rows: int
    #: The numbers in each row of inputs, and in each row of outputs.
    takes: int
    gives: int


class HelloReply(msgspec.Struct):
    """The reply to hello."""

    name: Label
    operations: dict[str, Declaration] = {}
    #: It converts between any two of these.
    spaces: Annotated[list[Label], Meta(max_length=500)] = []
    #: The colours in the dense pass of each such route.
    dense: Annotated[int, Meta(ge=0, le=MAX_DENSE)] | None = None
    version: Label = ""
    language: Label = ""
    #: With "binary64", it is sent all rows of numbers packed.
    packed: Any = None


class RowError(msgspec.Struct):
    """Stands for a row that the library refused."""

    error: str


class RunReply(msgspec.Struct):
    """The reply to run."""

    #: A bare number stands for a row of one.
    outputs: list[list[Number | None] | Number | RowError | None]


class PackedReply(msgspec.Struct):
    """A reply to run whose rows follow the line, in so many bytes."""

    bytes: Annotated[int, Meta(ge=0)]
    #: The rows that the library refused, counted from 0. Their numbers are sent too, and are ignored.
    errors: dict[str, str] = {}


class Outputs(NamedTuple):
    """Rows of numbers. A row that raised is all NaN, and its message is kept by row."""

    values: Floats
    errors: dict[int, str]


class BadReply(Exception):
    pass


_SHAPES: dict[type, str] = {
    HelloReply: '{"name": …, "version": …, "language": …, "operations": {…}}',
    RunReply: '{"outputs": [[…], …]}',
    PackedReply: '{"bytes": …, "errors": {"ROW": "…"}}',
}


def parsed(line: bytes, shape: type) -> Any:
    """A reply as it came, which was to have some shape."""
    try:
        try:
            raw = msgspec.json.decode(line)
        except msgspec.DecodeError:  # many JSON writers emit a bare NaN, or a byte-order mark
            raw = json.loads(line, parse_constant=lambda word: str(float(word)))
    except (ValueError, RecursionError):
        hint = "Anything else that it prints must go to stderr"
        raise BadReply(
            f"expected one line of JSON, {_SHAPES[shape]}, but got {_start(line)!r}. {hint}"
        ) from None
    if isinstance(raw, dict) and raw.keys() == {"error"}:
        raise BadReply(f"it replied with an error: {str(raw['error'])[:1000]}")
    return raw


def checked(raw: Any, line: bytes, shape: type[T]) -> T:
    try:
        return msgspec.convert(raw, shape)
    except msgspec.ValidationError as error:
        raise BadReply(f"expected {_SHAPES[shape]}, but got {_start(line)!r}: {error}") from None


def _start(line: bytes) -> str:
    return line[:200].decode("utf-8", "replace").strip() + ("…" if len(line) > 200 else "")


def unpacked(reply: PackedReply, read: Callable[[int], bytes], rows: int, names: tuple[str, ...]) -> Outputs:
    if reply.bytes != (due := 8 * rows * len(names)):
        raise BadReply(
            f"expected {len(names)} values ({' '.join(names)}) in each of {rows} rows, "
            f"which is {due} bytes, but it announced {reply.bytes}"
        )
    values, errors = np.frombuffer(read(due), "<f8").reshape(rows, len(names)).astype(np.float64), {}
    for row, message in reply.errors.items():
        if not (row.isascii() and row.isdecimal() and len(row) < 10 and int(row) < rows):
            raise BadReply(f"`errors` names the row {row[:40]!r}, but the rows are 0 to {rows - 1}")
        errors[int(row)] = message[:300]
    values[list(errors)] = np.nan
    return Outputs(values, errors)


def outputs(reply: RunReply, rows: int, names: tuple[str, ...]) -> Outputs:
    if len(reply.outputs) != rows:
        raise BadReply(f"expected {rows} rows of outputs, one for each input, but got {len(reply.outputs)}")
    table: list[Any] = []
    errors = {}
    for index, row in enumerate(reply.outputs):
        if isinstance(row, RowError):
            errors[index] = row.error[:300]
            row = [None] * len(names)
        row = row if isinstance(row, list) else [row]
        if len(row) != len(names):
            raise BadReply(
                f"expected {len(names)} values ({' '.join(names)}) in row {index}, but got {len(row)}: {str(row)[:200]}"
            )
        table.append(row)
    return Outputs(np.array(table, np.float64).reshape(rows, len(names)), errors)


def free_outputs(line: bytes, rows: int) -> list[str | list[float | str]]:
    """Of a function that the spec does not have, whose answers may be of any length, and may hold strings."""

    def flat(value: Any, depth: int = 0) -> list[float | str]:
        if isinstance(value, list) and depth < 8:
            return [x for item in value for x in flat(item, depth + 1)]
        if (
            value is None
            or value in ("nan", "inf", "-inf")
            or (isinstance(value, int | float) and abs(value) < 1e308)
        ):
            return [float("nan" if value is None else value)]
        return [str(value)]

    reply = parsed(line, RunReply)
    if (
        not isinstance(found := reply.get("outputs") if isinstance(reply, dict) else None, list)
        or len(found) != rows
    ):
        raise BadReply(f"expected {_SHAPES[RunReply]} with {rows} rows, but got {_start(line)!r}")
    return [
        str(row["error"])[:300] if isinstance(row, dict) and "error" in row else flat(row) for row in found
    ]


def schema() -> dict[str, Any]:
    choices, definitions = msgspec.json.schema_components(
        [Hello, HelloReply, Run, RunReply, PackedRun, PackedReply]
    )
    head = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A line of the colorconform protocol",
    }
    return {**head, "anyOf": list(choices), "$defs": definitions}
