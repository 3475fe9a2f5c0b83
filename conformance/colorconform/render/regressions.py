"""What it takes to act on a change between two results: its cause, its severity, an input, and a command."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from colorconform_reference.api import evaluate
from colorconform_spec import ColorconformError, load

from ..results.changes import Change
from ..results.records import Failure, Finding, OperationResult, Result
from .terminal import cause_lines, changes
from .wording import faults, figures, harm, one_line, printable, settings


def explained(old: Result, new: Result, found: Sequence[Change]) -> str:
    """The table of changes, and then each regression in full."""
    worse = dict.fromkeys(change.operation for change in found if change.direction > 0)
    details = ("\n".join(_details(label, old, new)) for label in worse)
    return printable("\n\n".join([changes(found), *filter(None, details)]))


def _details(label: str, old: Result, new: Result) -> Iterator[str]:
    name, _, beyond = label.partition(" ")
    was, is_now = old.operations.get(name), new.operations[name]
    before, now = (was and was.extended, is_now.extended) if beyond else (was, is_now)
    if not now or not now.causes:
        return
    known = {cause.title for cause in before.causes} if before else set()
    causes = [cause for cause in faults(now) if cause.title not in known] or faults(now)
    yield ", ".join(filter(None, [f"{label}: {now.verdict}", harm(now)]))
    yield from (line for cause in causes for line in cause_lines(cause, brief=True))
    examples = [*(cause.example for cause in causes if cause.example), *now.failures]
    is_new = [example for example in examples if not before or example.case not in before.failing]
    for example in (is_new or examples)[:1]:
        rows = {
            "case": example.case,
            "input": example.text or figures(example.input),
            "with": settings(example.params),
            "old": _old_answer(name, was, before, example) if was and before else "",
            "new": example.error or figures(example.got, 9),
            "right": figures(example.expected, 9),
        }
        yield from (f"    {key:<10} {one_line(text)}" for key, text in rows.items() if text)
        yield f"    {'reproduce':<10} {example.reproduce}".replace("\n", "\\n")


def _old_answer(name: str, was: OperationResult, before: Finding, example: Failure) -> str:
    """A result keeps only some wrong answers. Any other is worked out from what the library was found to compute."""
    kept = (failure for failure in (*before.failures, *(cause.example for cause in before.causes)) if failure)
    if same := next((failure for failure in kept if failure.case == example.case), None):
        return same.error or figures(same.got, 9)
    if example.case in before.failing or before.verdict in ("unchecked", "unsupported"):
        return "wrong too" if before.failing else "not checked"
    with suppress(ColorconformError):
        shortcuts = [cause.name for cause in before.causes if cause.kind == "approximation" and cause.name]
        given = [example.text] if example.text and not example.input else example.input
        due = evaluate(
            name,
            given,
            params=example.params,
            variants=[*before.variants, *shortcuts],
            constants=was.constants,
            spec=load(),
        )
        values = figures(
            (None if due[output] is None else float(due[output] or 0) for output in example.outputs), 9
        )
        return (
            values
            if before.verdict in ("exact", "convention")
            else f"{values}  (by its conventions, before its own rounding)"
        )
    return "it did not fail"
