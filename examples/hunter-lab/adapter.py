"""A Hunter Lab with the older coefficients, to check against the model beside it."""

from math import sqrt


def xyz_to_hunter(xyz: list[float], white: list[float]) -> list[float]:
    x, y, z = (value / reference for value, reference in zip(xyz, white, strict=True))
    return [100 * sqrt(y), 175 * (x - y) / sqrt(y), 70 * (y - z) / sqrt(y)] if y else [0, 0, 0]


OPERATIONS = {"xyz_to_hunter": xyz_to_hunter}
