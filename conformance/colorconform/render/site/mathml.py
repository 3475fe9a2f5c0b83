"""Typeset the spec's expressions, from the same terms that the reference evaluates."""

import re

from markupsafe import Markup, escape

from colorconform_spec.expression import ATOM, BINDING, Term

_GREEK = {"theta": "θ", "pi": "π", "lab_epsilon": "ε", "lab_delta": "δ"}
_OPERATORS = {
    "+": "+",
    "-": "−",
    "*": "·",
    "@": "·",
    "%": "mod",
    "<": "&lt;",
    "<=": "≤",
    ">": "&gt;",
    ">=": "≥",
    "==": "=",
    "!=": "≠",
    "and": "and",
    "or": "or",
}
#: Longer lists are tables of data, which no page could show as an equation.
_MAX_ITEMS = 12


def equation(names: tuple[str, ...], term: Term, args: tuple[str, ...] | None = None) -> Markup:
    left = "<mo>,</mo>".join(map(_name, names))
    if args is not None:
        left += _fenced("<mo>,</mo>".join(map(_name, args)))
    return Markup(f'<math displaystyle="true">{left}<mo>=</mo>{_typeset(term)}</math>')


def formula(term: Term) -> Markup:
    return Markup(f'<math displaystyle="true">{_typeset(term)}</math>')


def _name(name: str) -> str:
    """`delta_H_prime` is ΔH′, `C_bar` has a bar, and `R_aw` or `L1` a subscript. Words stay words."""
    parts = re.sub(r"^([A-Za-z])(\d)$", r"\1_\2", _GREEK.get(name, name)).split("_")
    prefix = (
        "Δ" if parts[0] == "delta" and (len(parts) == 1 or len(parts[1]) == 1 or parts[1] in _GREEK) else ""
    )
    base, *rest = [_GREEK.get(part, part) for part in parts[bool(prefix) :]] or [""]
    if len(base) > 1:
        return f'<mi mathvariant="normal">{escape(name)}</mi>'
    symbol = f"<mi>{escape(base)}</mi>" if base else ""
    if "bar" in rest:
        symbol = f'<mrow class="mean">{symbol}</mrow>'
    below = ",".join(part for part in rest if part not in ("bar", "prime", "inverse"))
    if "prime" in rest:  # a text font's prime is raised already
        symbol = f"<mrow>{symbol}<mtext>′</mtext></mrow>"
    above = "<mn>−1</mn>" if "inverse" in rest else ""
    if below or above:
        tag = "msubsup" if below and above else "msub" if below else "msup"
        symbol = f"<{tag}>{symbol}{f'<mtext>{escape(below)}</mtext>' * bool(below)}{above}</{tag}>"
    return f'<mrow><mi mathvariant="normal">Δ</mi>{symbol}</mrow>' if prefix else symbol


def _position(index: int) -> str:
    """Counted from 1."""
    return str(index + 1) if index >= 0 else "last" if index == -1 else f"last−{-1 - index}"


def _fenced(inner: str, marks: str = "()") -> str:
    """Tall brackets and roots are CSS borders, since stretched ones need a font that a reader may lack."""
    if "<mfrac" in inner or "<mtable" in inner:
        return f'<mrow class="{"round" if marks == "()" else "bars"}">{inner}</mrow>'
    left, right = (f'<mo stretchy="false" lspace="0" rspace="0">{mark}</mo>' for mark in marks)
    return f"<mrow>{left}{inner}{right}</mrow>"


def _grid(rows: list[list[str]], style: str) -> str:
    body = "".join(f"<mtr>{''.join(f'<mtd>{cell}</mtd>' for cell in row)}</mtr>" for row in rows)
    return f'<mtable class="{style}">{body}</mtable>'


def _typeset(term: Term, needs: int = 0) -> str:
    kind, text, args = term
    binding = 7.5 if kind == "/" else BINDING.get(kind, ATOM)
    if binding < needs and kind != "if":
        return _fenced(_typeset(term))
    match kind:
        case "number":
            digits, _, exponent = text.lower().partition("e")
            power = (
                f"<mo>×</mo><msup><mn>10</mn><mn>{exponent.replace('-', '−')}</mn></msup>" if exponent else ""
            )
            return f"<mrow><mn>{digits}</mn>{power}</mrow>"
        case "name":
            return _name(text)
        case "field":
            owner = _typeset(args[0])
            return (
                f"<mrow>{_name(text)}<mtext>&#160;of&#160;</mtext>{owner}</mrow>"
                if args[0].kind != "name"
                else f"<mrow>{owner}<mtext>.</mtext>{_name(text)}</mrow>"
            )
        case "index":
            start, colon, rest = text.partition(":")
            stop, _, stride = rest.partition(":")
            place = f"{_position(int(start or 0))}{'…' * bool(colon)}{stop and _position(int(stop) - 1)}{f' by {stride}' if stride else ''}"
            return f"<msub>{_typeset(args[0], ATOM)}<mtext>[{place}]</mtext></msub>"
        case "star":
            return _typeset(args[0])
        case "keyword":
            return f"<mrow>{_name(text)}<mo>=</mo>{_typeset(args[0])}</mrow>"
        case "neg":
            return f"<mrow><mo>−</mo>{_typeset(args[0], 7)}</mrow>"
        case "/":
            return f"<mfrac>{_typeset(args[0])}{_typeset(args[1])}</mfrac>"
        case "**":
            return f"<msup>{_typeset(args[0], ATOM)}{_typeset(args[1])}</msup>"
        case "list" if len(args) > _MAX_ITEMS:
            return f"<mtext>a table of {len(args)} entries</mtext>"
        case "list":
            return _grid(
                [[_typeset(cell) for cell in (row.args if row.kind == "list" else [row])] for row in args],
                "vector",
            )
        case "if":
            rows = []
            while term.kind == "if":
                rows.append([_typeset(term.args[1]), f"<mtext>if&#160;</mtext>{_typeset(term.args[0])}"])
                term = term.args[2]
            return _grid([*rows, [_typeset(term), "<mtext>otherwise</mtext>"]], "cases")
        case "call":
            return _call(text, args)
    left, right = _typeset(args[0], BINDING[kind]), _typeset(args[1], BINDING[kind] + 1)
    return f"<mrow>{left}<mo>{_OPERATORS[kind]}</mo>{right}</mrow>"


def _call(name: str, args: tuple[Term, ...]) -> str:
    inner = "<mo>,</mo>".join(map(_typeset, args))
    match name:
        case "sqrt":
            return f'<mrow><mrow class="root">{inner}</mrow></mrow>'
        case "cbrt":
            return (
                f'<mrow><msup><mtext>&#8203;</mtext><mn>3</mn></msup><mrow class="root">{inner}</mrow></mrow>'
            )
        case "abs":
            return _fenced(inner, "||")
        case "inv":
            return f"<msup>{_typeset(args[0], ATOM)}<mn>−1</mn></msup>"
    return f"<mrow>{_name(name)}{_fenced(inner)}</mrow>"
