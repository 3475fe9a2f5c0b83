"""Which releases a package has, by its registry."""

import json
import re
import sys
from pathlib import Path

from colorconform_reference.cache import cache_folder
from colorconform_spec import ColorconformError

from ..system import WINDOWS
from .building import cached, call, tool
from .built_in import Library, release

VENV_PYTHON = "Scripts/python.exe" if WINDOWS else "bin/python"


def pip() -> list[str]:
    """A pip of our own, as the environment that we run in need have none."""
    own = Library(name="pip", language="python")
    folder = cached(
        own, sys.implementation.cache_tag, lambda draft: call([sys.executable, "-m", "venv", str(draft)])
    )
    return [str(folder / VENV_PYTHON), "-m", "pip", "--disable-pip-version-check"]


def releases(library: Library) -> list[str]:
    """The oldest first, less previews."""
    if library.language not in ("python", "javascript") or not library.package:
        raise ColorconformError(
            f"releases can be listed for npm and PyPI packages only, and {library.name} is neither"
        )
    if library.language == "python":
        only = ["--only-binary", ":all:"] if library.wheels_only else []
        printed = call([*pip(), "index", "versions", library.package, *only], problem=_unknown(library))
        listed = re.findall(r"[^\s,]+", printed.partition("Available versions:")[2].partition("\n")[0])
    else:
        listed = _viewed(library, library.package, "versions")
    return sorted((version for version in listed if re.fullmatch(r"[\d.]+(post\d+)?", version)), key=release)


def newest(library: Library) -> str:
    """If the registry cannot be reached, the newest that was fetched before."""
    try:
        if library.language == "python":
            return releases(library)[-1]
        return max(
            _viewed(library, f"{library.package}@{library.version or 'latest'}", "version"), key=release
        )
    except (ColorconformError, IndexError, ValueError):
        kept = [folder.name for folder in Path(cache_folder(), library.home).glob("[0-9]*")]
        if library.version or not kept:
            raise ColorconformError(_unknown(library)) from None
        return max(kept, key=release)


def _viewed(library: Library, package: str, field: str) -> list[str]:
    found = json.loads(
        call([tool("npm"), "view", "--json", package, field], problem=_unknown(library)) or "[]"
    )
    return [found] if isinstance(found, str) else list(found)


def _unknown(library: Library) -> str:
    if library.language == "javascript":
        return (
            f"npm has no package {library.package} {library.version}".strip()
            + ", or the registry cannot be reached"
        )
    wheel = " with a wheel for this Python (to build one would run its code)" if library.wheels_only else ""
    return f"PyPI has no package {library.package}{wheel}, or the registry cannot be reached"
