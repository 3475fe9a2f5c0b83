"""The words that people put at the head of a table's columns, from headings.yaml."""

from functools import cache
from pathlib import Path

import msgspec
import yaml


class Aliases(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    names: list[str] = []
    bare: bool = False
    channels: dict[str, list[str]] = {}
    units: list[tuple[float, ...]] = []
    relative: bool = False


class Headings(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    spaces: dict[str, Aliases]
    differences: dict[str, list[str]]
    plain: list[str]
    customs: dict[str, list[dict[str, float]]]
    first: list[str]
    second: list[str]
    neutral: list[str]
    writings: list[str]
    spreads: list[str]
    tops: dict[str, float]
    whites: dict[str, list[tuple[float, float]]]

    def of(self, space: str) -> Aliases:
        return self.spaces.get(space, Aliases())


@cache
def headings() -> Headings:
    return msgspec.convert(yaml.safe_load(Path(__file__).with_suffix(".yaml").read_bytes()), Headings)
