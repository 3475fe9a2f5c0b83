"""An operation's residuals on some evidence, as a function of its constants."""

from collections.abc import Collection, Iterable, Mapping
from copy import copy
from typing import Any, Self, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.constants import Constant, exposed
from colorconform_reference.floats import Overridden, Values
from colorconform_reference.graph import Node, following
from colorconform_reference.slopes import slopes

from ..comparison import HOPELESS, Comparison
from ..hypothesis import Hypothesis, Names
from ..work import Budget
from .least_squares import solve_robustly

#: Values for some constants, by name. The others are as the equations make them.
Guess: TypeAlias = Mapping[str, Floats]
_MAX_ROUNDS, _MAX_HALVINGS = 14, 4
#: The quantile of the errors that is taken for typical.
_TYPICAL = 0.8
#: A steeper slope would overflow when it is squared.
_STEEPEST = 1e100


class Objective:
    """Residuals are one flat array, each in units of its own tolerance. `params` are to be fitted too."""

    def __init__(self, comparison: Comparison, base: Hypothesis, budget: Budget, params: Names = ()) -> None:
        self.evidence, self.precision, self.params = comparison.evidence, base.precision, params
        self.base, self.budget = base._replace(constants=()), budget
        match = comparison.rough_match(self.base.at(base.precision.smooth))
        self.usable = match.bounded & np.isfinite(self.evidence.got)
        # A fit's own small error carries some rounded outputs past their half step.
        widening = 2 if base.precision.rounds_outputs else 1
        self.scale = widening * np.maximum(match.tolerance, 1e-20 * self.evidence.spans)
        self.target = comparison.unrounded(base.precision)
        self._published: dict[Names, dict[str, Floats]] = {}
        self._expose(self.base)

    @property
    def alterations(self) -> Names:
        return self.base.alterations

    def under(self, alterations: Names) -> Self:
        if alterations == self.alterations:
            return self
        other = copy(self)
        other._expose(self.base._replace(alterations=alterations))
        return other

    def _expose(self, base: Hypothesis) -> None:
        self.base, spec = base, base.spec(self.evidence.spec)
        self.program, constants = exposed(spec, self.evidence.op.name, base.alterations, self.params)
        self.outputs = tuple(self.program.outputs[column] for column in self.evidence.columns)
        self._plain = plain = Values(self.evidence.batch)
        self._after: dict[frozenset[str], tuple[list[Node], dict[Node, Any]]] = {}
        plain.table(self.outputs)
        with np.errstate(all="ignore"):
            # One that depends on a parameter is a constant only to a candidate that never varies that.
            self.constants = {
                name: constant
                for name, constant in constants.items()
                if all(np.ndim(plain(node)) == 0 for node in constant.nodes)
            }

    def published(self, alterations: Names = ()) -> dict[str, Floats]:
        """The constants under some alterations, less whatever is faulty, by which a fitted one is judged."""
        if alterations not in self._published:  # shared by all that `under` makes
            plain = copy(self)
            plain._expose(Hypothesis(alterations).legitimate(self.evidence.spec))
            self._published[alterations] = {name: plain.value(name, {}) for name in plain.constants}
        return self._published[alterations]

    def values(self, guess: Guess) -> Values:
        known = {
            node: value
            for name, values in guess.items()
            if name in self.constants
            for node, value in zip(self.constants[name].nodes, values, strict=True)
        }
        return Overridden(self._plain, self._parted(guess)[1] | known)

    def _parted(self, names: Iterable[str]) -> tuple[list[Node], dict[Node, Any]]:
        """The nodes that depend on some constants, and the values of those that do not."""
        if (key := frozenset(names)) not in self._after:
            after = following(
                self.program.nodes,
                (node for name in key & self.constants.keys() for node in self.constants[name].nodes),
            )
            kept = {
                node: self._plain.known[node]
                for node in self.program.nodes
                if node not in after and node in self._plain.known
            }
            self._after[key] = [node for node in self.program.nodes if node in after], kept
        return self._after[key]

    def value(self, name: str, guess: Guess) -> Floats:
        """What the equations make a constant, given the guess at others."""
        return _value(self.constants[name], self.values(guess))

    def gaps(self, values: Values) -> Floats:
        """By row and output, and 0 where there is nothing to compare."""
        periods = self.evidence.periods
        with np.errstate(all="ignore"):
            gap = self.target - values.table(self.outputs)
            gap -= np.where(periods > 0, np.rint(gap / periods) * periods, 0)
            return np.where(
                self.usable, np.clip(np.nan_to_num(gap / self.scale, nan=HOPELESS), -HOPELESS, HOPELESS), 0
            )

    def residuals(self, guess: Guess) -> Floats:
        self.budget.spend(self.program.turns * len(self._parted(guess)[0]))
        return np.asarray(self.gaps(self.values(guess))[self.usable])

    def misfit(self, guess: Guess) -> float:
        return misfit(self.residuals(guess))

    def linearised(self, guess: Guess, names: Collection[str]) -> tuple[Floats, dict[str, Floats]]:
        """The residuals, and for each constant named, a column of slopes for each of its entries."""
        values, width = self.values(guess), sum(len(self.constants[name].nodes) for name in names)
        # With what it then takes to solve for a step, and to try it.
        self.budget.spend(
            300
            + 4 * self.program.turns * len(self._parted(names)[0])
            + int(self.usable.sum()) * width**2 // 2500
        )
        held = {node for name in guess for node in self.constants[name].nodes}
        found = slopes(self.outputs, values, held, self._parted(names)[0])
        nothing = np.zeros(int(self.usable.sum()))

        def column(node: Node) -> Floats:
            return (found[node].T / self.scale)[self.usable] if node in found else nothing

        with np.errstate(all="ignore"):
            columns = {name: np.column_stack([*map(column, self.constants[name].nodes)]) for name in names}
        return self.gaps(values)[self.usable], {
            name: np.clip(np.nan_to_num(each, posinf=0, neginf=0), -_STEEPEST, _STEEPEST)
            for name, each in columns.items()
        }

    def refit(self, guess: Guess, scale: Floats | None = None) -> Guess:
        """Gauss–Newton on the constants guessed at. `scale` says how freely each entry may move."""
        for _ in range(_MAX_ROUNDS):
            if not (guess and self.budget and self.usable.any()):
                break
            residuals, columns = self.linearised(guess, guess)
            step = solve_robustly(np.hstack([*columns.values()]), residuals, 3, scale)
            parts = dict(zip(guess, np.split(step, np.cumsum([*map(len, guess.values())])[:-1]), strict=True))
            # Far from the answer, errors much smaller than the typical one do not count yet.
            typical = max(float(np.quantile(np.abs(residuals), _TYPICAL)) / 10, 1)
            before = _loss(residuals / typical)
            for halvings in range(_MAX_HALVINGS):
                moved = {name: guess[name] + parts[name] / 2**halvings for name in guess}
                if (after := _loss(self.residuals(moved) / typical)) < before:
                    break
            else:
                break
            guess = moved
            if before - after < 0.01 * min(before, 1):
                break
        return guess


def misfit(residuals: Floats) -> float:
    """By how many decades the average output misses its tolerance; 0 when all fit."""
    return float(np.log10(np.maximum(np.abs(residuals), 1)).mean()) if len(residuals) else 0


def _loss(residuals: Floats) -> float:
    return float(np.log1p(residuals**2).mean())


def _value(constant: Constant, values: Values) -> Floats:
    with np.errstate(all="ignore"):
        return np.array([values(node) for node in constant.nodes], np.float64)
