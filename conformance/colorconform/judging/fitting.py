"""Recover unknown numbers, such as a white or a matrix, from a candidate's outputs."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import Compiler
from colorconform_reference.floats import Values
from colorconform_spec.model import Expression, Spec

from .evidence import Evidence, Names

#: The outputs that some numbers would give.
Model = Callable[[Floats], Floats]


class Fitter:
    """Gauss–Newton on the errors, each weighed against its own tolerance."""

    def __init__(self, evidence: Evidence, alterations: Names) -> None:
        self.evidence = evidence
        tolerance = evidence.match(alterations, evidence.finest, hasty=True).tolerance
        self.usable = np.isfinite(tolerance) & np.isfinite(evidence.got)
        self.scale = np.maximum(tolerance, 1e-16 * evidence.spans)

    def residuals(self, outputs: Floats) -> Floats:
        evidence = self.evidence
        with np.errstate(all="ignore"):
            gap = outputs[:, evidence.columns] - evidence.got
            turns = np.where(evidence.periods > 0, np.rint(gap / evidence.periods) * evidence.periods, 0)
            return np.asarray(
                np.nan_to_num((gap - turns) / self.scale, nan=1e16, posinf=1e16, neginf=-1e16)[self.usable]
            )

    def miss(self, outputs: Floats) -> float:
        """The error, in tolerances, that all but a few branch cases stay within."""
        gap = distance(self.evidence.got, outputs[:, self.evidence.columns], self.evidence.periods)
        worst = np.where(self.usable, np.fmin(gap, 1e100) / np.fmin(self.scale, 1e100), 0).max(axis=1)
        return float(np.quantile(worst, 0.97, method="higher"))

    def fit(self, model: Model, start: Floats, rounds: int = 10) -> Floats:
        numbers = start.astype(np.float64)
        for _ in range(rounds):
            here = self.residuals(model(numbers))
            steps = 1e-7 * np.maximum(np.abs(numbers), 1e-3)
            slopes = np.column_stack(
                [(self.residuals(model(numbers + step)) - here) / step.sum() for step in np.diag(steps)]
            )
            # Cases far from the rest, as on the other side of a branch, get less say.
            moved = np.abs(slopes).sum(axis=1) > 0
            if not moved.any():
                break
            weight = 1 / np.maximum(np.abs(here), np.quantile(np.abs(here[moved]), 0.8) + 1)
            change = np.linalg.lstsq(slopes * weight[:, None], -here * weight, rcond=1e-9)[0]
            numbers = numbers + change
            if not np.abs(numbers).max() < 1e100:
                return start
            if np.abs(change).max() <= 1e-15 * np.abs(numbers).max():
                break
        return numbers

    def shortest(self, model: Model, numbers: Floats) -> Floats:
        """The fewest decimals that fit as well, since a person most likely typed them."""
        allowed = max(1.5 * self.miss(model(numbers)), 1)
        rounded = (np.array([round(x, places) for x in numbers.tolist()]) for places in range(1, 13))
        return next((each for each in rounded if self.miss(model(each)) <= allowed), numbers)


class White(NamedTuple):
    xyz: tuple[float, ...]
    name: str

    def __str__(self) -> str:
        figures = ", ".join(f"{x:.10g}" for x in self.xyz)
        return f"({figures}), which is {self.name}" if self.name else f"({figures})"


def known_whites(spec: Spec) -> list[White]:
    """The whites that the spec has names for."""
    named = {
        "D65 from its chromaticity": spec.constants["D65"].expr,
        "D50 from its chromaticity": spec.constants["D50"].expr,
    }
    for each in spec.alterations.values():
        if each.replace.keys() in ({"daylight"}, {"horizon"}):
            named[each.name] = next(iter(each.replace.values()))
    found = [
        White((1.0985, 1, 0.35585), "illuminant A"),
        White((0.98074, 1, 1.18232), "illuminant C"),
        White((1, 1, 1), "illuminant E"),
    ]
    for name, expr in named.items():
        found.append(White(tuple(constant_value(spec, expr).tolist()), name))
    return found


def constant_value(spec: Spec, expr: Expression, alterations: Names = ()) -> Floats:
    compiler = Compiler(spec, map(spec.alteration, alterations))
    nodes = compiler.finish(compiler.expression(expr, {})).outputs
    return np.asarray(Values(Batch.of((), np.zeros((1, 0)), {})).table(nodes)[0])


def name_white(spec: Spec, fitter: Fitter, model: Model, numbers: Floats) -> White:
    """The fitted white, or a known one that fits as well."""
    scale = 10 ** np.rint(np.log10(abs(numbers[1]) + 1e-30))
    options = [
        white._replace(xyz=tuple(float(f"{x * scale:.16g}") if scale != 1 else x for x in white.xyz))
        for white in known_whites(spec)
    ]
    nearest = min(options, key=lambda white: float(np.abs(np.array(white.xyz) - numbers).max()))
    if fitter.miss(model(np.array(nearest.xyz))) <= max(1.5 * fitter.miss(model(numbers)), 1):
        return nearest
    return White(tuple(fitter.shortest(model, numbers).tolist()), "")


def infer_white(evidence: Evidence, name: str, alterations: Names = ()) -> tuple[White, float]:
    """The value of a white parameter that best gives these outputs, and by how much it then misses."""
    fitter, outputs, batch = (
        Fitter(evidence, alterations),
        evidence.program(alterations).outputs,
        evidence.batch,
    )

    def model(white: Floats) -> Floats:
        settings = tuple({**each, name: tuple(white.tolist())} for each in batch.settings)
        return Values(replace(batch, settings=settings)).table(outputs)

    default = np.array(evidence.op.defaults[name])
    start = min((default, default * 100, default / 100), key=lambda white: fitter.miss(model(white)))
    white = name_white(evidence.spec, fitter, model, fitter.fit(model, start, rounds=20))
    return white, fitter.miss(model(np.array(white.xyz)))
