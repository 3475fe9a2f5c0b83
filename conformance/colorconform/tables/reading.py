"""Make sense of a sheet: its operation, its header, and the numbers in each row."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from colorconform_reference.batch import Settings
from colorconform_reference.cases import float_settings
from colorconform_reference.golden import FORMAT
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from .cells import read_number
from .columns import Ambiguous, Layout, find_layout, headings, plain
from .sheets import HEADER_ROWS, Sheet

#: How far down a header may stand.
_SUMMARIES = ("total", "sum", "mean", "average")
_FLAGS = {
    "true": "true",
    "1": "true",
    "wahr": "true",
    "vrai": "true",
    "false": "false",
    "0": "false",
    "falsch": "false",
    "faux": "false",
}


class NoHeader(ColorconformError):
    pass


@dataclass
class Table:
    place: str
    op: Operation
    header: list[str]
    layout: Layout
    rows: list[tuple[int, list[str]]]

    def error(self, row: int, problem: str) -> ColorconformError:
        return ColorconformError(f"{self.place}, row {self.rows[row][0]}: {problem}")

    def cells(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def labels(self, name: str) -> list[str]:
        """A column of text such as `id`; all blank if there is none."""
        column = _column(self.header, name)
        return [""] * len(self.rows) if column is None else [cell.lower() for cell in self.cells(column)]

    def unread_headings(self) -> list[str]:
        """Of the columns that hold numbers, and that were taken for nothing."""
        layout = self.layout
        read = {
            *layout.inputs,
            *layout.outputs.values(),
            *(c for each in layout.params.values() for c in each),
        }
        return [
            heading
            for column, heading in enumerate(self.header)
            if column not in read
            and plain(heading).lower() not in ("id", "no", "n", "index", "sample", "format", "")
            and all(read_number(cell, True) is not None for cell in self.cells(column)[:20])
        ]

    @cached_property
    def decimal_comma(self) -> bool:
        columns = [
            *self.layout.inputs,
            *self.layout.outputs.values(),
            *(c for each in self.layout.params.values() for c in each),
        ]
        marks = {
            mark: (row, cell)
            for column in columns
            for row, cell in enumerate(self.cells(column))
            for mark in re.findall(r"\d?([.,])\d", cell)
        }
        if len(marks) < 2:
            return "," in marks
        grouped = (
            cell
            for column in columns
            for cell in self.cells(column)
            if re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})+([.,]\d+)?", cell)
        )
        # Where only some columns were turned to commas, each cell is still clear, unless it could hold thousands.
        if suspect := next(
            (
                cell
                for cell in grouped
                if len(re.findall("[.,]", cell)) > 1 or ("," in cell and self._only_grouped(columns))
            ),
            None,
        ):
            raise self.error(
                marks[","][0],
                f"both . and , stand in numbers, so {suspect!r} is ambiguous; save without thousands separators",
            )
        return True

    def _only_grouped(self, columns: list[int]) -> bool:
        return all(
            re.search(r",\d{3}(\.|$)", cell)
            for column in columns
            for cell in self.cells(column)
            if "," in cell
        )

    def numbers(self, column: int, finite: bool = False) -> list[Decimal | None]:
        """None for a blank, which only an output may be."""
        found = [read_number(cell, self.decimal_comma) for cell in self.cells(column)]
        for row, (number, cell) in enumerate(zip(found, self.cells(column), strict=True)):
            if (cell and number is None) or (finite and (number is None or not abs(float(number)) < 1e300)):
                hint = (
                    "; widen the column and save again"
                    if cell.startswith("##")
                    else "; save values, not formulas"
                    if cell.startswith("=")
                    else ""
                )
                raise self.error(
                    row,
                    f"{self.header[column][:40]} is {repr(cell[:40]) if cell else 'blank'}, not a number{hint}",
                )
        return found

    def settings(self, given: Mapping[str, str]) -> Iterator[Settings]:
        """Each row's parameters: from its columns, else as given, else the defaults."""
        written: dict[str, list[str]] = {}
        for param in self.op.params:
            if not (columns := self.layout.params.get(param.name)):
                continue
            if param.name in given:
                raise ColorconformError(
                    f"{self.place}: {param.name} has a column, so --set cannot change it; export with that --set"
                )
            if param.choices:
                names = (
                    _FLAGS
                    if isinstance(param.default, bool)
                    else {name.lower(): name for name in param.choices}
                )
                written[param.name] = [
                    names.get(re.sub(r"[.,]0+$", "", cell.lower()), cell) for cell in self.cells(columns[0])
                ]
            else:
                written[param.name] = [
                    " ".join(map(str, row))
                    for row in zip(*(self.numbers(c, True) for c in columns), strict=True)
                ]
        own = {name: value for name, value in given.items() if name in self.op.defaults}
        known: dict[tuple[str, ...], Settings] = {}
        for row in range(len(self.rows)):
            values = tuple(column[row] for column in written.values())
            if values not in known:
                try:
                    known[values] = float_settings(
                        self.op, {**own, **dict(zip(written, values, strict=True))}
                    )
                except ColorconformError as error:
                    raise self.error(row, str(error)) from None
            yield known[values]


