"""Read a string by the grammar of CSS Color 4 and 5."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction

from colorconform_spec import load

from .arithmetic import is_numeric, numeric
from .tokens import InvalidColour, NoFixedValue, Token, invalid, is_mark, solid, split, tokens_of, word
from .tree import (
    FORMS,
    FUNCTIONS,
    HUE_METHODS,
    MIXING_SPACES,
    PREDEFINED,
    Calculation,
    Call,
    Colour,
    Component,
    Keyword,
    Mixed,
    Named,
    Quantity,
    WithAlpha,
    Written,
    from_hex,
)

_SYSTEM_COLOURS = """currentcolor accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas
    canvastext field fieldtext graytext highlight highlighttext linktext mark marktext selecteditem selecteditemtext
    visitedtext activeborder activecaption appworkspace background buttonhighlight buttonshadow captiontext
    inactiveborder inactivecaption inactivecaptiontext infobackground infotext menu menutext scrollbar
    threeddarkshadow threedface threedhighlight threedlightshadow threedshadow window windowframe windowtext"""
_UNFIXED_FUNCTIONS = {
    "light-dark": "depends on the page's colour scheme",
    "device-cmyk": "depends on the printer's profile",
    "contrast-color": "is black or white, by a measure that the browser chooses",
    "color-layers": "belongs to CSS Color 6, which the suite does not cover",
}
_AMOUNT, _HUE = ("", "%"), ("", "angle")


def parse(text: str) -> Colour:
    tokens = solid(tokens_of(text))
    if len(tokens) != 1:
        raise (
            invalid(tokens[1], "more follows the colour") if tokens else InvalidColour("the string is empty")
        )
    return _colour(tokens[0])


def _colour(token: Token) -> Colour:
    if token.type == "hash":
        if not re.fullmatch(r"(?i)[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8}", token.value, re.ASCII):
            raise invalid(token, "a hex colour has 3, 4, 6 or 8 hexadecimal digits")
        return from_hex(token.value)
    if word(token) in load().operations["parse_name"].words:
        return Named(word(token))
    if word(token) in _SYSTEM_COLOURS.split():
        raise NoFixedValue(f"{word(token)} takes its value from a document or the system")
    name = token.lower_name if token.type == "function" else ""
    if name in _UNFIXED_FUNCTIONS:
        raise NoFixedValue(f"{name}() {_UNFIXED_FUNCTIONS[name]}")
    if name == "color-mix":
        return _mixture(token)
    if name not in (*FUNCTIONS, "rgba", "hsla", "color", "alpha"):
        raise invalid(token, "a colour is due")
    tokens, origin = solid(token.arguments), None
    if len(tokens) > 1 and word(tokens[0]) == "from":
        origin, tokens = _colour(tokens[1]), tokens[2:]
    if name == "alpha":
        return _with_alpha(token, tokens, origin)
    if name == "color":
        if tokens and word(tokens[0]).startswith("--"):
            raise NoFixedValue("a custom colour space takes its profile from a document")
        if not tokens or word(tokens[0]) not in PREDEFINED:
            raise invalid(
                tokens[0] if tokens else token, f"one of these spaces is due: {', '.join(PREDEFINED)}"
            )
        return _modern(token, word(tokens[0]), tokens[1:], origin)
    form = name[:3] if name in ("rgba", "hsla") else name
    if form in ("rgb", "hsl") and not origin and any(is_mark(each, ",") for each in tokens):
        return _legacy(token, form, tokens)
    return _modern(token, form, tokens, origin)


def _component(token: Token, kinds: Collection[str], keywords: Collection[str] = ()) -> Component:
    return None if word(token) == "none" else _calculation(token, kinds, keywords)


def _calculation(token: Token, kinds: Collection[str], keywords: Collection[str] = ()) -> Calculation:
    """One that is a percentage is marked so at its top, where a colour function can see it."""
    found = numeric(token, keywords)
    if found.kind not in kinds:
        names = {"": "a number", "%": "a percentage", "angle": "an angle"}
        raise invalid(token, f"{' or '.join(names[kind] for kind in kinds)} is due")
    return Call("percentage", (found.tree,)) if found.kind == "%" and token.type == "function" else found.tree


def _alpha(tokens: Sequence[Token], keywords: Collection[str]) -> Component:
    """From the tokens that follow the channels. A relative colour has `keywords`."""
    if not tokens:
        return Keyword("alpha") if keywords else Quantity(Fraction(1))
    if len(tokens) != 2 or not is_mark(tokens[0], "/"):
        raise invalid(tokens[0], "only a slash and alpha may follow the channels")
    return _component(tokens[1], _AMOUNT, keywords)


def _modern(owner: Token, name: str, tokens: Sequence[Token], origin: Colour | None) -> Written:
    form = FORMS[name]
    keywords = (*form.channels, "alpha") if origin else ()
    if len(tokens) < 3:
        raise invalid(owner, "three channels are due")
    components = (
        _component(token, _HUE if at == form.hue else _AMOUNT, keywords)
        for at, token in enumerate(tokens[:3])
    )
    return Written(name, tuple(components), _alpha(tokens[3:], keywords), origin)


def _legacy(owner: Token, name: str, tokens: Sequence[Token]) -> Written:
    parts = split(tokens, ",")
    if len(parts) not in (3, 4) or any(len(part) != 1 for part in parts):
        raise invalid(owner, "with commas, three or four values are due, and a comma between each two")
    first = "%" if numeric(parts[0][0], ()).kind == "%" else ""
    kinds = [_HUE, ["%"], ["%"]] if name == "hsl" else [[first]] * 3
    values = [_calculation(part[0], allowed) for part, allowed in zip(parts, [*kinds, _AMOUNT], strict=False)]
    return Written(name, tuple(values[:3]), *values[3:])  # type: ignore[arg-type]


def _with_alpha(owner: Token, tokens: Sequence[Token], origin: Colour | None) -> WithAlpha:
    if origin is None:
        raise invalid(owner, "alpha() begins with `from` and a colour")
    return WithAlpha(origin, _alpha(tokens, ["alpha"]))


def _mixture(owner: Token) -> Mixed:
    parts, space, hue = split(solid(owner.arguments), ","), "oklab", "shorter"
    if parts[0] and word(parts[0][0]) == "in":
        space, *rest = [word(token) for token in parts[0][1:]] or [""]
        if space not in MIXING_SPACES:
            raise invalid(parts[0][0], f"one of these spaces is due: {', '.join(MIXING_SPACES)}")
        if rest and (FORMS[space].hue is None or rest[0] not in HUE_METHODS or rest[1:] != ["hue"]):
            raise invalid(parts[0][2], "only a space with a hue takes a method, such as `longer hue`")
        hue, parts = (rest or [hue])[0], parts[1:]
    if not parts:
        raise invalid(owner, "a colour is due")
    return Mixed(space, hue, tuple(_item(owner, part) for part in parts))


def _item(owner: Token, tokens: Sequence[Token]) -> tuple[Colour, Calculation | None]:
    shares, colours = (
        [token for token in tokens if is_numeric(token)],
        [token for token in tokens if not is_numeric(token)],
    )
    if len(colours) != 1 or len(shares) > 1:
        raise invalid(tokens[0] if tokens else owner, "one colour is due, with at most one percentage")
    share = _calculation(shares[0], ["%"]) if shares else None
    if isinstance(share, Quantity) and not 0 <= share.value <= 100:
        raise invalid(shares[0], "a share must be from 0% to 100%")
    return _colour(colours[0]), share
