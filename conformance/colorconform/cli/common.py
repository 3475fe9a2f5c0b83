"""Options and endings that several commands share."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

if TYPE_CHECKING:
    from ..results import Result


class Level(StrEnum):
    exact = "exact"
    convention = "convention"
    approximate = "approximate"


TargetName = Annotated[str | None, Argument(metavar="[TARGET]", help="A built-in adapter (see `list --adapters`) or a Python adapter file.")]
Exec = Annotated[str | None, Option("--exec", metavar="COMMAND", help="Any program that speaks the protocol.")]
Python = Annotated[str | None, Option("--python", metavar="PATH", help="The interpreter that has the library.")]
Install = Annotated[str | None, Option("--install", metavar="[=VERSION]", help="Fetch the library into a cache folder.")]
Patterns = Annotated[list[str] | None, Option("--op", metavar="GLOB", help="Only these operations; repeatable.")]
SpecFolder = Annotated[Path | None, Option("--spec", metavar="DIR", help="Load your own models beside ours.")]
JsonFile = Annotated[Path | None, Option("--json", metavar="FILE", help="Save the result.")]
Require = Annotated[Level, Option("--require", help="The worst verdict that conforms.")]
Extended = Annotated[bool, Option("--extended", help="Count colours that are not real, such as negative ones.")]
Baseline = Annotated[Path | None, Option("--baseline", metavar="FILE", help="An earlier result; fail only on what got worse.")]
Sets = Annotated[list[str] | None, Option("--set", metavar="NAME=VALUE", help="A parameter, such as white=95.05,100,108.88; repeatable.")]
Jobs = Annotated[int | None, Option("--jobs", "-j", min=1, max=64, metavar="N", help="Processes to use.  [default: one a core, at most 4]")]
Timeout = Annotated[float, Option("--timeout", metavar="SECONDS", help="How long to wait for each reply.")]


def job_count(asked: int | None) -> int:
    return asked or min(os.cpu_count() or 1, 4)


def read_sets(sets: list[str] | None) -> dict[str, str]:
    from colorconform_spec import ColorconformError

    for each in sets or ():
        if "=" not in each:
            raise ColorconformError(f"--set takes NAME=VALUE, not {each[:80]!r}")
    return {name.strip(): value.strip() for name, _, value in (each.partition("=") for each in sets or ())}


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal; in a log, a line every ten seconds."""
    if not sys.stderr.isatty():
        from time import monotonic

        last = [monotonic()]

        def log(done: int, total: int) -> None:
            if monotonic() - last[0] > 10:
                last[0] = monotonic()
                print(f"{title}: {done:,} of {total:,}", file=sys.stderr)

        yield log
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def conclude(result: "Result", known: "Result | None", json: Path | None, require: Level, extended: bool) -> None:
    """Print a result, save it, and exit with its status."""
    from ..baseline import compare
    from ..render import terminal

    changes = list(compare(known, result, extended, require)) if known else []
    worse = dict.fromkeys(each.operation.split()[0] for each in changes if each.direction > 0)
    print(terminal.report(result, extended, worse if known else None))
    if known:
        print(f"\nAgainst the baseline:\n{terminal.changes(changes)}")
        if any(each.direction < 0 for each in changes):
            print("Some entries are better than the baseline says. Save a new one with --json to hold that.")
    if json:
        result.save(json)
    raise typer.Exit(int(bool(worse) if known else not result.conforms(require, extended)))
