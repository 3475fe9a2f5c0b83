"""What a candidate answered to some cases of one operation."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from colorconform_reference.batch import Batch, Floats, Mask
from colorconform_reference.cases import Cases, joined
from colorconform_spec.model import Operation, Spec

from .hypothesis import Names
from .precision import EXACT, Precision


@dataclass(frozen=True)
class Evidence:
    spec: Spec
    op: Operation
    cases: Cases
    #: The outputs that the candidate gives, and their values.
    names: Names
    got: Floats
    #: Messages by case id, where the candidate raised.
    raised: dict[str, str] = field(default_factory=dict)
    #: As it was declared or observed.
    precision: Precision = EXACT
    #: For a table: the unit of each cell's last digit, and the relative error of all its numbers.
    cell_steps: Floats | None = None
    noise: float = 0
    #: Whether the candidate proved to take fewer inputs than it has declared.
    is_restricted: bool = False
    #: The error budget that it is held to, if one was stated.
    within: float | None = None

    def __len__(self) -> int:
        return len(self.got)

    def take(self, mask: Mask) -> Self:
        steps = None if self.cell_steps is None else self.cell_steps[mask]
        return replace(self, cases=self.cases.take(mask), got=self.got[mask], cell_steps=steps)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """All the rows of one candidate's answers to one operation."""
        cases = joined([part.cases for part in parts])
        raised = {key: message for part in parts for key, message in part.raised.items()}
        return replace(parts[0], cases=cases, got=np.vstack([part.got for part in parts]), raised=raised)

    @property
    def batch(self) -> Batch:
        return self.cases.batch

    @cached_property
    def columns(self) -> list[int]:
        return [self.op.output.names.index(name) for name in self.names]

    @cached_property
    def periods(self) -> Floats:
        return np.array([self.op.output.channels[column].period for column in self.columns])

    @cached_property
    def spans(self) -> Floats:
        channels = self.op.output.channels
        return np.array([channels[column].high - channels[column].low for column in self.columns])

    @cached_property
    def ordinary(self) -> Mask:
        """The cases that were aimed at no edge."""
        return np.array([not tags or "sample" in tags or "fresh" in tags for tags in self.cases.tags], bool)

    @property
    def typical(self) -> Mask:
        """The ordinary cases or, if there are none, all."""
        return self.ordinary | (not self.ordinary.any())

    @cached_property
    def did_raise(self) -> Mask:
        return np.array([case in self.raised for case in self.cases.ids], bool)
