"""Judge mutants of the bundled library, whose faults are not written in the spec's own terms."""

from functools import partial
from random import Random
from time import perf_counter

import numpy as np

import colorconform_numpy
from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.golden import periods
from colorconform_spec.model import Operation

from .claims import unseen_cases
from .hosting import Port
from .mutating import Mutation, call, lines_run, mutated_library, mutations
from .ports import OPERATIONS
from .verdicts import Outcome, judged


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
        apart = (distance(first, second, periods(op)) > 1e-3 * spans) & (
            np.isfinite(first) | np.isfinite(second)
        )
        return bool(apart.any(axis=1).sum() >= 5 and np.isfinite(first).all(axis=1).mean() > 1 / 2)

    for each in random.sample(options, min(len(options), 40)):
        try:
            alone = [[], chosen, [each]] if chosen else [[]]
            if len(chosen) < count and all(differ([*chosen, each], rest) for rest in alone):
                chosen.append(each)
        except Exception:  # most mutants of a shape or an index do not run
            continue
    return chosen if len(chosen) == count else []


def trial(seed: int) -> Outcome | None:
    """One seed in four has two faults. Seeds go through the operations in turn."""
    op, count = OPERATIONS[seed % len(OPERATIONS)], 1 + (seed % 4 == 0)
    if not (faults := _faults(op, Random(seed), count, unseen_cases(op, {}).batch)):
        return None
    mutant, began = _port(op, faults), perf_counter()

    def port(inputs: Floats, settings: Settings) -> Floats:
        try:
            return mutant(inputs, settings)
        except Exception:
            return np.full((len(inputs), len(op.output.channels)), np.nan)

    verdict, claims = judged(op.name, port)
    truth, notes = f"faulty: {'one slip' if count == 1 else 'two slips'}", tuple(each.text for each in faults)
    return Outcome(seed, op.name, truth, verdict, notes, claims, perf_counter() - began)
