"""Slips to try in diagnosis, beyond the fine ones that test the golden data."""

from collections.abc import Iterator
from decimal import Decimal

from colorconform_reference.mutants import Mutant, in_scope, mutants, number, sites
from colorconform_spec.expression import Term
from colorconform_spec.model import Spec

_OTHER_COLOUR = {"1": "2", "2": "1"}
_DEGREES_IN_A_RADIAN = Term("/", "", (Term("number", "180"), Term("name", "pi")))


def guesses(spec: Spec, keys: list[str]) -> Iterator[Mutant]:
    for key in keys:
        yield from (each for each in mutants(spec, key) if each.kind not in ("constant", "threshold"))
    for key in keys:
        for site in sites(spec, key):
            yield from (Mutant("guess", site, term) for term in _changes(spec, key, site.term))


def _changes(spec: Spec, key: str, term: Term) -> Iterator[Term]:
    kind, text, args = term
    if kind == "number":  # the decimal point has moved
        yield from (number(Decimal(text).scaleb(shift).normalize() + 0) for shift in (1, -1))
    elif kind in ("name", "field"):
        yield from dict.fromkeys(
            _namesakes(spec, key, term)
        )  # its rules overlap, and each try costs a compile
    elif kind == "call" and text in ("sin", "cos"):  # degrees taken for radians
        yield term._replace(args=(Term("*", "", (args[0], _DEGREES_IN_A_RADIAN)),))
    elif kind == "call" and text == "atan2":
        yield term._replace(args=args[::-1])
    elif kind in ("+", "-", "*", "/", "**"):
        left, right = args
        yield from (left, right) if kind in ("+", "*") else (left,)  # one side forgotten
        if left.kind in ("+", "-") and kind != "+" and kind != "-":  # brackets forgotten
            yield left._replace(args=(left.args[0], Term(kind, "", (left.args[1], right))))
        if right.kind in ("+", "-", "*") and kind != "+":
            yield right._replace(args=(Term(kind, "", (left, right.args[0])), right.args[1]))


def _namesakes(spec: Spec, key: str, term: Term) -> Iterator[Term]:
    """The other colour's variable, or a step with much the same name: C for C′, or S_C for S_H."""
    owner, known = key.partition(".")[0], in_scope(spec, key)
    alias = spec.steps[f"{owner}.{term.text}"].expr.term if f"{owner}.{term.text}" in spec.steps else term
    for each in (term, alias):
        if each.kind in ("name", "field") and each.text[-1] in _OTHER_COLOUR:
            other = each._replace(text=each.text[:-1] + _OTHER_COLOUR[each.text[-1]])
            if other.kind == "field" or other.text in known:
                yield other
    for name in known if term.kind == "name" else ():
        if name != term.text and name.partition("_")[0] == term.text.partition("_")[0]:
            yield Term("name", name)
