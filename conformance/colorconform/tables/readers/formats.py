"""Open a file as people really save it, whatever its name says."""

import codecs
import csv
import io
import re
import sys
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ...files import read_bytes
from .cgats import is_cgats, read_cgats
from .cxf import read_cxf
from .documents import read_array, read_json, read_yaml
from .sheets import MAX_BYTES, MAX_ROWS, Row, Sheet, tidied, too_large
from .stylesheets import is_stylesheet, properties_in
from .trees import sheets_of

MAX_UNPACKED_BYTES, MAX_LINE = 200_000_000, 400_000
STANDARD_INPUT = "standard input"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip


def read_sheets(spec: Spec, path: Path) -> list[Sheet]:
    if str(path) == "-":
        place, data = STANDARD_INPUT, sys.stdin.buffer.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise ColorconformError(f"{place}: larger than the limit of {MAX_BYTES // 1_000_000} MB")
    else:
        place, data = str(path), read_bytes(path, MAX_BYTES)
    return sheets_in(spec, place, data)


def sheets_in(spec: Spec, place: str, data: bytes) -> list[Sheet]:
    if data.startswith(b"PK\x03\x04"):
        return _workbook(place, data)
    if data.startswith(b"\x93NUMPY"):
        return [read_array(place, data)]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ColorconformError(f"{place}: this is an old or encrypted Excel file; save it as .xlsx or CSV")
    text = _decoded(place, data)
    if re.match(r"\s*<[?!a-zA-Z]", text):
        return read_cxf(place, text)
    if place.lower().endswith((".yaml", ".yml")) or re.match(r"(#.*\s*)*(---\s|%YAML)", text[:10_000]):
        return read_yaml(spec, place, text)
    is_json = re.match(r"""\s*((```|//|/\*).*\s*)?(\{|\[\s*[\[{\]"])""", text[:10_000])
    if place.lower().endswith((".css", ".scss")) or (not is_json and is_stylesheet(text)):
        return sheets_of(spec, place, properties_in(place, text))
    if is_json:
        if not isinstance(found := read_json(spec, place, text), str):
            return found
        text = found
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > 10 * MAX_ROWS:
        raise too_large(place)
    if max(map(len, lines := text.split("\n"))) > MAX_LINE:
        raise ColorconformError(f"{place}: a line is longer than the limit of {MAX_LINE:,} characters")
    if is_cgats(text):
        return read_cgats(place, lines)
    return [Sheet(place, (Path(place).stem,), tidied(place, _split(place, lines)))]


def _decoded(place: str, data: bytes) -> str:
    """Only titles and notes are outside ASCII, so a wrong guess between code pages costs nothing."""
    guesses = [name for mark, name in _MARKS.items() if data.startswith(mark)][:1]
    if not guesses and data[:2000].count(0) > len(data[:2000]) / 4:
        guesses = ["utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"]
    for encoding in guesses or ["utf-8", "gb18030", "cp1252", "latin-1"]:
        try:
            text = data.decode(encoding).rstrip("\x00\x1a")
        except UnicodeDecodeError:
            continue
        if "\x00" not in text:
            return text
    raise ColorconformError(
        f"{place}: not a readable table; it is binary, or was cut off in the middle of a character"
    )


def _split(place: str, lines: list[str]) -> Iterator[Row]:
    sample = [line for line in lines[:200] if line.strip(" \t;,|") and not re.match(r"[#%]\s|//", line)][-20:]

    def in_most(pattern: str) -> bool:
        return sum(bool(re.search(pattern, line[:2000])) for line in sample) > len(sample) / 2

    # Commas come last, as they may be decimal marks between any of the others, or between spaces.
    sample = [
        re.sub(r"\([^()]{0,200}\)", "", line[:2000]) for line in sample
    ]  # a CSS colour has commas of its own
    delimiter = next((each for each in "\t;|," if in_most(re.escape(each))), None)
    is_spaced = in_most(r"(^|[\s,])-?\d+([.,]\d+)? +-?\d+([.,]\d+)?(\s|$)") and not in_most(
        r"\d, |,[^\d]|\.\d+,"
    )
    if delimiter is None or (
        is_spaced and delimiter in "\t," and (delimiter == "," or not in_most(r"[^\W\d] [^\W\d]"))
    ):
        for number, line in enumerate(lines, 1):
            yield (
                number,
                [
                    each.strip('"')
                    for each in re.findall(r'"[^"]{0,400}"|[\w-]{3,9}\([^()]{0,200}\)|\S+', line)
                ]
                if '"' in line or "(" in line
                else line.split(),
            )
        return
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from ((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        raise ColorconformError(f"{place}:{reader.line_num}: not valid CSV: {error}") from None


def _workbook(place: str, data: bytes) -> list[Sheet]:
    import openpyxl

    def text(value: Any) -> str:
        return "" if value is None else str(value)

    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED_BYTES:
            raise ColorconformError(
                f"{place}: it unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB"
            )
        sheets = []
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # type: ignore[union-attr,attr-defined,unused-ignore]  # some programs state them wrongly
                rows = (
                    (number, list(map(text, row)))
                    for number, row in enumerate(sheet.iter_rows(values_only=True), 1)
                )
                own = f"{place}[{sheet.title}]"
                sheets.append(Sheet(own, (sheet.title, Path(place).stem), tidied(own, rows)))
    except ColorconformError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise ColorconformError(
            f"{place}: not a readable .xlsx workbook ({type(error).__name__}: {str(error)[:200]})"
        ) from None
    return sheets
