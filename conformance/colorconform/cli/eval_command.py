"""The `eval` command."""

import json as json_text
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from . import common

if TYPE_CHECKING:
    from colorconform_reference.api import TracedStep
    from colorconform_spec.model import Operation, Spec

    from ..candidates.candidate import Target
    from ..results.case_index import Question


# Unknown options pass as values, so that negative numbers need no "--".
@click.command("eval", cls=common.Command, context_settings={"ignore_unknown_options": True})
@click.argument("operation", metavar="OP")
@click.argument("values", metavar="VALUE...", nargs=-1)
@common.sets
@click.option(
    "--variant", "variants", metavar="NAME", multiple=True, help="A convention or a mistake; repeatable."
)
@click.option(
    "--constant",
    "constants",
    metavar="NAME=VALUE",
    multiple=True,
    help="Another value for a constant; repeatable.",
)
@click.option(
    "--digits", default=30, show_default=True, metavar="N", help="Significant digits, at most 2000."
)
@click.option(
    "--table",
    "rows_in",
    type=common.PATH,
    metavar="FILE",
    help="Evaluate each row of this file, and print CSV.",
)
@click.option("--trace", is_flag=True, help="Show every intermediate step.")
@click.option("--json", is_flag=True, help="Print JSON.")
@click.option("--against", metavar="TARGET", help="Also ask this library, and compare.")
@click.option(
    "--judge",
    is_flag=True,
    help="With --against: exit with 1 only if the answer is a fault, whatever its conventions.",
)
@common.command
@common.python
@common.install
@common.spec_folder
def evaluate(
    operation: str,
    values: tuple[str, ...],
    sets: tuple[str, ...],
    variants: tuple[str, ...],
    constants: tuple[str, ...],
    digits: int,
    rows_in: Path | None,
    trace: bool,
    json: bool,
    against: str | None,
    judge: bool,
    command: str | None,
    python: str | None,
    install: str | None,
    spec_folder: Path | None,
) -> None:
    """Evaluate an operation in the high-precision reference.

    Values are read as exact decimals, and a CSS string may stand for any colour. A case's id stands for all. With --against or --exec, they are rounded to binary64 first, as the library must, and
    the exit status is 1 if its answer lies outside the binary64 bound.

    \b
    colorconform eval xyz_to_lab 19.01 20 21.78 --set white=95.05,100,108.88
    colorconform eval delta_e_2000 50 2.5 0 56 -27 -3 --trace
    colorconform eval css_to_srgb 'color-mix(in oklch, red, blue)'
    colorconform eval c012e68fd92f --against culori --judge
    colorconform eval contrast_ratio '#777' white
    """
    from colorconform_reference import api
    from colorconform_reference.cases import float_settings
    from colorconform_spec import ColorconformError, load

    from ..candidates.targets import resolve
    from ..render.terminal import table
    from ..render.wording import printable
    from ..results.case_index import is_case_id, question_of

    if stray := next((value for value in values if value.startswith("--")), None):
        raise ColorconformError(f"no such option: {stray[:80]}")
    spec = load(spec_folder)
    if judge and not (against or command):
        raise ColorconformError("--judge needs --against or --exec")
    if is_case_id(case := values[0] if len(values) == 1 else operation):
        question = question_of(spec, case, spec.operation(operation).name if values else None)
        operation, values, sets = question.operation, _as_values(question), (*_as_sets(question), *sets)
    op, chosen, compared = spec.operation(operation), api.in_force(spec, variants), bool(against or command)
    if rows_in:
        from ..tables.evaluation import evaluated

        if values or compared or trace or json:
            raise ColorconformError("--table does not go with values, --against, --exec, --trace or --json")
        given, replaced = common.read_sets(sets), common.read_sets(constants, "--constant")
        api.read_settings(op, given)

        def of_row(row: Sequence[Any], own: Mapping[str, Any]) -> dict[str, Decimal | None]:
            return api.evaluate(
                operation,
                row,
                params={**own, **given},
                variants=chosen,
                constants=replaced,
                digits=digits,
                spec=spec,
            )

        print(
            evaluated(spec, op, rows_in, of_row, lambda line: click.echo(printable(line), err=True)), end=""
        )
        return
    target = resolve(against, command, python, install, [operation]) if compared else None
    if api.takes_as_string(op, values) and not trace:
        from .eval_string import evaluate_string

        raise SystemExit(
            evaluate_string(spec, op, values[0], chosen, api.checked_digits(digits), target, json)
        )
    inputs: list[Any] = list(values)
    params: Mapping[str, Any] = common.read_sets(sets)
    if compared:
        inputs = [api.as_float(value, "input") for value in api.as_inputs(spec, op, values, params)]
        params = float_settings(op, params)
    replaced = common.read_sets(constants, "--constant")
    under: dict[str, Any] = {"params": params, "variants": chosen, "constants": replaced, "spec": spec}
    steps = list(api.trace(operation, inputs, digits=digits, **under)) if trace else []
    if steps and not json:  # printed first, so that it shows how far an input outside the domain got
        print(table_of_steps(spec, steps), end="\n\n")
    outputs = api.evaluate(operation, inputs, digits=digits, **under)

    reply: dict[str, Any] = {
        "outputs": {name: None if value is None else str(value) for name, value in outputs.items()}
    }
    rows = {name: [name, _text(value)] for name, value in outputs.items()}
    if target:
        reply["candidate"] = _compare(spec, op, target, inputs, params, chosen, replaced)
        for name, each in reply["candidate"].items():
            rows[name] += [
                each["got"],
                each["difference"],
                each["tolerance"],
                each.get("note", "") if each["agrees"] else "differs",
            ]
    if outputs.get("H") is not None and op.output.channels[op.output.names.index("H")].period == 400:
        unrounded = api.evaluate(operation, inputs, **under)
        reply["hue_composition"] = hue_composition(unrounded["H"] or Decimal(0))
        rows["Hc"] = ["Hc", reply["hue_composition"]]
    reply |= {"caveat": caveat} if (caveat := spec.models[op.model].caveat) else {}
    if trace:
        reply["trace"] = [
            {
                "step": step.key,
                "name": step.name,
                "values": [None if x is None else str(x) for x in step.values],
            }
            for step in steps
        ]
    agrees = all(each["agrees"] for each in reply.get("candidate", {}).values())
    if judge and target:
        reply["is_a_fault"] = not agrees and _is_a_fault(spec, op, target, inputs, params)
        for row in rows.values():
            row[-1] = "allowed" if row[-1] == "differs" and not reply["is_a_fault"] else row[-1]
    if json:
        print(json_text.dumps(reply, ensure_ascii=False))
    else:
        headers = ["", "reference", "candidate", "difference", "tolerance", ""] if compared else []
        print(table(rows.values(), headers, "plain") + (f"\n\n{caveat}" if caveat else ""))
    if agrees or judge or json:
        raise SystemExit(int(reply["is_a_fault"] if judge else not agrees))
    print("\nIf that is only a convention or rounding, --judge says so.")
    raise SystemExit(1)


