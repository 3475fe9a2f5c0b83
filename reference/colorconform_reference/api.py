"""Evaluate an operation to any number of digits."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

from colorconform_spec import load
from colorconform_spec.errors import ColorconformError, unknown
from colorconform_spec.expression import DECIMAL, MAX_DECIMAL_EXPONENT
from colorconform_spec.model import Operation, Spec, choice_name

from .algebra import Value, flatten
from .batch import Batch, as_numbers
from .compiler import Compiler, Program, alterations_of
from .constants import Replacement, compile_with, exposed
from .floats import Values
from .graph import CONDITIONS
from .intervals import Certifier, OutsideDomain

MAX_DIGITS = 2000


class TracedStep(NamedTuple):
    key: str
    name: str
    depth: int
    values: list[Decimal | None]


def evaluate(
    operation: str,
    values: Sequence[str | float | Decimal | Fraction],
    *,
    params: Mapping[str, Any] | None = None,
    variants: Iterable[str] = (),
    constants: Mapping[str, Any] | None = None,
    digits: int = 30,
    spec: Spec | None = None,
) -> dict[str, Decimal | None]:
    """An operation's outputs by name, certified to `digits`; None where the spec leaves one undefined.

    Strings are read as exact decimals, and floats as the binary values that they hold. `constants` gives
    other values to constants, as a result's `constants` names them. A CSS string may stand for any colour.
    """
    spec = spec or load()
    if takes_as_string(spec.operation(operation), values):
        from .css.arguments import outputs_for

        parser = spec.operations[operation]
        parsed, _ = outputs_for(
            spec, parser, str(values[0]), in_force(spec, variants), checked_digits(digits)
        )
        return {name: as_decimal(x, digits) for name, x in zip(parser.output.names, parsed, strict=True)}
    op, program, certify, inputs = _prepared(
        spec or load(), operation, values, params, variants, constants, digits
    )
    try:
        results = certify(program.outputs, inputs)
    except OutsideDomain as error:
        raise OutsideDomain(f"{operation} has no value for this input: {error}") from None
    return {name: as_decimal(x, digits) for name, x in zip(op.output.names, results, strict=True)}


def trace(
    operation: str,
    values: Sequence[str | float | Decimal | Fraction],
    *,
    params: Mapping[str, Any] | None = None,
    variants: Iterable[str] = (),
    constants: Mapping[str, Any] | None = None,
    digits: int = 30,
    spec: Spec | None = None,
) -> Iterator[TracedStep]:
    """Every intermediate step in the order of evaluation; None where a step has no value."""
    _, program, certify, inputs = _prepared(
        spec or load(), operation, values, params, variants, constants, digits
    )

    def numbers(value: Value) -> Iterator[Decimal | None]:
        for node in flatten(value):
            try:
                yield as_decimal(certify([node], inputs)[0], digits)
            except OutsideDomain:
                yield None

    for key, name, value, depth in dict.fromkeys(
        step for step in program.trace if not isinstance(step.value, dict)
    ):
        if not any(node.op in CONDITIONS for node in flatten(value)):
            yield TracedStep(key, name, depth, list(numbers(value)))


def takes_as_string(op: Operation, values: Sequence[Any]) -> bool:
    """Whether it is a parser that is given its string, and not the numbers in one."""
    if op.has_grammar and len(values) != 1:
        raise ColorconformError(f"{op.name} takes one string, not {len(values)}. Put it in quotes")
    return op.has_grammar or (bool(op.text) and len(values) == 1 and not _is_number(values[0]))


def _is_number(value: Any) -> bool:
    return not isinstance(value, str) or bool(DECIMAL.fullmatch(value.strip()))


def as_inputs(
    spec: Spec, op: Operation, values: Sequence[Any], params: Mapping[str, Any], digits: int = 30
) -> list[Any]:
    """With numbers in the place of each CSS string."""
    if all(map(_is_number, values)):
        return list(values)
    from .css.arguments import with_numbers

    return with_numbers(spec, op, values, read_settings(op, params), digits)


def checked_digits(digits: int) -> int:
    if not 1 <= digits <= MAX_DIGITS:
        raise ColorconformError(f"digits must be from 1 to {MAX_DIGITS}, not {digits}")
    return digits


def exact(value: Any, what: str) -> Fraction:
    """A number given as text, or as any kind of Python number, without rounding."""
    if isinstance(value, str | Decimal):
        text = str(value).strip().replace("−", "-")
        if len(text) > MAX_DIGITS + 10 or not DECIMAL.fullmatch(text):
            raise ColorconformError(f"{what}: {text[:40]!r} is not a decimal number")
        if abs(Decimal(text).adjusted()) > MAX_DECIMAL_EXPONENT:
            raise ColorconformError(f"{what}: {text[:40]} is beyond 1e±{MAX_DECIMAL_EXPONENT}")
        return Fraction(text)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, Integral):
        return Fraction(int(value))
    if isinstance(value, Real) and abs(float(value)) < float("inf"):
        return Fraction(float(value))
    raise ColorconformError(f"{what}: {str(value)[:40]!r} is not a finite number")


def as_float(value: Any, what: str) -> float:
    number = exact(value, what)
    if abs(number) >= 2**1023:
        raise ColorconformError(f"{what}: the number is too large for binary64")
    return float(number)


def read_settings(op: Operation, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of an operation's parameters: numbers as fractions, choices as the protocol spells them."""
    for name in given:
        if name not in op.defaults:
            hint = (
                unknown("parameter", name, op.defaults) if op.params else f"it has no parameter {name[:80]!r}"
            )
            raise ColorconformError(f"{op.name}: {hint}")
    settings: dict[str, Any] = {}
    for param in op.params:
        value = given.get(param.name, param.default)
        if param.choices:
            name = f"{value:g}" if isinstance(value, float) else choice_name(value)
            if name not in param.choices:
                raise ColorconformError(f"{op.name}: {unknown(param.name, name, param.choices)}")
            is_flag, is_number = (isinstance(param.default, kind) for kind in (bool, int))
            settings[param.name] = name == "true" if is_flag else int(name) if is_number else name
            continue
        parts = _named_white(value, param.default) or _parts(value)
        if param.name not in given:
            parts = [repr(part) for part in parts]  # a default is the decimal that the spec writes
        if len(parts) != param.size:
            raise ColorconformError(f"{op.name}: {param.name} takes {param.size} number(s), not {len(parts)}")
        numbers = tuple(exact(part, param.name) for part in parts)
        settings[param.name] = numbers if param.size > 1 else numbers[0]
    return settings


