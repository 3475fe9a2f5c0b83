"""Infer the white that a candidate has built in."""

from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch
from colorconform_reference.compiler import Compiler
from colorconform_reference.floats import Values
from colorconform_spec.model import Spec

from ..comparison import Comparison
from ..evidence import Evidence
from ..hypothesis import Fitted, Hypothesis, Names
from ..score import Score
from ..thresholds import ROUNDING_CUT, WHITE_OFF_DAYLIGHT, WHITE_X, WHITE_Y
from ..work import Budget
from .fit import fits
from .objective import Guess, Objective

#: A white is inferred if it brings the typical answer within this share of its range, with so much work.
_NEAR, _WORK = 1e-3, 2_000_000


class WhitePoint(NamedTuple):
    xyz: tuple[float, ...]
    name: str = ""

    def __str__(self) -> str:
        figures = ", ".join(f"{x:.10g}" for x in self.xyz)
        return f"({figures}), which is {self.name}" if self.name else f"({figures})"

    @property
    def is_plausible(self) -> bool:
        """Whether it is the colour of some light. Any other would only hide a fault."""
        if min(self.xyz) <= 0:
            return False
        (x, y, _), decades = np.array(self.xyz) / sum(self.xyz), np.log10(self.xyz[1])
        daylight = -3 * x**2 + 2.87 * x - 0.275  # the CIE's curve of daylights
        normalised = abs(10 ** (decades - round(decades)) - 1) <= WHITE_Y
        return bool(normalised and WHITE_X[0] <= x <= WHITE_X[1] and abs(y - daylight) <= WHITE_OFF_DAYLIGHT)


def known_whites(spec: Spec) -> list[WhitePoint]:
    """The whites that the spec has names for."""
    named = {f"{name} from its chromaticity": spec.constants[name].expr for name in ("D65", "D50")}
    for each in spec.alterations.values():
        if each.replace.keys() in ({"daylight"}, {"horizon"}):
            named[each.name] = next(iter(each.replace.values()))
    found = [
        WhitePoint((1.0985, 1, 0.35585), "illuminant A"),
        WhitePoint((0.98074, 1, 1.18232), "illuminant C"),
        WhitePoint((1, 1, 1), "illuminant E"),
    ]
    for name, expr in named.items():
        compiler = Compiler(spec)
        nodes = compiler.finish(compiler.expression(expr, {})).outputs
        found.append(
            WhitePoint(tuple(Values(Batch.of((), np.zeros((1, 0)), {})).table(nodes)[0].tolist()), name)
        )
    return found


def _typical_error(objective: Objective, guess: Guess) -> float:
    """As a share of the outputs' range."""
    errors = np.abs(objective.gaps(objective.values(guess)))
    shares = np.where(errors > 1, errors * objective.scale / objective.evidence.spans, 0)
    return float(np.median(shares.max(axis=1)))


def _published_white(objective: Objective, names: Names) -> dict[str, WhitePoint]:
    """Where other errors blur the fit, a published white is still taken if it leaves far less than the default."""
    if len(names) > 1:
        return {}
    errors = {
        white: _typical_error(objective, {names[0]: np.array(white.xyz)})
        for white in known_whites(objective.evidence.spec)
    }
    best = min(errors, key=errors.__getitem__)
    return {names[0]: best} if ROUNDING_CUT * errors[best] < _typical_error(objective, {}) else {}


def infer_whites(evidence: Evidence, names: Names) -> dict[str, WhitePoint]:
    """The values of these parameters that give the answers; none if no values come near.

    The candidate's other constants would bend the estimate, so they are fitted along with it.
    """
    spec, comparison, plain = (
        evidence.spec,
        Comparison(evidence),
        Hypothesis(precision=evidence.precision.working),
    )
    objective = Objective(comparison, plain, Budget(_WORK), names)
    if not objective.usable.any() or not objective.constants.keys() >= set(names):
        return {}
    starts = (
        {name: scale * np.array(evidence.op.defaults[name]) for name in names} for scale in (1, 100, 0.01)
    )
    start = min(map(objective.refit, starts), key=objective.misfit)
    guesses = tuple(Fitted(name, tuple(start[name].tolist())) for name in names)
    score = Score(comparison)
    fit = min(
        fits(score, plain._replace(constants=guesses), objective.budget, names),
        key=score,
        default=plain._replace(constants=guesses),
    )
    objective = objective.under(fit.alterations)
    guess = {name: objective.value(name, {}) for name in names}
    guess |= {each.name: np.array(each.values) for each in fit.constants}
    if _typical_error(objective, guess) > _NEAR:
        return _published_white(objective, names)

    found = {}
    for name in names:
        scale = 10 ** np.rint(np.log10(abs(guess[name][1]) + 1e-30))
        known = [
            white._replace(xyz=tuple(float(f"{x * scale:.16g}") if scale != 1 else x for x in white.xyz))
            for white in known_whites(spec)
        ]
        nearest = min(known, key=lambda white: float(np.abs(white.xyz - guess[name]).max()))
        is_it = objective.misfit({**guess, name: np.array(nearest.xyz)}) <= objective.misfit(guess) + 0.01
        found[name] = nearest if is_it else WhitePoint(tuple(guess[name].tolist()))
    return found
