"""The command that looks through a library's releases."""

import sys

import click

from . import common


@click.command(cls=common.Command)
@click.argument("target")
@click.option("--op", required=True, metavar="OP", help="The operation.")
@click.option(
    "--good",
    required=True,
    metavar="VERSION",
    help="A release in which it is right. It may be the later one.",
)
@click.option("--bad", required=True, metavar="VERSION", help="A release in which it is not.")
@common.seed
@common.examples
@common.dense
@common.timeout
def bisect(
    target: str, op: str, good: str, bad: str, seed: int, examples: int, dense: int | None, timeout: float
) -> None:
    """Find the release in which an operation broke, or was mended.

    TARGET is a built-in library, npm:NAME, pypi:NAME or a TOML adapter. Releases that do not install, or that
    lack the operation, are skipped.

    \b
    colorconform bisect colord --op delta_e_2000 --good 2.14.1 --bad 2.9.3
    """
    from colorconform_spec import load

    from ..bisection import Bisection
    from ..candidates.candidate import Target
    from ..render.terminal import operation_details
    from ..render.wording import printable
    from ..running import Plan

    plan = Plan(Target((), ()), (load().operation(op).name,), None, seed, examples, timeout, dense)
    found = Bisection(target, op, plan, lambda line: print(printable(line), file=sys.stderr)).between(
        good, bad
    )
    fails = [(each.verdict == "fail") + len(each.mistakes) for each in (found.was, found.now)]
    what = (
        "differs"
        if fails[0] == fails[1]
        else "has the fault"
        if fails[1] > fails[0]
        else "has the fault mended"
    )
    print(printable(f"{found.after} is the first release of {target} in which {op} {what}."))
    if found.skipped:
        print(
            f"It may have been one of these before it, which could not be tried: {', '.join(found.skipped)}."
        )
    print(f"The release before that was tried is {found.before}.", file=sys.stderr)
    if any(fails):
        print(f"\n{operation_details(op, found.now if fails[1] >= fails[0] else found.was)}", file=sys.stderr)
