"""What is found of a candidate without its saying so, and what it may declare."""

import numpy as np
import pytest

import colorconform
from colorconform.render import terminal


@pytest.mark.parametrize(
    ("op", "function", "advice", "says"),
    [
        (
            "srgb_to_hsv",
            "lambda c: ours.srgb_to_hsv(bits(c))",
            {"input_levels": 255},
            "rounds its inputs to 8 bits",
        ),
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(bits(c, 1023, np.floor))",
            {"input_levels": 1023},
            "truncates its inputs to 10 bits",
        ),
        ("srgb_to_xyz", "lambda c: ours.srgb_to_xyz(bits(c, 65535))", {"input_levels": 65535}, "16 bits"),
        (
            "hsl_to_srgb",
            "lambda c: ours.hsl_to_srgb(bits(c, np.array([1, 100, 100])))",
            {"input_levels": [360, 100, 100]},
            "h to whole numbers",
        ),
        ("xyz_to_srgb", "lambda c: bits(ours.xyz_to_srgb(c))", {"output_levels": 255}, "rounded to 8 bits"),
        (
            "hsv_to_srgb",
            "lambda c: bits(ours.hsv_to_srgb(c), 255, np.floor)",
            {"output_levels": 255},
            "truncated to 8 bits",
        ),
        ("srgb_to_hsv", "lambda c: ours.srgb_to_hsv(c).round(2)", {"decimals": 2}, "rounded to 2 decimals"),
        (
            "srgb_to_lab",
            "lambda c: np.floor(ours.srgb_to_lab(c) * 16) / 16",
            {"output_levels": [1600, 4096, 4096]},
            "truncated to steps of 0.0625",
        ),
        (
            "srgb_to_xyz",
            "lambda c: np.vectorize(lambda x: float(f'{x:.5g}'))(ours.srgb_to_xyz(c))",
            {"digits": 5},
            "5 digits",
        ),
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(c).astype('f4')",
            {"precision": "binary32"},
            "single precision",
        ),
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(c.astype('f2')).astype('f2')",
            {"precision": "binary16"},
            "binary16",
        ),
        (
            "lab_to_lch",
            "lambda c: ours.lab_to_lch(np.clip(c, [0, -128, -128], [100, 127, 127]))",
            None,
            "clips or refuses a below -128",
        ),
        (
            "hsv_to_srgb",
            "lambda c: ours.hsv_to_srgb(c) if (c[..., 0] < 360).all() else 1 / 0",
            None,
            "refuses h above 360",
        ),
        (
            "lab_to_lch",
            "lambda c: ours.lab_to_lch(ours.srgb_to_lab(ours.lab_to_srgb(c).clip(0, 1)))",
            {"gamut": "srgb"},
            "outside sRGB",
        ),
    ],
)
def test_an_undeclared_limit_is_found_and_its_declaration_is_accepted(checked, op, function, advice, says):
    found = checked(op, function, examples=2)
    assert found.verdict == "approximate"
    assert any(says in cause.title for cause in found.causes), found.causes
    assert found.undeclared == advice if advice else "input_range" in found.undeclared
    declared = checked(op, f"dict(run={function}, **{found.undeclared})")
    assert (declared.undeclared, declared.verdict == "fail") == ({}, False)


def test_an_input_that_is_handed_on_may_be_rounded_too(checked):
    found = checked("xyy_to_xyz", "lambda c: ours.xyy_to_xyz(np.round(c, 2)).round(2)")
    assert found.verdict == "approximate"
    assert "It rounds its inputs to 2 decimals" in [cause.title for cause in found.causes]


def test_a_colour_that_is_stored_as_8_bit_srgb_is_asked_only_such_colours(checked):
    found = checked(
        "lab_to_lch",
        "dict(gamut='srgb', run=lambda c: ours.lab_to_lch(ours.srgb_to_lab(bits(ours.lab_to_srgb(c)))))",
    )
    assert found.verdict == "approximate"
    assert "8-bit sRGB" in found.causes[-1].title


def test_declared_levels_are_a_domain_and_allow_exact(checked):
    source = "dict(input_levels=255, run=lambda c: ours.srgb_to_lab(c) if np.allclose(c, bits(c), 0, 1e-12) else 1 / 0)"
    assert checked("srgb_to_lab", source, examples=4).verdict == "exact"


