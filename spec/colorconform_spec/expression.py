"""The expression language: a small subset of Python's syntax, parsed and never executed."""

import ast
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .errors import Place, SpecError

MAX_LENGTH = 20_000
MAX_DEPTH = 60
MAX_DECIMAL_EXPONENT = 400
MAX_POWER = 100

#: Built-in functions and how many arguments each takes; None is "one or more".
FUNCTIONS: dict[str, int | None] = {
    **dict.fromkeys(["sqrt", "cbrt", "exp", "log", "sin", "cos", "abs", "floor"], 1),
    **dict.fromkeys(["sum", "inv", "diag", "transpose"], 1),
    **dict.fromkeys(["spow", "atan2", "cross", "row"], 2),
    **dict.fromkeys(["min", "max"], None),
}
CONSTANTS = ("pi", "undefined", "nan")

_SYMBOLS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Mod: "%", ast.Pow: "**", ast.MatMult: "@",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
    ast.And: "and", ast.Or: "or",
}  # fmt: skip
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,4})?", re.ASCII)
_INDEX = re.compile(r"-?\d{1,4}|(-?\d{1,4})?:(-?\d{1,4})?(:[1-9]\d{0,3})?")

#: How tightly each kind of term binds; anything else is an atom.
BINDING = {
    "if": 1, "or": 2, "and": 3, **dict.fromkeys(COMPARISONS, 4),
    "+": 5, "-": 5, "*": 6, "/": 6, "%": 6, "@": 6, "neg": 7, "**": 8,
}  # fmt: skip
ATOM = 9


class Term(NamedTuple):
    """One node of an expression.

    `kind` is an operator's symbol, or one of number, name, call, keyword, list, star, index,
    field, neg and if (condition, then, otherwise). `text` holds the digits, the name or the index.
    """

    kind: str
    text: str = ""
    args: tuple["Term", ...] = ()

    def walk(self) -> Iterator["Term"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def __str__(self) -> str:
        binding = BINDING.get(self.kind, ATOM)

        def part(index: int, needs: int) -> str:
            arg = self.args[index]
            return f"({arg})" if BINDING.get(arg.kind, ATOM) < needs else str(arg)

        match self.kind:
            case "number" | "name":
                return self.text
            case "call":
                return f"{self.text}({', '.join(map(str, self.args))})"
            case "keyword":
                return f"{self.text}={self.args[0]}"
            case "list":
                return f"[{', '.join(map(str, self.args))}]"
            case "star":
                return f"*{part(0, ATOM)}"
            case "index":
                return f"{part(0, ATOM)}[{self.text}]"
            case "field":
                return f"{part(0, ATOM)}.{self.text}"
            case "neg":
                return f"-{part(0, binding)}"
            case "if":
                return f"{part(1, 2)} if {part(0, 2)} else {part(2, 1)}"
            case "**":
                return f"{part(0, ATOM)}**{part(1, 7)}"
        gap = "" if self.kind in "*/" else " "
        return f"{part(0, binding)}{gap}{self.kind}{gap}{part(1, binding + 1)}"


def parse(text: str, place: Place) -> Term:
    """Parse an expression, refusing everything outside the language."""
    source = " ".join(text.split())
    if len(source) > MAX_LENGTH:
        raise SpecError(place, f"the expression is longer than the limit of {MAX_LENGTH:,} characters")
    if odd := re.search(r"[^ -~]|#", source):
        raise SpecError(place, f"the character {odd[0]!r} is not allowed in an expression")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval")
    except SyntaxError as error:
        raise SpecError(place, f"cannot parse {source[:60]!r}: {error.msg}") from None
    except (RecursionError, MemoryError):
        raise SpecError(place, f"the expression nests deeper than the limit of {MAX_DEPTH}") from None
    return _Reader(source, place).term(tree.body, 0)


class _Reader(NamedTuple):
    source: str
    place: Place

    def written(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset]

    def term(self, node: ast.expr, depth: int) -> Term:
        if depth > MAX_DEPTH:
            raise SpecError(self.place, f"the expression nests deeper than the limit of {MAX_DEPTH}")

        def terms(*nodes: ast.expr) -> tuple[Term, ...]:
            return tuple(self.term(each, depth + 1) for each in nodes)

        def chain(kind: str, parts: tuple[Term, ...]) -> Term:
            if depth + len(parts) > MAX_DEPTH:
                raise SpecError(self.place, f"more than {MAX_DEPTH} conditions in a row")
            return parts[0] if len(parts) == 1 else Term(kind, "", (chain(kind, parts[:-1]), parts[-1]))

        match node:
            case ast.Constant() if DECIMAL.fullmatch(digits := self.written(node)):
                if abs(Decimal(digits).adjusted()) > MAX_DECIMAL_EXPONENT:
                    raise SpecError(self.place, f"{digits[:40]} is beyond 1e±{MAX_DECIMAL_EXPONENT}")
                return Term("number", digits)
            case ast.Name(name):
                return Term("name", name)
            case ast.UnaryOp(ast.USub(), operand):
                return Term("neg", "", terms(operand))
            case ast.BinOp(left, op, right) if type(op) in _SYMBOLS:
                return self.checked_power(Term(_SYMBOLS[type(op)], "", terms(left, right)))
            case ast.BoolOp(op, values):
                return chain(_SYMBOLS[type(op)], terms(*values))
            case ast.Compare(left, ops, rest) if all(type(op) in _SYMBOLS for op in ops):
                sides = terms(left, *rest)
                links = (Term(_SYMBOLS[type(op)], "", sides[i : i + 2]) for i, op in enumerate(ops))
                return chain("and", tuple(links))
            case ast.IfExp(test, body, orelse):
                return Term("if", "", terms(test, body, orelse))
            case ast.List(items) if items:
                return Term("list", "", terms(*items))
            case ast.Starred(value):
                return Term("star", "", terms(value))
            case ast.Attribute(value, name) if not name.startswith("_"):
                return Term("field", name, terms(value))
            case ast.Subscript(value, at) if _INDEX.fullmatch(self.written(at)):
                return Term("index", self.written(at), terms(value))
            case ast.Call(ast.Name(name), args, keywords) if all(word.arg for word in keywords):
                named = (Term("keyword", word.arg or "", terms(word.value)) for word in keywords)
                return Term("call", name, (*terms(*args), *named))
        raise SpecError(self.place, f"{self.written(node)[:60]!r} is not allowed in an expression")

    def checked_power(self, term: Term) -> Term:
        if term.kind == "**":
            exponent = term.args[1].args[0] if term.args[1].kind == "neg" else term.args[1]
            if exponent.kind == "**" or (exponent.kind == "number" and Decimal(exponent.text) > MAX_POWER):
                raise SpecError(self.place, f"runaway exponent in {str(term)[:60]}: the limit is {MAX_POWER}")
        return term
