"""What can be tested here of other systems, and of unkind surroundings."""

import os
import subprocess
import sys

import pytest

import colorconform
from colorconform import system
from colorconform_reference import evaluate
from colorconform_spec import load


def test_windows_commands_keep_their_backslashes(monkeypatch):
    monkeypatch.setattr(system, "WINDOWS", True)
    words = [r"C:\Program Files\node.exe", r"port\it's.mjs", "a&b"]
    assert system.command_line(words) == r'''"C:\Program Files\node.exe" port\it's.mjs "a&b"'''
    assert system.split_command(system.command_line(words)) == words


def run(*words, **options):
    return subprocess.run([sys.executable, "-m", "colorconform", *words], stderr=subprocess.PIPE, **options)


def test_an_old_code_page_gets_plain_letters():
    done = run("show", "delta_e_cmc", stdout=subprocess.PIPE, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert done.returncode == 0
    assert "dH²" in done.stdout.decode("cp1252")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_an_error_and_no_traceback():
    with open("/dev/full", "w") as full:  # noqa: PTH123
        done = run("list", stdout=full)
    assert (done.returncode, done.stderr) == (2, b"error: cannot write the output: No space left on device\n")


def test_an_adapter_may_bear_its_librarys_name_in_any_folder(tmp_path):
    (folder := tmp_path / "mes données 色").mkdir()
    (path := folder / "colorsys.py").write_text(
        "import colorsys\nOPERATIONS = dict(hsv_to_srgb=lambda c: colorsys.hsv_to_rgb(c[0] / 360, c[1], c[2]))"
    )
    assert colorconform.check(path, examples=0).operations["hsv_to_srgb"].verdict == "exact"


def test_a_white_may_be_named_on_either_scale():
    assert (
        abs(evaluate("xyz_to_lab", [0.3457 / 0.3585, 1, 0.2958 / 0.3585], params={"white": "d50"})["b"])
        < 1e-12
    )
    assert (
        abs(evaluate("xyz_to_cam16", [31.27 / 0.329, 100, 35.83 / 0.329], params={"white": "D65"})["J"] - 100)
        < 1e-9
    )


def test_a_spec_file_may_have_its_suffix_in_capitals(root, tmp_path):
    (tmp_path / "H.YAML").write_bytes(next((root / "examples/hunter-lab").glob("*.yaml")).read_bytes())
    assert "xyz_to_hunter" in load(tmp_path).operations
