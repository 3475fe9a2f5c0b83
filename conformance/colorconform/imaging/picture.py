"""A picture of a result, as SVG: where in the colour cube the error lies, and due beside got."""

from collections.abc import Iterator
from html import escape

import numpy as np

from colorconform_reference.batch import Batch, Floats
from colorconform_reference.floats import Values
from colorconform_reference.sampling import space_program
from colorconform_spec import ColorconformError

from ..judge.assessment import Assessment
from ..judge.impact import applied, impacts

_SLICES, _CELLS, _CELL, _PAIRS = 6, 8, 14, 12
#: The least error in ΔE00 that each shade stands for.
_SHADES = ((0, "#e8eef2"), (0.05, "#fed976"), (0.5, "#fd8d3c"), (1, "#e31a1c"), (3, "#67001f"))
_PITCH, _LEFT = _CELLS * _CELL + 14, 16


@np.errstate(all="ignore")
def picture(assessment: Assessment, title: str) -> str:
    evidence = assessment.evidence
    spec, op = evidence.spec, evidence.op

    def shown(values: Floats) -> Floats:
        if not (expr := op.output.to_lab or op.output.shown):
            raise ColorconformError(f"--picture: the outputs of {op.name} are not colours that can be shown")
        params = [spec.parameters[key] for key in op.output.params]
        batch = Batch.of(
            params,
            values,
            {each.name: evidence.batch.usual_settings[each.name] for each in params if each in op.params},
        )
        lab = Values(batch).table(space_program(spec, op.output.name, expr, values.shape[1]).outputs)
        return np.clip(np.nan_to_num(applied(spec, "lab_to_srgb", lab)), 0, 1)

    due = assessment.comparison.predicted(assessment.due.conventions(spec))
    errors = np.nan_to_num(impacts(evidence, evidence.got, due), nan=100, posinf=100)
    right, given = shown(due), shown(evidence.got)
    places = np.clip(evidence.batch.inputs[:, :3], 0, 1) if op.input.is_gamut else right
    width = 2 * _LEFT + _SLICES * _PITCH - 14
    parts = [_text(_LEFT, 26, title, 15), *_cube(places, errors), *_pairs(right, given, errors)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 380" width="{width}" font-family="sans-serif" role="img">'
        f'<title>{escape(title)}</title><rect width="100%" height="100%" fill="#fff"/>\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )


def _text(x: float, y: float, words: str, size: int = 12) -> str:
    return f'<text x="{x}" y="{y}" font-size="{size}">{escape(words)}</text>'


def _box(x: float, y: float, width: float, height: float, fill: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>'


def _cube(places: Floats, errors: Floats) -> Iterator[str]:
    yield _text(
        _LEFT,
        52,
        "The largest error in each part of the RGB cube. Red runs to the right and green upwards; a blank part was not judged.",
    )
    worst, counts = np.full((_CELLS, _CELLS, _SLICES), -1.0), np.array([_CELLS, _CELLS, _SLICES])
    np.maximum.at(worst, tuple(np.minimum(places * counts, counts - 1).astype(int).T), errors)
    for (red, green, blue), error in np.ndenumerate(worst):
        if error >= 0:
            shade = next(fill for least, fill in reversed(_SHADES) if error >= least)
            yield _box(
                _LEFT + blue * _PITCH + red * _CELL,
                62 + (_CELLS - 1 - green) * _CELL,
                _CELL - 1,
                _CELL - 1,
                shade,
            )
    for blue in range(_SLICES):
        yield _text(
            _LEFT + blue * _PITCH, 190, f"blue {blue / _SLICES:.2f} to {(blue + 1) / _SLICES:.2f}", 11
        )
    for at, (least, fill) in enumerate(_SHADES):
        yield _box(_LEFT + at * _PITCH, 204, 13, 13, fill) + _text(
            _LEFT + at * _PITCH + 18, 215, f"ΔE00 from {least:g}", 11
        )


def _pairs(due: Floats, got: Floats, errors: Floats) -> Iterator[str]:
    yield _text(
        _LEFT, 252, "The worst colours that are unlike each other: due above, got below, and their ΔE00."
    )
    order = np.argsort(-errors, kind="stable")
    firsts = np.sort(np.unique((due[order] * 3.99).astype(int), axis=0, return_index=True)[1])
    for at, row in enumerate(order[firsts[:_PAIRS]]):
        x = _LEFT + at * _PITCH // 2
        for y, colour in ((262, due[row]), (304, got[row])):
            yield _box(x, y, 49, 42, "#" + bytes(np.rint(255 * colour).astype(np.uint8)).hex())
        yield _text(x, 362, f"{errors[row]:.2g}", 11)
