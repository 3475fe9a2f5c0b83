"""What a baseline lets through, and what it does not."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import msgspec
import pytest
import yaml

import colorconform
from colorconform.results.records import Result
from colorconform.results.standing import standings

LAB = "lambda c, white: lab(c, white, {})".format
ROUNDED = "lambda c: ours.lab_to_lch(c).round({})".format
POLAR = "dict(run=ours.lab_to_lch, {})".format
ADAPT = "dict(run=ours.adapt_von_kries, choices={{'matrix': {}}})".format


def without_its_sizes(result):
    raw = msgspec.to_builtins(result)
    for each in raw["operations"].values():
        for key in ("asked", "excess", "undeclared", "constants"):
            each.pop(key, None)
    return msgspec.convert(raw, Result)


@pytest.mark.parametrize(
    ("op", "before", "after", "says"),
    [
        ("xyz_to_lab", LAB("scale=501"), LAB("scale=900"), "error in a grew"),
        ("lab_to_lch", ROUNDED(9), ROUNDED(3), "grew"),
        (
            "lab_to_lch",
            POLAR(""),
            "dict(run=lambda c: ours.lab_to_lch(c)[..., :2], outputs=['L', 'C'])",
            "only L, C",
        ),
        (
            "xyz_to_lab",
            "lambda c: lab(c, [0.95047, 1, 1.08883])",
            "lambda c: lab(c, [0.96422, 1, 0.82521])",
            "its white was",
        ),
        (
            "xyz_to_lab",
            LAB("slope=7.787, knee=0.008856"),
            LAB("slope=903.3 / 116"),
            "conventions: lab-rounded",
        ),
        ("lab_to_lch", POLAR(""), POLAR("gamut='srgb'"), "gamut has narrowed"),
        ("adapt_von_kries", ADAPT(["bradford", "cat02"]), ADAPT(["bradford"]), "only bradford"),
    ],
)
def test_a_regression_fails_though_the_verdict_stays(result, op, before, after, says):
    old, new = result(op, before), result(op, after)
    assert old.operations[op].verdict == new.operations[op].verdict
    for known in (old, without_its_sizes(old)):
        assert says in standings(new, known)[op].regressions
        assert standings(old, known)[op].status in ("passes", "known")


@pytest.mark.slow
def test_an_update_saves_improvements_and_no_regression(cli, adapter, tmp_path):
    def check(one, other, status=0):
        adapter(
            f"OPERATIONS = dict(lab_to_lch={ROUNDED(one)}, lch_to_lab=lambda c: ours.lch_to_lab(c).round({other}))"
        )
        words = ("--baseline", "known.json", "--update-baseline", "--examples", 0, "--junit", "j.xml")
        return cli("check", "adapter.py", *words, status=status)

    assert "as the baseline" in check(3, 6)
    assert "fell from" in check(6, 3, status=1)
    cases = {each.get("name"): each for each in ElementTree.parse(tmp_path / "j.xml").iter("testcase")}
    assert "grew" in cases["lch_to_lab"].find("failure").get("message")
    assert float(cases["lab_to_lch"].get("time")) > 0
    assert "No change" in check(6, 6)


def test_another_library_and_a_file_in_use_are_refused(cli, adapter, root):
    path = adapter("OPERATIONS = dict(lab_to_lch=ours.lab_to_lch)")
    text, known = path.read_text(), root / "reports/results/culori.json"
    assert "the baseline is of 'culori'" in cli("check", path, "--baseline", known, status=2)
    assert "not be overwritten" in cli("check", path, "--json", path.name, status=2)
    assert "not be overwritten" in cli("check", path, "--baseline", "k.json", "--json", "./k.json", status=2)
    assert path.read_text() == text


@pytest.mark.slow
def test_the_action_checks_and_writes_a_summary(adapter, root, tmp_path):
    path = adapter("OPERATIONS = dict(lab_to_lch=ours.lab_to_lch)", "my $adapter.py")
    colorconform.check(path, examples=0).save(tmp_path / "known.json")
    adapter(f"OPERATIONS = dict(lab_to_lch={ROUNDED(2)})", path.name)
    action = yaml.safe_load((root / "action.yml").read_text())
    inputs = {name: each.get("default", "") for name, each in action["inputs"].items()}
    inputs |= {"python": sys.executable, "target": path.name, "baseline": "known.json"}
    step = action["runs"]["steps"][-1]
    given = {key: inputs[value.strip("${} ").removeprefix("inputs.")] for key, value in step["env"].items()}
    done = subprocess.run(
        ["bash", "-ec", step["run"]], cwd=tmp_path, env=os.environ | given | {"GITHUB_STEP_SUMMARY": "s.md"}
    )
    assert done.returncode == 1
    assert "| lab_to_lch | exact | approximate | REGRESSION: worse |" in (tmp_path / "s.md").read_text()
