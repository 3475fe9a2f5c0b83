"""Ports of the kinds that a judge is most easily wrong about, each with the verdict and the words that are due."""

import numpy as np
import pytest

import colorconform
import colorconform_numpy as ours
from colorconform.judge import search
from colorconform.render import terminal

BT601 = {"matrix": "bt601", "range": "limited"}


def said(found):
    return " | ".join(f"{cause.title}. {cause.about} {cause.fix}" for cause in found.causes)


def lab(xyz, white, scale=500, factor=lambda t: 1):
    t = xyz / white
    x, y, z = np.where(t > 216 / 24389, np.cbrt(t) * factor(np.abs(t) + 1e-300), 841 / 108 * t + 4 / 29).T
    return np.stack([116 * y - 16, scale * (x - y), 200 * (y - z)], axis=-1)


@pytest.mark.parametrize(
    ("scale", "factor", "verdict"),
    [
        (500, lambda t: 1 + 1e-7, "approximate"),
        (500, lambda t: 1 + 1.7320508075e-5, "approximate"),
        (500.0001, lambda t: 1, "approximate"),
        (500.5, lambda t: 1, "fail"),
        (500.5, lambda t: 1 + 1e-5 * np.sin(40 * np.log(t)), "fail"),
    ],
)
def test_a_smaller_error_is_no_worse_and_noise_hides_no_typo(judged, scale, factor, verdict):
    found = judged("xyz_to_lab", lambda c, white: lab(c, white, scale, factor))
    assert found.verdict == verdict
    assert verdict != "fail" or (found.severity == "negligible" and "500.5 for 500" in said(found))


def encoded(c, green=129):
    R, G, B = np.rint(255 * c).astype(int).T
    sums = [66 * R + green * G + 25 * B, -38 * R - 74 * G + 112 * B, 112 * R - 94 * G - 18 * B]
    return ((np.stack(sums, axis=-1) + 128) >> 8) + np.array([16, 128, 128])


def decoded(codes, black=16, limit=lambda x: x.clip(0, 255)):
    C, D, E = (np.rint(codes).astype(int) - [black, 128, 128]).T
    sums = [298 * C + 409 * E, 298 * C - 100 * D - 208 * E, 298 * C + 516 * D]
    return limit((np.stack(sums, axis=-1) + 128) >> 8) / 255


def luma(c, green):
    return (np.rint(255 * c).astype(int) @ [77, green, 29] >> 8) / 255


@pytest.mark.parametrize(
    ("op", "function", "verdict"),
    [
        ("srgb_to_ycbcr", encoded, "approximate"),
        ("srgb_to_ycbcr", lambda c: encoded(c, green=128), "fail"),
        ("ycbcr_to_srgb", decoded, "approximate"),
        ("ycbcr_to_srgb", lambda c: decoded(c, black=15), "fail"),
        ("ycbcr_to_srgb", lambda c: decoded(c, limit=lambda x: x & 255), "fail"),
        ("srgb_to_luma", lambda c: luma(c, 150), "approximate"),
        ("srgb_to_luma", lambda c: luma(c, 149), "fail"),
    ],
)
def test_integer_code_is_held_to_its_codes(judged, op, function, verdict):
    fixed = {"matrix": "bt601"} if op == "srgb_to_luma" else BT601
    found = judged(op, function, fixed=fixed)
    assert found.verdict == verdict, said(found)


def to_bytes(x):
    return np.rint(255 * x) / 255


def over_in_bytes(c):
    top, below = (to_bytes(np.hstack([x[:, :3] * x[:, 3:], x[:, 3:]])) for x in np.hsplit(to_bytes(c), 2))
    both = top + to_bytes(below * (1 - top[:, 3:]))
    return to_bytes(np.hstack([both[:, :3] / np.maximum(both[:, 3:], 1e-9), both[:, 3:]]))


def smooth_srgb(c):
    """With the constants that make the two pieces meet with one slope, of which the standard's are roundings."""
    return np.where(
        c < 0.003041282560128, 12.92 * c, 1.055010718947587 * np.abs(c) ** (1 / 2.4) - 0.055010718947587
    )


