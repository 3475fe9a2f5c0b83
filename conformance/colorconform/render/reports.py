"""From saved files to a report: one text or, for a site, its files by name."""

from collections.abc import Sequence
from pathlib import Path

from colorconform_spec import ColorconformError, load

from ..results.case_index import note_cases
from ..results.comparisons import PortComparison
from ..results.records import Result
from ..results.standing import standings
from . import junit, markdown, side_by_side, terminal
from .regressions import explained


def of_results(
    files: Sequence[Path], form: str, extended: bool, baseline: Path | None, spec_folder: Path | None
) -> str | dict[str, str]:
    results, known = [Result.load(path) for path in files], Result.load(baseline) if baseline else None
    for result in results if form != "html" else ():
        note_cases(result)
    if known and (len(results) > 1 or form == "html"):
        raise ColorconformError("--baseline goes with one result, as a table, Markdown or JUnit")
    if form == "html":
        from .site.building import pages  # its templates are slow to import

        return pages(results, load(spec_folder))
    if form == "junit":
        return junit.report(results, extended, known)
    found = standings(results[0], known, extended=extended)
    changes = [change for each in found.values() for change in each.changes] if known else None
    if form == "markdown":
        return markdown.report(results, extended, changes)
    text = "\n\n\n".join(terminal.report(result, extended) for result in results)
    return (
        f"{text}\n\nAgainst the baseline:\n{explained(known, results[0], changes or [])}" if known else text
    )


def of_comparison(path: Path, form: str) -> str | dict[str, str]:
    comparison = PortComparison.load(path)
    if form == "html":
        from .site.building import comparison_pages

        return comparison_pages(comparison)
    if form == "junit":
        return junit.document([side_by_side.as_junit(comparison)])
    return side_by_side.as_markdown(comparison) if form == "markdown" else side_by_side.as_text(comparison)
