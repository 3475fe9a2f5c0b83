"""The one place where a verdict is given. Programs, tables and everything else come through here."""

from typing import NamedTuple

from ..results.records import Verdict


class Facts(NamedTuple):
    """What the defence and the prosecution found."""

    #: A defect that counts.
    defect: bool = False
    #: An answer that was lost on a real colour, or a residual that matters.
    wrong_answers: bool = False
    #: The defence needed rounding, a shortcut, a guard or a narrower domain, or left some small residual.
    inexact: bool = False
    conventions: bool = False


def decide(facts: Facts) -> Verdict:
    if facts.defect or facts.wrong_answers:
        return "fail"
    if facts.inexact:
        return "approximate"
    return "convention" if facts.conventions else "exact"
