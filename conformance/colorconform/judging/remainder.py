"""Why the catalogued causes still leave more than binary64's error."""

from dataclasses import replace

import numpy as np

from ..results import Cause
from .evidence import Evidence, Limit, Names
from .inference import infer
from .patterns import describe
from .search import Explanation
from .slips import find_slip


def remainder(evidence: Evidence, explanation: Explanation, thorough: bool) -> list[Cause]:
    if explanation.complete:
        return _inexactness(evidence, explanation.alterations, explanation.limit, thorough)
    return _unexplained(evidence, explanation, thorough)


def _inexactness(evidence: Evidence, alterations: Names, limit: Limit, thorough: bool) -> list[Cause]:
    """Every case is accounted for, but only within a coarser limit."""
    rounded = f"Outputs are rounded to {evidence.rounding_name}"
    if limit == "rounding":
        return [_precision(rounded, "Within that rounding they are right.")]
    with np.errstate(over="ignore"):
        single = np.array_equal(evidence.got.astype(np.float32), evidence.got, equal_nan=True)
    if limit == "binary32" and single:
        return [_precision("It computes in single precision", "Within that precision it is right.")]
    if noise := _noise(evidence, alterations):
        about = "This is usual when a library stores a colour in another space before it computes."
        return [_precision(noise, about)]
    if thorough and (found := infer(evidence, alterations)):
        return [found]

    if evidence.rounding is not None:
        coarse = [_precision(rounded, "That accounts for most of the error, but not all.")]
    elif limit == "binary32" and np.quantile(evidence.match(alterations, limit).excess, 0.75) > 1e-3:
        return [_precision("Errors of the size that single precision gives, throughout")]
    else:
        coarse = _coarseness(evidence)
    left = evidence.match(alterations, "binary32" if limit == "range" else evidence.finest)
    return coarse + describe(evidence, alterations, left, "inexact")


def _unexplained(evidence: Evidence, explanation: Explanation, thorough: bool) -> list[Cause]:
    """Some cases lie beyond even the coarsest limit."""
    alterations, limit, _ = explanation
    if thorough and (found := find_slip(evidence) or infer(evidence, alterations)):
        return [found]
    match = evidence.match(alterations, limit)
    which = "failing" if alterations == explanation.without_mistakes(evidence.spec) else "remaining"
    if causes := _coarseness(evidence) + describe(evidence, alterations, match, which):
        return causes
    title = f"No known cause fits the {(~match.ok).sum()} {which} cases"
    about = "To find the step that differs, run the command below with --trace and compare."
    return [Cause(kind="pattern", title=title, about=about)]


def _precision(title: str, about: str = "") -> Cause:
    return Cause(kind="precision", title=title, about=about)


def _noise(evidence: Evidence, alterations: Names) -> str:
    """Noise in the inputs can carry a case across a jump, and a root magnifies it beside a grey."""
    noisy = replace(evidence, noise=max(evidence.noise, 1e-13)).match(alterations, evidence.finest)
    shares = (np.where(noisy.gap > noisy.tolerance, noisy.gap, 0) / evidence.spans).max(axis=1)
    if (shares < 1e-11).all():
        return "Rounding noise, under 1e-11 of the range"
    if (shares < 1e-7).all() and (shares < 1e-11).mean() > 0.99:
        return "Rounding noise, magnified in a few cases"
    return ""


def _coarseness(evidence: Evidence) -> list[Cause]:
    """Say so if the outputs lie on a grid that the candidate has not declared."""
    if evidence.rounding is not None:
        return []
    about = "It computes in fixed point or from a lookup table, or it rounds; if that is by design, declare `decimals`."
    if all(evidence.steps):
        sizes = ", ".join(
            f"{step:.3g} in {name}" for step, name in zip(evidence.steps, evidence.names, strict=True)
        )
        return [_precision(f"Outputs move in steps of {sizes}", about)]
    bytes_ = 255 * np.unique(evidence.got[np.isfinite(evidence.got)])
    if len(bytes_) > 30 and (np.abs(bytes_ - np.rint(bytes_)) < 1e-9).mean() > 0.7:
        return [_precision("Most outputs are rounded to 8 bits", about)]
    return []
