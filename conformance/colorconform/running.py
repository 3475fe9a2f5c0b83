"""Check a candidate: choose its operations, share them out, and gather the result."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fnmatch import filter as matching
from pathlib import Path
from time import monotonic
from typing import Any, Protocol

from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import nearest, unknown
from colorconform_spec.model import Spec
from colorconform_spec.standard import Standard

from .candidates.candidate import TIMEOUT, Candidate, Target
from .candidates.snippets import snippet_for
from .declarations import MAX_DENSE, MAX_WITHIN
from .examiner import Examiner, without_answers
from .properties.trials import EXAMPLES
from .results.records import Finding, OperationResult, Result, StandardChecked, Suite
from .results.standing import refuse_if_another
from .system import command_line
from .tracing import trace_to_edges
from .workers import Tell, Workers

MAX_EXAMPLES = 100_000


class Progress(Protocol):
    def __call__(self, done: int, total: int, doing: str = "") -> None: ...


@dataclass(frozen=True)
class Plan:
    target: Target
    patterns: tuple[str, ...] = ()
    spec_folder: Path | None = None
    seed: int = 0
    examples: int = EXAMPLES
    timeout: float = TIMEOUT
    dense: int | None = None
    #: A baseline, which must be of this library, and whose dense passes set the length of today's.
    known: Result | None = None
    #: An error budget in ΔE00.
    within: float | None = None
    #: A standard, whose operations alone are then checked.
    standard: Standard | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.seed < 2**63:
            raise ColorconformError(f"the seed must be from 0 to 2**63 - 1, not {self.seed}")
        if not 0 <= self.examples <= MAX_EXAMPLES:
            raise ColorconformError(f"examples must be from 0 to {MAX_EXAMPLES}, not {self.examples}")
        if not 0 <= (self.dense or 0) <= MAX_DENSE:
            raise ColorconformError(f"dense must be from 0 to {MAX_DENSE}, not {self.dense}")
        if self.within is not None and not 0 < self.within <= MAX_WITHIN:
            raise ColorconformError(f"within must be above 0 and at most {MAX_WITHIN}, not {self.within:g}")

    @property
    def against(self) -> tuple[str, ...]:
        """The words that name this candidate, and the spec, in a command."""
        return (*self.target.words, *self.spec_words)

    @property
    def spec_words(self) -> list[str]:
        return ["--spec", str(self.spec_folder)] if self.spec_folder else []

    @property
    def options(self) -> list[str]:
        words = [word for each in self.patterns for word in ("--op", each)]
        words += ["--seed", str(self.seed)] if self.seed else []
        words += ["--examples", str(self.examples)] if self.examples != EXAMPLES else []
        words += ["--within", repr(self.within)] if self.within else []
        words += ["--standard", self.standard.standard] if self.standard else []
        return words + (["--dense", str(self.dense)] if self.dense is not None else [])

    @property
    def command(self) -> str:
        return command_line(["colorconform", "check", *self.against, *self.options])

    @contextmanager
    def examiner(self, tell: Tell) -> Iterator[Examiner]:
        with Candidate(self.target, load(self.spec_folder), self.timeout, self.within) as candidate:
            checked = self.known.checked if self.known else {}
            before = {name: each.dense for name, each in checked.items()}
            yield Examiner(candidate, self.seed, self.examples, self.against, tell, self.dense, before)


def select(spec: Spec, patterns: Sequence[str], routes: Iterable[str] = ()) -> list[str]:
    """A pattern matches the named operations and these `routes`; any other route must be spelt out."""
    known = list(dict.fromkeys([*spec.operations, *(name for name in routes if name in spec.operations)]))
    chosen: dict[str, None] = {}
    for pattern in patterns or ["*"]:
        chosen |= dict.fromkeys(matching(known, pattern) or [spec.operation(pattern).name])
    return list(dict.fromkeys([*(name for name in known if name in chosen), *chosen]))


def may_be_many(spec: Spec, patterns: Sequence[str]) -> int:
    """About how many operations they will select, before the candidate has named its routes."""
    return sum(len(matching(spec.operations, pattern)) or 1 for pattern in patterns or ["*"])


def run(plan: Plan, jobs: int = 1, progress: Progress = lambda done, total, doing="": None) -> Result:
    return timed_run(plan, jobs, progress)[0]


def timed_run(plan: Plan, jobs: int, progress: Progress) -> tuple[Result, dict[str, float]]:
    """The seconds that each operation took stay out of the result, so that it repeats to the byte."""
    seconds: dict[str, float] = {}
    refuse_if_nothing_was_found(plan.target)
    spec = load(plan.spec_folder)
    found: dict[str, OperationResult] = {}
    select(
        spec, [each for each in plan.patterns if not is_pattern(each)]
    )  # a slip is told before anything starts
    offered: list[str] = []
    with Workers(
        plan.examiner,
        min(jobs, may_be_many(spec, plan.patterns) // 4),
        lambda word: progress(len(found), len(offered), word),
    ) as workers:
        defined = (
            [name for name in plan.standard.operations if name in spec.operations] if plan.standard else []
        )
        (hello,) = workers.map(_hello, [[*plan.patterns, *defined]])
        before = list(plan.known.checked) if plan.known else []
        selected = select(spec, plan.patterns, [*spec.grammars, *hello["operations"], *before, *defined])
        if plan.standard and not (selected := [name for name in defined if name in selected]):
            raise ColorconformError(
                f"nothing was checked: {plan.standard.title} has none of the operations asked for"
            )
        if plan.known:
            refuse_if_another(plan.known, hello)
        if not (offered := [name for name in selected if name in hello["operations"]]) and not plan.standard:
            strangers = [
                unknown("operation", name, spec.operations)
                for name in hello["operations"]
                if name not in spec.operations
            ]
            strangers += [
                unknown("space", name, spec.stops)
                for name in hello.get("spaces", ())
                if name not in spec.stops
            ]
            raise ColorconformError(
                "; ".join(
                    [
                        "nothing was checked: the candidate offers none of the operations asked for",
                        *strangers[:3],
                    ]
                )
            )
        progress(0, len(offered))
        for results in workers.map(_examine, _pairs(spec, offered)):
            found |= {name: result for name, result, _ in results}
            seconds |= {name: took for name, _, took in results}
            progress(len(found), len(offered))
    if not plan.standard and all(each.verdict == "unsupported" for each in found.values()):
        raise ColorconformError(f"nothing was checked. {offered[0]}: {found[offered[0]].causes[0].title}")
    absent = Finding(verdict="unsupported", variants=[], mistakes=[])
    operations = {
        name: found.get(name) or without_answers(spec, spec.operations[name], absent) for name in selected
    }
    trace_to_edges(spec, operations, hello.get("spaces", ()))
    _name_the_functions(plan.target, operations)
    return Result(
        format=1,
        suite=Suite.current(plan.seed, plan.examples, plan.command, (each.golden for each in found.values())),
        candidate=hello,
        operations=operations,
        standard=_held_to(plan.standard, operations) if plan.standard else None,
        unknown=_unknown_names(spec, hello),
        discovery=plan.target.discovered.report if plan.target.discovered else None,
    ), seconds


def _unknown_names(spec: Spec, hello: dict[str, Any]) -> dict[str, str]:
    lists = ((hello["operations"], spec.operations), (hello.get("spaces", ()), spec.stops))
    return {
        name[:80]: next(iter(nearest(name, known)), "")
        for offered, known in lists
        for name in list(offered)[:2000]
        if name not in known
    }


def _name_the_functions(target: Target, operations: dict[str, OperationResult]) -> None:
    """And show each failure by a direct call, as nobody has read this adapter."""
    if not target.discovered or not target.library:
        return
    for name, found in operations.items():
        found.function = target.discovered.functions.get(name, "")
        if found.verdict == "fail" and not found.through:
            with suppress(ColorconformError):
                found.snippet = snippet_for(target.library, name, found, target.python)


def refuse_if_nothing_was_found(target: Target) -> None:
    if not target.discovered or target.discovered.operations:
        return
    report = target.discovered.report
    strangers = ", ".join(stranger.function for stranger in report.unrecognised[:8])
    lost = [f"{name} was given up: {why}." for name, why in report.not_called.items()][:3]
    raise ColorconformError(
        " ".join(
            [
                f"no colour code was recognised in {target.words[0]}, of which {report.functions} function(s) were called.",
                *([f"Not recognised: {strangers}."] if strangers else []),
                *lost,
                "If it has some, write an adapter, which in Python must define OPERATIONS: see `colorconform init`.",
            ]
        )
    )


def _held_to(standard: Standard, operations: dict[str, OperationResult]) -> StandardChecked:
    for found in operations.values():
        found.standard = found.standards[standard.standard].status
    text = " ".join(standard.text.split())
    return StandardChecked(
        name=standard.standard, title=standard.title, operations=len(standard.operations), text=text
    )


def _pairs(spec: Spec, names: list[str]) -> list[list[str]]:
    """An operation and its inverse go together, as each round trip needs both. The slow ones go first."""
    pairs: dict[frozenset[str], list[str]] = {}
    for name in names:
        pairs.setdefault(frozenset({name, spec.operations[name].inverse or name}), []).append(name)
    return list(reversed(pairs.values()))


def _hello(examiner: Examiner, patterns: Sequence[str]) -> dict[str, Any]:
    return greeted(examiner.candidate, [*patterns, *examiner.dense_before])


def greeted(candidate: Candidate, names: Iterable[str]) -> dict[str, Any]:
    """Its reply to hello, with any of these routes that its spaces offer."""
    for name in names:
        candidate.offers(name)
    return candidate.hello


def is_pattern(name: str) -> bool:
    return any(mark in name for mark in "*?[")


def _examine(examiner: Examiner, names: list[str]) -> list[tuple[str, OperationResult, float]]:
    def timed(name: str) -> tuple[str, OperationResult, float]:
        began = monotonic()
        return name, examiner.examine(name), monotonic() - began

    return list(map(timed, names))
