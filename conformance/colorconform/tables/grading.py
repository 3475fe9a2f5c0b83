"""Grade files: recognise what each table holds, judge that, and say how it was read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

import numpy as np

from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..diagnosis.findings import operation_result
from ..results.records import Cause, Finding, OperationResult, Result, Suite
from ..system import command_line
from .assessing import Graded, grade_relation
from .blaming import blame, mismatches
from .columns import plain
from .describing import GUESS, OVERRIDES, describe
from .opening import STANDARD_INPUT, read_sheets
from .reading import Column
from .recognising import Colours, NothingToGrade, Recogniser, Vectors
from .sheets import Sheet
from .surveying import Copy
from .vectors import as_laid_out, grade_vectors

_LIGHT = {"white", "illuminant", "observer"}


@dataclass
class Grader:
    recogniser: Recogniser
    partial: bool
    operations: dict[str, OperationResult] = field(default_factory=dict)
    read: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    #: The parameters that --set may name.
    takes: set[str] = field(default_factory=set)

    @np.errstate(all="ignore")
    def grade(self, place: str, sheets: Sequence[Sheet]) -> None:
        refusals = []
        for sheet in sheets:
            try:
                found = self.recogniser.recognise(sheet)
            except NothingToGrade as error:  # a workbook may have a sheet of notes
                refusals.append(error)
                continue
            self._vectors(found) if isinstance(found, Vectors) else self._colours(found)
        if len(refusals) == len(sheets):
            raise refusals[0] if refusals else ColorconformError(f"{place}: it has no sheets")

    def _vectors(self, found: Vectors) -> None:
        (table, op, layout, suite), given = found, self.recogniser.given
        if op.name in self.operations:
            raise ColorconformError(f"{table.place}: a second table for {op.name}; grade them one at a time")
        relation = as_laid_out(self.recogniser.spec, table, op, layout, given)
        result = grade_vectors(relation, layout, suite, given)
        used = [
            *layout.inputs,
            *layout.outputs.values(),
            *(at for each in layout.params.values() for at in each),
        ]
        if note := _lacking(
            op, list(layout.outputs), [each for at, each in enumerate(table.columns) if at not in used]
        ):
            result.causes.append(note)
            result.missing = len(suite)
        self._keep(op, result)

    def _colours(self, found: Colours) -> None:
        relator, survey, columns = found
        graded: dict[str, Graded] = {}
        for link, _ in survey.choices:
            each = grade_relation(link.relation, relator.reverse(link))
            relation, result = each.relation, each.result
            if blank := len(relator.table.rows) - len(relation.rows):
                result.causes.append(
                    Cause(
                        kind="note",
                        title=f"{blank} of the table's {len(relator.table.rows)} rows have a blank output",
                    )
                )
                result.missing = blank * bool(relator.asked)
            unread = [
                column for column in columns if not any(column in group.columns for group in survey.views)
            ]
            if relator.asked and (note := _lacking(relation.op, list(relation.outputs), unread)):
                result.causes.append(note)
                # A table may leave an output out. One with numbers that went unread most likely holds it.
                result.missing = len(relator.table.rows) if _numeric(unread) else result.missing
            graded[self._keep(relation.op, result)] = each
        self.takes |= _LIGHT
        self.read += describe(relator, survey, list(graded.values()), columns)
        self.wrong += blame(graded)
        for copy in survey.copies:
            result = self._holder(copy, list(graded.values()))
            if lines := mismatches(copy):
                result.verdict = "fail"
                result.causes.insert(0, Cause(kind="typo", title=lines[0], about="\n".join(lines[1:])))
                self.wrong += lines

    def _holder(self, copy: Copy, graded: Sequence[Graded]) -> OperationResult:
        """Two writings of a colour count in a relation that has it, or else as a reading of codes."""
        for each in graded:
            if copy.of.group.columns[0] in [
                term.column for term in (*each.relation.inputs, *each.relation.outputs.values())
            ]:
                return each.result
        spec = self.recogniser.spec
        op = spec.operation("parse_hex" if copy.of.group.columns[0].is_code else "code_to_float")
        cause = Cause(
            kind="precision",
            title=f"{copy.side.group.label} is held to {copy.of.group.label}, within their rounding",
        )
        finding = Finding(
            verdict="approximate", variants=[], mistakes=[], cases=len(copy.differs), causes=[cause]
        )
        self._keep(op, result := operation_result(spec, op, finding))
        return result

    def _keep(self, op: Operation, result: OperationResult) -> str:
        """A second relation by the same operation is numbered."""
        names: Iterator[str] = (op.name if n == 1 else f"{op.name}_{n}" for n in count(1))
        name = next(each for each in names if each not in self.operations)
        result.missing *= not self.partial
        self.operations[name] = result
        self.takes |= op.defaults.keys()
        return name


def _numeric(columns: Sequence[Column]) -> list[str]:
    counters = ("id", "no", "n", "index", "sample", "format", "")
    return [each.label for each in columns if plain(each.heading).lower() not in counters and each.is_numeric]


def _lacking(op: Operation, names: Sequence[str], unread: Sequence[Column]) -> Cause | None:
    if not (lacking := [name for name in op.output.names if name not in names]):
        return None
    others = ", ".join(repr(each[:40]) for each in _numeric(unread)[:5])
    title = (
        f"NOT GRADED: {' '.join(lacking)}. No column was read as that"
        + f", and {others} as nothing" * bool(others)
    )
    return Cause(kind="note", title=title)


def grade_files(
    spec: Spec,
    paths: Sequence[Path],
    asked: str | None,
    given: Mapping[str, str],
    partial: bool,
    renames: Mapping[str, str] = {},
    units: Mapping[str, str] = {},
) -> Result:
    grader = Grader(Recogniser(spec, asked, given, renames, units), partial)
    for path in paths:
        grader.grade(str(path), read_sheets(spec, path))
    for name in given.keys() - grader.takes:
        raise ColorconformError(f"--set: {', '.join(grader.operations)} has no parameter {name[:80]!r}")
    words = [
        "colorconform",
        "grade",
        *map(str, paths),
        *(["--op", asked] if asked else []),
        *["--partial"] * partial,
    ]
    for option, values in (("--set", given), ("--column", renames), ("--units", units)):
        words += [word for name, value in values.items() for word in (option, f"{name}={value}")]
    grader.read += [OVERRIDES] * any(line.endswith(GUESS) for line in grader.read)
    hello = {
        "name": f"{len(paths)} tables"
        if len(paths) > 1
        else STANDARD_INPUT
        if str(paths[0]) == "-"
        else paths[0].name,
        "version": "",
        "language": "table",
        "operations": {each: {} for each in grader.operations},
        **{key: lines for key, lines in (("read", grader.read), ("wrong", grader.wrong)) if lines},
    }
    return Result(
        format=1,
        suite=Suite.current(0, 0, command_line(words), (each.golden for each in grader.operations.values())),
        candidate=hello,
        operations=grader.operations,
    )
