"""Results as plain text."""

import json
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from textwrap import fill, indent, shorten

from msgspec.structs import replace
from tabulate import tabulate

from ..results.changes import Change
from ..results.records import Cause, Failure, Finding, OperationResult, Result, StandardChecked
from . import discovery, standards
from .wording import (
    affected,
    faults,
    figures,
    harm,
    impact,
    label,
    largest,
    measure,
    one_line,
    printable,
    reach,
    settings,
    size,
    summary,
    unknown_names,
    why,
)


def table(rows: Iterable[Sequence[str]], headers: Sequence[str] = (), style: str = "simple") -> str:
    text = tabulate([[one_line(cell) for cell in row] for row in rows], headers, style, disable_numparse=True)
    return "\n".join(line.rstrip() for line in text.splitlines())


def report(result: Result, extended: bool = False, details_for: Collection[str] | None = None) -> str:
    """The count and the failures, worst first; then the rest; then the details of each failure, or of those named."""
    if result.standard:
        return _against_standard(result, result.standard)
    checked = result.worst_first
    failed = {name: found for name, found in checked.items() if found.verdict == "fail"}
    parts = [f"{label(result)}\n{summary(result)}.", _remarks(result, "read")]
    parts.append(unknown_names(result))
    if failed:
        parts.append(_failures(failed, extended))
    if len(failed) < len(checked):
        parts.append(_others({name: checked[name] for name in checked if name not in failed}, extended))
    if wrong := _remarks(result, "wrong"):
        parts.append(f"Wrong:\n{indent(wrong, '  ')}")
    parts += dict.fromkeys(f"* {found.caveat}" for found in checked.values() if found.caveat)
    if details_for is None:
        details_for = [
            name for name, found in checked.items() if len(checked) == 1 or _needs_details(found, extended)
        ]
    parts += _details({name: checked[name] for name in checked if name in details_for}, extended)
    parts.append(
        _section("Found, and not declared. If it is by design, add the declaration:", _undeclared(checked))
    )
    parts.append(_section("Remarks on usage, which do not affect the verdicts:", _usage(checked)))
    parts.append(_section("Notes:", _notes(result, details_for)))
    parts += discovery.sections(result)
    if incomplete := [name for name, found in checked.items() if found.missing]:
        parts.append(
            f"Incomplete, and so not conforming: {', '.join(incomplete)}. Fill in the rest, or give --partial."
        )
    parts.append(_closing(result, extended))
    return printable("\n\n".join(filter(None, parts)))


def _against_standard(result: Result, standard: StandardChecked) -> str:
    found = standards.compliances(result, standard.name)
    rows = [
        [*row[:-1], shorten(row[-1], 90, placeholder="…")] for row in standards.rows(result, standard.name)
    ]
    parts = [standards.headline(result, standard), table(rows, standards.HEADINGS) if rows else ""]
    for name, each in found.items():
        if each.status == "departs":
            lines = [f"{name} departs. {one_line(each.title)}", f"  clause     {each.clause}"]
            parts.append(
                "\n".join(
                    [
                        *lines,
                        *([indent(failure_details(each.example, brief=True), "  ")] if each.example else []),
                    ]
                )
            )
    parts += [
        "\n".join(feature_lines(each, int(standard.name[-1])))
        for each in result.checked.values()
        if each.features
    ]
    if absent := [name for name, each in found.items() if each.status == "not offered"]:
        parts.append(fill(f"Not offered: {', '.join(absent)}.", 110))
    return printable("\n\n".join(filter(None, [*parts, fill(f"The text: {standard.text}", 110)])))


def feature_lines(found: OperationResult, level: int | None = None) -> Iterator[str]:
    """The features of CSS colour, gathered by what became of them."""
    groups: dict[str, list[str]] = {
        heading: [] for heading in ("Wrong", "Accepted", "Right", "Partly offered", "Not offered")
    }
    for name, each in found.features.items():
        if level in (None, each.level):
            heading, count = (
                ("Wrong", each.wrong) if each.wrong
                else ("Accepted", each.accepted) if each.accepted
                else ("Not offered", 0) if each.verdict == "unsupported"
                else ("Partly offered", each.cases - each.not_offered) if each.not_offered
                else ("Right", 0)
            )  # fmt: skip
            groups[heading].append(f"{name} ({count} of {each.cases})" if count else name)
    for heading, names in groups.items():
        if names:
            yield fill(
                one_line(f"{heading}: {'; '.join(_gathered(names))}."),
                110,
                initial_indent="  ",
                subsequent_indent="    ",
                break_on_hyphens=False,
            )


def _gathered(features: Sequence[str]) -> Iterator[str]:
    """`color(srgb); color(xyz)` as `color(srgb | xyz)`."""
    for function, group in groupby(features, lambda name: re.sub(r"(?<=\()(in )?[\w-]+\)$", r"\1", name)):
        insides = [name.removeprefix(function).removesuffix(")") for name in group]
        yield f"{function}{' | '.join(insides)})" if insides[0] else function


