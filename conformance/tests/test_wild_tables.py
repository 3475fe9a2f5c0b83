"""Tables that were made with no thought of us."""

import io
import json
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import colorconform_numpy as ours
from colorconform.tables.colours.labels import read_heading
from colorconform.tables.grading import Grader, grade_files
from colorconform.tables.readers.formats import sheets_in
from colorconform.tables.relations.contents import Recogniser
from colorconform_spec import ColorconformError, load

SPEC = load()
D50 = [0.96422, 1, 0.82521]
CODES = np.random.default_rng(5).integers(20, 236, (40, 3))
RGB = CODES / 255
XYZ = ours.srgb_to_xyz(RGB)
LAB, LAB_D50 = ours.xyz_to_lab(XYZ), ours.xyz_to_lab(XYZ, white=D50)
HEXES = ["#" + bytes(each).hex() for each in CODES.tolist()]


def rows(*parts, places=2):
    return [[f"{x:.{places}f}" for x in row] for row in np.column_stack(parts)]


def text(header, body, delimiter=","):
    return "".join(delimiter.join(row) + "\n" for row in [*([header.split("|")] if header else []), *body])


def cgats(fields, body, keywords=""):
    sets = text("", [[f'"A {n}"', *row] for n, row in enumerate(body)], " ")
    return f"CGATS.17\n{keywords}\nBEGIN_DATA_FORMAT\nSAMPLE_NAME {fields}\nEND_DATA_FORMAT\nBEGIN_DATA\n{sets}END_DATA\n"


def saved(save, *given, **options):
    save(file := io.BytesIO(), *given, **options)
    return file.getvalue()


@pytest.fixture
def grade(tmp_path):
    def run(content, op=None, columns=None, units=None, **sets):
        (path := tmp_path / "table").write_bytes(content if isinstance(content, bytes) else content.encode())
        return grade_files(SPEC, [path], op, sets, False, columns or {}, units or {})

    return run


def said(result, key="read"):
    return "\n".join(result.candidate.get(key, []))


