"""Cases that close in on black, white, the greys and the faces of a gamut, down to the last place.

A guard that reaches too far shows some way from its edge, and a divisor that is guarded only on the
edge itself vanishes one ulp beside it.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.cases import Cases, joined, remembered_cases, within_domain
from colorconform_reference.sampling import Sampler, shortened

from .subject import Subject, named_cases

#: Shares of the way from one corner to another.
_APPROACH = (0.15, 0.05, 1e-2, 1e-3, 1e-5, 1e-7, 1e-10)
#: More inputs than this are a pair, which has such cases of its own, or a spectrum.
_FEW = 4


def with_corners(subject: Subject, cases: Cases) -> Cases:
    if len(subject.op.input.channels) > _FEW:
        return cases
    core, nothing = cases.take(cases.core), cases.take(np.zeros(len(cases), bool))
    key = "corners", *subject.key, core.ids, core.tags
    corners = remembered_cases(
        subject.candidate.spec, subject.op, key, lambda: joined([nothing, *_corners(subject, core)])
    )
    return joined([cases, corners])


def _corners(subject: Subject, core: Cases) -> list[Cases]:
    space, usual = subject.op.input, core.take(core.batch.usual)

    def tagged(tag: str, most: int = 6) -> list[Floats]:
        return list(usual.batch.inputs[[tag in tags for tags in usual.tags]][:most])

    low, high = (np.array([getattr(each, end) for each in space.channels]) for end in ("low", "high"))
    ends, primaries = [*tagged("black", 1), *tagged("white", 1)], tagged("primary")
    faces = [
        np.where(face, end, each)
        for each in tagged("sample", 1)
        for face in np.eye(len(low))
        for end in (low, high)
    ]
    beside = [*ends, *tagged("grey", 3), *primaries, *(faces if space.is_gamut else [])]
    sampler = Sampler(subject.candidate.spec, subject.op, subject.settings)
    made = {
        "one-ulp": np.array([row for start in beside for row in _one_ulp_from(start, low, high)]),
        "approach": shortened(sampler.from_corners(_approaches), 12),
    }
    found = []
    for tag, rows in made.items():
        batch = subject.domain.snapped(subject.batch(np.reshape(rows, (-1, len(low))) + 0.0))
        if len(batch):
            batch = batch.take(np.unique(batch.inputs, axis=0, return_index=True)[1])
            batch = batch.take(subject.domain.real(batch))
            found.append(
                named_cases(
                    subject.op, batch.take(within_domain(subject.candidate.spec, subject.op, batch)), tag
                )
            )
    return found


def _approaches(landmarks: list[tuple[str, Floats]]) -> Floats:
    """From black and from white towards each primary, and from each primary towards another."""
    ends = [colour for tag, colour in landmarks if tag in ("black", "white")]
    primaries = [colour for tag, colour in landmarks if tag == "primary"]
    paths = [*product(ends, primaries), *zip(primaries, primaries[2:] + primaries[:2], strict=True)]
    return np.array([start + share * (end - start) for start, end in paths for share in _APPROACH])


def _one_ulp_from(start: Floats, low: Floats, high: Floats) -> Iterator[Floats]:
    """Each input moved alone, and all but each. Beside zero the ulp is the range's, as a subtraction leaves."""
    alone = np.eye(len(start), dtype=bool)
    for way in (-1, 1):
        moved = np.where(start == 0, way * np.spacing(high - low) / 2, np.nextafter(start, way * np.inf))
        moved = np.where((moved >= low) & (moved <= high), moved, start)
        yield from (row for row in np.where([*alone, *~alone], moved, start) if (row != start).any())
