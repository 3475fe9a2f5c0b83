"""What the wrong cases have in common: a branch, a parameter, a range of some variable, a symptom."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.bounds import reached
from colorconform_reference.compiler import Program, graph_of
from colorconform_reference.floats import Values
from colorconform_reference.graph import CONDITIONS, Node
from colorconform_reference.mutants import brief
from colorconform_reference.sampling import space_program
from colorconform_spec.expression import Term
from colorconform_spec.model import Setting, choice_name

from ..judge.evidence import Evidence
from ..judge.passes.decimals import shortest
from ..judge.passes.forms import place

#: A region is named on no fewer wrong cases than this, and only if this share of its cases are wrong. One
#: that is cut from a variable's values, and so fits by construction, must be purer.
REGION_CASES, REGION_PURITY, CUT_PURITY = 5, 0.25, 0.7
#: A second cut is named only if it takes in so many times fewer right cases. Some cut always helps a little.
SECOND_CUT = 6
#: A cut or a branch must leave out this share of ordinary colours.
CUT_OUTSIDE = 0.05
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
#: With more inputs than this, as of a spectrum, some cut of one of them would fit by chance.
_FEW = 6
_LEAST = "the least input that is not 0"
Variable: TypeAlias = Callable[[Values], Floats]


class Region(NamedTuple):
    text: str
    holds: Callable[[Values], Mask]
    #: Whether its boundary was cut to fit the wrong cases, and is not the equations' own.
    is_cut: bool = False
    is_branch: bool = False


def region_of(evidence: Evidence, program: Program, wrong: Mask) -> Region | None:
    """The narrowest description that takes in all the wrong cases, if any is narrow."""
    values = Values(evidence.batch)
    if wrong.sum() < REGION_CASES or (~wrong).sum() < REGION_CASES:
        return None
    found = [
        (each, each.holds(values))
        for each in (*_own(evidence, program), *_cuts(evidence, program, values, wrong))
    ]

    # A branch that nearly every ordinary colour takes is no place.
    samples = _samples(evidence)
    found = [
        (each, rows) for each, rows in found if not each.is_branch or (~rows[samples]).mean() >= CUT_OUTSIDE
    ]
    # Nearly any code is right where all that is due is 0.
    trivial = (np.abs(values.table(program.outputs)[:, evidence.columns]) < 1e-6 * evidence.spans).all(
        axis=1
    ) & ~wrong

    def strays(option: tuple[Region, Mask]) -> float:
        """The right cases that it takes in. The equations' own boundaries are preferred."""
        return float((option[1] & ~wrong).sum() + 8) * (2 if option[0].is_cut else 1)

    if wider := [(each, rows) for each, rows in found if rows[wrong].all()]:
        first, rows = best = min(wider, key=strays)
        both = min(((_joined(first, other, "and"), rows & also) for other, also in wider), key=strays)
        # A second cut is also named if the first is too impure to stand alone.
        gain = strays(best) / strays(both)
        options = [best, both] if gain > 2 else [best]
        if gain > (SECOND_CUT if both[0].is_cut else 2):
            options.reverse()
        for region, rows in options:
            is_pure = wrong[rows].mean() >= (CUT_PURITY if region.is_cut else REGION_PURITY)
            if is_pure and (~rows & ~trivial).sum() >= max((~wrong & ~trivial).sum() / 3, REGION_CASES):
                return region
    pure = [
        (each, rows) for each, rows in found if 0 < rows.mean() < 1 / 2 and wrong[rows].mean() >= CUT_PURITY
    ]
    if pure:
        first, rows = max(pure, key=lambda each: (each[1] & wrong).sum())
        if not rows[wrong].all() and (rest := [each for each in pure if (rows | each[1])[wrong].all()]):
            return _joined(first, min(rest, key=strays)[0], "or")
    return None


def _samples(evidence: Evidence) -> Mask:
    samples = np.array(["sample" in tags or not tags for tags in evidence.cases.tags])
    return np.asarray(samples | (not samples.any()))


def _joined(one: Region, other: Region, word: str) -> Region:
    join = np.logical_and if word == "and" else np.logical_or
    return Region(
        f"{one.text} {word} {other.text}",
        lambda values: join(one.holds(values), other.holds(values)),
        one.is_cut or other.is_cut,
    )


def _where(batch: Batch, test: Callable[[dict[str, Setting]], bool]) -> Mask:
    return np.asarray(np.array([test(dict(each)) for each in batch.settings])[batch.group])


def _setting(name: str, value: Setting, equal: bool, text: str) -> Region:
    return Region(text, lambda values: _where(values.batch, lambda each: (each[name] == value) == equal))


def _branch(text: str, program: Program, conditions: list[Node], side: bool) -> Region:
    def holds(values: Values) -> Mask:
        live, rows = reached(program, values), np.zeros(len(values.batch), bool)
        with np.errstate(all="ignore"):
            for condition in conditions:
                rows = rows | (live.get(condition, False) & (values(condition) == side))
        return rows

    return Region(text, holds, is_branch=True)


def _compared(text: str, variable: Variable, test: Callable[[Floats], Mask], is_cut: bool = False) -> Region:
    return Region(text, lambda values: test(variable(values)), is_cut)


def _beyond(sign: int, edge: float) -> Callable[[Floats], Mask]:
    return lambda x: sign * x >= edge


