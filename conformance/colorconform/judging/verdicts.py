"""Turn an explanation into a finding: the verdict, its causes, its size and its failing cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..results import Cause, Deviation, Finding, Verdict
from . import sizes
from .evidence import Evidence, Names
from .failures import failures
from .remainder import remainder
from .search import Explanation, without


def verdict_of(evidence: Evidence, explanation: Explanation) -> Verdict:
    kinds = {evidence.spec.alterations[name].kind for name in explanation.alterations}
    if not explanation.complete or kinds & {"mistake", "erratum"}:
        return "fail"
    if explanation.limit != "binary64" or "approximation" in kinds:
        return "approximate"
    return "convention" if kinds else "exact"


def judge(
    evidence: Evidence, explanation: Explanation, against: Sequence[str] = (), thorough: bool = True
) -> Finding:
    """`against` names the candidate in commands. Unless `thorough`, nothing is inferred or plotted."""
    spec, (alterations, limit, _) = evidence.spec, explanation
    verdict, legitimate = verdict_of(evidence, explanation), explanation.without_mistakes(spec)
    variants = tuple(name for name in alterations if spec.alterations[name].kind == "variant")
    match = evidence.match(legitimate, limit)
    finding = Finding(
        verdict=verdict,
        variants=list(variants),
        mistakes=[name for name in alterations if name not in legitimate],
        cases=len(evidence),
        error=sizes.deviation(
            evidence, evidence.got, match if variants == legitimate else evidence.match(variants, limit)
        ),
    )
    if verdict == "exact":
        return finding
    if limit != "binary64":
        finding.limit = evidence.limit_name(limit)
    elif variants != legitimate:
        finding.limit = "the binary64 bound of its shortcut"
    if variants:
        finding.distance = _effect(evidence, variants)
    # A cause is measured only on the cases that are accounted for, or it would be blamed for the rest.
    explained = evidence if explanation.complete else evidence.take(evidence.match(alterations, limit).ok)
    for name in alterations:
        each = spec.alterations[name]
        if name in variants:
            size = _effect(evidence, (name,))
        else:
            rest = without(alterations, name)
            size = (
                sizes.deviation(explained, explained.got, explained.match(rest, limit))
                if len(explained)
                else None
            )
        finding.causes.append(
            Cause(kind=each.kind, name=name, title=each.title, about=each.about, fix=each.fix, size=size)
        )
    if limit != "binary64":
        finding.causes += remainder(evidence, explanation, thorough)

    if verdict == "fail":
        finding.failing = [evidence.cases.ids[row] for row in np.flatnonzero(~match.ok)]
        finding.failures = failures(evidence, variants, match, against)
    if thorough:
        finding.points = sizes.plot_points(evidence, evidence.match(), ~match.ok)
    return finding


def _effect(evidence: Evidence, alterations: Names) -> Deviation | None:
    """How far some variants move the outputs; None if they only leave some undefined."""
    moved, tolerance = evidence.predicted(alterations)
    base = evidence.predicted(())[0]
    moved = np.where(np.isfinite(moved + tolerance), moved, base)
    match = replace(evidence, got=moved).match()
    return None if match.ok.all() else sizes.deviation(evidence, moved, match)
