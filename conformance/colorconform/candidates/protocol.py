"""The messages of the protocol, and what to say when a reply is not one. See docs/protocol.md."""

import json
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

import msgspec
import numpy as np
from msgspec import Meta

from colorconform_reference.batch import Floats

from ..declarations import MAX_DENSE, Declaration, Params
from ..results.records import Number

VERSION = 1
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


class RowError(msgspec.Struct):
    """Stands for a row that the library refused."""

    error: str


class RunReply(msgspec.Struct):
    """The reply to run."""

    #: A bare number stands for a row of one.
    outputs: list[list[Number | None] | Number | RowError | None]


class Outputs(NamedTuple):
    """Rows of numbers. A row that raised is all NaN, and its message is kept by row."""

    values: Floats
    errors: dict[int, str]


class BadReply(Exception):
    pass


_SHAPES: dict[type, str] = {
    HelloReply: '{"name": …, "version": …, "language": …, "operations": {…}}',
    RunReply: '{"outputs": [[…], …]}',
}


def decode(line: bytes, shape: type[T]) -> tuple[T, dict[str, Any]]:
    """A reply, both checked and as it came."""
    came = line[:200].decode("utf-8", "replace").strip() + ("…" if len(line) > 200 else "")
    try:
        try:
            raw = msgspec.json.decode(line)
        except msgspec.DecodeError:  # many JSON writers emit a bare NaN, or a byte-order mark
            raw = json.loads(line, parse_constant=lambda word: str(float(word)))
        if isinstance(raw, dict) and raw.keys() == {"error"}:
            raise BadReply(f"it replied with an error: {str(raw['error'])[:1000]}")
        return msgspec.convert(raw, shape), raw
    except msgspec.ValidationError as error:
        raise BadReply(f"expected {_SHAPES[shape]}, but got {came!r}: {error}") from None
    except (ValueError, RecursionError):
        hint = "Anything else that it prints must go to stderr"
        raise BadReply(f"expected one line of JSON, {_SHAPES[shape]}, but got {came!r}. {hint}") from None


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


def schema() -> dict[str, Any]:
    choices, definitions = msgspec.json.schema_components([Hello, HelloReply, Run, RunReply])
    head = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A line of the colorconform protocol",
    }
    return {**head, "anyOf": list(choices), "$defs": definitions}
