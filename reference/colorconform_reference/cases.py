"""The cases of an operation: which inputs, under which parameters, and why."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import Any, Self

import numpy as np

from colorconform_spec.errors import SpecError
from colorconform_spec.model import USUAL_CASES, Operation, Setting, Spec

from .api import as_float, certifier, read_settings
from .batch import Batch, Floats, Indices, Mask, Settings
from .bounds import Errors
from .cache import remembered
from .compiler import compile_operation
from .edges import edge_cases
from .floats import NEGLIGIBLE, Values
from .intervals import OutsideDomain
from .releases import ledger
from .sampling import Sampler, by_setting, on_whole_numbers

#: Of an operation with the usual number of cases: the fewest sampled ones, those beyond the core, and those
#: under each other setting of the parameters. One with fewer cases has these in proportion.
FEWEST_SAMPLES, EXTENDED_SAMPLES, OTHER_SAMPLES = 280, 60, 14


@dataclass(frozen=True)
class Cases:
    batch: Batch
    ids: list[str]
    tags: list[tuple[str, ...]]
    core: Mask
    #: Certified answers and their tolerances, when the cases come from a golden file.
    certified: tuple[Floats, Floats] | None = None

    def __len__(self) -> int:
        return len(self.ids)

    def take(self, which: Mask | Indices) -> Self:
        rows: Indices = np.arange(len(self))[which]
        return replace(
            self,
            batch=self.batch.take(rows),
            ids=[self.ids[row] for row in rows.tolist()],
            tags=[self.tags[row] for row in rows.tolist()],
            core=self.core[rows],
            certified=self.certified and (self.certified[0][rows], self.certified[1][rows]),
        )


def joined(parts: Sequence[Cases]) -> Cases:
    """One after another. Certified answers are kept for the rows that have them, and are NaN for the rest."""
    settings: list[Settings] = []
    for part in parts:
        settings += [each for each in part.batch.settings if each not in settings]
    groups = [
        np.array([settings.index(each) for each in part.batch.settings])[part.batch.group] for part in parts
    ]
    inputs = np.vstack([part.batch.inputs for part in parts])
    certified = None
    if first := parts[0].certified:
        blanks = (part.certified or 2 * (np.full((len(part), first[0].shape[1]), np.nan),) for part in parts)
        expected, tolerance = map(np.vstack, zip(*blanks, strict=True))
        certified = expected, tolerance
    return Cases(
        Batch(parts[0].batch.params, inputs, tuple(settings), np.concatenate(groups)),
        [each for part in parts for each in part.ids],
        [each for part in parts for each in part.tags],
        np.concatenate([part.core for part in parts]),
        certified,
    )


def remembered_cases(spec: Spec, op: Operation, key: tuple[Any, ...], make: Callable[[], Cases]) -> Cases:
    def plain() -> tuple[Any, ...]:
        cases = make()
        batch = cases.batch
        return batch.inputs, batch.settings, batch.group, cases.ids, cases.tags, cases.core, cases.certified

    inputs, settings, group, ids, tags, core, certified = remembered(spec, (op.name, *key), plain)
    settings = (
        {name: tuple(x) if isinstance(x, list) else x for name, x in each.items()} for each in settings
    )
    batch = Batch(op.params, inputs, tuple(settings), group)
    return Cases(batch, ids, list(map(tuple, tags)), core, certified and tuple(certified))


def within_domain(spec: Spec, op: Operation, batch: Batch) -> Mask:
    """Where the equations have a value. Binary64 can be wrong either way, so mpmath settles any doubt."""
    outputs, values = compile_operation(spec, op.name).outputs, Values(batch)
    found = np.asarray(
        (np.isfinite(values.table(outputs)) & np.isfinite(Errors(values).table(outputs))).all(axis=1)
    )
    doubtful = (~found | _barely_negative(spec, op, values)) & np.isfinite(batch.inputs).all(axis=1)
    return _settled(spec, op, batch, found, doubtful)


def _barely_negative(spec: Spec, op: Operation, values: Values) -> Mask:
    """Binary64 takes such a base for the rounding of a zero, which it may not be."""
    nodes = compile_operation(spec, op.name).nodes
    roots = [node.args[0] for node in nodes if node.op in ("sqrt", "pow") and not node.unknowns]
    bases = values.table(tuple(roots)) if roots else np.empty((len(values.batch), 0))
    return np.asarray(((bases < 0) & (bases > -NEGLIGIBLE)).any(axis=1))


def _settled(spec: Spec, op: Operation, batch: Batch, found: Mask, doubtful: Mask) -> Mask:
    outputs, found = compile_operation(spec, op.name).outputs, found & ~doubtful
    certifiers = [certifier(op, each) for each in batch.settings]
    for row in np.flatnonzero(doubtful):
        with suppress(OutsideDomain):
            certifiers[batch.group[row]](outputs, list(map(Fraction, batch.inputs[row].tolist())))
            found[row] = True
    return found


def case_id(operation: str, settings: Settings, inputs: list[float]) -> str:
    """Made from the question alone, so it survives any change to the answers or to other cases."""
    question = json.dumps([operation, settings, inputs], sort_keys=True)
    return "c" + hashlib.sha256(question.encode()).hexdigest()[:11]


def float_settings(op: Operation, given: Mapping[str, Any]) -> dict[str, Setting]:
    """All of an operation's parameters, checked, and rounded to binary64."""
    settings = read_settings(op, given)
    for param in op.params:
        if param.size > 1:
            settings[param.name] = tuple(as_float(each, param.name) for each in settings[param.name])
        elif not param.choices:
            settings[param.name] = as_float(settings[param.name], param.name)
    return settings


