"""What a candidate may say of itself, which the protocol carries and results keep."""

from typing import Annotated, Literal, TypeAlias

import msgspec
from msgspec import Meta

#: The colours in a dense pass, unless the candidate or the user names another count, and the most that they may.
DENSE, MAX_DENSE = 100_000, 200_000
#: The largest error budget, in ΔE00: the distance from black to white.
MAX_WITHIN = 100

Params: TypeAlias = dict[str, float | bool | str | tuple[float, ...]]
Places = Annotated[int, Meta(ge=0, le=20)]
#: Steps across a nominal range; 0 for a channel that has no grid.
Levels = Annotated[float, Meta(ge=0, le=2**53)]
_End = Annotated[float, Meta(ge=-1e15, le=1e15)]
Range: TypeAlias = tuple[_End, _End]


class Declaration(msgspec.Struct, forbid_unknown_fields=True):
    """What a candidate says of one operation."""

    fixed: Params | None = None
    choices: dict[str, Annotated[list[str], Meta(min_length=1)]] | None = None
    outputs: Annotated[list[str], Meta(min_length=1)] | None = None
    gamut: Literal["srgb"] | None = None
    decimals: Places | list[Places] | None = None
    variants: list[str] | None = None
    input_levels: Levels | list[Levels] | None = None
    output_levels: Levels | list[Levels] | None = None
    input_range: list[tuple[float, float]] | None = None
    digits: Annotated[int, Meta(ge=1, le=17)] | None = None
    precision: Literal["binary64", "binary32", "binary16"] | None = None
    dense: Annotated[int, Meta(ge=0, le=MAX_DENSE)] | None = None
    within: Annotated[float, Meta(gt=0, le=MAX_WITHIN)] | None = None
    #: For a function that the spec does not have: the space, or the range, of each argument.
    inputs: Annotated[list[str | Range], Meta(min_length=1, max_length=20)] | None = None
