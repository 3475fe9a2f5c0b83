"""Checking from Python."""

from collections.abc import Iterable
from pathlib import Path

from .candidates.candidate import TIMEOUT
from .candidates.targets import PINNED, resolve
from .properties.checking import EXAMPLES
from .results import Result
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
) -> Result:
    """Do what `colorconform check` does, and return the result.

    `target` is a built-in adapter's name or a Python adapter file; `command` is a program that
    speaks the protocol. Raises ColorconformError when nothing could be checked.
    """
    found = resolve(target, command, python, PINNED if install is True else install or None)
    patterns = (ops,) if isinstance(ops, str) else tuple(ops)
    return run(Plan(found, patterns, Path(spec) if spec else None, seed, examples, timeout))
