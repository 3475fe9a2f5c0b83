"""colour-science. Operations that an older release lacks are left out."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import colour
import numpy as np

NAME, VERSION, VECTORISED = "colour-science", colour.__version__, True

RELEASE = tuple(int(part) for part in VERSION.split(".")[:3] if part.isdecimal())
TURNS = np.array([360, 1, 1])
CONES = {
    "xyz-scaling": "XYZ Scaling",
    "hpe": "Von Kries",
    "bradford": "Bradford",
    "cat02": "CAT02",
    "cat16": "CAT16",
}
OBSERVERS = {"2": "CIE 1931 2 Degree Standard Observer", "10": "CIE 1964 10 Degree Standard Observer"}
D50_XY = (0.3457, 0.3585)


def find(*names: str) -> Any:
    """The first of these functions that this release has."""
    homes = (colour, colour.models, colour.appearance, colour.difference, colour.colorimetry)
    return next((getattr(home, name) for name in names for home in homes if hasattr(home, name)), None)


def under_white(name: str) -> Callable[..., Any]:
    return lambda values, white: find(name)(values, colour.XYZ_to_xyY(white))


def adapt(values: Any, white_from: Any, white_to: Any, matrix: str) -> Any:
    return colour.adaptation.chromatic_adaptation_VonKries(values, white_from, white_to, CONES[matrix])


def rgb_space(name: str, op: str, scale: float = 1, curve: bool = True) -> dict[str, Any]:
    """The space's own curve and matrix, as RGB_to_XYZ applies them."""
    space = colour.RGB_COLOURSPACES.get(name)
    if space is None or RELEASE < (0, 4, 3):
        return {}
    return {
        f"{op}_to_xyz": lambda rgb: colour.RGB_to_XYZ(rgb, space, apply_cctf_decoding=curve) * scale,
        f"xyz_to_{op}": lambda xyz: colour.XYZ_to_RGB(xyz / scale, space, apply_cctf_encoding=curve),
    }


def appearance(model: str) -> dict[str, Any]:
    forward, inverse = find(f"XYZ_to_{model}"), find(f"{model}_to_XYZ")
    surrounds = find(f"VIEWING_CONDITIONS_{model}", f"{model}_VIEWING_CONDITIONS")
    specification = find(f"CAM_Specification_{model}", f"{model}_Specification")

    def there(xyz: Any, white: Any, L_A: float, Y_b: float, surround: str, discount: bool) -> Any:
        found = forward(xyz, white, L_A, Y_b, surrounds[surround.title()], discount)
        return tuple(getattr(found, name) for name in "JChQMsH")

    def back(jch: Any, white: Any, L_A: float, Y_b: float, surround: str, discount: bool) -> Any:
        given = specification(J=jch[..., 0], C=jch[..., 1], h=jch[..., 2])
        return inverse(given, white, L_A, Y_b, surrounds[surround.title()], discount)

    return (
        {f"xyz_to_{model.lower()}": there, f"{model.lower()}_to_xyz": back}
        if forward and specification
        else {}
    )


def summed(spectra: Any, observer: str, illuminant: str, k: Any = None) -> Any:
    shape = colour.SpectralShape(380, 780, 5)
    light = (
        colour.sd_ones(shape) if illuminant == "E" else colour.SDS_ILLUMINANTS[illuminant].copy().align(shape)
    )
    cmfs = colour.MSDS_CMFS[OBSERVERS[observer]].copy().align(shape)
    return colour.colorimetry.sd_to_XYZ_integration(spectra, cmfs, light, k=k, shape=shape)


