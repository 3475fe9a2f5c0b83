"""Turn an explanation into a finding: the verdict, its causes, its size and its failing cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..results import Cause, Deviation, Finding, Verdict
from . import sizes
from .evidence import Evidence, Names
from .failures import failures
from .inference import infer
from .patterns import describe
from .search import Explanation
from .slips import find_slip

_PRECISION = {
    "binary32": ("As accurate as binary32 arithmetic allows", "Expected of code that computes or stores single-precision floats."),
    "rounding": ("Outputs are rounded to {}", "Within that rounding they are right."),
}


def verdict_of(evidence: Evidence, explanation: Explanation) -> Verdict:
    kinds = {evidence.spec.alterations[name].kind for name in explanation.alterations}
    if not explanation.complete or kinds & {"mistake", "erratum"}:
        return "fail"
    if explanation.limit != "binary64" or "approximation" in kinds:
        return "approximate"
    return "convention" if kinds else "exact"


def judge(evidence: Evidence, explanation: Explanation, against: Sequence[str] = (), thorough: bool = True) -> Finding:
    """`against` names the candidate in commands. Unless `thorough`, nothing is inferred or plotted."""
    spec, (alterations, limit, complete) = evidence.spec, explanation
    verdict, legitimate = verdict_of(evidence, explanation), explanation.without_mistakes(spec)
    variants = tuple(name for name in alterations if spec.alterations[name].kind == "variant")
    match = evidence.match(legitimate, limit)
    finding = Finding(
        verdict=verdict,
        variants=list(variants),
        mistakes=[name for name in alterations if name not in legitimate],
        cases=len(evidence),
        error=sizes.deviation(evidence, evidence.got, match if variants == legitimate else evidence.match(variants, limit)),
    )
    if verdict == "exact":
        return finding
    if limit != "binary64":
        finding.limit = evidence.limit_name(limit)
    elif variants != legitimate:
        finding.limit = "cancellation in binary64"
    if variants:
        finding.distance = _effect(evidence, variants)
    for name in alterations:
        each = spec.alterations[name]
        if name in variants:
            size = _effect(evidence, (name,))
        else:
            size = sizes.deviation(evidence, evidence.got, evidence.match(tuple(other for other in alterations if other != name), limit))
        finding.causes.append(Cause(kind=each.kind, name=name, title=each.title, about=each.about, fix=each.fix, size=size))
    if complete and limit in _PRECISION:
        title, about = _PRECISION[limit]
        finding.causes.append(Cause(kind="precision", title=title.format(finding.limit), about=about))

    # An error the size of binary32's may yet be one constant, rounded.
    if thorough and limit not in ("binary64", "rounding"):
        if found := (None if complete else find_slip(evidence)) or infer(evidence, alterations):
            finding.causes = [*(cause for cause in finding.causes if cause.kind != "precision"), found]
    if limit == "range" and not any(cause.kind in ("slip", "inferred") for cause in finding.causes):
        left = evidence.match(alterations, "binary32" if complete else limit)
        finding.causes += describe(evidence, alterations, left, "failing" if not complete else "inexact")

    if verdict == "fail":
        finding.failing = [evidence.cases.ids[row] for row in np.flatnonzero(~match.ok)]
        finding.failures = failures(evidence, variants, match, against)
    if thorough:
        finding.points = sizes.plot_points(evidence, evidence.match(), ~match.ok)
    return finding


def _effect(evidence: Evidence, alterations: Names) -> Deviation:
    """How far some variants move the outputs."""
    moved = evidence.values.table(evidence.program(alterations).outputs)[:, evidence.columns]
    base = evidence.values.table(evidence.program().outputs)[:, evidence.columns]
    moved = np.where(np.isfinite(moved), moved, base)
    return sizes.deviation(evidence, moved, replace(evidence, got=moved).match())
