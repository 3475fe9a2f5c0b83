"""Propose values for an operation's constants, changing as few as will do.

All constants are first fitted together, to see whether constants can account for the residual at all.
Forward selection then takes them in one at a time, and each is challenged by its rivals.
"""

from collections.abc import Iterator

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_spec.model import Spec

from ..comparison import Comparison
from ..evidence import Evidence
from ..hypothesis import SUSPECT, Fitted, Hypothesis, Names
from ..score import NAME, Score
from ..work import Budget
from .catalogue import in_order, sums_beside
from .decimals import snapped
from .least_squares import beyond, solve_robustly, weights
from .objective import Guess, Objective, misfit

#: Ordinary cases that a fit sees. The score sees all the others too.
_CASES = 240
#: Fewer wrong outputs than this do not determine a constant.
_FEWEST_WRONG = 4
#: Selection goes on only while all constants together would cut this share of the errors by this factor.
_SHARE, _GAIN = 0.1, 5
#: At most this many constants, a matrix counting as one. More could imitate a wrong form.
_MOST = 7
#: The most promising constants that are tried in earnest at each step, and in the place of each one taken.
_TRIES, _RIVALS = 3, 6
#: Where errors pass this share of their range, each constant is also tried at these multiples, with so much work.
_FAR, _FACTORS, _FAR_WORK = 1e-3, (0.1, 0.4, 0.8, 1.25, 2.5, 10), 250_000


class ConstantFits:
    """A fit starts from no constants, so its proposals are kept for each set of forms."""

    def __init__(self) -> None:
        self._known: dict[Hypothesis, list[Hypothesis]] = {}

    def __call__(self, score: Score, hypothesis: Hypothesis, budget: Budget) -> list[Hypothesis]:
        plain = hypothesis._replace(constants=())
        if plain not in self._known and budget and score(plain) < np.inf:
            self._known[plain] = list(fits(score, plain, budget))
        return self._known.get(plain, [])


def fits(score: Score, start: Hypothesis, budget: Budget, params: Names = ()) -> Iterator[Hypothesis]:
    """`start` has a first guess at each of the `params`. Its variants that only set constants may change."""
    spec, objective = score.spec, Objective(Comparison(_training(score.evidence)), start, budget, params)
    whites = {name: values for name, values in _guess(start).items() if name in params}
    first = _fit(score, objective, whites)
    # The catalogue takes the nearest published constants for any that it lacks.
    overruled = _guess(first).keys()
    kept = tuple(name for name in start.alterations if overruled.isdisjoint(spec.alterations[name].replace))
    forms = tuple(name for name in start.alterations if not _sets_constants(spec, name))
    found = [first] if kept == start.alterations else []
    for others in dict.fromkeys([kept, forms, ()]):
        is_settled = any(score.is_complete(fit) and len(fit.parts) <= len(others) + 1 for fit in found)
        if (
            others != start.alterations
            and not is_settled
            and score(start._replace(alterations=others)) < np.inf
        ):
            found.append(_fit(score, objective.under(others), whites))
    best = min(found, key=score, default=first)
    while better := next(
        (fit for fit in _renamings(score, objective, best) if score(fit) < score(best)), None
    ):
        found.append(best := better)
    yield from found
    if not params and any(
        len(fitted.values) == 9 for fitted in best.constants
    ):  # a product of published ones?
        yield from sums_beside(
            score, best.without(*(each for each in best.constants if len(each.values) == 9))
        )
    if (
        budget
        and not params
        and (not score.is_complete(best) or any(fitted.standing in SUSPECT for fitted in best.constants))
    ):
        yield from _within_radii(objective.under(best.legitimate(spec).alterations), best)


def _guess(hypothesis: Hypothesis) -> dict[str, Floats]:
    return {fitted.name: np.array(fitted.values) for fitted in hypothesis.constants}


def _as_good(misfit: float, other: float) -> bool:
    return misfit <= other + min(0.02 * other, 0.05) + 1e-4


