"""Choose colours in a space: its landmarks, and a space-filling sample inside and outside its core."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count, islice

import numpy as np

from colorconform_spec.errors import SpecError
from colorconform_spec.model import Expression, Operation, Parameter, Space, Spec
from colorconform_spec.routes import ends_of

from .algebra import ShapeError
from .batch import Batch, Floats, Mask, Settings
from .bounds import Errors, may_hold
from .compiler import Compiler, Program, compile_operation
from .floats import CHUNK, Values
from .graph import CONDITIONS, Node

SAMPLE_DIGITS = 6


def halton(size: int, dimensions: int, start: int = 0) -> Floats:
    """Points that fill the unit cube evenly, computed alike on every machine."""
    primes = (n for n in count(2) if all(n % d for d in range(2, n)))
    points = np.zeros((size, dimensions))
    for axis, base in enumerate(islice(primes, dimensions)):
        index, scale = np.arange(size) + start + 1, 1.0
        stride = max(1, base * 5 // 8)  # shuffles the digits, or neighbouring large bases would move in step
        while index.any():
            scale /= base
            points[:, axis] += (index * stride % base) * scale
            index //= base
    return points


def shortened(values: Floats, digits: int = SAMPLE_DIGITS) -> Floats:
    return np.array([float(f"{x:.{digits}g}") for x in values.ravel().tolist()]).reshape(values.shape)


def on_whole_numbers(space: Space, points: Floats) -> Floats:
    """A channel of whole numbers is rounded, and has no values beyond its range."""
    if not any(whole := [each.is_whole for each in space.channels]):
        return points
    return np.where(whole, np.clip(np.rint(points), *_box(space)), points)


@cache
def space_program(spec: Spec, name: str, expr: Expression, width: int) -> Program:
    """One of a space's expressions, over `width` inputs."""
    space, compiler = spec.spaces[name], Compiler(spec)
    inputs = compiler.inputs(width)
    scope = compiler.bind(spec.parameters[key] for key in space.params)
    scope |= {"input": inputs, **dict(zip(space.names, inputs, strict=False))}
    try:
        return compiler.finish(compiler.expression(expr, scope))
    except ShapeError as error:
        raise SpecError(expr.place, str(error)) from None


