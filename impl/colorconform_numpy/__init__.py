"""Colour science in numpy: every operation of colorconform, written independently of its spec.

Each function takes any array-like whose last axis holds a colour, never changes it, and
returns binary64. A difference takes two, which broadcast.
"""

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
from ._composites import lab_d50_to_srgb, lab_to_srgb, luv_to_srgb, srgb_to_lab, srgb_to_lab_d50, srgb_to_luv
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
from ._hexcone import hsl_to_srgb, hsv_to_srgb, srgb_to_hsl, srgb_to_hsv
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
from ._munsell import munsell_value_to_y, y_to_munsell_value
from ._nayatani import xyz_to_nayatani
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
from ._zlab import xyz_to_zlab, zlab_to_xyz

__all__ = [
    "adapt_cieluv",
    "adapt_von_kries",
    "adobe_rgb_to_xyz",
    "cam02_ucs_to_xyz",
    "cam16_to_xyz",
    "cam16_ucs_to_xyz",
    "cct_to_xy",
    "cie_rgb_to_xyz",
    "ciecam02_to_xyz",
    "ciecam97s_to_xyz",
    "cmyk_to_srgb",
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
    "delta_e_ok",
    "delta_e_uv",
    "delta_h_ab",
    "din99_to_lab",
    "din99o_to_lab",
    "display_p3_to_xyz",
    "hsl_to_srgb",
    "hsv_to_srgb",
    "hue_composition",
    "ipt_to_xyz",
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
    "luv_saturation",
    "luv_to_lchuv",
    "luv_to_srgb",
    "luv_to_xyz",
    "munsell_value_to_y",
    "oklab_to_oklch",
    "oklab_to_srgb",
    "oklab_to_xyz",
    "oklch_to_oklab",
    "reflectance_1nm_to_xyz",
    "reflectance_5nm_to_xyz",
    "reflectance_10nm_to_lab",
    "reflectance_10nm_to_xyz",
    "reflectance_20nm_to_lab",
    "reflectance_20nm_to_xyz",
    "reflectance_to_lab",
    "reflectance_to_xyz",
    "rlab_to_xyz",
    "spectrum_to_cie_rgb",
    "spectrum_to_xyz",
    "srgb_to_cmyk",
    "srgb_to_hsl",
    "srgb_to_hsv",
    "srgb_to_lab",
    "srgb_to_lab_d50",
    "srgb_to_linear",
    "srgb_to_luv",
    "srgb_to_oklab",
    "srgb_to_xyz",
    "temperature_to_daylight",
    "temperature_to_planck",
    "xy_to_cct",
    "xyy_to_xyz",
    "xyz_to_adobe_rgb",
    "xyz_to_atd",
    "xyz_to_cam02_ucs",
    "xyz_to_cam16",
    "xyz_to_cam16_ucs",
    "xyz_to_cie_rgb",
    "xyz_to_ciecam02",
    "xyz_to_ciecam97s",
    "xyz_to_display_p3",
    "xyz_to_hunt",
    "xyz_to_ipt",
    "xyz_to_lab",
    "xyz_to_llab",
    "xyz_to_luv",
    "xyz_to_nayatani",
    "xyz_to_oklab",
    "xyz_to_rlab",
    "xyz_to_srgb",
    "xyz_to_uv",
    "xyz_to_xyy",
    "xyz_to_zlab",
    "y_to_munsell_value",
    "zlab_to_xyz",
]
