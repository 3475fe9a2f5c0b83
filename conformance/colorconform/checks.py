"""Checking from Python."""

from collections.abc import Iterable
from pathlib import Path

from colorconform_spec.standard import standard_named

from .candidates.candidate import TIMEOUT
from .candidates.targets import PINNED, resolve
from .porting.run import PairPlan, resolve_sides, run_comparison
from .properties.trials import EXAMPLES
from .results.comparisons import PortComparison
from .results.records import Result
from .running import Plan, run


def check(
    target: str | Path | None = None,
    *,
    command: str | None = None,
    ops: Iterable[str] = (),
    python: str | Path | None = None,
    install: bool | str = False,
    spec: str | Path | None = None,
    seed: int = 0,
    examples: int = EXAMPLES,
    timeout: float = TIMEOUT,
    dense: int | None = None,
    within: float | None = None,
    standard: str | None = None,
) -> Result:
    """Do what `colorconform check` does, and return the result.

    `target` is a built-in adapter's name or a Python adapter file; `command` is a program that
    speaks the protocol. `within` is an error budget in ΔE00. With `standard`, the result's `departures` are those from it.
    Raises ColorconformError when nothing could be checked.
    """
    patterns = (ops,) if isinstance(ops, str) else tuple(ops)
    found = resolve(target, command, python, PINNED if install is True else install or None, patterns)
    held_to = standard_named(standard) if standard else None
    return run(
        Plan(
            found,
            patterns,
            Path(spec) if spec else None,
            seed,
            examples,
            timeout,
            dense,
            within=within,
            standard=held_to,
        )
    )


def compare(
    original: str | Path,
    port: str | Path,
    *,
    ops: Iterable[str] = (),
    extended: bool = False,
    python: str | Path | None = None,
    install: bool | str = False,
    spec: str | Path | None = None,
    seed: int = 0,
    examples: int = EXAMPLES,
    timeout: float = TIMEOUT,
    dense: int | None = None,
) -> PortComparison:
    """Do what `colorconform compare` does.

    Each side is whatever `check` takes, NAME@VERSION, or "exec:COMMAND". Raises
    ColorconformError when nothing could be compared.
    """
    version = PINNED if install is True else install or None
    patterns = (ops,) if isinstance(ops, str) else tuple(ops)
    first, second = resolve_sides((original, port), python, version, patterns)
    plan = Plan(first, patterns, Path(spec) if spec else None, seed, examples, timeout, dense)
    return run_comparison(PairPlan(plan, second, extended))
