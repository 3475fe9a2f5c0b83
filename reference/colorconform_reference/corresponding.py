"""How well each adaptation of the spec predicts Breneman's corresponding colours."""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from colorconform_spec.model import Setting, Spec

from .batch import Batch, Floats
from .compiler import compile_operation
from .floats import Values

#: The samples' luminance factors are not in the data, so each is taken for a mid-grey's.
SAMPLE_Y, WHITE_Y = 20, 100


class Experiment(NamedTuple):
    """Chromaticities u′v′ under the test light, and those that observers matched to them under the other."""

    number: int
    test_white: Floats
    match_white: Floats
    tests: Floats
    matches: Floats


class Prediction(NamedTuple):
    title: str
    #: For each experiment, its predicted matches and their mean distance from those observed.
    points: list[Floats]
    means: list[float]
    mean: float


def experiments() -> list[Experiment]:
    lines = Path(__file__).with_name("breneman1987.csv").read_text("utf-8").splitlines()
    found = []
    for number, rows in groupby(csv.reader(line for line in lines if line[0] != "#"), lambda row: row[0]):
        table = np.array([row[2:] for row in rows], np.float64)
        found.append(Experiment(int(number), table[0, :2], table[0, 2:], table[1:, :2], table[1:, 2:]))
    return found


def predictions(spec: Spec) -> list[Prediction]:
    """From the best to the worst."""
    found, data = [], experiments()
    for title, adapt in _adaptations(spec):
        points = []
        for each in data:
            whites = (
                tuple(_xyz(uv[None], WHITE_Y)[0].tolist()) for uv in (each.test_white, each.match_white)
            )
            points.append(_applied(spec, "xyz_to_uv", adapt(_xyz(each.tests, SAMPLE_Y), *whites)))
        gaps = [np.hypot(*(uv - each.matches).T) for uv, each in zip(points, data, strict=True)]
        found.append(
            Prediction(title, points, [float(each.mean()) for each in gaps], float(np.hstack(gaps).mean()))
        )
    return sorted(found, key=lambda each: each.mean)


def _adaptations(spec: Spec) -> Iterator[tuple[str, Callable[..., Floats]]]:
    def direct(name: str, xyz: Floats, old: Setting, new: Setting, **more: Setting) -> Floats:
        return _applied(spec, name, xyz, white_from=old, white_to=new, **more)

    def there_and_back(name: str, xyz: Floats, old: Setting, new: Setting) -> Floats:
        inverse = spec.operations[spec.operations[name].inverse]
        return _applied(spec, inverse.name, _applied(spec, name, xyz, white=old)[:, :3], white=new)

    yield "No adaptation", lambda xyz, *whites: xyz
    yield "CIELUV's shift of u′v′", partial(direct, "adapt_cieluv")
    for matrix in spec.parameters["matrix"].choices:
        title = "CIELAB's “wrong von Kries”" if matrix == "xyz-scaling" else f"von Kries, {matrix}"
        yield title, partial(direct, "adapt_von_kries", matrix=matrix)
    for op in spec.operations.values():
        if op.input.name == "scene_xyz" and op.inverse and len(op.output.channels) > 3:
            yield op.title, partial(there_and_back, op.name)


def _applied(spec: Spec, name: str, inputs: Floats, **settings: Setting) -> Floats:
    batch = Batch.of(spec.operations[name].params, inputs, settings)
    return Values(batch).table(compile_operation(spec, name).outputs)


def _xyz(uv: Floats, Y: float) -> Floats:
    u, v = uv.T
    return np.asarray(np.column_stack([9 * u, 4 * v, 12 - 3 * u - 20 * v]) * Y / (4 * v[:, None]))
