"""Gather a table's columns into colours."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec import ColorconformError
from colorconform_spec.model import Channel, Spec

from ..readers.css_cells import form_of
from ..readers.headers import Column, Table
from .labels import Heading, channel_words, read_heading, space_words

MAX_GROUPS = 30


class View(NamedTuple):
    """One way to read a group: as a space, with a factor on each channel."""

    space: str
    factors: tuple[float, ...]


@dataclass(eq=False)
class Group:
    """The columns of one colour, in its channels' order. A spectrum's space is `reflectance`."""

    spaces: list[str]
    columns: list[Column]
    said: list[Heading]
    #: 1 or 2, for one of two colours in a row.
    colour: int = 0
    #: In a table of averages, each channel's standard deviation.
    spreads: dict[Column, Column] = field(default_factory=dict)
    #: The outputs that it holds, where those are not all of its space's channels.
    names: tuple[str, ...] = ()
    #: The plausible ways to read it, the likeliest first; and those of them in which all is nearly black.
    views: list[View] = field(default_factory=list)
    dark: list[View] = field(default_factory=list)
    channels: dict[str, Sequence[Channel]] = field(default_factory=dict)
    units_are_a_guess: bool = False

    @property
    def label(self) -> str:
        labels = [each.label[:40] for each in self.columns]
        if whole := self.columns[0].whole:
            return whole.label[:40]
        if len(labels) > 6:
            return f"{labels[0]} to {labels[-1]}"
        return labels[0][:-4] if self.columns[0].is_code else " ".join(labels)

    @property
    def light(self) -> str:
        return next((each.light for each in self.said if each.light), "")

    def values(self, view: View, rows: slice = slice(None)) -> Floats:
        return np.column_stack([each.numbers.values[rows] for each in self.columns]) / view.factors


def find_groups(spec: Spec, table: Table) -> tuple[list[Group], list[Group], list[Column]]:
    """The colours, the differences, and all columns with their hex colours parted."""
    columns = [part for column in table.columns for part in column.parts()]
    said = {each: heading for each in columns if each.is_numeric and (heading := _heading(spec, each))}
    spreads = {column: said.pop(column) for column in list(said) if said[column].is_spread}
    differences = [
        Group(list(each.differences), [column], [each]) for column, each in said.items() if each.differences
    ]
    written = [column for column in columns if column.spelling not in ("", "hex") and column.is_numeric]
    groups = [
        *_spectra(said),
        *_colours(
            spec,
            {column: each for column, each in said.items() if not each.differences and column not in written},
        ),
        *(_of_css(spec, written[at : at + 3]) for at in range(0, len(written), 3)),
    ]
    groups.sort(key=lambda group: columns.index(group.columns[0]))
    if len(groups) + len(differences) > MAX_GROUPS:
        raise ColorconformError(
            f"{table.place}: more than the limit of {MAX_GROUPS} colours and differences in a row"
        )
    for group, (spread, heading) in product(groups, spreads.items()):
        for column, own in zip(group.columns, group.said, strict=True):
            if own.channel.lower() == heading.channel.lower() and heading.space in ("", own.space):
                group.spreads[column] = spread
    return groups, differences, columns


def _of_css(spec: Spec, columns: list[Column]) -> Group:
    """Its function names its space and its units."""
    form, own = form_of(columns[0].spelling), read_heading(spec, columns[0].heading) or Heading()
    tops = (
        channel.high if channel.period or channel.high > 1.5 else form.scale
        for channel in spec.stops[form.stop].takes.channels
    )
    said = [
        Heading(position=at, colour=own.colour, writing=columns[0].spelling, top=top)
        for at, top in enumerate(tops)
    ]
    return Group([form.stop], columns, said, own.colour)


def _heading(spec: Spec, column: Column) -> Heading | None:
    found = read_heading(spec, column.heading)
    if not column.is_code:
        return found
    own = found or Heading(position=int(column.heading[-2]))
    return own._replace(space=own.space or "hex", channel="", top=255, writing="hex")


def _spectra(said: Mapping[Column, Heading]) -> Iterator[Group]:
    columns = sorted((each for each in said if said[each].wavelength), key=lambda each: said[each].wavelength)
    nm = [said[each].wavelength for each in columns]
    steps = {after - before for before, after in pairwise(nm)}
    if (
        len(steps) == 1
        and steps <= {1, 5, 10, 20}
        and nm[0] <= 420
        and nm[-1] >= 680
        and (nm[0] - 360) % min(steps) == 0
    ):
        yield Group(["reflectance"], columns, [said[each] for each in columns])


def _colours(spec: Spec, said: Mapping[Column, Heading]) -> list[Group]:
    """Columns that stand together in a space's own order are taken first. Of the rest, those in its own
    letter case come first, so that x and y beside X, Y and Z are chromaticities."""
    order, words = {column: at for at, column in enumerate(said)}, space_words(spec)
    found: dict[tuple[Column, ...], Group] = {}
    taken: dict[Column, Channel] = {}
    for stage, space in product(
        ("together", "cased", "any"), dict.fromkeys(name for each in words.values() for name in each)
    ):
        channels = spec.stops[space].takes.channels
        fitting = [
            [each for each in said if space in words[said[each].space] and _is_channel(said[each], names, at)]
            for at, names in enumerate(channel_words(spec, space))
        ]
        for seed in sorted({each for some in fitting for each in some}, key=order.__getitem__):
            if not (columns := _beside(seed, fitting, said, order, channels)):
                continue
            if stage == "cased" and [said[each].channel for each in columns] != [
                each.name for each in channels
            ]:
                continue
            places = [order[each] for each in columns]
            shared = [
                (taken[each], channel)
                for each, channel in zip(columns, channels, strict=True)
                if each in taken
            ]
            if columns in found:
                found[columns].spaces += [space] * (space not in found[columns].spaces)
            elif (
                not shared and places == list(range(places[0], places[0] + len(places)))
                if stage == "together"
                else seed not in taken
                and all(_is_one_quantity(*pair) for pair in shared)
                and (len(shared) < 2 or bool(said[seed].writing))
            ):
                found[columns] = Group([space], list(columns), [said[each] for each in columns])
                found[columns].colour = max(said[each].colour for each in columns)
                taken |= dict(zip(columns, channels, strict=True))
    return sorted(found.values(), key=lambda group: min(map(order.__getitem__, group.columns)))


def _is_one_quantity(one: Channel, other: Channel) -> bool:
    """Lab and LCh may share their L. Blue is not Lab's b, which has a sign."""
    return one.name.lower() == other.name.lower() and (one.low < 0) == (other.low < 0)


