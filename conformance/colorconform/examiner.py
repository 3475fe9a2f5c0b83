"""Everything that is done to one operation of one candidate: observe, judge, search further, explain."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import compress

from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from .candidates.candidate import Candidate
from .candidates.process import CandidateError, TimedOut
from .compliance import clauses_on, of_numbers, of_strings, unjudged
from .declarations import DENSE
from .diagnosis.excess import digest_of, excess_of
from .diagnosis.findings import broke_down, finding_of, not_offered, operation_result, unchecked
from .diagnosis.undefined import undefined_outputs
from .judge.assessment import Assessment, assess
from .judge.evidence import Evidence
from .judge.probes.advice import undeclared
from .judge.probes.subject import Subject, observe
from .judge.study import NothingToJudge, Study, study
from .properties.density import DenseSearch, dense_search
from .properties.trials import PropertyRun
from .properties.usage import check_usage
from .results.records import Cause, Finding, OperationResult, PropertyResult
from .strings.readings import corpus_of
from .strings.summary import Summary

#: How often surprising answers may join the cases and the search go on.
_MAX_SEARCHES = 3


@dataclass
class Examiner:
    candidate: Candidate
    seed: int
    examples: int
    #: The words that name the candidate in a command.
    against: tuple[str, ...]
    tell: Callable[[str], None] = lambda word: None
    #: The colours in the dense pass, if the user has named a count, and those that a baseline had.
    dense: int | None = None
    dense_before: Mapping[str, int] = field(default_factory=dict)
    _studies: dict[str, Study | Exception] = field(default_factory=dict)

    def examine(self, name: str) -> OperationResult:
        spec, op = self.candidate.spec, self.candidate.spec.operations[name]
        try:
            if reason := self.candidate.lacks(op):
                return without_answers(spec, op, not_offered(reason[0].upper() + reason[1:]))
            return self._of_strings(op) if op.has_grammar else self._result(op)
        except Exception as error:  # whatever goes wrong must cost this one operation, and never the run
            if isinstance(error, ColorconformError) and not isinstance(error, CandidateError):
                raise
            return without_answers(spec, op, _stopped_by(error))

    def _of_strings(self, op: Operation) -> OperationResult:
        spec, read = self.candidate.spec, partial(self.candidate.run, op, {})
        corpus = corpus_of(spec, op.name)
        if self.candidate.output_names(op) != op.output.names:
            raise NothingToJudge(f"{op.name} must give all of {' '.join(op.output.names)}")
        summary = Summary(spec, op, corpus, read(corpus.texts), read, self.against)
        result = summary.result()
        result.standards = {
            each.standard: of_strings(clause, summary, result) for each, clause in clauses_on(op.name)
        }
        return result

    def assessed(self, op: Operation) -> tuple[Assessment, list[PropertyResult], DenseSearch | None]:
        """On its cases, and on whatever the further searches turn up."""
        first = self.study_of(op)
        assessment, properties = self._settled(first)
        assessment, dense = self._densely(first.subject, assessment)
        return assessment, properties, dense

    def study_of(self, op: Operation) -> Study:
        if op.name not in self._studies:
            try:
                self._studies[op.name] = study(observe(self.candidate, op))
            except Exception as error:  # kept, as its inverse asks for it too
                self._studies[op.name] = error
        if isinstance(found := self._studies[op.name], Exception):
            raise found
        return found

    def _result(self, op: Operation) -> OperationResult:
        (assessment, properties, dense), first = self.assessed(op), self.study_of(op)
        subject = first.subject
        self.tell(f"explaining {op.name}")
        result = operation_result(self.candidate.spec, op, finding_of(assessment, self.against, subject))
        result.fixed, result.properties = dict(subject.fixed), properties
        result.undeclared = undeclared(subject, assessment.account.precision)
        result.undefined = undefined_outputs(assessment.comparison)
        hues = assessment.evidence.got[assessment.evidence.ordinary] < -assessment.evidence.periods / 100
        result.signed = list(
            compress(assessment.evidence.names, hues.any(axis=0) & (assessment.evidence.periods > 0))
        )
        result.causes += _notes(subject, result)
        result.asked = digest_of(first.assessment.evidence.cases)
        result.excess = excess_of(first.assessment, first.cases)
        if dense:
            result.dense, result.properties = dense.result.cases, [*properties, dense.result]
            if dense.asked.note:
                result.causes.append(Cause(kind="note", title=dense.asked.note))

        seen, domains = first.assessment.evidence, list[tuple[Assessment, Finding]]([(assessment, result)])
        if not first.cases.core.all():
            try:
                extended = subject.ask(first.cases.take(~first.cases.core))
            except CandidateError as error:
                result.extended = _stopped_by(error)
            else:
                beyond = assess(extended, assessment.account, thorough=False)
                result.extended = finding_of(beyond, self.against, thorough=False)
                seen = Evidence.joined([seen, extended])
                domains.append((beyond, result.extended))
        for standard, clause in clauses_on(op.name):
            result.standards[standard.standard] = of_numbers(standard, clause, domains, self.against)
        if self.candidate.target.hosted and self.candidate.hello.get("language") not in ("tool", "shader"):
            result.usage = list(check_usage(self.candidate, seen))
        return result

    def _settled(self, first: Study) -> tuple[Assessment, list[PropertyResult]]:
        """A surprising answer joins the cases. If a convention then accounts for it, the search goes on."""
        subject, _, assessment = first
        subjects, results = {subject.op.name: subject, **self._inverse(subject)}, list[PropertyResult]()
        for _ in range(_MAX_SEARCHES if self.examples else 0):
            run = PropertyRun(subject, assessment, subjects, self.seed, self.examples)
            run.run()
            results = run.results
            # A fault that the cases show already needs no more witnesses, and its failing ids stay stable.
            if not run.surprises or assessment.verdict == "fail":
                break
            assessment = _again(assessment, run.surprises, subject)
        if assessment.verdict != "fail" and (coarse := assessment.too_coarse):
            raise NothingToJudge(
                f"Rounded to {subject.precision.grid_name}, any constant would pass for {' and '.join(coarse)}"
            )
        return assessment, results

    def dense_count(self, subject: Subject) -> int:
        """As it was named, by whoever has the most say."""
        library = self.candidate.target.library
        counts = (
            self.dense,
            None if self.examples else 0,
            subject.declared.dense,
            library.dense if library else None,
            self.dense_before.get(subject.op.name) or None,
        )
        return next((each for each in counts if each is not None), DENSE)

    def _densely(self, subject: Subject, assessment: Assessment) -> tuple[Assessment, DenseSearch | None]:
        """A candidate that has failed already is spared it."""
        count = self.dense_count(subject)
        if count == 0 or assessment.verdict == "fail":
            return assessment, None
        found = dense_search(subject, assessment, count, self.seed, self.tell)
        if found.surprises:
            assessment = _again(assessment, found.surprises, subject)
        return assessment, found

    def _inverse(self, subject: Subject) -> dict[str, Subject]:
        """The operation that undoes this one, if the candidate offers it under the same parameters."""
        op = self.candidate.spec.operations.get(subject.op.inverse)
        try:
            if not self.examples or op is None or self.candidate.lacks(op):
                return {}
            back = self.study_of(op).subject
        except Exception:  # which is told under the inverse's own name
            return {}
        return {op.name: back} if back.fixed == subject.fixed else {}


def without_answers(spec: Spec, op: Operation, finding: Finding) -> OperationResult:
    result = operation_result(spec, op, finding)
    result.standards = {each.standard: unjudged(result, clause) for each, clause in clauses_on(op.name)}
    return result


def _again(assessment: Assessment, surprises: list[Evidence], subject: Subject) -> Assessment:
    return assess(Evidence.joined([assessment.evidence, *surprises]), assessment.account, subject)


def _stopped_by(error: Exception) -> Finding:
    title, _, detail = str(error).partition("\n")
    if isinstance(error, NothingToJudge):
        return unchecked(Cause(kind="note", title=title))
    if isinstance(error, TimedOut):
        return unchecked(Cause(kind="protocol", title=f"Could not check: {title}", about=detail))
    if isinstance(error, CandidateError):
        return broke_down(Cause(kind="protocol", title=f"The candidate broke down: {title}", about=detail))
    what = f"{type(error).__name__}: {title[:120]}"
    about = "That is no fault of the library. Please report it."
    return unchecked(Cause(kind="note", title=f"colorconform itself failed here, with {what}", about=about))


def _notes(subject: Subject, result: OperationResult) -> Iterator[Cause]:
    for name, white in subject.whites.items():
        if white.is_plausible:
            yield Cause(kind="note", title=f"Its {name} was inferred from its outputs: {white}")
    for claim in subject.declared.variants or ():
        if claim not in (*result.variants, *subject.candidate.spec.adopted) and result.verdict != "fail":
            known = (
                "its outputs do not show"
                if claim in subject.candidate.spec.alterations
                else "the spec does not have"
            )
            yield Cause(kind="note", title=f"It claims the variant {claim[:80]}, which {known}")
