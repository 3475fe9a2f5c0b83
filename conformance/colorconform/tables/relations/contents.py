"""Find in a sheet what can be graded: one operation, if it is named, or else all relations among its colours."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from colorconform_reference.cases import Cases
from colorconform_spec import ColorconformError
from colorconform_spec.errors import unknown
from colorconform_spec.model import Channel, Operation, Spec
from colorconform_spec.routes import ends_of

from ..colours.groups import Group, View, find_groups
from ..colours.labels import Heading, read_heading, space_words
from ..colours.lights import light_of
from ..colours.units import find_views
from ..readers.headers import Column, Table, tables_in
from ..readers.sheets import HEADER_ROWS, Sheet
from ..vectors.returns import suite_cases
from .layouts import Ambiguous, Layout, find_layout, headings
from .links import SPECTRUM, Relator
from .spanning_tree import Survey, survey

#: Of several operations with the same columns, one is taken unasked if it is typically off by less than this share of a range.
_NEAR = 0.01


class NothingToGrade(ColorconformError):
    #: The likeliest reading of the sheet, if it has colours or numbers in it, and why they were not graded.
    table: Table | None = None
    reason: str = ""


class Strings(NamedTuple):
    """The exported cases of an operation that takes any string."""

    table: Table
    op: Operation


class Vectors(NamedTuple):
    table: Table
    op: Operation
    layout: Layout
    suite: Cases


class Colours(NamedTuple):
    relator: Relator
    survey: Survey
    columns: list[Column]


@dataclass
class Recogniser:
    spec: Spec
    asked: str | None
    given: Mapping[str, str]
    renames: Mapping[str, str]
    units: Mapping[str, str]
    #: Colours that were found, with nothing to grade them from.
    _lonely: list[str] = field(default_factory=list)

    def recognise(self, sheet: Sheet) -> Vectors | Colours | Strings:
        self._lonely, headers = [], []
        for table in tables_in(sheet, self.renames):
            headers.append(table)
            try:
                if found := self._in_table(table):
                    return found
            except Ambiguous as error:
                raise ColorconformError(f"{sheet.place}, row {table.at}: {error}") from None
        refusal = self._nothing_in(sheet, headers)
        refusal.table = next(
            (
                table
                for table in headers
                if any(part.is_numeric for column in table.columns for part in column.parts())
            ),
            None,
        )
        refusal.reason = (
            "nothing stands beside their colour to hold it to"
            if self._lonely
            else "no colour was found in them"
        )
        raise refusal

    def _nothing_in(self, sheet: Sheet, tables: Sequence[Table]) -> NothingToGrade:
        if not sheet.rows:
            return NothingToGrade(f"{sheet.place}: it is empty")
        numbers = max(
            (sum(part.is_numeric for column in table.columns for part in column.parts()) for table in tables),
            default=0,
        )
        if self._lonely:
            advice = (
                "; if another column does, name it with --column NAME=HEADING"
                if numbers > 3 * len(set(self._lonely))
                else ""
            )
            return NothingToGrade(
                f"{sheet.place}: it holds {' and '.join(list(dict.fromkeys(self._lonely))[:4])}, and nothing that follows from that{advice}"
            )
        if numbers < 2:
            return NothingToGrade(
                f"{sheet.place}: it has no columns of numbers or colours to set beside each other"
            )
        op = self.spec.operations.get(self.asked or sheet.names[0])
        wanted = (
            "{} and {}".format(*(", ".join(each[:7]) for each in headings(op)))
            if op
            else "the channels of two spaces"
        )
        return NothingToGrade(
            f"{sheet.place}: none of its first {HEADER_ROWS} rows is a header with {wanted}; "
            "name the columns with --column NAME=HEADING, or NAME=POSITION"
        )

    def _in_table(self, table: Table) -> Vectors | Colours | Strings | None:
        if not (op := self._named(table)):
            return self._surveyed(table) or self._by_its_layout(table)
        if op.has_grammar:
            return Strings(table, op) if any(table.text("text")) else None
        try:
            layout = find_layout(op, table.header)
        except Ambiguous:
            if not any(table.text("op")) and (found := self._among_groups(table, op)):
                return found
            raise
        if layout and len(layout.outputs) == len(op.output.names):
            return self._laid_out(table, op, layout)
        found = self._among_groups(table, op)
        return found or (
            self._laid_out(table, op, layout) if layout else None if self.asked else self._surveyed(table)
        )

    def _named(self, table: Table) -> Operation | None:
        """By the user, by an `op` column, or by the name of the file."""
        asked, known = (
            self.asked and self.spec.operation(self.asked),
            {name.lower(): name for name in self.spec.operations},
        )
        stated = sorted(
            known.get(name, name)
            for name in set(table.text("op"))
            if known.get(name, name) in self.spec.operations
        )
        if len(stated) > 1 or (stated and asked and stated != [asked.name]):
            raise ColorconformError(
                f"{table.place}: its op column holds {' and '.join(stated[:5])}; a table holds one operation, the one asked for"
            )
        names = (known.get(name.lower(), name) for name in (*stated, *table.sheet.names))
        return asked or next(
            (self.spec.operations[name] for name in names if name in self.spec.operations), None
        )

    def _by_its_layout(self, table: Table) -> Vectors | Colours | None:
        """An operation that is no route, such as an appearance model."""
        fitting = [
            (op, layout) for op in self.spec.operations.values() if (layout := _layout_if_clear(op, table))
        ]
        fitting = [
            (op, layout)
            for op, layout in fitting
            if not (ends_of(self.spec, op.name) or op.input.pair_of or op.text) or not table.rows
        ]
        if len(fitting) < 2:
            return self._laid_out(table, *fitting[0]) if fitting else None
        table.check([])
        # Several models have the same columns, and only the numbers tell which it is.
        tried = []
        for op, layout in fitting:
            with suppress(ColorconformError):
                if isinstance(found := self._laid_out(table, op, layout), Colours):
                    tried.append((found.survey.choices[0].link.relation.trial, len(layout.outputs), found))
        tried = [entry for entry in tried if entry[0].error < _NEAR and len(table.rows) > 1]
        tried.sort(key=lambda entry: (-entry[1], not entry[0].agrees, entry[0].error))
        if not tried:
            raise ColorconformError(
                f"{table.place}: the columns suit {', '.join(op.name for op, _ in fitting[:12])}; choose with --op"
            )
        return tried[0][2]

    def _laid_out(self, table: Table, op: Operation, layout: Layout) -> Vectors | Colours | None:
        used = [
            *layout.inputs,
            *layout.outputs.values(),
            *(at for each in layout.params.values() for at in each),
        ]
        table.check([table.columns[at] for at in used])
        layout = layout._replace(
            outputs={name: at for name, at in layout.outputs.items() if any(table.columns[at].cells)}
        )
        if not layout.outputs:
            raise ColorconformError(
                f"{table.place}: no output is filled in. A workbook's formulas need saving by a spreadsheet program first"
            )
        for at in layout.inputs:
            table.columns[at].require_finite()
        if suite := suite_cases(self.spec, table, op, layout, self.given):
            return Vectors(table, op, layout, suite)
        start, end = self._ends(op)
        half = len(layout.inputs) // (2 if op.input.pair_of else 1)
        sources = [
            self._group(table, layout.inputs[at : at + half], start, op.input.channels[:half])
            for at in range(0, len(layout.inputs), half)
        ]
        target = self._group(
            table, list(layout.outputs.values()), end, op.output.channels, tuple(layout.outputs)
        )
        return self._one(table, op, sources, target, table.columns)

    def _ends(self, op: Operation) -> tuple[str, str]:
        """The spaces whose units its two sides may have; empty for a side that has the suite's."""
        if op.input.pair_of:
            return next(
                (name for name, stop in self.spec.stops.items() if stop.takes.name == op.input.pair_of), ""
            ), ""
        if op.name.startswith(SPECTRUM):
            return SPECTRUM, op.name.rpartition("_to_")[2]
        return ends_of(self.spec, op.name) or ("", "")

    def _group(
        self,
        table: Table,
        places: Sequence[int],
        space: str,
        channels: Sequence[Channel],
        names: tuple[str, ...] = (),
    ) -> Group:
        columns = [table.columns[at] for at in places]
        group = Group(
            [space],
            columns,
            [read_heading(self.spec, each.heading) or Heading() for each in columns],
            names=names,
        )
        find_views(group, {space: channels}, self._tops)
        return group

    def _among_groups(self, table: Table, op: Operation) -> Colours | None:
        (colours, differences, columns), (start, end) = self._groups(table), self._ends(op)
        sources = [each for each in colours if start in each.spaces][: 2 if op.input.pair_of else 1]
        formula = op.name.rpartition("_of_")[0] or op.name
        targets = [each for each in colours if end in each.spaces] + [
            each for each in differences if formula in each.spaces
        ]
        targets = [each for each in targets if each not in sources]
        if not targets or len(sources) < (2 if op.input.pair_of else 1):
            return None
        for group, space in (*((each, start) for each in sources), (targets[0], end or formula)):
            if space in group.channels:
                find_views(group, {space: self._channels(group, space)}, self._tops)
            else:
                group.views = [View(space, (1.0,))]
        table.check([column for each in (*sources, targets[0]) for column in each.columns])
        return self._one(table, op, sorted(sources, key=lambda each: each.colour), targets[0], columns)

    def _one(
        self, table: Table, op: Operation, sources: list[Group], target: Group, columns: list[Column]
    ) -> Colours | None:
        relator, found = self._relator(table, [*sources, target], op), Survey()
        if not (choice := relator.best(sources, target)):
            raise ColorconformError(
                f"{table.place}: {op.name} cannot be taken under the light that is named for it"
            )
        found.add(choice)
        return Colours(relator, found, columns)

    def _surveyed(self, table: Table) -> Colours | None:
        colours, differences, columns = self._groups(table)
        if len(colours) > 1:
            table.check([column for each in (*colours, *differences) for column in each.columns])
        relator = self._relator(table, colours)
        if (found := survey(relator, colours, differences)).choices or found.copies:
            return Colours(relator, found, columns)
        self._lonely += [f"{each.label} as {found.left.get(each, each.spaces[0])}" for each in colours]
        return None

    def _relator(self, table: Table, groups: Sequence[Group], op: Operation | None = None) -> Relator:
        return Relator(
            self.spec,
            table,
            light_of(table, self.given, {each.light for each in groups} - {""}),
            self.given,
            op,
        )

    def _groups(self, table: Table) -> tuple[list[Group], list[Group], list[Column]]:
        colours, differences, columns = find_groups(self.spec, table)
        if (
            table.sheet.keywords.get("DEVICE_CLASS") == "DISPLAY"
        ):  # whose spectra are of light, not of surfaces
            colours = [each for each in colours if SPECTRUM not in each.spaces]
        for group in colours:
            find_views(group, {space: self._channels(group, space) for space in group.spaces}, self._tops)
        for group in differences:
            group.views = [View(name, (1.0,)) for name in group.spaces]
        return colours, differences, columns

    def _channels(self, group: Group, space: str) -> Sequence[Channel]:
        if space == SPECTRUM:
            return [Channel(each.heading, 0, 1) for each in group.columns]
        return self.spec.stops[space].takes.channels

    @property
    def _tops(self) -> dict[str, list[float]]:
        words, found = space_words(self.spec) | {SPECTRUM: [SPECTRUM]}, {}
        for name, text in self.units.items():
            if not name or not (spaces := words.get(name.lower().replace("_", ""))):
                raise ColorconformError(f"--units: {unknown('space', name, self.spec.stops)}")
            try:
                tops = [float(each) for each in text.replace("%", "100" * (text == "%")).split(",")]
            except ValueError:
                tops = [0]
            if not all(1e-6 < each < 1e12 for each in tops):
                raise ColorconformError(
                    f"--units: {text[:40]!r} is not the top of a scale, such as 1, 100 or 255"
                )
            found[spaces[0]] = tops
        return found


def _layout_if_clear(op: Operation, table: Table) -> Layout | None:
    try:
        return find_layout(op, table.header) if len(op.input.channels) < len(table.header) else None
    except Ambiguous:
        return None
