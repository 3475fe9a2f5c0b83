"""Colours wherever they stand in a file, and an account of every row."""

import csv
import io
import json

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import colorconform_numpy as ours
from colorconform.tables.grading import grade_files
from colorconform_spec import ColorconformError, load

CODES = np.random.default_rng(8).integers(30, 226, (12, 3))
HEXES = ["#" + bytes(row).hex() for row in CODES.tolist()]
HSL = (ours.srgb_to_hsl(CODES / 255) * [1, 100, 100]).round(3)
NAMES = [f"tint{at}" for at in range(12)]


def css(hsl):
    return "hsl({} {}% {}%)".format(*hsl)


def records(hsl):
    return [
        {"hex": code, "hsl": dict(zip("hsl", row, strict=True))}
        for code, row in zip(HEXES, hsl.tolist(), strict=True)
    ]


def groups(hsl):
    named = list(zip(NAMES, records(hsl), strict=True))
    return {
        "version": "1",
        "light": {"order": 0, "colors": dict(named[:7])},
        "dark": {"more": {"red": [x for _, x in named[7:]]}},
    }


def cxf(hsl):
    lab = ours.srgb_to_lab_d50(ours.hsl_to_srgb(hsl / [1, 100, 100]))
    xyz = 100 * ours.lab_to_xyz(ours.srgb_to_lab_d50(CODES / 255), white=[0.96422, 1, 0.82521])

    def element(tag, names, row):
        return (
            f'<c:{tag} ColorSpecification="s">'
            + "".join(f"<c:{n}>{x:.2f}</c:{n}>" for n, x in zip(names, row, strict=True))
            + f"</c:{tag}>"
        )

    objects = (
        f'<c:Object Name="{name}">{element("ColorCIELab", "LAB", one)}{element("ColorCIEXYZ", "XYZ", other)}</c:Object>'
        for name, one, other in zip(NAMES, lab, xyz, strict=True)
    )
    light = '<c:ColorSpecification Id="s"><c:Illuminant>D50</c:Illuminant></c:ColorSpecification>'
    return f'<?xml version="1.0"?><c:CxF xmlns:c="x">{"".join(objects)}{light}</c:CxF>'


LAYOUTS = {
    "groups.json": lambda hsl: json.dumps(groups(hsl)),
    "groups.yaml": lambda hsl: yaml.safe_dump(groups(hsl)),
    "pairs.json": lambda hsl: json.dumps(
        [text for code, row in zip(HEXES, hsl, strict=True) for text in (css(row), code)]
    ),
    "keyed.json": lambda hsl: json.dumps(dict(zip(HEXES, map(css, hsl), strict=True))),
    "tokens.json": lambda hsl: json.dumps(
        {
            name: {"$type": "color", "$value": {"colorSpace": "hsl", "components": row, "hex": code}}
            for name, code, row in zip(NAMES, HEXES, hsl.tolist(), strict=True)
        }
    ),
    "cells.csv": lambda hsl: (
        "name,a,b\n"
        + "".join(f"{n},{code},{css(row)}\n" for n, code, row in zip(NAMES, HEXES, hsl, strict=True))
    ),
    "theme.css": lambda hsl: (
        ":root {\n"
        + "".join(
            f"--{n}: {code}; --{n}-hsl: {h} {s}% {l}%;\n"
            for n, code, (h, s, l) in zip(NAMES, HEXES, hsl, strict=True)
        )
        + "--gap: 4px }"
    ),
    "chart.cxf": cxf,
}


@pytest.fixture(scope="module")
def grade(tmp_path_factory):
    def run(name, content, op=None, **columns):
        (path := tmp_path_factory.mktemp("tables") / name).write_text(content)
        return grade_files(load(), [path], op, {}, False, columns)

    return run


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_row_of_a_right_file_is_graded(grade, name):
    result = grade(name, LAYOUTS[name](HSL))
    assert (result.conforms(), result.rows.graded, result.rows.skipped) == (True, 12, 0)


