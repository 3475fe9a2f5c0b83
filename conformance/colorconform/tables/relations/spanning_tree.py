"""Decide which colours of a table to grade from which, so that a wrong one is blamed and spoils no other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.bounds import distance
from colorconform_spec.headings import headings
from colorconform_spec.routes import edges_of

from ..colours.groups import Group, View
from ..colours.lights import White
from ..limits import AGREEING, ALLOWANCE
from .links import SPECTRUM, Choice, Relator, Side


class Copy(NamedTuple):
    """A second writing of one colour, such as hex beside R, G and B."""

    side: Side
    of: Side
    #: By row and channel, where the two differ by more than their rounding.
    differs: Mask
    #: The rows that have both.
    rows: Mask


@dataclass
class Survey:
    choices: list[Choice] = field(default_factory=list)
    views: dict[Group, View] = field(default_factory=dict)
    white: White | None = None
    copies: list[Copy] = field(default_factory=list)
    #: Colours that were left out, and why.
    left: dict[Group, str] = field(default_factory=dict)

    def add(self, choice: Choice) -> None:
        self.choices.append(choice)
        self.views |= dict((*choice.link.sources, choice.link.target))
        self.white = self.white or choice.link.white

    def drop(self, choice: Choice, reason: str) -> None:
        self.choices.remove(choice)
        self.left[choice.link.target.group] = reason
        if not any(choice.link.target in other.link.sources for other in self.choices):
            self.views.pop(choice.link.target.group, None)


def survey(relator: Relator, colours: list[Group], differences: list[Group]) -> Survey:
    found = Survey()
    groups = _distinct(relator, [each for each in colours if each.views], found)
    groups.sort(key=_place)
    found.left |= {
        each: "unrelated: a device's values, which no formula gives"
        for each in groups
        if _is_of_a_device(relator, each, groups)
    }
    groups = [each for each in groups if each not in found.left]
    sets = _sets(relator, groups)
    for members in sets:
        for choice in _best_tree(relator, members, found.white).choices if members else ():
            found.add(choice)
    pairs = [(one, other) for one in sets[0] for other in sets[1] if one.spaces == other.spaces != [SPECTRUM]]
    for difference in differences:
        options = [each for pair in pairs if (each := relator.best(pair, difference, found.views))]
        if options:
            found.add(
                min(
                    options,
                    key=lambda each: (not each.link.relation.trial.agrees, len(each.link.relation.op.route)),
                )
            )
    found.copies = [_compared(relator, each.side.group, each.of.group, found.views) for each in found.copies]
    return found


def _place(group: Group) -> int:
    """Colours are usually computed from those that come earlier."""
    order = [SPECTRUM, *headings().spaces, group.views[0].space]
    return order.index(group.views[0].space)


def _best_tree(relator: Relator, members: Sequence[Group], white: White | None) -> Survey:
    """If the first colour agrees with none, and two others do, then it is the wrong one."""
    roots = members[:1] if len(members) < 3 or SPECTRUM in members[0].spaces else members[:3]
    for root in roots:
        if (tree := _grown(relator, members, root, white)).choices and tree.choices[
            0
        ].link.relation.trial.agrees:
            return tree
    return _grown(relator, members, members[0], white)


def _grown(relator: Relator, members: Sequence[Group], first: Group, white: White | None) -> Survey:
    """Each colour that agrees with those taken so far joins them, before any that does not."""
    tree, taken, left = Survey(white=white), [first], [each for each in members if each is not first]
    while options := [choice for each in left if (choice := _partnered(relator, taken, each, tree))]:
        tree.add(
            choice := min(options, key=lambda each: (not each.link.relation.trial.agrees, _length(each)))
        )
        left.remove(choice.link.target.group)
        taken.append(choice.link.target.group)
    return tree


def _partnered(relator: Relator, taken: Sequence[Group], target: Group, tree: Survey) -> Choice | None:
    """The nearest colour that it follows from exactly; else a fine one, since a coarse one would pass anything."""
    right = {each.link.target.group: each.link.relation.trial.agrees for each in tree.choices}
    sources = [
        each
        for each in taken
        if not each.columns[0].whole or each.columns[0].whole is not target.columns[0].whole
    ]
    options = [choice for each in sources if (choice := relator.best([each], target, tree.views, tree.white))]
    if exact := [each for each in options if each.link.relation.trial.exactly >= AGREEING]:
        return min(exact, key=_length)
    finest = min((each.link.relation.trial.width for each in options), default=0)
    fine = [each for each in options if each.link.relation.trial.width <= 3 * finest + ALLOWANCE]

    def rank(choice: Choice) -> tuple[bool, bool, bool, int]:
        source = choice.link.sources[0].group
        is_backwards = _place(source) > _place(target)
        return (
            not choice.link.relation.trial.agrees,
            not right.get(source, True),
            is_backwards,
            _length(choice),
        )

    return min(fine, key=rank, default=None)


def _length(choice: Choice) -> int:
    return len(edges_of(choice.link.relation.spec, choice.link.relation.op.name)) or 1 + (
        choice.link.target.view.space != "xyz"
    )


def _agrees_with_any(relator: Relator, group: Group, others: Sequence[Group]) -> bool:
    choices = (relator.best([group], each) for each in others if each is not group)
    return any(each.link.relation.trial.agrees for each in choices if each)


def _is_of_a_device(relator: Relator, group: Group, groups: Sequence[Group]) -> bool:
    """A press's CMYK and a scanner's RGB stand beside what was measured, and follow from no equation."""
    if group.spaces == ["cmyk"]:
        may_be = relator.table.sheet.is_measured or not any("srgb" in each.spaces for each in groups)
    else:
        may_be = (
            relator.table.sheet.is_measured and group.spaces == ["srgb"] and group.said[0].space != "srgb"
        )
    return may_be and not _agrees_with_any(relator, group, groups)


def _sets(relator: Relator, groups: Sequence[Group]) -> list[list[Group]]:
    """The groups of the first colour in each row, and of the second."""
    first, second = ([each for each in groups if each.colour == colour] for colour in (1, 2))

    def is_second(group: Group) -> bool:
        if group.colour or not second:
            return group.colour == 2
        return _agrees_with_any(relator, group, second) and not _agrees_with_any(relator, group, first)

    return [[each for each in groups if is_second(each) == which] for which in (False, True)]


def _distinct(relator: Relator, groups: list[Group], found: Survey) -> list[Group]:
    """Of two groups in one space, the second is a copy of the first, or else the row's second colour."""
    kept: list[Group] = []
    for group in sorted(
        groups, key=lambda each: (min(each.views[0].factors) < 0.1, not each.columns[0].is_code)
    ):
        twins = [
            twin
            for twin in _twins(group, kept)
            if not group.columns[0].whole or twin.columns[0].whole is not group.columns[0].whole
        ]
        copy = next((each for twin in twins if _is_copy(each := _compared(relator, group, twin, {}))), None)
        if copy:
            found.copies.append(copy)
        elif twins and (len(twins) > 1 or group.colour):
            found.left[group] = "one more colour in that space"
        else:
            if twins and group.light == twins[0].light:
                twins[0].colour, group.colour = 1, 2
            kept.append(group)
    return [each for each in groups if each in kept]


