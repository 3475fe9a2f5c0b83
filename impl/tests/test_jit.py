"""The compiled twins take and give what their namesakes do."""

import inspect

import numpy as np
import pytest

import colorconform
import colorconform_numpy
from colorconform_numpy import jit


def test_they_are_exact_beyond_real_colours_too():
    result = colorconform.check("numpy-jit", dense=20_000)
    assert sorted(result.checked) == jit.__all__
    assert result.conforms("exact", extended=True)


@pytest.mark.parametrize("name", jit.__all__)
def test_signatures_shapes_and_threads(name, monkeypatch):
    fast, plain = getattr(jit, name), getattr(colorconform_numpy, name)
    assert inspect.signature(fast) == inspect.signature(plain)
    monkeypatch.setenv("COLORCONFORM_NUMPY_THREADS", "3")
    large = np.random.default_rng(0).uniform(0.3, 0.5, (150_001, 3))
    for values in (
        large,
        large[:600:2].reshape(2, -1, 3),
        large[0].tolist(),
        large[:0],
        np.ones((2, 3), np.uint8),
    ):
        given = [values, [50, 1, 2]] if name == "delta_e_2000" else [values]
        got, due = fast(*given), plain(*given)
        assert type(got) is type(due)
        np.testing.assert_allclose(np.asarray(got), np.asarray(due), rtol=1e-9, atol=1e-11, strict=True)
    with pytest.raises(ValueError, match="last axis must hold 3"):
        fast(*[[1, 2]] * len(given))
