"""A few cases on which changes to the equations can be tried quickly, by redoing only what follows them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.algebra import ShapeError, Value, elementwise, flatten
from colorconform_reference.batch import Batch, Floats
from colorconform_reference.bounds import ANY_NUMBER
from colorconform_reference.compiler import Conflict, Program
from colorconform_reference.constants import Replacing
from colorconform_reference.floats import Values
from colorconform_reference.graph import CONDITIONS, Node, following
from colorconform_reference.mutants import expression_of
from colorconform_spec.errors import SpecError
from colorconform_spec.expression import Term
from colorconform_spec.model import Spec, Step

from ..judging.comparing import Comparison
from ..judging.evidence import Evidence
from ..judging.precision import Precision
from ..judging.reading import Reading
from ..judging.thresholds import HOPELESS
from ..judging.work import Budget

#: What compiling a node costs, and what any trial costs, in evaluations of a node.
_COMPILING, _TRIAL = 5, 40


class Redone(Values):
    """Values with some nodes given, or made to stand for others."""

    def __init__(self, base: Values, kept: Mapping[Node, Any], stand_ins: Mapping[Node, Node]) -> None:
        self.__dict__.update(base.__dict__, known=dict(kept))
        self.stand_ins = stand_ins

    def compute(self, node: Node) -> Any:
        return self(self.stand_ins[node]) if node in self.stand_ins else self.step(node)


class Bench:
    def __init__(self, evidence: Evidence, reading: Reading, precision: Precision, budget: Budget) -> None:
        self.evidence, self.reading, self.budget, self.spec = evidence, reading, budget, evidence.spec
        comparison = Comparison(evidence)
        self.program, self.values = comparison.program(reading), comparison.values
        tolerance = comparison.as_written(reading, precision).tolerance
        self.usable = tolerance < ANY_NUMBER
        self.scale = np.maximum(np.where(self.usable, tolerance, 1), 1e-20 * evidence.spans)
        self.target = precision.unrounded(evidence.got, comparison.steps(precision))
        self.lost = np.isnan(evidence.got).all(axis=1, keepdims=True)
        self.errors = self.errors_of(self.outputs(self.program, self.values))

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
        compiler, op = Replacing(spec, self.reading.alterations, self.reading.replacements), self.evidence.op
        try:
            if (
                len(rewrites) == 1
                and (key := next(iter(rewrites))) in ("input", "output")
                and key not in self.spec.rewritten
            ):
                return self._at_the_edge(compiler, key, rewrites[key])
            self.budget.spend(_TRIAL + _COMPILING * len(self.program.nodes))
            return self.outputs(compiler.operation(op), Redone(self.values, self.values.known, {}))
        except (SpecError, Conflict, RecursionError):
            return None

    def _at_the_edge(self, compiler: Replacing, key: str, term: Term) -> Floats:
        """A change to the inputs or the outputs leaves the steps between as they were compiled."""
        old = compiler.inputs(self.batch.inputs.shape[1]) if key == "input" else self.program.outputs
        new = tuple(flatten(compiler.expression(expression_of(term), {"normative": old})))
        table = Redone(self.values, self.values.known, {}).table(new)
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


class _Tapping(Replacing):
    """Marks each use of one step with nodes of its own, so that only those uses can be changed."""

    def __init__(self, spec: Spec, reading: Reading, key: str) -> None:
        super().__init__(spec, reading.alterations, reading.replacements)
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


class Tap:
    """One step on the bench."""

    def __init__(self, bench: Bench, key: str) -> None:
        self.bench, self.key = bench, key
        self._compiler = _Tapping(bench.spec, bench.reading, key)
        self.program = self._compiler.operation(bench.evidence.op)
        self.term, self.uses = (
            self._compiler.expression_for(key, bench.spec.steps[key]).term,
            list(self._compiler.uses),
        )
        self.values = Redone(bench.values, bench.values.known, {})
        bench.outputs(self.program, self.values)
        bench.budget.spend(_COMPILING * len(self.program.nodes))

    @cached_property
    def _taps(self) -> list[list[Node]] | None:
        if any(isinstance(use.value, dict) for use in self.uses):
            return None
        taps = [list(flatten(use.value)) for use in self.uses]
        return taps if all(node.op == "constant" for each in taps for node in each) else None

    @cached_property
    def _kept(self) -> dict[Node, Any]:
        return self.bench.unaffected(
            self.program, self.values, (node for each in self._taps or () for node in each)
        )

    def tried(self, term: Term) -> Floats | None:
        """The outputs if the step had this expression; None if it makes no sense there."""
        if self._taps is None:
            return self.bench.tried({self.key: term})
        stand_ins: dict[Node, Node] = {}
        try:
            for use, taps in zip(self.uses, self._taps, strict=True):
                new = list(flatten(self._compiler.again(use, term)))
                self.bench.budget.spend(2 * self._compiler.work)
                if len(new) != len(taps) or any(
                    a.op in CONDITIONS or a.unknowns - b.unknowns for a, b in zip(new, taps, strict=True)
                ):
                    return None
                stand_ins |= zip(taps, new, strict=True)
            values = Redone(self.values, self._kept, stand_ins)
            outputs = self.bench.outputs(self.program, values)
        except (SpecError, ShapeError, Conflict, RecursionError):
            return None
        self.bench.budget.spend(_TRIAL + len(values.known) - len(self._kept))
        return outputs
