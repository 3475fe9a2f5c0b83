"""Images, lookup tables, ICC profiles and shaders, each made here with the numpy library."""

import hashlib
import shutil
import struct
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import colorconform
import colorconform_numpy as ours
from colorconform.candidates.images.chart import Chart
from colorconform.candidates.images.files import write_image
from colorconform.imaging.grading import Grading
from colorconform_spec import ColorconformError, load

SPEC = load()


def graded(path, op=None, picture=None, **given):
    return Grading(SPEC, path, op, given, None, picture).result()


def codes(values, top=65535):
    return np.rint(np.clip(values, 0, 1) * top).astype(np.uint16 if top > 255 else np.uint8)


@pytest.fixture
def worked(tmp_path):
    def worked(op, work, depth=16, suffix="png"):
        image = Chart(SPEC, SPEC.operations[op], depth).image
        write_image(path := tmp_path / f"{op}.{suffix}", work(image / {8: 255, 16: 65535, 32: 1}[depth]))
        return path

    return worked


def lab_codes(rgb):
    return codes((ours.srgb_to_lab(rgb) + np.array([0, 128, 128])) / [100, 255, 255])


def signed_lab(rgb):
    return (np.rint(ours.srgb_to_lab(rgb) * [655.35, 256, 256]) % 65536).astype(np.uint16)


@pytest.mark.parametrize(
    ("op", "work", "depth", "suffix", "says"),
    [
        ("srgb_to_lab", lab_codes, 16, "png", "ICC v4"),
        ("srgb_to_lab", signed_lab, 16, "tiff", "signed"),
        ("srgb_to_ycbcr", lambda c: codes(ours.srgb_to_ycbcr(c) / 255, 255), 8, "png", "codes"),
        ("scene_to_slog3", lambda c: ours.scene_to_slog3(c).astype(np.float32), 32, "exr", "as they are"),
        ("premultiply", lambda c: codes(ours.premultiply(c)), 16, "png", "as they are"),
    ],
)
def test_a_right_image_passes(worked, op, work, depth, suffix, says):
    result = graded(worked(op, work, depth, suffix))
    assert result.operations[op].verdict == "approximate"
    assert says in result.candidate["read"][1]


def test_a_fault_is_named_and_drawn(worked, tmp_path):
    found = graded(worked("srgb_to_linear", lambda c: codes(c**2.2)), picture=tmp_path / "a.svg")
    assert "2.2" in found.operations["srgb_to_linear"].causes[0].title
    assert "#e31a1c" in {each.get("fill") for each in ElementTree.parse(tmp_path / "a.svg").iter()}


def test_a_fault_in_a_few_colours_is_found_among_all_the_pixels(worked):
    def work(rgb):
        is_hit = (np.abs(rgb - [0.3, 0.6, 0.7]) < 0.02).all(axis=-1, keepdims=True)
        return codes(ours.srgb_to_linear(rgb) + 0.05 * is_hit)

    assert not graded(worked("srgb_to_linear", work)).conforms()


@pytest.mark.parametrize(
    ("harm", "says"),
    [
        (lambda c: c[::-1], "flipped from top to bottom"),
        (np.rot90, "rotated"),
        (lambda c: c.repeat(2, 0).repeat(2, 1), "resized"),
        (lambda c: c[:200, 10:], "resized or cropped"),
        (lambda c: c + np.random.default_rng(0).random(c.shape) / 255, "dithered"),
        (lambda c: (2 * c + np.roll(c, 1, 1)) / 3, "lossily"),
        (lambda c: np.random.default_rng(0).random(c.shape), "not the test image"),
        (np.zeros_like, "not the test image"),
    ],
)
def test_what_is_no_change_of_colour_is_not_judged(worked, harm, says):
    with pytest.raises(ColorconformError, match=says):
        graded(worked("srgb_to_linear", lambda c: codes(harm(ours.srgb_to_linear(c)))))


@pytest.mark.parametrize("suffix", ["png", "tiff"])
def test_an_image_that_is_cut_short_is_refused(worked, suffix):
    path = worked("srgb_to_linear", codes, suffix=suffix)
    path.write_bytes(path.read_bytes()[:30_000])
    with pytest.raises(ColorconformError, match=r"not a readable image|cut short"):
        graded(path)


def test_the_images_of_format_1_never_change():
    names = ("srgb_to_lab", "lab_to_srgb", "ycbcr_to_srgb", "logc3_to_scene", "unpremultiply")
    pixels = b"".join(Chart(SPEC, SPEC.operations[name], 16).pixels.astype("<u2").tobytes() for name in names)
    assert hashlib.sha256(pixels).hexdigest()[:12] == "eefb7a9486a0"


