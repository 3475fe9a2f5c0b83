"""Candidates that misbehave, adapters that are wrong, and libraries that are missing."""

import json
import shlex
import signal
import subprocess
import sys
import time
import venv
from dataclasses import replace
from pathlib import Path

import jsonschema
import pytest

import colorconform
from colorconform.candidates import protocol
from colorconform.candidates.built_in import Library
from colorconform.candidates.targets import resolve
from colorconform.running import Plan, run


def misbehaving(*arguments):
    return shlex.join([sys.executable, str(Path(__file__).with_name("misbehaving.py")), *arguments])


def eventually(condition):
    return any(condition() or time.sleep(0.05) for _ in range(600))


def all_gone(pids):
    states = (
        subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout.strip()
        for pid in pids.read_text().split()
    )
    return all(state[:1] in ("", "Z") for state in states)


@pytest.mark.parametrize(
    ("how", "says"),
    [
        ("crashes", "exited with status 3"),
        ("crashes-on-one", "on the input 0.0 0.0 0.0 100.0 0.0 0.0"),
        ("hangs", "no reply within 2 s"),
        ("hangs-on-one", "on the input 0.0 0.0 0.0 100.0 0.0 0.0"),
        ("floods", "limit of 32 MB"),
        ("chatters", "but got 'loading tables…'"),
        ("short", "rows of outputs, one for each input"),
        ("wide", "expected 1 values (delta) in row 0, but got 2"),
        ("nested", "got `array`"),
    ],
)
@pytest.mark.slow
def test_a_breakdown_is_explained_and_other_operations_go_on(how, says, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = colorconform.check(
        command=misbehaving(how), timeout=2 if "hangs" in how else 20, examples=0
    ).checked
    assert (found["delta_e_76"].verdict, found["delta_c_76"].verdict) == (
        "unchecked" if how == "hangs" else "fail",
        "exact",
    )
    assert says in found["delta_e_76"].causes[0].title
    assert "last words" in found["delta_e_76"].causes[0].about
    assert how != "hangs" or eventually(lambda: all_gone(tmp_path / "pids"))


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_stopping_the_run_leaves_no_process(tmp_path, stop, jobs):
    words = [
        sys.executable,
        "-m",
        "colorconform",
        "check",
        "--exec",
        misbehaving("hangs"),
        "--jobs",
        jobs,
        "--timeout",
        "99",
    ]
    with subprocess.Popen(
        words,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert eventually(lambda: (tmp_path / "pids").exists() and (tmp_path / "pids").read_text())
        run.send_signal(stop)
        assert b"Traceback" not in run.communicate(timeout=60)[1]
    assert run.returncode == 128 + stop
    assert eventually(lambda: all_gone(tmp_path / "pids"))


@pytest.mark.parametrize(
    ("declared", "says"),
    [
        ({}, "nothing was checked"),
        ({"xyz_to_Lab": {}}, "did you mean xyz_to_lab"),
        ({"xyz_to_lab": {"decimal": 2}}, "unknown field `decimal`"),
        ({"xyz_to_lab": {"fixed": {"white": [1, 1]}}}, "white takes 3"),
        ({"xyz_to_lab": {"outputs": ["L", "A"]}}, "unknown output 'A'"),
        ({"xyz_to_lab": {"input_levels": [1, 2]}}, "one for each of 3 inputs"),
        ({"xyz_to_lab": {"input_range": [[0, 1], [1, 0], [0, 1]]}}, "a low and a high number"),
        ({"xyz_to_lab": {"precision": "float"}}, "Invalid enum value 'float'"),
        ({"adapt_von_kries": {"choices": {"matrix": ["sharp"]}}}, "unknown matrix 'sharp'"),
    ],
)
def test_a_bad_hello_means_could_not_check(cli, declared, says):
    assert says in cli("check", "--exec", misbehaving("declares", json.dumps(declared)), status=2)


@pytest.mark.slow
def test_running_out_of_time_is_no_verdict(cli):
    assert "1 unchecked" in cli(
        "check", "--exec", misbehaving("hangs"), "--timeout", 1, "--op", "delta_e_76", status=2
    )


def test_a_candidates_text_cannot_steer_the_terminal(cli):
    assert "odd\\x1b[2J" in cli("check", "--exec", misbehaving("well"), "--examples", 0)


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("import no_such_library", "adapter.py:4: ModuleNotFoundError"),
        ("x = 1", "must define OPERATIONS"),
        ("OPERATIONS = {'xyz_to_lab': 1}", "must be a function"),
        ("def f(:", "SyntaxError"),
    ],
)
def test_a_broken_adapter_file_is_explained(cli, adapter, source, says):
    assert says in cli("check", adapter(source), status=2)


