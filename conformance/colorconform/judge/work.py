"""A limit on a search."""


class Budget:
    """Work is counted in nodes compiled or evaluated, not in seconds, so that results repeat."""

    def __init__(self, nodes: float, whole: "Budget | None" = None, price: float = 1) -> None:
        self.left, self._whole, self._price = nodes, whole, price

    def __bool__(self) -> bool:
        return self.left > 0 and (self._whole is None or bool(self._whole))

    def spend(self, nodes: float) -> None:
        self.left -= self._price * nodes
        if self._whole is not None:
            self._whole.spend(self._price * nodes)

    def part(self, most: float, price: float = 1) -> "Budget":
        """For one pass. A node has a higher `price` in equations that iterate."""
        return Budget(min(most, self.left), self, price)
