"""A command from image to image, as a library that can be asked again and again."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Settings
from colorconform_reference.cases import float_settings
from colorconform_spec import ColorconformError, load
from colorconform_spec.model import Operation, Space

from ...system import split_command
from ..built_in import Library
from .chart import SIDES, Chart, chart_of
from .files import TYPES, Depth, Pixels, read_image, write_image
from .storage import Storage, as_rows, storages_meant

SECONDS = 60
_FIT_ROWS = 3000


class Filter(NamedTuple):
    words: Sequence[str]
    form: str

    def run(self, image: Pixels) -> Pixels:
        """The words go to the program as they are, with no shell."""
        with TemporaryDirectory(prefix="colorconform-") as folder:
            given, got = (Path(folder, f"{name}.{self.form}") for name in ("in", "out"))
            write_image(given, image)
            words = [word.replace("{in}", str(given)).replace("{out}", str(got)) for word in self.words]
            try:
                done = subprocess.run(
                    words, stdin=subprocess.DEVNULL, capture_output=True, timeout=SECONDS, check=False
                )
            except OSError as error:
                raise ColorconformError(
                    f"--filter: {words[0][:80]} could not be run: {error.strerror}"
                ) from None
            except subprocess.TimeoutExpired:
                raise ColorconformError(
                    f"--filter: {words[0][:80]} took over the limit of {SECONDS} s"
                ) from None
            if done.returncode or not got.is_file():
                ending = (
                    f"ended with status {done.returncode}" if done.returncode else "wrote nothing to {out}"
                )
                raise ColorconformError(
                    f"--filter: {words[0][:80]} {ending}. {done.stderr.decode(errors='replace').strip()[-400:]}"
                )
            return read_image(got, "the filter's image")

    def answers(self, name: str, rows: Any, depth: Depth, source: Storage, target: Storage) -> Floats:
        op, samples = load().operations[name], source.samples(np.atleast_2d(rows), TYPES[depth])
        channels = max(samples.shape[1], 3)
        height = 2 * -(-samples.size // (2 * SIDES[0] * channels))
        got = self.run(np.resize(samples, (height, SIDES[0], channels)))
        return target.values(as_rows(got.reshape(-1, got.shape[2]), op, op.output)[: len(samples)])


class Filtered(NamedTuple):
    """What came back for the test image."""

    library: Library
    chart: Chart
    settings: Settings
    image: Pixels


def filter_library(
    command: str, op: Operation, given: Mapping[str, str], form: str, depth: Depth
) -> Filtered:
    """The test image goes through first, to see that only colours change, and how they are stored."""
    try:
        words = split_command(command)
    except ValueError as error:
        raise ColorconformError(f"--filter: {error}") from None
    if not all(any(mark in word for word in words) for mark in ("{in}", "{out}")):
        raise ColorconformError(
            "--filter needs {in} and {out} in its command, as in 'convert {in} -colorspace Lab {out}'"
        )
    settings, chart, program = float_settings(op, given), Chart(load(), op, depth), Filter(words, form)
    chart_of(chart.spec, op, image := program.run(chart.image), "the filter's image")
    given_rows, got_rows = (
        as_rows(chart.pixels, op, op.input),
        as_rows(image.reshape(-1, image.shape[2]), op, op.output),
    )
    some = slice(chart.case_rows, chart.case_rows + _FIT_ROWS)
    source, target = storages_meant(chart.spec, op, settings, given_rows[some], got_rows[some])
    fixed = {
        key: "unknown" if key == "white" and key not in given and not op.route else x
        for key, x in settings.items()
    }
    entry: dict[str, Any] = {
        "run": f"FILTER.answers({op.name!r}, v, {depth}, SOURCE, TARGET)",
        "fixed": fixed,
    }
    if source.top:
        entry |= {
            "input_levels": _levels(op.input, source),
            "input_range": np.transpose(source.ends).tolist(),
        }
    if target.top:
        entry["output_levels"] = _levels(op.output, target)
    else:
        entry["precision"] = "binary16" if image.dtype == np.float16 else "binary32"
    setup = (
        "from colorconform.candidates.images.filters import Filter, Storage\n"
        f"FILTER = {program!r}\nSOURCE = {source!r}\nTARGET = {target!r}"
    )
    library = Library(
        name=Path(words[0]).name, language="tool", setup=setup, operations={op.name: entry}, dense=50_000
    )
    return Filtered(library, chart, settings, image)


def _levels(space: Space, storage: Storage) -> list[float]:
    return [(each.high - each.low) / step for each, step in zip(space.channels, storage.steps, strict=True)]
