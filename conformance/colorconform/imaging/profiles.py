"""Say which standard space a matrix profile is, and put each of its parts to the judge as an operation."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_reference.sampling import halton
from colorconform_spec import ColorconformError
from colorconform_spec.model import Spec

from ..judge.assessment import assess
from ..judge.evidence import Evidence
from ..judge.precision import Precision
from ..judge.probes.subject import named_cases
from ..results.records import Cause
from .answers import Judged, judged
from .icc_files import STEP, Profile


class Known(NamedTuple):
    title: str
    #: How a description names it, its stop and that of its linear light, and its white.
    named: str
    stop: str
    linear: str
    white: tuple[float, float]


_D65, _D50, _ACES = (0.3127, 0.3290), (0.9642 / 2.7891, 1 / 2.7891), (0.32168, 0.33767)
SPACES = (
    Known("sRGB", r"\bs ?rgb", "srgb", "linear", _D65),
    Known("Display P3", r"display ?p3", "display_p3", "linear_display_p3", _D65),
    Known("Adobe RGB (1998)", r"adobe ?rgb", "adobe_rgb", "linear_adobe_rgb", _D65),
    Known("Rec. 2020", r"2020", "rec2020", "linear_rec2020", _D65),
    Known("ProPhoto RGB", r"pro ?photo|romm", "prophoto", "linear_prophoto", _D50),
    Known("ACEScg", r"aces ?cg", "aces_ap1", "aces_ap1", _ACES),
    Known("ACES 2065-1", r"aces ?2065", "aces_ap0", "aces_ap0", _ACES),
)
#: With one of these in its description, a profile claims a space's primaries but not its curve.
_OWN_CURVE = re.compile(r"linear|gamma|\bg\d\d|trc|\bpq\b|hlg|transfer|709|1886|l\*|lab")
#: Unasked, a part is held to a standard only if it is this near: other real spaces are little further.
_NEAR_MATRIX, _NEAR_CURVE = 0.002, 0.002
_DEFAULTS: Settings = {}
_FIXED_POINT = Precision(per_cell=True, grid_name="ICC's fixed point")
_COLOURS = np.vstack([np.eye(3), np.ones((1, 3)), halton(200, 3).round(3)])


@dataclass
class MatrixProfile:
    spec: Spec
    profile: Profile
    #: The operation that the user named, one of whose ends is the space that it is meant to be.
    asked: str | None
    within: float | None

    def _due(self, name: str, inputs: Floats, settings: Settings = _DEFAULTS) -> Floats:
        batch = Batch.of(self.spec.operations[name].params, inputs, settings)
        return Values(batch).table(compile_operation(self.spec, name).outputs)

    def _gap(self, space: Known) -> float:
        """From its colorants, adapted to D50 or left as they are."""
        due = (self._due(f"{space.linear}_to_{end}", np.eye(3)).T for end in ("xyz_d50", "xyz"))
        return min(float(np.abs(each - self.profile.colorants).max()) for each in due)

    @cached_property
    def claim(self) -> Known | None:
        if self.asked:
            ends = self.asked.split("_to_")
            if found := next(
                (each for end in ends for each in SPACES if end in (each.stop, each.linear)), None
            ):
                return found
            raise ColorconformError(
                f"--op: a matrix profile is held to one of {', '.join(f'{each.stop}_to_xyz_d50' for each in SPACES)}"
            )
        named = [each for each in SPACES if re.search(each.named, self.profile.description.lower())]
        return min(named, key=self._gap, default=None)

    @cached_property
    def space(self) -> Known | None:
        nearest = min(SPACES, key=self._gap)
        return self.claim or (nearest if self._gap(nearest) < _NEAR_MATRIX else None)

    def _judged(
        self,
        part: str,
        name: str,
        inputs: Floats,
        got: Floats,
        steps: Floats,
        settings: Settings = _DEFAULTS,
        thorough: bool = True,
    ) -> tuple[str, Judged]:
        op = self.spec.operations[name]
        cases = named_cases(op, Batch.of(op.params, inputs, settings), "sample")
        evidence = Evidence(
            self.spec,
            op,
            cases,
            op.output.names,
            got,
            {},
            _FIXED_POINT,
            np.broadcast_to(steps, got.shape),
            within=self.within,
        )
        found = judged(assess(evidence, thorough=thorough), thorough)
        found.read.append(f"{part}: judged as {name}.")
        return name, found

    def _matrix(
        self, part: str, name: str, inputs: Floats, matrix: Floats, settings: Settings = _DEFAULTS
    ) -> tuple[str, Judged]:
        # A maker may move each entry by a step more, to make the three add up to white.
        return self._judged(
            part, name, inputs, inputs @ matrix.T, 2 * STEP * inputs.sum(axis=1, keepdims=True), settings
        )

    def _colorants(self) -> tuple[str, Judged]:
        matrix = self.profile.colorants
        if self.space:
            return self._matrix("Its colorants", f"{self.space.linear}_to_xyz_d50", _COLOURS, matrix)
        if abs(np.linalg.det(matrix)) < 1e-4 or not matrix.sum(axis=0).all():
            raise ColorconformError(f"{self.profile.path}: its colorants span no space")
        primaries = (*(matrix[:2] / matrix.sum(axis=0)).T.ravel().tolist(), *_D50)
        part = "Its colorants are of no standard space that is known here, and so need only add up to D50"
        return self._matrix(part, "custom_rgb_to_xyz", _COLOURS, matrix, {"primaries": primaries})

    @np.errstate(all="ignore")
    def _curves(self) -> tuple[str, Judged] | None:
        curves, space = [self.profile.curve(f"{channel}TRC") for channel in "rgb"], self.space
        count = max(len(each.inputs) for each in curves)
        inputs, got, steps = (
            np.transpose([np.resize(each[part], count) for each in curves]) for part in (1, 2, 3)
        )
        part = f"Its curves, {' and '.join(dict.fromkeys(each.about for each in curves))}"
        gamma = round(
            float(np.nan_to_num(np.log(np.interp(0.5, curves[1].inputs, curves[1].outputs)) / np.log(0.5))), 2
        )
        forms: list[tuple[str, Settings]] = [
            (f"{each.stop}_to_{each.linear}", {})
            for each in (space, SPACES[0])
            if each and each.stop != each.linear
        ]
        is_claimed = self.claim and self.claim.stop != self.claim.linear
        is_claimed = is_claimed and (
            space.stop in self.asked.split("_to_") and not self.asked.startswith("linear")
            if self.asked and space
            else not _OWN_CURVE.search(self.profile.description.lower())
        )
        for name, settings in [*forms, ("bt709_to_scene", {}), ("gamma_to_linear", {"gamma": gamma})]:
            width = len(self.spec.operations[name].input.names)
            rows = [each.reshape(-1, width) for each in (inputs, got, steps)]
            if is_claimed or np.abs(self._due(name, rows[0], settings) - rows[1]).max() < _NEAR_CURVE:
                return self._judged(part, name, rows[0], rows[1], rows[2], settings)
        return None

    def _white(self, space: Known) -> tuple[str, Judged]:
        """Version 4 gives a display's white as adapted, D50. Version 2 was unclear, and both are in use."""
        white = self.profile.numbers("wtpt", 3)
        allowed = [_D50] if self.profile.version >= 4 and self.profile.is_display else [_D50, space.white]
        x, y = min(allowed, key=lambda xy: float(np.abs(white[:2] / (white.sum() or 1) - xy).max()))
        greys = np.linspace(0.05, 1, 20)[:, None]
        # Published whites differ in their fourth decimal, as the spectrum or the rounded x and y was used.
        name, found = self._judged(
            "Its white point",
            "xyy_to_xyz",
            np.hstack([0 * greys + (x, y), greys]),
            greys * white,
            1e-3 * greys,
            thorough=False,
        )
        if found.result.verdict == "fail":
            title = f"Its wtpt tag is {' '.join(f'{each:.4f}' for each in white)}, where {x / y:.4f} 1 {(1 - x - y) / y:.4f} is due"
            found.result.causes = [
                Cause(kind="pattern", title=title, about="Only absolute colorimetric rendering uses it.")
            ]
        return name, found

    def parts(self, read: list[str]) -> Iterator[tuple[str, Judged]]:
        tags, space = self.profile.tags, self.space
        colorants, curves = self._colorants(), self._curves()
        is_whole = (
            space
            and curves
            and (
                curves[0] == f"{space.stop}_to_{space.linear}"
                or (space.stop == space.linear and "gamma" in curves[0])
            )
        )
        what = (
            "no standard space that is known here"
            if not space
            else space.title
            if is_whole
            else f"the primaries of {space.title}, with another curve"
        )
        read.append(
            f"It is {'meant to be ' * bool(self.claim)}{what}."
            if is_whole or not space
            else f"It has {what}."
        )
        yield colorants
        if curves:
            yield curves
        else:
            read.append("Not checked: its curves, which are no standard one and no plain gamma.")
        if "chad" in tags and space and space.white != _D50:
            start, matrix = (
                "xyz" if space.white == _D65 else "aces_xyz",
                self.profile.numbers("chad", 9).reshape(3, 3),
            )
            yield self._matrix(
                "Its adaptation, the chad tag",
                f"{start}_to_xyz_d50",
                self._due(f"srgb_to_{start}", _COLOURS).round(4),
                matrix,
            )
        elif space and space.white != _D50:
            read.append(
                f"It has no chad tag{', which version 4 requires of it' * (self.profile.version >= 4)}."
            )
        if "wtpt" in tags and space:
            yield self._white(space)
        else:
            read.append(
                "Not checked: its white point and adaptation, as it is not known what they should be."
            )
