"""Every variant and mistake of the spec, run as a candidate, gets its verdict and its own name."""

import sys
from pathlib import Path

import pytest

from colorconform.candidates.candidate import Candidate, Target
from colorconform.examiner import Examiner
from colorconform_reference.compiler import alterations_of, compile_operation
from colorconform_spec import load

SPEC = load()
#: Rounding is observed before the catalogue is searched, and reported as a precision.
OBSERVED = "rgb-rounded-to-8-bits"
#: Some alterations show only where operations are joined.
ROUTES = ("delta_e_76_of_srgb", "linear_rec2020_to_rec2100_pq")
VERDICTS = {"variant": "convention", "approximation": "approximate", "mistake": "fail", "erratum": "fail"}


@pytest.fixture(scope="module")
def examine(tmp_path_factory):
    choice = tmp_path_factory.mktemp("candidate") / "alterations"
    command = (sys.executable, str(Path(__file__).with_name("spec_candidate.py")), str(choice), *ROUTES)
    with (
        pytest.MonkeyPatch.context() as patch,
        Candidate(Target(command, ("--exec", "spec")), SPEC) as candidate,
    ):
        # The spec has no parser, so it is sent the numbers that each string is written from.
        patch.setattr("colorconform.candidates.candidate.as_text", lambda op, settings, row: row)

        def run(operation, *alterations):
            choice.write_text(" ".join(alterations))
            return Examiner(candidate, seed=0, examples=0, against=()).examine(operation)

        yield run


@pytest.mark.parametrize(
    "name", [name for name, each in SPEC.alterations.items() if each.replace and name != OBSERVED]
)
@pytest.mark.slow
def test_it_is_recognised(examine, name):
    """In the smallest operation where it shows. Some show only beyond the real colours."""
    operations = [op for op in (*SPEC.operations, *ROUTES) if name in alterations_of(SPEC, op)]
    shown = []
    for operation in sorted(operations, key=lambda op: len(compile_operation(SPEC, op).nodes)):
        result = examine(operation, name)
        findings = filter(None, (result, result.extended))
        if found := next((each for each in findings if each.verdict != "exact"), None):
            assert found.verdict == VERDICTS[SPEC.alterations[name].kind]
            shown.append([cause.name for cause in found.causes])
            # In one operation, two conventions may be the very same equations.
            if shown[-1] == [name] or len(shown[-1]) != 1 or found.verdict != "convention":
                break
    assert shown[-1:] == [[name]]


@pytest.mark.parametrize(
    ("operation", "names"),
    [
        ("srgb_to_lab", "lab-rounded-constants srgb-matrix-0.412453 d65-tabulated"),
        ("srgb_to_lab", "srgb-matrix-4-digit d65-tabulated srgb-knees-swapped"),
        (
            "lab_d50_to_srgb",
            "lab-rounded-slope srgb-matrix-7-digit rgb-clipped d50-tabulated bradford-d50-7-digit",
        ),
        (
            "xyz_to_ciecam97s",
            "bradford-inverse-4-digit hue-split-at-360 brightness-without-c chroma-power-as-product",
        ),
        ("delta_e_2000", "mean-hue-past-360 rotation-from-unprimed-chroma difference-capped-at-100"),
    ],
)
def test_combinations_are_taken_apart(examine, operation, names):
    result = examine(operation, *names.split())
    assert {*result.variants, *result.mistakes} == set(names.split())