def _training(evidence: Evidence) -> Evidence:
    """Ordinary cases, with the rarer settings of the parameters given their share."""
    pool = evidence.ordinary if evidence.ordinary.sum() >= len(evidence) / 4 else np.ones(len(evidence), bool)
    usual, chosen = evidence.batch.usual, np.zeros(len(evidence), bool)
    for rows, most in ((pool & ~usual, _CASES // 2), (pool & usual, _CASES)):
        found = np.flatnonzero(rows)
        count = min(len(found), most - int(chosen.sum()))
        chosen[found[np.linspace(0, len(found) - 1, count).astype(np.intp)]] = True
    return evidence.take(chosen)


def _sets_constants(spec: Spec, name: str) -> bool:
    alteration = spec.alterations[name]
    return alteration.kind == "variant" and all(
        key in spec.constants or key in spec.markings for key in alteration.replace
    )


def _fit(score: Score, objective: Objective, whites: Guess) -> Hypothesis:
    guess = _forward_selection(objective, objective.refit(whites))
    if not whites and (far := _from_afar(objective, objective.misfit(guess))):
        guess = _forward_selection(objective, far)
    for name in reversed(list(guess)):  # a later constant may have made an earlier one needless
        if name not in whites:
            fewer = objective.refit({key: guess[key] for key in guess if key != name})
            guess = fewer if _as_good(objective.misfit(fewer), objective.misfit(guess)) else guess
    fit = _stated(objective, guess)
    for name in _guess(fit):
        if name in _guess(fit) and name not in whites:
            fit = _challenged(score, objective, fit, name)
    return fit


def _forward_selection(objective: Objective, guess: Guess) -> Guess:
    """Take in constants for as long as constants can account for what is left."""
    while len(guess) < _MOST and (names := _promising(objective, guess, _TRIES)):
        best, least = guess, objective.misfit(guess)
        for name in names:
            tried = objective.refit({**guess, name: objective.value(name, guess)})
            if not _as_good(least, left := objective.misfit(tried)):
                best, least = tried, left
            if not least:
                break
        if best is guess:
            break
        guess = best
    return guess


def _from_afar(objective: Objective, to_beat: float) -> Guess | None:
    """One constant that is so far off that its slope says nothing of it."""
    errors = np.abs(objective.gaps(objective.values({}))) * objective.scale / objective.evidence.spans
    if to_beat < 1 or (errors > _FAR).mean() < _SHARE:
        return None
    outer, starts = objective.budget, []
    objective.budget = outer.part(_FAR_WORK)
    for name, constant in objective.constants.items():
        if len(constant.nodes) == 1 and objective.budget.left > _FAR_WORK / 3:
            own = objective.value(name, {})
            starts.append(min(({name: factor * own} for factor in _FACTORS), key=objective.misfit))
    tried = [objective.refit(start) for start in sorted(starts, key=objective.misfit)[:_RIVALS]]
    objective.budget = outer
    best = min(tried, key=objective.misfit, default=None)
    return best if best and objective.misfit(best) < to_beat / 2 else None


def _promising(objective: Objective, guess: Guess, most: int) -> list[str]:
    """The constants that would help most, the smaller first among equals; none if all together would not."""
    if not objective.budget:
        return []
    residuals, columns = objective.linearised(guess, objective.constants)
    columns = {name: jacobian for name, jacobian in columns.items() if jacobian.any()}
    if (wrong := np.abs(residuals) > 1).sum() < _FEWEST_WRONG or not columns:
        return []
    together = np.hstack([*columns.values()])
    left = residuals - together @ solve_robustly(together, residuals, 4)
    if np.mean(np.abs(left[wrong]) <= np.maximum(np.abs(residuals[wrong]) / _GAIN, 1)) < _SHARE:
        return []

    weight = weights(left)[:, None]
    taken = np.hstack([np.empty((len(left), 0)), *(columns[name] for name in guess if name in columns)])
    wanted, *parts = np.split(
        beyond(taken * weight, np.hstack([residuals[:, None], together]) * weight),
        np.cumsum([1, *(jacobian.shape[1] for jacobian in columns.values())])[:-1],
        axis=1,
    )
    floor = np.sum((left[:, None] * weight) ** 2) + 1e-12 * np.sum(wanted**2)
    merits = {
        name: np.log10(np.sum(beyond(part, wanted) ** 2) + floor) + 0.02 * min(part.shape[1], 9)
        for (name, whole), part in zip(columns.items(), parts, strict=True)
        if name not in guess and np.linalg.norm(part) > 1e-9 * np.linalg.norm(whole * weight)
    }
    return sorted(merits, key=lambda name: round(merits[name], 6))[:most]


def _stated(objective: Objective, guess: Guess) -> Hypothesis:
    """A guess in the fewest digits that fit as well."""
    fit = objective.base
    if not guess:
        return fit
    for caution in (1, 4, 1e6):
        fit = fit._replace(constants=tuple(snapped(objective, guess, caution)))
        if _as_good(objective.misfit(_guess(fit)), objective.misfit(guess)):
            break
    return fit


def _challenged(score: Score, objective: Objective, fit: Hypothesis, name: str) -> Hypothesis:
    """Put other constants in the place of one. The shortest statement stands, with its equals as rivals."""
    held = _guess(fit)
    rest, entrants = {key: values for key, values in held.items() if key != name}, {name: fit}
    for rival in _promising(objective, rest, _RIVALS):
        if rival != name and len(objective.constants[rival].nodes) <= len(held[name]):
            guess = objective.refit({**rest, rival: objective.value(rival, rest)})
            if _as_good(objective.misfit(guess), objective.misfit(held)):
                entrants[rival] = _stated(objective, guess)
    winner = min(entrants, key=lambda key: score.cost(entrants[key]))
    fit = entrants.pop(winner)
    rivals = tuple(
        f"{fitted.name} is {fitted.typed}"
        for rival, other in entrants.items()
        for fitted in other.constants
        if fitted.name == rival and score.cost(other) <= score.cost(fit) + NAME["convention"]
    )
    constants = (
        fitted._replace(rivals=rivals) if fitted.name == winner else fitted for fitted in fit.constants
    )
    return fit._replace(constants=tuple(constants))


def _renamings(score: Score, objective: Objective, fit: Hypothesis) -> Iterator[Hypothesis]:
    """With published constants in the place of fitted ones."""
    spec, guess, objective = score.spec, _guess(fit), objective.under(fit.alterations)
    if not guess.keys() - objective.params or fit.precision.rounds_outputs:
        return
    has_measured, least = any(objective.constants[name].radius for name in guess), objective.misfit(guess)
    for option in alterations_of(spec, score.evidence.op.name):
        replaced = spec.alterations[option].replace.keys()
        is_apt = _sets_constants(spec, option) and (has_measured or not replaced.isdisjoint(guess))
        if option in fit.alterations or not is_apt or not objective.budget:
            continue
        kept = (name for name in fit.alterations if replaced.isdisjoint(spec.alterations[name].replace))
        try:
            other = objective.under(in_order(score, [option, *kept]))
        except Conflict:
            continue
        rest = {name: guess[name] for name in guess if name not in replaced and name in other.constants}
        starts = [rest]
        if rest.keys() != guess.keys():  # a fitted matrix may be a published one with another white folded in
            whites = (name for name, each in other.constants.items() if each.radius and len(each.nodes) == 3)
            starts += [{**rest, name: other.value(name, rest)} for name in whites if name not in rest]
        for start in starts:
            if _may_fit(other, start) and _as_good(other.misfit(tried := other.refit(start)), least):
                yield _stated(other, tried)


def _may_fit(objective: Objective, guess: Guess) -> bool:
    """Whether one linear step leaves no more than its own second-order error could."""
    if not guess:
        return True
    residuals, columns = objective.linearised(guess, guess)
    jacobian = np.hstack([*columns.values()])
    left = residuals - jacobian @ solve_robustly(jacobian, residuals, 2)
    return misfit(left) <= max(misfit(residuals / 100), misfit(residuals) - 2)


def _within_radii(objective: Objective, fit: Hypothesis) -> Iterator[Hypothesis]:
    """All measured constants fitted together, each moving as small a share of its radius as it can.

    A white and a matrix may each be legitimate, though either alone would have to move too far.
    """
    known = objective.constants
    defined = [
        fitted
        for fitted in fit.constants
        if fitted.standing == "convention" and fitted.name in known and not known[fitted.name].radius
    ]
    held = {fitted.name: np.array(fitted.values) for fitted in defined}
    own = {name: objective.value(name, held) for name in known if known[name].radius}
    _, columns = objective.linearised({**held, **own}, own)
    if not (
        own := {name: values for name, values in own.items() if columns[name].any() and len(values) <= 9}
    ):
        return
    radii = np.concatenate([[known[name].radius] * len(values) for name, values in own.items()])
    # What is not measured has no radius, and is as free as the rest put together.
    scale: Floats = np.concatenate([radii, *(np.abs(values) / 100 for values in held.values())])
    for _ in range(5):
        guess = objective.refit({**own, **held}, scale=scale)
        shares = np.abs(np.concatenate([guess[name] - own[name] for name in own])) / radii
        if shares.max() <= 1 or shares.max() > 3:
            break
        scale[: len(radii)] /= np.maximum(shares, 0.5)
    yield objective.base._replace(constants=tuple(snapped(objective, guess, 1e6)))
    clipped = {
        name: np.clip(guess[name], own[name] - known[name].radius, own[name] + known[name].radius)
        for name in own
    }
    measured = (
        Fitted(name, tuple(values.tolist()), digits=16 * len(values), pinned=False)
        for name, values in clipped.items()
    )
    yield objective.base._replace(constants=(*defined, *measured))
