"""Write what was found as a library's TOML file, for its user to extend."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from colorconform_spec import ColorconformError

from ...files import write_atomically
from ...system import command_line
from ..built_in import Library
from ..candidate import Target

_HEAD = """# Found by `colorconform init`. Each operation is one expression: `v` is a colour in the suite's units, `p` and `q` are
# two colours, and `text` is a string. `colorconform show OP` gives the inputs and outputs of one to add."""


def write_adapter(target: Target, folder: Path) -> str:
    """And say what to do next."""
    assert target.library and target.discovered
    library, path = target.library, folder / "adapter.toml"
    if path.exists():
        raise ColorconformError(f"{path} exists already, so nothing was written; name another folder")
    if library.file:
        library = library.with_file(Path(os.path.relpath(library.file, folder)))
    strangers = [stranger.function for stranger in target.discovered.report.unrecognised]
    left = [
        f"# Not recognised: {' '.join(name.split())}".encode("ascii", "replace").decode()
        for name in strangers[:20]
    ]
    write_atomically(path, "\n".join([_HEAD, *_lines(library), *([""] if left else []), *left]) + "\n")
    options = ["--python", target.python] if target.python else ["--install"] if library.is_fetched else []
    command = command_line(["colorconform", "check", str(path), *options])
    return f"Wrote {path}, with {len(library.operations)} operation(s). Finding them ran the library's own code. Check it with:\n  {command}"


def _lines(library: Library) -> Iterator[str]:
    keys = (
        "name",
        "language",
        "package",
        "version",
        "file",
        "wheels_only",
        "needs_bundler",
        "dense",
        "setup",
    )
    yield from (f"{key} = {_written(value)}" for key in keys if (value := getattr(library, key)))
    yield "\n[operations]"
    for name, entry in library.operations.items():
        yield f"{name} = {_written(entry['run'] if isinstance(entry, dict) and len(entry) == 1 else entry)}"


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_written(inner)}" for key, inner in value.items()) + " }"
    if isinstance(value, str) and not re.search(r"['\x00-\x09\x0b-\x1f\x7f]", value):
        if "\n" in value:
            return f"'''\n{value}\n'''"
        if '"' in value or "\\" in value:
            return f"'{value}'"
    return json.dumps(value, ensure_ascii=False)