def _own(evidence: Evidence, program: Program) -> Iterator[Region]:
    """The regions that the equations and the parameters mark out themselves."""
    spec, op = evidence.spec, evidence.op
    for param in op.params:
        for value in dict.fromkeys(each[param.name] for each in evidence.batch.settings):
            yield _setting(param.name, value, True, f"{param.name} is {choice_name(value)}")
        yield _setting(param.name, param.default, False, f"{param.name} is off its default")
    if len(op.params) > 1:
        yield Region(
            "some parameter is off its default",
            lambda values: _where(values.batch, lambda each: each != op.defaults),
        )

    tests: dict[tuple[str, Term], list[Node]] = {}
    for key, term, condition in program.branches:
        if key and not condition.unknowns:
            tests.setdefault((key, term.args[0]), []).append(condition)
    for (key, test), conditions in tests.items():
        opposite = (
            f"`{brief(test._replace(kind=_OPPOSITES[test.kind]))}`"
            if test.kind in _OPPOSITES
            else f"`{brief(test)}` is false"
        )
        for side, text in ((True, f"`{brief(test)}`"), (False, opposite)):
            yield _branch(f"{text} in {place(spec, key)}", program, conditions, side)
    for name, variable in _variables(evidence, program).items():
        yield _compared(f"{name} is 0", variable, lambda x: x == 0)
        yield _compared(f"{name} is negative", variable, lambda x: x < 0)
        if name.startswith("`"):  # that it is right wherever a step vanishes points at that step
            yield _compared(f"{name} is not 0", variable, lambda x: x != 0)
    yield Region(
        "a divisor of the equations, as they are written, rounds to 0",
        lambda values: np.asarray(~np.isfinite(values.table(program.outputs)).all(axis=1)),
    )


def _variables(evidence: Evidence, program: Program) -> dict[str, Variable]:
    """Inputs, then outputs as they should be, then the steps that are single numbers."""
    op, spec, found = evidence.op, evidence.spec.original or evidence.spec, dict[Node, str]()
    for index, name in enumerate(op.input.names if len(op.input.names) <= _FEW else ()):
        found[graph_of(spec).make("input", data=index)] = name
    for name, node in zip(op.output.names, program.outputs, strict=True):
        while node.op in ("angle", "blur"):
            node = node.args[0]
        found.setdefault(node, f"the {name} due")
    steps = [
        (name, value) for _, name, value, _ in program.trace if isinstance(value, Node) and value.varies == 2
    ]
    for name, value in steps:
        if (
            not value.unknowns
            and value.op not in CONDITIONS
            and sum(name == other for other, _ in steps) == 1
        ):
            found.setdefault(value, f"`{name}`")
    if op.input.to_lab and all(spec.parameters[key] in op.params for key in op.input.params):
        lightness = space_program(spec, op.input.name, op.input.to_lab, len(op.input.channels)).outputs[0]
        found.setdefault(lightness, "the colour's L*")

    def of(node: Node) -> Variable:
        return lambda values: values.table((node,))[:, 0]

    def least(values: Values) -> Floats:
        sizes = np.abs(values.batch.inputs)
        return np.asarray(np.where(sizes > 0, sizes, np.inf).min(axis=1))

    return {name: of(node) for node, name in found.items()} | {_LEAST: least}


def _cuts(evidence: Evidence, program: Program, values: Values, wrong: Mask) -> Iterator[Region]:
    """For each variable and each end, the cut that takes in all wrong cases, and the one that takes in most."""
    samples = _samples(evidence)
    for name, variable in _variables(evidence, program).items():
        column = np.clip(np.nan_to_num(variable(values)), -1e30, 1e30)
        for sign, relation in ((-1, "≤"), (1, "≥"))[: 1 if name == _LEAST else 2]:
            order = np.argsort(-sign * column, kind="stable")
            marks, is_wrong = sign * column[order], wrong[order]
            for last in {int(np.flatnonzero(is_wrong)[-1]), int(np.cumsum(2 * is_wrong - 1).argmax())}:
                outside = marks < marks[last]
                # A cut that leaves out few ordinary colours says only that the error is too small to show at an edge.
                if (
                    outside[samples[order]].mean() < CUT_OUTSIDE
                    or not is_wrong[last]
                    or abs(marks[last]) >= 1e30
                ):
                    continue
                gap = marks[last] - marks[outside][0]
                cut = shortest(marks[last] - gap / 2, gap / 2).value
                edge = cut if marks[outside][0] < cut <= marks[last] else float(marks[last])
                yield _compared(
                    f"{name} {relation} {sign * edge + 0:.7g}", variable, _beyond(sign, edge), True
                )


def symptom_of(evidence: Evidence, wrong: Mask) -> str:
    """`wrong` marks outputs, not rows."""
    rows, values = wrong.any(axis=1), evidence.got[wrong]
    names = np.array(evidence.names)[wrong.any(axis=0)].tolist()
    which = (
        "the answer"
        if len(names) == len(evidence.names)
        else " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    )
    verb = "are" if " and " in which else "is"
    if evidence.did_raise[rows].all():
        return f"it raises {min(evidence.raised[evidence.cases.ids[row]] for row in np.flatnonzero(rows))}"
    if not np.isfinite(values).any():
        return f"{which} {verb} {'NaN' if np.isnan(values).all() else 'infinite' if np.isinf(values).all() else 'not finite'}"
    if len(values) > 2 and (values == values[0]).all():
        return f"{which} {verb} given as {values[0] + 0:g}"
    return f"{which} {verb} off" if which == "the answer" else f"only {which} {verb} off"
