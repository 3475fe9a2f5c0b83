"""Diagnose mutants of the bundled library, and score what is said by running the mutant itself.

A stated cause is a claim about every input, so it is held to inputs that the diagnosis never saw.
"""

from functools import partial
from random import Random
from time import perf_counter
from typing import Literal, NamedTuple

import numpy as np

import colorconform_numpy
from colorconform.examining import study
from colorconform.explaining.adapters import adapter_slip
from colorconform.explaining.diagnosis import Account, Tie, bench_for
from colorconform.explaining.leftovers import Leftover, left_over
from colorconform.explaining.limits import BUDGET, LOCATING_CASES
from colorconform.explaining.locating import accounts_for
from colorconform.findings import account_of
from colorconform.judging.classifying import assess
from colorconform.judging.work import Budget
from colorconform.observing.subject import observe, unnamed_cases
from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.cases import Cases, joined, parameter_settings
from colorconform_reference.floats import Values
from colorconform_reference.golden import periods
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Operation

from .hosting import InProcess, Port
from .mutating import Mutation, call, lines_run, mutated_library, mutations
from .ports import OPERATIONS, SPEC

Score = Literal["right", "localised", "outputs", "partly", "wrong", "none", "not failed"]
#: A claim is wrong if it is false of more than this share of the unseen cases that it speaks of.
FALSE_SHARE = 0.1


class Trial(NamedTuple):
    seed: int
    operation: str
    faults: tuple[str, ...]
    score: Score
    #: How many causes and places were stated, and how many of them are wrong.
    stated: int
    wrong: int
    said: tuple[str, ...]
    seconds: float


def _unseen(op: Operation) -> Cases:
    parts = []
    for turn, settings in enumerate(parameter_settings(op, {})):
        inputs = Sampler(SPEC, op, settings).sample(25 if turn else 500, start=90_000)
        parts.append(unnamed_cases(Batch.of(op.params, inputs, settings)))
    return joined(parts)


def _answers(port: Port, batch: Batch) -> Floats:
    with np.errstate(all="ignore"):
        return np.vstack(
            [port(batch.inputs[batch.group == index], each) for index, each in enumerate(batch.settings)]
        )


def _port(op: Operation, chosen: list[Mutation]) -> Port:
    return partial(call, mutated_library(chosen) if chosen else colorconform_numpy, op)


def _faults(op: Operation, random: Random, count: int, unseen: Batch) -> list[Mutation]:
    """Each changes some answers plainly, in the company of the others, and none stops the code or loses every answer."""
    options, chosen = mutations(lines_run(op, unseen.inputs[:50]), random), list[Mutation]()
    spans = np.array([each.high - each.low for each in op.output.channels])

    def differ(one: list[Mutation], other: list[Mutation]) -> bool:
        first, second = (_answers(_port(op, each), unseen) for each in (one, other))
        apart = (distance(first, second, periods(op)) > 1e-7 * spans) & (
            np.isfinite(first) | np.isfinite(second)
        )
        return bool(apart.any(axis=1).sum() >= 5 and np.isfinite(first).all(axis=1).mean() > 1 / 2)

    for each in random.sample(options, min(len(options), 40)):
        try:
            if len(chosen) < count and all(
                differ([*chosen, each], rest) for rest in (chosen, *[[each]] * len(chosen), [])
            ):
                chosen.append(each)
        except Exception:  # most mutants of a shape or an index do not run
            continue
    return chosen if len(chosen) == count else []


def trial(seed: int) -> Trial | None:
    """Even seeds have one fault and odd seeds two. Seeds go through the operations in turn."""
    ops = OPERATIONS
    op = ops[seed // 2 % len(ops)]
    unseen = _unseen(op)
    if not (faults := _faults(op, Random(seed), 1 + seed % 2, unseen.batch)):
        return None
    mutant, texts = _port(op, faults), tuple(each.text for each in faults)

    def port(inputs: Floats, settings: Settings) -> Floats:
        try:
            return mutant(inputs, settings)
        except Exception:
            return np.full((len(inputs), len(op.output.channels)), np.nan)

    with np.errstate(all="ignore"):
        subject, _, assessment = study(observe(InProcess(op.name, port), op))
        if assessment.judgement.verdict != "fail":
            return Trial(seed, op.name, texts, "not failed", 0, 0, (assessment.judgement.verdict,), 0)
        began = perf_counter()
        if slip := adapter_slip(assessment):
            seconds, again = perf_counter() - began, adapter_slip(assess(subject.ask(unseen), thorough=False))
            is_false = again is None or again.title != slip.title
            return Trial(
                seed, op.name, texts, "wrong" if is_false else "right", 1, is_false, (slip.title,), seconds
            )
        account = account_of(assessment, subject)
        places = [each for each in left_over(account, True) if _says_where(account, each)]
        seconds, held = perf_counter() - began, account.on(subject.ask(subject.domain.fitted(unseen)))
        false = [_is_false(held, part) for part in account.accusations] + [
            _is_misplaced(held, each) for each in places
        ]
        all_of_it = bool(account.accusations) and held.wrong_rows.mean() < 0.01
    said = (
        *(each if isinstance(each, str) else each[0].title for each in account.accusations),
        *(f"{each.cause.title}. {each.cause.about[:90]}" for each in places),
    )
    outcomes: dict[Score, object] = {
        "wrong": any(false),
        "right": all_of_it,
        "localised": any(each.region or each.step for each in places),
        "partly": account.accusations,
        "outputs": places,
        "none": True,
    }
    score = next(name for name, holds in outcomes.items() if holds)
    return Trial(seed, op.name, texts, score, len(false), sum(false), said, seconds)


def _says_where(account: Account, left: Leftover) -> bool:
    return bool(left.region or left.step or not left.outputs.any(axis=0).all())


def _is_false(held: Account, part: Tie | str) -> bool:
    """A cause is false if the answers that it bears on are mostly not the ones that it predicts."""
    gained, refuting = (int(each.sum()) for each in held.record_of(part))
    alone = len(held.accusations) == 1 and held.identity.complete
    return refuting > (FALSE_SHARE if alone else 1 / 2) * (gained + refuting)


def _is_misplaced(held: Account, left: Leftover) -> bool:
    evidence, (reading, _, _) = held.evidence, held.identity
    wrong = held.wrong
    if left.only_mattering:
        wrong = wrong & (held.comparison.match(reading, evidence.precision.near).excess > 10)
    lost = ~np.isfinite(evidence.got)
    is_about_lost = any(word in left.cause.title for word in ("NaN", "infinite", "not finite", "raises"))
    wrong = wrong & (lost if is_about_lost else ~lost.any(axis=1, keepdims=True))
    if not (rows := wrong.any(axis=1)).any():
        return False
    outside = wrong[:, ~left.outputs.any(axis=0)].any(axis=1)
    if left.region:
        outside |= rows & ~left.region.holds(Values(evidence.batch))
    if left.step and not accounts_for(
        bench_for(held, Budget(BUDGET), LOCATING_CASES), left.step, 1 - FALSE_SHARE
    ):
        return True
    return bool(outside.sum() > FALSE_SHARE * rows.sum())