def _is_channel(heading: Heading, names: list[str], at: int) -> bool:
    if heading.position is not None:
        return bool(heading.space) and not heading.channel and heading.position == at
    return heading.channel.lower() in map(str.lower, names)


def _beside(
    seed: Column,
    fitting: list[list[Column]],
    said: Mapping[Column, Heading],
    order: Mapping[Column, int],
    channels: Sequence[Channel],
) -> tuple[Column, ...]:
    """For each channel, the column that goes best with this one; nothing if one is lacking."""
    own, chosen = said[seed], list[Column]()
    names = [each.name.lower() for each in channels]
    for at, (some, channel) in enumerate(zip(fitting, channels, strict=True)):
        start = order[seed] - next(place for place, each in enumerate(fitting) if seed in each)

        def distance(
            column: Column, at: int = at, channel: Channel = channel, start: int = start
        ) -> tuple[float, ...]:
            its = said[column]
            # Only xyY has two channels that differ by case alone.
            is_miscased = (
                names.count(names[at]) > 1
                and its.channel.lower() == names[at]
                and its.channel != channel.name
            )
            return (
                is_miscased,
                column is not seed,
                its.writing != own.writing,
                its.space != own.space,
                abs(order[column] - start - at),
            )

        alike = [
            each
            for each in some
            if each not in chosen
            and said[each].colour == own.colour
            and (said[each].light == own.light or not said[each].light or not own.light)
            and said[each].writing in (own.writing, "")
            and (said[each].position is None) == (own.position is None)
            and (own.position is None or each.heading.rpartition("[")[0] == seed.heading.rpartition("[")[0])
            and each.spelling == seed.spelling
        ]
        if not alike:
            return ()
        chosen.append(min(alike, key=distance))
    return tuple(chosen) if seed in chosen else ()
