"""Shorten a counterexample, trying many shorter ones in each request."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.sampling import shortened

_MAX_ROUNDS = 12


def shrunk(row: Floats, still_shows: Callable[[Floats], Mask]) -> Floats:
    for _ in range(_MAX_ROUNDS):
        options = sorted((length(each), each) for each in {*_simpler(row)} if length(each) < length(row))
        table = np.array([each for _, each in options])
        if not options or not (shown := still_shows(table)).any():
            break
        row = table[shown][0]
    return row


def length(row: Iterable[float]) -> int:
    """How long it takes to write."""
    return sum(len(repr(float(x))) + bool(x) for x in row)


def _simpler(row: Floats) -> Iterator[tuple[float, ...]]:
    for digits in (0, 1, 2, 3, 4, 6, 9, 12):
        rounded = shortened(row, digits) if digits else np.zeros_like(row)
        yield tuple(rounded.tolist())
        for place in np.flatnonzero(rounded != row)[:20]:
            yield tuple(np.where(np.arange(len(row)) == place, rounded, row).tolist())
