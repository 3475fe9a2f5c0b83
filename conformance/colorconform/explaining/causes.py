"""From an account of a candidate to the causes that a reader sees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_reference.constants import exposed
from colorconform_spec.errors import SpecError

from ..judging.comparing import Comparison
from ..judging.impact import impact_of
from ..judging.precision import Precision
from ..judging.reading import Fitted, Reading
from ..results import Cause, Deviation, Failure
from .changes import place
from .diagnosis import Account, Tie
from .examples import Examples
from .leftovers import left_over
from .limits import MAX_LOOSE, MAX_RIVALS
from .sizes import deviation, short


def effect(comparison: Comparison, reading: Reading) -> Deviation | None:
    """How far a reading moves the outputs from the normative ones; None if it only leaves some undefined."""
    moved, base = comparison.as_written(reading), comparison.predicted()
    as_if = replace(
        comparison.evidence,
        got=np.where(np.isfinite(moved.expected + moved.tolerance), moved.expected, base),
        raised={},
    )
    as_if = as_if.take(np.asarray(np.isfinite(as_if.got).all(axis=1)))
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
        loose = [each for each in self.reading.constants if each.standing == "legitimate" and not each.pinned]
        loose *= len(loose) > MAX_LOOSE
        yield from (self._constant(each) for each in self.reading.constants if each not in loose)
        if loose:
            yield Cause(
                kind="constant",
                title="Some of its constants differ slightly from ours, and its answers do not show which",
                about=f"Small changes to {len(loose)} of them, none beyond a rounding, give its answers.",
                size=effect(self.plain, Reading((), tuple(loose))),
            )
        for tie in self.account.ties:
            title, rivals = tie[0].title, [each.title for each in tie[1:]]
            about = "With that change the equations give its answers, though its code may say it another way."
            yield self._measured(
                Cause(kind="inferred", title=title, about=about, fix=tie[0].fix, rivals=rivals), tie
            )
        seen = self.plain.evidence.precision
        if limit := _precision(seen if self.precision.doubt else self.precision, seen, self.complete):
            yield limit
        for left in left_over(self.account, self.thorough):
            left.cause.share = short(min(left.rows.sum() / max(self.differing.sum(), 1), 1))
            left.cause.example = self._example(left.mattering & self.differing)
            yield left.cause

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
        typed = (
            fitted.typed if fitted.pinned or fitted.typed.startswith("between") else f"about {fitted.typed}"
        )
        if literal:
            title = f"In {place(self.spec, key)}, it has {typed} for {fitted.written}"
        else:
            title = f"{key} is {typed}" + f", not {fitted.written}" * (" " not in fitted.written)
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
            about = (
                self._mishandled(fitted, marking.radius)
                or f"Published values lie within {marking.radius:g} of ours."
            )
        else:
            about = (
                "It is a defined constant."
                if fitted.standing == "wrong"
                else "That is near it, but is no rounding to four digits or more."
            )
        cause = Cause(
            kind="typo" if fitted.standing == "wrong" else "inferred",
            title=title,
            about=about,
            fix=f"Use {fitted.written}.",
            rivals=list(fitted.rivals),
        )
        return self._measured(cause, fitted.name)

    def _mishandled(self, fitted: Fitted, radius: float) -> str:
        """A matrix may be a right one, used the wrong way round."""
        ours = exposed(self.spec, self.plain.evidence.op.name).constants.get(fitted.name)
        if ours is None or len(ours.nodes) != 9:
            return ""
        right, theirs = (
            self.plain.values.table(ours.nodes)[0].reshape(3, 3),
            np.reshape(fitted.values, (3, 3)),
        )
        inverse = np.linalg.pinv(theirs)
        ways = {"transposed": theirs.T, "inverted": inverse, "inverted and transposed": inverse.T}
        return next(
            (
                f"That is a published one, {way}."
                for way, undone in ways.items()
                if np.abs(undone - right).max() <= radius
            ),
            "",
        )

    def _measured(self, cause: Cause, part: Tie | str) -> Cause:
        """On the cases that it accounts for, or it would be blamed for the rest."""
        account = self.account if self.account.shows(part) else self.account.loosely
        rows, rest = account.record_of(part)[0], account.without(part)
        if not rows.any():
            return cause
        evidence, match = rest.evidence.take(rows), rest.comparison.match(*rest.identity[:2]).take(rows)
        cause.size, cause.impact = deviation(evidence, match), short(impact_of(evidence, match).max())
        if (rows & self.differing).any():
            cause.share = short((rows & self.differing).sum() / self.differing.sum())
            # Best of all is a case that shows this cause and no other.
            alone = rows & ~self.account.wrong_rows
            for other in self.account.accusations:
                alone &= ~self.account.record_of(other)[0] | (other == part)
            cause.example = self._example((alone if alone.sum() > rows.sum() / 10 else rows) & self.differing)
        return cause

    def _example(self, rows: Mask) -> Failure | None:
        return next(self.examples.shortest(rows), None) if self.thorough and rows.any() else None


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
            f"{'Its' if complete else 'Most of its'} errors are no larger than single precision would leave"
        )
    return Cause(kind="precision", title=". ".join(parts), about="Within that it is right." * complete)
