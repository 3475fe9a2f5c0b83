"""Check one operation on millions of colours, a chunk at a time."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from colorconform_reference.api import certifier
from colorconform_reference.batch import Floats, Indices, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.cases import float_settings, within_domain
from colorconform_reference.golden import fingerprint
from colorconform_reference.sampling import Sampler
from colorconform_spec import ColorconformError, load

from .diagnosis.findings import finding_of
from .examiner import Examiner
from .judge.assessment import assess
from .judge.comparison import Comparison
from .judge.defence import residual_of
from .judge.evidence import Evidence
from .judge.hypothesis import Hypothesis
from .judge.precision import EXACT, Precision
from .judge.probes.domain import Domain, Grid
from .judge.probes.subject import Subject, named_cases, observe, unnamed_cases
from .judge.study import NothingToJudge, Study, study
from .results.records import Finding, Suite, Sweep, WorstCase, number
from .running import Plan, Progress
from .workers import Workers

CUBE = 256**3
CHUNK_VALUES = 3 * 16384
#: How many of the worst colours are kept, for each way of being worst.
KEPT = 10
_SMALLEST_DECADE = -17


class _Job(NamedTuple):
    name: str
    settings: Settings
    due: Hypothesis
    whole_cube: bool
    #: What was observed of the candidate, for the other workers.
    precision: Precision
    grid: Grid
    ranges: tuple[tuple[float, float], ...]
    srgb_only: bool

    def subject(self, examiner: Examiner) -> Subject:
        spec = examiner.candidate.spec
        domain = Domain(spec, spec.operations[self.name], self.grid, self.ranges, self.srgb_only)
        return Subject(examiner.candidate, domain.op, domain, self.precision, self.settings)


class _Tally(NamedTuple):
    decades: Counter[int]
    within: Counter[str]
    #: A row for each kept colour: its error, its error over its tolerance, its inputs, its outputs.
    worst: Floats


def run_sweep(
    plan: Plan, name: str, given: Mapping[str, str], samples: int | None, jobs: int, progress: Progress
) -> Sweep:
    op = load(plan.spec_folder).operation(name)
    if op.has_grammar:
        raise ColorconformError(f"{name} takes strings, and has no colours to sweep; use `check --op {name}`")
    if samples is None and op.input.names != ("R", "G", "B"):
        raise ColorconformError(f"{name} does not take RGB; give --samples N")
    total, size = samples or CUBE, CHUNK_VALUES // len(op.input.channels)
    tally = _Tally(Counter(), Counter(), np.empty((0, 0)))
    with Workers(plan.examiner, min(jobs, total // (8 * size))) as workers:
        ((job, label),) = workers.map(_prepare, [(name, dict(given), samples is None)])
        chunks = (range(start, min(start + size, total)) for start in range(0, total, size))
        for part in workers.map(partial(_chunk, job), chunks):
            worst = _worst(np.vstack([tally.worst, part.worst]) if tally.worst.size else part.worst)
            tally = _Tally(tally.decades + part.decades, tally.within + part.within, worst)
            progress(tally.within.total(), total)
        if not tally.within:
            raise ColorconformError(f"nothing was checked: none of the colours suits {name}")
        ((finding, worst_cases),) = workers.map(partial(_conclude, job), [tally.worst])
    return Sweep(
        sweep_format=1,
        suite=Suite.current(0, 0, "", [fingerprint(load(plan.spec_folder), name)]),
        name=label,
        operation=name,
        params=dict(job.settings),
        verdict=finding.verdict,
        colours=tally.within.total(),
        errors={_band(decade): count for decade, count in sorted(tally.decades.items())},
        within=dict(tally.within.most_common()),
        worst=worst_cases,
        finding=finding,
    )


def eight_bit_colours(numbers: Indices) -> Indices:
    return np.asarray((numbers[:, None] >> np.array([16, 8, 0])) & 255)


def _band(decade: int) -> str:
    return (
        "NaN or error"
        if decade > 300
        else f"under 1e{decade + 1}"
        if decade == _SMALLEST_DECADE
        else f"1e{decade} to 1e{decade + 1}"
    )


def _studied(subject: Subject) -> Study:
    try:
        return study(subject)
    except NothingToJudge as reason:
        raise ColorconformError(f"nothing was checked. {reason}") from None


def _prepare(examiner: Examiner, task: tuple[str, dict[str, str], bool]) -> tuple[_Job, str]:
    """Learn the candidate's conventions from the golden cases, so that the sweep is held to those."""
    (name, given, whole_cube), candidate = task, examiner.candidate
    op = candidate.spec.operations[name]
    if reason := candidate.lacks(op):
        raise ColorconformError(f"nothing was checked: {reason}")
    settings, subject = float_settings(op, given), observe(candidate, op)
    for key in given.keys() & subject.fixed.keys():
        if settings[key] != subject.fixed[key]:
            raise ColorconformError(f"the candidate cannot vary {key}")
    subject, _, assessment = _studied(replace(subject, fixed={**settings, **subject.fixed}))
    domain, due = subject.domain, assessment.due
    job = _Job(
        name, subject.fixed, due, whole_cube, subject.precision, domain.grid, domain.ranges, domain.srgb_only
    )
    return job, f"{candidate.hello['name']} {candidate.hello.get('version', '')}"


