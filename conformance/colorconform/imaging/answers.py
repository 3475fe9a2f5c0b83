"""Take stored answers, however many, to the judge."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Indices, Mask, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.sampling import Sampler
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..candidates.images.files import Pixels
from ..candidates.images.storage import Storage, storages_meant
from ..diagnosis.findings import finding_of, operation_result, unchecked
from ..judge.assessment import Assessment, assess
from ..judge.comparison import Comparison
from ..judge.evidence import Evidence
from ..judge.precision import Precision
from ..judge.probes.lattice import precision_of, with_cuts, with_steps
from ..judge.probes.subject import named_cases, unnamed_cases
from ..results.records import Cause, OperationResult, Rows

#: The judge sees this many rows, spread evenly, and then the worst of all the others.
JUDGED, WORST, CHUNK = 1500, 150, 200_000


class Judged(NamedTuple):
    result: OperationResult
    assessment: Assessment
    #: How the file was read, in sentences.
    read: list[str]


def judged(assessment: Assessment, thorough: bool = True) -> Judged:
    evidence, finding = assessment.evidence, finding_of(assessment, thorough=thorough)
    if finding.verdict != "fail" and thorough and (coarse := assessment.too_coarse):
        finding = unchecked(
            Cause(
                kind="note",
                title=f"It is stored so coarsely that any constant would pass for {' and '.join(coarse)}",
            )
        )
    return Judged(operation_result(evidence.spec, evidence.op, finding), assessment, [])


@dataclass
class Stored:
    """Rows of samples, as the file holds them. The first `aimed` are at edges, and the rest ordinary."""

    spec: Spec
    op: Operation
    settings: Settings
    given: Pixels
    got: Pixels
    aimed: int = 0
    within: float | None = None

    @cached_property
    def spread(self) -> Indices:
        others = np.arange(self.aimed, len(self.given))
        # At random, as an even stride would follow the grid of a table.
        return np.sort(
            others[np.random.default_rng(0).choice(len(others), min(len(others), 8 * JUDGED), replace=False)]
        )

    @cached_property
    def storages(self) -> tuple[Storage, Storage]:
        return storages_meant(
            self.spec, self.op, self.settings, self.given[self.spread], self.got[self.spread]
        )

    def batch(self, inputs: Floats) -> Batch:
        return Batch.of(self.op.params, inputs, self.settings)

    def _normative(self, inputs: Floats) -> Floats:
        return Values(self.batch(inputs)).table(compile_operation(self.spec, self.op.name).outputs)

    def can_be_judged(self, inputs: Floats) -> Mask:
        """Real colours, whose answers the file can hold."""
        due, (low, high) = self._normative(inputs), self.storages[1].ends
        is_held = (np.isfinite(due) & (due >= low - 1e-9) & (due <= high + 1e-9)).all(axis=1)
        return np.asarray(is_held & Sampler(self.spec, self.op, self.settings).is_core(inputs))

    def _kept(self, rows: Indices) -> Indices:
        return rows[self.can_be_judged(self.storages[0].values(self.given[rows]))]

    def _answers(self, rows: Indices | slice) -> tuple[Floats, Floats]:
        return self.storages[0].values(self.given[rows]), self.storages[1].values(self.got[rows])

    def _precision(self, rows: Indices) -> Precision:
        """That of the file, or any coarser one that the answers show."""
        (inputs, got), channels, target = self._answers(rows), self.op.output.channels, self.storages[1]
        seen = precision_of(got, due := self._normative(inputs), channels)
        if target.top:
            seen = with_steps(Precision(), np.maximum(seen.steps or 0, target.steps).tolist(), channels)
        elif self.got.dtype != np.float64:
            seen = seen.single
        return with_cuts(seen, got, due, np.ones(len(rows), bool))

    def _evidence(self, rows: Indices, precision: Precision) -> Evidence:
        inputs, got = self._answers(rows)
        cases = named_cases(self.op, self.batch(inputs))
        cases = replace(
            cases, tags=[("sample",) if row >= self.aimed else ("golden",) for row in rows.tolist()]
        )
        evidence = Evidence(
            self.spec, self.op, cases, self.op.output.names, got, precision=precision, within=self.within
        )
        return evidence.take(np.isin(np.arange(len(rows)), np.unique(cases.ids, return_index=True)[1]))

    def _worst(self, assessment: Assessment) -> Iterator[Indices]:
        """Of each part of the file, the real colours that are furthest from what the rest was found to compute."""
        known = assessment.evidence
        for start in range(0, len(self.given), CHUNK):
            inputs, got = self._answers(slice(start, start + CHUNK))
            part = replace(known, cases=unnamed_cases(self.batch(inputs)), got=got)
            due = np.clip(
                Comparison(part).predicted(assessment.due.conventions(self.spec)), *self.storages[1].ends
            )
            gaps = np.nan_to_num(distance(got, due, known.periods) / known.spans, nan=np.inf).max(axis=1)
            order, found = start + np.argsort(-gaps), np.empty(0, np.intp)
            for at in range(0, len(order), 20 * WORST):
                if len(found := np.append(found, self._kept(order[at : at + 20 * WORST]))) >= WORST:
                    break
            yield found[:WORST]

    @np.errstate(all="ignore")
    def judge(self, name: str) -> Judged:
        ordinary = self._kept(self.spread)
        if len(ordinary) < 2:
            raise ColorconformError(f"{name}: it has no real colours of {self.op.name} to judge")
        share, ordinary = len(ordinary) / len(self.spread), ordinary[:: -(-len(ordinary) // JUDGED)]
        precision = self._precision(ordinary)
        rows = np.union1d(self._kept(np.arange(self.aimed)), ordinary) if self.aimed else ordinary
        assessment = assess(self._evidence(rows, precision))
        if assessment.verdict != "fail" and len(rows) < len(self.given):
            more = self._evidence(np.concatenate(list(self._worst(assessment))), precision)
            if (surprising := assessment.surprises_in(more)).any():
                more = more.take(surprising & (np.cumsum(surprising) <= WORST))
                assessment = assess(Evidence.joined([assessment.evidence, more]), assessment.account)
        found, graded = judged(assessment), round(share * len(self.given))
        found.result.rows = Rows(graded=graded, skipped=len(self.given) - graded)
        found.result.fixed = dict(self.settings)
        found.read.append(f"Inputs are stored {self.storages[0].name}, and outputs {self.storages[1].name}.")
        if share < 1:
            found.read.append(
                f"Not checked: about {1 - share:.1%} of them, which are not real colours, or whose answers the file cannot hold."
            )
        return found
