"""When nothing explains the failures, say what they have in common."""

from collections.abc import Iterator

import numpy as np

from colorconform_reference.batch import Mask
from colorconform_reference.bounds import reached
from colorconform_spec.model import choice_name

from ..results import Cause
from .evidence import Evidence, Match, Names


def describe(evidence: Evidence, alterations: Names, match: Match, adjective: str) -> list[Cause]:
    failing = ~match.ok
    if not (count := int(failing.sum())):
        return []
    raised = failing & np.array([case in evidence.raised for case in evidence.cases.ids])
    if raised.any() and (raised != failing).any():  # two faults, as likely as not, so each is described alone
        return [
            cause
            for rows, which in ((raised | ~failing, "raising"), (~raised, f"other {adjective}"))
            for cause in describe(
                evidence.take(rows), alterations, Match(*(each[rows] for each in match)), which
            )
        ]
    subject = f"In all {count} {adjective} cases" if count > 1 else f"In the one {adjective} case"
    remarks = [f"{subject}, {symptom}" for symptom in _symptoms(evidence, match, failing)]
    # By the rows of which it is true, so that one thing is not said in two ways.
    shared: dict[bytes, tuple[float, str]] = {}
    for text, rows in _features(evidence, alterations, failing) if count < 0.9 * len(evidence) else ():
        if rows[failing].all():
            shared.setdefault(rows.tobytes(), (float(rows[~failing].mean()), text))
    rarest = sorted(shared.values(), key=lambda each: each[0])[:2]
    if rarest and rarest[0][0] == 0:  # true of no other case, so it needs no second
        del rarest[1:]
    remarks += [f"{subject}, {text}" for share, text in rarest if share < 0.5]
    return [Cause(kind="pattern", title=remark) for remark in remarks]


def _symptoms(evidence: Evidence, match: Match, failing: Mask) -> Iterator[str]:
    wrong = match.gap > match.tolerance
    messages = {evidence.raised.get(evidence.cases.ids[row]) for row in np.flatnonzero(failing)}
    values = evidence.got[wrong]
    if None not in messages:
        yield f"the library raised {min(map(str, messages))}"
    elif not np.isfinite(values).any():
        yield "the result is NaN or infinite"
    elif len(values) > 2 and np.ptp(values) == 0:
        sides = set(np.sign(match.expected[wrong] - values[0]).tolist())
        yield f"the wrong value is always {values[0]:g}" + (
            ", as if clamped there" if len(sides) == 1 else ""
        )
    if not (columns := wrong.any(axis=0)).all():
        yield f"the error is only in {' and '.join(np.array(evidence.names)[columns])}"


def _features(evidence: Evidence, alterations: Names, failing: Mask) -> Iterator[tuple[str, Mask]]:
    """Things that can be said of some cases, each with the rows of which it is true."""
    batch, spec, program = evidence.batch, evidence.spec, evidence.program(alterations)
    for param in evidence.op.params:
        values = [each[param.name] for each in batch.settings]
        for value in dict.fromkeys(values):
            yield (
                f"{param.name} is {choice_name(value)}",
                np.array([each == value for each in values])[batch.group],
            )
        yield (
            f"{param.name} is off its default",
            np.array([each != param.default for each in values])[batch.group],
        )

    if len(evidence.op.params) > 1:
        yield (
            "some parameter is off its default",
            np.array([each != evidence.op.defaults for each in batch.settings])[batch.group],
        )

    live, taken = reached(program, evidence.values), dict[str, Mask]()
    for key, term, condition in program.branches:
        if condition in live and not condition.unknowns:
            source = f" ({spec.steps[key].sources[0]})" if spec.steps[key].sources else ""
            for side, branch in ((True, term.args[1]), (False, term.args[2])):
                text = f"{key}{source} takes the branch `{str(branch)[:60]}`"
                rows = np.broadcast_to(live[condition] & (evidence.values(condition) == side), len(batch))
                taken[text] = taken.get(text, rows) | rows
    yield from taken.items()

    for tag in evidence.cases.tags[int(failing.argmax())]:
        if tag != "sample":
            yield f"the input is of the kind {tag}", np.array([tag in tags for tags in evidence.cases.tags])
    if failing.sum() >= 5 and len(evidence.op.input.channels) <= 6:
        for name, column in zip(evidence.op.input.names, batch.inputs.T, strict=True):
            low, high = column[failing].min(), column[failing].max()
            # A range is weak evidence unless it is narrow, so it is offered only then.
            for text, rows in (
                (f"{name} ≤ {high:.4g}", column <= high),
                (f"{name} ≥ {low:.4g}", column >= low),
            ):
                if failing[rows].mean() > 0.6 and not any(
                    (rows >= other).all() for other in taken.values() if other[failing].all()
                ):
                    yield text, rows
