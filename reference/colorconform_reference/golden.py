"""The golden files: certified answers with their tolerances, one JSON file an operation."""

import hashlib
import json
from collections.abc import Iterator
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from colorconform_spec import load
from colorconform_spec.model import Operation, Spec
from colorconform_spec.texts import as_text

from .api import certifier
from .batch import Batch, Floats, Settings
from .bounds import BINARY32, BINARY64, Errors, answers, distance, other_answers
from .cases import Cases, choose_cases, float_settings, remembered_cases
from .compiler import Program, compile_operation
from .floats import Values
from .intervals import OutsideDomain

FORMAT = 1
FOLDER = Path(__file__).parent / "vectors"
_UPWARDS = Context(prec=2, rounding=ROUND_CEILING)


def periods(op: Operation) -> Floats:
    return np.array([channel.period for channel in op.output.channels], np.float64)


def generate(spec: Spec, name: str, fixed: Settings | None = None) -> dict[str, Any]:
    """Choose an operation's cases and certify their answers."""
    op = spec.operation(name)
    if op.has_grammar:
        return _of_strings(spec, op)
    return certified(spec, op, choose_cases(spec, op, fixed), compile_operation(spec, name))


def _of_strings(spec: Spec, op: Operation) -> dict[str, Any]:
    from .css.corpus import cases_of  # which only regenerating needs

    cases = [
        {key: rounded_up(value) if key.startswith("tolerance") else value for key, value in case.items()}
        for case in cases_of(spec)
    ]
    head = {
        "format": FORMAT,
        "operation": op.name,
        "title": op.title,
        "inputs": [],
        "outputs": op.output.names,
    }
    return {**head, "periods": {}, "groups": [{"params": {}, "cases": cases}]}


def certified(spec: Spec, op: Operation, cases: Cases, program: Program) -> dict[str, Any]:
    batch = cases.batch
    values = Values(batch, portable=True)
    fine, coarse = (Errors(values, unit).table(program.outputs) for unit in (BINARY64, BINARY32))
    others: dict[int, list[tuple[Floats, Floats]]] = {}
    # Binary64 itself may take the other side of a close branch than the exact arithmetic does.
    for other in (answers(program, Errors(values)), *other_answers(program, batch, portable=True)):
        for row, expected, tolerance in zip(*other, strict=True):
            if np.isfinite(expected).all():
                others.setdefault(int(row), []).append((expected, tolerance))

    def entries(index: int, rows: Iterator[int]) -> Iterator[dict[str, Any]]:
        compute = certifier(op, batch.settings[index])
        for row in rows:
            inputs = batch.inputs[row].tolist()
            try:
                exact = compute(program.outputs, [Fraction(x) for x in inputs])
            except OutsideDomain:
                continue
            expected = np.array([0.0 if x is None else float(x) for x in exact])
            expected = np.where((periods(op) > 0) & (expected == periods(op)), 0.0, expected)
            free = np.array([x is None for x in exact])
            accepted = [(expected, np.where(free, np.inf, fine[row]))]
            for answer, tolerance in others.get(row, ()):
                if not any(_covers(each, answer, tolerance, periods(op)) for each in accepted):
                    accepted.append((answer, tolerance))
            entry = {
                "id": cases.ids[row],
                "domain": "core" if cases.core[row] else "extended",
                "tags": cases.tags[row],
                "input": inputs,
                **({"text": as_text(op, batch.settings[index], inputs)} if op.text else {}),
                "expected": [
                    None if x is None else value for x, value in zip(exact, expected.tolist(), strict=True)
                ],
                "tolerance": rounded_up(accepted[0][1]),
                "tolerance32": rounded_up(np.where(free, np.inf, coarse[row])),
            }
            also = [
                {"expected": (answer + 0.0).tolist(), "tolerance": rounded_up(each)}
                for answer, each in accepted[1:]
            ]
            yield {**entry, "also": also} if also else entry

    groups = [
        {"params": batch.settings[index], "cases": list(entries(index, rows))}
        for index, rows in groupby(range(len(cases)), key=lambda row: int(batch.group[row]))
    ]
    return {
        "format": FORMAT,
        "operation": op.name,
        "title": op.title,
        **({"caveat": caveat} if (caveat := spec.models[op.model].caveat) else {}),
        "inputs": op.input.names,
        "outputs": op.output.names,
        "periods": {channel.name: channel.period for channel in op.output.channels if channel.period},
        "groups": [group for group in groups if group["cases"]],
    }


