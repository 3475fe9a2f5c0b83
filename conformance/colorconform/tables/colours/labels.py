"""What one heading says: a space, a channel, which of two colours, a unit, a white."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from colorconform_spec.headings import headings
from colorconform_spec.model import Spec

_ILLUMINANT = re.compile(r"(?i)(?<![a-z0-9])(d50|d55|d65|d75)(?:[/_ -]?(2|10)(?![0-9])°?)?")
_RANGE = re.compile(r"(?i)[(\[]\s*0\s*(?:-|–|to|\.\.+|,|…)\s*(\d{1,5})\s*[)\]]")
_UNITS = {
    "%": "%",
    "pct": "%",
    "percent": "%",
    "°": "°",
    "deg": "°",
    "degrees": "°",
    "rad": "rad",
    "radians": "rad",
}
_SPECTRAL = re.compile(r"(?i)(?:spectral|spectrum|spec|reflectance|refl|r|wl|λ)?(?:nm)?([3-8]\d\d)(?:nm)?")
_PLAIN_DIFFERENCE = ("de", "d", "difference", "diff", "distance")


class Heading(NamedTuple):
    #: The words left for a channel, or its place in a list; and the word for its space, if there is one.
    channel: str = ""
    position: int | None = None
    space: str = ""
    #: 1 or 2, for one of two colours in a row.
    colour: int = 0
    writing: str = ""
    is_spread: bool = False
    unit: str = ""
    top: float = 0
    light: str = ""
    wavelength: int = 0
    #: The operations that it may be the result of, and weights such as the 2:1 of CMC.
    differences: tuple[str, ...] = ()
    weights: tuple[str, ...] = ()


@cache
def space_words(spec: Spec) -> dict[str, list[str]]:
    """Each word for a space, with the spaces that it may mean. The empty word is for bare channels."""
    known, words = headings(), dict[str, list[str]]()
    for name in dict.fromkeys([*known.spaces, *spec.stops]):
        own = [name.replace("_", "").lower(), *known.of(name).names, *[""] * known.of(name).bare]
        for word in own if name in spec.stops else ():
            words.setdefault(word, []).append(name)
    return words


@cache
def channel_words(spec: Spec, space: str) -> list[list[str]]:
    others = headings().of(space.removesuffix("_d50")).channels
    return [[name, *others.get(name, ())] for name in spec.stops[space].takes.names]


@cache
def _vocabulary(spec: Spec) -> dict[str, str]:
    """Each word by its role. A single letter is a channel before it is anything else."""
    known = headings()
    channels = {word.lower() for space in spec.stops for each in channel_words(spec, space) for word in each}
    roles = {
        "neutral": known.neutral, "writing": known.writings, "top": known.tops, "spread": known.spreads, "unit": _UNITS,
        "first": known.first, "second": known.second, "channel": channels, "space": space_words(spec).keys() - {""},
    }  # fmt: skip
    return {word: role for role, words in roles.items() for word in words}


@lru_cache(maxsize=4096)
def read_heading(spec: Spec, text: str) -> Heading | None:
    """None if it has a word that we do not know, as hunterlab_l has."""
    text, said = text[:100], Heading()
    if found := re.search(r"\[(\d{1,3})\]$", text):
        text, said = text[: found.start()], said._replace(position=int(found[1]))
    if found := _ILLUMINANT.search(text) or re.search(r"(?i)(?<=xyz|lab|lch)(d50|d65)()", text):
        text, said = text.replace(found[0], " "), said._replace(light=f"{found[1].upper()}/{found[2] or ''}")
    if found := _RANGE.search(text):
        text, said = text.replace(found[0], " "), said._replace(top=float(found[1]))
    if found := re.search(r"\(?(\d(?:\.\d)?(?::\d(?:\.\d)?){1,2})\)?", text):
        text, said = text.replace(found[0], " "), said._replace(weights=tuple(found[1].split(":")))
    words = re.findall(r"[^\W_]+|[%°]", re.sub("[Δ∆δ]", "d", text))
    whole = "".join(word for word in words if word.lower() not in (*_UNITS, *headings().neutral[1:]))
    if found := _SPECTRAL.fullmatch(whole):
        return said._replace(
            wavelength=int(found[1]), unit="%" * any(_UNITS.get(each.lower()) == "%" for each in words)
        )
    difference = whole.lower().replace("delta", "d")
    named = tuple(name for name, aliases in headings().differences.items() if difference in aliases)
    if named or difference in _PLAIN_DIFFERENCE:
        return said._replace(differences=named or tuple(headings().plain))
    parts = _parted(spec, words)
    return None if parts is None else _understood(spec, said, parts)


def _parted(spec: Spec, words: list[str]) -> list[str] | None:
    """Words that were run together are parted, as in rgbu8, labL and a2, and a space's may be joined."""
    vocabulary, parts = _vocabulary(spec), list[str]()

    def split(word: str, most: int) -> list[str] | None:
        if word.lower() in vocabulary:
            return [word]
        for cut in range(len(word) - 1, 0, -1) if most > 1 else ():
            if word[:cut].lower() in vocabulary and (rest := split(word[cut:], most - 1)):
                return [word[:cut], *rest]
        return None

    while words:
        size = next((n for n in (3, 2) if len(words) >= n and _is_one_name(vocabulary, words[:n])), 1)
        word, words = "".join(words[:size]), words[size:]
        if not (found := split(word, 3)):
            return None
        parts += found
    return parts


def _is_one_name(vocabulary: dict[str, str], words: list[str]) -> bool:
    """As are `linear sRGB`, `L*a*b*` and `L star`, but not `C*ab`."""
    is_subscript = len(words) == 2 and len(words[0]) == 1 and words[1] in ("ab", "uv")
    return not is_subscript and vocabulary.get("".join(words).lower()) in ("space", "channel", "top")


def _understood(spec: Spec, said: Heading, parts: list[str]) -> Heading | None:
    spaces, channels = [], []
    for part in parts:
        match _vocabulary(spec)[word := part.lower()]:
            case "space":
                spaces.append(word)
            case "channel":
                channels.append(part)
            case "first" | "second" as which:
                said = said._replace(colour=1 if which == "first" else 2)
            case "unit":
                said = said._replace(unit=_UNITS[word])
            case "top":
                said = said._replace(top=headings().tops[word], writing=word)
            case "spread":
                said = said._replace(is_spread=True)
            case "writing":
                said = said._replace(writing=word)
    if len(channels) > 1 and "value" in channels:
        channels.remove("value")
    if len(spaces) > 1:
        spaces = [word for word in spaces if word not in ("colour", "color", "rgb")] or spaces[:1]
    if len(channels) > 1 or len(set(spaces)) > 1 or not (channels or said.position is not None):
        return None
    return said._replace(channel="".join(channels), space="".join(spaces[:1]))