def older_models() -> dict[str, Any]:
    def picked(found: Any, names: str) -> tuple[Any, ...]:
        return tuple(getattr(found, name) for name in names.split())

    def rlab(xyz: Any, white: Any, Y_n: float, surround: str, D: float) -> Any:
        sigma = colour.VIEWING_CONDITIONS_RLAB[surround]
        return picked(colour.XYZ_to_RLAB(xyz, white, Y_n, sigma, D), "J a b C h s")

    def llab(xyz: Any, white: Any, L: float, Y_b: float, **factors: float) -> Any:
        surround = colour.appearance.InductionFactors_LLAB(**factors)
        return picked(colour.XYZ_to_LLAB(xyz, white, Y_b, L, surround), "J C M s h a b")

    def hunt(
        xyz: Any, white: Any, background: Any, L_A: float, CCT: float, discount: bool, **N: float
    ) -> Any:
        surround = colour.appearance.InductionFactors_Hunt(**N)
        found = colour.XYZ_to_Hunt(
            xyz, white, background, L_A, surround, CCT_w=CCT, discount_illuminant=discount
        )
        return picked(found, "J C h Q M s")

    def nayatani(xyz: Any, white: Any, **viewing: float) -> Any:
        return picked(colour.XYZ_to_Nayatani95(xyz, white, **viewing), "Q L_star_P L_star_N h s C M")

    def atd(xyz: Any, white: Any, **viewing: float) -> Any:
        return picked(colour.XYZ_to_ATD95(xyz, white, **viewing), "A_1 T_1 D_1 A_2 T_2 D_2 Q C h")

    return {
        "xyz_to_rlab": {"run": rlab, "outputs": list("LabChs")},
        "xyz_to_llab": {"run": llab, "outputs": ["L", "Ch", *"CshAB"]},
        "xyz_to_hunt": {"run": hunt, "outputs": list("JChQMs")},
        "xyz_to_nayatani": {"run": nayatani, "outputs": ["B", "L_P", "L_N", *"hSCM"]},
        "xyz_to_atd": atd,
        "xyz_to_ipt": colour.XYZ_to_IPT,
        "ipt_to_xyz": colour.IPT_to_XYZ,
        "munsell_value_to_y": colour.colorimetry.luminance_ASTMD1535,
        "y_to_munsell_value": colour.notation.munsell_value_ASTMD1535,
        "srgb_to_cmyk": lambda rgb: colour.CMY_to_CMYK(colour.RGB_to_CMY(rgb)),
        "cmyk_to_srgb": lambda cmyk: colour.CMY_to_RGB(colour.CMYK_to_CMY(cmyk)),
        "lab_to_din99": lambda lab, k_E, k_CH: colour.Lab_to_DIN99(lab, k_E, k_CH),
        "din99_to_lab": lambda din, k_E, k_CH: colour.DIN99_to_Lab(din, k_E, k_CH),
        "lab_to_din99o": lambda lab, k_E, k_CH: colour.Lab_to_DIN99(lab, k_E, k_CH, "DIN99b"),
        "din99o_to_lab": lambda din, k_E, k_CH: colour.DIN99_to_Lab(din, k_E, k_CH, "DIN99b"),
        "delta_e_din99": lambda p, q: colour.difference.delta_E_DIN99(p, q),
    }


def uniform(model: str) -> dict[str, Any]:
    full = "CIECAM02" if model == "CAM02" else model
    surrounds, specification = find(f"VIEWING_CONDITIONS_{full}"), find(f"CAM_Specification_{full}")

    def there(xyz: Any, white: Any, L_A: float, Y_b: float, surround: str, discount: bool, space: str) -> Any:
        seen = find(f"XYZ_to_{full}")(xyz, white, L_A, Y_b, surrounds[surround], discount)
        return find(f"JMh_{full}_to_{model}{space.upper()}")(np.stack([seen.J, seen.M, seen.h], axis=-1))

    def back(jab: Any, white: Any, L_A: float, Y_b: float, surround: str, discount: bool, space: str) -> Any:
        J, M, h = np.moveaxis(find(f"{model}{space.upper()}_to_JMh_{full}")(jab), -1, 0)
        return find(f"{full}_to_XYZ")(
            specification(J=J, M=M, h=h), white, L_A, Y_b, surrounds[surround], discount
        )

    name = f"{model.lower()}_ucs"
    return {
        f"xyz_to_{name}": there,
        f"{name}_to_xyz": back,
        f"delta_e_{name}": lambda p, q, space: find(f"delta_E_{model}{space.upper()}")(p, q),
    }


