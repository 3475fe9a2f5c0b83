"""The commands that describe the suite."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING

import click

from . import common

if TYPE_CHECKING:
    from colorconform_spec.model import Alteration, Operation, Space, Spec


def _columns(rows: Sequence[Sequence[str]]) -> str:
    # By hand, as importing tabulate would take a third of the time that `list` may.
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _channels(space: "Space") -> str:
    names = space.names
    return " ".join(names) if len(names) <= 12 else f"{names[0]}…{names[-1]}"


@click.command("list")
@click.option("--adapters", is_flag=True, help="List the built-in adapters instead.")
@click.option("--variants", is_flag=True, help="List the conventions, mistakes and errata instead.")
@click.option("--spaces", is_flag=True, help="List the spaces that routes join instead.")
@common.spec_folder
def list_operations(adapters: bool, variants: bool, spaces: bool, spec_folder: Path | None) -> None:
    """List the operations."""
    from colorconform_spec import load

    from ..candidates.built_in import LIBRARIES
    from ..render.wording import aside

    if adapters:
        print(_columns([(each.name, each.language, each.version) for each in LIBRARIES.values()]))
    elif spaces:
        stops = load(spec_folder).stops.values()
        print(
            _columns(
                [
                    (each.name, _channels(each.takes), each.via and f"by {each.via}", each.takes.title)
                    for each in stops
                ]
            )
        )
    elif variants:
        print(
            _columns([(each.name, each.kind, each.title) for each in load(spec_folder).alterations.values()])
        )
    else:
        spec = load(spec_folder)
        rows = [
            (
                op.name,
                f"{_channels(op.input)} → {_channels(op.output)}",
                op.title + aside(spec.models[op.model].caveat),
            )
            for op in (*spec.operations.values(), *spec.grammars.values())
        ]
        print(_columns(rows))


@click.command()
@click.argument("name")
@common.spec_folder
def show(name: str, spec_folder: Path | None) -> None:
    """Show an operation's equations, parameters, conventions and known mistakes.

    NAME may also be a variant, a mistake, or the id of a case.
    """
    from colorconform_spec import load

    from ..render.wording import printable

    spec = load(spec_folder)
    if re.fullmatch(r"c[0-9a-f]{11}", name):
        print(printable("\n".join(_case(spec, name))))
        return
    if name in spec.adopted:
        print(f"{name}: {spec.adopted[name]}. That is now the normative form.")
        return
    lines = (
        _alteration(spec.alterations[name])
        if name in spec.alterations
        else _operation(spec, spec.operation(name))
    )
    print(printable("\n".join(lines)))


def _case(spec: "Spec", case: str) -> Iterator[str]:
    from ..render.wording import figures, settings
    from ..results.case_index import question_of

    question = question_of(spec, case)
    yield f"{case}: a case of {question.operation} ({', '.join(question.tags)})"
    rows = {"input": question.text or figures(question.input), "with": settings(question.params)}
    yield from (f"  {key:<6} {text}" for key, text in rows.items() if text)
    yield f"For its values: colorconform eval {case}"


def _alteration(each: "Alteration") -> Iterator[str]:
    yield f"{each.name} ({each.kind}): {each.title}"
    fields = {
        "Printed": each.printed,
        "Symptom" if each.fix else "About": each.about,
        "Fix": each.fix,
        "Source": "; ".join(map(str, each.sources)),
    }
    yield from (f"{key}: {text}" for key, text in fields.items() if text)
    yield from (f"  {key} = {expr.term}" for key, expr in each.replace.items())


def _features() -> Iterator[str]:
    from colorconform_reference.css.breakages import BREAKAGES
    from colorconform_reference.css.features import FEATURES

    yield "\nFeatures\n" + _columns(
        [(f"  {each.name}", f"Level {each.level}", each.clause) for each in (*FEATURES, *BREAKAGES)]
    )


def _operation(spec: "Spec", op: "Operation") -> Iterator[str]:
    from colorconform_reference.compiler import alterations_of, compile_operation

    from ..render.wording import settings

    model = spec.models[op.model]
    yield f"{op.name}: {op.title}\n"
    yield from (fill(text, 100) + "\n" for text in (model.caveat, model.about) if text)
    for heading, space in (("Inputs", op.input), ("Outputs", op.output)):
        ranges = [f"{each.name} {each.low:g} to {each.high:g}" for each in space.channels]
        yield f"{heading}: {space.title} ({', '.join(ranges if len(ranges) <= 12 else [ranges[0], '…', ranges[-1]])})"
    for param in op.params:
        choices = f" One of {', '.join(param.choices)}." if param.choices else ""
        yield f"Parameter {settings({param.name: param.default})}: {param.about}.{choices}"

    if op.has_grammar:
        yield from _features()
        return
    yield from (f"Syntax {syntax}: {pattern}" for syntax, pattern in op.text.items())
    owners: dict[str, list[str]] = {op.name: []}
    for key in compile_operation(spec, op.name).uses:
        step, owner = spec.steps[key], key.partition(".")[0]
        if owner in spec.parameters:
            continue
        text = str(step.expr.term)
        line = f"  {'solve ' * bool(step.start)}{'result' if key == owner and key not in spec.constants else step.name} = {text if len(text) < 400 else '(a table)'}"
        heading = (
            "constants"
            if key in spec.constants
            else f"{owner}({', '.join(spec.functions[owner].args)})"
            if owner in spec.functions
            else owner
        )
        owners.setdefault(heading, []).append(
            line + (f"    [{'; '.join(map(str, step.sources))}]" if step.sources else "")
        )
    for heading, lines in owners.items():
        yield f"\n{heading}"
        yield from lines

    altered = [spec.alterations[name] for name in alterations_of(spec, op.name)]
    lists = {
        "Conventions": [(f"  {each.name}", each.title) for each in altered if each.kind == "variant"],
        "Known mistakes": [(f"  {each.name}", each.title) for each in altered if each.kind != "variant"],
        "Properties": [
            (f"  {each.title}", each.holds.text)
            for each in spec.properties.values()
            if op.name in each.operations
        ],
    }
    yield from (f"\n{heading}\n{_columns(rows)}" for heading, rows in lists.items() if rows)
