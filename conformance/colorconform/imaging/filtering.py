"""From `--filter` to a candidate."""

from collections.abc import Mapping
from pathlib import Path

from colorconform_spec import load

from ..candidates.candidate import Target
from ..candidates.images.files import depth_of
from ..candidates.images.filters import filter_library
from ..candidates.targets import library_target
from .grading import draw, judge_image


def filter_target(
    command: str, name: str, given: Mapping[str, str], form: str, bits: int | None, picture: Path | None
) -> Target:
    library, chart, settings, image = filter_library(
        command, load().operation(name), given, form, depth_of(form, bits)
    )
    if picture:
        draw(judge_image(chart, settings, image, library.name, None), library.name, picture)
    words = ["--filter", command, "--format", form, "--bits", str(chart.depth)]
    return library_target(
        library, (*words, *(word for each in given.items() for word in ("--set", "=".join(each))))
    )