XYZ_LAB, BOTH = "XYZ_X XYZ_Y XYZ_Z LAB_L LAB_A LAB_B", np.hstack([XYZ, LAB])
FORMS = {
    "cgats": lambda: cgats(XYZ_LAB, rows(100 * XYZ, LAB_D50)),
    "cgats-commas": lambda: cgats(XYZ_LAB, rows(100 * XYZ, LAB_D50)).replace(".", ",").replace("\n", "\r\n"),
    "device-values": lambda: cgats("RGB_R RGB_G RGB_B " + XYZ_LAB, rows(100 * RGB[::-1], 100 * XYZ, LAB_D50)),
    "spaces": lambda: text("X|Y|Z|L*|a*|b*", rows(100 * XYZ, LAB), "   "),
    "spaces-and-commas": lambda: text("X|Y|Z|L|a|b", rows(100 * XYZ, LAB), " ").replace(".", ","),
    "savetxt": lambda: saved(np.savetxt, BOTH, header="X Y Z L a b"),
    "savetxt-commas": lambda: saved(np.savetxt, BOTH, header="X Y Z L a b", delimiter=",", fmt="%.6f"),
    "matlab": lambda: saved(np.savetxt, BOTH, header="made today\nX,Y,Z,L,a,b", delimiter=",", comments="% "),
    "two-header-rows": lambda: "XYZ,,,CIELAB,,\n" + text("X|Y|Z|L|a|b", rows(100 * XYZ, LAB)),
    "units-row": lambda: text("X|Y|Z|CIE L|CIE a|CIE b", [["%", "%", "%", "-", "-", "-"], *rows(100 * XYZ, LAB)]),
    "records": lambda: json.dumps([{"xyz": dict(zip("xyz", x, strict=False)), "lab": lab} for x, lab in zip(XYZ.tolist(), LAB.tolist(), strict=False)]),
    "json-lines": lambda: "\n".join(json.dumps(dict(zip("XYZLab", row, strict=False))) for row in BOTH.tolist()),
    "json-columns": lambda: json.dumps({"title": "mine", "data": {"xyz": XYZ.tolist(), "lab": LAB.tolist()}}),
    "npy-fields": lambda: saved(np.save, np.rec.fromarrays(BOTH.T.astype("f4"), names="X,Y,Z,L,a,b")),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_a_right_table_passes_with_no_options(grade, form):
    result = grade(FORMS[form]())
    assert [(name, each.cases) for name, each in result.operations.items()] == [("xyz_to_lab", 40)]
    assert result.conforms()


@pytest.mark.parametrize(
    "content", [saved(np.save, BOTH), saved(np.savetxt, BOTH), json.dumps(BOTH.tolist())], ids=range(3)
)
def test_columns_by_position(grade, content):
    with pytest.raises(ColorconformError, match="--column"):
        grade(content)
    assert (
        grade(content, columns=dict(zip("XYZLab", "123456", strict=False))).operations["xyz_to_lab"].verdict
        == "exact"
    )


def test_standard_input(tmp_path):

    done = subprocess.run(
        [sys.executable, "-m", "colorconform", "grade", "-"],
        input=FORMS["cgats"](),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "standard input")


@pytest.mark.parametrize(
    "heading", ["LAB_L", "lab_l", "L*ab", "CIE L", "CIELAB L*", "labL", "L* (D50)", "Lab.l", "L star"]
)
def test_lightness_as_people_write_it(heading):
    found = read_heading(SPEC, heading)
    assert (found.channel.lower()[0], found.space in ("", "lab", "ab")) == ("l", True)


@pytest.mark.parametrize(
    "heading", ["dE00", "CIEDE2000", "ΔE*00", "delta_e_2000", "Delta E 2000", "DE_2000", "dE"]
)
def test_a_difference_as_people_write_it(grade, heading):
    body = rows(LAB, LAB[::-1], ours.delta_e_2000(LAB, LAB[::-1]), places=4)
    assert list(grade(text(f"L1|a1|b1|L2|a2|b2|{heading}", body)).checked) == ["delta_e_2000"]


def test_a_heading_outweighs_what_would_pass(grade):
    body = rows(LAB, LAB[::-1], ours.delta_e_76(LAB, LAB[::-1]))
    assert grade(text("L|a|b|L|a|b|dE", body)).operations["delta_e_76"].verdict == "approximate"
    assert grade(text("L|a|b|L|a|b|dE00", body)).operations["delta_e_2000"].verdict == "fail"
    assert not grade(text("R (0-100)|G (0-100)|B (0-100)|L|a|b", rows(CODES, LAB))).conforms()


def test_a_keyword_outweighs_what_would_pass(grade):
    result = grade(cgats(XYZ_LAB, rows(100 * XYZ, LAB_D50), 'WEIGHTING_FUNCTION "ILLUMINANT, D65"'))
    assert not result.conforms()
    assert re.search("it would fit as .* under D50", said(result))
    assert grade(cgats(XYZ_LAB, rows(100 * XYZ, LAB_D50), 'ILLUMINANT "D65"'), white="D50").conforms()


def test_a_guess_can_be_overridden(grade):
    table = text("R|G|B|X|Y|Z", rows(CODES, 100 * XYZ))
    assert "R G B: srgb, 0–255 (a guess)" in said(grade(table))
    assert not grade(table, units={"xyz": "1"}).conforms()
    with pytest.raises(ColorconformError, match="not the top of a scale"):
        grade(table, units={"xyz": "many"})


def test_two_readings_are_both_named(grade):
    greys = np.linspace(0.1, 0.9, 9)[:, None] * np.ones(3)
    assert re.search(
        "two readings fit.*lch.*lchuv",
        said(grade(text("R|G|B|L|C|h", rows(greys, ours.srgb_to_lab(greys)[:, :1], 0 * greys[:, :2])))),
    )


def test_hex_percentages_and_degrees(grade):
    body = [
        [code, f"{h:.1f}°", f"{100 * s:.1f}%", f"{100 * l:.1f}%"]
        for code, (h, s, l) in zip(HEXES, ours.srgb_to_hsl(RGB), strict=False)
    ]
    assert grade(text("colour|H|S|L", body)).operations["srgb_to_hsl"].verdict == "approximate"
    keyed = json.dumps(
        {
            code: {"lch": lch}
            for code, lch in zip(HEXES, ours.convert(RGB, "srgb", "lchuv").tolist(), strict=False)
        }
    )
    assert grade(keyed).operations["srgb_to_lchuv"].verdict == "exact"


@pytest.mark.parametrize("name", ["SPECTRAL_NM{}", "SPEC_{}", "nm{}", "SPECTRAL_NM SPECTRAL_PCT"])
def test_spectra(grade, name):
    nm = np.arange(380, 731, 10)
    spectra = 0.5 + 0.4 * np.sin(nm / 50 + np.arange(12)[:, None])
    xyz = ours.reflectance_10nm_to_xyz(np.pad(spectra, ((0, 0), (2, 5))), illuminant="D50", range="380-730")
    body = rows(100 * spectra, 100 * xyz, ours.xyz_to_lab(xyz, white=D50))
    if " " in name:
        body = [
            [cell for pair in zip(map(str, nm), row, strict=False) for cell in pair] + row[len(nm) :]
            for row in body
        ]
    result = grade(cgats(" ".join([*map(name.format, nm), XYZ_LAB]), body))
    assert (list(result.operations), result.conforms()) == (["reflectance_10nm_to_xyz", "xyz_to_lab"], True)


def test_averages_are_allowed_the_bend_over_their_spread(grade):
    batch = XYZ * (1 + 0.12 * np.array([-1, 1])[:, None, None])
    body = rows(100 * XYZ, ours.xyz_to_lab(batch, white=D50).mean(axis=0), 12 * XYZ)
    assert grade(cgats(XYZ_LAB + " STDEV_X STDEV_Y STDEV_Z", body)).conforms()
    assert not grade(cgats(XYZ_LAB + " ONE TWO THREE", body)).conforms()


COMPUTED = {
    "both-rounded": lambda: ("X|Y|Z|L|a|b", rows(100 * XYZ, LAB)),
    "from-xyz": lambda: ("X|Y|Z|L|a|b", rows(100 * XYZ, ours.xyz_to_lab(XYZ.round(4)))),
    "from-lab": lambda: ("X|Y|Z|L|a|b", rows(100 * ours.lab_to_xyz(LAB.round(2)), LAB)),
    "from-codes": lambda: (
        "R|G|B|L|a|b",
        [[*map(str, rgb), *lab] for rgb, lab in zip(CODES, rows(LAB), strict=False)],
    ),
}


@pytest.mark.parametrize("way", COMPUTED)
@pytest.mark.parametrize("column", [3, 4, 5])
def test_one_changed_digit_is_named(grade, way, column):
    header, body = COMPUTED[way]()
    assert grade(text(header, body)).conforms()
    body[7][column] = f"{float(body[7][column]) + 0.1:.2f}"
    result = grade(text(header, body))
    assert not result.conforms()
    assert re.fullmatch(rf"Row 9, .*\b{header.split('|')[column]}\b.*", said(result, "wrong"))


def test_codes_that_were_rounded_and_clipped_from_lab(grade):
    lab = LAB * [1, 1.3, 1.3]
    codes = np.rint(255 * np.clip(ours.lab_to_srgb(lab), 0, 1)).astype(int)
    assert grade(
        text("R|G|B|L|a|b", [[*map(str, rgb), *each] for rgb, each in zip(codes, rows(lab), strict=False)])
    ).conforms()


def wide(change):
    parts = {"rgb": RGB, "xyz": XYZ, "lab": LAB, "lch": ours.lab_to_lch(LAB), "hsl": ours.srgb_to_hsl(RGB)}
    header = [f"{space}_{channel}" for space in parts for channel in space]
    change(table := np.hstack(list(parts.values())), header.index)
    return text("|".join(header), rows(table, places=5))


@pytest.mark.parametrize("column", ["rgb_g", "xyz_x", "lab_a", "lch_h"])
def test_a_wide_table_names_its_one_wrong_cell(grade, column):
    def change(table, at):
        table[3, at(column)] *= 0.9

    assert set(re.findall(r"Row \d+, column \w+|or else", said(grade(wide(change)), "wrong"))) == {
        f"Row 5, column {column}"
    }


def test_a_wrong_column_spoils_no_other(grade):
    def change(table, at):
        table[:, at("xyz_z")] *= 0.95

    result = grade(wide(change))
    assert [name for name, each in result.operations.items() if each.verdict == "fail"] == ["srgb_to_xyz"]
    assert said(result, "wrong").startswith("xyz_z: not what")


def test_a_table_that_shows_nothing_says_so(grade):
    assert (
        "too coarse"
        in grade(text("R|G|B|X|Y|Z", rows(RGB, XYZ, places=1))).operations.popitem()[1].causes[0].title
    )
    assert grade("X,Y,Z,L,a,b\n0,0,0,0,0,0\n").unchecked == ["xyz_to_lab"]
    assert (
        "too short"
        in grade(text("X|Y|Z|L|a|b", rows(100 * XYZ, LAB)[:3])).operations["xyz_to_lab"].causes[-1].title
    )


def test_one_wrong_row_among_more_than_the_judge_sees(grade):
    lab = ours.xyz_to_lab(xyz := ours.srgb_to_xyz(np.random.default_rng(1).uniform(0.2, 1, (6000, 3))))
    lab[4321, 0] += 0.1
    result = grade(text("X|Y|Z|L|a|b", rows(100 * xyz, lab)))
    assert (result.operations["xyz_to_lab"].cases, said(result, "wrong")[:19]) == (
        6000,
        "Row 4323, column L:",
    )


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (lambda: FORMS["cgats"]()[:-40], "no END_DATA"),
        (lambda: FORMS["cgats"]().replace('"A 3" ', ""), "row 10: 6 values for 7 fields"),
        (lambda: "[" * 100_000, "nested too deeply"),
        (lambda: "[" * 80 + "{}" + "]" * 80, "deeper than the limit"),
        (lambda: "1," * 300_000, "a line is longer"),
        (lambda: '<!DOCTYPE a [<!ENTITY b "c">]><CxF>&b;</CxF>', "DOCTYPE"),
        (lambda: "---\n" + "[" * 5000, "deeper than the limit|nesting depth"),
        (lambda: saved(np.save, BOTH)[:-8], "not a whole .npy"),
        (lambda: saved(np.save, np.array([[None, 1]], object)), "not a whole .npy"),
        (lambda: saved(np.save, np.zeros((200_001, 1), "u1")), "larger than the limit"),
        (lambda: text("L|a|b", rows(LAB)), "nothing that follows"),
    ],
)
def test_what_cannot_be_read_is_named(grade, content, says):
    with pytest.raises(ColorconformError, match=says):
        grade(content())


