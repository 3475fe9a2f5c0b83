"""Measure one of the spec's laws on a candidate's own answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.algebra import Value, flatten
from colorconform_reference.batch import Batch, Floats, Indices, Mask
from colorconform_reference.bounds import Errors, distance, other_answers
from colorconform_reference.compiler import Program, graph_of
from colorconform_reference.floats import Values
from colorconform_reference.graph import Node, ordered
from colorconform_reference.laws import Law, by_the_equations
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Operation

from ..candidates.process import CandidateError
from ..judge.evidence import Evidence
from ..judge.precision import UNITS
from ..judge.probes.subject import Subject, unnamed_cases


class LawOutcome(NamedTuple):
    #: For each row, how far the law is from holding; 0 where nothing could be measured.
    departure: Floats
    #: The rows on which that is more than rounding in the candidate's arithmetic could cause.
    departs: Mask
    measured: Mask
    #: Each call of the law's own operation: the rows that it served, and the answers.
    calls: list[tuple[Indices, Evidence]]


@dataclass
class LawTrial:
    law: Law
    #: The law's operation and, if the candidate offers it alike, its inverse.
    subjects: Mapping[str, Subject]

    @property
    def subject(self) -> Subject:
        return self.subjects[self.law.op.name]

    @cached_property
    def _programs(self) -> tuple[Program, Program, list[int]]:
        """By the equations, by the candidate, and the comparisons that its outputs suffice for."""
        spec = self.subject.candidate.spec
        ideal, called = self.law.compile(spec, by_the_equations(spec)), self.law.compile(spec, self._called)
        usable = [
            i for i, each in enumerate(called.outputs) if all(node.op != "nan" for node in ordered([each]))
        ]
        return ideal, called, usable

    @property
    def applies(self) -> bool:
        if self.law.name == "round-trip" and self.law.op.inverse not in self.subjects:
            return False
        varied = {term.text for term in self.law.holds.term.walk() if term.kind == "keyword"}
        return varied.isdisjoint(self.subject.fixed) and bool(self._programs[2])

    def run(self, batch: Batch) -> LawOutcome:
        ideal, called, usable = self._programs
        values, calls = Values(batch), _Calls(batch, self)
        unit = max(UNITS[each.precision.arithmetic] for each in self.subjects.values())
        bound = Errors(values, unit).table(ideal.outputs)[:, usable]
        departure = self._departure(calls.table(tuple(called.outputs[i] for i in usable)))
        # The equations themselves break a law here and there, as sRGB's do between their two thresholds.
        claimed = np.isfinite(bound) & (self._departure(values.table(ideal.outputs)[:, usable]) <= bound)
        if space := self.law.compares:  # such as the hue of a near-grey, which any rounding loses
            claimed &= (
                bound < np.array([space.channels[i].high - space.channels[i].low for i in usable]) / 100
            )
        claimed &= ~calls.skipped[:, None]
        # Nor is it claimed where rounding alone may take the equations to the branch that breaks it.
        if len(rows := np.flatnonzero((claimed & (departure > bound)).any(axis=1))):
            for other in other_answers(ideal, batch.take(rows), unit):
                at = rows[other.rows]
                np.logical_and.at(claimed, at, self._departure(other.expected[:, usable]) <= bound[at])
        departure = np.where(claimed, departure, 0)
        departs = np.asarray((claimed & (departure > bound)).any(axis=1))
        return LawOutcome(departure.max(axis=1), departs, np.asarray(claimed.any(axis=1)), calls.made)

    def _departure(self, residuals: Floats) -> Floats:
        space, usable = self.law.compares, self._programs[2]
        periods = np.array([space.channels[i].period if space else 0 for i in usable])
        gap = distance(residuals, np.zeros_like(residuals), periods)
        return gap if self.law.is_equation else np.where(residuals <= 0, 0, gap)

    def _called(self, op: Operation, colour: Value, given: Mapping[str, Value]) -> Value:
        candidate = self.subject.candidate
        graph, names = graph_of(candidate.spec), candidate.output_names(op)
        changed = tuple((name, tuple(flatten(value))) for name, value in given.items())
        # The spare input marks the call as varying, so that it is never taken for a constant.
        call = graph.make("call", graph.make("input", data=0), *colour, data=(op.name, changed))
        return tuple(
            graph.make("part", call, data=names.index(name)) if name in names else graph.make("nan")
            for name in op.output.names
        )


class _Calls(Values):
    """Evaluates a program whose calls go to the candidate. All rows share one setting."""

    def __init__(self, batch: Batch, trial: LawTrial) -> None:
        super().__init__(batch)
        self.trial = trial
        self.made: list[tuple[Indices, Evidence]] = []
        #: The rows that need a call which the candidate does not take.
        self.skipped = np.zeros(len(batch), bool)

    def step(self, node: Node) -> Any:
        if node.op == "part":
            return self(node.args[0])[:, node.data]
        if node.op != "call":
            return super().step(node)
        name, changed = node.data
        subject, settings = self.trial.subjects[name], dict(self.batch.settings[0])
        for param, nodes in changed:
            numbers = tuple(self.table(nodes)[0].tolist())
            settings[param] = numbers if len(numbers) > 1 else numbers[0]
        op, inputs = subject.op, self.table(node.args[1:])
        for column, channel in zip(inputs.T, op.input.channels, strict=True):
            if channel.period:
                column[np.isnan(column)] = 0  # the hue of a grey, which may be anything
        batch = subject.domain.snapped(Batch.of(op.params, inputs, settings))
        sent = subject.domain.allows(batch) & ~self.skipped
        self.skipped |= ~sent & np.isfinite(inputs).all(axis=1)
        outputs = np.full((len(inputs), len(subject.channels)), np.nan)
        try:
            evidence = subject.ask(unnamed_cases(batch.take(sent)))
        except CandidateError:
            if subject is self.trial.subject:
                raise
            return outputs
        outputs[sent] = evidence.got
        if subject is self.trial.subject:
            real = Sampler(evidence.spec, op, settings).is_real(evidence.batch.inputs)
            self.made.append((np.flatnonzero(sent)[real], evidence.take(real)))
        return outputs
