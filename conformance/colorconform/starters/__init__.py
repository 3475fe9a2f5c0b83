"""Small working adapters for `init` to copy."""

from pathlib import Path

from colorconform_spec import ColorconformError

from ..files import write_atomically
from ..system import command_line, executable

_ADAPTER, _TEST = executable("adapter"), executable("test_vectors")
_RUN = f"colorconform check --exec ./{_ADAPTER}"
#: For each language: how to build and check its starter, and how to run its own test.
COMMANDS = {
    "python": (["colorconform check adapter.py"], ["pytest test_vectors.py"]),
    "javascript": (['colorconform check --exec "node adapter.mjs"'], ["node --test vectors.test.mjs"]),
    "typescript": (
        ["npm install", "npx tsc", 'colorconform check --exec "node build/adapter.js"'],
        ["npx tsc", "node --test build/vectors.test.js"],
    ),
    "go": ([f"go build -o {_ADAPTER} adapter.go", _RUN], ["go test adapter.go adapter_test.go"]),
    "rust": (
        ["cargo build --quiet", "colorconform check --exec target/debug/adapter"],
        ["cargo test --quiet"],
    ),
    "c": (
        [f"cc -o {_ADAPTER} adapter.c -lm", _RUN],
        [f"cc -o {_TEST} test_vectors.c -lm", f"./{_TEST} vectors/xyz_to_lab.json"],
    ),
    "cpp": (
        [f"c++ -std=c++17 -O1 -o {_ADAPTER} adapter.cpp", _RUN],
        [f"c++ -std=c++17 -o {_TEST} test_vectors.cpp", f"./{_TEST}"],
    ),
    "java": (['colorconform check --exec "java Adapter.java"'], ["mvn --quiet test"]),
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
    check, test = COMMANDS[language]
    enter = [command_line(["cd", str(folder)])] * (folder != Path())
    return "\n".join(
        [
            f"Wrote {', '.join(map(str, files))}. Check it with:",
            *(f"  {step}" for step in (*enter, *check)),
            "# Or by its own test, which needs nothing of ours once the vectors are exported:",
            *(f"  {step}" for step in ("colorconform export vectors --op xyz_to_lab", *test)),
        ]
    )
