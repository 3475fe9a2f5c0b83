"""Results as plain text."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from textwrap import indent, shorten

from tabulate import tabulate

from ..baselines.changes import Change
from ..results import Cause, Failure, Finding, OperationResult, Result
from .wording import (
    figures,
    impact,
    label,
    measure,
    one_line,
    printable,
    reach,
    settings,
    size,
    summary,
    why,
)


def table(rows: Iterable[Sequence[str]], headers: Sequence[str] = (), style: str = "simple") -> str:
    text = tabulate([[one_line(cell) for cell in row] for row in rows], headers, style, disable_numparse=True)
    return "\n".join(line.rstrip() for line in text.splitlines())


def report(result: Result, extended: bool = False, details_for: Collection[str] | None = None) -> str:
    """The table, then the details of each failure (or of the operations named), then the count."""
    checked = result.checked
    rows = [
        [
            name + "*" * bool(each.caveat),
            each.verdict,
            impact(each),
            *([each.extended.verdict if each.extended else ""] if extended else []),
            f"through {each.through}" if each.through else shorten(why(each), 100, placeholder="…"),
        ]
        for name, each in checked.items()
    ]
    parts = [
        label(result),
        _remarks(result, "read"),
        table(rows, ["operation", "verdict", "impact", *(["extended"] if extended else []), "why"]),
    ]
    parts += [f"Wrong:\n{indent(wrong, '  ')}" for wrong in [_remarks(result, "wrong")] if wrong]
    parts += dict.fromkeys(f"* {each.caveat}" for each in checked.values() if each.caveat)
    if details_for is None:
        details_for = [
            name
            for name, each in checked.items()
            if len(checked) == 1
            or (each.verdict in ("fail", "unchecked") and not each.through)
            or (extended and each.extended and each.extended.verdict == "fail")
        ]
    parts += [operation_details(name, checked[name], extended) for name in details_for if name in checked]
    if advice := list(_undeclared(checked)):
        parts.append(
            "\n".join(["Found, and not declared. If it is by design, add the declaration:", *advice])
        )
    if usage := list(_usage(checked)):
        parts.append("\n".join(["Remarks on usage, which do not affect the verdicts:", *usage]))
    if notes := [
        f"  {name}: {one_line(text)}"
        for name, each in result.operations.items()
        for text in (
            *(cause.title for cause in each.causes if cause.kind == "note"),
            *_undefined(each, only_lost=True),
        )
        if name not in details_for
    ]:
        parts.append("\n".join(["Notes:", *notes]))
    if incomplete := [name for name, each in checked.items() if each.missing]:
        parts.append(
            f"Incomplete, and so not conforming: {', '.join(incomplete)}. Fill in the rest, or give --partial."
        )
    beyond = (
        0
        if extended
        else sum(bool(each.extended and each.extended.verdict == "fail") for each in checked.values())
    )
    if counts := sorted({each.dense for each in checked.values()} - {0}):
        span = " to ".join(dict.fromkeys(f"{each:,}" for each in (counts[0], counts[-1])))
        parts.append(f"The dense pass had {span} colours an operation.")
    parts.append(
        summary(result)
        + (f". Beyond the real colours, {beyond} would fail; --extended shows them." if beyond else ".")
    )
    return printable("\n\n".join(filter(None, parts)))


def _remarks(result: Result, key: str) -> str:
    """What `grade` says of a table."""
    lines = result.candidate.get(key) if result.candidate.get("language") == "table" else None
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
    lines += [f"  note: {one_line(text)}" for text in _undefined(found)]
    if extended and found.extended:
        lines += finding_lines(f"{name}, extended domain", found.extended)
    return printable("\n".join(lines))


def _undefined(found: OperationResult, only_lost: bool = False) -> Iterator[str]:
    for name, gives in found.undefined.items():
        if not only_lost or "NaN" in gives or "error" in gives:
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
    for cause in finding.causes:
        yield from cause_lines(cause)
    if finding.failures and not any(cause.example for cause in finding.causes):
        yield indent(failure_details(finding.failures[0]), "  ")


def cause_lines(cause: Cause, with_example: bool = True) -> Iterator[str]:
    yield f"  {cause.kind}: {one_line(cause.title)}" + (f" [{cause.name}]" if cause.name else "")
    yield from (f"    Or, as the answers cannot tell: {one_line(rival)}" for rival in cause.rivals)
    if cause.about:
        yield indent(cause.about, "    | " if cause.kind == "protocol" else "    ", lambda line: True)
    if measured := measure(cause):
        yield f"    {measured}"
    if cause.fix:
        yield f"    Fix: {cause.fix}"
    if cause.example and with_example:
        yield indent(failure_details(cause.example), "      ")


def failure_details(failure: Failure) -> str:
    equation = failure.equation
    rows = {
        "case": f"{failure.case} {', '.join(failure.tags)}",
        "input": failure.text or figures(failure.input),
        "with": settings(failure.params),
        "outputs": " ".join(failure.outputs) if len(failure.outputs) > 1 else "",
        "expected": figures(failure.expected),
        "got": failure.error or figures(failure.got),
        "tolerance": figures(failure.tolerance, 2),
        "equation": equation.text + (f"  ({equation.source})" if equation.source else ""),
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
