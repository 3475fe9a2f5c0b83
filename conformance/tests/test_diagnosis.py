"""Faults that the catalogue does not have."""

import pytest

import colorconform

LAB = """
def lab(xyz, white, scale=500, sign=-1, dark=4 / 29, knee=216 / 24389):
    t = xyz / white
    x, y, z = np.moveaxis(np.where(t > knee, np.cbrt(t), 841 / 108 * t + dark), -1, 0)
    return 116 * y - 16, scale * (x - y), 200 * (y + sign * z)
"""
MATRIX = "np.array([[0.412, 0.358, 0.180], [0.213, 0.715, 0.072], [0.019, 0.119, 0.950]])"


@pytest.fixture
def checked(adapter):
    def run(op, function, examples=0):
        return colorconform.check(
            adapter(f"{LAB}\nOPERATIONS = {{{op!r}: {function}}}"), examples=examples
        ).operations[op]

    return run


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        ("srgb_to_xyz", "lambda c: 100 * ours.srgb_to_xyz(c)", "gives X Y Z with 0–100 where"),
        ("srgb_to_lab", "lambda c: ours.srgb_to_lab(c / 255)", "reads its inputs with 0–255"),
        ("lab_to_lch", "lambda c: ours.lab_to_lch(c) * [1, 1, np.pi / 180]", "gives h in radians"),
        ("lch_to_lab", "lambda c: ours.lch_to_lab(c * [1, 1, 180 / np.pi])", "reads hue in radians"),
        ("srgb_to_hsl", "lambda c: ours.srgb_to_hsl(c)[..., [0, 2, 1]]", "in the order h l s"),
        ("srgb_to_lab", "lambda c: ours.srgb_to_lab(c[..., ::-1])", "in the order B G R"),
        ("delta_e_cmc", "lambda p, q: ours.delta_e_cmc(q, p)", "changed places"),
        ("srgb_to_lab", "ours.srgb_to_lab_d50", "D50 for D65"),
        (
            "delta_e_cmc",
            "lambda p, q, l, c: ours.delta_e_cmc(p, q, l=1, c=c)",
            "l is ignored, and always acts as 1",
        ),
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, [0.96422, 1, 0.82521])",
            "(0.96422, 1, 0.82521), which is d50-tabulated",
        ),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_xyz(c), [0.951, 1, 1.087])",
            "daylight = (0.951, 1, 1.087)",
        ),
        (
            "srgb_to_xyz",
            f"lambda c: ours.srgb_to_linear(c) @ {MATRIX}.T",
            "srgb_matrix = 0.412 0.358 0.18 / 0.213",
        ),
        ("xyz_to_lab", "lambda c, white: lab(c, white, scale=504)", "xyz_to_lab.a had 504 for 500"),
        ("xyz_to_lab", "lambda c, white: lab(c, white, sign=1)", "`f(Y/Y_n) + f(Z/Z_n)` for"),
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, white, dark=4 / 29 + np.sin(9e4 * c) / 100)",
            "f (fairchild 10.4) takes the branch `lab_slope*t",
        ),
        (
            "xyz_to_cam16",
            "lambda c, surround: ours.xyz_to_cam16(c + np.sin(c) * (surround == 'dim'), surround=surround)",
            "surround is dim",
        ),
        ("xyz_to_lab", "lambda c, white: lab(c, white, knee=0.0516)", "f had a threshold between 0.05"),
        ("delta_e_76", "lambda p, q: ours.delta_e_76(p, q) ** 2", "(b2 - b1)**2` for `sqrt("),
        (
            "lch_to_lab",
            "lambda c: ours.lch_to_lab(np.dstack([*c.T[:2], np.trunc(c.T[2])])[0])",
            "truncates h to whole",
        ),
        ("srgb_to_hsv", "lambda c: ours.srgb_to_hsv(np.rint(c * 255) / 255)", "rounds its inputs to 8 bits"),
        (
            "delta_e_2000",
            "lambda p, q, k_C, k_H: ours.delta_e_2000(p, q, k_C=k_H, k_H=k_C)",
            "k_C and k_H have changed places",
        ),
        (
            "xyz_to_cam16",
            "lambda c, surround: ours.xyz_to_cam16(c, surround=surround.replace('dark', 'dim'))",
            "When surround is dark, it acts as dim",
        ),
        ("delta_e_76", "lambda p, q: ours.delta_e_76(p, q) + np.sin(9e4 * p[..., 0])", "No known cause fits"),
        ("delta_e_76", "lambda p, q: np.minimum(ours.delta_e_76(p, q), 90)", "always 90, as if clamped"),
    ],
)
def test_the_cause_is_found(checked, op, function, says):
    found = checked(op, function)
    assert found.verdict == "fail"
    assert any(says in cause.title for cause in found.causes), found.causes