def nodes(size):
    side = np.linspace(0, 1, size)
    return np.stack(np.meshgrid(side, side, side, indexing="ij")[::-1], -1).reshape(-1, 3)


def cube(path, rows, head):
    np.savetxt(path, rows, "%.6f", header=f'TITLE "a table"\n# made here\n{head}', comments="")
    return path


def test_a_table_is_judged_on_its_nodes_and_interpolation_told_apart(tmp_path):
    rows = ours.convert(nodes(9), "srgb", "adobe_rgb")
    found = graded(cube(tmp_path / "a.cube", rows, "LUT_3D_SIZE 9"), "srgb_to_adobe_rgb")
    assert found.conforms()
    assert [line.split()[0] for line in found.candidate["read"][-2:]] == ["Trilinear", "Tetrahedral"]
    rows[400, 1] += 0.01
    assert not graded(cube(tmp_path / "a.cube", rows, "LUT_3D_SIZE 9"), "srgb_to_adobe_rgb").conforms()


def test_a_curve_over_its_own_domain(tmp_path):
    rows = ours.scene_to_logc3(np.linspace(0, 4, 1024), EI=400)[:, None].repeat(3, 1)
    path = cube(tmp_path / "a.cube", rows, "LUT_1D_SIZE 1024\nDOMAIN_MAX 4 4 4")
    assert graded(path, "scene_to_logc3", EI="400").conforms()
    assert not graded(path, "scene_to_slog3").conforms()


@pytest.mark.parametrize(("gamma", "conforms"), [(2.2, True), (2.3, False)])
def test_clf(tmp_path, gamma, conforms):
    values = "\n".join(f"{x:.8f}" for x in np.linspace(0, 1, 64) ** gamma)
    (path := tmp_path / "a.clf").write_text(
        '<?xml version="1.0"?>\n<ProcessList id="a" compCLFversion="3.0">\n<LUT1D inBitDepth="32f" outBitDepth="32f">\n'
        f'<Array dim="64 1">\n{values}\n</Array>\n</LUT1D>\n</ProcessList>\n'
    )
    assert graded(path, "gamma_to_linear").conforms() == conforms


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.cube", "LUT_3D_SIZE 2\n0 0 0\n", "1 rows of numbers, where its size needs 8"),
        ("a.cube", "LUT_1D_SIZE 2\n0 0 0\n1 x 1\n", "a.cube:3"),
        ("a.cube", "LUT_3D_SIZE 100000\n", "limit of 129"),
        ("a.cube", "", "not a .cube file"),
        ("a.clf", "<ProcessList", "not a readable CLF"),
        ("a.clf", '<!DOCTYPE a [<!ENTITY b "c">]>', "entities"),
        ("a.icc", "x" * 200, "not an ICC profile"),
    ],
)
def test_a_malformed_file_is_refused(tmp_path, name, content, says):
    (tmp_path / name).write_text(content)
    with pytest.raises(ColorconformError, match=says):
        graded(tmp_path / name, "srgb_to_linear")


def fixed(kind, numbers, lead=b""):
    return kind + bytes(4) + lead + np.rint(np.ravel(numbers) * 65536).astype(">i4").tobytes()


def profile(path, space="linear", end="xyz_d50", gamma=2.4, white=(0.9642, 1, 0.8249), named=b"", table=None):
    curve = fixed(b"para", [gamma, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045], b"\0\3\0\0")
    tags = {b"wtpt": fixed(b"XYZ ", white), b"desc": b"desc" + bytes(8) + named + b"\0"}
    for channel, colorant in zip((b"r", b"g", b"b"), ours.convert(np.eye(3), space, end), strict=True):
        tags |= {channel + b"XYZ": fixed(b"XYZ ", colorant), channel + b"TRC": curve}
    tags |= {b"A2B0": table} if table else {}
    index, body = b"", b""
    for name, data in tags.items():
        index += struct.pack(">4sII", name, 132 + 12 * len(tags) + len(body), len(data))
        body += data + bytes(-len(data) % 4)
    head = struct.pack(">I4xB3x12s12x4s88xI", 132 + len(index + body), 4, b"mntrRGB XYZ ", b"acsp", len(tags))
    path.write_bytes(head + index + body)
    return path


