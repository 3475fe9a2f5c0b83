"""Worker processes that each keep a candidate running, and take it down with them.

The standard pools cannot promise that: they give a worker no last word when they end it.
"""

import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack
from itertools import islice
from multiprocessing import get_context
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, Self, TypeAlias, TypeVar

from colorconform_spec import ColorconformError

from .system import collect_garbage_seldom, exit_on_signals

Kit = TypeVar("Kit")
Task = TypeVar("Task")
Done = TypeVar("Done")

#: Passes on a word of what a worker is doing.
Tell: TypeAlias = Callable[[str], None]


class _Word(str):
    pass


class Workers(Generic[Kit]):
    """With fewer than two workers, the work is done in this process."""

    def __init__(
        self, equip: Callable[[Tell], AbstractContextManager[Kit]], size: int, hear: Tell = lambda word: None
    ) -> None:
        self._equip, self._size, self._stack = equip, size, ExitStack()
        self._hear = hear
        self._workers: list[Connection] = []

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            if self._size < 2:
                self._own = stack.enter_context(self._equip(self._hear))
            # A fork has our modules and the spec already, but is safe only where no other thread runs.
            is_forked = sys.platform == "linux" and threading.active_count() == 1
            context: Any = get_context("fork" if is_forked else "spawn")
            for _ in range(self._size if self._size > 1 else 0):
                ours, theirs = context.Pipe()
                inherited = [*self._workers, ours] if is_forked else []
                process = context.Process(target=_serve, args=(theirs, self._equip, inherited), daemon=True)
                process.start()
                theirs.close()
                # These run last to first. A worker that misses the signal still sees its pipe close.
                for last_step in (process.join, ours.close, process.terminate):
                    stack.callback(last_step)
                self._workers.append(ours)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *error: Any) -> None:
        self._stack.__exit__(*error)

    def map(self, work: Callable[[Kit, Task], Done], tasks: Iterable[Task]) -> Iterator[Done]:
        """Results as they are ready, in any order."""
        if not self._workers:
            yield from (work(self._own, task) for task in tasks)
            return
        waiting, busy, idle = iter(tasks), list[Connection](), list(self._workers)
        try:
            while True:
                for task in islice(waiting, len(idle)):
                    busy.append(idle.pop())
                    busy[-1].send((work, task))
                if not busy:
                    return
                ready = wait(busy)
                for worker in [each for each in busy if each in ready]:
                    if isinstance(done := worker.recv(), ColorconformError):
                        raise done
                    if isinstance(done, _Word):
                        self._hear(done)
                        continue
                    busy.remove(worker)
                    idle.append(worker)
                    yield done
        except (EOFError, OSError):
            raise ColorconformError("a worker process died; try again with --jobs 1") from None


def _serve(
    parent: Connection, equip: Callable[[Tell], AbstractContextManager[Any]], inherited: list[Connection]
) -> None:
    for connection in inherited:  # or no worker would see the parent's end close
        connection.close()
    collect_garbage_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    exit_on_signals()
    try:
        try:
            with equip(lambda word: parent.send(_Word(word))) as kit:
                while True:
                    work, task = parent.recv()
                    parent.send(work(kit, task))
        except ColorconformError as error:
            parent.send(error)
            while True:  # stay, so that the parent reads the error and not a closed pipe
                parent.recv()
    except (EOFError, OSError):
        return