@settings(max_examples=24, derandomize=True, deadline=None, database=None)
@given(
    name=st.sampled_from(list(LAYOUTS)),
    row=st.integers(0, 11),
    channel=st.integers(0, 2),
    by=st.sampled_from([3, 9, 150]),
)
def test_a_fault_in_any_row_is_found_or_the_row_is_listed_as_skipped(grade, name, row, channel, by):
    hsl = HSL.copy()
    hsl[row, channel] += by
    result = grade(name, LAYOUTS[name](hsl.round(3)))
    assert result.rows.graded + result.rows.skipped == 12
    assert not result.conforms() or sum(map(len, result.rows.which.values())) == 1


def test_a_fault_is_reported_by_its_path(grade):
    hsl = HSL + np.outer(np.arange(12) == 9, [0, 0, 4])
    assert (
        grade("a.json", LAYOUTS["groups.json"](hsl))
        .candidate["wrong"][0]
        .startswith("dark.more.red[2], column hsl.l")
    )


def test_lone_colours_and_broken_rows_are_listed(grade):
    document = {"palette": records(HSL), "accent": {"hex": "#123456"}}
    document["palette"][3]["hsl"]["s"] = None
    rows = grade("a.json", json.dumps(document)).rows
    assert (rows.graded, sorted(name for names in rows.which.values() for name in names)) == (
        11,
        ["accent", "palette[3]"],
    )


def test_ink_is_unrelated_unless_the_user_says_otherwise(grade):
    inks = np.random.default_rng(1).integers(0, 100, (12, 4)).tolist()
    content = json.dumps([record | {"cmyk": ink} for record, ink in zip(records(HSL), inks, strict=True)])
    result = grade("a.json", content)
    assert (list(result.checked), result.conforms()) == (["srgb_to_hsl"], True)
    advice = next(line for line in result.candidate["read"] if "unrelated" in line).rpartition("--op ")[2]
    assert grade("a.json", content, advice).operations[advice].verdict == "fail"


def test_letter_case_and_the_numbers_tell_the_model(grade):
    xyz = 100 * ours.srgb_to_xyz(CODES / 255)
    table = np.column_stack([xyz, np.full(12, 0.69), np.stack(ours.xyz_to_cam16(xyz), -1)[:, :3]])
    content = "X,Y,Z,c,J,C,h\n" + "".join(",".join(map(repr, row)) + "\n" for row in table.tolist())
    assert grade("a.csv", content, "xyz_to_cam16").operations["xyz_to_cam16"].verdict == "exact"
    assert "cam16" in next(iter(grade("a.csv", content).operations))


def test_the_advice_of_a_refusal_works(grade):
    content = json.dumps(
        [{"one": (rgb / 255).tolist(), "two": ours.srgb_to_xyz(rgb / 255).tolist()} for rgb in CODES]
    )
    with pytest.raises(ColorconformError, match="--column NAME=HEADING"):
        grade("a.json", content)
    columns = {
        name: f"{key}[{at}]"
        for key, names in (("one", "RGB"), ("two", "XYZ"))
        for at, name in enumerate(names)
    }
    assert grade("a.json", content, **columns).operations["srgb_to_xyz"].verdict == "exact"


def test_eval_gives_values_for_each_row(cli, tmp_path):
    (tmp_path / "in.csv").write_text('name,colour\n=1+1,#ff0000\nb,"rgb(0, 0, 255)"\nc,rgb(1 2)\n')
    printed = cli("eval", "srgb_to_luminance", "--table", "in.csv", "--digits", 4)
    rows = list(csv.reader(io.StringIO(printed)))
    assert [row[::2] for row in rows[:3]] == [["name", "Y"], ["'=1+1", "0.2126"], ["b", "0.0722"]]
    assert "three channels" in rows[3][3] and "1 of 3 rows have no value" in printed


@pytest.mark.parametrize("form", ["csv", "json"])
def test_exported_strings_are_graded(cli, form):
    cli("export", ".", "--op", "css_to_srgb", "--format", form)
    assert "css_to_srgb: exact" in cli("grade", f"css_to_srgb.{form}")


def test_blue_does_not_stand_in_for_a_missing_b(cli, tmp_path):
    (tmp_path / "t.csv").write_text(
        "R,G,B,L*,a*\n255,0,0,53.24,80.09\n0,255,0,87.74,-86.18\n0,0,255,32.3,79.2\n"
    )
    assert "fail" not in cli("grade", "t.csv", status=2)
