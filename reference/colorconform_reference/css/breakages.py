"""Strings that must be rejected. Each is a valid colour with one rule of the grammar broken."""

from collections.abc import Iterator

from .features import Feature
from .spelling import Palette, Spelt
from .tree import FORMS, FUNCTIONS


def _functions(p: Palette) -> Iterator[str]:
    for form in (*FUNCTIONS, "srgb", "xyz"):
        a, b, c = (part.text for part in p.parts(form))
        name, alpha = f"{form}(" if form in FUNCTIONS else f"color({form} ", p.alpha().text
        insides = [
            f"{a} {b}",
            f"{a} {b} {c} {alpha}",
            f"{a} {b} {c} /",
            f"{a} {b} {c} / {alpha} / {alpha}",
            f"{a} {b} / {c}",
        ]
        insides += [
            f"{a} word {c}",
            f"{a} {b}x {c}",
            f"{a} 10deg {c}",
            f"{a} {b} {c} / 1deg",
            f"{a}, {b} {c}",
            f"{a} {b} {c}, {alpha}",
        ]
        insides += [
            f"{a}, {b}, {c},",
            f"{a}, {b}, {c} / {alpha}",
            f"{a}, none, {c}",
            f"{a}, {b}, {c}, {alpha}, {alpha}",
        ]
        if form not in ("rgb", "hsl"):
            insides.append(f"{a}, {b}, {c}")
        if (hue := FORMS[form].hue) is not None:
            insides.append(" ".join("25%" if at == hue else text for at, text in enumerate((a, b, c))))
        yield from (f"{name}{inside})" for inside in insides)
        yield from (f"{name}{a} {b} {c}){after}" for after in (")", " x"))
        yield from (f"x{name}{a} {b} {c})", f"{name.replace('(', ' (')}{a} {b} {c})")
    r, g, b = (part.text for part in p.parts("rgb"))
    yield from (
        f"rgb({r}, 40%, {b})",
        f"hsl({r}, 50, 50)",
        f"rgb({r}. {g} {b})",
        "rgb()",
        f"hwba({r} 10% 10%)",
        f"rgb {r} {g} {b}",
    )
    yield from (f"color({space}0.1 0.2 0.3)" for space in ("", "rgb ", "lab ", "p3 ", "srgb, "))


def _words(p: Palette) -> Iterator[str]:
    digits = p.hex(8).text[1:]
    yield from ("#" + (2 * digits)[:length] for length in (0, 1, 2, 5, 7, 9))
    yield from (f"#{digits[:5]}g", f"# {digits[:6]}", f"##{digits[:6]}", "12" + digits[:4])
    # The last has the Kelvin sign, which only Unicode's rules take for a k.
    yield from ("", "none", "bluish", "dark blue", "red blue", "red;", '"red"', "constructor", "blac\u212a")


def _calculations(p: Palette) -> Iterator[str]:
    n = p.between(10, 90)
    sums = [
        f"calc({n}+2)",
        f"calc({n} -2)",
        f"calc({n} + 10%)",
        f"calc({n}deg)",
        "calc()",
        f"calc({n} *)",
        f"calc({n}, 2)",
    ]
    yield from (
        f"rgb({text} 20 30)"
        for text in (*sums, f"clamp({n}, 2)", f"calc({n}px)", "pi", f"({n})", "calc(none)")
    )


def _mixtures(p: Palette) -> Iterator[str]:
    a, b = p.hex().text, p.hex().text
    methods = [
        "in rgb,",
        "srgb,",
        "in srgb",
        "in srgb longer hue,",
        "in hsl longer,",
        "in hsl hue,",
        "in hsl sideways hue,",
        "in,",
    ]
    yield from (f"color-mix({method} {a}, {b})" for method in methods)
    items = [
        f"{a} -10%, {b}",
        f"{a} 120%, {b}",
        f"{a} 0.5, {b}",
        f"{a} 10% 20%, {b}",
        f"{a} {b}",
        f"{a}, {b},",
        f"{a}, 50%",
        f"{a}, bluish",
    ]
    yield from (f"color-mix(in srgb, {text})" for text in items)
    yield f"color-mix({a}, {b}, in srgb)"


def _relatives(p: Palette) -> Iterator[str]:
    origin = p.hex().text
    for name, channels, foreign in (
        ("rgb", "r g b", "h s l"),
        ("hsl", "h s l", "r g b"),
        ("oklch", "l c h", "l a b"),
    ):
        insides = [
            foreign,
            channels[:3],
            f"{channels} alpha",
            channels.replace(" ", ", "),
            f"{channels} / beta",
        ]
        yield from (f"{name}(from {origin} {inside})" for inside in insides)
        yield from (f"{name}({start} {channels})" for start in ("from", origin, "from bluish", ""))
    yield from (f"color(from {origin} {inside})" for inside in ("r g b", "xyz r g b", "srgb x y z"))
    yield from (f"hsl(from {origin} calc(h + 30deg) s l)", f"rgb(from {origin} calc(r + 10%) g b)")


_KINDS = [
    ("invalid functions", 4, "the grammar of each function", _functions),
    ("invalid hex colours and names", 4, "5.2 and 6.1, hex colours and names", _words),
    ("invalid calc()", 4, "CSS Values 4, mathematical expressions", _calculations),
    ("invalid color-mix()", 5, "the grammar of color-mix()", _mixtures),
    ("invalid relative colours", 5, "the grammar of relative colours", _relatives),
]
BREAKAGES = [
    Feature(name, level, clause, lambda p, texts=texts: (Spelt(text, None) for text in texts(p)))  # type: ignore[misc]
    for name, level, clause, texts in _KINDS
]
