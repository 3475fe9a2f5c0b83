"""Constants that no catalogue lists: legitimate ones are conventions, and a typo fails though it be too small to see."""

import shlex

import numpy as np
import pytest

from colorconform_reference import evaluate
from colorconform_reference.compiler import alterations_of
from colorconform_reference.constants import exposed
from colorconform_reference.floats import Values
from colorconform_reference.golden import golden_cases
from colorconform_reference.slopes import slopes
from colorconform_spec import ColorconformError, SpecError, load

SPEC = load()
THIRD = "np.where(c <= 0.0031308, 12.92 * c, 1.055 * np.abs(c) ** 0.41666 - 0.055)"
FOLDED = "np.where(c <= 0.04045, c * 0.0773993808, np.abs(c * 0.9478672986 + 0.0521327014) ** 2.4)"


@pytest.mark.parametrize(
    ("op", "function", "variants", "says"),
    [
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, white, slope=903.3 / 116, knee=0.008856)",
            [],
            "lab_slope is 903.3/116",
        ),
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, white, root=0.33333333, dark=0.137931)",
            [],
            "0.137931 for 4/29",
        ),
        (
            "lab_to_xyz",
            "lambda c, white: unlab(c, white, test=lambda f: f > 0.2069)",
            [],
            "lab_delta is",
        ),
        ("linear_to_srgb", f"lambda c: {THIRD}", [], "0.41666 for 1/2.4"),
        ("srgb_to_linear", f"lambda c: {FOLDED}", [], "1/0.0773993808 for 12.92"),
        (
            "srgb_to_linear",
            "lambda c: np.where(c <= 0.03928, c / 12.92, np.abs((c + 0.055) / 1.055) ** 2.4)",
            [],
            "srgb_knee is",
        ),
        ("lch_to_lab", "lambda c: ours.lch_to_lab(c * [1, 1, 3.14159 / np.pi])", [], "pi/180 is 3.14159/180"),
        (
            "srgb_to_xyz",
            "lambda c: ours.srgb_to_linear(c) @ SHORT.T",
            [],
            "srgb_matrix is 0.41239 0.35758 0.18048 / 0.21264",
        ),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_linear(c) @ FOUR.T, [0.9504, 1, 1.0889])",
            ["srgb-matrix-4-digit"],
            "D65 is (0.9504, 1, 1.0889)",
        ),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_linear(c) @ SHORT.T, [0.95047, 1, 1.08883], slope=7.787037)",
            ["d65-tabulated"],
            "0.41239 0.35758",
        ),
        (
            "xyz_to_oklab",
            "lambda c: ours.srgb_to_oklab(ours.linear_to_srgb(c @ np.linalg.inv(SHORT).T))",
            [],
            "M_1 is 0.8189",
        ),
    ],
)
def test_an_uncatalogued_convention_is_one_with_its_constants_printed(checked, op, function, variants, says):
    found = checked(op, function, examples=4)
    assert (found.verdict, found.variants, bool(found.constants)) == ("convention", variants, True)
    assert any(says in cause.title for cause in found.causes), found.causes
    assert 0 < found.impact < 0.05


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        ("delta_e_2000", "lambda p, q: de2000(p, q, weight=0.1701)", ["0.1701 for 0.17"]),
        ("xyz_to_lab", "lambda c, white: lab(c, white, scale=500.02)", ["500.02 for 500"]),
        ("xyz_to_lab", "lambda c: lab(c, [0.9642, 1, 0.8251], scale=500.01)", ["500.01 for 500"]),
        ("xyz_to_lab", "lambda c, white: lab(c, white, scale=500.02).astype('f4')", ["500.02 for 500"]),
        ("xyz_to_lab", "lambda c, white: lab(c, white, scale=500.2).round(3)", ["500.2 for 500"]),
        ("xyz_to_lab", "lambda c, white: lab(c, white, slope=7.7873)", ["lab_slope is 7.7873"]),
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, white, scale=504, dark=0.1397)",
            ["504 for 500", "0.1397 for 4/29"],
        ),
        ("xyz_to_lab", "lambda c, white: lab(c, white, knee=0.0516)", ["lab_epsilon is between 0.05"]),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_linear(c) @ FOUR.T, [0.95047, 1, 1.08883], scale=500.2, slope=903.3 / 116)",
            ["500.2 for 500"],
        ),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_xyz(c), [0.951, 1, 1.078])",
            ["daylight is (0.951, 1, 1.078)"],
        ),
        ("srgb_to_xyz", "lambda c: ours.srgb_to_linear(c) @ (FOUR + np.diag([0.0018, 0, 0])).T", ["0.4142"]),
    ],
)
def test_a_typo_fails_wherever_it_shows_above_binary32_noise(checked, op, function, says):
    found = checked(op, function)
    typos = [cause for cause in found.causes if cause.kind == "typo"]
    assert (found.verdict, len(typos)) == ("fail", len(says)), found.causes
    assert all(any(text in cause.title for cause in typos) for text in says), typos
    assert all(cause.example and cause.fix and cause.share for cause in typos)


