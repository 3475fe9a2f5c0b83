"""The commands that write test vectors and grade them when they come back."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from . import common
from .common import Level


class Format(StrEnum):
    json = "json"
    csv = "csv"


def export(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where to write, one file for each operation.")],
    form: Annotated[Format, Option("--format")] = Format.json,
    answers: Annotated[bool, Option(help="With the expected values and tolerances, or with blanks to fill in.")] = True,
    patterns: common.Patterns = None,
    sets: common.Sets = None,
    force: Annotated[bool, Option("--force", help="Overwrite files that differ, even if you filled them in.")] = False,
    spec_folder: common.SpecFolder = None,
) -> None:
    """Write the test vectors, for code that cannot run an adapter.

    \b
    colorconform export vectors --format csv --no-answers --op xyz_to_lab
    colorconform export vectors --op xyz_to_lab --set white=0.95047,1,1.08883
    """
    from colorconform_spec import ColorconformError, load

    from ..files import write_atomically
    from ..running import select
    from ..tables.exporting import exported

    spec = load(spec_folder)
    names, given = select(spec, patterns or ()), common.read_sets(sets)
    for name in given.keys() - {key for each in names for key in spec.operations[each].defaults}:
        raise ColorconformError(f"--set: none of these operations has a parameter {name[:80]!r}")
    files = {folder / f"{name}.{form}": exported(spec, name, form, answers, given).encode() for name in names}
    for path, content in files.items():
        if not force and path.is_file() and path.read_bytes() != content:
            raise ColorconformError(f"{path} exists and holds something else; nothing was written. Use --force to overwrite it.")
    for path, content in files.items():
        write_atomically(path, content)
    print(f"Wrote {len(files)} file(s) to {folder}.")


def grade(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Filled-in tables: CSV, TSV, xlsx or JSON.")],
    op: Annotated[str | None, Option("--op", metavar="OP", help="The operation, if the table does not show it.")] = None,
    sets: common.Sets = None,
    partial: Annotated[bool, Option("--partial", help="Let a table that lacks some of the suite's cases conform.")] = False,
    json: common.JsonFile = None,
    require: common.Require = Level.approximate,
    extended: common.Extended = False,
    baseline: common.Baseline = None,
    spec_folder: common.SpecFolder = None,
) -> None:
    """Judge a table of inputs and outputs, with the same verdicts and diagnosis as `check`.

    \b
    colorconform grade vectors/xyz_to_lab.csv
    colorconform grade measured.xlsx --op xyz_to_lab --set white=95.047,100,108.883
    """
    from colorconform_spec import load

    from ..results import Result
    from ..tables.grading import grade_files

    known = Result.load(baseline) if baseline else None
    result = grade_files(load(spec_folder), files, op, common.read_sets(sets), partial)
    common.conclude(result, known, json, require, extended)


def golden(
    check: Annotated[bool, Option("--check", help="Compare with the files' bytes instead of writing them.")] = False,
    patterns: common.Patterns = None,
    jobs: common.Jobs = None,
) -> None:
    """Regenerate the golden data from the spec."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    from colorconform_reference.golden import FOLDER, regenerated
    from colorconform_spec import load

    from ..files import write_atomically
    from ..running import select

    names, stale = select(load(), patterns or ())[::-1], []
    with ProcessPoolExecutor(common.job_count(jobs), get_context("spawn")) as pool, common.progress("Certifying") as advance:
        for done, (name, content) in enumerate(zip(names, pool.map(regenerated, names), strict=True), 1):
            path = FOLDER / f"{name}.json"
            if not path.exists() or path.read_bytes() != content:
                stale.append(name)
                if not check:
                    write_atomically(path, content)
            advance(done, len(names))
    print(f"{'Out of date' if check else 'Rewrote'}: {', '.join(stale)}" if stale else f"All {len(names)} golden files are current.")
    raise typer.Exit(int(check and bool(stale)))
