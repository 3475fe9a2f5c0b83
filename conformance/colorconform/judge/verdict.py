"""The one place where a verdict is given. Programs, tables and everything else come through here."""

from typing import NamedTuple

from ..results.records import Verdict


class Facts(NamedTuple):
    """What the defence and the prosecution found."""

    #: An answer that shows a defect which counts, is lost on a real colour, or is off by enough to matter.
    wrong_answers: bool = False
    #: The defence needed rounding, a shortcut, a guard or a narrower domain, or left some small residual.
    inexact: bool = False
    conventions: bool = False


def decide(facts: Facts) -> Verdict:
    if facts.wrong_answers:
        return "fail"
    if facts.inexact:
        return "approximate"
    return "convention" if facts.conventions else "exact"
