"""The prosecution: look for defects in what the defence leaves, and put each to the test of fresh inputs."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.bounds import distance
from colorconform_reference.cases import Cases
from colorconform_reference.compiler import Conflict
from colorconform_spec.errors import SpecError

from ..candidates.process import CandidateError
from .comparison import Comparison, allowing
from .defence import Defence, residual_of
from .evidence import Evidence
from .hypothesis import LEGITIMATE, SUSPECT, Fitted, Hypothesis, Part, Rewrite
from .passes.slips import Slip, adapter_slip
from .probes.fresh import fresh_cases
from .probes.subject import Subject
from .search import Search, settled
from .support import is_shown, support
from .thresholds import CLEARLY, SINGLE_NOISE_SHARE, WITNESSES
from .work import Budget

#: The work that it may take, in nodes evaluated, where the residual matters and where it does not.
_WORK, _LESS_WORK = 5_000_000, 700_000
#: With fewer wrong cases than this, more are asked for round them before the search.
_FEW_WRONG = 100
#: Batches of fresh inputs for that, and from which the last test is chosen, with so many for each question.
_MORE_BATCHES, _TEST_BATCHES, _TEST_CASES = 6, 24, 30
#: Black or white has the wrong code if it is this far off, in steps.
_MOST_OF_A_STEP = 0.75


class Prosecution(NamedTuple):
    #: The best account of the answers, and those of its defects that count.
    account: Hypothesis
    convicted: tuple[Part, ...]
    #: All the answers that it went by, with those that it asked for.
    comparison: Comparison
    slip: Slip | None = None


@np.errstate(all="ignore")
def prosecute(defence: Defence, subject: Subject | None = None) -> Prosecution:
    """Without a subject to ask, as for a table, a defect is tested on the rows that there are."""
    comparison, shown, spec = defence.comparison, defence.shown, defence.comparison.spec
    nothing = Prosecution(shown, (), comparison)
    # A matrix may lie within its radius and still have a slip in it.
    has_matrix = any(len(fitted.values) == 9 for fitted in shown.constants)
    if defence.is_complete and shown.precision.leeway != "step" and not has_matrix:
        return nothing

    matters, everything = defence.residual.matters, (*LEGITIMATE, *SUSPECT)
    has_one_answer = comparison.as_written().bounded.all(axis=1)
    if 2 * matters.sum() > has_one_answer.sum() and (slip := adapter_slip(comparison, subject)):
        catalogued = Search(comparison, thorough=False).best(shown, everything, Budget(_LESS_WORK))
        if not comparison.fits(catalogued):
            return nothing._replace(slip=slip)

    search, wrong = defence.search, matters if matters.any() else ~comparison.match(shown).ok
    # Constants that the defence fitted may be standing in for a defect, so they are fitted afresh.
    budget, start = Budget(_WORK if matters.any() else _LESS_WORK), shown._replace(constants=())
    # So may single precision, if there is an account that needs none.
    observed = start.at(defence.start.precision.working)
    if observed.precision != start.precision.working and not matters.any():
        finer = search.descend(observed, everything, budget)
        start = finer if search.score.is_complete(finer) else start
    if not search.is_thorough:  # nothing can be fitted here, so what other cases showed is kept
        start = min(shown, defence.start.at(shown.precision), key=search.score)
    elif subject and 0 < wrong.sum() < _FEW_WRONG:
        start = search.descend(start.at(start.precision.working), everything, budget)
        more = _fresh(subject, comparison.evidence, wrong, _MORE_BATCHES, seed=1)
        search = Search(Comparison(_with_answers(comparison.evidence, subject, more)))
    found = search.best(start, everything, budget)
    account = settled(search.comparison, found)
    if not account.of_standing(spec, *SUSPECT):
        is_better = defence.search.score(account) < defence.search.score(shown) and not defence.is_complete
        return Prosecution(account if is_better else shown, (), search.comparison)

    tested, upheld = _tested(search.comparison, account, defence, subject)
    if len(upheld.parts) < len(account.parts):  # a convention may do what a dropped accusation did
        upheld = search.descend(upheld.at(upheld.precision.working), LEGITIMATE, Budget(_LESS_WORK))
    account = settled(tested, upheld)
    convicted = tuple(
        part for part in account.of_standing(spec, "defect") if _counts(tested, account, part, defence)
    )
    if not convicted and (defence.is_complete or not account.of_standing(spec, *SUSPECT)):
        account = shown
    return Prosecution(account, convicted, tested)


def _tested(
    seen: Comparison, account: Hypothesis, defence: Defence, subject: Subject | None
) -> tuple[Comparison, Hypothesis]:
    """The account less each accusation that inputs which the search did not see do not bear out."""
    whole, unseen = seen, None
    if subject:
        evidence = _with_answers(seen.evidence, subject, _telling_cases(seen, account, subject))
        if len(evidence) > len(seen.evidence):
            whole = Comparison(evidence)
            unseen = Comparison(evidence.take(np.arange(len(evidence)) >= len(seen.evidence)))
    for rewrite in account.rewrites:
        account = _with_best_rival(whole, account, rewrite)
    for part in account.of_standing(seen.spec, *SUSPECT):
        rivals = _defences(defence, account, part)
        holds = is_shown(whole, account, part, *rivals)
        if (
            holds
            and unseen
            and support(unseen, account, part, *rivals).moved.any(axis=1).sum() >= 3 * WITNESSES
        ):
            holds = is_shown(unseen, account, part, *rivals)
        if not holds:
            account = account.without(part)
    # Guesses can prop one another up. If several still leave most of the error, it is another formula.
    guesses = [part for part in account.of_standing(seen.spec, *SUSPECT) if not isinstance(part, str)]
    if len(guesses) > 1:
        left, before = (
            residual_of(whole, each).matters.sum() for each in (account, account.without(*guesses))
        )
        if left > before / 2:
            return whole, account.without(*guesses)
    return whole, account


def _defences(defence: Defence, account: Hypothesis, part: Part) -> list[Hypothesis]:
    """What an accusation must do better than. The odd entry of a matrix is a slip, though the defence could fit it."""
    if isinstance(part, Fitted) and part.published:
        return []
    return [defence.nearest.at(replace(account.precision, roundings=defence.nearest.precision.roundings))]


def _counts(comparison: Comparison, account: Hypothesis, defect: Part, defence: Defence) -> bool:
    """Whether it explains more than binary32 noise, a spare step of a grid, or a guard would.

    Black and white have no spare step: integer code that is sound gives their codes exactly.
    """
    evidence, rest = comparison.evidence, account.without(defect)
    with_it, without, steps = (
        comparison.match(account),
        comparison.match(rest),
        comparison.steps(account.precision),
    )
    ends = np.array([["black" in tags or "white" in tags] for tags in evidence.cases.tags]) & (steps > 0)
    off, moved = (
        distance(each, without.expected, evidence.periods) for each in (evidence.got, with_it.expected)
    )
    if (
        ends & without.bounded & (np.minimum(off, moved) > _MOST_OF_A_STEP * steps) & (with_it.residual == 0)
    ).any():
        return True
    allowed = comparison.match(allowing(evidence, rest))
    beyond = (allowed.residual > 0) & (allowed.gap > SINGLE_NOISE_SHARE * evidence.spans)
    for rival in _defences(defence, account, defect):
        beyond &= comparison.match(rival).gap > allowed.tolerance
    shows = np.asarray((beyond & support(comparison, account, defect).mended).any(axis=1))
    if isinstance(defect, str) or not shows.any():
        return bool(shows.any())
    return not residual_of(Comparison(replace(evidence.take(shows), within=None)), rest).guarded.all()


def _fresh(subject: Subject, evidence: Evidence, centres: Mask, batches: int, seed: int) -> Cases:
    return fresh_cases(subject, evidence.cases, batches, seed, evidence.batch.take(centres))


def _with_answers(evidence: Evidence, subject: Subject, cases: Cases) -> Evidence:
    with suppress(CandidateError):
        return Evidence.joined([evidence, subject.ask(cases)]) if len(cases) else evidence
    return evidence


def _telling_cases(seen: Comparison, account: Hypothesis, subject: Subject) -> Cases:
    """Fresh inputs on which the account differs from itself without a defect, or with a rival in its place."""
    evidence, suspects = seen.evidence, account.of_standing(seen.spec, *SUSPECT)
    centres = np.any([support(seen, account, part).rows for part in suspects], axis=0)
    cases = _fresh(subject, evidence, centres, _TEST_BATCHES, seed=2)
    cases = cases.take(~np.isin(cases.ids, evidence.cases.ids))
    unasked = Comparison(subject.evidence(cases, np.zeros((len(cases), len(evidence.names))), {}))
    others = [account.without(part) for part in suspects]
    others += [rival for rewrite in account.rewrites for _, rival in _rivals(seen, account, rewrite)]
    chosen = np.zeros(len(cases), bool)
    for other in others if len(cases) else []:
        one, two = unasked.as_written(account), unasked.as_written(other)
        gap, has_value = distance(one.expected, two.expected, evidence.periods), np.isfinite(one.expected)
        apart = (gap > CLEARLY * np.maximum(one.tolerance, two.tolerance)) & has_value
        rows = np.flatnonzero((apart | (has_value != np.isfinite(two.expected))).any(axis=1))
        chosen[rows[:: len(rows) // _TEST_CASES + 1]] = True
    return cases.take(chosen)


def _rivals(
    comparison: Comparison, account: Hypothesis, rewrite: Rewrite
) -> Iterator[tuple[Rewrite, Hypothesis]]:
    """A rewrite and each of its rivals, with the account that has it."""
    for rival in (rewrite._replace(rivals=()), *rewrite.rivals):
        other = _swapped(account, rewrite, rival)
        with suppress(SpecError, Conflict):
            comparison.program(other)
            yield rival, other


def _swapped(account: Hypothesis, old: Rewrite, new: Rewrite) -> Hypothesis:
    return account._replace(
        rewrites=tuple(new if rewrite is old else rewrite for rewrite in account.rewrites)
    )


def _with_best_rival(comparison: Comparison, account: Hypothesis, rewrite: Rewrite) -> Hypothesis:
    """Those that still do as well stay its rivals, unless they are one change to a step in other words."""
    misses = {
        rival: int((comparison.match(other).excess > CLEARLY).sum())
        for rival, other in _rivals(comparison, account, rewrite)
    }
    by_place: dict[tuple[str, ...], Rewrite] = {}
    for rival in misses:
        if misses[rival] == min(misses.values()):
            by_place.setdefault(tuple(key for key, _ in rival.terms), rival)
    best, *others = by_place.values()
    return _swapped(account, rewrite, best._replace(rivals=tuple(others)))
