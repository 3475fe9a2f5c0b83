"""The graph's values in binary64, for many rows at once."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np

from .batch import Batch, Floats, Mask
from .graph import Evaluator, Node

#: A radicand this little below zero is rounding, not a case outside the domain.
NEGLIGIBLE = 1e-9
#: Rows to evaluate at once, so that their steps stay in the processor's cache.
CHUNK = 8192

# On numpy's scalars, the operators are ten times quicker than its functions.
_EXACT: dict[str, Callable[..., Any]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv, "neg": operator.neg,
    "abs": abs, "floor": np.floor, "min": np.minimum, "max": np.maximum, "if": np.where,
    "lt": operator.lt, "le": operator.le, "eq": operator.eq, "and": operator.and_, "or": operator.or_,
}  # fmt: skip

_FAST: dict[str, Callable[..., Any]] = {
    "pow": np.power,
    "cbrt": np.cbrt,
    "exp": np.exp,
    "log": np.log,
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "atan2": lambda y, x: np.degrees(np.arctan2(y + 0.0, x + 0.0)),  # + 0.0 drops the sign of a zero
}

#: As the platform computes them, and as every machine does.
_CONSTANTS: tuple[dict[Node, Any], dict[Node, Any]] = ({}, {})

_mp = mpmath.MPContext()
_mp.prec = 72
_IN_MPMATH: dict[str, Callable[..., Any]] = {
    "pow": _mp.power,
    "cbrt": lambda x: _mp.sign(x) * _mp.cbrt(abs(x)),
    "exp": _mp.exp,
    "log": _mp.log,
    "sin": lambda x: _mp.sinpi(_mp.mpf(x) / 180),
    "cos": lambda x: _mp.cospi(_mp.mpf(x) / 180),
    "atan2": lambda y, x: _mp.atan2(y, x) * 180 / _mp.pi,
}


@lru_cache(maxsize=65536)
def _portably(op: str, *args: float) -> float:
    fast = float(_FAST[op](*args))
    return float(_IN_MPMATH[op](*args)) if np.isfinite([fast, *args]).all() else fast


class Values(Evaluator[Any]):
    """Evaluate nodes over a batch.

    `flips` forces comparisons the other way on some rows. With `portable`, mpmath stands in
    for the platform's maths library, so that every machine gets the same bits.
    """

    def __init__(
        self, batch: Batch, flips: Mapping[Node, Mask] | None = None, portable: bool = False
    ) -> None:
        super().__init__()
        self.batch, self.columns, self.flips, self.portable = batch, batch.columns(), flips or {}, portable

    def table(self, nodes: tuple[Node, ...]) -> Floats:
        """One column for each node."""
        table = np.empty((len(nodes), len(self.batch)))
        with np.errstate(all="ignore"):
            for index, node in enumerate(nodes):
                table[index] = self(node)
        return table.T

    def compute(self, node: Node) -> Any:
        if node.varies or node.unknowns:
            return self.step(node)
        if node not in (constants := _CONSTANTS[self.portable]):
            constants[node] = self.step(node)
        return constants[node]

    def step(self, node: Node) -> Any:
        op, known = node.op, self.known
        if exact := _EXACT.get(op):
            if len(node.args) != 2:
                return exact(*map(self, node.args))
            a, b = node.args  # most nodes come this way, so it is spelt out
            value = exact(known[a] if a in known else self(a), known[b] if b in known else self(b))
            return value ^ self.flips[node] if node in self.flips else value
        if op == "solve":
            return self.solve(*node.args)
        args = list(map(self, node.args))
        match op:
            case "number":
                return np.float64(node.data if abs(node.data) < 2**1023 else np.inf)
            case "input" | "param":
                return self.columns[node.data]
            case "angle" | "blur" | "constant":
                return args[0]
            case "quantise":
                return node.data(args[0])
            case "choice":
                return np.choose(args[0].astype(np.intp), args[1:])
            case "pick":
                return picked(args[0], args[1:])
            case "pi" | "nan" | "undefined":
                return np.float64({"pi": np.pi, "nan": np.nan, "undefined": 0.0}[op])
            case "whole_power":
                value = args[0]
                for _ in range(node.data - 1):
                    value = value * args[0]
                return value
            case "sqrt":
                return np.sqrt(_swept(args[0]))
            case "pow":
                return self.transcendental(op, _swept(args[0]), args[1])
            case "spow":
                return np.sign(args[0]) * self.transcendental("pow", np.abs(args[0]), args[1])
        return self.transcendental(op, *args)

    def transcendental(self, op: str, *args: Any) -> Any:
        if not self.portable:
            return _FAST[op](*args)
        return np.asarray(np.frompyfunc(lambda *x: _portably(op, *x), len(args), 1)(*args), np.float64)

    def solve(self, unknown: Node, equal: Node) -> Any:
        before = self(unknown.args[0])
        gap_before = self.supposing(unknown, before)(equal) - before
        y = before + gap_before
        for turn in range(40):
            gap = self.supposing(unknown, y)(equal) - y
            least = 4e-16 if turn < 8 else 1e-12  # by then, so small a step only chases rounding noise
            moving = (np.abs(y - before) > least * np.abs(y)) & (gap != gap_before) & np.isfinite(gap)
            if not moving.any():
                break
            before, gap_before, y = y, gap, np.where(moving, y + gap * (y - before) / (gap_before - gap), y)
        return np.where(np.abs(gap) <= 1e-9 * np.abs(y), y, np.nan)


class Overridden(Values):
    """The values of another evaluation, with some nodes given, or made to stand for others."""

    def __init__(
        self, base: Values, given: Mapping[Node, Any], stand_ins: Mapping[Node, Node] | None = None
    ) -> None:
        Evaluator.__init__(self)
        self.batch, self.columns, self.flips, self.portable = (
            base.batch,
            base.columns,
            base.flips,
            base.portable,
        )
        self.known, self._stand_ins = dict(given), stand_ins or {}

    def compute(self, node: Node) -> Any:
        # What is constant for other programs is not so here.
        return self(self._stand_ins[node]) if node in self._stand_ins else self.step(node)


def picked(index: Any, options: Sequence[Any]) -> Any:
    """For each row, the option that its index names; NaN if it names none."""
    valid = (index >= 0) & (index < len(options)) & (index == np.floor(index))
    at = np.where(valid, index, 0).astype(np.intp)
    if not any(map(np.ndim, options)):
        return np.where(valid, np.take(options, at), np.nan)
    found: Any = np.float64(np.nan)
    for each in np.unique(at):
        found = np.where(valid & (at == each), options[each], found)
    return found


def _swept(x: Any) -> Any:
    return np.where((x < 0) & (x > -NEGLIGIBLE), 0.0, x)