def _section(title: str, lines: Iterable[str]) -> str:
    return "\n".join([title, *lines]) if (lines := list(lines)) else ""


def _named(name: str, found: OperationResult) -> str:
    return f"{name}*" if found.caveat else name


def _why(found: OperationResult, extended: bool) -> list[str]:
    beyond = [found.extended.verdict if found.extended else ""] if extended else []
    return [
        *beyond,
        f"through {found.through}" if found.through else shorten(why(found), 90, placeholder="…"),
    ]


def _failures(failed: Mapping[str, OperationResult], extended: bool) -> str:
    rows = [
        [
            _named(name, found),
            "fail",
            found.severity or "",
            affected(found),
            largest(found),
            *_why(found, extended),
        ]
        for name, found in failed.items()
    ]
    return table(rows, ["operation", "verdict", "severity", "affected", "largest", *_why_headings(extended)])


def _others(others: Mapping[str, OperationResult], extended: bool) -> str:
    rows = [
        [_named(name, found), found.verdict, impact(found), *_why(found, extended)]
        for name, found in others.items()
    ]
    return table(rows, ["operation", "verdict", "impact", *_why_headings(extended)])


def _why_headings(extended: bool) -> list[str]:
    return ["extended", "why"] if extended else ["why"]


def _needs_details(found: OperationResult, extended: bool) -> bool:
    fails_beyond = extended and found.extended is not None and found.extended.verdict == "fail"
    return (found.verdict in ("fail", "unchecked") and not found.through) or fails_beyond


def _details(chosen: Mapping[str, OperationResult], extended: bool) -> Iterator[str]:
    """In full for one operation. Of several, only what is wrong, and a fault that they share only once."""
    if len(chosen) == 1 or extended:
        yield from (operation_details(name, found, extended) for name, found in chosen.items())
        return
    sharing: dict[tuple[str, ...], list[str]] = {}
    for name, found in chosen.items():
        titles = tuple(cause.title for cause in faults(found))
        sharing.setdefault(titles or (name,), []).append(name)
    for name, *others in sharing.values():
        found = chosen[name]
        causes = [replace(cause, about="") if cause.name else cause for cause in faults(found)]
        lines = [", ".join(filter(None, [f"{name}: {found.verdict}", harm(found)]))]
        lines += [f"  function: {one_line(found.function)}"] if found.function else []
        lines += [line for cause in causes for line in cause_lines(cause, brief=True)]
        if example := next((cause.example for cause in causes if cause.example), None) or next(
            iter(found.failures), None
        ):
            lines.append(indent(failure_details(example, brief=True), "    "))
        lines += _snippet(found)
        if others:
            lines.append(f"  The same in {', '.join(others)}.")
        yield "\n".join(lines)
    if chosen:
        yield "For all that was found of one operation, check it alone with --op."


def _snippet(found: OperationResult) -> list[str]:
    if not found.snippet or not found.function:
        return []
    code, output = (
        indent(text.strip(), "    ")
        for text in (found.snippet.code.replace("\n\n", "\n"), found.snippet.output)
    )
    return ["  A direct call:", code, "  It prints:", output]


def _notes(result: Result, told: Collection[str]) -> Iterator[str]:
    """Each once, with the operations that it is true of."""
    where: dict[str, list[str]] = {}
    for name, found in result.operations.items():
        if name not in told or (len(told) > 1 and found.verdict == "fail"):
            notes = (cause.title for cause in found.causes if cause.kind == "note")
            for text in (*notes, *_undefined(found, only_surprising=True)):
                where.setdefault(one_line(text), []).append(name)
    return (f"  {', '.join(names)}: {text}" for text, names in where.items())


def _closing(result: Result, extended: bool) -> str:
    checked, sentences = result.checked.values(), []
    if counts := sorted({found.dense for found in checked} - {0}):
        span = " to ".join(dict.fromkeys(f"{count:,}" for count in (counts[0], counts[-1])))
        sentences.append(f"The dense pass had {span} colours an operation.\n")
    sentences.append(f"{summary(result)}.")
    beyond = sum(found.extended is not None and found.extended.verdict == "fail" for found in checked)
    if beyond and not extended:
        sentences.append(f" Beyond the real colours, {beyond} would fail; --extended shows them.")
    return "".join(sentences)


#: The kinds of candidate that are files, of which the suite says how it read them.
FILES = ("table", "image", "LUT", "ICC profile")


def _remarks(result: Result, key: str) -> str:
    """What `grade` says of a table."""
    lines = result.candidate.get(key) if result.candidate.get("language") in FILES else None
    return (
        "\n".join(printable(str(line)).replace("\n", " ") for line in lines)
        if isinstance(lines, list)
        else ""
    )


