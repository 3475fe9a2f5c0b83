"""How bad a failure is for what people use: 8-bit sRGB colours, under the default parameters."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.sampling import Sampler, halton

from ..candidates.process import CandidateError
from ..results.records import Severity
from .assessment import Assessment
from .comparison import Comparison
from .evidence import Evidence
from .impact import impact_of
from .probes.subject import Subject, unnamed_cases
from .requirements import any_unmet
from .thresholds import FULL_IMPACT, MAJOR_SHARE, MATTERS, VISIBLE

_ORDINARY = 2000


class Harm(NamedTuple):
    severity: Severity
    #: The share of ordinary inputs that are lost, or visibly off.
    affected: float
    #: The largest impact of a failing answer, measured from the candidate's own conventions.
    largest: float


def severity_of(affected: float, largest: float) -> Severity:
    if affected >= MAJOR_SHARE:
        return "major"
    return "corner" if largest >= VISIBLE else "minor" if largest >= MATTERS else "negligible"


@np.errstate(all="ignore")
def harm_of(assessment: Assessment, subject: Subject | None) -> Harm:
    """Without a subject to ask, as for a table, its own rows stand for ordinary inputs."""
    ordinary = assessment.evidence.take(assessment.evidence.typical)
    if subject and len(inputs := ordinary_inputs(subject)):
        with suppress(CandidateError):
            ordinary = subject.ask(unnamed_cases(subject.batch(inputs)))
    everyday = _impacts(assessment, ordinary)
    largest = max(everyday.max(initial=0), _impacts(assessment, assessment.evidence).max(initial=0))
    affected = float((everyday >= VISIBLE).mean())
    return Harm(severity_of(affected, largest), affected, float(largest))


def _impacts(assessment: Assessment, evidence: Evidence) -> Floats:
    """Of the failing answers. A sound one counts for nothing, however coarse it is."""
    failing = assessment.failing if evidence is assessment.evidence else assessment.failing_in(evidence)
    sizes = impact_of(evidence, Comparison(evidence).match(assessment.due))
    return np.where(any_unmet(evidence), FULL_IMPACT, np.where(failing, sizes, 0))


def ordinary_inputs(subject: Subject) -> Floats:
    """An operation that takes no colour, such as a parser or a spectrum's sum, has its own even sample."""
    sampler = Sampler(subject.candidate.spec, subject.op, subject.settings)
    inputs = sampler.from_srgb(np.floor(256 * halton(_ORDINARY, 3)) / 255)
    if inputs is None:
        inputs = sampler.sample(_ORDINARY // 4, start=20_000)
    batch = subject.domain.snapped(subject.batch(inputs))
    return np.asarray(batch.inputs[subject.domain.real(batch)])
