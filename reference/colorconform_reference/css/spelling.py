"""Write colours as a person might, each with the tree that it stands for. No parser is involved."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

import numpy as np

from colorconform_spec.model import Spec

from ..batch import Batch
from ..compiler import compile_operation
from ..floats import Values
from .tree import FORMS, FUNCTIONS, Call, Keyword, Mixed, Named, Quantity, Written, from_hex


class Spelt(NamedTuple):
    text: str
    tree: Any


NONE = Spelt("none", None)
_PER_DEGREE = {"deg": 1, "grad": 400 / 360, "rad": np.pi / 180, "turn": 1 / 360}


def number(value: float, unit: str = "", digits: int = 4) -> Spelt:
    text = format(Decimal(f"{value:.{digits}g}") + 0, "f")
    return Spelt(text + unit, Quantity(Fraction(text), unit))


def angle(degrees: float, unit: str) -> Spelt:
    return number(degrees * _PER_DEGREE[unit], unit)


def keyword(name: str) -> Spelt:
    return Spelt(name, Keyword(name.lower()))


def call(name: str, *args: Spelt) -> Spelt:
    return Spelt(
        f"{name}({', '.join(arg.text for arg in args)})", Call(name, tuple(arg.tree for arg in args))
    )


def joined(left: Spelt, operator: str, right: Spelt) -> Spelt:
    second = {"-": Call("negate", (right.tree,)), "/": Call("invert", (right.tree,))}.get(
        operator, right.tree
    )
    tree = Call("sum" if operator in "+-" else "product", (left.tree, second))
    return Spelt(f"{left.text} {operator} {right.text}", tree)


def calc(left: Spelt, operator: str, right: Spelt) -> Spelt:
    return call("calc", joined(left, operator, right))


def percentage(calculation: Spelt) -> Spelt:
    return calculation._replace(tree=Call("percentage", (calculation.tree,)))


def named(name: str) -> Spelt:
    return Spelt(name, Named(name.lower()))


def hexadecimal(digits: str) -> Spelt:
    return Spelt(f"#{digits}", from_hex(digits))


def written(
    form: str, parts: Sequence[Spelt], origin: Spelt | None = None, name: str = "", commas: bool = False
) -> Spelt:
    """A fourth part is alpha. `name` is another for the function, such as rgba."""
    texts = [part.text for part in parts]
    inside = ", ".join(texts) if commas else " / ".join([" ".join(texts[:3]), *texts[3:]])
    opening = f"from {origin.text} " if origin else ""
    text = f"{name or form}({opening}{inside})" if form in FUNCTIONS else f"color({opening}{form} {inside})"
    alpha = parts[3].tree if parts[3:] else Keyword("alpha") if origin else Quantity(Fraction(1))
    return Spelt(text, Written(form, tuple(part.tree for part in parts[:3]), alpha, origin and origin.tree))


def mixed(space: str, *items: Spelt | tuple[Spelt, Spelt], hue: str = "", share_first: bool = False) -> Spelt:
    """An item is a colour, or a colour and its share."""
    pairs = [(item, None) if isinstance(item, Spelt) else item for item in items]
    texts = [" ".join([part.text for part in pair if part][:: -1 if share_first else 1]) for pair in pairs]
    method = [f"in {space}" + (f" {hue} hue" if hue else "")] if space else []
    trees = tuple((colour.tree, share and share.tree) for colour, share in pairs)
    return Spelt(
        f"color-mix({', '.join([*method, *texts])})", Mixed(space or "oklab", hue or "shorter", trees)
    )


class Palette:
    """Seeded colours that lie well inside sRGB, and well away from grey."""

    def __init__(self, spec: Spec, seed: str) -> None:
        self.spec, self.random = spec, Random(seed)

    def between(self, low: int, high: int) -> int:
        # Python promises that `random` itself gives the same numbers in every version, and nothing else of it.
        return low + int(self.random.random() * (high - low + 1))

    def codes(self) -> list[int]:
        codes = [self.between(30, 225) for _ in range(3)]
        return codes if max(codes) - min(codes) > 40 else self.codes()

    def numbers(self, form: str) -> list[float]:
        """Of a fresh colour, as that form writes them."""
        values, stop = np.array([self.codes()]) / 255, FORMS[form].stop
        if stop != "srgb":
            outputs = compile_operation(self.spec, f"srgb_to_{stop}").outputs
            values = Values(Batch.of((), values, {}), portable=True).table(outputs)
        return [
            x * (1 if at == FORMS[form].hue else FORMS[form].scale) for at, x in enumerate(values[0].tolist())
        ]

    def parts(self, form: str, percent: Sequence[int] | None = None) -> list[Spelt]:
        """`percent` has the places that are written as percentages. By default they are those of hsl() and hwb()."""
        if percent is None:
            percent = (1, 2) if form in ("hsl", "hwb") else ()
        wholes = [float(whole) for whole in FORMS[form].wholes]
        return [
            number(100 * x / whole, "%")
            if at in percent and whole
            else number(x, digits=3 if form in ("rgb", "hsl", "hwb") else 4)
            for at, (x, whole) in enumerate(zip(self.numbers(form), wholes, strict=True))
        ]

    def colour(self, form: str, *alpha: Spelt, **changes: Spelt) -> Spelt:
        """With some channels replaced, by their names."""
        parts = dict(zip(FORMS[form].channels, self.parts(form), strict=True)) | changes
        return written(form, [*parts.values(), *alpha])

    def hex(self, length: int = 6) -> Spelt:
        digits = bytes([*self.codes(), self.between(30, 225)]).hex()
        return hexadecimal(digits[:length] if length > 4 else digits[::2][:length])

    def alpha(self, unit: str = "") -> Spelt:
        return number(self.between(15, 95) / (1 if unit else 100), unit)

    def share(self, low: int = 10, high: int = 90) -> Spelt:
        return number(self.between(low, high), "%")
