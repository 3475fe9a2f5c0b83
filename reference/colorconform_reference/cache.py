"""Keep on disk what depends on no candidate, by the content of everything that went into it.

An entry is named by a hash of our own code, the spec and the arguments, and carries a checksum. So one that
is stale is never found, and one that is damaged is worked out again. A cache that cannot be written is done without.
"""

import hashlib
import os
import platform
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from tempfile import mkstemp
from typing import Any, TypeVar

import mpmath
import msgspec
import numpy as np
from platformdirs import user_cache_path

from colorconform_spec.model import Spec

T = TypeVar("T")
#: The entries that are kept for one version of the code, and the versions.
MAX_ENTRIES, MAX_VERSIONS = 30_000, 3
_PACKAGES = ("colorconform_spec", "colorconform_reference", "colorconform")
_ARRAY, _CHECKSUM_BYTES = 1, 32


def cache_folder() -> Path:
    return Path(os.environ.get("COLORCONFORM_CACHE") or user_cache_path("colorconform", False)).absolute()


def remembered(spec: Spec, key: tuple[Any, ...], compute: Callable[[], T]) -> T:
    """`key` names the work and holds all its arguments. Both it and the result are plain data and arrays.

    Tuples come back as lists, on the first call too, so that no caller can tell a warm cache from a cold one.
    """
    if spec.original:  # a rewritten copy has no digest of its own
        return _decoded(_encoded(compute()))  # type: ignore[no-any-return]
    name = hashlib.sha256(_encoded([spec.digest, *key])).hexdigest()[:40]
    path = cache_folder() / "cases" / _version() / name
    try:
        stored = path.read_bytes()
    except OSError:
        stored = b""
    checksum, data = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    if checksum != _checksum(path, data):
        data = _encoded(compute())
        with suppress(OSError):
            _store(path, _checksum(path, data) + data)
    return _decoded(data)  # type: ignore[no-any-return]


def _checksum(path: Path, data: bytes) -> bytes:
    return hashlib.sha256(f"{path.parent.name}/{path.name}".encode() + data).digest()


def _store(path: Path, content: bytes) -> None:
    """Whole or not at all, as another check may be reading."""
    if not _has_room(path.parent):
        return
    handle, draft = mkstemp(dir=path.parent, prefix=".")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


@cache
def _has_room(folder: Path) -> bool:
    """Asked once in a process, which also clears away what older code left."""
    folder.mkdir(parents=True, exist_ok=True)
    others = sorted(set(folder.parent.iterdir()) - {folder}, key=lambda other: -other.stat().st_mtime)
    for old in others[MAX_VERSIONS - 1 :]:
        shutil.rmtree(old, ignore_errors=True)
    return sum(1 for _ in folder.iterdir()) < MAX_ENTRIES


@cache
def _version() -> str:
    """Of all that could change a result: our code and data, and the arithmetic beneath them."""
    features = getattr(np._core._multiarray_umath, "__cpu_features__", {})  # type: ignore[attr-defined]
    arithmetic = sys.version, np.__version__, mpmath.__version__, platform.platform(), features
    digest = hashlib.sha256(repr(arithmetic).encode())
    for package in filter(None, map(find_spec, _PACKAGES)):
        folder = Path(package.origin or "").parent
        for path in sorted([*folder.rglob("*.py"), *folder.glob("*.json")]):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _encoded(value: Any) -> bytes:
    def as_plain(item: Any) -> Any:
        if isinstance(item, np.ndarray):
            return msgspec.msgpack.Ext(
                _ARRAY, msgspec.msgpack.encode([item.dtype.str, item.shape, item.tobytes()])
            )
        if isinstance(item, np.generic):
            return item.item()
        raise TypeError(f"{type(item).__name__} cannot be cached")

    return msgspec.msgpack.encode(value, enc_hook=as_plain)


def _decoded(data: bytes) -> Any:
    def as_array(_: int, packed: memoryview) -> Any:
        dtype, shape, content = msgspec.msgpack.decode(packed)
        return np.frombuffer(content, dtype).reshape(shape).copy()

    return msgspec.msgpack.decode(data, ext_hook=as_array)