@pytest.mark.parametrize("form", ["cgats", "savetxt", "records", "npy-fields", "two-header-rows"])
@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_a_damaged_file_is_read_or_refused(form, data):
    content = FORMS[form]()
    content = bytearray(content if isinstance(content, bytes) else content.encode())
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, 300))
        content[at : at + data.draw(st.integers(0, 20))] = data.draw(
            st.sampled_from([b"", b'"', b"\n", b",", b"#", b"[", b"\xff", b"1e999", b" "])
        )
    grader, found, refusals = Grader(Recogniser(SPEC, None, {}, {}, {}), False), [], []
    try:
        found = [grader.recogniser.recognise(sheet) for sheet in sheets_in(SPEC, "damaged", bytes(content))]
    except ColorconformError as error:
        refusals.append(str(error))
    assert found or refusals[0].startswith("damaged")


def test_two_writings_of_one_colour_are_held_to_each_other(grade):
    body = [[code, *map(str, rgb)] for code, rgb in zip(HEXES, CODES, strict=True)]
    assert grade(text("hex|Red|Green|Blue", body)).conforms()
    body[2][2] = str(CODES[2, 1] + 3)
    assert said(grade(text("hex|Red|Green|Blue", body)), "wrong").startswith("Row 4, column Green")


@pytest.mark.parametrize("header", ["foreground|background|contrast", "text_hex|page_hex|WCAG"])
def test_two_hex_columns_that_differ_are_two_colours(grade, header):
    ratios = rows(ours.contrast_ratio(RGB, RGB[::-1]))
    result = grade(
        text(header, [[*pair, *ratio] for *pair, ratio in zip(HEXES, HEXES[::-1], ratios, strict=True)])
    )
    assert (list(result.checked), result.conforms()) == (["contrast_ratio"], True)


