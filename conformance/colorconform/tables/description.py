"""Say how a table was read, so that each guess can be seen and overridden."""

import re
from collections.abc import Iterator, Sequence

from .colours.units import units_in_words
from .readers.headers import Column
from .relations.layouts import parameter_columns
from .relations.links import Link, Relator, Side, is_relative
from .relations.spanning_tree import Survey
from .verdicts import Graded

_SHOWN = 100
GUESS = " (a guess)"
OVERRIDES = "  To override a guess: --units SPACE=TOP, --set NAME=VALUE (such as white=D50), --column NAME=HEADING or --op OP."


def describe(
    relator: Relator, found: Survey, graded: Sequence[Graded], columns: Sequence[Column]
) -> Iterator[str]:
    table = relator.table
    yield f"{table.place}: {len(table.rows):,} row{'s' * (len(table.rows) != 1)}, read as"
    for group, view in found.views.items():
        yield f"  {group.label}: {_side(Side(group, view), with_advice=True)}"
    for copy in found.copies:
        yield f"  {copy.side.group.label}: {_side(copy.side)}, and held to {copy.of.group.label}"
    if white := next(
        (each.link.white for each in found.choices if each.link.white and _has_a_say(each.link)), None
    ):
        source = relator.light.source if white.name else "as told"
        yield f"  white: {white}" + (f", {source}" if source else GUESS)
    for link, _ in found.choices:
        if link.guessed:
            settings = ", ".join(f"{name}={value}".removesuffix(".0") for name, value in link.guessed.items())
            yield f"  {link.relation.op.name}: {settings}{GUESS}"
    if rounded := [each.relation.op.name for each in graded if each.inputs_are_rounded]:
        yield f"  the rounding of the inputs is allowed for in {', '.join(rounded)}"
    for link, rival in found.choices:
        if rival and link.relation.trial.agrees:
            yield f"  two readings fit, and the first was taken: {_reading(link)}; or {_reading(rival)}"
        elif rival:
            yield f"  it would fit as {_reading(rival)}, but the file or an option says otherwise"
    if spreads := [column for group in found.views for column in group.spreads.values()]:
        yield f"  {' '.join(each.label[:40] for each in spreads)}: the spread of averages, which is allowed for"
    given = (parameter_columns(link.relation.op, table.header, _places_of(link)) for link, _ in found.choices)
    if params := list(
        dict.fromkeys(table.columns[at] for each in given for places in each.values() for at in places)
    ):
        yield f"  {' '.join(each.label[:40] for each in params)}: parameters"
    read = {*spreads, *params} | {
        column
        for group in (
            *found.views,
            *found.left,
            *(side.group for each in found.copies for side in (each.side, each.of)),
        )
        for column in group.columns
    }
    for group, reason in found.left.items():
        yield f"  not graded: {group.label}, as {reason}"
    if left := list(
        dict.fromkeys(
            re.sub(r"\[\d+\]$", "[]", each.label)[:40]
            for each in columns
            if each not in read and each.is_numeric
        )
    ):
        yield (
            f"  not graded: {', '.join(left[:_SHOWN])}"
            + f" and {len(left) - _SHOWN} more" * (len(left) > _SHOWN)
            + ", as they are no colour, or none that a formula ties to the others"
        )


def _places_of(link: Link) -> set[int]:
    used = [column for side in (*link.sources, link.target) for column in side.group.columns]
    return {at for at, column in enumerate(used[0].table.columns) if column in used}


def _has_a_say(link: Link) -> bool:
    return all(is_relative(each.view.space) for each in (*link.sources, link.target))


def _side(side: Side, with_advice: bool = False) -> str:
    group, view = side
    with_advice = with_advice and (group.units_are_a_guess or len(group.views) > 1)
    units = units_in_words(view, group.channels[view.space]) if view.space in group.channels else ""
    text = ", ".join(filter(None, [view.space or "as written", units]))
    return text + GUESS * with_advice


def _reading(link: Link) -> str:
    white = f" under {link.white}" if link.white and _has_a_say(link) else ""
    return f"{_side(link.sources[0])} to {_side(link.target)}{white}"
