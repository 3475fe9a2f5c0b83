"""Very many colours in one long batch, for faults that lie between the cases or far down an array."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import monotonic
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colorconform_reference.batch import Batch
from colorconform_reference.cache import remembered
from colorconform_reference.cases import Cases
from colorconform_reference.compiler import SOLVE_TURNS, compile_operation

from ...candidates.process import CandidateError
from ..evidence import Evidence
from .subject import Subject, unnamed_cases

#: A request holds no more numbers than this, which limits a batch of spectra.
MAX_NUMBERS = 1_200_000
#: Nor may the reference need more steps than this for it.
MAX_STEPS = 120_000_000
#: Strings are written and parsed one by one, and have few forms.
MAX_STRINGS = 5000
#: Rows in a request, for timing a candidate and for one that cannot take a long batch.
SHORT = 1000
#: It may take this many times longer than its speed promised, and the user is told of a wait over so many seconds.
_PATIENCE, _LONG_SECONDS = 5, 6


class DensePass(NamedTuple):
    evidence: Evidence
    #: Why it was not in one batch.
    note: str = ""


def _most(subject: Subject) -> int:
    op, nodes = subject.op, compile_operation(subject.candidate.spec, subject.op.name).nodes
    if op.text:
        return MAX_STRINGS
    steps = sum(SOLVE_TURNS if node.unknowns else 1 for node in nodes if node.varies == 2)
    return min(
        MAX_NUMBERS // max(len(op.input.channels), len(op.output.channels)), MAX_STEPS // max(steps, 1)
    )


def dense_colours(subject: Subject, known: Cases, count: int, seed: int) -> Batch:
    """Points on the lines between ordinary cases, which fill the space far more cheaply than sampling it."""
    rows = known.batch.usual & known.core
    ordinary = rows & np.array([tags == ("sample",) for tags in known.tags])
    ends, settings = known.batch.inputs[rows], known.batch.usual_settings
    starts = known.batch.inputs[ordinary] if ordinary.any() else ends
    spec, count = subject.candidate.spec, min(count, _most(subject))
    random, made = np.random.RandomState([seed % 2**32, seed >> 32, 1]), np.empty((0, ends.shape[1]))
    for turn in range(8):
        size = count - len(made) + count // 8 + 16
        one, other = (each.take(random.randint(len(each), size=size), axis=0) for each in (starts, ends))
        share = random.random_sample((size, 1))
        batch = subject.domain.snapped(Batch.of(subject.op.params, one + share * (other - one), settings))
        # The colours are quick to make again, and large. Which of them are real is neither.
        key = "dense", *subject.key, starts, ends, settings, count, seed, turn
        real = np.unpackbits(remembered(spec, key, partial(_real_bits, subject, batch)), count=size)
        if len(made := np.vstack([made, batch.inputs.compress(real, axis=0)])) >= count:
            break
    return Batch.of(subject.op.params, made[:count], settings)


def _real_bits(subject: Subject, batch: Batch) -> NDArray[np.uint8]:
    return np.packbits(subject.domain.real(batch))


def dense_pass(subject: Subject, batch: Batch, tell: Callable[[str], None] = lambda word: None) -> DensePass:
    """The candidate is timed only to know how long to wait for it. A slow one is asked just the same."""
    candidate, first = subject.candidate, _part(batch, 0, SHORT // 5)
    seconds = _timed(subject, first) / max(len(first), 1) * len(batch)
    if seconds > _LONG_SECONDS:
        tell(f"about {seconds:.0f} s for the dense pass of {subject.op.name}; --dense N shortens it")
    try:
        with candidate.in_one_attempt(candidate.timeout + _PATIENCE * seconds):
            return DensePass(subject.ask(unnamed_cases(batch)))
    except CandidateError as error:
        parts = [
            subject.ask(unnamed_cases(_part(batch, at, at + SHORT))) for at in range(0, len(batch), SHORT)
        ]
        note = f"It takes {SHORT:,} rows in a request, but given {len(batch):,} {str(error).splitlines()[0]}"
    raised = {
        str(turn * SHORT + int(row)): text
        for turn, part in enumerate(parts)
        for row, text in part.raised.items()
    }
    got = np.vstack([part.got for part in parts])
    return DensePass(subject.evidence(unnamed_cases(batch), got, raised), note)


def _part(batch: Batch, start: int, stop: int) -> Batch:
    return replace(batch, inputs=batch.inputs[start:stop], group=batch.group[start:stop])


def _timed(subject: Subject, batch: Batch) -> float:
    began = monotonic()
    subject.ask(unnamed_cases(batch))
    return monotonic() - began
