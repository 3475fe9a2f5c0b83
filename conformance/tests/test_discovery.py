import json
import re
import shutil

import pytest

import colorconform
from colorconform.candidates.built_in import LIBRARIES
from colorconform.candidates.discovery.vocabulary import hint, is_unsafe, words_of
from colorconform.candidates.targets import resolve

needs_node = pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")

PYTHON = """
import colorsys, math, os, pathlib, sys

def f1(a, b, c):
    h, l, s = colorsys.rgb_to_hls(a / 255, b / 255, c / 255)
    return h, l, s

def polar(c):
    return {"l": c["l"], "c": math.hypot(c["a"], c["b"]), "h": math.atan2(c["b"], c["a"]) % math.tau}

def xyz_to_lab(xyz):
    x, y, z = (t ** (1 / 3) if t > 216 / 24389 else 841 / 108 * t + 4 / 29 for t in (xyz[0] / 96.422, xyz[1] / 100, xyz[2] / 82.521))
    return 116 * y - 16, 520 * (x - y), 200 * (y - z)

def rgb_to_hsi(r, g, b):
    return 360 * colorsys.rgb_to_hsv(r, g, b)[0], 1 - 3 * min(r, g, b) / (r + g + b), (r + g + b) / 3

def rgb_to_hsv_in_sixths(r, g, b):
    h, s, v = colorsys.rgb_to_hsv(r, g, b)
    return 6 * h, s, v

class Color:
    def __init__(self, text):
        self._rgb = [x / 255 for x in bytes.fromhex(text[1:7])]
    @property
    def cmyk(self):
        k = 1 - max(self._rgb)
        return [100 * (1 - x - k) / (1 - k or 1) for x in self._rgb] + [100 * k]

def spins(*_):
    while True: pass
def leaves(*_):
    os._exit(3)
def chatters(*_):
    print("{"); pathlib.Path("litter").write_text("x"); sys.stdin.read()
def delete_colour(*_):
    pathlib.Path(__file__).unlink()
"""
SCRIPT = """
const linear = (x) => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4);
const hsv = ([r, g, b]) => {
  const [v, d] = [Math.max(r, g, b), Math.max(r, g, b) - Math.min(r, g, b)];
  return [d ? (60 * (v === r ? (g - b) / d : v === g ? 2 + (b - r) / d : 3 + (r - g) / d) + 360) % 360 : 0, v ? d / v : 0, v];
};
export class Colour {
  #rgb;
  constructor({ red, green, blue }) { this.#rgb = [red, green, blue].map((x) => x / 255); }
  to(space) { return { hsv: hsv, linear: (c) => c.map(linear) }[space](this.#rgb); }
  get luminance() { const [r, g, b] = this.#rgb.map(linear); return 0.2126 * r + 0.7152 * g + 0.0722 * b; }
  contrast(other) { const [a, b] = [this, other].map((c) => c.luminance + 0.05); return Math.max(a / b, b / a); }
}
export const distance = (p, q) => Math.hypot(p.L - q.L, p.a - q.a, p.b - q.b);
export const quits = () => process.exit(1);
export const later = async () => { process.stdout.write("x"); throw new Error("no"); };
"""


@pytest.mark.parametrize(
    ("name", "words"),
    [("rgb2oklab", ("rgb", "2", "oklab")), ("RGBToOKLab", ("rgb", "to", "oklab")), ("label", ("label",))],
)
def test_a_name_is_cut_into_known_words(name, words):
    assert words_of(name) == words


def test_a_name_agrees_only_if_it_says_nothing_else():
    assert [hint((name,), "xyz_to_lab").agrees for name in ("xyzToLab", "xyz_to_hunter_lab", "xyz2luv")] == [
        True,
        False,
        False,
    ]
    assert [is_unsafe(name) for name in ("saveColor", "toDisplayP3", "display")] == [True, False, True]


def test_no_library_is_named_in_the_mechanism(root):
    text = "".join(
        path.read_text() for path in (root / "conformance/colorconform/candidates/discovery").glob("*.*")
    )
    plain_words = {"color", "numpy", "three", "palette", "deltae"}
    assert [
        name for name in LIBRARIES.keys() - plain_words if re.search(rf"\b{re.escape(name)}\b", text)
    ] == []


