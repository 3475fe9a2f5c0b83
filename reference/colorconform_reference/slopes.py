"""How the outputs move with each node of the graph, by reverse-mode differentiation."""

from collections.abc import Container, Sequence
from typing import Any

import numpy as np

from .batch import Floats
from .floats import Values
from .graph import Node, ordered

_DEGREE = np.pi / 180


def slopes(
    outputs: Sequence[Node], values: Values, held: Container[Node] = (), among: Sequence[Node] | None = None
) -> dict[Node, Floats]:
    """For each node that reaches the outputs, an array of outputs by rows.

    Nothing passes through `held`. With `among`, which is in order, only those nodes are followed.
    """
    among = ordered(outputs) if among is None else among
    wanted = set(among)
    rows = len(values.batch)
    found: dict[Node, Floats] = {}
    for index, node in enumerate(outputs):
        found.setdefault(node, np.zeros((len(outputs), rows)))[index] = 1
    with np.errstate(all="ignore"):
        for node in reversed(among):
            if node not in found or node in held:
                continue
            if node.op == "solve":
                values, partials = _implicit(node, values)
            else:
                partials = _partials(node, values)
            for arg, partial in zip(node.args, partials, strict=False):
                if partial is None or arg not in wanted:
                    continue
                # A branch that is not taken may have no value, and must then count for nothing.
                part = found[node]
                if not isinstance(partial, int):
                    part = part * np.where(np.isfinite(partial), partial, 0)
                elif partial < 0:
                    part = -part
                found[arg] = found[arg] + part if arg in found else part
    return found


def _implicit(node: Node, values: Values) -> tuple[Values, list[Any]]:
    """The values inside a solve step at its solution, and how that moves with its equation."""
    (unknown, equal), y = node.args, values(node)
    step, inside = 1e-7 * np.where(y == 0, 1, y), values.supposing(unknown, y)
    slope = (values.supposing(unknown, y + step)(equal) - inside(equal)) / step
    return inside, [None, 1 / (1 - slope)]


def _partials(node: Node, values: Values) -> list[Any]:
    """The slope of a node in each of its arguments; None where there is none."""
    match node.op:
        case "add":
            return [1, 1]
        case "sub":
            return [1, -1]
        case "neg":
            return [-1]
        case "angle" | "blur" | "constant" | "quantise":
            return [1]
        case "if":
            taken = values(node.args[0])
            return [None, 1.0 * taken, 1.0 - taken]
        case "choice" | "pick":
            return [None, *(1.0 * (values(node.args[0]) == i) for i in range(len(node.args) - 1))]
        case "number" | "input" | "param" | "pi" | "nan" | "undefined" | "unknown" | "floor":
            return []
    a, b, value = values(node.args[0]), values(node.args[-1]), values(node)
    match node.op:
        case "mul":
            return [b, a]
        case "div":
            return [1 / b, -value / b]
        case "abs":
            return [np.sign(a)]
        case "min" | "max":
            return [1.0 * (value == a), 1.0 * (value != a)]
        case "whole_power":
            return [node.data * a ** (node.data - 1)]
        case "sqrt":
            return [0.5 / value]
        case "cbrt":
            return [value / (3 * a)]
        case "pow" | "spow":
            return [b * value / a, value * np.log(np.abs(a))]
        case "exp":
            return [value]
        case "log":
            return [1 / a]
        case "sin":
            return [_DEGREE * np.cos(_DEGREE * a)]
        case "cos":
            return [-_DEGREE * np.sin(_DEGREE * a)]
    scale = _DEGREE * (a * a + b * b)  # atan2
    return [b / scale, -a / scale]
