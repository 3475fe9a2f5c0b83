"""Set two parsers side by side, on every string of the grammar's cases."""

import numpy as np

from colorconform_spec.model import Operation

from ..candidates.protocol import Outputs
from ..diagnosis.witnesses import string_command
from ..examiner import Examiner
from ..results.comparisons import Likeness, Parting, Side
from ..results.records import Number, number
from ..strings.readings import corpus_of, is_near, is_refusal


@np.errstate(all="ignore")
def likeness_of_parsers(op: Operation, examiners: tuple[Examiner, Examiner]) -> Likeness:
    spec = examiners[0].candidate.spec
    corpus = corpus_of(spec, op.name)
    one, other = answers = [each.candidate.run(op, {}, corpus.texts) for each in examiners]
    allowed = 2 * np.nan_to_num(corpus.tolerance, nan=1e-12)
    agree = (np.abs(one.values - other.values) <= allowed) | (np.isnan(one.values) & np.isnan(other.values))
    rows = np.flatnonzero(~agree.all(axis=1))
    if not len(rows):
        return Likeness(outcome="same", cases=len(corpus.texts))
    row = min(rows, key=lambda at: len(corpus.texts[at]))

    def given(side: Outputs) -> list[Number] | str:
        return side.errors.get(int(row)) or [number(x) for x in side.values[row].tolist()]

    def strays(side: Outputs) -> bool:
        got = side.values[[row]]
        return not (is_near(spec, op, got, corpus.due[[row]]) if corpus.is_valid[row] else is_refusal(got))[0]

    sides: list[Side] = ["neither", "original", "port", "both"]
    features = dict.fromkeys(corpus.features[at] for at in rows)
    return Likeness(
        outcome="differs",
        cases=len(corpus.texts),
        differing=len(rows),
        left=sides[strays(answers[0]) + 2 * strays(answers[1])],
        example=Parting(
            input=[],
            text=corpus.texts[row],
            params={},
            outputs=list(op.output.names),
            original=given(one),
            port=given(other),
            standard=corpus.due[row].tolist() if corpus.is_valid[row] else [],
            reproduce=[string_command(op, corpus.texts[row], each.against) for each in examiners],
        ),
        notes=[f"They differ in these features: {'; '.join(features)}"],
    )
