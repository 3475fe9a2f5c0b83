"""A hypothesis: the equations that a candidate is taken to compute, and how precisely."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from colorconform_reference.constants import Replacement
from colorconform_reference.mutants import expression_of
from colorconform_spec.expression import Term
from colorconform_spec.model import Kind, Spec

from .precision import EXACT, Precision, Rounding

Names: TypeAlias = tuple[str, ...]
#: The defence may use the first two. A doubtful change, such as a clamp, is neither legitimate nor wrong
#: in itself, so the size of its error decides.
Standing: TypeAlias = Literal["convention", "approximation", "doubtful", "defect"]
LEGITIMATE: tuple[Standing, ...] = ("convention", "approximation")
SUSPECT: tuple[Standing, ...] = ("doubtful", "defect")
_OF_KIND: dict[Kind, Standing] = {
    "variant": "convention",
    "approximation": "approximation",
    "mistake": "defect",
    "erratum": "defect",
}


class Fitted(NamedTuple):
    """A constant whose value is the candidate's own."""

    name: str
    values: tuple[float, ...]
    standing: Standing = "convention"
    #: As it seems to have been typed, and as the spec has it.
    typed: str = ""
    written: str = ""
    #: How many digits it takes to state.
    digits: int = 0
    #: Whether the answers show just these digits, and not merely a value near them.
    pinned: bool = True
    #: For a threshold, how far from it either branch may be taken.
    spread: float = 0
    #: For a matrix that is a published one but for one entry: that one.
    published: tuple[float, ...] = ()
    #: Other constants that would account for the same answers.
    rivals: tuple[str, ...] = ()

    @property
    def is_plain(self) -> bool:
        """Whether it looks like a slip of the hand, and not like the result of some computation."""
        return bool(self.published) or (self.pinned and self.digits <= 9 and len(self.values) == 1)


class Rewrite(NamedTuple):
    """A change of form that the catalogue does not have."""

    #: New expressions, by the keys that `Spec.with_rewrites` takes.
    terms: tuple[tuple[str, Term], ...]
    title: str
    fix: str
    #: How surprising it is: about 1 for a clamp, and 2 for a wrong operator.
    rarity: float = 2
    standing: Standing = "defect"
    #: Whether an adapter is the likelier to have made it.
    is_slip: bool = False
    rivals: tuple["Rewrite", ...] = ()


#: A string is the name of an entry of the catalogue.
Part: TypeAlias = str | Fitted | Rewrite | Rounding


class Hypothesis(NamedTuple):
    alterations: Names = ()
    constants: tuple[Fitted, ...] = ()
    rewrites: tuple[Rewrite, ...] = ()
    precision: Precision = EXACT

    @property
    def replacements(self) -> tuple[Replacement, ...]:
        return tuple(Replacement(fitted.name, fitted.values, fitted.spread) for fitted in self.constants)

    @property
    def parts(self) -> list[Part]:
        return [*self.alterations, *self.constants, *self.rewrites, *self.precision.roundings]

    def at(self, precision: Precision) -> "Hypothesis":
        return self._replace(precision=precision)

    def without(self, *parts: Part) -> "Hypothesis":
        roundings = tuple(rounding for rounding in self.precision.roundings if rounding not in parts)
        return Hypothesis(
            tuple(name for name in self.alterations if name not in parts),
            tuple(fitted for fitted in self.constants if fitted not in parts),
            tuple(rewrite for rewrite in self.rewrites if rewrite not in parts),
            replace(self.precision, roundings=roundings) if self.precision.roundings else self.precision,
        )

    def of_standing(self, spec: Spec, *standings: Standing) -> list[Part]:
        return [part for part in self.parts if standing_of(spec, part) in standings]

    def legitimate(self, spec: Spec) -> "Hypothesis":
        """What is left when all that may be wrong is mended. Published shortcuts and rounding stay."""
        return self.without(*self.of_standing(spec, *SUSPECT))

    def conventions(self, spec: Spec) -> "Hypothesis":
        return self.without(*self.of_standing(spec, "approximation", *SUSPECT))

    def spec(self, original: Spec) -> Spec:
        """A copy of the spec that has its rewrites."""
        terms = tuple(term for rewrite in self.rewrites for term in rewrite.terms)
        return _rewritten(original, terms) if terms else original


def standing_of(spec: Spec, part: Part) -> Standing:
    if isinstance(part, str):
        return _OF_KIND[spec.alterations[part].kind]
    return "approximation" if isinstance(part, Rounding) else part.standing


@lru_cache(maxsize=64)
def _rewritten(spec: Spec, terms: tuple[tuple[str, Term], ...]) -> Spec:
    return spec.with_rewrites({key: expression_of(term) for key, term in terms})


NORMATIVE = Hypothesis()
