"""Print the tables of docs/verdicts.md and docs/diagnosis.md."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tabulate import tabulate

from colorconform.results import VERDICTS

from . import diagnoses, verdicts

#: Seeds from these on are kept out of development. Study failures on lower ones, with --first.
HELD_OUT_PORTS, HELD_OUT_MUTANTS = 1_020_000, 1_000_000
T = TypeVar("T")


def _run(trial: Callable[[int], T], seeds: range) -> Iterator[T]:
    # The graph keeps every node that it has met, so workers are replaced now and then.
    for start in range(0, len(seeds), 124):
        with ProcessPoolExecutor() as pool:
            yield from pool.map(trial, seeds[start : start + 124])
        print(f"{min(start + 124, len(seeds))} of {len(seeds)}", file=sys.stderr)


def measure_verdicts(seeds: range) -> bool:
    trials = list(_run(verdicts.trial, seeds))
    counts = Counter((each.truth, each.verdict) for each in trials)
    rows = [
        [truth, *(counts[truth, each] or "" for each in (*VERDICTS, "unchecked"))]
        for truth in sorted({each.truth for each in trials})
    ]
    print(tabulate(rows, ["truth", *VERDICTS, "unchecked"], "github"), end="\n\n")
    sound, faulty = (
        [each for each in trials if each.truth.startswith(kind)] for kind in ("legitimate", "faulty")
    )
    accused, missed = (sum(each.is_wrong for each in group) for group in (sound, faulty))
    print(
        f"{accused} of {len(sound)} legitimate ports fail, and {len(faulty) - missed} of {len(faulty)} faulty ones."
    )
    print(*(f"  {each}" for each in trials if each.is_wrong), sep="\n")
    return not accused and missed <= len(faulty) / 100


def measure_diagnoses(seeds: range) -> bool:
    trials = [each for each in _run(diagnoses.trial, seeds) if each]
    counts, scores = (
        Counter[tuple[int, str]]((len(each.faults), each.score) for each in trials),
        ["right", "localised", "partly", "outputs", "wrong", "none"],
    )
    shares = {
        n: (counts[n, "right"] + counts[n, "localised"]) / max(sum(counts[n, each] for each in scores), 1)
        for n in (1, 2)
    }
    rows = [[n, *(counts[n, each] for each in (*scores, "not failed")), f"{shares[n]:.0%}"] for n in (1, 2)]
    print(tabulate(rows, ["faults", *scores, "not failed", "named or localised"], "github"), end="\n\n")
    stated, wrong = sum(each.stated for each in trials), sum(each.wrong for each in trials)
    print(
        f"{wrong} of {stated} stated causes and places are wrong. The longest diagnosis took {max(each.seconds for each in trials):.1f} s."
    )
    print(*(f"  {each}" for each in trials if each.wrong), sep="\n")
    return shares[1] >= 0.85 and shares[2] >= 0.6 and wrong < stated / 50


def main() -> int:
    parser = argparse.ArgumentParser(prog="accuracy", description=__doc__)
    parser.add_argument("--ports", type=int, default=2108, help="how many ports to judge")
    parser.add_argument("--mutants", type=int, default=124, help="how many mutants to diagnose")
    parser.add_argument("--first", type=int, help="the first seed")
    given = parser.parse_args()
    met = [
        measure(range(first := held_out if given.first is None else given.first, first + count))
        for measure, count, held_out in (
            (measure_verdicts, given.ports, HELD_OUT_PORTS),
            (measure_diagnoses, given.mutants, HELD_OUT_MUTANTS),
        )
        if count
    ]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
