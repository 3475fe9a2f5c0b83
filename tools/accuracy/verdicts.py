"""Judge generated ports, and set each verdict beside the truth."""

from typing import NamedTuple

import numpy as np

from colorconform.examining import Examiner
from colorconform.judging.evidence import Evidence
from colorconform.judging.impact import impacts
from colorconform.judging.thresholds import MATTERS
from colorconform.observing.subject import unnamed_cases
from colorconform_reference.batch import Batch
from colorconform_reference.bounds import BINARY32, BINARY64, Errors, distance
from colorconform_reference.cases import parameter_settings
from colorconform_reference.floats import Values
from colorconform_reference.golden import periods
from colorconform_reference.sampling import Sampler

from .hosting import InProcess
from .ports import SPEC, Recipe, recipes

#: A fault can be told apart if it moves this many answers by this many times all that rounding could.
TOLD_CASES, TOLD_FACTOR = 3, 10
#: The colours in each dense pass: a twentieth of a real check's, to keep the measure within minutes.
DENSE = 5000
_COARSE = {"coarse input", "coarse output", "guard"}


class Trial(NamedTuple):
    seed: int
    operation: str
    truth: str
    verdict: str
    notes: tuple[str, ...]

    @property
    def is_wrong(self) -> bool:
        if self.truth.startswith("legitimate"):
            return self.verdict in ("fail", "unchecked")
        return self.truth.startswith("faulty") and self.verdict != "fail"


def trial(seed: int) -> Trial:
    sound, faulty = recipes(seed)
    port = faulty or sound
    verdict = Examiner(InProcess(port.op.name, port, port.declared), 0, 12, (), dense=DENSE).verdict(
        port.op.name
    )
    return Trial(seed, port.op.name, _truth(sound, faulty), verdict, port.notes)


def _truth(sound: Recipe, faulty: Recipe | None) -> str:
    if faulty is None:
        kinds = sorted(set(sound.kinds))
        return f"legitimate: {kinds[0] if len(kinds) == 1 else 'coarse, combined' if _COARSE & {*kinds} else 'combined'}"
    faults = faulty.kinds[len(sound.kinds) :]
    told, matters = _difference(sound, faulty)
    if not told:
        return "other: a fault that its answers do not show"
    if not matters and "wrong form" in faults:
        return "other: a wrong form, too small to matter"
    beside = " in a coarse port" if _COARSE & {*sound.kinds} else " beside conventions" if sound.kinds else ""
    return f"faulty: {faults[0] if len(faults) == 1 else 'two faults'}{beside}"


def _difference(sound: Recipe, faulty: Recipe) -> tuple[bool, bool]:
    """Whether the two ports can be told apart, and whether by enough to matter, on colours that the judge is not given."""
    op, told, matters = sound.op, 0, False
    for turn, settings in enumerate(parameter_settings(op, {"white": sound.white} if sound.white else {})):
        inputs = Sampler(SPEC, op, settings).sample(30 if turn else 600, start=70_000)
        batch = Batch.of(op.params, sound.taken(inputs), settings)
        with np.errstate(all="ignore"):
            right, wrong = sound(inputs, settings), faulty(inputs, settings)
            bound = Errors(Values(batch), BINARY32 if sound.relative else BINARY64).table(
                sound.program.outputs
            )
            gap = distance(wrong, right, periods(op))
            apart = (gap > TOLD_FACTOR * (bound + sound.step + sound.relative * np.abs(right))) & np.isfinite(
                right + bound
            )
            if (rows := np.asarray(apart.any(axis=1))).any():
                evidence = Evidence(SPEC, op, unnamed_cases(batch), op.output.names, wrong).take(rows)
                matters |= bool(
                    impacts(evidence, np.where(apart, wrong, right)[rows], right[rows]).max() > 2 * MATTERS
                )
        told += int(rows.sum())
    return told >= TOLD_CASES, matters
