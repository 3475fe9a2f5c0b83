"""A child process that answers requests, however badly it behaves."""

import os
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from typing import IO

from colorconform_spec import ColorconformError

from ..system import kill_tree, limit_memory

MAX_REPLY_BYTES, MAX_MEMORY_BYTES = 32_000_000, 3 * 2**30
STDERR_TAIL_BYTES = 1500


class CandidateError(ColorconformError):
    """The candidate broke the protocol, hung or died."""


class Crashed(CandidateError):
    pass


class TimedOut(CandidateError):
    """It gave no reply in time, which says nothing of its arithmetic."""


class Process:
    def __init__(self, command: Sequence[str], cwd: str | None = None, is_confined: bool = False) -> None:
        """A stranger's code is confined: it works in a scratch folder, which is its home too, within a limit of memory."""
        self._scratch, environment, pipe = None, None, subprocess.PIPE
        try:
            if is_confined:  # within `cwd`, as Node.js looks upwards for its packages
                self._scratch = TemporaryDirectory(dir=cwd, prefix=".scratch-", ignore_cleanup_errors=True)
                cwd, environment = (
                    self._scratch.name,
                    os.environ | {"HOME": self._scratch.name, "MPLBACKEND": "agg"},
                )
            self._child = subprocess.Popen(
                command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                cwd=cwd,
                env=environment,
                start_new_session=True,
            )
        except OSError as error:
            raise CandidateError(f"cannot start {command[0]!r}: {error.strerror}") from None
        if is_confined:
            limit_memory(self._child.pid, MAX_MEMORY_BYTES)
        self._tail = b""
        self._requests: SimpleQueue[bytes | int | None] = SimpleQueue()
        self._replies: SimpleQueue[bytes] = SimpleQueue()
        self._threads = [
            Thread(target=self._converse, args=(self._child.stdin, self._child.stdout), daemon=True),
            Thread(target=self._keep_tail, args=(self._child.stderr,), daemon=True),
        ]
        for thread in self._threads:
            thread.start()

    def exchange(self, request: bytes, timeout: float) -> bytes:
        """Send a request, and wait for one line."""
        line = self._wait_for(request, timeout, "it gave no reply within {:g} s; does it flush each line?")
        if len(line) > MAX_REPLY_BYTES:
            raise self.fault(
                f"its reply passed the limit of {MAX_REPLY_BYTES // 1_000_000} MB with no end of line"
            )
        if not line:
            raise self._ended("without replying")
        return line

    def read(self, size: int, timeout: float) -> bytes:
        """So many bytes more of the last reply."""
        data = self._wait_for(
            size, timeout, "its packed rows did not all come within {:g} s; does it flush them?"
        )
        if len(data) < size:
            raise self._ended("in the middle of its packed rows")
        return data

    def _wait_for(self, request: bytes | int, timeout: float, problem: str) -> bytes:
        self._requests.put(request)
        try:
            return self._replies.get(timeout=timeout)
        except Empty:
            raise self.fault(f"{problem.format(timeout)} (see --timeout)", TimedOut) from None

    def _ended(self, when: str) -> CandidateError:
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(1)
        status = self._child.returncode
        how = "closed its output" if status is None else f"exited with status {status}"
        if status is not None and status < 0:
            how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
        return self.fault(f"it {how} {when}", Crashed)

    def fault(self, problem: str, kind: type[CandidateError] = CandidateError) -> CandidateError:
        """Stop the process, and describe the problem with the end of what it wrote to stderr."""
        self.close(patience=0)
        tail = self._tail.decode("utf-8", "replace").strip()
        return kind(f"{problem}\nThe end of its stderr:\n{tail}" if tail else problem)

    def close(self, patience: float = 1) -> None:
        """End its input, give it a moment to leave, then kill it and all that it started."""
        self._requests.put(None)
        try:
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(patience)
        finally:
            kill_tree(self._child)
            self._child.wait()
        for thread in self._threads:
            thread.join(1)
        if self._scratch:
            self._scratch.cleanup()

    def _converse(self, stdin: IO[bytes], stdout: IO[bytes]) -> None:
        def send(request: bytes) -> None:
            with suppress(OSError, ValueError):
                stdin.write(request)
                stdin.flush()

        with suppress(OSError), stdout, stdin:
            for request in iter(self._requests.get, None):
                if isinstance(request, int):
                    self._replies.put(stdout.read(request))
                    continue
                if len(request) < 16384:
                    send(request)
                else:  # it may not fit the pipe, and a candidate may begin its reply before it has read it all
                    Thread(target=send, args=(request,), daemon=True).start()
                self._replies.put(stdout.readline(MAX_REPLY_BYTES + 1))

    def _keep_tail(self, stderr: IO[bytes]) -> None:
        with stderr:
            while chunk := os.read(stderr.fileno(), 65536):
                self._tail = (self._tail + chunk)[-STDERR_TAIL_BYTES:]
