"""What each release's golden data held. A released case is never dropped, and a table of them stays complete.

`tools/record_release.py` writes releases.json from the git history.
"""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

LEDGER = Path(__file__).with_name("releases.json")


class Release(msgspec.Struct):
    #: The names in its catalogue, at whose branches some cases are aimed.
    alterations: list[str]
    #: For each of its operations, a digest of the case ids, and the ids that have been added since.
    digests: dict[str, str]
    added: dict[str, list[str]]


class KeptCase(msgspec.Struct):
    """A released case that the sampler no longer makes."""

    params: dict[str, Any]
    input: list[float]
    tags: list[str]


class Ledger(msgspec.Struct):
    releases: dict[str, Release]
    kept: dict[str, list[KeptCase]]


@cache
def ledger() -> Ledger:
    return msgspec.json.decode(LEDGER.read_bytes(), type=Ledger)


def digest(ids: Iterable[str]) -> str:
    return hashlib.sha256(" ".join(sorted(ids)).encode()).hexdigest()[:16]
