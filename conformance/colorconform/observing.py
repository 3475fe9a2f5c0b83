"""Put cases to a candidate: which ones suit what it declares, and what it answers."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.cases import Cases, choose_cases
from colorconform_reference.compiler import Conflict, alterations_of
from colorconform_reference.golden import golden_cases
from colorconform_reference.sampling import Sampler, by_setting
from colorconform_spec.model import Operation

from .candidates.candidate import Candidate, fixed_settings, unknown_whites
from .judging.evidence import Evidence, Names
from .judging.fitting import White, infer_white


class Conditions(NamedTuple):
    """The parameters that a candidate cannot vary, and which of them had to be inferred."""

    fixed: Settings
    inferred: dict[str, White]


def rounding_of(candidate: Candidate, op: Operation) -> Floats | None:
    """Half a unit of each output's last declared decimal."""
    if (decimals := candidate.declared[op.name].decimals) is None:
        return None
    return 0.5 * 10.0 ** -np.resize(np.array(decimals, np.float64), len(candidate.output_names(op)))


def observe(candidate: Candidate, op: Operation, cases: Cases) -> Evidence:
    got, errors = candidate.run_batch(op, cases.batch)
    decimals = candidate.declared[op.name].decimals
    name = f"{', '.join(map(str, decimals)) if isinstance(decimals, list) else decimals} decimal{'s' * (decimals != 1)}"
    raised = {cases.ids[row]: message for row, message in errors.items()}
    return Evidence(
        candidate.spec, op, cases, candidate.output_names(op), got, raised, rounding_of(candidate, op), name
    )


def unnamed_cases(batch: Batch) -> Cases:
    return Cases(batch, list(map(str, range(len(batch)))), [()] * len(batch), np.ones(len(batch), bool))


def conditions_of(candidate: Candidate, op: Operation) -> Conditions:
    declared = candidate.declared[op.name]
    fixed, inferred = dict(fixed_settings(op, declared)), dict[str, White]()
    for name in reversed(unknown_whites(op, declared)):
        sampler = Sampler(candidate.spec, op, {**op.defaults, **fixed})
        colours = sampler.sample(150)
        colours = colours[sampler.in_srgb(colours)] if declared.gamut else colours
        probe = observe(candidate, op, unnamed_cases(Batch.of(op.params, colours, sampler.settings)))
        white = _best_white(probe, name)
        fixed[name] = white.xyz if white else op.defaults[name]
        inferred |= {name: white} if white else {}
    return Conditions(fixed, inferred)


def _best_white(probe: Evidence, name: str) -> White | None:
    """A library's other conventions would bend the estimate, so they are tried along with it."""
    spec = probe.spec
    chosen: Names = ()
    white, miss = infer_white(probe, name)
    for variant in alterations_of(spec, probe.op.name):
        if miss > 1 and not spec.alterations[variant].is_wrong:
            with suppress(Conflict):
                other, other_miss = infer_white(probe, name, (*chosen, variant))
                if other_miss < miss / 3:
                    white, miss, chosen = other, other_miss, (*chosen, variant)
    # A white far from any light, or one that explains little, only hides some other fault.
    X, Y, Z = white.xyz
    return white if Y > 0 and 0.5 < X / Y < 2 and 0.05 < Z / Y < 3 and miss < 1e12 else None


def cases_for(candidate: Candidate, op: Operation, fixed: Settings) -> Cases:
    """The golden cases where they suffice; otherwise cases built afresh round the fixed values."""
    spec = candidate.spec
    if all(op.defaults[name] == value for name, value in fixed.items()):
        cases = golden_cases(spec, op.name)
        cases = cases.take(
            np.array([fixed.items() <= each.items() for each in cases.batch.settings])[cases.batch.group]
        )
    else:
        cases = choose_cases(spec, op, fixed)
    for name, offered in (candidate.declared[op.name].choices or {}).items():
        cases = cases.take(
            np.array([each[name] in offered for each in cases.batch.settings])[cases.batch.group]
        )
    if candidate.declared[op.name].gamut:
        cases = cases.take(by_setting(spec, op, cases.batch, Sampler.in_srgb))
    return cases
