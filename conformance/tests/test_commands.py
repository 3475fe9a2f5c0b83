"""The commands as a person uses them."""

import json
import shlex
import subprocess
import sys
from dataclasses import replace

import jsonschema
import pytest

import colorconform
from colorconform.candidates.targets import resolve
from colorconform.files import write_atomically
from colorconform.results.changes import compare
from colorconform.results.records import Result, schema
from colorconform.running import Plan, run

CAPPED = "OPERATIONS = {{'delta_e_76': lambda p, q: np.minimum(ours.delta_e_76(p, q), {}), 'delta_c_76': ours.delta_c_76}}"


def test_scikit_image():
    found = colorconform.check("scikit-image", ops=["xyz_to_lab", "delta_e_2000", "lab_to_lch"]).checked
    assert (found["xyz_to_lab"].verdict, found["xyz_to_lab"].variants) == (
        "convention",
        ["lab-rounded-constants"],
    )
    assert found["delta_e_2000"].verdict == "exact"
    assert [each.name for each in found["lab_to_lch"].usage if not each.holds] == ["integers", "uint8"]


@pytest.mark.slow
def test_colour_sciences_cmc_fails_with_a_reproduction_that_runs(cli, tmp_path):
    text = cli("check", "colour-science", "--op", "delta_e_cmc", "--json", "result.json", status=1)
    saved = json.loads((tmp_path / "result.json").read_text())
    jsonschema.validate(saved, schema())
    found = saved["operations"]["delta_e_cmc"]
    assert found["mistakes"] == ["negative-under-root"]
    assert found["causes"][0]["example"]["reproduce"] in text
    assert "nan" in cli(*shlex.split(found["failures"][0]["reproduce"])[1:], status=1)


@pytest.mark.slow
def test_require_and_extended_decide_the_status(cli, adapter):
    path = adapter(
        "OPERATIONS = {'srgb_to_linear': lambda c: np.where(c < -0.1, 7, ours.srgb_to_linear(c)), 'xyz_to_uv': lambda c: ours.xyz_to_uv(c).astype('f4')}"
    )
    assert "1 would fail" in cli("check", path, "--examples", 0)
    cli("check", path, "--examples", 0, "--extended", status=1)
    cli("check", path, "--examples", 0, "--require", "convention", status=1)


def test_eval(cli):
    assert json.loads(cli("eval", "lab_to_lch", "50", "-3", "-4e0", "--json", "--digits", 5))["outputs"] == {
        "L": "50",
        "C": "5",
        "h": "233.13",
    }
    text = cli(
        "eval",
        "xyz_to_ciecam97s",
        19.01,
        20,
        21.78,
        "--variant",
        "bradford-inverse-4-digit",
        "--trace",
        "--digits",
        4,
    )
    assert "H   269.5\nHc  70B 30G" in text
    assert "0.9971  (in bradford_adaptation, fairchild 15.7" in text
    assert "reconstruction" in cli("eval", "xyz_to_zlab", 1, 1, 1)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("check", "name one candidate"),
        ("check skimage", "unknown adapter"),
        ("check numpy --op lab_to_nothing", "unknown operation"),
        ("check --exec no-such-program", "cannot start"),
        ("check numpy --baseline absent.json", "cannot read it"),
        ("eval xyz_to_lab 1 1 1 --digit 3", "no such option"),
        ("eval xyz_to_lab 1 1 1 --set white", "NAME=VALUE"),
        ("sweep numpy --op xyz_to_lab", "--samples"),
        ("show nothing", "unknown operation"),
    ],
)
def test_could_not_check(cli, line, says):
    assert says in cli(*line.split(), status=2)


@pytest.mark.slow
def test_jobs_do_not_change_the_result():
    plan = Plan(resolve("scikit-image"), ("*_lab", "lab_*", "delta_e_94"), examples=3)
    assert run(plan, jobs=2) == run(plan, jobs=1)
    assert (
        run(replace(plan, patterns=("srgb_to_lab",))).operations["srgb_to_lab"]
        == run(plan).operations["srgb_to_lab"]
    )


