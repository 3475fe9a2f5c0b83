"""Colour-vision deficiency. The dichromats' models are worked in the cones' own space."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, option
from ._rgb import SRGB, decode, encode

_CONES_OF_XYZ = np.array([[15514, 54312, -3286], [-15514, 45684, 3286], [0, 0, 1608]]) / 1e5
_CONES = _CONES_OF_XYZ @ SRGB.to_xyz
_WHITE = _CONES.sum(axis=1)
_SPECTRAL = {
    475: (0.1421, 0.1126, 1.0419),
    485: (0.05795, 0.1693, 0.6162),
    575: (0.8425, 0.9154, 0.0018),
    660: (0.1649, 0.0610, 0),
}


@cache
def _machado_table() -> Array:
    return np.loadtxt(Path(__file__).with_name("machado.csv"), delimiter=",").reshape(3, 11, 9)


def _machado(rgb: Array, cone: int, severity: float) -> Array:
    entries = [np.interp(10 * severity, range(11), each) for each in _machado_table()[cone].T]
    return np.reshape(entries, (3, 3)) @ rgb


def _dichromat(rgb: Array, cone: int, anchor: Array) -> Array:
    """The lost cone is given the response that puts the colour in the plane of black, white and the anchor."""
    normal, lms = np.cross(_WHITE, anchor), _CONES @ rgb
    lms[cone] = 0
    lms[cone] = -(normal @ lms) / normal[cone]
    return np.linalg.inv(_CONES) @ lms


def _vienot(rgb: Array, cone: int, severity: float) -> Array:
    return (1 - severity) * rgb + severity * _dichromat(rgb, cone, _CONES[:, 0 if cone == 2 else 2])


def _brettel(rgb: Array, cone: int, severity: float) -> Array:
    short, long = (_CONES_OF_XYZ @ _SPECTRAL[each] for each in ((485, 660) if cone == 2 else (475, 575)))
    lower, upper = (each for each in range(3) if each != cone)
    lms = _CONES @ rgb
    is_short = lms[upper] * _WHITE[lower] > lms[lower] * _WHITE[upper]
    seen = np.where(is_short, _dichromat(rgb, cone, short), _dichromat(rgb, cone, long))
    return (1 - severity) * rgb + severity * seen


def simulate_cvd(
    values: ArrayLike, *, deficiency: str = "deutan", model: str = "machado", severity: float = 1
) -> Array:
    """Encoded sRGB, clipped. `deficiency` is protan, deutan or tritan, and `model` machado, brettel or vienot."""
    cone = option("deficiency", deficiency, {"protan": 0, "deutan": 1, "tritan": 2})
    simulate = option("model", model, {"machado": _machado, "brettel": _brettel, "vienot": _vienot})
    return convert(lambda rgb: encode(np.clip(simulate(decode(rgb), cone, severity), 0, 1)), values)
