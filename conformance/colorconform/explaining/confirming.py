"""Put an account to the test of fresh inputs, chosen to tell each cause from its rivals."""

from collections.abc import Iterator

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.compiler import Conflict
from colorconform_spec.errors import SpecError

from ..candidates.process import CandidateError
from ..judging.classifying import errors_under
from ..judging.evidence import Evidence
from ..observing.fresh import fresh_cases
from ..observing.subject import Subject
from .changes import Change
from .diagnosis import Account, Tie, only_what_is_shown
from .limits import FRESH_BATCHES, MAX_RIVALS, TEST_BATCHES, TEST_CASES

#: Ties can run to dozens, nearly all of them one change written in several ways.
_MAX_TESTED = 8


def with_fresh_cases(account: Account, subject: Subject) -> Account:
    """More answers round the wrong ones, so that a rare fault has enough to go by."""
    evidence, matter = account.evidence, errors_under(account.comparison, account.identity.reading).matter
    wrong = matter if matter.any() else account.wrong_rows
    try:
        more = subject.ask(fresh_cases(subject, evidence.cases, FRESH_BATCHES, 1, evidence.batch.take(wrong)))
    except CandidateError:
        return account
    return Account.of(Evidence.joined([evidence, more]), account.identity.reading, account.ties)


def confirmed(account: Account, subject: Subject | None) -> Account:
    """Without a subject, as for a table, the rivals are weighed on the rows that there are."""
    accusing = account.accusations
    if subject and accusing:
        account = _with_telling_cases(account, subject, accusing)
    for position in range(len(account.ties)):
        scored = [
            (_misses(rival), index, rival.ties[position][0])
            for index, rival in enumerate(_rivals(account, position))
        ]
        standing = tuple(change for misses, _, change in sorted(scored) if misses == min(scored)[0])
        ties = (*account.ties[:position], _distinct(standing), *account.ties[position + 1 :])
        account = Account.of(account.evidence, account.identity.reading, ties)
    return only_what_is_shown(account)


def _with_telling_cases(account: Account, subject: Subject, accusing: list[Tie | str]) -> Account:
    evidence = account.evidence
    shown = np.any([account.record_of(part)[0] for part in accusing], axis=0)
    cases = fresh_cases(subject, evidence.cases, TEST_BATCHES, 2, evidence.batch.take(shown))
    unasked = account.on(subject.evidence(cases, np.zeros((len(cases), len(evidence.names))), {}))
    others = [unasked.without(part) for part in accusing]
    others += [rival for position in range(len(account.ties)) for rival in _rivals(unasked, position)]
    chosen = np.zeros(len(cases), bool)
    for other in others:
        rows = np.flatnonzero(unasked.differs_from(other).any(axis=1))
        chosen[rows[:: len(rows) // TEST_CASES + 1]] = True
    try:
        more = subject.ask(cases.take(chosen))
    except CandidateError:
        return account
    return Account.of(Evidence.joined([evidence, more]), account.identity.reading, account.ties)


def _rivals(account: Account, position: int) -> Iterator[Account]:
    """The account with each change of one tie in turn."""
    for change in account.ties[position][:_MAX_TESTED]:
        rival = account.with_ties((*account.ties[:position], (change,), *account.ties[position + 1 :]))
        try:
            rival.comparison.program(rival.identity.reading)
        except (SpecError, Conflict, RecursionError):
            continue
        yield rival


def _misses(account: Account) -> int:
    wrong: Mask = account.wrong
    return int(wrong.sum())


def _distinct(changes: tuple[Change, ...]) -> Tie:
    """Two changes to one step that nothing tells apart are one change, written in two ways."""
    by_place = {tuple(each.rewrites): each for each in reversed(changes)}
    return tuple(each for each in changes if each in by_place.values())[: 1 + MAX_RIVALS]
