"""Cases to show, each confirmed in mpmath before anyone is accused."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from colorconform_reference.api import certifier
from colorconform_reference.batch import Floats, Mask, Settings
from colorconform_reference.bounds import ANY_NUMBER, distance
from colorconform_reference.intervals import OutsideDomain
from colorconform_spec.model import Operation, choice_name
from colorconform_spec.texts import as_text

from ..judge.comparison import Comparison
from ..judge.hypothesis import Hypothesis
from ..judge.impact import impact_of, impacts, input_labs, shown_lab
from ..judge.probes.shrinker import length
from ..results.records import Equation, Failure, number
from ..system import command_line
from .sizes import short, swatch

#: How many cases are tried, if mpmath does not confirm the first.
_TRIES = 15


def decimal(value: float) -> str:
    """The shortest text that reads back as the same binary64."""
    return repr(float(value)).removesuffix(".0")


def eval_command(
    op: Operation,
    inputs: Sequence[float],
    settings: Settings,
    hypothesis: Hypothesis,
    against: Sequence[str],
    judged: bool = True,
) -> str:
    """If it is `judged`, it exits with 0 once the fault is mended, whatever conventions the library then has."""
    words = ["colorconform", "eval", op.name, *map(decimal, inputs)]
    for name, value in settings.items():
        if value != op.defaults[name]:
            text = (
                ",".join(map(decimal, value))
                if isinstance(value, tuple)
                else choice_name(value).removesuffix(".0")
            )
            words += ["--set", f"{name}={text}"]
    for variant in hypothesis.alterations:
        words += ["--variant", variant]
    for each in hypothesis.constants:
        words += ["--constant", f"{each.name}={','.join(map(decimal, each.values))}"]
    return command_line(
        [*words, *_as_options(against), *(["--judge"] if judged and _names_a_candidate(against) else [])]
    )


def string_command(op: Operation, text: str, against: Sequence[str]) -> str:
    return command_line(["colorconform", "eval", op.name, text, *_as_options(against)])


def _names_a_candidate(against: Sequence[str]) -> bool:
    return bool(_as_options(against)) and against[0] != "--spec"


def _as_options(against: Sequence[str]) -> list[str]:
    if "--filter" in against[:1]:  # which `eval` cannot run, so it gives the value due
        return []
    return ["--against", *against] if against and not against[0].startswith("--") else [*against]


class Examples:
    """Cases of some evidence, beside the values due under a legitimate hypothesis."""

    def __init__(
        self, comparison: Comparison, due: Hypothesis, against: Sequence[str], judged: bool = True
    ) -> None:
        self.comparison, self.due, self.against, self.judged = comparison, due, against, judged
        self.evidence = comparison.evidence

    def shortest(self, rows: Mask) -> Iterator[Failure]:
        """The easiest to read first, among those that show the difference plainly."""
        batch, sizes = self.evidence.batch, self._sizes(rows)
        usual, found = batch.usual, np.flatnonzero(rows)

        def order(row: int) -> tuple[bool, int]:
            return sizes[row] < sizes.max() / 20, length(batch.inputs[row]) + (0 if usual[row] else 20)

        return self._confirmed(sorted(found.tolist(), key=order))

    def largest(self, rows: Mask) -> Iterator[Failure]:
        order = np.argsort(-self._sizes(rows), kind="stable")
        return self._confirmed(order[rows[order]].tolist())

    def _sizes(self, rows: Mask) -> Floats:
        return np.where(rows, impact_of(self.evidence, self.comparison.match(self.due)), 0)

    def _confirmed(self, rows: list[int]) -> Iterator[Failure]:
        return (failure for row in rows[:_TRIES] if (failure := self._failure(row)))

    def _failure(self, row: int) -> Failure | None:
        evidence, op = self.evidence, self.evidence.op
        one = evidence.take(np.arange(len(evidence)) == row)
        inputs, settings = one.batch.inputs[0].tolist(), one.batch.settings[one.batch.group[0]]
        nodes = [self.comparison.equations(self.due).outputs[column] for column in evidence.columns]
        try:
            exact = certifier(op, settings)(nodes, [Fraction(x) for x in inputs])
        except OutsideDomain:
            return None
        expected = np.array([[0.0 if x is None else float(x) for x in exact]])
        tolerance = np.where(
            [x is None for x in exact], np.inf, self.comparison.match(self.due).tolerance[row]
        )
        gap = distance(one.got, expected, evidence.periods)[0]
        if (gap <= tolerance).all():
            return None
        worst = int((np.where(gap > tolerance, gap, 0) / evidence.spans).argmax())
        colours = dict(
            zip(("standard", "sample") if op.input.pair_of else ("input",), input_labs(one), strict=False)
        )
        for name, values in (("expected", expected), ("got", one.got)):
            if (lab := shown_lab(one, values)) is not None:
                colours[name] = lab
        is_colour = op.output.to_lab and np.isfinite(one.got).all()
        return Failure(
            case=one.cases.ids[0],
            tags=list(one.cases.tags[0]),
            input=inputs,
            text=as_text(op, settings, inputs) if op.text else "",
            params=dict(settings),
            outputs=list(evidence.names),
            expected=[None if x is None else float(x) for x in exact],
            got=[number(x) for x in one.got[0].tolist()],
            tolerance=[short(x) if x < ANY_NUMBER else None for x in tolerance.tolist()],
            output=evidence.names[worst],
            equation=_equation(self.comparison, evidence.columns[worst]),
            reproduce=eval_command(op, inputs, settings, self.due, self.against, self.judged),
            error=evidence.raised.get(one.cases.ids[0], ""),
            delta_e=short(impacts(one, one.got, expected)[0]) if is_colour else None,
            swatches={name: text for name, lab in colours.items() if (text := swatch(evidence.spec, lab[0]))},
        )


def _equation(comparison: Comparison, column: int) -> Equation:
    """The step that gives an output: by its name if one bears it, else the innermost that yields it."""
    spec, program = comparison.spec, comparison.program()
    node, name = program.outputs[column], comparison.evidence.op.output.names[column]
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
