"""The manual's commands and examples run, and print what it shows.

A `console` block is run line by line, and each output line shown must appear. A block with
`title="name"` is first saved under that name. Other `python` blocks are run as doctests.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def runnable(page):
    return [
        (kind, title, body)
        for kind, title, body in BLOCK.findall(page.read_text())
        if title or kind in ("console", "python")
    ]


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.slow] * (page.parent != ROOT))
        for page in filter(runnable, PAGES)
    ],
    ids=lambda page: page.name,
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    for folder in ("examples", "reports"):
        shutil.copytree(ROOT / folder, folder)
    for kind, title, body in runnable(page):
        if title:
            Path(title).write_text(body)
        elif kind == "python":
            outcome = doctest.DocTestRunner().run(
                doctest.DocTestParser().get_doctest(body, {}, page.name, None, 0)
            )
            assert (outcome.failed, outcome.attempted > 0) == (0, True)
        for command, *shown in (
            each.splitlines() for each in ("\n" + body).split("\n$ ")[1:] if kind == "console"
        ):
            done = subprocess.run(["sh", "-c", command], capture_output=True, text=True)
            assert done.returncode == int("# exits with 1" in command), done.stdout + done.stderr
            for line in shown:
                # An ellipsis stands for what is left out, and rounding errors differ between machines.
                pattern = re.escape(" ".join(line.split())).replace("…", ".*")
                pattern = re.sub(
                    r"\d(\\\.\d+)?e\\-1\d|(?<= )0(?=\\ )",
                    lambda _: r"\S+( in \S+)?",
                    re.sub(r"(e\\-1\d)\\ in\\ \w", r"\1", pattern),
                )
                assert re.search(pattern, " ".join(done.stdout.split())), (command, line, done.stdout)


@pytest.mark.parametrize("page", [*PAGES, ROOT / "reports/README.md"], ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []
