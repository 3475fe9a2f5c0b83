"""ColorAide."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from inspect import signature
from typing import Any

import coloraide
from coloraide.distance.delta_e_94 import DE94
from coloraide.everything import ColorAll

NAME, VERSION = "coloraide", coloraide.__version__

D65 = [0.3127 / 0.3290, 1, (1 - 0.3127 - 0.3290) / 0.3290]
#: Releases that had no choice of space took CIE94 and CMC under D50.
OLDER_LAB = "lab-d65" if "space" in signature(DE94.distance).parameters else "lab"
CONES = {
    "xyz-scaling": "xyz-scaling",
    "hpe": "von-kries",
    "bradford": "bradford",
    "cat02": "cat02",
    "cat16": "cat16",
}
#: The suite's names for the two ends of a conversion, and the library's.
PAIRS = [
    ("xyz", "xyy", "xyz-d65", "xyy"),
    ("xyz", "lab", "xyz-d65", "lab-d65"),
    ("xyz", "luv", "xyz-d65", "luv"),
    ("xyz", "oklab", "xyz-d65", "oklab"),
    ("lab", "lch", "lab", "lch"),
    ("luv", "lchuv", "luv", "lchuv"),
    ("oklab", "oklch", "oklab", "oklch"),
    ("srgb", "linear", "srgb", "srgb-linear"),
    ("srgb", "xyz", "srgb", "xyz-d65"),
    ("srgb", "lab", "srgb", "lab-d65"),
    ("srgb", "lab_d50", "srgb", "lab"),
    ("srgb", "luv", "srgb", "luv"),
    ("srgb", "oklab", "srgb", "oklab"),
    ("srgb", "hsl", "srgb", "hsl"),
    ("srgb", "hsv", "srgb", "hsv"),
    ("adobe_rgb", "xyz", "a98-rgb", "xyz-d65"),
    ("display_p3", "xyz", "display-p3", "xyz-d65"),
]


def conversion(source: str, target: str) -> Callable[[Any], Any]:
    return lambda values: ColorAll(source, values).convert(target)[:3]


def difference(method: str, space: str, p: Any, q: Any, **options: float) -> Any:
    return ColorAll(space, p).delta_e(ColorAll(space, q), method=method, **options)


def xy(white: Any) -> tuple[float, float]:
    return white[0] / sum(white), white[1] / sum(white)


def adapt(xyz: Any, white_from: Any, white_to: Any, matrix: str) -> Any:
    """The library's XYZ is relative to a white of Y = 1."""
    relative = [x / white_from[1] for x in xyz]
    return [
        x * white_to[1]
        for x in ColorAll.chromatic_adaptation(xy(white_from), xy(white_to), relative, method=CONES[matrix])
    ]


def appearance(module: str, model: str) -> dict[str, Any]:
    """The library takes a chromaticity for the white, whose Y is therefore fixed at 100."""
    cam = import_module(f"coloraide.spaces.{module}")
    fixed = {"white": [95.05, 100, 108.88]}

    def viewing(white: Any, L_A: float, Y_b: float, surround: str, discount: bool) -> Any:
        return cam.Environment(
            white=xy(white),
            adapting_luminance=L_A,
            background_luminance=Y_b,
            surround=surround,
            discounting=discount,
        )

    def there(xyz: Any, **conditions: Any) -> Any:
        return cam.xyz_to_cam([x / 100 for x in xyz], viewing(**conditions), calc_hue_quadrature=True)

    def back(jch: Any, **conditions: Any) -> Any:
        return [100 * x for x in cam.cam_to_xyz(J=jch[0], C=jch[1], h=jch[2], env=viewing(**conditions))]

    if not hasattr(cam, "xyz_to_cam"):
        return {}
    return {
        f"xyz_to_{model}": {"run": there, "fixed": fixed, "outputs": list("JChsQMH")},
        f"{model}_to_xyz": {"run": back, "fixed": fixed},
    }


OPERATIONS: dict[str, Any] = {
    "xyz_to_uv": lambda xyz: ColorAll("xyz-d65", xyz).uv(),
    "adapt_von_kries": {"run": adapt, "choices": {"matrix": list(CONES)}},
    "delta_e_76": lambda p, q: difference("76", "lab-d65", p, q),
    "delta_e_94": lambda p, q, k_L, K_1, K_2: difference("94", OLDER_LAB, p, q, kl=k_L, k1=K_1, k2=K_2),
    "delta_e_2000": lambda p, q, k_L, k_C, k_H: difference("2000", "lab-d65", p, q, kl=k_L, kc=k_C, kh=k_H),
    "delta_e_cmc": lambda p, q, l, c: difference("cmc", OLDER_LAB, p, q, l=l, c=c),
    "delta_e_ok": lambda p, q: difference("ok", "oklab", p, q),
    "delta_e_uv": lambda p, q: ColorAll("luv", p).distance(ColorAll("luv", q), space="luv"),
}
for one, other, source, target in PAIRS:
    held = {"fixed": {"white": D65}} if one == "xyz" and other in ("lab", "luv") else {}
    OPERATIONS[f"{one}_to_{other}"] = {"run": conversion(source, target), **held}
    OPERATIONS[f"{other}_to_{one}"] = {"run": conversion(target, source), **held}
for module, model in (("cam02", "ciecam02"), ("cam16", "cam16")):
    with suppress(ImportError):  # older releases
        OPERATIONS.update(appearance(module, model))
