"""One operation of one candidate, with all that is known of how to ask it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import distance
from colorconform_reference.cache import remembered
from colorconform_reference.cases import Cases, case_id
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.golden import cases_under, golden_cases
from colorconform_reference.sampling import Sampler
from colorconform_spec.model import Channel, Operation, choice_name

from ...candidates.candidate import Candidate, fixed_settings, unknown_whites
from ...declarations import Declaration
from ..evidence import Evidence
from ..passes.whites import WhitePoint, infer_whites
from ..precision import EXACT, UNITS, Precision
from .domain import Domain, Grid
from .grids import CONFIRMED, SCREENED, find_grid
from .lattice import decimals_of, precision_of, with_cuts, with_steps

#: Ordinary colours in the first probe. That so many outputs lie on a grid by chance is out of the question.
_PROBE_COLOURS = 48
_NUMERALS: list[str] = []


def named_cases(op: Operation, batch: Batch, *tags: str) -> Cases:
    """Real colours that were made on the spot."""
    rows = zip(batch.group, batch.inputs.tolist(), strict=True)
    ids = [case_id(op.name, batch.settings[group], row) for group, row in rows]
    return Cases(batch, ids, [tags] * len(batch), np.ones(len(batch), bool))


def unnamed_cases(batch: Batch, *tags: str) -> Cases:
    """For rows that nobody is likely to look at."""
    _NUMERALS.extend(map(str, range(len(_NUMERALS), len(batch))))
    return Cases(
        batch,
        _NUMERALS[: len(batch)],
        [tags] * len(batch),
        np.ones(len(batch), bool),
    )


@dataclass(frozen=True)
class Subject:
    candidate: Candidate
    op: Operation
    domain: Domain
    precision: Precision = EXACT
    #: The parameters that it cannot vary, and those of them that were inferred, plausible or not.
    fixed: Settings = field(default_factory=dict)
    whites: dict[str, WhitePoint] = field(default_factory=dict)

    @classmethod
    def as_declared(cls, candidate: Candidate, op: Operation) -> Self:
        declared = candidate.declared[op.name]
        fixed = {name: op.defaults[name] for name in unknown_whites(op, declared)} | dict(
            fixed_settings(op, declared)
        )
        subject = cls(candidate, op, Domain.declared(candidate.spec, op, declared), fixed=fixed)
        return replace(subject, precision=declared_precision(declared, subject.channels))

    @property
    def declared(self) -> Declaration:
        return self.candidate.declared[self.op.name]

    @property
    def channels(self) -> list[Channel]:
        """Of the outputs that it gives."""
        space = self.op.output
        return [space.channels[space.names.index(name)] for name in self.candidate.output_names(self.op)]

    @property
    def gives_codes(self) -> bool:
        """Then its answers are steps by definition, and show no grid of its own."""
        return all(each.is_whole for each in self.channels)

    @property
    def settings(self) -> Settings:
        return {**self.op.defaults, **self.fixed}

    def batch(self, inputs: Floats) -> Batch:
        return Batch.of(self.op.params, inputs, self.settings)

    def ask(self, cases: Cases) -> Evidence:
        tops = np.array([each.high for each in self.op.input.channels])
        sent = replace(cases.batch, inputs=self.domain.grid.sent(cases.batch.inputs, tops))
        got, errors = self.candidate.run_batch(self.op, sent)
        return self.evidence(cases, got, {cases.ids[row]: message for row, message in errors.items()})

    def evidence(self, cases: Cases, got: Floats, raised: dict[str, str]) -> Evidence:
        names = self.candidate.output_names(self.op)
        within = self.declared.within if self.candidate.within is None else self.candidate.within
        return Evidence(
            self.candidate.spec,
            self.op,
            cases,
            names,
            got,
            raised,
            self.precision,
            is_restricted=self.is_restricted,
            within=within,
        )

    @cached_property
    def is_restricted(self) -> bool:
        """Whether it proved to take fewer inputs than it has declared."""
        return self.domain != Domain.declared(self.candidate.spec, self.op, self.declared)

    def cases(self) -> Cases:
        return cases_for(self.domain, self.fixed, self.declared.choices or {})

    def normative(self, batch: Batch) -> Floats:
        """The outputs that it gives, as the equations have them."""
        table = Values(batch).table(compile_operation(self.candidate.spec, self.op.name).outputs)
        return table[:, [self.op.output.channels.index(each) for each in self.channels]]

    def ordinary_colours(self, count: int, start: int = 5000) -> Floats:
        """Of full length, so that none of their digits can pass for rounding, and within sRGB if any are."""

        def made() -> Floats:
            sampler = Sampler(self.candidate.spec, self.op, self.settings)
            colours = sampler.sample(8 * count, start=start, short=False)
            colours = colours[self.domain.allows(self.batch(colours))] * (1 - 1e-9 * np.pi)
            return colours[np.argsort(~sampler.in_srgb(colours), kind="stable")][:count]

        return remembered(self.candidate.spec, ("ordinary", *self.key, count, start), made)

    @property
    def key(self) -> tuple[object, ...]:
        """All of it that the choice of inputs depends on, for the cache."""
        domain = self.domain
        return self.op.name, self.fixed, domain.grid, domain.ranges, domain.srgb_only


def cases_for(domain: Domain, fixed: Settings, choices: Mapping[str, list[str]]) -> Cases:
    """The golden cases where they suffice; otherwise cases built afresh round the fixed values."""
    spec, op = domain.spec, domain.op
    golden = all(op.defaults[name] == value for name, value in fixed.items())
    cases = golden_cases(spec, op.name) if golden else cases_under(spec, op, fixed)
    offered = [
        fixed.items() <= each.items() and all(choice_name(each[name]) in choices[name] for name in choices)
        for each in cases.batch.settings
    ]
    cases = domain.fitted(cases.take(np.array(offered)[cases.batch.group]))
    if domain.grid:  # a case that has moved may have left the equations' domain
        due = Values(cases.batch).table(compile_operation(spec, op.name).outputs)
        cases = cases.take(np.asarray(np.isfinite(due).all(axis=1)))
    return cases


def declared_precision(declared: Declaration, channels: list[Channel]) -> Precision:
    return _with_declared(EXACT, declared, channels)


@np.errstate(all="ignore")
def observe(candidate: Candidate, op: Operation) -> Subject:
    """Probe for what it has not declared: its input grid, its precision, and any white built in."""
    subject = Subject.as_declared(candidate, op)
    if not len(colours := subject.ordinary_colours(_PROBE_COLOURS)):
        return subject
    if not subject.domain.grid and not subject.gives_codes:
        subject = _on_grid(
            subject, find_grid(candidate.spec, op, colours, lambda inputs: _answers(subject, inputs))
        )
    probe = _probe(subject, colours)
    due = subject.normative(probe.batch)
    seen = precision_of(probe.got, due, subject.channels)
    if all(each.is_whole for each in op.input.channels):  # any scale of codes is a grid, the wrong one too
        seen = with_steps(
            seen, [step * (decimals_of(step) is not None) for step in seen.steps], subject.channels
        )
    precision = _with_declared(seen, subject.declared, subject.channels)
    subject = replace(subject, precision=with_cuts(precision, probe.got, due, probe.ordinary))
    if precision.steps and subject.domain.grid.steps and subject.declared.input_levels is None:
        subject = _on_grid(subject, _less_outputs(subject, probe.batch.inputs, due))
    if precision.half and not subject.domain.grid:
        subject = _on_grid(subject, Grid(half=True))
    if unknown := tuple(unknown_whites(op, subject.declared)):
        whites = infer_whites(_probe(subject, subject.ordinary_colours(3 * _PROBE_COLOURS)), unknown)
        plausible = {name: white.xyz for name, white in whites.items() if white.is_plausible}
        subject = replace(subject, whites=whites, fixed={**subject.fixed, **plausible})
    return subject


def _less_outputs(subject: Subject, inputs: Floats, due: Floats) -> Grid:
    """An input that is only handed on as it is, like L* to LCh, seems to be on whatever grid the output is."""
    grid, precision = subject.domain.grid, subject.precision
    is_handed_on = (inputs[:, :, None] == due[:, None, :]).all(axis=0)
    for at in np.flatnonzero(is_handed_on.any(axis=1)):
        moved = subject.normative(subject.batch(inputs * np.where(np.arange(inputs.shape[1]) == at, 0.9, 1)))
        is_handed_on[at] &= (np.abs(moved - due) > 0).any(axis=0).sum() == 1
    is_explained = (is_handed_on & np.isclose(np.array(grid.steps)[:, None], precision.steps, atol=0)).any(
        axis=1
    )
    steps = np.where(is_explained, 0, grid.steps)
    return replace(grid, steps=tuple(steps.tolist())) if steps.any() else Grid()


def looked_at_closely(subject: Subject, evidence: Evidence, excess: Floats) -> Subject:
    """Coarse outputs hide an input grid from ordinary colours, but not from those that it puts furthest off."""
    usual = np.flatnonzero(evidence.batch.usual & (excess > 1))
    if subject.domain.grid or not subject.precision.rounds_outputs or len(usual) < SCREENED:
        return subject
    worst = evidence.batch.inputs[usual[np.argsort(-excess[usual], kind="stable")[:CONFIRMED]]]
    return _on_grid(
        subject, find_grid(evidence.spec, subject.op, worst, lambda inputs: _answers(subject, inputs))
    )


def _on_grid(subject: Subject, grid: Grid) -> Subject:
    """Cutting towards zero and cutting downwards make the same cells, so the nearer answers tell which it is."""
    ways = [
        replace(subject, domain=replace(subject.domain, grid=replace(grid, floors=floors)))
        for floors in (False, True)
    ]
    if not any(grid.truncates) or not ((colours := subject.ordinary_colours(_PROBE_COLOURS)) < 0).any():
        return ways[0]

    def misfit(way: Subject) -> float:
        probe = _probe(way, colours)
        gaps = distance(probe.got, way.normative(probe.batch), probe.periods)
        return float(np.log(np.clip(gaps, 1e-12, 1e12)).sum())

    return min(ways, key=misfit)


def _probe(subject: Subject, colours: Floats) -> Evidence:
    batch = subject.domain.snapped(subject.batch(colours))
    return subject.ask(unnamed_cases(batch.take(subject.domain.allows(batch))))


def _answers(subject: Subject, inputs: Floats) -> Floats:
    """NaN for an input that is not a real colour, or not one that it takes."""
    batch, got = subject.batch(inputs), np.full((len(inputs), len(subject.channels)), np.nan)
    allowed = subject.domain.real(batch)
    got[allowed] = subject.ask(unnamed_cases(batch.take(allowed))).got
    return got


def _with_declared(seen: Precision, declared: Declaration, channels: list[Channel]) -> Precision:
    """What was seen stands: 8-bit outputs may be declared as 2 decimals. A declaration fills the gaps."""
    steps = np.zeros(len(channels))
    if declared.decimals is not None:
        steps = 10.0 ** -np.resize(np.array(declared.decimals, np.float64), len(channels))
    if declared.output_levels is not None:
        levels = np.resize(np.array(declared.output_levels, np.float64), len(channels))
        spans = np.array([each.high - each.low for each in channels])
        steps = np.where(levels > 0, spans / np.where(levels > 0, levels, 1), steps)
    arithmetic = max(seen.arithmetic, declared.precision or "binary64", key=UNITS.__getitem__)
    merged = replace(
        seen, arithmetic=arithmetic, half=arithmetic == "binary16", digits=seen.digits or declared.digits or 0
    )
    observed = np.array(seen.steps or np.zeros(len(channels)))
    return with_steps(merged, np.where(observed > 0, observed, steps).tolist(), channels)