@pytest.mark.parametrize(
    ("white", "says"),
    [("0.95047, 1, 1.08883", "which is d65-tabulated"), ("96.1, 100, 83.5", "(96.1, 100, 83.5)")],
)
def test_a_white_that_cannot_vary_is_inferred(checked, white, says):
    found = checked("xyz_to_lab", f"lambda c: lab(c, [{white}])")
    assert found.verdict == "exact"
    assert found.cases > 400
    assert says in found.causes[0].title


def test_the_size_is_given_in_units_and_as_a_colour_difference(checked):
    error = checked("srgb_to_lab", "lambda c: ours.srgb_to_lab(c) + [0.5, 0, 0]").error
    assert (error.output, error.size, error.delta_e) == ("L", 0.5, 0.5)


def test_properties_find_what_the_golden_cases_miss_and_shrink_it(checked):
    planted = (
        "lambda c: ours.srgb_to_lab(c) + (np.abs(c[..., :1] - 0.07) < 1e-12) * (c[..., 1:2] != c[..., 2:])"
    )
    assert checked("srgb_to_lab", planted).verdict == "exact"
    found = checked("srgb_to_lab", planted, examples=60)
    assert found.verdict == "fail"
    assert found.properties[0].counterexample.startswith("With x = 0.07 0")
    assert len(found.properties[0].counterexample) < 60


def test_a_broken_inverse_is_not_blamed_on_the_forward_operation(adapter):
    found = colorconform.check(
        adapter(
            "OPERATIONS = {'srgb_to_xyz': ours.srgb_to_xyz, 'xyz_to_srgb': lambda c: ours.xyz_to_srgb(c) * 0.99}"
        )
    ).checked
    assert (found["srgb_to_xyz"].verdict, found["xyz_to_srgb"].verdict) == ("exact", "fail")
    assert "round-trip" in [law.name for law in found["xyz_to_srgb"].properties if not law.holds]


def test_an_answer_that_depends_on_its_batch_fails(checked):
    found = checked(
        "srgb_to_xyz",
        "lambda c: ours.srgb_to_xyz(c) * (1.01 if len(c) == 1 and c.ndim == 2 else 1)",
        examples=2,
    )
    assert found.verdict == "fail"
    assert not next(law for law in found.properties if law.name == "independence").holds


@pytest.mark.parametrize(
    ("function", "remark"),
    [
        ("lambda c: ours.lab_to_lch(c).astype(c.dtype)", "integers"),
        ("lambda c: ours.lab_to_lch(c[:, :])", "single"),
        ("lambda c: ours.lab_to_lch(c) if c.ndim > 1 or c[0] > 0 else 1 / 0", "single"),
        ("lambda c: ours.lab_to_lch(c) if c.shape != (1, 3) else 1 / 0", "one-row"),
        ("lambda c: (ours.lab_to_lch(c), c.fill(0))[0]", "unchanged"),
    ],
)
def test_usage_is_reported_apart_from_the_verdict(checked, function, remark):
    found = checked("lab_to_lch", function)
    assert found.verdict == "exact"
    assert [each.name for each in found.usage if not each.holds] == [remark]


def test_a_batch_of_one_may_come_back_squeezed(checked):
    found = checked("lab_to_lch", "lambda c: ours.lab_to_lch(c).squeeze()", examples=2)
    assert found.verdict == "exact"
    assert all(each.holds for each in found.usage)


def test_two_faults_are_told_apart(checked):
    found = checked(
        "delta_e_cmc",
        "lambda p, q, l, c: np.minimum(ours.delta_e_cmc(p, q, l=l, c=c), 100) + 0 // int(l > 1)",
    )
    capped, *patterns = found.causes
    assert found.mistakes == ["difference-capped-at-100"]
    assert 0 < capped.size.size < 1000
    assert any("remaining cases, the library raised ZeroDivisionError" in each.title for each in patterns)


def test_a_library_that_rounds_may_cross_a_jump(checked):
    rounded = "lambda p, q: ours.delta_e_2000(p.round(2), q.round(2)).round(1)"
    found = checked("delta_e_2000", f"dict(run={rounded}, decimals=1)")
    assert (found.verdict, found.mistakes) == ("approximate", [])


def test_fixed_point_outputs_are_noticed(checked):
    found = checked("srgb_to_lab", "lambda c: np.floor(ours.srgb_to_lab(c) * 16) / 16")
    assert found.verdict == "fail"
    assert found.causes[0].title == "Outputs move in steps of 0.0625 in L, 0.0625 in a, 0.0625 in b"


@pytest.mark.parametrize(("declared", "verdict"), [("", "fail"), ("decimals=2", "approximate")])
def test_8_bit_outputs_are_a_mistake_only_if_undeclared(checked, declared, verdict):
    found = checked(
        "xyz_to_srgb", f"dict(run=lambda c: np.floor(255 * ours.xyz_to_srgb(c) + 0.5) / 255, {declared})"
    )
    assert found.verdict == verdict
