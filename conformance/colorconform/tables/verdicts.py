"""Judge one relation of a table, as `check` judges a running library."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import comb
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Indices, Mask
from colorconform_reference.cases import Cases, case_id
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec import ColorconformError

from ..diagnosis.findings import finding_of, operation_result, unchecked
from ..judge.assessment import Assessment, assess
from ..judge.comparison import Comparison
from ..judge.defence import Defence, residual_of
from ..judge.evidence import Evidence
from ..judge.hypothesis import NORMATIVE, Hypothesis
from ..judge.probes.subject import unnamed_cases
from ..judge.thresholds import MIN_CASES
from ..results.records import Cause, OperationResult, Rows
from .limits import (
    AGREEING,
    ALLOWANCE,
    EXACT_CHANCE,
    FEW_STRAYS,
    JUDGED_ROWS,
    REAL_SHARE,
    STRAY_DIGITS,
    STRAY_SHARE,
    STRAY_SIZE,
    TOO_COARSE,
    TRIAL_ROWS,
    WORST_ROWS,
)
from .relations.relation import Relation


class Graded(NamedTuple):
    relation: Relation
    result: OperationResult
    #: The rows of the table that fail, the reading that they are held to, and each row's tolerance.
    failing: Indices
    due: Hypothesis
    tolerance: Callable[[int], Floats]
    inputs_are_rounded: bool
    #: Of all the table's rows: those that were judged, and those that were not, by the reason.
    judged: Mask
    skipped: dict[str, Mask]


def _as_computed(forward: Relation, backward: Relation | None) -> tuple[Relation, bool]:
    """The direction in which the table was computed, if that shows, and whether its inputs were rounded after."""
    for each in filter(None, (forward, backward)):
        if any(term.spread for term in each.inputs):
            return each, True
    if _has_exact_inputs(forward):
        return forward, False
    if backward and _has_exact_inputs(backward):
        return backward, False
    # What was brought into a gamut may have been clipped, so the way there is the only one that holds.
    is_clipped = backward and forward.op.input.is_gamut and not forward.op.output.is_gamut
    if backward and is_clipped and forward.trial.width > ALLOWANCE and backward.trial.agrees:
        return backward, True
    return forward, True


@np.errstate(all="ignore")
def _has_exact_inputs(relation: Relation) -> bool:
    """Rounded inputs would spoil some rows. If nearly all of those are right, the inputs were not rounded."""
    if relation.trial.exactly < 0.5 and relation.trial.width < TOO_COARSE / 3:
        return False
    rows = relation.spread(TRIAL_ROWS)
    slack, carried, batch = relation.slack(rows), relation.carried(rows), relation.batch(rows)

    def shows(allowed: Floats, right: Callable[[], Mask]) -> bool:
        chance = np.fmin(2 * (allowed + 1e-13) / carried, 1).min(axis=1)
        if chance.prod() > EXACT_CHANCE:
            return False
        telling, is_right = chance < 1, right()
        wrong, count = int((telling & ~is_right).sum()), int(telling.sum())
        # Any of the rows might have been the wrong ones.
        by_luck = np.log(chance[is_right]).sum() + np.log(float(comb(count, wrong)))
        return bool(wrong <= max(1, STRAY_SHARE * count) and by_luck < np.log(EXACT_CHANCE))

    def within_conventions(allowed: Floats) -> Mask:
        defence = Defence(evidence := relation.evidence(unnamed_cases(batch), rows), thorough=False)
        match = defence.comparison.match(defence.nearest.at(evidence.precision))
        return np.asarray((match.gap <= np.maximum(match.tolerance, allowed)).all(axis=1))

    loose, gap = slack + ALLOWANCE * relation.spans, relation.apart(relation.got(rows), relation.due(batch))
    return shows(loose, lambda: np.asarray((gap <= loose).all(axis=1))) or any(
        shows(allowed, partial(within_conventions, allowed)) for allowed in (slack, loose)
    )


@dataclass
class _Rows:
    """What is known of every row of the table, by its place there."""

    relation: Relation
    carried: Floats
    defined: Mask
    core: Mask
    badness: Floats

    @classmethod
    def of(cls, relation: Relation, rounded: bool) -> "_Rows":
        count = len(relation.group)
        found = cls(
            relation,
            np.zeros((count, len(relation.outputs))),
            np.zeros(count, bool),
            np.zeros(count, bool),
            np.zeros(count),
        )
        for rows in relation.chunks(relation.rows):
            due = relation.due(batch := relation.batch(rows))
            found.carried[rows] = relation.carried(rows) if rounded else 0
            found.defined[rows] = np.isfinite(due).all(axis=1)
            found.core[rows] = by_setting(relation.spec, relation.op, batch, Sampler.is_core)
            beyond = relation.apart(relation.got(rows), due) - relation.slack(rows) - found.carried[rows]
            found.badness[rows] = (beyond / relation.spans).max(axis=1)
        return found

    def evidence(self, rows: Indices) -> Evidence:
        return self.relation.evidence(unnamed_cases(self.relation.batch(rows)), rows, self.carried[rows])

    def judged(self, rows: Indices) -> Indices:
        if len(rows) <= JUDGED_ROWS:
            return rows
        worst = rows[np.argsort(-self.badness[rows], kind="stable")[:WORST_ROWS]]
        return np.union1d(rows[:: -(-len(rows) // (JUDGED_ROWS - WORST_ROWS))], worst)

    def named(self, rows: Indices) -> Evidence:
        evidence, table = self.evidence(rows), self.relation.inputs[0].column.table
        tags = [("sample", table.row_name(row)) for row in rows.tolist()]
        return replace(evidence, cases=Cases(evidence.batch, self.ids(rows), list(tags), self.core[rows]))

    def ids(self, rows: Indices) -> list[str]:
        batch = self.relation.batch(rows)
        pairs = zip(batch.group.tolist(), batch.inputs.tolist(), strict=True)
        return [case_id(self.relation.op.name, batch.settings[group], row) for group, row in pairs]

    def failing(self, rows: Indices, assessment: Assessment, digits: float) -> Indices:
        """By the judge's rule; and in a table that is otherwise right, any row beyond what its digits allow."""
        due, wrong, strays, misses = assessment.due, [rows[:0]], [rows[:0]], 0
        for chunk in self.relation.chunks(rows):
            evidence = self.evidence(chunk)
            match = Comparison(evidence).match(
                due.at(replace(evidence.precision, roundings=due.precision.roundings))
            )
            if (off := ~match.ok).any():
                beyond = (match.gap - match.tolerance)[off]
                least = np.maximum(self.relation.slack(chunk[off]), STRAY_SIZE * self.relation.spans)
                if any(term.doubt for term in self.relation.inputs):  # whose size is itself a guess
                    least = least + self.carried[chunk[off]]
                is_large = (beyond > least) & (match.gap[off] > 2 * digits * self.relation.slack(chunk[off]))
                is_stray = is_large.any(axis=1) & ~residual_of(Comparison(evidence.take(off)), due).guarded
                strays.append(chunk[off][is_stray])
                wrong.append(chunk[off][assessment.failing_in(evidence.take(off))])
                misses += int((beyond > least / 2).any(axis=1).sum())
        is_otherwise_right = misses <= max(STRAY_SHARE * len(rows), len(rows) > 2)
        return np.unique(np.concatenate(wrong + strays * is_otherwise_right))


