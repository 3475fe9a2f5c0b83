"""Place the marks of the two plots; the template draws them. Shape, not colour, tells marks apart."""

from math import ceil, floor, hypot, log10
from typing import NamedTuple

from ...results.records import Finding

LEFT, TOP, WIDTH, HEIGHT = 52, 10, 258, 200


class Mark(NamedTuple):
    x: float
    y: float
    #: dot, ring, or cross for NaN.
    shape: str
    radius: float = 2
    #: A CSS colour.
    fill: str = ""


class Plot(NamedTuple):
    marks: list[Mark]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    #: From (x, y) to (x, y).
    guide: tuple[float, float, float, float] | None = None


class _Axis(NamedTuple):
    low: float
    high: float
    start: float
    length: float

    def __call__(self, value: float) -> float:
        return round(
            self.start + self.length * min(max((value - self.low) / (self.high - self.low), 0), 1), 1
        )

    def decades(self) -> list[tuple[float, str]]:
        low, high = int(self.low), int(self.high)
        return [(self(power), f"1e{power}") for power in range(low, high + 1, (high - low) // 5 + 1)]


def _points(finding: Finding) -> list[list[float]]:
    points = ([float(x) for x in point] for point in finding.points if len(point) >= 2)
    return [point for point in points if 0 < point[0] < 1e300 and point[1] >= 0]


def against_tolerance(finding: Finding) -> Plot | None:
    if not (points := _points(finding)):
        return None
    low = min(max(floor(log10(min(point[0] for point in points))), -20), 0) - 1
    x = _Axis(low, max(ceil(log10(max(point[0] for point in points))), low + 3), LEFT, WIDTH)
    errors = [point[1] for point in points if 0 < point[1] < 1e300]
    y = _Axis(low, max(ceil(log10(max(errors, default=1e-30))), x.high) + 1, TOP + HEIGHT, -HEIGHT)
    marks = [
        Mark(
            x(log10(tolerance)),
            y(log10(error) if error else low),
            "cross" if error > 1e300 else "ring" if error > tolerance else "dot",
        )
        for tolerance, error, *_ in points
    ]
    return Plot(marks, x.decades(), y.decades(), (x(low), y(low), x(x.high), y(x.high)))


def in_colour_space(finding: Finding, from_the_side: bool = False) -> Plot | None:
    """The a*b* plane, or lightness against chroma. A ring's area goes with the error."""
    points = [
        point for point in _points(finding) if len(point) == 5 and abs(point[3]) + abs(point[4]) < 1e300
    ]
    if not points:
        return None
    across, up = ((0, 150), (-5, 105)) if from_the_side else 2 * ((-150, 150),)
    x, y = _Axis(*across, LEFT, WIDTH), _Axis(*up, TOP + HEIGHT, -HEIGHT)
    largest = max((point[1] for point in points if point[1] < 1e300), default=0)
    marks = []
    for tolerance, error, L, a, b in sorted(points, key=lambda point: point[1]):
        at, fill = (x(hypot(a, b)), y(L)) if from_the_side else (x(a), y(b)), f"lab({L:g} {a:g} {b:g})"
        if error > 1e300:
            marks.append(Mark(*at, "cross"))
        elif error <= tolerance:
            marks.append(Mark(*at, "dot", 1.6, fill))
        else:
            marks.append(Mark(*at, "ring", round(1.8 + 7 * (error / largest) ** 0.5, 1), fill))
    values = (0, 50, 100) if from_the_side else (-100, 0, 100)
    x_ticks, y_ticks = ([(axis(value), str(value)) for value in values] for axis in (x, y))
    return Plot(marks, x_ticks, y_ticks)
