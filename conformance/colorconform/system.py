"""What differs between Linux, macOS and Windows."""

import codecs
import gc
import os
import shlex
import shutil
import signal
import subprocess
import sys
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

WINDOWS = sys.platform == "win32"
#: For a console that cannot show them.
_PLAIN = {
    "Δ": "d", "≥": ">=", "≤": "<=", "→": "->", "−": "-", "–": "-", "′": "'", "·": "*", "×": "x", "…": "...",
    "°": " deg", "±": "+-", "√": "sqrt", "✓": "ok", "✗": "x", "≈": "~", "█": "#",
}  # fmt: skip


def executable(stem: str) -> str:
    return stem + ".exe" * WINDOWS


def split_command(command: str) -> list[str]:
    """On Windows a backslash is part of a path, and only double quotes group words."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if WINDOWS:
        lexer.escape, lexer.quotes = "", '"'
    words = list(lexer)
    if (
        WINDOWS and words
    ):  # which would start `npx.cmd` only by its whole name, nor take `./adapter` for the .exe
        words[0] = shutil.which(words[0]) or shutil.which(executable(words[0])) or words[0]
    return words


def command_line(words: Iterable[str]) -> str:
    """For a person to paste into this system's shell."""
    if not WINDOWS:
        return shlex.join(words)
    quoted = ((word, subprocess.list2cmdline([word])) for word in words)
    return " ".join(
        f'"{text}"' if text == word and set(word) & set("&|<>^(),;=*#") else text for word, text in quoted
    )


def kill_tree(child: "subprocess.Popen[bytes]") -> None:
    """The child must have been started in a session of its own."""
    with suppress(OSError):
        if not WINDOWS:
            os.killpg(child.pid, signal.SIGKILL)
        elif child.poll() is None:
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(child.pid)], capture_output=True, check=False)
    with suppress(OSError):
        child.kill()


def limit_memory(pid: int, size: int) -> None:
    """Only Linux can."""
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):
            resource.prlimit(pid, resource.RLIMIT_DATA, (size, size))


def exit_on_signals() -> None:
    """By an exception, so that candidates are stopped on the way out."""
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        # One that is ignored, as under nohup, stays so.
        if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def collect_garbage_seldom() -> None:
    """Our graphs are many objects that live to the end, and each full collection would walk them all."""
    gc.freeze()
    gc.set_threshold(20_000, 5, 100)


def _in_plain_letters(error: Any) -> tuple[str, int]:
    def plain(letter: str) -> str:
        text = _PLAIN.get(letter) or unicodedata.normalize("NFKC", letter)
        return text.encode("ascii", "backslashreplace").decode()

    return "".join(map(plain, error.object[error.start : error.end])), error.end


def write_any_letter() -> None:
    """Windows gives a pipe its old code page, though whatever reads a CI log expects UTF-8."""
    codecs.register_error("colorconform", _in_plain_letters)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            is_piped = WINDOWS and not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            reconfigure(encoding="utf-8" if is_piped else None, errors="colorconform")
