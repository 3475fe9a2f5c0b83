"""What was found of a candidate that it had not declared, as the declaration to add."""

from typing import Any

import numpy as np

from colorconform_spec.model import Channel

from ..precision import Precision
from .domain import Domain
from .lattice import decimals_of, step_name
from .subject import Subject


def undeclared(subject: Subject, precision: Precision) -> dict[str, Any]:
    """`precision` is the one that its answers proved to need."""
    declared, domain, found = subject.declared, subject.domain, dict[str, Any]()
    said, inputs = Domain.declared(domain.spec, subject.op, declared), subject.op.input.channels
    if domain.grid != said.grid and domain.grid.steps:
        found["input_levels"] = _levels(domain.grid.steps, inputs)
    if domain.ranges != said.ranges:
        reach = np.array([(min(each.low, -1e9), max(each.high, 1e9)) for each in inputs]).T
        found["input_range"] = [
            [_plain(x) for x in ends] for ends in np.clip(np.array(domain.ranges).T, *reach).T
        ]
    if domain.srgb_only and not said.srgb_only:
        found["gamut"] = "srgb"
    if precision.steps and declared.decimals is None and declared.output_levels is None:
        places = [decimals_of(step) for step in precision.steps]
        if None in places:
            found["output_levels"] = _levels(precision.steps, subject.channels)
        else:
            found["decimals"] = places[0] if len(set(places)) == 1 else places
    if precision.digits and not declared.digits:
        found["digits"] = precision.digits
    if subject.precision.arithmetic != "binary64" and not precision.is_exact and not declared.precision:
        found["precision"] = subject.precision.arithmetic
    return found


def narrowings(subject: Subject) -> list[str]:
    """In words, each way in which it takes less than it has declared."""
    domain, channels = subject.domain, subject.op.input.channels
    said, grid, found = Domain.declared(domain.spec, subject.op, subject.declared), domain.grid, []
    if grid != said.grid and grid.steps:
        ways: dict[str, list[str]] = {}
        for channel, step, truncates in zip(channels, grid.steps, grid.truncates, strict=True):
            if step:
                ways.setdefault(
                    f"{'truncates' if truncates else 'rounds'} {{}} to {step_name(step, channel)}", []
                ).append(channel.name)
        parts = (
            way.format("its inputs" if len(names) == len(channels) else " ".join(names))
            for way, names in ways.items()
        )
        found.append(f"It {' and '.join(parts)}")
    elif grid != said.grid:
        found.append(f"It stores each colour {'as 8-bit sRGB' if grid.via else 'in binary16'}")
    if domain.ranges != said.ranges:
        before = said.ranges or [(-np.inf, np.inf)] * len(channels)
        limits = (
            f"{channel.name} {side} {end:.6g}"
            for channel, ends, old in zip(channels, domain.ranges, before, strict=True)
            for side, end, was in zip(("below", "above"), ends, old, strict=True)
            if end != was
        )
        found.append(f"It clips or refuses {', '.join(limits)}")
    if domain.srgb_only and not said.srgb_only:
        found.append("It clips or refuses colours outside sRGB")
    return found


def _plain(number: float) -> float:
    return int(number) if float(number).is_integer() else float(number)


def _levels(steps: tuple[float, ...], channels: list[Channel] | tuple[Channel, ...]) -> float | list[float]:
    levels = [
        _plain(round((each.high - each.low) / step, 6)) if step else 0
        for each, step in zip(channels, steps, strict=True)
    ]
    return levels[0] if len(set(levels)) == 1 else levels
