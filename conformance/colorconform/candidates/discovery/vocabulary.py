"""What names suggest. They order the search and settle ties; they never decide what a function computes."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from colorconform_spec import load

_WORDS: dict[str, Any] = yaml.safe_load(Path(__file__).with_name("words.yaml").read_bytes())
FILLER, _UNSAFE = (frozenset(_WORDS[key].split()) for key in ("filler", "unsafe"))
KEYS: dict[str, list[str]] = _WORDS["keys"]
ORDERS: dict[str, str] = _WORDS["orders"]
TAGS: list[str] = _WORDS["tags"].split()


class Hint(NamedTuple):
    """How some names bear on one operation."""

    #: The words that belong to it, those of other colour operations, and those that we do not know.
    supporting: int
    contrary: int
    foreign: int
    #: Whether they name what is particular to it.
    is_named: bool

    @property
    def agrees(self) -> bool:
        return self.is_named and not self.contrary and not self.foreign

    @property
    def score(self) -> float:
        return self.supporting - 2 * self.contrary - self.foreign / 2


def tokens(name: str) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", name)]


@cache
def _meanings() -> dict[str, frozenset[str]]:
    spec = load()
    names = [
        *spec.operations,
        *spec.stops,
        *(name for op in spec.operations.values() for name in _choices(op)),
    ]
    own = {word: frozenset([word]) for name in names for word in re.split(r"[_-]", name) if len(word) > 1}
    known = own | {str(word): frozenset(str(ours).split()) for word, ours in _WORDS["synonyms"].items()}
    return {word: ours for word, ours in known.items() if word not in FILLER}


def _choices(op: Any) -> Iterable[str]:
    """Those of a parameter that says which function it is, as a blend's mode does."""
    return (name for param in op.params if param.name in SELECTORS for name in param.choices)


#: Libraries have one function for each choice of these parameters.
SELECTORS = ("mode", "operator", "filter", "adjustment", "curve", "deficiency", "matrix")


@cache
def words_of(name: str) -> tuple[str, ...]:
    """`rgb2oklab` and `RGBToOKLab` alike, cut into the fewest words that we know."""
    parts = tokens(name)
    text, known = "".join(parts), _meanings().keys() | FILLER
    starts = {len("".join(parts[:at])): part for at, part in enumerate(parts)}
    best: dict[int, tuple[int, tuple[str, ...]]] = {0: (0, ())}
    for start in range(len(text)):
        if start not in best:
            continue
        options = [
            (text[start:end], 1)
            for end in range(start + 2, min(start + 14, len(text)) + 1)
            if text[start:end] in known
        ]
        if whole := starts.get(start):
            options.append((whole, 1 if whole in known else 4))
        elif text[start] == "2":
            options.append(("2", 1))
        for word, cost in options:
            option = best[start][0] + cost, (*best[start][1], word)
            best[start + len(word)] = min(best.get(start + len(word), option), option)
    return best[len(text)][1]


def meanings_in(names: Iterable[str]) -> set[str]:
    """The words of our own names that these may stand for."""
    return {ours for name in names for word in words_of(name) for ours in _meanings().get(word, ())}


@cache
def colour_words(name: str) -> int:
    return sum(word in _meanings() for word in words_of(name))


def is_colourish(name: str) -> bool:
    return bool(colour_words(name) or re.search(r"(?i)colou?r|gamma|[eo]{2}tf|chroma", name))


def is_unsafe(name: str) -> bool:
    """`display_p3` and `log_encoding` are colour, and `display` and `log` are not."""
    words = tokens(name)
    excused = {"display"} if "p" in words else {"log"} if {"encoding", "decoding", "to"} & {*words} else set()
    return bool(_UNSAFE.intersection(words) - excused)


@cache
def hint(
    names: tuple[str, ...], op: str, chosen: tuple[str, ...] = (), context: tuple[str, ...] = ()
) -> Hint:
    """`chosen` are the values of its parameters. The `context`, such as a module's name or docs, can only support."""
    source, _, target = op.partition("_to_")
    ours = {word for name in (op, *chosen) for word in re.split(r"[_-]", name)}
    said = [word for name in names for word in words_of(name) if word not in FILLER]
    meant = [_meanings().get(word) for word in said]
    around = (_meanings().get(word, ()) for name in context for word in words_of(name))
    named = ours & {word for words in (*filter(None, meant), *around) for word in words}
    contrary = sum(words is not None and ours.isdisjoint(words) for words in meant)
    foreign = sum(words is None and len(word) > 1 for word, words in zip(said, meant, strict=True))
    ends = [set(end.split("_")) - FILLER - {"d50", "srgb"} for end in (source, target)]
    particular = [{_rarest(name)} for name in (op, *chosen)]
    is_named = (
        all(not end or end & named for end in ends) if target else any(words & named for words in particular)
    )
    return Hint(len(named), contrary, foreign, is_named and bool(named))


@cache
def _rarest(name: str) -> str:
    """The word of a name that the fewest operations share: `2000` of delta_e_2000."""
    words = [word for word in re.split(r"[_-]", name) if word not in FILLER and word != "srgb"] or [name]
    return min(words, key=lambda word: sum(word in other.split("_") for other in load().operations))


@cache
def keys_for(channels: tuple[str, ...], keys: tuple[str, ...]) -> tuple[str, ...] | None:
    """Which of an object's keys hold these channels, if they say so."""
    left, found = list(keys), {}
    bare = {key: key.rpartition("_")[2] for key in keys}
    tests = (
        lambda name, key: key == name,
        lambda name, key: key.lower() == name.lower(),
        lambda name, key: key.lower() in _WORDS["channels"].get(name.lower(), "").split(),
    )
    for test in tests:
        for name in channels:
            if name not in found and (key := next((key for key in left if test(name, bare[key])), None)):
                found[name] = key
                left.remove(key)
    return tuple(found[name] for name in channels) if len(found) == len(channels) else None
