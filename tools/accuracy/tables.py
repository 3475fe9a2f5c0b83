"""How often `grade` fails a right table, and misses a changed digit: python -m accuracy.tables [FIRST_SEED]."""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import colorconform_numpy as ours
from colorconform.results.records import Result
from colorconform.tables.grading import grade_files
from colorconform_reference.batch import Floats
from colorconform_spec import load

#: Each space's headings, the factors on its channels, and their decimals.
WRITTEN = {
    "srgb": ("R,G,B", 255, (2, 2, 2)), "xyz": ("X,Y,Z", 100, (2, 2, 2)), "lab": ("L*,a*,b*", 1, (2, 2, 2)),
    "lch": ("L,C,h", 1, (2, 2, 2)), "luv": ("L,u,v", 1, (2, 2, 2)), "hsl": ("H,S,L", (1, 100, 100), (2, 2, 2)),
    "xyy": ("x,y,Y", (1, 1, 100), (4, 4, 2)),
}  # fmt: skip
PAIRS = ["xyz lab", "srgb lab", "srgb xyz", "lab lch", "xyz luv", "srgb hsl", "xyz lch", "xyy lab"]


def rounded(values: Floats, space: str) -> Floats:
    _, factors, places = WRITTEN[space]
    scale = np.array(factors) * 10.0 ** np.array(places)
    return np.asarray(np.rint(values * scale) / scale)


def trial(seed: int, path: Path) -> Iterator[str]:
    random, (one, other) = np.random.default_rng(seed), PAIRS[seed % len(PAIRS)].split()
    first = ours.convert(random.uniform(0.02, 1, (random.choice([6, 24, 100, 400]), 3)), "srgb", one)
    way = random.choice(["both rounded", "forwards", "backwards"])
    second = ours.convert(rounded(first, one) if way == "forwards" else first, one, other)
    first = ours.convert(rounded(second, other), other, one) if way == "backwards" else first
    table = np.hstack([first * np.array(WRITTEN[one][1]), second * np.array(WRITTEN[other][1])])

    def graded() -> Result:
        forms = [f"%.{places}f" for space in (one, other) for places in WRITTEN[space][2]]
        np.savetxt(path, table, forms, ",", header=f"{WRITTEN[one][0]},{WRITTEN[other][0]}", comments="")
        return grade_files(load(), [path], None, {}, False)

    yield "right, and passed" if graded().conforms() else "right, and NOT passed"
    row = random.integers(len(table))
    table[row, random.integers(3, 6)] += 0.1 * random.integers(1, 10) * random.choice([-1, 1])
    is_named = f"Row {row + 2}" in " ".join(graded().candidate.get("wrong", []))
    yield "changed, and its row named" if is_named else "changed, and NOT named"


if __name__ == "__main__":
    start = int(sys.argv[1]) if sys.argv[1:] else 1000
    with TemporaryDirectory() as folder:
        print(
            Counter(each for seed in range(start, start + 300) for each in trial(seed, Path(folder, "t.csv")))
        )
