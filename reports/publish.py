"""Check every library at its pinned version, and write the published results: `make reports`.

With --verify, nothing is written: each library must still give its committed result.
"""

import argparse
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from colorconform.baselines.changes import compare
from colorconform.candidates.candidate import Target
from colorconform.candidates.catalogue import LIBRARIES, THIRD_PARTY, Library
from colorconform.candidates.targets import PINNED, resolve
from colorconform.files import write_atomically
from colorconform.render import markdown, terminal, wording
from colorconform.results import Result, Snippet
from colorconform.running import Plan, run

HERE = Path(__file__).parent


def output_of(snippet: Path, library: Library, target: Target) -> str:
    """Run a snippet against the same copy of the library that was checked."""
    with TemporaryDirectory() as scratch:
        code, folder = snippet.read_text("utf-8"), target.cwd or scratch
        if library.language == "python":
            command = [target.command[0], "-W", "ignore", "-c", code]
        elif library.language == "javascript":
            command = ["node", "--input-type=module", "--eval", code]
        elif library.language == "c":
            command = ["sh", "-c", f"cc {shlex.quote(str(snippet))} -llcms2 -lm && ./a.out"]
        elif library.language == "rust":
            Path(scratch, "main.rs").write_text(code)
            Path(scratch, "Cargo.toml").write_text(
                '[package]\nname = "snippet"\nedition = "2021"\nversion = "0.0.0"\n'
                '[[bin]]\nname = "snippet"\npath = "main.rs"\n[dependencies]\n'
                + "".join(f'{library.package}{part} = "={library.version}"\n' for part in ("", "_derive"))
            )
            command, folder = ["cargo", "run", "--quiet"], scratch
        else:
            Path(scratch, "main.go").write_text(code)
            Path(scratch, "go.mod").write_text(
                f"module snippet\ngo 1.21\nrequire {library.package} v{library.version}\n"
            )
            command = ["go", "run", "-mod=mod", "."]
        return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout.strip()


def checked(library: Library) -> Result:
    target = resolve(library.name, install=PINNED)
    result = run(Plan(target), jobs=2)
    for snippet in sorted((HERE.absolute() / "snippets" / library.name).glob("*")):
        if (found := result.operations[snippet.stem]).verdict == "fail":
            code = snippet.read_text("utf-8")
            found.snippet = Snippet(
                language=library.language, code=code, output=output_of(snippet, library, target)
            )
    return result


def matrix() -> str:
    return markdown.report([Result.load(path) for path in sorted((HERE / "results").glob("*.json"))]) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", nargs="*", default=THIRD_PARTY)
    parser.add_argument("--verify", action="store_true")
    arguments, status = parser.parse_args(), 0
    for name in arguments.libraries:
        result, path = checked(LIBRARIES[name]), HERE / "results" / f"{name}.json"
        print(f"{wording.label(result)}: {wording.summary(result)}", flush=True)
        if not arguments.verify:
            result.save(path)
        elif changes := list(compare(Result.load(path), result)):
            print(terminal.changes(changes))
            status = 1
    if not arguments.verify:
        write_atomically(HERE / "matrix.md", matrix())
    return status


if __name__ == "__main__":
    sys.exit(main())
