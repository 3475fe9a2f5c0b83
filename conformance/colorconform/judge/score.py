"""The one score: a description length, in bits. It is the cost of a hypothesis, plus that of what it leaves."""

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.compiler import Conflict
from colorconform_spec.errors import SpecError
from colorconform_spec.model import Operation, Spec

from .comparison import Comparison, Match
from .hypothesis import NORMATIVE, Fitted, Hypothesis, Part, Rewrite, Standing, standing_of

#: The price of naming an entry of the catalogue. A change from outside it has that price too, and its details.
NAME: dict[Standing, float] = {"convention": 8, "approximation": 12, "doubtful": 16, "defect": 20}
#: The details: a digit of a constant, a unit of a rewrite's rarity, and the place and size of a rounding.
DIGIT, RARITY, ROUNDING = 3.3, 8, 12
#: The price of an answer that misses, before its size, and of one that is lost or hopelessly wrong.
MISS, LOST = 6, 64
#: And of leaving any answer unexplained at all.
INCOMPLETE = 32


def cost(spec: Spec, op: Operation, part: Part) -> float:
    price = NAME[standing_of(spec, part)]
    if isinstance(part, str):
        # Of two names for one effect, the operation's own model has the apter.
        is_own = any(part in names for names in spec.models[op.model].defines.values())
        return price if is_own else price + 0.5
    if isinstance(part, Fitted):
        return price + DIGIT * (1 + part.digits)
    return price + (RARITY * part.rarity if isinstance(part, Rewrite) else ROUNDING)


def bits_left(match: Match, scale: Floats, given: Floats, normative: Mask) -> float:
    """What it takes to state the answers, each to within its `scale`, once the hypothesis is known.

    Those that are `normative` need no stating, as long as the hypothesis has a bound on them and meets it.
    """
    with np.errstate(all="ignore"):
        missed = np.fmin(MISS + np.log2(np.fmax(match.gap / scale, 1)), LOST)
        # A form that takes an answer in by a looser tolerance, or by leaving it open, has not predicted it.
        loose = np.where(match.bounded, np.fmin(np.log2(np.fmax(match.tolerance / scale, 1)), LOST), MISS)
    is_near = match.bounded & (normative | (match.gap <= scale))
    is_predicted = is_near | (match.tolerance <= 2**MISS * scale) | ~np.isfinite(given)
    fits = match.gap <= match.tolerance
    bits = np.where(
        fits, np.where(is_predicted, 0, np.fmin(loose, missed)), np.where(match.lost, LOST, missed)
    )
    return float(bits.sum()) + (0 if fits.all() else INCOMPLETE)


class Score:
    """Of any hypothesis, on one body of evidence. Less is better."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison, self.evidence, self.spec = comparison, comparison.evidence, comparison.spec
        # One scale for all hypotheses, or one with looser bounds would seem the better fit.
        plain = comparison.as_written(NORMATIVE.at(self.evidence.precision.working))
        self._scale = np.maximum(plain.tolerance, 1e-20 * self.evidence.spans)
        self._normative = plain.gap <= plain.tolerance
        self._known: dict[Hypothesis, tuple[float, bool]] = {}

    def __call__(self, hypothesis: Hypothesis) -> float:
        return self._scored(hypothesis)[0]

    def is_complete(self, hypothesis: Hypothesis) -> bool:
        """Whether it accounts for every answer."""
        return self._scored(hypothesis)[1]

    def cost(self, hypothesis: Hypothesis) -> float:
        return sum(cost(self.spec, self.evidence.op, part) for part in hypothesis.parts)

    def _scored(self, hypothesis: Hypothesis) -> tuple[float, bool]:
        if hypothesis not in self._known:
            try:
                match = self.comparison.rough_match(hypothesis)
            except (Conflict, SpecError, RecursionError):  # its parts do not go together, or nest too deep
                self._known[hypothesis] = np.inf, False
            else:
                bits = self.cost(hypothesis) + bits_left(
                    match, self._scale, self.evidence.got, self._normative
                )
                self._known[hypothesis] = bits, bool(match.ok.all())
        return self._known[hypothesis]
