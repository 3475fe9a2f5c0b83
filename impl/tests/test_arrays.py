"""How the library takes and gives arrays. Its numbers are judged by the conformance tests."""

import warnings

import numpy as np
import pytest

import colorconform_numpy as colour

OPERATIONS = [name for name in colour.__all__ if not name.startswith(("hue_", "convert", "parse_", "css_"))]
WIDTHS = {
    "reflectance_1nm": 421, "reflectance_5nm": 85, "reflectance_10nm": 43, "reflectance_20nm": 22, "reflectance": 81,
    "spectrum": 81, "interpolate": 9, "color_mix": 10, "composite": 8, "cmyk": 4, "blend": 8,
    "premultiply": 4, "unpremultiply": 4, "filter": 4, "adjust": 4, "mix_": 9, "primaries": 8, "rgb565": 1, "cct": 2, "xy_": 2,
}  # fmt: skip


def call(name, values):
    is_pair = name.startswith(("delta", "contrast"))
    result = getattr(colour, name)(*([values, np.flip(values, -1)] if is_pair else [values]))
    return np.stack(result, axis=-1) if isinstance(result, tuple) else result


def colours(name, *shape):
    width = next((width for start, width in WIDTHS.items() if name.startswith(start)), 3)
    values = np.random.default_rng(1).uniform(0.3, 0.4, (*shape, width))
    return (
        values * [15000, 0.01] if name == "cct_to_xy" else values * 15000 if "temperature" in name else values
    )


@pytest.mark.parametrize("name", OPERATIONS)
def test_any_leading_shape_and_the_input_is_left_alone(name):
    values = colours(name, 2, 5)
    values.flags.writeable = False
    result = call(name, values)
    assert result.shape[:2] == (2, 5)
    np.testing.assert_allclose(call(name, values[1, 3].tolist()), result[1, 3], rtol=1e-9, atol=1e-12)
    assert call(name, values[:0]).shape[:2] == (0, 5)


@pytest.mark.parametrize("name", OPERATIONS)
def test_integers_and_black_are_quiet(name):
    ones = np.ones(colours(name, 2).shape, np.uint8)
    with warnings.catch_warnings(action="error"):
        np.testing.assert_array_equal(call(name, ones), call(name, ones.astype(float)))
        black = call(name, 0 * ones)
    assert np.isfinite(black).all() or any(word in name for word in ("cct", "temperature", "color_mix"))


@pytest.mark.parametrize(
    "name", ["srgb_to_lab", "lab_to_srgb", "xyz_to_oklab", "delta_e_2000", "xyz_to_cam16"]
)
def test_blocks_and_threads_change_nothing(name, monkeypatch):
    values = np.random.default_rng(2).uniform(0, 1, (150_000, 3)) ** 3
    monkeypatch.setenv("COLORCONFORM_NUMPY_THREADS", "3")
    threaded = call(name, values)
    monkeypatch.setenv("COLORCONFORM_NUMPY_THREADS", "1")
    np.testing.assert_array_equal(threaded, call(name, values))
    np.testing.assert_allclose(threaded[::1500], call(name, values[::1500]), rtol=1e-9, atol=1e-11)


@pytest.mark.parametrize(("top", "bottom"), [(1, 3), (1, 5), (5, 12), (21, 50), (9, 10)])
def test_the_fast_power_is_as_good_as_the_plain_one(top, bottom, monkeypatch):
    from colorconform_numpy._maths import rational_power

    monkeypatch.setattr("colorconform_numpy._maths.HAS_FAST_POWERS", False)
    x = np.concatenate(
        [np.geomspace(1e-300, 1e300, 2000), np.geomspace(1e-11, 1e11, 9000), [0, -8, np.inf, np.nan]]
    )
    with np.errstate(all="ignore"):
        exact = np.sign(x) * np.abs(x).astype(np.longdouble) ** (np.longdouble(top) / bottom)
        got = rational_power(x, top, bottom)
    np.testing.assert_allclose(got, exact, rtol=1e-13)  # the exponent's own rounding, times log x
    np.testing.assert_allclose(got[4500:8500], exact[4500:8500], rtol=6e-16)


def test_the_two_colours_of_a_difference_broadcast():
    assert colour.delta_e_76([[[50, 0, 0]], [[53, 0, 0]]], [[50, 3, 4], [53, 0, 4]]).tolist() == [
        [5, 5],
        [34**0.5, 4],
    ]


def test_hue_composition():
    assert colour.hue_composition([269.4, 399.4, 100, 399.8]).tolist() == [
        "69B 31G",
        "99R 1B",
        "100Y",
        "100R",
    ]


@pytest.mark.parametrize(
    ("name", "values", "options", "says"),
    [
        ("xyz_to_lab", [1, 2], {}, "last axis must hold 3"),
        ("xyz_to_lab", [1, 2, 3], {"white": [1, 2]}, "white must be three"),
        ("xyz_to_cam16", [1, 2, 3], {"surround": "bright"}, "one of average, dim, dark"),
    ],
)
def test_bad_arguments_are_named(name, values, options, says):
    with pytest.raises(ValueError, match=says):
        getattr(colour, name)(values, **options)


def test_a_route_is_its_edges_one_after_another():
    rgb = colours("srgb", 2, 5)
    np.testing.assert_allclose(
        colour.convert(rgb, "srgb", "oklch"), colour.oklab_to_oklch(colour.srgb_to_oklab(rgb))
    )
    np.testing.assert_allclose(colour.convert(rgb, "xyz", "ictcp"), colour.xyz_to_ictcp(rgb))
    np.testing.assert_allclose(colour.convert([1, 1, 1], "srgb", "ycbcr", bits=10), [940, 512, 512])
    with pytest.raises(ValueError, match="target must be one of xyz, "):
        colour.convert(rgb, "srgb", "okclh")
    with pytest.raises(TypeError, match="nothing between srgb and lab takes bits"):
        colour.convert(rgb, "srgb", "lab", bits=10)


@pytest.mark.parametrize(
    ("name", "text"), [("hex", "#12345"), ("name", "reddish"), ("rgb", "rgb(1 2)"), ("hsl", "hsl(1% 2% 3%)")]
)
def test_a_string_that_is_no_colour_is_refused(name, text):
    with pytest.raises(ValueError, match="is not"):
        getattr(colour, f"parse_{name}")(text)