@np.errstate(all="ignore")
def grade_relation(forward: Relation, backward: Relation | None) -> Graded:
    relation, rounded = _as_computed(forward, backward)
    spec, op, table = relation.spec, relation.op, relation.inputs[0].column.table
    if not len(relation.rows):
        raise ColorconformError(f"{table.place}: no row has all of its outputs filled in")
    known, notes = _Rows.of(relation, rounded), []
    if not (count := int(known.defined.sum())):
        raise ColorconformError(f"{table.place}: the equations have no value for any of these inputs")
    if count < len(relation.rows):
        notes.append(f"{len(relation.rows) - count} rows were left out, as the equations have no value there")
    core = known.core & known.defined
    if core.sum() < REAL_SHARE * count:
        real = (
            f"Only {core.sum()} of these {count} inputs are real colours"
            if core.any()
            else "None of these inputs is a real colour"
        )
        notes.append(f"{real} under the parameters used, so all were graded; is the white on their scale?")
        core = known.defined
    # Rounding, or one wrong cell, can carry a colour out of the real ones. A table is judged on its own word.
    rows, beyond = np.flatnonzero(core), np.flatnonzero(known.defined & ~core)
    if len(beyond) <= max(1, 0.05 * count):
        rows, beyond = np.flatnonzero(known.defined), beyond[:0]
    assessment = assess(known.named(seen := known.judged(rows)))
    # The way back shrinks a digit of Lab to less than one of XYZ.
    failing = known.failing(rows, assessment, STRAY_DIGITS if relation is forward else 1)
    if len(failing) and not np.isin(failing, seen).any():
        assessment = assess(known.named(seen := np.union1d(seen, failing[:WORST_ROWS])), assessment.account)
    if len(failing):
        assessment = assessment.with_strays(np.isin(seen, failing))
    is_slip = 0 < len(failing) < FEW_STRAYS and not assessment.prosecution.convicted
    finding = finding_of(assessment, thorough=not is_slip)
    finding.cases, finding.failing = len(rows), known.ids(failing) or finding.failing
    if is_slip:
        finding.causes = [each for each in finding.causes if each.kind != "pattern"]
    if finding.verdict != "fail" and (reason := _shows_nothing(assessment)):
        finding = unchecked(Cause(kind="note", title=reason))
    elif finding.verdict != "fail" and len(rows) < MIN_CASES:
        notes.append(
            f"With {len(rows)} row{'s' * (len(rows) > 1)} it is too short to show a fault that only some colours have"
        )
    result = operation_result(spec, op, finding)
    if len(beyond):
        outside = assess(known.named(known.judged(beyond)), assessment.account, thorough=False)
        result.extended = finding_of(outside, thorough=False)
        beyond = known.failing(beyond, outside, STRAY_DIGITS)
    result.causes += [Cause(kind="note", title=note) for note in notes]

    def tolerance(row: int) -> Floats:
        evidence = known.evidence(np.array([row]))
        return np.asarray(Comparison(evidence).match(assessment.due.at(evidence.precision)).tolerance[0])

    everything = np.arange(len(table.rows))
    is_complete, is_beyond = np.isin(everything, relation.rows), np.isin(everything, beyond)
    sides = (relation.inputs, relation.outputs.values())
    has_any = [
        np.any([~(term.column.whole or term.column).is_blank for term in side], axis=0) for side in sides
    ]
    skipped = {
        "a cell is blank, or no number": ~is_complete
        & has_any[0]
        & has_any[1]
        & ~_is_of_another_spelling(relation),
        "the equations have no value for them": is_complete & ~known.defined,
        "they lie beyond the real colours and do not agree, which only --extended counts": is_beyond,
    }
    judged = is_complete & ~np.any(list(skipped.values()), axis=0) & (result.verdict != "unchecked")
    result.rows = Rows(graded=int(judged.sum()), skipped=int((~judged).sum()))
    return Graded(
        relation,
        result,
        failing,
        assessment.due,
        tolerance,
        rounded and bool(known.carried.any()),
        judged,
        skipped,
    )


