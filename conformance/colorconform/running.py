"""Check a candidate: choose its operations, share them among processes, and gather the result."""

import shlex
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from fnmatch import filter as matching
from multiprocessing import get_context
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any

from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import unknown
from colorconform_spec.model import Spec

from .candidates.candidate import TIMEOUT, Candidate, Target
from .examining import Examiner, operation_result
from .results import Finding, OperationResult, Result, Suite

EXAMPLES = 12
MAX_EXAMPLES = 100_000
MAX_JOBS = 64

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Plan:
    target: Target
    patterns: tuple[str, ...] = ()
    spec_folder: Path | None = None
    seed: int = 0
    examples: int = EXAMPLES
    timeout: float = TIMEOUT

    def __post_init__(self) -> None:
        if not 0 <= self.seed < 2**63:
            raise ColorconformError(f"the seed must be from 0 to 2**63 - 1, not {self.seed}")
        if not 0 <= self.examples <= MAX_EXAMPLES:
            raise ColorconformError(f"examples must be from 0 to {MAX_EXAMPLES}, not {self.examples}")

    @property
    def against(self) -> tuple[str, ...]:
        """The words that name this candidate, and the spec, in a command."""
        return (*self.target.words, *(("--spec", str(self.spec_folder)) if self.spec_folder else ()))

    @property
    def command(self) -> str:
        words = ["colorconform", "check", *self.against, *(word for each in self.patterns for word in ("--op", each))]
        words += ["--seed", str(self.seed)] if self.seed else []
        words += ["--examples", str(self.examples)] if self.examples != EXAMPLES else []
        return shlex.join(words)

    def examiner(self, spec: Spec, stack: ExitStack) -> Examiner:
        return Examiner(stack.enter_context(Candidate(self.target, spec, self.timeout)), self.seed, self.examples, self.against)


def select(spec: Spec, patterns: Sequence[str]) -> list[str]:
    chosen = set()
    for pattern in patterns or ["*"]:
        if not (names := matching(spec.operations, pattern)):
            raise ColorconformError(unknown("operation", pattern, spec.operations))
        chosen.update(names)
    return [name for name in spec.operations if name in chosen]


def run(plan: Plan, jobs: int = 1, progress: Progress = lambda done, total: None) -> Result:
    if not 1 <= jobs <= MAX_JOBS:
        raise ColorconformError(f"jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    spec = load(plan.spec_folder)
    selected, found = select(spec, plan.patterns), dict[str, OperationResult]()
    with ExitStack() as stack:
        workers = [_start_worker(plan, stack) for _ in range(min(jobs, len(selected) // 4))] if jobs > 1 and len(selected) >= 8 else []
        examiner = None if workers else plan.examiner(spec, stack)
        hello = examiner.candidate.hello if examiner else [_receive(worker) for worker in workers][0]  # noqa: RUF015
        if not (offered := [name for name in selected if name in hello["operations"]]):
            strangers = [unknown("operation", name, spec.operations) for name in hello["operations"] if name not in spec.operations]
            raise ColorconformError("; ".join(["nothing was checked: the candidate offers none of the operations asked for", *strangers[:3]]))
        progress(0, len(offered))
        for name, result in ((name, examiner.examine(name)) for name in offered) if examiner else _shared_out(spec, offered, workers):
            found[name] = result
            progress(len(found), len(offered))
    absent = Finding(verdict="unsupported", variants=[], mistakes=[])
    operations = {name: found.get(name) or operation_result(spec, spec.operations[name], absent) for name in selected}
    return Result(format=1, suite=Suite.current(plan.seed, plan.examples, plan.command), candidate=hello, operations=operations)


def _shared_out(spec: Spec, names: list[str], workers: list[Connection]) -> Iterator[tuple[str, OperationResult]]:
    """An operation and its inverse go together, as each round trip needs both. The slow ones come last in the spec."""
    pairs: dict[frozenset[str], list[str]] = {}
    for name in names:
        pairs.setdefault(frozenset({name, spec.operations[name].inverse or name}), []).append(name)
    waiting, idle, busy = list(pairs.values()), list(workers), list[Connection]()
    while waiting or busy:
        while waiting and idle:
            busy.append(idle.pop())
            busy[-1].send(waiting.pop())
        ready = wait(busy)
        for worker in [each for each in busy if each in ready]:
            yield from _receive(worker)
            busy.remove(worker)
            idle.append(worker)


def _start_worker(plan: Plan, stack: ExitStack) -> Connection:
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs, plan), daemon=True)
    process.start()
    theirs.close()
    for step in (ours.close, process.join, process.terminate):
        stack.callback(step)
    return ours


def _receive(worker: Connection) -> Any:
    try:
        message = worker.recv()
    except (EOFError, OSError):
        raise ColorconformError("a worker process died; try again with --jobs 1") from None
    if isinstance(message, ColorconformError):
        raise message
    return message


def _serve(parent: Connection, plan: Plan) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # so that the candidate is stopped too
    with ExitStack() as stack:
        try:
            examiner = plan.examiner(load(plan.spec_folder), stack)
            parent.send(examiner.candidate.hello)
            while True:
                parent.send([(name, examiner.examine(name)) for name in parent.recv()])
        except ColorconformError as error:
            parent.send(error)
        except (EOFError, BrokenPipeError):
            return
