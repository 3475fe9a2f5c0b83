"""From the numbers that an expression gave, to the operations that it may compute."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Mask

from .probes import Guess, Side, probes, sides
from .session import Container, Sketch
from .shapes import Demand, Form, allowed_by
from .vocabulary import SELECTORS, Hint, hint, keys_for

#: A guess is plain below the first error. It is worth confirming below the second or, if its name agrees, the third.
PLAIN, NEAR, FAR = 0.006, 0.03, 0.2


class Outlet(NamedTuple):
    """Where a result has its numbers."""

    path: str
    keys: tuple[str | int, ...] | None
    #: All the keys there, of which one may be alpha's.
    beside: tuple[str | int, ...] = ()


class Reading(NamedTuple):
    """An expression, and what it is taken to compute."""

    form: Form
    outlet: Outlet
    guess: Guess

    @property
    def hint(self) -> Hint:
        return hint_for(self.form, self.outlet, self.guess)


def hint_for(form: Form, outlet: Outlet, guess: Guess) -> Hint:
    chosen = tuple(str(value) for key, value in guess.source.settings if key in SELECTORS)
    keys = "".join(key.rpartition("_")[2] for key in outlet.keys or () if isinstance(key, str))
    prefixes = [key for key in outlet.keys or () if isinstance(key, str) and "_" in key]
    return hint(form.names, guess.op, chosen, (*form.context, keys, outlet.path, *prefixes))


def readings(form: Form, sketch: Sketch, target: Side | None = None) -> Iterator[Reading]:
    """The best few for each list of numbers."""
    for container in sketch.lists:
        found = []
        for keys, allowed in _selections(_frozen(container.keys)):
            columns = [container.keys.index(key) for key in keys] if container.keys and keys else [0]
            outlet = Outlet(container.path, keys, tuple(container.keys or ()))
            guesses = _nearest(
                sketch.probe,
                _values(container)[:, columns].tobytes(),
                len(columns),
                form.demand,
                allowed,
                target,
            )
            found += [Reading(form, outlet, guess) for guess in guesses if guess.error < FAR]
        yield from _shortlist(found)


def _frozen(keys: list[str | int] | None) -> tuple[str | int, ...] | None:
    return None if keys is None else tuple(keys)


def _values(container: Container) -> Floats:
    return np.array(container.rows, np.float64)


@cache
def _nearest(
    probe: int, data: bytes, width: int, demand: Demand, names: tuple[str, ...], target: Side | None
) -> list[Guess]:
    got = np.frombuffer(data).reshape(-1, width)
    return probes()[probe].nearest(got, allowed_by(demand), _targets(names, target))


@cache
def _targets(names: tuple[str, ...], only: Side | None) -> Mask:
    """Keys that name the channels settle their order."""
    return np.array(
        [
            only in (None, side) and (not names or (side.names == names and side.encoding.is_in_order))
            for side in sides()
        ]
    )


@cache
def _selections(
    keys: tuple[str | int, ...] | None,
) -> list[tuple[tuple[str | int, ...] | None, tuple[str, ...]]]:
    """Which of the numbers may be an operation's outputs, and the channels that their keys say they are."""
    if keys is None:
        return [(None, ())]
    words = tuple(key for key in keys if isinstance(key, str))
    spaces = dict.fromkeys(side.names for side in sides() if len(side.names) > 1) if words else ()
    named = [(chosen, names) for names in spaces if (chosen := keys_for(names, words))]
    lengths = {len(keys), 3} if len(keys) == 4 else {len(keys)}
    return [*named] or [(keys[:length], ()) for length in sorted(lengths)]


def _shortlist(found: list[Reading]) -> list[Reading]:
    if not found:
        return []
    found.sort(key=lambda reading: reading.guess.error)
    if (least := found[0].guess.error) < PLAIN:
        close = [reading for reading in found if reading.guess.error <= 1.5 * least + 3e-4]
        plainest = {
            reading.guess.op: reading for reading in sorted(close, key=lambda reading: -reading.guess.oddness)
        }
        return sorted(plainest.values(), key=lambda reading: -reading.hint.score)[:8]
    nearest = {reading.guess.op: reading for reading in reversed(found) if not reading.guess.is_identity}
    found = sorted(nearest.values(), key=lambda reading: reading.guess.error)[:12]
    named = [reading for reading in found if reading.hint.agrees]
    return [
        *named[:3],
        *(reading for reading in found[:2] if reading.guess.error < NEAR and reading not in named),
    ]
