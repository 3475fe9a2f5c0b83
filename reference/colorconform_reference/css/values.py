"""The value of a CSS colour: conversion (CSS Color 4, 11.2), interpolation (13), and the functions of Level 5."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from colorconform_spec.model import Spec

from ..batch import Floats
from ..bounds import Errors
from ..compiler import ZERO_SHARE
from ..graph import Node
from ..intervals import Certifier, OutsideDomain
from .formulas import Formulas
from .tree import FORMS, Colour, Component, Form, Mixed, Named, Quantity, WithAlpha, Written

#: Where CSS has another form than the suite's normative one.
CSS_FORMS = ("oklab-recalculated", "hsl-negative-saturation-turned")
#: At or below this colourfulness a hue is powerless (4.4.1). For HWB that is 1 less whiteness and blackness.
_EPSILON = {"hsl": 1e-5, "hwb": 1e-5, "lch_d50": 0.0015, "oklch": 0.000004}
#: An sRGB colour that is this near a grey is one but for the last digits of some matrix.
_DUST = 1e-12


class Coordinates(NamedTuple):
    """In the suite's units, and then alpha. None is a missing component."""

    form: Form
    values: tuple[Node | None, ...]


class Resolved:
    """One colour as sRGB and alpha. With `in_bytes`, it is what code that stores sRGB colours in 8 bits makes of it."""

    def __init__(
        self,
        spec: Spec,
        colour: Colour,
        alterations: Sequence[str] = (),
        digits: int = 30,
        in_bytes: bool = False,
    ) -> None:
        taken = {key for name in alterations for key in spec.alterations[name].rewrites}
        own = [
            name
            for name in CSS_FORMS
            if name not in alterations and taken.isdisjoint(spec.alterations[name].replace)
        ]
        self._f, self._digits, self._in_bytes = Formulas(spec, [*own, *alterations], digits), digits, in_bytes
        self._zero: Node = self._f("0")
        self.coordinates = self._resolved(colour)
        self.outputs = self._filled(self._converted(self.coordinates, FORMS["srgb"]))

    @property
    def uses(self) -> set[str]:
        """The keys of the spec's steps that went into it."""
        return set(self._f.compiler.program.uses)

    def in_space(self, stop: str) -> tuple[Node, ...]:
        """Its coordinates in any space of the routes, and then alpha."""
        names = self._f.spec.stops[stop].takes.names
        form = next(
            (form for form in FORMS.values() if form.stop == stop), Form(stop, names, (), kinds="---")
        )
        *coordinates, alpha = self._filled(self._converted(self.coordinates, form))
        return (*coordinates[: len(names)], alpha)

    def floats(self) -> Floats:
        return np.array([self._f.about(node) for node in self.outputs])

    def exact(self, nodes: Sequence[Node] = ()) -> list[Fraction]:
        if not np.isfinite(self.floats()).all():
            raise OutsideDomain("the colour is too far out to be converted")
        return [x or Fraction(0) for x in Certifier({}, self._digits)(nodes or self.outputs, self._f.inputs)]

    def tolerance(self, unit: float) -> Floats:
        return np.asarray(Errors(self._f.values(portable=True), unit).table(self.outputs)[0] + ZERO_SHARE)

    def _filled(self, colour: Coordinates) -> tuple[Node, ...]:
        return tuple(node or self._zero for node in colour.values)

    def _resolved(self, colour: Colour) -> Coordinates:
        if isinstance(colour, Named):
            place = self._f.spec.operations["parse_name"].words.index(colour.name)
            return Coordinates(FORMS["rgb"], self._f(f"parse_name([{place}])"))
        if isinstance(colour, Mixed):
            return self._mixed(colour)
        if isinstance(colour, WithAlpha):
            origin = self._resolved(colour.origin)
            alpha = self._alpha(colour.alpha, {"alpha": self._filled(origin)[3]})
            return origin._replace(values=(*origin.values[:3], alpha))
        return self._written(colour)

    def _component(self, component: Component, whole: str, channels: dict[str, Node]) -> Node | None:
        if component is None:
            return None
        node = self._f.calculated(component, channels)
        is_share = (
            component.unit == "%" if isinstance(component, Quantity) else component.name == "percentage"
        )
        return self._f(f"a/100*{whole}", a=node) if is_share else node

    def _alpha(self, component: Component, channels: dict[str, Node]) -> Node | None:
        alpha = self._component(component, "1", channels)
        return alpha and self._f("css_alpha(a, 1)", a=alpha)

    def _written(self, colour: Written) -> Coordinates:
        form, channels = FORMS[colour.form], {}
        scales = [1 if at == form.hue else form.scale for at in range(3)]
        if colour.origin:
            *origin, channels["alpha"] = self._filled(self._converted(self._resolved(colour.origin), form))
            channels |= dict(zip(form.channels, self._f(f"c*{scales}", c=tuple(origin)), strict=True))
        given = [
            self._component(*pair, channels) for pair in zip(colour.components, form.wholes, strict=True)
        ]
        if form.hue is not None and (hue := given[form.hue]):
            given[form.hue] = self._zero if abs(self._f.about(hue)) >= 1e30 else self._f("h % 360", h=hue)
        values = self._f(f"c/{scales}", c=tuple(node or self._zero for node in given))
        if colour.form in ("lab", "lch", "oklab", "oklch") or (colour.form == "rgb" and not colour.origin):
            values = self._f(f"parse_{colour.form}([*c, 1], syntax=[1, 1, 1, 1])[:3]", c=values)
        elif colour.form == "hsl" and not colour.origin:
            values = self._f("[c[0], *css_hsl_shares(c[1:])]", c=values)
        found = Coordinates(
            form,
            (
                *(was and node for was, node in zip(given, values, strict=True)),
                self._alpha(colour.alpha, channels),
            ),
        )
        if (
            self._in_bytes
            and colour.form in ("rgb", "hsl", "hwb")
            and not colour.origin
            and all(found.values)
        ):
            *rgb, alpha = self._converted(found, FORMS["rgb"]).values
            return Coordinates(FORMS["rgb"], (*self._f("floor(255*c + 0.5)/255", c=tuple(rgb)), alpha))
        return found

    def _converted(self, colour: Coordinates, form: Form) -> Coordinates:
        """Missing components count as 0, and a hue that the conversion leaves powerless is missing."""
        if colour.form.stop == form.stop:
            return colour._replace(form=form)
        source, alpha = colour.form.stop, colour.values[3]
        values = self._filled(self._powerless(colour))[:3]
        if form.stop in ("hsl", "hwb"):
            values = values if source == "srgb" else self._f(f"{source}_to_srgb(c)", c=values)
            source = "srgb"
            if np.ptp([self._f.about(node) for node in values]) <= _DUST:
                values = (values[1],) * 3
        values = self._f(f"{source}_to_{form.stop}(c)", c=values)
        if form.stop == "hsl" and not np.isfinite(
            self._f.about(values[1])
        ):  # as light as white, and yet no grey
            values = (values[0], self._zero, values[2])
        return self._powerless(Coordinates(form, (*values, alpha)))

    def _powerless(self, colour: Coordinates) -> Coordinates:
        form, values, filled = colour.form, list(colour.values), self._filled(colour)
        if form.hue is None:
            return colour
        strength = self._f.about(self._f("1 - c[1] - c[2]" if form.stop == "hwb" else "c[1]", c=filled))
        if strength > _EPSILON[form.stop] or (strength < 0 and form.stop != "hwb"):
            return colour
        values[form.hue] = None
        if strength > 0 and form.stop == "hwb":
            values[2] = self._f("1 - w", w=filled[1])
        elif strength > 0:
            values[1] = self._zero
        return colour._replace(values=tuple(values))

    def _carried(self, colour: Coordinates, form: Form) -> Coordinates:
        """Converted for interpolation: what was missing stays so in each analogous component or set (13.3)."""
        missing = {kind for kind, node in zip(colour.form.kinds, colour.values, strict=False) if node is None}
        shared = set(form.kinds) & set(colour.form.kinds) - {"-"}
        rest = [
            node for kind, node in zip(colour.form.kinds, colour.values, strict=False) if kind not in shared
        ]
        converted = self._converted(colour, form)
        if colour.form.stop == form.stop:
            return converted
        gone = [kind in missing if kind in shared else not any(rest) for kind in form.kinds]
        values = (
            None if is_gone else node for is_gone, node in zip([*gone, False], converted.values, strict=True)
        )
        return Coordinates(form, tuple(values))

    def _mixed(self, mixture: Mixed) -> Coordinates:
        """Each colour in turn joins the mixture so far, by its share of both."""
        form = FORMS[mixture.space]
        colours = [self._carried(self._resolved(colour), form) for colour, _ in mixture.items]
        given = [
            share and self._f("css_clamped(a, 0, 100)/100", a=self._f.calculated(share, {}))
            for _, share in mixture.items
        ]
        stated = self._zero
        for share in filter(None, given):
            stated = self._f("a + b", a=stated, b=share)
        shares = [share or self._f(f"(1 - min(a, 1))/{given.count(None)}", a=stated) for share in given]
        colour, total = colours[0], shares[0]
        for other, share in zip(colours[1:], shares[1:], strict=True):
            colour = self._between(
                colour, other, self._f("second_share(a, b)", a=total, b=share), mixture.hue
            )
            total = self._f("a + b", a=total, b=share)
        alpha = colour.values[3] and self._f("thinned(c, total)[3]", c=self._filled(colour), total=total)
        return colour._replace(values=(*colour.values[:3], alpha))

    def _between(self, one: Coordinates, other: Coordinates, t: Node, method: str) -> Coordinates:
        form, either = one.form, [a or b for a, b in zip(one.values, other.values, strict=True)]
        absent = (self._zero,) * 3 + (self._f("1"),)
        ends = [[*map(_first, colour.values, either, absent)] for colour in (one, other)]
        if form.hue is None:
            text = "interpolate_srgb(c)"
        else:
            way = self._f.spec.parameters["mix_hue"].choices[method].text
            text = f"interpolate_{'oklch' if form.hue else 'hsl'}(c, hue={way})"
        values = list(self._f(text, c=(*ends[0], *ends[1], t)))
        if self._f.about(values[3]) == 0:  # what was premultiplied stays so, and is 0
            values = [node if at == form.hue else self._zero for at, node in enumerate(values)]
        return Coordinates(form, tuple(was and node for was, node in zip(either, values, strict=True)))


def _first(*nodes: Node | None) -> Node:
    return next(filter(None, nodes))
