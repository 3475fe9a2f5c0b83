"""The commands that run a candidate, and the one that starts a new adapter."""

from pathlib import Path
from typing import Any

import click

from . import common


@click.command()
@common.target
@common.command
@common.patterns
@common.ending
@click.option(
    "--within",
    type=float,
    metavar="DE",
    help="An error budget in ΔE00: any larger error fails, and any smaller one passes. A defect still fails.",
)
@click.option(
    "--standard",
    metavar="NAME",
    help="Does it meet this? css-color-4, css-color-5, wcag-2, cie-15, bt-709 or bt-2100.",
)
@common.seed
@common.examples
@common.dense
@common.python
@common.install
@common.spec_folder
@common.jobs
@common.timeout
def check(
    target: str | None,
    command: str | None,
    patterns: tuple[str, ...],
    within: float | None,
    standard: str | None,
    seed: int,
    examples: int,
    dense: int | None,
    python: str | None,
    install: str | None,
    spec_folder: Path | None,
    jobs: int | None,
    timeout: float,
    **options: Any,
) -> None:
    """Check a library, and say why its numbers differ.

    TARGET is a built-in adapter (see `list --adapters`) or a Python adapter file.

    \b
    colorconform check scikit-image
    colorconform check culori --install --op 'delta_e_*'
    colorconform check culori --standard css-color-4 --badge badge.svg
    colorconform check adapter.py --baseline known.json
    colorconform check --exec "./adapter"
    """
    from colorconform_spec.standard import standard_named

    from ..candidates.targets import resolve
    from ..running import Plan, timed_run
    from .ending import Ending

    ending, held_to = Ending(**options), standard_named(standard) if standard else None
    with common.progress("Checking") as advance:
        found = resolve(target, command, python, install)
        ending.prepare(found.files)
        plan = Plan(
            found, patterns, spec_folder, seed, examples, timeout, dense, ending.known, within, held_to
        )
        result, seconds = timed_run(plan, common.job_count(jobs), advance)
    ending.conclude(result, seconds)


@click.command()
@common.target
@common.command
@click.option("--op", metavar="OP", help="The operation.")
@click.option(
    "--round-trip", "space", metavar="SPACE", help="See that each colour comes back from this space."
)
@click.option(
    "--samples",
    type=click.IntRange(1, 10**10),
    metavar="N",
    help="This many real colours, in place of the 8-bit ones.",
)
@common.sets
@common.json
@common.require
@common.python
@common.install
@common.spec_folder
@common.jobs
@common.timeout
def sweep(
    target: str | None,
    command: str | None,
    op: str | None,
    space: str | None,
    samples: int | None,
    sets: tuple[str, ...],
    json: Path | None,
    require: str,
    python: str | None,
    install: str | None,
    spec_folder: Path | None,
    jobs: int | None,
    timeout: float,
) -> None:
    """Check one operation on all 16,777,216 8-bit sRGB colours.

    \b
    colorconform sweep scikit-image --op srgb_to_lab
    colorconform sweep numpy --op delta_e_2000 --samples 1000000
    colorconform sweep culori --round-trip oklch
    """
    from ..candidates.targets import resolve
    from ..render.sweeps import round_trip_report, sweep_report
    from ..results.records import Sweep, rank, save
    from ..round_trips import run_round_trip
    from ..running import Plan
    from ..sweeping import run_sweep

    if bool(op) == bool(space):
        raise click.UsageError("Give either --op or --round-trip.")
    with common.progress("Sweeping") as advance:
        plan = Plan(resolve(target, command, python, install), (), spec_folder, timeout=timeout)
        common.refuse_to_overwrite([json], plan.target.files)
        how = common.read_sets(sets), samples, common.job_count(jobs), advance
        found = run_sweep(plan, op, *how) if op else run_round_trip(plan, str(space), *how)
    if isinstance(found, Sweep):
        report, failed = sweep_report(found), rank(found.verdict) > rank(require)
    else:
        report, failed = round_trip_report(found), found.lost > 0
    print(report)
    if json:
        save(found, json)
    raise SystemExit(int(failed))


@click.command()
@click.argument(
    "language", type=click.Choice(["python", "javascript", "typescript", "go", "rust", "c", "cpp", "java"])
)
@click.argument("folder", type=common.PATH, default=".")
def init(language: str, folder: Path) -> None:
    """Write a small working adapter to start from, and a test of it in its own language."""
    from ..starters import write_starter

    print(write_starter(language, folder))
