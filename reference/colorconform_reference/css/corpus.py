"""The golden cases of css_to_srgb."""

import hashlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from colorconform_spec.model import Spec

from ..bounds import BINARY32, BINARY64
from .breakages import BREAKAGES
from .features import FEATURES, Feature
from .spelling import Palette, Spelt
from .values import Resolved

#: How often each shape is written, and the most attempts at that.
_REPEATS, _ATTEMPTS = 3, 40
#: A case is left out if 8-bit colours or binary32 would move it further than this, as on a hue's jump.
_STEADY = 0.02


def string_id(text: str) -> str:
    return "c" + hashlib.sha256(f"css_to_srgb {text}".encode()).hexdigest()[:11]


def spellings(spec: Spec, feature: Feature) -> Iterator[tuple[Spelt, Resolved]]:
    """Each feature has a seed of its own, so that a new one moves no case of another."""
    palette, counts, seen = Palette(spec, feature.name), dict[int, int](), set[str]()
    for _ in range(_ATTEMPTS):
        before = len(seen)
        for shape, spelt in enumerate(feature.shapes(palette)):
            if counts.setdefault(shape, 0) < _REPEATS and spelt.text not in seen:
                seen.add(spelt.text)
                if _is_telling(spec, feature, spelt, resolved := Resolved(spec, spelt.tree)):
                    counts[shape] += 1
                    yield spelt, resolved
        if len(seen) == before:
            return


def _is_telling(spec: Spec, feature: Feature, spelt: Spelt, resolved: Resolved) -> bool:
    value = resolved.floats()
    if not feature.is_wide and np.abs(value - 0.5).max() > 0.5 + 1e-9:
        return False
    # A grey that is written with a hue loses it in bytes, which is the very thing to find out.
    in_bytes = value if "greys" in feature.name else Resolved(spec, spelt.tree, in_bytes=True).floats()
    return bool(max(np.abs(in_bytes - value).max(), resolved.tolerance(BINARY32).max()) < _STEADY)


def cases_of(spec: Spec) -> Iterator[dict[str, Any]]:
    """`expected` is null for a string that must be rejected. The one tag is the feature."""

    def case(feature: Feature, text: str) -> dict[str, Any]:
        return {"id": string_id(text), "domain": "core", "tags": [feature.name], "input": [], "text": text}

    for feature in FEATURES:
        for spelt, resolved in spellings(spec, feature):
            tolerances = {
                "tolerance": resolved.tolerance(BINARY64),
                "tolerance32": resolved.tolerance(BINARY32),
            }
            yield case(feature, spelt.text) | {"expected": list(map(float, resolved.exact())), **tolerances}
    for feature in BREAKAGES:
        for text in dict.fromkeys(spelt.text for spelt in feature.shapes(Palette(spec, feature.name))):
            yield case(feature, text) | {"expected": None}
