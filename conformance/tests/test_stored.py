"""Files that users stored with a release must open whole. The samples in stored/ are never rewritten."""

import json
from collections import Counter
from pathlib import Path

import pytest

from colorconform import Result
from colorconform.tables.grading import grade_files
from colorconform.tables.vectors.export import exported, vectors
from colorconform_reference import evaluate
from colorconform_reference.completeness import lacking
from colorconform_reference.golden import golden_cases
from colorconform_reference.releases import digest, ledger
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


RELEASED = [(commit, name) for commit, release in ledger().releases.items() for name in release.digests]


def released_ids(commit, name):
    return set(golden_cases(load(), name).ids) - set(ledger().releases[commit].added.get(name, ()))


def test_no_released_case_has_disappeared():
    """After a change to the cases, run tools/record_release.py."""
    assert Counter(commit for commit, _ in RELEASED) == {"4504fb2": 62, "893de5f": 165, "28b8c74": 165}
    for commit, name in RELEASED:
        assert digest(released_ids(commit, name)) == ledger().releases[commit].digests[name], (commit, name)


def test_the_cases_of_any_release_make_a_complete_table_and_no_fewer_do():
    spec = load()
    for commit, name in RELEASED:
        op, suite, ids = spec.operations[name], golden_cases(spec, name), released_ids(commit, name)
        assert lacking(spec, op, suite, ids) == []
        oldest = min(ids.intersection(*(released_ids(*each) for each in RELEASED if each[1] == name)))
        assert lacking(spec, op, suite, ids - {oldest}) == [oldest]


@pytest.mark.parametrize("name", ["luv_to_xyz", "xyz_to_cam16", "xyz_to_srgb"])
def test_a_table_of_the_first_release_conforms(name, tmp_path):
    document, ids = vectors(load(), name, {}), released_ids("4504fb2", name)
    for group in document["groups"]:
        group["cases"] = [case for case in group["cases"] if case["id"] in ids]
    (path := tmp_path / f"{name}.csv").write_text(exported(load().operations[name], document, "csv", True))
    result = grade_files(load(), [path], None, {}, partial=False)
    assert (result.conforms("exact"), result.operations[name].missing) == (True, 0)