def _is_of_another_spelling(relation: Relation) -> Mask:
    """A column of CSS colours is several groups, each blank where another is not."""
    columns = [term.column for term in (*relation.inputs, *relation.outputs.values()) if term.column.spelling]
    return np.asarray(
        np.any([np.zeros(len(relation.group), bool), *(column.is_blank for column in columns)], axis=0)
    )


def is_unrelated(graded: Graded) -> bool:
    """Most rows disagree in every channel, and no cause says why. To call that a fault would be a guess."""
    relation, result = graded.relation, graded.result
    if result.verdict != "fail" or 2 * len(graded.failing) <= graded.judged.sum():
        return False
    kinds = {cause.kind for cause in result.causes if not cause.likely}
    if not kinds.isdisjoint({"mistake", "erratum", "typo", "inferred", "slip"}) and "pattern" not in kinds:
        return False
    rows = relation.spread(TRIAL_ROWS)
    with np.errstate(all="ignore"):
        gap = relation.apart(relation.got(rows), relation.due(relation.batch(rows)))
        agrees = gap <= relation.slack(rows) + relation.carried(rows) + ALLOWANCE * relation.spans
    return not (agrees.mean(axis=0) > AGREEING).any()


def _shows_nothing(assessment: Assessment) -> str:
    evidence = assessment.evidence
    if not evidence.batch.inputs.any():
        return "It is too short to show anything: all of its inputs are 0"
    if evidence.cell_steps is None or assessment.comparison.fits(NORMATIVE):
        return ""
    if (np.median(evidence.cell_steps / 2 / evidence.spans, axis=0) > TOO_COARSE).sum() * 2 > len(
        evidence.names
    ):
        return f"It is too coarse to show anything: at {evidence.precision.grid_name}, a visible fault would pass"
    return ""
