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
        finding.limit = "cancellation in binary64"
    if variants:
        finding.distance = _effect(evidence, variants)
    # A cause is measured only on the cases that are accounted for, or it would be blamed for the rest.
    explained = evidence if explanation.complete else evidence.take(evidence.match(alterations, limit).ok)
    for name in alterations:
        each = spec.alterations[name]
        if name in variants:
            size = _effect(evidence, (name,))
        else:
            rest = tuple(other for other in alterations if other != name)
            size = (
                sizes.deviation(explained, explained.got, explained.match(rest, limit))
                if len(explained)
                else None
            )
        finding.causes.append(
            Cause(kind=each.kind, name=name, title=each.title, about=each.about, fix=each.fix, size=size)
        )
    if limit != "binary64":
        finding.causes += _remainder(evidence, explanation, thorough)

    if verdict == "fail":
        finding.failing = [evidence.cases.ids[row] for row in np.flatnonzero(~match.ok)]
        finding.failures = failures(evidence, variants, match, against)
    if thorough:
        finding.points = sizes.plot_points(evidence, evidence.match(), ~match.ok)
    return finding


def _remainder(evidence: Evidence, explanation: Explanation, thorough: bool) -> list[Cause]:
    """Why the catalogued causes still leave more than binary64's error."""
    alterations, limit, complete = explanation
    match = evidence.match(alterations, limit)
    if limit == "rounding":
        return [
            Cause(
                kind="precision",
                title=f"Outputs are rounded to {evidence.rounding_name}",
                about="Within that rounding they are right.",
            )
        ]
    with np.errstate(over="ignore"):
        if limit == "binary32" and np.array_equal(
            evidence.got.astype(np.float32), evidence.got, equal_nan=True
        ):
            return [
                Cause(
                    kind="precision",
                    title="It computes in single precision",
                    about="Within that precision it is right.",
                )
            ]
    finest = evidence.match(alterations, evidence.finest)
    if complete and (np.where(finest.gap > finest.tolerance, finest.gap, 0) < 1e-11 * evidence.spans).all():
        about = "This is usual when a library stores a colour in another space before it computes."
        return [Cause(kind="precision", title="Rounding noise, under 1e-11 of the range", about=about)]
    if thorough and (found := (None if complete else find_slip(evidence)) or infer(evidence, alterations)):
        return [found]
    if limit == "binary32" and np.quantile(match.excess, 0.75) > 1e-3:
        return [Cause(kind="precision", title="Errors of the size that single precision gives, throughout")]
    left = match if not complete else evidence.match(alterations, "binary32") if limit == "range" else finest
    named = alterations != explanation.without_mistakes(evidence.spec)
    return describe(
        evidence, alterations, left, "inexact" if complete else "remaining" if named else "failing"
    )


def _effect(evidence: Evidence, alterations: Names) -> Deviation | None:
    """How far some variants move the outputs; None if they only leave some undefined."""
    moved, tolerance = evidence.predicted(alterations)
    base = evidence.predicted(())[0]
    moved = np.where(np.isfinite(moved + tolerance), moved, base)
    match = replace(evidence, got=moved).match()
    return None if match.ok.all() else sizes.deviation(evidence, moved, match)
