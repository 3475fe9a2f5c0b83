"""Hold what the judge says of a port to that port's answers, on inputs that the judge never saw."""

from typing import NamedTuple

import numpy as np

from colorconform.diagnosis.causes import Causes
from colorconform.judge.assessment import Assessment
from colorconform.judge.comparison import Comparison, allowing
from colorconform.judge.hypothesis import SUSPECT
from colorconform.judge.passes.slips import adapter_slip
from colorconform.judge.probes.subject import Subject, unnamed_cases
from colorconform.judge.support import support
from colorconform_reference.batch import Batch, Settings
from colorconform_reference.cases import Cases, joined, parameter_settings
from colorconform_reference.sampling import Sampler
from colorconform_spec import load
from colorconform_spec.model import Operation

#: A cause is wrong if it misses more than this share of the unseen answers that it bears on.
FALSE_SHARE = 0.1
#: A fault is named if the causes stated as fact leave less than this share of the unseen cases.
UNEXPLAINED_SHARE = 0.01


class Claims(NamedTuple):
    is_named: bool = False
    #: The causes that were stated as fact, and those of them that are wrong.
    stated: tuple[str, ...] = ()
    wrong: tuple[str, ...] = ()


def unseen_cases(op: Operation, fixed: Settings) -> Cases:
    parts = []
    for turn, settings in enumerate(parameter_settings(op, fixed)):
        inputs = Sampler(load(), op, settings).sample(25 if turn else min(op.cases, 500), start=90_000)
        parts.append(unnamed_cases(Batch.of(op.params, inputs, settings)))
    return joined(parts)


@np.errstate(all="ignore")
def claims_of(assessment: Assessment, subject: Subject) -> Claims:
    held = Comparison(subject.ask(subject.domain.fitted(unseen_cases(subject.op, subject.fixed))))
    if slip := assessment.prosecution.slip:
        holds = adapter_slip(held, subject) == slip
        return Claims(holds, (slip.title,), () if holds else (slip.title,))
    causes, account = Causes(assessment, (), thorough=False), assessment.prosecution.account
    left = held.match(allowing(held.evidence, account)).residual
    stated, wrong = [], []
    for part in account.of_standing(held.spec, *SUSPECT):
        if not (cause := causes.of(part)).likely:
            stated.append(cause.title)
            moved, before = support(held, account, part).moved, held.match(account.without(part)).residual
            if ((left > 0) & (left > before / 100))[moved].sum() > FALSE_SHARE * moved.sum():
                wrong.append(cause.title)
    is_all = (left > 0).any(axis=1).mean() < UNEXPLAINED_SHARE
    return Claims(bool(stated and not wrong and is_all), tuple(stated), tuple(wrong))
