"""From what a person names to a command that speaks the protocol."""

import re
import sys
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import msgspec

from colorconform_spec.errors import ColorconformError, unknown

from ..system import split_command
from . import toolchains
from .built_in import LIBRARIES, Library, library_in
from .candidate import Target
from .discovery.origins import SCRIPTS, file_named, is_adapter, package_named, pinned
from .shaders.source import SUFFIXES as SHADERS

#: The value of `install` that asks for the catalogue's own version.
PINNED = "pinned"
_ALIASES = {"opencv-python-headless": "opencv"}


def resolve(
    name: str | Path | None,
    command: str | None = None,
    python: str | Path | None = None,
    install: str | None = None,
    wanted: Collection[str] = (),
) -> Target:
    """`wanted` are the operations that were asked for, which discovery looks for even if they are long routes."""
    if (name is None) == (command is None):
        raise ColorconformError(
            'name one candidate: a built-in library, npm:NAME, pypi:NAME, a source or adapter file, or --exec "COMMAND"'
        )
    if command is not None:
        _refuse_options(python, install)
        return _program(command)
    interpreter = (
        str(Path(python).absolute() if Path(python).parent != Path() else python) if python else None
    )
    named = (str(name), *(["--python", str(python)] if python else []))
    library, version = built_in(str(name))
    if version and install not in (None, PINNED, version):
        raise ColorconformError(f"{name} has a version already, so it does not go with --install={install}")
    if library and library.is_discovered:
        release = library.version if (version or install) in (None, "", PINNED) else version or str(install)
        return _discovered(msgspec.structs.replace(library, version=release), named, interpreter, wanted)
    if library:
        return _of_library(
            library, (library.name, *named[1:]) if version else named, interpreter, version or install
        )
    if package := package_named(str(name), None if install == PINNED else install):
        _refuse_options(package.language != "python" and python, python and (install or package.version))
        if not python:
            package = msgspec.structs.replace(package, version=pinned(package))
            registry, mark = ("npm", "@") if package.language == "javascript" else ("pypi", "==")
            named = (f"{registry}:{package.package}{mark}{package.version}",)
        return _discovered(package, named, interpreter, wanted)
    path = _file(Path(name or ""))
    if path.suffix.lower() == ".toml":
        return _of_library(library_in(path), named, interpreter, install)
    _refuse_options(path.suffix.lower() != ".py" and python, install)
    if path.suffix.lower() != ".py" or not is_adapter(path):
        from .discovery.finding import IsAnAdapter

        with suppress(IsAnAdapter):
            return _discovered(file_named(path), named, interpreter, wanted)
    return Target(
        toolchains.hosted(str(python or sys.executable), path, path.parent, Path()), named, hosted=True
    )


def library_target(library: Library, words: tuple[str, ...]) -> Target:
    """One that was made on the spot, such as an image filter."""
    return _of_library(library, words, None, None)


def library_named(name: str) -> Library:
    """One that has releases, before anything of it is fetched."""
    if library := built_in(name)[0] or package_named(name):
        return library
    if (path := _file(Path(name))).suffix.lower() == ".toml":
        return library_in(path)
    raise ColorconformError(
        f"{name} has no releases. In a git checkout, use `git bisect run`: see docs/regressions.md"
    )


def built_in(name: str) -> tuple[Library | None, str]:
    """NAME or NAME@VERSION."""
    stem, _, version = name.lower().partition("@")
    library = LIBRARIES.get(_ALIASES.get(stem, stem))
    return library, version if library else ""


def _refuse_options(python: object, install: object) -> None:
    if install:
        raise ColorconformError(
            "--install fetches a built-in library, and does not go with --python, --exec or an adapter file"
        )
    if python:
        raise ColorconformError("--python is for Python libraries and adapter files")


def _program(command: str) -> Target:
    try:
        words = split_command(command)
    except ValueError as error:
        raise ColorconformError(f"--exec: {error}") from None
    if not words:
        raise ColorconformError("--exec needs a command")
    return Target(tuple(words), ("--exec", command))


def _file(path: Path) -> Path:
    """A folder stands for the adapter that `init` wrote in it."""
    with suppress(OSError):
        if (path / "adapter.toml").is_file():
            return path / "adapter.toml"
        if path.suffix.lower() in (".py", ".toml", *SCRIPTS, *SHADERS) and path.is_file():
            return path
        if path.suffix.lower() in (".py", ".toml", *SCRIPTS, *SHADERS) and not path.is_dir():
            raise ColorconformError(f"{path}: no such adapter file or source file")
        if path.exists():
            raise ColorconformError(
                f"{unknown('adapter', str(path), LIBRARIES)}; to run a program that speaks the protocol, use --exec"
            )
    name = str(path)[:80]
    raise ColorconformError(
        f"{unknown('adapter', name, LIBRARIES)}. `colorconform list --adapters` shows them all. Any package can be checked "
        f"without one, as npm:{name} or pypi:{name}; `colorconform init` writes one"
    )


def _of_library(library: Library, named: tuple[str, ...], python: str | None, install: str | None) -> Target:
    _refuse_options(library.language != "python" and python, python and install)
    version = library.version if install == PINNED else install
    if install and library.is_fetched:
        if not re.fullmatch(r"v?\d[\w.+!-]{0,60}", version or "", re.ASCII):
            raise ColorconformError(f"--install: {install[:80]!r} is not a version number")
        library.refuse_if_too_old(version or "")
        named = (*named, f"--install={version}")
    elif install and install != PINNED:
        raise ColorconformError(
            f"{library.name} is not fetched by its version, so {install[:80]} cannot be asked for"
        )
    start, folder = toolchains.prepare(library, version if library.is_fetched else None, python)
    return Target(
        start,
        named,
        library.language in ("python", "tool", "shader"),
        str(folder) if folder else None,
        library,
        python=python,
    )


def _discovered(
    origin: Library, named: tuple[str, ...], python: str | None, wanted: Collection[str]
) -> Target:
    from .discovery.finding import discovered

    library, found = discovered(origin, python, wanted)
    target = _of_library(library, named, python, None if python or origin.file else PINNED)
    return replace(target, words=named, discovered=found)
