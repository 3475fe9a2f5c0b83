"""Colour science in numpy: every operation of colorconform, written independently of its spec.

Each function takes any array-like whose last axis holds a colour, never changes it, and
returns binary64. A difference takes two, which broadcast.
"""

from ._aces import (
    aces_ap0_to_aces_ap1,
    aces_ap0_to_aces_xyz,
    aces_ap1_to_aces_ap0,
    aces_ap1_to_acescc,
    aces_ap1_to_acescct,
    aces_xyz_to_aces_ap0,
    aces_xyz_to_xyz,
    acescc_to_aces_ap1,
    acescct_to_aces_ap1,
    xyz_to_aces_xyz,
)
from ._adaptation import adapt_cieluv, adapt_von_kries
from ._appearance import hue_composition
from ._atd import xyz_to_atd
from ._chromaticity import xyy_to_xyz, xyz_to_uv, xyz_to_xyy
from ._ciecam02 import cam16_to_xyz, ciecam02_to_xyz, xyz_to_cam16, xyz_to_ciecam02
from ._ciecam97s import ciecam97s_to_xyz, xyz_to_ciecam97s
from ._ciede2000 import delta_c_2000, delta_e_2000
from ._cielab import lab_saturation, lab_to_lch, lab_to_xyz, lch_to_lab, xyz_to_lab
from ._cieluv import lchuv_to_luv, luv_saturation, luv_to_lchuv, luv_to_xyz, xyz_to_luv
from ._cmyk import cmyk_to_srgb, srgb_to_cmyk
from ._codes import code_to_float, float_to_code
from ._composites import lab_d50_to_srgb, lab_to_srgb, luv_to_srgb, srgb_to_lab, srgb_to_lab_d50, srgb_to_luv
from ._css import (
    parse_color,
    parse_hex,
    parse_hsl,
    parse_hwb,
    parse_lab,
    parse_lch,
    parse_name,
    parse_oklab,
    parse_oklch,
    parse_rgb,
)
from ._css_colours import css_to_srgb
from ._differences import (
    delta_c_76,
    delta_c_94,
    delta_e_76,
    delta_e_94,
    delta_e_cmc,
    delta_e_ok,
    delta_e_uv,
    delta_h_ab,
)
from ._din99 import delta_e_din99, delta_e_din99o, din99_to_lab, din99o_to_lab, lab_to_din99, lab_to_din99o
from ._gamut_mapping import gamut_map_srgb
from ._hct import hct_to_xyz, xyz_to_hct
from ._hdr import delta_e_itp, ictcp_to_xyz, jzazbz_to_xyz, xyz_to_ictcp, xyz_to_jzazbz
from ._hexcone import hsl_to_srgb, hsv_to_srgb, hwb_to_srgb, srgb_to_hsl, srgb_to_hsv, srgb_to_hwb
from ._hsluv import hpluv_to_srgb, hsluv_to_srgb, srgb_to_hpluv, srgb_to_hsluv
from ._hunt import xyz_to_hunt
from ._instruments import (
    reflectance_1nm_to_xyz,
    reflectance_5nm_to_xyz,
    reflectance_10nm_to_lab,
    reflectance_10nm_to_xyz,
    reflectance_20nm_to_lab,
    reflectance_20nm_to_xyz,
    reflectance_to_lab,
)
from ._ipt import ipt_to_xyz, xyz_to_ipt
from ._llab import xyz_to_llab
from ._mixing import (
    color_mix_hsl,
    color_mix_oklab,
    color_mix_oklch,
    color_mix_srgb,
    composite_over,
    interpolate_hsl,
    interpolate_oklab,
    interpolate_oklch,
    interpolate_srgb,
)
from ._munsell import munsell_value_to_y, y_to_munsell_value
from ._nayatani import xyz_to_nayatani
from ._okhsl import okhsl_to_oklab, okhsv_to_oklab, oklab_to_okhsl, oklab_to_okhsv
from ._oklab import oklab_to_oklch, oklab_to_srgb, oklab_to_xyz, oklch_to_oklab, srgb_to_oklab, xyz_to_oklab
from ._rgb import (
    adobe_rgb_to_xyz,
    display_p3_to_xyz,
    linear_to_srgb,
    srgb_to_linear,
    srgb_to_xyz,
    xyz_to_adobe_rgb,
    xyz_to_display_p3,
    xyz_to_srgb,
)
from ._rlab import rlab_to_xyz, xyz_to_rlab
from ._routes import convert
from ._spectra import cie_rgb_to_xyz, reflectance_to_xyz, spectrum_to_cie_rgb, spectrum_to_xyz, xyz_to_cie_rgb
from ._temperature import (
    cct_to_xy,
    daylight_temperature_to_xy,
    temperature_to_daylight,
    temperature_to_planck,
    xy_to_cct,
)
from ._ucs import (
    cam02_ucs_to_xyz,
    cam16_ucs_to_xyz,
    delta_e_cam02_ucs,
    delta_e_cam16_ucs,
    xyz_to_cam02_ucs,
    xyz_to_cam16_ucs,
)
from ._video_curves import (
    bt709_to_scene,
    bt1886_to_luminance,
    hlg_to_luminance,
    hlg_to_scene,
    luminance_to_bt1886,
    luminance_to_pq,
    pq_to_luminance,
    scene_to_bt709,
    scene_to_hlg,
)
from ._wcag import contrast_ratio, srgb_to_luminance
from ._wide_rgb import prophoto_to_xyz_d50, rec2020_to_xyz, xyz_d50_to_prophoto, xyz_to_rec2020
from ._ycbcr import srgb_to_luma, srgb_to_ycbcr, ycbcr_to_srgb
from ._zlab import xyz_to_zlab, zlab_to_xyz

