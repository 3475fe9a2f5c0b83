"""Try one property on a candidate, over a batch of inputs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.algebra import Value, flatten
from colorconform_reference.batch import Batch, Floats, Indices, Mask
from colorconform_reference.bounds import BINARY32, BINARY64, Errors, distance
from colorconform_reference.compiler import Program, graph_of
from colorconform_reference.floats import Values
from colorconform_reference.graph import Node, ordered
from colorconform_reference.laws import Law, by_the_equations
from colorconform_reference.sampling import Sampler, shortened
from colorconform_spec.model import Operation

from ..candidates.candidate import Candidate, fixed_settings, unknown_whites
from ..candidates.process import CandidateError
from ..judging.evidence import RANGE_SHARE, Evidence
from ..judging.search import Explanation
from ..observing import observe, rounding_of, unnamed_cases


class Outcome(NamedTuple):
    #: For each row, the error over its tolerance.
    excess: Floats
    #: The rows that break the property through this operation's own answers, and those answers.
    broken: Mask
    witnesses: list[Evidence]
    residuals: Floats


@dataclass
class Trial:
    """A property's tolerance is the error bound of all its calls, each under its own variants."""

    law: Law
    candidate: Candidate
    explanations: Mapping[str, Explanation]

    @cached_property
    def _programs(self) -> tuple[Program, Program, list[int]]:
        """By the equations, by the candidate, and the comparisons that its outputs suffice for."""
        spec = self.candidate.spec
        modelled, called = self.law.compile(spec, self._modelled), self.law.compile(spec, self._called)
        usable = [
            i
            for i, output in enumerate(called.outputs)
            if all(node.op != "nan" for node in ordered([output]))
        ]
        return modelled, called, usable

    @property
    def applies(self) -> bool:
        declared = self.candidate.declared[self.law.op.name]
        held = {*fixed_settings(self.law.op, declared), *unknown_whites(self.law.op, declared)}
        varied = {term.text for term in self.law.holds.term.walk() if term.kind == "keyword"}
        return not held & varied and bool(self._programs[2])

    def run(self, batch: Batch) -> Outcome:
        modelled, called, usable = self._programs
        fine = all(each.limit in ("binary64", "rounding") for each in self.explanations.values())
        values, calls = Values(batch), _Calls(batch, self.candidate, self.law.op)
        expected = values.table(modelled.outputs)[:, usable]
        tolerance = Errors(values, BINARY64 if fine else BINARY32).table(modelled.outputs)[:, usable]
        got = calls.table(tuple(called.outputs[i] for i in usable))
        space = self.law.compares
        gap = distance(got, expected, np.array([space.channels[i].period if space else 0 for i in usable]))
        if not self.law.is_equation:
            gap[got <= np.maximum(expected, 0)] = 0
        with np.errstate(all="ignore"):
            excess = np.where((gap == 0) | np.isinf(tolerance), 0, np.fmin(gap / tolerance, 1e17)).max(axis=1)

        # A close branch, or a fault of the inverse, can also break a property. Neither counts here.
        own, broken, witnesses = self.explanations[self.law.op.name], np.zeros(len(batch), bool), []
        for rows, evidence in calls.made:
            if (suspects := excess[rows] > 1).any():
                evidence, rows = evidence.take(suspects), rows[suspects]
                wrong = ~evidence.match(own.without_mistakes(evidence.spec), own.limit).ok
                wrong &= Sampler(evidence.spec, evidence.op, evidence.batch.settings[0]).is_core(
                    evidence.batch.inputs
                )
                broken[rows[wrong]] = True
                witnesses += [evidence.take(wrong)] if wrong.any() else []
        return Outcome(np.where((excess <= 1) | broken, excess, 0), broken, witnesses, got)

    def _modelled(self, op: Operation, colour: Value, given: Mapping[str, Value]) -> Value:
        spec, explanation = self.candidate.spec, self.explanations[op.name]
        outputs = by_the_equations(spec, explanation.without_mistakes(spec))(op, colour, given)
        if explanation.limit == "binary64":
            return outputs
        graph, rounding = graph_of(spec), rounding_of(self.candidate, op)
        slack = dict(
            zip(self.candidate.output_names(op), [] if rounding is None else rounding.tolist(), strict=False)
        )
        share = RANGE_SHARE if explanation.limit == "range" else 0
        amounts = (
            repr(share * (each.high - each.low) + slack.get(each.name, 0)) for each in op.output.channels
        )
        return tuple(
            graph.make("blur", node, graph.number(amount))
            for node, amount in zip(outputs, amounts, strict=True)
        )

    def _called(self, op: Operation, colour: Value, given: Mapping[str, Value]) -> Value:
        graph, names = graph_of(self.candidate.spec), self.candidate.output_names(op)
        changed = tuple((name, tuple(flatten(value))) for name, value in given.items())
        # The spare input marks the call as varying, so that it is never taken for a constant.
        call = graph.make("call", graph.make("input", data=0), *colour, data=(op.name, changed))
        return tuple(
            graph.make("part", call, data=names.index(name)) if name in names else graph.make("nan")
            for name in op.output.names
        )


