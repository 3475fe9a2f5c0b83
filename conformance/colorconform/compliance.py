"""Does an operation meet a standard? That is a second question, asked of what the judge has found."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.compiler import alterations_of
from colorconform_spec.model import choice_name
from colorconform_spec.standard import Clause, Standard, standards

from .diagnosis.witnesses import Examples
from .judge.assessment import Assessment
from .judge.defence import residual_of
from .judge.evidence import Evidence
from .judge.hypothesis import Fitted, Hypothesis
from .judge.thresholds import DUST
from .render.wording import faults
from .results.records import Compliance, Finding, OperationResult
from .strings.outcomes import BY_NAME, Status
from .strings.summary import Summary


def clauses_on(operation: str) -> Iterator[tuple[Standard, Clause]]:
    return (
        (each, each.operations[operation]) for each in standards().values() if operation in each.operations
    )


def unjudged(result: OperationResult, clause: Clause) -> Compliance:
    """For an operation that gave no answers to judge."""
    if result.verdict == "fail":
        return Compliance(status="departs", clause=clause.clause, title=result.causes[0].title)
    return Compliance(
        status="not offered" if result.verdict == "unsupported" else "unchecked", clause=clause.clause
    )


@np.errstate(all="ignore")
def of_numbers(
    standard: Standard, clause: Clause, domains: Sequence[tuple[Assessment, Finding]], against: Sequence[str]
) -> Compliance:
    """`domains` has what was found of the core cases, and then of any extended ones."""
    core = domains[0][0].evidence
    if not _is_covered(clause, core).any():
        asked = ", ".join(f"{name} {' or '.join(values)}" for name, values in clause.params.items())
        return Compliance(status="not offered", clause=clause.clause, title=f"It does not offer {asked}")
    for assessment, finding in domains[: 1 + clause.extended]:
        if departure := _departure(standard, clause, assessment, finding, against):
            return departure
    return Compliance(status="meets", clause=clause.clause)


def _is_covered(clause: Clause, evidence: Evidence) -> Mask:
    covered = [
        all(
            choice_name(settings[name]) in values
            for name, values in clause.params.items()
            if name in settings
        )
        for settings in evidence.batch.settings
    ]
    return np.array(covered)[evidence.batch.group]


def _departure(
    standard: Standard, clause: Clause, assessment: Assessment, finding: Finding, against: Sequence[str]
) -> Compliance | None:
    comparison, evidence, theirs = assessment.comparison, assessment.evidence, assessment.due
    spec, covered = evidence.spec, _is_covered(clause, evidence)
    permitted = {*clause.letter, *(name for name in theirs.alterations if name in clause.allows)}
    precision = replace(theirs.precision, clips=()) if clause.extended else theirs.precision
    due = Hypothesis(
        tuple(name for name in alterations_of(spec, evidence.op.name) if name in permitted),
        precision=precision,
    )

    def departs(title: str, rows: Mask, hypothesis: Hypothesis = due) -> Compliance:
        example = next(Examples(comparison, hypothesis, against, judged=False).shortest(rows), None)
        return Compliance(status="departs", clause=clause.clause, title=title, example=example)

    if (failing := assessment.failing & covered).any():
        return departs(faults(finding)[0].title, failing)
    if due != theirs:
        proper, own = residual_of(comparison, due), residual_of(comparison, theirs)
        if (rows := covered & ~proper.guarded & (proper.impact > own.impact + standard.precision)).any():
            return departs(_foreign_form(assessment, due, rows), rows)
    steps = np.array(theirs.precision.steps or [0]) * (np.array(evidence.names) != "alpha")
    if clause.bits and (steps > (1 + DUST) * evidence.spans / (2**clause.bits - 1)).any():
        title = f"Its outputs have {theirs.precision.grid_name}, and {clause.bits} bits are asked for"
        unrounded = Hypothesis(due.alterations)
        return departs(title, covered & ~comparison.match(unrounded).ok, unrounded)
    return None


def _foreign_form(assessment: Assessment, due: Hypothesis, rows: Mask) -> str:
    """Of its own forms that the standard does not allow, the one that moves these answers most."""
    comparison, theirs, spec = assessment.comparison, assessment.due, assessment.evidence.spec
    titles = {
        name: spec.alterations[name].title for name in theirs.alterations if name not in due.alterations
    }
    options: list[tuple[str | Fitted, str]] = [
        *titles.items(),
        *((fitted, f"It has {fitted.typed} for {fitted.name}") for fitted in theirs.constants),
    ]
    if not options:
        return (
            "It clips its outputs"
            if theirs.precision.clips
            else f"The standard's own form is {', '.join(due.alterations)}"
        )
    return max(
        options, key=lambda option: residual_of(comparison, theirs.without(option[0])).impact[rows].max()
    )[1]


def of_strings(clause: Clause, summary: Summary, result: OperationResult) -> Compliance:
    """A syntax that is not offered is no departure. To accept an invalid string is."""
    statuses, corpus = summary.outcomes.statuses, summary.corpus
    covered = np.array([BY_NAME[name].level == clause.level for name in corpus.features])
    if not (covered & corpus.is_valid & (statuses != Status.NOT_OFFERED)).any():
        return Compliance(status="not offered", clause=clause.clause)

    def departures() -> Iterator[tuple[str, Mask]]:
        yield "It gives a wrong value", statuses == Status.WRONG
        for account, rows in summary.outcomes.accounts.items():
            for name in set(account.alterations) - set(clause.allows):
                yield summary.spec.alterations[name].title, np.isin(np.arange(len(statuses)), rows)
        yield "It accepts a string that is invalid", statuses == Status.ACCEPTED

    for title, shown in departures():
        if len(rows := np.flatnonzero(shown & covered)):
            example = summary.example(rows, shrinks=statuses[rows[0]] == Status.WRONG)
            return Compliance(
                status="departs", clause=BY_NAME[example.tags[0]].clause, title=title, example=example
            )
    lacking = [
        name for name, found in result.features.items() if found.level == clause.level and found.not_offered
    ]
    count = sum(
        found.level == clause.level and not name.startswith("invalid")
        for name, found in result.features.items()
    )
    title = f"Of {count} features, {len(lacking)} are not offered, or not in full" if lacking else ""
    return Compliance(status="meets", clause=clause.clause, title=title)
