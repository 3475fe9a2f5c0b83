"""Work out a table once, in exact ratios, so that only its figures enter the graph."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import floor
from typing import Any

from .algebra import Algebra, ShapeError, Value
from .graph import Node

#: A ratio longer than this is a runaway, and no table.
MAX_BITS = 2000

_RATIONAL: dict[str, Callable[..., Any]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv,
    "neg": operator.neg, "abs": abs, "min": min, "max": max, "floor": lambda x: Fraction(floor(x)),
}  # fmt: skip


class Rational(Algebra):
    """Its steps are done at once, and the graph never hears of them."""

    def scalar(self, op: str, *args: Node) -> Node:
        self.spend()
        if op not in _RATIONAL or any(arg.op != "number" for arg in args):
            raise ShapeError("a tabulated constant may use only + - * / @ abs floor min max sum and row")
        try:
            value = _RATIONAL[op](*[arg.data for arg in args])
        except ZeroDivisionError:
            raise ShapeError("it divides by zero") from None
        if value.numerator.bit_length() + value.denominator.bit_length() > MAX_BITS:
            raise ShapeError(f"a figure of the table is longer than the limit of {MAX_BITS:,} bits")
        return Node("number", (), value)

    def remembered(self, function: Callable[..., Value], name: str, *args: Value) -> Value:
        return function(name, *args)
