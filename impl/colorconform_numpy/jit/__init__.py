"""The benchmarked operations again, compiled by numba and threaded: `pip install colorconform[jit]`.

Each has the signature of its namesake in `colorconform_numpy`. Nothing else imports this package.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .._appearance import BOOK_WHITE, OPPONENTS, Appearance
from .._blocks import Array, checked_colours, thread_count, triple
from .._chromaticity import D65
from .._ciecam02 import CIECAM02, Viewing
from .._oklab import ROOTS_TO_LAB, XYZ_TO_LMS
from .._rgb import SRGB

try:
    from . import _kernels
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "colorconform_numpy.jit needs numba: pip install 'colorconform[jit]'"
    ) from error

__all__ = ["delta_e_2000", "lab_to_xyz", "srgb_to_lab", "xyz_to_ciecam02", "xyz_to_lab", "xyz_to_oklab"]

#: Fewer colours than this are not worth a thread.
_ROWS_A_THREAD = 50_000
_SRGB_TO_RATIOS = SRGB.to_xyz / triple("D65", D65)


def xyz_to_lab(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """L*, a*, b*."""
    return _run(_kernels.xyz_to_lab, [values], 3, 1 / triple("white", white).ravel())


def lab_to_xyz(values: ArrayLike, *, white: ArrayLike = D65) -> Array:
    """XYZ, on the white's scale."""
    return _run(_kernels.lab_to_xyz, [values], 3, triple("white", white).flatten())


def srgb_to_lab(values: ArrayLike) -> Array:
    """CIELAB under D65."""
    return _run(_kernels.srgb_to_lab, [values], 3, _SRGB_TO_RATIOS)


def xyz_to_oklab(values: ArrayLike) -> Array:
    """Oklab from XYZ under D65, with white at Y = 1."""
    return _run(_kernels.xyz_to_oklab, [values], 3, XYZ_TO_LMS, ROOTS_TO_LAB)


def delta_e_2000(
    standard: ArrayLike, sample: ArrayLike, *, k_L: float = 1, k_C: float = 1, k_H: float = 1
) -> Array:
    """CIEDE2000."""
    return _run(_kernels.delta_e_2000, [standard, sample], 1, float(k_L), float(k_C), float(k_H))[..., 0][()]


def xyz_to_ciecam02(
    values: ArrayLike,
    *,
    white: ArrayLike = BOOK_WHITE,
    L_A: float = 318.31,
    Y_b: float = 20,
    surround: str = "average",
    discount: bool = False,
) -> Appearance:
    """The seven correlates. `surround` is average, dim or dark; `discount` sets D = 1."""
    v = Viewing(CIECAM02, white, L_A, Y_b, surround, discount)
    scales = v.white_signal, v.exponent, v.induction, v.chroma_scale, v.adaptation, v.white_brightness
    found = _run(_kernels.xyz_to_ciecam02, [values], 7, v.to_cones, OPPONENTS, tuple(map(float, scales)))
    return Appearance(*np.moveaxis(found, -1, 0))


def _run(kernel: Callable[..., None], colours: Sequence[ArrayLike], gives: int, *constants: object) -> Array:
    arrays = np.broadcast_arrays(*(checked_colours(each, 3) for each in colours))
    tables = [np.ascontiguousarray(each, np.float64).reshape(-1, 3).view() for each in arrays]
    for table in tables:  # numba would compile once for writeable arrays, and again for others
        table.flags.writeable = False
    result = np.empty((len(tables[0]), gives))

    def work(ends: tuple[int, int]) -> None:
        rows = slice(*ends)
        kernel(*(table[rows].ravel() for table in tables), result[rows].ravel(), *constants)

    threads = min(thread_count(), len(result) // _ROWS_A_THREAD)
    if threads < 2:
        work((0, len(result)))
    else:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(work, pairwise(len(result) * part // threads for part in range(threads + 1))))
    return result.reshape(*arrays[0].shape[:-1], gives)
