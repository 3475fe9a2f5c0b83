"""The golden files. `tox -e golden` regenerates all of them; here a few stand for the rest."""

import json
from collections import defaultdict
from fractions import Fraction

import numpy as np
import pytest

from colorconform_reference import golden
from colorconform_reference.api import certifier
from colorconform_reference.bounds import Errors, answers, distance, reached
from colorconform_reference.cases import case_id, choose_cases
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_spec import load

SPEC = load()


@pytest.mark.parametrize("name", ["xyz_to_lab", "delta_e_cmc", "srgb_to_hsl", "zlab_to_xyz"])
def test_regenerating_gives_the_same_bytes(name):
    assert golden.regenerated(name) == (golden.FOLDER / f"{name}.json").read_bytes()


def test_the_files_fit_their_budget():
    assert {path.stem for path in golden.FOLDER.iterdir()} == {*SPEC.operations, *SPEC.grammars}
    assert sum(path.stat().st_size for path in golden.FOLDER.iterdir()) < 35_000_000


def test_ids_are_unique_and_made_from_the_question():
    ids = [each for name in SPEC.operations for each in golden.golden_cases(SPEC, name).ids]
    assert len(ids) == len(set(ids))
    assert case_id("xyz_to_lab", SPEC.operations["xyz_to_lab"].defaults, [0.0, 0.0, 0.0]) in ids


@pytest.mark.parametrize("name", SPEC.operations)
def test_the_cases_are_many_and_their_tolerances_bite(name):
    op, cases = SPEC.operations[name], golden.golden_cases(SPEC, name)
    expected, tolerance = cases.certified
    spans = np.array([channel.high - channel.low for channel in op.output.channels])
    assert len(cases) >= (
        op.cases if op.cases >= 500 else 0.75 * op.cases
    )  # codes repeat, and some inputs have no value
    assert cases.core.sum() > 0.7 * op.cases
    # A gamut mapping is open outside sRGB, as is a mix with a share that CSS forbids.
    # The locus's nearest point is ill-conditioned when hot.
    may_be_open = name == "gamut_map_srgb" or (name.startswith("color_mix") and ~cases.core)
    shares = tolerance[np.isfinite(tolerance).all(axis=1) | np.logical_not(may_be_open)] / spans
    assert (shares < (1e-7 if name == "xy_to_cct" else 1e-10)).mean() > 0.9
    for param in op.params:
        assert {param.default, *param.values} <= {each[param.name] for each in cases.batch.settings}

    # The binary64 evaluator is itself an implementation, and must be well inside its own bound.
    ours = answers(compile_operation(SPEC, name), Errors(Values(cases.batch)))
    single = np.array(
        ["also" not in case for group in golden.document(SPEC, name)["groups"] for case in group["cases"]]
    )
    assert (distance(ours.expected, expected, golden.periods(op)) <= tolerance)[single].all()


def test_every_branch_of_every_expression_is_taken():
    taken = defaultdict(set)
    for name in SPEC.operations:
        program, values = (
            compile_operation(SPEC, name),
            Values(batch := golden.golden_cases(SPEC, name).batch),
        )
        live = reached(program, values)
        for key, term, condition in program.branches:
            sides = taken[key, str(term)]
            if condition in live:
                with np.errstate(all="ignore"):
                    sides.update(
                        side
                        for side in (True, False)
                        if np.any(live[condition] & (values(condition) == side))
                    )
                # An exact tie, as at black, can be lost to rounding, and then mpmath has the say.
                if condition.op == "eq" and sides == {False}:
                    for row in np.flatnonzero(live[condition] & Errors(values).too_close(condition))[:5]:
                        compute = certifier(SPEC.operations[name], batch.settings[batch.group[row]])
                        left, right = compute(condition.args, list(map(Fraction, batch.inputs[row].tolist())))
                        sides.add(left == right)
    used = {key for name in SPEC.operations for key in compile_operation(SPEC, name).uses}
    written = {
        (key, str(term))
        for key, step in SPEC.steps.items()
        for term in step.expr.term.walk()
        if term.kind == "if" and key in used
    }
    assert written == {branch for branch, sides in taken.items() if sides == {True, False}}


def test_pair_14_accepts_either_side_of_the_jump():
    text = (golden.FOLDER / "delta_e_2000.json").read_text()
    case = next(
        case
        for case in json.loads(text)["groups"][0]["cases"]
        if case["input"] == [50, -0.001, 2.49, 50, 0.001, -2.49]
    )
    assert round(case["expected"][0], 4) == 4.8045
    assert 4.7461 in {round(other["expected"][0], 4) for other in case["also"]}


def test_cases_rebuilt_for_a_fixed_white_straddle_its_own_threshold():
    cases = choose_cases(SPEC, SPEC.operations["xyz_to_lab"], {"white": (50.0, 60.0, 70.0)})
    ratios = cases.batch.inputs[:, 1] / 60 / (6 / 29) ** 3 - 1
    assert len(cases) >= 500
    assert np.abs(ratios).min() < 1e-15
    assert ((ratios < 0) & (ratios > -1e-8)).any()
    assert ((ratios > 0) & (ratios < 1e-8)).any()
