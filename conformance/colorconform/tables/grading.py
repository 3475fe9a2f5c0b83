"""Judge filled-in tables as `check` judges a running library."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import numpy as np

from colorconform_reference.batch import Batch, Floats
from colorconform_reference.cases import Cases, case_id, choose_cases
from colorconform_reference.golden import golden_cases
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec import ColorconformError
from colorconform_spec.model import Setting, Spec

from ..findings import finding_of, operation_result
from ..judging.classifying import assess
from ..judging.comparing import Comparison
from ..judging.evidence import Evidence
from ..judging.precision import Precision
from ..judging.thresholds import TABLE_REAL_SHARE
from ..results import Cause, OperationResult, Result, Suite
from ..system import command_line
from .cells import saved_digits
from .reading import NoHeader, Table, read_table
from .sheets import read_sheets

#: The relative error of a number that a spreadsheet has cut to 15 digits.
SPREADSHEET_NOISE = 1e-14
MAX_SETTINGS = 2000


def grade_files(
    spec: Spec, paths: Sequence[Path], asked: str | None, given: Mapping[str, str], partial: bool
) -> Result:
    operations: dict[str, OperationResult] = {}
    for path in paths:
        tables, refusals = [], []
        for sheet in read_sheets(spec, path):
            try:
                tables.append(read_table(spec, sheet, asked))
            except NoHeader as error:  # a workbook may have a sheet of notes
                refusals.append(error)
        if not tables:
            raise refusals[0] if refusals else ColorconformError(f"{path}: it has no sheets")
        for table in tables:
            if table.op.name in operations:
                raise ColorconformError(
                    f"{table.place}: a second table for {table.op.name}; grade them one at a time"
                )
            operations[table.op.name] = _grade(spec, table, given, partial)
    for name in given.keys() - {key for each in operations for key in spec.operations[each].defaults}:
        raise ColorconformError(f"--set: {', '.join(operations)} has no parameter {name[:80]!r}")
    words = [
        "colorconform",
        "grade",
        *map(str, paths),
        *(["--op", asked] if asked else []),
        *(["--partial"] if partial else []),
    ]
    words += [word for name, value in given.items() for word in ("--set", f"{name}={value}")]
    name = paths[0].name if len(paths) == 1 else f"{len(paths)} tables"
    hello = {
        "name": name,
        "version": "",
        "language": "table",
        "operations": {each: {} for each in operations},
    }
    return Result(
        format=1, suite=Suite.current(0, 0, command_line(words)), candidate=hello, operations=operations
    )


def _grade(spec: Spec, table: Table, given: Mapping[str, str], partial: bool) -> OperationResult:
    op = table.op
    cases, suite = _cases(spec, table, given)
    evidence = _evidence(spec, table, cases)
    notes, missing = [], 0
    if suite is not None:
        absent = sorted({*suite.ids} - {*evidence.cases.ids})
        if absent:
            notes.append(
                f"{len(absent)} of the suite's {len(suite)} cases are missing or blank, such as {absent[0]}"
            )
        missing = len(absent)
    elif missing := len(cases) - len(evidence):
        notes.append(f"{missing} of the table's {len(cases)} rows have a blank output")
    if lacking := [name for name in op.output.names if name not in evidence.names]:
        unread = table.unread_headings()
        notes.append(
            f"NOT GRADED: {' '.join(lacking)}. No column was read as that"
            + (f", and {', '.join(repr(each[:40]) for each in unread[:5])} as nothing" if unread else "")
        )
        # A table may leave an output out. One with numbers that went unread most likely holds it.
        missing = len(cases if suite is None else suite) if unread or suite is not None else missing

    defined = np.asarray(np.isfinite(Comparison(evidence).predicted()).all(axis=1))
    if not defined.any():
        raise ColorconformError(f"{table.place}: the equations have no value for any of these inputs")
    if not defined.all():
        notes.append(f"{(~defined).sum()} rows were left out, as the equations have no value there")
    core = evidence.cases.core & defined
    if mostly_unreal := suite is None and core.sum() < TABLE_REAL_SHARE * defined.sum():
        count = (
            f"Only {core.sum()} of these {defined.sum()} inputs are real colours"
            if core.any()
            else "None of these inputs is a real colour"
        )
        notes.append(f"{count} under the parameters used, so all were graded; is the white on their scale?")
    if mostly_unreal or not core.any():
        core = defined
    assessment = assess(evidence.take(core))
    result = operation_result(spec, op, finding_of(assessment))
    if (defined & ~core).any():
        beyond = assess(evidence.take(defined & ~core), assessment.identity.reading, thorough=False)
        result.extended = finding_of(beyond, thorough=False)
    result.causes += [Cause(kind="note", title=note) for note in notes]
    result.missing = 0 if partial else missing
    return result


def _floats(columns: Sequence[Sequence[Decimal | None]]) -> Floats:
    return np.array([[np.nan if x is None else float(x) for x in column] for column in columns]).T


def _cases(spec: Spec, table: Table, given: Mapping[str, str]) -> tuple[Cases, Cases | None]:
    """The table's rows as cases, and the suite's cases if it came from `export`."""
    op, ids = table.op, table.labels("id")
    numbers = [table.numbers(column, finite=True) for column in table.layout.inputs]
    inputs, settings = _floats(numbers), list(table.settings(given))
    slack = np.column_stack(
        [
            saved_digits(each, table.cells(column)).slack
            for each, column in zip(numbers, table.layout.inputs, strict=True)
        ]
    )

    held = table.labels("fixed")[0].split()
    fixed = {name: value for name, value in settings[0].items() if name.lower() in held}
    suite = choose_cases(spec, op, fixed) if fixed else golden_cases(spec, op.name)
    known = {each: index for index, each in enumerate(suite.ids)}
    tags: list[tuple[str, ...]] = [()] * len(ids)
    seen: dict[str, int] = {}
    for row, each in enumerate(ids):
        if (index := known.get(each)) is None:
            ids[row] = case_id(op.name, settings[row], inputs[row].tolist())
            continue
        # The id restores what saving rounded away; anything more means the columns have slipped.
        exact = suite.batch.inputs[index]
        if (np.abs(inputs[row] - exact) > 2 * slack[row] + 1e-7 * np.abs(exact) + 1e-15).any():
            raise table.error(
                row,
                f"the inputs are not those of case {each}; were they edited, or the columns sorted apart?",
            )
        if seen.setdefault(each, row) != row and table.rows[seen[each]][1] != table.rows[row][1]:
            raise table.error(
                row, f"case {each} also stands in row {table.rows[seen[each]][0]}, with other values"
            )
        theirs = suite.batch.settings[suite.batch.group[index]]
        if given.keys() & theirs.keys() or not all(
            _alike(settings[row][name], theirs[name]) for name in table.layout.params
        ):
            ids[row] = case_id(
                op.name, settings[row], exact.tolist()
            )  # the same colour under other parameters
        else:
            settings[row] = theirs
        inputs[row], tags[row] = exact, suite.tags[index]

    distinct = list({tuple(each.items()): each for each in settings}.items())
    if len(distinct) > MAX_SETTINGS:
        raise ColorconformError(
            f"{table.place}: more than the limit of {MAX_SETTINGS} different settings of the parameters"
        )
    position = {key: index for index, (key, _) in enumerate(distinct)}
    batch = Batch(
        op.params,
        inputs,
        tuple(each for _, each in distinct),
        np.array([position[tuple(each.items())] for each in settings]),
    )
    core = by_setting(spec, op, batch, Sampler.is_core)
    return Cases(batch, ids, tags, core), suite if seen else None


def _alike(written: Setting, exact: Setting) -> bool:
    if isinstance(exact, str | bool) or isinstance(written, str):
        return written == exact
    return bool(
        np.allclose(written, exact, rtol=1e-9, atol=0)
        or any(np.array_equal(np.round(exact, places), written) for places in range(2, 10))
    )


def _evidence(spec: Spec, table: Table, cases: Cases) -> Evidence:
    """The rows that have an answer in every output column that is in use."""
    columns = {name: column for name, column in table.layout.outputs.items() if any(table.cells(column))}
    if not columns:
        raise ColorconformError(
            f"{table.place}: no output is filled in. A workbook's formulas need saving by a spreadsheet program first"
        )
    numbers = [table.numbers(column) for column in columns.values()]
    filled = np.array([[x is not None for x in each] for each in numbers]).all(axis=0)
    if not filled.any():
        raise ColorconformError(f"{table.place}: no row has all of its outputs filled in")
    saved = [
        saved_digits(each, table.cells(column))
        for each, column in zip(numbers, columns.values(), strict=True)
    ]
    evidence = Evidence(spec, table.op, cases, tuple(columns), _floats(numbers), noise=SPREADSHEET_NOISE)
    if not all(each.in_full for each in saved):
        # Rounding coarser than this would let nearly any answer pass.
        slack = np.minimum(np.column_stack([each.slack for each in saved]), 0.005 * evidence.spans)
        name = " and ".join(dict.fromkeys(each.name for each in saved if each.name and not each.in_full))
        evidence = replace(evidence, cell_steps=2 * slack, precision=Precision(rounding=name))
    return evidence.take(np.asarray(filled))
