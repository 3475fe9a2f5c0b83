"""Built-in libraries that are given by expressions, and the programs that some of them need."""

import subprocess
import sys

import pytest

import colorconform
from colorconform.candidates.built_in import LIBRARIES, Library
from colorconform.candidates.generating import adapter_source, calls, snippet_source
from colorconform.candidates.targets import resolve
from colorconform_spec import ColorconformError

MINE = Library(
    name="mine",
    language="python",
    says_version='"1.0"',
    setup="import colorsys\n\ndef unused():\n    pass\ndef degrees(h, s, v):\n    return [360 * h, s, v]\n",
    operations={
        "srgb_to_hsv": {"run": "degrees(*colorsys.rgb_to_hsv(*v))", "gamut": "srgb"},
        "delta_e_cmc": 'params["l"] * abs(p[0] - q[0])',
    },
)


@pytest.mark.parametrize("name", [name for name, each in LIBRARIES.items() if not each.folder])
def test_each_names_real_operations_and_gives_a_program(name):
    library = LIBRARIES[name]
    source = adapter_source(library, library.version)
    assert all(call.expression in source for call in calls(library).values())
    if library.language in ("python", "tool"):
        compile(source, name, "exec")


def test_a_parameter_that_the_expression_does_not_name_is_fixed():
    assert calls(MINE)["delta_e_cmc"].declared == {"fixed": {"c": 1.0}}


def test_the_adapter_runs(tmp_path):
    (tmp_path / "mine.py").write_text(adapter_source(MINE, "1.0"))
    found = colorconform.check(tmp_path / "mine.py", ops=["srgb_to_hsv"], examples=0)
    assert found.operations["srgb_to_hsv"].verdict == "exact"


def test_a_snippet_needs_only_the_library_and_has_only_what_it_uses():
    code = snippet_source(MINE, "srgb_to_hsv", [0.0, 0.5, 0.0], {}, "120 1 0.5")
    assert "unused" not in code
    assert (
        subprocess.check_output([sys.executable, "-I", "-c", code], text=True)
        == "[120.0, 1.0, 0.5] should be 120 1 0.5\n"
    )


@pytest.mark.parametrize(
    ("name", "setting"), [("firefox", "COLORCONFORM_FIREFOX"), ("ffmpeg-zscale", "COLORCONFORM_FFMPEG")]
)
def test_a_missing_program_gets_its_install_command(name, setting, monkeypatch, tmp_path):
    monkeypatch.setenv("COLORCONFORM_CACHE", str(tmp_path))
    monkeypatch.setenv(setting, str(tmp_path / "absent"))
    with pytest.raises(
        ColorconformError, match=f"absent was not found. On Debian, run `apt-get install .*{setting}"
    ):
        resolve(name)


@pytest.mark.toolchain
def test_chromium_answers_from_its_computed_styles():
    found = colorconform.check("chromium", ops=["srgb_to_oklab", "parse_name"], examples=0).checked
    assert [each.verdict for each in found.values()] == ["approximate", "exact"]
