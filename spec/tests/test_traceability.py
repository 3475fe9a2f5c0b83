"""Every equation of the sources is stated by a step or a property."""

import pytest

from colorconform_spec import load

NUMBERED = [*(f"fairchild 10.{n}" for n in range(1, 21)), *(f"fairchild 15.{n}" for n in range(1, 45))]
# The other two sources do not number their equations; these are all of them, by subject.
OVERVIEW = [
    "grassmann", "rgb-integrals", "xyz-integrals", "rgb-to-xyz", "delta-e-76", "lab", "f", "continuity", "slope",
    "lab-inverse-f", "lab-inverse-xyz", "hsl-hsv", "oklch", "oklab-m1", "oklab-cube-root", "oklab-m2", "oklab-matrices",
]  # fmt: skip
NOTES = [
    "delta-e-76", "delta-e-94", "geometric-mean-chroma", "standard-chroma", "hue-difference", "chroma-difference",
    "delta-c-76", "delta-c-94", "delta-c-2000",
]  # fmt: skip


@pytest.mark.parametrize(
    "equation", [*NUMBERED, *(f"overview {each}" for each in OVERVIEW), *(f"notes {each}" for each in NOTES)]
)
def test_the_equation_is_cited(equation):
    spec = load()
    entries = [*spec.steps.values(), *spec.properties.values()]
    assert equation in {str(citation) for entry in entries for citation in entry.sources}


def test_zlab_says_that_it_is_a_reconstruction():
    assert "reconstruction" in load().models["zlab"].caveat
