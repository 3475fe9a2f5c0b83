"""The generated ports again, as files that cannot be asked a second time: a test image, or the nodes of a table."""

from time import perf_counter

import numpy as np

from colorconform.candidates.images.chart import Chart
from colorconform.candidates.images.storage import as_rows
from colorconform.imaging.answers import Stored
from colorconform_spec import ColorconformError

from .claims import Claims
from .ports import SPEC, recipes
from .verdicts import Outcome, truth_of

_SIDE = np.linspace(0, 1, 17)
_NODES = np.stack(np.meshgrid(_SIDE, _SIDE, _SIDE), axis=-1).reshape(-1, 3)


@np.errstate(all="ignore")
def trial(seed: int) -> Outcome | None:
    """A file holds one setting and declares nothing, so ports that need more are left out."""
    sound, faulty = recipes(seed)
    port, began = faulty or sound, perf_counter()
    if (op := port.op).params or port.declared:
        return None
    try:
        chart = Chart(SPEC, op, 32)
    except ColorconformError:
        return None
    is_table = op.input.is_gamut and seed % 3 == 0
    given = _NODES if is_table else as_rows(chart.pixels, op, op.input)
    got = port(given.astype(np.float64), {}).astype(np.float32)
    verdict = (
        Stored(SPEC, op, {}, given, got, 0 if is_table else chart.case_rows).judge(op.name).result.verdict
    )
    return Outcome(
        seed, op.name, truth_of(sound, faulty), verdict, port.notes, Claims(), perf_counter() - began
    )
