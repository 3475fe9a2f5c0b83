"""Fit an operation's constants to a candidate's answers, changing as few as will do.

All constants are first fitted together, to see whether constants can account for the errors at all.
They are then taken in one at a time, the most helpful first, and each is challenged by its rivals.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_spec.model import Spec

from .comparing import Comparison
from .evidence import Evidence
from .least_squares import beyond, solve_robustly, weights
from .model import Guess, Model, misfit
from .precision import Precision
from .reading import Fitted, Names, Reading
from .snapping import snapped
from .thresholds import FIT_CASES, FIT_GAIN, FIT_MIN_WRONG, FIT_RIVALS, FIT_TRIES, MAX_FITTED
from .work import Budget

#: What a name from the catalogue costs, beside the digits of a fitted constant.
_NAME_DIGITS = 2


class _Fit(NamedTuple):
    reading: Reading
    misfit: float

    @property
    def guess(self) -> Guess:
        return {each.name: np.array(each.values) for each in self.reading.constants}

    @property
    def length(self) -> int:
        """How long it takes to state. A rounding is so much likelier than a typo that it counts as short."""
        constants = self.reading.constants
        return _NAME_DIGITS * len(self.reading.alterations) + sum(
            each.digits + 4 * (each.standing != "legitimate") + 1 for each in constants
        )

    def beats(self, other: "_Fit") -> bool:
        if _as_good(self.misfit, other.misfit) and _as_good(other.misfit, self.misfit):
            return self.length < other.length
        return self.misfit < other.misfit


def _as_good(misfit: float, other: float) -> bool:
    return misfit <= 1.02 * other + 1e-4


def fit_constants(
    evidence: Evidence, precision: Precision, start: Reading, params: Names = (), budget: Budget | None = None
) -> Reading:
    """`start` with the constants that fit best. Those of its variants that only set constants may change."""
    spec = evidence.spec
    training = Comparison(_training(evidence))
    model = Model(training, precision, start.alterations, params, budget)
    whites = {each.name: np.array(each.values) for each in start.constants if each.name in params}
    best = _fit(model, whites)
    # The catalogue's search takes the nearest published constants for any that it lacks.
    forms = tuple(name for name in start.alterations if not _sets_constants(spec, name))
    overruled = {each.name for each in best.reading.constants}
    kept = tuple(name for name in start.alterations if overruled.isdisjoint(spec.alterations[name].replace))
    if kept != start.alterations:
        best = _fit(model.under(kept), whites)
    losses = tuple(name for name in forms if _only_loses(training, name))
    for others in dict.fromkeys([forms, losses]):
        if others != kept and (best.misfit or (best.reading.constants and others == forms)):
            afresh = _fit(model.under(others), whites)
            # Where neither accounts for the answers, published constants are the better guess.
            gains = best.reading.constants or afresh.misfit < best.misfit / 2
            best = afresh if gains and afresh.beats(best) and afresh.reading.constants else best
    return _within_radii(model, _named(model, best)).reading


def nearest_legitimate(evidence: Evidence, precision: Precision, reading: Reading) -> Reading:
    """Its measured constants as near the answers as their radii allow, whether or not that explains them."""
    model = Model(Comparison(_training(evidence)), precision, reading.alterations)
    defined = [each for each in reading.constants if not model.constants[each.name].radius]
    guess = _all_measured(model, {each.name: np.array(each.values) for each in defined})
    measured = (
        Fitted(name, tuple(np.clip(values, own - radius, own + radius).tolist()))
        for name, values in guess.items()
        if (radius := model.constants[name].radius)
        for own in [model.value(name, {})]
    )
    return Reading(reading.alterations, (*defined, *measured))


def _training(evidence: Evidence) -> Evidence:
    """Ordinary cases, with the rarer settings of the parameters given their share."""
    pool = evidence.ordinary if evidence.ordinary.sum() >= len(evidence) / 4 else np.ones(len(evidence), bool)
    usual = evidence.batch.group == np.bincount(evidence.batch.group).argmax()
    chosen = np.zeros(len(evidence), bool)
    for rows, most in ((pool & ~usual, FIT_CASES // 2), (pool & usual, FIT_CASES)):
        found = np.flatnonzero(rows)
        count = min(len(found), most - int(chosen.sum()))
        chosen[found[np.linspace(0, len(found) - 1, count).astype(np.intp)]] = True
    return evidence.take(chosen)


def _only_loses(comparison: Comparison, name: str) -> bool:
    """A form that gives NaN somewhere, as at black, and moves no number. A fit has no say about it."""
    altered, plain = comparison.predicted(reading := Reading((name,))), comparison.predicted()
    moved = (altered != plain) & np.isfinite(altered) & np.isfinite(plain)
    return comparison.program(reading).predicts_nan and not moved.any()


def _sets_constants(spec: Spec, name: str) -> bool:
    alteration = spec.alterations[name]
    return alteration.kind == "variant" and all(
        key in spec.constants or key in spec.markings for key in alteration.replace
    )


def _fit(model: Model, whites: Guess) -> _Fit:
    guess = _grown(model, model.refit(whites))
    if guess.keys() == whites.keys():
        return _stated(model, guess)
    for name in reversed(list(guess)):  # a later constant may have made an earlier one needless
        if name not in whites:
            fewer = model.refit({key: guess[key] for key in guess if key != name})
            guess = fewer if _as_good(model.misfit(fewer), model.misfit(guess)) else guess
    fit = _stated(model, guess)
    for name in list(fit.guess):
        if name in fit.guess and name not in whites:
            fit = _challenged(model, fit, name)
    return fit


def _grown(model: Model, guess: Guess) -> Guess:
    """Take in constants for as long as constants can account for what is left."""
    while len(guess) < MAX_FITTED and (names := _promising(model, guess)):
        best, least = guess, model.misfit(guess)
        for name in names:
            tried = model.refit({**guess, name: model.value(name, guess)})
            if not _as_good(least, left := model.misfit(tried)):
                best, least = tried, left
            if not least:
                break
        if best is guess:
            break
        guess = best
    return guess


def _promising(model: Model, guess: Guess, most: int = FIT_TRIES) -> list[str]:
    """The constants that would help most, the smaller first among equals; none if all together would not."""
    if not model.budget:
        return []
    residuals, columns = model.linearised(guess, model.constants)
    columns = {name: each for name, each in columns.items() if each.any()}
    if (wrong := np.abs(residuals) > 1).sum() < FIT_MIN_WRONG or not columns:
        return []
    together = np.hstack([*columns.values()])
    left = residuals - together @ solve_robustly(together, residuals, 4)
    if np.mean(np.abs(left[wrong]) <= np.maximum(np.abs(residuals[wrong]) / FIT_GAIN, 1)) < 0.5:
        return []

    weight = weights(left)[:, None]
    taken = (
        np.hstack([np.empty((len(left), 0)), *(columns[name] for name in guess if name in columns)]) * weight
    )
    wanted, *parts = np.split(
        beyond(taken, np.hstack([residuals[:, None], together]) * weight),
        np.cumsum([1, *(each.shape[1] for each in columns.values())])[:-1],
        axis=1,
    )
    floor = np.sum((left[:, None] * weight) ** 2) + 1e-12 * np.sum(wanted**2)
    merits = {
        name: np.log10(np.sum(beyond(part, wanted) ** 2) + floor) + 0.02 * min(part.shape[1], 9)
        for (name, whole), part in zip(columns.items(), parts, strict=True)
        if name not in guess and np.linalg.norm(part) > 1e-9 * np.linalg.norm(whole * weight)
    }
    return sorted(merits, key=lambda name: round(merits[name], 6))[:most]


def _stated(model: Model, guess: Guess) -> _Fit:
    """A guess in the fewest digits that fit as well."""
    unsnapped = model.misfit(guess)
    fit = _Fit(Reading(model.alterations), unsnapped)
    for caution in (1, 4, 1e6) if guess else ():
        fit = _Fit(Reading(model.alterations, tuple(snapped(model, guess, caution))), 0)
        fit = fit._replace(misfit=model.misfit(fit.guess))
        if _as_good(fit.misfit, unsnapped):
            break
    return fit


def _challenged(model: Model, fit: _Fit, name: str) -> _Fit:
    """Put other constants in the place of one. The shortest statement stands, with its equals as rivals."""
    rest = {key: values for key, values in fit.guess.items() if key != name}
    entrants = {name: fit}
    for rival in _promising(model, rest, FIT_RIVALS):
        if rival != name and len(model.constants[rival].nodes) <= len(fit.guess[name]):
            guess = model.refit({**rest, rival: model.value(rival, rest)})
            if _as_good(model.misfit(guess), fit.misfit):
                entrants[rival] = _stated(model, guess)
    winner = min(entrants, key=lambda key: entrants[key].length)
    fit = entrants.pop(winner)
    rivals = tuple(
        f"{each.name} is {each.typed}"
        for rival, other in entrants.items()
        for each in other.reading.constants
        if each.name == rival and other.length <= fit.length + _NAME_DIGITS
    )
    constants = (
        each._replace(rivals=rivals) if each.name == winner else each for each in fit.reading.constants
    )
    return fit._replace(reading=fit.reading._replace(constants=tuple(constants)))


def _named(model: Model, fit: _Fit) -> _Fit:
    """Published constants in the place of fitted ones, wherever that shortens the statement."""
    while better := next((each for each in _renamings(model, fit) if each.beats(fit)), None):
        fit = better
    return fit


def _renamings(model: Model, fit: _Fit) -> Iterator[_Fit]:
    spec, held, guess = model.evidence.spec, fit.reading.alterations, fit.guess
    options = alterations_of(spec, model.evidence.op.name)
    measured = [name for name in guess if model.under(held).constants[name].radius]
    for option in options if guess.keys() - model.params and model.precision.is_exact else ():
        replaced = spec.alterations[option].replace.keys()
        if (
            option in held
            or not model.budget
            or not _sets_constants(spec, option)
            or (replaced.isdisjoint(guess) and not measured)
        ):
            continue
        kept = (name for name in held if replaced.isdisjoint(spec.alterations[name].replace))
        chosen = {option, *kept}
        try:
            other = model.under(tuple(name for name in options if name in chosen))
        except Conflict:
            continue
        rest = {
            name: values for name, values in guess.items() if name not in replaced and name in other.constants
        }
        # A fitted matrix may be a published one with the candidate's own white folded into it.
        whites = (name for name, each in other.constants.items() if each.radius and len(each.nodes) == 3)
        starts = [
            rest,
            *(
                {**rest, name: other.value(name, rest)}
                for name in whites
                if rest.keys() != guess.keys() and name not in rest
            ),
        ]
        for start in starts:
            if _may_fit(other, start) and _as_good(other.misfit(tried := other.refit(start)), fit.misfit):
                yield _stated(other, tried)


def _may_fit(model: Model, guess: Guess) -> bool:
    """Whether one linear step leaves no more than its own second-order error could."""
    if not guess:
        return True
    residuals, columns = model.linearised(guess, guess)
    slopes = np.hstack([*columns.values()])
    left = residuals - slopes @ solve_robustly(slopes, residuals, 2)
    return misfit(left) <= misfit(residuals / 100)


def _all_measured(model: Model, defined: Guess) -> Guess:
    """The measured constants fitted together, each moving as small a share of its radius as it can."""
    start = {name: model.value(name, defined) for name, each in model.constants.items() if each.radius}
    _, columns = model.linearised({**defined, **start}, start)
    start = {name: values for name, values in start.items() if columns[name].any() and len(values) <= 9}
    guess: Guess = {**start, **defined}
    if not start:
        return guess
    radii = np.concatenate([[model.constants[name].radius] * len(values) for name, values in start.items()])
    # What is not measured has no radius, and is as free as the rest put together.
    scale: Floats = np.concatenate([radii, *(np.abs(values) / 100 for values in defined.values())])
    for _ in range(5):
        guess = model.refit({**start, **defined}, scale=scale)
        shares = np.abs(np.concatenate([guess[name] - start[name] for name in start])) / radii
        if shares.max() <= 1 or shares.max() > 3:
            break
        scale[: len(radii)] /= np.maximum(shares, 0.5)
    return guess


def _within_radii(model: Model, fit: _Fit) -> _Fit:
    """A white and a matrix may each be legitimate, though either alone would have to move too far."""
    model, constants = model.under(fit.reading.alterations), fit.reading.constants
    doubtful = [each for each in constants if each.standing != "legitimate"]
    if not doubtful or any(
        each.pinned and each.digits < 10 and not model.constants[each.name].radius for each in doubtful
    ):
        return fit
    kept = [each for each in constants if each not in doubtful and not model.constants[each.name].radius]
    guess = _all_measured(model, {each.name: np.array(each.values) for each in kept})
    if guess and _as_good(model.misfit(guess), fit.misfit):
        other = _Fit(Reading(model.alterations, tuple(snapped(model, guess, 1e6))), fit.misfit)
        if not other.reading.standing("rough", "wrong"):
            return other
    return fit
