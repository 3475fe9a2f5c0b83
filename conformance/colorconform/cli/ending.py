"""What a command does with a result: hold it to a baseline, save it, print it, and exit."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from colorconform_spec import ColorconformError

from ..files import append, write_atomically
from ..render import junit, markdown, terminal
from ..render.regressions import explained
from ..render.standards import badge
from ..results.case_index import note_cases
from ..results.records import Result
from ..results.standing import exit_status, standings, updated
from .common import refuse_to_overwrite


@dataclass
class Ending:
    require: str
    extended: bool
    baseline: Path | None
    update_baseline: bool
    json: Path | None
    junit: Path | None
    summary: Path | None
    badge: Path | None

    def prepare(self, read: Iterable[Path]) -> None:
        """Refuse now whatever would lose work later."""
        if self.update_baseline and not self.baseline:
            raise ColorconformError("--update-baseline needs --baseline FILE")
        kept = [*read, *([self.baseline] if self.baseline else [])]
        refuse_to_overwrite([self.json, self.junit, self.summary, self.badge], kept)
        _ = self.known

    @cached_property
    def known(self) -> Result | None:
        if not self.baseline or (self.update_baseline and not self.baseline.exists()):
            return None
        return Result.load(self.baseline)

    def conclude(self, result: Result, seconds: Mapping[str, float] | None = None) -> None:
        # A baseline that is being started knows all that is wrong today.
        known = self.known or (result if self.update_baseline else None)
        found = standings(result, known, self.require, self.extended)
        changes = [change for each in found.values() for change in each.changes]
        improved, remarks = any(each.has_improved for each in found.values()), []
        if self.json:
            result.save(self.json)
        if self.baseline and known and self.update_baseline and (changes or not self.known):
            updated(known, result, found).save(self.baseline)
            remarks = [
                f"Saved {self.baseline}"
                + (", with all that is no worse." if self.known else " as the baseline.")
            ]
        elif improved:
            remarks = ["Some entries are better than the baseline says. --update-baseline saves them."]
        if self.junit:
            write_atomically(
                self.junit, junit.document([junit.suite_of(result, found, self.extended, seconds)]) + "\n"
            )
        if self.badge:
            write_atomically(self.badge, badge(result) + "\n")
        if self.summary:
            append(
                self.summary,
                markdown.report([result], self.extended, changes if self.known else None) + "\n\n",
            )

        note_cases(result)
        failing = [name for name, each in found.items() if each.status in ("fails", "unchecked")]
        print(terminal.report(result, self.extended, failing if self.known else None))
        if self.known:
            print(f"\nAgainst the baseline:\n{explained(self.known, result, changes)}")
        for each in remarks:
            print(each)
        raise SystemExit(exit_status(found))
