"""The ordinary words by which a visitor may ask for an operation or a space."""

import re

from colorconform_spec.headings import headings
from colorconform_spec.model import Spec

#: Beyond an operation's own name and titles: for a word of its name, others that people use.
_ALSO = {
    "srgb": "rgb",
    "lab": "cielab",
    "luv": "cieluv",
    "lch": "cielch hcl",
    "hsv": "hsb",
    "ycbcr": "yuv ycc ycrcb video",
    "delta": "deltae de difference distance",
    "2000": "ciede2000 de2000 de00 e2000 e00",
    "76": "cie76 de76 e76",
    "94": "cie94 de94 e94",
    "css": "parse parsing parser string",
    "parse": "css parsing parser string",
    "contrast": "wcag accessibility a11y",
    "luminance": "brightness",
    "interpolate": "mix mixing gradient lerp",
    "mix": "mixing",
    "blend": "blending multiply overlay screen",
    "cvd": "colorblind colourblind blind blindness",
    "adjust": "lighten darken saturate",
    "cct": "kelvin temperature",
    "adapt": "adaptation bradford",
    "gamut": "mapping clip",
    "tone": "tonemap tonemapping",
}


def words_in(text: str) -> list[str]:
    """As search.js takes a query apart."""
    return re.findall(
        r"[a-z0-9]+", re.sub("['′’*]", "", text.lower()).replace("δ", "delta ").replace("colour", "color")
    )


def keywords(spec: Spec, name: str) -> str:
    op, own = spec.operations.get(name), words_in(name)
    titles = f"{op.title} {spec.models[op.model].title}" if op and not op.route else ""
    return " ".join(
        dict.fromkeys([*own, *words_in(" ".join(_ALSO.get(word, "") for word in own)), *words_in(titles)])
    )


def spaces_by_word(spec: Spec) -> dict[str, str]:
    """Each spelling, with its words run together."""
    found = {word: stop for stop, also in _ALSO.items() if stop in spec.stops for word in also.split()}
    for stop in reversed(spec.stops):
        found |= dict.fromkeys(headings().spaces[stop].names if stop in headings().spaces else (), stop)
    return found | {"".join(words_in(stop)): stop for stop in spec.stops}
