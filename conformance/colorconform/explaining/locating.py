"""Where in the equations a candidate must part from them, before any form is tried there."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from colorconform_reference.algebra import flatten
from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Program, graph_of
from colorconform_reference.floats import Values
from colorconform_reference.graph import CONDITIONS, Node, ordered
from colorconform_reference.slopes import slopes

from ..judging.thresholds import CLEARLY
from .bench import Bench, Redone
from .limits import CURVE_POINTS, CURVE_ROUGHNESS, CURVE_SOLVED, INVERSION_ROUNDS, LOCATED_SHARE


def _step_nodes(program: Program) -> dict[str, list[Node]]:
    found: dict[str, list[Node]] = {key: [] for key in program.uses}
    for key, _, value, _ in program.trace:
        if not isinstance(value, dict):
            found[key] += [
                node for node in flatten(value) if node.op not in CONDITIONS and node not in found[key]
            ]
    return found


def _reach(bench: Bench) -> dict[Node, Mask]:
    """For each node, the outputs and rows that move with it."""
    outputs = [bench.program.outputs[column] for column in bench.evidence.columns]
    bench.budget.spend(10 * len(bench.program.nodes))
    return {node: slope.T != 0 for node, slope in slopes(outputs, bench.values).items()}


def suspects(bench: Bench) -> list[str]:
    """The steps, first those that bear on just the answers that are wrong."""
    wrong, reach = bench.errors > np.log10(CLEARLY), _reach(bench)
    likeness = {}
    for key, nodes in _step_nodes(bench.program).items():
        moved = np.any([np.zeros_like(wrong), *(reach[node] for node in nodes if node in reach)], axis=0)
        # Without a slope, as for a threshold or a record of steps, nothing can be said. With one, it must bear on some.
        if not moved.any() or (moved & wrong).any() or not np.isfinite(bench.target).all():
            likeness[key] = (moved & wrong).sum() / max((moved | wrong).sum(), 1)
    return sorted(likeness, key=lambda key: -round(likeness[key], 1))


def inverted(bench: Bench, program: Program, values: Values, nodes: Sequence[Node]) -> tuple[Floats, Mask]:
    """Row by row, the values of some nodes from which the later steps give the candidate's answers, if any do."""
    kept = bench.unaffected(program, values, nodes)

    def gaps(guess: Floats) -> Floats:
        redone = Redone(values, kept | dict(zip(nodes, guess.T, strict=True)), {})
        found = bench.gaps(bench.outputs(program, redone))
        bench.budget.spend(30 + len(redone.known) - len(kept))
        return np.nan_to_num(found, nan=1e30, posinf=1e30, neginf=-1e30)

    guess = values.table(tuple(nodes))
    typical = np.maximum(np.median(np.abs(np.nan_to_num(guess)), axis=0), 1e-6)
    here, stride = gaps(guess), np.ones((len(guess), 1))
    for turn in range(INVERSION_ROUNDS):
        steps = 1e-7 * np.maximum(np.abs(guess), typical / 1000)
        moved = [(here - gaps(guess + steps * axis)) / (steps @ axis)[:, None] for axis in np.eye(len(nodes))]
        matrix = np.nan_to_num(np.stack(moved, axis=-1), posinf=0, neginf=0)
        tried = guess + stride * (np.linalg.pinv(matrix, 1e-9) @ here[..., None])[..., 0]
        there = gaps(tried)
        better = (np.linalg.norm(there, axis=1) < np.linalg.norm(here, axis=1))[:, None]
        before, stride = np.abs(here).max(axis=1), np.where(better, 1, stride / 4)
        guess, here = np.where(better, tried, guess), np.where(better, there, here)
        after = np.abs(here).max(axis=1)
        if (after <= 1).all() or (turn > 3 and not (after < before / 2).any()):
            break
    return guess, np.asarray(np.abs(here).max(axis=1) <= CLEARLY)


class Located(NamedTuple):
    """With other values of these nodes alone, the equations give every answer."""

    key: str
    names: tuple[str, ...]
    nodes: tuple[Node, ...]
    #: Where that could be said of any step, what shows it: those values depend on this variable alone.
    variable: str = ""
    variable_nodes: tuple[Node, ...] = ()


