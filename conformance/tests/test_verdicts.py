"""Both sides of the tolerance: honest code is never failed, and a small slip is never exact."""

from dataclasses import replace

import numpy as np
import pytest

import colorconform
from colorconform.candidates.candidate import Candidate
from colorconform.candidates.targets import resolve
from colorconform.judge.assessment import assess
from colorconform.judge.comparison import Comparison
from colorconform.judge.hypothesis import NORMATIVE, Hypothesis
from colorconform.judge.precision import Precision
from colorconform.judge.probes.subject import Subject
from colorconform_reference.golden import golden_cases
from colorconform_spec import load

SPEC = load()


@pytest.fixture(scope="module")
def bundled():
    with Candidate(resolve("numpy"), SPEC) as candidate:
        yield candidate


def observe(candidate, op, cases):
    return Subject.as_declared(candidate, op).ask(cases)


def is_exact(evidence):
    return Comparison(evidence).fits(NORMATIVE)


def test_the_bundled_implementation_is_exact_on_every_golden_case(bundled):
    for name, op in SPEC.operations.items():
        cases = golden_cases(SPEC, name)
        assert is_exact(observe(bundled, op, cases.take(cases.core))), name


@pytest.mark.slow
def test_the_bundled_implementation_is_exact_everywhere():
    found = colorconform.check("numpy").checked
    assert found.keys() > SPEC.operations.keys()
    assert {each.verdict for each in found.values()} == {"exact"}
    # Beyond the real colours, these give NaN at the very edge of their equations' domain, or above 100,000 K.
    beyond = {name for name, each in found.items() if each.extended and each.extended.verdict != "exact"}
    assert beyond & SPEC.operations.keys() <= {"xy_to_cct", "xyz_to_hct", "xyz_to_jzazbz"}
    assert all(
        law.holds or law.departure < 1e-11 for each in found.values() for law in each.properties + each.usage
    )


@pytest.mark.parametrize("name", SPEC.operations)
def test_a_slip_of_1e_9_in_any_output_is_never_exact(bundled, name):
    cases = golden_cases(SPEC, name)
    evidence = observe(bundled, SPEC.operations[name], cases.take(cases.core))
    for slip in np.eye(len(evidence.names)):
        for got in (evidence.got + 1e-9 * slip, evidence.got * (1 + 1e-9 * slip)):
            assert not is_exact(replace(evidence, got=got))


@pytest.mark.parametrize("name", SPEC.operations)
def test_single_precision_at_both_ends_is_approximate(bundled, name):
    op, cases = SPEC.operations[name], golden_cases(SPEC, name)
    cases = cases.take(cases.core)
    stored = replace(
        cases, batch=replace(cases.batch, inputs=cases.batch.inputs.astype(np.float32).astype(float))
    )
    evidence = observe(bundled, op, stored)
    evidence = replace(evidence, cases=cases, got=evidence.got.astype(np.float32).astype(float))
    assert Comparison(evidence).match(NORMATIVE.at(Precision("binary32"))).ok.all()
    assert is_exact(evidence) == np.array_equal(evidence.got, observe(bundled, op, cases).got)


OTHER_WAYS = """
T = np.{kind}

def xyz_to_lab(xyz, white):
    t = xyz.astype(T) * (1 / np.array(white, T))
    f = np.where(t >= T(216 / 24389), np.abs(t) ** T(1 / 3), (T(24389 / 27) * t + 16) / 116)
    return f @ np.array([[0, 500, 0], [116, -500, 200], [0, 0, -200]], T) - np.array([16, 0, 0], T)

def delta_e_2000(p, q):
    (L1, a1, b1), (L2, a2, b2) = np.moveaxis(p.astype(T), -1, 0), np.moveaxis(q.astype(T), -1, 0)
    vivid = lambda C: np.sqrt(C**7 / (C**7 + T(25.0**7)))
    G = T(1.5) - vivid((np.hypot(a1, b1) + np.hypot(a2, b2)) / 2) / 2
    C1, C2 = np.hypot(G * a1, b1), np.hypot(G * a2, b2)
    h1, h2 = np.arctan2(b1, G * a1) % (2 * np.pi), np.arctan2(b2, G * a2) % (2 * np.pi)
    far = np.abs(h2 - h1) > np.pi
    dH = 2 * np.sqrt(C1 * C2) * np.sin((h2 - h1) / 2) * np.where(far, T(-1), T(1))
    h, C, L = ((h1 + h2) / 2 + far * T(np.pi)) % (2 * np.pi), (C1 + C2) / 2, (L1 + L2) / 2 - 50
    r = np.pi / 180
    W = 1 - 0.17 * np.cos(h - 30 * r) + 0.24 * np.cos(2 * h) + 0.32 * np.cos(3 * h + 6 * r) - 0.2 * np.cos(4 * h - 63 * r)
    x, y, z = (L2 - L1) / (1 + 0.015 * L * L / np.sqrt(20 + L * L)), (C2 - C1) / (1 + 0.045 * C), dH / (1 + 0.015 * C * W)
    return np.sqrt(z * z + y * y + x * x - 2 * vivid(C) * np.sin(np.pi / 3 * np.exp(-((h / r - 275) / 25) ** 2)) * y * z)

OPERATIONS = dict(xyz_to_lab=xyz_to_lab, delta_e_2000=delta_e_2000)
"""


