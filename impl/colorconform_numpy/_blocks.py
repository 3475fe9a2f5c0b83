"""The one mechanism behind every operation: shapes, cache-sized blocks and threads.

A kernel sees its colours channel by channel, as a (channels, n) array that is its own to
overwrite. The block is small enough for all temporaries to stay in the processor's cache.
"""

import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Kernel: TypeAlias = Callable[..., Array | Sequence[Array]]
T = TypeVar("T")

BLOCK_VALUES = 3 * 16384
MAX_THREADS = 4

# glibc gives memory back to the system after each block, and faults it in again for the next,
# until it has once seen a large allocation freed. This one is never touched, so it costs nothing.
np.empty(1_000_000)


def convert(kernel: Kernel, values: ArrayLike, *args: Any, takes: int = 3, gives: int = 3) -> Array:
    """Run a kernel over colours of any leading shape."""
    return _run(kernel, [checked_colours(values, takes)], args, gives)


def each(curve: Callable[..., Array], values: ArrayLike, *args: Any) -> Array:
    """Run a kernel over plain numbers, of any shape."""
    return convert(curve, np.asarray(values)[..., None], *args, takes=1, gives=1)[..., 0][()]


def measure(kernel: Callable[..., Array], values: Sequence[ArrayLike], *args: Any) -> Array:
    """Run a kernel that gives one number for each colour, or for each pair of two that broadcast."""
    arrays = [checked_colours(each, 3) for each in values]
    if len({each.shape for each in arrays}) > 1:
        arrays = list(np.broadcast_arrays(*arrays))
    return _run(lambda *given: [kernel(*given)], arrays, args, 1)[..., 0][()]


def option(name: str, value: object, options: Mapping[str, T]) -> T:
    if str(value) not in options:
        raise ValueError(f"{name} must be one of {', '.join(options)}, not {value!r}")
    return options[str(value)]


def fields(kernel: Kernel, values: ArrayLike, count: int) -> Array:
    """The outputs of a kernel with many, one after another, to be unpacked into a named tuple."""
    return np.moveaxis(convert(kernel, values, gives=count), -1, 0)


def triple(name: str, value: ArrayLike) -> Array:
    """A white, as a column that broadcasts against a block."""
    array = np.asarray(value, np.float64)
    if array.shape != (3,):
        raise ValueError(f"{name} must be three numbers, X Y Z, not an array of shape {array.shape}")
    return array[:, None]


def checked_colours(values: ArrayLike, channels: int) -> NDArray[Any]:
    array = np.asarray(values)
    if array.shape[-1:] != (channels,):
        raise ValueError(f"the last axis must hold {channels} values, but the shape is {array.shape}")
    return array


def thread_count() -> int:
    asked = os.environ.get("COLORCONFORM_NUMPY_THREADS", "")
    return max(1, int(asked)) if asked.isdecimal() else min(os.cpu_count() or 1, MAX_THREADS)


def _run(kernel: Kernel, arrays: list[NDArray[Any]], args: tuple[Any, ...], gives: int) -> Array:
    *shape, takes = arrays[0].shape
    if not shape:  # one colour needs none of the machinery
        with np.errstate(all="ignore"):
            return np.array(kernel(*[each.astype(np.float64)[:, None] for each in arrays], *args)).reshape(
                gives
            )
    tables = [each.reshape(-1, takes) for each in arrays]
    # The seven correlates of an appearance model are used one by one, so each is kept contiguous.
    result = np.empty((len(tables[0]), gives), order="C" if gives <= 3 else "F")
    threads = min(thread_count(), tables[0].size // (4 * BLOCK_VALUES)) or 1
    # Threads wait for each other between numpy's calls, so they get the longest blocks that memory allows.
    size = (BLOCK_VALUES if threads == 1 else 4 * BLOCK_VALUES // threads) // takes
    starts = range(0, len(result), size)

    def work(share: range) -> None:
        with np.errstate(all="ignore"):  # black divides by zero in branches that are then discarded
            for start in share:
                blocks = (np.array(table[start : start + size].T, np.float64, order="C") for table in tables)
                for index, channel in enumerate(kernel(*blocks, *args)):
                    result[start : start + size, index] = channel

    if threads == 1:
        work(starts)
    else:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(work, (starts[first::threads] for first in range(threads))))
    return result.reshape(*shape, gives)
