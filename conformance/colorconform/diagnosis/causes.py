"""From the judge's account of a candidate to the causes that a reader sees."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_reference.constants import exposed
from colorconform_spec.errors import SpecError

from ..judge.assessment import Assessment
from ..judge.comparison import Comparison, allowing
from ..judge.hypothesis import SUSPECT, Fitted, Hypothesis, Part, Rewrite
from ..judge.impact import impact_of
from ..judge.passes.forms import place
from ..judge.precision import EXACT, Rounding
from ..judge.support import support
from ..results.records import Cause, Deviation, Failure
from .leftovers import left_over
from .precisions import precision_causes
from .sizes import deviation, short
from .witnesses import Examples

#: More fitted constants than this that are no short decimals are one account among many, and are not listed.
_MOST_LOOSE = 2
#: How many rivals are named.
_MOST_RIVALS = 2
#: A cause is a fact if it gives this share of the answers that it bears on, or cuts their errors by this factor.
_REPRODUCED, _ALL_BUT = 0.95, 100


def effect(comparison: Comparison, hypothesis: Hypothesis) -> Deviation | None:
    """How far a hypothesis moves the outputs from the normative ones; None if it only leaves some undefined."""
    moved, base = comparison.as_written(hypothesis.at(EXACT)), comparison.predicted()
    got = np.where(np.isfinite(moved.expected) & ~moved.undefined, moved.expected, base)
    as_if = replace(comparison.evidence, got=got, raised={}).take(np.asarray(np.isfinite(got).all(axis=1)))
    match = Comparison(as_if).match()
    return None if match.ok.all() else deviation(as_if, match)


class Causes:
    def __init__(self, assessment: Assessment, against: Sequence[str], thorough: bool) -> None:
        self.account, self.convicted, self.comparison, _ = assessment.prosecution
        self.assessment, self.thorough, self.spec = assessment, thorough, self.comparison.spec
        self.is_complete, due = self.comparison.fits(self.account), self.account.legitimate(self.spec)
        self.examples = Examples(self.comparison, due, against)
        self.differing = ~self.comparison.match(due).ok

    def __iter__(self) -> Iterator[Cause]:
        account = self.account
        yield from map(self._catalogued, account.alterations)
        loose = [each for each in account.constants if each.standing == "convention" and not each.pinned]
        if len(loose) <= _MOST_LOOSE and all(fitted.typed for fitted in loose):
            loose = []
        yield from (self._constant(fitted) for fitted in account.constants if fitted not in loose)
        if loose:
            yield Cause(
                kind="constant",
                title="Some of its constants differ slightly from ours, and its answers do not show which",
                about=f"Small changes to {len(loose)} of them, none beyond a rounding, give its answers.",
                size=effect(self.comparison, Hypothesis((), tuple(loose))),
            )
        yield from map(self._rewritten, account.rewrites)
        yield from precision_causes(self.comparison, account, self.is_complete)
        for left in left_over(self.comparison, account, self.thorough):
            left.cause.share = short(min(left.rows.sum() / max(self.differing.sum(), 1), 1))
            left.cause.example = self._example(left.mattering & self.differing)
            yield left.cause

    def of(self, part: Part) -> Cause:
        """An entry of the catalogue, a constant or a rewrite, in words."""
        if isinstance(part, str):
            return self._catalogued(part)
        assert not isinstance(part, Rounding)
        return self._constant(part) if isinstance(part, Fitted) else self._rewritten(part)

    def _catalogued(self, name: str) -> Cause:
        entry = self.spec.alterations[name]
        cause = Cause(kind=entry.kind, name=name, title=entry.title, about=entry.about, fix=entry.fix)
        if entry.kind != "variant":
            if entry.is_wrong and name not in self.convicted:
                cause.kind = "inferred"
            return self._measured(cause, name)
        cause.size = effect(self.comparison, Hypothesis((name,)))
        if self._is_narrower(name):
            cause.likely, cause.title = True, f"Probably, but over a narrower range: {cause.title}"
        if self.thorough and not (self.account.precision.is_exact and self.is_complete):
            cause.rivals = list(self._as_good(name))[:_MOST_RIVALS]
        return cause

    def _is_narrower(self, name: str) -> bool:
        """Whether it still gives the right value for many of the outputs that a convention leaves undefined."""
        with_it, without = (
            self.comparison.as_written(each) for each in (self.account, self.account.without(name))
        )
        opened = with_it.undefined & without.bounded & (without.expected != 0)
        return bool((opened & (without.residual == 0)).sum() > (1 - _REPRODUCED) * opened.sum())

    def _as_good(self, name: str) -> Iterator[str]:
        """The variants that the answers, at their precision, cannot tell from this one."""
        comparison, rest = self.comparison, self.account.without(name)
        options, misses = (
            alterations_of(self.spec, comparison.evidence.op.name),
            (~comparison.match(self.account).ok).sum(),
        )
        if (~comparison.match(rest).ok).sum() <= misses:
            yield "the normative form"
            return
        for other in options:
            if self.spec.alterations[other].kind == "variant" and other not in self.account.alterations:
                names = tuple(each for each in options if each in (other, *rest.alterations))
                with suppress(Conflict, SpecError):
                    if (~comparison.rough_match(rest._replace(alterations=names)).ok).sum() <= misses:
                        yield other

    def _rewritten(self, rewrite: Rewrite) -> Cause:
        about = "With that change the equations give its answers, though its code may say it another way."
        cause = Cause(
            kind="slip" if rewrite.is_slip else "inferred",
            title=rewrite.title,
            about="Look at the adapter first: it may not pass that on as the library expects."
            if rewrite.is_slip
            else about,
            fix=rewrite.fix,
            rivals=[rival.title for rival in rewrite.rivals[:_MOST_RIVALS]],
        )
        return self._measured(cause, rewrite)

    def _constant(self, fitted: Fitted) -> Cause:
        key, _, literal = fitted.name.partition(":")
        typed = (
            fitted.typed if fitted.pinned or fitted.typed.startswith("between") else f"about {fitted.typed}"
        )
        marking = self.spec.markings.get(fitted.name)
        radius = marking.radius if marking else 0
        cause = Cause(kind="constant", title=f"{key} is {typed}", rivals=list(fitted.rivals))
        if literal:
            cause.title = f"In {place(self.spec, key)}, it has {typed} for {fitted.written}"
        elif fitted.published:
            row, column = divmod(_odd_entry(fitted), 3)
            cause.title = (
                f"In row {row + 1}, column {column + 1} of {key}, it has {typed} for {fitted.written}"
            )
        elif " " not in fitted.written:
            cause.title += f", not {fitted.written}"

        if fitted.standing not in SUSPECT:
            cause.about = (
                f"Within {radius:g} of ours. {marking.reason}" if marking and radius else "A rounding of it."
            )
            cause.size = effect(self.comparison, Hypothesis((), (fitted,)))
            return cause
        cause.kind, cause.fix = "typo" if fitted in self.convicted else "inferred", f"Use {fitted.written}."
        if fitted.published:
            cause.about = f"The other eight entries are the published ones: {_marked(fitted)}."
        elif radius:
            cause.about = (
                self._mishandled(fitted, radius) or f"Published values lie within {radius:g} of ours."
            )
        elif fitted.standing == "defect":
            cause.about = "It is a defined constant."
        else:
            cause.about = "That is near it, and may be derived or roughly rounded."
        return self._measured(cause, fitted)

    def _mishandled(self, fitted: Fitted, radius: float) -> str:
        """A matrix may be a right one, used the wrong way round."""
        ours = exposed(self.spec, self.comparison.evidence.op.name).constants.get(fitted.name)
        if ours is None or len(ours.nodes) != 9:
            return ""
        right, theirs = (
            self.comparison.values.table(ours.nodes)[0].reshape(3, 3),
            np.reshape(fitted.values, (3, 3)),
        )
        inverse = np.linalg.pinv(theirs)
        ways = {"transposed": theirs.T, "inverted": inverse, "inverted and transposed": inverse.T}
        undoing = (way for way, undone in ways.items() if np.abs(undone - right).max() <= radius)
        return next((f"That is a published one, {way}." for way in undoing), "")

    def _measured(self, cause: Cause, part: Part) -> Cause:
        """On the cases that it accounts for, or it would be blamed for the rest."""
        comparison, account = self.comparison, self.account
        found, without = support(comparison, account, part), comparison.match(account.without(part))
        if not (rows := found.rows).any():
            return cause
        evidence, match = comparison.evidence.take(rows), without.take(rows)
        cause.size, cause.impact = deviation(evidence, match), short(impact_of(evidence, match).max())
        if not self._reproduces(found.moved, without.residual):
            cause.likely, cause.title = True, f"Probably: {cause.title}"
            cause.about = "That accounts for most of the error, but does not give its answers exactly."
            cause.fix = cause.fix and f"If so: {cause.fix}"
        if (rows & self.differing).any():
            cause.share = short((rows & self.differing).sum() / self.differing.sum())
            # Best of all is a case that shows this cause and no other.
            alone = rows & comparison.match(account).ok
            for other in account.of_standing(self.spec, *SUSPECT):
                if other != part:
                    alone &= ~support(comparison, account, other).rows
            cause.example = self._example((alone if alone.sum() > rows.sum() / 10 else rows) & self.differing)
        return cause

    def _reproduces(self, moved: Mask, before: Floats) -> bool:
        comparison = self.comparison
        after = comparison.match(allowing(comparison.evidence, self.account)).residual
        # An exception has a cause of its own, and says nothing of what the answer would have been.
        moved = moved & ~(comparison.evidence.did_raise[:, None] & (after > 0))
        given = (after == 0) | (np.isfinite(after) & (_ALL_BUT * after <= before))
        return bool(self.is_complete or not moved.any() or given[moved].mean() >= _REPRODUCED)

    def _example(self, rows: Mask) -> Failure | None:
        return next(self.examples.shortest(rows), None) if self.thorough and rows.any() else None


def _odd_entry(matrix: Fitted) -> int:
    return int(np.abs(np.subtract(matrix.values, matrix.published)).argmax())


def _marked(matrix: Fitted) -> str:
    """By rows, with the odd entry in brackets."""
    texts = [f"{value:.10g}" for value in matrix.values]
    texts[_odd_entry(matrix)] = f"[{matrix.typed}]"
    return " / ".join(" ".join(texts[row : row + 3]) for row in (0, 3, 6))
