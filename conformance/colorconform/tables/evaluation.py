"""Reference values for each row of a user's table: `eval OP --table FILE`."""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..render.wording import printable
from .readers.cells import bare_number
from .readers.css_cells import spelling_of
from .readers.formats import read_sheets
from .readers.headers import Table, tables_in
from .relations.layouts import Ambiguous, headings, input_columns, parameter_columns

#: Each row takes a few milliseconds, as it is certified.
MAX_ROWS = 20_000
Evaluate = Callable[[Sequence[Any], Mapping[str, Any]], Mapping[str, Decimal | None]]


def evaluated(spec: Spec, op: Operation, path: Path, evaluate: Evaluate, tell: Callable[[str], None]) -> str:
    """As CSV: the table's own columns, then the outputs, and why a row has none."""
    for sheet in (sheets := read_sheets(spec, path)):
        for table in tables_in(sheet, {}, is_lone=True):
            if table.rows and (places := _inputs_in(op, table)):
                if others := [other.place for other in sheets if other is not sheet]:
                    tell(f"Only {sheet.place} was read, and not {', '.join(others[:5])}.")
                return _with_outputs(op, table, places, evaluate, tell)
    wanted = ", ".join(headings(op)[0][:10])
    raise ColorconformError(
        f"{path}: {op.name} needs the columns {wanted}; or just so many columns of numbers; or CSS colours"
    )


def _inputs_in(op: Operation, table: Table) -> list[int]:
    if not op.has_grammar and (named := input_columns(op, table.header)):
        return named
    is_string = [any(map(spelling_of, column.sample)) for column in table.columns]
    places = [at for at, column in enumerate(table.columns) if is_string[at] or column.is_numeric]
    if any(is_string):
        strings = [at for at in places if is_string[at]]
        has_amounts = len(op.input.names) > 3 and op.input.names[-1] in ("t", "p2", "amount")
        return places if has_amounts else strings[: 2 if op.input.pair_of or len(op.input.names) > 5 else 1]
    return places if len(places) == len(op.input.names) and not op.has_grammar else []


def _with_outputs(
    op: Operation, table: Table, places: list[int], evaluate: Evaluate, tell: Callable[[str], None]
) -> str:
    if len(table.rows) > MAX_ROWS:
        raise ColorconformError(f"{table.place}: more than the limit of {MAX_ROWS:,} rows")
    try:
        params = parameter_columns(op, table.header, set(places))
    except Ambiguous as error:
        raise ColorconformError(f"{table.place}: {error}") from None
    table.check([table.columns[at] for at in places if table.columns[at].is_numeric])
    columns = [table.columns[at] for at in places]
    for column, channel in zip(columns, op.input.channels, strict=False):
        if (
            column.is_numeric
            and channel.high <= 1.5
            and (column.numbers.values > 2).any()
            and "white" not in op.defaults
        ):
            tell(
                f"{column.label[:40]} passes 2, but {op.name} takes {channel.name} from {channel.low:g} to {channel.high:g}. It was not scaled."
            )
    text, failed = io.StringIO(), 0
    writer = csv.writer(text, lineterminator="\n")
    taken = {label.lower() for label in table.labels}
    outputs = (
        [f"out_{name}" for name in op.output.names]
        if taken & {name.lower() for name in op.output.names}
        else op.output.names
    )
    rows = []
    for row in range(len(table.rows)):
        settings = {
            name: " ".join(
                bare_number(table.columns[at].cells[row]) or table.columns[at].cells[row] for at in found
            )
            for name, found in params.items()
        }
        try:
            values = evaluate([_value(column.cells[row]) for column in columns], settings)
            answer = [*("" if x is None else str(x) for x in values.values()), ""]
        except ColorconformError as error:
            answer, failed = [*[""] * len(outputs), str(error)], failed + 1
        rows.append([*(column.cells[row] for column in table.columns), *answer])
    if failed == len(rows):
        raise table.error(0, rows[0][-1])
    width = len(rows[0]) - (not failed)
    writer.writerows(
        [_as_text(cell) for cell in row[:width]] for row in ([*table.labels, *outputs, "error"], *rows)
    )
    if failed:
        tell(f"{failed} of {len(rows)} rows have no value; the last column says why.")
    return text.getvalue()


def _value(cell: str) -> Any:
    if spelling_of(cell):
        return cell
    number = bare_number(cell)
    is_share = (
        number
        and cell.endswith("%")
        and number[-1].isdigit()
        and len(number) < 30
        and "e" not in number.lower()
    )
    return Fraction(number) / 100 if number and is_share else number or cell


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins as a formula does."""
    return "'" * (cell[:1] in ("=", "+", "-", "@") and bare_number(cell) is None) + printable(cell)