def table(function, nodes):
    """Tetrahedral interpolation: a walk from one corner of the cell to the other, the longest way first."""

    def looked_up(c):
        position = c.clip(0, 1) * (nodes - 1)
        corner = np.minimum(np.floor(position), nodes - 2)
        shares, total = position - corner, function(corner / (nodes - 1))
        for axis in np.argsort(-shares, axis=1).T:
            step = np.eye(3)[axis]
            change = function((corner + step) / (nodes - 1)) - function(corner / (nodes - 1))
            total, corner = total + (shares * step).sum(axis=1, keepdims=True) * change, corner + step
        return total

    return looked_up


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        ("composite_over", over_in_bytes, "8 bits"),
        ("srgb_to_lab", lambda c: ours.xyz_to_lab(np.round(ours.srgb_to_xyz(c), 3)), "to 3 decimals"),
        (
            "oklab_to_srgb",
            lambda c: ours.linear_to_srgb(to_bytes(ours.srgb_to_linear(ours.oklab_to_srgb(c)))),
            "8 bits",
        ),
        ("srgb_to_lab", table(ours.srgb_to_lab, 33), "lookup table of 33 nodes"),
        ("linear_to_srgb", lambda c: smooth_srgb(c).astype("f4"), "single precision"),
        ("gamut_map_srgb", lambda c: to_bytes(ours.gamut_map_srgb(c)), "8 bits"),
    ],
)
def test_rounding_anywhere_is_named_and_is_no_fault(judged, op, function, says):
    found = judged(op, function)
    assert (found.verdict, says in said(found)) == ("approximate", True), said(found)


def test_no_rounding_excuses_a_port_that_computes_nothing(judged):
    assert judged("ictcp_to_xyz", lambda c: 0 * c).verdict == "fail"


def test_a_table_of_the_wrong_function_still_fails(judged):
    assert judged("srgb_to_lab", table(lambda c: ours.srgb_to_lab(c) * [1, 1.01, 1], 33)).verdict == "fail"


@pytest.mark.parametrize(
    ("function", "within", "verdict"),
    [
        (table(ours.srgb_to_lab, 33), 2, "approximate"),
        (table(ours.srgb_to_lab, 33), 0.01, "fail"),
        (lambda c: ours.srgb_to_lab(c) + 0.2 * np.sin(9e4 * c), 1, "approximate"),
        (lambda c: ours.srgb_to_lab(c) + 0.02 * np.sin(9e4 * c), 0.005, "fail"),
        (lambda c: ours.srgb_to_lab(c) * [1, 1.001, 1], 5, "fail"),
        (lambda c: ours.srgb_to_lab(c) / (c > 0), 100, "fail"),
        (lambda c: ours.srgb_to_lab(c).round(1), 0.01, "approximate"),
    ],
)
def test_a_budget_decides_on_errors_but_excuses_no_defect(judged, function, within, verdict):
    found = judged("srgb_to_lab", function, within=within)
    assert (found.verdict, found.within) == (verdict, within)


def test_a_budget_on_the_command_line_overrules_the_declaration(cli, adapter):
    path = adapter(
        "OPERATIONS = dict(srgb_to_lab=dict(within=1, run=lambda c: ours.srgb_to_lab(c) + 0.2 * np.sin(9e4 * c)))"
    )
    assert "approximate" in cli("check", path, "--examples", 0)
    assert "over the budget of 0.1" in cli("check", path, "--examples", 0, "--within", 0.1, status=1)
    assert "within must be above 0" in cli("check", path, "--within", "nan", status=2)


def cr_from_cb(c):
    Y, Cb, _ = ours.srgb_to_ycbcr(c).T
    return np.stack([Y, Cb, 128 + (Cb - 128) * 224 / 255], axis=-1)


def contrast(one, other, blue):
    low, high = np.sort([ours.srgb_to_linear(c) @ [0.2126, 0.7152, blue] for c in (one, other)], axis=0)
    return (high + 0.05) / (low + 0.05)


OKLAB = np.array([[0.2104542553, 0.7936177850, -0.0040720468], [1.9779984951, -2.4285922050, 0.4505937099], [0.0259040371, 0.7827717662, -0.8086757660]])  # fmt: skip
ODD = np.where(OKLAB == 0.0259040371, 0.02599040371, OKLAB)


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        ("srgb_to_ycbcr", cr_from_cb, "*Cb"),
        ("srgb_to_lab", lambda c: ours.xyz_to_lab(ours.srgb_to_xyz(c) / 100), "100 times too"),
        ("contrast_ratio", lambda one, other: contrast(one, other, 0.0772), "0.0772"),
        (
            "xyz_to_oklab",
            lambda c: ours.xyz_to_oklab(c) @ (ODD @ np.linalg.inv(OKLAB)).T,
            "/ [0.02599040371] 0.78",
        ),
        ("float_to_code", lambda c: np.ceil(255 * c.clip(0, 1)), "up"),
    ],
)
def test_one_fault_is_one_cause(judged, op, function, says):
    found = judged(op, function)
    faults = [
        cause for cause in found.causes if cause.kind in ("mistake", "typo", "inferred", "pattern", "slip")
    ]
    assert (found.verdict, len(faults), says in said(found)) == ("fail", 1, True), said(found)
    assert not faults[0].likely


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        ("srgb_to_xyz", lambda c: ours.convert(c, "srgb", "xyz_d50"), "srgb_to_xyz_d50 instead: D50 for D65"),
        ("srgb_to_lch", lambda c: ours.lab_to_lch(ours.srgb_to_lab_d50(c)), "D50 for D65"),
        ("srgb_to_lab_d50", ours.srgb_to_lab, "D65 for D50"),
        ("oklab_to_srgb", lambda c: np.rint(255 * ours.oklab_to_srgb(c)), "divide R G B by 255"),
        ("srgb_to_hsl", lambda c: ours.srgb_to_hsl(np.rint(c) / 255), "multiply its inputs by 255"),
        ("oklab_to_xyz", lambda c: ours.oklab_to_xyz(c / [100, 1, 1]), "multiply L by 100"),
        ("delta_e_2000", lambda p, q, k_L, k_C, k_H: ours.delta_e_2000(p, q, k_C=k_C, k_H=k_H), "`fixed`"),
        ("delta_e_2000", lambda p, q, k_L, k_C, k_H: ours.delta_e_2000(p, q), "are all ignored"),
    ],
)
def test_a_slip_of_the_adapter_is_called_that(judged, op, function, says):
    found = judged(op, function)
    assert (found.verdict, says in said(found)) == ("fail", True), said(found)
    assert {cause.kind for cause in found.causes} <= {"slip", "note"}


