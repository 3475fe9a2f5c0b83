"""Hypothesis strategies for real colours, pairs of them and viewing conditions, made from the spec.

@given(colorconform.strategies.colours("lab"))
def test_the_round_trip(lab): ...
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from hypothesis import strategies as st

from colorconform_reference.batch import Settings
from colorconform_reference.cases import float_settings
from colorconform_reference.sampling import Sampler, shortened
from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import unknown
from colorconform_spec.model import Channel, Function, Operation, Parameter, Setting, Space, Spec

__all__ = ["Case", "cases", "colours", "conditions", "pairs"]

Colour = tuple[float, ...]


class Case(NamedTuple):
    """The inputs of an operation, and the parameters under which they are real colours."""

    inputs: Colour
    params: dict[str, Setting]


def colours(
    space: str, *, params: Mapping[str, Any] | None = None, spec: str | Path | None = None
) -> st.SearchStrategy[Colour]:
    """Real colours of a space, such as "srgb" or "lab", edges included. `params` may give its white."""
    loaded = load(spec)
    if space not in loaded.spaces:
        raise ColorconformError(unknown("space", space, loaded.spaces))
    op = _taking(loaded, loaded.spaces[space])
    return inputs_of(loaded, op, float_settings(op, params or {}))


def pairs(
    space: str, *, params: Mapping[str, Any] | None = None, spec: str | Path | None = None
) -> st.SearchStrategy[tuple[Colour, Colour]]:
    """Two real colours: unrelated, the same, or near each other, down to a few units in the last place."""
    single, loaded = colours(space, params=params, spec=spec), load(spec)
    op = _taking(loaded, loaded.spaces[space])
    return _pairs(single, Sampler(loaded, op, float_settings(op, params or {})))


def conditions(operation: str, *, spec: str | Path | None = None) -> st.SearchStrategy[dict[str, Setting]]:
    """An operation's parameters: whites, viewing conditions, weights. They shrink to the defaults."""
    return settings_of(load(spec).operation(operation))


def cases(operation: str, *, spec: str | Path | None = None) -> st.SearchStrategy[Case]:
    """Parameters for an operation, and inputs that are real colours under them."""
    loaded = load(spec)
    op = loaded.operation(operation)
    return settings_of(op).flatmap(
        lambda settings: st.builds(Case, inputs_of(loaded, op, settings), st.just(settings))
    )


def settings_of(
    op: Operation, allowed: Mapping[str, list[Setting]] | None = None
) -> st.SearchStrategy[dict[str, Setting]]:
    return st.fixed_dictionaries(
        {
            param.name: st.sampled_from(allowed[param.name])
            if allowed and param.name in allowed
            else _setting(param)
            for param in op.params
        }
    )


def inputs_of(spec: Spec, op: Operation, settings: Settings) -> st.SearchStrategy[Colour]:
    return _inputs_of(spec, op.name, op.input.name, tuple(settings.items()))


@cache
def _inputs_of(
    spec: Spec, name: str, space: str, settings: tuple[tuple[str, Setting], ...]
) -> st.SearchStrategy[Colour]:
    op = spec.operations.get(name) or _taking(spec, spec.spaces[space])
    sampler = Sampler(spec, op, dict(settings))
    landmarks = np.array([colour for _, colour in sampler.landmarks()]).reshape(-1, len(op.input.channels))
    known = np.vstack(
        [sampler.sample(60), landmarks[sampler.is_real(landmarks)] if len(landmarks) else landmarks]
    )
    some = st.integers(0, len(known) - 1).map(lambda row: tuple(known[row].tolist()))

    def between(one: Colour, other: Colour, share: float, digits: int) -> Colour:
        return tuple(shortened(np.array(one) + share * (np.array(other) - one), digits).tolist())

    # Hypothesis shrinks towards the way that takes the fewest draws, and then towards the earlier one.
    ways = [st.builds(between, some, some, st.just(0.0) | st.floats(0, 1), st.just(17) | st.integers(1, 16))]
    if len(op.input.channels) <= 6:
        ways[:0] = (st.tuples(*map(values, op.input.channels)) for values in (_round, _any))
    made = st.one_of(ways).map(lambda colour: tuple(x + 0.0 for x in colour))
    return made.filter(lambda colour: _is_real(sampler, colour))


def _is_real(sampler: Sampler, colour: Colour) -> bool:
    return bool(sampler.is_real(np.array([colour]))[0])


def _round(channel: Channel) -> st.SearchStrategy[float]:
    scale = 10 ** max(0, 2 - int(np.log10(channel.high - channel.low)))
    return st.integers(int(np.ceil(channel.low * scale)), int(channel.high * scale)).map(lambda n: n / scale)


def _any(channel: Channel) -> st.SearchStrategy[float]:
    # Far below an ulp of the range, products underflow, which the error bound does not allow for.
    return st.floats(channel.low, channel.high).map(lambda x: x if abs(x) > 1e-20 else 0.0)


def _pairs(single: st.SearchStrategy[Colour], sampler: Sampler) -> st.SearchStrategy[tuple[Colour, Colour]]:
    def near(one: Colour, other: Colour, decades: int) -> tuple[Colour, Colour]:
        return one, tuple((np.array(one) + 10.0**-decades * (np.array(other) - one)).tolist())

    close = st.builds(near, single, single, st.integers(1, 17)).filter(
        lambda pair: _is_real(sampler, pair[1])
    )
    return st.tuples(single, single) | close


def _setting(param: Parameter) -> st.SearchStrategy[Setting]:
    listed: st.SearchStrategy[Setting] = st.sampled_from([param.default, *param.values])
    if param.choices or not param.values:
        return listed
    if isinstance(param.default, tuple):  # whites differ in scale, so each is only tinted
        tints = st.lists(st.integers(0, 50), min_size=param.size, max_size=param.size)
        return listed | st.builds(
            lambda white, tint: tuple(shortened(white * (1 + np.array(tint) / 1000), 4).tolist()),
            listed,
            tints,
        )
    numbers = [float(each) for each in (param.default, *param.values) if isinstance(each, float)]
    return listed | st.floats(min(numbers), max(numbers)).map(lambda x: float(f"{x:.3g}"))


def _taking(spec: Spec, space: Space) -> Operation:
    """An operation of no steps, for a sampler to take that space's colours from."""
    params = tuple(spec.parameters[key] for key in space.params)
    return Operation("", "", "", space, space, params, Function("", space.place, (), (), None), "")
