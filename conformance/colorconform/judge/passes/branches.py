"""Find thresholds that a candidate has moved.

A threshold shows only in which side each case falls, so it is bracketed rather than fitted.
"""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.constants import Constant
from colorconform_reference.graph import Node

from ..hypothesis import Fitted, Hypothesis
from ..score import Score
from ..thresholds import BRANCH_DOUBT, DUST, FOLDED
from ..work import Budget
from .decimals import roundings, shortest
from .objective import Guess, Objective

#: What one round costs, for each node of the equations.
_WORK = 30


def moved_thresholds(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    wrong = ~score.comparison.rough_match(hypothesis).ok & np.isfinite(score.evidence.got).all(axis=1)
    # Where nearly all is wrong, something else is the matter.
    if not budget or not 0 < wrong.mean() < 0.9 or score(hypothesis._replace(constants=())) == np.inf:
        return
    objective = Objective(score.comparison, hypothesis, budget)
    budget.spend(_WORK * objective.program.turns * len(objective.program.nodes))
    guess = {fitted.name: np.array(fitted.values) for fitted in hypothesis.constants}
    tested: dict[Node, list[Node]] = {}
    for node in objective.program.nodes:
        if node.op in ("lt", "le") and not node.unknowns:
            for threshold, side in (node.args, node.args[::-1]):
                if side.varies == 2:
                    tested.setdefault(threshold, []).append(side)
    for name, constant in objective.constants.items():
        if name in guess or len(constant.nodes) > 1 or constant.nodes[0] not in tested:
            continue
        marks, normative = (
            objective.values(guess).table(tuple(tested[constant.nodes[0]])),
            objective.published().get(name),
        )
        if normative is None or not (bracket := _bracket(objective, constant, guess, marks, marks[wrong])):
            continue
        if moved := _stated(constant, float(normative[0]), *bracket):
            yield hypothesis._replace(constants=(*hypothesis.constants, moved))


def _bracket(
    objective: Objective, constant: Constant, guess: Guess, marks: Floats, suspects: Floats
) -> tuple[float, float] | None:
    """The nearest and the furthest place for a threshold that put most cases right.

    `marks` are all the values that meet this threshold, and `suspects` those of the wrong cases.
    """
    old = float(objective.value(constant.name, guess)[0])

    # On the threshold itself, either side is right already.
    clear = (np.abs(marks - old) > DUST * abs(old) / 100).all(axis=1)

    @cache
    def right(threshold: float) -> int:
        if not objective.budget:
            return 0
        objective.budget.spend(objective.program.turns * len(objective.program.nodes) / 2)
        gaps = objective.gaps(objective.values({**guess, constant.name: np.array([threshold])}))
        return int((np.abs(gaps[clear]) <= 1).sum())

    def just_past(values: Floats, sign: int) -> list[float]:
        reaches = np.unique(sign * (values[np.isfinite(values)] - old))
        return [old + sign * (each + DUST * abs(old) / 100) for each in reaches[reaches > 0].tolist()]

    sides = [(_best(places, right), sign) for sign in (1, -1) if (places := just_past(suspects, sign))]
    near, sign = max(sides, key=lambda side: right(side[0]), default=(old, 0))
    if right(near) <= right(old):
        return None
    further = [each for each in just_past(marks, sign) if sign * (each - near) > 0]
    far = _first_worse(further, right, right(near)) if further else near
    return near, far


def _best(places: list[float], right: Callable[[float], int]) -> float:
    """The nearest of the places that put most cases right, by a search from coarse to fine."""
    indices = list(range(len(places)))
    while len(indices) > 1:
        stride = -(-len(indices) // 8)
        best = max([*indices[::stride], indices[-1]], key=lambda at: right(places[at]))
        indices = [at for at in indices if abs(at - best) < stride]
    return places[indices[0]]


def _first_worse(places: list[float], right: Callable[[float], int], most: int) -> float:
    low, high = -1, len(places) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if right(places[middle]) >= most else (low, middle)
    return places[high]


def _stated(constant: Constant, normative: float, near: float, far: float) -> Fitted | None:
    # Its own rounding may be a cube's or a product's, which is not a rounding of the threshold as we write it.
    reach = constant.radius or (2 * FOLDED * abs(normative) if constant.forms else 0)
    moved, edge = abs(near - normative), DUST * abs(normative)
    if reach < moved <= BRANCH_DOUBT * abs(normative):
        return None
    low, high, legitimate = min(near, far) - edge, max(near, far) + edge, moved <= reach
    if legitimate:  # the far end of a wide bracket may be out of reach
        low, high = max(low, normative - reach), min(high, normative + reach)
    inside = (each for each in roundings(constant, normative) if low <= each.value <= high)
    typed = next(inside, None) or shortest((low + high) / 2, (high - low) / 2)
    digits = next((n for n in range(3, 8) if f"{low:.{n}g}" != f"{high:.{n}g}"), 0)
    is_plain = not digits or (typed.pinned and typed.digits < digits)
    return Fitted(
        name=constant.name,
        values=(typed.value,),
        standing="convention" if legitimate else "defect",
        typed=typed.text if is_plain else f"between {low:.{digits + 1}g} and {high:.{digits + 1}g}",
        written=constant.text,
        digits=typed.digits,
        pinned=is_plain,
        # A port may write one threshold in several ways, each rounded, so any within reach is accepted.
        spread=reach + abs(typed.value - normative) if legitimate else 0,
    )
