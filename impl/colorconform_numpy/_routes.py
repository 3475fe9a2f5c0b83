"""Any space to any other, up and down a tree whose root is XYZ under D65 with white at Y = 1."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import (
    _aces,
    _analogue,
    _camera_logs,
    _ciecam02,
    _cielab,
    _cieluv,
    _cmyk,
    _din99,
    _hct,
    _hdr,
    _hexcone,
    _hsluv,
    _ipt,
    _okhsl,
    _oklab,
    _ucs,
    _ycbcr,
)
from ._adaptation import CONES, von_kries
from ._blocks import Array, Kernel, option
from ._blocks import convert as by_blocks
from ._chromaticity import D50, D65, xyy_to_xyz, xyz_to_xyy
from ._maths import signed_power
from ._rgb import ADOBE, ADOBE_GAMMA, P3, REC2020, SRGB, Primaries, linear_to_srgb, srgb_to_linear
from ._video_curves import REFERENCE_WHITE, from_hlg, from_pq, hlg, pq
from ._wide_rgb import PROPHOTO, decode_prophoto, encode_prophoto

Step: TypeAlias = Callable[..., Any]


class Edge(NamedTuple):
    parent: str
    there: Step
    back: Step
    keywords: tuple[str, ...] = ()
    #: The Y of white, where the two functions want it other than 1.
    scale: float = 1


def _kernels(parent: str, there: Kernel, back: Kernel, *args: Any) -> Edge:
    return Edge(parent, lambda x: by_blocks(there, x, *args), lambda x: by_blocks(back, x, *args))


def _linear(parent: str, primaries: Primaries) -> Edge:
    return _kernels(parent, lambda xyz: primaries.from_xyz @ xyz, lambda rgb: primaries.to_xyz @ rgb)


def _power(parent: str, gamma: float) -> Edge:
    return _kernels(parent, lambda x: signed_power(x, 1 / gamma), lambda x: signed_power(x, gamma))


_VIEWING = ("white", "L_A", "Y_b", "surround", "discount")
_HLG_WHITE = float(from_hlg(np.array(0.75)))
_TO_D50 = von_kries(D65, D50, CONES["bradford"])
_EDGES = {
    "xyy": Edge("xyz", xyz_to_xyy, xyy_to_xyz),
    "lab": Edge("xyz", _cielab.xyz_to_lab, _cielab.lab_to_xyz),
    "lch": Edge("lab", _cielab.lab_to_lch, _cielab.lch_to_lab),
    "din99": Edge("lab", _din99.lab_to_din99, _din99.din99_to_lab, ("k_E", "k_CH")),
    "din99o": Edge("lab", _din99.lab_to_din99o, _din99.din99o_to_lab, ("k_E", "k_CH")),
    "luv": Edge("xyz", _cieluv.xyz_to_luv, _cieluv.luv_to_xyz),
    "lchuv": Edge("luv", _cieluv.luv_to_lchuv, _cieluv.lchuv_to_luv),
    "hsluv": _kernels("luv", _hsluv.share_of, _hsluv.from_share, _hsluv.room_at_the_hue),
    "hpluv": _kernels("luv", _hsluv.share_of, _hsluv.from_share, _hsluv.room_at_any_hue),
    "oklab": Edge("xyz", _oklab.xyz_to_oklab, _oklab.oklab_to_xyz),
    "oklch": Edge("oklab", _oklab.oklab_to_oklch, _oklab.oklch_to_oklab),
    "okhsl": Edge("oklab", _okhsl.oklab_to_okhsl, _okhsl.okhsl_to_oklab),
    "okhsv": Edge("oklab", _okhsl.oklab_to_okhsv, _okhsl.okhsv_to_oklab),
    "linear": _linear("xyz", SRGB),
    "srgb": Edge("linear", linear_to_srgb, srgb_to_linear),
    "hsl": Edge("srgb", _hexcone.srgb_to_hsl, _hexcone.hsl_to_srgb),
    "hsv": Edge("srgb", _hexcone.srgb_to_hsv, _hexcone.hsv_to_srgb),
    "hwb": Edge("srgb", _hexcone.srgb_to_hwb, _hexcone.hwb_to_srgb),
    "cmyk": Edge("srgb", _cmyk.srgb_to_cmyk, _cmyk.cmyk_to_srgb),
    "ycbcr": Edge("srgb", _ycbcr.srgb_to_ycbcr, _ycbcr.ycbcr_to_srgb, ("matrix", "range", "bits")),
    "linear_display_p3": _linear("xyz", P3),
    "display_p3": Edge("linear_display_p3", linear_to_srgb, srgb_to_linear),
    "linear_adobe_rgb": _linear("xyz", ADOBE),
    "adobe_rgb": _power("linear_adobe_rgb", ADOBE_GAMMA),
    "linear_rec2020": _linear("xyz", REC2020),
    "rec2020": _power("linear_rec2020", 2.4),
    "rec2100_pq": _kernels("linear_rec2020", pq, from_pq)._replace(scale=REFERENCE_WHITE),
    "rec2100_hlg": _kernels("linear_rec2020", hlg, from_hlg)._replace(scale=_HLG_WHITE),
    "xyz_d50": _linear("xyz", Primaries(von_kries(D50, D65, CONES["bradford"]), _TO_D50)),
    "lab_d50": Edge(
        "xyz_d50", lambda x: _cielab.xyz_to_lab(x, white=D50), lambda x: _cielab.lab_to_xyz(x, white=D50)
    ),
    "lch_d50": Edge("lab_d50", _cielab.lab_to_lch, _cielab.lch_to_lab),
    "linear_prophoto": _linear("xyz_d50", PROPHOTO),
    "prophoto": _kernels("linear_prophoto", encode_prophoto, decode_prophoto),
    "ipt": Edge("xyz", _ipt.xyz_to_ipt, _ipt.ipt_to_xyz),
    "hct": Edge("xyz", _hct.xyz_to_hct, _hct.hct_to_xyz),
    "ciecam02": Edge("xyz", _ciecam02.xyz_to_ciecam02, _ciecam02.ciecam02_to_xyz, _VIEWING, 100),
    "cam16": Edge("xyz", _ciecam02.xyz_to_cam16, _ciecam02.cam16_to_xyz, _VIEWING, 100),
    "cam02_ucs": Edge("xyz", _ucs.xyz_to_cam02_ucs, _ucs.cam02_ucs_to_xyz, (*_VIEWING, "space"), 100),
    "cam16_ucs": Edge("xyz", _ucs.xyz_to_cam16_ucs, _ucs.cam16_ucs_to_xyz, (*_VIEWING, "space"), 100),
    "ictcp": Edge("xyz", _hdr.xyz_to_ictcp, _hdr.ictcp_to_xyz, scale=REFERENCE_WHITE),
    "jzazbz": Edge("xyz", _hdr.xyz_to_jzazbz, _hdr.jzazbz_to_xyz, scale=REFERENCE_WHITE),
    "aces_xyz": Edge("xyz", _aces.xyz_to_aces_xyz, _aces.aces_xyz_to_xyz),
    "aces_ap0": Edge("aces_xyz", _aces.aces_xyz_to_aces_ap0, _aces.aces_ap0_to_aces_xyz),
    "aces_ap1": Edge("aces_ap0", _aces.aces_ap0_to_aces_ap1, _aces.aces_ap1_to_aces_ap0),
    "acescc": Edge("aces_ap1", _aces.aces_ap1_to_acescc, _aces.acescc_to_aces_ap1),
    "acescct": Edge("aces_ap1", _aces.aces_ap1_to_acescct, _aces.acescct_to_aces_ap1),
    "yuv": Edge("srgb", _analogue.srgb_to_yuv, _analogue.yuv_to_srgb),
    "yiq": Edge("srgb", _analogue.srgb_to_yiq, _analogue.yiq_to_srgb),
    "ycocg": Edge("srgb", _analogue.srgb_to_ycocg, _analogue.ycocg_to_srgb),
    **{name: _linear("xyz", primaries) for name, primaries in _camera_logs.GAMUTS.items()},
    "arri_logc3": Edge(
        "arri_wide_gamut_3", _camera_logs.scene_to_logc3, _camera_logs.logc3_to_scene, ("EI",)
    ),
    "arri_logc4": Edge("arri_wide_gamut_4", _camera_logs.scene_to_logc4, _camera_logs.logc4_to_scene),
    "sony_slog3": Edge("s_gamut3", _camera_logs.scene_to_slog3, _camera_logs.slog3_to_scene),
    "sony_slog3_cine": Edge("s_gamut3_cine", _camera_logs.scene_to_slog3, _camera_logs.slog3_to_scene),
    "panasonic_vlog": Edge("v_gamut", _camera_logs.scene_to_vlog, _camera_logs.vlog_to_scene),
    "red_log3g10": Edge("red_wide_gamut", _camera_logs.scene_to_log3g10, _camera_logs.log3g10_to_scene),
}
SPACES = ("xyz", *_EDGES)


def _below_xyz(name: str, role: str) -> list[Edge]:
    option(role, name, dict.fromkeys(SPACES))
    return [] if name == "xyz" else [*_below_xyz(_EDGES[name].parent, role), _EDGES[name]]


def convert(values: ArrayLike, source: str, target: str, **options: Any) -> Array:
    """From one space to another, as in convert(values, "srgb", "oklch").

    Each keyword goes to the models on the way that take it. Between XYZ and a model next to it, XYZ is on
    that model's own scale, as in the function of that name.
    """
    up, down = _below_xyz(source, "source"), _below_xyz(target, "target")
    while up and down and up[0] is down[0]:
        del up[0], down[0]
    if unused := options.keys() - {key for edge in up + down for key in edge.keywords}:
        raise TypeError(f"nothing between {source} and {target} takes {', '.join(sorted(unused))}")
    is_direct = len(up + down) == 1 and "xyz" in (source, target)
    result = np.asarray(values, np.float64)
    for edge, is_down in [*((each, False) for each in reversed(up)), *((each, True) for each in down)]:
        given = {key: options[key] for key in edge.keywords if key in options}
        scale = 1 if is_direct else edge.scale
        if is_down:
            reached = edge.there(result if scale == 1 else result * scale, **given)
            result = np.stack(reached, axis=-1) if isinstance(reached, tuple) else reached
        else:
            result = edge.back(result, **given) if scale == 1 else edge.back(result, **given) / scale
    return result if up or down else result.copy()
