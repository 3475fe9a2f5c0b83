"""Tables as people really save them."""

import csv
import io
import json
import random

import numpy as np
import openpyxl
import pytest

import colorconform_numpy as ours
from colorconform.tables.grading import grade_files
from colorconform.tables.relations.layouts import find_layout, headings
from colorconform.tables.vectors import export as exporting
from colorconform_spec import ColorconformError, load

SPEC = load()


def exported(spec, name, form, answers, given):
    return exporting.exported(spec.operations[name], exporting.vectors(spec, name, given), form, answers)


def filled(number=repr):
    """xyz_to_lab as a library with the book's rounded constants would fill it in."""
    header, *rows = csv.reader(io.StringIO(exported(SPEC, "xyz_to_lab", "csv", False, {})))
    for row in rows:
        t = np.array(row[1:4], float) / np.array(row[4:7], float)
        x, y, z = np.where(t > 0.008856, np.cbrt(t), 7.787 * t + 16 / 116).tolist()
        row[7:10] = map(number, (116 * y - 16, 500 * (x - y), 200 * (y - z)))
    return [header, *rows]


def text(rows, delimiter=",", end="\n"):
    return "".join(delimiter.join(row) + end for row in rows)


def numbers(change, columns=range(1, 10)):
    header, *rows = filled()
    return [header, *([change(cell) if i in columns else cell for i, cell in enumerate(row)] for row in rows)]


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes", "on another sheet"])
    sheet = book.create_sheet("Results")
    for row in [
        ["My results"],
        [],
        rows[0],
        *([float(cell) if 0 < i < 10 else cell for i, cell in enumerate(row)] for row in rows[1:]),
    ]:
        sheet.append(row)
    book.save(data)
    return data.getvalue()


def shuffled(rows):
    order = random.Random(1).sample(range(len(rows[0])), len(rows[0]))
    return [[row[i] for i in order] for row in [rows[0], *random.Random(2).sample(rows[1:], len(rows) - 1)]]


@pytest.fixture
def grade(tmp_path):
    def run(content, op=None, partial=False, **given):
        (tmp_path / "table").write_bytes(content if isinstance(content, bytes) else content.encode())
        (found,) = grade_files(SPEC, [tmp_path / "table"], op, given, partial).operations.values()
        return found

    return run


SAVED = {
    "clean": lambda: text(filled()),
    "tsv": lambda: text(filled(), "\t", "\r\n"),
    "old-mac": lambda: text(filled(), ",", "\r"),
    "bom": lambda: text(filled()).encode("utf-8-sig"),
    "utf-16": lambda: text(filled(), "\t").encode("utf-16"),
    "utf-16-bare": lambda: text(filled()).encode("utf-16-be"),
    "windows": lambda: ("Größen – März\n" + text(filled())).encode("cp1252"),
    "chinese": lambda: ("颜色测试，结果\n\n" + text(filled())).encode("gbk"),
    "semicolons": lambda: "sep=;\n" + text(numbers(lambda cell: cell.replace(".", ",")), ";"),
    "quoted-commas": lambda: text(numbers(lambda cell: f'"{cell.replace(".", ",")}"')),
    "mixed-marks": lambda: text(numbers(lambda cell: cell.replace(".", ","), range(7, 10)), ";"),
    "empty-rows": lambda: text(filled(), ",", "\n,,,\n\n") + "Checked by hand\n",
    "upper-case": lambda: text(filled()).upper(),
    "stars": lambda: text(filled()).replace(",L,a,b,", ", L* ,a*,b*,"),
    "reordered": lambda: text(shuffled(filled())),
    "true-minus": lambda: text(numbers(lambda cell: cell.replace("-", "−"))),
    "15-digits": lambda: text(numbers(lambda cell: f"{float(cell):.15G}")),
    "xlsx": lambda: workbook(filled()),
}


@pytest.mark.parametrize("form", SAVED)
def test_it_gives_the_clean_files_result(grade, form):
    found = grade(SAVED[form]())
    assert (found.verdict, found.variants, found.missing) == ("convention", ["lab-rounded-constants"], 0)
    assert found.cases + found.extended.cases == len(filled()) - 1


@pytest.mark.parametrize(("form", "limit"), [(".6f", "6 decimals"), (".9g", "9 digits"), (".7E", "8 digits")])
def test_the_saved_digits_are_detected(grade, form, limit):
    found = grade(text(filled(lambda x: format(x, form))))
    assert (found.verdict, found.limit, found.variants) == ("approximate", limit, ["lab-rounded-constants"])


@pytest.mark.parametrize("cell", ["NaN", "#NUM!", "#DIV/0!", "-Inf", "55"])
def test_one_wrong_cell_fails(grade, cell):
    rows = filled()
    rows[2][7] = cell
    assert grade(text(rows)).failing == [rows[2][0]]


def test_missing_rows_never_pass_silently(cli, tmp_path):
    rows = filled()
    rows[5][7:10] = ["", "", ""]
    (tmp_path / "t.csv").write_text(text(rows[:-10]))
    assert "11 of the suite's" in cli("grade", "t.csv", status=1)
    assert "11 of the suite's" in cli("grade", "t.csv", "--partial")


