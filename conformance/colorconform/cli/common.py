"""Options and endings that several commands share."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ..running import Progress


PATH = click.Path(path_type=Path, readable=False)

#: For these, a second value would not overrule the first, but be asked for as well.
_ONCE = (
    "--install",
    "--python",
    "--exec",
    "--against",
    "--json",
    "--junit",
    "--summary",
    "--badge",
    "--baseline",
    "--spec",
    "--standard",
    "--op",
    "--good",
    "--bad",
    "--filter",
    "--table",
    "--like",
)


class Command(click.Command):
    """It refuses a repeated option that it cannot honour."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for option in self.params:
            if (
                isinstance(option, click.Option)
                and not (option.multiple or option.is_flag)
                and option.opts[0] in _ONCE
            ):
                name = option.opts[0]
                values = {
                    word.partition("=")[2] or after
                    for word, after in pairwise([*args, ""])
                    if word.partition("=")[0] == name
                }
                if len(values) > 1:
                    advice = (
                        " To compare two releases, name each side as NAME@VERSION."
                        if name == "--install"
                        else ""
                    )
                    raise click.UsageError(f"{name} can be given only once.{advice}", ctx)
        return super().parse_args(ctx, args)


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
    help="A parameter, such as white=D65 or white=95.05,100,108.88; repeatable.",
)
within = click.option(
    "--within",
    type=click.FloatRange(0, 100, min_open=True),
    metavar="DE",
    help="An error budget in ΔE00: any larger error fails, and any smaller one passes. A defect still fails.",
)
bits = click.option(
    "--bits",
    type=int,
    metavar="8|16|32",
    help="Of the test image; 32 is float. By default 16, or 32 for exr.",
)
picture = click.option(
    "--picture", type=PATH, metavar="FILE.svg", help="Also draw where an image's or a LUT's error lies."
)
seed = click.option("--seed", default=0, metavar="N", help="Seed of the search for counterexamples.")
examples = click.option(
    "--examples",
    default=12,
    show_default=True,
    metavar="N",
    help="Batches of new colours to try on each operation; 0 skips the search.",
)
dense = click.option(
    "--dense", type=int, metavar="N", help="Colours in each operation's dense pass; by default 100000."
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

    bar = Bar(console=Console(stderr=True), transient=True)
    task = bar.add_task(title, total=None)

    def show(done: int, total: int, doing: str = "") -> None:
        bar.start()  # only now, as its thread would keep the workers from being forked
        bar.update(task, completed=done, total=total, description=title + f", {doing}" * bool(doing))

    try:
        yield show
    finally:
        bar.stop()


def ending(command: Callable[..., None]) -> Callable[..., None]:
    """The options of `ending.Ending`."""
    options = [
        json,
        click.option("--junit", type=PATH, metavar="FILE", help="Also write JUnit XML, with times."),
        click.option(
            "--summary", type=PATH, metavar="FILE", help="Append a Markdown report, as for a CI job."
        ),
        click.option("--badge", type=PATH, metavar="FILE", help="Also write a badge, as SVG."),
        require,
        extended,
        baseline,
        click.option(
            "--update-baseline", is_flag=True, help="Save improvements in the baseline, or start one."
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def refuse_unless_svg(path: Path | None) -> None:
    if path and path.suffix.lower() != ".svg":
        raise click.UsageError("--picture writes SVG, so its name must end in .svg.")


def refuse_to_overwrite(written: Iterable[Path | None], read: Iterable[Path]) -> None:
    from colorconform_spec import ColorconformError

    taken = list(read)
    for path in (each for each in written if each and (each.is_file() or not each.exists())):
        for other in taken:
            if (
                path.samefile(other)
                if path.exists() and other.exists()
                else path.resolve() == other.resolve()
            ):
                raise ColorconformError(
                    f"{path}: this command uses that file already, so it will not be overwritten"
                )
        taken.append(path)
