"""Integer codes, of plain numbers in an array of any shape."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, each, option

_TOP = {str(bits): 2**bits - 1 for bits in (8, 10, 16)}


def float_to_code(values: ArrayLike, *, bits: int = 8) -> Array:
    """The nearest code, and the even one at a tie. A value beyond 0 or 1 takes the nearest end."""
    top = option("bits", bits, _TOP)
    return each(lambda value: np.rint(np.clip(value, 0, 1) * top), values)


def code_to_float(values: ArrayLike, *, bits: int = 8) -> Array:
    """From 0 to 1."""
    top = option("bits", bits, _TOP)
    return each(lambda code: code / top, values)
