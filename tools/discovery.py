"""Measure discovery against the built-in adapters, and print the table of docs/discovery.md."""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tabulate import tabulate

from colorconform import ColorconformError, Result
from colorconform.candidates.built_in import LIBRARIES, Library
from colorconform.candidates.targets import resolve
from colorconform.running import Plan, run

RESULTS = Path(__file__).parents[1] / "reports" / "results"


class Row(NamedTuple):
    library: str
    operations: int
    found: int
    same_verdict: int
    #: Operations that fail here, and not by the adapter.
    new_fails: int
    seconds: float


def origin(library: Library) -> str:
    return f"{'npm' if library.language == 'javascript' else 'pypi'}:{library.package}@{library.version}"


def measured(name: str, judges: bool) -> Row:
    truth, began = Result.load(RESULTS / f"{name}.json").checked, perf_counter()
    try:
        target = resolve(origin(LIBRARIES[name]))
    except ColorconformError as error:
        print(f"{name}: {error}", flush=True)
        return Row(name, len(truth), 0, 0, 0, perf_counter() - began)
    assert target.discovered
    seconds, found = perf_counter() - began, [op for op in truth if op in target.discovered.operations]
    print(
        f"{name}, {seconds:.0f} s, not found: {' '.join(op for op in truth if op not in found)}", flush=True
    )
    verdicts = run(Plan(target, tuple(found))).operations if judges and found else {}
    moved = {op: each.verdict for op, each in verdicts.items() if each.verdict != truth[op].verdict}
    for op, verdict in moved.items():
        print(
            f"{name}, {op}: {verdict} for {truth[op].verdict}, by {target.discovered.functions[op]}",
            flush=True,
        )
    return Row(
        name, len(truth), len(found), len(verdicts) - len(moved), list(moved.values()).count("fail"), seconds
    )


def main() -> None:
    adapted = [
        name
        for name, library in LIBRARIES.items()
        if library.language in ("python", "javascript") and library.is_fetched and not library.is_discovered
    ]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", nargs="*", default=adapted)
    parser.add_argument("--find-only", action="store_true", help="judge nothing")
    given = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(measured, given.libraries, [not given.find_only] * len(given.libraries)))
    totals = [sum(row[column] for row in rows) for column in range(1, 5)]  # type: ignore[misc]
    median = sorted(row.seconds for row in rows)[len(rows) // 2]
    print(tabulate([*rows, ["All", *totals, median]], Row._fields, "github", floatfmt=".1f"))


if __name__ == "__main__":
    main()
