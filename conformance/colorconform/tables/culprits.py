"""From the rows that fail, to the cells and columns that are wrong."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.constants import compile_with

from ..results.records import Cause
from .limits import JUDGED_ROWS, NAMED_ROWS, STRAY_DIGITS, STRAY_SHARE, STRAY_SIZE
from .readers.headers import Column, Table
from .relations.spanning_tree import Copy
from .verdicts import Graded

_POINTS, _NARROWINGS, _FEW = 257, 6, 10


def _due(graded: Graded, row: int, inputs: Floats | None = None) -> Floats:
    relation, reading = graded.relation, graded.due
    batch = relation.batch(np.full(1 if inputs is None else len(inputs), row))
    program = compile_with(relation.spec, relation.op.name, reading.alterations, reading.replacements)
    return relation.due(batch if inputs is None else replace(batch, inputs=inputs), program)


def _off(graded: Graded, row: int, inputs: Floats | None = None) -> Floats:
    """Each output's error over its tolerance."""
    due, relation = _due(graded, row, inputs), graded.relation
    gap = relation.apart(np.broadcast_to(relation.got(np.array([row])), due.shape), due)
    return np.nan_to_num(gap / (graded.tolerance(row) + 1e-9 * relation.spans), nan=0)


def _suspects(graded: Graded, row: int) -> dict[Column, float]:
    """Each cell that alone could make the row right, and the value that it would have."""
    relation, found = graded.relation, {}
    if len(wrong := np.flatnonzero(_off(graded, row)[0] > 1)) == 1:
        term = list(relation.outputs.values())[wrong[0]]
        found[term.column] = term.factor * float(_due(graded, row)[0, wrong[0]])
    inputs = np.repeat(relation.batch(np.array([row])).inputs, _POINTS, axis=0)
    for at, (term, channel) in enumerate(zip(relation.inputs, relation.op.input.channels, strict=True)):
        low, high, tried = channel.low, channel.high, inputs.copy()
        for _ in range(_NARROWINGS * (len(relation.inputs) <= _FEW)):
            tried[:, at] = np.linspace(low, high, _POINTS)
            worst = _off(graded, row, tried).max(axis=1)
            best, step = tried[worst.argmin(), at], (high - low) / (_POINTS - 1)
            low, high = best - 2 * step, best + 2 * step
            if worst.min() <= 1:
                found[term.column] = term.factor * float(best)
    return found


def _columns(graded: Graded) -> list[Column]:
    return [term.column for term in (*graded.relation.inputs, *graded.relation.outputs.values())]


def _culprits(graded: Graded, others: Sequence[Graded], row: int) -> dict[Column, float]:
    """The row's other relations narrow them down, as long as one is left."""
    found = _suspects(graded, row)
    related = [
        each for each in others if not found.keys().isdisjoint(_columns(each)) and not _is_wholly_wrong(each)
    ]
    for other in sorted(related, key=lambda each: row not in each.failing):
        if row in other.failing:
            kept = found.keys() & _suspects(other, row).keys()
        else:
            kept = found.keys() - set(_columns(other) if row in other.relation.rows else ())
        found = {column: found[column] for column in found if column in kept} or found
    return found


def _is_wholly_wrong(graded: Graded) -> bool:
    return len(graded.failing) > max(1, STRAY_SHARE * len(graded.relation.rows))


def _outliers(graded: Graded) -> list[int]:
    """In a column that is all a little off, a slip of the hand still stands out."""
    relation, rows = graded.relation, graded.relation.spread(JUDGED_ROWS)
    gaps = np.nan_to_num(relation.apart(relation.got(rows), relation.due(relation.batch(rows))))
    usual = np.maximum(np.quantile(gaps, 0.8, axis=0), 2 * relation.slack(rows)) + STRAY_SIZE * relation.spans
    return [int(row) for row in rows[(gaps > STRAY_DIGITS * usual).any(axis=1)][:NAMED_ROWS]]


