"""The law that each 8-bit colour comes back from any space as the code that it was."""

from functools import partial
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Floats, Indices, Settings
from colorconform_reference.cases import float_settings
from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import unknown
from colorconform_spec.model import Operation

from .candidates.candidate import Candidate, fixed_settings
from .examiner import Examiner
from .results.records import Lost, Number, Params, RoundTrip, Suite, number
from .running import Plan, Progress
from .sweeping import CUBE, eight_bit_colours
from .workers import Workers

CHUNK, KEPT = 16384, 5
#: Odd, so that it visits every colour once, and near the golden section, so that any first few are well spread.
_STRIDE = 10_368_889


class _Trip(NamedTuple):
    space: str
    given: dict[str, str]

    def legs(self, candidate: Candidate) -> list[tuple[Operation, Settings]]:
        found: list[tuple[Operation, Settings]] = []
        for name in (f"srgb_to_{self.space}", f"{self.space}_to_srgb"):
            if reason := candidate.lacks(op := candidate.spec.operation(name)):
                raise ColorconformError(f"nothing was checked: {reason}")
            asked, fixed = float_settings(op, self.given), fixed_settings(op, candidate.declared[name])
            for key in self.given.keys() & (candidate.declared[name].fixed or {}).keys():
                if asked[key] != fixed.get(key):
                    raise ColorconformError(f"the candidate cannot vary {key}")
            found.append((op, {**asked, **fixed}))
        if lacking := set(found[1][0].input.names) - set(candidate.output_names(found[0][0])):
            raise ColorconformError(f"nothing was checked: it does not give {' '.join(sorted(lacking))}")
        return found


def run_round_trip(
    plan: Plan, space: str, given: dict[str, str], samples: int | None, jobs: int, progress: Progress
) -> RoundTrip:
    if space not in (others := load(plan.spec_folder).stops.keys() - {"srgb"}):
        raise ColorconformError(unknown("space", space, sorted(others)))
    trip, total = _Trip(space, given), min(samples or CUBE, CUBE)
    counts, worst = np.zeros(257, np.int64), list[tuple[int, list[int], Lost]]()
    with Workers(plan.examiner, min(jobs, total // (8 * CHUNK))) as workers:
        ((name, params),) = workers.map(_describe, [trip])
        chunks = (range(start, min(start + CHUNK, total)) for start in range(0, total, CHUNK))
        for more, lost in workers.map(partial(_travel, trip), chunks):
            counts += more
            worst = sorted([*worst, *((-off, each.colour, each) for off, each in lost)])[:KEPT]
            progress(int(counts.sum()), total)
    return RoundTrip(
        round_trip_format=1,
        suite=Suite.current(0, 0, "", []),
        name=name,
        space=space,
        params=params,
        colours=total,
        codes_off={str(off) if off < 256 else "NaN or error": int(n) for off, n in enumerate(counts) if n},
        worst=[each for *_, each in worst],
    )


def _describe(examiner: Examiner, trip: _Trip) -> tuple[str, Params]:
    candidate = examiner.candidate
    return f"{candidate.hello['name']} {candidate.version}", dict(trip.legs(candidate)[0][1])


def _travel(trip: _Trip, examiner: Examiner, rows: range) -> tuple[Indices, list[tuple[int, Lost]]]:
    candidate = examiner.candidate
    (out, settings), (home, home_settings) = trip.legs(candidate)
    codes = eight_bit_colours(np.arange(rows.start, rows.stop) * _STRIDE % CUBE)
    there = candidate.run(out, settings, codes / 255).values
    there = there[:, [candidate.output_names(out).index(name) for name in home.input.names]]
    # A grey's hue may be given as missing, and is then any hue.
    onward = np.where(np.isnan(there) & [each.period > 0 for each in home.input.channels], 0, there)
    arrived, back = np.isfinite(onward).all(axis=1), np.full(codes.shape, np.nan)
    if arrived.any():
        order = [candidate.output_names(home).index(name) for name in "RGB"]
        back[arrived] = 255 * candidate.run(home, home_settings, onward[arrived]).values[:, order]
    off = np.nan_to_num(np.minimum(np.abs(np.rint(back) - codes).max(axis=1), 255), nan=256).astype(int)
    lost = [
        (
            int(off[row]),
            Lost(colour=codes[row].tolist(), there=_numbers(there[row]), back=_numbers(back[row])),
        )
        for row in np.lexsort((*codes.T[::-1], -off))[:KEPT]
        if off[row]
    ]
    return np.bincount(off, minlength=257), lost


def _numbers(row: Floats) -> list[Number]:
    return list(map(number, row.tolist()))
