"""How large a difference is: in the output's own units, as CIEDE2000, and as colours to look at."""

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.bounds import distance
from colorconform_spec.model import Spec

from ..judge.comparison import Match
from ..judge.evidence import Evidence
from ..judge.impact import applied, impacts, input_labs, shown_lab, sides
from ..results.records import Deviation, Number, number

_POINTS = 160


def deviation(evidence: Evidence, match: Match) -> Deviation:
    """The largest difference from a reference, leaving out what that reference leaves open."""
    is_open = (match.gap <= match.tolerance) & ~(match.tolerance < evidence.spans / 100)
    given, due = sides(evidence, match._replace(gap=np.where(is_open, 0, match.gap)), allowed=False)
    gap = np.where(np.isinf(match.gap), np.inf, distance(given, due, evidence.periods))
    column = int((gap.max(axis=0) / evidence.spans).argmax())
    is_colour = evidence.op.output.to_lab is not None and np.isfinite(gap).all()
    return Deviation(
        output=evidence.names[column],
        size=number(short(gap[:, column].max())),
        delta_e=short(impacts(evidence, given, due).max()) if is_colour else None,
    )


def short(value: float) -> float:
    return float(f"{value:.3g}")


def swatch(spec: Spec, lab: Floats) -> str:
    rgb = applied(spec, "lab_to_srgb", lab[None])[0]
    return (
        "#" + bytes(np.rint(255 * np.clip(rgb, 0, 1)).astype(np.uint8)).hex()
        if np.isfinite(rgb).all()
        else ""
    )


def plot_points(evidence: Evidence, normative: Match, failing: Mask) -> list[list[Number]]:
    """An even sample of the cases, joined by some that fail."""
    chosen = np.zeros(len(evidence), bool)
    chosen[:: len(evidence) // _POINTS + 1] = True
    chosen[np.flatnonzero(failing)[:: int(failing.sum()) // 40 + 1]] = True
    worst = (normative.gap[chosen] / evidence.spans).argmax(axis=1)[:, None]
    columns = [
        np.take_along_axis(each[chosen], worst, axis=1) for each in (normative.tolerance, normative.gap)
    ]
    sample = evidence.take(chosen)
    lab = next(iter(input_labs(sample)), shown_lab(sample, normative.expected[chosen]))
    table = np.hstack(columns if lab is None else [*columns, np.round(lab)])
    return [[number(float(f"{x:.2g}" if i < 2 else x)) for i, x in enumerate(row)] for row in table.tolist()]