def odd_ones_out(graded: Sequence[Graded], copies: Sequence[Copy]) -> dict[int, str]:
    """Where all that was held to one colour disagrees with it, in three ways or more, it is that colour which is wrong."""
    checks: dict[Column, list[set[int]]] = {}
    for each in (each for each in graded if not _is_wholly_wrong(each)):
        checks.setdefault(each.relation.inputs[0].column, []).append(set(each.failing.tolist()))
    for copy in copies:
        checks.setdefault(copy.of.group.columns[0], []).append(
            set(np.flatnonzero(copy.differs.any(axis=1)).tolist())
        )
    return {
        row: f"{_place(column.table, row)}, column {(column.whole or column).label[:40].removesuffix(' (R)')}: no other spelling of this colour agrees with it"
        for column, failing in checks.items()
        for row in (sorted(set.intersection(*failing))[:NAMED_ROWS] if len(failing) > 2 else ())
    }


def _place(table: Table, row: int) -> str:
    if table.sheet.paths:
        return table.row_name(row)
    label = table.rows[row][1][0][:30] if not table.header[0] and not table.columns[0].is_numeric else ""
    return table.row_name(row).capitalize() + (f" ({label})" if label else "")


def _figure(column: Column, row: int, value: float) -> str:
    places = -np.log10(2 * column.numbers.slack[row] + 1e-12)
    return f"{value:.{int(np.clip(np.rint(places), 0, 6))}f}"


@np.errstate(all="ignore")
def blame(everything: dict[str, Graded], told: Mapping[int, str]) -> Iterator[str]:
    """Add the wrong cells to each result, and give a line for each wrong column or cell. Some rows have been `told` of."""
    for graded in everything.values():
        relation, result = graded.relation, graded.result
        table, outputs = relation.inputs[0].column.table, [term.column for term in relation.outputs.values()]
        if not len(graded.failing):
            continue
        sources = " ".join(dict.fromkeys(term.column.label[:40] for term in relation.inputs[:6]))
        if _is_wholly_wrong(graded) or result.mistakes:
            off = np.array(
                [_off(graded, row)[0] > 1 for row in graded.failing[:: -(-len(graded.failing) // 40)]]
            )
            labels = [
                each.label[:40]
                for each, share in zip(outputs, off.mean(axis=0), strict=True)
                if share > STRAY_SHARE
            ]
            first = ", ".join(table.row_name(row).removeprefix("row ") for row in graded.failing[:3])
            yield (
                f"{' '.join(labels or [each.label[:40] for each in outputs])}: not what {sources} give, "
                f"in {len(graded.failing)} of {len(relation.rows)} rows, such as {first}"
            )
            yield from (
                f"{_place(table, row)}: it is much further off than the rest" for row in _outliers(graded)
            )
            continue
        others, lines, blamed = (
            [each for each in everything.values() if each is not graded],
            [],
            set[Column](),
        )
        for row in graded.failing[:NAMED_ROWS].tolist():
            if row in told:
                lines.append(told[row])
                blamed.add(relation.inputs[0].column)
                continue
            culprits = _culprits(graded, others, row)
            blamed |= culprits.keys() or set(outputs)
            place = _place(table, row)
            if not culprits:
                lines.append(
                    f"{place}: {' '.join(each.label[:40] for each in outputs)} do not follow from {sources}"
                )
                continue
            (column, due), *rest = culprits.items()
            line = f"{place}, column {column.label[:40]}: {column.cells[row][:40]}, where {_figure(column, row, due)} is due"
            lines.append(
                line + f"; or else {' or '.join(each.label[:40] for each, _ in rest)} is wrong" * bool(rest)
            )
        lines += [f"And {more} more rows" for more in [len(graded.failing) - NAMED_ROWS] if more > 0]
        result.causes.insert(0, Cause(kind="typo", title=lines[0], about="\n".join(lines[1:])))
        for name, other in everything.items():
            theirs = {term.column for term in other.relation.outputs.values()}
            if other is not graded and blamed <= theirs and np.isin(graded.failing, other.failing).all():
                result.through = name
        yield from () if result.through else lines


def mismatches(copy: Copy, told: Mapping[int, str]) -> list[str]:
    """Where two writings of one colour differ."""
    rows, lines = np.flatnonzero(copy.differs.any(axis=1)).tolist(), []
    for row in rows[:NAMED_ROWS]:
        ours, theirs = (side.group.columns[copy.differs[row].argmax()] for side in (copy.side, copy.of))
        lines.append(
            told.get(row)
            or f"{_place(ours.table, row)}, column {ours.label[:40]}: {ours.written(row)}, "
            f"which is not the {theirs.written(row)} of {theirs.label[:40]}"
        )
    return lines + ([f"And {len(rows) - NAMED_ROWS} more rows"] if len(rows) > NAMED_ROWS else [])
