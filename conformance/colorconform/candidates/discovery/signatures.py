"""How to call each function, whatever it computes, so that two libraries can be compared function by function."""

import re
from collections.abc import Iterator

import numpy as np

from colorconform_reference.sampling import halton

from .session import Export
from .shapes import Form, filled, marks, record, sequences, strings
from .survey import Survey, takes
from .vocabulary import tokens

#: The widths of the arguments. The longest that a function makes use of is taken.
_LAYOUTS = ((3, 3, 1), (3, 3), (3, 1), (3,), (1,))
_ROWS = 6


def calls_by_name(survey: Survey) -> dict[str, tuple[str, str]]:
    """By its name in snake case: each function's path, and an expression of the row `v`. That is empty if none was found."""
    dialect, found = survey.dialect, dict[str, tuple[str, str]]()
    rgb = ("R", "G", "B")
    plain = [
        *sequences(dialect, 3, survey.with_arrays)[:4],
        record(dialect, rgb, "rgb"),
        record(dialect, tuple("hsl"), "hsl"),
        strings(dialect)[0],
    ]
    made = [
        (kind, kind.ways_in("srgb")[0][0])
        for kind in survey.kinds.values()
        if kind.members and kind.ways_in("srgb")
    ][:2]
    readers = [
        "$",
        *(filled(way.outlet.path, way.template) for kind, _ in made for way in kind.ways_out("srgb")[:1]),
    ]
    functions = [
        (export, [*plain, *(form for _, form in made)], False)
        for export in survey.tried
        if export.kind == "function"
    ]
    functions += [
        (member, [form], True) for kind, form in made for member in kind.members if member.kind == "function"
    ]
    for export, colours, is_method in functions:
        name = "_".join(tokens(export.name))
        if (
            re.fullmatch(r"[a-z]\w*", name, re.ASCII)
            and not found.get(name, ("", ""))[1]
            and survey.session.has_time
        ):
            owner = colours[0].owner * is_method + export.path
            found[name] = owner, next(_working(survey, owner, export, colours, readers, is_method), "")
    return found


def _working(
    survey: Survey, owner: str, export: Export, colours: list[Form], readers: list[str], is_method: bool
) -> Iterator[str]:
    for widths in _LAYOUTS[: -1 if is_method else None]:
        tops = np.concatenate([[255] * width if width > 1 else [1] for width in widths])
        rows = np.where(
            tops > 1, np.rint(tops * halton(_ROWS, len(tops), 20)), halton(_ROWS, len(tops), 20).round(2)
        )
        for colour in colours if widths[0] > 1 else colours[:1]:
            given = [colour.shifted(3 * at) for at, width in enumerate(widths) if width > 1]
            given += marks(len(tops))[3 * len(given) :]
            count = (
                sum(colour.arguments if width > 1 and not colour.owner else 1 for width in widths) - is_method
            )
            if not takes(export, count):
                continue
            call = (
                f"{given[0]}{export.path}({', '.join(given[1:])})"
                if is_method
                else f"{export.path}({', '.join(given)})"
            )
            call = re.sub(r"§(\d+)", r"v[\1]", call)
            for reader, scale in ((reader, scale) for reader in readers[::-1] for scale in (1, 1 / tops)):
                expression, some = f"plain({filled(reader, call)})", rows * scale
                changed = [
                    np.column_stack([some[:, :at], some[::-1, at], some[:, at + 1 :]])
                    for at in (0, len(tops) - 1)
                ]
                first, again, *others = (
                    survey.session.raw(owner, expression, part) for part in (some, some, *changed)
                )
                if None in first or first != again:
                    continue
                if all(other != first for other in others):
                    yield expression
