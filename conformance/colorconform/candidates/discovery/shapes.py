"""The usual ways of handing a colour to a function. In a template, §0, §1… stand for its numbers."""

import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_spec import load

from .dialects import Dialect
from .probes import Side, probes, sides
from .vocabulary import KEYS


class Demand(NamedTuple):
    """What a shape says of its colours. An empty field allows anything."""

    slots: tuple[int, ...]
    names: tuple[str, ...] = ()
    stop: str = ""
    order: tuple[int, ...] = ()
    units: tuple[float, ...] = ()

    def allows(self, side: Side) -> bool:
        own = side.names, side.encoding.order, side.encoding.units
        wanted = self.names, self.order, self.units
        return self.stop in ("", side.stop) and all(
            theirs[: len(x)] == x for theirs, x in zip(own, wanted, strict=True)
        )

    @classmethod
    def of(cls, side: Side) -> "Demand":
        return cls((len(side.names),), side.names, side.stop, *side.encoding)


@cache
def allowed_by(demand: Demand) -> Mask:
    return np.array([demand.allows(side) for side in sides()])


@cache
def probes_for(demand: Demand) -> list[int]:
    return [
        at
        for at, probe in enumerate(probes())
        if probe.slots == demand.slots and any(map(demand.allows, probe.sources))
    ]


class Form(NamedTuple):
    """An expression with colours in it, and what is known of it."""

    text: str
    demand: Demand
    #: How many arguments it is, if it is still to be passed to a function.
    arguments: int = 1
    #: Its numbers must be whole, as in a hex string.
    is_whole: bool = False
    #: The names of the functions and tags in it; and the words around those, such as keys, modules and docs.
    names: tuple[str, ...] = ()
    context: tuple[str, ...] = ()
    #: The function that is blamed if it hangs.
    owner: str = ""

    def within(self, template: str, *names: str) -> "Form":
        """Put in the place of `$`."""
        return self._replace(text=filled(template, self.text), names=(*self.names, *names))

    @property
    def probed(self) -> tuple[str, list[int]]:
        return re.sub(r"§(\d+)", r"v[\1]", self.text), probes_for(self.demand)

    def shifted(self, by: int) -> str:
        return re.sub(r"§(\d+)", lambda found: f"§{int(found[1]) + by}", self.text)


class Tag(NamedTuple):
    """The name of a space or a mode, as a string or as one of the library's constants."""

    text: str
    name: str

    @classmethod
    def of(cls, name: str) -> "Tag":
        return cls(json.dumps(name), name)


def filled(template: str, text: str) -> str:
    return re.sub(r"(?<![\w$\"])\$(?![\w$])", lambda _: text, template)


def marks(count: int) -> list[str]:
    return [f"§{at}" for at in range(count)]


def sequences(dialect: Dialect, width: int, with_arrays: bool) -> list[Form]:
    """Separate arguments first."""
    numbers = Form(", ".join(marks(width)), Demand((width,)), width)
    templates = (*dialect.sequences, *(dialect.arrays if with_arrays else ()))
    return [numbers, *(numbers.within(template)._replace(arguments=1) for template in templates)]


@cache
def key_sets() -> list[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Our names for a space's channels, with each spelling of them."""
    found: dict[tuple[tuple[str, ...], tuple[str, ...]], None] = {}
    for stop in (load().stops[name] for name in dict.fromkeys(["srgb", "hsl", "lab", *load().stops])):
        ours = " ".join(stop.takes.names)
        for keys in (ours.lower(), ours, ours.upper(), *KEYS.get(ours, ())):
            if len(set(keys.split())) == len(stop.takes.names):
                found[stop.takes.names, tuple(keys.split())] = None
    return list(found)


def record(dialect: Dialect, names: tuple[str, ...], keys: Sequence[str], **more: str) -> Form:
    text = dialect.record(more | dict(zip(keys, marks(len(keys)), strict=True)))
    return Form(text, Demand((len(keys),), names, order=tuple(range(len(keys)))), context=("".join(keys),))


def records(dialect: Dialect) -> Iterator[Form]:
    return (record(dialect, names, keys) for names, keys in key_sets())


def records_with_alpha(dialect: Dialect, **more: str) -> Iterator[Form]:
    for keys in ("r g b a", "r g b alpha", "red green blue alpha"):
        yield record(dialect, ("R", "G", "B", "alpha"), keys.split(), **more)


def strings(dialect: Dialect) -> list[Form]:
    """Whole numbers only, so that no fault of a parser is put down to the function behind it."""
    in_bytes = Demand((3,), stop="srgb", order=(0, 1, 2), units=(255,) * 3)
    in_percent = Demand((3,), stop="hsl", order=(0, 1, 2), units=(1, 100, 100))
    rest = "[1:]" if dialect.language == "python" else ".slice(1)"
    texts = (
        "hex(§0, §1, §2)",
        f"hex(§0, §1, §2){rest}",
        dialect.text("rgb(§0, §1, §2)"),
        "packed(§0, §1, §2)",
    )
    return [
        *(Form(text, in_bytes, is_whole=True, context=("srgb",)) for text in texts),
        Form(dialect.text("hsl(§0, §1%, §2%)"), in_percent, is_whole=True, context=("hsl",)),
    ]


def tagged(dialect: Dialect, tag: Tag) -> Iterator[tuple[str, Form]]:
    """A colour with the name of its space. Each comes with the name of its layout."""
    for width in (3, 4) if "cmyk" in tag.name.lower() else (3,):
        numbers = ", ".join(marks(width))
        layouts = {
            "tag first": (f"{tag.text}, [{numbers}]", 2),
            "tag last": (f"[{numbers}], {tag.text}", 2),
            "tag after numbers": (f"{numbers}, {tag.text}", width + 1),
        }
        if dialect.language == "python" and tag.text[0] == '"' and tag.name.isidentifier():
            layouts["keyword"] = f"{tag.name}=({numbers})", 0
        if dialect.arrays:
            layouts["image"] = f"{filled(dialect.arrays[-1], numbers)}, {tag.text}", 2
        for layout, (text, count) in layouts.items():
            yield layout, Form(text, Demand((width,)), count, names=(tag.name,))
    if dialect.language == "javascript" and tag.text[0] == '"':
        yield (
            "space key",
            record(dialect, ("R", "G", "B"), ("red", "green", "blue"), space=tag.text)._replace(
                names=(tag.name,)
            ),
        )
        yield (
            "space key",
            Form(
                dialect.record({"space": tag.text, "coords": "[§0, §1, §2]"}), Demand((3,)), names=(tag.name,)
            ),
        )
    for key in ("mode",) if dialect.language == "javascript" and tag.text[0] == '"' else ():
        for names, keys in key_sets():
            if "".join(keys).islower() and len("".join(keys)) <= 4:
                yield (
                    f"{key} key",
                    record(dialect, names, keys, **{key: tag.text})._replace(names=(tag.name,)),
                )
