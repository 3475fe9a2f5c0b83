"""Identify: which equations is a candidate computing? Forms come from the catalogue, and constants from a fit."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Mask

from .branches import move_thresholds
from .catalogue import search_catalogue
from .comparing import Comparison
from .fitting import fit_constants
from .precision import EXACT, Precision
from .reading import NORMATIVE, Reading
from .rounding import with_cuts
from .thresholds import (
    CHANCE_CASES,
    CHANCE_SHARE,
    CLEARLY,
    FIT_BUDGET,
    MIN_CASES,
    PATIENCE,
    SHORT_PATIENCE,
    TELLING,
    THRESHOLD_WORK,
)
from .work import Budget


class Identity(NamedTuple):
    reading: Reading
    #: The finest that the answers meet under that reading: all of them if it is complete, else most if any does.
    precision: Precision
    complete: bool


def identify(
    comparison: Comparison, start: Reading = NORMATIVE, thorough: bool = True, budget: Budget | None = None
) -> Identity:
    """`start` is what the candidate claims, or what its other cases showed. Unless `thorough`, nothing is fitted."""
    if comparison.fits(NORMATIVE, EXACT):
        return Identity(NORMATIVE, EXACT, True)
    budget = Budget(FIT_BUDGET) if budget is None else budget
    own, patience = comparison.evidence.precision, PATIENCE if thorough else SHORT_PATIENCE
    reading = search_catalogue(comparison, own.working, start, patience)
    if thorough and len(comparison.evidence) >= MIN_CASES and not comparison.fits(reading, own.working):
        reading = _with_constants(comparison, own.working, reading, budget)
        if budget and reading.constants and not comparison.fits(reading, own.working):
            # Constants that were off may have hidden a small difference of form.
            again = search_catalogue(comparison, own.working, reading, SHORT_PATIENCE)
            if again != reading:
                reading = _with_constants(comparison, own.working, again, budget)
    return _only_what_is_shown(comparison, own, reading)


def _with_constants(
    comparison: Comparison, precision: Precision, reading: Reading, budget: Budget
) -> Reading:
    """A threshold that is far out would spoil the fit, and a constant that is off would hide a threshold."""
    plain = reading._replace(constants=())
    budget.spend(THRESHOLD_WORK * len(comparison.program(plain).nodes))
    moved = move_thresholds(comparison, precision, plain)
    if comparison.fits(moved, precision):
        return moved
    fitted = move_thresholds(
        comparison, precision, fit_constants(comparison.evidence, precision, plain, budget=budget)
    )
    # Single precision need not show in the outputs' bits. If it has shown in the errors, it is what to fit at.
    found = at_its_finest(comparison, fitted)
    if precision.arithmetic == "binary64" and not found.complete and found.precision.arithmetic == "binary32":
        single = replace(precision, arithmetic="binary32")
        match = comparison.rough_match(fitted, single)
        if (match.gap <= match.tolerance).mean() > 1 / 4:
            return _with_constants(comparison, single, reading, budget)
    return fitted


def at_its_finest(comparison: Comparison, reading: Reading) -> Identity:
    evidence = comparison.evidence
    own = with_cuts(evidence.precision, evidence.got, comparison.predicted(reading), evidence.ordinary)
    most = None
    for rung in own.ladder:
        if most and rung.arithmetic != own.arithmetic and not rung.rounding:
            break  # single precision would show in most answers, so it is no account of a few
        if (ok := comparison.rough_match(reading, rung).ok).all():
            return Identity(reading, rung, True)
        most = most or (rung if ok[evidence.ordinary | ~evidence.ordinary.any()].mean() > 1 / 2 else None)
    return Identity(reading, most or own.near, False)


def _only_what_is_shown(comparison: Comparison, own: Precision, reading: Reading) -> Identity:
    """Drop whatever the evidence does not call for, accusations first."""
    found = at_its_finest(comparison, reading)
    parts = [
        *reading.faults(comparison.spec),
        *(each.name for each in reading.constants),
        *reading.alterations,
    ]
    for part in dict.fromkeys(parts):
        if not _is_shown(comparison, own, found, part):
            found = at_its_finest(comparison, found.reading.without([part]))
    return found


def _is_shown(comparison: Comparison, own: Precision, found: Identity, part: str) -> bool:
    (reading, precision, complete), spec = found, comparison.spec
    rest, fitted = reading.without([part]), part not in reading.alterations
    faulty, near = part in reading.faults(spec), own.near
    with_it, without_it = (comparison.match(each, precision) for each in (reading, rest))
    # The cases that it puts right. An accusation needs them to have been clearly wrong.
    gained = with_it.ok & (without_it.excess.max(axis=1) > (CLEARLY if faulty else 1))
    spoilt, left = int((without_it.ok & ~with_it.ok).sum()), int((~with_it.ok).sum())
    if complete and gained.any():
        return True
    if fitted:
        # At a coarse precision a wrong constant can catch many cases by chance, so it must catch most.
        needed = max(CHANCE_CASES, left) if faulty and not precision.is_exact else min(CHANCE_CASES, left)
        return bool(precision != near and gained.sum() - spoilt > needed)
    if not (faulty or precision.is_exact) and _halves_the_error(comparison, own.working, reading, rest):
        return True
    if complete or _borrows_an_exception(comparison, gained, ~with_it.ok):
        return False
    if gained.sum() - spoilt > max(CHANCE_CASES, CHANCE_SHARE * left) and precision != near:
        return True
    # What is left is a difference that is large where it shows, and it must then be hit to several digits.
    far_with, far_without = (~comparison.match(each, near).ok for each in (reading, rest))
    hit = comparison.match(reading, replace(near, share=0) if faulty else near).ok & far_without
    large = (comparison.match(rest, near).excess[hit] > CLEARLY).any()
    return bool(large and far_with.sum() <= far_without.sum() - max(hit.sum() * faulty, 1))


def _halves_the_error(comparison: Comparison, precision: Precision, reading: Reading, rest: Reading) -> bool:
    scale = comparison.rough_match(NORMATIVE, precision).tolerance
    with_it, without_it = (comparison.rough_match(each, precision).score(scale) for each in (reading, rest))
    return without_it > with_it + TELLING


def _borrows_an_exception(comparison: Comparison, gained: Mask, left: Mask) -> bool:
    """Whether all the cases gained raise just what unexplained ones do, and so have another cause."""
    evidence = comparison.evidence
    messages = np.array([evidence.raised.get(case, "") for case in evidence.cases.ids])
    return bool(gained.any()) and set(messages[gained]) <= set(messages[left]) - {""}
