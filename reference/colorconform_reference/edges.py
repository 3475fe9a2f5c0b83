"""Find the inputs on either side of every branch, by bisection.

The branches of variants and mistakes count too: a wrong threshold shows only near itself.
"""

from collections.abc import Iterator

import numpy as np

from .batch import Batch, Floats
from .bounds import reached
from .compiler import alterations_of, compile_operation
from .floats import Values
from .graph import COMPARISONS, Node
from .sampling import Sampler, shortened

#: How far to step off a boundary, relative to the threshold.
OFFSETS = (1e-9, 3e-5, 2e-3)
#: A fault that needs an exact tie strikes only when the candidate's own rounding lands on it.
TIE_ATTEMPTS = 80


def edge_cases(sampler: Sampler, points: Floats) -> Iterator[tuple[str, Floats]]:
    """Tagged inputs on and near the boundaries that run between `points`, earlier points preferred."""
    spec, name = sampler.spec, sampler.op.name
    seen: set[Node] = set()
    values = Values(Batch.of(sampler.op.params, points, sampler.settings))
    for altered in ("", *alterations_of(spec, name)):
        if altered and sampler.op.route and spec.alterations[altered].replace.keys() <= spec.constants.keys():
            continue  # another matrix or white only nudges a boundary, and a route's cases are made for each check
        program = compile_operation(spec, name, (altered,) if altered else ())
        for node, live in reached(program, values).items():
            if node.op not in COMPARISONS or node.varies < 2 or node.unknowns or node in seen:
                continue
            seen.add(node)
            if node.op == "eq" and any(arg.op == "number" and arg.data == 0 for arg in node.args):
                continue  # zeros are landmarks, and often poles
            a, b = values.table(node.args).T
            clear = live & (np.abs(a - b) > 1e-9 * np.abs(a + b))
            below, above = np.flatnonzero(clear & (a < b)), np.flatnonzero(clear & (a > b))
            if not (len(below) and len(above)):
                continue
            # A path between far points may cross a jump, such as hue's at 360°, and not the threshold.
            near_below, near_above = (
                rows[np.argsort(np.abs(a - b)[rows].round(6), kind="stable")] for rows in (below, above)
            )
            if node.op == "eq":  # 9 and 11 make many different pairs
                below, above = (
                    np.resize(near_below[:9], TIE_ATTEMPTS),
                    np.resize(near_above[:11], TIE_ATTEMPTS),
                )
            elif altered:
                below, above = below[:1], above[:1]
            else:
                below, above = (
                    np.array([rows[0], *np.resize(near, 2)])
                    for rows, near in ((below, near_below), (above, near_above))
                )
            yield from _crossings(sampler, node, points[below], points[above], altered)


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
