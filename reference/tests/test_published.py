"""The reference against figures from outside: examples, errata, and the CIE's tables."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from colorconform_reference.batch import Batch
from colorconform_reference.bounds import Errors
from colorconform_reference.compiler import Compiler
from colorconform_reference.examples import figures
from colorconform_reference.floats import Values
from colorconform_reference.golden import golden_cases
from colorconform_reference.intervals import OutsideDomain
from colorconform_reference.laws import by_the_equations, laws_of
from colorconform_spec import load

SPEC = load()
ERRATA = [each for each in SPEC.alterations.values() if each.kind == "erratum"]


@pytest.mark.parametrize("name", SPEC.examples)
def test_the_example_comes_out_to_its_last_digit(name):
    found = list(figures(SPEC, SPEC.examples[name]))
    assert found
    assert [figure for figure in found if not figure.agrees] == []


def test_all_34_pairs_are_there():
    rows = SPEC.examples["sharma-pairs"].rows
    assert len(rows) == 34
    assert rows[13].printed == ("4.8045",)


def test_table_15_2_needs_its_two_variants():
    bare = replace(SPEC.examples["table-15.2"], variants=())
    assert (
        sum(figure.agrees for figure in figures(SPEC, bare) if len(figure.name) == 1 and figure.name != "D")
        == 14
    )


def breaks(law, alterations):
    cases = golden_cases(SPEC, law.op.name)
    x = cases.batch.take(cases.core)
    batch = replace(x, inputs=np.column_stack([x.inputs, x.inputs[::-1], np.full(len(x), 0.5)]))
    outputs, values = law.compile(SPEC, by_the_equations(SPEC, alterations)).outputs, Values(batch)
    residual = np.abs(values.table(outputs)) if law.is_equation else values.table(outputs)
    return (np.isnan(residual) | (residual > Errors(values).table(outputs) + 1e-6)).any()


@pytest.mark.parametrize("erratum", ERRATA, ids=lambda each: each.name)
def test_the_printed_form_contradicts_something(erratum):
    name, _, operation = erratum.contradicts.partition(" ")
    if not erratum.replace:
        assert "cannot be evaluated" in erratum.about
    elif name in SPEC.examples:
        try:
            assert not all(figure.agrees for figure in figures(SPEC, SPEC.examples[name], (erratum.name,)))
        except OutsideDomain:
            pytest.fail("the printed form should give a number for the example")
    else:
        names = [operation] if operation else SPEC.properties[name].operations
        laws = [law for each in names for law in laws_of(SPEC, each) if law.name == name]
        assert any(breaks(law, (erratum.name,)) and not breaks(law, ()) for law in laws)


def table(name):
    compiler = Compiler(SPEC)
    nodes = compiler.finish(compiler.expression(SPEC.constants[name].expr, {})).outputs
    return Values(Batch.of((), np.zeros((1, 0)), {})).table(nodes).reshape(81, -1)


WAVELENGTHS = np.arange(380, 781, 5)


def test_the_tables_against_colour_science():
    with warnings.catch_warnings(action="ignore"):
        import colour

    for ours, theirs in [
        ("cie_1931_observer", "CIE 1931 2 Degree Standard Observer"),
        ("cie_1964_observer", "CIE 1964 10 Degree Standard Observer"),
    ]:
        np.testing.assert_allclose(table(ours), colour.MSDS_CMFS[theirs][WAVELENGTHS], rtol=0, atol=1e-14)
    for name in ("A", "D50", "D65"):
        np.testing.assert_allclose(
            table(f"illuminant_{name}")[:, 0], colour.SDS_ILLUMINANTS[name][WAVELENGTHS], rtol=1e-14
        )
    # D50 is also the daylight formula's value at 5003 K, to three decimals.
    daylight = colour.sd_CIE_illuminant_D_series(colour.temperature.CCT_to_xy_CIE_D(5000 * 1.4388 / 1.438))
    np.testing.assert_allclose(table("illuminant_D50")[:, 0], daylight[WAVELENGTHS], rtol=0, atol=1e-3)


def test_the_tables_against_second_copies():
    from coloraide import cmfs, illuminants
    from colormath2 import spectral_constants as second

    np.testing.assert_allclose(
        table("cie_1931_observer"),
        [cmfs.CIE_1931_2DEG[nm] for nm in WAVELENGTHS.tolist()],
        rtol=0,
        atol=1e-14,
    )
    np.testing.assert_allclose(
        table("illuminant_D65")[:, 0], [illuminants.D65[nm] for nm in WAVELENGTHS.tolist()], rtol=1e-14
    )
    every_10_nm = np.column_stack([second.STDOBSERV_X10, second.STDOBSERV_Y10, second.STDOBSERV_Z10])[4:45]
    np.testing.assert_allclose(table("cie_1964_observer")[::2], every_10_nm, rtol=0, atol=1e-6)


def test_illuminant_a_is_plancks_law():
    planck = (
        (560 / WAVELENGTHS) ** 5 * np.expm1(1.435e7 / (2848 * 560)) / np.expm1(1.435e7 / (2848 * WAVELENGTHS))
    )
    np.testing.assert_allclose(table("illuminant_A")[:, 0], 100 * planck, rtol=5e-6)


def test_the_fine_tables_against_second_copies():
    from coloraide import cmfs

    compiler = Compiler(SPEC)
    nodes = compiler.finish(compiler.expression(SPEC.constants["fine_observer_1931"].expr, {})).outputs
    ours = Values(Batch.of((), np.zeros((1, 0)), {})).table(nodes).reshape(-1, 3)
    np.testing.assert_allclose(ours, [cmfs.CIE_1931_2DEG[nm] for nm in range(360, 781)], rtol=0, atol=1e-14)