def instruments() -> dict[str, Any]:
    def weighted(step: int) -> dict[str, Any]:
        def run(values: Any, observer: str, illuminant: str, range: str) -> Any:
            first, last = map(int, range.split("-"))
            measured = {360 + step * i: x for i, x in enumerate(values) if first <= 360 + step * i <= last}
            tables = colour.MSDS_CMFS[OBSERVERS[observer]], colour.SDS_ILLUMINANTS[illuminant]
            return colour.sd_to_XYZ(colour.SpectralDistribution(measured), *tables, method="ASTM E308") / 100

        return {"run": run, "vectorised": False, "dense": 0}

    return {f"reflectance_{step}nm_to_xyz": weighted(step) for step in (1, 5, 10, 20)}


def temperatures() -> dict[str, Any]:
    shape, kelvin = colour.SpectralShape(380, 780, 5), colour.temperature

    def planck(T: Any) -> Any:
        radiance = colour.sd_blackbody(T[0], shape).values
        return 100 * radiance / radiance[36]

    def daylight(T: Any) -> Any:
        return colour.sd_CIE_illuminant_D_series(kelvin.CCT_to_xy_CIE_D(T[0]))[shape.wavelengths]

    return {
        "temperature_to_planck": {"run": planck, "vectorised": False, "dense": 1000},
        "temperature_to_daylight": {"run": daylight, "vectorised": False, "dense": 1000},
        "daylight_temperature_to_xy": lambda T: kelvin.CCT_to_xy_CIE_D(T[..., 0]),
        "xy_to_cct": {"run": lambda xy: kelvin.uv_to_CCT_Ohno2013(colour.xy_to_UCS_uv(xy)), "dense": 1000},
        "cct_to_xy": {"run": lambda cct: colour.UCS_uv_to_xy(kelvin.CCT_to_uv_Ohno2013(cct)), "dense": 1000},
    }


def video() -> dict[str, Any]:
    models = colour.models

    def codes(matrix: str, range: str, bits: Any) -> tuple[Any, bool, int]:
        return colour.WEIGHTS_YCBCR[f"ITU-R BT.{matrix[2:]}"], range == "limited", int(bits)

    def to_ycbcr(rgb: Any, **params: Any) -> Any:
        K, legal, bits = codes(**params)
        return colour.RGB_to_YCbCr(rgb, K, out_bits=bits, out_legal=legal, out_int=True)

    def from_ycbcr(values: Any, **params: Any) -> Any:
        K, legal, bits = codes(**params)
        return colour.YCbCr_to_RGB(values, K, in_bits=bits, in_legal=legal, in_int=True)

    def between(source: str, target: str) -> Callable[[Any], Any]:
        return lambda rgb: colour.RGB_to_RGB(rgb, source, target, None)

    return {
        "srgb_to_ycbcr": to_ycbcr,
        "ycbcr_to_srgb": from_ycbcr,
        "scene_to_bt709": models.oetf_BT709,
        "bt709_to_scene": models.oetf_inverse_BT709,
        "bt1886_to_luminance": models.eotf_BT1886,
        "luminance_to_bt1886": models.eotf_inverse_BT1886,
        "luminance_to_pq": models.eotf_inverse_ST2084,
        "pq_to_luminance": models.eotf_ST2084,
        "scene_to_hlg": models.oetf_BT2100_HLG,
        "hlg_to_scene": models.oetf_inverse_BT2100_HLG,
        "hlg_to_luminance": lambda V, L_W: models.eotf_BT2100_HLG(V * np.ones(3), L_W=L_W)[..., 0],
        "xyz_to_ictcp": lambda xyz: colour.XYZ_to_ICtCp(xyz),
        "ictcp_to_xyz": lambda ictcp: colour.ICtCp_to_XYZ(ictcp),
        "delta_e_itp": colour.difference.delta_E_ITP,
        "xyz_to_jzazbz": colour.XYZ_to_Jzazbz,
        "jzazbz_to_xyz": colour.Jzazbz_to_XYZ,
        "aces_ap0_to_aces_ap1": between("ACES2065-1", "ACEScg"),
        "aces_ap1_to_aces_ap0": between("ACEScg", "ACES2065-1"),
        "aces_ap1_to_acescc": models.log_encoding_ACEScc,
        "acescc_to_aces_ap1": models.log_decoding_ACEScc,
        "aces_ap1_to_acescct": models.log_encoding_ACEScct,
        "acescct_to_aces_ap1": models.log_decoding_ACEScct,
        "parse_hex": {
            "run": lambda text: [*colour.notation.HEX_to_RGB(text), 1],
            "choices": {"syntax": ["six", "upper-case"]},
        },
        **rgb_space("ITU-R BT.2020", "rec2020"),
    }


