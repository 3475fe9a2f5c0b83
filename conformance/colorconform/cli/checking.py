"""The commands that run a candidate, and the one that starts a new adapter."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from . import common
from .common import Level


def check(
    target: common.TargetName = None,
    command: common.Exec = None,
    patterns: common.Patterns = None,
    json: common.JsonFile = None,
    require: common.Require = Level.approximate,
    extended: common.Extended = False,
    baseline: common.Baseline = None,
    seed: Annotated[int, Option(metavar="N", help="Seed of the property search.")] = 0,
    examples: Annotated[int, Option(metavar="N", help="Batches of new colours to try on each operation; 0 skips properties.")] = 12,
    python: common.Python = None,
    install: common.Install = None,
    spec: common.SpecFolder = None,
    jobs: common.Jobs = None,
    timeout: common.Timeout = 20,
) -> None:
    """Check a library, and say why its numbers differ.

    \b
    colorconform check scikit-image
    colorconform check culori --install --op 'delta_e_*'
    colorconform check adapter.py --baseline known.json
    colorconform check --exec "./adapter"
    """
    from ..candidates.targets import resolve
    from ..results import Result
    from ..running import Plan, run

    known = Result.load(baseline) if baseline else None
    with common.progress("Checking") as advance:
        plan = Plan(resolve(target, command, python, install), tuple(patterns or ()), spec, seed, examples, timeout)
        result = run(plan, common.job_count(jobs), advance)
    common.conclude(result, known, json, require, extended)


def sweep(
    op: Annotated[str, Option("--op", metavar="OP", help="The operation.")],
    target: common.TargetName = None,
    command: common.Exec = None,
    samples: Annotated[int | None, Option(min=1, max=10**10, metavar="N", help="This many real colours, in place of the 8-bit ones.")] = None,
    sets: common.Sets = None,
    json: Annotated[Path | None, Option("--json", metavar="FILE", help="Save the sweep's figures.")] = None,
    require: common.Require = Level.approximate,
    python: common.Python = None,
    install: common.Install = None,
    spec: common.SpecFolder = None,
    jobs: common.Jobs = None,
    timeout: common.Timeout = 60,
) -> None:
    """Check one operation on all 16,777,216 8-bit sRGB colours.

    \b
    colorconform sweep scikit-image --op srgb_to_lab
    colorconform sweep numpy --op delta_e_2000 --samples 1000000
    """
    from ..candidates.targets import resolve
    from ..render.terminal import sweep_report
    from ..results import rank
    from ..running import Plan
    from ..sweeping import run_sweep

    with common.progress("Sweeping") as advance:
        plan = Plan(resolve(target, command, python, install), (op,), spec, timeout=timeout)
        found = run_sweep(plan, op, common.read_sets(sets), samples, common.job_count(jobs), advance)
    print(sweep_report(found))
    if json:
        found.save(json)
    raise typer.Exit(int(rank(found.verdict) > rank(require)))


class Language(StrEnum):
    python = "python"
    javascript = "javascript"
    go = "go"
    rust = "rust"
    c = "c"
    java = "java"


def init(
    language: Annotated[Language, Argument(help="The port's language.")],
    folder: Annotated[Path, Argument(help="Where to write it.")] = Path(),
) -> None:
    """Write a small working adapter to start from."""
    from ..starters import write_starter

    print(write_starter(language, folder))
