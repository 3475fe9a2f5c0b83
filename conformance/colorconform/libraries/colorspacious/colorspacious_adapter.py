"""colorspacious."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import colorspacious
from colorspacious import CIECAM02Space, CIECAM02Surround, cspace_convert

NAME, VERSION, VECTORISED = "colorspacious", colorspacious.__version__, True


def conversion(source: str, target: str) -> Callable[[Any], Any]:
    return lambda values: cspace_convert(values, source, target)


def lab(white: Any) -> dict[str, Any]:
    return {"name": "CIELab", "XYZ100_w": [100 * x for x in white]}


def viewing(white: Any, L_A: float, Y_b: float, surround: str) -> Any:
    return CIECAM02Space(white, Y_b, L_A, getattr(CIECAM02Surround, surround.upper()))


def xyz_to_ciecam02(xyz: Any, white: Any, L_A: float, Y_b: float, surround: str) -> Any:
    return viewing(white, L_A, Y_b, surround).XYZ100_to_CIECAM02(xyz)


def ciecam02_to_xyz(jch: Any, white: Any, L_A: float, Y_b: float, surround: str) -> Any:
    return viewing(white, L_A, Y_b, surround).CIECAM02_to_XYZ100(J=jch[..., 0], C=jch[..., 1], h=jch[..., 2])


OPERATIONS = {
    "xyz_to_xyy": conversion("XYZ1", "xyY1"),
    "xyy_to_xyz": conversion("xyY1", "XYZ1"),
    "xyz_to_lab": lambda xyz, white: cspace_convert(xyz, "XYZ1", lab(white)),
    "lab_to_xyz": lambda values, white: cspace_convert(values, lab(white), "XYZ1"),
    "lab_to_lch": conversion("CIELab", "CIELCh"),
    "lch_to_lab": conversion("CIELCh", "CIELab"),
    "delta_e_76": lambda p, q: colorspacious.deltaE(p, q, "CIELab", "CIELab"),
    "srgb_to_linear": conversion("sRGB1", "sRGB1-linear"),
    "linear_to_srgb": conversion("sRGB1-linear", "sRGB1"),
    "srgb_to_xyz": conversion("sRGB1", "XYZ1"),
    "xyz_to_srgb": conversion("XYZ1", "sRGB1"),
    "srgb_to_lab": conversion("sRGB1", "CIELab"),
    "lab_to_srgb": conversion("CIELab", "sRGB1"),
    "simulate_cvd": lambda rgb, deficiency, severity: cspace_convert(
        rgb,
        {
            "name": "sRGB1+CVD",
            "cvd_type": deficiency.replace("deutan", "deuteran") + "omaly",
            "severity": 100 * severity,
        },
        "sRGB1",
    ),
    "xyz_to_ciecam02": xyz_to_ciecam02,
    "ciecam02_to_xyz": ciecam02_to_xyz,
}
