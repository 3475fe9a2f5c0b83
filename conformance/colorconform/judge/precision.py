"""How finely a candidate computes and speaks, and so how near the equations its answers must lie."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import BINARY16, BINARY32, BINARY64
from colorconform_reference.quantisation import Cut, Quantiser

from .thresholds import FOLDED, UNSEEN_GRID

Arithmetic: TypeAlias = Literal["binary64", "binary32", "binary16"]
UNITS: dict[Arithmetic, float] = {"binary64": BINARY64, "binary32": BINARY32, "binary16": BINARY16}
#: What is allowed beyond the error bound: the noise of a detour through another space, half a step more
#: of the outputs' grid, or all that coarse code could be blamed for.
Leeway: TypeAlias = Literal["none", "noise", "step", "all"]


class Rounding(NamedTuple):
    """Of the value at one of a program's places, or of one entry of that."""

    place: str
    quantiser: Quantiser
    entry: int | None = None


@dataclass(frozen=True)
class Precision:
    arithmetic: Arithmetic = "binary64"
    #: For each output, the step of its grid or 0, and how values are brought onto it.
    steps: tuple[float, ...] = ()
    cuts: tuple[Cut, ...] = ()
    #: The significant digits of the outputs, and whether they are stored in binary16.
    digits: int = 0
    half: bool = False
    #: Each answer has a step of its own, as the cells of a table do.
    per_cell: bool = False
    #: All that in words, such as "8 bits".
    grid_name: str = ""
    #: For each output, the range that it is clipped to.
    clips: tuple[tuple[float, float], ...] = ()
    roundings: tuple[Rounding, ...] = ()
    leeway: Leeway = "none"
    #: The impact that is put down to rounding at some place which was not found.
    scatter: float = 0

    @property
    def rounds_outputs(self) -> bool:
        return bool(self.steps or self.digits or self.half or self.per_cell)

    @property
    def name(self) -> str:
        if self.leeway == "noise":
            return "rounding noise"
        if self.leeway == "step":
            return f"a step of {self.grid_name}"
        parts = [self.grid_name, "rounding on the way" if self.roundings else ""]
        if self.arithmetic not in ("binary64", self.grid_name):
            parts.append(self.arithmetic)
        return " and ".join(filter(None, parts)) or "binary64"

    @property
    def is_exact(self) -> bool:
        """Whether it allows binary64's error and no more."""
        return replace(self, clips=()) == EXACT

    def step_sizes(self, got: Floats) -> Floats:
        """The step of the grid at each of these outputs."""
        steps = np.zeros_like(got) + (self.steps or 0)
        size = np.abs(np.where(np.isfinite(got), got, 0))
        with np.errstate(all="ignore"):
            if self.digits:
                steps = np.fmax(steps, 10.0 ** (np.floor(np.log10(size)) + 1 - self.digits))
            if self.half:
                steps = np.fmax(steps, np.spacing(size.astype(np.float16)))
        return steps

    def unrounded(self, got: Floats, steps: Floats) -> Floats:
        """The middle of the values that would be cut to these outputs."""
        if all(cut == "rounded" for cut in self.cuts):
            return got
        cuts = np.array(self.cuts)
        return np.asarray(
            got + steps / 2 * np.select([cuts == "floored", cuts == "truncated"], [1, np.sign(got)])
        )

    @property
    def working(self) -> Self:
        """What forms and constants are tried at. binary16 is too coarse to tell any apart."""
        arithmetic: Arithmetic = "binary32" if self.arithmetic == "binary16" else self.arithmetic
        return replace(self._with_roundings(), arithmetic=arithmetic, leeway="none")

    @property
    def smooth(self) -> Self:
        """With each rounding as a bound on its error, which a fit can differentiate."""
        return self._with_roundings(as_bound=True)

    @property
    def doubting(self) -> Self:
        """With room for conventions, which may carry a value across one of a rounding's jumps."""
        return self._with_roundings(doubt=(FOLDED, UNSEEN_GRID))

    def _with_roundings(self, as_bound: bool = False, doubt: tuple[float, float] = (0, 0)) -> Self:
        roundings = (
            rounding._replace(quantiser=rounding.quantiser._replace(as_bound=as_bound, doubt=doubt))
            for rounding in self.roundings
        )
        return replace(self, roundings=tuple(roundings))

    @property
    def single(self) -> Self:
        """No finer than binary32."""
        return replace(self, arithmetic="binary32") if self.arithmetic == "binary64" else self

    @property
    def allowance(self) -> Self:
        """All that its precision could be blamed for. Only an error beyond this can matter."""
        # Between the nodes of a table, no other rounding can be foreseen.
        has_table = any(rounding.quantiser.cut == "interpolated" for rounding in self.roundings)
        return replace(self.single.smooth if has_table else self.single.doubting, leeway="all")

    @property
    def ladder(self) -> list["Precision"]:
        """The precisions that a candidate seen to have this one may prove to meet, finest first."""
        rungs = [] if self.roundings else [EXACT, Precision(clips=self.clips)]
        rungs.append(replace(self, arithmetic="binary64"))
        if self.is_exact:
            rungs.append(replace(self, leeway="noise"))
        single = replace(self, arithmetic="binary32")
        if not self.rounds_outputs or self.arithmetic != "binary64":
            rungs.append(single)
        rungs.append(replace(single.doubting, leeway="step") if self.rounds_outputs else single.doubting)
        if self.arithmetic == "binary16":
            rungs.append(self)
        return list(dict.fromkeys(rungs))


EXACT = Precision()