def cameras() -> dict[str, Any]:
    def matrix(xy: Any) -> Any:
        return colour.normalised_primary_matrix(np.reshape(xy[:6], (3, 2)), xy[6:])

    def space(xy: Any) -> Any:
        return colour.RGB_Colourspace("custom", np.reshape(xy[:6], (3, 2)), xy[6:])

    def gamut(name: str, theirs: str) -> dict[str, Any]:
        return {
            f"xyz_to_{name}": lambda xyz: colour.XYZ_to_RGB(xyz, theirs),
            f"{name}_to_xyz": lambda rgb: colour.RGB_to_XYZ(rgb, theirs),
        }

    def curve(name: str, theirs: str) -> dict[str, Any]:
        return {
            f"scene_to_{name}": lambda light: colour.log_encoding(light, theirs),
            f"{name}_to_scene": lambda signal: colour.log_decoding(signal, theirs),
        }

    return {
        **curve("logc4", "ARRI LogC4"),
        **curve("slog3", "S-Log3"),
        **curve("vlog", "V-Log"),
        **curve("log3g10", "Log3G10"),
        **gamut("arri_wide_gamut_3", "ARRI Wide Gamut 3"),
        **gamut("arri_wide_gamut_4", "ARRI Wide Gamut 4"),
        **gamut("s_gamut3", "S-Gamut3"),
        **gamut("s_gamut3_cine", "S-Gamut3.Cine"),
        **gamut("v_gamut", "V-Gamut"),
        **gamut("red_wide_gamut", "REDWideGamutRGB"),
        "scene_to_logc3": lambda light, EI: colour.log_encoding(light, "ARRI LogC3", EI=EI),
        "logc3_to_scene": lambda signal, EI: colour.log_decoding(signal, "ARRI LogC3", EI=EI),
        "linear_to_gamma": lambda light, gamma: colour.gamma_function(light, 1 / gamma),
        "gamma_to_linear": lambda signal, gamma: colour.gamma_function(signal, gamma),
        "srgb_to_ycocg": colour.RGB_to_YCoCg,
        "ycocg_to_srgb": colour.YCoCg_to_RGB,
        "primaries_to_matrix": {"run": matrix, "vectorised": False, "dense": 2000},
        "custom_rgb_to_xyz": lambda rgb, primaries: colour.RGB_to_XYZ(rgb, space(primaries)),
        "xyz_to_custom_rgb": lambda xyz, primaries: colour.XYZ_to_RGB(xyz, space(primaries)),
    }


