"""Judge the dense pass: screen all its answers cheaply, and look closely at those furthest off."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Indices
from colorconform_reference.bounds import distance
from colorconform_reference.floats import CHUNK, Values

from ..diagnosis.witnesses import decimal
from ..judge.assessment import Assessment
from ..judge.evidence import Evidence
from ..judge.probes.dense import DensePass, dense_colours, dense_pass
from ..judge.probes.subject import Subject
from ..results.records import LONG_BATCH, PropertyResult
from .trials import surprising

#: The answers furthest off are held to their own tolerances: this many.
_SUSPECTS = 1500


class DenseSearch(NamedTuple):
    asked: DensePass
    result: PropertyResult
    surprises: list[Evidence]


@np.errstate(all="ignore")
def dense_search(
    subject: Subject, assessment: Assessment, count: int, seed: int, tell: Callable[[str], None]
) -> DenseSearch:
    asked = dense_pass(subject, dense_colours(subject, assessment.evidence.cases, count, seed), tell)
    evidence, title = asked.evidence, "It agrees with the reference in one long batch"
    result = PropertyResult(name="dense", title=title, holds=True, cases=len(evidence))
    rows = _suspects(assessment, evidence)
    suspects = evidence.take(np.bincount(rows, minlength=len(evidence)) > 0)
    surprises = surprising(assessment, suspects, "dense")[1] if len(rows) else []
    if surprises and (failing := assessment.failing_in(found := surprises[0])).any():
        inputs = " ".join(map(decimal, found.batch.inputs[failing][0]))
        result.holds, result.counterexample = False, f"With x = {inputs}: it differs from the reference"
        if not assessment.failing_in(subject.ask(found.cases.take(failing))).any():
            first = np.sort(rows)[assessment.failing_in(suspects)][0]
            result.counterexample = f"{inputs} is wrong in a batch of {len(evidence):,}, as row {first} is, and right in a short one"
            tags = [(*each, LONG_BATCH) for each in found.cases.tags]
            surprises = [replace(found, cases=replace(found.cases, tags=tags))]
    return DenseSearch(asked, result, surprises)


def _suspects(assessment: Assessment, evidence: Evidence) -> Indices:
    """The rows furthest beyond a tolerance that is small among those of ordinary cases."""
    account, known = assessment.account, assessment.evidence
    tolerances = assessment.comparison.match(account).tolerance[known.typical]
    small = np.maximum(np.quantile(tolerances, 0.25, axis=0, method="lower"), 1e-20 * known.spans)
    outputs = tuple(assessment.comparison.program(account).outputs[column] for column in known.columns)
    parts = np.array_split(np.arange(len(evidence)), len(evidence) // CHUNK + 1)
    due = np.vstack([Values(evidence.batch.take(part)).table(outputs) for part in parts])
    excess = np.nan_to_num(distance(evidence.got, due, known.periods) / small, nan=np.inf).max(
        axis=1, initial=0
    )
    rows = np.flatnonzero(excess > 1)
    return rows[np.argsort(-excess[rows], kind="stable")[:_SUSPECTS]]
