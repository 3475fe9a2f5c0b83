"""The features of CSS colour, each as the strings that show it. Every call gives the same shapes with new numbers."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from .spelling import (
    NONE,
    Palette,
    Spelt,
    angle,
    calc,
    call,
    joined,
    keyword,
    mixed,
    named,
    number,
    percentage,
    written,
)
from .tree import ANGLES, FORMS, FUNCTIONS, HUE_METHODS, MIXING_SPACES, PREDEFINED, Call, Quantity, WithAlpha

Shapes: TypeAlias = Callable[[Palette], Iterator[Spelt]]
_POLAR = [name for name, form in FUNCTIONS.items() if form.hue is not None]
_ALL = [*FUNCTIONS, "srgb", "display-p3", "xyz"]


class Feature(NamedTuple):
    name: str
    #: The level of CSS Color that has it, and the clause.
    level: int
    clause: str
    shapes: Shapes
    #: A pattern for the words that a library must know to offer it at all.
    words: str = ""
    #: Whether its colours may lie outside sRGB.
    is_wide: bool = False


def _names(p: Palette) -> Iterator[Spelt]:
    yield from map(named, p.spec.operations["parse_name"].words[:-1])


def _legacy(form: str) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        for percent in [None, (0, 1, 2)] if form == "rgb" else [None]:
            yield written(form, p.parts(form, percent), commas=True)
            yield written(form, p.parts(form, percent), name=f"{form}a", commas=True)
            for name, unit in ((f"{form}a", ""), (f"{form}a", "%"), (form, "")):
                yield written(form, [*p.parts(form, percent), p.alpha(unit)], name=name, commas=True)

    return shapes


def _modern(form: str) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        yield from (p.colour(form, *alpha) for alpha in ([], [p.alpha()], [p.alpha("%")]))
        if form in ("rgb", "hsl"):
            yield written(form, [*p.parts(form), p.alpha()], name=f"{form}a")

    return shapes


def _percentages(p: Palette) -> Iterator[Spelt]:
    for form in _ALL:
        places = [(1,), (2,), ()] if form in ("hsl", "hwb") else [(0, 1, 2), (0,), (1,)]
        yield from (written(form, p.parts(form, percent)) for percent in places)


def _angles(unit: str) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        for form, commas in [("hsl", True), *((form, False) for form in _POLAR)]:
            parts, at = p.parts(form), FORMS[form].hue or 0
            parts[at] = angle(float(parts[at].tree.value), unit)
            yield written(form, parts, commas=commas)

    return shapes


def _none(p: Palette) -> Iterator[Spelt]:
    for form in _ALL:
        yield from (p.colour(form, **{channel: NONE}) for channel in FORMS[form].channels)
        yield p.colour(form, NONE)


def _beyond_the_range(p: Palette) -> Iterator[Spelt]:
    for commas in (True, False):
        for code in (p.between(260, 400), -p.between(5, 99)):
            yield written("rgb", [number(code), *p.parts("rgb")[1:]], commas=commas)
        for hue in (p.between(370, 1000), -p.between(5, 700)):
            yield written("hsl", [number(hue), *p.parts("hsl")[1:]], commas=commas)
        for alpha in (p.between(110, 300), -p.between(10, 99)):
            yield written("rgb", [*p.parts("rgb"), number(alpha / 100)], name="rgba", commas=commas)
    yield p.colour("hsl", s=number(-p.between(5, 50), "%"))
    yield p.colour("hwb", w=p.share(55, 99), b=p.share(55, 99))
    for form, top in (("lch", 100), ("oklch", 1)):
        yield p.colour(form, c=number(-top * p.between(5, 30) / 100))
        yield p.colour(form, h=number(p.between(370, 1000)))
        yield written(form, [number(top * p.between(105, 150) / 100), number(0), number(0)])


def _beyond_srgb(p: Palette) -> Iterator[Spelt]:
    for form in ("display-p3", "rec2020", "a98-rgb", "prophoto-rgb"):
        yield written(form, [number(p.between(low, low + 9) / 100) for low in (10, 85, 20)])
    yield p.colour("srgb", r=number(p.between(105, 130) / 100), b=number(-p.between(5, 30) / 100))
    yield p.colour("oklch", c=number(p.between(33, 39) / 100))
    yield p.colour("lab", a=number(-p.between(100, 120)))


def _respelt(change: Callable[[str], str]) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        legacy = written("rgb", [*p.parts("rgb"), p.alpha()], name="rgba", commas=True)
        colours = [
            p.hex(),
            named("teal"),
            legacy,
            *(p.colour(form, p.alpha()) for form in ("rgb", "hsl", "oklch", "srgb")),
        ]
        yield from (
            colour._replace(text=text) for colour in colours if (text := change(colour.text)) != colour.text
        )

    return shapes


def _numbers(p: Palette) -> Iterator[Spelt]:
    for commas in (True, False):
        code = p.between(30, 225)
        forms = {
            f"+{code}": code,
            f"0{code}": code,
            f"{code}.25": code + 0.25,
            f"{code / 100}e2": code,
            f"{code}0E-1": code,
        }
        for text, value in forms.items():
            yield written(
                "rgb", [number(value, digits=5)._replace(text=text), *p.parts("rgb")[1:]], commas=commas
            )
        alpha = p.alpha()
        yield written(
            "rgb", [*p.parts("rgb"), alpha._replace(text=alpha.text[1:])], name="rgba", commas=commas
        )


def _calc(p: Palette) -> Iterator[Spelt]:
    def n(low: int, high: int) -> Spelt:
        return number(p.between(low, high))

    yield written("rgb", [calc(n(20, 99), "+", n(20, 99)), *p.parts("rgb")[1:]], commas=True)
    yield p.colour("rgb", g=calc(n(150, 250), "-", joined(n(5, 9), "*", n(5, 9))))
    inner = joined(n(20, 40), "+", n(5, 30))
    yield p.colour("rgb", b=calc(inner._replace(text=f"({inner.text})"), "*", n(2, 3)))
    yield p.colour("rgb", r=percentage(calc(p.share(), "/", n(2, 4))))
    yield p.colour("hsl", h=calc(angle(p.between(10, 170), "deg"), "+", angle(90, "turn")))
    yield p.colour(
        "hsl", calc(n(1, 3), "/", n(4, 9)), l=percentage(calc(p.share(10, 40), "+", p.share(10, 40)))
    )
    yield p.colour("lab", l=calc(n(20, 30), "+", calc(n(10, 15), "*", number(2))))
    yield p.colour("oklch", h=calc(n(10, 90), "*", keyword("pi")))
    yield p.colour("srgb", r=calc(n(1, 8), "/", number(10)))


def _math_functions(p: Palette) -> Iterator[Spelt]:
    a, b, turn = number(p.between(30, 99)), number(p.between(100, 200)), angle(p.between(10, 80), "deg")
    small, step = number(p.between(2, 4)), number(7)
    rounded = Spelt(f"round(up, {b.text}, 7)", Call("round-up", (b.tree, step.tree)))
    values = [
        *(call(name, a, b) for name in ("min", "max", "hypot")),
        *(call(name, b, a) for name in ("mod", "rem")),
        *(
            call("clamp", a, number(150), b),
            call("abs", number(-p.between(30, 200))),
            call("pow", small, number(3)),
            rounded,
        ),
        *(calc(call(name, turn), "*", number(40)) for name in ("sin", "cos", "tan")),
        *(calc(call(name, small), "*", step) for name in ("sqrt", "log", "sign")),
        call("exp", small),
    ]
    yield from (p.colour("rgb", r=value) for value in values)
    yield from (
        p.colour("hsl", h=hue)
        for hue in (call("atan2", a, b), call("acos", p.alpha()), call("asin", p.alpha()))
    )


def _infinities(p: Palette) -> Iterator[Spelt]:
    for name in ("infinity", "-infinity", "NaN"):
        yield p.colour("rgb", g=call("calc", keyword(name)))
        yield p.colour("hsl", h=call("calc", keyword(name)))


def _mix_in(space: str) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        yield mixed(space, p.hex(), p.hex())
        yield mixed(space, (p.colour(space), p.share()), p.colour(space))

    return shapes


def _hue_method(method: str) -> Shapes:
    return lambda p: (
        mixed(space, (p.colour(space), p.share()), p.colour(space), hue=method) for space in _POLAR
    )


def _mix_shares(p: Palette) -> Iterator[Spelt]:
    yield mixed("srgb", p.hex(), (p.hex(), p.share()))
    yield mixed("srgb", (p.hex(), p.share()), p.hex(), share_first=True)
    for low, high in ((10, 45), (55, 100), (0, 0)):
        yield mixed("srgb", (p.hex(), p.share(low, high)), (p.hex(), p.share(low, high)))
    yield mixed("oklab", (p.hex(), number(0, "%")), p.hex())
    yield mixed("srgb", (p.hex(), percentage(calc(p.share(10, 40), "*", number(2)))), p.hex())


def _mix_alpha(p: Palette) -> Iterator[Spelt]:
    for space in ("srgb", "oklab", "hsl", "oklch"):
        yield mixed(space, p.colour(space, p.alpha()), p.colour(space, p.alpha()))
        yield mixed(space, (p.hex(), p.share(40, 90)), named("transparent"))


def _mix_none(p: Palette) -> Iterator[Spelt]:
    for space in ("srgb", "lab", "hsl", "oklch"):
        yield from (
            mixed(space, p.colour(space, **{name: NONE}), p.colour(space)) for name in FORMS[space].channels
        )
        yield mixed(space, p.colour(space, p.alpha()), p.colour(space, NONE))
    yield mixed("oklab", p.colour("oklab", p.alpha(), l=NONE), p.colour("oklab", p.alpha()))


def _mix_analogous(p: Palette) -> Iterator[Spelt]:
    for space, form, channel in (
        ("oklch", "hsl", "h"),
        ("hsl", "lch", "h"),
        ("lch", "lab", "l"),
        ("xyz", "rgb", "r"),
    ):
        yield mixed(space, p.colour(form, **{channel: NONE}), p.hex())


def _mix_greys(p: Palette) -> Iterator[Spelt]:
    for space in _POLAR:
        yield from (mixed(space, named(grey), p.hex()) for grey in ("white", "gray"))
    yield mixed("hsl", p.colour("hsl", s=number(0, "%")), p.colour("hsl"))
    yield mixed("oklch", p.colour("oklch", c=number(0)), p.colour("oklch"))


def _mix_many(p: Palette) -> Iterator[Spelt]:
    yield mixed("srgb", p.hex(), p.hex(), p.hex())
    yield mixed("oklab", (p.hex(), p.share(10, 40)), p.hex(), (p.hex(), p.share(10, 40)))
    yield mixed("srgb", p.hex())


def _own(form: str) -> list[Spelt]:
    return [keyword(name) for name in FORMS[form].channels]


def _relative(*forms: str) -> Shapes:
    def shapes(p: Palette) -> Iterator[Spelt]:
        for form in forms:
            first, second, third = _own(form)
            yield written(form, [first, second, third], p.hex())
            yield written(form, [first, p.parts(form)[1], third, p.alpha()], p.colour(form))
            yield written(form, [calc(first, "*", number(p.between(85, 95) / 100)), second, third], p.hex())

    return shapes


def _relative_more(p: Palette) -> Iterator[Spelt]:
    r, g, b = _own("rgb")
    yield written("rgb", [b, r, g], p.hex())
    yield written("rgb", [r, g, b], p.colour("rgb", p.alpha()))
    yield written("rgb", [r, g, b, calc(keyword("alpha"), "/", number(2))], p.colour("hsl", p.alpha()))
    yield written("rgb", [calc(r, "+", number(p.between(5, 25))), NONE, b], p.hex())
    h, s, l = _own("hsl")
    yield written("hsl", [calc(h, "+", number(p.between(100, 300))), s, calc(l, "+", number(10))], p.hex())
    l, c, h = _own("oklch")
    yield written(
        "oklch", [l, calc(c, "/", number(2)), calc(h, "-", number(p.between(20, 200)))], p.colour("lab")
    )


def _alpha_function(p: Palette) -> Iterator[Spelt]:
    for alpha in (p.alpha(), calc(keyword("alpha"), "*", p.alpha())):
        origin = p.colour("rgb", p.alpha())
        yield Spelt(f"alpha(from {origin.text} / {alpha.text})", WithAlpha(origin.tree, alpha.tree))


def _nesting(p: Palette) -> Iterator[Spelt]:
    l, c, h = _own("oklch")
    paler = written("oklch", [l, calc(c, "*", Spelt("0.5", Quantity(Fraction(1, 2)))), h], p.hex())
    yield mixed("srgb", mixed("srgb", p.hex(), p.hex()), p.hex())
    yield mixed("oklab", (paler, p.share()), p.hex())
    yield written("hsl", _own("hsl"), mixed("lab", p.hex(), p.hex()))
    yield written("rgb", _own("rgb")[::-1], written("lch", _own("lch"), p.hex()))
    yield mixed("xyz", mixed("oklab", paler, p.hex()), mixed("srgb", p.hex(), (p.hex(), p.share())))


_FUNCTIONS = "4.1, the syntax of colours"
FEATURES = [
    Feature("hex", 4, "5.2, the hexadecimal notations", lambda p: map(p.hex, (3, 4, 6, 8))),
    Feature("names", 4, "6.1, named colours", _names),
    Feature("transparent", 4, "6, colour keywords", lambda p: iter([named("transparent")])),
    Feature("rgb() with commas", 4, "5.1, the RGB functions", _legacy("rgb")),
    Feature("hsl() with commas", 4, "the hsl() function", _legacy("hsl"), "hsl"),
    *(Feature(f"{form}()", 4, f"the {form}() function", _modern(form), form) for form in FUNCTIONS),
    *(
        Feature(f"color({form})", 4, "10, predefined colour spaces", _modern(form), form)
        for form in PREDEFINED
    ),
    Feature(
        "percentages", 4, "each function's percent reference range", _percentages, "(ok)?l(ab|ch)|hwb|color"
    ),
    *(Feature(f"hues in {unit}", 4, "the <hue> syntax", _angles(unit), unit) for unit in ANGLES),
    Feature("none", 4, "4.4, missing components", _none, "none", is_wide=True),
    Feature("values beyond their range", 4, "15, resolving colour values", _beyond_the_range, is_wide=True),
    Feature(
        "colours beyond sRGB", 4, "11, converting colours", _beyond_srgb, "color|oklch|lab", is_wide=True
    ),
    Feature("capitals", 4, _FUNCTIONS, _respelt(str.upper)),
    Feature(
        "white space",
        4,
        _FUNCTIONS,
        _respelt(lambda text: text.replace("(", "( \t").replace(" ", "  ").replace(")", "\n)")),
    ),
    Feature(
        "no white space", 4, _FUNCTIONS, _respelt(lambda text: text.replace(", ", ",").replace(" / ", "/"))
    ),
    Feature("comments", 4, _FUNCTIONS, _respelt(lambda text: text.replace(" ", " /* note */ ", 1)), r"/\*"),
    Feature(
        "escapes",
        4,
        _FUNCTIONS,
        _respelt(lambda text: text.replace("rgb(", "r\\67 b(").replace("teal", "\\74 eal")),
        r"\\",
    ),
    Feature("forms of numbers", 4, "CSS Values 4, real numbers", _numbers),
    Feature("calc()", 4, "CSS Values 4, mathematical expressions", _calc, "calc"),
    Feature(
        "other math functions",
        4,
        "CSS Values 4, mathematical expressions",
        _math_functions,
        r"(?<=[( ])[a-z]+2?(?=\()",
    ),
    Feature("infinity and NaN", 4, "CSS Values 4, range checking", _infinities, "calc"),
    *(
        Feature(f"color-mix(in {space})", 5, "mixing colours", _mix_in(space), "color-mix")
        for space in MIXING_SPACES
    ),
    *(
        Feature(f"{way} hue", 5, "Level 4, 13.5, hue interpolation", _hue_method(way), way)
        for way in HUE_METHODS
    ),
    Feature("shares in a mix", 5, "percentage normalization", _mix_shares, "color-mix"),
    Feature("alpha in a mix", 5, "Level 4, 13.4, interpolating with alpha", _mix_alpha, "color-mix"),
    Feature("none in a mix", 5, "Level 4, 13.3, missing components", _mix_none, "none"),
    Feature(
        "none carried into another space", 5, "Level 4, 13.3, analogous components", _mix_analogous, "none"
    ),
    Feature("greys in a mix", 5, "Level 4, 4.4.1, powerless components", _mix_greys, "color-mix"),
    Feature(
        "a mix with no space named",
        5,
        "mixing colours",
        lambda p: iter([mixed("", p.hex(), p.hex())]),
        "color-mix",
    ),
    Feature("a mix of one or many", 5, "mixing colours", _mix_many, "color-mix"),
    *(Feature(f"relative {form}()", 5, "relative colours", _relative(form), "from") for form in FUNCTIONS),
    Feature("relative color()", 5, "relative colours", _relative("srgb", "display-p3", "xyz-d50"), "from"),
    Feature("channels and alpha of an origin", 5, "relative colours", _relative_more, "from"),
    Feature("alpha()", 5, "relative alpha colours", _alpha_function, "^alpha"),
    Feature("nesting", 5, "mixing colours; relative colours", _nesting, "color-mix|from"),
]
#: The features that people seldom write, which count for less in the severity of a fault.
CORNERS = (
    "none", "values beyond their range", "capitals", "white space", "comments", "escapes", "forms of numbers",
    "infinity and NaN", "none in a mix", "none carried into another space",
)  # fmt: skip
