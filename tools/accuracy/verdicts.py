"""Judge generated ports, and set each verdict and each cause beside the truth."""

from contextlib import suppress
from dataclasses import replace
from time import perf_counter
from typing import NamedTuple

import numpy as np

from colorconform.judge.evidence import Evidence
from colorconform.judge.impact import impacts
from colorconform.judge.probes.subject import unnamed_cases
from colorconform.judge.thresholds import MATTERS
from colorconform_reference.batch import Batch
from colorconform_reference.bounds import BINARY32, Errors, distance
from colorconform_reference.cases import parameter_settings
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_reference.floats import Values
from colorconform_reference.golden import periods
from colorconform_reference.sampling import Sampler
from colorconform_spec import SpecError

from .claims import Claims, claims_of
from .hosting import Port, examiner_of
from .ports import SPEC, Recipe, recipes

#: A fault shows if it moves this many answers by this many times all that rounding could.
TOLD_CASES, TOLD_FACTOR = 3, 10
#: These are faults by definition, at any size that shows. Any other must also matter.
_BY_DEFINITION = {"catalogued mistake", "typo", "integer off by one", "wrong measurement"}
COARSE = {
    "coarse input",
    "coarse output",
    "guard",
    "rounding within",
    "rounded alpha",
    "fixed point",
    "lookup table",
}


class Outcome(NamedTuple):
    seed: int
    operation: str
    #: "legitimate", "faulty" or "other", a colon, and the kind.
    truth: str
    verdict: str
    notes: tuple[str, ...]
    claims: Claims
    seconds: float

    @property
    def is_wrong(self) -> bool:
        if self.truth.startswith("legitimate"):
            return self.verdict in ("fail", "unchecked")
        return self.truth.startswith("faulty") and self.verdict != "fail"


def judged(operation: str, port: Port, declared: dict[str, object] | None = None) -> tuple[str, Claims]:
    examiner, op = examiner_of(operation, port, declared), SPEC.operations[operation]
    try:
        assessment = examiner.assessed(op)[0]
    except Exception:  # as in a real check, where a fault of the suite leaves the operation unchecked
        return "unchecked", Claims()
    if assessment.verdict != "fail":
        return assessment.verdict, Claims()
    return "fail", claims_of(assessment, examiner.study_of(op).subject)


def trial(seed: int) -> Outcome:
    sound, faulty = recipes(seed)
    port, began = faulty or sound, perf_counter()
    verdict, claims = judged(port.op.name, port, port.declared)
    seconds = perf_counter() - began
    return Outcome(seed, port.op.name, truth_of(sound, faulty), verdict, port.notes, claims, seconds)


def truth_of(sound: Recipe, faulty: Recipe | None) -> str:
    if faulty is None:
        kinds = sorted(set(sound.kinds)) or ["normative"]
        return f"legitimate: {kinds[0] if len(kinds) == 1 else 'combined'}"
    faults = faulty.kinds[len(sound.kinds) :]
    shows, matters = _difference(sound, faulty)
    if not shows:
        return "other: a fault that its answers do not show"
    variants = (name for name in alterations_of(SPEC, sound.op.name) if not SPEC.alterations[name].is_wrong)
    if len(faults) == 1 and any(_is_like(sound, name, faulty) for name in variants):
        return "other: a slip that makes a published convention"
    if not matters and not {*faults} <= _BY_DEFINITION:
        return "other: a wrong form, too small to matter"
    return f"faulty: {faults[0] if len(faults) == 1 else 'two faults'}"


def _is_like(sound: Recipe, variant: str, faulty: Recipe) -> bool:
    other = replace(sound, alterations=(*sound.alterations, variant))
    with suppress(Conflict, SpecError):
        return faulty.spec is not SPEC and not _difference(other, faulty, samples=60)[0]
    return False


@np.errstate(all="ignore")
def _difference(sound: Recipe, faulty: Recipe, samples: int = 600) -> tuple[bool, bool]:
    """Whether the two ports can be told apart, and whether by enough to matter, on colours that the judge is not given."""
    op, told, matters = sound.op, 0, False
    for turn, settings in enumerate(parameter_settings(op, {"white": sound.white} if sound.white else {})):
        inputs = Sampler(SPEC, op, settings).sample(30 if turn else min(op.cases, samples), start=70_000)
        values = Values(batch := Batch.of(op.params, sound.taken(inputs), settings))
        right, wrong = sound(inputs, settings), faulty(inputs, settings)
        bound = Errors(values, BINARY32).table(sound.program.outputs)
        if sound.rounded or sound.cells:  # what that does to the answers is measured
            own = distance(right, values.table(sound.program.outputs), periods(op))
            bound = bound + np.quantile(np.nan_to_num(own, posinf=0), 0.9, axis=0) + own
        gap = distance(wrong, right, periods(op))
        apart = gap > TOLD_FACTOR * (bound + sound.step + sound.relative * np.abs(right))
        apart &= np.isfinite(right + bound)
        if (rows := np.asarray(apart.any(axis=1))).any():
            evidence = Evidence(SPEC, op, unnamed_cases(batch), op.output.names, wrong).take(rows)
            matters |= bool(
                impacts(evidence, np.where(apart, wrong, right)[rows], right[rows]).max() > 2 * MATTERS
            )
        told += int(rows.sum())
    return told >= TOLD_CASES, matters