def parameter_settings(op: Operation, fixed: Settings) -> list[Settings]:
    """The defaults, then each parameter off its default alone, then all together; and every choice of equations."""
    free = [param for param in op.params if param.name not in fixed and param.values]
    changes: list[dict[str, Setting]] = [
        {},
        *({param.name: value} for param in free for value in param.values),
    ]
    changes += [{param.name: param.values[end] for param in free} for end in (0, -1)]
    if len(free) > 2:  # a flag can mask the others, so also move them while it rests
        changes.append({param.name: param.values[0] for param in free if not isinstance(param.default, bool)})
    selecting = [[(each.name, x) for x in (each.default, *each.values)] for each in free if each.selects]
    changes += map(dict, product(*selecting))
    settings = [{**op.defaults, **fixed, **change} for change in changes]
    return [each for index, each in enumerate(settings) if each not in settings[:index]]


def choose_cases(spec: Spec, op: Operation, fixed: Settings | None = None) -> Cases:
    """Every case for an operation, with `fixed` parameters held at their values."""
    settings: list[Settings] = []
    chosen: dict[tuple[int, tuple[float, ...]], dict[str, None]] = {}
    for each, tag, point in _candidates(spec, op, fixed or {}):
        if each not in settings:
            settings.append(each)
        point = on_whole_numbers(op.input, point)
        chosen.setdefault((settings.index(each), tuple((point + 0.0).tolist())), {})[tag] = None

    keys = sorted(chosen, key=lambda key: key[0])
    group, inputs = np.array([key[0] for key in keys], np.intp), np.array([key[1] for key in keys])
    batch = Batch(op.params, inputs, tuple(settings), group)
    core = by_setting(spec, op, batch, Sampler.is_core)
    ids = [case_id(op.name, settings[index], list(point)) for index, point in keys]
    cases = Cases(batch, ids, [tuple(chosen[key]) for key in keys], core)
    values = Values(batch)
    defined = np.asarray(np.isfinite(values.table(compile_operation(spec, op.name).outputs)).all(axis=1))
    defined = _settled(spec, op, batch, defined, defined & _barely_negative(spec, op, values))
    if not (defined & core).any():
        raise SpecError(op.body.place, f"{op.name} has a finite value for none of its core inputs")
    return cases.take(np.flatnonzero(defined))


def _candidates(spec: Spec, op: Operation, fixed: Settings) -> Iterator[tuple[Settings, str, Floats]]:
    main, *others = parameter_settings(op, fixed)
    sampler = Sampler(spec, op, main)
    fewest, extended, other = (
        -(-each * op.cases // USUAL_CASES) for each in (FEWEST_SAMPLES, EXTENDED_SAMPLES, OTHER_SAMPLES)
    )
    inside, outside = sampler.sample(op.cases), sampler.sample(extended, core=False)
    landmarks = sampler.landmarks()
    ends = np.vstack([inside[:300], outside, *(point for _, point in landmarks)])
    aimed = [*landmarks, *edge_cases(sampler, ends), *(("sample", point) for point in outside)]
    distinct = len({point.tobytes() for _, point in aimed})
    aimed += [("sample", point) for point in inside[: max(fewest, op.cases - distinct + 20)]]
    yield from ((main, tag, point) for tag, point in aimed)

    for example in spec.examples.values():
        for row in example.rows if example.operation == op.name else ():
            yield (
                {**float_settings(op, row.params), **fixed},
                f"example:{example.name}",
                np.array([float(x) for x in row.input]),
            )

    for turn, settings in enumerate(others, 1):
        sampler = Sampler(spec, op, settings)
        marks, size = sampler.landmarks(), other
        selected = [
            param for param in op.params if param.selects and settings[param.name] != main[param.name]
        ]
        # Named choices have equations of their own. A number only picks a row of a table.
        if selected and all(param.choices for param in selected):
            size = fewest
            marks += edge_cases(
                sampler, np.vstack([sampler.sample(op.cases), *(point for _, point in marks)])
            )
        else:
            marks = list(dict(reversed(marks)).items())
        yield from ((settings, tag, point) for tag, point in marks)
        points = [*sampler.sample(size, start=100 * turn), *sampler.sample(2, False, 100 * turn)]
        yield from ((settings, "sample", point) for point in points)

    for case in ledger().kept.get(op.name, ()) if spec.models[op.model].bundled and not fixed else ():
        yield from ((float_settings(op, case.params), tag, np.array(case.input)) for tag in case.tags)
