"""A shader's text with its includes in place, the origin of each line, and the functions in it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Self

from colorconform_spec import ColorconformError

from ...files import read_bytes

SUFFIXES = (".glsl", ".frag", ".fs", ".wgsl")
MAX_BYTES, MAX_LINES, MAX_INCLUDES = 2_000_000, 200_000, 40
_INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_GLSL = re.compile(r"\b(?P<gives>\w+)\s+(?P<name>\w+)\s*\((?P<takes>[^(){};]*)\)\s*\{")
_WGSL = re.compile(r"\bfn\s+(?P<name>\w+)\s*\((?P<takes>[^(){};]*)\)\s*(?:->\s*(?P<gives>[\w<> ]+?))?\s*\{")
_WIDTH = re.compile(r"float|f32|vec([234])(?:f|<f32>)?")


class Signature(NamedTuple):
    name: str
    #: The numbers in each argument and in the result; 0 for any type but floats and their vectors.
    takes: tuple[int, ...]
    gives: int
    arguments: tuple[str, ...]

    @property
    def can_be_called(self) -> bool:
        return bool(self.takes) and all((*self.takes, self.gives))


class Source(NamedTuple):
    text: str
    origins: list[str]
    is_wgsl: bool

    @classmethod
    def of(cls, paths: Sequence[Path]) -> Self:
        is_wgsl, lines, seen = paths[0].suffix.lower() == ".wgsl", list[tuple[str, str]](), set[Path]()

        def add(path: Path, within: tuple[Path, ...]) -> None:
            # GLSL guards its own includes, and WGSL has no way to.
            if (whole := path.resolve()) in within or (is_wgsl and whole in seen):
                return
            seen.add(whole)
            if len(within) > MAX_INCLUDES or len(lines) > MAX_LINES:
                raise ColorconformError(
                    f"{path}: includes go beyond the limit of {MAX_INCLUDES} levels or {MAX_LINES:,} lines"
                )
            for number, line in enumerate(_lines_of(path), 1):
                if not (named := _INCLUDE.match(line)):
                    lines.append((line, f"{path}:{number}"))
                elif (other := path.parent / named[1]).is_file():
                    add(other, (*within, whole))
                else:
                    raise ColorconformError(
                        f"{path}:{number}: the included file {named[1][:80]} is not there"
                    )

        for path in paths:
            add(path, ())
        return cls("\n".join(line for line, _ in lines), [origin for _, origin in lines], is_wgsl)

    def origin(self, line: int) -> str:
        return self.origins[min(max(line, 1), len(self.origins)) - 1]

    def signatures(self) -> Iterator[Signature]:
        for found in (_WGSL if self.is_wgsl else _GLSL).finditer(self.text):
            parts = [part for part in found["takes"].split(",") if part.strip()]
            if self.is_wgsl:
                pairs = [(kind, name) for name, _, kind in (part.partition(":") for part in parts)]
            else:
                pairs = [
                    ("out", "")
                    if re.search(r"out\s|\[", part)
                    else (["", *part.split()][-2], part.split()[-1])
                    for part in parts
                ]
            if found["name"] not in ("main", "if", "for", "while", "switch"):
                takes = tuple(_width(kind) for kind, _ in pairs)
                yield Signature(
                    found["name"],
                    takes,
                    _width(found["gives"] or ""),
                    tuple(name.strip() for _, name in pairs),
                )


def _lines_of(path: Path) -> list[str]:
    data = read_bytes(path, MAX_BYTES)
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    if path.name.endswith(".glsl.js"):  # a module whose one string is the shader
        text = text.split("`")[1]
    if "\0" in text or not text.strip():
        raise ColorconformError(f"{path}: it is empty, or is not text")
    return _COMMENT.sub(
        lambda comment: "\n" * comment[0].count("\n"), text.replace("\r\n", "\n").replace("\r", "\n")
    ).split("\n")


def _width(kind: str) -> int:
    return int(found[1] or 1) if (found := _WIDTH.fullmatch("".join(kind.split()))) else 0