def _usage(checked: Mapping[str, OperationResult]) -> Iterator[str]:
    """One example of each kind of remark, and where else it applies."""
    kinds: dict[str, dict[str, str]] = {}
    for name, found in checked.items():
        for each in found.usage:
            if not each.holds:
                kinds.setdefault(each.name, {})[name] = each.counterexample
    for kind, examples in kinds.items():
        first, *others = examples
        yield f"  {kind}: in {first}, {one_line(examples[first])}"
        if others:
            yield f"    Likewise in {', '.join(others)}."


def _undeclared(checked: Mapping[str, OperationResult]) -> Iterator[str]:
    same: dict[str, list[str]] = {}
    for name, found in checked.items():
        if found.undeclared:
            same.setdefault(json.dumps(found.undeclared), []).append(name)
    for declaration, names in same.items():
        yield f"  {declaration} to {', '.join(names)}"


def operation_details(name: str, found: OperationResult, extended: bool = False) -> str:
    lines = list(finding_lines(name, found))
    lines += [
        f"  does not hold: {each.title}. {one_line(each.counterexample)}"
        for each in found.properties
        if not each.holds and each.name != "agreement"
    ]
    lines += [
        *(f"  note: {one_line(text)}" for text in _undefined(found)),
        *feature_lines(found),
        *_snippet(found),
    ]
    if extended and found.extended:
        lines += finding_lines(f"{name}, extended domain", found.extended)
    return printable("\n".join(lines))


def _undefined(found: OperationResult, only_surprising: bool = False) -> Iterator[str]:
    for name, gives in found.undefined.items():
        is_hue = name.lower().startswith("h")  # which nobody expects to be any one number
        if not only_surprising or "NaN" in gives or "error" in gives or not (is_hue or gives == "0"):
            yield f"Where {name} is undefined, it gives {gives}"


def finding_lines(name: str, finding: Finding) -> Iterator[str]:
    extent = (
        f" on {reach(finding)}" if finding.failing else f" on {finding.cases} cases" if finding.cases else ""
    )
    if finding.error and finding.verdict in ("approximate", "fail"):
        extent += (
            ", with NaN or an error"
            if isinstance(finding.error.size, str)
            else f", by up to {size(finding.error)}"
        )
    elif finding.distance:
        extent += f", up to {size(finding.distance)} from the normative form"
    yield f"{name}: {finding.verdict}{extent}"
    if finding.severity:
        yield f"  severity: {harm(finding)}"
    for cause in finding.causes:
        yield from cause_lines(cause)
    if finding.failures and not any(cause.example for cause in finding.causes):
        yield indent(failure_details(finding.failures[0]), "  ")


def cause_lines(cause: Cause, with_example: bool = True, brief: bool = False) -> Iterator[str]:
    yield f"  {cause.kind}: {one_line(cause.title)}" + (f" [{cause.name}]" if cause.name else "")
    yield from (f"    Or, as the answers cannot tell: {one_line(rival)}" for rival in cause.rivals)
    if cause.about:
        yield indent(cause.about, "    | " if cause.kind == "protocol" else "    ", lambda line: True)
    if not brief and (measured := measure(cause)):
        yield f"    {measured}"
    if cause.fix:
        yield f"    Fix: {cause.fix}"
    if cause.example and with_example and not brief:
        yield indent(failure_details(cause.example), "      ")


def failure_details(failure: Failure, brief: bool = False) -> str:
    equation = failure.equation
    rows = {
        "case": f"{failure.case} {', '.join(failure.tags)}",
        "input": failure.text or figures(failure.input),
        "with": settings(failure.params),
        "outputs": " ".join(failure.outputs) if len(failure.outputs) > 1 else "",
        "expected": figures(failure.expected) or "an error",
        "got": failure.error or figures(failure.got),
        "tolerance": figures(failure.tolerance, 2),
        "equation": equation.text + (f"  ({equation.source})" if equation.source else ""),
    }
    if brief:
        rows = {
            "input": rows["input"],
            "expected": figures(failure.expected, 7) or "an error",
            "got": failure.error or figures(failure.got, 7),
        }
    lines = [f"{key:<10} {one_line(text)}" for key, text in rows.items() if text]
    return "\n".join([*lines, f"{'reproduce':<10} {printable(failure.reproduce)}".replace("\n", "\\n")])


CHANGE_HEADINGS = ["operation", "was", "now", "change"]


def change_rows(found: Sequence[Change]) -> list[list[str]]:
    return [
        [each.operation, each.old, each.new, "REGRESSION: " * (each.direction > 0) + each.detail]
        for each in found
    ]


def changes(found: Sequence[Change]) -> str:
    return table(change_rows(found), CHANGE_HEADINGS) if found else "No change."
