"""Each stage of the judge by itself, on answers that are made in this process."""

from dataclasses import replace

import numpy as np
import pytest
from accuracy.hosting import InProcess

import colorconform_numpy as ours
from colorconform.judge.comparison import Comparison
from colorconform.judge.defence import Defence
from colorconform.judge.hypothesis import LEGITIMATE, NORMATIVE, SUSPECT, Fitted, Hypothesis
from colorconform.judge.passes.catalogue import toggles
from colorconform.judge.passes.decimals import shortest
from colorconform.judge.passes.rewrites import rewrites
from colorconform.judge.passes.rounding import roundings
from colorconform.judge.passes.slips import adapter_slip
from colorconform.judge.probes.lookup import lookup_table
from colorconform.judge.probes.subject import Subject
from colorconform.judge.prosecution import prosecute
from colorconform.judge.score import Score
from colorconform.judge.search import Search
from colorconform.judge.severity import ordinary_inputs, severity_of
from colorconform.judge.support import is_shown, support
from colorconform.judge.verdict import Facts, decide
from colorconform.judge.work import Budget
from colorconform_reference.quantisation import Quantiser
from colorconform_spec import load

SPEC = load()
ROUNDED = Hypothesis(("lab-rounded-constants",))
TYPO = Fitted("xyz_to_lab.a:500", (501.0,), "defect", digits=3)


def subject_of(function, op="xyz_to_lab"):
    return Subject.as_declared(
        InProcess(op, lambda rows, settings: function(rows, **settings)), SPEC.operations[op]
    )


def answers_of(function, op="xyz_to_lab"):
    subject = subject_of(function, op)
    return subject.ask(subject.cases().take(subject.cases().core))


def computing(hypothesis, noise=0):
    evidence = answers_of(ours.xyz_to_lab)
    got = Comparison(evidence).predicted(hypothesis)
    return replace(evidence, got=got + noise * np.sin(9e4 * got))


@pytest.mark.parametrize(
    ("facts", "verdict"),
    [
        (Facts(), "exact"),
        (Facts(conventions=True), "convention"),
        (Facts(inexact=True, conventions=True), "approximate"),
        (Facts(wrong_answers=True, inexact=True), "fail"),
        (Facts(wrong_answers=True, conventions=True), "fail"),
    ],
)
def test_decide(facts, verdict):
    assert decide(facts) == verdict


@pytest.mark.parametrize(
    ("affected", "largest", "severity"),
    [
        (0.01, 1, "major"),
        (0.009, 100, "corner"),
        (0, 1, "corner"),
        (0, 0.05, "minor"),
        (0, 0.049, "negligible"),
    ],
)
def test_severity(affected, largest, severity):
    assert severity_of(affected, largest) == severity


def test_ordinary_inputs_are_8_bit_srgb_in_the_operations_space():
    codes = 255 * ours.lab_to_srgb(ordinary_inputs(subject_of(ours.lab_to_lch, "lab_to_lch")))
    assert len(codes) > 1900
    assert np.abs(codes - np.rint(codes)).max() < 1e-6


def test_the_score_prefers_what_explains_the_answers_and_then_what_is_shorter():
    score = Score(Comparison(computing(ROUNDED)))
    needless = ROUNDED._replace(constants=(TYPO._replace(values=(500.0,)),))
    assert score(ROUNDED) == score.cost(ROUNDED) < score(needless) < score(NORMATIVE)


def test_parts_that_clash_have_no_score():
    clash = Hypothesis(("lab-rounded-constants", "lab-rounded-slope"))
    assert Score(Comparison(computing(ROUNDED)))(clash) == np.inf


def test_a_toggle_takes_the_place_of_an_entry_that_it_clashes_with():
    proposals = [
        each.alterations for each in toggles(Score(Comparison(computing(ROUNDED))), ROUNDED, Budget(1))
    ]
    assert ("lab-rounded-slope",) in proposals


def test_the_search_uses_only_what_it_is_allowed():
    search = Search(Comparison(computing(Hypothesis(constants=(TYPO,)))))
    assert not search.best(NORMATIVE, LEGITIMATE, Budget(1e6)).of_standing(SPEC, *SUSPECT)
    (found,) = search.best(NORMATIVE, (*LEGITIMATE, *SUSPECT), Budget(1e6)).constants
    assert found[:3] == TYPO[:3]


@pytest.mark.parametrize(("noise", "shown"), [(0, True), (1e-3, True), (0.2, False)])
def test_a_defect_is_shown_only_if_it_cuts_the_residual_tenfold(noise, shown):
    faulty = Hypothesis(constants=(TYPO,))
    comparison = Comparison(computing(faulty, noise))
    assert is_shown(comparison, faulty, TYPO) == shown
    assert support(comparison, faulty, TYPO).moved.any(axis=0).tolist() == [False, True, False]


def test_a_defect_that_spoils_right_answers_is_refuted():
    faulty, right = Hypothesis(constants=(TYPO,)), computing(NORMATIVE)
    half = np.where(right.batch.inputs[:, :1] > 0.2, computing(faulty).got, right.got)
    assert support(Comparison(replace(right, got=half)), faulty, TYPO).is_refuted


def test_the_defence_names_a_convention_and_leaves_a_defect():
    assert Defence(computing(ROUNDED)).shown == ROUNDED
    defence = Defence(computing(Hypothesis(constants=(TYPO,))))
    assert (defence.shown, defence.is_complete, defence.residual.matters.any()) == (NORMATIVE, False, True)


@pytest.mark.parametrize(("value", "counts"), [(501.0, True), (500.02, True), (500.00001, False)])
def test_the_prosecution_convicts_only_above_binary32_noise(value, counts):
    found = prosecute(Defence(computing(Hypothesis(constants=(TYPO._replace(values=(value,)),)))))
    assert [part.values for part in found.convicted] == ([(value,)] if counts else [])


def test_rounding_is_proposed_at_its_place():
    evidence = answers_of(lambda c: ours.linear_to_srgb(np.rint(1023 * c) / 1023), "linear_to_srgb")
    first = next(roundings(Score(Comparison(evidence)), NORMATIVE, Budget(1e6)))
    assert [each.quantiser for each in first.precision.roundings] == [Quantiser(1 / 1023)]


def test_a_rewrite_is_proposed_at_its_step():
    evidence = answers_of(lambda c, white: ours.xyz_to_lab(c, white=white) * [1, 1, -1])
    (rewrite,) = next(rewrites(Score(Comparison(evidence)), NORMATIVE, Budget(1e6))).rewrites
    assert rewrite.title == "The output b has the wrong sign"


def test_sound_answers_show_no_slip_and_no_table():
    assert adapter_slip(Comparison(answers_of(ours.srgb_to_lab, "srgb_to_lab"))) is None
    assert lookup_table(subject_of(ours.srgb_to_lab, "srgb_to_lab")) is None


def test_a_quantiser_is_exact_but_beside_a_jump():
    to_tenths, x = Quantiser(0.1), np.array([0.12, 0.1499999, 0.26])
    assert to_tenths(x) == pytest.approx([0.1, 0.1, 0.3])
    assert to_tenths.error(x, 1e-6) == pytest.approx([0, 0.100001, 0])


def test_the_shortest_decimal_within_a_window():
    assert shortest(7.78702, 1e-4)[1:] == ("7.787", 4, False)
    assert shortest(7.787000001, 1e-8)[1:] == ("7.787", 4, True)


def test_a_part_of_a_budget_spends_the_whole_at_its_price():
    whole = Budget(100)
    whole.part(50, price=8).spend(10)
    assert (whole.left, bool(whole.part(50))) == (20, True)
