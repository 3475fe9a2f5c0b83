"""A limit on a search."""


class Budget:
    """Work is counted in nodes compiled or evaluated, not in seconds, so that results repeat."""

    def __init__(self, nodes: int, whole: "Budget | None" = None) -> None:
        self.left, self._whole = nodes, whole

    def __bool__(self) -> bool:
        return self.left > 0

    def spend(self, nodes: int) -> None:
        self.left -= nodes
        if self._whole is not None:
            self._whole.spend(nodes)

    def part(self, share: float) -> "Budget":
        return Budget(int(share * self.left), self)