def first_difference(bench: Bench) -> Located | None:
    """The earliest and narrowest step after which all is right.

    A step with fewer values than there are wrong outputs shows that by giving them all. Any other could
    imitate anything, unless the values that it needs lie on a smooth curve.
    """
    wrong, reach = bench.errors > np.log10(CLEARLY), _reach(bench)
    rows, width = wrong.any(axis=1) & np.isfinite(bench.target).all(axis=1), int(wrong.any(axis=0).sum())

    def bears_on_all(each: Located) -> bool:
        if not each.nodes or any(
            node not in reach or not node.varies or node.unknowns for node in each.nodes
        ):
            return False
        missed = wrong[rows] & ~np.any([reach[node][rows] for node in each.nodes], axis=0)
        return bool(missed.any(axis=1).mean() <= 1 - LOCATED_SHARE)

    # Of the last step it is always true that all is right after it.
    places = [*(each for each in _steps(bench) if each.key != bench.evidence.op.name), *_inputs(bench)]
    steps = list(filter(bears_on_all, places)) if rows.any() else []
    for each in steps:
        if len(each.nodes) < width and bench.budget and accounts_for(bench, each):
            return each
    curves = [
        curve
        for each in steps
        if width <= len(each.nodes) <= wrong.shape[1] and bench.budget
        for curve in _curves(bench, each)
    ]
    # Of two that are about as smooth, the earlier is the first that must differ.
    least = min((roughness for roughness, _ in curves), default=0)
    return next(
        (each for roughness, each in curves if roughness <= min(CURVE_ROUGHNESS, 3 * least + 1e-9)), None
    )


def accounts_for(bench: Bench, step: Located, share: float = LOCATED_SHARE) -> bool:
    if step.variable:
        return any(
            each == step and roughness <= 2 * CURVE_ROUGHNESS for roughness, each in _curves(bench, step)
        )
    rows = (bench.errors > np.log10(CLEARLY)).any(axis=1) & np.isfinite(bench.target).all(axis=1)
    return bool(inverted(bench, bench.program, bench.values, step.nodes)[1][rows].mean() >= share)


def _inputs(bench: Bench) -> list[Located]:
    graph, names = graph_of(bench.spec), bench.evidence.op.input.names
    return [Located("", (name,), (graph.make("input", data=i),)) for i, name in enumerate(names[:6])]


def _steps(bench: Bench) -> list[Located]:
    """Each single value in the order of evaluation, and then each whole step."""
    found: dict[tuple[Node, ...], Located] = {}
    for key, name, value, _ in bench.program.trace:
        for node in () if isinstance(value, dict) else flatten(value):
            found.setdefault((node,), Located(key, (name,), (node,)))
    for key, nodes in sorted(
        _step_nodes(bench.program).items(),
        key=lambda each: (len(each[1]), max((n.depth for n in each[1]), default=0)),
    ):
        varying = tuple(node for node in nodes if node.varies == 2) or tuple(nodes)
        found.setdefault(varying, Located(key, bench.spec.steps[key].names, varying))
    return list(found.values())


def _curves(bench: Bench, step: Located) -> Iterator[tuple[float, Located]]:
    """For each variable before a step, how far the values needed are from a smooth function of it."""
    needed, solved = inverted(bench, bench.program, bench.values, step.nodes)
    own, before = bench.values.table(step.nodes), set(ordered(step.nodes))
    points = solved[:, None] & (np.abs(needed - own) > 1e-9 * np.abs(own))
    wrong = (bench.errors > np.log10(CLEARLY)).any(axis=1)
    if points.sum() < CURVE_POINTS or solved[wrong].mean() < CURVE_SOLVED:
        return
    variables = {step.nodes: "its right value"}
    for each in _steps(bench):
        if (
            len(each.nodes) == len(step.nodes)
            and before.issuperset(each.nodes)
            and all(node.varies == 2 for node in each.nodes)
        ):
            variables.setdefault(each.nodes, f"`{', '.join(each.names)}`")
    for nodes, name in variables.items():
        x, first = np.unique(bench.values.table(nodes)[points], return_index=True)
        if len(x) >= CURVE_POINTS:
            y, error = needed[points][first], (needed - own)[points][first]
            between = y[:-2] + (y[2:] - y[:-2]) * (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
            roughness = float(np.quantile(np.abs((y[1:-1] - between) / error[1:-1]), 0.7))
            yield roughness, step._replace(variable=name, variable_nodes=nodes)
