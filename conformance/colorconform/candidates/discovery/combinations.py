"""Functions of more than one colour, or of a colour and an amount: differences, mixtures and adjustments."""

from collections.abc import Iterator, Sequence

from colorconform_spec import load

from .matching import PLAIN, Reading, readings
from .probes import probes
from .session import Export
from .shapes import Demand, Form, Tag, marks, probes_for, records, records_with_alpha, sequences, strings
from .survey import Kind, Survey, takes
from .vocabulary import SELECTORS, hint


def combinations(survey: Survey) -> Iterator[Reading]:
    explained = {
        reading.form.owner
        for reading in survey.readings
        if reading.guess.error < PLAIN and not reading.guess.is_identity
    }
    functions = [
        export for export in survey.tried if export.kind == "function" and export.path not in explained
    ]
    for slots in dict.fromkeys(probe.slots for probe in probes() if len(probe.slots) > 1):
        colours = [
            (form, kind)
            for form, kind in _colours(survey, slots[0])
            if probes_for(form.demand._replace(slots=slots))
        ]
        numbers = Form(", ".join(marks(sum(slots))), Demand(slots), sum(slots))
        for export in functions if survey.session.has_time else ():
            calls = [call for colour, _ in colours for call in _calls(export, colour, slots)]
            yield from _read(survey, export.path, [*survey.applied(export, [numbers]), *calls])
        for colour, kind in colours:
            for member in kind.members if kind else ():
                if member.kind == "function":
                    yield from _read(
                        survey, colour.owner + member.path, list(_methods(member, colour, slots))
                    )


def _colours(survey: Survey, width: int) -> Iterator[tuple[Form, Kind | None]]:
    """Each way of writing one colour as one argument."""
    dialect = survey.dialect
    plain = sequences(dialect, width, survey.with_arrays)[1:4]
    if width == 3:
        plain += [*records(dialect), *strings(dialect)[:1]]
    else:
        plain += [*records_with_alpha(dialect), *list(records_with_alpha(dialect, mode='"rgb"'))[1:2]]
    yield from ((form, None) for form in plain)
    for name, kind in survey.kinds.items() if width == 3 else ():
        for stop in dict.fromkeys(side.stop for _, side in kind.entries) if name != "tag last" else ():
            form, side = kind.ways_in(stop)[0]
            # A difference is the same formula under any white.
            demand = Demand.of(side)._replace(stop=stop.removesuffix("_d50"))
            yield form._replace(demand=demand, names=(), context=(stop,)), kind


def _arguments(colour: Form, slots: tuple[int, ...]) -> tuple[list[str], list[str]]:
    count = sum(width > 1 for width in slots)
    return [colour.shifted(at * slots[0]) for at in range(count)], marks(sum(slots))[count * slots[0] :]


def _tags(name: str, slots: tuple[int, ...]) -> list[Tag]:
    """The choices of an operation that the function is named after, as a blend's modes."""
    ops = {side.op for probe in probes() if probe.slots == slots for side in probe.sources}
    named = (load().operations[op] for op in sorted(ops) if hint((name,), op).agrees)
    return [
        Tag.of(choice)
        for op in named
        for param in op.params
        if param.name in SELECTORS
        for choice in param.choices
    ]


def _calls(export: Export, colour: Form, slots: tuple[int, ...]) -> Iterator[Form]:
    colours, numbers = _arguments(colour, slots)
    # Only layers are usually given in either order. To swap the colours of a difference could excuse a fault.
    orders = [colours, colours[::-1]] if slots == (4, 4) else [colours]
    lists = [[*order, *numbers] for order in orders] + ([[*numbers, *colours]] if numbers else [])
    texts = [(f"({', '.join(given)})", "") for given in lists if takes(export, len(given))]
    if takes(export, len(numbers)):
        texts.append((f"({', '.join(numbers)})({', '.join(colours)})", ""))
    for tag in _tags(export.name, slots):
        texts += [(f"({', '.join([*order, *numbers, tag.text])})", tag.name) for order in orders]
        texts += [(f"([{', '.join(order)}], {tag.text})", tag.name) for order in orders if not numbers]
    for text, tag_name in texts:
        around = (*colour.context, *export.path.split(".")[1:-1], export.doc)
        yield Form(
            export.path + text,
            colour.demand._replace(slots=slots),
            1,
            colour.is_whole,
            (export.name, tag_name),
            around,
            export.path,
        )


def _methods(member: Export, colour: Form, slots: tuple[int, ...]) -> Iterator[Form]:
    (own, *others), numbers = _arguments(colour, slots)
    if takes(member, len(given := [*others, *numbers])):
        text = f"{own}{member.path}({', '.join(given)})"
        yield colour._replace(text=text, demand=colour.demand._replace(slots=slots), names=(member.name,))


def _read(survey: Survey, owner: str, forms: Sequence[Form]) -> Iterator[Reading]:
    for form, sketches in zip(
        forms, survey.session.sketches(owner, [form.probed for form in forms]), strict=True
    ):
        kinds = filter(None, (survey.kind_numbered(sketch.kind) for sketch in sketches[:1]))
        for way in [way for kind in kinds for way in kind.ways_out("srgb")[:1]]:
            form = form.within(way.template)
            (sketches,) = survey.session.sketches(owner, [form.probed])
        survey.note_answers(owner, form, sketches)
        yield from (
            reading for sketch in sketches for reading in readings(form._replace(owner=owner), sketch)
        )