def _as_values(question: "Question") -> tuple[str, ...]:
    """Exactly the binary64 numbers of the case."""
    return tuple(str(Decimal(x)) for x in question.input) or (question.text,)


def _as_sets(question: "Question") -> list[str]:
    from colorconform_spec.model import choice_name

    return [
        f"{name}={','.join(map(repr, value)) if isinstance(value, tuple) else choice_name(value).removesuffix('.0')}"
        for name, value in question.params.items()
    ]


def _text(value: Decimal | None) -> str:
    return "undefined" if value is None else str(value)


def hue_composition(quadrature: Decimal) -> str:
    """The shares of the two neighbouring unique hues, the larger first."""
    quarter, later = divmod(round(quadrature) % 400, 100)
    shares = [f"{100 - later}{'RYGB'[quarter]}", *([f"{later}{'YGBR'[quarter]}"] if later else [])]
    return " ".join(shares[::-1] if later > 50 else shares)


def table_of_steps(spec: "Spec", steps: "list[TracedStep]") -> str:
    lines = []
    for key, name, depth, values in steps:
        owner, sources = key.partition(".")[0], "; ".join(map(str, spec.steps[key].sources))
        shown = " ".join(map(_text, values)) if len(values) <= 9 else f"({len(values)} values)"
        where = ", ".join(filter(None, [f"in {owner}" if depth > 1 and owner != name else "", sources]))
        lines.append(f"{'  ' * max(depth - 1, 0) + name:<22} {shown}" + (f"  ({where})" if where else ""))
    return "\n".join(lines)