@pytest.mark.parametrize(
    ("kind", "verdict", "limit"), [("float64", "exact", ""), ("float32", "approximate", "binary32")]
)
@pytest.mark.slow
def test_correct_code_written_another_way(adapter, kind, verdict, limit):
    found = colorconform.check(adapter(OTHER_WAYS.format(kind=kind)), examples=40).checked.values()
    assert {(each.verdict, each.limit) for each in found} == {(verdict, limit)}


def test_a_known_mistake_fails_however_small(bundled):
    cases = golden_cases(SPEC, "xyz_to_ciecam02")
    evidence = observe(bundled, SPEC.operations["xyz_to_ciecam02"], cases.take(cases.core))
    wrong = replace(
        evidence, got=Comparison(evidence).predicted(Hypothesis(("degree-of-adaptation-bracket",)))
    )
    slight = wrong.take((Comparison(wrong).match().gap < 1e-4 * wrong.spans).all(axis=1))
    assert assess(slight).verdict == "fail"


def test_the_coarser_limits_are_named(adapter):
    source = """
    OPERATIONS = {
        "srgb_to_hsl": {"run": lambda rgb: ours.srgb_to_hsl(rgb).round(2), "decimals": 2},
        "xyz_to_srgb": {"run": lambda xyz: np.rint(255 * ours.xyz_to_srgb(xyz)) / 255, "decimals": 2},
        "lch_to_lab": lambda lch: ours.xyz_to_lab(ours.lab_to_xyz(ours.lch_to_lab(lch))),
    }
    """
    found = colorconform.check(adapter(source), examples=3).checked
    assert {name: (each.verdict, each.limit) for name, each in found.items()} == {
        "srgb_to_hsl": ("approximate", "2 decimals"),
        "xyz_to_srgb": ("approximate", "8 bits"),
        "lch_to_lab": ("approximate", "rounding noise"),
    }


@pytest.mark.parametrize(
    ("op", "function", "verdict", "says"),
    [
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(c) + 0.02 * np.sin(9e4 * c)",
            "approximate",
            "too small to matter",
        ),
        ("srgb_to_lab", "lambda c: ours.srgb_to_lab(c) + 0.2 * np.sin(9e4 * c)", "fail", "Unexplained:"),
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(c * (c.max(axis=-1, keepdims=True) > 0.003))",
            "approximate",
            "A guard",
        ),
        (
            "srgb_to_lab",
            "lambda c: ours.srgb_to_lab(c * (c.max(axis=-1, keepdims=True) > 0.03))",
            "fail",
            "given as 0",
        ),
        (
            "xyz_to_uv",
            "lambda c: c[..., :2] * [4, 9] / (c @ [1, 15, 3] + 1e-10)[..., None]",
            "approximate",
            "",
        ),
        ("xyz_to_srgb", "lambda c: bits(ours.xyz_to_srgb(c) + 0.02 * (c[..., :1] > 0.5))", "fail", ""),
    ],
)
def test_what_no_reading_explains_is_judged_by_its_impact(checked, op, function, verdict, says):
    found = checked(op, function, examples=2)
    assert found.verdict == verdict
    assert any(says in cause.title for cause in found.causes), found.causes


def test_impact_is_a_colour_difference_or_a_share_of_the_range(checked):
    assert checked("srgb_to_lab", "lambda c: ours.srgb_to_lab(c) + [0.5, 0, 0]").impact == 0.5
    assert checked("delta_e_76", "lambda p, q: ours.delta_e_76(p, q) + 2").impact == 2
    assert checked("srgb_to_xyz", "lambda c: ours.srgb_to_xyz(c) / (c > 0)").impact == 100


def test_an_exception_one_ulp_from_white_fails():
    found = colorconform.check("colormath2", ops=["srgb_to_hsl"], examples=0).operations["srgb_to_hsl"]
    assert (found.verdict, found.failures[0].error) == ("fail", "ZeroDivisionError: float division by zero")
    assert min(found.failures[0].input) == 0.9999999999999999


def test_what_is_no_fault_is_never_called_one(adapter):
    source = """
    def lab_to_lch(lab):
        lch = ours.lab_to_lch(lab)
        lch[..., 2] = np.where(lch[..., 1] == 0, np.nan, np.where(lch[..., 2] == 0, 360, lch[..., 2]))
        return lch
    OPERATIONS = {"lab_to_lch": lab_to_lch, "lch_to_lab": ours.lch_to_lab}
    """
    assert colorconform.check(adapter(source)).conforms("exact", extended=True)
