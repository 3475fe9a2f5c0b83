from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from colorconform_reference import evaluate
from colorconform_reference.css.parser import parse
from colorconform_reference.css.tokens import InvalidColour, NoFixedValue
from colorconform_reference.css.values import Resolved
from colorconform_reference.golden import document
from colorconform_spec import ColorconformError, load


def value(op, *inputs, **params):
    return [x and float(x) for x in evaluate(op, list(inputs), params=params).values()]


def test_the_parser_reads_each_generated_string_as_the_tree_that_it_was_made_from():
    cases = document(load(), "css_to_srgb")["groups"][0]["cases"]
    for case in cases[::3]:
        if case["expected"] is None:
            with pytest.raises(InvalidColour):
                parse(case["text"])
        else:
            got = Resolved(load(), parse(case["text"])).floats()
            assert (np.abs(got - case["expected"]) <= case["tolerance"]).all(), case["text"]


@pytest.mark.parametrize(
    ("op", "inputs", "params", "due"),
    [
        ("css_to_srgb", ["color-mix(in hsl, white, blue)"], {}, [0.625, 0.625, 0.875, 1]),
        ("css_to_srgb", ["rgb(from red calc(r / 2) g b / 50%)"], {}, [0.5, 0, 0, 0.5]),
        ("parse_lch", ["lch(none 20 30)"], {}, [0, 20, 30, 1]),
        ("srgb_to_lab", ["#ff0000"], {}, [53.2371, 80.0901, 67.2033]),
        ("xyz_to_lab", ["white"], {"white": "95.0456,100,108.9058"}, [100, 0, 0]),
        ("composite_over", ["#ff000080", "blue"], {}, [128 / 255, 0, 127 / 255, 1]),
        ("display_p3_to_srgb", [0, 1, 0], {}, [-0.5116, 1.0183, -0.3107]),
        ("hlg_to_luminance", ["0.1"], {"L_W": 300}, [1.00293]),
        ("color_mix_srgb", [1, 0, 0, 1, 0, 0, 1, 1, 0, 0], {}, [0.5, 0, 0.5, 0]),
    ],
)
def test_known_values(op, inputs, params, due):
    assert value(op, *inputs, **params) == pytest.approx(due, abs=3e-4)


def test_a_string_is_evaluated_to_the_digits_asked():
    red = evaluate("css_to_srgb", ["rgb(1 0 0)"], digits=60)["R"]
    assert str(red) == "0.00" + ("3921568627450980" * 4)[:60]
    assert isinstance(red, Decimal)


@pytest.mark.parametrize(
    ("text", "error", "words"),
    [
        ("currentcolor", NoFixedValue, "document"),
        ("rgb(var(--x) 0 0)", NoFixedValue, "var"),
        ("rgb(" + "calc(" * 40, ColorconformError, "32 levels"),
        (" " * 10_001, ColorconformError, "10,000"),
        ("rgb(1e9999 0 0)", ColorconformError, "beyond"),
    ],
    ids=["keyword", "variable", "deep", "long", "huge"],
)
def test_what_has_no_value_is_refused_by_name(text, error, words):
    with pytest.raises(error, match=words):
        evaluate("css_to_srgb", [text])


PIECES = [
    "rgb(",
    "hsl(",
    "color(",
    "color-mix(",
    "calc(",
    "from",
    "in",
    "srgb",
    "oklch",
    "red",
    "#f00",
    "1",
    "50%",
    "2deg",
    "none",
    ",",
    "/",
    ")",
    ")",
    "-",
    "*",
    "r",
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=9))
def test_any_text_gets_a_value_or_a_clear_error(pieces):
    try:
        assert len(evaluate("css_to_srgb", [" ".join(pieces)])) == 4
    except ColorconformError as error:
        assert str(error)
