"""Files that users stored with a release must open whole. The samples in stored/ are never rewritten."""

import json
from pathlib import Path

import pytest

from colorconform import Result
from colorconform.tables.grading import grade_files
from colorconform_reference import evaluate
from colorconform_reference.golden import golden_cases
from colorconform_spec import load

STORED = Path(__file__).parent / "stored/format-1"


def test_a_result_loses_nothing(tmp_path):
    Result.load(STORED / "result.json").save(tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_bytes()) == json.loads(
        (STORED / "result.json").read_bytes()
    )


def test_a_baselines_failing_cases_keep_their_ids():
    failing = Result.load(STORED / "result.json").operations["delta_e_cmc"].failing
    assert failing
    assert set(failing) <= set(golden_cases(load(), "delta_e_cmc").ids)


@pytest.mark.parametrize(("name", "cases"), [("xyz_to_lab.csv", 12), ("xyz_to_lab.json", 8)])
def test_exported_vectors_can_be_graded(name, cases):
    found = grade_files(load(), [STORED / name], None, {}, partial=True).operations["xyz_to_lab"]
    assert (found.verdict, found.cases) == ("exact", cases)


def test_a_users_spec_loads():
    found = evaluate(
        "xyz_to_hunter", [1, "0.25", "0.25"], params={"white": [1, 1, 1]}, spec=load(STORED / "spec")
    )
    assert [float(value) for value in found.values()] == [50, 258.45, 0]
