"""A CSS string where an operation takes a string, or the numbers of a colour."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from colorconform_spec.errors import ColorconformError
from colorconform_spec.model import Operation, Spec

from .parser import parse
from .tree import FUNCTIONS, PREDEFINED
from .values import Resolved


def is_string(value: object) -> bool:
    """Whether it begins as a CSS colour does, and no number."""
    return isinstance(value, str) and bool(re.match(r"(?i)\s*(#|/\*|(?!nan$|inf(inity)?$)[a-z])", value))


def outputs_for(
    spec: Spec, op: Operation, text: str, variants: Sequence[str] = (), digits: int = 30
) -> tuple[list[Fraction], Resolved]:
    """What a parser makes of it: sRGB, or the coordinates that it is written in."""
    resolved = Resolved(spec, parse(text), variants, max(digits, 30))
    if op.output.name != "parsed_srgb":
        function = op.name.removeprefix("parse_")
        forms = PREDEFINED.values() if function == "color" else [FUNCTIONS.get(function)]
        if resolved.coordinates.form not in forms:
            raise ColorconformError(f"{op.name} takes {function}(); css_to_srgb takes any colour")
        resolved.outputs = resolved.in_space(resolved.coordinates.form.stop)
    return resolved.exact(), resolved


def with_numbers(
    spec: Spec, op: Operation, values: Sequence[Any], settings: Mapping[str, Any], digits: int = 30
) -> list[Any]:
    """Each string gives way to its coordinates in the operation's own space, and to its alpha if that is due."""
    numbers: list[Any] = []
    for value in values:
        if not is_string(value):
            numbers.append(value)
            continue
        due = [re.sub(r"(?<=[A-Za-z])[12]$", "", name) for name in op.input.names[len(numbers) :]]
        if not (stop := _stop_for(spec, op, due)):
            raise ColorconformError(
                f"{value[:40]!r} is not a decimal number, and {op.name} takes no colour there"
            )
        resolved = Resolved(spec, parse(value), digits=max(digits, 30) + 10)
        *colour, alpha = resolved.exact(resolved.in_space(stop))
        scale = Fraction(settings["white"][1]) if stop == "xyz" and "white" in settings else 1
        numbers += [scale * x for x in colour]
        if due[len(colour) : len(colour) + 1] == ["alpha"]:
            numbers.append(alpha)
    return numbers


def _stop_for(spec: Spec, op: Operation, due: list[str]) -> str:
    """The space of the channels that are due next: the operation's own, or the one that it is named after."""
    space = spec.spaces[op.input.pair_of or op.input.name]
    fitting = {
        name: stop
        for name, stop in spec.stops.items()
        if list(stop.takes.names) == due[: len(stop.takes.names)]
    }
    if own := [name for name, stop in fitting.items() if stop.takes is space]:
        return own[0]
    if "xyz" in fitting:  # which has no scale but that of a white
        return "xyz" if "white" in op.defaults else ""
    named = [name for name in fitting if name in space.name.split("_")]
    return named[0] if named else "srgb" if "srgb" in fitting and "alpha" in due else ""
