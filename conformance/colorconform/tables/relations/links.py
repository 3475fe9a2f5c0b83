"""The ways in which one colour of a table could follow from another, and the best of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from colorconform_reference.batch import Indices, Settings
from colorconform_reference.cases import float_settings
from colorconform_reference.compiler import compile_operation
from colorconform_spec.headings import headings
from colorconform_spec.model import Operation, Spec
from colorconform_spec.routes import ends_of

from ..colours.groups import Group, View
from ..colours.lights import Light, White, under, whites
from ..limits import NEARER, SHORTEST_END, UNMEASURED
from ..readers.headers import Table
from .layouts import parameter_columns
from .parameters import settings_by_row, unstated
from .relation import Relation, ScaledColumn

SPECTRUM = "reflectance"


class Side(NamedTuple):
    group: Group
    view: View

    @property
    def terms(self) -> list[ScaledColumn]:
        return [
            ScaledColumn(column, factor, self.group.spreads.get(column))
            for column, factor in zip(self.group.columns, self.view.factors, strict=True)
        ]


class Link(NamedTuple):
    """A relation under one reading of its columns."""

    relation: Relation
    sources: tuple[Side, ...]
    target: Side
    white: White | None
    #: False where a heading, a keyword or the user says otherwise.
    is_allowed: bool = True
    #: Settings that nothing states, taken because the defaults do not fit and these do.
    guessed: Mapping[str, object] = {}

    @property
    def meaning(self) -> tuple[object, ...]:
        return *(each.view for each in (*self.sources, self.target)), self.white and self.white.name


class Choice(NamedTuple):
    link: Link
    #: Another that fits as well, or where none does, one that would if it were allowed.
    rival: Link | None


def is_relative(space: str) -> bool:
    return space == SPECTRUM or headings().of(space).relative


@dataclass
class Relator:
    spec: Spec
    table: Table
    light: Light
    given: Mapping[str, str]
    #: The one operation that is wanted, if any is.
    asked: Operation | None = None
    _made: dict[tuple[object, ...], Link | None] = field(default_factory=dict)
    _settings: dict[str, tuple[tuple[Settings, ...], Indices]] = field(default_factory=dict)

    def best(
        self,
        sources: Sequence[Group],
        target: Group,
        fixed: Mapping[Group, View] = {},
        white: White | None = None,
    ) -> Choice | None:
        """`fixed` and `white` are what other relations have settled."""
        links = list(self._links(sources, target, fixed, white))
        if not (allowed := [each for each in links if each.is_allowed]):
            return None
        fitting = [each for each in allowed if each.relation.trial.agrees] or [
            other for each in allowed for other in self._otherwise(each) if other.relation.trial.agrees
        ]
        if fitting:
            least = min(each.relation.trial.excess for each in fitting)
            link, *others = (each for each in fitting if each.relation.trial.excess <= least + 0.002)
            forms = (each for each in (link, *others) if each.meaning == link.meaning)
            link = min(forms, key=lambda each: round(each.relation.trial.tightness, 2))
            rivals = (each for each in others if each.meaning != link.meaning and not _is_dark(each))
            return Choice(
                link,
                min(
                    rivals,
                    key=lambda each: each.target.view.factors != link.target.view.factors,
                    default=None,
                ),
            )
        nearest = min(allowed, key=lambda each: each.relation.trial.error)
        link = (
            nearest if NEARER * nearest.relation.trial.error < allowed[0].relation.trial.error else allowed[0]
        )
        barred = [each for each in links if each.relation.trial.agrees]
        return Choice(link, min(barred, key=lambda each: each.relation.trial.excess, default=None))

    def reverse(self, link: Link) -> Relation | None:
        if self.asked or len(link.sources) > 1 or SPECTRUM in link.sources[0].view:
            return None
        found = self.link((link.target,), link.sources[0], link.white)
        return _with(found, link.guessed).relation if found else None

    def _otherwise(self, link: Link) -> Iterator[Link]:
        op, weights = link.relation.op, link.target.group.said[0].weights
        if not (self.asked or weights or op.name in self._settings or SPECTRUM in link.sources[0].view):
            yield from (_with(link, each) for each in unstated(op, self.given))

    def _links(
        self, sources: Sequence[Group], target: Group, fixed: Mapping[Group, View], white: White | None
    ) -> Iterator[Link]:
        first = sources[0]
        for view, other in product(
            *([fixed[each]] if each in fixed else each.views for each in (first, target))
        ):
            if (
                first not in fixed
                and not self.asked
                and view.space.endswith("_d50")
                and other.space.endswith("_d50")
            ):
                continue  # which is the plain pair, under a white of D50
            sides = tuple(Side(each, view) for each in sources)
            are_relative = is_relative(view.space) and is_relative(other.space)
            for each in whites("D50" if self.table.sheet.is_measured and are_relative else "D65"):
                if white and white.name and each.name != white.name:
                    continue
                if link := self.link(sides, Side(target, other), each):
                    yield link
                    if link.white != each or not are_relative:
                        break

    def link(self, sources: tuple[Side, ...], target: Side, white: White | None) -> Link | None:
        if (key := (sources, target, white)) not in self._made:
            self._made[key] = self._link(sources, target, white)
        return self._made[key]

    def _link(self, sources: tuple[Side, ...], target: Side, white: White | None) -> Link | None:
        sides, spec = (*sources, target), self.spec
        if not (op := self.asked or self._operation(sources, target)):
            return None
        inputs, outputs = [term for each in sources for term in each.terms], target.terms
        own: dict[str, object] = dict(zip(op.defaults, target.group.said[0].weights, strict=False))
        used = {
            at
            for at, column in enumerate(self.table.columns)
            if any(column in each.group.columns for each in sides)
        }
        columns = parameter_columns(op, self.table.header, used)
        given: dict[str, object] = dict(self.given)
        relative = [each for each in sides if is_relative(each.view.space)]
        is_allowed = True
        if SPECTRUM in sources[0].view:
            illuminant, _, observer = (white.name if white else "").partition("/")
            if not white or illuminant not in op.params[1].choices or white != next(whites(white.name)):
                return None
            inputs, own = _spectrum(op, sources[0]), {"illuminant": illuminant, "observer": observer}
            given = {key: x for key, x in given.items() if key not in own}
            span = "-".join(str(sources[0].group.said[end].wavelength) for end in (0, -1))
            own |= {each.name: span for each in op.params if each.name == "range" and span in each.choices}
        elif len(relative) < len(sides) and len(sources) == 1:
            is_allowed = all(map(self._suits_rgb, sides))
            if relative and white and white.name != "D65/2":
                return None
            white = next(whites("D65")) if relative else None
        elif white and len(relative) == 2 and len(sources) == 1 and "white" in op.defaults:
            if "white" in columns or self._told_white:
                white = None
            else:
                own["white"], given = white.xyz, {key: x for key, x in given.items() if key != "white"}
        elif white and len(sources) == 1 and "daylight" in compile_operation(spec, op.name).uses:
            spec = under(spec, white := self._told_white or white)
        else:
            white = None
        if white and white.name and len(relative) == len(sides):
            is_allowed = all(self._light_of(each).allows(white) for each in sides)
        if columns and op.name not in self._settings:
            own = {key: x for key, x in own.items() if key not in columns}
            self._settings[op.name] = settings_by_row(self.table, op, columns, own | given)
        settings, group = self._settings.get(op.name) or settings_by_row(self.table, op, {}, own | given)
        if "white" in op.defaults and relative and not white and settings[0]["white"][1] > 5:  # type: ignore[index,operator]
            # XYZ is on the scale of a white that was given in figures.
            inputs, outputs = (
                [term._replace(factor=1) for term in terms] if side.view.space == "xyz" else terms
                for terms, side in ((inputs, sources[0]), (outputs, target))
            )
        names = target.group.names or op.output.names
        relation = Relation(spec, op, inputs, dict(zip(names, outputs, strict=False)), settings, group)
        return Link(relation, sources, target, white, is_allowed)

    @property
    def _told_white(self) -> White | None:
        if not (text := self.given.get("white", "")) or text[0].isalpha():
            return None
        (settings,), _ = settings_by_row(self.table, self.spec.operations["xyz_to_lab"], {}, {"white": text})
        X, Y, Z = map(float, settings["white"])  # type: ignore[arg-type]
        return White("", (X / Y, 1.0, Z / Y)) if Y else None

    def _light_of(self, side: Side) -> Light:
        own = side.group.light and self.light.source != "as told"
        return Light(*side.group.light.split("/")) if own else self.light

    def _suits_rgb(self, side: Side) -> bool:
        """Beside a space that has its own white, XYZ and Lab are under D65, or adapted to D50."""
        light, space = self._light_of(side), side.view.space
        if self.asked or (light.source == "from the headings" and not side.group.light):
            return True
        if not (is_relative(space) or space.endswith("_d50")):
            return True
        if told := self._told_white:
            return abs(told.xyz[2] - (0.825 if space.endswith("_d50") else 1.089)) < 0.002
        return light.allows(next(whites("D50" if space.endswith("_d50") else "D65")))

    def _operation(self, sources: tuple[Side, ...], target: Side) -> Operation | None:
        start, end, operations = sources[0].view.space, target.view.space, self.spec.operations
        if len(sources) > 1:
            is_home = end in operations and operations[end].input.pair_of == self.spec.stops[start].takes.name
            is_plain = (
                len(target.group.spaces) > 1 and end in operations and operations[end].input.pair_of != "lab"
            )
            return operations[end] if is_home else None if is_plain else operations.get(f"{end}_of_{start}")
        if start == SPECTRUM:
            step = sources[0].group.said[1].wavelength - sources[0].group.said[0].wavelength
            named = (f"{start}_{step}nm_to_{end}", f"{start}_to_{end}" * (step == 5))
            return next((operations[name] for name in named if operations.is_defined(name)), None)
        return operations[name] if ends_of(self.spec, name := f"{start}_to_{end}") else None


def _with(link: Link, guessed: Mapping[str, object]) -> Link:
    if not guessed:
        return link
    relation = link.relation
    settings = tuple(float_settings(relation.op, {**each, **guessed}) for each in relation.settings)
    return link._replace(relation=replace(relation, settings=settings), guessed=guessed)


def _spectrum(op: Operation, side: Side) -> list[ScaledColumn]:
    """By ASTM E308, the nearest value that was measured stands for those that were not."""
    measured = {said.wavelength: term for said, term in zip(side.group.said, side.terms, strict=True)}
    nearest = {
        int(name[2:]): min(measured, key=lambda nm: abs(nm - int(name[2:]))) for name in op.input.names
    }
    is_cut_short = max(measured) < SHORTEST_END
    return [
        measured[nm]._replace(doubt=UNMEASURED if is_cut_short and nm < due else 0)
        for due, nm in nearest.items()
    ]


def _is_dark(link: Link) -> bool:
    return any(each.view in each.group.dark for each in (*link.sources, link.target))
