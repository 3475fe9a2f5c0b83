"""Read YAML as plain text that remembers its line.

Every scalar stays a string, so YAML never turns a decimal into a float, and no tag is
ever constructed, so a file cannot run code.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self

import yaml

from .errors import Place, SpecError

MAX_BYTES = 1_000_000
MAX_DEPTH = 20

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Text(str):
    place: Place

    @classmethod
    def at(cls, text: str, place: Place) -> Self:
        made = cls(text)
        made.place = place
        return made


class Section(dict[Any, Any]):
    place: Place


class Items(list[Any]):
    place: Place


def read(path: Path) -> Any:
    """The one document in a file, as nested Section, Items and Text."""
    top = Place(str(path), 1)
    try:
        if path.stat().st_size > MAX_BYTES:
            raise SpecError(top, f"the file is larger than the limit of {MAX_BYTES:,} bytes")
        events = iter(yaml.parse(path.read_bytes(), _Parser))
        documents = [
            _value(next(events), events, top.file, 0)
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except OSError as error:
        raise SpecError(top, f"cannot read the file: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise SpecError(Place(top.file, line), f"not valid YAML: {error.problem}") from None
    except yaml.YAMLError:
        raise SpecError(top, "not readable as text; save the file as UTF-8") from None
    if len(documents) != 1:
        raise SpecError(top, f"expected one YAML document, found {len(documents)}")
    return documents[0]


def _value(event: Any, events: Iterator[Any], file: str, depth: int) -> Any:
    place = Place(file, event.start_mark.line + 1)
    if depth > MAX_DEPTH:
        raise SpecError(place, f"nested deeper than the limit of {MAX_DEPTH} levels")
    if isinstance(event, yaml.AliasEvent):
        raise SpecError(place, "YAML aliases are not allowed; name a constant or a function instead")
    if event.tag:
        raise SpecError(place, f"YAML tags are not allowed: {event.tag!r}")
    if isinstance(event, yaml.ScalarEvent):
        return Text.at(event.value, place)

    children = Items()
    children.place = place
    while not isinstance(child := next(events), yaml.CollectionEndEvent):
        children.append(_value(child, events, file, depth + 1))
    if isinstance(event, yaml.SequenceStartEvent):
        return children

    table = Section()
    table.place = place
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key, Text):
            raise SpecError(key.place, "a key must be plain text")
        if key in table:
            raise SpecError(key.place, f"duplicate key {key!r}")
        table[key] = value
    return table
