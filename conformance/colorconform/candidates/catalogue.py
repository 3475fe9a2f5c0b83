"""The libraries that have a built-in adapter, at the versions of the published results."""

import re
from pathlib import Path
from typing import Literal, NamedTuple

from colorconform_spec import ColorconformError

from ..declarations import DENSE

ADAPTERS = Path(__file__).parent.parent / "adapters"


class Library(NamedTuple):
    name: str
    language: Literal["python", "javascript", "c", "rust", "go"]
    #: Its file or folder among the adapters.
    adapter: str
    #: Its name in its language's package manager; empty if none fetches it.
    package: str = ""
    version: str = ""
    #: What Python imports, to see whether it is there.
    module: str = ""
    #: The oldest release whose interface the adapter suits, where an older one is known not to.
    oldest: str = ""
    #: The colours in the dense pass: fewer for a slow library, and fixed so that its verdicts repeat.
    dense: int = DENSE

    def refuse_if_too_old(self, version: str) -> None:
        if () < release(version) < release(self.oldest):
            raise ColorconformError(
                f"the built-in adapter suits {self.name} {self.oldest} and later, not {version}. "
                "For that release, write an adapter: see `colorconform init`"
            )


def release(version: str) -> tuple[int, ...]:
    """A version's numbers, which order releases."""
    return tuple(map(int, re.findall(r"\d+", version)))


LIBRARIES = {
    library.name: library
    for library in [
        Library("numpy", "python", "bundled.py", module="colorconform_numpy"),
        Library("colour-science", "python", "colour_science.py", "colour-science", "0.4.7", "colour"),
        Library("coloraide", "python", "coloraide.py", "coloraide", "8.17", "coloraide", dense=10_000),
        Library("colorspacious", "python", "colorspacious.py", "colorspacious", "1.1.2", "colorspacious"),
        Library("scikit-image", "python", "scikit_image.py", "scikit-image", "0.26.0", "skimage"),
        Library("opencv", "python", "opencv.py", "opencv-python-headless", "5.1.0.95", "cv2"),
        Library("colormath2", "python", "colormath2.py", "colormath2", "3.0.3", "colormath2", dense=10_000),
        Library("colorsys", "python", "colorsys.py", module="colorsys"),
        Library("colorjs.io", "javascript", "colorjs.mjs", "colorjs.io", "0.7.1", dense=10_000),
        Library("culori", "javascript", "culori.mjs", "culori", "4.0.2", oldest="2.0.0"),
        Library("chroma-js", "javascript", "chroma.mjs", "chroma-js", "3.3.0", dense=10_000),
        Library("d3-color", "javascript", "d3-color.mjs", "d3-color", "3.1.1"),
        Library("color-convert", "javascript", "color-convert.mjs", "color-convert", "3.1.3"),
        Library("colord", "javascript", "colord.mjs", "colord", "2.14.1", dense=10_000),
        Library("color-diff", "javascript", "color-diff.mjs", "color-diff", "1.4.0"),
        Library("delta-e", "javascript", "delta-e.mjs", "delta-e", "0.0.8"),
        Library("color-space", "javascript", "color-space.mjs", "color-space", "3.1.0", oldest="3.1.0"),
        Library("lcms2", "c", "lcms2.c"),
        Library("palette", "rust", "palette", "palette", "0.7.6", oldest="0.7.6"),
        Library("go-colorful", "go", "go-colorful", "github.com/lucasb-eyer/go-colorful", "1.4.0"),
    ]
}
THIRD_PARTY = [name for name in LIBRARIES if name != "numpy"]
