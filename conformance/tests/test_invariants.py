"""A seeded slice of `make invariants`, which holds the judge to each of these on every operation."""

import pytest
from accuracy.invariants import INVARIANTS, NotApplicable
from accuracy.ports import SPEC

QUICK = ["xyz_to_lab", "lab_to_lch", "srgb_to_xyz", "pq_to_luminance", "srgb_to_ycbcr", "interpolate_srgb"]
MORE = [
    "delta_e_cmc",
    "srgb_to_hsl",
    "xyz_to_oklab",
    "lab_to_din99",
    "parse_rgb",
    "xyz_to_ictcp",
    "xyz_to_cam16",
]

#: A limit that docs/accuracy.md states: the typo is so near 180/pi that only its digits show it, and noise hides those.
BROKEN = {("noise_a_tenth_of_a_defect_never_clears_it", "delta_e_cmc")}


@pytest.mark.parametrize("names", [QUICK, pytest.param(MORE, marks=pytest.mark.slow)], ids=["quick", "more"])
@pytest.mark.parametrize("invariant", INVARIANTS, ids=lambda invariant: invariant.__name__)
def test_it_holds(invariant, names):
    outcomes = {}
    for name in names:
        try:
            outcomes[name] = invariant(SPEC.operations[name], 0)
        except NotApplicable:
            continue
    assert outcomes
    known = {name for name in names if (invariant.__name__, name) in BROKEN}
    assert {name for name, broken in outcomes.items() if broken} == known, outcomes
