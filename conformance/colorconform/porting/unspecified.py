"""Compare two functions that the spec does not have, such as a library's own `darken`. Only the original says what is right."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from colorconform_reference.batch import Floats, Mask
from colorconform_reference.sampling import Sampler, halton, shortened
from colorconform_spec import ColorconformError
from colorconform_spec.errors import unknown
from colorconform_spec.model import Spec

from ..candidates.candidate import Candidate
from ..candidates.process import CandidateError
from ..judge.probes.shrinker import length, shrunk
from ..judge.study import NothingToJudge
from ..results.comparisons import Likeness, Parting
from ..results.records import Deviation, Number, number

#: Where nothing is declared: the widths of the arguments that are tried, and the tops of colours and of amounts.
_LAYOUTS = ((3,), (3, 1), (3, 3), (3, 3, 1), (4,), (4, 1), (4, 4), (4, 4, 1), (1,), (1, 1), (3, 1, 1))
_TOPS = ((1, 1), (255, 1), (255, 100), (1, 360))
#: The rows that show whether a layout suits, that are compared, and that are given a second look.
_TRIAL, _ROWS, _LOOKED_AT = 24, 4000, 300
#: The relative difference that rounding may make, in binary64 and in binary32.
_NOISE, _SINGLE_NOISE = 1e-11, 2e-5
#: An exception's message, or a row of numbers and strings.
Answer: TypeAlias = str | list[float | str]


class Argument(NamedTuple):
    """The values to try for one argument: its edges, and ordinary ones."""

    edges: Floats
    ordinary: Floats


class Trial(NamedTuple):
    arguments: Sequence[Argument]
    about: str

    @property
    def widths(self) -> list[int]:
        return [argument.ordinary.shape[1] for argument in self.arguments]

    def rows(self, count: int, seed: int) -> Floats:
        """Ordinary values first, and then each argument's edges beside all kinds of others."""
        random = np.random.RandomState(seed % 2**32)

        def drawn(argument: Argument, size: int, with_edges: bool) -> Floats:
            pool = argument.edges if with_edges else argument.ordinary
            return np.asarray(pool[random.randint(len(pool), size=size)])

        parts = [[drawn(argument, count, False) for argument in self.arguments]]
        for chosen in self.arguments if count > _TRIAL else ():
            edges = np.repeat(chosen.edges, 3, axis=0)
            parts += [
                [edges if other is chosen else drawn(other, len(edges), both) for other in self.arguments]
                for both in (False, True)
            ]
        return np.vstack([np.hstack(part) for part in parts])


def _in_range(low: float, high: float, width: int = 1) -> Argument:
    shares = np.array([0, 1, 0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99, 1 / 255, 254 / 255])
    corners = np.array(np.meshgrid(*[[0, 0.5, 1]] * width)).reshape(width, -1).T
    edges = np.vstack([np.repeat(shares[:, None], width, axis=1), corners])
    edges, ordinary = (low + (high - low) * part for part in (edges, halton(_ROWS, width, 50 * width)))
    return (
        Argument(np.rint(edges), np.rint(ordinary))
        if high - low >= 100
        else Argument(shortened(edges), shortened(ordinary))
    )


def _in_space(spec: Spec, stop: str, extended: bool) -> Argument:
    if stop not in spec.stops:
        raise ColorconformError(f"in `inputs`: {unknown('space', stop, spec.stops)}")
    op = spec.operations[f"{stop}_to_{'lab' if stop == 'xyz' else 'xyz'}"]
    sampler = Sampler(spec, op, op.defaults)
    edges = np.array([colour for _, colour in sampler.landmarks()])
    beyond = [sampler.sample(60, core=False)] if extended else []
    return Argument(np.vstack([edges[sampler.is_real(edges) | extended], *beyond]), sampler.sample(_ROWS))


def _declared_trial(spec: Spec, inputs: Sequence[str | tuple[float, float]], extended: bool) -> Trial:
    arguments = [
        _in_space(spec, each, extended) if isinstance(each, str) else _in_range(*each) for each in inputs
    ]
    return Trial(arguments, "")


def _guessed_trials(original: Candidate, name: str) -> Iterator[Trial]:
    """Each layout and range that the original takes, and makes use of to the last number."""
    for widths in _LAYOUTS:
        for colour, amount in _TOPS if 1 in widths else _TOPS[:2]:
            tops = [colour if width > 1 else amount for width in widths]
            arguments = [_in_range(0, top, width) for top, width in zip(tops, widths, strict=True)]
            about = ", ".join(
                f"{'a number' if width == 1 else f'{width} numbers'} from 0 to {top}"
                for top, width in zip(tops, widths, strict=True)
            )
            trial = Trial(arguments, about)
            rows = trial.rows(_TRIAL, 0)
            try:
                answers = original.run_unspecified(
                    name, np.vstack([rows, np.column_stack([rows[:, :-1], rows[::-1, -1]])]), widths
                )
            except CandidateError:  # a program may end on a row that is too short
                break
            if np.mean(list(map(_is_given, answers))) > 0.8 and answers[:_TRIAL] != answers[_TRIAL:]:
                yield trial


def _is_given(answer: Answer) -> bool:
    return not isinstance(answer, str) and any(isinstance(x, str) or np.isfinite(x) for x in answer)


