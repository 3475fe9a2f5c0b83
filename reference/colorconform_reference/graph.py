"""The scalar graph that a spec compiles to, and that every evaluator walks."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Generic, Self, TypeVar

MAX_DEPTH = 300
COMPARISONS = frozenset({"lt", "le", "eq"})
CONDITIONS = COMPARISONS | {"and", "or"}
T = TypeVar("T")
_NONE: frozenset[Any] = frozenset()


class Node:
    """One arithmetic step. Equal steps are the same object, so work is shared between programs."""

    __slots__ = ("args", "data", "depth", "may_be_open", "op", "unknowns", "varies")

    def __init__(self, op: str, args: tuple["Node", ...], data: Any) -> None:
        self.op, self.args, self.data = op, args, data
        self.depth = 1
        #: 0 for a constant, 1 if it depends on parameters alone, 2 if on the colour.
        self.varies = 1 if op == "param" else 2 if op == "input" else 0
        #: The unknowns of the solve steps that it lies within.
        self.unknowns: frozenset[Node] = _NONE
        #: Whether `undefined` lies anywhere beneath it.
        self.may_be_open = op == "undefined"
        for arg in args:
            self.depth, self.varies = max(self.depth, arg.depth + 1), max(self.varies, arg.varies)
            self.may_be_open |= arg.may_be_open
            if arg.unknowns:
                self.unknowns |= arg.unknowns
        if op == "unknown":
            self.unknowns |= {self}
        elif op == "solve":
            self.unknowns -= {args[0]}


class Graph:
    def __init__(self) -> None:
        self._nodes: dict[tuple[str, tuple[Node, ...], Any], Node] = {}
        self._numbers: dict[str | int | Fraction, Node] = {}
        #: What each operator and built-in function gave, as programs differ in few of their steps.
        self.results: dict[tuple[Any, ...], Any] = {}
        self.zero, self.one = self.number(0), self.number(1)

    def number(self, value: str | int | Fraction) -> Node:
        if value not in self._numbers:
            self._numbers[value] = self.make("number", data=Fraction(value))
        return self._numbers[value]

    def make(self, op: str, *args: Node, data: Any = None) -> Node:
        key = (op, args, data)
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = self._simplified(op, args) or Node(op, args, data)
        return node

    def _simplified(self, op: str, args: tuple[Node, ...]) -> Node | None:
        """Drop only the steps that cannot round, so that the error bound is unchanged."""
        if op == "neg" and args[0].op == "number":
            return self.number(-args[0].data)
        if op in ("if", "choice") and len(set(args[1:])) == 1:
            return args[1]
        if op == "if" and args[0].op == "eq" and all(arg.op == "number" for arg in args[0].args):
            return args[1] if len(set(args[0].args)) == 1 else args[2]
        if op not in ("add", "sub", "mul", "div"):
            return None
        a, b = args
        if op == "mul" and self.zero in args:
            return self.zero
        neutral = self.zero if op in ("add", "sub") else self.one
        if b is neutral:
            return a
        if a is neutral and op in ("add", "mul"):
            return b
        if a.op == b.op == "number" and is_exact(a.data) and is_exact(b.data) and b.data:
            x, y = a.data, b.data
            value = {"add": x + y, "sub": x - y, "mul": x * y, "div": x / y}[op]
            return self.number(value) if is_exact(value) else None
        return None


def is_exact(value: Fraction) -> bool:
    """Whether binary32, and so binary64 too, holds this number without rounding."""
    return abs(value.numerator) < 2**24 and value.denominator < 2**24 and value.denominator.bit_count() == 1


def ordered(roots: Iterable[Node]) -> list[Node]:
    """Every node under the roots, each after its arguments."""
    found: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in found:
            for arg in node.args:
                visit(arg)
            found[node] = None

    for root in roots:
        visit(root)
    return list(found)


def following(nodes: Iterable[Node], changed: Iterable[Node]) -> set[Node]:
    """Those that are changed, and all that depend on them. `nodes` are in order."""
    found = set(changed)
    for node in nodes:
        if not found.isdisjoint(node.args):
            found.add(node)
    return found


class Evaluator(Generic[T]):
    """Computes each node once. Within a solve step, only what depends on the unknown is redone."""

    def __init__(self) -> None:
        self.known: dict[Node, T] = {}
        self._outer: tuple[Node, Self] | None = None

    def __call__(self, node: Node) -> T:
        if node in self.known:
            return self.known[node]
        if self._outer and self._outer[0] not in node.unknowns:
            return self._outer[1](node)
        result = self.known[node] = self.compute(node)
        return result

    def compute(self, node: Node) -> T:
        raise NotImplementedError

    def supposing(self, unknown: Node, value: T) -> Self:
        inner = object.__new__(type(self))
        inner.__dict__.update(self.__dict__, known={unknown: value}, _outer=(unknown, self))
        return inner
