"""colormath2. Its spectra run from 340 to 830 nm, which is beyond the suite's tables."""

from __future__ import annotations

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from colormath2 import color_diff, color_objects
from colormath2.chromatic_adaptation import apply_chromatic_adaptation
from colormath2.color_appearance_models import ATD95, CIECAM02, LLAB, RLAB, Hunt, Nayatani95
from colormath2.color_conversions import convert_color

NAME, VERSION = "colormath2", version("colormath2")

CONES = {"xyz-scaling": "xyz_scaling", "hpe": "von_kries", "bradford": "bradford"}
#: F, c and N_c, which the library leaves to the caller.
SURROUNDS = {"average": (1, 0.69, 1), "dim": (0.9, 0.59, 0.9), "dark": (0.8, 0.525, 0.8)}
CLASSES = {
    "xyz": "XYZ", "xyy": "xyY", "lab": "Lab", "lch": "LCHab", "luv": "Luv", "lchuv": "LCHuv",
    "srgb": "sRGB", "adobe_rgb": "AdobeRGB", "hsl": "HSL", "hsv": "HSV", "lab_d50": "Lab",
    "ipt": "IPT", "cmyk": "CMYK",
}  # fmt: skip
PAIRS = [
    ("xyz", "xyy"), ("xyz", "lab"), ("xyz", "luv"), ("lab", "lch"), ("luv", "lchuv"), ("srgb", "xyz"),
    ("srgb", "lab"), ("srgb", "lab_d50"), ("srgb", "luv"), ("srgb", "hsl"), ("srgb", "hsv"), ("adobe_rgb", "xyz"),
    ("ipt", "xyz"), ("srgb", "cmyk"),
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


def picked(seen: Any, names: str) -> list[Any]:
    return [getattr(seen, name) for name in names.split()]


def xyz_to_rlab(xyz: Any, white: Any, Y_n: float, surround: str, D: float) -> Any:
    seen = RLAB(*xyz, *white, Y_n, 1 / {"average": 2.3, "dim": 2.9, "dark": 3.5}[surround], D)
    return picked(seen, "lightness a b chroma hue_angle saturation")


def xyz_to_llab(
    xyz: Any, white: Any, L: float, Y_b: float, D: float, F_S: float, F_L: float, F_C: float
) -> Any:
    return picked(
        LLAB(*xyz, *white, Y_b, F_S, F_L, F_C, L, D), "lightness chroma saturation hue_angle a_l b_l"
    )


def xyz_to_hunt(
    xyz: Any, white: Any, background: Any, L_A: float, N_c: float, N_b: float, CCT: float, discount: bool
) -> Any:
    seen = Hunt(*xyz, *background, *white, L_A, N_c, N_b, cct_w=CCT, discount_illuminant=discount)
    return picked(seen, "lightness chroma hue_angle brightness colorfulness saturation")


def xyz_to_nayatani(xyz: Any, white: Any, Y_o: float, E_o: float, E_or: float, n: float) -> Any:
    return picked(
        Nayatani95(*xyz, *white, Y_o, E_o, E_or, n), "brightness hue_angle saturation chroma colorfulness"
    )


def xyz_to_atd(xyz: Any, white: Any, Y_0: float, k_1: float, k_2: float, sigma: float) -> Any:
    return picked(ATD95(*xyz, *white, Y_0, k_1, k_2, sigma), "brightness saturation hue")


OPERATIONS: dict[str, Any] = {
    "xyz_to_rlab": {"run": xyz_to_rlab, "outputs": list("LabChs")},
    "xyz_to_llab": {"run": xyz_to_llab, "outputs": ["L", "Ch", *"shAB"]},
    "xyz_to_hunt": {"run": xyz_to_hunt, "outputs": list("JChQMs")},
    "xyz_to_nayatani": {"run": xyz_to_nayatani, "outputs": list("BhSCM")},
    "xyz_to_atd": {"run": xyz_to_atd, "outputs": ["Br", "C", "H"]},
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
