"""A seeded slice of `make accuracy`: how often the judge is wrong."""

import pytest
from accuracy import diagnoses, verdicts
from accuracy.ports import OPERATIONS, SPEC, recipes


def test_every_operation_gets_a_legitimate_port_and_a_faulty_one():
    assert list(SPEC.operations.values()) == OPERATIONS
    made = [recipes(seed) for seed in range(0, 2 * len(OPERATIONS), 37)]
    assert [sound.op for sound, _ in made] == [
        OPERATIONS[seed // 2] for seed in range(0, 2 * len(OPERATIONS), 37)
    ]
    assert [faulty is not None for _, faulty in made] == [bool(turn % 2) for turn in range(len(made))]


@pytest.mark.parametrize("first", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_no_generated_port_is_misjudged(first):
    outcomes = [verdicts.trial(seed) for seed in range(first, 2 * len(OPERATIONS), 23)]
    assert [each for each in outcomes if each.is_wrong or each.claims.wrong] == []
    assert {each.truth.partition(":")[0] for each in outcomes} >= {"legitimate", "faulty"}


@pytest.mark.slow
def test_mutants_of_the_bundled_library_get_no_wrong_cause():
    outcomes = [each for seed in range(1, 60, 6) if (each := diagnoses.trial(seed))]
    assert [each for each in outcomes if each.is_wrong or each.claims.wrong] == []
    assert sum(each.claims.is_named for each in outcomes) > len(outcomes) / 2
