"""Y′CbCr codes, neither rounded nor clipped, from encoded R′G′B′."""

from numpy.typing import ArrayLike

from ._blocks import Array, convert, measure, option

_RED_AND_BLUE = {"bt601": (0.299, 0.114), "bt709": (0.2126, 0.0722), "bt2020": (0.2627, 0.0593)}


def _levels(span: str, bits: int) -> tuple[int, int, int, int]:
    """Black, the steps from there to white, neutral chroma, and the steps that chroma spans."""
    unit = option("bits", bits, {"8": 1, "10": 4, "12": 16})
    top = 256 * unit - 1
    full, limited = (0, top, 128 * unit, top), (16 * unit, 219 * unit, 128 * unit, 224 * unit)
    return option("range", span, {"full": full, "limited": limited})


def _luma(rgb: Array, K_R: float, K_B: float) -> Array:
    R, G, B = rgb
    Y: Array = K_R * R + (1 - K_R - K_B) * G + K_B * B
    return Y


def srgb_to_luma(values: ArrayLike, *, matrix: str = "bt709") -> Array:
    """Y′ from 0 to 1."""
    return measure(_luma, [values], *option("matrix", matrix, _RED_AND_BLUE))


def srgb_to_ycbcr(
    values: ArrayLike, *, matrix: str = "bt709", range: str = "limited", bits: int = 8
) -> Array:
    """`matrix` is bt601, bt709 or bt2020; `range` full or limited; `bits` 8, 10 or 12."""
    (K_R, K_B), (black, steps, neutral, width) = option("matrix", matrix, _RED_AND_BLUE), _levels(range, bits)

    def kernel(rgb: Array) -> list[Array]:
        Y = _luma(rgb, K_R, K_B)
        Cb, Cr = (rgb[2] - Y) / (2 - 2 * K_B), (rgb[0] - Y) / (2 - 2 * K_R)
        return [black + steps * Y, neutral + width * Cb, neutral + width * Cr]

    return convert(kernel, values)


def ycbcr_to_srgb(
    values: ArrayLike, *, matrix: str = "bt709", range: str = "limited", bits: int = 8
) -> Array:
    """R′G′B′, from 0 to 1 for codes within the gamut."""
    (K_R, K_B), (black, steps, neutral, width) = option("matrix", matrix, _RED_AND_BLUE), _levels(range, bits)

    def kernel(codes: Array) -> list[Array]:
        Y, (Cb, Cr) = (codes[0] - black) / steps, (codes[1:] - neutral) / width
        red, blue = (2 - 2 * K_R) * Cr, (2 - 2 * K_B) * Cb
        return [Y + red, Y - (K_R * red + K_B * blue) / (1 - K_R - K_B), Y + blue]

    return convert(kernel, values)
