"""Laws, the search beyond the cases, and the strategies that it shares with users."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import HealthCheck, find, given, settings

import colorconform
import colorconform_numpy as ours
from colorconform import strategies
from colorconform_reference import evaluate
from colorconform_reference.sampling import Sampler
from colorconform_spec import load

QUICK = settings(
    max_examples=25, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


def law(found, name):
    return next(each for each in found.properties if each.name == name)


def test_a_law_reports_the_departure_of_the_candidate_itself():
    found = colorconform.check("scikit-image", ops=["srgb_to_lab"]).operations["srgb_to_lab"]
    greys = law(found, "srgb-greys-stay-neutral")
    assert (found.verdict, greys.holds) == ("convention", False)
    assert greys.departure == pytest.approx(0.0047, abs=1e-4)
    assert law(found, "lightness-is-monotonic").holds


def test_a_round_trip_is_measured_only_where_the_inverse_can_be_asked(adapter):
    source = """
    OPERATIONS = {
        "srgb_to_lab_d50": dict(run=lambda c: ours.srgb_to_lab_d50(c).round(), gamut="srgb"),
        "lab_d50_to_srgb": dict(run=ours.lab_d50_to_srgb, gamut="srgb"),
    }
    """
    trip = law(colorconform.check(adapter(source)).operations["srgb_to_lab_d50"], "round-trip")
    assert not trip.holds
    assert 0.001 < trip.departure < 0.2


def test_a_broken_inverse_is_not_blamed_on_the_forward_operation(adapter):
    source = (
        "OPERATIONS = {'srgb_to_xyz': ours.srgb_to_xyz, 'xyz_to_srgb': lambda c: ours.xyz_to_srgb(c) * 0.99}"
    )
    found = colorconform.check(adapter(source)).checked
    assert (found["srgb_to_xyz"].verdict, found["xyz_to_srgb"].verdict) == ("exact", "fail")
    assert law(found["srgb_to_xyz"], "round-trip").departure == pytest.approx(0.01, rel=0.01)


@pytest.mark.slow
def test_the_search_finds_what_the_cases_miss_and_shrinks_it(checked):
    planted = (
        "lambda c: ours.srgb_to_lab(c) + (np.abs(c[..., :1] - 0.07) < 1e-12) * (c[..., 1:2] != c[..., 2:])"
    )
    assert checked("srgb_to_lab", planted).verdict == "exact"
    found = checked("srgb_to_lab", planted, examples=60)
    assert found.verdict == "fail"
    assert found.properties[0].counterexample.startswith("With x = 0.07 0")
    assert len(found.properties[0].counterexample) < 60


def test_hypothesis_builds_and_shrinks_a_failing_colour(adapter):
    from colorconform.candidates.candidate import Candidate
    from colorconform.candidates.targets import resolve
    from colorconform.judge.probes.subject import observe
    from colorconform.judge.study import study
    from colorconform.properties.generators import searched

    spec = load()
    with Candidate(
        resolve(
            adapter("OPERATIONS = dict(srgb_to_lab=lambda c: ours.srgb_to_lab(c) + (c[..., 1:2] > 0.425))")
        ),
        spec,
    ) as candidate:
        subject, _, assessment = study(observe(candidate, spec.operations["srgb_to_lab"]))
        (found,) = searched(subject, assessment, seed=1, examples=30)
    assert found.batch.inputs.tolist() == [[0, 0.43, 0]]


@pytest.mark.slow
def test_the_default_verdict_needs_no_hypothesis():
    code = "import sys, colorconform; colorconform.check('colorsys', ops=['hsl_to_srgb'], seed={}); print('hypothesis' in sys.modules)"
    used = [
        subprocess.check_output([sys.executable, "-c", code.format(seed)], text=True).strip()
        for seed in (0, 1)
    ]
    assert used == ["False", "True"]


def test_an_answer_that_depends_on_its_batch_fails(checked):
    found = checked(
        "srgb_to_xyz",
        "lambda c: ours.srgb_to_xyz(c) * (1.01 if len(c) == 1 and c.ndim == 2 else 1)",
        examples=2,
    )
    assert (found.verdict, law(found, "independence").holds) == ("fail", False)


@QUICK
@given(strategies.colours("lab"))
def test_colours_are_real(lab):
    xyz = ours.lab_to_xyz(lab)
    assert xyz.min() > -1e-12
    assert xyz[1] < 1 + 1e-12


@QUICK
@given(strategies.pairs("srgb"))
def test_pairs_lie_in_their_space(pair):
    assert np.shape(pair) == (2, 3)
    assert 0 <= np.min(pair) <= np.max(pair) <= 1


@QUICK
@given(strategies.cases("xyz_to_cam16"))
def test_cases_are_real_under_their_conditions(case):
    spec = load()
    assert Sampler(spec, spec.operations["xyz_to_cam16"], case.params).is_core(np.array([case.inputs]))[0]
    expected = evaluate("xyz_to_cam16", case.inputs, params=case.params)["J"]
    assert pytest.approx(float(expected), abs=1e-6) == ours.xyz_to_cam16(case.inputs, **case.params).J


def test_strategies_shrink_to_plain_values():
    assert find(strategies.conditions("delta_e_cmc"), lambda _: True, settings=QUICK) == {"l": 2, "c": 1}
    assert find(strategies.colours("hsl"), lambda hsl: hsl[0] > 100, settings=QUICK) == (101, 0, 0)


def test_an_unknown_space_is_named():
    with pytest.raises(colorconform.ColorconformError, match="did you mean oklab"):
        strategies.colours("okalb")
