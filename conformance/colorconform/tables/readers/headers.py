"""Find a sheet's header, and give its columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median_high

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_spec import ColorconformError
from colorconform_spec.errors import unknown

from .cells import HEX, NotANumber, Numbers, bare_number, is_value, read_numbers
from .css_cells import COMPUTED, numbers_in, spelling_of
from .sheets import HEADER_ROWS, Row, Sheet

#: Each takes about 2 ms.
MAX_COMPUTED = 20_000
_SUMMARIES = ("total", "sum", "mean", "average")
_COMMENT = re.compile(r"(#+|%+|//|;|!)\s*")
_SEVERAL = re.compile(
    r"[a-z]{0,6}[(\[]([^()\[\]]{5,200})[)\]]|((?:[-+.\d%]{1,30}[,;]? +){2,3}[-+.\d%]{1,30})"
)


class UnknownColumn(ColorconformError):
    pass


@dataclass(eq=False)
class Column:
    table: "Table" = field(repr=False)
    heading: str
    cells: Sequence[str] = field(repr=False)
    #: What the file calls it, where `--column` has renamed it or it is one part of a cell.
    label: str
    #: For a part of a hex colour.
    is_code: bool = False
    #: For a part of a CSS colour: how it is spelt, and the cells that it was taken from.
    spelling: str = ""
    whole: "Column | None" = field(default=None, repr=False)

    @cached_property
    def numbers(self) -> Numbers:
        try:
            return read_numbers(self.cells)
        except NotANumber as error:
            raise self.refusal(error.row) from None

    @cached_property
    def is_blank(self) -> Mask:
        return np.fromiter((not cell for cell in self.cells), bool, len(self.cells))

    def written(self, row: int) -> str:
        """The cell as the file has it."""
        return (self.whole or self).cells[row][:60]

    def require_finite(self) -> None:
        if len(rows := np.flatnonzero(~(np.abs(self.numbers.values) < 1e300))):
            raise self.refusal(int(rows[0]))

    def refusal(self, row: int) -> ColorconformError:
        cell = self.cells[row].removesuffix(_NO_CODE) if self.is_code else self.cells[row]
        hint = "; widen the column and save again" * cell.startswith(
            "##"
        ) + "; save values, not formulas" * cell.startswith("=")
        kind = "a hex colour" if self.is_code else "a number"
        return self.table.error(
            row, f"{self.label[:40]} is {repr(cell[:40]) if cell else 'blank'}, not {kind}{hint}"
        )

    @cached_property
    def sample(self) -> list[str]:
        filled = [cell for cell in self.cells if cell] if not all(self.cells[:200]) else self.cells
        return [cell for cell in filled[:: max(1, len(filled) // 30)] if cell]

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(bare_number(cell) is not None for cell in self.sample) > len(self.sample)

    def parts(self) -> list["Column"]:
        """Itself, unless its cells are hex colours or hold several numbers."""
        is_named = "hex" in self.heading.lower()
        coded = [HEX.fullmatch(cell) and (is_named or cell[0] == "#") for cell in self.sample]
        if any(cell[-1] == ")" and spelling_of(cell) for cell in self.sample):
            return self._by_spelling()
        if 2 * sum(map(bool, coded)) > len(coded):
            alphas = [cell[7:] and str(int(cell[7:], 16)) if spelling_of(cell) else "" for cell in self.cells]
            alpha = (
                [Column(self.table, "opacity", alphas, f"{self.label} (alpha)", whole=self)]
                if any(alphas)
                else []
            )
            return [*self._split([_codes(cell) for cell in self.cells], 3, True), *alpha]
        if self.sample and all(map(_SEVERAL.fullmatch, self.sample)):
            return self._split([_several(cell) for cell in self.cells], len(_several(self.sample[0])), False)
        return [self]

    def _by_spelling(self) -> list["Column"]:
        """Three channels for each spelling that occurs, blank in the rows that have another."""
        spellings, parts = list(map(spelling_of, self.cells)), []
        if spellings.count(COMPUTED) > MAX_COMPUTED:
            raise ColorconformError(
                f"{self.table.place}: more than the limit of {MAX_COMPUTED:,} colours with arithmetic in {self.label[:40]}"
            )
        for spelling in filter(None, dict.fromkeys(spellings)):
            read = _codes if spelling == "hex" else numbers_in
            rows = [
                (read(cell) if own == spelling else None) or [""] * 4
                for cell, own in zip(self.cells, spellings, strict=True)
            ]
            parts += [
                replace(part, spelling=spelling, whole=self)
                for part in self._split([row[:3] for row in rows], 3, spelling == "hex")
            ]
            if any(row[3:] not in ([], [""], ["1"], ["1.0"]) for row in rows):
                parts.append(
                    Column(
                        self.table, "opacity", [row[3] for row in rows], f"{self.label} (alpha)", whole=self
                    )
                )
        return parts

    def _split(self, rows: list[list[str]], width: int, is_code: bool) -> list["Column"]:
        """A cell that does not split stands whole in each part, to be refused if that is read."""
        whole = [
            each if len(each) == width else [cell] * width
            for each, cell in zip(rows, self.cells, strict=True)
        ]
        marks = [f" ({name})" for name in "RGB"] if is_code else [f"[{at}]" for at in range(width)]
        return [
            Column(
                self.table, f"{self.heading}[{at}]", [each[at] for each in whole], self.label + mark, is_code
            )
            for at, mark in enumerate(marks)
        ]


#: Keeps a cell that is no hex colour from being read as a number.
_NO_CODE = "\0"
_DECIMALS = [str(code) for code in range(256)]


def _codes(cell: str) -> list[str]:
    if not (found := HEX.fullmatch(cell)):
        return [(cell + _NO_CODE) * bool(cell)] * 3
    return [
        _DECIMALS[code]
        for code in bytes.fromhex(found[1] if len(found[1]) == 6 else re.sub("(.)", r"\1\1", found[1]))
    ]


def _several(cell: str) -> list[str]:
    found = _SEVERAL.fullmatch(cell)
    return re.findall(r"[^\s,;/]+", found[1] or found[2]) if found else []


@dataclass(eq=False)
class Table:
    sheet: Sheet
    header: list[str]
    #: As the file has them.
    labels: list[str]
    rows: list[Row]
    #: The number of the header's row, and the text above it.
    at: int = 0
    preamble: str = ""
    #: The numbers of any rows of values that stand above the header.
    above: Sequence[int] = ()

    @property
    def place(self) -> str:
        return self.sheet.place

    def error(self, row: int, problem: str) -> ColorconformError:
        return ColorconformError(f"{self.place}, {self.row_name(row)}: {problem}")

    def row_name(self, row: int) -> str:
        number = self.rows[row][0]
        return self.sheet.paths[number - 1] if self.sheet.paths else f"row {number}"

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column(self, heading, [cells[at] if at < len(cells) else "" for _, cells in self.rows], label)
            for at, (heading, label) in enumerate(zip(self.header, self.labels, strict=True))
        ]

    def text(self, name: str) -> list[str]:
        """A column such as `id`; all blank if there is none."""
        found = next((each for each in self.columns if each.heading.strip("# ").lower() == name), None)
        return [cell.lower() for cell in found.cells] if found else [""] * len(self.rows)

    def check(self, used: Sequence[Column]) -> None:
        """Refuse what would be misread in these columns."""
        if not self.rows:
            raise ColorconformError(f"{self.place}: there are no rows under the header")
        for row, (_, cells) in enumerate(self.rows):
            if cells[0].lower().rstrip(":") in _SUMMARIES and self.columns[0] not in used:
                raise self.error(
                    row, f"{cells[0]!r} marks a summary of other rows, not a colour; remove the row"
                )
            if len(cells) > len(self.header) and any(cells[len(self.header) :]):
                hint = "if commas are also decimal marks, save with semicolons"
                raise self.error(row, f"{len(cells)} cells under {len(self.header)} headings; {hint}")
        texts = ["\n".join(column.cells) for column in used]
        if any("," in text for text in texts) and any("." in text for text in texts):
            # Where only some columns were turned to commas, each cell is still clear, unless it could hold thousands.
            commas = [(row, cell) for each in used for row, cell in enumerate(each.cells) if "," in cell]
            only_grouped = all(re.search(r",\d{3}(\.|$)", cell) for _, cell in commas)
            for row, cell in commas:
                if re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})+([.,]\d+)?", cell) and (
                    only_grouped or "." in cell
                ):
                    hint = "save without thousands separators"
                    raise self.error(row, f"both . and , stand in numbers, so {cell!r} is ambiguous; {hint}")


def tables_in(sheet: Sheet, renames: Mapping[str, str], is_lone: bool = False) -> Iterator[Table]:
    """The sheet under each row that could be its header, the likeliest first, and last under none. It may have a lone column, if so told."""
    start = 1 if sheet.has_header else _first_of_the_data(sheet.rows)
    above, rest = sheet.rows[:start], sheet.rows[start:]
    headers = [cells for _, cells in above[-3:]]
    # A footer or a remark has no more than a word, or is marked as one.
    body = [
        row
        for row in rest
        if sheet.has_header
        or (
            row[1] not in headers
            and not _is_remark(row[1])
            and (sum(map(bool, row[1])) > 1 or is_value("".join(row[1])) or bool(spelling_of(row[1][0])))
        )
    ]
    width = median_high([len(cells) for _, cells in body[:200]] or [0])
    preamble = "\n".join(" ".join(cells)[:400] for _, cells in above)
    refusal, strays = None, [number for number, cells in above[sheet.has_header :] if _values_in(cells) > 2]
    for position in range(len(above) - 1, -2, -1):
        number, cells = above[position] if position >= 0 else (0, [""] * width)
        header = cells if sheet.has_header else _uncommented(cells, width)
        if position > 0 and len(spanning := above[position - 1][1]) <= len(header) and "" in spanning[:-1]:
            yield Table(sheet, *_renamed(sheet, _under(spanning, header), renames), body, number, preamble)
        if not sheet.has_header and len(header) == width - 1 and body and not is_value(body[0][1][0]):
            header = ["", *header]  # R writes none over the names of its rows
        if (len(header) < 2 and not (is_lone or sheet.has_header)) or (renames and len(header) < width):
            continue
        try:
            names, labels = _renamed(sheet, header, renames)
        except ColorconformError as error:
            refusal = refusal or error
            continue
        refusal = None
        yield Table(sheet, names, labels, body, number, "\n".join(preamble.split("\n")[:position]), strays)
    if refusal:
        raise refusal


def _is_remark(cells: list[str]) -> bool:
    return cells[0] in ("#", "%") or cells[0].startswith(("# ", "% ", "//"))


def _values_in(cells: list[str]) -> int:
    if _is_remark(cells) or _are_wavelengths(cells):
        return 0
    return sum(is_value(x) or bool(_SEVERAL.fullmatch(x) or spelling_of(x)) for x in cells)


def _first_of_the_data(rows: list[Row]) -> int:
    counts = [_values_in(cells) for _, cells in rows[: 2 * HEADER_ROWS + 5]]
    usual = median_high([count for count in counts if count] or [1])
    return next(
        (at for at, count in enumerate(counts[: HEADER_ROWS + 1]) if 2 * count >= usual),
        min(len(rows), HEADER_ROWS),
    )


def _are_wavelengths(cells: list[str]) -> bool:
    nm = [int(cell[:3]) for cell in cells if re.fullmatch(r"[3-8]\d\d(\.0*)?", cell)]
    return len(nm) > 10 and len({after - before for before, after in pairwise(nm)} - {0}) == 1


def _uncommented(cells: list[str], width: int) -> list[str]:
    """numpy and MATLAB put a mark before the header, and may split it otherwise than the rows."""
    if not cells or not (mark := _COMMENT.match(cells[0])) or (mark[0] == cells[0] and len(cells) == width):
        return cells
    cells = [*filter(None, [re.sub(r"(?i)^(columns|fields):\s*", "", cells[0][mark.end() :])]), *cells[1:]]
    words = re.findall(r"[^\s,;]+", " ".join(cells))
    words = words[1:] if words and words[0].endswith(":") else words
    return words if len(cells) != width == len(words) else cells


def _under(spanning: list[str], header: list[str]) -> list[str]:
    """Headings under a row that names their spaces, each over several columns."""
    joined, over = [], ""
    for at, heading in enumerate(header):
        over = (spanning[at] if at < len(spanning) else "") or over
        joined.append(f"{over} {heading}".strip())
    return joined


def _renamed(sheet: Sheet, header: list[str], renames: Mapping[str, str]) -> tuple[list[str], list[str]]:
    """A column that already has the name gives it up."""
    names = ["" if heading in renames else heading for heading in header]
    for name, wanted in renames.items():
        places = [at for at, each in enumerate(header) if each == wanted]
        places = places or [at for at, each in enumerate(header) if each.lower() == wanted.lower()]
        if re.fullmatch(r"[0-9]{1,4}", wanted) and 1 <= int(wanted) <= len(header):
            places = [int(wanted) - 1]
        if len(places) != 1:
            problem = (
                f"{len(places)} columns are headed so; give a position, counting from 1"
                if places
                else f"positions run from 1 to {len(header)}"
                if wanted.isdecimal()
                else unknown("heading", wanted, [each[:40] for each in header if each])
            )
            raise UnknownColumn(f"{sheet.place}: --column {name[:40]}={wanted[:40]}: {problem}")
        names[places[0]] = name
    return names, [heading or f"column {at}" for at, heading in enumerate(header, 1)]
