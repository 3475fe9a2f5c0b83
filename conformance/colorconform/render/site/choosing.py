"""What the pages that rank and compare libraries are made from."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from colorconform_spec.model import Spec
from colorconform_spec.routes import ends_of
from colorconform_spec.standard import standards

from ...results.records import SEVERITIES, OperationResult, Result
from ..standards import counts
from ..wording import label, one_line, plainly, settings
from .vocabulary import keywords, spaces_by_word


def language(result: Result) -> str:
    return one_line(str(result.candidate.get("language", "")))


def families(results: Mapping[str, Result], order: list[str]) -> dict[str, dict[str, str]]:
    """By model, each operation that some library was tested on, with its caveat."""
    found: dict[str, dict[str, str]] = {name: {} for name in order}
    for result in results.values():
        for name, each in result.checked.items():
            found.setdefault(each.model, {})[name] = each.caveat
    routes = dict(sorted(found.pop("routes", {}).items()))
    return {model: names for model, names in (found | {"routes": routes}).items() if names}


def release(result: Result) -> list[int]:
    return [int(part[:20]) for part in re.findall(r"\d+", result.version)]


def releases(results: Mapping[str, Result]) -> dict[str, list[str]]:
    """Under the key of each library's newest release, the keys of all of them, oldest first."""
    by_name: dict[str, list[str]] = {}
    for key in sorted(results, key=lambda key: release(results[key])):
        by_name.setdefault(results[key].name, []).append(key)
    return {keys[-1]: keys for _, keys in sorted(by_name.items(), key=lambda each: each[0].lower())}


def standing(found: OperationResult) -> str:
    return f"{found.severity} fault" if found.verdict == "fail" and found.severity else found.verdict


class Step(NamedTuple):
    old: str
    new: str
    #: The operations whose standing changed, from what to what, and how many were tested in both.
    changes: dict[str, tuple[str, str]]
    shared: int


def history(results: Mapping[str, Result], keys: list[str]) -> Iterator[Step]:
    for old, new in reversed(list(pairwise(keys))):
        was, now = results[old].checked, results[new].checked
        pairs = {name: (standing(was[name]), standing(now[name])) for name in now if name in was}
        yield Step(old, new, {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}, len(pairs))


def faults_by_severity(result: Result) -> list[int]:
    failures = [each for each in result.checked.values() if each.verdict == "fail"]
    return [sum((each.severity or SEVERITIES[0]) == severity for each in failures) for severity in SEVERITIES]


def worst_findings(results: Mapping[str, Result]) -> list[tuple[str, str, OperationResult]]:
    """Each library's worst major fault that has a named cause, the most widespread first."""
    found = {
        key: (key, name, each)
        for key, result in results.items()
        for name, each in reversed(result.worst_first.items())
        if each.severity == "major"
        and any(cause.kind in ("mistake", "erratum", "typo") and not cause.likely for cause in each.causes)
    }
    return sorted(found.values(), key=lambda entry: -(entry[2].affected or 0))


def data(results: Mapping[str, Result], spec: Spec) -> dict[str, Any]:
    """All that the scripts need."""
    names = dict.fromkeys(
        [*spec.operations, *spec.grammars, *(name for each in results.values() for name in each.checked)]
    )
    return {
        "keywords": {name: keywords(spec, name) for name in names},
        "ends": {name: ends for name in names if (ends := ends_of(spec, name))},
        "spaces": spaces_by_word(spec),
        "standards": {name: [each.title, len(each.operations)] for name, each in standards().items()},
        "libraries": {
            key: {
                "label": label(result),
                "language": language(result),
                "standards": {
                    name: [counts(result, name)[status] for status in ("meets", "departs")]
                    for name in standards()
                },
                "operations": {name: _summary(each) for name, each in result.checked.items()},
            }
            for key, result in results.items()
        },
    }


def _summary(found: OperationResult) -> dict[str, Any]:
    own = [one_line(cause.title)[:300] for cause in found.causes if cause.kind in ("constant", "typo")]
    summary = {
        "standing": standing(found),
        "impact": found.impact or 0,
        "why": plainly(found),
        "numbers": own,
        "form": repr((sorted(found.variants), own)) if found.variants or own else "",
        "fixed": {key: one_line(settings({key: x})) for key, x in found.fixed.items()},
    }
    return {key: value for key, value in summary.items() if value}
