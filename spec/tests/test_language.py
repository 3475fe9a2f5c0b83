"""A bad spec gets an error with its file and line, and can never run code."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from colorconform_spec import ColorconformError, SpecError, load, loader, validation
from colorconform_spec.errors import Place
from colorconform_spec.expression import parse

HEAD = "format: 1\nmodel: mine\ntitle: Mine\n"
HERE = Place("here", 1)


def refusal(tmp_path, text):
    (tmp_path / "mine.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    with pytest.raises(SpecError) as caught:
        load(tmp_path)
    assert caught.value.place.file.endswith("mine.yaml")
    return caught.value


@pytest.mark.parametrize(
    ("body", "line", "says"),
    [
        ("constants:\n  one: 1\n  two: one + lab_epsilom\n", 6, "did you mean lab_epsilon"),
        ("constants:\n  p: q + 1\n  q: p*2\n", 5, "a cycle"),
        ("functions:\n  g:\n    args: [t]\n    result: g(t)\n", 7, "a cycle"),
        ("constants:\n  p: 1\n  p: 2\n", 6, "duplicate key 'p'"),
        ("constants:\n  D65: 1\n", 5, "already defined"),
        ("constants:\n  sqrt: 1\n", 5, "built-in"),
        ("constants:\n  p: sqrt(1, 2)\n", 5, "takes 1 argument"),
        ("constants:\n  p: 9**9**9\n", 5, "runaway exponent"),
        ("constants:\n  p: 2**1000\n", 5, "runaway exponent"),
        ("constants:\n  p: 1e999\n", 5, "beyond"),
        ("constants:\n  p: " + "-" * 500 + "1\n", 5, "nests deeper"),
        ("constants:\n  p: " + "(" * 5000 + "1" + ")" * 5000 + "\n", 5, "cannot parse"),
        ("constants:\n  p: " + "[" * 50 + "]" * 50 + "\n", 5, "nested deeper"),
        ("constants:\n  p: " + "[" * 5000 + "]" * 5000 + "\n", 5, "nest"),
        ("constants:\n  p: &x 1\n  q: *x\n", 6, "aliases"),
        ("constants:\n  p: !!python/object/apply:os.getcwd []\n", 5, "tags"),
        ("constants:\n  p: {expr: 1, source: nobody 1.2}\n", 5, "unknown source"),
        ("constnts:\n  p: 1\n", 4, "did you mean constants"),
        ("constants: [1,\n", 5, "not valid YAML"),
        ("operations:\n  o: {title: O, input: xzy, output: lab}\n", 5, "unknown space"),
        ("operations:\n  o: {title: O, input: xyz, output: lab}\n", 5, "unknown name 'L'"),
        ("variants:\n  v: {title: V, source: css, replace: {nothing: 1}}\n", 5, "unknown constant"),
    ],
)
def test_a_bad_spec_is_refused_at_its_line(tmp_path, body, line, says):
    error = refusal(tmp_path, HEAD + body)
    assert says in error.problem
    assert error.place.line == line


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (b"", "one YAML document"),
        (b"- 1", "not of type"),
        (b"format: 2\n", "reads format 1"),
        (b"\xff\x00\xfe", "UTF-8"),
        (b"#" * 1_000_001, "larger than"),
    ],
    ids=["empty", "list", "future", "binary", "huge"],
)
def test_a_file_that_is_no_spec_is_refused(tmp_path, text, says):
    assert says in refusal(tmp_path, text).problem


def test_a_folder_without_models_is_refused(tmp_path):
    with pytest.raises(ColorconformError, match="expected a folder"):
        load(tmp_path)


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "x.__class__",
        "(lambda: 1)()",
        "[x for x in y]",
        "f'{x}'",
        "(x := 1)",
        "x[y]",
        "{1: 2}",
        "0x10",
        "1j",
        "True",
        "a.b()",
        "f(**x)",
        "x # y",
    ],
)
def test_forbidden_syntax(text):
    with pytest.raises(SpecError, match="not allowed"):
        parse(text, HERE)


def test_decimals_keep_their_digits(tmp_path):
    (tmp_path / "mine.yaml").write_text(HEAD + "constants:\n  p: 0.1000000000000000000000000001\n")
    assert load(tmp_path).constants["p"].expr.term.text == "0.1000000000000000000000000001"


@settings(derandomize=True, database=None, max_examples=200)
@given(st.text("ab1.e+-*/@%()[],:<= if", max_size=20))
def test_any_text_is_parsed_or_refused_and_prints_as_itself(text):
    try:
        term = parse(text, HERE)
    except SpecError as error:
        assert error.place == HERE
    else:
        assert parse(str(term), HERE) == term


def test_every_bundled_expression_prints_as_itself():
    for step in load().steps.values():
        assert parse(str(step.expr.term), HERE) == step.expr.term


def test_the_bundled_spec_passes_the_checks_of_a_users():
    for document in loader.bundled_documents():
        validation.check_shape(document)
    validation.check_names(load())
    assert len(load().operations) == 198


def test_an_editor_can_use_the_schema():
    example = Path(__file__).parents[2] / "examples/hunter-lab/hunter-lab.yaml"
    document = json.loads(json.dumps(yaml.safe_load(example.read_text())))
    assert not list(jsonschema.Draft202012Validator(validation.SCHEMA).iter_errors(document))


def test_the_top_code_of_each_depth():
    depths = [param for name, param in load().parameters.items() if name in ("code_bits", "source_bits")]
    assert [{name: expr.text for name, expr in param.choices.items()} for param in depths] == 2 * [
        {str(bits): str(2**bits - 1) for bits in range(1, 17)}
    ]
