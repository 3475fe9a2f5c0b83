"""Reading within limits, and writing so that an interruption loses nothing."""

import os
from pathlib import Path

from colorconform_spec import ColorconformError


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise ColorconformError(f"{path}: cannot read it: {error.strerror}") from None
    if len(data) > limit:
        raise ColorconformError(f"{path}: larger than the limit of {limit // 1_000_000} MB")
    return data


def write_atomically(path: Path, content: bytes | str) -> None:
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            draft.write_bytes(data)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ColorconformError(f"{path}: cannot write it: {error.strerror}") from None


def append(path: Path, text: str) -> None:
    """In one write, to a file that other steps of a job also add to."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("ab") as file:
            file.write(text.encode("utf-8", "replace"))
    except OSError as error:
        raise ColorconformError(f"{path}: cannot write it: {error.strerror}") from None
