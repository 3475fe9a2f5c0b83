"""Generated parsers of CSS colours: the bundled one, with features taken out, rounding put in, or a misreading."""

import re
from contextlib import suppress
from functools import cache
from random import Random
from time import perf_counter
from typing import Any

import numpy as np

from colorconform.strings.readings import corpus_of, impacts_of
from colorconform_numpy import css_to_srgb
from colorconform_reference.batch import Floats, Settings

from .claims import Claims
from .hosting import examiner_of
from .ports import SPEC
from .verdicts import TOLD_CASES, Outcome

OPERATION = "css_to_srgb"
#: What a sound parser may refuse, or take for black.
_SYNTAXES = (
    "color-mix", "from", "calc", "none", "okl", r"l(ab|ch)\(", r"hwb\(", r"color\(", "/", "grad|turn", r"[A-Z]",
    r"[( ][-+.\d]+[eE][-+\d]", r"\\|/\*", r"#\w{4}\b|#\w{8}", "%.*/", "rec2020|prophoto",
)  # fmt: skip
#: A faulty one reads the first thing as the second.
_MISREADINGS = (
    (r"(\d)grad", r"\1deg"), (r"(\d)rad", r"\1deg"), (r"(\d)turn", r"\1rad"), ("longer", "shorter"),
    ("increasing", "decreasing"), ("display-p3 ", "srgb "), ("xyz-d50", "xyz-d65"), ("srgb-linear", "srgb"),
    ("a98-rgb", "display-p3"), (r"in oklab", "in lab"), (r"in hwb", "in hsl"), (r"in lch", "in lab"),
    (r"#(\w\w)(\w{6})\b", r"#\2\1"), (r"#(\w)(\w)(\w)\b", r"#\g<1>0\g<2>0\g<3>0"), (r"(/ [\d.]+)%", r"\1"),
    (r"\bgreen\b|\bgray\b|\bnavy\b|\bteal\b", "lime"), (r"^(oklch\(\S+ [\d.]+)%", r"\1"), (r"\bmin\(", "max("),
    (r"^hwb\((\S+) (\S+) ([^\s)]+)", r"hwb(\1 \3 \2"), (r" \* ", " + "), (r"(color-mix.*) [\d.]+%\)$", r"\1)"),
)  # fmt: skip
_ROUNDINGS: dict[str, Any] = {
    "as it is": lambda x: x,
    "binary32": lambda x: x.astype(np.float32),
    "bytes": lambda x: np.rint(255 * np.clip(x, 0, 1)) / 255,
    "bytes, unclipped": lambda x: np.rint(255 * x) / 255,
    "five decimals": lambda x: x.round(5),
    "bytes, and alpha to 2 decimals": lambda x: np.append(np.rint(255 * x[:3]) / 255, x[3].round(2)),
    "clipped": lambda x: np.clip(x, 0, 1),
}


@cache
def _parsed(text: str) -> Floats:
    with suppress(ValueError):
        return np.asarray(css_to_srgb(text))
    return np.full(4, np.nan)


def trial(seed: int) -> Outcome:
    """An odd seed has a fault."""
    random, began = Random(seed), perf_counter()
    lacking = random.sample(_SYNTAXES, random.randrange(6))
    rounding, is_lenient = random.choice(list(_ROUNDINGS)), random.random() < 0.3
    misreading = random.choice(_MISREADINGS) if seed % 2 else ("$^", "")

    def answer(text: str, misreads: bool) -> Floats:
        value = _parsed(re.sub(*misreading, text) if misreads else text)
        if any(re.search(pattern, text) for pattern in lacking) or np.isnan(value).any():
            return np.array([0, 0, 0, 1.0]) if is_lenient else np.full(4, np.nan)
        return np.asarray(_ROUNDINGS[rounding](value), np.float64)

    def port(texts: Any, _: Settings) -> Floats:
        return np.array([answer(text, True) for text in texts])

    corpus, result = corpus_of(SPEC, OPERATION), examiner_of(OPERATION, port).examine(OPERATION)
    given, sound = port(corpus.texts, {}), np.array([answer(text, False) for text in corpus.texts])
    rows = np.flatnonzero(corpus.is_valid & np.isfinite(given + sound).all(axis=1))
    moved = rows[impacts_of(SPEC, SPEC.operations[OPERATION], given[rows], sound[rows]) > 1]
    truth = (
        "legitimate: a parser" if not seed % 2
        else "faulty: a parser's misreading" if len(moved) >= TOLD_CASES
        else "other: a fault that its answers do not show"
    )  # fmt: skip
    # A cause is true if the string that it shows is one that was misread.
    stated = tuple(cause.example.text for cause in result.causes if cause.example)
    wrong = tuple(text for text in stated if not re.search(misreading[0], text))
    claims = Claims(stated=stated, wrong=wrong, is_named=len(stated) > len(wrong))
    notes = (*lacking, rounding, misreading[0], *["lenient"] * is_lenient)
    return Outcome(seed, OPERATION, truth, result.verdict, notes, claims, perf_counter() - began)
