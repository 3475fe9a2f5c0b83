"""From all that was seen, one expression for each operation, and an account of everything else."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any

import msgspec

from colorconform_spec import load
from colorconform_spec.model import choice_name
from colorconform_spec.routes import covering, ends_of, path

from ...results.records import DiscoveryReport, Stranger
from .combinations import combinations
from .confirmation import Confirmed, Likeness, confirmed
from .matching import Reading
from .origins import EVERYTHING
from .parsers import parsers_of
from .probes import Guess
from .session import Session
from .shapes import Form, filled
from .signatures import calls_by_name
from .survey import Kind, Survey
from .vocabulary import SELECTORS, colour_words, hint

#: A library with up to so many functions for one conversion each has them all checked. With more, enough of them to cross every edge.
_FEW_ROUTES = 40
#: The readings of one call that are confirmed, and the ways in and out of a class that are combined.
_READINGS, _WAYS = 8, 3


class Discovered(msgspec.Struct):
    #: The imports and helpers that the expressions may use.
    setup: str
    operations: dict[str, dict[str, Any]]
    #: The function behind each.
    functions: dict[str, str]
    report: DiscoveryReport
    needs_bundler: bool = False
    #: For `compare`, each function by its name: an expression, which is empty if it takes no usual shape; and the
    #: operations whose expressions call it.
    calls: dict[str, str] = {}
    covered_by: dict[str, list[str]] = {}


def assembled(session: Session, wanted: Collection[str]) -> Discovered:
    survey = Survey(session)
    survey.run()
    direct = [
        reading
        for reading in (*survey.readings, *combinations(survey))
        if reading.guess.op in load().operations
    ]
    session.restart()  # some function may have changed a setting of the library
    ambiguous: dict[str, list[str]] = {}
    tried = [found for group in _by_call(direct) for found in _best_of(session, group, ambiguous)]
    chosen = _operations([found for found in tried if found.is_recognised], survey.kinds.values(), wanted)
    tried += [
        confirmed(session, reading) for kind in survey.kinds.values() for reading in _through(kind, chosen)
    ]
    _share_gamuts(tried)
    by_operation: dict[str, list[Confirmed]] = {}
    for found in sorted((found for found in tried if found.is_recognised), key=_rank):
        by_operation.setdefault(found.op, []).append(found)

    helpers = [*session.listing.imports.values(), session.dialect.helpers.strip()]
    result = Discovered("\n".join(helpers), {}, {}, report := DiscoveryReport())
    for name in (name for name in by_operation if name in chosen):
        used = _one_for_each_choice(by_operation[name])
        result.operations[name] = _entry(session, used)
        result.functions[name] = ", ".join(dict.fromkeys(label(found.reading.form) for found in used))
        if rivals := ambiguous.get(used[0].expression):
            report.ambiguous[name] = rivals
        called = {found.reading.form.owner for found in used}
        others = (found.reading.form for found in by_operation[name] if found.reading.hint.agrees)
        if twins := list(dict.fromkeys(label(form) for form in others if form.owner not in called))[:5]:
            report.twins[name] = twins
    for name, parsing in parsers_of(survey).items():
        result.operations[name], result.functions[name] = parsing.entry, label(parsing.form)
    for name, (owner, expression) in calls_by_name(survey).items() if EVERYTHING in wanted else ():
        name = f"{name}_as_written" if name in load().operations else name
        result.calls[name], call = expression, re.sub(r".*\)", "", owner) + "("
        result.covered_by[name] = [op for op, entry in result.operations.items() if call in entry["run"]]
    report.routes_left = sorted(by_operation.keys() - chosen)
    report.unrecognised = list(_unrecognised(survey, tried, result))
    unreached = [*survey.exports[len(survey.tried) :], *survey.passed_over]
    report.not_called = {
        **{
            export.path: "its name suggests input, output or a change of state"
            for export in survey.shunned
            if colour_words(export.name)
        },
        **{export.path: "the search reached its limit" for export in unreached},
        **session.lost,
    }
    report.functions = len(survey.tried)
    return result


def _share_gamuts(tried: list[Confirmed]) -> None:
    """A colour that is stored as sRGB on its way in is so for every way out, though only some of them show it."""

    def way_in(found: Confirmed) -> tuple[str, str]:
        return found.reading.form.owner, found.reading.guess.source.stop

    narrow = {way_in(found) for found in tried if "gamut" in found.declared}
    for found in tried:
        if way_in(found) in narrow:
            found.declared["gamut"] = "srgb"


def label(form: Form) -> str:
    """The call, less its numbers."""
    text = re.sub(
        r'(?:hex|packed)\(§[^()]*\)(?:\[1:\]|\.slice\(1\))?|(?:f"|`)\w+\(.*?\)["`]|np\.array\(.*?\)',
        "§0",
        form.text,
    )
    for _ in range(3):
        text = re.sub(
            r"[\[(]§\d+(?:, §\d+)*,\)|\[§\d+(?:, §\d+)*\]|\{[^{}]*§[^{}]*\}|§\d+(?:, §\d+)+", "§0", text
        )
    text = re.sub(r"^\[(.*?\(§0\)), .*", r"\1", text)
    return re.sub(r"\blib\.", "", re.sub(r"§\d+", "…", text))


def _by_call(readings: Iterable[Reading]) -> Iterable[list[Reading]]:
    """A function computes one thing, though it may take several shapes, and one thing for each set of keys or tags."""
    groups: dict[object, list[Reading]] = {}
    for reading in readings:
        form = reading.form
        channels = form.demand.names if "{" in form.text or len(form.demand.slots) > 1 else ()
        field = re.sub(r"\[0\]|numbers|unpacked|[$()\[\].]", "", reading.outlet.path)
        groups.setdefault((form.owner, form.names, channels, form.demand.stop, field), []).append(reading)
    least: dict[object, float] = {}
    for group in groups.values():
        call = group[0].form.owner, group[0].form.names
        least[call] = min(least.get(call, 1), *(reading.guess.error for reading in group))
    for group in groups.values():
        limit = 3 * least[group[0].form.owner, group[0].form.names] + 0.004
        if close := [reading for reading in group if reading.guess.error <= limit]:
            yield close


def _best_of(session: Session, group: list[Reading], ambiguous: dict[str, list[str]]) -> list[Confirmed]:
    """The readings of a call that are of its likeliest operation."""

    def order(reading: Reading) -> tuple[float, bool, int, int, int]:
        name, form = reading.guess.op, reading.form
        return (
            -reading.hint.score,
            not load().operations.is_defined(name),
            _places().get(name, 0),
            reading.guess.oddness,
            len(form.text),
        )

    ordered, counts, found = sorted(group, key=order), dict[str, int](), list[Confirmed]()
    for reading in ordered:
        counts[reading.guess.op] = counts.get(reading.guess.op, 0) + 1
        if counts[reading.guess.op] <= _READINGS // 2 and len(found) < _READINGS:
            found.append(confirmed(session, reading))
    least = min(each.error for each in found)
    best = min(found, key=lambda each: (not each.is_recognised, each.likeness, each.error > 3 * least + 1e-3))
    rivals = (
        each.op
        for each in found
        if each.op != best.op
        and each.likeness == best.likeness
        and each.reading.hint.score >= best.reading.hint.score
    )
    same = [each for each in found if each.op == best.op]
    others = list(dict.fromkeys(rivals))
    ambiguous.update({each.expression: others for each in same})
    return same


@cache
def _places() -> dict[str, int]:
    return {name: at for at, name in enumerate(load().operations)}


def _rank(found: Confirmed) -> tuple[Any, ...]:
    """The finest reading first, as rounding could hide a fault. Then the kindest, as a slip may be of our own making."""
    reading = found.reading
    is_coarse = "input_levels" in found.declared, found.is_rounded, "numbers(" in found.expression
    shrinks = max(reading.guess.source.encoding.units) < 1  # which would keep every colour near black
    return (
        found.likeness == Likeness.LOOSELY, reading.hint.contrary > 0, is_coarse, found.likeness, shrinks, found.slips, found.error > 2e-5,
        not reading.hint.agrees, "fixed" in found.declared, "float32" in found.expression, reading.guess.oddness, len(reading.form.text),
    )  # fmt: skip


def _operations(direct: list[Confirmed], kinds: Collection[Kind], wanted: Collection[str]) -> set[str]:
    spec, possible = load(), {found.op for found in direct}
    for kind in kinds:
        pairs = product(
            {side.stop for _, side in kind.entries}, {way.guess.target.stop for way in kind.exits}
        )
        possible |= {name for pair in pairs if ends_of(spec, name := "_to_".join(pair))}
        possible |= {way.guess.op for way in kind.exits if way.guess.source.op}
    routes = {name: ends for name in sorted(possible) if (ends := ends_of(spec, name))}
    spaces = [stop for stop in spec.stops if any(stop in ends for ends in routes.values())]
    chosen = {
        name for name in possible if name not in routes or spec.operations.is_defined(name) or name in wanted
    }
    chosen |= possible.intersection(covering(spec, spaces))
    computes: dict[str, set[str]] = {}
    for found in direct:
        computes.setdefault(found.reading.form.owner, set()).add(found.op)
    if (
        len(own := {name for names in computes.values() if len(names) == 1 for name in names} & routes.keys())
        <= _FEW_ROUTES
    ):
        chosen |= own
    if len(spaces) <= _FEW_ROUTES // 4:
        chosen |= {name for name, ends in routes.items() if "srgb" in ends}
    # Each space that can be gone into or come out of has at least its shortest route.
    for side, stop in product((0, 1), spaces):
        options = [name for name, ends in routes.items() if ends[side] == stop]
        if options and chosen.isdisjoint(options):
            chosen.add(min(options, key=lambda name: len(path(spec, *routes[name]))))
    # A difference is checked in its own space, if that can be reached.
    return {
        name
        for name in chosen
        if name.removesuffix("_of_srgb") not in chosen - {name} or "2000" in name or name in wanted
    }


def _through(kind: Kind, chosen: Collection[str]) -> Iterator[Reading]:
    for stop in dict.fromkeys(side.stop for _, side in kind.entries):
        targets = [
            end
            for end in dict.fromkeys(way.guess.target.stop for way in kind.exits)
            if f"{stop}_to_{end}" in chosen
        ]
        own = [way for way in kind.exits if way.guess.source.op and way.guess.source.stop == stop]
        ways = [*(way for end in targets for way in kind.ways_out(end)[:_WAYS]), *own[:12]]
        for (form, side), way in product(kind.ways_in(stop)[:_WAYS], ways):
            source = way.guess.source._replace(encoding=side.encoding) if way.guess.source.op else side
            through = form._replace(text=filled(way.template, form.text), names=(*form.names, *way.names))
            yield Reading(through, way.outlet, Guess(source, way.guess.target))


def _choice_of(found: Confirmed) -> tuple[str, str]:
    chosen = (
        (key, choice_name(value)) for key, value in found.reading.guess.source.settings if key in SELECTORS
    )
    return next(chosen, ("", ""))


def _one_for_each_choice(ranked: list[Confirmed]) -> list[Confirmed]:
    """Several functions make one operation, as a library's blend modes do, if they need the same declarations."""

    def shared(found: Confirmed) -> object:
        fixed = {
            key: value
            for key, value in found.declared.get("fixed", {}).items()
            if key != _choice_of(found)[0]
        }
        return {**found.declared, "fixed": fixed}

    used: dict[str, Confirmed] = {}
    for found in ranked:
        if shared(found) == shared(ranked[0]):
            used.setdefault(_choice_of(found)[1], found)
    return list(used.values())


