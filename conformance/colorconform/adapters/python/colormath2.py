"""colormath2. Its spectra run from 340 to 830 nm in 10 nm steps, so they cannot take the suite's."""

from __future__ import annotations

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from colormath2 import color_diff, color_objects
from colormath2.chromatic_adaptation import apply_chromatic_adaptation
from colormath2.color_appearance_models import CIECAM02
from colormath2.color_conversions import convert_color

NAME, VERSION = "colormath2", version("colormath2")

CONES = {"xyz-scaling": "xyz_scaling", "hpe": "von_kries", "bradford": "bradford"}
#: F, c and N_c, which the library leaves to the caller.
SURROUNDS = {"average": (1, 0.69, 1), "dim": (0.9, 0.59, 0.9), "dark": (0.8, 0.525, 0.8)}
CLASSES = {
    "xyz": "XYZ", "xyy": "xyY", "lab": "Lab", "lch": "LCHab", "luv": "Luv", "lchuv": "LCHuv",
    "srgb": "sRGB", "adobe_rgb": "AdobeRGB", "hsl": "HSL", "hsv": "HSV", "lab_d50": "Lab",
}  # fmt: skip
PAIRS = [
    ("xyz", "xyy"), ("xyz", "lab"), ("xyz", "luv"), ("lab", "lch"), ("luv", "lchuv"), ("srgb", "xyz"),
    ("srgb", "lab"), ("srgb", "lab_d50"), ("srgb", "luv"), ("srgb", "hsl"), ("srgb", "hsv"), ("adobe_rgb", "xyz"),
]  # fmt: skip


def made(space: str, values: Any) -> Any:
    kind = getattr(color_objects, f"{CLASSES[space]}Color")
    lit = issubclass(kind, color_objects.IlluminantMixin)
    return kind(*values, illuminant="d50" if space == "lab_d50" else "d65") if lit else kind(*values)


def conversion(source: str, target: str) -> Callable[[Any], Any]:
    kind, light = getattr(color_objects, f"{CLASSES[target]}Color"), "d50" if target == "lab_d50" else None
    return lambda values: convert_color(made(source, values), kind, target_illuminant=light).get_value_tuple()


def difference(name: str, p: Any, q: Any, **options: float) -> Any:
    return getattr(color_diff, name)(made("lab", p), made("lab", q), **options)


def adapt(xyz: Any, white_from: Any, white_to: Any, matrix: str) -> Any:
    return apply_chromatic_adaptation(*xyz, white_from, white_to, adaptation=CONES[matrix])


def xyz_to_ciecam02(xyz: Any, white: Any, L_A: float, Y_b: float, surround: str, discount: bool) -> Any:
    F, c, N_c = SURROUNDS[surround]
    seen = CIECAM02(*xyz, *white, Y_b, L_A, c, N_c, F, discount)
    return [seen.lightness, seen.chroma, seen.hue_angle, seen.brightness, seen.colorfulness, seen.saturation]


OPERATIONS: dict[str, Any] = {
    "adapt_von_kries": {"run": adapt, "choices": {"matrix": list(CONES)}},
    "delta_e_76": lambda p, q: difference("delta_e_cie1976", p, q),
    "delta_e_94": lambda p, q, k_L, k_C, k_H, K_1, K_2: difference(
        "delta_e_cie1994", p, q, K_L=k_L, K_C=k_C, K_H=k_H, K_1=K_1, K_2=K_2
    ),
    "delta_e_2000": lambda p, q, k_L, k_C, k_H: difference("delta_e_cie2000", p, q, Kl=k_L, Kc=k_C, Kh=k_H),
    "delta_e_cmc": lambda p, q, l, c: difference("delta_e_cmc", p, q, pl=l, pc=c),
    "xyz_to_ciecam02": {"run": xyz_to_ciecam02, "outputs": list("JChQMs")},
}
for one, other in PAIRS:
    held = {"fixed": {"white": [0.95047, 1, 1.08883]}} if one == "xyz" and other != "xyy" else {}
    OPERATIONS[f"{one}_to_{other}"] = {"run": conversion(one, other), **held}
    OPERATIONS[f"{other}_to_{one}"] = {"run": conversion(other, one), **held}
