"""The constants of an operation, one by one, so that others may be put in their place.

A constant is whatever a person would type: a number, a ratio of numbers, or a whole vector or matrix
that the spec marks as measured. One within a step is named by both, as in `xyz_to_lab.a:500`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import count
from typing import NamedTuple, TypeAlias

from colorconform_spec.expression import Term
from colorconform_spec.model import Expression, Marking, Parameter, Setting, Spec, Step

from .algebra import Value, elementwise, flatten
from .compiler import Compiler, Program, compile_operation
from .graph import Node

#: A way to type a constant x: as factor·x, or with a power of -1 as factor/x.
Form: TypeAlias = tuple[float, int]
ITSELF: Form = (1, 1)
RECIPROCAL: Form = (1, -1)
#: The factors that `sin` and `cos`, and `atan2`, hide by working in degrees.
DEGREE, RADIAN = "pi/180", "180/pi"


class Constant(NamedTuple):
    name: str
    #: As the spec writes it.
    text: str
    #: The forms in which it has no short decimal, and so must be rounded to be typed.
    forms: tuple[Form, ...] = ()
    marking: Marking | None = None
    #: Its place in the graph, a node for each entry.
    nodes: tuple[Node, ...] = ()

    @property
    def radius(self) -> float:
        return self.marking.radius if self.marking else 0


class Replacement(NamedTuple):
    name: str
    values: tuple[float, ...]
    #: For a threshold, how far from it either branch may be taken.
    spread: float = 0


class Exposed(NamedTuple):
    """A program in which each constant is a node of its own."""

    program: Program
    constants: dict[str, Constant]


@lru_cache(maxsize=256)
def exposed(
    spec: Spec, name: str, alterations: tuple[str, ...] = (), params: tuple[str, ...] = ()
) -> Exposed:
    """The parameters named in `params` count as constants too."""
    compiler = Replacing(spec, alterations, None, params)
    program = compiler.operation(spec.operation(name))
    live = set(program.nodes)
    return Exposed(
        program, {key: each for key, each in compiler.met.items() if live.intersection(each.nodes)}
    )


@lru_cache(maxsize=1024)
def compile_with(
    spec: Spec, name: str, alterations: tuple[str, ...], replacements: tuple[Replacement, ...]
) -> Program:
    if not replacements:
        return compile_operation(spec, name, alterations)
    return Replacing(spec, alterations, replacements).operation(spec.operation(name))


def _is_pure(term: Term) -> bool:
    """Whether it is arithmetic on numbers alone."""
    if term.kind in ("+", "-", "*", "/", "**", "neg"):
        return all(map(_is_pure, term.args))
    return term.kind == "number" or term == Term("name", "pi")


def _typed(term: Term, forms: tuple[Form, ...] = ()) -> Iterator[tuple[Term, tuple[Form, ...]]]:
    """The numbers and ratios of an expression. One in a quotient may be folded into its divisor."""
    if _is_pure(term):
        plain = term.args[0] if term.kind == "neg" else term
        if plain.kind != "number":
            yield term, (ITSELF, RECIPROCAL, *forms)
        elif float(plain.text):
            yield term, forms
    elif term.kind == "list" and any(arg.kind == "number" and float(arg.text) for arg in term.args):
        for arg in term.args:  # among other figures, a zero is one too
            yield from [(arg, ())] if arg.kind == "number" else _typed(arg)
    elif term.kind == "/" and term.args[1].kind == "number" and (divisor := float(term.args[1].text)):
        yield from _typed(term.args[0], ((1 / divisor, 1),))
        yield from _typed(term.args[1], (RECIPROCAL,))
    elif term.kind == "**" and term.args[1].kind == "number" and term.args[1].text.isdecimal():
        yield from _typed(term.args[0])  # a square is a product, and has no exponent to vary
    elif term.kind not in ("==", "!=") and (term.kind, term.text) != ("call", "row"):
        for arg in term.args:
            yield from _typed(arg, forms if term.kind in ("+", "-", "*") else ())


def _sites(spec: Spec, key: str, expr: Expression) -> dict[int, Constant]:
    """The constants of one expression, by the identity of their terms. A variant has no new ones."""
    return _sites_of(spec.original or spec, key, expr, id(expr))


@lru_cache(maxsize=2048)
def _sites_of(spec: Spec, key: str, expr: Expression, _identity: int) -> dict[int, Constant]:
    own = {str(term) for term, _ in _typed(spec.steps[key].expr.term)}
    model = spec.model_of(key.partition(".")[0])
    # Where a model marks nothing, any of its numbers may be a measurement that others round.
    unmarked = not model.bundled and not model.defines.keys() & {"defined", "measured"}
    found, met = {}, Counter[str]()
    for term, forms in _typed(expr.term):
        if (text := str(term)) in own and id(term) not in found:
            met[text] += 1
            name = f"{key}:{text}" + (f"#{met[text]}" if met[text] > 1 else "")
            found[id(term)] = Constant(name, text, (*forms, *[ITSELF] * unmarked), spec.markings.get(name))
    return found


class Replacing(Compiler):
    """Puts the given values in the place of constants or, given None, a node of the kind `constant`."""

    def __init__(
        self,
        spec: Spec,
        alterations: tuple[str, ...],
        given: Iterable[Replacement] | None,
        params: Iterable[str] = (),
    ) -> None:
        super().__init__(spec, map(spec.alteration, alterations))
        self.given = None if given is None else {each.name: each for each in given}
        self.free_params = {*params, *(self.given or ())}
        self.met: dict[str, Constant] = {}
        self._sites: dict[int, Constant] = {}
        #: Within a constant that is replaced whole, whose parts are then no constants of their own.
        self._within = False

    def _replaced_constant(self, constant: Constant, value: Value) -> Value:
        graph, name = self.graph, constant.name
        position = count()
        if self.given is None:
            value = elementwise(lambda node: graph.make("constant", node, data=(name, next(position))), value)
            self.met.setdefault(name, constant._replace(nodes=tuple(flatten(value))))
        elif (new := self.given.get(name)) and len(new.values) == len(list(flatten(value))):
            value = elementwise(lambda _: graph.number(repr(new.values[next(position)])), value)
            if new.spread:
                value = graph.make("blur", value, graph.number(repr(new.spread)))
        return value

    def _whole(self, key: str, step: Step) -> Constant | None:
        marking = self.spec.markings.get(key)
        if marking and marking.radius:
            return Constant(key, key, marking=marking)
        if key in self.spec.constants and _is_pure(step.expr.term):
            forms = [form for each in _sites(self.spec, key, step.expr).values() for form in each.forms]
            forms += [(factor, 1) for factor in marking.multiples] if marking and forms else []
            return Constant(key, str(step.expr.term), tuple(forms), marking)
        return None

    def _step(self, key: str, step: Step, scope: Mapping[str, Value]) -> Value:
        outer, whole = self._within, self._whole(key, step) if self.given != {} else None
        inside_another = outer and key not in self.spec.constants
        self._within = inside_another or whole is not None
        value = super()._step(key, step, scope)
        self._within = outer
        return self._replaced_constant(whole, value) if whole and not inside_another else value

    def expression(self, expr: Expression, scope: Mapping[str, Value]) -> Value:
        outer, wanted = self._sites, self._key and not self._within and self.given != {}
        self._sites = _sites(self.spec, self._key, expr) if wanted else {}
        value = super().expression(expr, scope)
        self._sites = outer
        return value

    def _term(self, term: Term, scope: Mapping[str, Value]) -> Value:
        value = super()._term(term, scope)
        return self._replaced_constant(site, value) if (site := self._sites.get(id(term))) else value

    def _builtin(self, name: str, args: list[Value]) -> Value:
        """A cube root hides the exponent 1/3, and trigonometry in degrees hides pi."""
        each, number, pi = self.algebra.each, self.graph.number, self.graph.make("pi")
        if self._within or self.given == {} or name not in ("cbrt", "sin", "cos", "atan2"):
            return super()._builtin(name, args)
        if name == "cbrt":
            hidden, exact = Constant(f"{self._key}:1/3", "1/3", (ITSELF,)), each("div", number(1), number(3))
        elif name == "atan2":
            hidden, exact = (
                Constant(RADIAN, RADIAN, (ITSELF, RECIPROCAL, (180, -1))),
                each("div", number(180), pi),
            )
        else:
            hidden, exact = (
                Constant(DEGREE, DEGREE, (ITSELF, RECIPROCAL, (180, 1))),
                each("div", pi, number(180)),
            )
        if (typed := self._replaced_constant(hidden, exact)) is exact:
            return super()._builtin(name, args)
        if name == "cbrt":
            return each("spow", args[0], typed)
        ratio = each("div", typed, exact)
        return (
            each("mul", each(name, *args), ratio)
            if name == "atan2"
            else each(name, each("mul", args[0], ratio))
        )

    def _parameter(self, param: Parameter, setting: Setting | None) -> Value:
        value = super()._parameter(param, setting)
        if setting is None and param.name in self.free_params:
            return self._replaced_constant(Constant(param.name, param.name), value)
        return value
