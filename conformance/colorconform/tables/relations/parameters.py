"""The parameters of each row: from its columns, else as given, else the defaults."""

import re
from collections.abc import Container, Iterator, Mapping
from itertools import product

import numpy as np

from colorconform_reference.batch import Indices, Settings
from colorconform_reference.cases import float_settings
from colorconform_spec import ColorconformError
from colorconform_spec.headings import headings
from colorconform_spec.model import Operation

from ..limits import MAX_SETTINGS
from ..readers.headers import Table

_FLAGS = dict.fromkeys(("true", "1", "wahr", "vrai"), "true") | dict.fromkeys(
    ("false", "0", "falsch", "faux"), "false"
)


def settings_by_row(
    table: Table, op: Operation, columns: Mapping[str, list[int]], given: Mapping[str, object]
) -> tuple[tuple[Settings, ...], Indices]:
    """The distinct settings, and which of them each row has."""
    own = {name: value for name, value in given.items() if name in op.defaults}
    if not columns:
        return (float_settings(op, own),), np.zeros(len(table.rows), np.intp)
    written: dict[str, list[str]] = {}
    for param in (each for each in op.params if each.name in columns):
        if param.name in given:
            raise ColorconformError(
                f"{table.place}: {param.name} has a column, so --set cannot change it; export with that --set"
            )
        found = [table.columns[at] for at in columns[param.name]]
        if param.choices:
            names = (
                _FLAGS if isinstance(param.default, bool) else {name.lower(): name for name in param.choices}
            )
            written[param.name] = [
                names.get(re.sub(r"[.,]0+$", "", cell.lower()), cell) for cell in found[0].cells
            ]
            continue
        for each in found:
            each.require_finite()
        numbers = (each.numbers.values.tolist() for each in found)
        written[param.name] = [" ".join(map(repr, row)) for row in zip(*numbers, strict=True)]
    known: dict[tuple[str, ...], int] = {}
    settings, group = list[Settings](), []
    for row, values in enumerate(zip(*written.values(), strict=True)):
        if values not in known:
            if len(known) >= MAX_SETTINGS:
                raise table.error(
                    row, f"more than the limit of {MAX_SETTINGS} different settings of the parameters"
                )
            try:
                settings.append(float_settings(op, {**own, **dict(zip(written, values, strict=True))}))
            except ColorconformError as error:
                raise table.error(row, str(error)) from None
        group.append(known.setdefault(values, len(known)))
    return tuple(settings), np.array(group, np.intp)


def unstated(op: Operation, stated: Container[str]) -> Iterator[dict[str, object]]:
    """Settings that a table may have used where it names none, such as the matrix and range of Y′CbCr."""
    for custom in headings().customs.get(op.name.partition("_of_")[0], ()):
        if not any(name in stated for name in custom):
            yield dict(custom)
    if free := [each for each in op.params if each.choices and each.name not in stated]:
        for choices in product(*(each.choices for each in free)):
            yield {param.name: choice for param, choice in zip(free, choices, strict=True)}