def test_a_typo_that_a_legitimate_matrix_imitates_to_within_binary32_noise_is_named(checked):
    port = "lab(ours.srgb_to_linear(c) @ FOUR.T, [0.95047, 1, 1.08883], scale=500.02, slope=903.3 / 116)"
    found = checked("srgb_to_lab", f"lambda c: {port}")
    assert any("it has 500.02 for 500" in cause.title or cause.kind == "typo" for cause in found.causes)
    assert not any(cause.kind == "pattern" for cause in found.causes)


def test_a_failure_is_reproduced_under_the_fitted_constants(cli, checked):
    failure = checked(
        "xyz_to_lab", "lambda c, white: lab(c, white, scale=500.02, slope=903.3 / 116)"
    ).failures[0]
    assert "--constant lab_slope=" in failure.reproduce
    lines = cli(*shlex.split(failure.reproduce)[1:], status=1).splitlines()
    assert [line.split()[0] for line in lines if "differs" in line] == ["a"]


def test_the_reference_takes_other_constants():
    assert (
        evaluate("xyz_to_lab", [1, 0, 0], params={"white": [1, 1, 1]}, constants={"xyz_to_lab.a:500": 29})[
            "a"
        ]
        == 25
    )
    with pytest.raises(ColorconformError, match="unknown constant 'kappa'"):
        evaluate("xyz_to_lab", [1, 0, 0], constants={"kappa": 1})


def test_every_named_constant_is_marked_with_a_reason():
    tables = (
        "cie-fine-tables",
        "astm-e308",
        "colour-temperature",
        "css-strings",
    )  # which nothing is fitted to
    unmarked = SPEC.constants.keys() - SPEC.markings.keys()
    assert [name for name in unmarked if SPEC.model_of(name).name not in tables] == []
    assert all(each.reason for each in SPEC.markings.values())


@pytest.mark.parametrize(
    "name",
    [
        "srgb_to_lab_d50",
        "lab_d50_to_srgb",
        "oklab_to_srgb",
        "xyz_to_adobe_rgb",
        "cie_rgb_to_xyz",
        "ciecam02_to_xyz",
    ],
)
def test_each_radius_covers_the_published_values(name):
    values, normative = Values(golden_cases(SPEC, name).batch), exposed(SPEC, name).constants
    for variant in (each for each in alterations_of(SPEC, name) if SPEC.alterations[each].kind == "variant"):
        if variant.startswith("adapted-by-"):  # another matrix altogether, with a radius of its own
            continue
        for key, constant in exposed(SPEC, name, (variant,)).constants.items():
            if constant.radius and key in normative:
                assert (
                    np.abs(values.table(constant.nodes) - values.table(normative[key].nodes)).max()
                    <= constant.radius
                )


@pytest.mark.parametrize(
    "name", ["luv_to_srgb", "delta_e_2000", "ciecam97s_to_xyz", "xyz_to_zlab", "srgb_to_hsl"]
)
def test_slopes_agree_with_differences(name):
    cases = golden_cases(SPEC, name)
    batch = cases.take(cases.core & np.array([tags == ("sample",) for tags in cases.tags])).batch
    outputs = exposed(SPEC, name).program.outputs
    found = slopes(outputs, Values(batch))
    for node in (each for each in found if each.op == "input"):
        step = 1e-7 * np.eye(batch.inputs.shape[1])[node.data] * (np.abs(batch.inputs) + 1e-3)
        up, down = (
            Values(type(batch)(batch.params, batch.inputs + s, batch.settings, batch.group)).table(outputs)
            for s in (step, -step)
        )
        assert (
            np.isclose((up - down) / (2 * step[:, [node.data]]), found[node].T, rtol=1e-3, atol=1e-4).mean()
            > 0.98
        )


UNMARKED = """
format: 1
model: mine
title: Mine
spaces:
  value: {channels: {V: 0 10}}
constants:
  gain: 9.87654321
operations:
  xyz_to_value: {title: Value, input: daylight_xyz, output: value, steps: {V: gain*sqrt(Y)}}
"""


@pytest.mark.parametrize(
    ("marks", "gain", "verdict"),
    [
        ("", 9.8765, "convention"),
        ("", 9.8767, "fail"),
        ("defined: {all: {of: [gain], reason: Exact.}}", 9.8765, "fail"),
        ("measured: {all: {of: [gain], radius: 0.001, reason: Measured.}}", 9.8767, "convention"),
    ],
)
def test_a_users_spec_may_mark_its_constants_or_not(checked, tmp_path, marks, gain, verdict):
    (tmp_path / "mine.yaml").write_text(UNMARKED + marks)
    assert checked("xyz_to_value", f"lambda c: {gain} * np.sqrt(c[..., 1])", spec=tmp_path).verdict == verdict


@pytest.mark.parametrize(
    ("marks", "says"),
    [
        ("measured: {all: {of: [gian], radius: 1, reason: x}}", "did you mean gain"),
        ("measured: {all: {of: [gain], radius: -1, reason: x}}", "above zero"),
        ("measured: {all: {of: [D65], radius: 1, reason: x}}", "already marked"),
        ("defined: {all: {of: ['xyz_to_value.V:7'], reason: x}}", "has no number '7'"),
    ],
)
def test_a_bad_marking_is_named_with_its_line(tmp_path, marks, says):
    (tmp_path / "mine.yaml").write_text(UNMARKED + marks)
    with pytest.raises(SpecError, match=f"mine.yaml:11: .*{says}"):
        load(tmp_path)
