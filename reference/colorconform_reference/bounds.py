"""The running error bound: how far honest floating-point code may stray, case by case.

Every input, constant and step adds one rounding, taken SAFETY times too large so that
other orders of evaluation fit as well. docs/verdicts.md explains the method.
"""

from collections.abc import Callable, Iterator
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from .batch import Batch, Floats, Indices, Mask
from .compiler import Program
from .floats import Values, picked
from .graph import COMPARISONS, Evaluator, Node, is_exact

SAFETY = 4
BINARY64, BINARY32, BINARY16 = 2.0**-53, 2.0**-24, 2.0**-11
#: Stands for a bound that rounding has made infinite, where any number will do but NaN will not.
ANY_NUMBER = 1e300
#: How many of a case's branches may be too close to call at once.
MAX_FLIPS = 6

_CONSTANTS: dict[Node, Any] = {}


class InputError(NamedTuple):
    """How far the inputs may be off besides: relatively, and each by an amount of its own."""

    relative: float = 0
    absolute: tuple[float, ...] = ()


NO_ERROR = InputError()


class Errors(Evaluator[Any]):
    """The bound on each node. It is infinite or NaN where the node could be anything."""

    def __init__(self, values: Values, unit: float = BINARY64, input_error: InputError = NO_ERROR) -> None:
        super().__init__()
        self.values, self.unit, self.input_error = values, unit, input_error

    def table(self, nodes: tuple[Node, ...]) -> Floats:
        table = np.empty((len(nodes), len(self.values.batch)))
        with np.errstate(all="ignore"):
            for index, node in enumerate(nodes):
                table[index] = self(node)
        table[np.isnan(table)] = np.inf
        return table.T

    def too_close(self, comparison: Node) -> Any:
        """Where rounding could turn a comparison the other way."""
        a, b = comparison.args
        with np.errstate(all="ignore"):
            error = self(a) + self(b)
            gap = np.abs(self.values(a) - self.values(b))
            return ~(gap > error) & (error != 0) & np.isfinite(gap)

    def compute(self, node: Node) -> Any:
        if node.varies or node.unknowns:
            return self.bound(node, SAFETY * self.unit)
        # Constants are worked out in binary64 whatever the precision, and then rounded to it.
        if self.unit != BINARY64:
            error = self._fine(node)
            return error + (error != 0) * SAFETY * self.unit * np.abs(self.values(node))
        if self.values.portable:
            return self.bound(node, SAFETY * BINARY64)
        if node not in _CONSTANTS:
            _CONSTANTS[node] = self.bound(node, SAFETY * BINARY64)
        return _CONSTANTS[node]

    @cached_property
    def _fine(self) -> "Errors":
        return Errors(self.values)

    def bound(self, node: Node, u: float) -> Any:
        op, args, value = node.op, node.args, self.values
        size = abs(value(node))
        match op:
            case "mul":
                a, b = args
                error_a = self(a)
                return (abs(value(a)) + error_a) * self(b) + abs(value(b)) * error_a + u * size
            case "add" | "sub":
                return self(args[0]) + self(args[1]) + u * size
            case "number":
                return np.float64(0) if is_exact(node.data) else u * size
            case "input" | "param":
                relative, absolute = self.input_error
                error = (u + relative) * size * (size != 1)
                # Zero lies on every grid.
                return error + absolute[node.data] * (size != 0) if absolute and op == "input" else error
            case "pi":
                return u * size
            case "nan" | "floor":
                return np.float64(0)
            case "undefined":
                return np.float64(np.inf)
            case "if":
                return np.where(value(args[0]), self(args[1]), self(args[2]))
            case "choice":
                return np.choose(value(args[0]).astype(np.intp), list(map(self, args[1:])))
            case "pick":
                return picked(value(args[0]), list(map(self, args[1:])))
            case "angle":  # which may have been carried once round the circle
                return self(args[0]) + u * node.data
            case "blur":  # a value that may be off by a stated amount besides
                return self(args[0]) + value(args[1])
            case "quantise":
                return node.data.error(value(args[0]), self(args[0])) + u * size
            case "solve":
                return self.solution(node) + u * size
        a, error_a, b, error_b = value(args[0]), self(args[0]), value(args[-1]), self(args[-1])
        match op:
            case "neg" | "abs":
                return error_a
            case "div":
                return (error_a + size * error_b) / np.maximum(np.abs(b) - error_b, 0) + u * size
            case "min" | "max":
                winner = np.where((a < b) == (op == "min"), error_a, error_b)
                return np.where(np.abs(a - b) > error_a + error_b, winner, np.maximum(error_a, error_b))
            case "whole_power":
                return node.data * ((np.abs(a) + error_a) ** (node.data - 1) * error_a + u * size / 2)
            case "sqrt":
                return _power(a, error_a, 0.5) + u * size
            case "cbrt":  # which may be written as a power, with 1/3 rounded
                return _power(a, error_a, 1 / 3) + size * (u + _log(a) * u / 3)
            case "pow" | "spow":
                return _power(a, error_a, b) + size * (u + _log(a) * error_b)
            case "exp":
                return size * (np.expm1(error_a) + u)
            case "log":
                return error_a / np.maximum(a - error_a, 0) + u * size
            case "sin" | "cos":
                turn = np.radians(error_a + u * np.abs(a))
                return np.fmin(turn, 2) + u
        radius, reach = np.hypot(a, b), error_a + error_b  # atan2
        sideways = (np.abs(b) * error_a + np.abs(a) * error_b) / (radius * (radius - reach))
        return np.where(reach == 0, 0, np.where(reach < radius, np.degrees(sideways), 360)) + u * 360

    def solution(self, node: Node) -> Any:
        """The equation's own error at the solution, over its slope there."""
        unknown, equal = node.args
        y = self.values(node)
        step = 1e-6 * np.where(y == 0, 1, y)
        inner = self.supposing(unknown, np.float64(0))
        inner.values = self.values.supposing(unknown, y)
        slope = (self.values.supposing(unknown, y + step)(equal) - inner.values(equal)) / step - 1
        return inner(equal) / np.abs(slope)


