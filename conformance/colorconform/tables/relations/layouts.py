"""The columns that `export` writes for an operation, and how to find them in any order and letter case."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from colorconform_spec.model import Operation, Parameter, Space


class Ambiguous(Exception):
    pass


class Layout(NamedTuple):
    """Column numbers. An output or a parameter that the table lacks is absent."""

    inputs: list[int]
    outputs: dict[str, int]
    params: dict[str, list[int]]


def headings(op: Operation) -> tuple[list[str], list[str]]:
    """Names that stay distinct in any letter case and any order."""
    inputs, outputs = ([_alias(space, name) for name in space.names] for space in (op.input, op.output))
    if {name.lower() for name in inputs}.isdisjoint(name.lower() for name in outputs):
        return inputs, outputs
    return [f"in_{name}" for name in inputs], [f"out_{name}" for name in outputs]


def _alias(space: Space, name: str) -> str:
    twin = name != name.lower() and name.lower() in space.names
    return name if not twin else "H_quadrature" if name == "H" else f"big_{name}"


def parameter_headings(param: Parameter) -> list[str]:
    parts = "XYZ" if param.size == 3 else range(1, param.size + 1)
    return [f"{param.name}_{part}" for part in parts] if param.size > 1 else [param.name]


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """A heading without its ornaments: `L*` is L, `h_ab (°)` is h, and `ΔE00` is delta."""
    name = re.sub(r"\(.*\)|\[.*\]|[\s_*∗'′’°.-]", "", heading[:100])
    if re.fullmatch(r"(?i)(Δ|δ|delta|d)[ech](ab|uv|ok|cmc|\d+)*|difference|result", name):
        return "delta"
    name = re.sub(r"(?i)^([chs])(ab|uv)$", r"\1", name)
    return re.sub(r"(?i)^(\d{3})(nm)?$", r"nm\1", name)


def find_layout(op: Operation, header: Sequence[str]) -> Layout | None:
    """None unless the row names every input and some output."""
    cells = [plain(cell) for cell in header]
    roles = [*(("in", name) for name in op.input.names), *(("out", name) for name in op.output.names)]

    def at(*names: str) -> list[int]:
        wanted = {plain(name).lower() for name in names}
        return [index for index, cell in enumerate(cells) if cell.lower() in wanted]

    found: dict[tuple[str, str], int] = {}
    clashes = []
    for (side, name), heading in zip(roles, [*headings(op)[0], *headings(op)[1]], strict=True):
        alias = _alias(op.output if side == "out" else op.input, name)
        marked = at(
            f"{side}{alias}",
            f"{side}put{alias}",
            f"{alias}{side}",
            *([heading, alias] if alias != name else []),
        )
        if marked:
            found[side, name] = marked[0]
            clashes += [header[marked[0]]] * (len(marked) > 1)

    for folded, count in Counter(
        plain(name).lower() for side, name in roles if (side, name) not in found
    ).items():
        wanting = [role for role in roles if role not in found and plain(role[1]).lower() == folded]
        columns = at(folded)
        # Where both c and C occur, each means just itself.
        if len({cells[column] for column in columns}) > 1 and len(columns) > count:
            exact = [column for column in columns if any(cells[column] == plain(name) for _, name in wanting)]
            columns = exact if len(exact) >= count else columns
        clashes += [header[column] for column in columns[count : count + 1]]
        # Letter case decides if it was kept, and otherwise order: inputs come before outputs.
        cased = Counter(cells[column] for column in columns) <= Counter(plain(name) for _, name in wanting)
        if (
            count > len(columns) > 0
            and all(side == "out" for side, _ in wanting)
            and "".join(header).isupper()
        ):
            clashes.append(header[columns[0]])
        for role in wanting:
            if fitting := [column for column in columns if not cased or cells[column] == plain(role[1])]:
                found[role] = fitting[0]
                columns.remove(fitting[0])

    outputs = {name: found["out", name] for name in op.output.names if ("out", name) in found}
    if not outputs or any(("in", name) not in found for name in op.input.names):
        return None
    if clashes:
        inputs, results = headings(op)
        raise Ambiguous(
            f"the heading {clashes[0][:40]!r} could mean two things; name the columns {', '.join([*inputs[:6], *results])}"
        )
    params = parameter_columns(op, header, set(found.values()))
    return Layout([found["in", name] for name in op.input.names], outputs, params)


def input_columns(op: Operation, header: Sequence[str]) -> list[int]:
    """Empty unless the row names every input."""
    cells, found = [plain(cell) for cell in header], list[int]()
    for name, heading in zip(op.input.names, headings(op)[0], strict=True):
        options = [
            at
            for at, cell in enumerate(cells)
            if cell.lower() in (plain(name).lower(), plain(heading).lower()) and at not in found
        ]
        found += sorted(options, key=lambda at: cells[at] != plain(name))[:1]
    return found if len(found) == len(op.input.names) else []


def parameter_columns(op: Operation, header: Sequence[str], taken: set[int]) -> dict[str, list[int]]:
    cells, found = [plain(cell).lower() for cell in header], {}
    for param in op.params:
        whites = [(f"{part}n", f"{part}w") for part in "xyz"] if param.name == "white" else [()] * param.size
        options = [
            [at for at, cell in enumerate(cells) if cell in (plain(name).lower(), *other) and at not in taken]
            for name, other in zip(parameter_headings(param), whites, strict=False)
        ]
        if any(options) and not all(options):
            raise Ambiguous(f"{param.name} needs all of the columns {', '.join(parameter_headings(param))}")
        if twice := [each for each in options if len(each) > 1]:
            raise Ambiguous(f"the heading {header[twice[0][0]][:40]!r} could mean two things")
        if all(options):
            found[param.name] = [each[0] for each in options]
    return found
