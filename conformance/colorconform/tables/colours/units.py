"""The units of a group of columns: from the user, else from its headings and cells, else from its values."""

from collections.abc import Mapping, Sequence

import numpy as np

from colorconform_spec import ColorconformError
from colorconform_spec.headings import headings
from colorconform_spec.model import Channel

from ..readers.headers import Column
from .groups import Group, View
from .labels import Heading

#: A unit is plausible if this share of the values then lie within this many times their range.
_MOST, _BEYOND = 0.8, 1.3
#: And unlikely if a channel that starts at 0 then never passes this share of its range.
_DARK = 0.02
_RADIAN = np.pi / 180


def find_views(
    group: Group, spaces: Mapping[str, Sequence[Channel]], told: Mapping[str, Sequence[float]]
) -> None:
    """`told` gives, by space, the top of its scale or of each channel's."""
    sizes = np.abs(
        group.values(
            View("", (1.0,) * len(group.columns)), slice(None, None, len(group.columns[0].cells) // 5000 + 1)
        )
    )
    sizes = (
        sizes[np.isfinite(sizes).all(axis=1)]
        if np.isfinite(sizes).all(axis=1).any()
        else np.zeros((1, len(group.columns)))
    )
    most, views, unlikely = np.quantile(sizes, _MOST, axis=0, method="lower"), list[View](), list[View]()
    for space, all_channels in spaces.items():
        places = [at for at, each in enumerate(all_channels) if each.name in group.names or not group.names]
        channels = group.channels[space] = [all_channels[at] for at in places]
        usual = [tuple(unit[at] for at in places) for unit in headings().of(space).units]
        usual = usual or [
            (factor,) * len(places) for factor in ((1.0, 100.0) if space == "reflectance" else (1.0,))
        ]
        if tops := told.get(space.removesuffix("_d50")) or told.get(space):
            views.append(View(space, _told(group, usual, channels, tops)))
            continue
        stated = [_stated(*each) for each in zip(group.columns, group.said, channels, strict=True)]
        units = list(
            dict.fromkeys(tuple(own or x for own, x in zip(stated, unit, strict=True)) for unit in usual)
        )
        group.units_are_a_guess |= len(units) > 1
        highs = np.array([max(-each.low, each.high) for each in channels])
        plain = np.array([each.low == 0 and not each.period for each in channels])
        for unit in units:
            (views if (most <= _BEYOND * highs * unit).all() else unlikely).append(View(space, unit))
            if plain.any() and (sizes.max(axis=0) < _DARK * highs * unit)[plain].all():
                group.dark.append(View(space, unit))
    group.views = sorted(views or unlikely, key=group.dark.__contains__)


def _stated(column: Column, heading: Heading, channel: Channel) -> float:
    """The factor that a column's heading or cells give it, or 0."""
    unit = column.numbers.unit or heading.unit
    if channel.period and unit in ("°", "deg", "rad", "turn"):
        return {"rad": _RADIAN, "turn": 1 / 360}.get(unit, 1.0)
    return (100 if unit == "%" else heading.top) / (1 if channel.high < 1.5 else channel.high)


def _told(
    group: Group, units: list[tuple[float, ...]], channels: Sequence[Channel], tops: Sequence[float]
) -> tuple[float, ...]:
    highs = [1 if each.high < 1.5 else each.high for each in channels]
    if len(tops) == len(channels):
        return tuple(top / high for top, high in zip(tops, highs, strict=True))
    if len(tops) != 1:
        raise ColorconformError(
            f"--units: give one number for {group.label}, or one for each of {len(channels)} channels"
        )
    scaled = [not each.period and (len(units) < 2 or units[1][at] != 1) for at, each in enumerate(channels)]
    factor = tops[0] / highs[scaled.index(True)]
    listed = (unit for unit in units if np.isclose(unit[scaled.index(True)], factor))
    return next(listed, tuple(factor if is_scaled else 1.0 for is_scaled in scaled))


def units_in_words(view: View, channels: Sequence[Channel]) -> str:
    def span(factor: float, channel: Channel) -> str:
        if channel.low < 0 or channel.high not in (1, 1.1, 100, 255, 360):
            return "" if factor == 1 else f"÷ {1 / factor:.4g}" if factor < 1 else f"× {factor:.4g}"
        return f"0–{factor * (1 if channel.high < 1.5 else channel.high):.5g}"

    spans = [span(*each) for each in zip(view.factors, channels, strict=True)]
    if len(set(spans)) == 1:
        return spans[0]
    return ", ".join(f"{channel.name} {each}" for channel, each in zip(channels, spans, strict=True) if each)
