"""Propose rounding, at any place in the equations and in any of the ways that code rounds.

A few cases are repeated once for each way to round, so that one evaluation tries them all at one place.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import Program
from colorconform_reference.floats import Overridden, Values
from colorconform_reference.graph import Node, following
from colorconform_reference.quantisation import Cut, Quantiser
from colorconform_spec.model import Operation

from ..comparison import Comparison
from ..hypothesis import Hypothesis
from ..places import nodes_at
from ..precision import Rounding
from ..probes.lattice import decimals_of
from ..score import LOST, MISS, Score
from ..thresholds import MIN_LEVELS
from ..work import Budget
from .subsample import wrong_and_right

_LEVELS = (*(2**bits - less for bits in (5, 6, 8, 10, 12, 14, 15, 16) for less in (1, 0)), 219, 224)
_STEPS = (
    *(10.0**-places for places in range(-2, 8)),
    *(1 / levels for levels in _LEVELS),
    100 / 255,
    360 / 255,
    2,
)
_CUTS: tuple[Cut, ...] = ("rounded", "truncated", "floored")
_UNIFORM = [Quantiser(step, cut) for cut in _CUTS for step in _STEPS]
#: To significant digits, and to binary16.
_FLOATING = [*(Quantiser(digits=digits) for digits in range(3, 7)), Quantiser(digits=11, base=2)]
_QUANTISERS = [*_UNIFORM, *_FLOATING]
#: The wrong and the right cases that they are tried on.
_WRONG, _RIGHT = 16, 4
#: How many are scored on all the cases, and how many of those are proposed.
_SCORED, _PROPOSED = 10, 2
#: So many levels are clearly finer than 8-bit codes.
_FINER_THAN_CODES = 1000
#: The entries of a longer value, such as a spectrum, are not tried one by one.
_FEW_ENTRIES = 10
#: The most work for one round, in nodes evaluated, and how much dearer a node is for the repeats.
_WORK, _REPEATING = 600_000, 4


class _Rounded(Overridden):
    def __init__(
        self, base: Values, kept: Mapping[Node, Any], at: Mapping[Node, Callable[[Any], Any]]
    ) -> None:
        super().__init__(base, kept)
        self._at = at

    def compute(self, node: Node) -> Any:
        return self._at[node](self.step(node)) if node in self._at else self.step(node)


def roundings(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[Hypothesis]:
    """The most helpful first."""
    turns = score.comparison.equations(hypothesis).turns
    gains = dict(_gains(score, hypothesis, budget.part(_WORK, turns))) if budget else {}
    held = hypothesis.precision.roundings
    proposals = (
        hypothesis.at(replace(hypothesis.precision, roundings=(*held, rounding)))
        for rounding in sorted(gains, key=lambda rounding: -round(gains[rounding], 3))[:_SCORED]
    )
    budget.spend(_SCORED * _REPEATING * turns * len(score.comparison.equations(hypothesis).nodes))
    helpful = [proposal for proposal in proposals if score(proposal) < score(hypothesis)]
    yield from sorted(helpful, key=score)[:_PROPOSED]


def _gains(score: Score, hypothesis: Hypothesis, budget: Budget) -> Iterator[tuple[Rounding, float]]:
    """For each place, the best ways to round there, with the bits that they save on a few cases."""
    evidence = wrong_and_right(score.comparison, hypothesis, _WRONG, _RIGHT)
    comparison, ways = Comparison(evidence), len(_QUANTISERS)
    program, match = comparison.equations(hypothesis), comparison.as_written(hypothesis)
    outputs = tuple(program.outputs[column] for column in evidence.columns)
    target, tolerance = (
        np.tile(each, (ways, 1)) for each in (comparison.unrounded(hypothesis.precision), match.tolerance)
    )
    held: dict[Node, Callable[[Any], Any]] = {
        node: rounding.quantiser.__call__
        for rounding in hypothesis.precision.roundings
        for node in nodes_at(program, rounding.place, rounding.entry)
    }
    plain = _Rounded(Values(evidence.batch.take(np.tile(np.arange(len(evidence)), ways))), {}, held)

    def bits(values: Values) -> Floats:
        excess = np.nan_to_num(distance(target, values.table(outputs), evidence.periods) / tolerance)
        left = np.where(excess > 1, np.fmin(MISS + np.log2(excess), LOST), 0)
        return np.asarray(left.reshape(ways, -1).sum(axis=1))

    before = bits(plain)
    for (place, entry), nodes in _sites(program, held).items():
        if not budget:
            return
        after = following(program.nodes, nodes)
        budget.spend(_REPEATING * len(after) + 20 * len(nodes) + len(program.nodes) // 10)
        kept = {node: value for node, value in plain.known.items() if node not in after}
        saved = before - bits(
            _Rounded(plain, kept, held | dict.fromkeys(nodes, _in_every_way(len(evidence))))
        )
        spreads = np.ptp(np.nan_to_num(score.comparison.values.table(nodes), posinf=0, neginf=0), axis=0)
        spread = np.quantile(spreads[spreads > 0], 0.25, method="lower") if spreads.any() else 0
        fine = [index for index, each in enumerate(_QUANTISERS) if _is_rounding(evidence.op, each, spread)]
        for index in sorted(fine, key=lambda index: -saved[index])[:2]:
            if saved[index] > MISS:
                yield Rounding(place, _QUANTISERS[index], entry), float(saved[index])


def _is_rounding(op: Operation, quantiser: Quantiser, spread: float) -> bool:
    """Codes are an operation's own rounding. Another about as coarse, unless to decimals, is a change of scale."""
    has_codes = any(all(channel.is_whole for channel in space.channels) for space in (op.input, op.output))
    is_decimal = quantiser.cut == "rounded" and quantiser.step < 1 and decimals_of(quantiser.step) is not None
    return spread >= quantiser.step * (_FINER_THAN_CODES if has_codes and not is_decimal else MIN_LEVELS)


def _in_every_way(cases: int) -> Callable[[Any], Floats]:
    """Rounds each repeat of the cases in its own way."""
    steps = np.array(_STEPS)[:, None]

    def rounded(x: Any) -> Floats:
        repeats = np.broadcast_to(x, len(_QUANTISERS) * cases).reshape(-1, cases)
        parts = np.split(repeats[: len(_UNIFORM)], len(_CUTS))
        uniform = [
            cut(part / steps) * steps for cut, part in zip((np.rint, np.trunc, np.floor), parts, strict=True)
        ]
        floating = [
            quantiser(part) for quantiser, part in zip(_FLOATING, repeats[len(_UNIFORM) :], strict=True)
        ]
        return np.vstack([*uniform, *floating]).ravel()

    return rounded


def _sites(program: Program, held: Mapping[Node, object]) -> dict[tuple[str, int | None], tuple[Node, ...]]:
    """Each place as a whole, the last first, and then each entry of one. The same nodes are tried once."""
    places = list(reversed(program.places))
    sites: list[tuple[str, int | None]] = [(place, None) for place in places]
    for place in places:
        if (uses := program.places[place]) and isinstance(uses[0], tuple) and len(uses[0]) <= _FEW_ENTRIES:
            sites += [(place, entry) for entry in range(len(uses[0]))]
    live, distinct = set(program.nodes), dict[tuple[Node, ...], tuple[str, int | None]]()
    for site in sites:
        nodes = tuple(node for node in nodes_at(program, *site) if node in live)
        if nodes and held.keys().isdisjoint(nodes):
            distinct.setdefault(nodes, site)
    return {site: nodes for nodes, site in distinct.items()}
