"""Compare two candidates on every operation that both offer."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from fnmatch import filter as matching
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from colorconform_reference.golden import fingerprint
from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import nearest

from ..candidates.built_in import LIBRARIES
from ..candidates.candidate import Candidate, Target
from ..candidates.discovery.origins import EVERYTHING, package_named
from ..candidates.process import CandidateError, TimedOut
from ..candidates.targets import PINNED, built_in, resolve
from ..examiner import Examiner
from ..judge.study import NothingToJudge
from ..results.comparisons import Likeness, Outcome, PortComparison
from ..results.records import Cause, Suite
from ..running import Plan, Progress, greeted, may_be_many, select
from ..system import command_line
from ..workers import Tell, Workers
from .attribution import likeness
from .disagreement import disagreement
from .pair import Pair
from .strings import likeness_of_parsers
from .unspecified import likeness_of_unspecified

_SIDES = ("original", "port")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def resolve_side(
    name: str | Path, python: str | Path | None, install: str | None, wanted: Sequence[str] = ()
) -> Target:
    """`python` and `install` go to whichever side can use them."""
    if str(name).startswith("exec:"):
        return resolve(None, str(name).removeprefix("exec:"))
    library, version = built_in(str(name))
    library = library or package_named(str(name))
    if library and (version or (install and library.name in LIBRARIES and ":" not in str(name))):
        return resolve(name, install=None if version else install)
    is_python = library.language == "python" if library else str(name).lower().endswith(".py")
    is_pinned = bool(library and library.is_discovered and library.version)
    return resolve(name, python=python if is_python and not is_pinned else None, wanted=[*wanted, EVERYTHING])


def resolve_sides(
    names: tuple[str | Path, str | Path],
    python: str | Path | None,
    install: str | None,
    wanted: Sequence[str],
) -> tuple[Target, Target]:
    if (
        install
        and install != PINNED
        and all(built_in(str(name)) == built_in(str(names[0])) != (None, "") for name in names)
    ):
        raise ColorconformError(
            f"--install={install} would go to both sides. Name each release, as in {names[0]}@{install}"
        )
    first, second = (resolve_side(name, python, install, wanted) for name in names)
    return first, second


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
        names, shared = [], dict[tuple[str, ...], None]()
        for first, *rest in (self.plan.target.words, self.port.words):
            if first == "--exec":
                names.append(f"exec:{rest[0]}")
            elif rest and rest[0].startswith("--install="):
                names.append(f"{first}@{rest[0].partition('=')[2]}" if first in LIBRARIES else first)
            else:
                names.append(first)
                shared[tuple(rest)] = None
        options = [*self.plan.spec_words, *self.plan.options, *["--extended"] * self.extended]
        return command_line(
            ["colorconform", "compare", *names, *(word for each in shared for word in each), *options]
        )

    def compared(self, examiners: tuple[Examiner, Examiner], name: str) -> tuple[str, Likeness]:
        if name not in examiners[0].candidate.spec.operations:
            return name, self._unspecified((examiners[0].candidate, examiners[1].candidate), name)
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

    def _unspecified(self, candidates: tuple[Candidate, Candidate], name: str) -> Likeness:
        for side, candidate, other in zip(_SIDES, candidates, candidates[::-1], strict=True):
            if name not in other.declared:
                near = nearest(
                    name, [*other.declared.keys() - candidate.declared.keys(), *other.spec.operations]
                )
                outcome: Outcome = "only in the original" if side == "original" else "only in the port"
                if other.target.discovered and name in other.target.discovered.calls and side == "original":
                    return Likeness(
                        outcome="differs",
                        notes=["The port has it too, but gives no answer to the usual arguments"],
                    )
                return Likeness(outcome=outcome, notes=[f"Did you mean {near[0]}?"] if near else [])
        try:
            found = likeness_of_unspecified(name, candidates, self.plan.seed, self.extended)
        except (CandidateError, NothingToJudge) as error:
            return Likeness(outcome="unchecked", notes=[str(error).partition("\n")[0]])
        found.notes += [f"Did you mean {near}?" for near in nearest(name, candidates[0].spec.operations)[:1]]
        if found.example:
            found.example.reproduce = [replace(self, plan=replace(self.plan, patterns=(name,))).command]
        return found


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
        offered = list(dict.fromkeys(name for each in hellos for name in each["operations"]))
        strangers = [name for name in offered if name not in spec.operations]
        own = [name for name in strangers if _NAME.fullmatch(name) and not _is_covered(name, both, hellos)]
        patterns = [
            pattern
            for pattern in plan.patterns
            if not matching(own, pattern) or matching(spec.operations, pattern)
        ]
        selected = select(spec, patterns, offered) if patterns or not plan.patterns else []
        names += [name for name in selected if name in offered]
        names += [name for name in own if any(fnmatch(name, pattern) for pattern in plan.patterns or ["*"])]
        for name, each in workers.map(both.compared, names):
            found[name] = each
            progress(len(found), len(names))
    if all(each.outcome.startswith("only") for each in found.values()):
        slips = [f"{name}: {each.notes[0]}" for name, each in found.items() if each.notes]
        raise ColorconformError(
            " ".join(["nothing was compared: the two have none of these operations in common.", *slips[:3]])
        )
    return PortComparison(
        comparison_format=1,
        suite=Suite.current(
            plan.seed,
            plan.examples,
            both.command,
            (fingerprint(spec, name) for name in names if name in spec.operations),
        ),
        original=hellos[0],
        port=hellos[1],
        operations={name: found[name] for name in names},
        not_compared=_not_compared(both, [name for name in strangers if not _NAME.fullmatch(name)], found),
    )


def _is_covered(name: str, both: PairPlan, hellos: Sequence[dict[str, Any]]) -> bool:
    """Whether discovery has found this function to be an operation that both offer, as which it is compared."""
    found = [target.discovered for target in (both.plan.target, both.port) if target.discovered]
    covering = [set(each.covered_by[name]) for each in found if name in each.covered_by]
    return bool(covering) and any(
        all(op in hello["operations"] for hello in hellos) for op in set.intersection(*covering)
    )


def _not_compared(both: PairPlan, ill_named: Sequence[str], compared: Collection[str]) -> dict[str, str]:
    left = {name[:80]: "its name is not made of letters, digits and underscores" for name in ill_named}
    for found in filter(None, (both.plan.target.discovered, both.port.discovered)):
        idle = (
            name
            for name, call in found.calls.items()
            if not call and not found.covered_by[name] and name not in compared
        )
        left |= (
            dict.fromkeys(idle, "it gives no steady answers to the usual arguments") | found.report.not_called
        )
    return left


def _hellos(examiners: tuple[Examiner, Examiner], patterns: Sequence[str]) -> list[dict[str, Any]]:
    """Each is asked for the routes that the other names."""
    named = [*patterns, *(name for each in examiners for name in each.candidate.declared)]
    return [greeted(each.candidate, named) for each in examiners]
