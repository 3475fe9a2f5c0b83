"""A port that is a function in this process, so that thousands can be checked."""

from collections.abc import Callable
from typing import Any

import msgspec
import numpy as np

from colorconform.candidates.candidate import Candidate, Target
from colorconform.candidates.protocol import Outputs
from colorconform.declarations import Declaration
from colorconform.examiner import Examiner
from colorconform_reference.batch import Floats, Settings
from colorconform_spec import load
from colorconform_spec.model import Operation

Port = Callable[[Floats, Settings], Floats]
#: The colours in each dense pass: a twentieth of a real check's, to keep the measure short.
DENSE = 5000


class InProcess(Candidate):
    def __init__(self, operation: str, port: Port, declared: dict[str, Any] | None = None) -> None:
        super().__init__(Target((), ()), load())
        self.port, self.declared = port, {operation: msgspec.convert(declared or {}, Declaration)}

    def run(
        self, op: Operation, settings: Settings, inputs: Any, form: str = "", timeout: float = 0
    ) -> Outputs:
        with np.errstate(all="ignore"):
            return Outputs(
                np.array(self.port(inputs.copy(), settings), np.float64).reshape(len(inputs), -1), {}
            )


def examiner_of(
    operation: str, port: Port, declared: dict[str, Any] | None = None, dense: int = DENSE
) -> Examiner:
    return Examiner(InProcess(operation, port, declared), 0, 12 if dense else 0, (), dense=dense)