@pytest.mark.parametrize(
    ("changes", "says", "failing"),
    [
        ({}, "It is sRGB.", []),
        ({"space": "linear_display_p3"}, "It is Display P3.", []),
        ({"end": "xyz"}, "It is sRGB.", ["linear_to_xyz_d50"]),
        ({"white": (0.9505, 1, 1.089)}, "It is sRGB.", ["xyy_to_xyz"]),
        ({"gamma": 2.2, "named": b"sRGB"}, "It is meant to be sRGB.", ["srgb_to_linear"]),
        ({"space": "linear_display_p3", "named": b"sRGB"}, "It is meant to be sRGB.", ["linear_to_xyz_d50"]),
    ],
)
def test_a_matrix_profile_is_named_and_each_part_judged(tmp_path, changes, says, failing):
    found = graded(profile(tmp_path / "a.icc", **changes))
    assert says in found.candidate["read"]
    assert [name for name, each in found.operations.items() if each.verdict == "fail"] == failing


@pytest.mark.toolchain
@pytest.mark.parametrize(("space", "conforms"), [("srgb", True), ("display_p3", False)])
def test_a_profile_of_tables_is_run_by_little_cms(tmp_path, space, conforms):
    curves = codes(np.tile(ours.srgb_to_linear(np.linspace(0, 1, 4096)[:, None].repeat(3, 1))[:, 0], 3))
    corners = codes(ours.convert(nodes(2)[:, ::-1], space, "xyz_d50") * 32768 / 65535)
    table = fixed(b"mft2", np.eye(3), bytes([3, 3, 2, 0])) + struct.pack(">HH", 4096, 2)
    table += np.concatenate([curves, corners.ravel(), [0, 65535] * 3]).astype(">u2").tobytes()
    assert graded(profile(tmp_path / "a.icc", table=table), "srgb_to_xyz_d50").conforms() == conforms


@pytest.mark.toolchain
def test_no_matrix_profile_of_debians_is_accused():
    paths = [
        path for path in Path("/usr/share/color").rglob("*.ic[cm]") if b"rXYZ" in path.read_bytes()[:600]
    ]
    assert len(paths) > 30
    assert [path.name for path in paths if not graded(path).conforms()] == []


@pytest.mark.toolchain
@pytest.mark.parametrize(
    ("command", "options", "status"),
    [
        ("convert {in} -colorspace Lab -set colorspace sRGB {out}", "--op srgb_to_lab", 0),
        ("convert {in} -gamma 0.4545 {out}", "--op srgb_to_linear", 1),
        ("convert {in} -flop {out}", "--op srgb_to_linear", 2),
        ("vips colourspace {in} {out} scrgb", "--op srgb_to_linear --format tiff", 0),
        (
            "ffmpeg -v error -i {in} -vf scale=out_color_matrix=bt709:out_range=tv,format=yuv444p,mergeplanes=0x010200:gbrp {out}",
            "--op srgb_to_ycbcr --bits 8",
            0,
        ),
    ],
)
def test_real_tools_as_filters(cli, command, options, status):
    assert shutil.which(command.split()[0])
    output = cli("check", "--filter", command, *options.split(), "--examples", "0", status=status)
    assert ("1 approximate", "1 fail", "flipped")[status] in output


SHADERS = {
    "a.glsl": """#version 300 es
precision highp float;
in vec2 uv;
out vec4 colour;
vec3 toLinear(vec3 c) { return mix(c/12.92, pow((c + 0.055)/1.055, vec3(2.4)), step(0.04045, c)); }
float luminance(in vec3 c) { return dot(toLinear(c), vec3(0.2126, 0.7512, 0.0722)); }
void main() { colour = vec4(uv, 0.0, 1.0); }
""",
    "a.wgsl": """


// Both of these take sRGB.
fn to_linear(c: vec3f) -> vec3<f32> { return select(c/12.92, pow((c + 0.055)/1.055, vec3f(2.4)), c > vec3f(0.04045)); }
fn luminance(c: vec3f) -> f32 { return dot(to_linear(c), vec3f(0.2126, 0.7512, 0.0722)); }
""",
}


@pytest.mark.toolchain
@pytest.mark.parametrize("name", SHADERS)
def test_a_shaders_functions_are_found_and_run(tmp_path, name):
    (path := tmp_path / name).write_text(SHADERS[name])
    found = colorconform.check(path, examples=0).checked
    assert {name: each.verdict for name, each in found.items()} == {
        "srgb_to_linear": "approximate",
        "srgb_to_luminance": "fail",
    }
    path.write_text(SHADERS[name].replace("0.0722", "blue"))
    with pytest.raises(ColorconformError, match=f"{name}:6: it does not compile.*blue"):
        colorconform.check(path)
