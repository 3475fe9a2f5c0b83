"""The certified evaluator, and the properties that the spec claims of it."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from colorconform_reference import evaluate
from colorconform_reference.api import certifier, trace
from colorconform_reference.golden import golden_cases
from colorconform_reference.laws import by_the_equations, laws_of
from colorconform_spec import ColorconformError, load

SPEC = load()


def test_any_number_of_digits():
    with mpmath.workdps(220):
        wanted = mpmath.nstr(116 * mpmath.cbrt(mpmath.mpf("0.2")) - 16, 200)
    assert evaluate("xyz_to_lab", ["0.2"] * 3, params={"white": "1,1,1"}, digits=200) == {
        "L": Decimal(wanted),
        "a": 0,
        "b": 0,
    }


def test_text_is_an_exact_decimal_and_a_float_is_its_binary_value():
    assert evaluate("delta_e_76", ["0.1", 0, 0, 0, 0, 0])["delta"] == Decimal("0.1")
    assert evaluate("delta_e_76", [0.1, 0, 0, 0, 0, 0])["delta"] == Decimal(
        "0.100000000000000005551115123126"
    )


def test_an_exact_tie_is_decided_as_written():
    assert evaluate("srgb_to_linear", ["0.04045"] * 3, digits=20)["R"] == round(
        Decimal("0.04045") / Decimal("12.92"), 22
    )


def test_a_grey_has_no_hue():
    assert evaluate("lab_to_lch", [50, 0, 0]) == {"L": 50, "C": 0, "h": None}


def test_black_in_ciecam97s():
    assert evaluate("xyz_to_ciecam97s", [0, 0, 0], digits=6)["J"] == Decimal("2.24494")


def test_the_trace_holds_the_intermediate_steps():
    steps = {step.name: step.values for step in trace("xyz_to_ciecam97s", ["19.01", "20", "21.78"], digits=3)}
    assert (steps["D"], steps["F_L"]) == ([Decimal("0.997")], [Decimal("1.17")])


@pytest.mark.parametrize(
    ("arguments", "options", "says"),
    [
        (("xyz_to_lb", [1, 1, 1]), {}, "did you mean xyz_to_lab"),
        (("xyz_to_lab", [1, 1]), {}, "takes 3 values"),
        (("xyz_to_lab", [1, 1, "x"]), {}, "not a decimal"),
        (("xyz_to_lab", [1, 1, float("nan")]), {}, "not a finite"),
        (("xyz_to_lab", [1, 1, "1e999"]), {}, "beyond"),
        (("xyz_to_lab", [1, 1, 1]), {"params": {"white": [1, 0, 1]}}, "divides by zero"),
        (("xyz_to_lab", [1, 1, 1]), {"params": {"whte": 1}}, "choose from white"),
        (("xyz_to_lab", [1, 1, 1]), {"variants": ["geometric-mean"]}, "does not affect"),
        (
            ("xyz_to_lab", [1, 1, 1]),
            {"variants": ["lab-rounded-constants", "lab-rounded-slope"]},
            "choose one",
        ),
        (("xyz_to_lab", [1, 1, 1]), {"digits": 10**6}, "digits must be"),
        (("zlab_to_xyz", [50, "1e300", 0]), {}, "runs away"),
    ],
)
def test_bad_input_is_named(arguments, options, says):
    with pytest.raises(ColorconformError, match=says):
        evaluate(*arguments, **options)


@pytest.mark.parametrize(
    ("steps", "says"),
    [
        ("{L: X, a: Y, b: '[X, Y] + input'}", "do not fit"),
        ("{L: X, a: Y, b: 'X if Y else Z'}", "expected a condition"),
        ("{L: X, a: Y, b: 'input[7]'}", "outside a vector"),
        ("{L: X, a: Y, b: X**(20*20)}", "runaway"),
        ("{L: X, a: Y, b: exp(exp(exp(99*X)))}", "runs away"),
        ("{L: X, a: Y, b: g25(X)}", "more than the limit"),
    ],
)
def test_a_spec_that_cannot_be_evaluated_is_refused(tmp_path, steps, says):
    doubling = "".join(f"  g{n + 1}: {{args: [t], result: g{n}(t) + g{n}(t + 1)}}\n" for n in range(25))
    (tmp_path / "mine.yaml").write_text(
        f"format: 1\nmodel: mine\ntitle: M\nfunctions:\n  g0: {{args: [t], result: t}}\n{doubling}"
        f"operations:\n  o: {{title: O, input: xyz, output: lab, steps: {steps}}}\n"
    )
    with pytest.raises(ColorconformError, match=says):
        evaluate("o", [1, 1, 1], spec=load(tmp_path))


@pytest.mark.parametrize(
    "law",
    [
        pytest.param(law, marks=[pytest.mark.slow] * ("cct" in name))  # a certified root of a long sum
        for name in SPEC.operations
        for law in laws_of(SPEC, name)
    ],
    ids=lambda law: f"{law.op.name}-{law.name}",
)
def test_the_property_holds_in_the_reference_to_30_digits(law):
    """On sampled colours. At sRGB's knee the standard's own two thresholds do not quite meet."""
    cases = golden_cases(SPEC, law.op.name)
    rows = np.flatnonzero(cases.core & np.array([tags == ("sample",) for tags in cases.tags]))
    outputs, batch = law.compile(SPEC, by_the_equations(SPEC)).outputs, cases.batch
    for row in rows[:: len(rows) // 6]:
        settings = batch.settings[batch.group[row]]
        inputs = [*batch.inputs[row].tolist(), *batch.inputs[rows[1]].tolist(), 0.375]
        for residual in certifier(law.op, settings)(outputs, list(map(Fraction, inputs))):
            assert (abs(residual) if law.is_equation else residual) <= 1e-30
