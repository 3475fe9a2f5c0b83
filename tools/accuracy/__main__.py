"""Measure how often the judge is wrong, and print the tables of docs/accuracy.md."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tabulate import tabulate

from . import diagnoses, parsers, stored, verdicts
from .ports import OPERATIONS, SPEC
from .verdicts import Outcome

#: Seeds from this one on are kept out of development. Study failures on lower ones, with --first.
HELD_OUT = 7_700_000
_HEADINGS = ["Legitimate", "wrongly failed", "Faulty", "caught", "named", "Causes stated", "wrong"]


def _run(trial: Callable[[int], Outcome | None], seeds: range) -> Iterator[Outcome]:
    # The graph keeps every node that it has met, so workers are replaced now and then.
    for start in range(0, len(seeds), 110):
        with ProcessPoolExecutor() as pool:
            for outcome in filter(None, pool.map(trial, seeds[start : start + 110])):
                if outcome.is_wrong or outcome.claims.wrong:
                    print(outcome, file=sys.stderr)
                yield outcome
        print(f"{min(start + 110, len(seeds))} of {len(seeds)}", file=sys.stderr)


def _counts(outcomes: list[Outcome]) -> list[int]:
    sound, faulty = (
        [each for each in outcomes if each.truth.startswith(kind)] for kind in ("legitimate", "faulty")
    )
    caught = [each for each in faulty if not each.is_wrong]
    return [
        len(sound),
        sum(each.is_wrong for each in sound),
        len(faulty),
        len(caught),
        sum(each.claims.is_named for each in caught),
        sum(len(each.claims.stated) for each in outcomes),
        sum(len(each.claims.wrong) for each in outcomes),
    ]


def _print_by(title: str, outcomes: list[Outcome], group: Callable[[Outcome], str]) -> None:
    groups: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        groups.setdefault(group(outcome), []).append(outcome)
    rows = [[name, *_counts(groups[name])] for name in sorted(groups)]
    print(tabulate([*rows, ["**All**", *_counts(outcomes)]], [title, *_HEADINGS], "github"), end="\n\n")


def measure(trial: Callable[[int], Outcome | None], seeds: range) -> bool:
    """Whether the targets are met. A family is a model of the spec."""
    outcomes = list(_run(trial, seeds))
    _print_by("Kind", outcomes, lambda outcome: outcome.truth)
    _print_by("Family", outcomes, lambda outcome: SPEC.operations[outcome.operation].model)
    unscored = sum(each.truth.startswith("other") for each in outcomes)
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    print(f"{unscored} are not scored. The slowest, {slowest.operation}, took {slowest.seconds:.0f} s.\n")
    sound, accused, faulty, caught, named, stated, wrong = _counts(outcomes)
    return (
        accused <= sound / 1000
        and caught >= 0.99 * faulty
        and (named >= 0.9 * caught or trial is stored.trial)
        and wrong <= stated / 100
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="accuracy", description=__doc__)
    parser.add_argument("--ports", type=int, default=12 * len(OPERATIONS), help="how many ports to judge")
    parser.add_argument("--mutants", type=int, default=len(OPERATIONS), help="how many mutants to judge")
    parser.add_argument("--parsers", type=int, default=120, help="how many parsers of CSS colours to judge")
    parser.add_argument(
        "--stored", type=int, default=2 * len(OPERATIONS), help="how many ports to try as images and tables"
    )
    parser.add_argument("--first", type=int, default=HELD_OUT, help="the first seed")
    given = parser.parse_args()
    counts = (
        (verdicts.trial, given.ports),
        (diagnoses.trial, given.mutants),
        (parsers.trial, given.parsers),
        (stored.trial, given.stored),
    )
    met = [measure(trial, range(given.first, given.first + count)) for trial, count in counts if count]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
