"""Where a standard allows many answers, hold each to what it requires of all of them."""

from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.floats import Values
from colorconform_reference.laws import requirements_of

from .evidence import Evidence


def unmet(evidence: Evidence) -> dict[str, Mask]:
    """By the title of each requirement, the rows that break it. NaN breaks all."""
    required = requirements_of(evidence.spec.original or evidence.spec, evidence.op.name)
    if not required or len(evidence.names) < len(evidence.op.output.names):
        return {}
    answers = evidence.got[:, np.argsort(evidence.columns)]
    values = Values(replace(evidence.batch, inputs=np.hstack([evidence.batch.inputs, answers])))
    return {
        law.title: np.asarray(~(values.table(program.outputs) <= 0).all(axis=1)) for law, program in required
    }


def any_unmet(evidence: Evidence) -> Mask:
    return np.asarray(np.any([np.zeros(len(evidence), bool), *unmet(evidence).values()], axis=0))
