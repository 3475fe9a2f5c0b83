"""Phrases and figures that every kind of report shares."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from textwrap import shorten
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..results.records import Cause, Deviation, Finding, Number, Params, Result

MEANINGS = {
    "exact": "Every case is within the binary64 error bound of the equations.",
    "convention": "The same, under legitimate forms and constants. It is no defect.",
    "approximate": "Right but for its rounding, a named shortcut, a small guard or a tiny error. Coarse rounding can be visible.",
    "fail": "Some real colour gets NaN, an exception or an error that matters, or a mistake or typo is identified.",
    "unchecked": "It ran out of time, is too coarse to tell right from wrong, or met a fault of the suite's own.",
    "unsupported": "It was not tested: no adapter calls it, and none was found. The library may still offer it.",
}
SEVERITY_MEANINGS = {
    "major": "At least 1% of ordinary colours are lost, or off by ΔE00 1 or more, which can be seen.",
    "corner": "Fewer are, but some real colour is, such as black.",
    "minor": "No error is large enough to see.",
    "negligible": "No error reaches ΔE00 0.05.",
}
SYMBOLS = {
    "exact": "✓",
    "convention": "=",
    "approximate": "≈",
    "fail": "✗",
    "unchecked": "?",
    "unsupported": "·",
}

# Control characters, what XML cannot hold, and the marks that reorder text.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text that can neither steer a terminal nor break an XML file."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def figure(value: Number | None, digits: int = 3) -> str:
    if value is None:
        return "any"
    if isinstance(value, str):
        return value
    if digits >= 17:
        return repr(value).removesuffix(".0")
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 5)}g}"  # 170, not 1.7e+02


def figures(values: Iterable[Number | None], digits: int = 17) -> str:
    return " ".join(figure(value, digits) for value in values)


def settings(params: Params) -> str:
    texts = (
        figures(value)
        if isinstance(value, tuple)
        else str(value).lower()
        if isinstance(value, bool)
        else figure(value, 17)
        if isinstance(value, float)
        else value
        for value in params.values()
    )
    return ", ".join(f"{name} = {text}" for name, text in zip(params, texts, strict=True))


def size(deviation: Deviation | None, with_delta_e: bool = True) -> str:
    if deviation is None:
        return ""
    if isinstance(deviation.size, str):
        return "NaN or error"
    text = figure(deviation.size, 2) + (
        "" if deviation.output == "delta" or not deviation.size else f" in {deviation.output}"
    )
    return f"{text} (ΔE00 {figure(deviation.delta_e, 2)})" if with_delta_e and deviation.delta_e else text


def impact(finding: Finding) -> str:
    if finding.impact is None:
        return ""
    return "0" if finding.impact < 1e-9 else figure(finding.impact, 2)


def affected(finding: Finding) -> str:
    """The share of ordinary inputs that are lost or visibly off."""
    if finding.affected is None:
        return ""
    return "under 1%" if 0 < finding.affected < 0.01 else f"{finding.affected:.0%}"


def largest(finding: Finding) -> str:
    """The largest error of a failure, as an impact."""
    if finding.error and isinstance(finding.error.size, str):
        return "NaN or error"
    return impact(finding) if finding.largest is None else figure(finding.largest, 2)


def harm(finding: Finding) -> str:
    """Its severity, and what that means."""
    if not finding.severity:
        return ""
    how = {
        "major": f"{affected(finding)} of ordinary inputs are lost or visibly off",
        "corner": "Few ordinary inputs show it, but some real input is lost or visibly off",
        "minor": "No error is large enough to see",
        "negligible": "No error reaches ΔE00 0.05",
    }
    return f"{finding.severity}. {how[finding.severity]}."


def faults(finding: Finding) -> list[Cause]:
    """The causes that say what is wrong, or all if none does."""
    harmless = ("variant", "constant", "approximation", "precision", "guard", "note")
    wrong = [cause for cause in finding.causes if cause.kind not in harmless]
    return [cause for cause in wrong if "too small to matter" not in cause.title] or wrong or finding.causes


def why(finding: Finding) -> str:
    """The causes in a few words, those that decide the verdict first."""

    def brief(cause: Cause) -> str:
        # What is wrong is said in words. A convention goes by the name that commands take.
        text = cause.title if cause.kind in ("mistake", "erratum") else cause.name or cause.title
        return f"{text} or {len(cause.rivals)} more" if cause.rivals else text

    def of(*kinds: str) -> list[str]:
        return [brief(cause) for cause in finding.causes if cause.kind in kinds]

    wrong = of("protocol", "slip", "mistake", "erratum", "typo", "inferred")
    if finding.verdict == "fail":
        return one_line("; ".join(map(brief, faults(finding))))
    if finding.verdict == "unchecked":
        return one_line("; ".join(of("protocol", "note")))
    limits = of("approximation", "precision", "guard", "pattern")
    return one_line("; ".join(filter(None, [*limits, *wrong, ", ".join(of("variant")), *of("constant")])))


def plainly(finding: Finding) -> str:
    """The chief cause in a few words, with no coefficients and no code."""

    def words(cause: Cause) -> str:
        name = re.split(" is | are |, it has ", cause.title)[0]
        name = re.sub(r"^In (.* of )?", "", name).replace("`", "")
        if cause.kind in ("constant", "typo") and len(cause.title) > 60:
            return f"{'Its own digits' if cause.kind == 'constant' else 'A wrong number'} in {name}"
        return cause.title.replace("`", "")

    told = [cause for cause in finding.causes if cause.kind != "note" or finding.verdict == "unchecked"]
    largest_first = sorted(told, key=lambda cause: -((cause.size and cause.size.delta_e) or 0))
    widest_first = sorted(faults(finding), key=lambda cause: -(cause.share or 0))
    causes = widest_first if finding.verdict == "fail" else largest_first
    return shorten(one_line(words(causes[0])).rstrip("."), 110, placeholder="…") if causes else ""


def tested(result: Result) -> str:
    counts = tally(result)
    return ", ".join(
        f"{counts[verdict]} {verdict}" for verdict in MEANINGS if counts[verdict] and verdict != "unsupported"
    )


def measure(cause: Cause) -> str:
    """How much of the difference one cause is."""
    if cause.size is None:
        return ""
    lost = isinstance(cause.size.size, str)
    if cause.share is None:
        return "" if lost else f"It moves results by up to {size(cause.size)}."
    share = "under 1" if cause.share < 0.01 else f"{100 * cause.share:.0f}"
    how = (
        "NaN or an error"
        if lost
        else f"up to {size(cause.size, False)}, an impact of {figure(cause.impact, 2)}"
    )
    return f"In {share}% of the differing cases: {how}."


def reach(finding: Finding) -> str:
    return f"{len(finding.failing)} of {finding.cases} cases" if finding.failing else ""


def share(finding: Finding) -> str:
    percent = 100 * len(finding.failing) / max(finding.cases, 1)
    return f"{'under 1' if percent < 1 else round(percent)}% of the cases"


def tally(result: Result) -> Counter[str]:
    return Counter(each.verdict for each in result.operations.values())


def summary(result: Result) -> str:
    counts = tally(result)
    rows = f"; {result.rows.graded:,} rows graded, {result.rows.skipped:,} skipped" if result.rows else ""
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in MEANINGS if counts[verdict]) + rows


def unknown_names(result: Result) -> str:
    names = (f"{name} (did you mean {near}?)" if near else name for name, near in result.unknown.items())
    text = f"Not checked, as the spec has no such name: {', '.join(names)}. `compare` can hold such a function to another version of itself."
    return one_line(text) if result.unknown else ""


def label(result: Result) -> str:
    return one_line(f"{result.name} {result.version}")


def aside(caveat: str) -> str:
    """A caveat's first sentence, to stand in brackets after a name."""
    return f" ({caveat.split('.')[0].lower()})" if caveat else ""


def extent(finding: Finding) -> str:
    """How many cases a failure touches, and how much that matters."""
    error = finding.error
    if error is None or isinstance(error.size, str):
        return f"{reach(finding)} fail, some or all with NaN or an error."
    seen = (
        ""
        if error.delta_e is None
        else " That is too small to see."
        if error.delta_e < 0.5
        else " That can be seen."
        if error.delta_e > 1
        else ""
    )
    return f"{reach(finding)} fail, by up to {size(error)}.{seen}"
