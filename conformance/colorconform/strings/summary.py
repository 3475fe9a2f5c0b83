"""From the outcome of each string to one result: a verdict, each feature's own, and the causes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colorconform_reference.batch import Floats, Indices, Mask
from colorconform_reference.bounds import BINARY64
from colorconform_reference.css.corpus import string_id
from colorconform_reference.css.features import CORNERS
from colorconform_reference.css.parser import parse
from colorconform_reference.css.values import Resolved
from colorconform_spec.model import Operation, Spec

from ..candidates.protocol import Outputs
from ..diagnosis.findings import not_offered, operation_result
from ..diagnosis.sizes import short, swatch
from ..diagnosis.witnesses import string_command
from ..judge.impact import applied
from ..judge.severity import severity_of
from ..judge.thresholds import VISIBLE
from ..judge.verdict import Facts, decide
from ..results.records import (
    Cause,
    Deviation,
    Equation,
    Failure,
    FeatureResult,
    Finding,
    OperationResult,
    Verdict,
    number,
)
from .accounts import BYTES, Account, gives, predicted
from .outcomes import BY_NAME, Outcomes, Reader, Status, outcomes_of
from .readings import Corpus, impacts_of, is_brought_into_srgb, is_near, is_refusal
from .simplification import simplified

#: Features whose unexplained faults each get a cause and a shrunk string. Further ones are only counted.
_TOLD = 12


@dataclass
class Summary:
    spec: Spec
    op: Operation
    corpus: Corpus
    answers: Outputs
    read: Reader | None = None
    against: Sequence[str] = ()

    @cached_property
    def outcomes(self) -> Outcomes:
        return outcomes_of(self.spec, self.op, self.corpus, self.answers, self.read)

    def result(self) -> OperationResult:
        statuses, valid = self.outcomes.statuses, self.corpus.is_valid
        offered = valid & (statuses != Status.NOT_OFFERED)
        if not offered.any():
            reason = f"It takes no string for a colour: {min(self.answers.errors.values(), default='each gives NaN')}"
            return operation_result(self.spec, self.op, not_offered(reason))
        entries = [
            self.spec.alterations[name] for account in self.outcomes.accounts for name in account.alterations
        ]
        sizes = impacts_of(self.spec, self.op, self.answers.values[offered], self.corpus.due[offered])
        finding = Finding(
            verdict=_verdict(statuses[offered]),
            variants=[entry.name for entry in entries if entry.kind == "variant"],
            mistakes=[entry.name for entry in entries if entry.is_wrong],
            cases=len(statuses),
            impact=short(sizes.max()),
            causes=[*self._accounted(), *self._unexplained(), *self._notes()],
        )
        if (wrong := statuses[offered] == Status.WRONG).any():
            finding.failing = [self.corpus.ids[row] for row in self.outcomes.rows(Status.WRONG)]
            ordinary = ~np.isin(self.corpus.features, CORNERS)[offered]
            finding.affected = short((wrong & ordinary & (sizes >= VISIBLE)).sum() / max(ordinary.sum(), 1))
            finding.largest = short(sizes[wrong].max())
            finding.severity = severity_of(finding.affected, finding.largest)
            finding.failures = [
                c.example for c in finding.causes if c.example and c.kind in ("mistake", "pattern")
            ][:3]
            gaps = np.nan_to_num(
                np.abs(self.answers.values - self.corpus.due)[offered][wrong], nan=np.inf
            ).max(axis=0)
            finding.error = Deviation(output=self.op.output.names[gaps.argmax()], size=number(gaps.max()))
        result = operation_result(self.spec, self.op, finding)
        result.features = {name: self._feature(name) for name in dict.fromkeys(self.corpus.features)}
        return result

    def rows_of(self, feature: str) -> Mask:
        return np.array([name == feature for name in self.corpus.features])

    def _feature(self, name: str) -> FeatureResult:
        statuses = self.outcomes.statuses[self.rows_of(name)]
        counts = np.bincount(statuses, minlength=len(Status)).tolist()
        judged = statuses[(statuses != Status.NOT_OFFERED) & (statuses != Status.ACCEPTED)]
        return FeatureResult(
            level=BY_NAME[name].level,
            verdict="unsupported" if counts[Status.NOT_OFFERED] == len(statuses) else _verdict(judged),
            cases=len(statuses),
            not_offered=counts[Status.NOT_OFFERED],
            accepted=counts[Status.ACCEPTED],
            wrong=counts[Status.WRONG],
        )

    def _accounted(self) -> Iterator[Cause]:
        for account, rows in self.outcomes.accounts.items():
            if account == BYTES:
                yield Cause(kind="precision", title="It keeps each sRGB colour in 8 bits")
            for entry in map(self.spec.alteration, account.alterations):
                example = self.example(rows, account) if entry.is_wrong else None
                yield Cause(
                    kind=entry.kind,
                    name=entry.name,
                    title=entry.title,
                    about=entry.about,
                    fix=entry.fix,
                    example=example,
                )

    def _unexplained(self) -> Iterator[Cause]:
        """One cause for each feature, less those whose fault is shown by the same short string as another's."""
        left = self.outcomes.statuses == Status.WRONG
        for rows in self.outcomes.accounts.values():
            left[rows] = False
        features = list(dict.fromkeys(self.corpus.features[row] for row in np.flatnonzero(left)))
        told: dict[str, Cause] = {}
        for name in features[:_TOLD]:
            rows = np.flatnonzero(left & self.rows_of(name))
            example = self.example(rows)
            how = (
                "refused, though others like them are taken"
                if is_refusal(self.answers.values[rows]).all()
                else "wrong"
            )
            title = (
                f"{name}: {len(rows)} of {self.rows_of(name).sum()} strings are {how}, such as {example.text}"
            )
            if (
                cause := told.setdefault(example.text, Cause(kind="pattern", title=title, example=example))
            ).title != title:
                cause.about = f"{cause.about} That fails {name} too.".lstrip()
        yield from told.values()
        if rest := features[_TOLD:]:
            yield Cause(kind="pattern", title=f"Strings are also wrong in: {', '.join(rest)}")

    def _notes(self) -> Iterator[Cause]:
        if count := len(self.outcomes.rows(Status.NEAR)):
            yield Cause(kind="precision", title=f"{count} values are rounded, or off by too little to matter")
        if count := len(self.outcomes.rows(Status.IN_GAMUT)):
            yield Cause(
                kind="note", title=f"It brings colours into sRGB, so {count} values beyond it were not judged"
            )
        if len(rows := self.outcomes.rows(Status.ACCEPTED)):
            shortest = sorted((self.corpus.texts[row] for row in rows), key=_plainness)
            count = int((~self.corpus.is_valid).sum())
            examples = ", ".join(
                f"`{_spelt_out(text)}`"
                for text in (shortest[0], shortest[len(shortest) // 2], shortest[-1])[: len(rows)]
            )
            yield Cause(
                kind="note", title=f"It accepts {len(rows)} of {count} invalid strings, such as {examples}"
            )

    def example(self, rows: Indices, account: Account | None = None, shrinks: bool = True) -> Failure:
        """The shortest of these strings, made as simple as it can be while it goes wrong in the same way."""
        row = min(rows, key=lambda at: _plainness(self.corpus.texts[at]))
        text, got, error = (
            self.corpus.texts[row],
            self.answers.values[row],
            self.answers.errors.get(int(row), ""),
        )
        feature, is_valid = BY_NAME[self.corpus.features[row]], self.corpus.is_valid[row]
        if self.read and shrinks and is_valid and not is_refusal(got[None])[0]:
            text = simplified(text, lambda texts: self._still_wrong(texts, account))
            got = self.read([text]).values[0]
        resolved = Resolved(self.spec, parse(text)) if is_valid else None
        due = [float(x) for x in resolved.exact()] if resolved else []
        colours = {"expected": np.array(due), "got": got}
        labs = {
            name: applied(self.spec, "srgb_to_lab", rgb[None, :3])[0]
            for name, rgb in colours.items()
            if len(rgb)
        }
        return Failure(
            case=string_id(text),
            tags=[feature.name],
            input=[],
            text=text,
            params={},
            outputs=list(self.op.output.names),
            expected=[*due],
            got=[number(x) for x in got.tolist()],
            tolerance=[short(x) for x in resolved.tolerance(BINARY64).tolist()] if resolved else [],
            output=self.op.output.names[int(np.abs(got - due).argmax()) if due else 0],
            equation=Equation(
                key="", text=f"CSS Color {feature.level}: {feature.clause}", model=self.op.model
            ),
            reproduce=string_command(self.op, text, self.against),
            error=error,
            swatches={name: drawn for name, lab in labs.items() if (drawn := swatch(self.spec, lab))},
        )

    @np.errstate(all="ignore")
    def _still_wrong(self, texts: list[str], account: Account | None) -> Mask:
        assert self.read
        due: Floats = np.array([predicted(self.spec, text) for text in texts])
        found = np.asarray(np.isfinite(due).all(axis=1))
        if found.any():
            valid, due = [text for text, is_valid in zip(texts, found, strict=True) if is_valid], due[found]
            got = self.read(valid).values
            wrong = ~(
                is_refusal(got) | is_near(self.spec, self.op, got, due) | is_brought_into_srgb(got, due)
            )
            for other in {account, *self.outcomes.accounts} - {None}:
                assert other
                explained = gives(
                    self.spec, self.op, other, [valid[at] for at in np.flatnonzero(wrong)], got[wrong]
                )
                wrong[wrong] = explained if other == account else ~explained
            found[found] = wrong
        return found


def _plainness(text: str) -> tuple[bool, int]:
    return not text.isascii(), len(text)


def _spelt_out(text: str) -> str:
    """The Kelvin sign would pass for a K."""
    return text.encode("ascii", "backslashreplace").decode()


def _verdict(statuses: Indices) -> Verdict:
    return decide(
        Facts(
            wrong_answers=Status.WRONG in statuses,
            inexact=Status.NEAR in statuses,
            conventions=Status.CONVENTION in statuses or Status.IN_GAMUT in statuses,
        )
    )
