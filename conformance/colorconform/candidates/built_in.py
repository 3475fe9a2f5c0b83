"""The libraries that have a built-in adapter. Each is one file, or one folder, among the adapters."""

import re
import tomllib
from pathlib import Path
from typing import Any, Literal

import msgspec

from colorconform_spec import ColorconformError

from ..declarations import DENSE
from ..results.records import Upstream

ADAPTERS = Path(__file__).parent.parent / "libraries"
HOSTS = ADAPTERS / "hosts"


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
    language: Literal["python", "javascript", "c", "rust", "go", "java", "browser", "tool"]
    package: str = ""
    version: str = ""
    module: str = ""
    #: The extra of ours that installs it, for one that comes with the suite.
    extra: str = ""
    oldest: str = ""
    dense: int = DENSE
    companions: list[str] = []
    before: dict[str, list[str]] = {}
    programs: list[str] = []
    debian: str = ""
    faults: list[Fault] = []

    setup: str = ""
    says_version: str = ""
    operations: dict[str, str | dict[str, Any]] = {}
    spaces: dict[str, str] = {}
    convert: str = ""
    declare: dict[str, Any] = {}

    @property
    def adapter(self) -> Path:
        assert self.folder
        return next(path for path in self.folder.iterdir() if path.stem.endswith("adapter"))

    @property
    def is_fetched(self) -> bool:
        """Whether `--install` has anything to do."""
        return bool(self.package and self.version)

    def refuse_if_too_old(self, version: str) -> None:
        if () < release(version) < release(self.oldest):
            raise ColorconformError(
                f"the built-in adapter suits {self.name} {self.oldest} and later, not {version}. "
                "For that release, write an adapter: see `colorconform init`"
            )


def release(version: str) -> tuple[int, ...]:
    """A version's numbers, which order releases."""
    return tuple(map(int, re.findall(r"\d+", version)))


def _read(path: Path) -> Library:
    entry, is_folder = tomllib.loads(path.read_text("utf-8")), path.name == "library.toml"
    if shared := entry.pop("like", ""):
        entry = tomllib.loads((HOSTS / shared).read_text("utf-8")) | entry
    entry |= {"name": path.parent.name, "folder": path.parent} if is_folder else {"name": path.stem}
    return msgspec.convert(entry, Library)


_FOUND = map(_read, [*ADAPTERS.glob("*.toml"), *ADAPTERS.glob("*/library.toml")])
LIBRARIES = {each.name: each for each in sorted(_FOUND, key=lambda each: each.name)}
THIRD_PARTY = [name for name in LIBRARIES if name not in ("numpy", "numpy-jit")]