def _chunk(job: _Job, examiner: Examiner, rows: range) -> _Tally:
    subject = job.subject(examiner)
    if job.whole_cube:
        inputs = eight_bit_colours(np.arange(rows.start, rows.stop)) / 255
    else:
        # A chunk may use 40 points for each that it keeps. An odd stride keeps chunks out of step in base 2.
        sampler = Sampler(subject.candidate.spec, subject.op, job.settings)
        inputs = sampler.sample(len(rows), start=41 * rows.start + 10_000, short=False)
    batch = subject.domain.snapped(subject.batch(inputs))
    evidence = subject.ask(unnamed_cases(batch.take(subject.domain.allows(batch))))
    inputs, got = evidence.batch.inputs, evidence.got
    match = Comparison(evidence).match(job.due.at(EXACT))
    ladder = replace(job.precision, roundings=job.due.precision.working.roundings).ladder
    within, left = Counter({"binary64": int(match.ok.sum())}), ~match.ok
    for precision in (rung for rung in ladder if rung != EXACT):
        if count := int(left.sum()):
            left[left] = ~Comparison(evidence.take(left)).match(job.due.at(precision)).ok
            within[precision.name] += count - int(left.sum())
    if count := int(left.sum()):
        left[left] = residual_of(Comparison(evidence.take(left)), job.due).matters
        within["too small to matter"] = count - int(left.sum())
    within["none"] = int(left.sum())
    error = match.gap.max(axis=1)
    with np.errstate(divide="ignore"):
        decades, counts = np.unique(
            np.clip(np.floor(np.log10(error)), _SMALLEST_DECADE, 301).astype(int), return_counts=True
        )
    badness = np.minimum(match.excess.max(axis=1), 1e17) + 1e18 * left
    return _Tally(
        Counter(dict(zip(decades.tolist(), counts.tolist(), strict=True))),
        +within,
        _worst(np.column_stack([error, badness, inputs, got])),
    )


def _worst(table: Floats) -> Floats:
    """Ties go by the inputs, so that the order in which chunks finish cannot matter."""
    keep: set[int] = set()
    for measure in table.T[:2] if len(table) else ():
        near = np.flatnonzero(
            measure >= np.partition(measure, -min(KEPT, len(table)))[-min(KEPT, len(table))]
        )
        keep.update(near[np.lexsort((*table[near, 2:].T[::-1], -measure[near]))][:KEPT].tolist())
    kept = table[sorted(keep)]
    return kept[np.lexsort((*kept[:, 2:].T[::-1], -kept[:, 0]))]


def _conclude(job: _Job, examiner: Examiner, worst: Floats) -> tuple[Finding, list[WorstCase]]:
    """The verdict is the judge's, on the golden cases and the worst that the sweep found."""
    subject, _, golden = _studied(job.subject(examiner))
    inputs, got = np.hsplit(worst[:, 2:], [len(subject.op.input.channels)])
    found = subject.evidence(named_cases(subject.op, subject.batch(inputs), "sweep"), got, {})
    found = found.take(within_domain(found.spec, found.op, found.batch))
    finding = finding_of(
        assess(Evidence.joined([golden.evidence, found]), job.due, subject), examiner.against, subject
    )
    return finding, list(_confirmed(found, job))


def _confirmed(found: Evidence, job: _Job) -> Iterator[WorstCase]:
    nodes = [Comparison(found).equations(job.due).outputs[column] for column in found.columns]
    for row, got in zip(found.batch.inputs[:3].tolist(), found.got, strict=False):
        expected = [
            None if x is None else float(x)
            for x in certifier(found.op, job.settings)(nodes, list(map(Fraction, row)))
        ]
        gaps = distance(got[None], np.array([expected], np.float64), found.periods)[0]
        error = max(
            (gap for gap, x in zip(gaps.tolist(), expected, strict=True) if x is not None), default=0.0
        )
        yield WorstCase(
            input=row, expected=expected, got=list(map(number, got.tolist())), error=number(error)
        )