def _covers(accepted: tuple[Floats, Floats], answer: Floats, tolerance: Floats, turns: Floats) -> bool:
    """Whether another answer is the accepted one again, give or take its own rounding."""
    gap = distance(answer[None], accepted[0][None], turns)[0]
    return bool(((gap <= accepted[1] / 2) & (tolerance <= 4 * accepted[1])).all())


def rounded_up(tolerance: Floats) -> list[float | None]:
    # The factor keeps a bound that is a round number from depending on its last bit.
    return [
        float(_UPWARDS.create_decimal_from_float(x * 1.000001)) if x < np.inf else None
        for x in tolerance.tolist()
    ]


def dumps(document: dict[str, Any]) -> str:
    """JSON with one case to a line, so that a change makes a readable diff."""

    def line(value: Any) -> str:
        return json.dumps(value, separators=(",", ":"), ensure_ascii=False, allow_nan=False)

    groups = (
        f'{{"params":{line(group["params"])},"cases":[\n' + ",\n".join(map(line, group["cases"])) + "\n]}"
        for group in document["groups"]
    )
    head = line({key: value for key, value in document.items() if key != "groups"})
    return f'{head[:-1]},"groups":[\n' + ",\n".join(groups) + "\n]}\n"


def regenerated(name: str) -> bytes:
    """What a shipped file should hold."""
    return dumps(generate(load(), name)).encode()


def document(spec: Spec, name: str) -> dict[str, Any]:
    """An operation's golden data: shipped for the bundled models, generated for a route or a user's own."""
    if (op := spec.operation(name)).route or not spec.models[op.model].bundled:
        return generate(spec, name)
    shipped: dict[str, Any] = json.loads((FOLDER / f"{name}.json").read_bytes())
    return shipped


@cache
def golden_cases(spec: Spec, name: str) -> Cases:
    """A route's are not certified beforehand; mpmath confirms any failure that is shown."""
    op = spec.operation(name)
    if op.route:
        return cases_under(spec, op, {})
    return remembered_cases(
        spec, op, ("golden", fingerprint(spec, name)), lambda: cases_in(op, document(spec, name))
    )


def cases_under(spec: Spec, op: Operation, fixed: Settings) -> Cases:
    """Built afresh round some fixed parameters, and not certified."""
    return remembered_cases(spec, op, ("chosen", fixed), lambda: choose_cases(spec, op, fixed))


def cases_in(op: Operation, golden: dict[str, Any]) -> Cases:
    groups = golden["groups"]
    rows = [case for group in groups for case in group["cases"]]
    settings = tuple(float_settings(op, group["params"]) for group in groups)
    group = np.repeat(np.arange(len(groups)), [len(each["cases"]) for each in groups])
    expected, tolerance = (
        np.array([case[key] for case in rows], np.float64) for key in ("expected", "tolerance")
    )
    return Cases(
        Batch(op.params, np.array([case["input"] for case in rows], np.float64), settings, group),
        [case["id"] for case in rows],
        [tuple(case["tags"]) for case in rows],
        np.array([case["domain"] == "core" for case in rows]),
        (np.nan_to_num(expected), np.nan_to_num(tolerance, nan=np.inf)),
    )


@cache
def fingerprint(spec: Spec, name: str) -> str:
    """A hash of one operation's golden data, which no unrelated model changes. A route's is of the operations in it."""
    op = spec.operation(name)
    if not spec.models[op.model].bundled:
        return spec.digest[:12]
    if not op.route:
        return hashlib.sha256((FOLDER / f"{name}.json").read_bytes()).hexdigest()[:12]
    steps = [step.expr for step in op.body.keyed.values()]
    called = [term.text for expr in steps for term in expr.term.walk() if term.kind == "call"]
    parts = [
        *(expr.text for expr in steps),
        *(fingerprint(spec, each) for each in called if each in spec.operations),
    ]
    return hashlib.sha256(" ".join(parts).encode()).hexdigest()[:12]
