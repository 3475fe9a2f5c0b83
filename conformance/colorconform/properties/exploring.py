"""Choose new inputs with Hypothesis, steered towards the largest error.

Each Hypothesis example is a recipe for a whole batch of colours, so that one request to the
candidate tries dozens of them.
"""

from collections.abc import Callable
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import hypothesis
import numpy as np
from hypothesis import strategies
from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.cases import Cases
from colorconform_reference.sampling import shortened

ROWS = 64


class Recipe(NamedTuple):
    setting: int
    nudged_parameter: int
    centre: int
    #: The batch's cloud round its centre has the size 10 ** -closeness.
    closeness: int
    salt: int


def explore(trial: Callable[[Recipe], float], examples: int, seed: int) -> None:
    """Call `trial` with recipes, favouring those like the ones for which it returned most."""
    # Small integers only: Hypothesis mixes larger constants from imported modules into its draws,
    # and then the same seed would not give the same inputs everywhere.
    recipes = strategies.builds(Recipe, *(strategies.integers(0, top) for top in (40, 12, 99, 12, 99)))
    raised: list[Exception] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        suppress_health_check=list(hypothesis.HealthCheck),
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(recipes)
    def search(recipe: Recipe) -> None:
        if not raised:
            try:
                hypothesis.target(round(float(np.log10(trial(recipe) + 1e-6)), 3))
            except Exception as error:  # kept from Hypothesis, which would try it again
                raised.append(error)

    home: Any = storage_directory(intent_to_write=False)  # a path, or in newer releases a wrapper of one
    with TemporaryDirectory() as scratch:  # or it would leave a .hypothesis folder with the user
        set_hypothesis_home_dir(scratch)
        try:
            search()
        finally:
            set_hypothesis_home_dir(getattr(home, "path", home))
    if raised:
        raise raised[0]


def cook(recipe: Recipe, cases: Cases, free: list[str], seed: int) -> Batch:
    """Colours between the known ones, close round one of them, in round numbers, and with equal channels."""
    random = np.random.default_rng([seed, *recipe])
    groups = [index for index, count in enumerate(np.bincount(cases.batch.group)) if count >= 8] or [
        cases.batch.group[0]
    ]
    group = groups[recipe.setting % len(groups) if recipe.setting % 3 else 0]
    known = cases.batch.inputs[cases.batch.group == group]
    size, width = ROWS // 4, known.shape[1]

    def some() -> Floats:
        return np.array(known[random.integers(len(known), size=size)])

    share = random.random((size, 1))
    between = share * some() + (1 - share) * some()
    centre = known[(recipe.centre * 100 + recipe.salt) * len(known) // 10000]
    cloud = centre + (some() - some()) * 10.0 ** -(recipe.closeness + share)
    plain = np.vstack([shortened(some()[::2], 1), shortened(some()[::2], 2)])
    tied = some()
    tied[np.arange(size), random.integers(width, size=size)] = tied[
        np.arange(size), random.integers(width, size=size)
    ] * random.choice([1, 1, -1, 0], size)
    settings = _nudged(cases.batch.settings[group], free, recipe.nudged_parameter, random)
    return Batch.of(cases.batch.params, np.vstack([between, cloud, plain, tied]) + 0.0, settings)


def _nudged(settings: Settings, free: list[str], which: int, random: np.random.Generator) -> Settings:
    """Now and then, move one numeric parameter to a value that no golden case has."""
    if not 0 < which <= len(free):
        return settings
    name = free[which - 1]
    value = settings[name]
    if isinstance(value, tuple):
        return {
            **settings,
            name: tuple(shortened(np.array(value) * random.uniform(1, 1.05, len(value)), 4).tolist()),
        }
    return (
        {**settings, name: float(f"{value * random.uniform(0.6, 1.4):.2g}")}
        if isinstance(value, float)
        else settings
    )
