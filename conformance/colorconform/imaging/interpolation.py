"""What interpolating between a table's nodes adds, if every node is right. It is no part of the verdict."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.sampling import halton

from ..judge.assessment import Assessment
from ..judge.comparison import Comparison
from ..judge.impact import impacts
from ..judge.probes.subject import unnamed_cases
from .answers import Stored

_COLOURS = 6000
_SIZES = {1: (64, 256, 1024, 4096, 16384, 65536), 3: (9, 17, 33, 49, 65, 97, 129)}
#: The right answers at places within the table, from 0 to 1.
Exact = Callable[[Floats], Floats]


def _trilinear(exact: Exact, corner: Floats, within: Floats, cell: float) -> Floats:
    sides = map(np.array, product((0, 1), repeat=corner.shape[1]))
    parts = [
        np.where(side, within, 1 - within).prod(axis=1, keepdims=True) * exact((corner + side) * cell)
        for side in sides
    ]
    return np.asarray(np.sum(parts, axis=0))


def _tetrahedral(exact: Exact, corner: Floats, within: Floats, cell: float) -> Floats:
    """From the cell's first corner to its last, along the axes in the order of how far the colour lies on each."""
    total, order, rows = exact(corner * cell), np.argsort(-within, axis=1), np.arange(len(corner))
    last = total
    for axis in order.T:
        corner = corner + np.eye(corner.shape[1])[axis]
        total, last = total + within[rows, axis, None] * ((now := exact(corner * cell)) - last), now
    return total


@np.errstate(all="ignore")
def interpolation_notes(
    stored: Stored, assessment: Assessment, grid: tuple[int, int, Floats, Floats], budget: float
) -> Iterator[str]:
    dimensions, size, low, high = grid
    width, known = stored.given.shape[1], assessment.evidence

    def inputs(places: Floats) -> Floats:
        return stored.storages[0].values(low[:width] + places * (high - low)[:width])

    def exact(places: Floats) -> Floats:
        evidence = replace(
            known,
            cases=unnamed_cases(stored.batch(inputs(places))),
            got=np.zeros((len(places), len(known.names))),
        )
        return Comparison(evidence).predicted(assessment.due.conventions(known.spec))

    places = halton(_COLOURS, width)
    if not len(places := places[stored.can_be_judged(inputs(places))]):
        return
    due = exact(places)
    evidence = replace(known, cases=unnamed_cases(stored.batch(inputs(places))), got=due)

    def added(method: Callable[[Exact, Floats, Floats, float], Floats], nodes: int) -> Floats:
        corner, within = np.divmod(places * (nodes - 1), 1)
        return np.nan_to_num(
            impacts(evidence, method(exact, corner, within, 1 / (nodes - 1)), due), nan=np.inf
        )

    methods = (
        {"Linear": _trilinear}
        if dimensions == 1 or width == 1
        else {"Trilinear": _trilinear, "Tetrahedral": _tetrahedral}
    )
    for name, method in methods.items():
        errors = added(method, size)
        enough = next((each for each in _SIZES[dimensions] if added(method, each).max() <= budget), None)
        advice = (
            f"{enough} nodes a side would keep it"
            if enough
            else f"Not even {_SIZES[dimensions][-1]} nodes a side would keep it"
        )
        yield (
            f"{name} interpolation adds up to {errors.max():.2g} ΔE00, and typically {np.median(errors):.2g}, "
            f"on {len(places):,} colours. {advice} within {budget:g}."
        )
