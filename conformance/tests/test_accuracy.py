"""A seeded slice of `make accuracy`: how often the judge and its diagnosis are wrong."""

import pytest
from accuracy import diagnoses, verdicts


@pytest.mark.slow
@pytest.mark.parametrize("first", range(4))
def test_no_generated_port_is_misjudged(first):
    trials = [verdicts.trial(seed) for seed in range(3 * first, 496, 37)]
    assert [each for each in trials if each.is_wrong] == []
    assert {each.truth.partition(":")[0] for each in trials} >= {"legitimate", "faulty"}


@pytest.mark.slow
@pytest.mark.parametrize("first", [0, 1])
def test_mutants_of_the_bundled_library_get_no_wrong_cause(first):
    trials = [each for seed in range(first, 68, 8) if (each := diagnoses.trial(seed))]
    assert [each for each in trials if each.wrong] == []
    assert sum(each.score in ("right", "localised") for each in trials) > len(trials) / 2


@pytest.mark.parametrize("seed", [3004, 3360, 19628])
def test_rounded_inputs_under_rounded_outputs_are_no_fault(seed):
    """One output's rounding, or one input's, hardly shows."""
    found = verdicts.trial(seed)
    assert (found.truth, found.verdict) == ("legitimate: coarse, combined", "approximate")
