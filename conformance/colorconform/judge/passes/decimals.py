"""From fitted values to what was most likely typed, and whether that is legitimate."""

from collections.abc import Iterator
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_reference.compiler import alterations_of
from colorconform_reference.constants import ITSELF, Constant, Form

from ..hypothesis import Fitted, Standing
from ..precision import UNITS
from ..thresholds import COINCIDENCE, FOLDED, NEAR_RADII, ODD_ENTRY, ROUNDED_DIGITS, UNCERTAINTY
from .least_squares import covariance
from .objective import Guess, Objective

_ALL_DIGITS = 17
#: Nobody mistypes a constant at greater length than this. A longer value was computed.
_TYPED_DIGITS = 9
#: The bits after the point that fixed-point code keeps.
_FIXED_POINT = (8, 10, 12, 14, 15, 16)


class Typed(NamedTuple):
    value: float
    text: str
    digits: int
    #: Whether so short a decimal is unlikely to fit by chance.
    pinned: bool


def _in_form(value: float, form: Form) -> float:
    factor, power = form
    return factor * value if power > 0 else factor / value


def _from_form(decimal: Decimal, form: Form, pinned: bool) -> Typed:
    (factor, power), text = form, repr(float(decimal)).removesuffix(".0")
    value = float(decimal) / factor if power > 0 else factor / float(decimal)
    if power < 0:
        text = f"{factor:g}/{text}"
    elif factor != 1:
        text = f"{text}/{factor:g}" if factor > 1 else f"{text}*{1 / factor:.12g}"
    return Typed(value, text, len(decimal.normalize().as_tuple().digits), pinned)


def shortest(value: float, window: float, form: Form = ITSELF) -> Typed:
    """The decimal of fewest digits that lies within the window, in one form of the constant."""
    if abs(value) <= window:
        return Typed(0.0, "0", 1, False)
    shown = _in_form(value, form)
    reach = window * abs(shown / value)
    for digits in range(1, _ALL_DIGITS):
        decimal = Context(prec=digits).create_decimal_from_float(shown)
        if abs(float(decimal) - shown) <= reach:
            return _from_form(decimal, form, reach < COINCIDENCE * 10.0 ** (decimal.adjusted() + 1 - digits))
    return Typed(value, repr(value), _ALL_DIGITS, False)


def roundings(constant: Constant, normative: float) -> Iterator[Typed]:
    """The constant rounded or cut, in each of its forms, the shortest first."""
    for digits in range(ROUNDED_DIGITS - 1, _ALL_DIGITS):
        for form in constant.forms:
            for way in (ROUND_HALF_UP, ROUND_DOWN):
                decimal = Context(prec=digits, rounding=way).create_decimal(
                    f"{_in_form(normative, form):.16g}"
                )
                yield _from_form(decimal, form, True)._replace(digits=digits)


def snapped(objective: Objective, guess: Guess, caution: float = 1) -> list[Fitted]:
    """Each entry is snapped in turn, the best known first, and the rest move to make up for it."""
    residuals, columns = objective.linearised(guess, guess)
    spread = covariance(np.hstack([*columns.values()]), residuals)
    entries = [(name, index) for name, values in guess.items() for index in range(len(values))]
    values, left = np.concatenate([*guess.values()]), list(range(len(entries)))
    unmoved = {
        name: objective.value(name, {key: guess[key] for key in guess if key != name}) for name in guess
    }
    # The candidate's own constants are rounded to its arithmetic, which no number of cases averages out.
    floor = 4 * UNITS[objective.precision.arithmetic] * np.abs(values)
    windows = np.maximum(UNCERTAINTY / caution * np.sqrt(np.abs(np.diag(spread))), floor)
    found: dict[tuple[str, int], tuple[Typed, Standing]] = {}
    while left:
        left.remove(at := min(left, key=lambda each: spread[each, each]))
        (name, index), variance = entries[at], abs(spread[at, at])
        window = float(max(UNCERTAINTY / caution * np.sqrt(variance), floor[at]))
        value, before = float(values[at]), float(unmoved[name][index])
        found[name, index] = _snapped(objective, name, index, value, window, before, float(windows[at]))
        if variance:
            values = values + spread[at] / variance * (found[name, index][0].value - value)
            spread = spread - np.outer(spread[at], spread[at] / variance)
    stated = []
    for name in guess:
        parts = [found[name, index] for index in range(len(guess[name]))]
        if [typed.value for typed, _ in parts] != unmoved[name].tolist():
            fitted = _fitted(
                objective.constants[name],
                parts,
                objective.published().get(name, unmoved[name]),
                unmoved[name],
            )
            known_to = windows[[at for at, entry in enumerate(entries) if entry[0] == name]]
            stated.append(
                _with_odd_entry(objective, fitted, [typed for typed, _ in parts], unmoved[name], known_to)
            )
    return stated


