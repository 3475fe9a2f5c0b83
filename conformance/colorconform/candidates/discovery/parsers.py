"""A function that gives back the colour of a string is a parser. Find the syntaxes that it takes."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.sampling import Sampler
from colorconform_spec import load
from colorconform_spec.model import Operation
from colorconform_spec.texts import as_text

from .dialects import Dialect
from .matching import Outlet
from .probes import computed, errors
from .session import Session
from .shapes import Form, filled
from .survey import Kind, Survey
from .vocabulary import keys_for, meanings_in, tokens

_STRING = re.compile(r'hex\(§0, §1, §2\)|(?:f"|`)rgb\(.*?\)["`]')
#: A syntax is taken if the typical answer is this near, as a share of each channel's range.
_NEAR = 0.07
_OTHER_SPACES = {"hsl", "hsv", "hsluv", "hpluv", "lab", "lch", "luv", "oklab", "oklch", "xyz"}
_TRANSLUCENT = ["#6b5c4066", "rgba(107, 92, 64, 0.4)"]


class Parser(NamedTuple):
    form: Form
    outlet: Outlet
    units: tuple[float, ...]
    #: The object that it makes, and that object's class, if the numbers are had by a method.
    made: Form | None = None
    kind: Kind | None = None


class Parsing(NamedTuple):
    form: Form
    entry: dict[str, Any]
    #: How many syntaxes it takes, and how far off it typically is.
    syntaxes: int
    error: float


def parsers_of(survey: Survey) -> dict[str, Parsing]:
    best: dict[str, Parsing] = {}
    candidates = sorted(_candidates(survey), key=lambda parser: len(parser.form.text))
    for parser in candidates[:40]:
        for name, found in _operations(survey.session, parser).items():
            if name not in best or _merit(found) > _merit(best[name]):
                best[name] = found
    return best


def _merit(found: Parsing) -> tuple[int, bool, bool]:
    return found.syntaxes, "outputs" not in found.entry, found.error < 1e-6


def _candidates(survey: Survey) -> Iterator[Parser]:
    for form, outlet, guess in survey.readings:
        if (
            _STRING.search(form.text)
            and guess.op == "srgb_to_srgb"
            and guess.error < 1e-3
            and not outlet.path.startswith("numbers")
        ):
            yield Parser(form, outlet, guess.target.encoding.units)
    for kind in survey.kinds.values():
        makers = [form for form, side in kind.entries if _STRING.search(form.text) and side.stop == "srgb"]
        # One that is named after another space converts what it reads, and the way back is no part of parsing.
        for made in [form for form in makers if meanings_in(form.names[:1]).isdisjoint(_OTHER_SPACES)][:3]:
            for way in [way for way in kind.ways_out("srgb") if not way.outlet.path.startswith("numbers")][
                :4
            ]:
                yield Parser(
                    made.within(way.template), way.outlet, way.guess.target.encoding.units, made, kind
                )


def _of_text(form: Form, path: str = "$") -> str:
    return filled(path, _STRING.sub("text", form.text))


def _with_alpha(session: Session, parser: Parser) -> Iterator[str]:
    """Expressions that may give alpha as well."""
    dialect, outlet = session.dialect, parser.outlet
    keys, found = list(outlet.keys or ()), _of_text(parser.form, outlet.path)
    others = tuple(key for key in outlet.beside if isinstance(key, str) and key not in keys)
    fourth: Sequence[str | int] = (
        [3] if isinstance(keys[0], int) else keys_for(("alpha",), others) or ["alpha", "a"]
    )
    yield from (
        dialect.read(found, [*keys, key], [*parser.units, unit]) for key in fourth for unit in (1, 255, 100)
    )
    spread = "*" if dialect.language == "python" else "..."
    members = (
        [m for m in parser.kind.members if {"alpha", "opacity"} & {*tokens(m.name)}] if parser.kind else []
    )
    for path in [*(m.path + "()" * (m.kind == "function") for m in members), ".alpha"] if parser.made else ():
        yield f"[{spread}{dialect.read(found, keys, parser.units)}, {_of_text(parser.made or parser.form)}{path}]"


def _operations(session: Session, parser: Parser) -> dict[str, Parsing]:
    owner, spec = parser.form.owner, load()

    def gives_alpha(expression: str) -> bool:
        alphas = session.run(owner, expression, [*_TRANSLUCENT, "#6b5c40", "rgb(107, 92, 64)"], 4, {})[:, 3]
        return bool((np.abs(alphas[:2] - 0.4) < 0.01).any() and (alphas[2:] == 1).any())

    opaque = session.dialect.read(_of_text(parser.form, parser.outlet.path), parser.outlet.keys, parser.units)
    expression = next(filter(gives_alpha, _with_alpha(session, parser)), opaque)
    found = {}
    for op in (op for op in spec.operations.values() if op.text):
        is_srgb = op.output.name == "parsed_srgb"
        for text in [expression] if is_srgb else _in_own_space(session.dialect, parser, op):
            if parsing := _syntaxes(
                session, parser.form, op, text, 3 if text == opaque else 4, is_strict=not is_srgb
            ):
                found[op.name] = parsing
    if expression != opaque and {"parse_hex", "parse_name", "parse_rgb", "parse_hsl"} <= found.keys():
        count = sum(parsing.syntaxes for parsing in found.values())
        found["css_to_srgb"] = Parsing(parser.form, {"run": expression}, count, found["parse_rgb"].error)
    return found


def _in_own_space(dialect: Dialect, parser: Parser, op: Operation) -> Iterator[str]:
    """A parser that keeps the coordinates as they were written has them under their own letters, or in a list."""
    found = _of_text(parser.made or parser.form)
    yield dialect.read(found, [name.lower() for name in op.output.names], [1] * 4)
    yield dialect.read(found, [0, 1, 2, 3], [1] * 4)
    if dialect.language == "javascript" and parser.made:
        yield f"[...read({found}.coords, [0, 1, 2], [1, 1, 1]), {found}.alpha]"


@cache
def _strings(name: str, syntax: str) -> tuple[list[str], Floats]:
    op, settings = load().operations[name], {"syntax": syntax}
    rows = Sampler(load(), op, settings).sample(12, start=300)
    return [as_text(op, settings, row) for row in rows.tolist()], computed(name, rows, settings)


def _syntaxes(
    session: Session, form: Form, op: Operation, expression: str, width: int, is_strict: bool
) -> Parsing | None:
    """One that it refuses, or does not read, is not offered."""
    choices, channels = list(op.text), op.output.channels[:width]
    texts, dues = zip(*(_strings(op.name, syntax) for syntax in choices), strict=True)
    answers = session.run(form.owner, expression, [text for some in texts for text in some], width, {})
    periods, spans = (
        np.array(values) for values in zip(*((c.period, c.high - c.low) for c in channels), strict=True)
    )
    taken = {}
    for syntax, due, got in zip(
        choices, dues, np.split(answers, np.cumsum(list(map(len, texts)))[:-1]), strict=True
    ):
        gaps = errors(got, due[:, :width], periods, spans).max(axis=1)
        is_opaque = width == 4 or (due[:, 3] == 1).all()
        if is_opaque and (gaps.max() < 1e-3 if is_strict else np.quantile(gaps, 0.75) <= _NEAR):
            taken[syntax] = float(np.median(gaps))
    if not taken or (
        op.name != "parse_rgb" and _ignores_the_name(session, form, expression, texts[0], width)
    ):
        return None
    entry: dict[str, Any] = {"run": expression}
    entry |= {"choices": {"syntax": list(taken)}} if len(taken) < len(choices) else {}
    entry |= {"outputs": list(op.output.names[:3])} if width == 3 else {}
    if op.words and np.isnan(session.run(form.owner, expression, [op.words[-1]], width, {})).any():
        entry["input_range"] = [
            [0, len(op.words) - 2]
        ]  # the last name is `transparent`, which is no sRGB colour
    return Parsing(form, entry, len(taken), max(taken.values()))


def _ignores_the_name(session: Session, form: Form, expression: str, texts: list[str], width: int) -> bool:
    """Code that takes the numbers out of any string does not read lab() or color(), though its answers fit."""
    renamed = [re.sub(r"^\w+\(", "qz(", text) for text in texts]
    one, other = (session.run(form.owner, expression, each, width, {}) for each in (texts, renamed))
    return renamed != texts and np.array_equal(one, other)
