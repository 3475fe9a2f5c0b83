"""Run a toolchain's programs, and keep what they build in a cache."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from tempfile import mkdtemp

from colorconform_reference.cache import cache_folder
from colorconform_spec import ColorconformError

from ..system import WINDOWS, command_line
from .built_in import Library

BUILD_SECONDS = 900
_REMEDIES = {
    "node": "install Node.js 18 or later",
    "npm": "install Node.js 18 or later, with npm",
    "cargo": "install Rust, with rustup",
    "go": "install Go 1.21 or later",
    "cc": "install a C compiler; on Debian, apt-get install gcc",
    "pkg-config": "on Debian, apt-get install pkg-config",
    "java": "install a JDK, 11 or later; on Debian, apt-get install default-jdk-headless",
    "javac": "install a JDK, 11 or later; on Debian, apt-get install default-jdk-headless",
    "mvn": "install Maven; on Debian, apt-get install maven",
}


def tool(name: str) -> str:
    if found := shutil.which(name):
        return found
    raise ColorconformError(f"{name} was not found on PATH: {_REMEDIES[name]}")


def call(command: list[str], folder: Path | None = None, problem: str = "", **environment: str) -> str:
    try:
        done = subprocess.run(
            command, cwd=folder, env=os.environ | environment, stdin=subprocess.DEVNULL,
            capture_output=True, text=True, errors="replace", timeout=BUILD_SECONDS,
        )  # fmt: skip
    except subprocess.TimeoutExpired:
        raise ColorconformError(f"`{command_line(command)}` took more than {BUILD_SECONDS} s") from None
    except OSError as error:
        raise ColorconformError(f"cannot start {command[0]!r}: {error.strerror}") from None
    if done.returncode:
        raise ColorconformError(
            problem or f"`{command_line(command)}` failed:\n{(done.stdout + done.stderr).strip()[-1500:]}"
        )
    return done.stdout


def not_installed(library: Library, own_way: str) -> str:
    other_way = ", or add --install to fetch it into a cache folder" if library.is_fetched else ""
    return f"{library.name} is not installed. Run `{own_way}`{other_way}."


def cached(library: Library, key: str, build: Callable[[Path], object]) -> Path:
    """A folder that appears only once it has been built whole."""
    folder = cache_folder() / library.home / key
    if not folder.exists():
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft = Path(mkdtemp(dir=folder.parent, prefix=".building-"))
        except OSError as error:
            raise ColorconformError(
                f"{folder.parent}: cannot write there ({error.strerror}); set COLORCONFORM_CACHE"
            ) from None
        try:
            build(draft)
            if not folder.exists():
                draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return folder


def digest(source: Path, *more: str) -> str:
    files = [source] if source.is_file() else sorted(path for path in source.rglob("*") if path.is_file())
    return hashlib.sha256(
        b"".join([*(path.read_bytes() for path in files), *(each.encode() for each in more)])
    ).hexdigest()[:12]


def program_of(library: Library) -> str:
    """A browser or a tool: where its setting says, or on PATH."""
    setting = f"COLORCONFORM_{library.programs[0].upper().replace('-', '_')}"
    # Windows has a `convert` of its own, which converts disks.
    usual = [name for name in library.programs if not (WINDOWS and name == "convert")]
    named = [os.environ[setting]] if os.environ.get(setting) else usual
    if found := next(filter(None, map(shutil.which, named)), None):
        return found
    raise ColorconformError(
        f"{' or '.join(named)} was not found. On Debian, run `apt-get install {library.debian}`, or set {setting} to its path."
    )
