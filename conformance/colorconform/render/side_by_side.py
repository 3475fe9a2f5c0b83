"""A comparison of a port with its original, in each kind of report."""

from collections import Counter
from collections.abc import Iterator
from textwrap import indent, shorten
from typing import Any

from ..results.comparisons import Likeness, Parting, PortComparison
from ..results.records import Cause
from . import junit, markdown
from .terminal import cause_lines, table
from .wording import figure, figures, one_line, printable, settings, size

_LEFT = {
    "original": "The original has left the standard here.",
    "port": "The port has left the standard here.",
    "both": "Both have left the standard here.",
    "neither": "Neither has left the standard: each follows a legitimate convention.",
}
HEADINGS = ["operation", "outcome", "cases", "impact", "why"]


def title(comparison: PortComparison) -> str:
    def label(hello: dict[str, Any]) -> str:
        language = f" ({hello['language']})" if hello.get("language") else ""
        return one_line(f"{hello.get('name', 'unnamed')} {hello.get('version', '')}{language}")

    return f"{label(comparison.port)} against its original, {label(comparison.original)}"


def summary(comparison: PortComparison) -> str:
    counts = Counter(each.outcome for each in comparison.operations.values())
    return (
        ", ".join(
            f"{count} {'differ' if outcome == 'differs' and count > 1 else outcome}"
            for outcome, count in counts.items()
        )
        + "."
    )


def why(found: Likeness) -> str:
    sides = {"port": found.port, "original": found.original, "both": found.shared}
    parts = [
        f"{side}: {'; '.join(each.name or each.title for each in causes)}"
        for side, causes in sides.items()
        if causes
    ]
    if not parts and (example := found.example) and not example.outputs:
        answers = (
            each if isinstance(each, str) else figures(each, 4) for each in (example.port, example.original)
        )
        parts = [f"For {figures(example.input)}: {', not '.join(answers)}"]
    return one_line(
        ". ".join(parts[: 3 if found.outcome == "same" else 2] or found.notes * (found.outcome != "same"))
    )


def rows(comparison: PortComparison, width: int = 300) -> list[list[str]]:
    return [
        [
            name,
            each.outcome,
            f"{each.cases:,}" if each.cases else "",
            "" if each.impact is None else figure(each.impact, 2),
            shorten(why(each), width, placeholder="…"),
        ]
        for name, each in comparison.operations.items()
        if not each.outcome.startswith("only")
    ]


def lacking(comparison: PortComparison) -> list[str]:
    groups: dict[str, list[str]] = {}
    for name, each in comparison.operations.items():
        if each.outcome.startswith("only"):
            groups.setdefault(each.outcome, []).append(f"{name} ({each.notes[0]})" if each.notes else name)
    for name, reason in comparison.not_compared.items():
        groups.setdefault(f"not compared, as {reason}", []).append(name)
    return [
        one_line(f"{outcome[0].upper()}{outcome[1:]}: {', '.join(names)}.")
        for outcome, names in groups.items()
    ]


def detailed(comparison: PortComparison) -> dict[str, str]:
    """Of each operation that has more to say than its row."""
    return {
        name: details(name, each)
        for name, each in comparison.operations.items()
        if each.outcome == "differs" or each.shared or (each.notes and not each.outcome.startswith("only"))
    }


def details(name: str, found: Likeness) -> str:
    extent = f" on {found.differing:,} of {found.cases:,} cases" if found.differing else ""
    if found.largest:
        extent += (
            ", with NaN, an error or another kind of answer"
            if isinstance(found.largest.size, str)
            else f", by up to {size(found.largest)}"
        )
    lines = [f"{name}: {found.outcome}{extent}", *([f"  {_LEFT[found.left]}"] if found.left else [])]
    lines += _parting(found.example) if found.example else []
    lines += _causes("Only the port has:", found.port)
    lines += _causes("Only the original has:", found.original)
    lines += _causes("Both have this fault:", found.shared)
    return printable("\n".join([*lines, *(f"  note: {one_line(each)}" for each in found.notes)]))


def _causes(heading: str, causes: list[Cause]) -> list[str]:
    lines = [indent(line, "  ") for cause in causes for line in cause_lines(cause, with_example=False)]
    return [f"  {heading}", *lines] if lines else []


def _parting(example: Parting) -> Iterator[str]:
    shown = {
        "input": example.text or figures(example.input),
        "with": settings(example.params),
        "outputs": " ".join(example.outputs) if len(example.outputs) > 1 else "",
        "original": example.original if isinstance(example.original, str) else figures(example.original),
        "port": example.port if isinstance(example.port, str) else figures(example.port),
        "standard": figures(example.standard) or "an error" * bool(example.text),
    }
    yield from (f"  {key:<10} {one_line(text)}" for key, text in shown.items() if text)
    yield from (f"  {'reproduce':<10} {each}".replace("\n", "\\n") for each in example.reproduce)


def as_text(comparison: PortComparison) -> str:
    parts = [title(comparison), table(rows(comparison, 100), HEADINGS), *detailed(comparison).values()]
    return printable("\n\n".join([*parts, *lacking(comparison), summary(comparison)]))


def as_markdown(comparison: PortComparison) -> str:
    parts = [
        f"### colorconform: {markdown.escaped(title(comparison))}",
        summary(comparison),
        markdown.table(HEADINGS, rows(comparison)),
        *map(markdown.escaped, lacking(comparison)),
        markdown.fenced(comparison.suite.command, "sh"),
        *(markdown.folded(name, markdown.fenced(text)) for name, text in detailed(comparison).items()),
    ]
    return markdown.within_a_comment(parts)


def as_junit(comparison: PortComparison) -> junit.JUnitSuite:
    tags = {"same": "system-out", "differs": "failure", "unchecked": "error"}
    cases = [
        junit.JUnitCase(
            name,
            tags.get(each.outcome, "skipped"),
            each.outcome,
            why(each) or each.outcome,
            details(name, each),
        )
        for name, each in comparison.operations.items()
    ]
    return junit.JUnitSuite(title(comparison), one_line(str(comparison.port.get("name", "port"))), cases)
