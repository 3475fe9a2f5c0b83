"""Changes in what a candidate offers: its outputs, its parameters, and the inputs that it takes."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from .records import OperationResult, Result

#: An inferred white is known no better than this. The nearest two published ones are ten times as far apart.
SAME_WHITE = 4e-7


def offer_changes(name: str, old: Result, new: Result) -> Iterator[tuple[str, int]]:
    """Each with 1 if it offers less, or -1 if more."""
    before, now = old.operations[name], new.operations[name]
    # Declaring what had been found anyway narrows nothing, but a baseline may not say what was found.
    was, is_now = (each.declared(name, found=bool(before.asked)) for each in (old, new))
    yield from _fixed(before, now)
    listed = {"outputs": (was.get("outputs"), is_now.get("outputs"))}
    choices = [each.get("choices") or {} for each in (was, is_now)]
    listed |= {
        f"choices of {key}": (choices[0].get(key), choices[1].get(key))
        for key in {**choices[0], **choices[1]}
    }
    for what, (one, other) in listed.items():
        if other is not None and (one is None or set(one) - set(other)):
            yield f"its {what} are now only {', '.join(other)}", 1
        elif one is not None and (other is None or set(other) - set(one)):
            yield f"it offers more {what}", -1
    for key, takes_less in (("gamut", _gamut), ("input_range", _range), ("input_levels", _levels)):
        one, other = was.get(key), is_now.get(key)
        if other is not None and (one is None or takes_less(one, other)):
            yield f"its {key} has narrowed to {json.dumps(other)}", 1
        elif one is not None and (other is None or takes_less(other, one)):
            yield f"its {key} has widened", -1


def _fixed(before: OperationResult, now: OperationResult) -> Iterator[tuple[str, int]]:
    for key, value in now.fixed.items():
        if key not in before.fixed:
            yield f"it no longer varies {key}", 1
        elif not _same(before.fixed[key], value):
            yield f"its {key} was {json.dumps(before.fixed[key])}, and is {json.dumps(value)}", 1
    yield from ((f"it now varies {key}", -1) for key in before.fixed if key not in now.fixed)


def _same(one: object, other: object) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple) and len(one) == len(other):
        return bool(np.allclose(one, other, rtol=SAME_WHITE, atol=0))
    return one == other


def _gamut(one: Any, other: Any) -> bool:
    return bool(one != other)


def _range(one: Any, other: Any) -> bool:
    return any(new[0] > old[0] or new[1] < old[1] for old, new in zip(one, other, strict=False))


def _levels(one: Any, other: Any) -> bool:
    size = max(np.size(one), np.size(other))
    old, new = (
        np.where(levels > 0, levels, np.inf) for each in (one, other) for levels in [np.resize(each, size)]
    )
    return bool((new < old).any())
