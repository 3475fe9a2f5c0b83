"""A user's spec keeps its names when a later model of ours comes to use them too."""

import re
from collections.abc import Iterator
from typing import Any

from .document import Section

#: The models that have always been there, and whose names a user's spec may therefore not take.
FOUNDATION = {
    "sources", "xyz", "cielab", "cieluv", "adaptation", "differences", "ciede2000", "rgb", "composites", "hexcone",
    "oklab", "cie1931", "cie-tables", "ciecam97s", "zlab", "ciecam02",
}  # fmt: skip
_NAMESPACES = {
    **dict.fromkeys(("constants", "functions", "operations", "grammars"), "value"),
    **dict.fromkeys(("variants", "approximations", "mistakes", "errata"), "alteration"),
    **dict.fromkeys(("defined", "measured"), "marking"),
}
_PROSE = {"title", "about", "caveat", "note", "reason", "symptom", "fix", "cite", "url", "source"}


def beside(bundled: list[Section], own: list[Section]) -> list[Section]:
    """Our models, less each that shares a name with the user's and any later one that builds on it."""
    taken = {name for file in own for name in _defined(file)}
    cited = {name for file in own for name in file.get("sources", ())}
    kept, lost = list[Section](), set[str]()
    for file in bundled:
        names = set(_defined(file))
        if file["model"] not in FOUNDATION and (
            names & taken or (lost and not lost.isdisjoint(_words(file)))
        ):
            lost |= {name for _, name in names}
        else:
            kept.append(Section(file))
    # A source is only a citation, so the user's stands in for ours, and ours outlive their models.
    sources = {name: each for file in bundled for name, each in file.get("sources", {}).items()}
    for file in kept:
        file.pop("sources", None)
    kept[0]["sources"] = {name: each for name, each in sources.items() if name not in cited}
    return kept


def _defined(file: Section) -> Iterator[tuple[str, str]]:
    yield "model", file["model"]
    for section, entries in file.items():
        if isinstance(entries, dict) and section != "sources":
            yield from ((_NAMESPACES.get(section, section), name) for name in entries)
    for section in ("defined", "measured"):
        for entry in file.get(section, {}).values():
            yield from (("marked", key) for key in entry["of"])


def _words(written: Any) -> Iterator[str]:
    if isinstance(written, str):
        yield written
        yield from re.findall(r"\w+", written)
    elif isinstance(written, dict):
        for key, value in written.items():
            yield from () if key in _PROSE else (*_words(key), *_words(value))
    else:
        for each in written:
            yield from _words(each)
