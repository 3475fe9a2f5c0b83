"""What a CSS colour says, whichever way it was spelt."""

from fractions import Fraction
from typing import NamedTuple, TypeAlias


class Quantity(NamedTuple):
    value: Fraction
    #: "", "%" or the unit of an angle.
    unit: str = ""


class Keyword(NamedTuple):
    """A constant such as pi, or a channel of a relative colour's origin."""

    name: str


class Call(NamedTuple):
    """A math function, or one of the operators sum, product, negate and invert."""

    name: str
    args: tuple["Calculation", ...]


Calculation: TypeAlias = Quantity | Keyword | Call
#: None stands for `none`.
Component: TypeAlias = Calculation | None


class Form(NamedTuple):
    """One of CSS's colour spaces, as a function writes it."""

    #: The suite's name for the space.
    stop: str
    channels: tuple[str, ...]
    #: For each channel, the number that 100% stands for, or 0 for a hue.
    wholes: tuple[str, ...]
    #: The number that stands for 1 in the suite's units.
    scale: int = 1
    #: Channels of one kind are analogous (CSS Color 4, 13.3). A dash has no analogue.
    kinds: str = "RGB"

    @property
    def hue(self) -> int | None:
        return self.kinds.index("H") if "H" in self.kinds else None


FUNCTIONS = {
    "rgb": Form("srgb", tuple("rgb"), ("255",) * 3, 255),
    "hsl": Form("hsl", tuple("hsl"), ("0", "100", "100"), 100, "HCL"),
    "hwb": Form("hwb", tuple("hwb"), ("0", "100", "100"), 100, "H--"),
    "lab": Form("lab_d50", tuple("lab"), ("100", "125", "125"), kinds="Lab"),
    "lch": Form("lch_d50", tuple("lch"), ("100", "150", "0"), kinds="LCH"),
    "oklab": Form("oklab", tuple("lab"), ("1", "0.4", "0.4"), kinds="Lab"),
    "oklch": Form("oklch", tuple("lch"), ("1", "0.4", "0"), kinds="LCH"),
}
_STOPS = {
    "srgb": "srgb", "srgb-linear": "linear", "display-p3": "display_p3", "display-p3-linear": "linear_display_p3",
    "a98-rgb": "adobe_rgb", "prophoto-rgb": "prophoto", "rec2020": "rec2020",
    "xyz": "xyz", "xyz-d50": "xyz_d50", "xyz-d65": "xyz",
}  # fmt: skip
#: The spaces of color().
PREDEFINED = {
    name: Form(stop, tuple("xyz" if name.startswith("xyz") else "rgb"), ("1",) * 3)
    for name, stop in _STOPS.items()
}
FORMS = FUNCTIONS | PREDEFINED
MIXING_SPACES = [name for name in FORMS if name != "rgb"]
HUE_METHODS = ("shorter", "longer", "increasing", "decreasing")
#: In one turn.
ANGLES = {"deg": "360", "grad": "400", "rad": "2*pi", "turn": "1"}


class Written(NamedTuple):
    """A colour function. With an origin it is relative, and its alpha is the origin's unless it is given."""

    form: str
    components: tuple[Component, ...]
    alpha: Component = Quantity(Fraction(1))
    origin: "Colour | None" = None


class Named(NamedTuple):
    name: str


class Mixed(NamedTuple):
    space: str
    hue: str
    #: Each colour with its percentage, if it has one.
    items: tuple[tuple["Colour", Calculation | None], ...]


class WithAlpha(NamedTuple):
    origin: "Colour"
    alpha: Component


Colour: TypeAlias = Written | Named | Mixed | WithAlpha


def from_hex(digits: str) -> Written:
    codes = bytes.fromhex(
        (digits if len(digits) > 4 else "".join(2 * digit for digit in digits)).ljust(8, "f")
    )
    return Written(
        "rgb", tuple(Quantity(Fraction(code)) for code in codes[:3]), Quantity(Fraction(codes[3], 255))
    )
