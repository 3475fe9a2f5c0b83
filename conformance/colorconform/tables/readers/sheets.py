"""A table as text: its rows of cells, and the limits that hold for every form of file."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from colorconform_spec import ColorconformError

MAX_BYTES = 50_000_000
#: Rows of data, and rows that may stand above them.
MAX_ROWS, HEADER_ROWS = 200_000, 50
MAX_COLUMNS, MAX_CELLS = 1000, 10_000_000
#: Its number in the file, and its cells.
Row: TypeAlias = tuple[int, list[str]]


class Sheet(NamedTuple):
    #: For messages, and as a hint at the operation.
    place: str
    names: tuple[str, ...]
    #: Each row that is not empty.
    rows: list[Row]
    #: What the file says of itself, by keyword.
    keywords: Mapping[str, str] = {}
    #: Its form names the header, which is the first row.
    has_header: bool = False
    #: From an instrument, so its RGB and CMYK are a device's, and its light is D50 unless it says otherwise.
    is_measured: bool = False
    #: Where rows have no numbers of their own: the path of each, by its number less one.
    paths: Sequence[str] = ()


def too_large(place: str) -> ColorconformError:
    return ColorconformError(
        f"{place}: larger than the limit of {MAX_ROWS:,} rows, {MAX_COLUMNS} columns and {MAX_CELLS:,} cells"
    )


def tidied(place: str, rows: Iterable[Row]) -> list[Row]:
    kept, count = list[Row](), 0
    for number, cells in rows:
        count += len(cells)
        if (
            len(kept) >= MAX_ROWS + HEADER_ROWS
            or number > 10 * MAX_ROWS
            or len(cells) > MAX_COLUMNS
            or count > MAX_CELLS
        ):
            raise too_large(place)
        if not all(map(str.isascii, cells)):
            cells = [
                unicodedata.normalize("NFKC", cell.replace("º", "°")).strip("\ufeff\u200b") for cell in cells
            ]
        if any(cells := list(map(str.strip, cells))):
            kept.append((number, cells))
    return kept
