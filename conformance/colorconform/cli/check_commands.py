"""The commands that run a candidate, and the one that starts a new adapter."""

from pathlib import Path
from typing import Any

import click

from . import common


@click.command(cls=common.Command)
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
    "--filter",
    "image_filter",
    metavar="COMMAND",
    help="A program from the image {in} to the image {out}. It needs one --op.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["png", "tiff", "exr"]),
    help="Of the filter's images; by default png.",
)
@common.bits
@common.sets
@common.picture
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
    image_filter: str | None,
    form: str | None,
    bits: int | None,
    sets: tuple[str, ...],
    picture: Path | None,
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

    TARGET is npm:NAME, pypi:NAME or a source file, whose colour functions are then found by calling them; a
    built-in library (see `list --adapters`); or an adapter, in Python or TOML.

    \b
    colorconform check npm:colortranslator
    colorconform check src/color.ts
    colorconform check shaders/color.glsl
    colorconform check --filter 'convert {in} -colorspace RGB -set colorspace sRGB {out}' --op srgb_to_linear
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
    if image_filter is None and (form or bits or sets or picture):
        raise click.UsageError("--format, --bits, --set and --picture go with --filter.")
    if image_filter is not None and (
        target or command or python or install or spec_folder or len(patterns) != 1
    ):
        raise click.UsageError("--filter goes with one --op, and with no other candidate or spec.")
    common.refuse_unless_svg(picture)
    with common.progress("Checking") as advance:
        if image_filter is None:
            found = resolve(
                target, command, python, install, [*patterns, *(held_to.operations if held_to else ())]
            )
        else:
            from ..imaging.filtering import filter_target

            found = filter_target(
                image_filter, patterns[0], common.read_sets(sets), form or "png", bits, picture
            )
        ending.prepare(found.files)
        plan = Plan(
            found, patterns, spec_folder, seed, examples, timeout, dense, ending.known, within, held_to
        )
        result, seconds = timed_run(plan, common.job_count(jobs), advance)
    ending.conclude(result, seconds)


@click.command(cls=common.Command)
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
        plan = Plan(
            resolve(
                target, command, python, install, [op] if op else [f"srgb_to_{space}", f"{space}_to_srgb"]
            ),
            (),
            spec_folder,
            timeout=timeout,
        )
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


@click.command(cls=common.Command)
@click.argument("source", metavar="LANGUAGE|TARGET")
@click.argument("folder", type=common.PATH, default=".")
@common.python
def init(source: str, folder: Path, python: str | None) -> None:
    """Write an adapter to extend.

    For npm:NAME, pypi:NAME or a source file, it is the one that `check` finds. For python, javascript,
    typescript, go, rust, c, cpp or java, it is a small working one, with a test in that language.
    """
    from ..starters import COMMANDS, write_starter

    if source in COMMANDS:
        print(write_starter(source, folder))
        return
    from colorconform_spec import ColorconformError

    from ..candidates.discovery.adapter_file import write_adapter
    from ..candidates.targets import resolve
    from ..running import refuse_if_nothing_was_found

    if (":" not in source and "." not in source) or not (target := resolve(source, python=python)).discovered:
        raise ColorconformError(
            f"{source[:80]!r} is not npm:NAME, pypi:NAME, a source file, or one of {', '.join(COMMANDS)}"
        )
    refuse_if_nothing_was_found(target)
    print(write_adapter(target, folder))
