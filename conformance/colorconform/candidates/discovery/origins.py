"""What a person names for discovery: npm:NAME, pypi:NAME or a source file."""

import json
import re
from pathlib import Path
from typing import Literal

from colorconform_spec import ColorconformError

from ..built_in import Library
from ..registries import newest
from ..shaders.source import SUFFIXES as SHADERS

#: Among the operations that are wanted, this asks for all functions, whatever they compute.
EVERYTHING = "every function"
SCRIPTS = (".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".tsx")
_PACKAGES: dict[str, tuple[Literal["javascript", "python"], re.Pattern[str]]] = {
    "npm": ("javascript", re.compile(r"((?:@\w[\w.-]*/)?\w[\w.-]*)(?:@(\w[\w.+-]*))?", re.ASCII)),
    "pypi": ("python", re.compile(r"(\w[\w.-]*)(?:(?:==|@)(\d[\w.+!-]*))?", re.ASCII)),
}
_MAX_SOURCE_BYTES = 20_000_000


def package_named(name: str, version: str | None = None) -> Library | None:
    """With no version, that is left empty."""
    registry, _, rest = name.partition(":")
    if registry.lower() not in _PACKAGES or not _:
        return None
    language, pattern = _PACKAGES[registry.lower()]
    if len(rest) > 300 or not (found := pattern.fullmatch(rest)):
        raise ColorconformError(
            f"{name[:80]!r} is not of the form npm:NAME[@VERSION] or pypi:NAME[==VERSION]"
        )
    if version and found[2] and version != found[2]:
        raise ColorconformError(f"{name} has a version already, so it does not go with --install={version}")
    return Library(
        name=found[1],
        language=language,
        package=found[1],
        version=version or found[2] or "",
        wheels_only=True,
    )


def pinned(library: Library) -> str:
    """Its version in full, which may have been left out, or given as npm's `latest` or `2`."""
    is_whole = library.language == "python" or re.fullmatch(r"\d+\.\d+\.\d.*", library.version)
    return library.version if library.version and is_whole else newest(library)


def file_named(path: Path) -> Library:
    if not path.is_file():
        raise ColorconformError(f"{path}: no such file")
    if path.stat().st_size > _MAX_SOURCE_BYTES:
        raise ColorconformError(f"{path}: larger than the limit of {_MAX_SOURCE_BYTES // 1_000_000} MB")
    if path.suffix.lower() in SHADERS:
        return Library(name=path.name, language="shader", declare={"precision": "binary32"}).with_file(path)
    return Library(
        name=path.stem, language="python" if path.suffix.lower() == ".py" else "javascript"
    ).with_file(path)


def is_adapter(path: Path) -> bool:
    with path.open("rb") as source:
        return bool(re.search(rb"\b(OPERATIONS|SPACES)\b", source.read(_MAX_SOURCE_BYTES)))


def entry_points(folder: Path, package: str) -> dict[str, str]:
    """An npm package's modules, by the names that expressions know them by."""
    try:
        exports = json.loads((folder / "node_modules" / package / "package.json").read_bytes()).get("exports")
    except (OSError, ValueError, AttributeError):
        exports = None
    paths = (
        [key[2:] for key in exports if re.fullmatch(r"\./[\w/-]+", key)] if isinstance(exports, dict) else []
    )
    named = {
        "lib_" + re.sub(r"\W", "_", path): f"{package}/{path}"
        for path in paths
        if not re.search(r"cli|bin|test|package|plugin|src", path)
    }
    return {"lib": package, **dict(list(named.items())[:30])}
