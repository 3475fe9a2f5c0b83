"""From the rows that fail, to the cells and columns that are wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.constants import compile_with

from ..results.records import Cause
from .assessing import Graded
from .limits import NAMED_ROWS, STRAY_SHARE
from .reading import Column
from .surveying import Copy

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


def _figure(column: Column, row: int, value: float) -> str:
    places = -np.log10(2 * column.numbers.slack[row] + 1e-12)
    return f"{value:.{int(np.clip(np.rint(places), 0, 6))}f}"


@np.errstate(all="ignore")
def blame(everything: dict[str, Graded]) -> Iterator[str]:
    """Add the wrong cells to each result, and give a line for each wrong column or cell."""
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
            first = ", ".join(str(table.rows[row][0]) for row in graded.failing[:3])
            yield (
                f"{' '.join(labels or [each.label[:40] for each in outputs])}: not what {sources} give, "
                f"in {len(graded.failing)} of {len(relation.rows)} rows, such as {first}"
            )
            continue
        others, lines, blamed = (
            [each for each in everything.values() if each is not graded],
            [],
            set[Column](),
        )
        for row in graded.failing[:NAMED_ROWS].tolist():
            culprits = _culprits(graded, others, row)
            blamed |= culprits.keys() or set(outputs)
            place = f"Row {table.rows[row][0]}"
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


def mismatches(copy: Copy) -> list[str]:
    """Where two writings of one colour differ."""
    ours, theirs = copy.side.group.columns, copy.of.group.columns
    rows, channels = np.nonzero(copy.differs)
    lines = [
        f"Row {ours[at].table.rows[row][0]}, column {ours[at].label[:40]}: {ours[at].cells[row][:40]}, "
        f"which is not the {theirs[at].cells[row][:40]} of {theirs[at].label[:40]}"
        for row, at in zip(rows[:NAMED_ROWS], channels, strict=False)
    ]
    return lines + [f"And {more} more cells" for more in [len(rows) - NAMED_ROWS] if more > 0]
