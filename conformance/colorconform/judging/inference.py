"""When the catalogue has no explanation, work one out: a white, a matrix, a constant or one slip."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from colorconform_reference.batch import Batch, Floats
from colorconform_reference.bounds import distance
from colorconform_reference.floats import Values
from colorconform_reference.mutants import Site, compiled, number, rewritten, sites
from colorconform_spec.expression import Term

from ..results import Cause
from .evidence import Evidence, Names
from .fitting import Fitter, Model, constant_value, name_white
from .guesses import guesses
from .mishandling import mishandlings

#: An inference must shrink the error by this factor to be believed.
_GAIN = 300
#: Expressions longer than this are tables, whose entries are not tried one by one.
_MAX_TERMS = 120


def infer(evidence: Evidence, alterations: Names) -> Cause | None:
    """The simplest single change to the equations that reproduces the candidate, if there is one."""
    wrong = ~evidence.match(alterations, evidence.finest).ok & np.isfinite(evidence.got).all(axis=1)
    if not wrong.any() or len(evidence) < 20:
        return None
    # As many right rows as wrong ones, so that an explanation must respect both.
    chosen = np.zeros(len(evidence), bool)
    for rows in (np.flatnonzero(wrong), np.flatnonzero(~wrong)):
        chosen[rows[:: len(rows) // 120 + 1]] = True
    inference = _Inference(evidence.take(chosen), alterations)
    found = (
        (cause for cause, batch in mishandlings(inference.evidence, alterations) if inference.given(batch)),
        inference.one_slip(),
        inference.one_number(),
        inference.whole_constant(),
        inference.moved_threshold(),
    )
    return next((cause for causes in found for cause in causes), None)


def _inferred(change: str) -> Cause:
    return Cause(
        kind="inferred",
        title=f"As if {change}",
        about="With that one change, the equations give its outputs.",
    )


class _Inference:
    def __init__(self, evidence: Evidence, alterations: Names) -> None:
        self.evidence, self.alterations, self.spec = evidence, alterations, evidence.spec
        self.fitter = Fitter(evidence, alterations)
        self.program = evidence.program(alterations)
        self.baseline = self.errors(evidence.values.table(self.program.outputs))
        self.keys = [key for key in self.program.uses if sum(1 for _ in sites(self.spec, key)) <= _MAX_TERMS]

    def errors(self, outputs: Floats) -> Floats:
        evidence, fitter = self.evidence, self.fitter
        gap = np.fmin(distance(evidence.got, outputs[:, evidence.columns], evidence.periods), 1e100)
        return np.asarray(np.where(fitter.usable, gap / np.fmin(fitter.scale, 1e100), 0).max(axis=1))

    def explains(self, outputs: Floats) -> bool:
        """Nearly all wrong rows become right, or far better, and the right ones stay so."""
        errors, wrong = self.errors(outputs), self.baseline > 100
        good = errors <= np.maximum(self.baseline / _GAIN, 10)
        if np.median(self.baseline) > 1e9:  # a float32 library leaves noise in every row
            good |= errors <= np.quantile(self.baseline, 0.9) / _GAIN
        return bool(wrong.sum() >= 3 and good[wrong].mean() >= 0.9 and good.mean() >= 0.9)

    def given(self, batch: Batch) -> bool:
        """Whether the answers are the right ones to these other questions."""
        return self.explains(Values(batch).table(self.program.outputs))

    def outputs(self, site: Site, term: Term) -> Floats:
        program = compiled(
            self.spec, self.evidence.op.name, rewritten(self.spec, site, term), self.alterations
        )
        if program is None:
            return np.full((len(self.evidence), len(self.program.outputs)), np.nan)
        return Values(self.evidence.batch).table(program.outputs)

    def one_slip(self) -> Iterator[Cause]:
        if (
            self.fitter.miss(self.evidence.values.table(self.program.outputs)) < 1e9
            and np.median(self.baseline) > 1
        ):
            return  # a small error everywhere is a constant, not a wrong operator
        for mutant in guesses(self.spec, self.keys):
            if self.explains(self.outputs(mutant.site, mutant.term)):
                yield _inferred(f"{mutant.site.key} had {mutant.change}")

    def moved_threshold(self) -> Iterator[Cause]:
        """A threshold shows only in which side each case falls, so it is bracketed rather than fitted."""
        tested: dict[tuple[str, Term], list[Floats]] = {}
        for key, term, condition in self.program.branches:
            if term.args[0].kind in ("<", "<=", ">", ">=") and key in self.keys and not condition.unknowns:
                sides = [np.atleast_1d(self.evidence.values(side)) for side in condition.args if side.varies]
                tested.setdefault((key, term.args[0]), []).extend(sides)
        for (key, test), seen in tested.items():
            site = next((each for each in sites(self.spec, key) if each.term == test), None)
            marks = np.unique([x for values in seen for x in values.tolist() if np.isfinite(x)])
            if site is None or len(marks) < 10:
                continue

            def cut(at: int, site: Site = site, marks: Floats = marks) -> Floats:
                middle = number(float(marks[at] + marks[at + 1]) / 2)
                return self.outputs(site, site.term._replace(args=(site.term.args[0], middle)))

            places = list(range(len(marks) - 1))
            while len(places) > 1:
                stride = -(-len(places) // 10)
                best = min(places[::stride], key=lambda at: np.log1p(self.errors(cut(at))).sum())
                places = [at for at in places if abs(at - best) < stride]
            if self.explains(cut(places[0])):
                low, high = marks[places[0] : places[0] + 2]
                yield _inferred(f"{key} had a threshold between {low:.4g} and {high:.4g} in `{test}`")

    def one_number(self) -> Iterator[Cause]:
        for site in (
            site for key in self.keys for site in sites(self.spec, key) if site.term.kind == "number"
        ):

            def model(value: Floats, site: Site = site) -> Floats:
                return self.outputs(site, number(float(value[0])))

            start = np.array([float(site.term.text)])
            value = self.fitter.fit(model, start, rounds=1)
            wrong = self.baseline > 1
            if np.median(self.errors(model(value))[wrong] / self.baseline[wrong]) < 0.5:
                value = self.fitter.fit(model, value)
                if self.explains(model(value)):
                    value = self.fitter.shortest(model, value)
                    yield _inferred(f"{site.key} had {value[0]:.10g} for {site.term.text}")

    def whole_constant(self) -> Iterator[Cause]:
        """A white or a 3×3 matrix. Those nearest the outputs come last in `uses`, and are tried first."""
        constants = [self.spec.constants[key] for key in self.program.uses if key in self.spec.constants]
        current = {
            step.name: constant_value(self.spec, replace(step.expr, text=step.name), self.alterations)
            for step in constants
        }
        for size in (3, 9):
            for key in (key for key, value in current.items() if len(value) == size):
                yield from self._whole(key, current[key])

    def _whole(self, key: str, start: Floats) -> Iterator[Cause]:
        site = Site(key, (), self.spec.steps[key].expr.term)
        kept = tuple(name for name in self.alterations if key not in self.spec.alterations[name].replace)

        def model(numbers: Floats) -> Floats:
            rows = [Term("list", "", tuple(map(number, row))) for row in numbers.reshape(-1, 3).tolist()]
            alteration = rewritten(
                self.spec, site, rows[0] if len(rows) == 1 else Term("list", "", tuple(rows))
            )
            program = compiled(self.spec, self.evidence.op.name, alteration, kept) or self.program
            return Values(self.evidence.batch).table(program.outputs)

        numbers = self.fitter.fit(model, start, rounds=6)
        if self.explains(model(numbers)):
            yield _inferred(f"{key} = {self._described(model, numbers)}")

    def _described(self, model: Model, numbers: Floats) -> str:
        if len(numbers) == 3:
            return str(name_white(self.spec, self.fitter, model, numbers))
        numbers = self.fitter.shortest(model, numbers)
        text = " / ".join(" ".join(f"{x:.10g}" for x in row) for row in numbers.reshape(3, 3))
        for name, step in self.spec.constants.items():
            if len(known := constant_value(self.spec, step.expr)) == 9 and np.allclose(
                known, numbers, rtol=0, atol=1e-6
            ):
                return f"{text}, which is {name}"
        return text
