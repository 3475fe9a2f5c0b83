"""Mutation testing of the golden data: `tox -e mutation`.

Every mechanical slip of the spec must fail some golden case, and so must every variant when
it is judged as one of its siblings. Those that cannot are listed, with reasons, in
equivalent-mutants.yaml.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatchcase
from functools import cache
from itertools import permutations
from pathlib import Path

import numpy as np
import yaml

from colorconform.judge.comparison import Comparison
from colorconform.judge.evidence import Evidence
from colorconform.judge.hypothesis import NORMATIVE, Hypothesis
from colorconform_reference.bounds import Errors, answers
from colorconform_reference.compiler import Program, alterations_of, compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.golden import golden_cases
from colorconform_reference.mutants import Mutant, compiled, mutants, rewritten
from colorconform_spec import load

SPEC = load()
EQUIVALENT = Path(__file__).with_name("equivalent-mutants.yaml")


@cache
def users(key: str) -> list[str]:
    """The operations that use a constant, function or step, the smallest first."""
    names = (name for name in SPEC.operations if key in compile_operation(SPEC, name).uses)
    return sorted(names, key=lambda name: len(compile_operation(SPEC, name).nodes))


def as_candidate(name: str, program: Program) -> Comparison:
    """A library that computes `program`, and gives NaN for what that leaves undefined."""
    op, cases = SPEC.operations[name], golden_cases(SPEC, name)
    values = Values(cases.batch)
    got = values.table(program.outputs)
    if any(node.op == "undefined" for node in program.nodes):
        got[np.isinf(answers(program, Errors(values), strict=True).tolerance)] = np.nan
    return Comparison(Evidence(SPEC, op, cases, op.output.names, got))


def fate(mutant: Mutant) -> str:
    programs = (
        (name, compiled(SPEC, name, rewritten(SPEC, mutant.site, mutant.term)))
        for name in users(mutant.site.key)
    )
    found = "invalid"
    for name, program in programs:
        if program is None:
            continue
        if program.outputs == compile_operation(SPEC, name).outputs:
            found = "identical" if found == "invalid" else found
        elif as_candidate(name, program).fits(NORMATIVE):
            found = "survived"
        else:
            return "killed"
    return found


def fates(key: str) -> list[tuple[str, str, str]]:
    return [(mutant.kind, str(mutant), fate(mutant)) for mutant in mutants(SPEC, key)]


def siblings(name: str) -> dict[tuple[str, str], bool]:
    """For each ordered pair of this operation's forms, whether the first fails as the second."""
    forms = ["", *(each for each in alterations_of(SPEC, name) if SPEC.alterations[each].kind == "variant")]
    candidates = {
        form: as_candidate(name, compile_operation(SPEC, name, (form,) if form else ())) for form in forms
    }
    return {
        (one, other): not candidates[one].fits(Hypothesis((other,) if other else ()))
        for one, other in permutations(forms, 2)
    }


def main() -> int:
    with ProcessPoolExecutor() as pool:
        results = [each for found in pool.map(fates, filter(users, SPEC.steps)) for each in found]
        told: dict[tuple[str, ...], bool] = {}
        for found in pool.map(siblings, SPEC.operations):
            for pair, differs in found.items():
                told[tuple(sorted(pair))] = told.get(tuple(sorted(pair)), False) or differs
    patterns = [
        pattern for entry in yaml.safe_load(EQUIVALENT.read_text("utf-8")) for pattern in entry["mutants"]
    ]
    survivors = [text for _, text, outcome in results if outcome == "survived"]

    def matches(text: str, pattern: str) -> bool:
        return fnmatchcase(text, pattern.replace("[", "[[]"))

    problems = [
        f"survived: {text}" for text in survivors if not any(matches(text, pattern) for pattern in patterns)
    ]
    problems += [
        f"listed, but not a survivor: {pattern}"
        for pattern in patterns
        if not any(matches(text, pattern) for text in survivors)
    ]
    problems += [
        f"not told apart: {one or 'normative'} and {other}"
        for (one, other), differs in told.items()
        if not differs
    ]
    print(f"{len(results)} mutants: {dict(Counter(outcome for _, _, outcome in results))}")
    print(f"killed, by kind: {dict(Counter(kind for kind, _, outcome in results if outcome == 'killed'))}")
    print(
        f"{sum(told.values())} of {len(told)} pairs of forms told apart", *dict.fromkeys(problems), sep="\n"
    )
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main())
