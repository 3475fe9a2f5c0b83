"""Vectors under the conventions that a result found, for that library's ports to test by."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from colorconform_reference import golden
from colorconform_reference.api import in_force
from colorconform_reference.cases import Cases, float_settings
from colorconform_reference.constants import Replacement, compile_with, exposed
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec import ColorconformError
from colorconform_spec.model import Channel, Operation, Spec

from ...judge.precision import Precision
from ...judge.probes.domain import Domain
from ...judge.probes.subject import cases_for, declared_precision
from ...results.records import OperationResult, Result


def vectors_like(spec: Spec, result: Result, name: str) -> dict[str, Any]:
    """The real colours that it takes, with tolerances for its arithmetic and its rounding."""
    op, found, declared = spec.operations[name], result.operations[name], result.declaration(name)
    if op.has_grammar:
        return golden.document(spec, name)
    shortcuts = [cause.name for cause in found.causes if cause.kind == "approximation"]
    forms = tuple(each.name for each in map(spec.alteration, in_force(spec, [*found.variants, *shortcuts])))
    forms = tuple(each for each in spec.alterations if each in forms)
    known, outputs = exposed(spec, name, forms).constants, declared.outputs or list(op.output.names)
    for key, values in found.constants.items():
        if key not in known or len(known[key].nodes) != len(values):
            raise ColorconformError(f"{name} has no constant {key[:80]!r} of {len(values)} number(s)")
    if not set(outputs) <= set(op.output.names):
        raise ColorconformError(f"{name} has no outputs {', '.join(outputs)[:80]!r}")
    constants = tuple(
        Replacement(key, tuple(values), found.spreads.get(key, 0)) for key, values in found.constants.items()
    )
    fixed = {key: value for key, value in float_settings(op, found.fixed).items() if key in found.fixed}
    cases = cases_for(Domain.declared(spec, op, declared), fixed, declared.choices or {})
    document = golden.certified(spec, op, cases.take(cases.core), compile_with(spec, name, forms, constants))
    document["groups"] += _beyond_the_gamut(spec, op, found, cases, constants)

    columns = [op.output.names.index(each) for each in outputs]
    precision = declared_precision(declared, [op.output.channels[each] for each in columns])
    is_single = (
        precision.arithmetic != "binary64" or "binary32" in found.limit or found.limit.startswith("a step")
    )
    # Truncation errs by a whole step, and so does rounding what was itself a little off.
    steps = (
        1 if any("truncated" in each.title or "a step off" in each.title for each in found.causes) else 1 / 2
    )
    for case in (each for group in document["groups"] for each in group["cases"]):
        for answer in (case, *case.get("also", ())):
            for key in answer.keys() & {"expected", "tolerance", "tolerance32"}:
                answer[key] = [answer[key][each] for each in columns]
        for answer in (*case.get("also", ()), case):
            _widen(answer, case["tolerance32"] if is_single else None, precision, steps)
        _as_a_caller_sees(case, [op.output.channels[each] for each in columns], found)
    like = {"name": result.name, "version": result.version, "variants": forms, "constants": found.constants}
    return {
        **document,
        "outputs": outputs,
        "periods": {},
        "like": like,
        **({"fixed": sorted(fixed)} if fixed else {}),
    }


def _beyond_the_gamut(
    spec: Spec, op: Operation, found: OperationResult, cases: Cases, constants: tuple[Replacement, ...]
) -> list[dict[str, Any]]:
    """Real colours that its output's gamut does not hold, if it is known just what it does with them, such as clamping."""
    beyond = found.extended
    if not op.output.is_gamut or not beyond or beyond.verdict not in ("exact", "convention"):
        return []
    forms = tuple(name for name in spec.alterations if name in beyond.variants)
    real = cases.take(~cases.core & by_setting(spec, op, cases.batch, Sampler.is_real_input))
    if not len(real) or beyond.constants != found.constants:
        return []
    real = replace(real, core=np.ones(len(real), bool))
    return list(golden.certified(spec, op, real, compile_with(spec, op.name, forms, constants))["groups"])


def _as_a_caller_sees(case: dict[str, Any], channels: Sequence[Channel], found: OperationResult) -> None:
    """A hue is in its own range, and an undefined output is what it gives there. Null with a tolerance of 0 is NaN."""
    keys = [key for key in ("tolerance", "tolerance32") if key in case]
    for at, channel in enumerate(channels):
        gives = found.undefined.get(channel.name, "")
        if case["expected"][at] is None and (gives == "NaN" or re.fullmatch(r"-?\d+", gives)):
            case["expected"][at] = None if gives == "NaN" else float(gives)
            for key in keys:
                case[key][at] = 0 if gives == "NaN" else 1e-9
        elif channel.period:
            _in_its_range(case, at, channel.period, -channel.period / 2 * (channel.name in found.signed))


def _in_its_range(case: dict[str, Any], at: int, period: float, low: float) -> None:
    """Where rounding decides which end of the range it is, either will do."""
    for answer in [case, *case.get("also", ())]:
        if (hue := answer["expected"][at]) is not None and (tolerance := answer["tolerance"][at]) is not None:
            answer["expected"][at] = hue = low + (hue - low) % period
            for other in (hue - period, hue + period):
                if low - tolerance <= other <= low + period + tolerance:
                    expected = [other if column == at else x for column, x in enumerate(answer["expected"])]
                    case.setdefault("also", []).append(
                        {"expected": expected, "tolerance": answer["tolerance"]}
                    )


def _widen(
    answer: dict[str, Any], single: list[float | None] | None, precision: Precision, steps: float
) -> None:
    rounding = steps * precision.step_sizes(np.nan_to_num(np.array([answer["expected"]], np.float64)))[0]
    for key in answer.keys() & {"tolerance", "tolerance32"} if single or rounding.any() else ():
        bound = np.maximum(*(np.array(each, np.float64) for each in (answer[key], single or answer[key])))
        answer[key] = golden.rounded_up(np.nan_to_num(bound + rounding, nan=np.inf, posinf=np.inf))


def shortfalls(name: str, found: OperationResult) -> Iterator[str]:
    """Where the library itself will miss the vectors that are made like it."""
    if found.verdict == "fail":
        yield f"{name}: its faults are not conventions, so the vectors have the right answers there"
    elif (
        any(each.kind in ("pattern", "guard", "inferred") for each in found.causes)
        or found.limit == "rounding noise"
    ):
        yield f"{name}: it also differs in ways that have no name, which the vectors do not allow for"