@pytest.mark.slow
def test_a_python_file_is_understood_by_its_answers_and_its_mischief_costs_nothing(cli, tmp_path):
    (tmp_path / "my-colours.py").write_text(PYTHON)
    printed = cli("check", "my-colours.py", "--json", "r.json", "--examples", 0, status=1)
    result = colorconform.Result.load(tmp_path / "r.json")
    verdicts = {name: found.verdict for name, found in result.checked.items()}
    assert verdicts.pop("srgb_to_cmyk") != "fail"
    assert verdicts == {"srgb_to_hsl": "exact", "lab_to_lch": "exact", "xyz_to_lab": "fail"}
    faulty = result.operations["xyz_to_lab"]
    assert "520 for 500" in faulty.causes[0].title and "xyz_to_lab(" in faulty.snippet.code
    assert "lab_d50_to_lch_d50" in result.discovery.ambiguous["lab_to_lch"]
    assert {each.function for each in result.discovery.unrecognised} == {"rgb_to_hsi", "rgb_to_hsv_in_sixths"}
    assert {"lib.spins", "lib.leaves"} <= result.discovery.not_called.keys()
    assert printed.count("no sandbox") == 1
    assert {path.name for path in tmp_path.iterdir()} - {"__pycache__"} == {"my-colours.py", "r.json"}


@needs_node
@pytest.mark.slow
def test_a_script_is_followed_through_its_class_and_init_gives_the_same_verdicts(cli, tmp_path):
    (tmp_path / "colour.mjs").write_text(SCRIPT)
    cli("check", "colour.mjs", "--json", "found.json", "--examples", 0, status=1)
    assert "check port/adapter.toml" in cli("init", "colour.mjs", "port")
    cli("check", "port/adapter.toml", "--json", "written.json", "--examples", 0, status=1)
    found, written = (
        {
            name: each.verdict
            for name, each in colorconform.Result.load(tmp_path / f"{which}.json").checked.items()
        }
        for which in ("found", "written")
    )
    assert found == written
    assert (found.pop("srgb_to_hsv"), "fail" in found.values()) == ("fail", False)
    assert found.keys() == {"srgb_to_linear", "srgb_to_luminance", "contrast_ratio", "delta_e_76"}
    assert "exists already" in cli("init", "colour.mjs", "port", status=2)


@pytest.mark.toolchain
def test_typescript_and_packages(cli, tmp_path):
    source = "export const toLinear = (x: number): number => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4);"
    (tmp_path / "color.ts").write_text(source)
    assert re.search(r"srgb_to_linear +exact", cli("check", "color.ts"))
    assert "srgb_to_hsluv" in resolve("pypi:hsluv==5.0.4").discovered.operations
    assert resolve("npm:wcag-contrast@3").words == ("npm:wcag-contrast@3.0.0",)
    assert "no colour code" in cli("check", "npm:is-number@7.0.0", status=2)
    assert "npm has no package" in cli("check", "npm:colorconform-no-such-package", status=2)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("npm:--force", None, "not of the form"),
        ("my-tints", None, "npm:my-tints"),
        ("x.toml", "language = 3", "not a library's TOML"),
        ("x.toml", 'language = "python"', "no `operations`"),
        ("x.toml", 'language = "python"\n[operations]\nsrgb_to_hls = "v"', "srgb_to_hsl"),
    ],
)
def test_a_bad_target_is_refused_clearly(cli, tmp_path, name, content, says):
    if content:
        (tmp_path / name).write_text(content)
    assert says in cli("check", name, status=2)


def test_a_toml_file_is_checked(cli, tmp_path):
    expression = json.dumps("[k * x for k, x in zip((360, 1, 1), colorsys.rgb_to_hsv(*v))]")
    (tmp_path / "own.toml").write_text(
        f'language = "python"\nsetup = "import colorsys"\n[operations]\nsrgb_to_hsv = {expression}'
    )
    assert "srgb_to_hsv: exact" in cli("check", "own.toml", "--examples", 0)


@pytest.mark.toolchain
def test_a_nameless_default_export_is_named_after_its_file(tmp_path):
    source = "export default (r, g, b) => { const k = 1 - Math.max(r, g, b); return [...[r, g, b].map((x) => k < 1 ? (1 - x - k) / (1 - k) : 0), k]; };"
    (tmp_path / "rgb-to-cmyk.mjs").write_text(source)
    assert colorconform.check(tmp_path / "rgb-to-cmyk.mjs").operations["srgb_to_cmyk"].verdict == "exact"
