"""From what a person names to a command that speaks the protocol."""

import re
import sys
from pathlib import Path

from colorconform_spec.errors import ColorconformError, unknown

from ..system import split_command
from . import toolchains
from .built_in import LIBRARIES
from .candidate import Target

#: The value of `install` that asks for the catalogue's own version.
PINNED = "pinned"


def resolve(
    name: str | Path | None,
    command: str | None = None,
    python: str | Path | None = None,
    install: str | None = None,
) -> Target:
    if (name is None) == (command is None):
        raise ColorconformError(
            'name one candidate: a built-in adapter, a Python adapter file, or --exec "COMMAND"'
        )
    library = LIBRARIES.get({"opencv-python-headless": "opencv"}.get(str(name).lower(), str(name).lower()))
    if install and (not library or python):
        raise ColorconformError(
            "--install fetches a built-in library, and does not go with --python, --exec or an adapter file"
        )
    if python and (command or (library and library.language != "python")):
        raise ColorconformError("--python is for Python libraries and adapter files")
    if command is not None:
        try:
            words = split_command(command)
        except ValueError as error:
            raise ColorconformError(f"--exec: {error}") from None
        if not words:
            raise ColorconformError("--exec needs a command")
        return Target(tuple(words), ("--exec", command))

    named = [str(name), *(["--python", str(python)] if python else [])]
    interpreter = str(python or sys.executable)
    if library is None:
        path = Path(str(name))
        if path.suffix.lower() != ".py":
            hint = (
                "; to run a program that speaks the protocol, use --exec"
                if path.exists()
                else ". `colorconform list --adapters` shows them all"
            )
            raise ColorconformError(unknown("adapter", str(name), LIBRARIES) + hint)
        if not path.is_file():
            raise ColorconformError(f"{path}: no such adapter file")
        return Target(toolchains.hosted(interpreter, path, path.parent, Path()), tuple(named), hosted=True)

    version = library.version if install == PINNED else install
    if install and library.is_fetched:
        if not re.fullmatch(r"v?\d[\w.+-]{0,60}", version or "", re.ASCII):
            raise ColorconformError(f"--install: {install[:80]!r} is not a version number")
        library.refuse_if_too_old(version or "")
        named.append(f"--install={version}")
    start, folder = toolchains.prepare(
        library, version if library.is_fetched else None, interpreter if python else None
    )
    return Target(
        start, tuple(named), library.language in ("python", "tool"), str(folder) if folder else None, library
    )
