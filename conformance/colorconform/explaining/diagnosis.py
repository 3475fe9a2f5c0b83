"""Find what the catalogue and the constants leave: explain a part, remove it, and look again."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Conflict
from colorconform_reference.mutants import expression_of
from colorconform_spec.errors import SpecError
from colorconform_spec.model import Spec

from ..judging.comparing import Comparison
from ..judging.evidence import Evidence
from ..judging.identifying import Identity, at_its_finest, identify
from ..judging.reading import Reading
from ..judging.thresholds import CLEARLY, TYPO_DIGITS
from ..judging.work import Budget
from .bench import Bench, Tap
from .changes import Change, built_in_whites, changes_at_the_edges, changes_of_step, rarer_changes
from .implied import implied_changes
from .limits import (
    BENCH_RIGHT,
    BENCH_WRONG,
    BRANCHES,
    KNOWN_BEYOND_DOUBT,
    MAX_CHANGES,
    MAX_SPOILT_SHARE,
    REIDENTIFYING,
    RIVAL_STEPS,
    SEARCH_SHARE,
    SHOWN_BEYOND_DOUBT,
    SHOWN_CASES,
    SHOWN_LOOSELY,
    SHOWN_SHARE,
    SMALL_CAUSE_SHARE,
)
from .locating import suspects

#: A change, and then the others that did as well on the bench.
Tie: TypeAlias = tuple[Change, ...]


class Account(NamedTuple):
    """Some changes to the equations, and what the candidate is found to compute on top of them."""

    comparison: Comparison
    identity: Identity
    ties: tuple[Tie, ...] = ()

    @classmethod
    def of(cls, evidence: Evidence, reading: Reading, ties: tuple[Tie, ...] = ()) -> "Account":
        comparison = Comparison(replace(evidence, spec=rewritten(evidence.spec, ties)))
        return cls(comparison, at_its_finest(comparison, reading), ties)

    @property
    def evidence(self) -> Evidence:
        return self.comparison.evidence

    @property
    def wrong(self) -> Mask:
        """The outputs that it clearly does not account for."""
        return np.asarray(self.comparison.match(*self.identity[:2]).excess > CLEARLY)

    @property
    def parts(self) -> list[Tie | str]:
        reading = self.identity.reading
        return [*reading.alterations, *(each.name for each in reading.constants), *self.ties]

    @property
    def accusations(self) -> list[Tie | str]:
        return [*self.identity.reading.faults(self.comparison.spec), *self.ties]

    @property
    def wrong_rows(self) -> Mask:
        return np.asarray(self.wrong.any(axis=1))

    @property
    def loosely(self) -> "Account":
        """Blind to small errors."""
        return self._replace(identity=self.identity._replace(precision=self.evidence.precision.near))

    def without(self, part: Tie | str) -> "Account":
        """At the same precision, so that the two can be compared."""
        if isinstance(part, str):
            return self._replace(
                identity=self.identity._replace(reading=self.identity.reading.without([part]))
            )
        return self.with_ties(tuple(each for each in self.ties if each is not part))

    def with_ties(self, ties: tuple[Tie, ...]) -> "Account":
        return Account(
            Comparison(replace(self.evidence, spec=rewritten(self.evidence.spec, ties))), self.identity, ties
        )

    def on(self, evidence: Evidence) -> "Account":
        return self._replace(comparison=Comparison(replace(evidence, spec=self.evidence.spec)))

    def differs_from(self, other: "Account") -> Mask:
        """The outputs on which the two predict clearly different things."""
        one, two = (each.comparison.as_written(*each.identity[:2]) for each in (self, other))
        with np.errstate(all="ignore"):
            gap, periods = np.abs(one.expected - two.expected), self.evidence.periods
            gap = np.where(periods > 0, np.minimum(gap % periods, -gap % periods), gap)
            apart = gap > CLEARLY * np.maximum(one.tolerance, two.tolerance)
        return np.asarray(apart | (np.isfinite(one.expected) != np.isfinite(two.expected)))

    def record_of(self, part: Tie | str) -> tuple[Mask, Mask]:
        """The rows in which one part puts some output right, and those in which it predicts one wrongly."""
        rest, match = self.without(part), self.comparison.match(*self.identity[:2])
        ok, bar = match.gap <= match.tolerance, 1 if self.identity.complete else CLEARLY
        if not isinstance(part, str):  # A guess that leaves an output undefined accounts for no number.
            ok &= np.isfinite(match.tolerance) | ~np.isfinite(self.evidence.got)
        gained = ok & (rest.comparison.match(*rest.identity[:2]).excess > bar)
        # An exception has a cause of its own, and says nothing of what the answer would have been.
        refuting = (self.wrong & self.differs_from(rest)).any(axis=1) & ~self.evidence.did_raise
        return np.asarray(gained.any(axis=1)), np.asarray(refuting)

    def shows(self, part: Tie | str) -> bool:
        rows, refuting = self.record_of(part)
        gained, got = int(rows.sum()), self.evidence.got
        if self.identity.complete or not gained:
            return gained > 0
        # If unexplained answers are the very same, as 0 or NaN may be, something wider is at work.
        given = np.unique(got[rows[:, None] & self.without(part).wrong])
        alike = np.isin(got, given) | (np.isnan(got) & np.isnan(given).any())
        if len(given) <= 2 and (self.wrong & alike).any(axis=1).sum() >= gained / 2:
            return False
        if self.identity.precision.share:
            return gained >= SHOWN_LOOSELY and gained >= SHOWN_SHARE * (gained + refuting.sum())
        spoilt = (self.wrong_rows & ~self.without(part).wrong_rows).sum()
        if not isinstance(part, str) and spoilt > max(SHOWN_CASES, MAX_SPOILT_SHARE * gained):
            return False
        known = part in self.identity.reading.alterations
        if known and len(given) >= KNOWN_BEYOND_DOUBT:
            # Fresh cases crowd round what is unexplained, so the others are the fair sample.
            fair = np.array(["fresh" not in tags for tags in self.evidence.cases.tags])
            return bool(gained >= refuting.sum() or rows[fair].sum() > refuting[fair].sum())
        share = 1 / 2 if len(given) >= SHOWN_BEYOND_DOUBT else SHOWN_SHARE
        enough = 1 if isinstance(part, str) and np.isnan(given).all() else SHOWN_CASES
        return bool(gained >= enough and gained >= share * (gained + refuting.sum()))

    @property
    def merit(self) -> tuple[int, float]:
        """Less is better: what is left unexplained, then how long the rest takes to state."""
        reading, near = self.identity.reading, self.evidence.precision.near
        left = (
            0
            if self.identity.complete
            else 1 + self.comparison.misses(reading, near) + int(self.wrong.any(axis=1).sum())
        )
        wrong = [each for each in reading.constants if each.standing != "legitimate"]
        length = sum(tie[0].cost for tie in self.ties) + sum(
            1.5 + each.digits / 4 + (not each.pinned) for each in wrong
        )
        return left, length + len(reading.of_kind(self.comparison.spec, "mistake", "erratum"))


def rewritten(spec: Spec, ties: tuple[Tie, ...]) -> Spec:
    original = spec.original or spec
    rewrites = {key: expression_of(term) for tie in ties for key, term in tie[0].rewrites.items()}
    return original.with_rewrites(rewrites) if rewrites else original


def only_what_is_shown(account: Account) -> Account:
    """A convention need only give some answer. All that accuses must earn its place."""
    spec, reading = account.comparison.spec, account.identity.reading
    harmless = {*reading.of_kind(spec, "variant"), *reading.standing("legitimate")}
    for part in reversed(account.parts):
        if isinstance(part, str) and part in harmless:
            is_shown = not account.identity.precision.is_exact or bool(account.record_of(part)[0].any())
        else:
            # Small errors of another origin may lie over a catalogued mistake's large ones.
            is_shown = account.shows(part) or (part in reading.alterations and account.loosely.shows(part))
        if not is_shown:
            rest = account.without(part)
            return only_what_is_shown(
                rest._replace(identity=at_its_finest(rest.comparison, rest.identity.reading))
            )
    return account


def without_trifles(account: Account) -> Account:
    """Among small errors, some change or other will always put a few right."""
    left = account.wrong_rows.sum()
    gains = [(tie, account.record_of(tie)[0].sum()) for tie in account.ties]
    kept = tuple(tie for tie, gained in gains if gained >= SMALL_CAUSE_SHARE * (gained + left))
    return account if kept == account.ties else Account.of(account.evidence, account.identity.reading, kept)


def is_doubtful(reading: Reading) -> bool:
    """Wrong constants that nobody would type so may be the trace of a wrong form."""
    wrong = [each for each in reading.constants if each.standing == "wrong"]
    return len(wrong) > 1 or any(each.digits > TYPO_DIGITS or not each.pinned for each in wrong)


def diagnose(start: Account, budget: Budget, progress: Callable[[], None]) -> Account:
    best, reading = only_what_is_shown(start), start.identity.reading
    starts = [] if best.identity.complete else [best]
    if best.identity.reading.standing("wrong") and (is_doubtful(reading) or starts):
        starts.append(
            Account.of(start.evidence, best.identity.reading.without(reading.standing("wrong", "rough")))
        )
    for each in starts:
        found = _peeled(each, budget, progress)
        best = min(best, found, key=lambda account: account.merit)
    return best


def _peeled(account: Account, budget: Budget, progress: Callable[[], None]) -> Account:
    best = account
    if account.identity.complete or not account.wrong.any() or len(account.ties) >= MAX_CHANGES:
        return best
    ties = _best_changes(account, budget.part(SEARCH_SHARE), progress)
    for tie in ties[: 1 if account.ties else BRANCHES]:
        try:
            child = _after(account, tie, budget)
        except (SpecError, Conflict, RecursionError):  # a constant may have been put in terms of itself
            continue
        # One that shows nothing yet may be hidden by a second, but two such are guesswork.
        if budget and (child.shows(tie) or not account.ties):
            child = _peeled(child, budget, progress)
        best = min(best, child := only_what_is_shown(child), key=lambda each: each.merit)
        if best is child and tie in child.ties:
            break
    return best


def _after(account: Account, tie: Tie, budget: Budget) -> Account:
    """With one more change, conventions and typos that it was hiding may come to light."""
    child = Account.of(account.evidence, account.identity.reading, (*account.ties, tie))
    if child.identity.complete or not budget:
        return child
    budget.spend(REIDENTIFYING)
    again = child._replace(
        identity=identify(child.comparison, child.identity.reading, budget=budget.part(SEARCH_SHARE))
    )
    return min(child, again, key=lambda each: each.merit)


def bench_for(account: Account, budget: Budget, wrong_cases: int = BENCH_WRONG) -> Bench:
    evidence, wrong = account.evidence, account.wrong_rows
    # On a branch's boundary either side may be right, which the bench does not allow for.
    clear = np.array([not any(tag.startswith("boundary") for tag in tags) for tags in evidence.cases.tags])
    clear &= (account.comparison.as_written(*account.identity[:2]).ok == ~wrong) | wrong
    chosen = np.zeros(len(evidence), bool)
    for rows, count in ((wrong, wrong_cases), (~wrong, BENCH_RIGHT)):
        pools = (rows & evidence.ordinary & clear, rows & clear, rows)
        pool = np.flatnonzero(
            next((each for each in pools if each.sum() >= count), pools[1] if pools[1].any() else rows)
        )
        chosen[pool[np.linspace(0, len(pool) - 1, min(count, len(pool))).astype(np.intp)]] = True
    precision = account.identity.precision
    return Bench(
        evidence.take(chosen),
        account.identity.reading,
        evidence.precision.working if precision.share else precision,
        budget,
    )


def _best_changes(account: Account, budget: Budget, progress: Callable[[], None]) -> list[Tie]:
    """Those that help on the bench, the best first, each with those that do just the same."""
    bench = bench_for(account, budget)
    wrong = bench.errors > np.log10(CLEARLY)
    near = np.log10(
        np.maximum(
            10 * account.comparison.evidence.precision.near.share * bench.evidence.spans / bench.scale,
            CLEARLY,
        )
    )
    helpful: dict[float, list[Change]] = {}
    steps_left = None
    for trials in _trials(bench, wrong):
        progress()
        for change, outputs in trials:
            if outputs is None:
                continue
            errors = bench.errors_of(outputs)
            spoilt = (errors[~wrong] > 1).sum() > (1 - SHOWN_SHARE) * (~wrong).sum()
            if errors.mean() < bench.errors.mean() - 0.01 and not spoilt:
                helpful.setdefault(round(float(errors.mean()), 2), []).append(change)
                if (
                    steps_left is None
                    and (errors <= np.minimum(near, np.maximum(bench.errors - 2, 0.6))).mean() > 0.98
                ):
                    steps_left = RIVAL_STEPS
        if not budget or (steps_left is not None and (steps_left := steps_left - 1) < 0):
            break
    return [tuple(sorted(helpful[score], key=lambda each: each.cost)) for score in sorted(helpful)]


def _trials(bench: Bench, wrong: Mask) -> Iterator[Iterator[tuple[Change, Floats | None]]]:
    """Changes with the outputs that they give, a place at a time."""
    evidence, spec = bench.evidence, bench.spec
    yield ((each, bench.tried(each.rewrites)) for each in changes_at_the_edges(evidence, wrong))
    # The likeliest steps are still worked on in the slower way, however many others there are.
    taps, reserve = [], bench.budget.left // 3
    for key in suspects(bench):
        if bench.budget.left < reserve:
            break
        try:
            taps.append(tap := Tap(bench, key))
        except SpecError:
            continue
        if tap.uses:
            changes = changes_of_step(spec, key, tap.term, tap.uses[0].value)
            yield ((each, tap.tried(each.rewrites[key])) for each in changes if bench.budget)
    bench.budget.spend(REIDENTIFYING // 4 * any(param.size == 3 for param in evidence.op.params))
    yield ((each, bench.tried(each.rewrites)) for each in built_in_whites(evidence))
    for tap in taps:
        if tap.uses:
            changes = chain(implied_changes(tap), rarer_changes(spec, tap.key, tap.term))
            yield ((each, tap.tried(each.rewrites[tap.key])) for each in changes if bench.budget)
