"""Everything that is done to one operation of one candidate."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import msgspec
import numpy as np

from colorconform_reference.cases import Cases
from colorconform_spec.model import Operation, Spec

from .candidates.candidate import Candidate
from .candidates.process import CandidateError
from .judging.evidence import Evidence, Names
from .judging.search import Explanation, explain
from .judging.verdicts import judge, verdict_of
from .observing import Conditions, cases_for, conditions_of, observe
from .properties.usage import check_usage
from .results import Cause, Finding, OperationResult, PropertyResult


class _FirstLook(NamedTuple):
    conditions: Conditions
    cases: Cases
    core: Evidence
    explanation: Explanation

    @property
    def answered(self) -> bool:
        return bool(np.isfinite(self.core.got).any())


def operation_result(spec: Spec, op: Operation, finding: Finding) -> OperationResult:
    return OperationResult(
        **msgspec.structs.asdict(finding), title=op.title, model=op.model, caveat=spec.models[op.model].caveat
    )


def _broke_down(error: CandidateError) -> Finding:
    title, _, detail = str(error).partition("\n")
    cause = Cause(kind="protocol", title=f"The candidate broke down: {title}", about=detail)
    return Finding(verdict="fail", variants=[], mistakes=[], causes=[cause])


def _lacking(evidence: Evidence) -> Finding:
    gave = min(evidence.raised.values(), default="NaN")
    note = Cause(kind="note", title=f"This older release seems not to offer it: every call gave {gave}")
    return Finding(verdict="unsupported", variants=[], mistakes=[], causes=[note])


@dataclass
class Examiner:
    candidate: Candidate
    seed: int
    examples: int
    #: The words that name the candidate in a command.
    against: tuple[str, ...]
    _looks: dict[str, _FirstLook | CandidateError] = field(default_factory=dict)

    def examine(self, name: str) -> OperationResult:
        candidate, spec = self.candidate, self.candidate.spec
        op, look = spec.operations[name], self._first_look(name)
        if isinstance(look, CandidateError):
            return operation_result(spec, op, _broke_down(look))
        if candidate.predates_its_adapter and not look.answered:
            return operation_result(spec, op, _lacking(look.core))
        try:
            core, explanation, properties = self._with_properties(op, look)
        except CandidateError as error:
            return operation_result(spec, op, _broke_down(error))
        result = operation_result(spec, op, judge(core, explanation, self.against))
        result.fixed, result.properties = dict(look.conditions.fixed), properties
        result.causes += self._remarks(op, look.conditions, result)

        seen = look.core
        if not look.cases.core.all():
            try:
                extended = observe(candidate, op, look.cases.take(~look.cases.core))
            except CandidateError as error:
                result.extended = _broke_down(error)
            else:
                beyond = explain(extended, explanation.alterations, patience=4)
                result.extended = judge(extended, beyond, self.against, thorough=False)
                seen = Evidence.joined([seen, extended])
        if candidate.target.hosted:
            result.usage = list(check_usage(candidate, seen))
        return result

    def _first_look(self, name: str) -> _FirstLook | CandidateError:
        if name not in self._looks:
            candidate, op = self.candidate, self.candidate.spec.operations[name]
            try:
                conditions = conditions_of(candidate, op)
                cases = cases_for(candidate, op, conditions.fixed)
                core = observe(candidate, op, cases.take(cases.core))
                self._looks[name] = _FirstLook(conditions, cases, core, explain(core, self._claims(op)))
            except CandidateError as error:
                self._looks[name] = error
        return self._looks[name]

    def _claims(self, op: Operation) -> Names:
        return tuple(self.candidate.declared[op.name].variants or ())

    def _with_properties(
        self, op: Operation, look: _FirstLook
    ) -> tuple[Evidence, Explanation, list[PropertyResult]]:
        """A counterexample joins the cases. If a convention then accounts for it, it is none, and the search goes on."""
        core, explanation, others = look.core, look.explanation, {}
        if not self.examples:
            return core, explanation, []
        from .properties.checking import PropertyRun  # Hypothesis is slow to import

        if op.inverse in self.candidate.declared:
            back = self._first_look(op.inverse)
            if (
                isinstance(back, _FirstLook)
                and back.conditions.fixed == look.conditions.fixed
                and back.answered
            ):
                others[op.inverse] = back.explanation
        while True:
            run = PropertyRun(
                self.candidate, look.core, {**others, op.name: explanation}, self.seed, self.examples
            )
            run.run()
            # A fault that the golden cases show already needs no more witnesses, and its failing ids stay stable.
            if not run.witnesses or verdict_of(core, explanation) == "fail":
                return core, explanation, run.results
            core = Evidence.joined([core, *run.witnesses])
            explanation = explain(core, explanation.alterations)
            if verdict_of(core, explanation) == "fail":
                return core, explanation, run.results

    def _remarks(self, op: Operation, conditions: Conditions, result: OperationResult) -> Iterator[Cause]:
        for name, white in conditions.inferred.items():
            yield Cause(kind="note", title=f"Its {name} was inferred from its outputs: {white}")
        for claim in self._claims(op):
            if claim not in result.variants and result.verdict != "fail":
                known = (
                    "its outputs do not show"
                    if claim in self.candidate.spec.alterations
                    else "the spec does not have"
                )
                yield Cause(kind="note", title=f"It claims the variant {claim[:80]}, which {known}")
