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
#: The suite's names for the spaces, and the library's.
IDS = {
    "xyz": "xyz-d65", "xyz_d50": "xyz-d50", "lab": "lab-d65", "lch": "lch-d65", "lab_d50": "lab", "lch_d50": "lch",
    "linear": "srgb-linear", "adobe_rgb": "a98-rgb", "linear_adobe_rgb": "a98-rgb-linear",
    "display_p3": "display-p3", "linear_display_p3": "display-p3-linear", "linear_rec2020": "rec2020-linear",
    "prophoto": "prophoto-rgb", "linear_prophoto": "prophoto-rgb-linear", "rec2100_pq": "rec2100-pq",
    "rec2100_hlg": "rec2100-hlg", "aces_ap0": "aces2065-1", "aces_ap1": "acescg",
}  # fmt: skip
for same in [
    "xyy",
    "luv",
    "lchuv",
    "oklab",
    "oklch",
    "okhsl",
    "okhsv",
    "hsluv",
    "hpluv",
    "hct",
    "srgb",
    "hsl",
    "hsv",
    "hwb",
    "cmyk",
]:
    IDS[same] = same
for same in ["rec2020", "ictcp", "jzazbz", "ipt", "din99o", "acescc", "acescct"]:
    IDS[same] = same
SPACES = [name for name in IDS if IDS[name] in ColorAll.CS_MAP]


def convert(values: Any, source: str, target: str) -> Any:
    return ColorAll(IDS[source], values).convert(IDS[target])[:-1]


def layered(row: Any, **options: str) -> Any:
    return ColorAll.layer([ColorAll("srgb", row[:3], row[3]), ColorAll("srgb", row[4:7], row[7])], **options)[
        :
    ]


def filtered(rgb: Any, name: str, amount: float, **options: str) -> Any:
    return ColorAll("srgb", rgb).filter(name, amount, **options).convert("srgb")[:3]


def interpolation(space: str) -> Callable[..., Any]:
    def run(row: Any, missing: str, hue: str = "shorter") -> Any:
        colour, _, part = missing.partition("-")
        absent = 4 * (colour == "second") + ["1", "2", "3", "alpha"].index(part) if part else -1
        values = [float("nan") if place == absent else x for place, x in enumerate(row)]
        first, second = (ColorAll(space, values[at : at + 3], values[at + 3]) for at in (0, 4))
        return first.mix(second, row[8], space=space, hue=hue)[:]

    return run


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
for name in ("xyz_to_lab", "lab_to_xyz", "xyz_to_luv", "luv_to_xyz"):
    OPERATIONS[name] = {"fixed": {"white": D65}}
if int(VERSION.split(".")[0]) >= 4:
    for kind in ("hex", "name", "rgb", "hsl", "hwb"):
        OPERATIONS[f"parse_{kind}"] = lambda text: ColorAll(text).convert("srgb")[:]
    for kind in ("lab", "lch", "oklab", "oklch", "color"):
        OPERATIONS[f"parse_{kind}"] = lambda text: ColorAll(text)[:]
    for space in ("srgb", "oklab", "hsl", "oklch"):
        OPERATIONS[f"interpolate_{space}"] = interpolation(space)
    OPERATIONS.update(
        css_to_srgb=lambda text: ColorAll(text).convert("srgb").normalize(nans=False)[:],
        composite_over=lambda row: layered(row),
        blend=lambda row, mode: layered(row, blend=mode),
        composite=lambda row, operator: layered(row, operator=operator),
        filter_color=lambda row, filter: filtered(row[:3], filter, row[3], space="srgb"),
        simulate_cvd=lambda rgb, deficiency, model, severity: filtered(
            rgb, deficiency, severity, method=model
        ),
        gamut_map_srgb=lambda lch: ColorAll("oklch", lch).convert("srgb").fit()[:3],
        srgb_to_luminance=lambda rgb: ColorAll("srgb", rgb).luminance(),
        contrast_ratio=lambda p, q: ColorAll("srgb", p).contrast(ColorAll("srgb", q)),
        delta_e_itp=lambda p, q: difference("itp", "ictcp", p, q),
        delta_e_din99o=lambda p, q: difference("99o", "lab-d65", p, q),
        delta_e_2000_of_srgb=lambda p, q: difference("2000", "srgb", p, q),
    )
for module, model in (("cam02", "ciecam02"), ("cam16", "cam16")):
    with suppress(ImportError):  # older releases
        OPERATIONS.update(appearance(module, model))
