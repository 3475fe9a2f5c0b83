"""Say why two candidates differ, by holding each to the standard where they do."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from colorconform_reference.api import certifier
from colorconform_reference.cases import within_domain
from colorconform_reference.intervals import OutsideDomain

from ..diagnosis.findings import finding_of
from ..diagnosis.sizes import deviation, short
from ..diagnosis.witnesses import eval_command
from ..examiner import Examiner
from ..judge.assessment import Assessment, assess
from ..judge.comparison import Comparison, Match
from ..judge.evidence import Evidence
from ..judge.hypothesis import NORMATIVE, Hypothesis
from ..judge.impact import impacts
from ..judge.study import Study
from ..results.comparisons import Likeness, Parting, Side
from ..results.records import Cause, Number, number
from .disagreement import Disagreement, shortest
from .pair import BothAnswers, Pair

#: So many of the differing inputs join each side's own cases, to be judged and diagnosed with them.
_JUDGED = 40
_FAULTS = ("mistake", "erratum", "typo", "inferred", "slip", "pattern", "protocol")


@np.errstate(all="ignore")
def likeness(pair: Pair, examiners: tuple[Examiner, Examiner], found: Disagreement) -> Likeness:
    result = Likeness(outcome="same", cases=found.cases, notes=[*_notes(pair), *found.notes])
    if not found.differing:
        if pair.original.assessment.verdict == "fail":
            causes = finding_of(pair.original.assessment, examiners[0].against, pair.original.subject).causes
            result.shared = [each for each in causes if each.kind in _FAULTS]
        return result

    answers = found.answers
    some = answers.take(np.cumsum(np.ones(len(answers.original))) % -(-len(answers.original) // _JUDGED) == 0)
    sides = [_with(study, each) for study, each in zip((pair.original, pair.port), some, strict=True)]
    one, other = (
        [each for each in finding_of(side, examiner.against, study.subject).causes if each.kind != "note"]
        for examiner, side, study in zip(examiners, sides, (pair.original, pair.port), strict=True)
    )
    titles = {each.title for each in one} & {each.title for each in other}
    result.original, result.port = (
        [each for each in side if each.title not in titles] for side in (one, other)
    )
    result.shared = [each for each in one if each.title in titles and each.kind in _FAULTS]

    gaps = pair.gaps(answers)
    gap = np.where(gaps.gap > gaps.allowed, gaps.gap, 0)
    original, port = (np.where(gap > 0, each.got, np.nan_to_num(answers.original.got)) for each in answers)
    result.outcome, result.differing = "differs", found.differing
    result.largest = deviation(answers.port, Match(answers.original.got, gaps.allowed, gap))
    if result.largest and result.largest.size == 0:
        result.largest.size = short(gap.max())
        result.notes.append("Their hues are the same angles, but in different ranges")
    sizes = np.where(np.isinf(gap).any(axis=1), np.inf, impacts(answers.port, port, original))
    result.impact = short(min(sizes.max(), 100))
    result.left = _who_left(pair, sides, answers, result)
    result.example = _parting(shortest(pair, answers), examiners)
    if not pair.differing(pair.ask(some.original.cases)).any():
        result.notes.append(
            "They differ only in a long batch, so a command that asks for one colour will not show it"
        )
    return result


def _with(study: Study, answers: Evidence) -> Assessment:
    """The judge's assessment of one side, with the inputs in dispute among its cases."""
    subject, known = study.subject, study.assessment
    cases = subject.domain.fitted(answers.cases)
    is_own = [subject.fixed.items() <= each.items() for each in cases.batch.settings]
    cases = cases.take(
        cases.core
        & np.array(is_own)[cases.batch.group]
        & within_domain(answers.spec, answers.op, cases.batch)
    )
    if not len(cases) or not known.surprises_in(more := subject.ask(cases)).any():
        return known
    return assess(Evidence.joined([known.evidence, more]), known.account, subject)


def _who_left(pair: Pair, sides: list[Assessment], answers: BothAnswers, result: Likeness) -> Side:
    def strays(evidence: Evidence, hypothesis: Hypothesis) -> bool:
        return not Comparison(evidence).match(hypothesis.at(pair.precision)).ok.all()

    def has_fault(causes: list[Cause]) -> bool:
        return any(each.kind in (*_FAULTS, "approximation", "guard", "precision") for each in causes)

    conventions = [each.account.conventions(each.evidence.spec) for each in sides]
    off = [strays(side, own) for side, own in zip(answers, conventions, strict=True)]
    # One that has another white built in was not asked under it, so its own verdict must speak for it.
    if not pair.port.subject.fixed.items() <= pair.subjects[1].fixed.items():
        off[1] = sides[1].verdict not in ("exact", "convention")
    # Beside a fault or a rounding that they share, the one that has something more has gone further.
    if all(off) and has_fault(result.original) != has_fault(result.port):
        off = [has_fault(result.original), has_fault(result.port)]
    return "both" if all(off) else "original" if off[0] else "port" if off[1] else "neither"


def _parting(answers: BothAnswers, examiners: tuple[Examiner, Examiner]) -> Parting:
    one = answers.original
    inputs, settings = one.batch.inputs[0].tolist(), one.batch.settings[one.batch.group[0]]
    nodes = [Comparison(one).program().outputs[column] for column in one.columns]
    try:
        exact = certifier(one.op, settings)(nodes, list(map(Fraction, inputs)))
    except OutsideDomain:
        exact = [None] * len(nodes)

    def given(evidence: Evidence) -> list[Number] | str:
        return evidence.raised.get(evidence.cases.ids[0]) or [number(x) for x in evidence.got[0].tolist()]

    return Parting(
        input=inputs,
        params=dict(settings),
        outputs=list(one.names),
        original=given(one),
        port=given(answers.port),
        standard=[None if x is None else float(x) for x in exact],
        reproduce=[
            eval_command(one.op, inputs, settings, NORMATIVE, each.against, judged=False)
            for each in examiners
        ],
    )


def _notes(pair: Pair) -> Iterator[str]:
    """What could not be compared, and any allowance that only one of them needs."""
    studies = {"original": pair.original, "port": pair.port}
    for (side, study), other in zip(studies.items(), reversed(studies.values()), strict=True):
        mine, theirs = study.subject, other.subject
        if lacking := [name for name in other.assessment.evidence.names if name not in pair.names]:
            yield f"The {side} does not give {', '.join(lacking)}"
        for key, value in mine.fixed.items():
            if key not in theirs.fixed:
                yield f"The {side} cannot vary {key}"
            elif not np.all(np.array(value) == np.array(theirs.fixed[key])):
                yield f"The {side}'s {key} is {mine.whites.get(key, value)}"
        for key in ("choices", "gamut", "input_range", "input_levels", "decimals", "digits", "output_levels"):
            if (value := getattr(mine.declared, key)) not in (None, getattr(theirs.declared, key)):
                yield f"The {side} declares {key} = {value}, and is compared within that"
        if mine.precision.arithmetic not in ("binary64", theirs.precision.arithmetic):
            yield f"The {side} computes in {mine.precision.arithmetic}, and is allowed its rounding"
