"""Read calc() and the other math functions, and hold them to their types (CSS Values 4)."""

from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from .tokens import NoFixedValue, Token, exact_value, invalid, is_mark, solid, split, word
from .tree import ANGLES, Calculation, Call, Keyword, Quantity

CONSTANTS = ("e", "pi", "infinity", "-infinity", "nan")
_ROUNDINGS = ("nearest", "up", "down", "to-zero")
_LENGTHS = {
    *("px", "cm", "mm", "q", "in", "pt", "pc", "em", "rem", "ex", "ch", "lh", "rlh"),
    *("vw", "vh", "vmin", "vmax", "cqw", "cqh", "cqi", "cqb"),
}
#: For each function: the fewest and the most arguments, the type that they must have, and the type that it gives.
#: "any" is any one type for all of them, and gives that.
_FUNCTIONS = {
    "calc": (1, 1, "any", "any"), "abs": (1, 1, "any", "any"), "sign": (1, 1, "any", ""),
    "min": (1, 99, "any", "any"), "max": (1, 99, "any", "any"), "hypot": (1, 99, "any", "any"),
    "clamp": (3, 3, "any", "any"), "round": (1, 2, "any", "any"), "mod": (2, 2, "any", "any"), "rem": (2, 2, "any", "any"),
    "sin": (1, 1, "angle", ""), "cos": (1, 1, "angle", ""), "tan": (1, 1, "angle", ""),
    "asin": (1, 1, "", "angle"), "acos": (1, 1, "", "angle"), "atan": (1, 1, "", "angle"), "atan2": (2, 2, "any", "angle"),
    "pow": (2, 2, "", ""), "sqrt": (1, 1, "", ""), "exp": (1, 1, "", ""), "log": (1, 2, "", ""),
}  # fmt: skip
_ONE = Quantity(Fraction(1))


class Typed(NamedTuple):
    tree: Calculation
    #: The powers of "%", "angle" and "length" in it.
    powers: Counter[str]

    @property
    def kind(self) -> str:
        """ "" for a number, "%", "angle" or "length"; anything else is of no use in a colour."""
        return "*".join(
            name if power == 1 else f"{name}^{power}" for name, power in sorted(self.powers.items()) if power
        )


def _typed(tree: Calculation, kind: str = "") -> Typed:
    return Typed(tree, Counter([kind] if kind else []))


def is_numeric(token: Token) -> bool:
    return token.type in ("number", "percentage", "dimension") or (
        token.type == "function" and token.lower_name in _FUNCTIONS
    )


def numeric(token: Token, keywords: Collection[str], is_inner: bool = False) -> Typed:
    """`keywords` are the channels that may be named. Constants and brackets stand only within a function."""
    if token.type == "number":
        return _typed(Quantity(exact_value(token)))
    if token.type == "percentage":
        return _typed(Quantity(exact_value(token), "%"), "%")
    if token.type == "dimension" and token.lower_unit in (*ANGLES, *_LENGTHS):
        unit = token.lower_unit
        return _typed(Quantity(exact_value(token), unit), "angle" if unit in ANGLES else "length")
    if word(token) in keywords or (is_inner and word(token) in CONSTANTS):
        return _typed(Keyword(word(token)))
    if token.type == "() block" and is_inner:
        return _sum(token, token.content, keywords)
    if token.type == "function" and token.lower_name in _FUNCTIONS:
        return _function(token, keywords)
    if token.type == "function" and token.lower_name.startswith("sibling-"):
        raise NoFixedValue(f"{token.lower_name}() takes its value from a document")
    raise invalid(token, "a number, a percentage or an angle is due")


def _function(token: Token, keywords: Collection[str]) -> Typed:
    name, parts = token.lower_name, split(token.arguments, ",")
    fewest, most, takes, gives = _FUNCTIONS[name]
    words = [word(solid(part)[0]) if len(solid(part)) == 1 else "" for part in parts]
    if name == "round":
        name = f"round-{words[0] if words[0] in _ROUNDINGS else 'nearest'}"
        parts = parts[words[0] in _ROUNDINGS :]
    if not fewest <= len(parts) <= most:
        raise invalid(token, f"{token.lower_name}() has the wrong number of arguments")
    if name == "clamp" and "none" in words[::2]:
        name = "max" if words[2] == "none" else "min"
        parts = [part for at, part in enumerate(parts) if at == 1 or words[at] != "none"]
    args = [_sum(token, part, keywords) for part in parts]
    if name.startswith("round") and len(args) == 1:
        args.append(_typed(_ONE))
    if takes == "angle" and not args[0].kind:  # a bare number is in radians
        args = [_typed(Call("product", (args[0].tree, Quantity(Fraction(1), "rad"))), "angle")]
    if {arg.kind for arg in args} != {args[0].kind if takes == "any" else takes}:
        raise invalid(token, f"the arguments of {token.lower_name}() are of the wrong type")
    call = Call(name, tuple(arg.tree for arg in args))
    return Typed(call, args[0].powers) if gives == "any" else _typed(call, gives)


def _sum(owner: Token, tokens: Sequence[Token], keywords: Collection[str]) -> Typed:
    groups: list[tuple[str, list[Token]]] = [("+", [])]
    for at, token in enumerate(tokens):
        if is_mark(token, "+", "-"):
            if not 0 < at < len(tokens) - 1 or solid([tokens[at - 1], tokens[at + 1]]):
                raise invalid(token, f"{token.value} needs white space on both sides")
            groups.append((token.value, []))
        else:
            groups[-1][1].append(token)
    terms = [(sign, _product(owner, solid(group), keywords)) for sign, group in groups]
    if len({term.kind for _, term in terms}) > 1:
        raise invalid(owner, "terms of different types are added")
    trees = tuple(Call("negate", (term.tree,)) if sign == "-" else term.tree for sign, term in terms)
    return Typed(Call("sum", trees), terms[0][1].powers)


def _product(owner: Token, tokens: Sequence[Token], keywords: Collection[str]) -> Typed:
    if len(tokens) % 2 == 0 or not all(is_mark(token, "*", "/") for token in tokens[1::2]):
        raise invalid(tokens[-1] if tokens else owner, "an operator or a value is missing")
    trees, powers = [], Counter[str]()
    for operator, token in zip(["*", *(token.value for token in tokens[1::2])], tokens[::2], strict=True):
        factor = numeric(token, keywords, is_inner=True)
        (powers.update if operator == "*" else powers.subtract)(factor.powers)
        trees.append(factor.tree if operator == "*" else Call("invert", (factor.tree,)))
    return Typed(Call("product", tuple(trees)), powers)