def _gap(one: Answer, other: Answer, noise: float) -> float:
    """0 if they agree, and infinite if one is of another kind altogether. An exception and NaN are both no answer."""
    if isinstance(one, str) or isinstance(other, str) or len(one) != len(other):
        return np.inf if _is_given(one) or _is_given(other) else 0
    size = max((abs(x) for x in one if not isinstance(x, str) and np.isfinite(x)), default=0)
    gaps = [0.0]
    for x, y in zip(one, other, strict=True):
        if isinstance(x, str) or isinstance(y, str):
            gaps.append(0 if x == y else np.inf)
        elif np.isfinite(x) != np.isfinite(y):
            gaps.append(np.inf)
        elif np.isfinite(x) and abs(x - y) > noise * max(size, 1):
            gaps.append(abs(x - y))
    return max(gaps)


class _Both(NamedTuple):
    name: str
    candidates: tuple[Candidate, Candidate]
    widths: list[int]

    def ask(self, rows: Floats) -> list[list[Answer]]:
        return [candidate.run_unspecified(self.name, rows, self.widths) for candidate in self.candidates]

    def noise(self, answers: Sequence[Sequence[Answer]]) -> float:
        def is_single(side: Sequence[Answer], candidate: Candidate) -> bool:
            numbers = np.array(
                [x for row in side if not isinstance(row, str) for x in row if not isinstance(x, str)]
            )
            is_stored = (numbers.astype(np.float32) == numbers)[np.isfinite(numbers)].all() and (
                numbers * 1024 % 1 > 0
            ).any()
            return bool(is_stored) or candidate.declared[self.name].precision in ("binary32", "binary16")

        return _SINGLE_NOISE if any(map(is_single, answers, self.candidates)) else _NOISE

    def gaps(self, rows: Floats, answers: Sequence[Sequence[Answer]], noise: float) -> Floats:
        """Less those on a jump, where each gives the other's answer if the inputs move by rounding alone."""
        gaps = np.array([_gap(one, other, noise) for one, other in zip(*answers, strict=True)])
        if 0 < len(doubted := np.flatnonzero(gaps)) <= _LOOKED_AT:
            reached = np.zeros((2, len(doubted)), bool)
            for sign in np.random.RandomState(0).choice([-1, 1], (8, rows.shape[1])):
                is_whole = rows[doubted] == np.rint(rows[doubted])  # and so exact in any arithmetic
                again = self.ask(np.where(is_whole, rows[doubted], rows[doubted] * (1 + sign * noise / 100)))
                for side in (0, 1):
                    reached[side] |= [
                        not _gap(mine, answers[1 - side][at], noise)
                        for mine, at in zip(again[side], doubted.tolist(), strict=True)
                    ]
            gaps[doubted[reached.all(axis=0)]] = 0
        return gaps


@np.errstate(all="ignore")
def likeness_of_unspecified(
    name: str, candidates: tuple[Candidate, Candidate], seed: int, extended: bool
) -> Likeness:
    original, inputs = (
        candidates[0],
        next(filter(None, (each.declared[name].inputs for each in candidates)), None),
    )
    trials = (
        [_declared_trial(original.spec, inputs, extended)]
        if inputs
        else list(_guessed_trials(original, name))
    )
    if not trials:
        raise NothingToJudge("The original takes none of the usual inputs. Declare its `inputs`")
    found = Likeness(outcome="same", notes=[f"The spec has no {name}, so only the two were compared"])
    if not inputs:
        found.notes.append(
            f"Its `inputs` are not declared. Assumed: {'; or '.join(dict.fromkeys(trial.about for trial in trials))}"
        )
    for trial in trials:
        both, rows = _Both(name, candidates, trial.widths), trial.rows(_ROWS, seed)
        answers = both.ask(rows)
        noise = both.noise(answers)
        again = original.run_unspecified(name, rows[:_TRIAL], trial.widths)
        if any(_gap(*pair, noise) for pair in zip(answers[0], again, strict=False)):
            raise NothingToJudge("The original gives other answers each time")
        if inputs and not any(map(_is_given, answers[0])):
            raise NothingToJudge(
                f"The original gives no answer for its declared inputs: {str(answers[0][0])[:200]}"
            )
        gaps = both.gaps(rows, answers, noise)
        found.cases, found.differing = found.cases + len(rows), found.differing + int((gaps > 0).sum())
        if gaps.any() and not found.example:
            found.outcome, found.example = "differs", _parting(both, rows, gaps, noise)
            found.largest = Deviation(output="its answer", size=number(float(f"{gaps.max():.3g}")))
    return found


def _parting(both: _Both, rows: Floats, gaps: Floats, noise: float) -> Parting:
    least, (low, high) = gaps.max() / 20, (rows.min(axis=0), rows.max(axis=0))

    def still_differ(options: Floats) -> Mask:
        is_inside = ((options >= low) & (options <= high)).all(axis=1)
        return np.asarray(is_inside & (both.gaps(options, both.ask(options), noise) >= least))

    row = shrunk(min(rows[gaps >= least], key=length), still_differ)
    original, port = (_shown(answers[0]) for answers in both.ask(row[None]))
    return Parting(
        input=row.tolist(), params={}, outputs=[], original=original, port=port, standard=[], reproduce=[]
    )


def _shown(answer: Any) -> list[Number] | str:
    if isinstance(answer, str) or any(isinstance(x, str) for x in answer):
        return answer if isinstance(answer, str) else " ".join(map(str, answer))[:300]
    return [number(x) for x in answer]