def _power(x: Any, error: Any, p: Any) -> Any:
    """The slope at the steeper end of the interval; near zero, the root of the error itself."""
    steepest = np.where(p < 1, np.maximum(np.abs(x) - error, 0), np.abs(x) + error)
    by_slope = np.abs(p) * steepest ** (p - 1) * error
    if np.all(steepest > error):
        return by_slope
    return np.where((p > 0) & (p < 1), np.fmin(by_slope, 2 * error**p), by_slope)


def _log(x: Any) -> Any:
    return np.abs(np.log(np.abs(x) + (x == 0)))


def reached(program: Program, values: Values) -> dict[Node, Any]:
    """For each node, the rows whose result passes through it."""
    live: dict[Node, Any] = dict.fromkeys(program.outputs, np.True_)
    with np.errstate(all="ignore"):
        for node in reversed(program.nodes):
            rows = live.get(node, np.False_)
            routes = [rows] * len(node.args)
            if node.op == "if" and not node.unknowns:
                taken = values(node.args[0])
                routes = [rows, rows & taken, rows & ~taken]
            for arg, route in zip(node.args, routes, strict=True):
                live[arg] = live[arg] | route if arg in live and live[arg] is not route else route
    return live


class Answers(NamedTuple):
    """One acceptable answer for each of some rows. A row may be listed several times."""

    rows: Indices
    expected: Floats
    tolerance: Floats


class _LeftOpen(Evaluator[Any]):
    """Where the spec itself leaves a node open, as it does the hue of a grey."""

    def __init__(self, values: Values) -> None:
        super().__init__()
        self.values = values

    def compute(self, node: Node) -> Any:
        if not node.may_be_open:
            return np.False_
        if node.op == "if":
            return np.where(self.values(node.args[0]), self(node.args[1]), self(node.args[2]))
        args = node.args[0].args if node.op == "solve" else node.args
        return reduce(np.logical_or, map(self, args), np.bool_(node.op == "undefined"))


