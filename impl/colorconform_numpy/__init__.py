"""Colour science in numpy: every operation of colorconform, written independently of its spec.

Each function takes any array-like whose last axis holds a colour, never changes it, and
returns binary64. A difference takes two, which broadcast.
"""

from ._adaptation import adapt_cieluv, adapt_von_kries
from ._appearance import hue_composition
from ._chromaticity import xyy_to_xyz, xyz_to_uv, xyz_to_xyy
from ._ciecam02 import cam16_to_xyz, ciecam02_to_xyz, xyz_to_cam16, xyz_to_ciecam02
from ._ciecam97s import ciecam97s_to_xyz, xyz_to_ciecam97s
from ._ciede2000 import delta_c_2000, delta_e_2000
from ._cielab import lab_saturation, lab_to_lch, lab_to_xyz, lch_to_lab, xyz_to_lab
from ._cieluv import lchuv_to_luv, luv_saturation, luv_to_lchuv, luv_to_xyz, xyz_to_luv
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
from ._hexcone import hsl_to_srgb, hsv_to_srgb, srgb_to_hsl, srgb_to_hsv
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
from ._spectra import cie_rgb_to_xyz, reflectance_to_xyz, spectrum_to_cie_rgb, spectrum_to_xyz, xyz_to_cie_rgb
from ._zlab import xyz_to_zlab, zlab_to_xyz

__all__ = [
    "adapt_cieluv",
    "adapt_von_kries",
    "adobe_rgb_to_xyz",
    "cam16_to_xyz",
    "cie_rgb_to_xyz",
    "ciecam02_to_xyz",
    "ciecam97s_to_xyz",
    "delta_c_76",
    "delta_c_94",
    "delta_c_2000",
    "delta_e_76",
    "delta_e_94",
    "delta_e_2000",
    "delta_e_cmc",
    "delta_e_ok",
    "delta_e_uv",
    "delta_h_ab",
    "display_p3_to_xyz",
    "hsl_to_srgb",
    "hsv_to_srgb",
    "hue_composition",
    "lab_d50_to_srgb",
    "lab_saturation",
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
    "oklab_to_oklch",
    "oklab_to_srgb",
    "oklab_to_xyz",
    "oklch_to_oklab",
    "reflectance_to_xyz",
    "spectrum_to_cie_rgb",
    "spectrum_to_xyz",
    "srgb_to_hsl",
    "srgb_to_hsv",
    "srgb_to_lab",
    "srgb_to_lab_d50",
    "srgb_to_linear",
    "srgb_to_luv",
    "srgb_to_oklab",
    "srgb_to_xyz",
    "xyy_to_xyz",
    "xyz_to_adobe_rgb",
    "xyz_to_cam16",
    "xyz_to_cie_rgb",
    "xyz_to_ciecam02",
    "xyz_to_ciecam97s",
    "xyz_to_display_p3",
    "xyz_to_lab",
    "xyz_to_luv",
    "xyz_to_oklab",
    "xyz_to_srgb",
    "xyz_to_uv",
    "xyz_to_xyy",
    "xyz_to_zlab",
    "zlab_to_xyz",
]
