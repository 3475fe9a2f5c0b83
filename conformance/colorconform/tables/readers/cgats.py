"""CGATS.17 and IT8.7, as instruments, chart makers and ArgyllCMS write them."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from colorconform_spec import ColorconformError

from .sheets import MAX_COLUMNS, Row, Sheet, tidied, too_large

MAX_TABLES, MAX_KEYWORDS = 50, 500
_WORD = re.compile(r"""\"((?:[^"]|"")*)"?|(#.*)|(?<!\S)'([^']*)'(?!\S)|([^\s"]+)""")


def is_cgats(text: str) -> bool:
    return bool(re.search(r"(?im)^[ \t]*BEGIN_DATA_FORMAT\b", text[:200_000]))


def read_cgats(place: str, text: list[str]) -> list[Sheet]:
    """A file may hold several tables, and its keywords hold for all that follow them."""
    lines = ((number, words) for number, line in enumerate(text, 1) if (words := _words(line)))
    sheets, keywords, fields = list[Sheet](), dict[str, str](), list[str]()
    for number, (word, *rest) in lines:
        if word.upper() == "BEGIN_DATA_FORMAT":
            fields = []
            for _, words in _until(place, chain([(number, rest)], lines), "END_DATA_FORMAT", number):
                if len(fields := fields + words) > MAX_COLUMNS:
                    raise too_large(place)
        elif word.upper() == "BEGIN_DATA":
            if not fields or len(sheets) >= MAX_TABLES:
                problem = (
                    f"more than the limit of {MAX_TABLES} tables"
                    if fields
                    else "no fields are named before it"
                )
                raise ColorconformError(f"{place}:{number}: BEGIN_DATA, but {problem}")
            rows = tidied(place, _sets(place, _until(place, lines, "END_DATA", number), len(fields)))
            header = (number, _by_wavelength(fields, rows, keywords))
            sheets.append(Sheet(place, (Path(place).stem,), [header, *rows], dict(keywords), True, True))
        elif rest and word.upper() != "KEYWORD" and len(keywords) < MAX_KEYWORDS:
            # WEIGHTING_FUNCTION comes once for the illuminant and once for the observer.
            before = keywords.get(word.upper(), "") * (word.upper() == "WEIGHTING_FUNCTION")
            keywords[word.upper()] = " ".join([before, *rest]).strip()[:400]
    if not sheets:
        raise ColorconformError(f"{place}: it names its fields, but has no BEGIN_DATA")
    return sheets


def _words(line: str) -> list[str]:
    if not any(mark in line for mark in "\"'#"):
        return line.split()
    return [found[4] or found[3] or found[1] or "" for found in _WORD.finditer(line) if not found[2]]


def _until(place: str, lines: Iterator[Row], end: str, begun: int) -> Iterator[Row]:
    for number, words in lines:
        if words and words[-1].upper() == end:
            yield number, words[:-1]
            return
        yield number, words
    raise ColorconformError(f"{place}: there is no {end} after line {begun}; was the file cut off?")


def _sets(place: str, lines: Iterator[Row], width: int) -> Iterator[Row]:
    """A set may run over several lines, but must end where one does."""
    start, cells = 0, list[str]()
    for number, words in lines:
        start, cells = start if cells else number, cells + words
        if len(cells) > width:
            count = len(words) if start == number else len(cells) - len(words)
            raise ColorconformError(f"{place}, row {start}: {count} values for {width} fields")
        if len(cells) == width:
            yield start, cells
            cells = []
    if cells:
        raise ColorconformError(f"{place}, row {start}: {len(cells)} values for {width} fields")


def _by_wavelength(fields: list[str], rows: list[Row], keywords: dict[str, str]) -> list[str]:
    """The standard's own layout gives each value after its wavelength, and some give only the two ends."""
    named = list(fields)
    values = [at for at, field in enumerate(fields) if field.upper() in ("SPECTRAL_DEC", "SPECTRAL_PCT")]
    ends = [re.match(r"\d{3}", keywords.get(f"SPECTRAL_{end}_NM", "")) for end in ("START", "END")]
    for count, at in enumerate(values):
        unit = " (%)" * (fields[at].upper() == "SPECTRAL_PCT")
        if fields[at - 1].upper() == "SPECTRAL_NM" and len(nm := {cells[at - 1] for _, cells in rows}) == 1:
            named[at - 1 : at + 1] = "", f"SPECTRAL_{nm.pop().partition('.')[0]}{unit}"
        elif ends[0] and ends[1] and len(values) > 1:
            first, last = int(ends[0][0]), int(ends[1][0])
            named[at] = f"SPECTRAL_{first + (last - first) * count / (len(values) - 1):g}{unit}"
    return named
