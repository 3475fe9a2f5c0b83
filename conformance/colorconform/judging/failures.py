"""Present failing cases, each confirmed in mpmath before anyone is accused."""

import shlex
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from colorconform_reference.api import certifier
from colorconform_reference.batch import Settings
from colorconform_reference.bounds import distance
from colorconform_reference.intervals import OutsideDomain
from colorconform_spec.model import Operation, choice_name

from ..results import Equation, Failure, number
from . import sizes
from .evidence import Evidence, Match, Names

SHOWN = 3


def decimal(value: float) -> str:
    """The shortest text that reads back as the same binary64."""
    return repr(float(value)).removesuffix(".0")


def eval_command(
    op: Operation, inputs: Sequence[float], settings: Settings, variants: Names, against: Sequence[str]
) -> str:
    words = ["colorconform", "eval", op.name, *map(decimal, inputs)]
    for name, value in settings.items():
        if value != op.defaults[name]:
            text = (
                ",".join(map(decimal, value))
                if isinstance(value, tuple)
                else choice_name(value).removesuffix(".0")
            )
            words += ["--set", f"{name}={text}"]
    for variant in variants:
        words += ["--variant", variant]
    if against and not against[0].startswith("--"):
        words.append("--against")
    return shlex.join([*words, *against])


def failures(evidence: Evidence, variants: Names, match: Match, against: Sequence[str]) -> list[Failure]:
    """The largest error first, then the cases that are easiest to read."""
    rows = np.flatnonzero(~match.ok)
    # Against the coarsest limit, where the hue of a near-grey counts for little.
    size = evidence.match(variants, "range").excess.max(axis=1)
    length = {
        row: sum(len(decimal(x)) for x in evidence.batch.inputs[row]) + 20 * bool(evidence.batch.group[row])
        for row in rows
    }
    readable = sorted(rows, key=lambda row: length[row])
    order = dict.fromkeys([max(readable, key=lambda row: size[row]), *readable] if len(rows) else [])
    shown = (
        failure
        for row in list(order)[: 5 * SHOWN]
        for failure in _confirmed(evidence, variants, match, int(row), against)
    )
    return [failure for failure, _ in zip(shown, range(SHOWN), strict=False)]


def within_domain(evidence: Evidence) -> Evidence:
    """Without the rows that binary64 evaluates only by the grace of rounding."""

    def has_value(row: int) -> bool:
        batch = evidence.batch
        try:
            certifier(evidence.op, batch.settings[batch.group[row]])(
                evidence.program().outputs, list(map(Fraction, batch.inputs[row].tolist()))
            )
        except OutsideDomain:
            return False
        return True

    return evidence.take(np.array([has_value(row) for row in range(len(evidence))], bool))


def _confirmed(
    evidence: Evidence, variants: Names, match: Match, row: int, against: Sequence[str]
) -> Iterator[Failure]:
    op, one = evidence.op, evidence.take(np.arange(len(evidence)) == row)
    inputs, settings = one.batch.inputs[0].tolist(), one.batch.settings[one.batch.group[0]]
    nodes = [evidence.program(variants).outputs[column] for column in evidence.columns]
    try:
        exact = certifier(op, settings)(nodes, [Fraction(x) for x in inputs])
    except OutsideDomain:
        return
    expected = np.array([[0.0 if x is None else float(x) for x in exact]])
    tolerance = np.where([x is None for x in exact], np.inf, match.tolerance[row])
    gap = distance(one.got, expected, evidence.periods)[0]
    if (gap <= tolerance).all():
        return
    worst = int((np.where(gap > tolerance, gap, 0) / evidence.spans).argmax())
    seen = sizes.delta_e(one, expected, one.got)
    colours = dict(
        zip(("standard", "sample") if op.input.pair_of else ("input",), sizes.input_labs(one), strict=False)
    )
    for name, values in (("expected", expected), ("got", one.got)):
        if (lab := sizes.output_lab(one, values)) is not None:
            colours[name] = lab
    yield Failure(
        case=one.cases.ids[0],
        tags=list(one.cases.tags[0]),
        input=inputs,
        params=dict(settings),
        outputs=list(evidence.names),
        expected=[None if x is None else float(x) for x in exact],
        got=[number(x) for x in one.got[0].tolist()],
        tolerance=[sizes.short(x) if x < np.inf else None for x in tolerance.tolist()],
        output=evidence.names[worst],
        equation=_equation(evidence, evidence.columns[worst]),
        reproduce=eval_command(op, inputs, settings, variants, against),
        error=evidence.raised.get(one.cases.ids[0], ""),
        delta_e=sizes.short(seen[0]) if seen is not None and np.isfinite(seen[0]) else None,
        swatches={
            name: text for name, lab in colours.items() if (text := sizes.swatch(evidence.spec, lab[0]))
        },
    )


def _equation(evidence: Evidence, column: int) -> Equation:
    """The step that gives an output: by its name if one bears it, else the innermost that yields it."""
    spec, program = evidence.spec, evidence.program()
    node, name = program.outputs[column], evidence.op.output.names[column]
    while node.op in ("angle", "blur"):
        node = node.args[0]
    giving = [
        step
        for step in program.trace
        if step.value is node or (isinstance(step.value, tuple) and node in step.value)
    ]
    key = next((step.key for step in giving if step.name == name), giving[0].key)
    step, owner = spec.steps[key], key.partition(".")[0]
    return Equation(
        key=key,
        text=f"{step.name} = {step.expr.term}",
        source="; ".join(map(str, step.sources)),
        model=spec.model_of(owner).name,
    )
