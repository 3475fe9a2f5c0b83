"""The `eval` command, for an operation that is given a string to parse."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from colorconform_reference.api import as_decimal
from colorconform_reference.bounds import BINARY64
from colorconform_reference.css.arguments import outputs_for
from colorconform_reference.css.tokens import InvalidColour
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation, Spec

from ..candidates.candidate import Candidate, Target
from ..render.terminal import table
from ..render.wording import printable
from ..strings.readings import is_near, is_refusal


def evaluate_string(
    spec: Spec,
    op: Operation,
    text: str,
    variants: Sequence[str],
    digits: int,
    target: Target | None,
    as_json: bool,
) -> int:
    """The exit status: 1 if the string is invalid or, with a candidate, if that does not agree."""
    reply: dict[str, Any] = {}
    try:
        exact, resolved = outputs_for(spec, op, text, variants, digits)
    except InvalidColour as error:
        reply, rows, agrees = {"outputs": None, "error": str(error)}, [["invalid", str(error)]], False
    else:
        reply["outputs"] = {
            name: str(as_decimal(x, digits)) for name, x in zip(op.output.names, exact, strict=True)
        }
        rows, agrees = [list(entry) for entry in reply["outputs"].items()], True
    if target:
        with Candidate(target, spec) as candidate:
            if reason := candidate.lacks(op):
                raise ColorconformError(reason)
            got, errors = candidate.run(op, op.defaults, [text])
        said = [errors[0]] * len(rows) if errors else list(map(repr, got[0].tolist()))
        if reply["outputs"] is None:
            agrees, said = bool(is_refusal(got)[0]), [errors.get(0) or " ".join(said)]
        else:
            due = np.array([exact], np.float64)[:, : got.shape[1]]
            with np.errstate(all="ignore"):
                agrees = bool((np.abs(got - due) <= resolved.tolerance(BINARY64)[: got.shape[1]]).all())
                agrees |= op.has_grammar and bool(is_near(spec, op, got, due)[0])
        reply["candidate"] = {"got": said, "agrees": agrees}
        rows = [[*row, answer] for row, answer in zip(rows, said, strict=False)]
    if as_json:
        print(json.dumps(reply, ensure_ascii=False))
    else:
        print(printable(table(rows, ["", "reference", "candidate"] if target else [], "plain")))
        if target:
            print("It agrees." if agrees else "It differs.")
    return int(not agrees)