def _with_odd_entry(
    objective: Objective, fitted: Fitted, entries: list[Typed], unmoved: Floats, windows: Floats
) -> Fitted:
    """A matrix that is a published one, digit for digit, but for one entry has a slip in it."""
    spec, values = objective.evidence.spec, np.array(fitted.values)
    if len(values) != 9 or fitted.name in objective.params:
        return fitted
    variants = [
        (name,)
        for name in alterations_of(spec, objective.evidence.op.name)
        if spec.alterations[name].kind == "variant" and fitted.name in spec.alterations[name].replace
    ]
    options = (objective.published(names).get(fitted.name, unmoved) for names in [(), *variants])
    published = min([unmoved, *options], key=lambda matrix: np.sort(np.abs(values - matrix))[-2])
    gaps = np.abs(values - published)
    odd, others = int(gaps.argmax()), np.argsort(gaps)[:-1]
    places = max(len(f"{values[at]:.10f}".rstrip("0").partition(".")[2]) for at in others)
    # As typed, they may be rounded or cut. Where the digits do not show, the answers must not tell them apart.
    leeway = 10.0**-places if all(entries[at].pinned for at in others) else windows[others]
    stands_out = gaps[odd] > ODD_ENTRY * max(gaps[others].max(), 0.45 * np.max(leeway))
    is_rounding = any(round(float(published[odd]), n) == values[odd] for n in range(3, 12))
    if is_rounding or not stands_out or (gaps[others] > leeway).any():
        return fitted
    return fitted._replace(
        standing="defect",
        typed=f"{entries[odd].value:.13g}",
        written=f"{published[odd]:.{places if np.ndim(leeway) == 0 and gaps[others].any() else 10}f}".rstrip(
            "0"
        ),
        digits=entries[odd].digits + 1,
        pinned=entries[odd].pinned or entries[odd].digits > 13,
        published=tuple(published.tolist()),
    )


def _snapped(
    objective: Objective, name: str, index: int, value: float, window: float, unmoved: float, widest: float
) -> tuple[Typed, Standing]:
    constant = objective.constants[name]
    normative = float(objective.published()[name][index]) if name in objective.published() else unmoved
    plain = shortest(value, window)
    if abs(value - unmoved) <= window and not (constant.radius and plain.pinned):
        plain = Typed(unmoved, f"{unmoved:.7g}", 0, True)
        if not constant.radius:
            return plain, "convention"
    if name in objective.params:
        return plain, "convention"
    if constant.radius:
        # A variant may hold another matrix altogether, which is then the one that gets rounded.
        published = objective.published(objective.alterations)
        own = float(published[name][index]) if name in published else normative
        centre = own if abs(own - normative) > 2 * constant.radius else normative
        if abs(value - centre) <= constant.radius + min(widest, constant.radius / 2):
            return plain, "convention"
        return plain, "doubtful" if abs(value - centre) <= NEAR_RADII * constant.radius else "defect"

    for typed in sorted(roundings(constant, normative), key=lambda each: each.digits < ROUNDED_DIGITS):
        if abs(typed.value - value) <= window:
            pinned = window < COINCIDENCE * abs(value) * 10.0**-typed.digits
            return typed._replace(
                pinned=pinned
            ), "convention" if typed.digits >= ROUNDED_DIGITS else "doubtful"
    for typed in _in_binary(normative):
        if abs(typed.value - value) <= window < COINCIDENCE * abs(typed.value - normative):
            return typed, "approximation"
    short = min(
        (shortest(value, window, form) for form in (ITSELF, *constant.forms)), key=lambda each: each.digits
    )
    if short.pinned and short.digits <= _TYPED_DIGITS:
        return short, "defect"
    if abs(value - normative) > FOLDED * abs(normative) + min(widest, FOLDED * abs(normative)):
        return plain, "defect"
    if constant.forms or _is_worked_out_beforehand(objective, constant):
        return plain, "convention"
    # A decimal may itself be the rounding of a derived value, as sRGB's 12.92 is of 12.92321.
    return plain, "defect" if normative.is_integer() else "doubtful"