def _column(header: list[str], name: str) -> int | None:
    return next((index for index, cell in enumerate(header) if plain(cell).lower() == name), None)


def read_table(spec: Spec, sheet: Sheet, asked: str | None) -> Table:
    hinted = [spec.operation(asked)] if asked else []
    for position, (number, header) in enumerate(sheet.rows[:HEADER_ROWS]):
        body = (
            [
                row
                for row in sheet.rows[position + 1 :]
                if row[1] != header and not row[1][0].startswith(("# ", "//"))
            ]
            if len(header) > 1
            else []
        )
        column = _column(header, "op")
        stated = sorted(
            {cells[column].lower() for _, cells in body if column is not None and column < len(cells)}
            & {name.lower() for name in spec.operations}
        )
        if len(stated) > 1 or (stated and asked and stated != [asked.lower()]):
            raise ColorconformError(
                f"{sheet.place}: its op column holds {' and '.join(stated)}; a table holds one operation, the one asked for"
            )
        named = [
            op
            for op in spec.operations.values()
            if op.name.lower() in (stated or [name.lower() for name in sheet.names])
        ]
        try:
            fitting = [
                (op, layout)
                for op in hinted or named or spec.operations.values()
                if (layout := find_layout(op, header))
            ]
        except Ambiguous as error:
            raise ColorconformError(
                f"{sheet.place}, row {number}: {error}" + ("" if hinted or named else ", or give --op")
            ) from None
        if not fitting:
            continue
        # Checked first, since a broken row would still be broken once the operation is chosen.
        table = _checked(Table(sheet.place, fitting[0][0], header, fitting[0][1], body))
        if len(fitting) > 1:
            raise ColorconformError(
                f"{sheet.place}: the columns suit {', '.join(op.name for op, _ in fitting[:12])}; choose with --op"
            )
        return table
    ops = hinted or [op for op in spec.operations.values() if op.name in sheet.names]
    wanted = (
        "{} and {}".format(*(", ".join(each[:7]) for each in headings(ops[0])))
        if ops
        else "an operation's inputs and outputs"
    )
    raise NoHeader(
        f"{sheet.place}: none of its first {HEADER_ROWS} rows is a header with {wanted}"
        if sheet.rows
        else f"{sheet.place}: it is empty"
    )


def _checked(table: Table) -> Table:
    needed = [*table.layout.inputs, *table.layout.outputs.values()]
    # A footer or a remark has nothing where the numbers stand.
    table.rows = [
        (number, cells)
        for number, cells in table.rows
        if sum(map(bool, cells)) > 1
        or any(re.fullmatch(r"[-+.,\deE]+", cells[c]) for c in needed if c < len(cells))
    ]
    if not table.rows:
        raise ColorconformError(f"{table.place}: there are no rows under the header")
    for row, ((_, cells), version) in enumerate(zip(table.rows, table.labels("format"), strict=True)):
        if cells[0].lower().rstrip(":") in _SUMMARIES and [0] not in map(list, table.layout.params.values()):
            raise table.error(
                row, f"{cells[0]!r} marks a summary of other rows, not a colour; remove the row"
            )
        if any(cells[len(table.header) :]):
            raise table.error(
                row,
                f"{len(cells)} cells under {len(table.header)} headings; if commas are also decimal marks, save with semicolons",
            )
        if version and read_number(version, True) != FORMAT:
            raise table.error(
                row, f"vector format {version[:20]!r} is not known; this release reads format {FORMAT}"
            )
    return table
