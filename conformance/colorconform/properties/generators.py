"""Let Hypothesis look for an input that the candidate gets wrong, and shrink it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryDirectory
from typing import Any

import hypothesis
import numpy as np
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

from colorconform_reference.batch import Batch, Settings
from colorconform_reference.cases import within_domain
from colorconform_spec.model import Setting

from ..judge.assessment import Assessment
from ..judge.comparison import Comparison
from ..judge.evidence import Evidence
from ..judge.probes.subject import Subject, named_cases
from ..strategies import Colour, inputs_of, settings_of

#: Colours in one request, and requests that shrinking may add.
_COLOURS, _SHRINK_CALLS = 8, 300


class _Found(Exception):
    pass


def searched(subject: Subject, assessment: Assessment, seed: int, examples: int) -> list[Evidence]:
    """Every answer that it was given, or only the smallest failing one if there is any."""
    op, spec, domain = subject.op, subject.candidate.spec, subject.domain
    allowed: dict[str, list[Setting]] = {
        name: [*each] for name, each in (subject.declared.choices or {}).items()
    }
    allowed |= {name: [value] for name, value in subject.fixed.items()}
    requests = settings_of(op, allowed).flatmap(
        lambda settings: st.tuples(
            st.just(settings), st.lists(inputs_of(spec, op, settings), min_size=1, max_size=_COLOURS)
        )
    )
    answered: list[Evidence] = []
    failed: list[Evidence] = []
    raised: list[Exception] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target, hypothesis.Phase.shrink],
        suppress_health_check=list(hypothesis.HealthCheck),
        database=None,
        deadline=None,
        derandomize=False,
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(requests)
    def search(request: tuple[Settings, list[Colour]]) -> None:
        batch = domain.snapped(Batch.of(op.params, np.array(request[1]), request[0]))
        batch = batch.take(domain.real(batch) & within_domain(spec, op, batch))
        if raised or not len(batch) or len(answered) > examples + _SHRINK_CALLS:
            return
        try:
            answered.append(evidence := subject.ask(named_cases(op, batch, "hypothesis")))
        except Exception as error:  # kept from Hypothesis, which would try it again
            raised.append(error)
            return
        if (failing := assessment.failing_in(evidence)).any():
            failed.append(evidence.take(failing))
            raise _Found
        excess = Comparison(evidence).rough_match(assessment.account).excess.max()
        hypothesis.target(round(float(np.log10(excess + 1e-6)), 3))

    # A candidate that answers differently when asked again, or a search that is cut short, is "flaky" to it.
    with _in_a_scratch_folder(), suppress(_Found, hypothesis.errors.Flaky, hypothesis.errors.Unsatisfiable):
        search()
    if raised:
        raise raised[0]
    return failed[-1:] or answered


@contextmanager
def _in_a_scratch_folder() -> Iterator[None]:
    """Or it would leave a .hypothesis folder with the user."""
    home: Any = storage_directory(intent_to_write=False)  # a path, or in newer releases a wrapper of one
    with TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            set_hypothesis_home_dir(getattr(home, "path", home))
