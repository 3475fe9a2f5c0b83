"""Account for a wrong value by an entry of the catalogue, or by colours that are kept in bytes."""

from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Indices, Mask
from colorconform_reference.css.parser import parse
from colorconform_reference.css.values import Resolved
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..judge.thresholds import WITNESSES
from .readings import is_brought_into_srgb, is_near

#: The wrong strings of each feature for which an account is looked for. What is found is tried on all.
_TRIES = 6


class Account(NamedTuple):
    alterations: tuple[str, ...] = ()
    in_bytes: bool = False


BYTES = Account(in_bytes=True)


@cache
def predicted(spec: Spec, text: str, account: Account = Account()) -> Floats:  # noqa: B008
    with suppress(ColorconformError):
        return Resolved(spec, parse(text), account.alterations, in_bytes=account.in_bytes).floats()
    return np.full(4, np.nan)


@cache
def _keys_in(spec: Spec, text: str) -> set[str]:
    return Resolved(spec, parse(text)).uses


def _options(spec: Spec, text: str) -> list[Account]:
    """The legitimate ones first."""
    entries = [
        entry for entry in spec.alterations.values() if not _keys_in(spec, text).isdisjoint(entry.replace)
    ]
    return [BYTES, *(Account((entry.name,)) for entry in sorted(entries, key=lambda entry: entry.is_wrong))]


def gives(spec: Spec, op: Operation, account: Account, texts: list[str], got: Floats) -> Mask:
    """Where the account, with any other colour kept in bytes or not, gives the candidate's answers."""
    found = np.zeros(len(texts), bool)
    rows = [row for row, text in enumerate(texts) if account in _options(spec, text)]
    if rows:
        due = np.array([predicted(spec, texts[row], account) for row in rows])
        with np.errstate(all="ignore"):
            is_right = is_near(spec, op, got[rows], due) | is_near(spec, op, got[rows], np.clip(due, 0, 1))
            # A fault is named only if it gives the very answers.
            if not any(spec.alterations[name].is_wrong for name in account.alterations):
                is_right |= is_brought_into_srgb(got[rows], due)
        found[rows] = is_right & np.isfinite(due).all(axis=1)
    return found


def accounts_of(
    spec: Spec, op: Operation, texts: list[str], features: list[str], got: Floats, wrong: Mask
) -> dict[Account, Indices]:
    """Each account with the wrong rows that it gives. One that gives very few may be chance, and is passed over."""
    found: dict[Account, Indices] = {}
    left, tried, tries = wrong.copy(), set[Account](), dict.fromkeys(features, _TRIES)
    for row in np.flatnonzero(wrong):
        if not left[row] or not tries[features[row]]:
            continue
        tries[features[row]] -= 1
        for account in _options(spec, texts[row]):
            if account not in tried and gives(spec, op, account, [texts[row]], got[[row]])[0]:
                tried.add(account)
                rows = np.flatnonzero(left)
                rows = rows[gives(spec, op, account, [texts[at] for at in rows], got[rows])]
                if account == BYTES or len(rows) >= WITNESSES:
                    found[account], left[rows] = rows, False
                    break
    return found
