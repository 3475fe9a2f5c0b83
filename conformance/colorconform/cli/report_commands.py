"""The commands that work on result files."""

from pathlib import Path

import click

from . import common


@click.command(cls=common.Command)
@click.argument("old", type=common.PATH)
@click.argument("new", type=common.PATH)
@common.extended
def diff(old: Path, new: Path, extended: bool) -> None:
    """Compare two results, such as two releases. The exit status is 1 if anything got worse."""
    from ..render import wording
    from ..render.regressions import explained
    from ..results.case_index import note_cases
    from ..results.changes import compare
    from ..results.records import Result

    before, after = Result.load(old), Result.load(new)
    changes = list(compare(before, after, extended))
    print(f"{wording.label(before)} → {wording.label(after)}\n\n{explained(before, after, changes)}")
    note_cases(after)
    if dropped := [name for name in before.checked if name not in after.operations]:
        print(f"\nNot checked in the later result: {', '.join(dropped)}.")
    raise SystemExit(int(any(each.direction > 0 for each in changes)))


@click.command(cls=common.Command)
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
@common.baseline
@common.spec_folder
def report(
    files: tuple[Path, ...],
    form: str,
    output: Path | None,
    extended: bool,
    baseline: Path | None,
    spec_folder: Path | None,
) -> None:
    """Render results, or a comparison, as a table, Markdown, JUnit XML or a site."""
    from colorconform_spec import ColorconformError

    from ..files import write_atomically
    from ..render.reports import of_comparison, of_results
    from ..results.records import read_json

    if form == "html" and output is None:
        raise ColorconformError("--format html needs --output FOLDER")
    common.refuse_to_overwrite([output], [*files, *([baseline] if baseline else [])])
    if comparisons := [
        path for path in files if isinstance(raw := read_json(path), dict) and "comparison_format" in raw
    ]:
        if len(files) > 1 or baseline:
            raise ColorconformError(f"{comparisons[0]}: a comparison is rendered alone, and has no baseline")
        rendered = of_comparison(files[0], form)
    else:
        rendered = of_results(files, form, extended, baseline, spec_folder)
    if isinstance(rendered, dict):
        assert output
        for name, content in rendered.items():
            write_atomically(output / name, content)
        print(f"Open {output / 'index.html'}")
    elif output:
        write_atomically(output, rendered + "\n")
    else:
        print(rendered)
