"""Check every library at its pinned version, and write the published results: `make reports`."""

import argparse
import sys
from pathlib import Path

from msgspec.structs import replace

from colorconform.candidates.built_in import LIBRARIES, THIRD_PARTY, Fault, Library
from colorconform.candidates.snippets import snippet_for
from colorconform.candidates.targets import PINNED, resolve
from colorconform.files import write_atomically
from colorconform.render import markdown, terminal, wording
from colorconform.results.changes import compare
from colorconform.results.records import Result, Upstream
from colorconform.running import Plan, run

HERE = Path(__file__).parent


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


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", nargs="*", default=THIRD_PARTY)
    parser.add_argument(
        "--verify", action="store_true", help="write nothing: each must give its committed result"
    )
    parser.add_argument(
        "--snippets", action="store_true", help="keep the results, and only run their snippets again"
    )
    arguments, status = parser.parse_args(), 0
    for name in arguments.libraries:
        path, plan = HERE / "results" / f"{name}.json", Plan(resolve(name, install=PINNED))
        result = with_snippets(
            LIBRARIES[name], Result.load(path) if arguments.snippets else slim(run(plan, jobs=2))
        )
        print(f"{wording.label(result)}: {wording.summary(result)}", flush=True)
        status |= any(each.verdict == "fail" and not each.snippet for each in result.checked.values())
        if not arguments.verify:
            result.save(path)
        elif changes := list(compare(Result.load(path), result)):
            print(terminal.changes(changes))
            status = 1
    if not arguments.verify:
        results = [Result.load(path) for path in sorted((HERE / "results").glob("*.json"))]
        write_atomically(HERE / "matrix.md", markdown.matrix(results) + "\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
