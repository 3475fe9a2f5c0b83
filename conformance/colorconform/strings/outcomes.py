"""What became of each string: right, accounted for, not offered, wrongly accepted, or wrong."""

import re
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple, TypeAlias

import numpy as np

from colorconform_reference.batch import Indices, Mask
from colorconform_reference.css.breakages import BREAKAGES
from colorconform_reference.css.features import FEATURES
from colorconform_spec.model import Operation, Spec

from ..candidates.protocol import Outputs
from .accounts import Account, accounts_of
from .readings import Corpus, is_brought_into_srgb, is_near, is_refusal, is_within

#: The answers to some strings. There is none for a table, which cannot be asked.
Reader: TypeAlias = Callable[[list[str]], Outputs]
BY_NAME = {feature.name: feature for feature in (*FEATURES, *BREAKAGES)}


class Status(IntEnum):
    EXACT = 0
    #: A colour beyond sRGB was clipped or mapped.
    IN_GAMUT = 1
    CONVENTION = 2
    NEAR = 3
    NOT_OFFERED = 4
    #: A string that is no colour was taken for one.
    ACCEPTED = 5
    WRONG = 6


class Outcomes(NamedTuple):
    statuses: np.ndarray[tuple[int], np.dtype[np.int_]]
    accounts: dict[Account, Indices]

    def rows(self, status: Status) -> Indices:
        return np.flatnonzero(self.statuses == status)


def outcomes_of(spec: Spec, op: Operation, corpus: Corpus, answers: Outputs, read: Reader | None) -> Outcomes:
    got, due, valid, refused = answers.values, corpus.due, corpus.is_valid, is_refusal(answers.values)
    given = valid & ~refused
    near = np.zeros(len(got), bool)
    near[given] = is_near(spec, op, got[given], due[given])
    statuses = np.select(
        [
            ~valid & refused,
            ~valid,
            is_within(got, due, corpus.tolerance),
            near,
            given & is_brought_into_srgb(got, due),
        ],
        [Status.EXACT, Status.ACCEPTED, Status.EXACT, Status.NEAR, Status.IN_GAMUT],
        Status.WRONG,
    )
    refused |= _unread(corpus, answers, (statuses == Status.WRONG) & given, read)
    statuses[valid & refused & ~_is_taken_otherwise(corpus, statuses < Status.NOT_OFFERED)] = (
        Status.NOT_OFFERED
    )
    wrong = (statuses == Status.WRONG) & given
    accounts = accounts_of(spec, op, corpus.texts, corpus.features, got, wrong)
    for account, rows in accounts.items():
        kinds = {spec.alterations[name].kind for name in account.alterations}
        if kinds <= {"variant", "approximation"}:
            statuses[rows] = Status.CONVENTION if kinds == {"variant"} else Status.NEAR
    return Outcomes(statuses, accounts)


def _is_taken_otherwise(corpus: Corpus, right: Mask) -> Mask:
    """A syntax is a shape. To refuse a string is a fault only if its shape is mostly taken, with other numbers or names."""

    def shape(feature: str, text: str) -> tuple[str, str]:
        blanked = re.sub(r"#\w+", lambda found: f"#{'x' * len(found[0])}", text)
        return feature, "" if feature == "names" else re.sub(r"\d+", "0", blanked)

    shapes, taken = list(map(shape, corpus.features, corpus.texts)), dict[tuple[str, str], list[bool]]()
    for each, is_right in zip(shapes, right, strict=True):
        taken.setdefault(each, []).append(is_right)
    return np.array([2 * sum(taken[each]) > len(taken[each]) for each in shapes])


def _unread(corpus: Corpus, answers: Outputs, wrong: Mask, read: Reader | None) -> Mask:
    """Wrong answers of a lenient parser to a syntax that it does not know.

    It gives the same when the feature's own word or the function's name is misspelt or, like black, for a string
    that is no colour at all.
    """
    found = np.zeros(len(wrong), bool)
    if read is None or not wrong.any():
        return found
    rows = np.flatnonzero(wrong)
    (nonsense,) = read(["qz"]).values
    found[rows] = (answers.values[rows] == nonsense).all(axis=1)
    for patterns in (
        [BY_NAME[corpus.features[row]].words or "$^" for row in rows],
        [r"^[\w-]+(?=\()"] * len(rows),
    ):
        garbled = [
            re.sub(pattern, "qz", corpus.texts[row]) for pattern, row in zip(patterns, rows, strict=True)
        ]
        for row, text, control in zip(rows, garbled, read(garbled).values, strict=True):
            found[row] |= text != corpus.texts[row] and np.array_equal(
                control, answers.values[row], equal_nan=True
            )
    return found