def _is_a_fault(
    spec: "Spec", op: "Operation", target: "Target", inputs: list[float], settings: Mapping[str, Any]
) -> bool:
    """The operation is judged afresh, with this input among its cases."""
    import numpy as np

    from colorconform_reference.batch import Batch
    from colorconform_reference.sampling import Sampler
    from colorconform_spec import ColorconformError

    from ..candidates.candidate import Candidate
    from ..judge.assessment import assess
    from ..judge.evidence import Evidence
    from ..judge.probes.subject import named_cases, observe
    from ..judge.study import NothingToJudge, study

    with Candidate(target, spec) as candidate:
        candidate.offers(op.name)
        try:
            subject, cases, known = study(observe(candidate, op))
        except NothingToJudge as error:
            raise ColorconformError(str(error)) from None
        batch = subject.domain.snapped(Batch.of(op.params, np.array([inputs]), {**settings, **subject.fixed}))
        answer = subject.ask(named_cases(op, batch))
        if Sampler(spec, op, settings).is_core(batch.inputs)[0] or cases.core.all():
            return bool(assess(Evidence.joined([known.evidence, answer]), known.account, subject).failing[-1])
        beyond = Evidence.joined([subject.ask(cases.take(~cases.core)), answer])
        return bool(assess(beyond, known.account, thorough=False).failing[-1])


def _compare(
    spec: "Spec", op: "Operation", target: "Target", inputs: list[float], settings: Mapping[str, Any],
    variants: tuple[str, ...], constants: Mapping[str, str],
) -> dict[str, dict[str, Any]]:  # fmt: skip
    import numpy as np

    from colorconform_reference.api import read_constants
    from colorconform_reference.batch import Batch
    from colorconform_reference.bounds import distance
    from colorconform_spec import ColorconformError

    from ..candidates.candidate import Candidate, fixed_settings
    from ..judge.comparison import Comparison
    from ..judge.hypothesis import Fitted, Hypothesis
    from ..judge.probes.subject import Subject, unnamed_cases

    with Candidate(target, spec) as candidate:
        if reason := candidate.lacks(op):
            raise ColorconformError(reason)
        for name, value in fixed_settings(op, candidate.declared[op.name]).items():
            if settings[name] != value:
                written = ",".join(map(repr, value)) if isinstance(value, tuple) else str(value)
                raise ColorconformError(f"the candidate cannot vary {name}; add --set {name}={written}")
        case = unnamed_cases(Batch.of(op.params, np.array([inputs]), settings))
        evidence = Subject.as_declared(candidate, op).ask(case)
    replaced = read_constants(spec, op.name, variants, constants)
    hypothesis, comparison = (
        Hypothesis(variants, tuple(Fitted(*each[:2]) for each in replaced)),
        Comparison(evidence),
    )
    match = comparison.match(hypothesis)
    crossed = (
        distance(match.expected, comparison.predicted(hypothesis), evidence.periods) > match.tolerance
    )[0]
    return {
        name: {
            "got": evidence.raised.get("0", repr(got)),
            "difference": f"{gap:.3g}",
            "tolerance": f"{tolerance:.2g}",
            "agrees": gap <= tolerance,
            **({"note": "from the other side of a branch that is too close to call"} if other else {}),
        }
        for name, got, gap, tolerance, other in zip(
            evidence.names,
            evidence.got[0].tolist(),
            match.gap[0].tolist(),
            match.tolerance[0].tolist(),
            crossed,
            strict=True,
        )
    }
