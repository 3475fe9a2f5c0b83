"""The judge's seven invariants, each as a seeded trial on one operation: python -m accuracy.invariants [SEED].

A trial gives what went wrong, or nothing. One that an operation offers no material for raises `NotApplicable`.
"""

import os
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from random import Random

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

from colorconform.judge.comparison import Comparison
from colorconform.judge.probes.subject import unnamed_cases
from colorconform.results.records import OperationResult, rank
from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.compiler import alterations_of
from colorconform_reference.constants import exposed
from colorconform_reference.golden import periods
from colorconform_spec.model import Operation

from .claims import claims_of
from .hosting import Port, examiner_of
from .ports import CONVENTIONS, FAULTS, OPERATIONS, ROUNDINGS, SPEC, Recipe, constants_of, typo, with_some

_FAULTS = ("mistake", "erratum", "typo", "inferred", "slip", "pattern")


class NotApplicable(Exception):
    pass


def _examined(port: Port, op: Operation) -> OperationResult:
    return examiner_of(op.name, port, getattr(port, "declared", None), dense=0).examine(op.name)


def _verdict(port: Port, op: Operation) -> str:
    return examiner_of(op.name, port, getattr(port, "declared", None), dense=0).assessed(op)[0].verdict


def _noise(inputs: Floats, width: int) -> Floats:
    """From -1 to 1, the same for the same input, and like no equation."""
    return np.asarray(np.sin(9e4 * np.nan_to_num(inputs).sum(axis=1, keepdims=True) + np.arange(width)))


@lru_cache(maxsize=4)
def _with_typo(name: str, seed: int) -> tuple[Recipe, str]:
    op = SPEC.operations[name]
    if not (port := typo(Recipe(op), Random(f"{name} {seed}"))):
        raise NotApplicable
    return port, _verdict(port, op)


def shrinking_an_error_never_makes_the_verdict_worse(op: Operation, seed: int) -> str:
    sound = Recipe(op)
    try:
        faulty, verdict = _with_typo(op.name, seed)
    except NotApplicable:  # it has no constant to mistype, so the error is like no equation
        spans = np.array([channel.high - channel.low for channel in op.output.channels])

        def noisy(size: float) -> Port:
            return lambda x, settings: sound(x, settings) + size * spans * _noise(x, len(spans))

        verdicts = [_verdict(noisy(size), op) for size in (1e-2, 1e-5, 1e-9)]
    else:
        (wrong,) = faulty.constants
        right = next(value for constant, value in constants_of(op.name, ()) if constant.name == wrong.name)
        nearer = (
            wrong._replace(values=tuple((right + share * (wrong.values - right)).tolist()))
            for share in (0.03, 1e-6)
        )
        verdicts = [verdict, *(_verdict(replace(faulty, constants=(each,)), op) for each in nearer)]
    is_worse = any(rank(later) > rank(earlier) for earlier, later in pairwise(verdicts))
    return f"as its error shrinks, it is {', '.join(verdicts)}" if is_worse else ""


def rounding_never_makes_a_sound_port_fail(op: Operation, seed: int) -> str:
    port = with_some(Recipe(op), Random(f"{op.name} {seed}"), ROUNDINGS, 1)
    if not port.kinds:
        raise NotApplicable
    return f"it fails with {port.notes}" if _examined(port, op).verdict == "fail" else ""


def noise_a_tenth_of_a_defect_never_clears_it(op: Operation, seed: int) -> str:
    sound, (faulty, verdict) = Recipe(op), _with_typo(op.name, seed)
    if verdict != "fail":
        raise NotApplicable

    def noisy(inputs: Floats, settings: Settings) -> Floats:
        wrong = faulty(inputs, settings)
        size = np.nan_to_num(distance(wrong, sound(inputs, settings), periods(op)), posinf=0)
        return wrong + size / 10 * _noise(inputs, wrong.shape[1])

    return "" if _verdict(noisy, op) == "fail" else f"noise clears {faulty.notes}"


def _faulty(op: Operation, seed: int) -> Recipe:
    return with_some(Recipe(op), Random(f"{op.name} {seed} fault"), FAULTS, 1)


def a_fail_prints_a_fault_and_an_input_that_shows_it(op: Operation, seed: int) -> str:
    port = _faulty(op, seed)
    if (found := _examined(port, op)).verdict != "fail":
        raise NotApplicable
    if not (found.severity and any(cause.kind in _FAULTS for cause in found.causes)):
        return f"no fault is printed for {port.notes}"
    if not found.failures:  # a broken requirement has its input in its own words
        return "" if "such as" in found.causes[0].about else f"no input is printed for {port.notes}"
    failure = found.failures[0]
    due, tolerance = (np.array([each], np.float64) for each in (failure.expected, failure.tolerance))
    gap = distance(port(np.array([failure.input]), failure.params), np.nan_to_num(due), periods(op))
    shows = (~np.isnan(due) & ((gap > tolerance) | np.isinf(gap))).any()
    return "" if shows else f"{failure.input} does not show {port.notes}"