def _twins(group: Group, kept: Sequence[Group]) -> Iterator[Group]:
    for each in kept:
        is_alike = each.views[0].space == group.views[0].space and each.light == group.light
        if is_alike and SPECTRUM not in each.spaces and (not group.colour or each.colour == group.colour):
            yield each


def _is_copy(copy: Copy) -> bool:
    """If its headings say so, a short table need not show it."""
    is_said = copy.side.group.said[0].writing != copy.of.group.said[0].writing
    differing = copy.differs[copy.rows].any(axis=1).astype(int)
    return bool(
        copy.rows.sum()
        and (
            differing.mean() < 1 - AGREEING
            or (is_said and copy.rows.sum() < 3 and not copy.differs.all(axis=1).any())
        )
    )


def _compared(relator: Relator, group: Group, of: Group, views: dict[Group, View]) -> Copy:
    original = Side(of, views.get(of, of.views[0]))
    channels, rows = (
        relator.spec.stops[original.view.space].takes.channels,
        np.arange(len(relator.table.rows)),
    )

    names = [channel.name for channel in channels]

    def measured(side: Side) -> tuple[Floats, Floats]:
        slack = [term.slack(rows, channel) for term, channel in zip(side.terms, channels, strict=True)]
        return side.group.values(side.view), np.column_stack(slack)

    def copy(view: View) -> Copy:
        (one, slack), (other, more) = measured(Side(group, view)), measured(original)
        allowed = slack + more + np.array([ALLOWANCE / 3 * (each.high - each.low) for each in channels])
        gap = distance(one, other, np.array([each.period for each in channels]))
        has_both = ~np.any([column.numbers.blank for column in (*group.columns, *of.columns)], axis=0)
        # A grey may be written with any hue.
        has_a_hue = np.column_stack(
            [
                np.abs(other[:, names.index(each.weight)]) > 1e-9 if each.weight else has_both
                for each in channels
            ]
        )
        return Copy(Side(group, view), original, (gap > allowed) & has_both[:, None] & has_a_hue, has_both)

    alike = [
        View(original.view.space, each.factors) for each in group.views if each.space == group.views[0].space
    ]
    return min(map(copy, alike), key=lambda each: int(each.differs.sum()))