def test_a_python_library_may_print_and_raise(adapter):
    source = """
    VECTORISED = False
    def xyy(xyz):
        print("noise")
        return [xyz[0] / sum(xyz), xyz[1] / sum(xyz), xyz[1]]
    OPERATIONS = {"xyz_to_xyy": xyy}
    """
    found = colorconform.check(adapter(source), examples=0).operations["xyz_to_xyy"]
    assert len(found.failing) == 1
    assert (found.failures[0].input, found.failures[0].error) == (
        [0, 0, 0],
        "ZeroDivisionError: float division by zero",
    )


def test_a_declared_gamut_is_respected(adapter):
    source = """
    def through_srgb(lab):
        assert np.abs(ours.lab_to_srgb(lab) - 0.5).max() < 0.5 + 1e-9
        return ours.lab_to_lch(lab)
    OPERATIONS = {"lab_to_lch": {"run": through_srgb, "gamut": "srgb"}}
    """
    assert colorconform.check(adapter(source)).conforms("exact", extended=True)


@pytest.mark.slow
def test_another_environment_needs_nothing_of_ours(cli, tmp_path):
    venv.create(tmp_path / "bare")
    assert "4 exact" in cli("check", "colorsys", "--python", "bare/bin/python", "--examples", 2)
    assert "bare/bin/python -m pip install scikit-image" in cli(
        "check", "scikit-image", "--python", "bare/bin/python", status=2
    )


@pytest.mark.parametrize(
    ("name", "remedy"),
    [("culori", "Node.js"), ("palette", "Rust"), ("go-colorful", "Go"), ("lcms2", "apt-get")],
)
def test_a_missing_toolchain_gets_a_remedy(monkeypatch, tmp_path, name, remedy):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("COLORCONFORM_CACHE", str(tmp_path / "cache"))
    with pytest.raises(colorconform.ColorconformError, match=f"not found on PATH: .*{remedy}"):
        resolve(name)


def test_a_bare_number_stands_for_a_row_of_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert colorconform.check(command=misbehaving("flat"), examples=0).conforms("exact")


def test_a_version_is_only_a_version(cli):
    assert "not a version" in cli("check", "culori", "--install=--global", status=2)


def test_the_schemas_are_current_and_describe_real_messages(root):
    folder = root / "conformance/colorconform/schemas"
    assert json.loads((folder / "protocol.schema.json").read_text()) == protocol.schema()
    assert json.loads((folder / "result.schema.json").read_text()) == colorconform.results.records.schema()
    lines = [
        line[2:]
        for line in (root / "docs/protocol.md").read_text().splitlines()
        if line.startswith(("→ {", "← {"))
    ]
    assert len(lines) == 6
    for line in lines:
        jsonschema.validate(json.loads(line), protocol.schema())


def as_built_in(adapter, version):
    """A library whose Lab always raises, as if its adapter were built in and written for 2.5."""
    source = f"VERSION = {version!r}\nOPERATIONS = dict(srgb_to_lab=lambda c: c.lab(), srgb_to_xyz=ours.srgb_to_xyz)"
    library = Library(name="mylib", language="python", version="2.5", oldest="2.0")
    return replace(resolve(adapter(source)), library=library)


@pytest.mark.parametrize(
    ("version", "verdict"), [("2.4", "unsupported"), ("2.5", "fail"), ("2.10", "fail"), ("", "fail")]
)
def test_only_an_older_release_is_excused_for_lacking_an_operation(adapter, version, verdict):
    found = run(Plan(as_built_in(adapter, version), examples=0)).operations
    assert (found["srgb_to_lab"].verdict, found["srgb_to_xyz"].verdict) == (verdict, "exact")


@pytest.mark.parametrize(
    ("version", "says"), [("1.9", "suits mylib 2.0 and later"), ("2.4", "nothing was checked")]
)
def test_a_release_that_cannot_be_checked_is_an_error(adapter, version, says):
    with pytest.raises(colorconform.ColorconformError, match=says):
        run(Plan(as_built_in(adapter, version), ("srgb_to_lab",)))
