"""A few cases on which changes to the equations can be tried quickly, by redoing only what follows them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from colorconform_reference.algebra import ShapeError, Value, elementwise, flatten
from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.compiler import Conflict, Program
from colorconform_reference.constants import Replacing
from colorconform_reference.floats import Overridden, Values
from colorconform_reference.graph import CONDITIONS, Node, following
from colorconform_reference.mutants import expression_of
from colorconform_spec.errors import SpecError
from colorconform_spec.expression import Term
from colorconform_spec.model import Spec, Step

from ..comparison import HOPELESS, Comparison
from ..evidence import Evidence
from ..hypothesis import Hypothesis
from ..thresholds import CLEARLY
from ..work import Budget

#: What compiling a node costs, and what any trial costs, in evaluations of a node.
_COMPILING, _TRIAL = 5, 40
#: An answer is far off from this share of its range on. So many such are enough to go by.
_FAR, _FEW_FAR = 1e-4, 8


def wrong_and_right(
    comparison: Comparison, hypothesis: Hypothesis, wrong_cases: int, right_cases: int
) -> Evidence:
    """Some cases of each kind, ordinary ones if there are enough, so that a change must respect both."""
    evidence, excess = comparison.evidence, comparison.match(hypothesis).excess.max(axis=1)
    wrong = excess > (CLEARLY if (excess > CLEARLY).any() else 1)
    # Large errors in a few cases would be lost among small ones in all.
    if _FEW_FAR <= (far := far_off(comparison, hypothesis).any(axis=1)).sum() < wrong.sum() / 2:
        wrong = far
    # On a branch's boundary either side may be right, which is not allowed for here.
    clear = np.array([not any(tag.startswith("boundary") for tag in tags) for tags in evidence.cases.tags])
    clear &= (comparison.as_written(hypothesis).ok == (excess <= 1)) | wrong
    chosen = np.zeros(len(evidence), bool)
    for rows, count in ((wrong, wrong_cases), (~wrong, right_cases)):
        pools = (rows & evidence.ordinary & clear, rows & clear, rows)
        enough = (pool for pool in pools if pool.sum() >= count)
        pool = np.flatnonzero(next(enough, pools[1] if pools[1].any() else rows))
        chosen[pool[np.linspace(0, len(pool) - 1, min(count, len(pool))).astype(np.intp)]] = True
    return evidence.take(chosen)


def far_off(comparison: Comparison, hypothesis: Hypothesis) -> Mask:
    """The outputs that no convention and no single precision could have moved so far."""
    match = comparison.match(hypothesis.at(hypothesis.precision.single))
    return np.asarray(match.residual > _FAR * comparison.evidence.spans)


class Subsample:
    def __init__(self, evidence: Evidence, hypothesis: Hypothesis, budget: Budget) -> None:
        self.evidence, self.hypothesis, self.budget = evidence, hypothesis, budget
        self.spec, comparison = hypothesis.spec(evidence.spec), Comparison(evidence)
        self.program, self.values = comparison.equations(hypothesis), comparison.values
        match = comparison.as_written(hypothesis.at(hypothesis.precision.smooth))
        self.usable = match.bounded
        self.scale = np.maximum(np.where(self.usable, match.tolerance, 1), 1e-20 * evidence.spans)
        self.target = comparison.unrounded(hypothesis.precision)
        self.lost = np.isnan(evidence.got).all(axis=1, keepdims=True)
        self.errors = self.errors_of(self.outputs(self.program, self.values))

    @classmethod
    def of(
        cls, comparison: Comparison, hypothesis: Hypothesis, budget: Budget, wrong_cases: int = 60
    ) -> Self:
        return cls(wrong_and_right(comparison, hypothesis, wrong_cases, 40), hypothesis, budget)

    def is_all_but_right(self, errors: Floats) -> bool:
        """Whether no more is left than a convention could account for, and a hundredth of what there was."""
        near = np.log10(np.maximum(10 * _FAR * self.evidence.spans / self.scale, CLEARLY))
        return bool(
            (errors <= np.minimum(near, np.maximum(self.errors - 2, np.log10(CLEARLY)))).mean() > 0.98
        )

    @property
    def batch(self) -> Batch:
        return self.evidence.batch

    def outputs(self, program: Program, values: Values) -> Floats:
        return values.table(tuple(program.outputs[column] for column in self.evidence.columns))

    def gaps(self, outputs: Floats) -> Floats:
        """In tolerances, and with their signs."""
        periods = self.evidence.periods
        with np.errstate(all="ignore"):
            gap = self.target - outputs
            if periods.any():
                gap -= np.where(periods > 0, np.rint(gap / periods) * periods, 0)
            return np.where(self.usable, gap / self.scale, 0)

    def errors_of(self, outputs: Floats) -> Floats:
        """By how many decades each output misses. Having no value accounts for NaN, or for an exception."""
        no_value = ~np.isfinite(outputs)
        agreed = (no_value & ~np.isfinite(self.target)) | (no_value.any(axis=1, keepdims=True) & self.lost)
        size = np.abs(self.gaps(outputs))
        return np.where(agreed, 0, np.log10(np.fmax(np.fmin(size, HOPELESS), 1)))

    def tried(self, rewrites: Mapping[str, Term]) -> Floats | None:
        """The outputs under any rewrites, by compiling afresh; None if they make no sense."""
        spec = self.spec.with_rewrites({key: expression_of(term) for key, term in rewrites.items()})
        compiler, op = (
            Replacing(spec, self.hypothesis.alterations, self.hypothesis.replacements),
            self.evidence.op,
        )
        try:
            if (
                len(rewrites) == 1
                and (key := next(iter(rewrites))) in ("input", "output")
                and key not in self.spec.rewritten
            ):
                return self._at_the_edge(compiler, key, rewrites[key])
            self.budget.spend(_TRIAL + _COMPILING * len(self.program.nodes))
            return self.outputs(compiler.operation(op), Overridden(self.values, self.values.known, {}))
        except (SpecError, Conflict, RecursionError):
            return None

    def _at_the_edge(self, compiler: Replacing, key: str, term: Term) -> Floats:
        """A change to the inputs or the outputs leaves the steps between as they were compiled."""
        old = compiler.inputs(self.batch.inputs.shape[1]) if key == "input" else self.program.outputs
        new = tuple(flatten(compiler.expression(expression_of(term), {"normative": old})))
        table = Overridden(self.values, self.values.known, {}).table(new)
        self.budget.spend(2 * _TRIAL + len(self.program.nodes) * (key == "input"))
        if key == "output":
            return table[:, self.evidence.columns]
        return self.outputs(self.program, Values(replace(self.batch, inputs=table)))

    def unaffected(self, program: Program, values: Values, changed: Iterable[Node]) -> dict[Node, Any]:
        """The values that still stand when some nodes change."""
        after = following(program.nodes, changed)
        return {node: value for node, value in values.known.items() if node not in after}


class Use(NamedTuple):
    """One evaluation of a step: what it could see, and the value of each term in it, by identity."""

    scope: Mapping[str, Value]
    params: Mapping[str, Value]
    terms: dict[int, Value]
    value: Value


class _Marking(Replacing):
    """Marks each use of one step with nodes of its own, so that only those uses can be changed."""

    def __init__(self, spec: Spec, hypothesis: Hypothesis, key: str) -> None:
        super().__init__(spec, hypothesis.alterations, hypothesis.replacements)
        self.key, self.uses = key, list[Use]()
        self._terms: dict[int, Value] = {}

    def _term(self, term: Term, scope: Mapping[str, Value]) -> Value:
        value = self._terms[id(term)] = super()._term(term, scope)
        return value

    def _written(self, key: str, step: Step, scope: Mapping[str, Value]) -> Value:
        if key != self.key:
            return super()._written(key, step, scope)
        self._terms = {}
        value = super()._written(key, step, scope)
        if (
            not isinstance(value, dict)
            and not step.start
            and not any(each.op in CONDITIONS for each in flatten(value))
        ):
            value = elementwise(
                lambda node: self.graph.make("constant", node, data=(key, len(self.uses))), value
            )
        self.uses.append(Use(dict(scope), self._params, self._terms, value))
        self._terms = {}
        return value

    def again(self, use: Use, term: Term) -> Value:
        """Another expression for the step, in one use of it. A call of the step within it is not marked."""
        key, self.key, self._key = self.key, "", self.key
        self._params, self._work, self._nesting = use.params, 0, 0
        try:
            return self.expression(expression_of(term), use.scope)
        finally:
            self.key = key

    @property
    def work(self) -> int:
        return self._work


class MarkedStep:
    """One step of the equations, ready to be given other expressions."""

    def __init__(self, sample: Subsample, key: str) -> None:
        self.sample, self.key = sample, key
        self._compiler = _Marking(sample.spec, sample.hypothesis, key)
        self.program = self._compiler.operation(sample.evidence.op)
        self.term, self.uses = (
            self._compiler.expression_for(key, sample.spec.steps[key]).term,
            list(self._compiler.uses),
        )
        self.values = Overridden(sample.values, sample.values.known, {})
        sample.outputs(self.program, self.values)
        sample.budget.spend(_COMPILING * len(self.program.nodes))

    @cached_property
    def _marks(self) -> list[list[Node]] | None:
        if any(isinstance(use.value, dict) for use in self.uses):
            return None
        marks = [list(flatten(use.value)) for use in self.uses]
        return marks if all(node.op == "constant" for each in marks for node in each) else None

    @cached_property
    def _kept(self) -> dict[Node, Any]:
        return self.sample.unaffected(
            self.program, self.values, (node for each in self._marks or () for node in each)
        )

    def tried(self, term: Term) -> Floats | None:
        """The outputs if the step had this expression; None if it makes no sense there."""
        if self._marks is None:
            return self.sample.tried({self.key: term})
        stand_ins: dict[Node, Node] = {}
        try:
            for use, marks in zip(self.uses, self._marks, strict=True):
                new = list(flatten(self._compiler.again(use, term)))
                self.sample.budget.spend(2 * self._compiler.work)
                if len(new) != len(marks) or any(
                    a.op in CONDITIONS or a.unknowns - b.unknowns for a, b in zip(new, marks, strict=True)
                ):
                    return None
                stand_ins |= zip(marks, new, strict=True)
            values = Overridden(self.values, self._kept, stand_ins)
            outputs = self.sample.outputs(self.program, values)
        except (SpecError, ShapeError, Conflict, RecursionError):
            return None
        self.sample.budget.spend(_TRIAL + len(values.known) - len(self._kept))
        return outputs
