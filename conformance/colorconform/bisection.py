"""Find the release in which an operation broke, or was mended."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from colorconform_spec import ColorconformError

from .candidates.built_in import release
from .candidates.candidate import Target
from .candidates.registries import releases
from .candidates.targets import library_named, resolve
from .porting.run import PairPlan, run_comparison
from .results.records import OperationResult
from .running import Plan, run


class Boundary(NamedTuple):
    #: The last release that is like the earlier end, and the first that is not.
    before: str
    after: str
    #: Those between the two that could not be tried.
    skipped: list[str]
    was: OperationResult
    now: OperationResult


def _faults(found: OperationResult) -> set[str]:
    return {"fail", *found.mistakes} if found.verdict == "fail" else set()


@dataclass
class Bisection:
    """If one end fails, or has a known mistake, and the other does not, it goes by that. Otherwise it goes by any difference in the answers."""

    name: str
    operation: str
    #: Its target is put in for each release.
    plan: Plan
    tell: Callable[[str], None]

    def between(self, good: str, bad: str) -> Boundary:
        listed = releases(library_named(self.name))
        for version in (good, bad):
            if version not in listed:
                raise ColorconformError(
                    f"{self.name} has no release {version[:40]}; its last are {', '.join(listed[-6:])}"
                )
        if good == bad:
            raise ColorconformError("--good and --bad name the same release")
        first, last = sorted((good, bad), key=release)
        versions = listed[listed.index(first) : listed.index(last) + 1]
        results = {version: self._checked(version) for version in (first, last)}
        telling = _faults(results[first]) ^ _faults(results[last])
        by_verdict = bool(telling)
        if not by_verdict and not self._differs(first, last):
            raise ColorconformError(
                f"{self.operation} is the same in {first} and {last}, so there is nothing to look for"
            )
        low, high, skipped = 0, len(versions) - 1, set[str]()
        while untried := [at for at in range(low + 1, high) if versions[at] not in skipped]:
            version = versions[middle := untried[len(untried) // 2]]
            try:
                results[version] = self._checked(version)
                has_turned = bool(
                    (_faults(results[version]) ^ _faults(results[first])) & (telling & {"fail"} or telling)
                )
                has_changed = has_turned if by_verdict else self._differs(first, version)
            except ColorconformError as error:
                self.tell(f"{version}: skipped: {str(error).partition(chr(10))[0][:200]}")
                skipped.add(version)
            else:
                low, high = (low, middle) if has_changed else (middle, high)
        return Boundary(
            versions[low],
            versions[high],
            versions[low + 1 : high],
            results[versions[low]],
            results[versions[high]],
        )

    def _target(self, version: str) -> Target:
        return resolve(self.name, install=version, wanted=[self.operation])

    def _checked(self, version: str) -> OperationResult:
        found = run(replace(self.plan, target=self._target(version))).operations[self.operation]
        if found.verdict == "unchecked":
            raise ColorconformError(f"{version} could not be checked: {found.causes[0].title}")
        self.tell(f"{version}: {found.verdict}")
        return found

    def _differs(self, one: str, other: str) -> bool:
        both = PairPlan(replace(self.plan, target=self._target(one)), self._target(other))
        if (status := run_comparison(both).status) == 2:
            raise ColorconformError(f"{one} and {other} could not be compared")
        return bool(status)
