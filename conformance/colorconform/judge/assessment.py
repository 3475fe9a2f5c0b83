"""One body of evidence, taken through the defence and the prosecution to a verdict."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from colorconform_reference.batch import Mask

from ..results.records import Verdict
from .comparison import Comparison, Match, allowing
from .defence import Defence, residual_of
from .evidence import Evidence
from .hypothesis import NORMATIVE, SUSPECT, Hypothesis
from .impact import impact_of
from .precision import EXACT
from .probes.subject import Subject
from .prosecution import Prosecution, prosecute
from .requirements import any_unmet
from .scatter import scatter_of
from .search import at_its_finest
from .support import support
from .thresholds import DUST, FULL_IMPACT, MATTERS, MIN_STEPS
from .verdict import Facts, decide


@dataclass(frozen=True)
class Assessment:
    defence: Defence
    prosecution: Prosecution
    #: The impact that is put down to rounding at some place which was not found.
    scatter: float = 0
    #: Rows that are known to be wrong on other grounds, as one mistyped cell of a table is.
    strays: Mask | None = None

    @property
    def comparison(self) -> Comparison:
        return self.defence.comparison

    @property
    def evidence(self) -> Evidence:
        return self.comparison.evidence

    @cached_property
    def account(self) -> Hypothesis:
        """What the candidate is found to compute."""
        found = self.prosecution.account
        if found != self.defence.shown:
            found = at_its_finest(self.comparison, found)
        return found.at(replace(found.precision, scatter=self.scatter))

    @cached_property
    def is_complete(self) -> bool:
        return self.comparison.fits(self.account)

    @cached_property
    def due(self) -> Hypothesis:
        """The legitimate hypothesis that it is held to."""
        return self.account.legitimate(self.evidence.spec)

    @cached_property
    def failing(self) -> Mask:
        failing = self._failing(self.comparison)
        return failing if self.strays is None else failing | self.strays

    @cached_property
    def verdict(self) -> Verdict:
        account, spec = self.account, self.evidence.spec
        is_exact = self.is_complete and account.precision.is_exact and not self._clips_matter
        inexact_parts = account.of_standing(spec, "approximation", *SUSPECT)
        return decide(
            Facts(
                wrong_answers=bool(self.failing.any()),
                inexact=not is_exact or bool(inexact_parts) or self.evidence.is_restricted,
                conventions=bool(account.parts or account.precision.clips),
            )
        )

    @cached_property
    @np.errstate(all="ignore")
    def impact(self) -> float:
        """The largest of any answer, against the normative equations."""
        evidence, match = self.evidence, self.comparison.match()
        if not np.isfinite(evidence.got).all():
            # An output that a convention leaves undefined is missing by design, and moves no colour.
            missing = np.isnan(evidence.got) & (self.comparison.match(allowing(evidence, self.due)).gap == 0)
            match = Match(
                match.expected, np.where(missing, np.inf, match.tolerance), np.where(missing, 0, match.gap)
            )
        # Where no one answer is due, the share that breaks a requirement stands for impact.
        broken = FULL_IMPACT * float(any_unmet(evidence).mean())
        return max(float(impact_of(evidence, match).max(initial=0)), broken)

    def failing_in(self, more: Evidence) -> Mask:
        """Which of some further answers would count against the candidate."""
        return self._failing(Comparison(more))

    def surprises_in(self, more: Evidence) -> Mask:
        """Which of some further answers could change the verdict."""
        if not self.is_complete or more.within is not None:
            return self.failing_in(more)
        return ~Comparison(more).match(self.account).ok | any_unmet(more)

    def with_strays(self, rows: Mask) -> "Assessment":
        return replace(self, strays=rows)

    @np.errstate(all="ignore")
    def _failing(self, comparison: Comparison) -> Mask:
        """A defect that counts fails wherever it shows, however little."""
        failing = residual_of(comparison, self._kindest).matters | any_unmet(comparison.evidence)
        for defect in self.prosecution.convicted:
            failing |= support(comparison, self.account, defect).rows
        return failing

    @cached_property
    def _kindest(self) -> Hypothesis:
        """Conventions that the answers do not prove may still be the reason for a residual."""
        nearest = self.defence.nearest
        if self.prosecution.convicted or nearest == self.due:
            return self.due
        matters = (residual_of(self.comparison, each).matters.any() for each in (self.due, nearest))
        return nearest if next(matters) and not next(matters) else self.due

    @property
    def _clips_matter(self) -> bool:
        """Clipping is a convention while it only trims what other conventions carry past the end."""
        if not self.account.precision.clips:
            return False
        return bool(impact_of(self.evidence, self.comparison.match(self.account.at(EXACT))).max() > MATTERS)

    @property
    def too_coarse(self) -> list[str]:
        """The outputs whose grid is so coarse that one which never moved would pass."""
        evidence, due = self.evidence, self.comparison.predicted()
        steps = np.median(self.comparison.steps(evidence.precision), axis=0)
        spreads = np.ptp(np.where(np.isfinite(due), due, 0), axis=0)
        return [
            name
            for name, coarse in zip(
                evidence.names, (spreads < MIN_STEPS * steps) & (spreads > DUST * evidence.spans), strict=True
            )
            if coarse
        ]


def assess(
    evidence: Evidence, start: Hypothesis = NORMATIVE, subject: Subject | None = None, thorough: bool = True
) -> Assessment:
    """Unless `thorough`, only the catalogue is searched."""
    return assess_after(Defence(evidence, start, thorough), subject)


def assess_after(defence: Defence, subject: Subject | None) -> Assessment:
    found = Assessment(defence, prosecute(defence, subject))
    if found.prosecution.convicted or found.prosecution.slip or found.verdict != "fail":
        return found
    scatter = scatter_of(found.comparison, found.due, subject) if subject else defence.start.precision.scatter
    return replace(found, scatter=scatter) if scatter else found
