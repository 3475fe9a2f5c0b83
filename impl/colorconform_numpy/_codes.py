"""Integer codes, of plain numbers in an array of any shape."""

import numpy as np
from numpy.typing import ArrayLike

from ._blocks import Array, convert, each, option

_TOP = {str(bits): 2**bits - 1 for bits in range(1, 17)}


def float_to_code(values: ArrayLike, *, bits: int = 8) -> Array:
    """The nearest code, and the even one at a tie. A value beyond 0 or 1 takes the nearest end."""
    top = option("bits", bits, _TOP)
    return each(lambda value: np.rint(np.clip(value, 0, 1) * top), values)


def code_to_float(values: ArrayLike, *, bits: int = 8) -> Array:
    """From 0 to 1."""
    top = option("bits", bits, _TOP)
    return each(lambda code: code / top, values)


def rescale_code(values: ArrayLike, *, bits_from: int = 10, bits_to: int = 8) -> Array:
    """The nearest code at another depth, from 1 to 16 bits."""
    old, new = option("bits_from", bits_from, _TOP), option("bits_to", bits_to, _TOP)
    return each(lambda code: (2 * np.clip(code, 0, old) * new + old) // (2 * old), values)


def srgb_to_rgb565(values: ArrayLike) -> Array:
    """One 16-bit word for each colour, with red in its highest bits."""

    def kernel(rgb: Array) -> list[Array]:
        red, green, blue = np.rint(np.clip(rgb, 0, 1) * [[31], [63], [31]])
        return [(red * 64 + green) * 32 + blue]

    return convert(kernel, values, gives=1)[..., 0][()]


def rgb565_to_srgb(values: ArrayLike) -> Array:
    """A colour for each word, which stands alone on the last axis."""

    def kernel(words: Array) -> list[Array]:
        rest, blue = np.divmod(words[0], 32)
        red, green = np.divmod(rest, 64)
        return [red / 31, green / 63, blue / 31]

    return convert(kernel, values, takes=1)