def _entry(session: Session, used: list[Confirmed]) -> dict[str, Any]:
    if len(used) == 1:
        return {"run": used[0].expression, **used[0].declared}
    param, options = _choice_of(used[0])[0], {_choice_of(found)[1]: found.expression for found in used}
    declared = {**used[0].declared, "choices": {param: list(options)}}
    fixed = {key: value for key, value in declared.pop("fixed", {}).items() if key != param}
    return {"run": session.dialect.chosen(param, options), **declared, **({"fixed": fixed} if fixed else {})}


def _unrecognised(survey: Survey, tried: list[Confirmed], result: Discovered) -> Iterator[Stranger]:
    """What is named like colour code, or came near an operation, and is not known to be one."""
    known = {found.reading.form.owner for found in tried if found.is_recognised}
    known |= {form.owner for kind in survey.kinds.values() for form, _ in kind.entries}
    known |= {
        reading.form.owner
        for reading in survey.readings
        if reading.guess.is_identity and reading.guess.error < 0.005
    }
    templates = " ".join(way.template for kind in survey.kinds.values() for way in kind.exits)
    for export in survey.tried:
        if export.path in known or f"{export.path}(" in templates:
            continue
        near = [
            found
            for found in tried
            if found.reading.form.owner == export.path and found.likeness < Likeness.NONE
        ]
        if near or colour_words(export.name) or export.path in survey.answers:
            hints = {
                name: named for name in load().operations if (named := hint((export.name,), name)).is_named
            }
            by_name = max(hints, key=lambda name: hints[name].score, default="")
            nearest = min(near, key=lambda found: found.error).op if near else by_name
            yield Stranger(
                function=re.sub(r"\blib\.", "", export.path),
                nearest=nearest,
                answers=export.path in survey.answers,
            )