def test_a_slip_names_the_line_to_change(adapter):
    path = adapter(
        "OPERATIONS = {\n    'lab_to_lch': ours.lab_to_lch,\n    'srgb_to_xyz': lambda c: 100 * ours.srgb_to_xyz(c),\n}"
    )
    fix = colorconform.check(path, ops="srgb_to_xyz", examples=0).operations["srgb_to_xyz"].causes[0].fix
    assert fix == "In adapter.py, line 6, divide X Y Z by 100 after the call."


@pytest.mark.parametrize(
    ("function", "severity", "affected"),
    [
        (lambda c: ours.srgb_to_lab(c) + 3 * (c[:, :1] > 0.75), "major", 0.25),
        (lambda c: ours.srgb_to_lab(c) / c.any(axis=1, keepdims=True), "corner", 0),
        (lambda c: ours.srgb_to_lab(c) + np.array([0.3, 0, 0]) * np.sin(9e4 * c), "minor", 0),
        (lambda c: ours.srgb_to_lab(c) * [1, 1.0004, 1], "negligible", 0),
    ],
)
def test_a_failure_says_how_bad_it_is(judged, function, severity, affected):
    found = judged("srgb_to_lab", function)
    assert (found.verdict, found.severity) == ("fail", severity)
    assert found.affected == pytest.approx(affected, abs=0.01)


def test_the_worst_failure_comes_first(adapter):
    source = """
    OPERATIONS = dict(
        xyz_to_xyy=ours.xyz_to_xyy,
        srgb_to_xyz=lambda c: ours.srgb_to_xyz(c) / c.any(axis=-1, keepdims=True),
        srgb_to_lab=lambda c: ours.srgb_to_lab(c) * [1, 1.0004, 1],
        srgb_to_hsv=lambda c: ours.srgb_to_hsv(c**2),
    )
    """
    lines = terminal.report(colorconform.check(adapter(source), examples=0)).splitlines()
    assert "1 exact, 3 fail" in lines[1]
    assert [line.split()[:3:2] for line in lines[5:8]] == [
        ["srgb_to_hsv", "major"],
        ["srgb_to_xyz", "corner"],
        ["srgb_to_lab", "negligible"],
    ]


def test_an_error_at_black_is_as_small_as_it_looks(judged):
    assert judged("lchuv_to_luv", lambda c: ours.lchuv_to_luv(c) + np.array([0, 6e-4, 0])).impact < 0.05


def test_a_fault_of_the_suite_costs_one_operation(adapter, monkeypatch):
    def broken(*_):
        raise RecursionError("maximum recursion depth exceeded")

    monkeypatch.setattr(search, "toggles", broken)
    path = adapter(
        "OPERATIONS = dict(lab_to_lch=lambda c: 2 * ours.lab_to_lch(c), lch_to_lab=ours.lch_to_lab)"
    )
    found = colorconform.check(path, examples=2).checked
    assert {name: each.verdict for name, each in found.items()} == {
        "lab_to_lch": "unchecked",
        "lch_to_lab": "exact",
    }
    assert "colorconform itself failed here, with RecursionError" in found["lab_to_lch"].causes[0].title


@pytest.mark.slow
def test_a_typo_in_a_published_approximation_fails(judged):
    def mccamy(c):
        n = (c[:, 0] - 0.3320) / (0.1858 - c[:, 1])
        return 449 * n**3 + 3255 * n**2 + 6823.3 * n + 5520.33

    found = judged("xy_to_cct", mccamy, outputs=["T"])
    assert found.verdict == "fail", said(found)
