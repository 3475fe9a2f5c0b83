"""Find the records in a tree of JSON or YAML, wherever they stand, and lay out those of each shape as a sheet."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from colorconform_reference.css.parser import parse
from colorconform_reference.css.values import Resolved
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ..colours.labels import read_heading
from .css_cells import spelling_of
from .sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Sheet, tidied, too_large

#: How deep a record may stand, and how deep its own fields may go; and the most shapes of record in a file.
MAX_DEPTH, MAX_RECORD_DEPTH, MAX_SHAPES = 64, 6, 200
#: A colour has at most so many channels. A map with more colours than this is a palette, and not one record.
_CHANNELS, _SPELLINGS = 5, 8
Record = dict[str, str]


def sheets_of(spec: Spec, place: str, document: Any) -> list[Sheet]:
    walk, shapes = _Walk(spec, place), dict[object, tuple[dict[str, int], list[list[str]], list[str]]]()
    cells = 0
    for count, (path, record) in enumerate(walk.records(document, "", 0)):
        positions, rows, paths = shapes.setdefault(walk.shape_of(record), ({}, [], []))
        row = [""] * len(positions)
        for heading, cell in record.items():
            at = positions.setdefault(heading, len(positions))
            row[at : at + 1] = [cell]
        rows.append(row)
        paths.append(path or "the top level")
        if count > MAX_ROWS or len(positions) > MAX_COLUMNS or (cells := cells + len(row)) > MAX_CELLS:
            raise too_large(place)
        if len(shapes) > MAX_SHAPES:
            raise ColorconformError(f"{place}: it has more than the limit of {MAX_SHAPES} kinds of record")
    sheets = []
    for positions, rows, paths in shapes.values():
        own = place if len(shapes) == 1 else f"{place} ({paths[0]}{' and its like' * (len(paths) > 1)})"
        is_bare = all(heading[:1] == "[" for heading in positions) and not any(map(spelling_of, rows[0]))
        numbered = [*([] if is_bare else [(0, list(positions))]), *enumerate(rows, 1)]
        sheets.append(
            Sheet(own, (Path(place).stem,), tidied(own, numbered), walk.keywords, not is_bare, paths=paths)
        )
    return sheets


def _is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def _is_flat(value: Any) -> bool:
    return _is_scalar(value) or all(map(_is_scalar, value.values() if isinstance(value, dict) else value))


def _text(value: Any) -> str:
    return value if isinstance(value, str) else "" if value is None else json.dumps(value)


def _joined(path: str, key: object) -> str:
    return f"{path}.{str(key)[:100]}" if path else str(key)[:100]


class _Walk:
    def __init__(self, spec: Spec, place: str) -> None:
        self.spec, self.place, self.visited = spec, place, 0
        #: What the file says of itself, outside its records.
        self.keywords: dict[str, str] = {}

    def records(self, node: Any, path: str, depth: int) -> Iterator[tuple[str, Record]]:
        self.visited += 1
        if depth > MAX_DEPTH:
            raise ColorconformError(f"{self.place}: it is nested deeper than the limit of {MAX_DEPTH}")
        if self.visited > MAX_CELLS:
            raise too_large(self.place)
        if isinstance(node, dict):
            yield from self._in_map(node, path, depth)
        elif isinstance(node, list) and _is_flat(node):
            yield from self._in_flat_list(node, path)
        elif isinstance(node, list):
            for at, item in enumerate(node):
                if (
                    isinstance(item, list)
                    and item
                    and (_is_flat(item) or (len(item) <= _SPELLINGS and all(map(self._is_numbers, item))))
                ):
                    yield f"{path}[{at}]", dict(self._leaves(item, "", 0))
                else:
                    yield from self.records(item, f"{path}[{at}]", depth + 1)
                node[at] = (
                    None if depth < 2 and isinstance(item, dict) and len(node) > 10_000 else item
                )  # which halves the memory
        elif spelling_of(_text(node)):
            yield path, {"value": node}

    def _in_map(self, node: dict[str, Any], path: str, depth: int) -> Iterator[tuple[str, Record]]:
        if isinstance(node.get("components"), list) and isinstance(
            space := node.get("colorSpace"), str
        ):  # a design token
            node = {
                {"lab": "lab_d50", "lch": "lch_d50"}.get(space, space) if key == "components" else key: x
                for key, x in node.items()
            }
        if columns := self._columns(node):
            for at, row in enumerate(zip(*columns.values(), strict=True)):
                yield f"{path}[{at}]", dict(self._leaves(dict(zip(columns, row, strict=True)), "", 0))
            node = {key: value for key, value in node.items() if key not in columns}
        keyed = {
            key
            for key, value in node.items()
            if spelling_of(key) and not (isinstance(value, str) and not spelling_of(value))
        }
        for key in (key for key in node if key in keyed):
            yield (
                _joined(path, key),
                {
                    "key": key,
                    **dict(self._leaves(node[key], "" if isinstance(node[key], dict) else "value", 0)),
                },
            )
        rest = {key: value for key, value in node.items() if key not in keyed}
        own = self._fields(rest, is_listed=path.endswith("]"))
        if own:
            yield path, dict(self._leaves(own, "", 0))
        for key, value in (entry for entry in rest.items() if entry[0] not in own):
            if isinstance(value, str) and depth < 3 and len(self.keywords) < 200:
                self.keywords[key] = value[:400]
            yield from self.records(value, _joined(path, key), depth + 1)

    def _names_a_colour(self, key: str) -> bool:
        heading = read_heading(self.spec, f"{key}[0]")
        return bool(heading and not heading.channel)

    def _is_numbers(self, value: Any) -> bool:
        return isinstance(value, list) and _is_flat(value)

    def _columns(self, node: dict[str, Any]) -> dict[str, list[Any]]:
        """Lists of one length, which hold the colours of the same rows."""
        lists = {
            key: value
            for key, value in node.items()
            if isinstance(value, list) and len(value) > 1 and not spelling_of(key)
        }
        longest = max(map(len, lists.values()), default=0)

        def is_column(key: str, value: list[Any]) -> bool:
            heading = read_heading(self.spec, key)
            is_of_colours = self._is_numbers(value[0]) or bool(spelling_of(_text(value[0])))
            return len(value) == longest and (
                (bool(heading) and _is_scalar(value[0])) or (self._names_a_colour(key) and is_of_colours)
            )

        if sum(is_column(key, value) for key, value in lists.items()) < 2:
            return {}
        return {
            key: value for key, value in lists.items() if len(value) == longest and all(map(_is_flat, value))
        }

    def _fields(self, node: dict[str, Any], is_listed: bool) -> dict[str, Any]:
        """The members that make one record of a map, if it is one. The others may hold records of their own."""
        strings = [key for key, value in node.items() if isinstance(value, str) and spelling_of(value)]
        colours = [
            key
            for key, value in node.items()
            if (
                read_heading(self.spec, key)
                if _is_scalar(value)
                else self._names_a_colour(key) and self._is_small(value)
            )
        ]
        is_palette = len(strings) > _SPELLINGS and not all(map(self._names_a_colour, strings))
        has_numbers = (
            sum(
                isinstance(value, str) and value[-1:].isdigit() and " " not in value
                for value in node.values()
            )
            > 1
        )
        if is_palette or not (
            strings
            or len(colours) > 1
            or any(not _is_scalar(node[key]) for key in colours)
            or is_listed
            or (has_numbers and _is_flat(node))
        ):
            return {}
        return {
            key: value
            for key, value in node.items()
            if key in colours or _is_scalar(value) or self._is_plain(value, is_listed)
        }

    def _is_small(self, value: Any) -> bool:
        """A colour, or a few spellings of one; and no list or map of several."""
        items = list(value.values() if isinstance(value, dict) else value)
        if isinstance(value, list):
            return _is_flat(value) and not any(spelling_of(_text(item)) for item in items[:3])
        return (
            len(items) <= _CHANNELS
            and all(map(_is_flat, items))
            and (_is_flat(value) or all(map(self._names_a_colour, value)))
        )

    def _is_plain(self, value: Any, is_listed: bool) -> bool:
        """Numbers under a name that says nothing, which --column may yet give a meaning."""
        items = value.values() if isinstance(value, dict) else value
        is_short = len(items) <= (100 if is_listed else _CHANNELS)
        return is_short and _is_flat(value) and not any(spelling_of(_text(item)) for item in items)

    def _in_flat_list(self, items: list[Any], path: str) -> Iterator[tuple[str, Record]]:
        """Colour strings, which may come in pairs or threes that are each one colour."""
        texts = list(map(_text, items))
        if not any(map(spelling_of, texts[:200])):
            return
        size = next((size for size in (4, 3, 2) if len(texts) % size == 0 and self._agree_by(texts, size)), 1)
        for at in range(0, len(texts), size):
            yield (
                f"{path}[{at}]",
                {f"value {place}": text for place, text in zip("abcd", texts[at : at + size], strict=False)},
            )

    def _agree_by(self, texts: list[str], size: int) -> bool:
        agreeing = []
        for at in range(0, len(texts), size * max(1, len(texts) // size // 23)):
            with suppress(ColorconformError):
                values = np.array(
                    [Resolved(self.spec, parse(text)).floats() for text in texts[at : at + size]]
                )
                agreeing.append(np.ptp(np.clip(values[:, :3], 0, 1), axis=0).max() < 0.02)
        return sum(agreeing) > len(agreeing) / 2

    def _leaves(self, value: Any, path: str, depth: int) -> Iterator[tuple[str, str]]:
        if depth > MAX_RECORD_DEPTH:
            raise ColorconformError(
                f"{self.place}: a record is nested deeper than the limit of {MAX_RECORD_DEPTH}"
            )
        if isinstance(value, dict):
            for key, inner in value.items():
                yield from self._leaves(inner, _joined(path, key), depth + 1)
        elif isinstance(value, list):
            for at, inner in enumerate(value[: MAX_COLUMNS + 1]):
                yield from self._leaves(inner, f"{path}[{at}]", depth + 1)
        else:
            yield path, _text(value)

    def shape_of(self, record: Record) -> object:
        """Records that differ only in what is no colour, such as a name or a flag, make one table."""
        shape: list[object] = []
        for heading, cell in record.items():
            if spelling := spelling_of(cell):
                shape.append((heading, spelling))
            elif heading[:1] == "[" or read_heading(self.spec, heading) or self._names_a_colour(heading):
                shape.append(re.sub(r"\[[3-9]\]$", "[2]", heading) if heading[:1] != "[" else heading)
        return frozenset(shape)
