"""Very many colours in one long batch, for faults that lie between the cases or far down an array."""

from dataclasses import replace
from time import monotonic
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch
from colorconform_reference.cases import Cases
from colorconform_reference.compiler import SOLVE_TURNS, compile_operation

from ...candidates.process import CandidateError
from ..evidence import Evidence
from .subject import Subject, unnamed_cases

#: Smaller counts, for a candidate that has named none and would need more than this many seconds.
FEWER, PATIENCE_SECONDS = (10_000, 1000), 6
#: A request holds no more numbers than this, which limits a batch of spectra.
MAX_NUMBERS = 1_200_000
#: Nor may the reference need more steps than this for it.
MAX_STEPS = 120_000_000
#: Strings are written and parsed one by one, and have few forms.
MAX_STRINGS = 5000
#: Rows in a request, for timing a candidate and for one that cannot take a long batch.
SHORT = 1000


class DensePass(NamedTuple):
    evidence: Evidence
    #: Why it was not as long as usual, or not in one batch.
    note: str = ""
    #: The count to declare, if it was chosen by the candidate's speed.
    to_declare: int = 0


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
    count = min(count, _most(subject))
    random, made = np.random.RandomState([seed % 2**32, seed >> 32, 1]), np.empty((0, ends.shape[1]))
    for _ in range(8):
        size = count - len(made) + count // 8 + 16
        one, other = (each[random.randint(len(each), size=size)] for each in (starts, ends))
        share = random.random_sample((size, 1))
        batch = subject.domain.snapped(Batch.of(subject.op.params, one + share * (other - one), settings))
        if len(made := np.vstack([made, batch.inputs[subject.domain.real(batch)]])) >= count:
            break
    return Batch.of(subject.op.params, made[:count], settings)


def dense_pass(subject: Subject, batch: Batch, is_fixed: bool) -> DensePass:
    """Unless its count `is_fixed`, a slow candidate is given fewer, and that is said."""
    candidate, first = subject.candidate, _part(batch, 0, SHORT // 5)
    seconds = min(_timed(subject, first) for _ in range(2)) / max(len(first), 1)
    note, to_declare = "", 0
    if not is_fixed and seconds * len(batch) > PATIENCE_SECONDS:
        to_declare = next((each for each in FEWER if seconds * each <= PATIENCE_SECONDS), len(first))
        note = f"It is slow, so the dense pass had {to_declare:,} colours. Declare that, and no machine's speed can change it"
        batch = _part(batch, 0, to_declare)
    try:
        with candidate.in_one_attempt(candidate.timeout + 3 * seconds * len(batch)):
            return DensePass(subject.ask(unnamed_cases(batch), packed=True), note, to_declare)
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
    return DensePass(subject.evidence(unnamed_cases(batch), got, raised), note, to_declare)


def _part(batch: Batch, start: int, stop: int) -> Batch:
    return replace(batch, inputs=batch.inputs[start:stop], group=batch.group[start:stop])


def _timed(subject: Subject, batch: Batch) -> float:
    began = monotonic()
    subject.ask(unnamed_cases(batch), packed=True)
    return monotonic() - began
