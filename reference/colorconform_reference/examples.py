"""Hold the reference to the figures that its sources print."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from colorconform_spec.errors import SpecError, unknown
from colorconform_spec.model import Example, Row, Spec

from .api import evaluate, trace
from .compiler import alterations_of


class Figure(NamedTuple):
    row: Row
    name: str
    printed: str
    computed: Decimal | None

    @property
    def agrees(self) -> bool:
        """Within half a unit of the last printed digit."""
        printed = Decimal(self.printed)
        half = Decimal(5).scaleb(int(printed.as_tuple().exponent) - 1)
        return self.computed is not None and abs(self.computed - printed) <= half


def figures(spec: Spec, example: Example, also: tuple[str, ...] = ()) -> Iterator[Figure]:
    """Each printed figure beside ours, under the example's variants and any others."""

    def variants(operation: str) -> list[str]:
        return [name for name in (*example.variants, *also) if name in alterations_of(spec, operation)]

    for row in example.rows:
        first, chosen = example.operation, variants(example.operation)
        known = evaluate(first, row.input, params=row.params, variants=chosen, spec=spec)
        if example.then:
            passed = [value or 0 for value in known.values()][
                : len(spec.operations[example.then].input.names)
            ]
            known |= evaluate(example.then, passed, variants=variants(example.then), spec=spec)
        if not known.keys() >= set(example.outputs):
            for step in trace(first, row.input, params=row.params, variants=chosen, spec=spec):
                known.setdefault(step.name, step.values[0])
        for name, printed in zip(example.outputs, row.printed, strict=True):
            if name not in known:
                raise SpecError(example.place, unknown("output or step", name, known))
            yield Figure(row, name, printed, known[name])
