"""Read the tags of an ICC profile that say what its colours are."""

import struct
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec import ColorconformError

from ..files import read_bytes

MAX_BYTES, MAX_TAGS = 64_000_000, 1000
#: The step of ICC's s15Fixed16 numbers.
STEP = 2.0**-16
_PARAMETERS = (1, 3, 4, 5, 7)


class Curve(NamedTuple):
    about: str
    #: Where it is stated, what it gives there, and the step by which its own numbers could move that.
    inputs: Floats
    outputs: Floats
    steps: Floats


class Profile:
    def __init__(self, path: Path) -> None:
        self.path, data = path, read_bytes(path, MAX_BYTES)
        if len(data) < 132 or data[36:40] != b"acsp":
            raise ColorconformError(f"{path}: not an ICC profile")
        size, count = (int.from_bytes(data[at : at + 4]) for at in (0, 128))
        if len(data) < max(size, 132 + 12 * count) or count > MAX_TAGS:
            raise ColorconformError(
                f"{path}: it is cut short or damaged: {len(data):,} bytes, for {size:,} and {count} tags"
            )
        self.version, self.is_display = data[8], data[12:16] == b"mntr"
        self.space, self.connection = (data[at : at + 4].decode("latin-1").strip() for at in (16, 20))
        self.tags: dict[str, bytes] = {}
        for name, start, length in struct.iter_unpack(">4sII", data[132 : 132 + 12 * count]):
            if start + length > len(data):
                raise self._damaged(name.decode("latin-1"))
            self.tags[name.decode("latin-1")] = data[start : start + min(length, 1_000_000)]

    def _damaged(self, tag: str) -> ColorconformError:
        return ColorconformError(f"{self.path}: its {tag!r} tag is cut short or damaged")

    @property
    def is_matrix(self) -> bool:
        """Where a profile has tables as well, it is those that are used."""
        needed = {f"{channel}{kind}" for channel in "rgb" for kind in ("XYZ", "TRC")}
        return self.tags.keys() >= needed and not self.tags.keys() & {"A2B0", "A2B1", "D2B0"}

    @property
    def description(self) -> str:
        data = self.tags.get("desc", b"")
        if data[:4] == b"mluc":
            length, start = int.from_bytes(data[20:24]), int.from_bytes(data[24:28])
            return data[start : start + length].decode("utf-16-be", "replace").strip("\0")[:100]
        return data[12:].partition(b"\0")[0].decode("latin-1")[:100]

    def numbers(self, tag: str, count: int, kind: str = ">i4", start: int = 8) -> Floats:
        if len(self.tags[tag]) < start + count * np.dtype(kind).itemsize:
            raise self._damaged(tag)
        return np.asarray(
            np.frombuffer(self.tags[tag], kind, count, start) * (STEP if kind == ">i4" else 1.0)
        )

    @property
    def colorants(self) -> Floats:
        """The matrix from linear RGB to XYZ."""
        return np.transpose([self.numbers(f"{channel}XYZ", 3) for channel in "rgb"])

    def curve(self, tag: str) -> Curve:
        data = self.tags[tag]
        count, kind = int.from_bytes(data[8:12]), int.from_bytes(data[8:10])
        if data[:4] == b"curv" and count > 1:
            table = self.numbers(tag, count, ">u2", 12) / 65535
            some = np.unique(np.linspace(0, count - 1, min(count, 256)).round().astype(int))
            return Curve(
                f"a table of {count} points", some / (count - 1), table[some], np.full(len(some), 1 / 65535)
            )
        if data[:4] == b"curv":
            gamma = self.numbers(tag, 1, ">u2", 12) / 256 if count else np.ones(1)
            return _sampled(f"a gamma of {gamma[0]:.4g}", _parametric(0), gamma, count / 256)
        if data[:4] != b"para" or kind >= len(_PARAMETERS):
            raise self._damaged(tag)
        given = self.numbers(tag, _PARAMETERS[kind], start=12)
        return _sampled(
            f"parametric, with {' '.join(f'{x:.5g}' for x in given)}", _parametric(kind), given, STEP
        )


def _parametric(kind: int) -> Callable[[Floats, Floats], Floats]:
    def curve(x: Floats, given: Floats) -> Floats:
        g, a, b, c, d, e, f = [*given, *[1, 1, 0, 0, 0, 0, 0][len(given) :]][:7]
        power = np.maximum(a * x + b, 0) ** g
        return np.asarray(power + c if kind < 3 else np.where(x >= d, power + e, c * x + f))

    return curve


@np.errstate(all="ignore")
def _sampled(about: str, curve: Callable[[Floats, Floats], Floats], given: Floats, step: float) -> Curve:
    inputs = np.arange(256) / 255
    moves = [np.abs(curve(inputs, given + step * unit) - curve(inputs, given)) for unit in np.eye(len(given))]
    return Curve(about, inputs, curve(inputs, given), np.sum(moves, axis=0))
