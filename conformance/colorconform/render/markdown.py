"""Results as Markdown: for one library its findings, and for several the matrix."""

import re
from collections.abc import Iterable, Sequence
from textwrap import shorten

from ..results.changes import Change
from ..results.records import VERDICTS, Result
from . import standards
from .terminal import CHANGE_HEADINGS, change_rows, operation_details
from .wording import (
    MEANINGS,
    SYMBOLS,
    extent,
    impact,
    label,
    one_line,
    plainly,
    printable,
    summary,
    tally,
    unknown_names,
    why,
)

#: A pull request comment on GitHub holds 65,536 characters.
MAX_LENGTH = 60_000


def escaped(text: str) -> str:
    """Text that stays text: no markup, HTML, links, mentions or table breaks."""
    text = re.sub(r"[\\`*\[\]|~$!#]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", one_line(text))
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"@|:(?=//)|(?<=www)\.", "\\g<0>\u2060", text)


def fenced(text: str, language: str = "text") -> str:
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language if language.isalpha() else 'text'}\n{printable(text).rstrip()}\n{fence}"


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [map(escaped, headers), ["---"] * len(headers), *(map(escaped, row) for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def report(results: Sequence[Result], extended: bool = False, changes: Sequence[Change] | None = None) -> str:
    """`changes` are those against a baseline, if there is one."""
    parts = _one(results[0], extended) if len(results) == 1 else _matrix(results)
    caveats = {
        (found.model.upper(), found.caveat): None
        for result in results
        for found in result.checked.values()
        if found.caveat
    }
    parts[2:2] = [escaped(f"{model}: {caveat}") for model, caveat in caveats]
    if standard := results[0].standard if len(results) == 1 else None:
        rows = standards.rows(results[0], standard.name)
        parts[1:1] = [escaped(standards.headline(results[0], standard)), table(standards.HEADINGS, rows)]
    parts[2:2] = [escaped(text) for result in results if (text := unknown_names(result))]
    if changes is not None:
        against = table(CHANGE_HEADINGS, change_rows(changes)) if changes else "No change."
        parts[2:2] = ["**Against the baseline**", against, "**All results**"]
    return within_a_comment(parts)


def bug_report(result: Result, name: str) -> str:
    """Its first line is a title, in plain text."""
    found = result.operations[name]
    parts = [
        shorten(
            re.sub(r"[<>\[\]@#&*\\]+", " ", one_line(f"{found.title or name}: {plainly(found)}")),
            100,
            placeholder="…",
        ),
        f"In {escaped(label(result))}, {escaped(extent(found))}",
    ]
    if found.snippet:
        parts += [
            fenced(found.snippet.code, found.snippet.language),
            "It prints:",
            fenced(found.snippet.output),
        ]
    parts += [
        f"Found by colorconform {escaped(result.suite.version)}, which says:",
        fenced(operation_details(name, found)),
    ]
    return "\n\n".join(parts)


def matrix(results: Sequence[Result]) -> str:
    """In full, for a file: each library's count, and then each verdict that is not exact."""
    parts = _matrix(results)[:-1]
    for result in results:
        rows = [
            [name, f"{SYMBOLS[each.verdict]} {each.verdict}", impact(each), why(each)[:160]]
            for name, each in result.checked.items()
            if each.verdict != "exact"
        ]
        parts += [
            f"## {escaped(label(result))}",
            table(["operation", "verdict", "impact", "why"], rows),
        ] * bool(rows)
    return "\n\n".join(parts)


def folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary.strip()}</summary>\n\n{body}\n\n</details>"


def within_a_comment(parts: list[str]) -> str:
    shortened = False
    while len(parts) > 1 and sum(len(part) + 2 for part in parts) > MAX_LENGTH:
        parts.pop()
        shortened = True
    return "\n\n".join([*parts, *["Shortened to fit a comment; `--format html` has everything."] * shortened])


def _one(result: Result, extended: bool) -> list[str]:
    parts = [f"### colorconform: {escaped(label(result))}", f"{summary(result)}."]
    shown = {
        name: found for name, found in result.worst_first.items() if found.verdict != "exact" or found.missing
    }
    if shown:
        rows = (
            [
                name,
                f"{SYMBOLS[found.verdict]} {found.verdict}"
                + (f", {found.severity}" if found.severity else ""),
                impact(found),
                why(found)[:300] + f" ({found.missing} missing)" * bool(found.missing),
            ]
            for name, found in shown.items()
        )
        parts.append(table(["operation", "verdict", "impact", "why"], rows))
    if exact := [name for name in result.checked if name not in shown]:
        parts.append(f"Exact: {escaped(', '.join(exact))}.")
    parts.append(
        f"Made by colorconform {escaped(result.suite.version)}, with:\n\n{fenced(result.suite.command, 'sh')}"
    )
    for name, found in result.worst_first.items():
        if found.verdict == "fail" or (extended and found.extended and found.extended.verdict == "fail"):
            snippet = f"\n\n{fenced(found.snippet.code, found.snippet.language)}" if found.snippet else ""
            details = fenced(operation_details(name, found, extended))
            parts.append(folded(f"{SYMBOLS['fail']} {name}", details + snippet))
    return parts


def _matrix(results: Sequence[Result]) -> list[str]:
    counts = (
        [
            label(result),
            str(result.candidate.get("language", "")),
            *(str(tally(result)[each]) for each in VERDICTS),
        ]
        for result in results
    )
    checked = [result.checked for result in results]
    offered = set().union(*checked)
    names = dict.fromkeys(name for result in results for name in result.operations if name in offered)
    cells = (
        [
            name,
            *(SYMBOLS[each[name].verdict if name in each else "unsupported"] for each in checked),
        ]
        for name in names
    )
    return [
        "# Conformance matrix",
        "\n".join(f"- {SYMBOLS[verdict]} **{verdict}**: {meaning}" for verdict, meaning in MEANINGS.items()),
        table(["library", "language", *VERDICTS], counts),
        table(["operation", *(result.name for result in results)], cells),
    ]