def certifier(op: Operation, settings: Mapping[str, Any], digits: int = 30) -> Certifier:
    return Certifier({key: Fraction(x) for key, x in as_numbers(op.params, settings).items()}, digits)


def in_force(spec: Spec, variants: Iterable[str]) -> tuple[str, ...]:
    """Each once, less any that has become the normative form."""
    return tuple(
        name for name in dict.fromkeys(variants) if name in spec.alterations or name not in spec.adopted
    )


def _prepared(
    spec: Spec,
    name: str,
    values: Sequence[Any],
    params: Mapping[str, Any] | None,
    variants: Iterable[str],
    constants: Mapping[str, Any] | None,
    digits: int,
) -> tuple[Operation, Program, Certifier, list[Fraction]]:
    op, chosen = spec.operation(name), in_force(spec, variants)
    if takes_as_string(op, values):
        raise ColorconformError(f"{name} has no steps to show for a string")
    names, values = op.input.names, as_inputs(spec, op, values, params or {}, checked_digits(digits))
    if len(values) != len(names):
        listed = " ".join(names) if len(names) < 9 else f"{names[0]} to {names[-1]}"
        raise ColorconformError(f"{name} takes {len(names)} values ({listed}), not {len(values)}")
    for variant in chosen:
        if not spec.alteration(variant).replace:
            raise ColorconformError(f"{variant} cannot be evaluated as printed")
        if variant not in alterations_of(spec, name):
            raise ColorconformError(
                f"{variant} does not affect {name}; `colorconform show {name}` lists what does"
            )
    inputs = [exact(value, channel) for value, channel in zip(values, names, strict=True)]
    certify = certifier(op, read_settings(op, params or {}), max(digits, 30))
    return (
        op,
        compile_with(spec, name, chosen, read_constants(spec, name, chosen, constants or {})),
        certify,
        inputs,
    )


def read_constants(
    spec: Spec, operation: str, variants: tuple[str, ...], given: Mapping[str, Any]
) -> tuple[Replacement, ...]:
    found = []
    for name, value in given.items():
        known = exposed(spec, operation, variants).constants
        if name not in known:
            raise ColorconformError(f"{operation}: {unknown('constant', name, known)}")
        if len(parts := _parts(value)) != len(known[name].nodes):
            raise ColorconformError(
                f"{operation}: {name} takes {len(known[name].nodes)} number(s), not {len(parts)}"
            )
        found.append(Replacement(name, tuple(as_float(part, name) for part in parts)))
    return tuple(found)


def _named_white(value: Any, default: Any) -> list[str]:
    """D65 or D50, on the scale of the default white."""
    if not isinstance(default, tuple) or not isinstance(value, str) or value.upper() not in ("D65", "D50"):
        return []
    compiler, scale = Compiler(load()), 10 ** round(math.log10(default[1]))
    nodes = compiler.finish(compiler.expression(load().constants[value.upper()].expr, {})).outputs
    white = Values(Batch.of((), np.zeros((1, 0)), {})).table(nodes)[0]
    return [repr(scale * x) for x in white.tolist()]


def _parts(value: Any) -> list[Any]:
    if isinstance(value, str):
        return value.replace(",", " ").split()
    return list(value) if isinstance(value, Iterable) else [value]


def as_decimal(value: Fraction | None, digits: int) -> Decimal | None:
    if value is None:
        return None
    with localcontext(prec=digits):
        rounded = (Decimal(value.numerator) / Decimal(value.denominator)).normalize()
    return Decimal(int(rounded)) if 0 <= rounded.adjusted() < digits and rounded == int(rounded) else rounded
