"""Look for the greatest disagreement: in the cases, in a dense pass, and then round the worst so far."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.cases import Cases, within_domain

from ..judge.evidence import Evidence
from ..judge.probes.corners import with_corners
from ..judge.probes.dense import dense_colours, dense_pass
from ..judge.probes.fresh import fresh_cases
from ..judge.probes.shrinker import length, shrunk
from ..judge.probes.subject import named_cases
from ..judge.study import NothingToJudge
from ..judge.thresholds import MIN_CASES
from .pair import BothAnswers, Pair

#: Rounds of closing in, each round the worst few so far.
_ROUNDS, _CENTRES = 3, 4
#: Of a dense pass, so many differing rows are kept, and so many rows are given their bounds at once.
_KEPT, _CHUNK = 200, 8192


class Disagreement(NamedTuple):
    #: How many inputs were compared, and on how many they differ.
    cases: int
    differing: int
    #: Those inputs, or the furthest apart of them.
    answers: BothAnswers
    notes: list[str]


@np.errstate(all="ignore")
def disagreement(pair: Pair, seed: int, examples: int, dense: int, extended: bool) -> Disagreement:
    subject = pair.subjects[0]
    golden = subject.cases()
    known = pair.for_both(with_corners(subject, golden.take(golden.core | extended)))
    if len(known) < MIN_CASES:
        raise NothingToJudge(f"Their declarations leave only {len(known)} cases in common")
    answers, core = pair.ask(known), known.take(known.core)
    for turn in range(_ROUNDS if examples else 0):
        worst = _furthest(pair, answers, _CENTRES)
        fresh = fresh_cases(subject, core, examples, seed + turn * 2**40, answers.original.batch.take(worst))
        answers = _joined(answers, pair.ask(pair.for_both(fresh)))
    rows = pair.differing(answers)
    found = Disagreement(len(rows), int(rows.sum()), answers.take(rows), [])
    if not found.differing and dense:
        found = _densely(pair, found, core, dense, seed)
    if found.differing or extended or not len(others := pair.for_both(golden.take(~golden.core))):
        return found
    return _beyond(pair, found, pair.ask(others))


def _beyond(pair: Pair, found: Disagreement, answers: BothAnswers) -> Disagreement:
    """Beyond the real colours, a clamp that only one has is a difference. Any other is only noted."""
    if not (rows := pair.differing(answers)).any():
        return found
    apart = answers.take(rows)
    if (clamped := pair.is_clamped(apart)).mean() > 1 / 2:
        note = "They differ only beyond the nominal ranges, where one of them clamps"
        return Disagreement(
            found.cases + len(rows), int(clamped.sum()), apart.take(clamped), [*found.notes, note]
        )
    note = (
        f"Beyond the real colours, they differ on {rows.sum()} of {len(rows)} cases; --extended counts those"
    )
    return found._replace(notes=[*found.notes, note])


def _furthest(pair: Pair, answers: BothAnswers, count: int) -> Mask:
    order = np.argsort(-pair.gaps(answers).excess, kind="stable")
    return np.isin(np.arange(len(order)), order[:count])


def _joined(*parts: BothAnswers) -> BothAnswers:
    return BothAnswers(*(Evidence.joined(side) for side in zip(*parts, strict=True)))


def _densely(pair: Pair, found: Disagreement, known: Cases, count: int, seed: int) -> Disagreement:
    one, other = pair.subjects
    batch = other.domain.snapped(dense_colours(one, known, count, seed))
    first = dense_pass(one, batch.take(other.domain.allows(batch)))
    second = dense_pass(other, first.evidence.batch)
    asked = np.arange(len(first.evidence)) < len(second.evidence)
    answers = BothAnswers(pair.common(first.evidence.take(asked)), pair.common(second.evidence))
    # Most of a faithful port's answers are the very same, and need no bound.
    answers = answers.take(np.asarray((answers.original.got != answers.port.got).any(axis=1)))
    apart = np.concatenate([np.zeros(0, bool), *(pair.gaps(each).excess > 1 for each in _chunks(answers))])
    suspects = answers.take(apart & (np.cumsum(apart) <= _KEPT))
    rows = pair.differing(suspects) if apart.any() else apart[:0]
    differing = int(rows.sum()) if apart.sum() <= _KEPT else int(apart.sum() * rows.mean())
    notes = [
        f"The {side}: {each.note}" for side, each in (("original", first), ("port", second)) if each.note
    ]
    return Disagreement(found.cases + int(asked.sum()), differing, _named(suspects.take(rows)), notes)


def _chunks(answers: BothAnswers) -> Iterator[BothAnswers]:
    chunk = np.arange(len(answers.original)) // _CHUNK
    return (answers.take(chunk == each) for each in np.unique(chunk))


def _named(answers: BothAnswers) -> BothAnswers:
    cases, ids = named_cases(answers.original.op, answers.original.batch, "dense"), answers.original.cases.ids
    renamed = dict(zip(ids, cases.ids, strict=True))
    return BothAnswers(
        *(
            replace(
                each,
                cases=cases,
                raised={renamed[key]: text for key, text in each.raised.items() if key in renamed},
            )
            for each in answers
        )
    )


@np.errstate(all="ignore")
def shortest(pair: Pair, answers: BothAnswers) -> BothAnswers:
    """One short input on which they differ plainly."""
    batch, subject = answers.original.batch, pair.subjects[0]

    def sizes(each: BothAnswers) -> Floats:
        gaps = pair.gaps(each)
        return np.asarray(
            np.minimum(np.where(gaps.gap > gaps.allowed, gaps.gap, 0) / each.original.spans, 1).max(axis=1)
        )

    plain = sizes(answers) >= (least := sizes(answers).max() / 20)
    is_usual = np.array([each == subject.settings for each in batch.settings])[batch.group]
    row = min(np.flatnonzero(plain), key=lambda row: length(batch.inputs[row]) + 20 * ~is_usual[row])
    settings = batch.settings[batch.group[row]]

    def asked(inputs: Floats) -> BothAnswers:
        return pair.ask(named_cases(subject.op, Batch.of(batch.params, inputs, settings)))

    def still_differs(inputs: Floats) -> Mask:
        options = Batch.of(batch.params, inputs, settings)
        shown = within_domain(subject.candidate.spec, subject.op, options)
        for each in pair.subjects:
            shown &= each.domain.real(options) & (each.domain.snapped(options).inputs == inputs).all(axis=1)
        if shown.any():
            again = asked(inputs[shown])
            shown[shown] = pair.differing(again) & (sizes(again) >= least)
        return shown

    short = shrunk(batch.inputs[row], still_differs)
    # Unshrunk, it keeps the answers that it was given, which may have needed their batch.
    return (
        answers.take(np.arange(len(batch)) == row)
        if (short == batch.inputs[row]).all()
        else asked(short[None])
    )
