"""Small working adapters for `init` to copy."""

import shlex
from pathlib import Path

from colorconform_spec import ColorconformError

from ..files import write_atomically

#: For each language: how to build its starter, if it needs building, and how to check it.
COMMANDS = {
    "python": ["colorconform check adapter.py"],
    "javascript": ['colorconform check --exec "node adapter.mjs"'],
    "go": ["go build -o adapter adapter.go", "colorconform check --exec ./adapter"],
    "rust": ["cargo build --quiet", "colorconform check --exec target/debug/adapter"],
    "c": ["cc -o adapter adapter.c -lm", "colorconform check --exec ./adapter"],
    "java": ['colorconform check --exec "java Adapter.java"'],
}


def write_starter(language: str, folder: Path) -> str:
    """Copy a starter, and say what to do next."""
    source = Path(__file__).parent / language
    files = {
        folder / path.relative_to(source): path
        for path in sorted(source.rglob("*.*"))
        if path.suffix != ".pyc"
    }
    for target in files:
        if target.exists():
            raise ColorconformError(f"{target} exists already, so nothing was written; name another folder")
    for target, path in files.items():
        write_atomically(target, path.read_bytes())
    steps = [*([shlex.join(["cd", str(folder)])] if folder != Path() else []), *COMMANDS[language]]
    return "\n".join(
        [f"Wrote {', '.join(map(str, files))}. Check it with:", *(f"  {step}" for step in steps)]
    )
