"""Turn an operation, under any variants and mistakes, into a graph of scalar steps."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from colorconform_spec.errors import ColorconformError, SpecError, unknown
from colorconform_spec.expression import CONSTANTS, FUNCTIONS, Term
from colorconform_spec.model import (
    Alteration,
    Expression,
    Function,
    Operation,
    Parameter,
    Setting,
    Spec,
    Step,
    choice_name,
)

from .algebra import Algebra, ShapeError, Value, elementwise, flatten, vector
from .cache import remembered
from .graph import MAX_DEPTH, Graph, Node, ordered
from .tabulating import Rational

MAX_WORK = 300_000
MAX_NESTING = 200
SOLVE_TURNS = 8
#: Even an exact zero is granted this share of its range, as tables of zeros sometimes hold dust.
ZERO_SHARE = 1e-20


class Conflict(ColorconformError):
    """Two alterations that rewrite the same thing."""


class Traced(NamedTuple):
    key: str
    name: str
    value: Value
    depth: int


class Branch(NamedTuple):
    """One use of a conditional expression."""

    key: str
    term: Term
    condition: Node


@dataclass(eq=False)
class Program:
    outputs: tuple[Node, ...]
    trace: list[Traced] = field(default_factory=list)
    branches: list[Branch] = field(default_factory=list)
    #: The keys of the constants, functions and steps that went into it.
    uses: dict[str, None] = field(default_factory=dict)
    #: The values that code might store, in each use: every step by its key, and "KEY()" for what a call is given.
    places: dict[str, list[Value]] = field(default_factory=dict)

    @cached_property
    def nodes(self) -> list[Node]:
        return ordered(self.outputs)

    @cached_property
    def turns(self) -> float:
        """About how often its average node is evaluated, as those within a solve step are at every turn."""
        return sum(SOLVE_TURNS if node.unknowns else 1 for node in self.nodes) / max(len(self.nodes), 1)

    @cached_property
    def predicts_nan(self) -> bool:
        return any(node.op == "nan" for node in self.nodes)


def graph_of(spec: Spec) -> Graph:
    return _graph(spec.original or spec)


@cache
def _graph(spec: Spec) -> Graph:
    return Graph()


@cache
def compile_operation(spec: Spec, name: str, alterations: tuple[str, ...] = ()) -> Program:
    return Compiler(spec, map(spec.alteration, alterations)).operation(spec.operation(name))


@cache
def alterations_of(spec: Spec, name: str) -> tuple[str, ...]:
    """The variants and mistakes that change an operation."""
    if spec.original:
        return alterations_of(spec.original, name)

    def found() -> list[str]:
        normative = compile_operation(spec, name)
        return [
            each.name
            for each in spec.alterations.values()
            if not normative.uses.keys().isdisjoint(each.replace)
            and compile_operation(spec, name, (each.name,)).outputs != normative.outputs
        ]

    return tuple(remembered(spec, ("alterations", name), found))


@cache
def _tabulated(spec: Spec, expr: Expression) -> Value:
    """No alteration reaches into a table, which stands as if its figures had been typed."""
    compiler = Compiler(spec)
    compiler.algebra = Rational(compiler.graph, compiler._spend)
    try:
        return elementwise(lambda node: compiler.graph.number(node.data), compiler.expression(expr, {}))
    except (ShapeError, TypeError):
        raise SpecError(expr.place, "a tabulated constant must be made of numbers") from None


def _wraps(expr: Expression) -> bool:
    return "normative" in expr.text


class Compiler:
    """One compilation. `call_out` may stand in for an operation, to put a candidate in its place."""

    def __init__(
        self,
        spec: Spec,
        alterations: Iterable[Alteration] = (),
        call_out: Callable[[Operation, Value, Mapping[str, Value]], Value] | None = None,
    ) -> None:
        self.spec, self.graph, self.call_out = spec, graph_of(spec), call_out
        self.algebra = Algebra(self.graph, self._spend)
        self.program = Program(())
        self._replaced: dict[str, list[tuple[str, Expression]]] = {}
        for alteration in alterations:
            for key, expr in alteration.replace.items():
                self._replaced.setdefault(key, []).append((alteration.name, expr))
        self._constants: dict[str, Value] = {}
        self._defining: set[str] = set()
        self._params: Mapping[str, Value] = {}
        self._key = ""
        self._work = self._nesting = self._calls = 0

    def inputs(self, count: int, start: int = 0) -> tuple[Node, ...]:
        return tuple(self.graph.make("input", data=start + i) for i in range(count))

    def operation(self, op: Operation) -> Program:

        def at_the_edge(key: str, value: Value) -> Value:
            expr = self.spec.rewritten.get(key)
            return self.expression(expr, {**params, "normative": value}) if expr else value

        try:
            params = self.bind(op.params)
            self._params = {
                each.key: at_the_edge(f"parameter {each.name}", params[each.name]) for each in op.params
            }
            inputs = at_the_edge("input", self.inputs(len(op.input.channels)))
            outputs = at_the_edge("output", self.apply(op, inputs, {}))
            floors = (
                self.graph.number(repr(ZERO_SHARE * (each.high - each.low))) for each in op.output.channels
            )
            return self.finish(
                tuple(self.graph.make("blur", *pair) for pair in zip(outputs, floors, strict=True))
            )
        except ShapeError as error:
            raise SpecError(op.body.place, str(error)) from None

    def bind(self, params: Iterable[Parameter]) -> dict[str, Value]:
        """Make these parameters vary by case, and give them by their public names."""
        params = tuple(params)
        self._params = {param.key: self._parameter(param, None) for param in params}
        return {param.name: self._params[param.key] for param in params}

    def finish(self, value: Value) -> Program:
        self.program.outputs = tuple(flatten(value))
        return self.program

    def apply(self, op: Operation, colour: Value, given: Mapping[str, Value]) -> Value:
        """A parameter that is not given is the caller's, or else the default."""
        if len(vector(colour)) != len(op.input.channels):
            raise ShapeError(f"{op.name} takes {len(op.input.channels)} values, not {len(colour)}")
        outer = self._params
        self._params = {
            param.key: given.get(param.name) or outer.get(param.key) or self._parameter(param, param.default)
            for param in op.params
        }
        try:
            result = self._body(op.body, [colour, *colour, *self._params.values()])
        finally:
            self._params = outer
        if [isinstance(each, Node) for each in vector(result)] != [True] * len(op.output.channels):
            raise ShapeError(f"{op.name} must give {len(op.output.channels)} numbers")
        channels = zip(result, op.output.channels, strict=True)
        return tuple(
            self.graph.make("angle", node, data=each.period) if each.period else node
            for node, each in channels
        )

    def expression(self, expr: Expression, scope: Mapping[str, Value]) -> Value:
        try:
            return self.term(expr.term, scope)
        except ShapeError as error:
            raise SpecError(expr.place, str(error)) from None

    def term(self, term: Term, scope: Mapping[str, Value]) -> Value:
        self._spend()
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            raise ShapeError(f"definitions nest deeper than the limit of {MAX_NESTING}, or form a cycle")
        value = self._term(term, scope)
        self._nesting -= 1
        return value

    def _term(self, term: Term, scope: Mapping[str, Value]) -> Value:
        kind, text, args = term
        if kind == "number":
            return self.graph.number(text)
        if kind == "name":
            return scope[text] if text in scope else self._constant(text)
        if kind == "call":
            return self._call(term, scope)
        if kind == "list":
            items: list[Value] = []
            for arg in args:
                items += (
                    vector(self.term(arg.args[0], scope)) if arg.kind == "star" else [self.term(arg, scope)]
                )
            return tuple(items)
        values = [self.term(arg, scope) for arg in args]
        match kind:
            case "index":
                whole, ends = vector(values[0]), [int(each) if each else None for each in text.split(":")]
                part = whole[slice(*ends)] if len(ends) > 1 else whole[int(text) : int(text) + 1 or None]
                if not part:
                    raise ShapeError(f"[{text}] is outside a vector of {len(whole)}")
                return part if len(ends) > 1 else part[0]
            case "field":
                if not isinstance(values[0], dict) or text not in values[0]:
                    raise ShapeError(unknown("step", text, values[0] if isinstance(values[0], dict) else ()))
                return values[0][text]
            case "star":
                raise ShapeError("* unpacks only inside a list")
            case "if":
                self.program.branches += [Branch(self._key, term, each) for each in flatten(values[0])]
                return self.algebra.each("if", *values)
            case "neg":
                return self.algebra.each("neg", *values)
        return self.algebra.operator(kind, *values)

    def _call(self, term: Term, scope: Mapping[str, Value]) -> Value:
        args = [self.term(arg, scope) for arg in term.args if arg.kind != "keyword"]
        if term.text in FUNCTIONS:
            return self._builtin(term.text, args)
        if term.text in self.spec.functions:
            return self._body(self.spec.functions[term.text], args)
        given = {arg.text: self.term(arg.args[0], scope) for arg in term.args if arg.kind == "keyword"}
        if not isinstance(op := scope.get(term.text), Operation):
            return self.apply(self.spec.operations[term.text], args[0], given)
        result = (self.call_out or self.apply)(op, args[0], given)
        return result[0] if len(result) == 1 else result

    def _builtin(self, name: str, args: list[Value]) -> Value:
        return self.algebra.builtin(name, args)

    def _body(self, body: Function, args: list[Value]) -> Value:
        scope = dict(zip(body.args, args, strict=True))
        self._calls += 1
        self.program.places.setdefault(f"{body.name}()", []).extend(args[:1])
        for step in body.steps:
            key = f"{body.name}.{step.name}"
            value = self._step(key, step, scope)
            if len(step.names) > 1 and (not isinstance(value, tuple) or len(value) != len(step.names)):
                raise SpecError(step.expr.place, f"{step.name} needs a vector of {len(step.names)}")
            for name, part in zip(step.names, value if len(step.names) > 1 else [value], strict=True):
                scope[name] = part
                self.program.trace.append(Traced(key, name, part, self._calls))
        result = scope
        if body.result:
            result = self._step(body.name, body.result, scope)
            self.program.trace.append(Traced(body.name, body.name, result, self._calls))
        self._calls -= 1
        return result

    def _step(self, key: str, step: Step, scope: Mapping[str, Value]) -> Value:
        """A step's value, after any replacements. Those that mention `normative` wrap the others."""
        self.program.uses[key] = None
        outer, self._key = self._key, key
        value = self._written(key, step, scope)
        for _, expr in self._replaced.get(key, []):
            if _wraps(expr):
                value = self.expression(expr, {**scope, "normative": value})
        if self._depth(value) > MAX_DEPTH:
            raise SpecError(step.expr.place, f"a chain of more than {MAX_DEPTH} dependent steps")
        self._key = outer
        self.program.places.setdefault(key, []).append(value)
        return value

    def expression_for(self, key: str, step: Step) -> Expression:
        """A step's expression, or the one that rewrites it."""
        rewrites = [(name, expr) for name, expr in self._replaced.get(key, []) if not _wraps(expr)]
        if len(rewrites) > 1:
            raise Conflict(f"{rewrites[0][0]} and {rewrites[1][0]} both replace {key}; choose one")
        return self.spec.rewritten.get(key) or (rewrites[0][1] if rewrites else step.expr)

    def _written(self, key: str, step: Step, scope: Mapping[str, Value]) -> Value:
        written = self.expression_for(key, step)
        if step.is_table:
            return _tabulated(self.spec.original or self.spec, written)
        if not step.start or Term("name", step.name) not in written.term.walk():
            return self.expression(written, scope)
        start = self.expression(step.start, scope)
        variable = self.graph.make("unknown", start, data=key) if isinstance(start, Node) else None
        equal = variable and self.expression(written, {**scope, step.name: variable})
        if not (variable and isinstance(equal, Node)):
            raise SpecError(step.expr.place, "a solve step finds one number")
        return self.graph.make("solve", variable, equal)

    def _depth(self, value: Value) -> int:
        self._spend()
        if isinstance(value, tuple):
            return 1 + max(map(self._depth, value))
        return value.depth if isinstance(value, Node) else 0

    def _constant(self, name: str) -> Value:
        if name in CONSTANTS:
            return self.graph.make(name)
        if name in self._defining:
            raise ShapeError(f"the constant {name} is defined by itself")
        if name not in self._constants:
            self._defining.add(name)
            outer, self._params, traced = self._params, {}, len(self.program.trace)
            self._constants[name] = self._step(name, self.spec.constants[name], {})
            self._params = outer
            self._defining.remove(name)
            self.program.trace[traced:] = [Traced(name, name, self._constants[name], 0)]
        return self._constants[name]

    def _parameter(self, param: Parameter, setting: Setting | None) -> Value:
        """A parameter's value: the given setting, or with None, whatever each case sets."""
        make, steps = self.graph.make, self.spec.steps
        if param.choices:
            names = list(param.choices) if setting is None else [choice_name(setting)]
            options = [self._step(f"{param.key}.{name}", steps[f"{param.key}.{name}"], {}) for name in names]
            index = make("param", data=(param.key, None))
            return elementwise(lambda *each: make("choice", index, *each), *options)
        if setting is None:
            parts = tuple(make("param", data=(param.key, i)) for i in range(param.size))
        else:
            parts = tuple(
                self.graph.number(repr(x)) for x in (setting if isinstance(setting, tuple) else [setting])
            )
        return parts if param.size > 1 else parts[0]

    def forget_work(self) -> None:
        """The limit on work is for one expression, where many are compiled one after another."""
        self._work = 0

    def _spend(self) -> None:
        self._work += 1
        if self._work > MAX_WORK:
            raise ShapeError(f"it expands to more than the limit of {MAX_WORK:,} steps")
