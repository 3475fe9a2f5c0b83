"""Read the nodes of a lookup table: .cube here, and CLF through OpenColorIO."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.sampling import halton
from colorconform_spec import ColorconformError

from ..candidates.extras import extra
from ..candidates.images.files import Pixels
from ..files import read_bytes

MAX_BYTES, MAX_SIZE = 100_000_000, {1: 65536, 3: 129}
_KEYWORD = re.compile(r"\s*([A-Z][A-Z_\d]+)\b(?<!NAN)(?<!INF)(.*)")


class Nodes(NamedTuple):
    inputs: Floats
    outputs: Pixels
    about: str
    #: For a table that is evenly spaced over its inputs: its dimensions, the nodes along a side, and its ends.
    grid: tuple[int, int, Floats, Floats] | None = None


def _lattice(dimensions: int, size: int) -> Floats:
    """From 0 to 1, with red changing fastest."""
    side = np.arange(size) / (size - 1)
    if dimensions == 1:
        return np.repeat(side[:, None], 3, axis=1)
    return np.stack(np.meshgrid(side, side, side, indexing="ij")[::-1], axis=-1).reshape(-1, 3)


def read_cube(path: Path) -> Nodes:
    data = read_bytes(path, MAX_BYTES)
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    keywords, lines = dict[str, list[str]](), list[tuple[int, str]]()
    for number, line in enumerate(text.splitlines(), 1):
        if found := _KEYWORD.match(line):
            keywords[found[1]] = found[2].partition("#")[0].split()
        elif line := line.partition("#")[0].strip():
            lines.append((number, line))

    def numbers(key: str, default: list[float]) -> Floats:
        try:
            if (
                len(values := np.array(keywords.get(key, default), np.float64)) == len(default)
                and np.isfinite(values).all()
            ):
                return values
        except ValueError:
            pass
        raise ColorconformError(f"{path}: {key} needs {len(default)} number(s)")

    tables = []
    for dimensions in (each for each in (1, 3) if f"LUT_{each}D_SIZE" in keywords):
        (size,), ends = (
            numbers(f"LUT_{dimensions}D_SIZE", [0]),
            numbers(f"LUT_{dimensions}D_INPUT_RANGE", [0, 1]),
        )
        low, high = numbers("DOMAIN_MIN", [ends[0]] * 3), numbers("DOMAIN_MAX", [ends[1]] * 3)
        if size % 1 or not 2 <= size <= MAX_SIZE[dimensions] or (low >= high).any():
            raise ColorconformError(
                f"{path}: LUT_{dimensions}D_SIZE must be from 2 to the limit of {MAX_SIZE[dimensions]}, over a rising domain"
            )
        tables.append((dimensions, int(size), low, high))
    if not tables:
        raise ColorconformError(f"{path}: not a .cube file: it has no LUT_1D_SIZE or LUT_3D_SIZE")
    if len(lines) != (due := sum(size**dimensions for dimensions, size, _, _ in tables)):
        raise ColorconformError(
            f"{path}: it has {len(lines):,} rows of numbers, where its size needs {due:,}"
        )
    outputs = _rows(path, lines)
    *shapers, (dimensions, size, low, high) = tables
    inputs, about = (
        low + _lattice(dimensions, size) * (high - low),
        f"a {dimensions}D table of {size} nodes a side",
    )
    for _, length, start, end in shapers:
        shaper, outputs = outputs[:length], outputs[length:]
        if (np.diff(shaper, axis=0) < 0).any():
            raise ColorconformError(
                f"{path}: its 1D shaper does not rise, so the inputs of the nodes are not known"
            )
        reached = ((inputs >= shaper[0]) & (inputs <= shaper[-1])).all(axis=1)
        places = [
            np.interp(inputs[:, at], shaper[:, at], np.linspace(start[at], end[at], length))
            for at in range(3)
        ]
        return Nodes(np.transpose(places)[reached], outputs[reached], f"{about}, behind a shaper")
    return Nodes(inputs, outputs, about, tables[0])


def _rows(path: Path, lines: list[tuple[int, str]]) -> Floats:
    try:
        if (rows := np.loadtxt([line for _, line in lines], ndmin=2)).shape[1] == 3:
            return rows
    except ValueError:
        pass
    number = re.compile(r"(?i)[-+]?(nan|inf|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)", re.ASCII)
    at, line = next(
        (
            (at, line)
            for at, line in lines
            if len(line.split()) != 3 or not all(map(number.fullmatch, line.split()))
        ),
        lines[0],
    )
    raise ColorconformError(f"{path}:{at}: {line[:40]!r} is not three numbers")


def read_clf(path: Path) -> Nodes:
    """The whole list of steps is run, on the inputs that reach the nodes of its chief table."""
    if b"<!ENTITY" in read_bytes(path, MAX_BYTES):
        raise ColorconformError(f"{path}: XML entities are not read")
    ocio = extra("PyOpenColorIO", "luts", "Reading CLF")
    ocio.SetLoggingLevel(ocio.LOGGING_LEVEL_NONE)
    ocio.ClearAllCaches()
    config = ocio.Config.CreateRaw()

    def through(steps: list[Any], rows: Floats, direction: Any = ocio.TRANSFORM_DIR_FORWARD) -> Pixels:
        pixels = np.ascontiguousarray(rows, np.float32)
        config.getProcessor(ocio.GroupTransform(steps), direction).getOptimizedCPUProcessor(
            ocio.OPTIMIZATION_LOSSLESS
        ).applyRGB(pixels)
        return pixels

    try:
        steps = list(config.getProcessor(ocio.FileTransform(str(path.absolute()))).createGroupTransform())
        tables = [
            (3, -at, step.getGridSize())
            for at, step in enumerate(steps)
            if isinstance(step, ocio.Lut3DTransform)
        ]
        tables += [
            (1, -at, step.getLength())
            for at, step in enumerate(steps)
            if isinstance(step, ocio.Lut1DTransform) and not step.getInputHalfDomain()
        ]
        if not tables:
            inputs = np.vstack([_lattice(3, 5), halton(3000, 3) ** 2]).astype(np.float16).astype(np.float64)
            return Nodes(
                inputs,
                through(steps, inputs),
                f"{len(steps)} step(s) with no table to interpolate, run on inputs from 0 to 1",
            )
        dimensions, before, size = max(tables)
        inputs, about = _lattice(dimensions, size), f"a {dimensions}D table of {size} nodes a side"
        if not before:
            return Nodes(inputs, through(steps, inputs), about, (dimensions, size, np.zeros(3), np.ones(3)))
        shaped = through(steps[:-before], inputs, ocio.TRANSFORM_DIR_INVERSE).astype(np.float64)
        shaped = shaped[(np.abs(through(steps[:-before], shaped) - inputs) < 1e-5).all(axis=1)]
        return Nodes(shaped, through(steps, shaped), f"{about}, behind a shaper")
    except (ocio.Exception, ocio.ExceptionMissingFile) as error:
        problem = re.search(r"Error is: (.*)", str(error))
        raise ColorconformError(
            f"{path}: not a readable CLF file: {(problem[1] if problem else ' '.join(str(error).split()))[:200]}"
        ) from None
