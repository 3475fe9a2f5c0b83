"""The libraries that have a built-in adapter. Each is one file, or one folder, among the adapters."""

import json
import os
import re
import tomllib
from pathlib import Path
from typing import Any, Literal

import msgspec
from msgspec.structs import replace

from colorconform_spec import ColorconformError

from ..declarations import DENSE
from ..files import read_bytes
from ..results.records import Upstream

ADAPTERS = Path(__file__).parent.parent / "libraries"
HOSTS = ADAPTERS / "hosts"
MAX_BYTES = 1_000_000


class Fault(Upstream, forbid_unknown_fields=True, kw_only=True):
    """What is known of a published failure."""

    operations: list[str]
    #: A file among its snippets. A library that is given by expressions needs none.
    snippet: str = ""


class Library(msgspec.Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    """docs/libraries.md explains each key."""

    name: str
    #: Its folder, unless it is given by expressions.
    folder: Path | None = None
    language: Literal["python", "javascript", "c", "rust", "go", "java", "browser", "tool", "shader"]
    package: str = ""
    version: str = ""
    module: str = ""
    #: In place of a package, one source file.
    file: str = ""
    #: For a shader from an npm package: its files there, and the values of any uniforms.
    sources: list[str] = []
    uniforms: dict[str, float] = {}
    #: Build nothing from source, as that would run the package's own scripts.
    wheels_only: bool = False
    #: Import it as a bundler would, through tsx. A TypeScript file always is.
    needs_bundler: bool = False
    #: The extra of ours that installs it, for one that comes with the suite.
    extra: str = ""
    oldest: str = ""
    #: Older versions whose results are published too.
    releases: list[str] = []
    dense: int = DENSE
    companions: list[str] = []
    before: dict[str, list[str]] = {}
    programs: list[str] = []
    debian: str = ""
    faults: list[Fault] = []
    #: Of one with no adapter, the operations whose `fail` would be unfair, each with the reason.
    withheld: dict[str, str] = {}

    setup: str = ""
    says_version: str = ""
    operations: dict[str, str | dict[str, Any]] = {}
    #: Expressions of the row `v` for functions that the spec does not have, which only `compare` uses.
    functions: dict[str, str] = {}
    spaces: dict[str, str] = {}
    convert: str = ""
    declare: dict[str, Any] = {}

    @property
    def adapter(self) -> Path:
        assert self.folder
        return next(path for path in self.folder.iterdir() if path.stem.endswith("adapter"))

    @property
    def is_discovered(self) -> bool:
        """Whether it has no adapter of its own."""
        return not (self.folder or self.operations or self.spaces)

    @property
    def home(self) -> str:
        """Its folder in the cache."""
        if self.name in LIBRARIES and LIBRARIES[self.name].package == self.package:
            return self.name
        return f"{self.language}+" + re.sub(r"[^\w.@-]", "+", self.package or self.name).lower()

    @property
    def is_fetched(self) -> bool:
        """Whether `--install` has anything to do."""
        return bool(self.package and self.version)

    def with_file(self, path: Path) -> "Library":
        """The same file by another path, in its imports too."""
        written = Path(os.path.normpath(path)).as_posix()
        written = written if path.is_absolute() or written.startswith("../") else f"./{written}"
        return replace(
            self, file=written, setup=self.setup.replace(json.dumps(self.file), json.dumps(written))
        )

    def refuse_if_too_old(self, version: str) -> None:
        if () < release(version) < release(self.oldest):
            raise ColorconformError(
                f"the built-in adapter suits {self.name} {self.oldest} and later, not {version}. "
                "For that release, write an adapter: see `colorconform init`"
            )


def release(version: str) -> tuple[int, ...]:
    """A version's numbers, which order releases."""
    return tuple(map(int, re.findall(r"\d+", version)))


def _read(path: Path, text: str | None = None) -> Library:
    entry = tomllib.loads(path.read_text("utf-8") if text is None else text)
    if shared := entry.pop("like", ""):
        entry = tomllib.loads((HOSTS / Path(str(shared)).name).read_text("utf-8")) | entry
    is_folder = path.name == "library.toml" and not entry.keys() & {"operations", "spaces"}
    own = (
        {"name": path.absolute().parent.name, "folder": path.absolute().parent}
        if is_folder
        else {"name": path.stem}
    )
    return msgspec.convert(own | entry, Library)


def library_in(path: Path) -> Library:
    """A user's own TOML file. Its `file` is named from where the TOML is."""
    data = read_bytes(path, MAX_BYTES)
    try:
        library = _read(path, data.decode(json.detect_encoding(data)))
    except (
        tomllib.TOMLDecodeError,
        UnicodeDecodeError,
        msgspec.ValidationError,
        RecursionError,
        OSError,
    ) as error:
        raise ColorconformError(f"{path}: not a library's TOML file: {str(error)[:300]}") from None
    if library.folder and not any(each.stem.endswith("adapter") for each in library.folder.iterdir()):
        raise ColorconformError(
            f"{path}: it has no `operations` or `spaces`, and there is no adapter beside it"
        )
    if not library.folder and not (library.operations or library.spaces or library.functions):
        raise ColorconformError(f"{path}: it has no `operations` or `spaces`")
    return library.with_file(path.parent / library.file) if library.file else library


_FOUND = map(_read, [*ADAPTERS.glob("*.toml"), *ADAPTERS.glob("*/library.toml")])
LIBRARIES = {each.name: each for each in sorted(_FOUND, key=lambda each: each.name)}
THIRD_PARTY = [name for name in LIBRARIES if name not in ("numpy", "numpy-jit")]
