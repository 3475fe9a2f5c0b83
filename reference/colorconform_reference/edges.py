"""Find the inputs on either side of every branch, by bisection.

The branches of variants and mistakes count too: a wrong threshold shows only near itself.
"""

from collections.abc import Iterator

import numpy as np

from .batch import Batch, Floats
from .compiler import alterations_of, compile_operation
from .floats import Values
from .graph import COMPARISONS, Node
from .sampling import Sampler, shortened

#: How far to step off a boundary, relative to the threshold.
OFFSETS = (1e-9, 3e-5, 2e-3)
#: A fault that needs an exact tie strikes only when the candidate's own rounding lands on it.
TIE_ATTEMPTS = 60


def edge_cases(sampler: Sampler, points: Floats) -> Iterator[tuple[str, Floats]]:
    """Tagged inputs on and near the boundaries that run between `points`, earlier points preferred."""
    spec, name = sampler.spec, sampler.op.name
    seen: set[Node] = set()
    values = Values(Batch.of(sampler.op.params, points, sampler.settings))
    for altered in ("", *alterations_of(spec, name)):
        for node in compile_operation(spec, name, (altered,) if altered else ()).nodes:
            if node.op not in COMPARISONS or node.varies < 2 or node.unknowns or node in seen:
                continue
            seen.add(node)
            is_tie = node.op == "eq"
            if is_tie and any(arg.op == "number" and arg.data == 0 for arg in node.args):
                continue  # zeros are landmarks, and often poles
            a, b = values.table(node.args).T
            clear = np.abs(a - b) > 1e-9 * np.abs(a + b)
            below, above = points[clear & (a < b)], points[clear & (a > b)]
            wanted = TIE_ATTEMPTS if is_tie else 1 if altered else 2
            if size := min(wanted, max(len(below), len(above))) * bool(len(below) and len(above)):
                shape = (size, points.shape[1])
                yield from _crossings(
                    sampler, node, np.resize(below, shape), np.resize(above, shape), altered
                )


def _crossings(
    sampler: Sampler, node: Node, low: Floats, high: Floats, altered: str
) -> Iterator[tuple[str, Floats]]:
    def sides(points: Floats, portable: bool) -> Floats:
        batch = Batch.of(sampler.op.params, points, sampler.settings)
        return Values(batch, portable=portable).table(node.args).T

    direction = high - low
    for step in range(64):
        middle = (low + high) / 2
        if ((middle == low) | (middle == high)).all():
            break
        a, b = sides(middle, portable=step >= 28)  # until then, the last bit cannot matter
        low, high = np.where((a < b)[:, None], middle, low), np.where((a < b)[:, None], high, middle)
    tag = f"boundary:{altered}" if altered else "boundary"
    yield from ((tag, point) for point in (*low, *high))
    if node.op == "eq":
        return
    (a, b), (a_on, b_on) = sides(high, True), sides(high + 1e-6 * direction, True)
    with np.errstate(all="ignore"):
        reach = np.abs(np.minimum(np.abs(a), np.abs(b)) / (a_on - b_on - a + b)) * 1e-6
    reach = np.where((reach > 1e-6) & (reach < 100), reach, 1.0)[:, None]
    for offset in OFFSETS:
        for sign in (-1, 1):
            yield from (
                (f"near-{tag}", point) for point in shortened(high + sign * offset * reach * direction, 13)
            )
