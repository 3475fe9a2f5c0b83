"""Rounding as a step of the graph, which can be put after any other."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from .graph import Graph, Node, ordered

#: To the nearest step, towards zero, downwards, or read between the nodes of a lookup table.
Cut: TypeAlias = Literal["rounded", "truncated", "floored", "interpolated"]


class Quantiser(NamedTuple):
    """To multiples of `step` from `origin`, or else to so many significant `digits` in some `base`."""

    step: float = 0
    cut: Cut = "rounded"
    digits: int = 0
    base: int = 10
    origin: float = 0
    #: It stands for any error of that size, and leaves the value itself alone.
    as_bound: bool = False
    #: A value this near a jump, as a share of itself or of a step, may go to either side.
    doubt: tuple[float, float] = (0, 0)

    def step_at(self, x: Any) -> Any:
        if self.step:
            return self.step
        exponent = np.floor(np.log(np.abs(x) + (x == 0)) / np.log(self.base))
        return float(self.base) ** (exponent + 1 - self.digits) * (x != 0)

    def __call__(self, x: Any) -> Any:
        if self.as_bound or self.cut == "interpolated":
            return x
        step = self.step_at(x)
        position = (x - self.origin) / np.where(step, step, 1)
        whole = {"rounded": np.rint, "truncated": np.trunc, "floored": np.floor}[self.cut](position)
        return self.origin + whole * step

    def error(self, x: Any, error: Any) -> Any:
        """The bound on its result, given the bound on x."""
        step = self.step_at(x)
        if self.as_bound and self.cut != "interpolated":
            return error + step * (0.5 if self.cut == "rounded" else 1)
        position = (x - self.origin) / np.where(step, step, 1)
        to_node = step * np.abs(position - np.rint(position))
        if self.cut == "interpolated":  # exact at a node, and soon anywhere within its cell
            return error + np.minimum(8 * to_node, step)
        to_jump = step / 2 - to_node if self.cut == "rounded" else to_node
        reach = error + np.maximum(self.doubt[0] * np.abs(x), self.doubt[1] * step)
        return np.where(to_jump >= reach, 0, error + step)


def quantised(graph: Graph, outputs: tuple[Node, ...], at: Mapping[Node, Quantiser]) -> tuple[Node, ...]:
    """The same outputs, with some nodes rounded before anything uses them."""
    new: dict[Node, Node] = {}
    for node in ordered(outputs):
        args = tuple(new[arg] for arg in node.args)
        new[node] = node if args == node.args else graph.make(node.op, *args, data=node.data)
        if node in at:
            new[node] = graph.make("quantise", new[node], data=at[node])
    return tuple(new[node] for node in outputs)
