"""Find a lookup table over the inputs: its answers are right at its nodes, and off between them."""

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.cases import Cases
from colorconform_reference.quantisation import Quantiser

from ..comparison import Comparison
from ..hypothesis import Hypothesis
from ..precision import Rounding
from ..thresholds import DEFECT_CUT
from .subject import Subject, named_cases, unnamed_cases

#: The cells along each side of the tables that are in use, the coarsest first.
_CELLS = (15, 16, 23, 24, 31, 32, 47, 48, 63, 64, 127, 128, 255, 256, 1023, 1024)
#: Colours on which each size is tried, and the most inputs that a table may have.
_COLOURS, _FEW = 40, 4


def lookup_table(subject: Subject, hypothesis: Hypothesis) -> tuple[tuple[Rounding, ...], Cases] | None:
    """The table as a rounding of each input, and cases at its nodes, where it can be judged tightly."""
    channels = subject.op.input.channels
    if (
        len(channels) > _FEW
        or subject.domain.grid
        or not len(colours := subject.ordinary_colours(8 * _COLOURS))
    ):
        return None
    low, high = (np.array([getattr(channel, end) for channel in channels]) for end in ("low", "high"))

    def in_cells(colours: Floats, cells: int, share: float) -> Floats:
        corner = np.clip(np.floor((colours - low) / (high - low) * cells), 0, cells - 1)
        return np.asarray(low + (corner + share) / cells * (high - low))

    points = np.vstack([in_cells(colours[:_COLOURS], cells, share) for cells in _CELLS for share in (0, 0.5)])
    evidence = subject.ask(unnamed_cases(subject.batch(points)))
    match = Comparison(evidence).match(hypothesis.at(hypothesis.precision.single))
    errors = np.nan_to_num(match.residual / evidence.spans, posinf=0).max(axis=1).reshape(len(_CELLS), 2, -1)
    for cells, (at_nodes, between) in zip(_CELLS, np.quantile(errors, 0.8, axis=2), strict=True):
        if between > DEFECT_CUT * at_nodes and between > 0:
            roundings = tuple(
                Rounding(
                    f"{subject.op.name}()",
                    Quantiser(float(span / cells), "interpolated", origin=float(start)),
                    entry,
                )
                for entry, (start, span) in enumerate(zip(low, high - low, strict=True))
            )
            nodes = subject.batch(np.unique(in_cells(colours, cells, 0), axis=0))
            return roundings, named_cases(
                subject.op, nodes.take(subject.domain.real(nodes)), "sample", "node"
            )
    return None