OPERATIONS: dict[str, Any] = {
    "xyz_to_xyy": lambda xyz: colour.XYZ_to_xyY(xyz),
    "xyy_to_xyz": colour.xyY_to_XYZ,
    "xyz_to_uv": find("xy_to_Luv_uv") and (lambda xyz: colour.xy_to_Luv_uv(colour.XYZ_to_xy(xyz))),
    "xyz_to_lab": under_white("XYZ_to_Lab"),
    "lab_to_xyz": under_white("Lab_to_XYZ"),
    "xyz_to_luv": under_white("XYZ_to_Luv"),
    "luv_to_xyz": under_white("Luv_to_XYZ"),
    "lab_to_lch": find("Lab_to_LCHab"),
    "lch_to_lab": find("LCHab_to_Lab"),
    "luv_to_lchuv": find("Luv_to_LCHuv"),
    "lchuv_to_luv": find("LCHuv_to_Luv"),
    "adapt_von_kries": {
        "run": adapt,
        "choices": {
            "matrix": [key for key, name in CONES.items() if name in colour.CHROMATIC_ADAPTATION_TRANSFORMS]
        },
    },
    "delta_e_76": colour.difference.delta_E_CIE1976,
    "delta_e_94": lambda p, q: colour.difference.delta_E_CIE1994(p, q, textiles=False),
    "delta_e_2000": lambda p, q: colour.difference.delta_E_CIE2000(p, q),
    "delta_e_cmc": lambda p, q, l, c: colour.difference.delta_E_CMC(p, q, l=l, c=c),
    "srgb_to_linear": find("eotf_sRGB", "oetf_reverse_sRGB"),
    "linear_to_srgb": find("eotf_inverse_sRGB", "oetf_sRGB"),
    "srgb_to_xyz": colour.sRGB_to_XYZ,
    "xyz_to_srgb": colour.XYZ_to_sRGB,
    "srgb_to_lab": lambda rgb: colour.XYZ_to_Lab(colour.sRGB_to_XYZ(rgb), (0.3127, 0.3290)),
    "lab_to_srgb": lambda lab: colour.XYZ_to_sRGB(colour.Lab_to_XYZ(lab, (0.3127, 0.3290))),
    "srgb_to_luv": lambda rgb: colour.XYZ_to_Luv(colour.sRGB_to_XYZ(rgb), (0.3127, 0.3290)),
    "luv_to_srgb": lambda luv: colour.XYZ_to_sRGB(colour.Luv_to_XYZ(luv, (0.3127, 0.3290))),
    "srgb_to_lab_d50": lambda rgb: colour.XYZ_to_Lab(colour.sRGB_to_XYZ(rgb, D50_XY, "Bradford"), D50_XY),
    "lab_d50_to_srgb": lambda lab: colour.XYZ_to_sRGB(colour.Lab_to_XYZ(lab, D50_XY), D50_XY, "Bradford"),
    "srgb_to_hsl": lambda rgb: colour.RGB_to_HSL(rgb) * TURNS,
    "hsl_to_srgb": lambda hsl: colour.HSL_to_RGB(hsl / TURNS),
    "srgb_to_hsv": lambda rgb: colour.RGB_to_HSV(rgb) * TURNS,
    "hsv_to_srgb": lambda hsv: colour.HSV_to_RGB(hsv / TURNS),
    "oklab_to_oklch": find("Oklab_to_Oklch"),
    "oklch_to_oklab": find("Oklch_to_Oklab"),
    **rgb_space("Adobe RGB (1998)", "adobe_rgb"),
    **rgb_space("Display P3", "display_p3"),
    **rgb_space("CIE RGB", "cie_rgb", 1 / 0.17697, curve=False),
    **appearance("CIECAM02"),
    **appearance("CAM16"),
}
if find("XYZ_to_Oklab"):
    OPERATIONS.update(
        xyz_to_oklab=colour.XYZ_to_Oklab,
        oklab_to_xyz=colour.Oklab_to_XYZ,
        srgb_to_oklab=lambda rgb: colour.XYZ_to_Oklab(colour.sRGB_to_XYZ(rgb)),
        oklab_to_srgb=lambda lab: colour.XYZ_to_sRGB(colour.Oklab_to_XYZ(lab)),
        spectrum_to_xyz=lambda spectra, observer: (
            summed(spectra, observer, "E", k=1) * (100 if RELEASE >= (0, 4, 2) else 1)
        ),
        reflectance_to_xyz=lambda spectra, observer, illuminant: summed(spectra, observer, illuminant) / 100,
    )
if RELEASE >= (0, 4, 4):
    OPERATIONS.update(older_models() | uniform("CAM02") | uniform("CAM16") | instruments() | temperatures())
    OPERATIONS.update(video() | cameras())
OPERATIONS = {name: function for name, function in OPERATIONS.items() if function}
