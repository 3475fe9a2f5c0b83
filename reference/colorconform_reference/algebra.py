"""Vectors and matrices of nodes: what the spec's operators and built-in functions mean."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from typing import Any, TypeAlias

from colorconform_spec.expression import MAX_POWER

from .graph import CONDITIONS, Graph, Node

#: A Node, a tuple of values, or a dict of named values.
Value: TypeAlias = Any

#: A sum with more terms than the first of these is taken in runs of the second.
LONG, RUN = 100, 32
_ARITHMETIC = {"+": "add", "-": "sub", "*": "mul", "/": "div"}


class ShapeError(Exception):
    """Values that do not fit the operation asked of them."""


def flatten(value: Value) -> Iterator[Node]:
    if isinstance(value, Node):
        yield value
    else:
        for each in vector(value):
            yield from flatten(each)


def vector(value: Value) -> tuple[Value, ...]:
    if not isinstance(value, tuple):
        raise ShapeError(f"expected a vector, found {'a record' if isinstance(value, dict) else 'a number'}")
    return value


def elementwise(function: Callable[..., Value], *values: Value) -> Value:
    if all(isinstance(value, Node) for value in values):
        return function(*values)
    lengths = {len(vector(value)) for value in values if not isinstance(value, Node)}
    if len(lengths) > 1:
        raise ShapeError(f"vectors of lengths {min(lengths)} and {max(lengths)} do not fit together")
    return tuple(
        elementwise(function, *(value if isinstance(value, Node) else value[i] for value in values))
        for i in range(lengths.pop())
    )


def transpose(matrix: Value) -> Value:
    if len({len(vector(row)) for row in vector(matrix)}) != 1:
        raise ShapeError("the rows of a matrix differ in length")
    return tuple(zip(*matrix, strict=True))


class Algebra:
    def __init__(self, graph: Graph, spend: Callable[[], None]) -> None:
        self.graph, self.spend = graph, spend

    def each(self, op: str, *values: Value) -> Value:
        return elementwise(partial(self.scalar, op), *values)

    def scalar(self, op: str, *args: Node) -> Node:
        self.spend()
        for index, arg in enumerate(args):
            wanted = op in ("and", "or") or (op == "if" and index == 0)
            if (arg.op in CONDITIONS) != wanted:
                raise ShapeError("expected a condition" if wanted else "a condition is not a number")
        if op == "pow" and args[1].op == "number" and (power := args[1].data).denominator == 1:
            if abs(power) > MAX_POWER:
                raise ShapeError(f"runaway exponent {power}: the limit is {MAX_POWER}")
            if power > 0:
                return self.graph.make("whole_power", args[0], data=int(power))
        return self.graph.make(op, *args)

    def remembered(self, function: Callable[..., Value], name: str, *args: Value) -> Value:
        try:
            return self.graph.results[name, *args]
        except KeyError:
            value = self.graph.results[name, *args] = function(name, *args)
        except TypeError:  # a record, which is no key
            raise ShapeError("expected a vector, found a record") from None
        return value

    def operator(self, symbol: str, a: Value, b: Value) -> Value:
        return self.remembered(self._operator, symbol, a, b)

    def builtin(self, name: str, args: list[Value]) -> Value:
        return self.remembered(self._builtin, name, *args)

    def _operator(self, symbol: str, a: Value, b: Value) -> Value:
        match symbol:
            case "@":
                return self.product(a, b)
            case "%":
                return self.each("sub", a, self.each("mul", b, self.each("floor", self.each("div", a, b))))
            case "!=":
                return self.each("or", self.each("lt", a, b), self.each("lt", b, a))
            case ">" | ">=":
                return self.each("lt" if symbol == ">" else "le", b, a)
        names = {**_ARITHMETIC, "**": "pow", "<": "lt", "<=": "le", "==": "eq"}
        return self.each(names.get(symbol, symbol), a, b)

    def _builtin(self, name: str, *args: Value) -> Value:
        match name:
            case "min" | "max" | "sum":
                return self.folded(
                    "add" if name == "sum" else name, vector(args[0]) if len(args) == 1 else args
                )
            case "transpose":
                return transpose(args[0])
            case "diag":
                span, zero = range(len(vector(args[0]))), self.graph.zero
                return tuple(
                    tuple(self.each("add", args[0][i] if i == j else zero, zero) for j in span) for i in span
                )
            case "cross":
                return self.cross(*args)
            case "inv":
                return self.inverse(args[0])
            case "row":
                return elementwise(partial(self.row, vector(args[0])), args[1])
        return self.each(name, *args)

    def folded(self, op: str, items: Sequence[Value]) -> Value:
        """From left to right; a long vector in runs, so that no chain of steps grows deep."""
        if len(items) > LONG:
            return self.folded(
                op, [self.folded(op, items[at : at + RUN]) for at in range(0, len(items), RUN)]
            )
        return reduce(partial(self.each, op), items)

    def row(self, table: tuple[Value, ...], at: Node) -> Value:
        if at.op != "number":
            return self.each("pick", at, *table)
        if at.data.denominator != 1 or not 0 <= at.data < len(table):
            raise ShapeError(f"row needs a whole number below {len(table)}")
        return table[int(at.data)]

    def product(self, a: Value, b: Value) -> Value:
        if isinstance(vector(a)[0], tuple):
            return tuple(self.product(row, b) for row in a)
        if isinstance(vector(b)[0], tuple):
            return tuple(self.product(a, column) for column in transpose(b))
        return self.builtin("sum", [self.each("mul", a, b)])

    def cross(self, a: Value, b: Value) -> Value:
        if not len(vector(a)) == len(vector(b)) == 3:
            raise ShapeError("cross and inv work in three dimensions")
        forward = self.each("mul", (a[1], a[2], a[0]), (b[2], b[0], b[1]))
        return self.each("sub", forward, self.each("mul", (a[2], a[0], a[1]), (b[1], b[2], b[0])))

    def inverse(self, matrix: Value) -> Value:
        if len(vector(matrix)) != 3:
            raise ShapeError("inv takes a 3×3 matrix")
        cofactors = tuple(self.cross(matrix[i - 2], matrix[i - 1]) for i in range(3))
        return self.each("div", transpose(cofactors), self.product(matrix[0], cofactors[0]))
