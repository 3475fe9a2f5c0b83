"""Check one operation on millions of colours, a chunk at a time."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from colorconform_reference.api import certifier
from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.cases import Cases, case_id, float_settings
from colorconform_reference.sampling import Sampler
from colorconform_spec import ColorconformError, load

from .crew import Crew
from .examining import Examiner
from .judging.evidence import Evidence, Names
from .judging.failures import within_domain
from .judging.search import explain
from .judging.verdicts import judge
from .observing import cases_for, conditions_of, observe
from .results import Finding, Suite, Sweep, WorstCase, number
from .running import Plan, Progress

CUBE = 256**3
CHUNK_VALUES = 3 * 16384
#: How many of the worst colours are kept, for each way of being worst.
KEPT = 10
_SMALLEST_DECADE = -17


class _Job(NamedTuple):
    name: str
    settings: Settings
    variants: Names
    whole_cube: bool


class _Tally(NamedTuple):
    decades: Counter[int]
    within: Counter[str]
    #: A row for each kept colour: its error, its error over its tolerance, its inputs, its outputs.
    worst: Floats


def run_sweep(
    plan: Plan, name: str, given: Mapping[str, str], samples: int | None, jobs: int, progress: Progress
) -> Sweep:
    op = load(plan.spec_folder).operation(name)
    if samples is None and op.input.names != ("R", "G", "B"):
        raise ColorconformError(f"{name} does not take RGB; give --samples N")
    total, size = samples or CUBE, CHUNK_VALUES // len(op.input.channels)
    tally = _Tally(Counter(), Counter(), np.empty((0, 0)))
    with Crew(plan.examiner, min(jobs, total // (8 * size))) as crew:
        ((job, label),) = crew.map(_prepare, [(name, dict(given), samples is None)])
        chunks = (range(start, min(start + size, total)) for start in range(0, total, size))
        for part in crew.map(partial(_chunk, job), chunks):
            worst = _worst(np.vstack([tally.worst, part.worst]) if tally.worst.size else part.worst)
            tally = _Tally(tally.decades + part.decades, tally.within + part.within, worst)
            progress(tally.within.total(), total)
        if not tally.within:
            raise ColorconformError(f"nothing was checked: none of the colours suits {name}")
        ((finding, worst_cases),) = crew.map(partial(_conclude, job), [tally.worst])
    return Sweep(
        sweep_format=1,
        suite=Suite.current(0, 0, ""),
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


def _band(decade: int) -> str:
    return (
        "NaN or error"
        if decade > 300
        else f"under 1e{decade + 1}"
        if decade == _SMALLEST_DECADE
        else f"1e{decade} to 1e{decade + 1}"
    )


def _golden(examiner: Examiner, name: str, settings: Settings) -> Evidence:
    candidate, op = examiner.candidate, examiner.candidate.spec.operations[name]
    cases = cases_for(candidate, op, settings)
    return observe(candidate, op, cases.take(cases.core))


def _prepare(examiner: Examiner, task: tuple[str, dict[str, str], bool]) -> tuple[_Job, str]:
    """Learn the candidate's conventions from the golden cases, so that the sweep is held to those."""
    (name, given, whole_cube), candidate = task, examiner.candidate
    if name not in candidate.declared:
        raise ColorconformError(f"nothing was checked: the candidate does not offer {name}")
    op = candidate.spec.operations[name]
    settings, fixed = float_settings(op, given), conditions_of(candidate, op).fixed
    for key in given.keys() & fixed.keys():
        if settings[key] != fixed[key]:
            raise ColorconformError(f"the candidate cannot vary {key}")
    settings |= fixed
    variants = explain(_golden(examiner, name, settings)).without_mistakes(candidate.spec)
    return _Job(
        name, settings, variants, whole_cube
    ), f"{candidate.hello['name']} {candidate.hello.get('version', '')}"


def _evidence(examiner: Examiner, job: _Job, inputs: Floats, got: Floats) -> Evidence:
    """Rows that nobody will look at need no ids."""
    empty = observe(
        examiner.candidate,
        op := examiner.candidate.spec.operations[job.name],
        Cases(Batch.of(op.params, inputs[:0], job.settings), [], [], np.ones(0, bool)),
    )
    cases = Cases(
        Batch.of(op.params, inputs, job.settings),
        [""] * len(inputs),
        [("sweep",)] * len(inputs),
        np.ones(len(inputs), bool),
    )
    return replace(empty, cases=cases, got=got)


def _chunk(job: _Job, examiner: Examiner, rows: range) -> _Tally:
    candidate, op = examiner.candidate, examiner.candidate.spec.operations[job.name]
    sampler = Sampler(candidate.spec, op, job.settings)
    if job.whole_cube:
        inputs = ((np.arange(rows.start, rows.stop)[:, None] >> np.array([16, 8, 0])) & 255) / 255
    else:
        # A chunk may use 40 points for each that it keeps. An odd stride keeps chunks out of step in base 2.
        inputs = sampler.sample(len(rows), start=41 * rows.start + 10_000, short=False)
    if candidate.declared[job.name].gamut:
        inputs = inputs[sampler.in_srgb(inputs)]
    got = (
        candidate.run(op, job.settings, inputs, "packed" if candidate.target.hosted else "").values
        if len(inputs)
        else np.empty((0, len(candidate.output_names(op))))
    )
    evidence = _evidence(examiner, job, inputs, got)
    match = evidence.match(job.variants)
    within, left = Counter({"binary64": int(match.ok.sum())}), ~match.ok
    for limit in evidence.limits[1:] if left.any() else ():
        rest = np.flatnonzero(left)
        left[rest] = ~_evidence(examiner, job, inputs[rest], got[rest]).match(job.variants, limit).ok
        within[evidence.limit_name(limit)] = len(rest) - int(left.sum())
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
    golden = _golden(examiner, job.name, job.settings)
    inputs, got = np.hsplit(worst[:, 2:], [len(golden.op.input.channels)])
    found = _evidence(examiner, job, inputs, got)
    ids = [case_id(job.name, job.settings, row) for row in inputs.tolist()]
    found = within_domain(replace(found, cases=replace(found.cases, ids=ids)))
    both = Evidence.joined([golden, found])
    return judge(both, explain(both, job.variants), examiner.against), list(_confirmed(found, job))


def _confirmed(found: Evidence, job: _Job) -> Iterator[WorstCase]:
    nodes = [found.program(job.variants).outputs[column] for column in found.columns]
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
