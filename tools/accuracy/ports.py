"""Ports whose truth is known, because they are made to order: the spec, as someone might have coded it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import cache, cached_property
from itertools import product
from random import Random
from typing import Any

import numpy as np

import colorconform_numpy
from colorconform.judge.impact import applied
from colorconform.judge.passes.forms import filled
from colorconform.judge.places import nodes_at
from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.bounds import Errors
from colorconform_reference.compiler import Compiler, Conflict, Program, alterations_of, compile_operation
from colorconform_reference.constants import Constant, Replacement, compile_with, exposed
from colorconform_reference.floats import Values
from colorconform_reference.laws import requirements_of
from colorconform_reference.mutants import Mutant, expression_of, mutants, replaced, sites_of
from colorconform_reference.sampling import Sampler
from colorconform_spec import SpecError, load
from colorconform_spec.expression import Term
from colorconform_spec.model import Operation, Spec

from .mutating import call

SPEC = load()
OPERATIONS = list(SPEC.operations.values())
#: Whites as they are met in code: from other chromaticities, other tables, and fewer digits.
D65S = [
    (0.95047, 1, 1.08883),
    (0.9505, 1, 1.089),
    (0.95, 1, 1.089),
    (0.950429, 1, 1.0889),
    (0.95043, 1, 1.08890),
    (0.9504, 1, 1.0888),
]
D50S = [
    (0.96422, 1, 0.82521),
    (0.9642, 1, 0.8251),
    (0.964, 1, 0.825),
    (0.96420288, 1, 0.8249054),
    (0.9642, 1, 0.8252),
]


@dataclass(frozen=True)
class Recipe:
    op: Operation
    #: What was done to it, by kind.
    kinds: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    spec: Spec = SPEC
    alterations: tuple[str, ...] = ()
    constants: tuple[Replacement, ...] = ()
    #: A white that it has built in, and declares unknown.
    white: tuple[float, ...] = ()
    #: What it does to its inputs, and to its outputs given the inputs.
    before: tuple[Callable[[Floats], Floats], ...] = ()
    after: tuple[Callable[[Floats, Floats], Floats], ...] = ()
    #: Steps that it rounds, with their levels to the unit, and the cells along each side of its lookup table.
    rounded: tuple[tuple[str, float, float], ...] = ()
    cells: int = 0
    #: How far its rounding may move each output, absolutely or relatively.
    step: Floats | float = 0
    relative: float = 0

    @cached_property
    def program(self) -> Program:
        return compile_with(self.spec, self.op.name, self.alterations, self.constants)

    @cached_property
    def rounding_program(self) -> Program:
        """Its rounding is written in the spec's own language, and owes nothing to the judge's."""
        rewrites = {}
        for key, levels, half in self.rounded:
            written = Compiler(self.spec, map(SPEC.alteration, self.alterations)).expression_for(
                key, SPEC.steps[key]
            )
            rewrites[key] = expression_of(filled(f"floor({levels!r}*X + {half})/{levels!r}", X=written.term))
        return compile_with(self.spec.with_rewrites(rewrites), self.op.name, self.alterations, self.constants)

    @property
    def declared(self) -> dict[str, Any]:
        return {"fixed": {"white": "unknown"}} if self.white else {}

    def taken(self, inputs: Floats) -> Floats:
        for each in self.before:
            inputs = each(inputs)
        return inputs

    def __call__(self, inputs: Floats, settings: Settings) -> Floats:
        inputs, settings = self.taken(inputs), {**settings, "white": self.white} if self.white else settings
        outputs = self._looked_up(inputs, settings) if self.cells else self._computed(inputs, settings)
        for each in self.after:
            outputs = each(outputs, inputs)
        return outputs

    def _computed(self, inputs: Floats, settings: Settings) -> Floats:
        values = Values(Batch.of(self.op.params, inputs, settings))
        outputs = values.table(self.program.outputs)
        if self.rounded:  # sound code guards whatever its rounding would make it divide by
            coarse = values.table(self.rounding_program.outputs)
            outputs = np.where(np.isfinite(coarse).all(axis=1, keepdims=True), coarse, outputs)
        # Where the equations as written give no answer, a sound port has one: it takes the bundled library's.
        normative = compile_operation(SPEC, self.op.name).outputs
        unanswered = ~np.isfinite(values.table(normative)).all(axis=1)
        if requirements_of(SPEC, self.op.name):
            unanswered |= np.isinf(Errors(values).table(self.program.outputs)).any(axis=1)
        if unanswered.any():
            outputs[unanswered] = call(colorconform_numpy, self.op, inputs[unanswered], settings)
        return outputs

    def _looked_up(self, inputs: Floats, settings: Settings) -> Floats:
        """Multilinear interpolation between the nodes. Beyond the table, the equations themselves."""
        low, high = (
            np.array([getattr(each, end) for each in self.op.input.channels]) for end in ("low", "high")
        )
        position = (inputs - low) / (high - low) * self.cells
        corner = np.clip(np.floor(position), 0, self.cells - 1)
        total = np.zeros((len(inputs), len(self.op.output.channels)))
        for side in map(np.array, product((0, 1), repeat=len(low))):
            weight = np.where(side, position - corner, 1 - position + corner).prod(axis=1, keepdims=True)
            total += weight * self._computed(low + (corner + side) / self.cells * (high - low), settings)
        inside = ((inputs >= low) & (inputs <= high)).all(axis=1, keepdims=True)
        return np.where(inside, total, self._computed(inputs, settings))

    def plus(self, kind: str, note: str, **changes: Any) -> "Recipe":
        return replace(self, kinds=(*self.kinds, kind), notes=(*self.notes, note), **changes)

    def with_constant(self, kind: str, constant: Constant, values: Floats | tuple[float, ...]) -> "Recipe":
        new = Replacement(constant.name, tuple(map(float, values)))
        others = tuple(each for each in self.constants if each.name != new.name)
        return self.plus(kind, f"{new.name}={new.values[:9]}", constants=(*others, new))


@cache
def constants_of(name: str, alterations: tuple[str, ...]) -> list[tuple[Constant, Floats]]:
    """Those that are the same for every colour and parameter, with their values."""
    op, found = SPEC.operations[name], exposed(SPEC, name, alterations).constants.values()
    values = Values(Batch.of(op.params, np.zeros((1, len(op.input.channels))), {}))
    return [
        (each, values.table(each.nodes)[0]) for each in found if not any(node.varies for node in each.nodes)
    ]


def _choose(
    recipe: Recipe, random: Random, test: Callable[[Constant, Floats], Any]
) -> tuple[Constant, Floats] | None:
    taken = {each.name for each in recipe.constants} | {
        key for name in recipe.alterations for key in SPEC.alterations[name].replace
    }
    options = [
        each
        for each in constants_of(recipe.op.name, recipe.alterations)
        if each[0].name not in taken and test(*each)
    ]
    return random.choice(options) if options else None


def _catalogued(kind: str, *kinds: str) -> Callable[[Recipe, Random], Recipe | None]:
    def add(recipe: Recipe, random: Random) -> Recipe | None:
        known, held = alterations_of(SPEC, recipe.op.name), {each.name for each in recipe.constants}
        options = [
            name
            for name in known
            if SPEC.alterations[name].kind in kinds and held.isdisjoint(SPEC.alterations[name].replace)
        ]
        if not options:
            return None
        chosen = {*recipe.alterations, name := random.choice(options)}
        return recipe.plus(kind, name, alterations=tuple(each for each in known if each in chosen))

    return add


def rounded_ratio(recipe: Recipe, random: Random) -> Recipe | None:
    def is_long(constant: Constant, value: Floats) -> bool:
        return bool(constant.forms) and any(len(f"{f * value[0] ** p:.12g}") > 9 for f, p in constant.forms)

    if not (found := _choose(recipe, random, is_long)):
        return None
    (factor, power), value = random.choice(found[0].forms), float(found[1][0])
    typed = float(
        Context(random.randint(4, 10), random.choice([ROUND_HALF_UP, ROUND_DOWN])).create_decimal(
            f"{factor * value**power:.15g}"
        )
    )
    return recipe.with_constant("rounded constants", found[0], ((typed / factor) ** power,))


def rounded_matrix(recipe: Recipe, random: Random) -> Recipe | None:
    if not (found := _choose(recipe, random, lambda constant, value: constant.radius and len(value) >= 9)):
        return None
    least = int(np.ceil(-np.log10(2 * found[0].radius))) + 1
    return recipe.with_constant(
        "rounded constants", found[0], found[1].round(random.randint(least, least + 5))
    )


def other_white(recipe: Recipe, random: Random) -> Recipe | None:
    if recipe.op.defaults.get("white", (0, 0))[1] == 1:  # type: ignore[index]
        white = random.choice([*D65S, *D50S, (1.0985, 1, 0.35585), (0.94811, 1, 1.07304)])
        return recipe.plus("other white", f"white={white}", white=white)
    if not (
        found := _choose(
            recipe, random, lambda constant, _: constant.name in ("D65", "D50", "daylight", "horizon")
        )
    ):
        return None
    return recipe.with_constant("other white", found[0], random.choice(D65S if found[1][2] > 1 else D50S))


def coarse_input(recipe: Recipe, random: Random) -> Recipe | None:
    spans = np.array([each.high - each.low for each in recipe.op.input.channels])
    if any(channel.is_whole for channel in recipe.op.input.channels):
        return None
    if random.random() < 0.25:
        return recipe.plus(
            "coarse input",
            "binary32",
            before=(lambda x: x.astype(np.float32).astype(float),),
            relative=2.0**-24,
        )
    if recipe.op.input.is_gamut:
        per_unit, cut = (
            random.choice([255, 255, 1023, 65535]) / spans,
            random.choice([np.rint, np.rint, np.trunc]),
        )
    else:
        per_unit, cut = 10.0 ** (random.randint(2, 4) - np.floor(np.log10(spans))), np.rint
    return recipe.plus(
        "coarse input", f"{cut.__name__} {per_unit[:3]}", before=(lambda x: cut(x * per_unit) / per_unit,)
    )


def coarse_output(recipe: Recipe, random: Random) -> Recipe | None:
    spans = np.array([each.high - each.low for each in recipe.op.output.channels])
    if any(channel.is_whole for channel in recipe.op.output.channels):
        return None
    way = random.choice(["binary32", "binary32", "decimals", "decimals", "digits", "levels", "binary16"])
    if way == "binary16" and max(channel.high for channel in recipe.op.output.channels) > 1000:
        return None
    if way.startswith("binary"):
        kind = np.float32 if way == "binary32" else np.float16
        after = (*recipe.after, lambda y, _: y.astype(kind).astype(float))
        return recipe.plus("coarse output", way, after=after, relative=float(np.finfo(kind).eps))
    if way == "digits":
        digits = random.randint(4, 9)
        rounded = np.vectorize(lambda x: float(f"{x:.{digits}g}"), otypes=[float])
        return recipe.plus(
            "coarse output",
            f"{digits} digits",
            after=(*recipe.after, lambda y, _: rounded(y)),
            relative=10.0 ** (1 - digits),
        )
    per_unit = 10.0 ** (random.randint(2, 7) - np.floor(np.log10(spans)))
    if way == "levels" and recipe.op.output.is_gamut:
        per_unit = random.choice([255, 255, 1023, 65535]) / spans
    cut = random.choice([np.rint, np.rint, np.rint, np.trunc])
    after = (*recipe.after, lambda y, _: cut(y * per_unit) / per_unit)
    return recipe.plus("coarse output", f"{cut.__name__} {per_unit}", after=after, step=1 / per_unit)


def rounded_step(recipe: Recipe, random: Random) -> Recipe | None:
    """Some value on the way is kept in bytes, in fixed point or to some decimals."""
    program, op = recipe.program, recipe.op
    # A convention may rescale a step after it is rounded, which would leave fewer levels than are counted here.
    altered = {op.name, *(key for name in recipe.alterations for key in SPEC.alterations[name].replace)}
    keys = [
        key
        for key in program.uses
        if key not in altered and nodes_at(program, key) and not SPEC.steps[key].start
    ]
    if not keys or requirements_of(SPEC, op.name):
        return None
    key = random.choice(keys)
    values = Values(Batch.of(op.params, Sampler(SPEC, op, op.defaults).sample(100), {})).table(
        nodes_at(program, key)
    )
    spread = float(np.ptp(np.nan_to_num(values, posinf=0, neginf=0), axis=0).min())
    if not (
        options := [
            each
            for each in (1, 10, 100, 255, 256, 1000, 1023, 4096, 65535, 65536)
            if 100 <= each * spread <= 1e6
        ]
    ):
        return None
    levels, half = random.choice(options), random.choice([0.5, 0.5, 0])
    return recipe.plus("rounding within", f"{key} to 1/{levels} + {half}", rounded=((key, levels, half),))


def rounded_alpha(recipe: Recipe, random: Random) -> Recipe | None:
    """Every alpha, on the way in and on the way out."""
    taken, given = (np.char.startswith(space.names, "alpha") for space in (recipe.op.input, recipe.op.output))
    if not given.any():
        return None
    levels = random.choice([255, 255, 100, 1000])
    before = (*recipe.before, lambda x: np.where(taken, np.rint(x * levels) / levels, x))
    after = (*recipe.after, lambda y, _: np.where(given, np.rint(y * levels) / levels, y))
    return recipe.plus("rounded alpha", f"alpha to 1/{levels}", before=before, after=after)


def fixed_point(recipe: Recipe, random: Random) -> Recipe | None:
    """Bytes in and out, and a matrix in sixteenths of a bit."""
    op = recipe.op
    if not (op.input.is_gamut and op.output.is_gamut) or any(
        each.high != 1 for each in (*op.input.channels, *op.output.channels)
    ):
        return None
    if found := _choose(recipe, random, lambda constant, value: constant.radius and len(value) in (3, 9)):
        recipe = recipe.with_constant("fixed point", found[0], np.rint(found[1] * 2**16) / 2**16)
    cut = random.choice([np.rint, np.floor])
    after = (*recipe.after, lambda y, _: cut(y * 255 + 1e-9) / 255)
    return recipe.plus(
        "fixed point",
        f"bytes, {cut.__name__}",
        before=(lambda x: np.rint(x * 255) / 255,),
        after=after,
        step=1 / 255,
    )


def lookup_table(recipe: Recipe, random: Random) -> Recipe | None:
    op = recipe.op
    is_smooth = not any(each.period or each.is_whole for each in (*op.input.channels, *op.output.channels))
    if not (op.input.is_gamut and is_smooth and len(op.input.channels) <= 3):
        return None
    cells = random.choice([16, 32, 64] if len(op.input.channels) > 1 else [255, 1023])
    return recipe.plus("lookup table", f"{cells + 1} nodes", cells=cells)


def guard(recipe: Recipe, random: Random) -> Recipe | None:
    """Colours within a hair of black are taken for black, or those beside grey for grey."""
    space = recipe.op.input
    if space.name not in ("srgb", "linear_srgb", "xyz", "daylight_xyz", "lab", "luv", "oklab"):
        return None
    size, sampler = 10 ** random.uniform(-9, -2.8), Sampler(SPEC, recipe.op, recipe.op.defaults)
    black = next((colour for tag, colour in sampler.landmarks() if tag == "black"), np.zeros(3))

    def guarded(inputs: Floats) -> Floats:
        rgb = applied(SPEC, "lab_to_srgb", sampler.to_lab(space, inputs))
        return np.where((np.abs(rgb) < size).all(axis=1, keepdims=True), black, inputs)

    def greyed(inputs: Floats) -> Floats:
        return np.where(
            np.ptp(inputs, axis=1, keepdims=True) < size, inputs.mean(axis=1, keepdims=True), inputs
        )

    way = greyed if space.name == "srgb" and random.random() < 0.5 else guarded
    return recipe.plus("guard", f"{way.__name__} {size:.2g}", before=(*recipe.before, way))


def typo(recipe: Recipe, random: Random) -> Recipe | None:
    """One digit changed or added, or two exchanged."""
    if not (found := _choose(recipe, random, lambda constant, value: not constant.radius and value[0])):
        return None
    constant, value = found[0], float(found[1][0])
    sign, digits, exponent = Decimal(f"{value:.7g}").as_tuple()
    typed, at = [*digits], random.randrange(len(digits))
    way = random.choice(["changed", "added", "added", "exchanged"])
    if way == "added" and len(digits) < 7:
        extra = [0] * random.randint(0, 2) + [random.randint(1, 9)]
        typed, exponent = typed + extra, int(exponent) - len(extra)
    elif way == "exchanged" and at + 1 < len(typed) and typed[at] != typed[at + 1]:
        typed[at], typed[at + 1] = typed[at + 1], typed[at]
    else:
        at = (
            min(at, 3) if len(digits) == 7 else at
        )  # the last digits of a rounded ratio are no one's to mistype
        typed[at] = (typed[at] + random.randint(1, 8)) % 10
    return recipe.with_constant("typo", constant, (float(Decimal((sign, tuple(typed), int(exponent)))),))


def wrong_measurement(recipe: Recipe, random: Random) -> Recipe | None:
    if not (
        found := _choose(recipe, random, lambda constant, value: constant.radius and 3 <= len(value) <= 9)
    ):
        return None
    values = found[1].copy()
    values[random.randrange(len(values))] += random.choice([-1, 1]) * float(
        f"{found[0].radius * 10 ** random.uniform(1, 2.5):.1g}"
    )
    return recipe.with_constant("wrong measurement", found[0], values)


def off_by_one(recipe: Recipe, random: Random) -> Recipe | None:
    def is_integer(constant: Constant, value: Floats) -> bool:
        return not constant.radius and len(value) == 1 and abs(value[0]) >= 2 and float(value[0]).is_integer()

    found = _choose(recipe, random, is_integer)
    return found and recipe.with_constant("integer off by one", found[0], found[1] + random.choice([-1, 1]))


def _rewriting(
    kind: str, changes: Callable[[str], list[Mutant]]
) -> Callable[[Recipe, Random], Recipe | None]:
    def add(recipe: Recipe, random: Random) -> Recipe | None:
        replaced_keys = {key for name in recipe.alterations for key in SPEC.alterations[name].replace}
        keys = [
            key
            for key in recipe.program.uses
            if len(SPEC.steps[key].expr.text) < 400 and key not in replaced_keys
        ]
        if not (keys := [key for key in keys if not SPEC.steps[key].is_table and changes(key)]):
            return None
        mutant = random.choice(changes(key := random.choice(keys)))
        term = replaced(SPEC.steps[key].expr.term, mutant.site.path, mutant.term)
        return recipe.plus(kind, str(mutant), spec=recipe.spec.with_rewrites({key: expression_of(term)}))

    return add


def _wrong_forms(key: str) -> list[Mutant]:
    return [each for each in mutants(SPEC, key) if each.kind not in ("constant", "threshold", "variable")]


def _neighbours(key: str) -> list[Mutant]:
    return [each for each in mutants(SPEC, key) if each.kind == "variable"]


def _missing_clamps(key: str) -> list[Mutant]:
    def is_bound(term: Term) -> bool:
        return all(each.kind in ("number", "neg") for each in term.walk())

    clamps = (site for site in sites_of(key, SPEC.steps[key].expr.term) if site.term.kind == "call")
    return [
        Mutant("clamp", site, free[0])
        for site in clamps
        if site.term.text in ("min", "max") and len(site.term.args) == 2
        for free in [[each for each in site.term.args if not is_bound(each)]]
        if len(free) == 1
    ]


CONVENTIONS = [_catalogued("catalogued convention", "variant"), rounded_ratio, rounded_matrix, other_white]
ROUNDINGS = [coarse_input, coarse_output, rounded_step, rounded_alpha, fixed_point, lookup_table]
LEGITIMATE = [*CONVENTIONS, *ROUNDINGS, guard]
FAULTS = [
    _catalogued("catalogued mistake", "mistake", "erratum"),
    typo,
    off_by_one,
    wrong_measurement,
    _rewriting("wrong form", _wrong_forms),
    _rewriting("neighbour's variable", _neighbours),
    _rewriting("missing clamp", _missing_clamps),
]


def with_some(recipe: Recipe, random: Random, makers: list[Any], count: int) -> Recipe:
    wanted = len(recipe.kinds) + count
    for make in random.sample(makers, len(makers)):
        try:
            if len(recipe.kinds) < wanted and (more := make(recipe, random)) and more.rounding_program:
                recipe = more
        except (SpecError, Conflict):
            continue
    return recipe


def recipes(seed: int) -> tuple[Recipe, Recipe | None]:
    """A legitimate port and, for odd seeds, the same with faults. Seeds go through the operations in turn."""
    random, ops = Random(seed), OPERATIONS
    plain = Recipe(ops[seed // 2 % len(ops)])
    if seed % 2 == 0:
        return with_some(plain, random, LEGITIMATE, random.choice([1, 1, 2, 3])), None
    sound = with_some(plain, random, LEGITIMATE, random.choice([0, 0, 1, 2]))
    return sound, with_some(sound, random, FAULTS, random.choice([1, 1, 1, 2]))