def test_settings_that_nothing_states_are_guessed_and_said(grade):
    video = text(
        "R|G|B|Y|Cb|Cr", rows(CODES, ours.srgb_to_ycbcr(RGB, matrix="bt601", range="full"), places=0)
    )
    result = grade(video)
    assert result.conforms()
    assert "matrix=bt601, range=full, bits=8 (a guess)" in said(result)
    assert not grade(video, matrix="bt709").conforms()


def test_weights_in_a_heading_are_not_guessed_away(grade):
    body = rows(LAB, LAB[::-1], ours.delta_e_cmc(LAB, LAB[::-1], l=1))
    assert "l=1 (a guess)" in said(grade(text("L|a|b|L|a|b|dE CMC", body)))
    assert not grade(text("L|a|b|L|a|b|dE CMC(2:1)", body)).conforms()


def test_chromaticities_share_a_luminance(grade):
    body = rows(XYZ, ours.xyz_to_xyy(XYZ)[:, :2], places=5)
    assert list(grade(text("X|Y|Z|x|y", body)).checked) == ["xyz_to_xyy"]


def test_several_numbers_in_a_cell(grade):
    body = [
        [", ".join(rgb), " ".join(lab)] for rgb, lab in zip(rows(CODES, places=0), rows(LAB), strict=True)
    ]
    result = grade(text("rgb|lab", body, "\t"))
    assert (list(result.checked), result.conforms()) == (["srgb_to_lab"], True)