class _Calls(Values):
    """Evaluates a program whose calls go to the candidate. All rows share one setting."""

    def __init__(self, batch: Batch, candidate: Candidate, own: Operation) -> None:
        super().__init__(batch)
        self.candidate, self.own = candidate, own
        self.made: list[tuple[Indices, Evidence]] = []

    def step(self, node: Node) -> Any:
        if node.op == "part":
            return self(node.args[0])[:, node.data]
        if node.op != "call":
            return super().step(node)
        spec, (name, changed) = self.candidate.spec, node.data
        op, settings = spec.operations[name], dict(self.batch.settings[0])
        for param, nodes in changed:
            numbers = tuple(self.table(nodes)[0].tolist())
            settings[param] = numbers if len(numbers) > 1 else numbers[0]
        inputs = self.table(node.args[1:])
        for column, channel in zip(inputs.T, op.input.channels, strict=True):
            if channel.period:
                column[np.isnan(column)] = 0  # the hue of a grey, which may be anything
        sent = np.isfinite(inputs).all(axis=1)
        if self.candidate.declared[name].gamut:
            sent &= Sampler(spec, op, settings).in_srgb(inputs)
        outputs = np.full((len(inputs), len(self.candidate.output_names(op))), np.nan)
        try:
            evidence = observe(self.candidate, op, unnamed_cases(Batch.of(op.params, inputs[sent], settings)))
        except CandidateError:
            if op is self.own:
                raise
            return outputs
        outputs[sent] = evidence.got
        if op is self.own:
            self.made.append((np.flatnonzero(sent), evidence))
        return outputs


def shrink(trial: Trial, batch: Batch, allowed: Callable[[Floats], Mask]) -> Batch:
    """From one breaking row, the shortest to write that still breaks the property."""
    for _ in range(12):
        row = batch.inputs[0]
        options = np.array(sorted({*_simpler(row)}, key=lambda each: (_length(each), each))).reshape(
            -1, len(row)
        )
        options = options[[_length(each) < _length(row) for each in options]] if len(options) else options
        options = options[allowed(options)] if len(options) else options
        if (
            not len(options)
            or not (broken := trial.run(Batch.of(batch.params, options, batch.settings[0])).broken).any()
        ):
            break
        batch = replace(batch, inputs=options[broken][:1])
    return batch


def _simpler(row: Floats) -> Iterator[tuple[float, ...]]:
    for digits in (0, 1, 2, 3, 4, 6, 9, 12):
        rounded = shortened(row, digits) if digits else np.zeros_like(row)
        yield tuple(rounded.tolist())
        for place in np.flatnonzero(rounded != row)[:20]:
            yield tuple(np.where(np.arange(len(row)) == place, rounded, row).tolist())


def _length(row: Iterable[float]) -> int:
    return sum(len(repr(float(x))) + bool(x) for x in row)
