"""What no cause accounts for. It is called unexplained, and placed as narrowly as the answers allow."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Mask

from ..judge.comparison import Comparison, allowing
from ..judge.defence import residual_of
from ..judge.hypothesis import Hypothesis
from ..judge.impact import impact_of, is_guard, sides
from ..judge.passes.subsample import Subsample, far_off
from ..judge.thresholds import CLEARLY
from ..judge.work import Budget
from ..results.records import Cause
from .location import Located, first_difference
from .regions import Region, region_of, symptom_of
from .sizes import deviation, short

#: The work of locating a step, in nodes evaluated, and the wrong cases that it is located on.
_WORK, LOCATING_CASES = 200_000, 200
#: Errors in more than this share of the cases are no guard's, wherever they lie.
_GUARD_SHARE = 0.25


class Leftover(NamedTuple):
    cause: Cause
    #: The answers that it is about, and those of their rows that matter.
    outputs: Mask
    mattering: Mask
    #: What it claims: that these lie in a region, and that all is right after some step.
    region: Region | None = None
    step: Located | None = None
    #: Whether it speaks only of the errors that matter, as the others have nothing in common.
    only_mattering: bool = False

    @property
    def rows(self) -> Mask:
        return np.asarray(self.outputs.any(axis=1))


def left_over(comparison: Comparison, account: Hypothesis, thorough: bool) -> Iterator[Leftover]:
    """Answers that are lost, and answers that are off, are two faults as likely as not."""
    evidence, match = comparison.evidence, comparison.match(account)
    matters = residual_of(comparison, account).matters
    wrong = match.excess > (CLEARLY if (match.excess > CLEARLY).any() else 1)
    wrong |= (match.excess > 1) & matters[:, None]
    lost = wrong & ~np.isfinite(evidence.got)
    # A mistake that loses answers to rounding may lose a few more than the tightest bound foresees.
    foreseen = np.asarray(lost.any(axis=1) & comparison.match(allowing(evidence, account)).ok)
    lost, wrong = (outputs & ~foreseen[:, None] for outputs in (lost, wrong))
    for outputs in (lost, wrong & ~lost.any(axis=1, keepdims=True)):
        if not outputs.any():
            continue
        left = Leftover(Cause(kind="pattern", title=""), outputs, matters & outputs.any(axis=1))
        if thorough:
            left = _placed(comparison, account, left, np.asarray(~wrong.any(axis=1)))
        part, seen = evidence.take(left.rows), match.take(left.rows)
        left.cause.size, left.cause.impact = deviation(part, seen), short(impact_of(part, seen).max())
        subject = "Unexplained" if left.mattering.any() else "Unexplained, and too small to matter"
        is_rare = not left.mattering.any() and left.rows.mean() < _GUARD_SHARE
        if is_rare and is_guard(part, *sides(part, seen, False)).all():
            left.cause.kind, subject = "guard", "A guard, or noise, at grey or at the edge of sRGB"
        elif account.precision.scatter and not left.mattering.any():
            left.cause.kind, subject = "precision", "It rounds at some step that was not found"
        where = (
            f"only where {left.region.text}"
            if left.region
            else f"in {left.rows.sum()} of {len(evidence)} cases"
        )
        left.cause.title = f"{subject}: {symptom_of(evidence, left.outputs)}, {where}"
        left.cause.about = _advice(left, thorough)
        yield left


def _placed(comparison: Comparison, account: Hypothesis, left: Leftover, right: Mask) -> Leftover:
    evidence, program = comparison.evidence, comparison.equations(account)

    def region(outputs: Mask, right: Mask) -> Region | None:
        # Where the one wrong value is also the right one, a case shows nothing either way.
        values, columns = np.unique(evidence.got[outputs]), outputs.any(axis=0)
        mute = (evidence.got[:, columns] == values[0]).all(axis=1) & (len(values) == 1)
        rows = np.asarray(outputs.any(axis=1))
        considered: Mask = rows | (right & ~mute)
        return region_of(evidence.take(considered), program, rows[considered])

    if left.mattering.any() and np.isfinite(evidence.got[left.outputs]).all():
        sample = Subsample.of(comparison, account, Budget(_WORK, price=program.turns), LOCATING_CASES)
        left = left._replace(step=first_difference(sample))
    if found := region(left.outputs, right):
        return left._replace(region=found)
    far = far_off(comparison, account)
    outputs = left.outputs & far & left.mattering[:, None]
    if outputs.any() and (found := region(outputs, np.asarray(~far.any(axis=1)))):
        return left._replace(outputs=outputs, region=found, only_mattering=True)
    if 0 < left.mattering.sum() < _GUARD_SHARE * left.rows.sum() and not left.step:
        return left._replace(outputs=left.outputs & left.mattering[:, None], only_mattering=True)
    return left


def _advice(left: Leftover, thorough: bool) -> str:
    if left.cause.kind == "guard":
        return "It moves no colour by more than an 8-bit step."
    if left.cause.kind == "precision":
        return (
            "Its errors jump about from one input to the next, as those of rounding do, and cannot be seen."
        )
    parts = ["Elsewhere it differs too, but by too little to matter."] if left.only_mattering else []
    if left.step:
        parts.append(_located(left.step))
    elif thorough and left.mattering.any() and not left.region:
        parts.append("To find the step that differs, run the command below with --trace and compare.")
    return " ".join(parts)


def _located(step: Located) -> str:
    owner, names = step.key.partition(".")[0], ", ".join(step.names)
    if not step.key:
        return f"The error is in how it reads the input {names}. The later steps are right."
    name = f"`{names}`" if owner in step.names else f"`{names}` of {owner}"
    return f"The error is in how {name} is computed. The later steps are right."
