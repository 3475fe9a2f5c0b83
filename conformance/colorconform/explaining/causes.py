"""From an account of a candidate to the causes that a reader sees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_spec.errors import SpecError

from ..judging.classifying import errors_under
from ..judging.comparing import Comparison
from ..judging.impact import impact_of, is_guard, sides
from ..judging.precision import Precision
from ..judging.reading import Fitted, Reading
from ..judging.thresholds import CLEARLY
from ..results import Cause, Deviation, Failure
from .bench import Budget
from .changes import place
from .diagnosis import Account, Tie, bench_for
from .examples import Examples
from .limits import MAX_RIVALS, SMALL_BUDGET
from .locating import Located, first_difference
from .regions import Region, region_of, symptom_of
from .sizes import deviation, short


def effect(comparison: Comparison, reading: Reading) -> Deviation | None:
    """How far a reading moves the outputs from the normative ones; None if it only leaves some undefined."""
    moved, base = comparison.as_written(reading), comparison.predicted()
    as_if = replace(
        comparison.evidence,
        got=np.where(np.isfinite(moved.expected + moved.tolerance), moved.expected, base),
        raised={},
    )
    match = Comparison(as_if).match()
    return None if match.ok.all() else deviation(as_if, match)


class Causes:
    def __init__(self, account: Account, against: Sequence[str], thorough: bool) -> None:
        self.account, self.thorough = account, thorough
        self.reading, self.precision, self.complete = account.identity
        #: Against the equations as the spec has them, whatever changes the account makes.
        self.plain = account.with_ties(()).comparison if account.ties else account.comparison
        self.spec, self.due = self.plain.spec, self.reading.legitimate(self.plain.spec)
        self.examples = Examples(self.plain, self.due, self.precision, against)
        self.differing = ~self.plain.match(self.due, self.precision).ok

    def __iter__(self) -> Iterator[Cause]:
        for name in self.reading.alterations:
            each = self.spec.alterations[name]
            cause = Cause(kind=each.kind, name=name, title=each.title, about=each.about, fix=each.fix)
            yield self._variant(cause) if each.kind == "variant" else self._measured(cause, name)
        yield from map(self._constant, self.reading.constants)
        for tie in self.account.ties:
            title, rivals = tie[0].title, [each.title for each in tie[1:]]
            about = "With that change the equations give its answers, though its code may say it another way."
            yield self._measured(
                Cause(kind="inferred", title=title, about=about, fix=tie[0].fix, rivals=rivals), tie
            )
        if cause := _precision(
            self.precision if not self.precision.doubt else self.plain.evidence.precision,
            self.plain.evidence.precision,
            self.complete,
        ):
            yield cause
        yield from self._left_over()

    def _variant(self, cause: Cause) -> Cause:
        cause.size = effect(self.plain, Reading((cause.name,)))
        if self.thorough and not (self.precision.is_exact and self.complete):
            cause.rivals = list(self._as_good(cause.name))[:MAX_RIVALS]
        return cause

    def _as_good(self, name: str) -> Iterator[str]:
        """The variants that the answers, at their precision, cannot tell from this one."""
        comparison, rest = self.account.comparison, self.reading.without([name])
        options, misses = (
            alterations_of(self.spec, comparison.evidence.op.name),
            comparison.misses(self.reading, self.precision),
        )
        if comparison.misses(rest, self.precision) <= misses:
            yield "the normative form"
            return
        for other in options:
            if self.spec.alterations[other].kind == "variant" and other not in self.reading.alterations:
                swapped = rest._replace(
                    alterations=tuple(each for each in options if each in (other, *rest.alterations))
                )
                try:
                    if (~comparison.rough_match(swapped, self.precision).ok).sum() <= misses:
                        yield other
                except (Conflict, SpecError):
                    continue

    def _constant(self, fitted: Fitted) -> Cause:
        key, _, literal = fitted.name.partition(":")
        typed = fitted.typed if fitted.pinned else f"about {fitted.typed}"
        if literal:
            title = f"In {place(self.spec, key)}, it has {typed} for {fitted.written}"
        else:
            title = f"{key} is {typed}" + (f", for {fitted.written}" if len(fitted.values) <= 3 else "")
        marking = self.spec.markings.get(fitted.name)
        if fitted.standing == "legitimate":
            about = (
                f"Within {marking.radius:g} of ours. {marking.reason}"
                if marking and marking.radius
                else "A rounding of it."
            )
            size = effect(self.plain, Reading((), (fitted,)))
            return Cause(kind="constant", title=title, about=about, size=size, rivals=list(fitted.rivals))
        if marking and marking.radius:
            about = f"Published values lie within {marking.radius:g} of ours."
        else:
            about = (
                "It is a defined constant."
                if fitted.standing == "wrong"
                else "That is near it, but is no rounding to four digits or more."
            )
        kind = "typo" if fitted.standing == "wrong" else "inferred"
        cause = Cause(
            kind=kind, title=title, about=about, fix=f"Use {fitted.written}.", rivals=list(fitted.rivals)
        )
        return self._measured(cause, fitted.name)

    def _measured(self, cause: Cause, part: Tie | str) -> Cause:
        """On the cases that it accounts for, or it would be blamed for the rest."""
        rows, rest = self.account.record_of(part)[0], self.account.without(part)
        if not rows.any():
            return cause
        evidence, match = rest.evidence.take(rows), rest.comparison.match(*rest.identity[:2])
        match = type(match)(*(each[rows] for each in match))
        cause.size, cause.impact = deviation(evidence, match), short(impact_of(evidence, match).max())
        if (rows & self.differing).any():
            cause.share = short((rows & self.differing).sum() / self.differing.sum())
            # Best of all is a case that shows this cause and no other.
            alone = rows & ~self.account.wrong.any(axis=1)
            for other in (*self.reading.faults(self.spec), *self.account.ties):
                alone &= ~self.account.record_of(other)[0] | (other == part)
            cause.example = self._example((alone if alone.any() else rows) & self.differing)
        return cause

    def _example(self, rows: Mask) -> Failure | None:
        return next(self.examples.shortest(rows), None) if self.thorough and rows.any() else None

    def _left_over(self) -> Iterator[Cause]:
        if self.complete:
            return
        comparison, evidence = self.account.comparison, self.account.evidence
        match = comparison.match(self.reading, self.precision)
        if not (~match.ok).any():  # nothing is far off, yet hardly anything is within its precision
            match = comparison.match(self.reading, evidence.precision.ladder[-1])
        wrong = match.excess > (CLEARLY if (match.excess > CLEARLY).any() else 1)
        lost = wrong & ~np.isfinite(evidence.got)
        lost_rows, matter = lost.any(axis=1), errors_under(comparison, self.reading).matter
        for outputs in (lost, wrong & ~lost_rows[:, None]):
            if not (rows := outputs.any(axis=1)).any():
                continue
            part, seen = evidence.take(rows), type(match)(*(each[rows] for each in match))
            cause = Cause(
                kind="pattern",
                title="",
                size=deviation(part, seen),
                impact=short(impact_of(part, seen).max()),
            )
            cause.share = short(min(rows.sum() / max(self.differing.sum(), 1), 1))
            matters, where = matter[rows].any(), self.region(outputs, ~wrong.any(axis=1) | rows)
            guard = (
                not matters
                and rows.mean() < 1 / 4
                and is_guard(part, *sides(part, seen, allowed=False)).all()
            )
            subject = "Unexplained" if matters else "Unexplained, and too small to matter"
            if guard:
                cause.kind, subject = (
                    "guard",
                    "At or beside black, white or grey, by no more than an 8-bit step",
                )
            cause.title = f"{subject}: {symptom_of(evidence, outputs)}" + (
                f", only where {where.text}" if where else f", in {rows.sum()} of {len(evidence)} cases"
            )
            if matters and self.thorough and (step := self.located()) and outputs is not lost:
                cause.about = f"Everything after {_step_name(self, step)} is right: with other values there alone, the equations give its answers."
            elif matters and not where:
                cause.about = "To find the step that differs, run the command below with --trace and compare."
            cause.example = self._example(rows & matter & self.differing) if matters else None
            yield cause

    def region(self, outputs: Mask, considered: Mask) -> Region | None:
        """Cases that are wrong in another way are left out."""
        evidence = self.account.evidence
        if not self.thorough:
            return None
        return region_of(
            evidence.take(considered),
            self.account.comparison.program(self.reading),
            outputs.any(axis=1)[considered],
        )

    def located(self) -> Located | None:
        return (
            first_difference(bench_for(self.account, Budget(SMALL_BUDGET)))
            if self.account.wrong.any()
            else None
        )


def _step_name(causes: Causes, step: Located) -> str:
    owner = step.key.partition(".")[0]
    return f"`{', '.join(step.names)}`" + (f" of {owner}" if owner not in step.names else "")


def _precision(needed: Precision, seen: Precision, complete: bool) -> Cause | None:
    if needed.is_exact:
        clips = [f"{low:g}..{high:g}" for low, high in needed.clips]
        return (
            Cause(kind="precision", title=f"Its outputs are clipped to {', '.join(clips)}") if clips else None
        )
    if needed.noise:
        about = "This is usual when a library stores a colour in another space before it computes."
        return Cause(kind="precision", title="Rounding noise, under 1e-11 of the range", about=about)
    parts = []
    if needed.rounding:
        cut = "truncated" if {"truncated", "floored"} & set(needed.cuts) else "rounded"
        parts.append(
            f"Outputs are {cut} to {needed.rounding}" + ", and some are a step off" * bool(needed.spare_steps)
        )
    if needed.arithmetic != "binary64" and seen.arithmetic != "binary64":
        parts.append(f"It computes in {'single' if needed.arithmetic == 'binary32' else 'half'} precision")
    elif needed.arithmetic != "binary64" and not needed.spare_steps:
        parts.append(
            f"{'What is left is' if parts else 'Its errors are' if complete else 'Most of its errors are'} no larger than single precision would leave"
        )
    return Cause(kind="precision", title=". ".join(parts), about="Within that it is right." * complete)
