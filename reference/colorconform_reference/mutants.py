"""Mechanical slips of the spec: the errors that a hand makes when it copies an equation.

They test the golden data, which must tell each one from the normative form, and they give
diagnosis something to try when no catalogued mistake fits.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from colorconform_spec.errors import Place, SpecError
from colorconform_spec.expression import COMPARISONS, Term
from colorconform_spec.model import Alteration, Expression, Spec, choice_name

from .compiler import Compiler, Conflict, Program

_OPERATORS = {"+": "-", "-": "+", "*": "/", "/": "*", "**": "*", "and": "or", "or": "and"}
_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "!="}
_FUNCTIONS = {"sin": "cos", "cos": "sin", "min": "max", "max": "min", "sqrt": "cbrt", "cbrt": "sqrt"}


class Site(NamedTuple):
    """One term within the expression of a constant, function or step."""

    key: str
    path: tuple[int, ...]
    term: Term


class Mutant(NamedTuple):
    kind: str
    site: Site
    term: Term

    @property
    def change(self) -> str:
        return f"`{brief(self.term)}` for `{brief(self.site.term)}`"

    def __str__(self) -> str:
        return f"in {self.site.key}, {self.change}"


def brief(term: Term) -> str:
    text = str(term)
    return text if len(text) <= 70 else f"{text[:69]}…"


def number(value: Decimal | float) -> Term:
    term = Term("number", str(abs(value)))
    return Term("neg", "", (term,)) if value < 0 else term


def sites_of(key: str, term: Term, path: tuple[int, ...] = ()) -> Iterator[Site]:
    yield Site(key, path, term)
    for index, arg in enumerate(term.args):
        yield from sites_of(key, arg, (*path, index))


def replaced(term: Term, path: tuple[int, ...], new: Term) -> Term:
    if not path:
        return new
    args = (replaced(arg, path[1:], new) if i == path[0] else arg for i, arg in enumerate(term.args))
    return term._replace(args=tuple(args))


def expression_of(term: Term) -> Expression:
    expr = Expression(str(term), Place("a changed expression", 1))
    expr.__dict__["term"] = term  # spares parsing it again
    return expr


def rewritten(spec: Spec, site: Site, new: Term) -> Alteration:
    expr = expression_of(replaced(spec.steps[site.key].expr.term, site.path, new))
    return Alteration("mutant", expr.place, "mistake", "", {site.key: expr})


def compiled(
    spec: Spec, operation: str, alteration: Alteration, beside: tuple[str, ...] = ()
) -> Program | None:
    """The operation with one more alteration, or None if that makes no sense."""
    try:
        return Compiler(spec, [*map(spec.alteration, beside), alteration]).operation(
            spec.operations[operation]
        )
    except (SpecError, Conflict):
        return None


@cache
def mutants(spec: Spec, key: str) -> list[Mutant]:
    found = sites_of(key, spec.steps[key].expr.term)
    return [Mutant(kind, site, term) for site in found for kind, term in slips_of(spec, key, site.term)]


def slips_of(spec: Spec, key: str, term: Term) -> Iterator[tuple[str, Term]]:
    """Each with its kind, for one term within a step."""
    return (
        (kind, new) for kind, new in _changes(term, _neighbours(spec.original or spec, key)) if new != term
    )


def in_scope(spec: Spec, key: str) -> list[str]:
    """The arguments and earlier steps that a step can see."""
    owner, _, own = key.partition(".")
    op = spec.operations.get(owner)
    body = op.body if op else spec.functions.get(owner)
    names = [name for name in body.args if name != "input"] if body else []
    for step in body.steps if body else ():
        if step.name == own:
            break
        names += step.names
    return names


@cache
def _neighbours(spec: Spec, key: str) -> Callable[[str], list[Term]]:
    """For a variable: the ones defined just before and after it, and for a parameter, its default."""
    names, op = in_scope(spec, key), spec.operations.get(key.partition(".")[0])

    def neighbours(name: str) -> list[Term]:
        if name not in names:
            return []
        at = names.index(name)
        found = [Term("name", other) for other in names[max(at - 1, 0) : at + 2] if other != name]
        for param in op.params if op else ():
            if param.name == name and param.choices:
                found.append(param.choices[choice_name(param.default)].term)
            elif param.name == name and isinstance(param.default, float):
                found.append(number(param.default))
            elif param.name == name and isinstance(param.default, tuple):
                found.append(Term("list", "", tuple(map(number, param.default))))
        return found

    return neighbours


def _changes(term: Term, neighbours: Callable[[str], list[Term]]) -> Iterator[tuple[str, Term]]:
    kind, text, args = term
    if kind == "number":
        yield "constant", number(Decimal(text) + Decimal(1).scaleb(int(Decimal(text).as_tuple().exponent)))
    elif kind == "name":
        for other in neighbours(text):
            yield (
                "variable" if other.kind == "name" and other.text.isidentifier() else "frozen parameter",
                other,
            )
    elif kind == "neg":
        yield "sign", args[0]
    elif kind == "if":
        yield from (("guard", args[1]), ("guard", args[2]))
    elif kind in COMPARISONS:
        yield "comparison", term._replace(kind=_REVERSED.get(kind, "=="))
        if kind != "==":
            for factor in ("1.0001", "0.9999"):
                yield (
                    "threshold",
                    term._replace(args=(args[0], Term("*", "", (Term("number", factor), args[1])))),
                )
    elif kind in _OPERATORS:
        yield "operator", term._replace(kind=_OPERATORS[kind])
        if kind in ("-", "/", "@"):
            yield "sign" if kind == "-" else "operator", term._replace(args=args[::-1])
    elif kind == "call":
        if text in _FUNCTIONS:
            yield "operator", term._replace(text=_FUNCTIONS[text])
        if text in ("abs", "sqrt", "inv", "transpose"):
            yield "guard", args[0]