def _in_binary(normative: float) -> Iterator[Typed]:
    """The constant as binary32, binary16 and fixed-point code hold it."""
    for kind, name in ((np.float32, "binary32"), (np.float16, "binary16")):
        yield Typed(float(kind(normative)), f"{float(kind(normative)):.9g} ({name})", 3, True)
    for bits in _FIXED_POINT:
        for whole in dict.fromkeys([round(normative * 2**bits), int(normative * 2**bits)]):
            yield Typed(whole / 2**bits, f"{whole}/{2**bits}", 3, True)


def _is_worked_out_beforehand(objective: Objective, constant: Constant) -> bool:
    """Whether it meets other constants before any colour, so that a port may type their result."""
    values = objective.values({})
    with np.errstate(all="ignore"):
        users = (node for node in objective.program.nodes if constant.nodes[0] in node.args)
        return any(node.varies < 2 and not node.unknowns and np.ndim(values(node)) == 0 for node in users)


def _fitted(
    constant: Constant, parts: list[tuple[Typed, Standing]], normative: Floats, unmoved: Floats
) -> Fitted:
    moved = [
        i for i, (typed, _) in enumerate(parts) if abs(typed.value - unmoved[i]) > 1e-14 * abs(unmoved[i])
    ]
    if len(parts) > 9 and len(moved) == 1:  # the one entry, not the whole table
        (typed, standing), (row, column) = parts[moved[0]], divmod(moved[0], 1 if len(parts) == 81 else 3)
        at, values = f" in row {row + 1}, column {column + 1}", tuple(each.value for each, _ in parts)
        return Fitted(
            constant.name,
            values,
            standing,
            typed.text + at,
            f"{unmoved[moved[0]]:.10g}",
            typed.digits + 1,
            typed.pinned,
        )
    order: list[Standing] = ["convention", "approximation", "doubtful", "defect"]
    standing = max((standing for _, standing in parts), key=order.index)
    if len(parts) > 9 and standing == "defect" and not all(typed.pinned for typed, _ in parts):
        standing = "doubtful"  # many tables would give the same answers, so its impact decides
    return Fitted(
        name=constant.name,
        values=tuple(typed.value for typed, _ in parts),
        standing=standing,
        typed=_listed([f"{typed.value:.13g}" if typed.digits > 13 else typed.text for typed, _ in parts]),
        written=_listed([f"{x:.7g}" for x in normative])
        if constant.text == constant.name and constant.marking
        else constant.text,
        digits=sum(typed.digits for typed, _ in parts),
        pinned=all(typed.pinned or typed.digits > 13 for typed, _ in parts),
    )


def _listed(texts: list[str]) -> str:
    if len(texts) == 9:
        return " / ".join(" ".join(texts[row : row + 3]) for row in (0, 3, 6))
    if len(texts) > 9:
        return f"a table of {len(texts)} figures"
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"
