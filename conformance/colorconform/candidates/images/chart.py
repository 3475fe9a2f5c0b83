"""The test image of an operation, and how it is known again after a program has worked on it.

It holds the golden cases, then a dense sample, then copies of pixels from all over. Whatever is done to
colours, a pixel and its copy stay equal. If they do not, something else was done to the image.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from zlib import crc32

import numpy as np

from colorconform_reference.batch import Floats, Indices
from colorconform_reference.golden import golden_cases
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from .files import TYPES, Depth, Pixels
from .storage import Storage, refuse_unless_by_pixel, storages

#: An image that was exported must be graded by every later release, so any change to its pixels needs a new format.
FORMAT = 1
SIDES = (256, 512, 1024, 2048, 4096)
_COPIES, _CHUNK = 4096, 1 << 20
#: Pixels and their copies that are unrelated have a correlation of 0, give or take 0.016.
_RELATED = 0.1


@dataclass(frozen=True)
class Chart:
    spec: Spec
    op: Operation
    depth: Depth
    side: int = SIDES[0]

    def __post_init__(self) -> None:
        refuse_unless_by_pixel(self.op)

    def _random(self, purpose: str) -> np.random.RandomState:
        return np.random.RandomState(
            crc32(f"{FORMAT} {self.op.name} {self.depth} {self.side} {purpose}".encode())
        )

    @cached_property
    def originals(self) -> Indices:
        """The pixels that the last ones are copies of."""
        return self._random("copies").randint(self.side**2 - _COPIES, size=_COPIES).astype(np.intp)

    @cached_property
    def _cases(self) -> tuple[Floats, Floats]:
        """The real golden cases that can be stored, and the ordinary ones among them."""
        cases, (low, high) = golden_cases(self.spec, self.op.name), self.storage.ends
        inputs = cases.batch.inputs.astype(np.float32).astype(
            np.float64
        )  # which is the same on every machine
        kept = cases.core & cases.batch.usual & ((inputs >= low) & (inputs <= high)).all(axis=1)
        return inputs[kept], inputs[kept & np.array(["sample" in tags for tags in cases.tags])]

    @property
    def storage(self) -> Storage:
        return storages(self.op.input, self.op.defaults, TYPES[self.depth])[0]

    @property
    def case_rows(self) -> int:
        return len(self._cases[0])

    def _dense(self, count: int, random: np.random.RandomState) -> Floats:
        if self.op.input.is_gamut:
            return random.random_sample((count, len(self.op.input.names)))
        one, other = (each[random.randint(len(each), size=count)] for each in self._cases)
        return np.asarray(one + random.random_sample((count, 1)) * (other - one))

    @cached_property
    def pixels(self) -> Pixels:
        """One to a row. The values for a curve go three to a pixel."""
        width, count, random = len(self.op.input.names), self.side**2, self._random("dense")
        rows = np.empty((count * (3 if width == 1 else 1), width), TYPES[self.depth])
        for start in range(0, len(rows), _CHUNK):
            part = rows[start : start + _CHUNK]
            part[:] = self.storage.samples(self._dense(len(part), random), rows.dtype)
        rows[: self.case_rows] = self.storage.samples(self._cases[0], rows.dtype)
        pixels = rows.reshape(count, -1)
        pixels[-_COPIES:] = pixels[self.originals]
        return pixels

    @property
    def image(self) -> Pixels:
        return self.pixels.reshape(self.side, self.side, -1)

    def pairs_in(self, image: Pixels) -> tuple[Floats, Floats]:
        """Where its pixels and their copies would be, in an image of any size."""
        found = []
        for places in (self.originals, np.arange(self.side**2 - _COPIES, self.side**2)):
            down, across = ((each + 0.5) / self.side for each in np.divmod(places, self.side))
            samples = image[(down * image.shape[0]).astype(int), (across * image.shape[1]).astype(int)]
            found.append(np.nan_to_num(samples.astype(np.float64), nan=-1, posinf=1e9, neginf=-1e9))
        return found[0], found[1]


def chart_of(spec: Spec, op: Operation, image: Pixels, name: str) -> Chart:
    """The chart that an image was made from. If more than its colours has changed, that is an error which says what."""
    charts = [Chart(spec, op, depth, side) for side in SIDES for depth in TYPES]
    likeness, turn, chart = max(
        (
            (_likeness(*chart.pairs_in(turned)), turn, chart)
            for turn, turned in _turns(image)
            for chart in charts
        ),
        key=lambda each: each[0],
    )
    height, width = image.shape[:2]
    first, second = chart.pairs_in(image)
    if likeness < _RELATED:
        why = (
            "not the test image"
            if height == width and width in SIDES
            else f"{width}×{height}, so it was resized or cropped, or is not the test image"
        )
        problem = (
            f"it is {why} of {op.name}. `colorconform export DIR --op {op.name} --format png` writes that"
        )
    elif (height, width) != (chart.side, chart.side):
        problem = f"it was resized, from {chart.side}×{chart.side} to {width}×{height}"
    elif turn:
        problem = f"it was {turn}"
    elif not np.allclose(first, second, rtol=1e-5, atol=1e-7):
        share = np.abs(first - second).max() / max(np.ptp(first), 1e-30)
        how = (
            "it was dithered, or noise was added"
            if share < 0.02
            else "it was saved lossily, blurred or dithered, or its chroma was subsampled"
        )
        problem = f"pixels that were equal now differ, by up to {min(share, 1):.2%} of the range: {how}"
    else:
        return chart
    raise ColorconformError(f"{name}: {problem}. Its colours were not judged.")


def _turns(image: Pixels) -> Iterator[tuple[str, Pixels]]:
    yield "", image
    yield "flipped from top to bottom", image[::-1]
    yield "flipped from left to right", image[:, ::-1]
    for quarters in (1, 2, 3):
        yield "rotated", np.rot90(image, quarters)
    yield "rotated and flipped", image.swapaxes(0, 1)
    yield "rotated and flipped", image[::-1, ::-1].swapaxes(0, 1)


def _likeness(first: Floats, second: Floats) -> float:
    """The correlation of the channel that shows it best, and 0 for an image of one colour."""
    signs = [np.sign(each - np.median(each, axis=0)) for each in (first, second)]
    one, other = (each - each.mean(axis=0) for each in signs)
    spread = np.sqrt((one**2).mean(axis=0) * (other**2).mean(axis=0))
    return float(((one * other).mean(axis=0) / np.maximum(spread, 0.05)).max())
