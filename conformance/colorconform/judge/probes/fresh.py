"""New inputs, made from known ones by a seeded recipe that gives the same ones everywhere."""

from collections.abc import Iterator

import numpy as np

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.cases import Cases, joined, remembered_cases, within_domain
from colorconform_reference.sampling import shortened
from colorconform_spec.model import Setting

from .subject import Subject, named_cases

ROWS = 64
#: A setting of the parameters with fewer cases than this is an example's, and too few to mix.
_FEWEST = 8


def fresh_cases(
    subject: Subject, known: Cases, batches: int, seed: int, centres: Batch | None = None
) -> Cases:
    """Real colours that the candidate takes. Some lie close round the `centres`, or else round known ones."""
    given = [
        (batch.inputs, batch.settings, batch.group) for batch in (known.batch, centres) if batch is not None
    ]
    key = "fresh", *subject.key, given, batches, seed
    return remembered_cases(
        subject.candidate.spec, subject.op, key, lambda: _made(subject, known, batches, seed, centres)
    )


def _made(subject: Subject, known: Cases, batches: int, seed: int, centres: Batch | None) -> Cases:
    # numpy promises that this older generator's numbers will never change.
    random = np.random.RandomState([seed % 2**32, seed >> 32])
    counts = np.bincount(known.batch.group)
    groups = np.flatnonzero(counts >= _FEWEST).tolist() or [int(counts.argmax())]
    rows: dict[tuple[tuple[str, Setting], ...], list[Floats]] = {}
    for turn in range(batches):
        group = groups[random.randint(len(groups))] if turn % 2 else int(counts.argmax())
        colours, settings = known.batch.inputs[known.batch.group == group], known.batch.settings[group]
        centre = colours[random.randint(len(colours))]
        if centres is not None and len(centres) and turn % 3:
            at = random.randint(len(centres))
            centre, settings = centres.inputs[at], centres.settings[centres.group[at]]
            alike = np.array([each == settings for each in known.batch.settings])[known.batch.group]
            colours = np.vstack([centre, known.batch.inputs[alike]])
        elif turn % 4 == 3:
            settings = _nudged(subject, settings, random)
        rows.setdefault(tuple(settings.items()), []).extend(_mixtures(colours, centre, random))
    parts = []
    for key, made in rows.items():
        batch = subject.domain.snapped(Batch.of(subject.op.params, np.vstack(made) + 0.0, dict(key)))
        batch = batch.take(subject.domain.real(batch))
        parts.append(
            named_cases(
                subject.op, batch.take(within_domain(subject.candidate.spec, subject.op, batch)), "fresh"
            )
        )
    return joined(parts)


def _mixtures(known: Floats, centre: Floats, random: np.random.RandomState) -> Iterator[Floats]:
    """Colours between the known ones, close round one of them, in round numbers, and with equal channels."""
    size, width = ROWS // 4, known.shape[1]

    def some() -> Floats:
        return np.array(known[random.randint(len(known), size=size)])

    share = random.random_sample((size, 1))
    yield shortened(share * some() + (1 - share) * some())
    yield centre + (some() - some()) * 10.0 ** -(random.randint(1, 13) * share + 0.5)
    yield np.vstack([shortened(some()[::2], 1), shortened(some()[::2], 2)])
    tied, rows = some(), np.arange(size)
    tied[rows, random.randint(width, size=size)] = tied[
        rows, random.randint(width, size=size)
    ] * random.choice([1, 1, -1, 0], size)
    yield tied


def _nudged(subject: Subject, settings: Settings, random: np.random.RandomState) -> Settings:
    """With one numeric parameter moved to a value that no golden case has."""
    free = [each.name for each in subject.op.params if not each.choices and each.name not in subject.fixed]
    if not free:
        return settings
    value = settings[name := free[random.randint(len(free))]]
    if isinstance(value, tuple):
        return {
            **settings,
            name: tuple(shortened(np.array(value) * random.uniform(1, 1.05, len(value)), 4).tolist()),
        }
    param, factor = next(each for each in subject.op.params if each.name == name), random.uniform(0.6, 1.4)
    # Beyond the largest value that the spec lists, a parameter may mean nothing, as a severity over 1 does.
    if param.values and float(value) * factor > max(
        float(str(each)) for each in (param.default, *param.values)
    ):
        factor = 2 - factor
    return {**settings, name: float(f"{float(value) * factor:.2g}")}