__all__ = [
    "aces_ap0_to_aces_ap1",
    "aces_ap0_to_aces_xyz",
    "aces_ap1_to_aces_ap0",
    "aces_ap1_to_acescc",
    "aces_ap1_to_acescct",
    "aces_xyz_to_aces_ap0",
    "aces_xyz_to_xyz",
    "acescc_to_aces_ap1",
    "acescct_to_aces_ap1",
    "adapt_cieluv",
    "adapt_von_kries",
    "adobe_rgb_to_xyz",
    "bt709_to_scene",
    "bt1886_to_luminance",
    "cam02_ucs_to_xyz",
    "cam16_to_xyz",
    "cam16_ucs_to_xyz",
    "cct_to_xy",
    "cie_rgb_to_xyz",
    "ciecam02_to_xyz",
    "ciecam97s_to_xyz",
    "cmyk_to_srgb",
    "code_to_float",
    "color_mix_hsl",
    "color_mix_oklab",
    "color_mix_oklch",
    "color_mix_srgb",
    "composite_over",
    "contrast_ratio",
    "convert",
    "css_to_srgb",
    "daylight_temperature_to_xy",
    "delta_c_76",
    "delta_c_94",
    "delta_c_2000",
    "delta_e_76",
    "delta_e_94",
    "delta_e_2000",
    "delta_e_cam02_ucs",
    "delta_e_cam16_ucs",
    "delta_e_cmc",
    "delta_e_din99",
    "delta_e_din99o",
    "delta_e_itp",
    "delta_e_ok",
    "delta_e_uv",
    "delta_h_ab",
    "din99_to_lab",
    "din99o_to_lab",
    "display_p3_to_xyz",
    "float_to_code",
    "gamut_map_srgb",
    "hct_to_xyz",
    "hlg_to_luminance",
    "hlg_to_scene",
    "hpluv_to_srgb",
    "hsl_to_srgb",
    "hsluv_to_srgb",
    "hsv_to_srgb",
    "hue_composition",
    "hwb_to_srgb",
    "ictcp_to_xyz",
    "interpolate_hsl",
    "interpolate_oklab",
    "interpolate_oklch",
    "interpolate_srgb",
    "ipt_to_xyz",
    "jzazbz_to_xyz",
    "lab_d50_to_srgb",
    "lab_saturation",
    "lab_to_din99",
    "lab_to_din99o",
    "lab_to_lch",
    "lab_to_srgb",
    "lab_to_xyz",
    "lch_to_lab",
    "lchuv_to_luv",
    "linear_to_srgb",
    "luminance_to_bt1886",
    "luminance_to_pq",
    "luv_saturation",
    "luv_to_lchuv",
    "luv_to_srgb",
    "luv_to_xyz",
    "munsell_value_to_y",
    "okhsl_to_oklab",
    "okhsv_to_oklab",
    "oklab_to_okhsl",
    "oklab_to_okhsv",
    "oklab_to_oklch",
    "oklab_to_srgb",
    "oklab_to_xyz",
    "oklch_to_oklab",
    "parse_color",
    "parse_hex",
    "parse_hsl",
    "parse_hwb",
    "parse_lab",
    "parse_lch",
    "parse_name",
    "parse_oklab",
    "parse_oklch",
    "parse_rgb",
    "pq_to_luminance",
    "prophoto_to_xyz_d50",
    "rec2020_to_xyz",
    "reflectance_1nm_to_xyz",
    "reflectance_5nm_to_xyz",
    "reflectance_10nm_to_lab",
    "reflectance_10nm_to_xyz",
    "reflectance_20nm_to_lab",
    "reflectance_20nm_to_xyz",
    "reflectance_to_lab",
    "reflectance_to_xyz",
    "rlab_to_xyz",
    "scene_to_bt709",
    "scene_to_hlg",
    "spectrum_to_cie_rgb",
    "spectrum_to_xyz",
    "srgb_to_cmyk",
    "srgb_to_hpluv",
    "srgb_to_hsl",
    "srgb_to_hsluv",
    "srgb_to_hsv",
    "srgb_to_hwb",
    "srgb_to_lab",
    "srgb_to_lab_d50",
    "srgb_to_linear",
    "srgb_to_luma",
    "srgb_to_luminance",
    "srgb_to_luv",
    "srgb_to_oklab",
    "srgb_to_xyz",
    "srgb_to_ycbcr",
    "temperature_to_daylight",
    "temperature_to_planck",
    "xy_to_cct",
    "xyy_to_xyz",
    "xyz_d50_to_prophoto",
    "xyz_to_aces_xyz",
    "xyz_to_adobe_rgb",
    "xyz_to_atd",
    "xyz_to_cam02_ucs",
    "xyz_to_cam16",
    "xyz_to_cam16_ucs",
    "xyz_to_cie_rgb",
    "xyz_to_ciecam02",
    "xyz_to_ciecam97s",
    "xyz_to_display_p3",
    "xyz_to_hct",
    "xyz_to_hunt",
    "xyz_to_ictcp",
    "xyz_to_ipt",
    "xyz_to_jzazbz",
    "xyz_to_lab",
    "xyz_to_llab",
    "xyz_to_luv",
    "xyz_to_nayatani",
    "xyz_to_oklab",
    "xyz_to_rec2020",
    "xyz_to_rlab",
    "xyz_to_srgb",
    "xyz_to_uv",
    "xyz_to_xyy",
    "xyz_to_zlab",
    "y_to_munsell_value",
    "ycbcr_to_srgb",
    "zlab_to_xyz",
]
