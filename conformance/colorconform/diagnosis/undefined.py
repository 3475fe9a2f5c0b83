"""What a candidate gives where any answer is right. Its users trip on that all the same."""

from dataclasses import replace

import numpy as np

from colorconform_reference.laws import requirements_of

from ..judge.comparison import Comparison


def undefined_outputs(comparison: Comparison) -> dict[str, str]:
    evidence = comparison.evidence
    has_many_answers = requirements_of(evidence.spec, evidence.op.name)
    if has_many_answers or not any(node.op == "undefined" for node in comparison.program().nodes):
        return {}
    lost = Comparison(replace(evidence, got=np.full_like(evidence.got, np.nan)))
    found = {}
    for name, column, rows in zip(evidence.names, evidence.got.T, lost.as_written().undefined.T, strict=True):
        raised, numbers = evidence.did_raise[rows], column[rows][~np.isnan(column[rows])]
        gave = ["NaN"] if (np.isnan(column[rows]) & ~raised).any() else []
        if raised.any():
            gave.append("an error")
        if len(texts := sorted({f"{x + 0:.4g}" for x in numbers})) <= 2:
            gave += texts
        else:
            row = int(np.where(rows, np.nan_to_num(np.abs(column)), -1).argmax())
            inputs = " ".join(f"{x:.6g}" for x in evidence.batch.inputs[row])
            gave.append(f"various numbers, such as {column[row]:.4g} for {inputs}")
        if gave:
            found[name] = " or ".join(gave)
    return found
