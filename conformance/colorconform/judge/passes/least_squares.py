"""Linear least squares for errors that are counted in tolerances, and that have outliers."""

import numpy as np

from colorconform_reference.batch import Floats

#: Errors beyond this quantile get less say, as they may lie past a guard or a threshold.
_TRIM = 0.8
#: Columns that differ by less than this, relatively, are one column.
_RANK = 1e-11


def weights(residuals: Floats) -> Floats:
    """Equal for most errors, and less for one that is far beyond them."""
    size = np.abs(residuals)
    return np.asarray(1 / np.maximum(size, max(float(np.quantile(size, _TRIM)), 1)))


def solve(slopes: Floats, residuals: Floats, weight: Floats, scale: Floats | None = None) -> Floats:
    """Of the steps that fit best, the shortest in units of `scale`."""
    weighted = slopes * weight[:, None]
    if scale is None:
        scale = 1 / np.maximum(np.linalg.norm(weighted, axis=0), 1e-100)
    return np.asarray(scale * np.linalg.lstsq(weighted * scale, residuals * weight, rcond=_RANK)[0])


def solve_robustly(slopes: Floats, residuals: Floats, rounds: int, scale: Floats | None = None) -> Floats:
    """Each round weighs the errors by what the one before it left of them."""
    left = residuals
    for _ in range(rounds):
        step = solve(slopes, residuals, weights(left), scale)
        left = residuals - slopes @ step
    return step


def beyond(span: Floats, columns: Floats) -> Floats:
    """The part of each column that no combination of those of `span` gives."""
    if not span.size:
        return columns
    basis, sizes, _ = np.linalg.svd(
        span / np.maximum(np.linalg.norm(span, axis=0), 1e-100), full_matrices=False
    )
    basis = basis[:, sizes > _RANK * sizes[0]]
    return np.asarray(columns - basis @ (basis.T @ columns))


def covariance(slopes: Floats, residuals: Floats) -> Floats:
    """Of the fitted values. It is vast in any direction that the errors do not depend on."""
    weight = weights(residuals)
    weighted = slopes * weight[:, None]
    scale = 1 / np.maximum(np.linalg.norm(weighted, axis=0), 1e-100)
    _, sizes, axes = np.linalg.svd(weighted * scale, full_matrices=len(slopes) < len(scale))
    sizes = np.pad(sizes, (0, len(scale) - len(sizes)))
    root = scale[:, None] * axes.T / np.maximum(sizes, 1e-7)
    return np.asarray(np.mean((residuals * weight) ** 2) * root @ root.T)
