"""Account for every row of every table: it was graded, or it is listed with the reason why not."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from colorconform_reference.batch import Mask

from ..results.records import Rows
from .readers.headers import Table

#: The rows that a result names for each reason, and that a report does.
_KEPT, _SHOWN = 10_000, 8


@dataclass
class Ledger:
    rows: Rows = field(default_factory=lambda: Rows(graded=0, skipped=0))

    def enter(self, table: Table, graded: Mask, reasons: dict[str, Mask], otherwise: str) -> None:
        """A row that any reason holds of is skipped, though some of it was graded."""
        left = np.ones(len(table.rows), bool)
        for reason, rows in (*reasons.items(), (otherwise, ~graded)):
            self.skip(reason, [table.row_name(row) for row in np.flatnonzero(rows & left).tolist()])
            left &= ~rows
        self.rows.graded += int(left.sum())
        self.skip("they stand above the header", [f"row {number}" for number in table.above])

    def skip(self, reason: str, names: list[str]) -> None:
        if names:
            self.rows.skipped += len(names)
            self.rows.reasons[reason] = self.rows.reasons.get(reason, 0) + len(names)
            listed = self.rows.which.setdefault(reason, [])
            listed += names[: _KEPT - len(listed)]

    def lines(self) -> Iterator[str]:
        for reason, count in self.rows.reasons.items():
            more = ", …" if count > _SHOWN else ""
            yield f"{count:,} skipped, as {reason}: {', '.join(self.rows.which[reason][:_SHOWN])}{more}"
