"""Certified evaluation in mpmath's interval arithmetic.

The precision rises until every output is pinned down. What even the last precision cannot
tell from zero is zero, so an exact tie is decided by the comparison as the spec writes it.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from mpmath.libmp import libmpf as mpf
from mpmath.libmp import libmpi as mpi

from colorconform_spec.errors import ColorconformError

from .graph import Evaluator, Node

#: The two ends, as mpmath's raw floats.
Interval: TypeAlias = tuple[Any, Any]

MAX_MAGNITUDE_BITS = 20_000
_ZERO: Interval = (mpf.fzero, mpf.fzero)


class OutsideDomain(ColorconformError):
    """The equations have no value here."""


class _Undefined(Exception):
    """The spec leaves this value open, as it does the hue of a grey."""


class _Undecided(Exception):
    """More precision is needed."""


class Certifier:
    """Evaluates many colours under one set of parameters, keeping what depends only on those."""

    def __init__(self, params: Mapping[Any, Fraction], digits: int = 30) -> None:
        self.params, self.digits = params, digits
        self._shared: dict[tuple[int, bool], dict[Node, Any]] = {}

    def __call__(self, nodes: Sequence[Node], inputs: Sequence[Fraction]) -> list[Fraction | None]:
        """Each node's value to `digits`, and rounding to the right binary64; None where undefined."""
        first = 4 * self.digits + 72
        spread = max(max(x.numerator.bit_length(), x.denominator.bit_length()) for x in inputs)
        try:
            return self._attempt(nodes, inputs, first, False)
        except _Undecided:
            return self._attempt(nodes, inputs, 2 * first + 256 * (1 + spread // 64), True)

    def _attempt(
        self, nodes: Sequence[Node], inputs: Sequence[Fraction], bits: int, last: bool
    ) -> list[Fraction | None]:
        evaluate = _Intervals(inputs, self.params, bits, last, self._shared.setdefault((bits, last), {}))
        values: list[Fraction | None] = []
        for node in nodes:
            try:
                low, high = map(_fraction, _within_reach(evaluate(node)))
            except _Undefined:
                values.append(None)
                continue
            except _Undecided:
                if last:
                    raise OutsideDomain("the result cannot be certified here") from None
                raise
            if max(abs(low), abs(high)) >= 2**1023:
                raise OutsideDomain("the result is too large for binary64")
            sharp = (high - low) * 10 ** (self.digits + 2) <= abs(low)
            if not last and not (sharp and float(low) == float(high)):
                raise _Undecided
            if not sharp:
                raise OutsideDomain("the result cannot be certified here")
            tie = float(low) != float(high)
            values.append((Fraction(float(low)) + Fraction(float(high))) / 2 if tie else (low + high) / 2)
        return values


def _fraction(raw: Any) -> Fraction:
    numerator, denominator = mpf.to_rational(raw)
    return Fraction(int(numerator), int(denominator))


def _within_reach(x: Interval, bits: int = MAX_MAGNITUDE_BITS) -> Interval:
    for _, mantissa, exponent, size in x:
        if mantissa and not -MAX_MAGNITUDE_BITS < exponent + size < bits:
            raise OutsideDomain("a value runs away to an enormous exponent")
    return x


class _Intervals(Evaluator[Any]):
    def __init__(
        self,
        inputs: Sequence[Fraction],
        params: Mapping[Any, Fraction],
        bits: int,
        last: bool,
        shared: dict[Node, Any],
    ) -> None:
        super().__init__()
        self.inputs, self.params, self.bits, self.last, self.shared = inputs, params, bits, last, shared

    def compute(self, node: Node) -> Any:
        if node.varies == 2 or node.unknowns:
            return self.lazily(node)
        if node not in self.shared:
            self.shared[node] = self.lazily(node)
        return self.shared[node]

    def lazily(self, node: Node) -> Any:
        """The steps that do not need all of their arguments."""
        args = node.args
        match node.op:
            case "number":
                return self.exactly(node.data)
            case "input":
                return self.exactly(self.inputs[node.data])
            case "param":
                return self.exactly(self.params[node.data])
            case "choice":
                return self(args[1 + int(self.params[args[0].data])])
            case "pick":
                low, high = map(_fraction, self(args[0]))
                if low != high or low.denominator != 1 or not 0 <= low < len(args) - 1:
                    raise OutsideDomain("it asks for a row that its table does not have")
                return self(args[1 + int(low)])
            case "if":
                return self(args[1] if self(args[0]) else args[2])
            case "and":
                return self(args[0]) and self(args[1])
            case "or":
                return self(args[0]) or self(args[1])
            case "angle" | "blur":
                return self(args[0])
            case "pi":
                return mpi.mpi_pi(self.bits)
            case "undefined":
                raise _Undefined
            case "nan":
                raise OutsideDomain("the result is NaN")
            case "solve":
                return self.solve(*args)
            case "whole_power":
                return _within_reach(mpi.mpi_pow_int(self(args[0]), node.data, self.bits))
        first = self(args[0])
        return self.arithmetic(node.op, first, self(args[-1]))

    def arithmetic(self, op: str, a: Interval, b: Interval) -> Any:
        bits = self.bits
        match op:
            case "add":
                return self.snapped(mpi.mpi_add(a, b, bits))
            case "sub":
                return self.snapped(mpi.mpi_sub(a, b, bits))
            case "mul":
                return mpi.mpi_mul(a, b, bits)
            case "div":
                if self.sign(b) == 0:
                    raise OutsideDomain("it divides by zero")
                return mpi.mpi_div(a, b, bits)
            case "neg":
                return mpi.mpi_neg(a, bits)
            case "abs":
                return mpi.mpi_abs(a, bits)
            case "min" | "max":
                return tuple(x if mpf.mpf_lt(x, y) == (op == "min") else y for x, y in zip(a, b, strict=True))
            case "lt" | "le" | "eq":
                return self.sign(self.arithmetic("sub", a, b)) in {"lt": (-1,), "le": (-1, 0), "eq": (0,)}[op]
            case "floor":
                low, high = (mpf.mpf_floor(end) for end in _within_reach(a))
                if low != high and not self.last:
                    raise _Undecided
                return (high, high)
            case "sqrt":
                if self.sign(a) < 0:
                    raise OutsideDomain("it takes the square root of a negative number")
                return mpi.mpi_sqrt(a, bits)
            case "cbrt":
                return self.arithmetic("spow", a, self.exactly(Fraction(1, 3)))
            case "spow":
                power = self.arithmetic("pow", mpi.mpi_abs(a, bits), b)
                return mpi.mpi_neg(power, bits) if self.sign(a) < 0 else power
            case "pow":
                if self.sign(a) < 0:
                    raise OutsideDomain("it raises a negative number to a fractional power")
                if self.sign(a) == 0 and self.sign(b) > 0:
                    return _ZERO
                exponent = mpi.mpi_mul(b, self.arithmetic("log", a, a), bits)
                return self.arithmetic("exp", exponent, exponent)
            case "exp":
                if any(size + exponent > 20 for _, _, exponent, size in a):
                    raise OutsideDomain("a value runs away to an enormous exponent")
                return mpi.mpi_exp(a, bits)
            case "log":
                if self.sign(a) <= 0:
                    raise OutsideDomain("it takes the logarithm, or a negative power, of zero or less")
                return self.snapped(mpi.mpi_log(a, bits))
            case "sin" | "cos":
                radians = mpi.mpi_mul(_within_reach(a, 64), self.degree(), bits)
                return self.snapped((mpi.mpi_sin if op == "sin" else mpi.mpi_cos)(radians, bits))
        if self.sign(a) == 0:  # atan2, on the axis
            return self.exactly(Fraction(180 if self.sign(b) < 0 else 0))
        return mpi.mpi_div(mpi.mpi_atan2(a, b, bits), self.degree(), bits)

    def degree(self) -> Any:
        return mpi.mpi_div(mpi.mpi_pi(self.bits), self.exactly(Fraction(180)), self.bits)

    def exactly(self, x: Fraction) -> Interval:
        low, high = (mpf.from_rational(x.numerator, x.denominator, self.bits, way) for way in "fc")
        return low, high

    def sign(self, x: Interval) -> int:
        low, high = map(mpf.mpf_sign, x)
        if low != high:
            raise _Undecided
        return int(low)

    def snapped(self, x: Interval) -> Interval:
        if self.last and mpf.mpf_sign(x[0]) != mpf.mpf_sign(x[1]):
            return _ZERO if all(not man or exp + size < -200 for _, man, exp, size in x) else x
        return x

    def solve(self, unknown: Node, equal: Node) -> Interval:
        """Find the root by secants, then prove it by a change of sign across a narrow interval."""
        bits = self.bits

        def gap(y: Any) -> Any:
            return mpi.mpi_sub(self.supposing(unknown, (y, y))(equal), (y, y), bits)

        def margin(y: Any, spare: int) -> Any:
            return mpf.mpf_shift(mpf.mpf_abs(y) if y != mpf.fzero else mpf.fone, spare - bits)

        before = mpi.mpi_mid(self(unknown.args[0]), bits)
        gap_before = mpi.mpi_mid(gap(before), bits)
        y = mpf.mpf_add(before, gap_before, bits)
        for _ in range(80):
            step, gap_now = mpf.mpf_sub(y, before, bits), mpi.mpi_mid(gap(y), bits)
            if gap_now == gap_before or mpf.mpf_le(mpf.mpf_abs(step), margin(y, bits // 5)):
                break
            move = mpf.mpf_div(mpf.mpf_mul(gap_now, step), mpf.mpf_sub(gap_before, gap_now, bits), bits)
            before, gap_before, y = y, gap_now, mpf.mpf_add(y, move, bits)
        width = margin(y, bits // 4)
        low, high = mpf.mpf_sub(y, width, bits), mpf.mpf_add(y, width, bits)
        if self.sign(gap(low)) == self.sign(gap(high)):
            raise OutsideDomain("its solve step has no solution near the starting value")
        return self.snapped((low, high))
