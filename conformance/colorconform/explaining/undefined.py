"""What a candidate gives where any answer is right. Its users trip on that all the same."""

from dataclasses import replace

import numpy as np

from ..judging.comparing import Comparison


def undefined_outputs(comparison: Comparison) -> dict[str, str]:
    evidence = comparison.evidence
    if not any(node.op == "undefined" for node in comparison.program().nodes):
        return {}
    lost = Comparison(replace(evidence, got=np.full_like(evidence.got, np.nan)))
    found = {}
    for name, column, rows in zip(
        evidence.names, evidence.got.T, np.isinf(lost.as_written().tolerance).T, strict=True
    ):
        gave = {
            "an error" if raised else "NaN" if np.isnan(x) else f"{x + 0:.4g}"
            for x, raised in zip(column[rows], evidence.did_raise[rows], strict=True)
        }
        lost_ones = sorted(gave & {"NaN", "an error"})
        if gave:
            found[name] = " or ".join(sorted(gave) if len(gave) <= 2 else [*lost_ones, "various numbers"])
    return found
