import json
import re
from xml.etree import ElementTree

import pytest
from accuracy import parsers

import colorconform
from colorconform_reference.compiler import alterations_of
from colorconform_spec import load
from colorconform_spec.standard import standards

PARSER = """
import re
def parse(text):
    {change}
    return ours.css_to_srgb(text)
OPERATIONS = {{"css_to_srgb": parse}}
"""


def test_each_clause_names_operations_and_variants_that_exist():
    spec = load()
    for standard in standards().values():
        for clause in standard.clauses:
            ops = [spec.operation(name) for name in clause.operations]
            reached = {name for op in ops if not op.has_grammar for name in alterations_of(spec, op.name)}
            named = {*clause.letter, *clause.allows}
            assert named <= (set(spec.alterations) if clause.level else reached), clause
            assert all(any(key in op.defaults for op in ops) for key in clause.params)


def test_another_convention_departs_and_rounding_does_not(adapter, cli, tmp_path):
    path = adapter("""
        def camera(v):
            linear = np.where(v < 0.0812428582986315, v / 4.5, ((np.abs(v) + 0.09929682680944) / 1.09929682680944) ** (1 / 0.45))
            return ours.rec2020_to_xyz(np.sign(linear) * np.abs(linear) ** (1 / 2.4))
        OPERATIONS = {"rec2020_to_xyz": camera, "srgb_to_hwb": lambda c: ours.srgb_to_hwb(c).round(4)}
    """)
    words = ["--standard", "css-color-4", "--json", "r.json", "--junit", "r.xml", "--badge", "b.svg"]
    printed = cli("check", path, *words, "--examples", 0, status=1)
    found = json.loads((tmp_path / "r.json").read_text())["operations"]
    assert {
        name: (each["standard"], each["verdict"])
        for name, each in found.items()
        if name in printed.split("Not offered")[0]
    } == {
        "rec2020_to_xyz": ("departs", "convention"),
        "srgb_to_hwb": ("meets", "approximate"),
    }
    assert found["css_to_srgb"]["standard"] == "not offered"
    assert re.search(r"clause +10, predefined.*input.*expected.*got", printed, re.DOTALL)
    assert (
        f"1 of {len(standards()['css-color-4'].operations)} met, 1 departs"
        in (tmp_path / "b.svg").read_text()
    )
    assert "camera curve" in ElementTree.parse(tmp_path / "r.xml").find(".//failure").get("message")


def test_choosing_operations_does_not_improve_a_badge(cli, tmp_path):
    cli("check", "colorsys", "--op", "srgb_to_hsv", "--examples", 0, "--badge", "b.svg")
    assert "1 of 6 conform" in (tmp_path / "b.svg").read_text()


def test_a_syntax_that_is_refused_is_no_fault(adapter):
    change = 'assert "color-mix" not in text and "calc" not in text'
    found = colorconform.check(adapter(PARSER.format(change=change)), standard="css-color-4").operations[
        "css_to_srgb"
    ]
    assert (found.verdict, found.standard, found.features["calc()"].verdict) == (
        "exact",
        "meets",
        "unsupported",
    )


def test_accepting_an_invalid_string_departs_and_does_not_fail(adapter):
    path = adapter(PARSER.format(change='text = text.replace(",)", ")").replace("/)", ")")'))
    result = colorconform.check(path, standard="css-color-4")
    assert (result.operations["css_to_srgb"].verdict, result.departures) == ("exact", ["css_to_srgb"])


def test_a_wrong_string_is_shrunk_and_its_command_shows_the_fault(adapter, cli):
    path = adapter(PARSER.format(change='text = text.replace("longer", "shorter")'))
    found = colorconform.check(path).operations["css_to_srgb"]
    text = found.failures[0].text
    assert (found.verdict, found.features["longer hue"].verdict, found.features["shorter hue"].verdict) == (
        "fail",
        "fail",
        "exact",
    )
    assert re.fullmatch(r"color-mix\(in \w+ longer hue, \w+, \w+\)", text)
    assert "differs" in cli("eval", "css_to_srgb", text, "--against", path, status=1)
    cli("eval", "css_to_srgb", text, "--against", "numpy")
    compared = colorconform.compare("numpy", path, ops=["css_to_srgb"]).operations["css_to_srgb"]
    assert (compared.outcome, compared.left, "longer" in compared.example.text) == ("differs", "port", True)


@pytest.mark.parametrize("seed", range(100, 106))
def test_generated_parsers_get_the_verdict_due(seed):
    outcome = parsers.trial(seed)
    assert not outcome.is_wrong and not outcome.claims.wrong


def test_eval_exits_with_1_for_an_invalid_string_and_2_for_one_without_a_value(cli):
    assert "invalid" in cli("eval", "css_to_srgb", "rgb(1 2)", status=1)
    assert "document" in cli("eval", "css_to_srgb", "currentcolor", status=2)
