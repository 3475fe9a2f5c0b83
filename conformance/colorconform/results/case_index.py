"""From a case's id back to its question. An id is a hash, so cases that are not golden are noted in the cache when shown."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import msgspec

from colorconform_reference.cache import cache_folder
from colorconform_reference.cases import float_settings
from colorconform_reference.golden import FOLDER, document
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ..files import write_atomically
from .records import Failure, Params, Result

_ID = re.compile(r"c[0-9a-f]{11}")


class Question(NamedTuple):
    operation: str
    input: list[float]
    params: Params
    tags: list[str]
    text: str = ""


def is_case_id(text: str) -> bool:
    return bool(_ID.fullmatch(text))


def _shown(result: Result) -> Iterator[tuple[str, Failure]]:
    for name, found in result.operations.items():
        for finding in filter(None, (found, found.extended)):
            examples = (cause.example for cause in finding.causes)
            yield from ((name, failure) for failure in (*finding.failures, *examples) if failure)


def note_cases(result: Result) -> None:
    for name, failure in _shown(result):
        if is_case_id(failure.case) and not (path := cache_folder() / "ids" / failure.case).exists():
            with suppress(ColorconformError):
                question = Question(name, failure.input, failure.params, failure.tags, failure.text)
                write_atomically(path, msgspec.json.encode(question))


def question_of(spec: Spec, case: str, operation: str | None = None) -> Question:
    with suppress(OSError, msgspec.MsgspecError):
        noted = msgspec.json.decode((cache_folder() / "ids" / case).read_bytes(), type=Question)
        if operation in (None, noted.operation) and noted.operation in spec.operations:
            return noted
    holding = (
        path.stem for path in sorted(FOLDER.iterdir()) if json.dumps(case).encode() in path.read_bytes()
    )
    own = (name for name, op in spec.operations.items() if not spec.models[op.model].bundled)
    for name in [operation] if operation else (name for names in (holding, own) for name in names):
        for group in document(spec, name)["groups"]:
            for entry in (entry for entry in group["cases"] if entry["id"] == case):
                settings = float_settings(spec.operations[name], group["params"])
                return Question(name, entry["input"], settings, list(entry["tags"]), entry.get("text", ""))
    raise ColorconformError(
        f"the case {case} is not among the golden cases{f' of {operation}' if operation else ''}, and was not shown on this "
        "machine. For a route, name the operation first. Or show its result here with `colorconform report RESULT`"
    )
