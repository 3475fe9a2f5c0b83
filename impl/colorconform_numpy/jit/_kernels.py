"""The compiled loops. Each takes flat rows a block at a time, and works on the block channel by channel."""

import math

import numpy as np

from .._blocks import Array
from .._cielab import EPSILON, KAPPA
from ._elementary import compiled, cube_root, exp, hue, inlined, log, power, small_sine

#: The colours in a block, whose channels then stay in the processor's nearest cache.
N = 256
_DEGREE = math.pi / 180
#: The terms of CIEDE2000's T, as multiples of the cosine and sine of 1 to 4 times the hue.
_T_TERMS = tuple(
    (size * math.cos(phase * _DEGREE), size * math.sin(phase * _DEGREE))
    for size, phase in ((-0.17, -30), (0.24, 0), (0.32, 6), (-0.20, -63))
)


@inlined
def _load(rows: Array, start: int, block: Array) -> None:
    part = rows[3 * start : 3 * (start + N)]
    for i in range(len(part) // 3):
        block[i], block[N + i], block[2 * N + i] = part[3 * i], part[3 * i + 1], part[3 * i + 2]


@inlined
def _store(block: Array, start: int, rows: Array, width: int) -> None:
    part = rows[width * start : width * (start + N)]
    for i in range(len(part) // width):
        for channel in range(width):
            part[width * i + channel] = block[channel * N + i]


@inlined
def _transform(matrix: Array, block: Array) -> None:
    (a, b, c), (d, e, f), (g, h, k) = matrix[0], matrix[1], matrix[2]
    for i in range(N):
        x, y, z = block[i], block[N + i], block[2 * N + i]
        block[i], block[N + i], block[2 * N + i] = (
            a * x + b * y + c * z,
            d * x + e * y + f * z,
            g * x + h * y + k * z,
        )


@inlined
def _scale(factors: Array, block: Array) -> None:
    for channel in range(3):
        factor, values = factors[channel], block[channel * N :]
        for i in range(N):
            values[i] *= factor


@inlined
def _lab_of_ratios(block: Array) -> None:
    for i in range(3 * N):
        t = block[i]
        block[i] = cube_root(t) if t > EPSILON else KAPPA / 116 * t + 16 / 116
    for i in range(N):
        x, y, z = block[i], block[N + i], block[2 * N + i]
        block[i], block[N + i], block[2 * N + i] = 116 * (y - 16 / 116), 500 * (x - y), 200 * (y - z)


@compiled
def xyz_to_lab(rows: Array, out: Array, per_white: Array) -> None:
    block = np.zeros(3 * N)
    for start in range(0, len(rows) // 3, N):
        _load(rows, start, block)
        _scale(per_white, block)
        _lab_of_ratios(block)
        _store(block, start, out, 3)


@inlined
def _expand(f: float) -> float:
    return f * f * f if f > 6 / 29 else (f - 16 / 116) * (116 / KAPPA)


@compiled
def lab_to_xyz(rows: Array, out: Array, white: Array) -> None:
    X_n, Y_n, Z_n = white
    for i in range(len(rows) // 3):
        y = (rows[3 * i] + 16) / 116
        x, z = y + rows[3 * i + 1] * (1 / 500), y - rows[3 * i + 2] * (1 / 200)
        out[3 * i], out[3 * i + 1], out[3 * i + 2] = X_n * _expand(x), Y_n * _expand(y), Z_n * _expand(z)


@compiled
def srgb_to_lab(rows: Array, out: Array, to_ratios: Array) -> None:
    block, logs = np.zeros(3 * N), np.zeros(3 * N)
    for start in range(0, len(rows) // 3, N):
        _load(rows, start, block)
        for i in range(3 * N):  # in two short loops, which the processor overlaps better than one long one
            logs[i] = log((abs(block[i]) + 0.055) * (1 / 1.055))
        for i in range(3 * N):
            curve = math.copysign(exp(2.4 * logs[i]), block[i])
            block[i] = curve if abs(block[i]) > 0.04045 else block[i] * (1 / 12.92)
        _transform(to_ratios, block)
        _lab_of_ratios(block)
        _store(block, start, out, 3)


@compiled
def xyz_to_oklab(rows: Array, out: Array, to_cones: Array, to_lab: Array) -> None:
    block = np.zeros(3 * N)
    for start in range(0, len(rows) // 3, N):
        _load(rows, start, block)
        _transform(to_cones, block)
        for i in range(3 * N):
            block[i] = cube_root(block[i])
        _transform(to_lab, block)
        _store(block, start, out, 3)


@inlined
def _length(a: float, b: float) -> float:
    return math.sqrt(a * a + b * b)


@inlined
def _reciprocal(x: float) -> float:
    return 1 / x if x != 0 else 0.0


@inlined
def _vividness(C: float) -> float:
    seventh = (C * C) * (C * C) * (C * C) * C
    return math.sqrt(seventh / (seventh + 25.0**7))


@inlined
def _hue_weight(first_cos: float, first_sin: float) -> float:
    T, cos, sin = 1.0, first_cos, first_sin
    for of_cos, of_sin in _T_TERMS:
        T += of_cos * cos - of_sin * sin
        cos, sin = cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin
    return T


@compiled
def delta_e_2000(standard: Array, sample: Array, out: Array, k_L: float, k_C: float, k_H: float) -> None:
    """The hues meet as in `_ciede2000._between`: by their chord on the unit circle."""
    p, q, found = np.zeros(3 * N), np.zeros(3 * N), np.zeros(5 * N)
    for start in range(0, len(out), N):
        _load(standard, start, p)
        _load(sample, start, q)
        for i in range(N):
            a_1, b_1, a_2, b_2 = p[N + i], p[2 * N + i], q[N + i], q[2 * N + i]
            # Compared, and not subtracted, as a fused multiply-add would part hues that are exactly opposite.
            left, right, tie = a_1 * b_2, b_1 * a_2, b_1 if b_1 != 0 else a_1
            sense = 1.0 if left > right else -1.0 if left < right else math.copysign(1, tie)
            stretch = 1.5 - 0.5 * _vividness(0.5 * (_length(a_1, b_1) + _length(a_2, b_2)))
            a_1, a_2 = stretch * a_1, stretch * a_2
            C_1, C_2 = _length(a_1, b_1), _length(a_2, b_2)
            per_1, per_2 = _reciprocal(C_1), _reciprocal(C_2)
            dx, dy = (a_2 * C_1 - a_1 * C_2) * per_1 * per_2, (b_2 * C_1 - b_1 * C_2) * per_1 * per_2
            is_same = (a_1 == a_2) & (b_1 == b_2)
            found[i] = 0.0 if is_same else sense * math.sqrt(C_1 * C_2 * (dx * dx + dy * dy))
            found[N + i] = a_1 * per_1 + a_2 * per_2 + sense * dy
            found[2 * N + i] = b_1 * per_1 + b_2 * per_2 - sense * dx
            found[3 * N + i], found[4 * N + i] = 0.5 * (C_1 + C_2), C_2 - C_1
        for i in range(N):
            p[N + i] = hue(found[N + i], found[2 * N + i])
        for i in range(N):
            turn = 60 * _DEGREE * exp((p[N + i] - 275) * (p[N + i] - 275) * (-1 / 625))
            p[N + i] = -2 * _vividness(found[3 * N + i]) * small_sine(turn)
        for i in range(N):
            x, y, C, R_T = found[N + i], found[2 * N + i], found[3 * N + i], p[N + i]
            per_size, off_middle = _reciprocal(_length(x, y)), (0.5 * (p[i] + q[i]) - 50) ** 2
            dL = (q[i] - p[i]) / (k_L + 0.015 * k_L * off_middle / math.sqrt(20 + off_middle))
            dC = found[4 * N + i] / (k_C + 0.045 * k_C * C)
            dH = found[i] / (k_H + 0.015 * k_H * C * _hue_weight(x * per_size, y * per_size))
            found[i] = math.sqrt(dL * dL + dC * dC + dH * (dH + R_T * dC))
        _store(found, start, out, 1)


@inlined
def _hue_quadrature(h: float) -> float:
    h = h + 360 if h < 20.14 else h
    base, h_1, h_2, e_1, e_2 = (
        (0.0, 20.14, 90.0, 0.8, 0.7) if h < 90
        else (100.0, 90.0, 164.25, 0.7, 1.0) if h < 164.25
        else (200.0, 164.25, 237.53, 1.0, 1.2) if h < 237.53
        else (300.0, 237.53, 380.14, 1.2, 0.8)
    )  # fmt: skip
    past, short = (h - h_1) * e_2, (h_2 - h) * e_1
    return base + 100 * past / (past + short)


@compiled
def xyz_to_ciecam02(
    rows: Array, out: Array, to_cones: Array, opponents: Array, scales: tuple[float, ...]
) -> None:
    """The constants are those of `_ciecam02.Viewing`."""
    white_signal, exponent, induction, chroma_scale, adaptation, white_brightness = scales
    block, found = np.zeros(3 * N), np.zeros(7 * N)
    for start in range(0, len(rows) // 3, N):
        _load(rows, start, block)
        _transform(to_cones, block)
        for i in range(3 * N):
            found[i] = log(abs(block[i]))
        for i in range(3 * N):
            raised = exp(0.42 * found[i]) if abs(block[i]) > 0 else abs(block[i])
            block[i] = math.copysign(400 * raised / (raised + 27.13), block[i])
        for i in range(N):
            found[i] = block[i] + block[N + i] + 21 / 20 * block[2 * N + i] + 0.305
        _transform(opponents, block)
        for i in range(N):
            a, b = block[N + i], block[2 * N + i]
            t = induction * (math.cos(2) * a - math.sin(2) * b + 3.8 * _length(a, b)) / found[i]
            found[N + i] = chroma_scale * power(t, 0.9)
        for i in range(N):
            block[i] = power(block[i] / white_signal, exponent / 2)
        for i in range(N):
            found[2 * N + i] = hue(block[N + i], block[2 * N + i])
        for i in range(N):
            root_J, alpha = block[i], found[N + i]
            found[i], found[N + i] = 100 * root_J * root_J, alpha * root_J
            found[3 * N + i], found[4 * N + i] = white_brightness * root_J, adaptation * alpha * root_J
            found[5 * N + i] = math.sqrt(alpha * (1e4 * adaptation / white_brightness))
            found[6 * N + i] = _hue_quadrature(found[2 * N + i])
        _store(found, start, out, 7)
