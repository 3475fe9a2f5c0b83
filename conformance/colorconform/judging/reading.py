"""A reading: the equations that a candidate is taken to compute."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from colorconform_reference.constants import Replacement
from colorconform_spec.model import Spec

Names: TypeAlias = tuple[str, ...]
#: A rough constant is neither a convention nor shown to be a typo, so its impact decides.
Standing: TypeAlias = Literal["legitimate", "rough", "wrong"]


class Fitted(NamedTuple):
    """A constant whose value is the candidate's own."""

    name: str
    values: tuple[float, ...]
    standing: Standing = "legitimate"
    #: As it seems to have been typed, and as the spec has it.
    typed: str = ""
    written: str = ""
    #: How many digits it takes to state. Of readings that fit alike, the shortest is preferred.
    digits: int = 0
    #: Whether the answers show just these digits, and not merely a value near them.
    pinned: bool = True
    #: For a threshold, how far from it either branch may be taken.
    spread: float = 0
    #: Other constants that would account for the same answers.
    rivals: tuple[str, ...] = ()


class Reading(NamedTuple):
    #: Forms and constants from the catalogue.
    alterations: Names = ()
    constants: tuple[Fitted, ...] = ()

    @property
    def replacements(self) -> tuple[Replacement, ...]:
        return tuple(Replacement(each.name, each.values, each.spread) for each in self.constants)

    def without(self, parts: Iterable[str]) -> "Reading":
        """Less these alterations and constants."""
        dropped = set(parts)
        return Reading(
            tuple(name for name in self.alterations if name not in dropped),
            tuple(each for each in self.constants if each.name not in dropped),
        )

    def of_kind(self, spec: Spec, *kinds: str) -> Names:
        return tuple(name for name in self.alterations if spec.alterations[name].kind in kinds)

    def standing(self, *standings: Standing) -> Names:
        return tuple(each.name for each in self.constants if each.standing in standings)

    def faults(self, spec: Spec) -> Names:
        """Its mistakes and wrong constants."""
        return (*self.of_kind(spec, "mistake", "erratum"), *self.standing("wrong"))

    def legitimate(self, spec: Spec) -> "Reading":
        """What is left when all that may be a defect is mended. Shortcuts stay."""
        return self.without([*self.faults(spec), *self.standing("rough")])

    def conventions(self, spec: Spec) -> "Reading":
        return self.legitimate(spec).without(self.of_kind(spec, "approximation"))


NORMATIVE = Reading()
