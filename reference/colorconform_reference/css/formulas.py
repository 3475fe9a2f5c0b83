"""One graph for one string: its numbers are the inputs, and the spec's own language joins them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, reduce

import numpy as np

from colorconform_spec.errors import Place
from colorconform_spec.model import Expression, Spec

from ..algebra import Value
from ..batch import Batch, Floats
from ..compiler import Compiler
from ..floats import Values
from ..graph import Node, ordered
from ..intervals import Certifier
from .tokens import NoFixedValue
from .tree import ANGLES, Calculation, Keyword, Quantity

#: A longer chain of steps is worked out, and goes on from its value.
_DEPTH = 120
_CONSTANTS = {"e": "exp(1)", "pi": "pi", "infinity": "1e300*1e300", "-infinity": "-1e300*1e300", "nan": "nan"}
#: Angles are in degrees, and percentages in percent.
_FUNCTIONS = {
    "calc": "a", "percentage": "a", "negate": "-a", "invert": "1/a", "abs": "abs(a)",
    "sign": "1 if a > 0 else -1 if a < 0 else a", "clamp": "max(a, min(b, c))",
    "round-nearest": "abs(b)*floor(a/abs(b) + 0.5)", "round-down": "abs(b)*floor(a/abs(b))",
    "round-up": "-abs(b)*floor(-a/abs(b))", "round-to-zero": "abs(b)*(-floor(-a/abs(b)) if a < 0 else floor(a/abs(b)))",
    "mod": "a % b", "rem": "-(-a % abs(b)) if a < 0 else a % abs(b)",
    "sin": "sin(a)", "cos": "cos(a)", "tan": "sin(a)/cos(a)", "atan2": "atan2(a, b)",
    "asin": "atan2(a, sqrt(1 - a*a))", "acos": "atan2(sqrt(1 - a*a), a)", "atan": "atan2(a, 1)",
    "pow": "(-1 if a < 0 and b % 2 == 1 else 1)*abs(a)**b if b == floor(b) else a**b",
    "sqrt": "sqrt(a)", "exp": "exp(a)",
}  # fmt: skip
_FOLDED = {
    "sum": "a + b",
    "product": "a*b",
    "min": "min(a, b)",
    "max": "max(a, b)",
    "hypot": "sqrt(a*a + b*b)",
}


@cache
def _expression(text: str) -> Expression:
    return Expression(text, Place("a CSS colour", 1))


class Formulas:
    def __init__(self, spec: Spec, alterations: Sequence[str] = (), digits: int = 30) -> None:
        self.spec, self.inputs = spec, [Fraction(0)]
        self.compiler = Compiler(spec, map(spec.alteration, alterations))
        self._certify = Certifier({}, digits + 20)
        self._values = self.values()

    def __call__(self, text: str, **scope: Value) -> Value:
        self.compiler.forget_work()
        return self._shallow(self.compiler.expression(_expression(text), scope))

    def number(self, value: Fraction) -> Node:
        self.inputs.append(value)
        self._values.columns[len(self.inputs) - 1] = _binary64(value)
        return self.compiler.inputs(1, len(self.inputs) - 1)[0]

    def values(self, portable: bool = False) -> Values:
        inputs = np.array([[_binary64(value)[0] for value in self.inputs]])
        return Values(Batch.of((), inputs, {}), portable=portable)

    def about(self, node: Node) -> float:
        """Its value in binary64, by which the rules on missing components are decided."""
        return float(self._values.table((node,))[0, 0])

    def calculated(self, tree: Calculation, channels: Mapping[str, Node]) -> Node:
        """NaN is 0, and infinity the largest number (CSS Values 4, 10.12)."""
        node: Node = self._node(tree, channels)
        if np.isfinite(self._values.table(tuple(ordered([node])))).all():
            return node
        return self.number(Fraction(float(np.clip(np.nan_to_num(self.about(node)), -1e30, 1e30))))

    def _node(self, tree: Calculation, channels: Mapping[str, Node]) -> Value:
        if isinstance(tree, Keyword):
            return channels.get(tree.name) or self(_CONSTANTS[tree.name])
        if isinstance(tree, Quantity):
            if tree.unit not in ("", "%", *ANGLES):
                raise NoFixedValue(f"a length in {tree.unit} takes its size from a document")
            number = self.number(tree.value)
            return number if tree.unit in ("", "%", "deg") else self(f"a*360/({ANGLES[tree.unit]})", a=number)
        args = [self._node(arg, channels) for arg in tree.args]
        if tree.name in _FOLDED:
            first = self("abs(a)", a=args[0]) if tree.name == "hypot" else args[0]
            return reduce(lambda a, b: self(_FOLDED[tree.name], a=a, b=b), args[1:], first)
        text = ("log(a)", "log(a)/log(b)")[len(args) - 1] if tree.name == "log" else _FUNCTIONS[tree.name]
        return self(text, **dict(zip("abc", args, strict=False)))

    def _shallow(self, value: Value) -> Value:
        if isinstance(value, tuple):
            return tuple(map(self._shallow, value))
        if value.depth <= _DEPTH or not np.isfinite(self.about(value)):
            return value
        (exact,) = self._certify([value], self.inputs)
        return self.number(exact or Fraction(0))


def _binary64(value: Fraction) -> Floats:
    return np.array([float(value) if abs(value) < 2**1023 else np.inf if value > 0 else -np.inf])
