"""Options and endings that several commands share."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ..results import Result
    from ..running import Progress


PATH = click.Path(path_type=Path, readable=False)

target = click.argument("target", required=False)
command = click.option("--exec", "command", metavar="COMMAND", help="Any program that speaks the protocol.")
python = click.option("--python", metavar="PATH", help="The interpreter that has the library.")
install = click.option("--install", metavar="[=VERSION]", help="Fetch the library into a cache folder.")
patterns = click.option(
    "--op", "patterns", metavar="GLOB", multiple=True, help="Only these operations; repeatable."
)
spec_folder = click.option(
    "--spec", "spec_folder", type=PATH, metavar="DIR", help="Load your own models beside ours."
)
json = click.option("--json", type=PATH, metavar="FILE", help="Save the result.")
require = click.option(
    "--require",
    type=click.Choice(["exact", "convention", "approximate"]),
    default="approximate",
    show_default=True,
    help="The worst verdict that conforms.",
)
extended = click.option(
    "--extended", is_flag=True, help="Count colours that are not real, such as negative ones."
)
baseline = click.option(
    "--baseline", type=PATH, metavar="FILE", help="An earlier result; fail only on what got worse."
)
sets = click.option(
    "--set",
    "sets",
    metavar="NAME=VALUE",
    multiple=True,
    help="A parameter, such as white=95.05,100,108.88; repeatable.",
)
jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 64),
    metavar="N",
    help="Processes to use; by default one a core, at most 4.",
)
timeout = click.option(
    "--timeout", default=20.0, show_default=True, metavar="SECONDS", help="How long to wait for each reply."
)


def job_count(asked: int | None) -> int:
    return asked or min(os.cpu_count() or 1, 4)


def read_sets(sets: tuple[str, ...], option: str = "--set") -> dict[str, str]:
    from colorconform_spec import ColorconformError

    for each in sets:
        if "=" not in each:
            raise ColorconformError(f"{option} takes NAME=VALUE, not {each[:80]!r}")
    return {name.strip(): value.strip() for name, _, value in (each.partition("=") for each in sets)}


@contextmanager
def progress(title: str) -> Iterator["Progress"]:
    """A bar on a terminal. In a log, a line every ten seconds, and one for any long diagnosis."""
    if not sys.stderr.isatty():
        from time import monotonic

        last, began = [monotonic()], dict[str, float]()

        def log(done: int, total: int, doing: str = "") -> None:
            now = monotonic()
            if now - last[0] > 10 or (doing and now - began.setdefault(doing, now) > 2):
                last[0], began[doing] = now, float("inf")
                print(f"{title}: {done:,} of {total:,}" + f", {doing}" * bool(doing), file=sys.stderr)

        yield log
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total, doing="": bar.update(
            task, completed=done, total=total, description=title + f", {doing}" * bool(doing)
        )


def conclude(
    result: "Result", known: "Result | None", json: Path | None, require: str, extended: bool
) -> None:
    """Print a result, save it, and exit with its status."""
    from ..baseline import compare
    from ..render import terminal
    from ..results import meets

    changes = list(compare(known, result, extended, require)) if known else []
    worse = dict.fromkeys(each.operation.split()[0] for each in changes if each.direction > 0)
    print(terminal.report(result, extended, worse if known else None))
    if known:
        print(f"\nAgainst the baseline:\n{terminal.changes(changes)}")
        if any(each.direction < 0 for each in changes):
            print("Some entries are better than the baseline says. Save a new one with --json to hold that.")
    if json:
        result.save(json)
    judged = (name for name in result.checked if name not in result.unchecked)
    wanting = (
        worse.keys() - result.unchecked
        if known
        else [name for name in judged if not meets(result.checked[name], require, extended)]
    )
    raise SystemExit(1 if wanting else 2 if result.unchecked else 0)