def edited(row, column, cell):
    rows = filled()
    rows[row][column] = cell
    return text(rows)


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (lambda: "", "it is empty"),
        (lambda: bytes(range(256)), "not a readable table"),
        (lambda: workbook(filled())[:2000], "not a readable .xlsx"),
        (lambda: text(filled()[1:]), "is a header"),
        (lambda: text(filled()[:1]), "no rows under the header"),
        (lambda: "X,Y,Z,J,C,h\n1,1,1,1,1,1\n", "choose with --op"),
        (lambda: exported(SPEC, "xyz_to_lab", "csv", False, {}), "no output is filled in"),
        (lambda: edited(3, 8, "abc"), "row 4: a is 'abc', not a number"),
        (lambda: edited(3, 8, "#####"), "widen the column"),
        (lambda: edited(3, 1, "0.77"), "row 4: the inputs are not those of case"),
        (lambda: edited(3, -1, "2"), "reads format 1"),
        (lambda: edited(3, 8, '"1,234"'), "thousands"),
        (lambda: edited(0, 10, "L"), "could mean two things"),
        (lambda: text(numbers(lambda cell: cell.replace(".", ","))), "save with semicolons"),
    ],
)
def test_what_cannot_be_read_is_named(grade, content, says):
    with pytest.raises(ColorconformError, match=says):
        grade(content())


def test_a_users_own_colours(grade):
    xyz = np.array([[19.01, 20, 21.78], [57.06, 43.06, 31.96], [3.53, 6.56, 2.14]])
    rows = [
        [f"{x:.2f}" for x in row]
        for row in np.hstack([xyz, ours.xyz_to_lab(xyz, white=[95.05, 100, 108.88])])
    ]
    table = text([["X", "Y", "Z", "L*", "a*", "b*"], *rows])
    assert grade(table, "xyz_to_lab", white="95.05,100,108.88").limit == "2 decimals"
    assert grade(table, "xyz_to_lab", white="96.42,100,82.51").verdict == "fail"


def test_repeated_headings_go_by_order(grade):
    assert grade("L,a,b,L,C,h\n50,3,0,50,3,0\n50,0,4,50,4,90\n", "lab_to_lch").verdict == "exact"


@pytest.mark.parametrize("name", SPEC.operations)
def test_exported_headings_survive_any_case_and_order(name):
    op = SPEC.operations[name]
    header = [each.upper() for side in headings(op) for each in side][::-1]
    layout = find_layout(op, header)
    assert [*layout.inputs, *layout.outputs.values()] == list(range(len(header)))[::-1]


@pytest.mark.parametrize("form", ["csv", "json"])
@pytest.mark.parametrize(
    ("name", "given"), [("xyz_to_cam16", {}), ("delta_e_94", {"k_L": "2"}), ("reflectance_to_xyz", {})]
)
def test_the_exported_answers_grade_as_exact(grade, form, name, given):
    found = grade(exported(SPEC, name, form, True, given))
    assert (found.verdict, found.extended.verdict, found.missing) == ("exact", "exact", 0)


def test_json_filled_in(grade):
    document = json.loads(exported(SPEC, "srgb_to_hsl", "json", False, {}))
    for case in document["groups"][0]["cases"]:
        case["output"] = ours.srgb_to_hsl(case["input"]).tolist()
    assert grade(json.dumps(document)).verdict == "exact"


def test_export_does_not_overwrite_a_filled_in_table(cli, tmp_path):
    (tmp_path / "xyz_to_lab.csv").write_text("a day's work")
    assert "--force" in cli("export", ".", "--format", "csv", "--op", "xyz_to_lab", status=2)
    assert (tmp_path / "xyz_to_lab.csv").read_text() == "a day's work"


def test_a_summary_row_is_not_graded_as_a_colour(tmp_path):
    (path := tmp_path / "mine.csv").write_text(
        "name,X,Y,Z,L,a,b\nblack,0,0,0,0,0,0\nAverage,0.5,0.5,0.5,50,0,0\n"
    )
    with pytest.raises(ColorconformError, match="row 3: 'Average' marks a summary"):
        grade_files(SPEC, [path], "xyz_to_lab", {}, False)


@pytest.mark.slow
def test_random_codes_do_not_pass_on_one_row_of_black(grade):
    codes = np.random.RandomState(0).randint(0, 256, (60, 6)).astype(str).tolist()
    assert grade(text([list("RGBLab"), ["0"] * 6, *codes]), "srgb_to_lab").verdict == "fail"


def test_an_output_that_was_not_graded_is_said_loudly(cli, tmp_path):
    (tmp_path / "t.csv").write_text("in_L,a,b,out_L,vividness,h\n50,3,0,50,99,0\n50,0,4,50,99,90\n")
    assert "NOT GRADED: C. No column was read as that, and 'vividness'" in cli(
        "grade", "t.csv", "--op", "lab_to_lch", status=1
    )
