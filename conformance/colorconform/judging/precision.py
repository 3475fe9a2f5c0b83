"""How finely a candidate computes and speaks, and so how near the equations its answers must lie."""

from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.bounds import BINARY16, BINARY32, BINARY64

from .thresholds import BRANCH_DOUBT, NEAR_SHARE, NOISE, NOISE_SHARE, SPARE_STEPS, UNSEEN_GRID

Arithmetic: TypeAlias = Literal["binary64", "binary32", "binary16"]
#: To the nearest step, towards zero, or downwards.
Cut: TypeAlias = Literal["rounded", "truncated", "floored"]
UNITS: dict[Arithmetic, float] = {"binary64": BINARY64, "binary32": BINARY32, "binary16": BINARY16}


@dataclass(frozen=True)
class Precision:
    arithmetic: Arithmetic = "binary64"
    #: What its outputs are rounded to, in words; empty if they are not.
    rounding: str = ""
    #: For each output, the step of its grid or 0, and how values are brought onto it.
    steps: tuple[float, ...] = ()
    cuts: tuple[Cut, ...] = ()
    #: The significant digits of the outputs, and whether they are stored in binary16.
    digits: int = 0
    half: bool = False
    #: For each output, the range that it is clipped to.
    clips: tuple[tuple[float, float], ...] = ()

    #: Further allowances: steps of its grid, a relative error of the inputs, a share of each output's
    #: range, and how near a branch must be for either side to do.
    spare_steps: float = 0
    noise: float = 0
    share: float = 0
    doubt: float = 0
    #: The inputs may be rounded this many times as coarsely as the outputs, each against its range.
    unseen_grid: float = 0

    @property
    def name(self) -> str:
        if self.noise:
            return "rounding noise"
        if self.spare_steps:
            return f"a step of {self.rounding}"
        parts = [self.rounding] * bool(self.rounding and not (self.half and self.arithmetic == "binary16"))
        parts += [self.arithmetic] * (self.arithmetic != "binary64")
        return " and ".join(parts) or "binary64"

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
        return replace(self, arithmetic="binary32") if self.arithmetic == "binary16" else self

    @property
    def ladder(self) -> list["Precision"]:
        """The precisions that a candidate seen to have this one may prove to meet, finest first."""
        rungs = [EXACT, Precision(clips=self.clips), replace(self, arithmetic="binary64")]
        if self.is_exact:
            rungs.append(replace(self, noise=NOISE, share=NOISE_SHARE))
        single = replace(self, arithmetic="binary32")
        rungs += [single] * (not self.rounding or self.arithmetic != "binary64")
        rungs += [replace(single, spare_steps=SPARE_STEPS / 2)] * bool(self.rounding)
        if self.arithmetic == "binary16":
            rungs.append(self)
        return list(dict.fromkeys(rungs))

    @property
    def generous(self) -> Self:
        """All that its precision could be blamed for. Only an error beyond this can matter."""
        arithmetic: Arithmetic = "binary16" if self.arithmetic == "binary16" else "binary32"
        return replace(
            self, arithmetic=arithmetic, spare_steps=SPARE_STEPS, doubt=BRANCH_DOUBT, unseen_grid=UNSEEN_GRID
        )

    @property
    def near(self) -> Self:
        """What an answer must meet not to be far off."""
        return replace(self.generous, share=NEAR_SHARE, unseen_grid=0)


EXACT = Precision()
