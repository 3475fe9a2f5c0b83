"""Put the core cases to a candidate, within whatever limits it proves to have, and assess its answers."""

from dataclasses import replace
from typing import NamedTuple

from colorconform_reference.cases import Cases
from colorconform_reference.sampling import Sampler, by_setting

from .assessment import Assessment, assess_after
from .defence import Defence
from .evidence import Evidence
from .hypothesis import Hypothesis
from .probes.corners import with_corners
from .probes.lattice import with_clips, with_late_steps
from .probes.lookup import lookup_table
from .probes.ranges import narrowed
from .probes.subject import Subject, looked_at_closely
from .thresholds import MIN_CASES


class NothingToJudge(Exception):
    """What the candidate has declared leaves no way to tell right from wrong."""


class Study(NamedTuple):
    subject: Subject
    #: Of both domains.
    cases: Cases
    assessment: Assessment


def study(subject: Subject) -> Study:
    cases, spec = subject.cases(), subject.candidate.spec
    if (count := int(cases.core.sum())) < MIN_CASES:
        raise NothingToJudge(f"Its declarations leave only {count} of the cases")
    core = subject.ask(with_corners(subject, cases.take(cases.core)))
    # An output that the first probe held still, as it does alpha, shows its grid only now.
    due = subject.normative(core.batch)
    subject = replace(subject, precision=with_late_steps(subject.precision, core.got, due, subject.channels))
    core = replace(core, precision=subject.precision)
    claimed = tuple(name for name in spec.alterations if name in (subject.declared.variants or ()))
    defence = Defence(core, Hypothesis(claimed))
    if defence.residual.matters.any():
        excess = defence.comparison.match(defence.shown).excess.max(axis=1)
        if (closer := looked_at_closely(subject, core, excess)).domain != subject.domain:
            return study(closer)
    if not defence.is_complete:
        subject, defence = _within_its_limits(*_with_any_lookup_table(subject, defence))
    return Study(subject, cases.take(subject.domain.allows(cases.batch)), assess_after(defence, subject))


def _with_any_lookup_table(subject: Subject, defence: Defence) -> tuple[Subject, Defence]:
    if not (table := lookup_table(subject)):
        return subject, defence
    roundings, nodes = table
    tabled = replace(subject, precision=replace(subject.precision, roundings=roundings))
    evidence = Evidence.joined([defence.comparison.evidence, subject.ask(nodes)])
    better = Defence(replace(evidence, precision=tabled.precision), defence.shown)
    # A table of something else altogether earns no allowance between its nodes.
    is_right = len(nodes) and better.residual.matters[-len(nodes) :].mean() < 1 / 2
    return (tabled, better) if is_right else (subject, defence)


def _within_its_limits(subject: Subject, defence: Defence) -> tuple[Subject, Defence]:
    """Beyond sRGB, it may clip its outputs, and clip or refuse its inputs."""
    comparison, shown, op = defence.comparison, defence.shown, subject.op
    evidence, precision = comparison.evidence, subject.precision
    if op.output.to_lab and not op.output.is_gamut:  # a gamut's clipping is in the catalogue
        in_srgb = by_setting(evidence.spec, op, evidence.batch, Sampler.in_srgb)
        clipping = with_clips(precision, evidence.got, comparison.predicted(shown), subject.channels, in_srgb)
        clipped = shown.at(replace(shown.precision, clips=clipping.clips))
        if (comparison.match(clipped).residual < comparison.match(shown).residual / 2).any():
            precision = clipping
    limited = replace(
        subject, domain=narrowed(subject, evidence, defence.residual.matters), precision=precision
    )
    if limited == subject:
        return subject, defence
    within = evidence.take(limited.domain.allows(evidence.batch))
    return limited, Defence(replace(within, precision=precision, is_restricted=limited.is_restricted), shown)
