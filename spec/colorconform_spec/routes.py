"""Operations that are composed on demand: `A_to_B` between any two stops, and `D_of_A` for a difference."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from .errors import Place
from .model import Channel, Expression, Function, Operation, Parameter, Space, Spec, Step

MODEL = "routes"
#: Fewer than an edge has, as its cases are made afresh for each check.
CASES = 300
_PAIR = "_pair"
_PLACE = Place("a route", 1)


def enable(spec: Spec) -> None:
    made: dict[str, Operation] = {}
    pairs = {stop.takes.name + _PAIR: _pair_of(stop.takes) for stop in spec.stops.values()}

    def operation(name: str) -> Operation | None:
        name = str(name)  # and not the loader's text, which carries its place
        if name not in made and (found := _conversion(spec, name) or _difference(spec, name)):
            made[name] = found
        return made.get(name) or spec.grammars.get(name)

    spec.operations.derive, spec.spaces.derive = operation, pairs.get


def path(spec: Spec, start: str, end: str) -> list[str]:
    """Up the tree and down again."""

    def upwards(name: str) -> list[str]:
        return [name, *upwards(spec.stops[name].via)] if name else []

    up, down = upwards(start), upwards(end)
    shared = [name for name in up if name in down]
    return [*up[: up.index(shared[0])], *down[down.index(shared[0]) :: -1]] if shared else []


def ends_of(spec: Spec, name: str) -> tuple[str, str] | None:
    """The stops that an operation joins, if it takes and gives what a route between them would."""
    start, _, end = name.partition("_to_")
    if start == end or start not in spec.stops or end not in spec.stops or not path(spec, start, end):
        return None
    if spec.operations.is_defined(name):
        op, first, last = spec.operations[name], spec.stops[start].takes, spec.stops[end].gives
        return (
            (start, end)
            if (op.input.channels, op.output.channels) == (first.channels, last.channels)
            else None
        )
    return start, end


def edges_of(spec: Spec, name: str) -> list[tuple[str, str]]:
    """Each edge that an operation crosses, in its direction. A difference itself is an edge to its own name."""
    if ends := ends_of(spec, name):
        return list(pairwise(path(spec, *ends)))
    if (op := spec.operations.get(name)) and op.route:
        return [*pairwise(op.route), (op.route[-1], name.rpartition("_of_")[0])]
    home = _home_of(spec, op) if op else ""
    return [(home, name)] if home else []


def covering(spec: Spec, spaces: Sequence[str]) -> list[str]:
    """The shortest routes that join all these spaces and so cross every edge between them, both ways."""
    joined = {name: {name} for name in spaces if name in spec.stops}
    usable = (ends for ends in combinations(joined, 2) if ends_of(spec, "_to_".join(ends)))
    found = []
    for one, other in sorted(usable, key=lambda ends: _length(spec, *ends)):
        if other not in joined[one]:
            found += [f"{one}_to_{other}", f"{other}_to_{one}"]
            both = joined[one] | joined[other]
            joined.update(dict.fromkeys(both, both))
    return found


def _length(spec: Spec, start: str, end: str) -> tuple[int, bool, bool]:
    """Among equals a named operation is best, and then a route with a gamut, which has no poles, at one end."""
    is_named = spec.operations.is_defined(f"{start}_to_{end}")
    is_plain = spec.stops[start].takes.is_gamut or spec.stops[end].takes.is_gamut
    return len(path(spec, start, end)), not is_named, not is_plain


def _legs(spec: Spec, stops: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each stop that is reached, with the expression that gets there.

    A named operation stands for the edges that it spans, so that its own conventions carry along.
    """
    at = 0
    while at < len(stops) - 1:
        for to in range(len(stops) - 1, at + 1, -1):
            name = f"{stops[at]}_to_{stops[to]}"
            if spec.operations.is_defined(name) and ends_of(spec, name) and not spec.operations[name].params:
                text = f"{name}(input)"
                break
        else:
            here, there = spec.stops[stops[at]], spec.stops[stops[to := at + 1]]
            edge = there.there if there.via == here.name else here.back
            assert edge
            text = edge.text
        yield stops[to], text
        at = to


