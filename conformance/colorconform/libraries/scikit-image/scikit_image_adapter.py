"""scikit-image. Its whites go by name, so the checks use its default, D65."""

from __future__ import annotations

from typing import Any

import numpy as np
import skimage
from skimage import color

NAME, VERSION, VECTORISED = "scikit-image", skimage.__version__, True

D65 = {"fixed": {"white": [0.95047, 1, 1.08883]}}
TURNS, RADIANS = np.array([360, 1, 1]), np.array([1, 1, 180 / np.pi])

OPERATIONS: dict[str, Any] = {
    "xyz_to_lab": {"run": color.xyz2lab, **D65},
    "lab_to_xyz": {"run": color.lab2xyz, **D65},
    "xyz_to_luv": {"run": color.xyz2luv, **D65},
    "luv_to_xyz": {"run": color.luv2xyz, **D65},
    "lab_to_lch": lambda lab: color.lab2lch(lab) * RADIANS,
    "lch_to_lab": lambda lch: color.lch2lab(lch / RADIANS),
    "delta_e_76": color.deltaE_cie76,
    "delta_e_94": lambda p, q, k_L, k_C, k_H, K_1, K_2: color.deltaE_ciede94(
        p, q, kL=k_L, kC=k_C, kH=k_H, k1=K_1, k2=K_2
    ),
    "delta_e_2000": lambda p, q, k_L, k_C, k_H: color.deltaE_ciede2000(p, q, kL=k_L, kC=k_C, kH=k_H),
    "delta_e_cmc": lambda p, q, l, c: color.deltaE_cmc(p, q, kL=l, kC=c),
    "srgb_to_yiq": color.rgb2yiq,
    "yiq_to_srgb": color.yiq2rgb,
    "srgb_to_yuv": color.rgb2yuv,
    "yuv_to_srgb": color.yuv2rgb,
    "srgb_to_xyz": color.rgb2xyz,
    "xyz_to_srgb": color.xyz2rgb,
    "srgb_to_lab": color.rgb2lab,
    "lab_to_srgb": color.lab2rgb,
    "srgb_to_luv": color.rgb2luv,
    "luv_to_srgb": color.luv2rgb,
    "srgb_to_hsv": lambda rgb: color.rgb2hsv(rgb) * TURNS,
    "hsv_to_srgb": lambda hsv: color.hsv2rgb(hsv / TURNS),
}
