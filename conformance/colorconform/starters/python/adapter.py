"""A colorconform adapter. Call your library here; `colorconform list` names the operations."""

NAME = "mylib"
VERSION = "0.1.0"


def xyz_to_lab(xyz: list[float], white: list[float]) -> list[float]:
    def f(t: float) -> float:
        return float(t ** (1 / 3)) if t > 216 / 24389 else 841 / 108 * t + 4 / 29

    x, y, z = (f(value / reference) for value, reference in zip(xyz, white, strict=True))
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)]


# Beside "run", declare any limits, such as "fixed": {"white": [0.95047, 1, 1.08883]} or "decimals": 2.
OPERATIONS = {"xyz_to_lab": {"run": xyz_to_lab}}
