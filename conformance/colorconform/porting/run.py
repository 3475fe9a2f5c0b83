"""Compare two candidates on every operation that both offer."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from colorconform_reference.golden import fingerprint
from colorconform_spec import ColorconformError, load

from ..candidates.built_in import LIBRARIES
from ..candidates.candidate import Target
from ..candidates.process import CandidateError, TimedOut
from ..candidates.targets import resolve
from ..examiner import Examiner
from ..judge.study import NothingToJudge
from ..results.comparisons import Likeness, PortComparison
from ..results.records import Cause, Suite
from ..running import Plan, Progress, greeted, may_be_many, select
from ..system import command_line
from ..workers import Tell, Workers
from .attribution import likeness
from .disagreement import disagreement
from .pair import Pair
from .strings import likeness_of_parsers

_SIDES = ("original", "port")


def resolve_side(name: str | Path, python: str | Path | None, install: str | None) -> Target:
    """`python` and `install` go to whichever side can use them."""
    if str(name).startswith("exec:"):
        return resolve(None, str(name).removeprefix("exec:"))
    library = LIBRARIES.get(str(name).lower())
    if library and install:
        return resolve(name, install=install)
    return resolve(name, python=python if library is None or library.language == "python" else None)


@dataclass(frozen=True)
class PairPlan:
    #: The original's, whose options hold for both.
    plan: Plan
    port: Target
    extended: bool = False

    @contextmanager
    def examiners(self, tell: Tell) -> Iterator[tuple[Examiner, Examiner]]:
        with ExitStack() as stack:
            started = []
            for side, target in zip(_SIDES, (self.plan.target, self.port), strict=True):
                try:
                    started.append(stack.enter_context(replace(self.plan, target=target).examiner(tell)))
                except CandidateError as error:
                    raise ColorconformError(f"the {side}: {error}") from None
            yield started[0], started[1]

    @property
    def command(self) -> str:
        targets = (self.plan.target.words, self.port.words)
        names = [f"exec:{words[1]}" if words[0] == "--exec" else words[0] for words in targets]
        rest = [tuple(words[1:]) for words in targets if words[0] != "--exec"]
        shared = dict.fromkeys(
            ("--install",) if each[0].startswith("--install") else each for each in rest if each
        )
        options = [*self.plan.spec_words, *self.plan.options, *["--extended"] * self.extended]
        return command_line(
            ["colorconform", "compare", *names, *(word for each in shared for word in each), *options]
        )

    def compared(self, examiners: tuple[Examiner, Examiner], name: str) -> tuple[str, Likeness]:
        op, studies = examiners[0].candidate.spec.operations[name], []
        for side, examiner in zip(_SIDES, examiners, strict=True):
            try:
                if examiner.candidate.lacks(op):
                    return name, Likeness(
                        outcome="only in the port" if side == "original" else "only in the original"
                    )
                if op.has_grammar and side == "port":
                    return name, likeness_of_parsers(op, examiners)
                studies += [] if op.has_grammar else [examiner.study_of(op)]
            except (CandidateError, NothingToJudge) as error:
                return name, _broke_down(side, error)
        pair, counts = (
            Pair(*studies),
            [each.dense_count(study.subject) for each, study in zip(examiners, studies, strict=True)],
        )
        dense = min(counts)
        try:
            found = disagreement(pair, self.plan.seed, self.plan.examples, dense, self.extended)
            return name, likeness(pair, examiners, found)
        except (CandidateError, NothingToJudge) as error:
            return name, Likeness(outcome="unchecked", notes=[str(error).partition("\n")[0]])


def _broke_down(side: str, error: Exception) -> Likeness:
    """A port that crashes on cases which its original answered is not the same."""
    title, _, detail = str(error).partition("\n")
    if side == "original" or isinstance(error, TimedOut | NothingToJudge):
        return Likeness(outcome="unchecked", notes=[f"The {side}: {title}"])
    return Likeness(
        outcome="differs",
        left="port",
        port=[Cause(kind="protocol", title=f"It broke down: {title}", about=detail)],
    )


def run_comparison(
    both: PairPlan, jobs: int = 1, progress: Progress = lambda done, total, doing="": None
) -> PortComparison:
    plan, found = both.plan, dict[str, Likeness]()
    spec, names = load(plan.spec_folder), list[str]()
    with Workers(
        both.examiners,
        min(jobs, may_be_many(spec, plan.patterns) // 4),
        lambda word: progress(len(found), len(names), word),
    ) as workers:
        (hellos,) = workers.map(_hellos, [plan.patterns])
        selected = select(spec, plan.patterns, [name for each in hellos for name in each["operations"]])
        names += [name for name in selected if any(name in each["operations"] for each in hellos)]
        for name, each in workers.map(both.compared, names):
            found[name] = each
            progress(len(found), len(names))
    if all(each.outcome.startswith("only") for each in found.values()):
        raise ColorconformError("nothing was compared: the two have none of these operations in common")
    return PortComparison(
        comparison_format=1,
        suite=Suite.current(
            plan.seed, plan.examples, both.command, (fingerprint(spec, name) for name in names)
        ),
        original=hellos[0],
        port=hellos[1],
        operations={name: found[name] for name in names},
    )


def _hellos(examiners: tuple[Examiner, Examiner], patterns: Sequence[str]) -> list[dict[str, Any]]:
    """Each is asked for the routes that the other names."""
    named = [*patterns, *(name for each in examiners for name in each.candidate.declared)]
    return [greeted(each.candidate, named) for each in examiners]
