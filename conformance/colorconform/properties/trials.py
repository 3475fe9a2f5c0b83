"""Search beyond the cases: fresh inputs, the spec's laws, and the same question asked twice."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask, Settings
from colorconform_reference.cases import within_domain
from colorconform_reference.laws import laws_of
from colorconform_spec.model import choice_name

from ..diagnosis.sizes import short
from ..diagnosis.witnesses import decimal
from ..judge.assessment import Assessment
from ..judge.evidence import Evidence
from ..judge.probes.fresh import fresh_cases
from ..judge.probes.shrinker import shrunk
from ..judge.probes.subject import Subject, named_cases
from ..results.records import PropertyResult, number
from .departures import LawTrial

#: The default search, which is all of our own making, so that no other package's version can move a verdict.
EXAMPLES = 12
#: The fractions that stand for k in a law.
_FRACTIONS = (0.5, 1, 0.9, 0.003, 0.18, 0.0088, 0.37, 0.04, 0.73, 1e-6, 0.11)
#: Known cases on which each law is measured, and surprising answers that are kept of each search.
_LAW_CASES, _KEPT = 200, 10


@dataclass
class PropertyRun:
    subject: Subject
    assessment: Assessment
    #: The operation and, if the candidate offers it alike, its inverse.
    subjects: Mapping[str, Subject]
    seed: int
    examples: int
    results: list[PropertyResult] = field(default_factory=list)
    #: Answers that the assessment does not account for.
    surprises: list[Evidence] = field(default_factory=list)

    def run(self) -> None:
        subject, known = self.subject, self.assessment.evidence
        fresh = subject.ask(fresh_cases(subject, known.cases, self.examples, self.seed))
        if self.seed or self.examples > EXAMPLES:
            from .generators import searched  # Hypothesis is slow to import

            fresh = Evidence.joined([fresh, *searched(subject, self.assessment, self.seed, self.examples)])
        self._agreement(fresh)
        batches = self._law_inputs(
            Evidence.joined([known.take(np.arange(len(known)) < _LAW_CASES), fresh]).batch
        )
        for law in laws_of(known.spec, known.op.name):
            if (trial := LawTrial(law, self.subjects)).applies:
                self._measure(
                    trial, batches if law.variables else [each.take(np.array([0])) for each in batches]
                )
        self._independence()

    def _agreement(self, fresh: Evidence) -> None:
        result = PropertyResult(
            name="agreement", title="It agrees with the reference", holds=True, cases=len(fresh)
        )
        self.results.append(result)
        if (failing := self.assessment.failing_in(fresh)).any():
            row = int(failing.argmax())
            settings = fresh.batch.settings[fresh.batch.group[row]]

            def asked(rows: Floats) -> tuple[Mask, Evidence]:
                batch = Batch.of(fresh.op.params, rows, settings)
                real = self._real(batch)
                return real, self.subject.ask(named_cases(fresh.op, batch.take(real)))

            def still_fails(rows: Floats) -> Mask:
                shown, evidence = asked(rows)
                shown[shown] = self.assessment.failing_in(evidence)
                return shown

            small = shrunk(fresh.batch.inputs[row], still_fails)
            result.holds = False
            result.counterexample = f"{self._given({'x': small}, settings)}it differs from the reference"
            self._keep(asked(small[None])[1], "agreement")
        self._keep(fresh, "agreement")

    def _real(self, batch: Batch) -> Mask:
        domain = self.subject.domain
        real = domain.real(batch) & (domain.snapped(batch).inputs == batch.inputs).all(axis=1)
        return np.asarray(real & within_domain(domain.spec, domain.op, batch))

    def _law_inputs(self, batch: Batch) -> list[Batch]:
        """Colours x and y and a fraction k, under the usual parameters and under a few others."""
        counts = np.bincount(batch.group)
        found = []
        for group in np.argsort(-counts, kind="stable")[: 1 + max(self.examples // 6, 1)]:
            if len(x := batch.inputs[batch.group == group]):
                inputs = np.column_stack([x, np.roll(x, 5, axis=0), np.resize(_FRACTIONS, len(x))])
                found.append(Batch.of(batch.params, inputs, batch.settings[group]))
        return found

    def _measure(self, trial: LawTrial, batches: list[Batch]) -> None:
        law, outcomes = trial.law, [(batch, trial.run(batch)) for batch in batches]
        if not (cases := sum(int(outcome.measured.sum()) for _, outcome in outcomes)):
            return
        worst = max(float(outcome.departure.max()) for _, outcome in outcomes)
        result = PropertyResult(
            name=law.name, title=law.title, holds=True, cases=cases, departure=number(short(worst))
        )
        self.results.append(result)
        if not (departing := [(batch, outcome) for batch, outcome in outcomes if outcome.departs.any()]):
            return
        for _, outcome in departing:
            for rows, evidence in outcome.calls:
                self._keep(evidence.take(outcome.departs[rows]), law.name)
        batch, outcome = max(departing, key=lambda each: each[1].departure[each[1].departs].max())
        row = int(np.where(outcome.departs, outcome.departure, -1).argmax())
        inputs, settings, width = batch.inputs[row], batch.settings[0], len(law.op.input.channels)
        off = float(outcome.departure[row])

        def departs_as_far(rows: Floats) -> Mask:
            shown = np.logical_and(
                *(self._real(Batch.of(batch.params, each, settings)) for each in np.hsplit(rows[:, :-1], 2))
            )
            if shown.any():
                again = trial.run(Batch.of(batch.params, rows[shown], settings))
                shown[shown] = again.departs & (again.departure >= off / 2)
            return np.asarray(shown)

        if self.assessment.verdict == "fail" or self.surprises:  # only then will someone read it
            inputs = shrunk(inputs, departs_as_far)
            off = float(trial.run(Batch.of(batch.params, inputs[None], settings)).departure[0])
        given = dict(zip("xyk", np.split(inputs, [width, 2 * width]), strict=True))
        how = f"is off by {off:.3g}" if np.isfinite(off) else "meets NaN or an error"
        result.holds = False
        result.counterexample = f"{self._given({key: given[key] for key in sorted(law.variables, key='xyk'.index)}, settings)}{law.holds.text} {how}"

    def _given(self, colours: Mapping[str, Floats], settings: Settings) -> str:
        parts = [f"{name} = {' '.join(map(decimal, value))}" for name, value in colours.items()]
        parts += [
            f"{name} = {choice_name(value)}"
            for name, value in settings.items()
            if value != self.subject.settings[name]
        ]
        return f"With {', '.join(parts)}: " if parts else ""

    def _independence(self) -> None:
        """Ask again in another order, and a few rows alone."""
        evidence, account = self.assessment.evidence, self.assessment.account
        right = evidence.take(self.assessment.comparison.match(account).ok & ~self.assessment.failing)
        if not len(right):
            return
        order = np.random.RandomState(self.seed % 2**32).permutation(len(right))
        asked = [order[:60], *order[60:64, None], *np.arange(min(4, len(right)))[:, None]]
        again = Evidence.joined([self.subject.ask(right.cases.take(rows)) for rows in asked])
        title = "A row's answer does not depend on its batch or on earlier calls"
        result = PropertyResult(name="independence", title=title, holds=True, cases=len(again))
        if (changed := self._keep(again, result.name)).any():
            inputs = " ".join(map(decimal, again.batch.inputs[changed][0]))
            result.holds = False
            result.counterexample = f"{inputs} was right once, and wrong when asked again in another batch"
        self.results.append(result)

    def _keep(self, evidence: Evidence, law: str) -> Mask:
        rows, kept = surprising(self.assessment, evidence, law)
        self.surprises += kept
        return rows


def surprising(assessment: Assessment, evidence: Evidence, law: str) -> tuple[Mask, list[Evidence]]:
    """The answers that could change the verdict, and a few of them for the judge, any that would fail first."""
    if not len(evidence) or not (rows := assessment.surprises_in(evidence)).any():
        return np.zeros(len(evidence), bool), []
    evidence = evidence.take(rows)
    evidence = evidence.take(within_domain(evidence.spec, evidence.op, evidence.batch))
    if not len(evidence):
        return rows, []
    order = np.argsort(~assessment.failing_in(evidence), kind="stable")
    evidence = evidence.take(np.isin(np.arange(len(evidence)), order[:_KEPT]))
    cases = named_cases(evidence.op, evidence.batch, f"property:{law}")
    ids = zip(evidence.cases.ids, cases.ids, strict=True)
    raised = {new: evidence.raised[old] for old, new in ids if old in evidence.raised}
    return rows, [replace(evidence, cases=cases, raised=raised)]
