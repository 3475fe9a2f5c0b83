"""Check every library at its pinned version, and write the published results: `make reports`.

Each result is saved as it comes, so a run that was stopped goes on from there.
"""

import argparse
import hashlib
import json
import sys
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context
from pathlib import Path

import msgspec
from msgspec.structs import replace

from colorconform.candidates import discovery
from colorconform.candidates.built_in import LIBRARIES, THIRD_PARTY, Fault, Library
from colorconform.candidates.snippets import snippet_for
from colorconform.candidates.targets import PINNED, resolve
from colorconform.files import write_atomically
from colorconform.render import markdown, terminal, wording
from colorconform.results.changes import compare
from colorconform.results.records import JUDGE, Result, Upstream
from colorconform.running import Plan, run
from colorconform_reference.golden import fingerprint
from colorconform_spec import ColorconformError, load

HERE = Path(__file__).parent
STAMPS = HERE / "stamps.json"


def with_snippets(library: Library, result: Result) -> Result:
    for name, found in result.checked.items():
        if found.verdict == "fail":
            fault = next((each for each in library.faults if name in each.operations), Fault(operations=[]))
            found.upstream = Upstream(status=fault.status, note=fault.note, link=fault.link)
            if not (snippet := snippet_for(library, name, found)):
                print(f"{library.name} fails {name}, but no snippet shows it", file=sys.stderr)
            found.snippet = snippet
    return result


def slim(result: Result) -> Result:
    """Less what no page shows and no comparison needs, so that a change can be read in a diff."""
    kept = {}
    for name, found in result.checked.items():
        beyond = found.extended and replace(found.extended, failures=found.extended.failures[:1], points=[])
        kept[name] = replace(
            found,
            extended=beyond if beyond and beyond.verdict == "fail" else None,
            properties=[each for each in found.properties if not each.holds],
            usage=[each for each in found.usage if not each.holds],
            points=found.points if found.verdict == "fail" else [],
        )
    return replace(result, operations=kept)


def stamp(library: Library, version: str) -> str:
    """Of all that a result depends on, but for the golden data, whose fingerprints it holds itself."""
    folder = Path(discovery.__file__).parent if library.is_discovered else library.folder
    found = folder.rglob("*") if folder else ()
    files = sorted(path for path in found if path.is_file() and path.suffix != ".pyc")
    described = msgspec.json.encode(
        [replace(library, folder=None), version, JUDGE, sorted(load().operations) * library.is_discovered]
    )
    return hashlib.sha256(b"".join([described, *(path.read_bytes() for path in files)])).hexdigest()[:12]


def path_of(name: str, version: str) -> Path:
    return HERE / "releases" / f"{name}@{version}.json" if version else HERE / "results" / f"{name}.json"


def is_current(path: Path) -> bool:
    return path.exists() and all(
        each.golden == fingerprint(load(), name) for name, each in Result.load(path).checked.items()
    )


def checked(name: str, version: str, snippets_only: bool) -> Result:
    target = resolve(name, install=version or PINNED)
    result = Result.load(path_of(name, version)) if snippets_only else slim(run(Plan(target)))
    assert target.library
    return result if version else with_snippets(target.library, result)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "libraries", nargs="*", help="run these, changed or not; by default, all that have changed"
    )
    parser.add_argument(
        "--verify", action="store_true", help="write nothing: each must give its committed result"
    )
    parser.add_argument(
        "--snippets", action="store_true", help="keep the results, and only run their snippets again"
    )
    arguments, status = parser.parse_args(), 0
    stamps: dict[str, str] = json.loads(STAMPS.read_bytes()) if STAMPS.exists() else {}
    due = {
        (name, version): stamp(LIBRARIES[name], version)
        for name in arguments.libraries or THIRD_PARTY
        for version in ("", *LIBRARIES[name].releases)
    }
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        running = {
            pool.submit(checked, *key, arguments.snippets): key
            for key in due
            if arguments.libraries
            or stamps.get(path_of(*key).stem) != due[key]
            or not is_current(path_of(*key))
        }
        for done in as_completed(running):
            (_, version), path = running[done], path_of(*running[done])
            try:
                result = done.result()
            except ColorconformError as error:
                print(f"{path.stem} was not checked: {error}", file=sys.stderr)
                status = 1
                continue
            print(f"{wording.label(result)}: {wording.tested(result)}", flush=True)
            status |= not version and any(
                each.verdict == "fail" and not each.snippet for each in result.checked.values()
            )
            if not arguments.verify:
                result.save(path)
                stamps[path.stem] = due[running[done]]
                write_atomically(STAMPS, json.dumps(stamps, indent=0, sort_keys=True) + "\n")
            elif changes := list(compare(Result.load(path), result)):
                print(terminal.changes(changes))
                status = 1
    if not arguments.verify:
        results = [Result.load(path) for path in sorted((HERE / "results").glob("*.json"))]
        write_atomically(HERE / "matrix.md", markdown.matrix(results) + "\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
