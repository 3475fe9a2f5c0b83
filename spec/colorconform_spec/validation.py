"""Checks on a spec before anything is evaluated: its shape, its names, and that nothing is circular."""

import json
import re
from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

import jsonschema

from .errors import SpecError, unknown
from .expression import COMPARISONS, CONSTANTS, FUNCTIONS
from .model import Citation, Expression, Function, Spec

SCHEMA = json.loads((Path(__file__).parent / "spec.schema.json").read_text(encoding="utf-8"))
_RESERVED = {*FUNCTIONS, *CONSTANTS, "input", "normative", "op", "inverse"}


def check_shape(document: Any) -> None:
    """Hold one file to the JSON Schema."""
    if isinstance(document, dict) and (version := document.get("format", "1")) != "1":
        raise SpecError(version.place, f"spec format {version!r} is not known; this release reads format 1")
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(SCHEMA).iter_errors(document))
    if error is None:
        return
    culprit: Any = error.instance
    rule: Any = error.schema
    problem = error.message if len(error.message) < 200 else f"…{error.message[-150:]}"
    if error.validator == "additionalProperties":
        culprit = next(key for key in culprit if key not in rule["properties"])
        problem = unknown("key", culprit, rule["properties"])
    elif error.validator == "oneOf":
        problem = "a space needs exactly one of channels, wavelengths, like and pair_of"
    path = ".".join(map(str, error.absolute_path))
    raise SpecError(culprit.place, f"{path}: {problem}" if path else problem)


def check_names(spec: Spec) -> None:
    """Every name is defined before its use, every call fits, and no definition leads back to itself."""
    scopes: dict[str, set[str]] = {}
    for body in _bodies(spec):
        scopes.update(_scopes(body))
    uses: dict[str, set[str]] = {}
    for key, step in spec.steps.items():
        owner, scope = key.partition(".")[0], scopes.get(key, set())
        if owner in _RESERVED:
            raise SpecError(step.expr.place, f"{owner!r} is a built-in name")
        for expr in filter(None, (step.expr, step.start)):
            uses.setdefault(owner, set()).update(_globals(spec, expr, scope))
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        step = next(step for key, step in spec.steps.items() if key.partition(".")[0] == cycle[0])
        raise SpecError(step.expr.place, f"a cycle: {' uses '.join(cycle)}") from None

    for alteration in spec.alterations.values():
        for key, expr in alteration.replace.items():
            if not spec.steps.is_defined(key):
                raise SpecError(expr.place, unknown("constant, function or step", key, spec.steps))
            _globals(spec, expr, {*scopes.get(key, ()), "normative"})
    _check_markings(spec)
    _check_spaces(spec)
    _check_operations(spec)
    for stop in spec.stops.values():
        for edge in filter(None, (stop.there, stop.back)):
            _globals(spec, edge, {"input", *(param.name for param in stop.params)})
    for citation in citations(spec):
        if citation.source not in spec.sources:
            raise SpecError(citation.place, unknown("source", citation.source, spec.sources))


def citations(spec: Spec) -> Iterator[Citation]:
    for section in (spec.steps, spec.alterations, spec.properties, spec.examples):
        for entry in section.values():
            yield from entry.sources


def _bodies(spec: Spec) -> list[Function]:
    return [*spec.functions.values(), *(op.body for op in spec.operations.values())]


def _scopes(body: Function) -> Iterator[tuple[str, set[str]]]:
    """The local names that each step of a body can see."""
    if len(set(body.args)) < len(body.args):
        raise SpecError(body.place, f"{body.name} has two inputs or parameters of one name")
    known = set(body.args)
    for step in body.steps:
        if again := known.intersection(step.names):
            raise SpecError(step.expr.place, f"{min(again)!r} is already defined in {body.name}")
        if step.start and len(step.names) > 1:
            raise SpecError(step.expr.place, "a solve step finds one number")
        yield f"{body.name}.{step.name}", known | set(step.names if step.start else ())
        known = known | set(step.names)
    yield body.name, known


def _globals(spec: Spec, expr: Expression, scope: Collection[str]) -> set[str]:
    """The constants, functions and operations that an expression uses."""
    used = set()
    for term in expr.term.walk():
        name = term.text
        if term.kind == "name" and name not in scope and name not in CONSTANTS:
            if name not in spec.constants:
                raise SpecError(expr.place, unknown("name", name, [*scope, *spec.constants]))
            used.add(name)
        elif term.kind == "call" and not (name == "op" and "op" in scope):
            arity = dict(FUNCTIONS) | dict.fromkeys(spec.operations, 1)
            arity |= {each.name: len(each.args) for each in spec.functions.values()}
            if name not in arity:
                raise SpecError(expr.place, unknown("function", name, arity))
            given = sum(arg.kind != "keyword" for arg in term.args)
            if given != (wanted := arity[name] or max(given, 1)):
                raise SpecError(expr.place, f"{name} takes {wanted} argument(s), not {given}")
            keywords = spec.operations[name].defaults if name in spec.operations else {}
            for arg in term.args:
                if arg.kind == "keyword" and arg.text not in keywords:
                    raise SpecError(expr.place, unknown(f"parameter of {name}:", arg.text, keywords))
            used.add(name)
    return used


def _check_markings(spec: Spec) -> None:
    for marked, marking in spec.markings.items():
        key, _, number = marked.partition(":")
        if key not in spec.steps:
            raise SpecError(marking.place, unknown("constant or step", key, spec.steps))
        if number and number not in map(str, spec.steps[key].expr.term.walk()):
            raise SpecError(marking.place, f"{key} has no number {number[:40]!r}")


def _check_spaces(spec: Spec) -> None:
    earlier: list[str] = []
    for space in spec.spaces.values():
        params = {spec.parameters[key].name for key in space.params}
        for expr in filter(None, (space.core, space.in_srgb, space.to_lab, space.shown)):
            _globals(spec, expr, {"input", *space.names, *params})
        for expr in filter(None, (space.from_parent, *space.companions.values())):
            _globals(spec, expr, {"input", *params})
        for expr in space.landmarks.values():
            _globals(spec, expr, params)
        if space.parent and space.parent not in earlier:
            raise SpecError(space.place, unknown("earlier space", space.parent, earlier))
        for channel in space.channels:
            if channel.weight and channel.weight not in space.names:
                raise SpecError(space.place, unknown("channel", channel.weight, space.names))
        earlier.append(space.name)


def _check_operations(spec: Spec) -> None:
    for op in spec.operations.values():
        if op.inverse and op.inverse not in spec.operations:
            raise SpecError(op.body.place, unknown("inverse operation", op.inverse, spec.operations))
        if op.inverse and spec.operations[op.inverse].params != op.params:
            raise SpecError(op.body.place, f"{op.name} and its inverse must have the same parameters")
    for law in spec.properties.values():
        if law.holds.term.kind not in COMPARISONS[:5]:
            raise SpecError(law.holds.place, "a property is one comparison, such as left == right")
        if law.is_required and (
            law.holds.term.kind == "==" or re.search(r"\b[yk]\b|op\((?!x\))", law.holds.text)
        ):
            raise SpecError(law.holds.place, "a required property is an inequality of x and op(x) alone")
        for name in law.operations:
            _globals(spec, law.holds, {"op", "x", "y", "k", *spec.operations[name].defaults})
