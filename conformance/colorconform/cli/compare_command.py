"""The command that sets a port beside its original."""

from pathlib import Path

import click

from . import common


@click.command(cls=common.Command)
@click.argument("original")
@click.argument("port")
@common.patterns
@common.json
@common.extended
@common.seed
@common.examples
@common.dense
@common.python
@common.install
@common.spec_folder
@common.jobs
@common.timeout
def compare(
    original: str,
    port: str,
    patterns: tuple[str, ...],
    json: Path | None,
    extended: bool,
    seed: int,
    examples: int,
    dense: int | None,
    python: str | None,
    install: str | None,
    spec_folder: Path | None,
    jobs: int | None,
    timeout: float,
) -> None:
    """See whether a port does what its original does, conventions and all.

    Each is whatever `check` takes, NAME@VERSION, or exec:COMMAND. The exit status is 0 if they are
    the same, 1 if they differ, and 2 if they could not be compared.

    \b
    colorconform compare colord@2.9.3 colord@2.14.1
    colorconform compare adapter.py exec:./adapter
    colorconform compare colorsys "exec:node adapter.mjs" --op 'srgb_to_hs*'
    """
    from ..porting.run import PairPlan, resolve_sides, run_comparison
    from ..render import side_by_side
    from ..running import Plan

    with common.progress("Comparing") as advance:
        first, second = resolve_sides((original, port), python, install, patterns)
        common.refuse_to_overwrite([json], [*first.files, *second.files])
        plan = Plan(first, patterns, spec_folder, seed, examples, timeout, dense)
        found = run_comparison(PairPlan(plan, second, extended), common.job_count(jobs), advance)
    if json:
        found.save(json)
    print(side_by_side.as_text(found))
    raise SystemExit(found.status)
