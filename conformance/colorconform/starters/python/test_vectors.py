"""Holds adapter.py to the vectors that `colorconform export vectors` writes. It needs only pytest."""

import json
from inspect import signature
from pathlib import Path
from runpy import run_path
from typing import Any

import pytest

HERE = Path(__file__).parent
OPERATIONS = run_path(str(HERE / "adapter.py"))["OPERATIONS"]


def fits(got: list[float], answer: dict[str, Any], periods: list[float]) -> bool:
    for x, expected, tolerance, period in zip(
        got, answer["expected"], answer["tolerance"], periods, strict=True
    ):
        if expected is None and tolerance == 0 and x == x:  # the original gives NaN
            return False
        if expected is not None and tolerance is not None:
            gap = abs(x - expected)
            if not (min(gap % period, -gap % period) if period else gap) <= tolerance:
                return False
    return True


@pytest.mark.parametrize("name", OPERATIONS)
def test_vectors(name: str) -> None:
    vectors, entry = json.loads((HERE / "vectors" / f"{name}.json").read_bytes()), OPERATIONS[name]
    run = entry["run"] if isinstance(entry, dict) else entry
    periods = [vectors["periods"].get(each, 0) for each in vectors["outputs"]]
    for group in vectors["groups"]:
        params = {key: value for key, value in group["params"].items() if key in signature(run).parameters}
        for case in (each for each in group["cases"] if each["domain"] == "core"):
            row = case["input"]
            got = run(*([row[:3], row[3:]] if name.startswith("delta_") else [row]), **params)
            got = list(got) if hasattr(got, "__iter__") else [got]
            assert any(fits(got, each, periods) for each in [case, *case.get("also", [])]), (case, got)
