"""Put an assessment and its explanation into the record that is saved and shown."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import msgspec
import numpy as np

from colorconform_reference.golden import fingerprint
from colorconform_spec.model import Operation, Spec

from ..judge.assessment import Assessment
from ..judge.probes.advice import narrowings
from ..judge.probes.subject import Subject
from ..judge.requirements import unmet
from ..judge.severity import harm_of
from ..judge.thresholds import FULL_IMPACT
from ..judge.verdict import Facts, decide
from ..results.records import LONG_BATCH, Cause, Finding, OperationResult
from .causes import Causes, effect
from .sizes import deviation, plot_points, short
from .witnesses import Examples

_SHOWN = 3
#: An adapter is a short file. A longer one is a program, and is not searched for the line to change.
_ADAPTER_BYTES = 1_000_000


def operation_result(spec: Spec, op: Operation, finding: Finding) -> OperationResult:
    golden = "" if finding.verdict == "unsupported" else fingerprint(spec, op.name)
    caveat = spec.models[op.model].caveat
    return OperationResult(
        **msgspec.structs.asdict(finding), title=op.title, model=op.model, caveat=caveat, golden=golden
    )


def not_offered(reason: str) -> Finding:
    return Finding(verdict="unsupported", variants=[], mistakes=[], causes=[Cause(kind="note", title=reason)])


def unchecked(cause: Cause) -> Finding:
    return Finding(verdict="unchecked", variants=[], mistakes=[], causes=[cause])


def broke_down(cause: Cause) -> Finding:
    """A candidate that crashes takes every answer of the request with it."""
    verdict = decide(Facts(wrong_answers=True))
    finding = Finding(verdict=verdict, variants=[], mistakes=[], causes=[cause], impact=FULL_IMPACT)
    finding.severity, finding.affected, finding.largest = "major", 1.0, FULL_IMPACT
    return finding


@np.errstate(all="ignore")
def finding_of(
    assessment: Assessment, against: Sequence[str] = (), subject: Subject | None = None, thorough: bool = True
) -> Finding:
    """`against` names the candidate in commands. Unless `thorough`, nothing is located or plotted."""
    comparison, evidence, account = assessment.comparison, assessment.evidence, assessment.account
    spec, conventions = evidence.spec, account.conventions(evidence.spec)
    finding = Finding(
        verdict=assessment.verdict,
        variants=[],
        mistakes=[],
        cases=len(evidence),
        impact=short(assessment.impact),
        error=deviation(evidence, comparison.match(conventions)),
        within=evidence.within,
    )
    if finding.verdict == "exact":
        return finding

    if (
        sole := _slip(assessment, subject)
        or _unmet_requirement(assessment)
        or _only_in_long_batches(assessment)
    ):
        finding.causes = [sole]
    else:
        finding.causes = list(Causes(assessment, against, thorough))
        finding.variants = list(conventions.alterations)
        finding.mistakes = [part for part in assessment.prosecution.convicted if isinstance(part, str)]
        kept = assessment.due.constants
        finding.constants = {fitted.name: list(fitted.values) for fitted in kept}
        finding.spreads = {fitted.name: fitted.spread for fitted in kept if fitted.spread}
        finding.distance = effect(comparison, conventions) if conventions.parts else None
    finding.causes += [
        Cause(kind="precision", title=title, about="It was judged tightly on what it takes.")
        for title in (narrowings(subject) if subject else ())
    ]
    if assessment.is_complete and not account.precision.is_exact:
        finding.limit = account.precision.name
    elif assessment.is_complete and account.of_standing(spec, "approximation"):
        finding.limit = "the binary64 bound of its shortcut"
    if finding.verdict == "fail":
        _add_failures(finding, assessment, against, subject)
    if thorough:
        finding.points = plot_points(evidence, comparison.match(), assessment.failing)
    return finding


def _add_failures(
    finding: Finding, assessment: Assessment, against: Sequence[str], subject: Subject | None
) -> None:
    evidence, failing = assessment.evidence, assessment.failing
    due = assessment.due if evidence.within is None else assessment.due.conventions(evidence.spec)
    examples = Examples(assessment.comparison, due, against)
    shown = [*islice(examples.largest(failing), 1), *islice(examples.shortest(failing), _SHOWN)]
    if not shown and evidence.within is None:
        finding.verdict = "unchecked"
        title = "It seems off in binary64, but the high-precision reference confirms none of those cases"
        finding.causes = [Cause(kind="note", title=title)]
        return
    harm = harm_of(assessment, subject)
    finding.severity, finding.affected, finding.largest = (
        harm.severity,
        short(harm.affected),
        short(harm.largest),
    )
    finding.failing = list(dict.fromkeys(evidence.cases.ids[row] for row in np.flatnonzero(failing)))
    finding.failures = list({failure.case: failure for failure in shown}.values())[:_SHOWN]
    if evidence.within is not None and harm.largest > evidence.within:
        title = f"Its error reaches {short(harm.largest):g}, over the budget of {evidence.within:g}"
        finding.causes.append(Cause(kind="pattern", title=title))


def _slip(assessment: Assessment, subject: Subject | None) -> Cause | None:
    if not (slip := assessment.prosecution.slip):
        return None
    places = _lines_naming(subject.op.name, subject.candidate.target.files) if subject else iter(())
    about = "This is most likely a slip of the adapter, and no fault of the library."
    return Cause(
        kind="slip", title=slip.title, about=about, fix=f"In {next(places, 'the adapter')}, {slip.fix}"
    )


def _lines_naming(name: str, files: list[Path]) -> Iterator[str]:
    """A function's definition first, and then the entries of a table."""
    found = []
    for path in files:
        data = path.read_bytes() if path.stat().st_size < _ADAPTER_BYTES else b""
        if b"\0" not in data and not path.is_relative_to(Path(__file__).parents[1]):
            for number, line in enumerate(data.decode("utf-8", "replace").splitlines(), 1):
                before, has_it, after = line.partition(name)
                if has_it and not (after[:1].isalnum() or after[:1] == "_" or before.endswith((".", "_"))):
                    found.append((not after.startswith("("), f"{path.name}, line {number}"))
    return (text for _, text in sorted(found, key=lambda each: each[0]))


def _unmet_requirement(assessment: Assessment) -> Cause | None:
    evidence, lines = assessment.evidence, []
    for title, rows in unmet(evidence).items():
        if rows.any():
            row = min(np.flatnonzero(rows), key=lambda at: len(str(evidence.batch.inputs[at].tolist())))
            given, got = (
                " ".join(f"{x:.6g}" for x in each[row]) for each in (evidence.batch.inputs, evidence.got)
            )
            lines.append(
                f"{title}: not so for {rows.sum()} of {len(rows)} cases, such as {given}, which gives {got}."
            )
    title = "It breaks what the standard requires of any method"
    return Cause(kind="pattern", title=title, about="\n".join(lines)) if lines else None


def _only_in_long_batches(assessment: Assessment) -> Cause | None:
    tags = [assessment.evidence.cases.tags[row] for row in np.flatnonzero(assessment.failing)]
    if not tags or not all(LONG_BATCH in each for each in tags):
        return None
    return Cause(
        kind="inferred",
        title="Answers that are right in a short batch are wrong in a long one",
        about="So the command below, which asks for one colour, will not show it.",
        fix="Look at how long arrays are cut into blocks, and at any fast path for them.",
    )
