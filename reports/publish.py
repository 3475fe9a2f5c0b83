"""Check every library at its pinned version, and write the published results: `make reports`."""

import argparse
import math
import re
import subprocess
import sys
from pathlib import Path

from msgspec.structs import replace

from colorconform.candidates.built_in import LIBRARIES, THIRD_PARTY, Fault, Library
from colorconform.candidates.generating import snippet_source
from colorconform.candidates.targets import PINNED, resolve
from colorconform.candidates.toolchains import prepare
from colorconform.files import write_atomically
from colorconform.render import markdown, terminal, wording
from colorconform.results.changes import compare
from colorconform.results.records import Failure, OperationResult, Result, Snippet, Upstream
from colorconform.running import Plan, run
from colorconform_spec import ColorconformError

HERE = Path(__file__).parent
_NUMBER = re.compile(r"(?i)(?<![\w.])[-+]?(?:\d+\.?\d*(?:e[-+]?\d+)?|nan|inf(?:inity)?|null|undefined)")
_LANGUAGES = {"browser": "javascript", "tool": "python"}


def output_of(code: str, library: Library) -> str:
    """Run a snippet against the same copy of the library that was checked. Of an exception, its own line."""
    command, folder = prepare(library, library.version if library.is_fetched else None, snippet=code)
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    raised = re.findall(r"(?m)^[\w.]+(?: \[\w+\])?: .*", done.stderr) if done.returncode else []
    return "\n".join([done.stdout.strip(), *raised[-1:]]).strip()


def shows(output: str, failure: Failure) -> bool:
    """Whether a direct call gives the wrong value that the adapter gave, or raises as it did."""
    if failure.error:
        return failure.error.partition(": ")[2] in output
    at, printed = failure.outputs.index(failure.output), _NUMBER.findall(output.partition("should be")[0])
    if len(printed) <= at:
        return False
    direct, got = (
        float(re.sub("(?i)null|undefined", "nan", str(each))) for each in (printed[at], failure.got[at])
    )
    if not math.isfinite(got):
        return not math.isfinite(direct)
    return (due := failure.expected[at]) is not None and abs(direct - got) < abs(due - got) / 10


def confirmed(library: Library, name: str, found: OperationResult, fault: Fault) -> Snippet:
    language = _LANGUAGES.get(library.language, library.language)
    if library.folder:
        if not (paths := sorted((library.folder / "snippets").glob(fault.snippet or f"{name}.*"))):
            raise ColorconformError(f"{library.name} fails {name}, and has no snippet for it")
        output = output_of(code := paths[0].read_text("utf-8"), library)
        claims = re.findall(r"(.*?),? should be (.*)", output)
        if any(not given.endswith(" " + due) and given != due for given, due in claims) or (
            not claims and "Error" in output
        ):
            return Snippet(language=language, code=code, output=output)
    for failure in (
        (*(each.example for each in found.causes if each.example), *found.failures)
        if not library.folder
        else ()
    ):
        due = wording.figures(failure.expected, 7)
        output = output_of(
            code := snippet_source(library, name, failure.text or failure.input, failure.params, due), library
        )
        if shows(output, failure):
            return Snippet(language=language, code=code, output=output)
    raise ColorconformError(f"{library.name} fails {name}, but no snippet shows it")


def with_snippets(library: Library, result: Result) -> Result:
    for name, found in result.checked.items():
        if found.verdict == "fail":
            fault = next((each for each in library.faults if name in each.operations), Fault(operations=[]))
            found.upstream = Upstream(status=fault.status, note=fault.note, link=fault.link)
            try:
                found.snippet = confirmed(library, name, found, fault)
            except ColorconformError as error:
                found.snippet = None
                print(error, file=sys.stderr)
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