def _steps(spec: Spec, stops: Sequence[str], source: str, suffix: str = "") -> list[Step]:
    steps = []
    for stop, text in _legs(spec, stops):
        steps.append(Step((f"as_{stop}{suffix}",), Expression(re.sub(r"\binput\b", source, text), _PLACE)))
        source = steps[-1].name
    return steps


def _params(spec: Spec, stops: Sequence[str], *more: Parameter) -> tuple[Parameter, ...]:
    """Of two that share a name, the second keeps its default. The order is the same both ways."""
    crossed = {one if spec.stops[one].via == other else other for one, other in pairwise(stops)}
    found: dict[str, Parameter] = {}
    for param in (
        *more,
        *(each for stop in spec.stops.values() if stop.name in crossed for each in stop.params),
    ):
        found.setdefault(param.name, param)
    return tuple(found.values())


def _operation(
    name: str, title: str, ends: tuple[Space, Space], params: tuple[Parameter, ...], steps: list[Step]
) -> Operation:
    args = ("input", *ends[0].names, *(param.name for param in params))
    body = Function(name, _PLACE, args, tuple(steps[:-1]), Step((name,), steps[-1].expr))
    return Operation(name, title, MODEL, *ends, params, body, "", CASES)


def _conversion(spec: Spec, name: str) -> Operation | None:
    if not (ends := ends_of(spec, name)):
        return None
    stops, (start, end) = path(spec, *ends), (spec.stops[each] for each in ends)
    title = f"{end.gives.title or end.name} from {start.takes.title or start.name}"
    op = _operation(name, title, (start.takes, end.gives), _params(spec, stops), _steps(spec, stops, "input"))
    back = f"{end.name}_to_{start.name}"
    # An operation that gives more than its inverse takes, as an appearance model does, cannot be sampled by it.
    undoes = not spec.operations.is_defined(back) and start.gives is start.takes and end.gives is end.takes
    return replace(op, inverse=back if undoes else "", route=tuple(stops))


def _home_of(spec: Spec, difference: Operation) -> str:
    return next(
        (each.name for each in spec.stops.values() if each.takes.name == difference.input.pair_of), ""
    )


def _difference(spec: Spec, name: str) -> Operation | None:
    formula, _, start = name.rpartition("_of_")
    if start not in spec.stops or not spec.operations.is_defined(formula):
        return None
    measure, single = spec.operations[formula], spec.stops[start].takes
    home = _home_of(spec, measure)
    if not home or not (stops := path(spec, start, home)):
        return None
    width, steps, colours = len(single.channels), [], []
    for suffix, source in (("_1", f"input[:{width}]"), ("_2", f"input[{width}:]")):
        steps += (legs := _steps(spec, stops, source, suffix))
        compared = spec.stops[home].compared if legs else ""
        colours.append(f"*{compared}({legs[-1].name if legs else source})")
    steps.append(Step((name,), Expression(f"{formula}([{', '.join(colours)}])", _PLACE)))
    title, pair = f"{measure.title}, from {single.title or start}", spec.spaces[single.name + _PAIR]
    op = _operation(name, title, (pair, measure.output), _params(spec, stops, *measure.params), steps)
    return replace(op, route=tuple(stops))


def _pair_of(single: Space) -> Space:
    channels = tuple(
        Channel(f"{each.name}{n}", each.low, each.high) for n in (1, 2) for each in single.channels
    )
    return Space(
        name=single.name + _PAIR,
        place=_PLACE,
        title=f"Two colours in {single.title}",
        channels=channels,
        params=(),
        core=None,
        is_gamut=False,
        parent="",
        from_parent=None,
        pair_of=single.name,
        landmarks={},
        companions={"identical": Expression("input", _PLACE)},
        in_srgb=None,
        to_lab=None,
    )
