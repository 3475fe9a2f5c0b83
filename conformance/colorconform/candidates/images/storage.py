"""The usual ways in which a space's values are stored in pixels, and which of them a program means."""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.golden import periods
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Space, Spec

from .files import Pixels


class Storage(NamedTuple):
    """A value is `offsets + steps*sample`. `top` is the largest code, or 0 for floats."""

    name: str
    steps: tuple[float, ...]
    offsets: tuple[float, ...]
    top: int
    #: The second and third channels are in two's complement.
    is_signed: bool = False

    def values(self, samples: Pixels) -> Floats:
        return np.asarray(self.offsets + self._unwrapped(samples.astype(np.float64)) * self.steps)

    def samples(self, values: Floats, kind: DTypeLike) -> Pixels:
        samples = (values - self.offsets) / self.steps
        if self.top:
            samples = self._unwrapped(np.rint(np.clip(np.nan_to_num(samples), 0, self.top)))
        with np.errstate(over="ignore"):
            return np.asarray(samples.astype(kind))

    def _unwrapped(self, codes: Floats) -> Floats:
        return (
            (codes + np.array([0, 1, 1]) * (self.top + 1) / 2) % (self.top + 1) if self.is_signed else codes
        )

    @property
    def ends(self) -> tuple[Floats, Floats]:
        if not self.top:
            return np.full(len(self.steps), -np.inf), np.full(len(self.steps), np.inf)
        return np.array(self.offsets), np.array(self.offsets) + self.top * np.array(self.steps)


def refuse_unless_by_pixel(op: Operation) -> None:
    def fits(space: Space) -> bool:
        return len(space.names) in (1, 3) or (len(space.names) == 4 and space.names[-1] in ("alpha", "K"))

    is_spread = len(op.input.names) == 1 and len(op.output.names) > 1
    if op.text or op.has_grammar or op.input.pair_of or is_spread or not (fits(op.input) and fits(op.output)):
        raise ColorconformError(
            f"{op.name} does not go from one pixel to another, so it has no test image or table"
        )


def as_rows(pixels: Pixels, op: Operation, space: Space) -> Pixels:
    """A curve works on each channel by itself. A single output stands in the first channel."""
    if len(op.input.names) == 1:
        return np.broadcast_to(pixels[:, : 3 if pixels.shape[1] > 2 else 1], (len(pixels), 3)).reshape(-1, 1)
    if pixels.shape[1] < len(space.names):
        raise ColorconformError(
            f"{op.name} has {len(space.names)} channels here, but the image only {pixels.shape[1]}"
        )
    return pixels[:, : len(space.names)]


def storages(space: Space, settings: Settings, kind: DTypeLike) -> list[Storage]:
    """The likeliest first."""
    top = int(np.iinfo(np.dtype(kind).name).max) if np.dtype(kind).kind == "u" else 0
    width = len(space.names)

    def spread(numbers: Any) -> tuple[float, ...]:
        return tuple(np.broadcast_to(np.asarray(numbers, np.float64), width).tolist())

    found = [
        Storage(name, spread(np.divide(span, top or 1)), spread(low), top, "signed" in name)
        for name, low, span in _ranges(space, settings, top)
    ]
    return list({each[1:]: each for each in reversed(found)}.values())[::-1] if len(found) > 1 else found


def _ranges(space: Space, settings: Settings, top: int) -> Iterator[tuple[str, Any, Any]]:
    """Each with the value of an empty sample, and what a full one adds."""
    low, high = (np.array([getattr(each, end) for each in space.channels]) for end in ("low", "high"))
    is_codes = space.names == ("Y", "Cb", "Cr")
    if not is_codes and (not top or (low.min() > -0.02 and high.max() < 30)):
        yield "as they are", 0, 1
    if space.names == ("L", "a", "b") and high[0] == 100:
        yield "as ICC v4 has Lab", [0, -128, -128], [100, 255, 255]
        yield "with a* and b* centred on half the range", [0, -127.5, -127.5], [100, 255, 255]
        if top:
            whole = 256 * top / (top + 1)
            yield "as ICC v2 has Lab", [0, -128, -128], [100 * whole / 255, whole, whole]
            yield "with a* and b* signed, as TIFF has Lab", [0, -128, -128], [100, whole, whole]
    elif is_codes:
        codes = 2 ** int(str(settings.get("bits", 8)))
        yield "as codes that fill the range", 0, codes - 1
        yield "as codes in the high bits", 0, codes * top / (top + 1) if top else codes - 1
        yield "as codes", 0, top or 1
    elif space.names == ("X", "Y", "Z"):
        yield ("as ICC has XYZ", 0, 2 * top / (top + 1)) if top else ("with white at 100", 0, 0.01)
    elif low.min() < -0.1:
        yield "with 0 at half the range", np.where(low < 0, -0.5, 0), 1
    yield "over their nominal ranges", low, high - low


@np.errstate(all="ignore")
def storages_meant(
    spec: Spec, op: Operation, settings: Settings, given: Pixels, got: Pixels
) -> tuple[Storage, Storage]:
    """Of the inputs and of the outputs: the usual pair under which the answers are nearest to right."""
    outputs, spans = (
        compile_operation(spec, op.name).outputs,
        [each.high - each.low for each in op.output.channels],
    )

    def misfit(pair: tuple[Storage, Storage]) -> float:
        due = Values(Batch.of(op.params, pair[0].values(given), settings)).table(outputs)
        gaps = distance(pair[1].values(got), due, periods(op)) / spans
        return float(np.median(np.nan_to_num(gaps, nan=1, posinf=1), axis=0).sum())

    pairs = list(product(storages(op.input, settings, given.dtype), storages(op.output, settings, got.dtype)))
    misfits = list(map(misfit, pairs))
    # A rarer way must be clearly better, or it would only be fitting the error.
    return next(pair for pair, each in zip(pairs, misfits, strict=True) if each <= 1.25 * min(misfits))
