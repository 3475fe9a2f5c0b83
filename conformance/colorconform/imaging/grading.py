"""From an image, a lookup table or a profile to a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from colorconform_reference.batch import Settings
from colorconform_reference.cases import float_settings
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..candidates.images.chart import Chart, chart_of
from ..candidates.images.files import SUFFIXES, Pixels, read_image
from ..candidates.images.storage import as_rows, refuse_unless_by_pixel
from ..candidates.little_cms import profile_library
from ..candidates.targets import library_target
from ..files import write_atomically
from ..render.wording import printable
from ..results.records import Result, Suite
from ..running import Plan, run
from ..system import command_line
from .answers import Judged, Stored
from .icc_files import Profile
from .interpolation import interpolation_notes
from .lut_files import read_clf, read_cube
from .picture import picture
from .profiles import MatrixProfile

#: In ΔE00. A profile's tables are rounded and interpolated at several stages, and Little CMS shows only their sum.
_BUDGET_OF_TABLES = 1.0

_TABLES, _PROFILES = (".cube", ".clf", ".ctf"), (".icc", ".icm")
#: In ΔE00, for the size of a table, unless the user names a budget.
_BUDGET = 1.0


def is_imaging(path: Path) -> bool:
    return path.suffix.lower() in (*SUFFIXES, *_TABLES, *_PROFILES)


def judge_image(chart: Chart, settings: Settings, image: Pixels, name: str, within: float | None) -> Judged:
    op = chart.op
    given, got = (
        as_rows(chart.pixels, op, op.input),
        as_rows(image.reshape(-1, image.shape[2]), op, op.output),
    )
    found = Stored(chart.spec, op, settings, given, got, chart.case_rows, within).judge(name)
    depth = "floats" if chart.depth == 32 else f"{chart.depth} bits"
    found.read.insert(0, f"It is the test image of {op.name}, in {depth}, with {len(given):,} colours.")
    return found


def draw(found: Judged, name: str, path: Path) -> None:
    write_atomically(
        path, picture(found.assessment, printable(f"{name}, {found.assessment.evidence.op.name}"))
    )


@dataclass
class Grading:
    spec: Spec
    path: Path
    asked: str | None
    given: Mapping[str, str]
    within: float | None
    picture: Path | None

    @property
    def _words(self) -> list[str]:
        words = [
            *(["--op", self.asked] if self.asked else []),
            *(["--within", repr(self.within)] if self.within else []),
        ]
        return [
            "colorconform",
            "grade",
            str(self.path),
            *words,
            *(word for each in self.given.items() for word in ("--set", "=".join(each))),
        ]

    def _operation(self) -> Operation:
        """As the user names it, or as the file is named."""
        if not (name := self.asked or (self.path.stem if self.path.stem in self.spec.operations else "")):
            raise ColorconformError(f"{self.path}: say with --op which operation it is meant to be")
        refuse_unless_by_pixel(op := self.spec.operation(name))
        return op

    def result(self) -> Result:
        if (suffix := self.path.suffix.lower()) in _PROFILES:
            return self._of_profile(Profile(self.path))
        op = self._operation()
        settings = float_settings(op, self.given)
        if suffix in _TABLES:
            found = self._table(op, settings)
        else:
            image = read_image(self.path)
            found = judge_image(
                chart_of(self.spec, op, image, str(self.path)), settings, image, str(self.path), self.within
            )
        if self.picture:
            draw(found, self.path.name, self.picture)
        return self._result("LUT" if suffix in _TABLES else "image", [(op.name, found)], [])

    def _table(self, op: Operation, settings: Settings) -> Judged:
        nodes = (read_cube if self.path.suffix.lower() == ".cube" else read_clf)(self.path)
        stored = Stored(
            self.spec,
            op,
            settings,
            as_rows(nodes.inputs, op, op.input),
            as_rows(nodes.outputs, op, op.output),
        )
        stored.within = self.within
        found = stored.judge(str(self.path))
        found.read.insert(0, f"It is {nodes.about}.")
        if nodes.grid:
            found.read.append("The verdict is on its nodes alone.")
            found.read.extend(
                interpolation_notes(stored, found.assessment, nodes.grid, self.within or _BUDGET)
            )
        elif "shaper" in nodes.about:
            found.read.append(
                "Not checked: what interpolation adds between the nodes, as they are not evenly spaced."
            )
        return found

    def _of_profile(self, profile: Profile) -> Result:
        if self.picture or self.given:
            raise ColorconformError(
                "--picture and --set are for images and lookup tables, and not for profiles"
            )
        about = f"It is a version {profile.version} profile, {profile.description!r}"
        if profile.is_matrix:
            read = [f"{about}, of a matrix and curves."]
            asked = self.asked and self.spec.operation(self.asked).name
            return self._result(
                "ICC profile", list(MatrixProfile(self.spec, profile, asked, self.within).parts(read)), read
            )
        if not self.asked:
            raise ColorconformError(
                f"{self.path}: it is not a matrix profile of RGB, so say what it is meant to be, as in --op srgb_to_lab_d50"
            )
        op = self.spec.operation(self.asked)
        target = library_target(profile_library(self.path, profile.space, op), ())
        budget = _BUDGET_OF_TABLES if self.within is None else self.within
        result = run(Plan(target, (op.name,), within=budget))
        result.suite.command = command_line(self._words)
        result.candidate |= {
            "language": "ICC profile",
            "read": [f"{about}, built on tables. Little CMS ran it, against a budget of {budget:g}."],
        }
        return result

    def _result(self, kind: str, parts: Sequence[tuple[str, Judged]], read: list[str]) -> Result:
        operations = {name: found.result for name, found in parts}
        read = [*read, *(line for _, found in parts for line in found.read)]
        return Result(
            format=1,
            suite=Suite.current(
                0, 0, command_line(self._words), (each.golden for each in operations.values())
            ),
            candidate={
                "name": self.path.name,
                "version": "",
                "language": kind,
                "operations": {name: {} for name in operations},
                "read": read,
            },
            operations=operations,
            rows=parts[0][1].result.rows,
        )
