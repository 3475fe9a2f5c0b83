"""Where in the equations a candidate must part from them, when no change of form accounts for it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from colorconform_reference.algebra import flatten
from colorconform_reference.compiler import graph_of
from colorconform_reference.graph import Node, ordered

from ..judge.passes.inversion import inverted, reach_of, step_nodes
from ..judge.passes.subsample import Subsample
from ..judge.thresholds import CLEARLY

#: A step is blamed only if it accounts for this share of the wrong cases. It cannot cross a jump for the rest.
LOCATED_SHARE = 0.97
#: The values that a step needs lie on a curve if, of this many at least, most are within this share of their
#: own error from the line between their neighbours, and if this share of the cases could be inverted.
CURVE_POINTS, CURVE_ROUGHNESS, CURVE_SOLVED = 30, 0.01, 0.8


class Located(NamedTuple):
    """With other values of these nodes alone, the equations give every answer."""

    key: str
    names: tuple[str, ...]
    nodes: tuple[Node, ...]
    #: Where that could be said of any step, what shows it: those values depend on this variable alone.
    variable: str = ""


def first_difference(sample: Subsample) -> Located | None:
    """The earliest and narrowest step after which all is right.

    A step with fewer values than there are wrong outputs shows that by giving them all. Any other could
    imitate anything, unless the values that it needs lie on a smooth curve.
    """
    wrong, reach = sample.errors > np.log10(CLEARLY), reach_of(sample)
    rows, width = wrong.any(axis=1) & np.isfinite(sample.target).all(axis=1), int(wrong.any(axis=0).sum())

    def bears_on_all(each: Located) -> bool:
        if not each.nodes or any(
            node not in reach or not node.varies or node.unknowns for node in each.nodes
        ):
            return False
        missed = wrong[rows] & ~np.any([reach[node][rows] for node in each.nodes], axis=0)
        return bool(missed.any(axis=1).mean() <= 1 - LOCATED_SHARE)

    # Of the last step it is always true that all is right after it.
    places = [*(each for each in _steps(sample) if each.key != sample.evidence.op.name), *_inputs(sample)]
    steps = list(filter(bears_on_all, places)) if rows.any() else []
    for each in steps:
        if len(each.nodes) < width and sample.budget and accounts_for(sample, each):
            return each
    curves = [
        curve
        for each in steps
        if width <= len(each.nodes) <= wrong.shape[1] and sample.budget
        for curve in _curves(sample, each)
    ]
    # Of two that are about as smooth, the earlier is the first that must differ.
    least = min((roughness for roughness, _ in curves), default=0)
    return next(
        (each for roughness, each in curves if roughness <= min(CURVE_ROUGHNESS, 3 * least + 1e-9)), None
    )


def accounts_for(sample: Subsample, step: Located, share: float = LOCATED_SHARE) -> bool:
    if step.variable:
        return any(
            each == step and roughness <= 2 * CURVE_ROUGHNESS for roughness, each in _curves(sample, step)
        )
    rows = (sample.errors > np.log10(CLEARLY)).any(axis=1) & np.isfinite(sample.target).all(axis=1)
    return bool(inverted(sample, sample.program, sample.values, step.nodes)[1][rows].mean() >= share)


def _inputs(sample: Subsample) -> list[Located]:
    graph, names = graph_of(sample.spec), sample.evidence.op.input.names
    return [Located("", (name,), (graph.make("input", data=i),)) for i, name in enumerate(names[:6])]


def _steps(sample: Subsample) -> list[Located]:
    """Each single value in the order of evaluation, and then each whole step."""
    found: dict[tuple[Node, ...], Located] = {}
    for key, name, value, _ in sample.program.trace:
        for node in () if isinstance(value, dict) else flatten(value):
            found.setdefault((node,), Located(key, (name,), (node,)))
    for key, nodes in sorted(
        step_nodes(sample.program).items(),
        key=lambda each: (len(each[1]), max((n.depth for n in each[1]), default=0)),
    ):
        varying = tuple(node for node in nodes if node.varies == 2) or tuple(nodes)
        found.setdefault(varying, Located(key, sample.spec.steps[key].names, varying))
    return list(found.values())


def _curves(sample: Subsample, step: Located) -> Iterator[tuple[float, Located]]:
    """For each variable before a step, how far the values needed are from a smooth function of it."""
    needed, solved = inverted(sample, sample.program, sample.values, step.nodes)
    own, before = sample.values.table(step.nodes), set(ordered(step.nodes))
    points = solved[:, None] & (np.abs(needed - own) > 1e-9 * np.abs(own))
    wrong = (sample.errors > np.log10(CLEARLY)).any(axis=1)
    if points.sum() < CURVE_POINTS or solved[wrong].mean() < CURVE_SOLVED:
        return
    variables = {step.nodes: "its right value"}
    for each in _steps(sample):
        if (
            len(each.nodes) == len(step.nodes)
            and before.issuperset(each.nodes)
            and all(node.varies == 2 for node in each.nodes)
        ):
            variables.setdefault(each.nodes, f"`{', '.join(each.names)}`")
    for nodes, name in variables.items():
        x, first = np.unique(sample.values.table(nodes)[points], return_index=True)
        if len(x) >= CURVE_POINTS:
            y, error = needed[points][first], (needed - own)[points][first]
            between = y[:-2] + (y[2:] - y[:-2]) * (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
            roughness = float(np.quantile(np.abs((y[1:-1] - between) / error[1:-1]), 0.7))
            yield roughness, step._replace(variable=name)
