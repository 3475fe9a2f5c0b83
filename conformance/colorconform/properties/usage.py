"""How a Python library takes its arguments. These remarks stand apart from the verdict."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import distance

from ..candidates.candidate import Candidate
from ..candidates.process import CandidateError
from ..diagnosis.witnesses import decimal
from ..judge.comparison import Comparison
from ..judge.evidence import Evidence
from ..judge.hypothesis import NORMATIVE
from ..judge.precision import Precision
from ..results.records import PropertyResult


def check_usage(candidate: Candidate, evidence: Evidence) -> Iterator[PropertyResult]:
    """`evidence` has the cases of both domains."""
    main = evidence.take(evidence.batch.usual)
    settings, inputs = main.batch.settings[main.batch.group[0]], main.batch.inputs
    # Where the answer is open, or a branch is close, two calls may differ by right.
    settled = (
        Comparison(main).as_written(NORMATIVE.at(Precision("binary32"))).tolerance < 0.01 * main.spans
    ).all(axis=1)
    settled &= np.array(
        [not any("boundary" in tag or tag == "opposite-hue" for tag in tags) for tags in main.cases.tags]
    )
    whole = (inputs == np.rint(inputs)).all(axis=1)
    # A few of each kind: a fault of shape often hides in the code for some rare case.
    met: Counter[tuple[bool, tuple[str, ...]]] = Counter()
    few = np.zeros(len(main), bool)
    for row, kind in enumerate(zip(main.cases.core.tolist(), main.cases.tags, strict=True)):
        met[kind] += 1
        few[row] = met[kind] <= 8
    plain = main.ordinary & main.cases.core & (np.cumsum(main.ordinary & main.cases.core) <= 24)
    checks = {
        "integers": ("Integers give what the same floats give", whole),
        "single": ("A single colour gives what it gives in a batch", few),
        "one-row": ("A batch of one colour gives what a larger batch gives", few & (np.cumsum(few) <= 8)),
        "float32": ("A float32 array gives what a float64 one gives", plain),
        "uint8": (
            "A uint8 array gives what the same floats give",
            whole & ((inputs >= 0) & (inputs <= 255)).all(axis=1),
        ),
        "strided": ("A strided view gives what a contiguous array gives", plain),
        "read-only": ("A read-only array is taken", plain),
        "empty": ("An empty array gives an empty result", plain),
        "image": ("An H×W array of colours gives an H×W result", plain),
    }
    for form, (title, chosen) in checks.items():
        rows = np.flatnonzero(chosen & settled & np.isfinite(main.got).all(axis=1))
        if not len(rows := rows[: len(rows) // 2 * 2] if form == "image" else rows):
            continue
        result = PropertyResult(name=form, title=title, holds=True, cases=len(rows))
        try:
            got, errors = candidate.run(main.op, settings, inputs[rows], form)
        except CandidateError as error:
            result.holds, result.counterexample = False, str(error)
        else:
            if not len(got):  # the adapter takes no arrays
                continue
            gap = (distance(got, main.got[rows], main.periods) / main.spans).max(axis=1)
            if gap[row := int(gap.argmax())] > 1e-3:
                gave = f"raises {errors[row]}" if row in errors else f"gives {_listed(got[row])}"
                result.holds = False
                result.counterexample = (
                    f"{_listed(inputs[rows[row]])} {gave}, not {_listed(main.got[rows[row]])}"
                )
                if row in errors and form not in ("integers", "single", "one-row"):
                    result.counterexample = f"such an array {gave}"
        yield result
    changed = candidate.mutated.get(main.op.name)
    example = f"{' '.join(map(decimal, changed))} was changed in place" if changed else ""
    yield PropertyResult(
        name="unchanged",
        title="The input is left unchanged",
        holds=not changed,
        cases=len(evidence),
        counterexample=example,
    )


def _listed(values: Floats) -> str:
    return f"({', '.join(f'{x:.6g}' for x in values)})"
