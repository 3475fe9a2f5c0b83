"""The size of a candidate's errors on the standing cases, by which a baseline sees them grow."""

import hashlib

import numpy as np

from colorconform_reference.cases import Cases

from ..judge.assessment import Assessment
from ..judge.precision import Precision
from ..results.records import Excess


def digest_of(cases: Cases) -> str:
    return hashlib.sha256(" ".join(cases.ids).encode()).hexdigest()[:12]


@np.errstate(all="ignore")
def excess_of(assessment: Assessment, golden: Cases) -> dict[str, Excess]:
    """From the equations under its own conventions, beyond what its arithmetic's rounding may cause."""
    evidence, needed = assessment.evidence, assessment.account.precision
    seen = needed if assessment.is_complete and needed.leeway != "step" else evidence.precision
    match = assessment.comparison.match(assessment.due.at(Precision(seen.arithmetic, leeway=seen.leeway)))
    beyond = np.maximum(np.nan_to_num(match.gap - match.tolerance, nan=0, posinf=0, neginf=0), 0)
    is_golden = np.isin(evidence.cases.ids, golden.ids)
    return {
        name: Excess(
            *(float(f"{x:.5g}") for x in (sizes.max(), sizes.mean(), sizes[is_golden].max(initial=0)))
        )
        for name, sizes in zip(evidence.names, beyond.T, strict=True)
        if sizes.any()
    }
