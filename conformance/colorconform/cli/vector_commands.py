"""The commands that write test vectors and grade them when they come back."""

from pathlib import Path
from typing import Any

import click

from . import common


@click.command(cls=common.Command)
@click.argument("folder", metavar="DIR", type=common.PATH)
@click.option(
    "--format",
    "form",
    type=click.Choice(["json", "csv", "png", "tiff", "exr"]),
    default="json",
    show_default=True,
)
@common.bits
@click.option(
    "--size",
    type=click.Choice([256, 512, 1024, 2048, 4096]),
    help="The side of a test image; by default 256.",
)
@click.option(
    "--answers/--no-answers",
    default=True,
    help="With the expected values and tolerances, or with blanks to fill in.",
)
@common.patterns
@common.sets
@click.option(
    "--like", type=common.PATH, metavar="RESULT", help="Under the conventions that this result found."
)
@click.option("--force", is_flag=True, help="Overwrite files that differ, even if you filled them in.")
@common.spec_folder
def export(
    folder: Path,
    form: str,
    bits: int | None,
    size: int | None,
    answers: bool,
    patterns: tuple[str, ...],
    sets: tuple[str, ...],
    like: Path | None,
    force: bool,
    spec_folder: Path | None,
) -> None:
    """Write the test vectors, for code that cannot run an adapter.

    \b
    colorconform export vectors --format csv --no-answers --op xyz_to_lab
    colorconform export vectors --op xyz_to_lab --set white=0.95047,1,1.08883
    colorconform export images --format png --op srgb_to_lab
    colorconform export vectors --like original.json
    """
    from colorconform_spec import ColorconformError, load

    from ..files import write_atomically
    from ..results.records import Result
    from ..running import select
    from ..tables.vectors.export import exported, vectors
    from ..tables.vectors.likeness import shortfalls, vectors_like

    spec = load(spec_folder)
    result, notes = Result.load(like) if like else None, []
    names, given = select(spec, patterns, result.checked if result else ()), common.read_sets(sets)
    for name in given.keys() - {key for each in names for key in spec.operations[each].defaults}:
        raise ColorconformError(f"--set: none of these operations has a parameter {name[:80]!r}")
    if result:
        if given:
            raise ColorconformError(
                "--like takes the parameters from the result, so it does not go with --set"
            )
        names = [name for name in names if name in result.checked and name not in result.unchecked]
        notes = [note for name in names for note in shortfalls(name, result.operations[name])]
        if not names:
            raise ColorconformError(f"{like}: it has a verdict on none of these operations")
    files, is_image = {}, form not in ("json", "csv")
    if (not patterns or like) if is_image else (bits or size):
        raise click.UsageError(
            "A test image needs --op, and no --like. --bits and --size are for test images."
        )
    for name in names:
        if is_image:
            from ..candidates.images.chart import SIDES, Chart
            from ..candidates.images.files import depth_of, image_bytes

            chart = Chart(spec, spec.operations[name], depth_of(form, bits), size or SIDES[0])
            files[folder / f"{name}.{form}"] = image_bytes(chart.image, form)
            notes.append(
                f"Its inputs are stored {chart.storage.name}. Work on it, and then: colorconform grade IMAGE --op {name}"
            )
            continue
        document = vectors_like(spec, result, name) if result else vectors(spec, name, given)
        files[folder / f"{name}.{form}"] = exported(spec.operations[name], document, form, answers).encode()
    for path, content in files.items():
        if not force and path.is_file() and path.read_bytes() != content:
            raise ColorconformError(
                f"{path} exists and holds something else; nothing was written. Use --force to overwrite it."
            )
    for path, content in files.items():
        write_atomically(path, content)
    print(f"Wrote {len(files)} file(s) to {folder}.", *notes, sep="\n")


@click.command(cls=common.Command)
@click.argument("files", metavar="FILE...", type=common.PATH, nargs=-1, required=True)
@click.option("--op", metavar="OP", help="Grade this operation alone.")
@click.option(
    "--column",
    "columns",
    metavar="NAME=HEADING",
    multiple=True,
    help="What a column holds, by its heading or its position from 1, such as lab_L=4; repeatable.",
)
@click.option(
    "--units", metavar="SPACE=TOP", multiple=True, help="The top of a scale, such as rgb=255; repeatable."
)
@common.sets
@common.within
@common.picture
@click.option("--partial", is_flag=True, help="Let a table that lacks some of the suite's cases conform.")
@common.ending
@common.spec_folder
def grade(
    files: tuple[Path, ...],
    op: str | None,
    columns: tuple[str, ...],
    units: tuple[str, ...],
    sets: tuple[str, ...],
    within: float | None,
    picture: Path | None,
    partial: bool,
    spec_folder: Path | None,
    **options: Any,
) -> None:
    """Judge a table of colours, a test image, a LUT (.cube or .clf) or an ICC profile.

    A table is text, CSV, xlsx, CGATS, CxF, JSON, YAML, CSS or .npy, and may be - for standard input.

    \b
    colorconform grade chart.cie
    colorconform grade converted.png --op srgb_to_lab --picture errors.svg
    colorconform grade to-p3.cube --op srgb_to_display_p3
    colorconform grade sRGB.icc
    colorconform grade bare.txt --column X=1 --column Y=2 --column Z=3 --column L=4 --column a=5 --column b=6
    colorconform grade vectors/xyz_to_lab.csv
    colorconform grade measured.xlsx --op xyz_to_lab --set white=95.047,100,108.883
    """
    from colorconform_spec import load

    from ..imaging.grading import Grading, is_imaging
    from ..tables.grading import grade_files
    from .ending import Ending

    ending = Ending(**options)
    ending.prepare(files)
    if any(map(is_imaging, files)):
        if len(files) > 1 or columns or units or partial:
            raise click.UsageError(
                "An image, a LUT or a profile is graded by itself, with no --column, --units or --partial."
            )
        common.refuse_unless_svg(picture)
        ending.conclude(
            Grading(load(spec_folder), files[0], op, common.read_sets(sets), within, picture).result()
        )
    if within or picture:
        raise click.UsageError("--within and --picture are for images, LUTs and profiles.")
    told = common.read_sets(columns, "--column"), common.read_sets(units, "--units")
    ending.conclude(grade_files(load(spec_folder), files, op, common.read_sets(sets), partial, *told))


@click.command(cls=common.Command)
@click.option("--check", is_flag=True, help="Compare with the files' bytes instead of writing them.")
@common.patterns
@common.jobs
def golden(check: bool, patterns: tuple[str, ...], jobs: int | None) -> None:
    """Regenerate the golden data from the spec."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    from colorconform_reference.golden import FOLDER, regenerated
    from colorconform_spec import load

    from ..files import write_atomically
    from ..running import select

    names = [
        name for name in select(load(), patterns, load().grammars)[::-1] if not load().operations[name].route
    ]
    stale = []
    with (
        ProcessPoolExecutor(common.job_count(jobs), get_context("spawn")) as pool,
        common.progress("Certifying") as advance,
    ):
        for done, (name, content) in enumerate(zip(names, pool.map(regenerated, names), strict=True), 1):
            path = FOLDER / f"{name}.json"
            if not path.exists() or path.read_bytes() != content:
                stale.append(name)
                if not check:
                    write_atomically(path, content)
            advance(done, len(names))
    print(
        f"{'Out of date' if check else 'Rewrote'}: {', '.join(stale)}"
        if stale
        else f"All {len(names)} golden files are current."
    )
    raise SystemExit(int(check and bool(stale)))
