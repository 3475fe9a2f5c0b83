"""Grade files: recognise what each table holds, judge that, and say how it was read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..diagnosis.findings import operation_result
from ..results.records import Cause, Finding, OperationResult, Result, Rows, Suite
from ..system import command_line
from .culprits import blame, mismatches, odd_ones_out
from .description import GUESS, OVERRIDES, describe
from .ledger import Ledger
from .readers.formats import STANDARD_INPUT, read_sheets
from .readers.headers import Column, UnknownColumn
from .readers.sheets import Sheet
from .relations.contents import Colours, NothingToGrade, Recogniser, Strings, Vectors
from .relations.layouts import plain
from .relations.spanning_tree import Copy, Survey
from .vectors.returns import as_laid_out, grade_strings, grade_vectors
from .verdicts import Graded, grade_relation, is_unrelated

_LIGHT = {"white", "illuminant", "observer"}


@dataclass
class Grader:
    recogniser: Recogniser
    partial: bool
    operations: dict[str, OperationResult] = field(default_factory=dict)
    read: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    ledger: Ledger = field(default_factory=Ledger)
    #: The parameters that --set may name.
    takes: set[str] = field(default_factory=set)

    @np.errstate(all="ignore")
    def grade(self, place: str, sheets: Sequence[Sheet]) -> None:
        refusals, before = list[ColorconformError](), len(self.operations)
        for sheet in sheets:
            try:
                found = self.recogniser.recognise(sheet)
            except NothingToGrade as error:  # a workbook may have a sheet of notes
                refusals.append(error)
                if error.table:
                    self.ledger.enter(error.table, np.zeros(len(error.table.rows), bool), {}, error.reason)
            except UnknownColumn as error:  # which may be another sheet's
                refusals.insert(0, error)
                self.ledger.skip(
                    "they lack a column that --column names",
                    list(sheet.paths) or [f"row {n}" for n, _ in sheet.rows[1:]],
                )
            else:
                if isinstance(found, Strings):
                    self._strings(found)
                elif isinstance(found, Vectors):
                    self._vectors(found)
                elif unrelated := self._colours(found):
                    refusals.insert(0, ColorconformError(f"{sheet.place}: {unrelated}"))
        if len(self.operations) == before:
            largest = max(
                refusals,
                key=lambda error: len(getattr(getattr(error, "table", None), "rows", range(10**9))),
                default=None,
            )
            raise largest or ColorconformError(f"{place}: no colours were found in it")

    def _strings(self, found: Strings) -> None:
        result, rows = grade_strings(self.recogniser.spec, *found)
        self.ledger.enter(found.table, rows, {}, "they are blank, or are none of the suite's cases")
        self._keep(found.op, result)

    def _vectors(self, found: Vectors) -> None:
        (table, op, layout, suite), given = found, self.recogniser.given
        if op.name in self.operations:
            raise ColorconformError(f"{table.place}: a second table for {op.name}; grade them one at a time")
        relation = as_laid_out(self.recogniser.spec, table, op, layout, given)
        result, rows = grade_vectors(relation, layout, suite, given)
        self.ledger.enter(table, rows, {}, "they are blank, or the equations have no value for them")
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

    def _colours(self, found: Colours) -> str:
        """Says which colours were found to be unrelated, if any."""
        relator, survey, columns = found
        graded, unrelated = dict[str, Graded](), ""
        for choice in list(survey.choices):
            link, target = choice.link, choice.link.target.group
            if not len(link.relation.rows) and (len(survey.choices) > 1 or survey.copies):
                survey.choices.remove(choice)
                continue
            each = grade_relation(link.relation, relator.reverse(link))
            is_claimed = relator.asked or choice.rival or len(target.said[0].differences) == 1
            if not is_claimed and is_unrelated(each):
                op, sources = link.relation.op.name, " and ".join(side.group.label for side in link.sources)
                unrelated = f"no formula gives {target.label} from {sources}. To hold it to one all the same, add --op {op}"
                survey.drop(choice, f"unrelated: {unrelated}")
                continue
            relation, result = each.relation, each.result
            result.missing = (len(relator.table.rows) - len(relation.rows)) * bool(relator.asked)
            if result.missing:
                title = f"{result.missing} of the table's {len(relator.table.rows)} rows have a blank output"
                result.causes.append(Cause(kind="note", title=title))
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
        told = odd_ones_out(list(graded.values()), survey.copies)
        self.wrong += blame(graded, told)
        for copy in survey.copies:
            result = self._holder(copy, list(graded.values()))
            if lines := mismatches(copy, told):
                result.verdict = "fail"
                result.causes.insert(0, Cause(kind="typo", title=lines[0], about="\n".join(lines[1:])))
                self.wrong += lines
        judged = [*(each.judged for each in graded.values()), *(copy.rows for copy in survey.copies)]
        reasons: dict[str, Mask] = {
            "a cell is blank, or no number": _partly_blank(survey, len(relator.table.rows))
        }
        for reason, rows in (entry for each in graded.values() for entry in each.skipped.items()):
            reasons[reason] = reasons.get(reason, False) | rows
        otherwise = (
            "their colours are unrelated"
            if unrelated and not judged
            else "nothing could be held to their colour"
        )
        self.ledger.enter(
            relator.table,
            np.any([np.zeros(len(relator.table.rows), bool), *judged], axis=0),
            reasons,
            otherwise,
        )
        return unrelated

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
        result.rows = Rows(graded=int(copy.rows.sum()), skipped=int((~copy.rows).sum()))
        return result

    def _keep(self, op: Operation, result: OperationResult) -> str:
        """A second relation by the same operation is numbered."""
        names: Iterator[str] = (op.name if n == 1 else f"{op.name}_{n}" for n in count(1))
        name = next(each for each in names if each not in self.operations)
        result.missing *= not self.partial
        self.operations[name] = result
        self.takes |= op.defaults.keys()
        return name


def _partly_blank(survey: Survey, count: int) -> Mask:
    """The rows in which some colour has only some of its channels, or is a string that could not be read."""
    found, groups = np.zeros(count, bool), [*survey.views, *(copy.side.group for copy in survey.copies)]
    for group in groups:
        blanks = [column.is_blank for column in group.columns]
        found |= np.any(blanks, axis=0) & ~np.all(blanks, axis=0)
        if whole := group.columns[0].whole:
            found |= ~whole.is_blank & np.all(
                [other.columns[0].is_blank for other in groups if other.columns[0].whole is whole], axis=0
            )
    return found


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
    grader.read += grader.ledger.lines()
    hello = {
        "name": f"{len(paths)} tables"
        if len(paths) > 1
        else STANDARD_INPUT
        if str(paths[0]) == "-"
        else paths[0].name,
        "version": "",
        "language": "table",
        "operations": {each: {} for each in grader.operations},
        **{
            key: lines
            for key, lines in (("read", grader.read), ("wrong", list(dict.fromkeys(grader.wrong))))
            if lines
        },
    }
    return Result(
        format=1,
        suite=Suite.current(0, 0, command_line(words), (each.golden for each in grader.operations.values())),
        candidate=hello,
        operations=grader.operations,
        rows=grader.ledger.rows,
    )
