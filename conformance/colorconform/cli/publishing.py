"""The commands that work on result files."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from . import common


def diff(
    old: Annotated[Path, Argument(help="A result file.")],
    new: Annotated[Path, Argument(help="A later one.")],
    extended: common.Extended = False,
) -> None:
    """Compare two results, such as two releases. The exit status is 1 if anything got worse."""
    from ..baseline import compare
    from ..render import terminal, wording
    from ..results import Result

    before, after = Result.load(old), Result.load(new)
    changes = list(compare(before, after, extended))
    print(f"{wording.label(before)} → {wording.label(after)}\n\n{terminal.changes(changes)}")
    if dropped := [name for name in before.checked if name not in after.operations]:
        print(f"\nNot checked in the later result: {', '.join(dropped)}.")
    if before.suite.golden != after.suite.golden:
        print("\nThe two used different golden data, so a newly failing case may be a new case.")
    raise typer.Exit(int(any(each.direction > 0 for each in changes)))


class Format(StrEnum):
    table = "table"
    markdown = "markdown"
    junit = "junit"
    html = "html"


def report(
    files: Annotated[list[Path], Argument(metavar="RESULT...", help="Result files, from `check --json`.")],
    form: Annotated[Format, Option("--format", help="html is a static site, with a badge for each library.")] = Format.table,
    output: Annotated[Path | None, Option("--output", "-o", metavar="PATH", help="A file or, for html, a folder.")] = None,
    extended: common.Extended = False,
    spec_folder: common.SpecFolder = None,
) -> None:
    """Render result files as a table, Markdown, JUnit XML or a site."""
    from colorconform_spec import ColorconformError, load

    from ..files import write_atomically
    from ..render import junit, markdown, terminal
    from ..results import Result

    results = [Result.load(path) for path in files]
    if form == Format.html:
        from ..render.site import pages

        if output is None:
            raise ColorconformError("--format html needs --output FOLDER")
        for name, content in pages(results, load(spec_folder)).items():
            write_atomically(output / name, content)
        print(f"Open {output / 'index.html'}")
        return
    if form == Format.table:
        text = "\n\n\n".join(terminal.report(result, extended) for result in results)
    else:
        text = markdown.report(results, extended) if form == Format.markdown else junit.report(results, extended)
    if output:
        write_atomically(output, text + "\n")
    else:
        print(text)
