"""JSON, YAML and numpy's arrays, as rows of text."""

import io
import json
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from colorconform_reference.golden import FORMAT
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ..vectors.export import as_csv
from .sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Sheet, tidied, too_large
from .trees import MAX_DEPTH, sheets_of

MAX_YAML_BYTES = 10_000_000


def read_json(spec: Spec, place: str, text: str) -> list[Sheet] | str:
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
    return sheets_of(spec, place, document)


def read_yaml(spec: Spec, place: str, data: str) -> list[Sheet]:
    """Built from its events, so that numbers stay as they were written, and no tag or alias can cost anything."""
    if len(data) > MAX_YAML_BYTES:
        raise ColorconformError(
            f"{place}: larger than the limit of {MAX_YAML_BYTES // 1_000_000} MB for YAML"
        )
    stack: list[list[Any]] = [[]]
    anchors: dict[str | None, Any] = {}
    opened: list[str | None] = []
    try:
        for event in yaml.parse(data, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append([])
                opened.append(event.anchor)
                if len(stack) > MAX_DEPTH:
                    raise ColorconformError(f"{place}: it is nested deeper than the limit of {MAX_DEPTH}")
            elif isinstance(event, yaml.CollectionEndEvent):
                items: Any = stack.pop()
                if isinstance(event, yaml.MappingEndEvent):
                    pairs = list(zip(items[::2], items[1::2], strict=True))
                    merged = {
                        key: x
                        for name, inner in pairs
                        if name == "<<" and isinstance(inner, dict)
                        for key, x in inner.items()
                    }
                    items = merged | {key: x for key, x in pairs if isinstance(key, str) and key != "<<"}
                stack[-1].append(items)
                anchors[opened.pop()] = items
            elif isinstance(event, yaml.ScalarEvent):
                stack[-1].append(event.value)
                anchors[event.anchor] = event.value
            elif isinstance(event, yaml.AliasEvent):
                stack[-1].append(anchors.get(event.anchor, ""))
    except yaml.YAMLError as error:
        line = getattr(getattr(error, "problem_mark", None), "line", 0) + 1
        raise ColorconformError(f"{place}:{line}: not valid YAML: {getattr(error, 'problem', '')}") from None
    return sheets_of(spec, place, stack[0][0] if len(stack[0]) == 1 else stack[0])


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
            if (
                op.has_grammar
                and (isinstance(given[0], dict | str) or "output" not in case)
                and not case.get("expected")
            ):
                given = ["error" if given[0] or "output" not in case else ""] * width
            if (len(case["input"]), len(given)) != (len(op.input.channels) - op.has_grammar, width):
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
