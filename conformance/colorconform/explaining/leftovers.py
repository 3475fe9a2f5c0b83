"""What no cause accounts for. It is called unexplained, and placed as narrowly as the answers allow."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Mask

from ..judging.classifying import errors_under
from ..judging.impact import impact_of, is_guard, sides
from ..judging.thresholds import CLEARLY
from ..judging.work import Budget
from ..results import Cause
from .diagnosis import Account, bench_for
from .limits import GUARD_SHARE, LOCATING_BUDGET, LOCATING_CASES
from .locating import Located, first_difference
from .regions import Region, region_of, symptom_of
from .sizes import deviation, short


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


def left_over(account: Account, thorough: bool) -> Iterator[Leftover]:
    """Answers that are lost, and answers that are off, are two faults as likely as not."""
    (reading, precision, complete), comparison, evidence = (
        account.identity,
        account.comparison,
        account.evidence,
    )
    if complete:
        return
    match = comparison.match(reading, precision)
    if match.ok.all():  # nothing is far off, yet hardly anything is within its precision
        precision = evidence.precision.ladder[-1]
        match = comparison.match(reading, precision)
    wrong = match.excess > (CLEARLY if (match.excess > CLEARLY).any() else 1)
    lost = wrong & ~np.isfinite(evidence.got)
    # A mistake that loses answers to rounding may lose a few more than the tightest bound foresees.
    foreseen = np.asarray(lost.any(axis=1) & comparison.match(reading, evidence.precision.generous).ok)
    lost, wrong = (each & ~foreseen[:, None] for each in (lost, wrong))
    matter, right = errors_under(comparison, reading).matter, np.asarray(~wrong.any(axis=1))
    for outputs in (lost, wrong & ~lost.any(axis=1, keepdims=True)):
        if not outputs.any():
            continue
        left = Leftover(Cause(kind="pattern", title=""), outputs, matter & outputs.any(axis=1))
        if thorough:
            left = _placed(account, left, right)
        part, seen = evidence.take(left.rows), match.take(left.rows)
        left.cause.size, left.cause.impact = deviation(part, seen), short(impact_of(part, seen).max())
        subject = "Unexplained" if left.mattering.any() else "Unexplained, and too small to matter"
        if (
            not left.mattering.any()
            and left.rows.mean() < GUARD_SHARE
            and is_guard(part, *sides(part, seen, False)).all()
        ):
            left.cause.kind, subject = "guard", "A guard, or noise, at grey or at the edge of sRGB"
        where = (
            f"only where {left.region.text}"
            if left.region
            else f"in {left.rows.sum()} of {len(evidence)} cases"
        )
        left.cause.title = f"{subject}: {symptom_of(evidence, left.outputs)}, {where}"
        left.cause.about = _advice(left, thorough)
        yield left


def _placed(account: Account, left: Leftover, right: Mask) -> Leftover:
    evidence, program = account.evidence, account.comparison.program(account.identity.reading)

    def region(outputs: Mask, right: Mask) -> Region | None:
        # Where the one wrong value is also the right one, a case shows nothing either way.
        values, columns = np.unique(evidence.got[outputs]), outputs.any(axis=0)
        mute = (evidence.got[:, columns] == values[0]).all(axis=1) & (len(values) == 1)
        rows = np.asarray(outputs.any(axis=1))
        considered: Mask = rows | (right & ~mute)
        return region_of(evidence.take(considered), program, rows[considered])

    if left.mattering.any() and np.isfinite(evidence.got[left.outputs]).all() and account.wrong.any():
        left = left._replace(
            step=first_difference(bench_for(account, Budget(LOCATING_BUDGET), LOCATING_CASES))
        )
    if found := region(left.outputs, right):
        return left._replace(region=found)
    far = account.comparison.match(account.identity.reading, evidence.precision.near).excess > 1
    outputs = left.outputs & far & left.mattering[:, None]
    if outputs.any() and (found := region(outputs, np.asarray(~far.any(axis=1)))):
        return left._replace(outputs=outputs, region=found, only_mattering=True)
    if 0 < left.mattering.sum() < GUARD_SHARE * left.rows.sum() and not left.step:
        return left._replace(outputs=left.outputs & left.mattering[:, None], only_mattering=True)
    return left


def _advice(left: Leftover, thorough: bool) -> str:
    if left.cause.kind == "guard":
        return "It moves no colour by more than an 8-bit step."
    parts = ["Elsewhere it differs too, but by too little to matter."] * left.only_mattering
    if step := left.step:
        parts.append(_located(step))
    elif thorough and left.mattering.any() and not left.region:
        parts.append("To find the step that differs, run the command below with --trace and compare.")
    return " ".join(parts)


def _located(step: Located) -> str:
    owner, names = step.key.partition(".")[0], ", ".join(step.names)
    if not step.key:
        return f"It goes wrong in how it takes {names}: with other values of that alone, the equations give its answers."
    name = f"`{names}`" + f" of {owner}" * (owner not in step.names)
    depending = f", which depend only on {step.variable}," if step.variable else ","
    return f"Everything after {name} is right: with other values there alone{depending} the equations give its answers."
