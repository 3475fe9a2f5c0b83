"""Set what a candidate made of some strings beside what they mean."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.golden import document
from colorconform_spec.model import Operation, Spec

from ..judge.evidence import Evidence
from ..judge.impact import impacts
from ..judge.probes.subject import unnamed_cases
from ..judge.thresholds import MATTERS, SPARE_STEPS

#: The grids that libraries give sRGB on, the coarsest first: codes, and decimals of a share or of a code.
_STEPS = (1e-2, 1 / 255, 1e-3, 0.1 / 255, 1e-4, 0.01 / 255)
#: How far off its grid a value may be, in steps. That allows for a code that is printed to five decimals.
_ON_GRID = 2e-3
#: CSS lets alpha be kept as a whole percentage.
_ALPHA_STEPS = (1e-2, 1 / 255, 1e-3)


class Corpus(NamedTuple):
    ids: list[str]
    texts: list[str]
    features: list[str]
    #: NaN for a string that must be rejected.
    due: Floats
    tolerance: Floats

    @property
    def is_valid(self) -> Mask:
        return np.asarray(np.isfinite(self.due).all(axis=1))


@cache
def corpus_of(spec: Spec, name: str) -> Corpus:
    cases = document(spec, name)["groups"][0]["cases"]
    due, tolerance = (
        np.array([case.get(key) or [np.nan] * 4 for case in cases]) for key in ("expected", "tolerance")
    )
    texts, features = [case["text"] for case in cases], [case["tags"][0] for case in cases]
    return Corpus([case["id"] for case in cases], texts, features, due, tolerance)


def is_refusal(got: Floats) -> Mask:
    """An error, or NaN for the colour. NaN for alpha alone is how some libraries give `none`."""
    return np.asarray(~np.isfinite(got[:, :3]).all(axis=1))


def _step(values: Floats, steps: Sequence[float]) -> Floats:
    """For each row, the coarsest of these grids that all its values lie on, or 0."""
    found = np.zeros((len(values), 1))
    for step in reversed(steps):
        found[(np.abs(values / step - np.rint(values / step)) <= _ON_GRID).all(axis=1)] = step
    return found


@np.errstate(all="ignore")
def impacts_of(spec: Spec, op: Operation, got: Floats, due: Floats, allowing: bool = False) -> Floats:
    """With `allowing`, less what the rounding of each answer accounts for, and one more step of it.

    A value that is due on the answer's own grid, as that of a hex colour is, gets no such step.
    """
    got = np.where(is_refusal(got)[:, None], got, np.nan_to_num(got))
    if allowing:
        slack = []
        for columns, steps in ((slice(3), _STEPS), (slice(3, 4), _ALPHA_STEPS)):
            step = _step(got[:, columns], steps)
            is_due_on_it = (np.abs(due[:, columns] / step - np.rint(due[:, columns] / step)) <= 1e-9).all(
                axis=1, keepdims=True
            )
            slack.append(
                np.broadcast_to(step * np.where(is_due_on_it, 0.5, 0.5 + SPARE_STEPS), got[:, columns].shape)
            )
        got = due + np.sign(got - due) * np.maximum(np.abs(got - due) - np.hstack(slack), 0)
    cases = unnamed_cases(Batch.of((), np.zeros((len(got), 1)), {}))
    return impacts(Evidence(spec, op, cases, op.output.names, got), got, due) if len(got) else np.zeros(0)


def is_near(spec: Spec, op: Operation, got: Floats, due: Floats) -> Mask:
    """Whether the difference is too small to matter."""
    return np.asarray(impacts_of(spec, op, got, due, allowing=True) <= MATTERS)


def is_within(got: Floats, due: Floats, tolerance: Floats) -> Mask:
    """A colour whose alpha is 0 may be any colour."""
    fits = np.abs(np.nan_to_num(got) - due) <= tolerance
    return np.asarray(fits[:, 3] & (fits[:, :3].all(axis=1) | (due[:, 3] == 0)) & ~is_refusal(got))


def is_brought_into_srgb(got: Floats, due: Floats) -> Mask:
    """A colour beyond sRGB that was given as one on its surface. How that is done is for gamut_map_srgb to judge."""
    furthest_given, furthest_due = (np.abs(values[:, :3] - 0.5).max(axis=1) for values in (got, due))
    keeps_alpha = np.abs(np.nan_to_num(got[:, 3]) - due[:, 3]) <= max(_ALPHA_STEPS)
    return np.asarray(
        (furthest_due > 0.5 + _ON_GRID) & (np.abs(furthest_given - 0.49) <= 0.01 + 1e-6) & keeps_alpha
    )
