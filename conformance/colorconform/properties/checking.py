"""Run all of an operation's properties, and hand any counterexample back to the judge."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask, Settings
from colorconform_reference.cases import case_id
from colorconform_reference.laws import Law, laws_of
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Expression, choice_name

from ..candidates.candidate import Candidate
from ..judging.evidence import Evidence
from ..judging.failures import decimal, within_domain
from ..judging.search import Explanation
from ..observing import observe
from ..results import PropertyResult
from .exploring import Recipe, cook, explore
from .trial import Outcome, Trial, shrink


@dataclass
class PropertyRun:
    candidate: Candidate
    #: The core cases, already answered.
    evidence: Evidence
    #: For the operation and, if the candidate offers it alike, its inverse.
    explanations: Mapping[str, Explanation]
    seed: int
    examples: int
    results: list[PropertyResult] = field(default_factory=list)
    witnesses: list[Evidence] = field(default_factory=list)

    def run(self) -> None:
        spec, op = self.evidence.spec, self.evidence.op
        # A property is judged against what the equations give for it, so "op(x) == 0" is agreement.
        agreement = Law(
            "agreement",
            "It agrees with the reference",
            op,
            Expression("op(x) == 0", op.body.place),
            op.output,
        )
        batches = self._steered(Trial(agreement, self.candidate, self.explanations))
        for law in laws_of(spec, op.name):
            trial = Trial(law, self.candidate, self.explanations)
            if (law.name != "round-trip" or op.inverse in self.explanations) and trial.applies:
                tried = (
                    [replace(each, inputs=each.inputs[:1], group=each.group[:1]) for each in batches]
                    if not law.variables
                    else batches
                )
                self._report(trial, [(batch, trial.run(batch)) for batch in tried])
        self._independence()

    def _allowed(self, settings: Settings, colours: Floats) -> Mask:
        sampler = Sampler(self.evidence.spec, self.evidence.op, settings)
        inside = sampler.is_core(colours)
        return (
            inside & sampler.in_srgb(colours)
            if self.candidate.declared[self.evidence.op.name].gamut
            else inside
        )

    def _with_y_and_k(self, batch: Batch) -> Batch:
        k = np.resize([0.5, 1, 0.9, 0.003, 0.18, 0.0088, 0.37, 0.04, 0.73, 1e-6, 0.11], len(batch))
        return replace(batch, inputs=np.column_stack([batch.inputs, np.roll(batch.inputs, 5, axis=0), k]))

    def _steered(self, trial: Trial) -> list[Batch]:
        """Look for disagreement, and return inputs for the other properties."""
        op, known = self.evidence.op, self.evidence.batch
        free = [
            param.name
            for param in op.params
            if not param.choices and param.name not in (self.candidate.declared[op.name].fixed or {})
        ]
        tried: list[tuple[Batch, Outcome]] = []

        def attempt(recipe: Recipe) -> float:
            batch = cook(recipe, self.evidence.cases, free, self.seed)
            batch = self._with_y_and_k(batch.take(self._allowed(batch.settings[0], batch.inputs)))
            if not len(batch):
                return 0
            tried.append((batch, trial.run(batch)))
            return float(tried[-1][1].excess.max())

        explore(attempt, self.examples, self.seed)
        self._report(trial, tried)
        aimed = known.take((known.group == known.group[0]) & (np.arange(len(known)) < 200))
        main = self._with_y_and_k(Batch.of(op.params, aimed.inputs, known.settings[known.group[0]]))
        alike = [batch.inputs for batch, _ in tried if batch.settings == main.settings]
        others = [batch for batch, _ in tried if batch.settings != main.settings]
        return [
            Batch.of(op.params, np.vstack([main.inputs, *alike]), main.settings[0]),
            *others[: max(self.examples // 6, 1)],
        ]

    def _report(self, trial: Trial, tried: list[tuple[Batch, Outcome]]) -> None:
        law, width = trial.law, len(self.evidence.op.input.channels)
        result = PropertyResult(
            name=law.name, title=law.title, holds=True, cases=sum(len(batch) for batch, _ in tried)
        )
        self.results.append(result)
        for batch, outcome in tried:
            if not outcome.broken.any():
                continue
            settings = batch.settings[0]

            def allowed(rows: Floats, settings: Settings = settings) -> Mask:
                return self._allowed(settings, rows[:, :width]) & self._allowed(settings, rows[:, width:-1])

            worst = np.where(outcome.broken, outcome.excess, 0).argmax()
            small = shrink(trial, batch.take(np.array([worst])), allowed)
            again = trial.run(small)
            first = outcome.witnesses[0]
            seen = [
                within_domain(each) for each in (*again.witnesses, first.take(np.arange(len(first)) < 10))
            ]
            if not any(map(len, seen)):
                continue
            self.witnesses += [_tagged(each, law.name) for each in seen if len(each)]
            x, y, k = np.split(small.inputs[0], [width, 2 * width])
            given = [
                f"{name} = {' '.join(map(decimal, value))}"
                for name, value in (("x", x), ("y", y), ("k", k))
                if name in law.variables
            ]
            given += [
                f"{name} = {choice_name(value)}"
                for name, value in settings.items()
                if value != self.evidence.op.defaults[name]
            ]
            off = np.abs(again.residuals).max()
            how = f"is off by {off:.3g}" if np.isfinite(off) else "meets NaN or an error"
            claim = "it differs from the reference" if law.name == "agreement" else f"{law.holds.text} {how}"
            result.holds, result.counterexample = (
                False,
                f"With {', '.join(given)}: {claim}" if given else claim,
            )
            return

    def _independence(self) -> None:
        """Ask again in another order, and a few rows alone."""
        evidence, own = self.evidence, self.explanations[self.evidence.op.name]
        form = own.without_mistakes(evidence.spec)
        right = evidence.take(evidence.match(form, own.limit).ok)
        order = np.random.default_rng(self.seed).permutation(len(right))
        asked = [order[:60], *order[60:64, None], *np.arange(min(4, len(right)))[:, None]]
        if not len(right):
            return
        again = Evidence.joined(
            [observe(self.candidate, evidence.op, right.cases.take(rows)) for rows in asked]
        )
        title = "A row's answer does not depend on its batch or on earlier calls"
        result = PropertyResult(name="independence", title=title, holds=True, cases=len(again))
        if (changed := ~again.match(form, own.limit).ok).any():
            witness = again.take(changed)
            result.holds = False
            result.counterexample = f"{' '.join(map(decimal, witness.batch.inputs[0]))} was right once, and wrong when asked again in another batch"
            self.witnesses.append(_tagged(witness, result.name))
        self.results.append(result)


def _tagged(witness: Evidence, name: str) -> Evidence:
    batch = witness.batch
    ids = [
        case_id(witness.op.name, batch.settings[group], row)
        for group, row in zip(batch.group, batch.inputs.tolist(), strict=True)
    ]
    raised = {
        new: witness.raised[old]
        for old, new in zip(witness.cases.ids, ids, strict=True)
        if old in witness.raised
    }
    return replace(
        witness, cases=replace(witness.cases, ids=ids, tags=[(f"property:{name}",)] * len(ids)), raised=raised
    )
