"""A result against one standard: its count, its table, and its badge."""

from collections import Counter
from collections.abc import Iterator
from html import escape

from ..results.records import Compliance, Result, StandardChecked
from .wording import label, one_line

_ORDER = ("departs", "unchecked", "meets", "not offered")


def compliances(result: Result, standard: str) -> dict[str, Compliance]:
    """Departures first."""
    found = {
        name: each.standards[standard]
        for name, each in result.operations.items()
        if standard in each.standards
    }
    return dict(sorted(found.items(), key=lambda entry: _ORDER.index(entry[1].status)))


def counts(result: Result, standard: str) -> Counter[str]:
    return Counter(each.status for each in compliances(result, standard).values())


def headline(result: Result, standard: StandardChecked) -> str:
    tally = counts(result, standard.name)
    parts = [f"meets {tally['meets']}", f"departs in {tally['departs']}"]
    parts += [f"does not offer {tally['not offered']}"] if tally["not offered"] else []
    unchecked = standard.operations - tally["meets"] - tally["departs"] - tally["not offered"]
    rest = f" {unchecked} were not checked." if unchecked else ""
    return f"Of the {standard.operations} operations of {standard.title}, {label(result)} {', '.join(parts)}.{rest}"


def rows(result: Result, standard: str) -> Iterator[list[str]]:
    for name, each in compliances(result, standard).items():
        if each.status != "not offered":
            yield [name, each.status, result.operations[name].verdict, each.title]


HEADINGS = ["operation", "standard", "verdict", "why"]


def badge(result: Result) -> str:
    """Its denominator is the standard's own, or else all that the library offers, whichever operations were checked."""
    if standard := result.standard:
        tally = counts(result, standard.name)
        subject, good, bad, total = standard.title, tally["meets"], tally["departs"], standard.operations
        text = f"{good} of {total} met" + (f", {bad} depart{'s' * (bad == 1)}" if bad else "")
        is_whole = good == total
    else:
        verdicts, offered = (
            Counter(each.verdict for each in result.checked.values()),
            result.candidate.get("operations"),
        )
        total = max(
            len(offered) if isinstance(offered, dict) and not result.is_whole else 0, len(result.checked)
        )
        subject, bad = "colorconform", verdicts["fail"]
        good = len(result.checked) - bad - verdicts["unchecked"]
        text, is_whole = f"{good} of {total} conform", good == total
    left, right = (16 + 7 * len(one_line(part)) for part in (subject, text))
    subject, colour = escape(one_line(subject)), "#a84300" if bad else "#1a7443" if is_whole else "#5c6670"
    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="{left + right}" height="20" role="img" aria-label="{subject}: {text}">
<title>{subject}: {text}</title>
<rect width="{left + right}" height="20" rx="3" fill="{colour}"/>
<path d="M3 0h{left - 3}v20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#333"/>
<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
<text x="{left / 2}" y="14">{subject}</text>
<text x="{left + right / 2}" y="14">{text}</text>
</g>
</svg>"""
