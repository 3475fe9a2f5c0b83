"""A port beside its original, vectors like a result, and the dense pass."""

import json

import numpy as np
import pytest

import colorconform
import colorconform_numpy as ours
from colorconform.render.reports import of_comparison

CAPPED = "lambda p, q: np.minimum(ours.delta_e_76(p, q), 100)"
POLAR = "ours.lab_to_lch"


@pytest.fixture
def compared(adapter):
    def run(op, *functions):
        paths = [
            adapter(f"NAME = '<b>'\nOPERATIONS = dict({op}={each})", f"side{i}.py")
            for i, each in enumerate(functions)
        ]
        return colorconform.compare(*paths, dense=20_000)

    return run


@pytest.mark.parametrize(
    ("op", "original", "port", "left"),
    [
        ("lab_to_lch", POLAR, "lambda c: ours.lab_to_lch(c * (1 + 2e-16))", None),
        ("lab_to_lch", POLAR, "lambda c: ours.lab_to_lch(c.astype('f4')).astype('f4')", None),
        ("lab_to_lch", POLAR, "lambda c: ours.lab_to_lch(c) * [1, 1 + 1e-11, 1]", "port"),
        ("lab_to_lch", POLAR, "lambda c: ours.lab_to_lch(c).round(6)", "port"),
        ("lab_to_lch", POLAR, "lambda c: ours.lab_to_lch(c) + (abs(c[..., :1] - 37.3) < 0.02)", "port"),
        (
            "lab_to_lch",
            "lambda c: ours.lab_to_lch(c).round(2)",
            "lambda c: np.floor(100 * ours.lab_to_lch(c)) / 100",
            "both",
        ),
        ("delta_e_76", CAPPED, "ours.delta_e_76", "original"),
        (
            "xyz_to_lab",
            "lambda c: ours.xyz_to_lab(c)",
            "lambda c: ours.xyz_to_lab(c, white=[0.95047, 1, 1.08883])",
            "neither",
        ),
    ],
)
def test_only_rounding_is_allowed(compared, op, original, port, left):
    found = compared(op, original, port).operations[op]
    assert (found.outcome, found.left) == ("differs" if left else "same", left)
    assert not left or found.example.original != found.example.port


def test_a_shared_fault_is_noted_and_survives_saving(compared, tmp_path):
    found = compared("delta_e_76", CAPPED, CAPPED)
    assert found.same
    assert [each.name for each in found.operations["delta_e_76"].shared] == ["difference-capped-at-100"]
    found.save(path := tmp_path / "saved.json")
    assert colorconform.PortComparison.load(path) == found
    texts = [of_comparison(path, form) for form in ("markdown", "junit")] + [
        of_comparison(path, "html")["index.html"]
    ]
    assert all("capped" in each and "<b>" not in each for each in texts)


def test_a_stored_comparison_opens(root):
    found = colorconform.PortComparison.load(root / "conformance/tests/stored/comparison-1/tint.json")
    assert (found.status, found.operations["lab_to_lch"].port[0].name) == (1, "hue-arguments-swapped")


@pytest.mark.slow
def test_what_one_side_lacks_is_reported(cli, adapter):
    path = adapter("OPERATIONS = dict(srgb_to_hsv=ours.srgb_to_hsv, lab_to_lch=ours.lab_to_lch)")
    text = cli("compare", "colorsys", path, "--examples", 0)
    assert "Only in the port: lab_to_lch." in text and "Only in the original: srgb_to_hsl" in text
    assert "nothing was compared" in cli("compare", "colorsys", path, "--op", "lab_*", status=2)
    assert "the port: " in cli("compare", "colorsys", "exec:./missing", status=2)


def test_vectors_like_a_result_fit_that_library_and_not_the_standard(cli, adapter, tmp_path):
    matrix = [[0.41239, 0.35758, 0.18048], [0.21264, 0.71517, 0.07219], [0.01933, 0.11919, 0.95053]]
    path = adapter(
        f"OPERATIONS = dict(srgb_to_xyz=lambda c: (ours.srgb_to_linear(c) @ np.transpose({matrix})).round(9))"
    )
    colorconform.check(path, examples=0).save(tmp_path / "r.json")
    cli("export", "v", "--like", "r.json")
    cases = json.loads((tmp_path / "v/srgb_to_xyz.json").read_text())["groups"][0]["cases"]
    cases = [each for each in cases if "also" not in each]
    inputs, expected, tolerance = (
        np.array([each[key] for each in cases]) for key in ("input", "expected", "tolerance")
    )
    assert (
        np.abs((ours.srgb_to_linear(inputs) @ np.transpose(matrix)).round(9) - expected) <= tolerance
    ).all()
    assert (np.abs(ours.srgb_to_xyz(inputs) - expected) > tolerance).mean() > 0.8


@pytest.mark.parametrize(
    ("function", "says"),
    [
        ("lambda c: ours.lab_to_lch(c) + (np.arange(len(c)) > 4096)[:, None]", "wrong in a long one"),
        ("lambda c: ours.lab_to_lch(c) + (abs(c[..., :1] - 37.3) < 0.02)", "L ≥ 37.2"),
    ],
)
def test_the_dense_pass_finds_what_the_cases_miss(checked, function, says):
    assert checked("lab_to_lch", function).verdict == "exact"
    found = checked("lab_to_lch", function, examples=1)
    assert (found.verdict, found.dense) == ("fail", 100_000)
    assert says in found.causes[0].title


def test_a_candidate_that_cannot_take_a_long_batch_is_asked_in_short_ones(result):
    port = "lambda c: ours.lab_to_lch(c) if len(c) < 5000 else __import__('os')._exit(1)"
    found = result("lab_to_lch", port, dense=8000).operations["lab_to_lch"]
    assert (found.verdict, found.dense) == ("exact", 8000)
    assert "It takes 1,000 rows" in found.causes[0].title


def test_the_count_can_be_declared(checked):
    assert checked("lab_to_lch", f"dict(run={POLAR}, dense=3000)", examples=1).dense == 3000
