"""An operation's properties, each as a program that gives the left side less the right."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from colorconform_spec.errors import Place, SpecError
from colorconform_spec.expression import Term
from colorconform_spec.model import Expression, Operation, Space, Spec

from .algebra import ShapeError, Value
from .compiler import Compiler, Program

Call = Callable[[Operation, Value, Mapping[str, Value]], Value]


@dataclass(frozen=True)
class Law:
    """Its inputs are two colours, x and y, side by side, and then a fraction k."""

    name: str
    title: str
    op: Operation
    holds: Expression
    #: Set when the two sides are colours of a space, whose angles compare round the circle.
    compares: Space | None = None

    @property
    def is_equation(self) -> bool:
        return self.holds.term.kind == "=="

    @property
    def variables(self) -> set[str]:
        return {term.text for term in self.holds.term.walk() if term.kind == "name"} & {"x", "y", "k"}

    def compile(self, spec: Spec, call: Call) -> Program:
        """Zero for an equation that holds, and at most zero for an inequality."""
        compiler, width = Compiler(spec, call_out=call), len(self.op.input.channels)
        scope = compiler.bind(self.op.params) | {
            "x": compiler.inputs(width),
            "y": compiler.inputs(width, width),
            "k": compiler.inputs(1, 2 * width)[0],
            "op": self.op,
            "inverse": spec.operations.get(self.op.inverse),
        }
        kind, _, sides = self.holds.term
        try:
            return compiler.finish(compiler.term(Term("-", "", sides[::-1] if ">" in kind else sides), scope))
        except ShapeError as error:
            raise SpecError(self.holds.place, str(error)) from None


def by_the_equations(spec: Spec, alterations: tuple[str, ...] = ()) -> Call:
    def call(op: Operation, colour: Value, given: Mapping[str, Value]) -> Value:
        compiler = Compiler(spec, map(spec.alteration, alterations))
        compiler.bind(op.params)
        return compiler.apply(op, colour, given)

    return call


@cache
def laws_of(spec: Spec, name: str) -> list[Law]:
    op = spec.operations[name]
    laws = [
        Law(each.name, each.title, op, each.holds)
        for each in spec.properties.values()
        if name in each.operations and not each.is_required
    ]
    if op.inverse:
        inverse = spec.operations[op.inverse]
        there = _picked("op(x)", op.output, inverse.input, op.body.place)
        back = _picked(f"inverse({there})", inverse.output, op.input, op.body.place)
        laws.insert(
            0,
            Law(
                "round-trip",
                f"{op.inverse} undoes it",
                op,
                Expression(f"{back} == x", op.body.place),
                op.input,
            ),
        )
    return laws


@cache
def requirements_of(spec: Spec, name: str) -> list[tuple[Law, Program]]:
    """Each is a program over an input and then its answer, and is at most zero where it is met."""
    op = spec.operations[name]
    answer = Compiler(spec).inputs(len(op.output.channels), len(op.input.channels))
    required = (each for each in spec.properties.values() if each.is_required and name in each.operations)
    laws = (Law(each.name, each.title, op, each.holds) for each in required)
    return [(law, law.compile(spec, lambda *_: answer)) for law in laws]


def _picked(call: str, gives: Space, takes: Space, place: Place) -> str:
    if gives.names[: len(takes.names)] != takes.names:
        raise SpecError(place, f"an inverse must take the first of these outputs: {' '.join(gives.names)}")
    if len(gives.names) == 1:
        return f"[{call}]"
    return call if gives.names == takes.names else f"{call}[:{len(takes.names)}]"
