"""Open a table as people really save it, and give its cells as text."""

import codecs
import csv
import io
import json
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from colorconform_reference.golden import FORMAT
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ..files import read_bytes
from .exporting import as_csv

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
#: Rows of data, and rows that may stand above them.
MAX_ROWS, HEADER_ROWS = 200_000, 50
MAX_COLUMNS = 1000

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip


class Sheet(NamedTuple):
    #: For messages, and as a hint at the operation.
    place: str
    names: tuple[str, ...]
    #: Each row that is not empty, with its number.
    rows: list[tuple[int, list[str]]]


def read_sheets(spec: Spec, path: Path) -> list[Sheet]:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"PK\x03\x04"):
        return _workbook(path, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ColorconformError(f"{path}: this is an old or encrypted Excel file; save it as .xlsx or CSV")
    text = _decoded(path, data)
    if text.lstrip().startswith("{"):
        text = _from_json(spec, path, text)
    return [_sheet(str(path), (path.stem,), _split(path, text))]


def _sheet(place: str, names: tuple[str, ...], rows: Iterator[tuple[int, list[str]]]) -> Sheet:
    kept: list[tuple[int, list[str]]] = []
    for number, cells in rows:
        if len(kept) >= MAX_ROWS + HEADER_ROWS or number > 10 * MAX_ROWS or len(cells) > MAX_COLUMNS:
            raise ColorconformError(
                f"{place}: larger than the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns"
            )
        cells = [
            (cell if cell.isascii() else unicodedata.normalize("NFKC", cell).strip("\ufeff\u200b")).strip()
            for cell in cells
        ]
        if any(cells):
            kept.append((number, cells))
    return Sheet(place, names, kept)


def _decoded(path: Path, data: bytes) -> str:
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
        f"{path}: not a readable table; it is binary, or was cut off in the middle of a character"
    )


def _split(path: Path, text: str) -> Iterator[tuple[int, list[str]]]:
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    sample = [line for line in lines[:200] if line.strip(" \t;,|")][-20:]
    # Commas come last, as they may be decimal marks between any of the others.
    delimiter = next(
        (each for each in "\t;|," if sum(each in line for line in sample) > len(sample) / 2), None
    )
    if delimiter is None:
        yield from ((number, line.split()) for number, line in enumerate(lines, 1))
        return
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from ((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        raise ColorconformError(f"{path}:{reader.line_num}: not valid CSV: {error}") from None


def _workbook(path: Path, data: bytes) -> list[Sheet]:
    import openpyxl

    def text(value: Any) -> str:
        return "" if value is None else str(value)

    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED_BYTES:
            raise ColorconformError(
                f"{path}: it unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB"
            )
        sheets = []
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # type: ignore[union-attr,attr-defined,unused-ignore]  # some programs state them wrongly
                rows = (
                    (number, list(map(text, row)))
                    for number, row in enumerate(sheet.iter_rows(values_only=True), 1)
                )
                sheets.append(_sheet(f"{path}[{sheet.title}]", (sheet.title, path.stem), rows))
    except ColorconformError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise ColorconformError(
            f"{path}: not a readable .xlsx workbook ({type(error).__name__}: {str(error)[:200]})"
        ) from None
    return sheets


def _from_json(spec: Spec, path: Path, text: str) -> str:
    """An exported JSON file, with `output` filled in, as the CSV that holds the same."""
    try:
        document = json.loads(text)
        if document["format"] != FORMAT:
            raise ColorconformError(
                f"{path}: vector format {str(document['format'])[:20]!r} is not known; this release reads format {FORMAT}"
            )
        op = spec.operation(document["operation"])
        width = len(op.output.channels)
        for case in (case for group in document["groups"] for case in group["cases"]):
            given = case.get("output", case.get("expected"))
            given = [""] * width if given is None else given if isinstance(given, list) else [given]
            if (len(case["input"]), len(given)) != (len(op.input.channels), width):
                raise ColorconformError(
                    f"{path}: case {case['id']} needs {len(op.input.channels)} inputs and {width} outputs"
                )
            case.update(expected=given, tolerance=[0] * width, domain="", tags=[])
        return as_csv(op, document, answers=True)
    except json.JSONDecodeError as error:
        raise ColorconformError(f"{path}:{error.lineno}: not valid JSON: {error.msg}") from None
    except (KeyError, TypeError, AttributeError, ValueError, RecursionError) as error:
        raise ColorconformError(
            f"{path}: not in the layout that `export` writes ({type(error).__name__}: {str(error)[:100]})"
        ) from None