@pytest.mark.slow
def test_a_baseline_passes_known_failures_and_catches_new_ones(cli, adapter):
    cli("check", adapter(CAPPED.format(100)), "--json", "known.json", "--examples", 0, status=1)
    assert "No change" in cli("check", "adapter.py", "--baseline", "known.json", "--examples", 0)
    assert "newly failing" in cli(
        "check", adapter(CAPPED.format(90)), "--baseline", "known.json", "--examples", 0, status=1
    )
    assert "no longer fails" in cli(
        "check",
        adapter(CAPPED.format(999)),
        "--baseline",
        "known.json",
        "--json",
        "new.json",
        "--examples",
        0,
    )
    assert "REGRESSION: worse" in cli("diff", "new.json", "known.json", status=1)


def test_a_dropped_operation_and_a_new_crash_are_regressions(adapter):
    known = colorconform.check(adapter(CAPPED.format(100)), examples=0)
    now = colorconform.check(
        adapter("import os\nOPERATIONS = {'delta_e_76': lambda p, q: os._exit(1)}"), examples=0
    )
    assert [(each.detail, each.direction) for each in compare(known, now)] == [
        ("it now breaks down", 1),
        ("no longer offered", 1),
    ]


@pytest.mark.slow
def test_the_pytest_plugin(adapter, tmp_path):
    colorconform.check(adapter(CAPPED.format(100))).save(tmp_path / "known.json")
    (tmp_path / "test_it.py").write_text(
        "import colorconform\ntest_plain = colorconform.conformance_tests('adapter.py')\n"
        "test_known = colorconform.conformance_tests('adapter.py', baseline='known.json')\n"
    )
    text = subprocess.run(
        [sys.executable, "-m", "pytest", "--strict-markers", "--colorconform-seed", "1"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    ).stdout
    assert "1 failed, 2 passed, 1 xfailed" in text
    assert "difference-capped-at-100" in text


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ('{"format": 2}', "reads format 1"),
        ("[", "not a colorconform result"),
        ('{"format": 1}', "missing required field"),
    ],
)
def test_a_file_that_is_no_result(tmp_path, content, says):
    (tmp_path / "r.json").write_text(content)
    with pytest.raises(colorconform.ColorconformError, match=says):
        Result.load(tmp_path / "r.json")


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    write_atomically(tmp_path / "kept", "old")
    monkeypatch.setattr("pathlib.Path.replace", lambda *_: open(tmp_path / "no/such"))  # noqa: PTH123, SIM115
    with pytest.raises(colorconform.ColorconformError, match="cannot write"):
        write_atomically(tmp_path / "kept", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_users_model_needs_no_python_but_the_adapter(root):
    folder = root / "examples/hunter-lab"
    found = colorconform.check(folder / "adapter.py", spec=folder).operations["xyz_to_hunter"]
    assert (found.verdict, found.variants) == ("convention", ["hunter-175-70"])
    assert "hunter-greys-stay-neutral" in [law.name for law in found.properties]


@pytest.mark.slow
def test_a_sweep_finds_a_fault_between_the_golden_cases(cli, adapter, tmp_path):
    path = adapter(
        "OPERATIONS = {'srgb_to_xyz': lambda c: ours.srgb_to_xyz(c) + (np.abs(c[..., :1] - 0.4321) < 2e-5)}"
    )
    cli("check", path, "--examples", 0)
    assert "fail on 300,000 colours" in cli(
        "sweep", path, "--op", "srgb_to_xyz", "--samples", 300_000, "--json", "sweep.json", status=1
    )
    saved = json.loads((tmp_path / "sweep.json").read_text())
    assert 0 < saved["within"]["none"] < 50
    assert saved["worst"][0]["error"] == pytest.approx(1)
    assert sum(saved["errors"].values()) == 300_000


@pytest.mark.parametrize("op", ["srgb_to_lab", "delta_e_2000", "xyz_to_ciecam02"])
def test_the_bundled_implementations_fast_path_is_exact(cli, op):
    assert "exact on 50,000 colours" in cli(
        "sweep", "numpy", "--op", op, "--samples", 50_000, "--require", "exact"
    )
