"""The commands that work on result files."""

from pathlib import Path

import click

from . import common


@click.command()
@click.argument("old", type=common.PATH)
@click.argument("new", type=common.PATH)
@common.extended
def diff(old: Path, new: Path, extended: bool) -> None:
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
    raise SystemExit(int(any(each.direction > 0 for each in changes)))


@click.command()
@click.argument("files", metavar="RESULT...", type=common.PATH, nargs=-1, required=True)
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "markdown", "junit", "html"]),
    default="table",
    help="html is a static site, with a badge for each library.",
)
@click.option("--output", "-o", type=common.PATH, metavar="PATH", help="A file or, for html, a folder.")
@common.extended
@common.spec_folder
def report(
    files: tuple[Path, ...], form: str, output: Path | None, extended: bool, spec_folder: Path | None
) -> None:
    """Render result files as a table, Markdown, JUnit XML or a site."""
    from colorconform_spec import ColorconformError, load

    from ..files import write_atomically
    from ..render import junit, markdown, terminal
    from ..results import Result

    results = [Result.load(path) for path in files]
    if form == "html":
        from ..render.site import pages

        if output is None:
            raise ColorconformError("--format html needs --output FOLDER")
        for name, content in pages(results, load(spec_folder)).items():
            write_atomically(output / name, content)
        print(f"Open {output / 'index.html'}")
        return
    if form == "table":
        text = "\n\n\n".join(terminal.report(result, extended) for result in results)
    else:
        text = markdown.report(results, extended) if form == "markdown" else junit.report(results, extended)
    if output:
        write_atomically(output, text + "\n")
    else:
        print(text)
