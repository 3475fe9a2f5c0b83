import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def cli(tmp_path):
    """Run the command in a scratch folder. Whatever happens, there must be no traceback of ours."""

    def run(*words, status=0):
        done = subprocess.run(
            [sys.executable, "-m", "colorconform", *map(str, words)],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
        assert "colorconform/cli" not in done.stderr
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    return run


@pytest.fixture
def adapter(tmp_path):
    """Write a Python adapter, with numpy as np and the bundled implementation as ours."""

    def write(source, name="adapter.py"):
        path = tmp_path / name
        path.write_text(
            "import numpy as np\nimport colorconform_numpy as ours\nVECTORISED = True\n"
            + textwrap.dedent(source)
        )
        return path

    return write
