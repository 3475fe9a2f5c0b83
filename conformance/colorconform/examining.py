"""Everything that is done to one operation of one candidate: observe, identify, classify, explain."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from colorconform_reference.cases import Cases, joined
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec.model import Operation

from .candidates.candidate import Candidate
from .candidates.process import CandidateError, TimedOut
from .declarations import DENSE
from .explaining.excess import excess_of, fingerprint
from .explaining.undefined import undefined_outputs
from .findings import finding_of, not_judged, operation_result, verdict_of
from .judging.classifying import Assessment, assess, too_coarse
from .judging.evidence import Evidence
from .judging.reading import Reading
from .judging.rounding import with_clips
from .judging.thresholds import FULL_IMPACT, MIN_CASES
from .observing.advice import undeclared
from .observing.edges import edge_cases
from .observing.ranges import narrowed
from .observing.subject import Subject, looked_at_closely, observe
from .properties.checking import PropertyRun
from .properties.density import DenseSearch, dense_search
from .properties.usage import check_usage
from .results import Cause, Finding, OperationResult, PropertyResult, Verdict

#: How often surprising answers may join the cases and the search go on.
_MAX_SEARCHES = 3


class NothingToJudge(Exception):
    """What the candidate has declared leaves no way to tell right from wrong."""


class Study(NamedTuple):
    subject: Subject
    #: Of both domains.
    cases: Cases
    assessment: Assessment


def study(subject: Subject) -> Study:
    """Put the core cases to a candidate, within whatever range it proves to have."""
    spec, op, cases = subject.candidate.spec, subject.op, subject.cases()
    if (count := int(cases.core.sum())) < MIN_CASES:
        raise NothingToJudge(f"Its declarations leave only {count} of the cases")
    core = subject.ask(joined([cases.take(cases.core), *edge_cases(subject, cases)]))
    claimed = Reading(tuple(subject.declared.variants or ()))
    assessment = assess(core, claimed)
    if assessment.identity.complete:
        return Study(subject, cases, assessment)
    if assessment.judgement.verdict == "fail":
        excess = assessment.comparison.match(assessment.judgement.due, subject.precision).excess.max(axis=1)
        if (closer := looked_at_closely(subject, core, excess)).domain != subject.domain:
            return study(closer)

    precision = subject.precision
    if op.output.to_lab and not op.output.is_gamut:  # a gamut's clipping is in the catalogue
        in_srgb = by_setting(spec, op, core.batch, Sampler.in_srgb)
        due = assessment.comparison.predicted(assessment.identity.reading)
        precision = with_clips(precision, core.got, due, subject.channels, in_srgb)
    limited = replace(
        subject, domain=narrowed(subject, core, assessment.judgement.failing), precision=precision
    )
    within = replace(core.take(limited.domain.allows(core.batch)), precision=precision)
    clipped = assessment.comparison.misses(
        assessment.identity.reading, replace(assessment.identity.precision, clips=precision.clips)
    )
    if len(within) == len(core) and clipped >= assessment.comparison.misses(*assessment.identity[:2]):
        return Study(subject, cases, assessment)
    return Study(
        limited, cases.take(limited.domain.allows(cases.batch)), assess(within, assessment.identity.reading)
    )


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
    _studies: dict[str, Study | CandidateError | NothingToJudge] = field(default_factory=dict)

    def examine(self, name: str) -> OperationResult:
        spec, op = self.candidate.spec, self.candidate.spec.operations[name]
        try:
            if reason := self.candidate.lacks(op):
                return operation_result(spec, op, not_judged("unsupported", reason[0].upper() + reason[1:]))
            return self._result(op, self.study_of(op))
        except (CandidateError, NothingToJudge) as error:
            return operation_result(spec, op, _broke_down(error))

    def verdict(self, name: str) -> Verdict:
        """As `examine` gives it, without the cost of saying why."""
        try:
            first = self.study_of(self.candidate.spec.operations[name])
            return verdict_of(self._densely(first.subject, self._settled(first)[0])[0], first.subject)
        except (CandidateError, NothingToJudge) as error:
            return _broke_down(error).verdict

    def study_of(self, op: Operation) -> Study:
        if op.name not in self._studies:
            try:
                self._studies[op.name] = study(observe(self.candidate, op))
            except (CandidateError, NothingToJudge) as error:
                self._studies[op.name] = error
        if isinstance(found := self._studies[op.name], Exception):
            raise found
        return found

    def _result(self, op: Operation, first: Study) -> OperationResult:
        subject, (assessment, properties) = first.subject, self._settled(first)
        assessment, dense = self._densely(subject, assessment)
        result = operation_result(self.candidate.spec, op, self.explained(assessment, subject))
        result.fixed, result.properties = dict(subject.fixed), properties
        result.undeclared = undeclared(subject, assessment.identity.precision)
        result.undefined = undefined_outputs(assessment.comparison)
        result.causes += _notes(subject, result)
        result.asked = fingerprint(first.assessment.evidence.cases)
        result.excess = excess_of(first.assessment, first.cases)
        if dense:
            result.dense, result.properties = dense.result.cases, [*properties, dense.result]
            result.causes += [Cause(kind="note", title=dense.asked.note)] * bool(dense.asked.note)
            result.undeclared |= {"dense": dense.asked.to_declare} if dense.asked.to_declare else {}

        seen = first.assessment.evidence
        if not first.cases.core.all():
            try:
                extended = subject.ask(first.cases.take(~first.cases.core))
            except CandidateError as error:
                result.extended = _broke_down(error)
            else:
                beyond = assess(extended, assessment.identity.reading, thorough=False)
                result.extended = finding_of(beyond, self.against, thorough=False)
                seen = Evidence.joined([seen, extended])
        if self.candidate.target.hosted and self.candidate.hello.get("language") != "tool":
            result.usage = list(check_usage(self.candidate, seen))
        return result

    def explained(self, assessment: Assessment, subject: Subject) -> Finding:
        """The verdict is settled, and must not be lost to an accident of the search for its cause."""
        try:
            return finding_of(
                assessment, self.against, subject, True, lambda: self.tell(f"diagnosing {subject.op.name}")
            )
        except (ArithmeticError, LookupError, RecursionError, ValueError) as error:
            finding = finding_of(assessment, self.against, subject, thorough=False)
            finding.causes.append(
                Cause(kind="note", title=f"Diagnosis stopped on a defect of colorconform: {error!r}")
            )
            return finding

    def _settled(self, first: Study) -> tuple[Assessment, list[PropertyResult]]:
        """A surprising answer joins the cases. If a convention then accounts for it, the search goes on."""
        subject, _, assessment = first
        subjects, results = {subject.op.name: subject, **self._inverse(subject)}, list[PropertyResult]()
        for _ in range(_MAX_SEARCHES if self.examples else 0):
            run = PropertyRun(subject, assessment, subjects, self.seed, self.examples)
            run.run()
            results = run.results
            # A fault that the cases show already needs no more witnesses, and its failing ids stay stable.
            if not run.surprises or assessment.judgement.verdict == "fail":
                break
            assessment = assess(
                Evidence.joined([assessment.evidence, *run.surprises]), assessment.identity.reading
            )
        if assessment.judgement.verdict != "fail" and (coarse := too_coarse(assessment.comparison)):
            raise NothingToJudge(
                f"Rounded to {subject.precision.rounding}, any constant would pass for {' and '.join(coarse)}"
            )
        return assessment, results

    def dense_count(self, subject: Subject) -> int | None:
        """As it was named, by whoever has the most say; None if by nobody."""
        library = self.candidate.target.library
        counts = (
            self.dense,
            None if self.examples else 0,
            subject.declared.dense,
            library.dense if library else None,
            self.dense_before.get(subject.op.name) or None,
        )
        return next((each for each in counts if each is not None), None)

    def _densely(self, subject: Subject, assessment: Assessment) -> tuple[Assessment, DenseSearch | None]:
        """A candidate that has failed already is spared it."""
        count = self.dense_count(subject)
        if count == 0 or assessment.judgement.verdict == "fail":
            return assessment, None
        found = dense_search(subject, assessment, count or DENSE, count is not None, self.seed)
        if found.surprises:
            assessment = assess(
                Evidence.joined([assessment.evidence, *found.surprises]), assessment.identity.reading
            )
        return assessment, found

    def _inverse(self, subject: Subject) -> dict[str, Subject]:
        """The operation that undoes this one, if the candidate offers it under the same parameters."""
        op = self.candidate.spec.operations.get(subject.op.inverse)
        try:
            if not self.examples or op is None or self.candidate.lacks(op):
                return {}
            back = self.study_of(op).subject
        except (CandidateError, NothingToJudge):
            return {}
        return {op.name: back} if back.fixed == subject.fixed else {}


def _broke_down(error: CandidateError | NothingToJudge) -> Finding:
    title, _, detail = str(error).partition("\n")
    if isinstance(error, NothingToJudge):
        return not_judged("unchecked", title)
    if isinstance(error, TimedOut):
        cause = Cause(kind="protocol", title=f"Could not check: {title}", about=detail)
        return Finding(verdict="unchecked", variants=[], mistakes=[], causes=[cause])
    cause = Cause(kind="protocol", title=f"The candidate broke down: {title}", about=detail)
    return Finding(verdict="fail", variants=[], mistakes=[], causes=[cause], impact=FULL_IMPACT)


def _notes(subject: Subject, result: OperationResult) -> Iterator[Cause]:
    for name, white in subject.whites.items():
        if white.is_plausible:
            yield Cause(kind="note", title=f"Its {name} was inferred from its outputs: {white}")
    for claim in subject.declared.variants or ():
        if claim not in result.variants and result.verdict != "fail":
            known = (
                "its outputs do not show"
                if claim in subject.candidate.spec.alterations
                else "the spec does not have"
            )
            yield Cause(kind="note", title=f"It claims the variant {claim[:80]}, which {known}")
