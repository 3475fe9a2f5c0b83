"""Put an assessment and its explanation into the record that is saved and shown."""

from collections.abc import Callable, Sequence
from itertools import islice

import msgspec
import numpy as np

from colorconform_spec.model import Operation, Spec

from .explaining.adapters import adapter_slip
from .explaining.causes import Causes, effect
from .explaining.confirming import confirmed, with_fresh_cases
from .explaining.diagnosis import Account, diagnose, is_doubtful, without_trifles
from .explaining.examples import Examples
from .explaining.limits import BUDGET, SMALL_BUDGET
from .explaining.sizes import deviation, plot_points, short
from .judging.classifying import Assessment
from .judging.requirements import unmet
from .judging.thresholds import MIN_CASES
from .judging.work import Budget
from .observing.advice import narrowings
from .observing.subject import Subject
from .results import LONG_BATCH, Cause, Finding, OperationResult, Verdict

SHOWN = 3


def operation_result(spec: Spec, op: Operation, finding: Finding) -> OperationResult:
    return OperationResult(
        **msgspec.structs.asdict(finding), title=op.title, model=op.model, caveat=spec.models[op.model].caveat
    )


def not_judged(verdict: Verdict, reason: str) -> Finding:
    return Finding(verdict=verdict, variants=[], mistakes=[], causes=[Cause(kind="note", title=reason)])


def verdict_of(assessment: Assessment, subject: Subject | None) -> Verdict:
    """A candidate that takes less than it has declared is approximate at best."""
    verdict = assessment.judgement.verdict
    return "approximate" if verdict != "fail" and subject and narrowings(subject) else verdict


def account_of(
    assessment: Assessment, subject: Subject | None, progress: Callable[[], None] = lambda: None
) -> Account:
    """All that can be shown of why it differs. With a subject, it is asked more."""
    account, fails = (
        Account(assessment.comparison, assessment.identity),
        assessment.judgement.verdict == "fail",
    )
    if len(account.evidence) >= MIN_CASES and (account.wrong.any() or is_doubtful(account.identity.reading)):
        account = with_fresh_cases(account, subject) if subject and account.wrong.any() else account
        account = diagnose(account, Budget(BUDGET if fails else SMALL_BUDGET), progress)
    account = confirmed(account, subject)
    return account if fails else without_trifles(account)


def _unmet_requirement(assessment: Assessment) -> Cause | None:
    evidence = assessment.evidence
    broken = {title: rows for title, rows in unmet(evidence).items() if rows.any()}
    if not broken:
        return None
    lines = []
    for title, rows in broken.items():
        row = min(np.flatnonzero(rows), key=lambda at: len(str(evidence.batch.inputs[at].tolist())))
        given, got = (
            " ".join(f"{x:.6g}" for x in each[row]) for each in (evidence.batch.inputs, evidence.got)
        )
        lines.append(
            f"{title}: not so for {rows.sum()} of {len(rows)} cases, such as {given}, which gives {got}."
        )
    return Cause(
        kind="pattern", title="It breaks what the standard requires of any method", about="\n".join(lines)
    )


def _only_in_long_batches(assessment: Assessment) -> Cause | None:
    tags = [assessment.evidence.cases.tags[row] for row in np.flatnonzero(assessment.judgement.failing)]
    if not tags or not all(LONG_BATCH in each for each in tags):
        return None
    return Cause(
        kind="inferred",
        title="Answers that are right in a short batch are wrong in a long one",
        about="So the command below, which asks for one colour, will not show it.",
        fix="Look at how long arrays are cut into blocks, and at any fast path for them.",
    )


@np.errstate(all="ignore")
def finding_of(
    assessment: Assessment,
    against: Sequence[str] = (),
    subject: Subject | None = None,
    thorough: bool = True,
    progress: Callable[[], None] = lambda: None,
) -> Finding:
    """`against` names the candidate in commands. Unless `thorough`, nothing is diagnosed or plotted."""
    comparison, identity, judgement = assessment
    evidence, spec = comparison.evidence, comparison.spec
    finding = Finding(
        verdict=verdict_of(assessment, subject),
        variants=[],
        mistakes=[],
        cases=len(evidence),
        impact=short(judgement.impact),
    )
    account = Account(comparison, identity)
    slip = (
        _unmet_requirement(assessment)
        or _only_in_long_batches(assessment)
        or (adapter_slip(assessment) if thorough else None)
    )
    if thorough and not slip and judgement.verdict in ("approximate", "fail"):
        account = account_of(assessment, subject, progress)
    reading = account.identity.reading
    conventions = reading.conventions(spec)
    finding.error = deviation(evidence, comparison.match(conventions, identity.precision))
    if finding.verdict == "exact":
        return finding

    finding.causes = [slip] if slip else list(Causes(account, against, thorough))
    finding.causes += [
        Cause(kind="precision", title=title, about="It was judged tightly on what it takes.")
        for title in (narrowings(subject) if subject else ())
    ]
    if not slip:
        finding.variants = list(conventions.alterations)
        finding.mistakes = list(reading.of_kind(spec, "mistake", "erratum"))
        finding.constants = {each.name: list(each.values) for each in conventions.constants}
        finding.spreads = {each.name: each.spread for each in conventions.constants if each.spread}
        finding.distance = effect(comparison, conventions) if finding.variants or finding.constants else None
    if identity.complete and not identity.precision.is_exact:
        finding.limit = identity.precision.name
    elif identity.complete and reading.of_kind(spec, "approximation"):
        finding.limit = "the binary64 bound of its shortcut"
    if judgement.verdict == "fail":
        finding.failing = list(
            dict.fromkeys(evidence.cases.ids[row] for row in np.flatnonzero(judgement.failing))
        )
        examples = Examples(comparison, judgement.due, identity.precision, against)
        shown = [
            *islice(examples.largest(judgement.failing), 1),
            *islice(examples.shortest(judgement.failing), SHOWN),
        ]
        finding.failures = list({each.case: each for each in shown}.values())[:SHOWN]
    if thorough:
        finding.points = plot_points(evidence, comparison.match(), judgement.failing)
    return finding