def a_route_is_no_worse_than_the_worst_of_its_edges(op: Operation, seed: int) -> str:
    """The route starts where the operation does, and goes on through it to some further space."""
    random, ends = Random(f"{op.name} {seed}"), op.name.split("_to_")
    if len(ends) != 2 or not SPEC.stops.keys() >= set(ends):
        raise NotApplicable
    routes = (
        SPEC.operations.get(f"{ends[0]}_to_{stop}")
        for stop in random.sample(list(SPEC.stops), len(SPEC.stops))
    )
    if not (
        route := next(
            (each for each in routes if each and ends[1] in each.route[1:-1] and len(each.route) < 6), None
        )
    ):
        raise NotApplicable
    port = with_some(Recipe(route), random, CONVENTIONS[:3], 2)
    if (verdict := _verdict(port, route)) in ("exact", "convention"):
        return ""
    edges = []
    for edge in (SPEC.operations[f"{start}_to_{end}"] for start, end in pairwise(route.route)):
        names = tuple(name for name in port.alterations if name in alterations_of(SPEC, edge.name))
        held = tuple(
            each for each in port.constants if each.name in exposed(SPEC, edge.name, names).constants
        )
        edges.append(_verdict(Recipe(edge, alterations=names, constants=held), edge))
    is_worse = rank(verdict) > max(map(rank, edges))
    return f"{route.name} is {verdict} with {port.notes}, and its edges are {edges}" if is_worse else ""


def a_stated_cause_reproduces_the_answers_and_its_fix_mends_them(op: Operation, seed: int) -> str:
    port = _faulty(op, seed)
    examiner = examiner_of(op.name, port, dense=0)
    assessment, subject = examiner.assessed(op)[0], examiner.study_of(op).subject
    if assessment.verdict != "fail" or not (claims := claims_of(assessment, subject)).stated:
        raise NotApplicable
    if claims.wrong:
        return f"{claims.wrong} is said of {port.notes}"
    if not claims.is_named or assessment.prosecution.slip:
        return ""

    def mended(inputs: Floats, settings: Settings) -> Floats:
        """What is left of the port when the stated causes are taken out of its answers."""
        got = port(inputs, settings)
        comparison = Comparison(
            subject.evidence(unnamed_cases(Batch.of(op.params, inputs, settings)), got, {})
        )
        left = np.nan_to_num(comparison.match(assessment.account).residual, posinf=np.nan)
        return (
            Recipe(op, alterations=assessment.due.alterations, constants=assessment.due.replacements)(
                inputs, settings
            )
            + left
        )

    return f"it still fails once {claims.stated} is mended" if _verdict(mended, op) == "fail" else ""


def a_slip_of_the_adapter_is_called_that(op: Operation, seed: int) -> str:
    sound, (taken, given) = Recipe(op), (space.channels for space in (op.input, op.output))
    is_angle = np.array([bool(channel.period) for channel in given])
    slips: dict[str, Port] = {
        "outputs times 100": lambda x, settings: sound(x, settings) * np.where(is_angle, 1, 100),
        "outputs times 255": lambda x, settings: sound(x, settings) * np.where(is_angle, 1, 255),
    }
    if is_angle.any():
        slips["radians"] = lambda x, settings: sound(x, settings) * np.where(is_angle, np.pi / 180, 1)
    if len(given) == 3:
        slips["outputs reversed"] = lambda x, settings: sound(x, settings)[:, ::-1]
    if [channel.name for channel in taken] == ["R", "G", "B"]:
        slips["inputs reversed"] = lambda x, settings: sound(x[:, ::-1], settings)
    for param in op.params[:1]:
        if param.size == 1 and not param.choices:
            slips[f"{param.name} left out"] = lambda x, settings, left=param: sound(
                x, {**settings, left.name: left.default}
            )  # type: ignore[misc]
    what = Random(f"{op.name} {seed}").choice(list(slips))
    found = _examined(slips[what], op)
    kinds = {cause.kind for cause in found.causes}
    if found.verdict != "fail":  # the slip changes nothing, as reversing R, G and B does not for a grey's sum
        raise NotApplicable
    is_called_that = kinds & {"slip", "mistake", "erratum"} and not kinds & {"typo", "inferred"}
    return "" if is_called_that else f"{what} is called {[cause.title for cause in found.causes]}"


INVARIANTS: list[Callable[[Operation, int], str]] = [
    shrinking_an_error_never_makes_the_verdict_worse,
    rounding_never_makes_a_sound_port_fail,
    noise_a_tenth_of_a_defect_never_clears_it,
    a_fail_prints_a_fault_and_an_input_that_shows_it,
    a_route_is_no_worse_than_the_worst_of_its_edges,
    a_stated_cause_reproduces_the_answers_and_its_fix_mends_them,
    a_slip_of_the_adapter_is_called_that,
]


def _outcomes(name: str, seed: int) -> list[tuple[str, str]]:
    outcomes = []
    for invariant in INVARIANTS:
        try:
            broken = invariant(SPEC.operations[name], seed)
        except NotApplicable:
            continue
        if broken:
            print(f"{name}: {invariant.__name__}: {broken}", flush=True)
        outcomes.append((invariant.__name__, "broken" if broken else "holds"))
    return outcomes


def main() -> int:
    seed, names = int(sys.argv[1]) if sys.argv[1:] else 0, sys.argv[2:] or [op.name for op in OPERATIONS]
    with ProcessPoolExecutor() as pool:
        counts = Counter(each for found in pool.map(_outcomes, names, [seed] * len(names)) for each in found)
    for name in (invariant.__name__ for invariant in INVARIANTS):
        print(
            f"{name.replace('_', ' ')}: {counts[name, 'holds']} of {counts[name, 'holds'] + counts[name, 'broken']}"
        )
    return int(any(outcome == "broken" for _, outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
