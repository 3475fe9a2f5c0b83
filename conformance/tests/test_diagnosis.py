"""Faults that the catalogue does not have."""

import pytest

from colorconform.render.terminal import operation_details

FAR = "np.abs(h1 - h2) >= 180"
VIPS = f"mean=lambda h1, h2, h: np.where({FAR}, np.abs(h1 + h2 - 360) / 2, h), step=lambda h1, h2, d: np.where({FAR}, h1 - h2 - 360, d)"


def said(found):
    return [text for cause in found.causes for text in (f"{cause.title}. {cause.about}", *cause.rivals)]


@pytest.mark.parametrize(
    ("op", "function", "says"),
    [
        (
            "delta_e_2000",
            f"lambda p, q: de2000(p, q, {VIPS})",
            ["`360 - total` for `total + 360`"],
        ),
        (
            "delta_e_2000",
            "lambda p, q: de2000(p, q, mean=lambda h1, h2, h: np.radians(h))",
            ["`h_bar_prime` of ciede2000 is left in radians"],
        ),
        ("xyz_to_lab", "lambda c, white: lab(c, white).clip(0, 100)", ["Every output is clamped to 0..100"]),
        (
            "lab_to_xyz",
            "lambda c, white: unlab(c, white, straight=lambda f: (f - 16) / 116 / 7.787)",
            ["`(t - 16)/116` for `t - 4/29`"],
        ),
        (
            "srgb_to_lab",
            "lambda c: lab(ours.srgb_to_xyz(c).clip(0, 1), [0.3127 / 0.329, 1, 1])",
            ["`X, Y, Z` of srgb_to_xyz is clamped to", "daylight is (0.9504559, 1, 1)"],
        ),
        (
            "srgb_to_hsl",
            "lambda c: hsl(c, lambda M, m: np.where(M + m > 1, 2 - (M - m), M + m))",
            ["`2 - chroma` for `1 - abs(2*l - 1)`, where `2*l - 1 > 0`"],
        ),
    ],
)
def test_faults_from_public_reports_are_named(checked, op, function, says):
    found = checked(op, function)
    assert found.verdict == "fail"
    assert all(any(text in each for each in said(found)) for text in says), found.causes
    assert "pattern" not in {cause.kind for cause in found.causes}


def test_what_it_gives_for_an_undefined_output_is_said(checked):
    found = checked(
        "srgb_to_hsl",
        "lambda c: np.where((np.ptp(c, axis=-1, keepdims=True) == 0) & [True, False, False], np.nan, ours.srgb_to_hsl(c))",
    )
    assert (found.verdict, found.undefined) == ("exact", {"h": "NaN"})
    assert "Where h is undefined, it gives NaN" in operation_details("srgb_to_hsl", found)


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
        ("xyz_to_srgb", "lambda c: ours.linear_to_srgb(c @ np.linalg.inv(FOUR))", "transposed"),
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
        ("xyz_to_lab", "lambda c, white: lab(c, white, sign=1)", "`f(Y/Y_n) + f(Z/Z_n)` for"),
        (
            "xyz_to_lab",
            "lambda c, white: lab(c, white, dark=4 / 29 + np.sin(9e4 * c) / 100)",
            "only where `t <= lab_epsilon` in `f`",
        ),
        (
            "xyz_to_cam16",
            "lambda c, surround: ours.xyz_to_cam16(c + np.sin(c) * (surround == 'dim'), surround=surround)",
            "surround is dim",
        ),
        ("delta_e_76", "lambda p, q: ours.delta_e_76(p, q) ** 2", "(b2 - b1)**2` for `sqrt("),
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
        (
            "delta_e_76",
            "lambda p, q: ours.delta_e_76(p, q) + np.sin(9e4 * p[..., 0])",
            "Unexplained: the answer is off, in",
        ),
        ("delta_e_76", "lambda p, q: np.minimum(ours.delta_e_76(p, q), 90)", "is clamped to at most 90"),
        ("srgb_to_xyz", "lambda c: ours.srgb_to_linear(c) @ FOUR", "transposed"),
        (
            "srgb_to_xyz",
            "lambda c: ours.srgb_to_xyz(ours.srgb_to_linear(c))",
            "srgb_to_linear(srgb_to_linear(input))",
        ),
        (
            "srgb_to_hsl",
            "lambda c: hsl(c, lambda M, m: 1 - np.abs(M + m - 1))",
            "divisor rounds to 0 beside white",
        ),
        (
            "xyz_to_luv",
            "lambda c, white: (lambda u: u * (1 + np.sin(u[..., :1]) / 9))(ours.xyz_to_luv(c, white=white))",
            "The error is in how `Y_r` of xyz_to_luv is computed",
        ),
    ],
)
def test_the_cause_is_found(checked, op, function, says):
    found = checked(op, function)
    assert found.verdict == "fail"
    assert any(says in each for each in said(found)), found.causes


def test_the_size_is_given_in_units_and_as_a_colour_difference(checked):
    error = checked("srgb_to_lab", "lambda c: ours.srgb_to_lab(c) + [0.5, 0, 0]").error
    assert (error.output, error.size, error.delta_e) == ("L", 0.5, 0.5)