def test_coarse_input_buys_no_loose_tolerance(checked):
    found = checked("srgb_to_lab", "lambda c: lab(ours.srgb_to_xyz(bits(c)), scale=500.02)")
    assert (found.verdict, found.causes[0].title) == ("fail", "In `a` of xyz_to_lab, it has 500.02 for 500")


def test_nothing_is_sent_outside_a_declared_range(checked):
    run = "lambda c: ours.lab_to_lch(c) if np.abs(c[..., 1:]).max() <= 60 else 1 / 0"
    found = checked(
        "lab_to_lch", f"dict(run={run}, input_range=[[0, 100], [-60, 60], [-60, 60]])", examples=4
    )
    assert (found.verdict, found.extended.verdict) == ("exact", "exact")


@pytest.mark.parametrize(
    ("op", "function"),
    [
        ("xyz_to_lab", "lambda c: lab(np.minimum(c, 1))"),
        ("lab_to_lch", "lambda c: ours.lab_to_lch(np.clip(c, -90, 90))"),
        ("srgb_to_lab", "lambda c: ours.srgb_to_lab(c).clip(-100, 100)"),
    ],
)
def test_a_limit_that_cuts_into_srgb_is_a_fault(checked, op, function):
    assert checked(op, function).verdict == "fail"


def test_outputs_may_be_clipped_beyond_srgb(checked):
    found = checked("xyz_to_lab", "lambda c, white: lab(c, white).clip([0, -128, -128], [100, 127, 127])")
    assert (found.verdict, "clipped to 0..100, -128..127" in found.causes[0].title) == ("approximate", True)


@pytest.mark.parametrize(
    ("declared", "says"),
    [("decimals=0", "any constant would pass for s and v"), ("input_levels=1", "leave only 8 of the cases")],
)
def test_a_declaration_that_hides_everything_is_no_pass(cli, adapter, declared, says):
    run = "lambda c: ours.srgb_to_hsv(c) * [1, 0, 0] + [0, 0.5, 0.5]"
    assert says in cli(
        "check", adapter(f"OPERATIONS = dict(srgb_to_hsv=dict(run={run}, {declared}))"), status=2
    )


@pytest.mark.parametrize(
    ("white", "says"),
    [("0.95047, 1, 1.08883", "which is d65-tabulated"), ("96.1, 100, 83.5", "(96.1, 100, 83.5)")],
)
def test_a_white_that_cannot_vary_is_inferred(checked, white, says):
    found = checked("xyz_to_lab", f"lambda c: lab(c, [{white}])")
    assert (found.verdict, found.cases > 400) == ("exact", True)
    assert says in found.causes[0].title


@pytest.mark.parametrize("white", ["0.95047, 1, 1.8883", "0.59047, 1, 1.08883", "0.95047, 1.1, 1.08883"])
def test_an_inferred_white_must_be_a_light(checked, white):
    found = checked("xyz_to_lab", f"lambda c: lab(c, [{white}])")
    assert found.verdict == "fail"
    assert f"({white}), which is the colour of no light" in found.causes[0].title


def test_cases_sit_one_ulp_from_white_black_and_each_face(adapter, tmp_path):
    log = tmp_path / "asked"
    run = f"lambda c: (open({str(log)!r}, 'ab').write(c.astype('f8').tobytes()), ours.srgb_to_hsl(c))[1]"
    colorconform.check(adapter(f"OPERATIONS = dict(srgb_to_hsl={run})"), examples=0)
    asked, below_one = np.frombuffer(log.read_bytes()).reshape(-1, 3), np.nextafter(1, 0)
    assert {(1, 1, below_one), (below_one, 1, 1), (2.0**-53, 0, 0), (0, 0, 2.0**-53)} <= set(
        map(tuple, asked)
    )
    inside = ((asked > 0.01) & (asked < 0.99)).sum(axis=1) == 2
    assert (asked[inside] == below_one).any(axis=0).all()
    assert (asked[inside] == 2.0**-53).any(axis=0).all()


def test_the_declaration_to_add_is_printed(adapter):
    result = colorconform.check(
        adapter("OPERATIONS = dict(srgb_to_xyz=lambda c: ours.srgb_to_xyz(np.rint(255 * c) / 255))"),
        examples=0,
    )
    assert '{"input_levels": 255} to srgb_to_xyz' in terminal.report(result)