@dataclass(frozen=True)
class Sampler:
    """Inputs for one operation under one setting of its parameters."""

    spec: Spec
    op: Operation
    settings: Settings

    def landmarks(self) -> list[tuple[str, Floats]]:
        """The colours worth testing by name, each with its tag."""
        found = self._landmarks(self.op.input)
        if self._into_gamut and (marks := self._landmarks(self.op.output)):
            mapped = self._inverse(np.array([colour for _, colour in marks]), True)
            found = [*((tag, colour) for (tag, _), colour in zip(marks, mapped, strict=True)), *found]
        for stop in self.op.route[1:] if not self.op.input.pair_of else ():
            found += self._landmarks_at(stop)
        return [(tag, colour) for tag, colour in found if np.isfinite(colour).all()]

    def _landmarks_at(self, stop: str) -> list[tuple[str, Floats]]:
        """Those of a space on a route's way, taken back to its start."""
        name, space = f"{stop}_to_{self.op.route[0]}", self.spec.stops[stop].takes
        if not ends_of(self.spec, name) or not (marks := self._own_landmarks(space)):
            return []
        back = self.spec.operations[name]
        batch = Batch.of(back.params, np.array([colour for _, colour in marks]), self._shared(back.params))
        mapped = Values(batch, portable=True).table(compile_operation(self.spec, name).outputs)
        width = len(self.op.input.channels)
        return [(tag, colour[:width]) for (tag, _), colour in zip(marks, mapped, strict=True)]

    def from_corners(self, make: Callable[[list[tuple[str, Floats]]], Floats]) -> Floats:
        """Inputs made from the landmarks of the space that all the samples come from, such as XYZ or sRGB."""

        def within(space: Space) -> Floats:
            if not space.from_parent:
                return make(self._landmarks(space))
            parents = within(self.spec.spaces[space.parent])
            width = len(space.channels)
            return (
                self._colours(space, space.from_parent, width, parents, False)
                if len(parents)
                else np.empty((0, width))
            )

        if self._into_gamut and len(outputs := within(self.op.output)):
            return self._inverse(outputs, False)
        return within(self.op.input)

    def from_srgb(self, colours: Floats) -> Floats | None:
        """sRGB colours as inputs, if a route or a chain of parents leads there from sRGB."""

        def within(space: Space, rgb: Floats) -> Floats | None:
            if space.pair_of:
                first = within(self.spec.spaces[space.pair_of], rgb)
                return None if first is None else np.hstack([first, np.roll(first, 7, axis=0)])
            if space.name == "srgb":
                return rgb
            for stop in self.spec.stops.values():
                if stop.takes is space and (op := self.spec.operations.get(f"srgb_to_{stop.name}")):
                    values = Values(Batch.of(op.params, rgb, self._shared(op.params)))
                    return values.table(compile_operation(self.spec, op.name).outputs[: len(space.channels)])
            parents = within(self.spec.spaces[space.parent], rgb) if space.parent else None
            if parents is None or space.from_parent is None:
                return None
            return self._colours(space, space.from_parent, len(space.channels), parents, False)

        if self._into_gamut and (outputs := within(self.op.output, colours)) is not None:
            return self._inverse(outputs, False)
        if (inputs := within(self.op.input, colours)) is not None:
            return on_whole_numbers(self.op.input, inputs)
        # A space of its own may still be where some operation takes sRGB or XYZ.
        for op in self.spec.operations.values():
            if op.output.channels == self.op.input.channels and op.input.name in ("srgb", "daylight_xyz"):
                values = Values(Batch.of(op.params, np.asarray(within(op.input, colours)), {}))
                return on_whole_numbers(
                    self.op.input, values.table(compile_operation(self.spec, op.name).outputs)
                )
        return None

    def sample(self, size: int, core: bool = True, start: int = 0, short: bool = True) -> Floats:
        """Up to `size` inputs, all inside the core domain or all outside it."""
        points = np.empty((0, len(self.op.input.channels)))
        for factor in (4, 40):
            if core and self._into_gamut:
                points = self._inverse(self._spread(self.op.output, factor * size, True, start), False)
            else:
                points = self._spread(self.op.input, factor * size, core, start)
            points = on_whole_numbers(self.op.input, points[np.isfinite(points).all(axis=1)])
            points = points[self.is_core(points) == core][:size]
            if len(points) == size:
                break
        return shortened(points) if short else points

    def is_core(self, inputs: Floats) -> Mask:
        if not self._into_gamut:
            core = self._holds(self.op.input, "core", inputs)
            return core & self._lands_inside(inputs) if self.op.route and self.op.output.is_gamut else core
        return self._lands_inside(inputs)

    def _lands_inside(self, inputs: Floats) -> Mask:
        if self.op.output.core is None:
            return np.ones(len(inputs), bool)
        # The output's own error bound decides whether a colour on the gamut's surface is inside.
        errors = Errors(Values(Batch.of(self.op.params, inputs, self.settings)))
        return may_hold(_gamut_test(self.spec, self.op.name, self.op.output.core), errors)

    def is_real(self, inputs: Floats) -> Mask:
        """Whether the inputs are core, and would be so in their own space too."""
        return self.is_core(inputs) & self._holds(self.op.input, "core", inputs)

    def is_real_input(self, inputs: Floats) -> Mask:
        """Whether they are real in their own space, wherever they land."""
        return self._holds(self.op.input, "core", inputs)

    def in_srgb(self, inputs: Floats) -> Mask:
        output = self.op.output
        if self._into_gamut and output.core and output.in_srgb and output.core.text == output.in_srgb.text:
            return self.is_core(inputs)
        inside = self._holds(self.op.input, "in_srgb", inputs)
        return inside & self.is_core(inputs) if self._into_gamut else inside

    def to_lab(self, space: Space, colours: Floats) -> Floats:
        assert space.to_lab
        return self._colours(space, space.to_lab, 3, colours, False)

    @property
    def _into_gamut(self) -> bool:
        return self.op.output.is_gamut and not self.op.input.is_gamut and bool(self.op.inverse)

    def _batch(self, space: Space, inputs: Floats) -> Batch:
        params = [self.spec.parameters[key] for key in space.params]
        return Batch.of(params, inputs, self._shared(params))

    def _shared(self, params: Sequence[Parameter]) -> Settings:
        return {param.name: self.settings[param.name] for param in params if param in self.op.params}

    def _apply(self, space: Space, expr: Expression, inputs: Floats, portable: bool = False) -> Floats:
        program = space_program(self.spec, space.name, expr, inputs.shape[1])
        return Values(self._batch(space, inputs), portable=portable).table(program.outputs)

    def _colours(self, space: Space, expr: Expression, width: int, inputs: Floats, portable: bool) -> Floats:
        values = self._apply(space, expr, inputs, portable)
        if values.shape[1] % width:
            raise SpecError(expr.place, f"expected colours of {width} numbers")
        return values.reshape(-1, width)

    def _inverse(self, outputs: Floats, portable: bool) -> Floats:
        inverse = self.spec.operations[self.op.inverse]
        values = Values(Batch.of(inverse.params, outputs, self.settings), portable=portable)
        return values.table(compile_operation(self.spec, inverse.name).outputs)

    def _holds(self, space: Space, test: str, inputs: Floats) -> Mask:
        if space.pair_of:
            first, second = (
                self._holds(self.spec.spaces[space.pair_of], test, half) for half in np.hsplit(inputs, 2)
            )
            return first & second
        if (expr := getattr(space, test)) is None:
            return np.ones(len(inputs), bool)
        outputs = space_program(self.spec, space.name, expr, inputs.shape[1]).outputs
        if len(outputs) != 1 or outputs[0].op not in CONDITIONS:
            raise SpecError(expr.place, f"{test} must be one condition")
        return may_hold(outputs[0], Errors(Values(self._batch(space, inputs))))

    def _own_landmarks(self, space: Space) -> list[tuple[str, Floats]]:
        return [
            (tag, colour)
            for tag, expr in space.landmarks.items()
            for colour in self._colours(space, expr, len(space.channels), np.zeros((1, 0)), True)
        ]

    def _landmarks(self, space: Space) -> list[tuple[str, Floats]]:
        width, found = len(space.channels), self._own_landmarks(space)
        if space.pair_of:
            single = self.spec.spaces[space.pair_of]
            marks = self._landmarks(single)
            plain = shortened(self._real(single, 12, 1000))
            for turn, (tag, expr) in enumerate(space.companions.items()):
                firsts = np.array([*(colour for _, colour in marks[turn % 5 :: 5]), *plain])
                seconds = self._colours(space, expr, width // 2, firsts, True)
                firsts = np.repeat(firsts, len(seconds) // len(firsts), axis=0)
                found += [(tag, pair) for pair in _either_order(firsts, seconds)]
            if marks and len(plain):
                firsts = np.array([colour for _, colour in marks])
                pairs = _either_order(firsts, np.resize(plain, firsts.shape))
                found += [(tag, pair) for (tag, _), pair in zip(marks, pairs, strict=True)]
        elif space.from_parent and (marks := self._landmarks(self.spec.spaces[space.parent])):
            mapped = self._colours(space, space.from_parent, width, np.array([c for _, c in marks]), True)
            found += [(tag, colour) for (tag, _), colour in zip(marks, mapped, strict=True)]
        elif not space.from_parent:
            low, high = _box(space)
            found += [("range-end", low), ("range-end", high)]
        return found

    def _real(self, space: Space, size: int, start: int) -> Floats:
        points = self._spread(space, 5 * size, True, start)
        return points[self._holds(space, "core", points)][:size]

    def _spread(self, space: Space, size: int, core: bool, start: int) -> Floats:
        """Points over a space, aimed at its core or beyond it but not yet sorted."""
        width = len(space.channels)
        low, high = _box(space)
        if space.pair_of:
            single = self.spec.spaces[space.pair_of]
            firsts = (
                self._real(single, size // 2, start) if core else self._spread(single, size, False, start)
            )
            seconds = np.roll(firsts, 7, axis=0)
            nudge = (
                (halton(len(firsts), width, start)[:, width // 2 :] - 0.5) * (high - low)[: width // 2] / 25
            )
            seconds[::2] = (firsts + nudge)[::2]
            return np.hstack([firsts, seconds])
        if space.from_parent:
            parents = self._spread(self.spec.spaces[space.parent], size, core, start)
            return self._colours(space, space.from_parent, width, parents, False)
        unit = halton(size, width, start)
        if not core:
            unit = 1.4 * unit - 0.15
        points: Floats = low + unit * (high - low)
        if not low.any():  # light has many decades, and an even sample would miss the dark ones
            points *= np.resize([1, 1, 0.3, 1, 0.03, 1, 1, 0.1, 1, 0.003, 1], size)[:, None]
        return points


def by_setting(spec: Spec, op: Operation, batch: Batch, test: Callable[[Sampler, Floats], Mask]) -> Mask:
    """Apply one of the sampler's tests to rows whose parameters differ."""
    holds = np.zeros(len(batch), bool)
    for index in np.flatnonzero(np.bincount(batch.group)):
        sampler, rows = Sampler(spec, op, batch.settings[index]), np.flatnonzero(batch.group == index)
        for start in range(0, len(rows), CHUNK):
            part = rows[start : start + CHUNK]
            holds[part] = test(sampler, batch.inputs[part])
    return holds


@cache
def _gamut_test(spec: Spec, name: str, core: Expression) -> Node:
    op, compiler = spec.operations[name], Compiler(spec)
    outputs = compile_operation(spec, name).outputs
    scope = compiler.bind(op.params) | {"input": outputs, **dict(zip(op.output.names, outputs, strict=True))}
    return compiler.finish(compiler.expression(core, scope)).outputs[0]


def _box(space: Space) -> tuple[Floats, Floats]:
    return np.array([each.low for each in space.channels]), np.array([each.high for each in space.channels])


def _either_order(firsts: Floats, seconds: Floats) -> Sequence[Floats]:
    pairs = np.hstack([firsts, seconds])
    pairs[1::3] = np.hstack([seconds, firsts])[1::3]
    return list(pairs)