def answers(program: Program, errors: Errors, strict: bool = False) -> Answers:
    """With `strict`, only an output that the spec leaves undefined has an infinite tolerance."""
    values, tolerance = errors.values, errors.table(program.outputs)
    if strict and np.isinf(tolerance).any():
        undefined = _LeftOpen(values)
        with np.errstate(all="ignore"):
            for column, node in zip(tolerance.T, program.outputs, strict=True):
                column[np.isinf(column) & ~undefined(node)] = ANY_NUMBER
    return Answers(np.arange(len(values.batch)), values.table(program.outputs), tolerance)


def other_answers(
    program: Program,
    batch: Batch,
    unit: float = BINARY64,
    input_error: InputError = NO_ERROR,
    portable: bool = False,
    doubt: float = 0,
    strict: bool = False,
    settled: Callable[[], Mask] | None = None,
) -> Iterator[Answers]:
    """The answers that come of taking the other side of branches that are too close to call.

    `doubt` is a relative error of the inputs that counts towards calling a branch, but widens no bound.
    `settled` tells which rows need no more answers.
    """
    comparisons = [
        node for node in program.nodes if node.op in COMPARISONS and node.varies and not node.unknowns
    ]
    rows = np.arange(len(batch))
    flipped: Mask = np.zeros((len(batch), len(comparisons)), bool)
    for depth in range(MAX_FLIPS + 1 if comparisons else 0):
        values = Values(batch.take(rows), dict(zip(comparisons, flipped.T, strict=True)), portable)
        errors = Errors(values, unit, input_error)
        if depth:
            yield answers(program, errors, strict)._replace(rows=rows)
        if doubt:
            errors = Errors(values, unit, input_error._replace(relative=doubt))
        close = np.zeros_like(flipped)
        for index, node in enumerate(comparisons):
            close[:, index] = errors.too_close(node)
        if close.any():
            live = reached(program, values)
            close &= ~flipped & np.column_stack(
                [np.broadcast_to(live[node], len(rows)) for node in comparisons]
            )
        if depth and settled:
            close[settled()[rows]] = False
        parent, which = np.nonzero(close)
        if not len(parent):
            return
        flipped = flipped[parent]
        flipped[np.arange(len(parent)), which] = True
        keys = np.column_stack([rows[parent], np.packbits(flipped, axis=1)])
        order = np.lexsort(keys.T[::-1])
        first = order[np.r_[True, np.diff(keys[order], axis=0).any(axis=1)]]
        rows, flipped = rows[parent][first], flipped[first]


def may_hold(condition: Node, errors: Errors) -> Mask:
    """Where a condition holds, giving rounding the benefit of the doubt."""
    if condition.op in COMPARISONS:
        with np.errstate(all="ignore"):
            holds = errors.values(condition)
            a, b = map(errors.values, condition.args)
            # The bound is costly, and matters only for a near miss.
            if (~holds & (np.abs(a - b) < 1e-6)).any():
                holds = holds | (errors.too_close(condition) & (np.abs(a - b) < 1e-6))
        return np.broadcast_to(holds, len(errors.values.batch))
    a, b = (may_hold(arg, errors) for arg in condition.args)
    return a & b if condition.op == "and" else a | b


def distance(got: Floats, expected: Floats, periods: Floats) -> Floats:
    """How far apart, with angles measured round the circle. NaN is infinitely far from anything."""
    with np.errstate(all="ignore"):
        gap: Floats = np.abs(got - expected)
        for index in np.flatnonzero(periods):
            turn = gap[:, index] % periods[index]
            gap[:, index] = np.minimum(turn, periods[index] - turn)
    gap[np.isnan(gap)] = np.inf
    return gap