def test_each_cause_has_an_example_of_its_own(checked):
    found = checked("xyz_to_lab", "lambda c, white: lab(c, white, sign=1, scale=504, slope=903.3 / 116)")
    faults = {cause.kind: cause for cause in found.causes if cause.example}
    assert set(faults) == {"typo", "inferred"}
    for kind, index in (("typo", 1), ("inferred", 2)):
        example = faults[kind].example
        assert abs(example.got[index] - example.expected[index]) > 0.01
        assert 0 < faults[kind].share <= 1 and faults[kind].impact > 0 and faults[kind].fix
    assert found.constants["lab_slope"] == [903.3 / 116]


def test_variants_that_cannot_be_told_apart_are_named_as_rivals(checked):
    found = checked("srgb_to_oklab", "lambda c: ours.srgb_to_oklab(c).round(4)")
    assert found.variants == []
    lms = "np.array([[0.4122214708, 0.5363325363, 0.0514459929], [0.2119034982, 0.6806995451, 0.1073969566], [0.0883024619, 0.2817188376, 0.6299787005]])"
    lab = "np.array([[0.2104542553, 0.7936177850, -0.0040720468], [1.9779984951, -2.4285922050, 0.4505937099], [0.0259040371, 0.7827717662, -0.8086757660]])"
    cause = checked(
        "srgb_to_oklab", f"lambda c: (np.cbrt(ours.srgb_to_linear(c) @ {lms}.T) @ {lab}.T).round(5)"
    ).causes[0]
    assert "oklab-direct-from-srgb" in [cause.name, *cause.rivals]
    assert cause.rivals


def test_a_diagnosis_repeats(checked):
    source = "lambda p, q: ours.delta_e_76(p, q) + np.sin(9e4 * p[..., 0])"
    assert checked("delta_e_76", source) == checked("delta_e_76", source)


@pytest.mark.parametrize(
    ("function", "remark"),
    [
        ("lambda c: ours.lab_to_lch(c).astype(c.dtype)", "integers"),
        ("lambda c: ours.lab_to_lch(c[:, :])", "single"),
        ("lambda c: ours.lab_to_lch(c) if c.ndim > 1 or c[0] > 0 else 1 / 0", "single"),
        ("lambda c: ours.lab_to_lch(c) if c.shape != (1, 3) else 1 / 0", "one-row"),
        ("lambda c: (ours.lab_to_lch(c), c.fill(0))[0]", "read-only"),
        ("lambda c: ours.lab_to_lch(c) * (c.dtype != 'f4')", "float32"),
        ("lambda c: ours.lab_to_lch(c * 7 / 7)", "uint8"),
        ("lambda c: ours.lab_to_lch(c) * c.flags.c_contiguous", "strided"),
        ("lambda c: ours.lab_to_lch(c) + 0 * c.max()", "empty"),
        ("lambda c: ours.lab_to_lch(c.reshape(-1, 3))", "image"),
        ("lambda c: (ours.lab_to_lch(c), c.flags.writeable and c.fill(0))[0]", "unchanged"),
    ],
)
def test_usage_is_reported_apart_from_the_verdict(checked, function, remark):
    found = checked("lab_to_lch", function)
    assert found.verdict == "exact"
    assert next(each.name for each in found.usage if not each.holds) == remark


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
    assert any("raises ZeroDivisionError" in each.title and "l is" in each.title for each in patterns)


def test_a_library_that_rounds_may_cross_a_jump(checked):
    rounded = "lambda p, q: ours.delta_e_2000(p.round(2), q.round(2)).round(1)"
    found = checked("delta_e_2000", f"dict(run={rounded}, decimals=1)")
    assert (found.verdict, found.mistakes) == ("approximate", [])


def test_a_catalogued_mistake_is_named_under_small_errors_of_another_origin(checked):
    mistaken = "np.where(c[..., :1] >= 360, c[..., 2:] * (1 - c[..., 1:2]), ours.hsv_to_srgb(c))"
    found = checked("hsv_to_srgb", f"lambda c: {mistaken} + 1e-6 * np.cos(1e4 * c) * (c[..., :1] > 300)")
    assert "Hue 360 falls outside every sector" in [cause.title for cause in found.causes], found.causes


def test_a_colour_with_alpha_has_swatches_and_its_alpha_still_counts(checked):
    found = checked(
        "composite_over", "lambda c: np.where([True, True, True, False], ours.composite_over(c), 1)"
    )
    assert found.verdict == "fail"
    assert {"expected", "got"} <= found.failures[0].swatches.keys()
    assert found.failures[0].delta_e is None
    assert all(len(point) == 5 for point in found.points)


@pytest.mark.parametrize("gain", ["1", "(1 + 3e-9 * np.cos(np.radians(c[..., :1])) * [0, 1, 1])"])
def test_losing_black_alone_is_not_the_convention_that_greys_have_no_axes(checked, gain):
    lost = "(c[..., 2:] <= 0) & (c[..., 1:2] > 0) & [False, True, True]"
    found = checked("okhsl_to_oklab", f"lambda c: np.where({lost}, np.nan, {gain} * ours.okhsl_to_oklab(c))")
    assert (found.verdict, found.mistakes) == ("fail", ["okhsl-black-is-nan"])
