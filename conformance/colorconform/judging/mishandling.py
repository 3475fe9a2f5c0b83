"""Ways in which right equations can be handed the wrong parameters or inputs."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations

import numpy as np

from colorconform_reference.batch import Batch, Settings
from colorconform_spec.model import choice_name

from ..results import Cause
from .evidence import Evidence, Names
from .fitting import infer_white

_GRIDS = {1: "whole numbers", 10: "1 decimal", 100: "2 decimals", 255: "8 bits"}


def mishandlings(evidence: Evidence, alterations: Names) -> Iterator[tuple[Cause, Batch]]:
    """Each with the batch that such a library would really compute."""
    yield from _parameters(evidence, alterations)
    yield from _inputs(evidence)


def _parameters(evidence: Evidence, alterations: Names) -> Iterator[tuple[Cause, Batch]]:
    batch, params = evidence.batch, evidence.op.params

    def slip(title: str, fix: str, changes: list[Settings]) -> tuple[Cause, Batch]:
        settings = tuple({**old, **new} for old, new in zip(batch.settings, changes, strict=True))
        return Cause(kind="slip", title=title, fix=fix), replace(batch, settings=settings)

    for param in params:
        name, count = param.name, len(batch.settings)
        fix = f"Pass {name} on. If the library cannot vary it, declare it under `fixed`."
        for value in (param.default, *param.values) if param.size == 1 else ():
            yield slip(
                f"{name} is ignored, and always acts as {choice_name(value)}", fix, [{name: value}] * count
            )
        if param.size == 3:
            white, _ = infer_white(evidence, name, alterations)
            yield slip(f"Whatever {name} is asked for, it uses {white}", fix, [{name: white.xyz}] * count)
        for asked, used in permutations((param.default, *param.values), 2) if param.choices else ():
            yield slip(
                f"When {name} is {choice_name(asked)}, it acts as {choice_name(used)}",
                f"Check the table of {name}. If the library lacks that one, declare its `choices`.",
                [{name: used} if each[name] == asked else {} for each in batch.settings],
            )
    for one, other in combinations((param for param in params if not param.choices), 2):
        if one.size == other.size:
            yield slip(
                f"{one.name} and {other.name} have changed places",
                "Check the order of the arguments.",
                [{one.name: each[other.name], other.name: each[one.name]} for each in batch.settings],
            )


def _inputs(evidence: Evidence) -> Iterator[tuple[Cause, Batch]]:
    batch, names = evidence.batch, evidence.op.input.names
    for name in ["its inputs", *(names if len(names) == 3 else ())]:
        affected = np.array([name in (each, "its inputs") for each in names])
        for steps, grid in _GRIDS.items():
            for verb, cut in (("rounds", np.rint), ("truncates", np.trunc)):
                inputs = np.where(affected, cut(batch.inputs * steps) / steps, batch.inputs)
                cause = Cause(
                    kind="slip", title=f"It {verb} {name} to {grid}", fix="Keep them in floating point."
                )
                yield cause, replace(batch, inputs=inputs)
