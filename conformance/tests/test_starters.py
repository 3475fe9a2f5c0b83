"""Each starter builds and is exact, and its own test passes it and fails it when it is spoilt."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from colorconform.starters import COMMANDS


@pytest.mark.parametrize(
    "language", [pytest.param(each, marks=[pytest.mark.toolchain] * (each != "python")) for each in COMMANDS]
)
def test_the_starter_and_its_test(cli, tmp_path, language):
    def shell(script, folder):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(
            ["sh", "-ec", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )

    done = shell(cli("init", language, "my pört").partition("Check it with:\n")[2], tmp_path)
    assert ("1 exact" in done.stdout, done.returncode) == (True, 0), done.stdout + done.stderr
    assert "nothing was written" in cli("init", language, "my pört", status=2)

    vectors = tmp_path / "my pört/vectors/xyz_to_lab.json"
    text = vectors.read_text()
    assert '"expected":[100.0,' in text
    vectors.write_text(text.replace('"expected":[100.0,', '"expected":[100.00000001,', 1))
    assert shell(COMMANDS[language][1][-1], tmp_path / "my pört").returncode
