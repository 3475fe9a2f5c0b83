"""JSON and numpy's arrays, as rows of text."""

import io
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from colorconform_reference.golden import FORMAT
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from .exporting import as_csv
from .sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Sheet, tidied, too_large

MAX_DEPTH = 6


def read_json(spec: Spec, place: str, text: str) -> Sheet | str:
    """Numbers stay as they were written. A file that `export` wrote is given as the CSV that holds the same."""
    if text.count(",") > MAX_CELLS:
        raise too_large(place)
    options: dict[str, Any] = dict.fromkeys(("parse_float", "parse_int", "parse_constant"), str)
    try:
        try:
            document = json.loads(text, **options)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            document = json.loads("[" + ",\n".join(filter(str.strip, text.split("\n"))) + "]", **options)
        if isinstance(document, dict) and {"format", "groups"} <= document.keys():
            return _exported(spec, place, json.loads(text))
    except json.JSONDecodeError as error:
        raise ColorconformError(f"{place}:{error.lineno}: not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise ColorconformError(f"{place}: its JSON is nested too deeply, or has too long a number") from None
    keywords: dict[str, str] = {}
    records = _records(document, keywords)
    if len(records) > MAX_ROWS:
        raise too_large(place)
    if records and all(
        isinstance(each, list) and not any(isinstance(x, list | dict) for x in each) for each in records
    ):
        rows = ((number, list(map(_text, each))) for number, each in enumerate(records, 1))
        return Sheet(place, (Path(place).stem,), tidied(place, rows), keywords)
    positions: dict[str, int] = {}
    table = []
    for number, record in enumerate(records, 1):
        cells = [""] * len(positions)
        for heading, cell in _leaves(place, record, "", 0):
            at = positions.setdefault(heading, len(positions))
            cells[at : at + 1] = [cell]
            if at >= MAX_COLUMNS or number * len(positions) > MAX_CELLS:
                raise too_large(place)
        table.append((number, cells))
        records[number - 1] = None  # which halves the memory
    return Sheet(place, (Path(place).stem,), tidied(place, [(0, list(positions)), *table]), keywords, True)


def _records(document: Any, keywords: dict[str, str]) -> list[Any]:
    """From a list, from columns, from an object keyed by colour, or from the longest of these in a wrapper."""
    for _ in range(MAX_DEPTH):
        if not isinstance(document, dict):
            break
        inner = {key: each for key, each in document.items() if isinstance(each, list | dict)}
        keywords |= {key: each for key, each in document.items() if isinstance(each, str)}
        longest = max(inner.values(), key=len, default=[])
        alike = {
            key: each
            for key, each in inner.items()
            if type(each) is type(longest) and len(each) == len(longest)
        }
        if (
            len(inner) == len(document)
            and isinstance(longest, dict)
            and (len(inner) > 1 or "#" in "".join(inner))
        ):
            return [{"key": key, **each} for key, each in inner.items() if isinstance(each, dict)]
        if len(alike) > 1 and isinstance(longest, list):
            if all(key[:1] == "#" for key in alike):
                return [{"key": key, "value": each} for key, each in alike.items()]
            return [dict(zip(alike, row, strict=True)) for row in zip(*alike.values(), strict=True)]
        document = longest
    return document if isinstance(document, list) else []


def _leaves(place: str, value: Any, path: str, depth: int) -> Iterator[tuple[str, str]]:
    if depth > MAX_DEPTH:
        raise ColorconformError(f"{place}: a record is nested deeper than the limit of {MAX_DEPTH}")
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _leaves(place, each, f"{path}.{key[:100]}" if path else key[:100], depth + 1)
    elif isinstance(value, list):
        for index, each in enumerate(value):
            yield from _leaves(place, each, f"{path}[{index}]", depth + 1)
    else:
        yield path, _text(value)


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _exported(spec: Spec, place: str, document: Any) -> str:
    try:
        if document["format"] != FORMAT:
            raise ColorconformError(
                f"{place}: vector format {str(document['format'])[:20]!r} is not known; this release reads format {FORMAT}"
            )
        op = spec.operation(document["operation"])
        width = len(op.output.channels)
        for case in (case for group in document["groups"] for case in group["cases"]):
            given = case.get("output", case.get("expected"))
            given = [""] * width if given is None else given if isinstance(given, list) else [given]
            if (len(case["input"]), len(given)) != (len(op.input.channels), width):
                raise ColorconformError(
                    f"{place}: case {case['id']} needs {len(op.input.channels)} inputs and {width} outputs"
                )
            case.update(expected=given, tolerance=[0] * width, domain="", tags=[])
        return as_csv(op, document, answers=True)
    except (KeyError, TypeError, AttributeError, ValueError, RecursionError) as error:
        raise ColorconformError(
            f"{place}: not in the layout that `export` writes ({type(error).__name__}: {str(error)[:100]})"
        ) from None


def read_array(place: str, data: bytes) -> Sheet:
    """Nothing is unpickled, and nothing is allocated on the header's word."""
    file, formats = io.BytesIO(data), np.lib.format
    try:
        read_header = (
            formats.read_array_header_1_0
            if formats.read_magic(file) == (1, 0)
            else formats.read_array_header_2_0
        )
        shape, is_by_column, kind = read_header(file)
        array = np.frombuffer(data, kind, offset=file.tell()).reshape(
            shape, order="F" if is_by_column else "C"
        )
    except Exception as error:  # a damaged header can raise nearly anything
        raise ColorconformError(f"{place}: not a whole .npy array of numbers ({str(error)[:200]})") from None
    if not array.size or array.ndim < (1 if kind.names else 2):
        raise ColorconformError(f"{place}: it needs a row for each colour, but has the shape {array.shape}")
    columns = {name: array[name].reshape(array.size, -1) for name in kind.names or ()} or {
        "": array.reshape(-1, shape[-1])
    }
    rows, width = len(next(iter(columns.values()))), sum(each.shape[1] for each in columns.values())
    if rows > MAX_ROWS or width > MAX_COLUMNS or rows * width > MAX_CELLS:
        raise too_large(place)
    if any(each.dtype.kind not in "fiuU" for each in columns.values()):
        raise ColorconformError(f"{place}: it holds {str(kind)[:80]}, and not real numbers")
    header = [
        name + f"[{i}]" * (each.shape[1] > 1) for name, each in columns.items() for i in range(each.shape[1])
    ]
    # A binary32's shortest digits would claim more than its arithmetic had.
    texts = [
        [f"{x:.7g}" for x in column.tolist()]
        if column.dtype == np.float32
        else list(map(str, column.tolist()))
        for each in columns.values()
        for column in each.T
    ]
    body = ((number, list(cells)) for number, cells in enumerate(zip(*texts, strict=True), 1))
    return Sheet(
        place,
        (Path(place).stem,),
        tidied(place, [*[(0, header)] * bool(kind.names), *body]),
        {},
        bool(kind.names),
    )
