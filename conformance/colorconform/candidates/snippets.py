"""A program that shows a failure with the library alone, and what it prints."""

import math
import re
import subprocess
from collections.abc import Iterator
from tempfile import TemporaryDirectory

from colorconform_spec import ColorconformError

from ..results.records import Failure, OperationResult, Snippet
from .built_in import Library
from .generating import snippet_source
from .toolchains import prepare

_NUMBER = re.compile(r"(?i)(?<![\w.])[-+]?(?:\d+\.?\d*(?:e[-+]?\d+)?|nan|inf(?:inity)?|null|undefined)")
_LANGUAGES = {"browser": "javascript", "tool": "python"}
_SECONDS = 60


def snippet_for(
    library: Library, name: str, found: OperationResult, python: str | None = None
) -> Snippet | None:
    """None if no direct call shows the failure."""
    language = _LANGUAGES.get(library.language, library.language)
    for code, failure in _programs(library, name, found):
        output = _output_of(code, library, python)
        if _shows(output, failure) if failure else _differs(output):
            return Snippet(language=language, code=code, output=output)
    return None


def _programs(library: Library, name: str, found: OperationResult) -> Iterator[tuple[str, Failure | None]]:
    if library.folder:
        named = next((fault.snippet for fault in library.faults if name in fault.operations), "")
        paths = sorted((library.folder / "snippets").glob(named or f"{name}.*"))
        yield from ((path.read_text("utf-8"), None) for path in paths[:1])
        return
    for failure in (*(cause.example for cause in found.causes if cause.example), *found.failures):
        due = " ".join("any" if x is None else f"{x:.7g}" for x in failure.expected)
        yield snippet_source(library, name, failure.text or failure.input, failure.params, due), failure


def _output_of(code: str, library: Library, python: str | None) -> str:
    """Against the same copy of the library that was checked. Of an exception, its own line."""
    command, folder = prepare(
        library, library.version if library.is_fetched and not python else None, python, code
    )
    try:
        with TemporaryDirectory(dir=folder, prefix=".scratch-", ignore_cleanup_errors=True) as scratch:
            done = subprocess.run(
                command,
                cwd=scratch,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                timeout=_SECONDS,
            )
    except (subprocess.TimeoutExpired, OSError) as error:
        raise ColorconformError(f"a snippet for {library.name} could not be run: {error}") from None
    raised = re.findall(r"(?m)^[\w.]+(?: \[\w+\])?: .*", done.stderr) if done.returncode else []
    return "\n".join([done.stdout.strip()[-2000:], *raised[-1:]]).strip()


def _differs(output: str) -> bool:
    """Of a snippet that was written for the library, which prints each value beside the one due."""
    claims = re.findall(r"(.*?),? should be (.*)", output)
    return any(not given.endswith(" " + due) and given != due for given, due in claims) or (
        not claims and "Error" in output
    )


def _shows(output: str, failure: Failure) -> bool:
    """Whether a direct call gives the wrong value that the adapter gave, or raises as it did."""
    if failure.error:
        return failure.error.partition(": ")[2].strip().partition("\n")[0] in output
    at, printed = (
        failure.outputs.index(failure.output),
        _NUMBER.findall(output.partition("should be")[0])[-len(failure.outputs) :],
    )
    if len(printed) <= at:
        return False
    direct, got = (
        float(re.sub("(?i)null|undefined", "nan", str(each))) for each in (printed[at], failure.got[at])
    )
    if not math.isfinite(got):
        return not math.isfinite(direct)
    due = failure.expected[at]
    return abs(direct - got) < (1e-6 if due is None else abs(due - got) / 10)
