"""Rows of inputs, each with its parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colorconform_spec.model import Parameter, Setting, choice_name

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Settings: TypeAlias = Mapping[str, Setting]


def as_numbers(params: Sequence[Parameter], settings: Mapping[str, Any]) -> dict[tuple[str, int | None], Any]:
    """Parameters as the graph reads them: each component apart, and a choice as its position."""
    numbers: dict[tuple[str, int | None], Any] = {}
    for param in params:
        setting = settings.get(param.name, param.default)
        if param.choices:
            numbers[param.key, None] = list(param.choices).index(choice_name(setting))
        else:
            numbers.update(
                {(param.key, i): x for i, x in enumerate(setting if param.size > 1 else [setting])}
            )
    return numbers


@dataclass(frozen=True)
class Batch:
    params: tuple[Parameter, ...]
    inputs: Floats
    #: The distinct parameter settings, and which of them each row has.
    settings: tuple[Settings, ...]
    group: Indices

    @classmethod
    def of(cls, params: Sequence[Parameter], inputs: Floats, settings: Settings) -> Self:
        return cls(tuple(params), inputs, (settings,), np.zeros(len(inputs), np.intp))

    def __len__(self) -> int:
        return len(self.inputs)

    @property
    def usual(self) -> Mask:
        """The rows that have the commonest setting of the parameters."""
        return np.asarray(self.group == np.bincount(self.group, minlength=1).argmax())

    @property
    def usual_settings(self) -> Settings:
        return self.settings[int(np.bincount(self.group, minlength=1).argmax())]

    def take(self, rows: Indices | Mask) -> Self:
        return replace(self, inputs=self.inputs[rows], group=self.group[rows])

    def columns(self) -> dict[Any, Any]:
        """Each input and parameter by its key; one that all rows share stays a scalar."""
        columns: dict[Any, Any] = dict(enumerate(np.ascontiguousarray(self.inputs.T)))
        numbers = [as_numbers(self.params, each) for each in self.settings]
        for key in numbers[0]:
            values = np.array([each[key] for each in numbers], dtype=np.float64)
            used = values[self.group] if len(values) > 1 and len(self) else values
            columns[key] = used[0] if (used == used[0]).all() else values[self.group]
        return columns
