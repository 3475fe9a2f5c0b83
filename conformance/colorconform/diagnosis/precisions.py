"""A candidate's precision in words: its arithmetic, and where it rounds."""

from collections.abc import Iterator

from colorconform_reference.quantisation import Quantiser

from ..judge.comparison import Comparison
from ..judge.hypothesis import Hypothesis
from ..judge.passes.forms import place
from ..judge.precision import Precision, Rounding
from ..judge.probes.lattice import step_name
from ..results.records import Cause


def precision_causes(comparison: Comparison, account: Hypothesis, is_complete: bool) -> Iterator[Cause]:
    needed = account.precision
    titles = dict.fromkeys(_rounding(comparison, rounding) for rounding in needed.roundings)
    yield from (Cause(kind="precision", title=title) for title in titles)
    if needed.is_exact and needed.clips:
        ranges = ", ".join(f"{low:g}..{high:g}" for low, high in needed.clips)
        yield Cause(kind="precision", title=f"Its outputs are clipped to {ranges}")
    elif needed.leeway == "noise":
        about = "This is usual when a library stores a colour in another space before it computes."
        yield Cause(kind="precision", title="Rounding noise, under 1e-11 of the range", about=about)
    elif title := ". ".join(_limits(needed, comparison.evidence.precision, is_complete)):
        is_sound = is_complete and account == account.legitimate(comparison.spec)
        yield Cause(kind="precision", title=title, about="Within that it is right." if is_sound else "")


def _limits(needed: Precision, seen: Precision, is_complete: bool) -> Iterator[str]:
    if needed.rounds_outputs:
        cut = "truncated" if {"truncated", "floored"} & set(needed.cuts) else "rounded"
        spare = ", and some are a step off" if needed.leeway == "step" else ""
        yield f"Outputs are {cut} to {needed.grid_name}{spare}"
    if needed.arithmetic != "binary64" and seen.arithmetic != "binary64":
        yield f"It computes in {'single' if needed.arithmetic == 'binary32' else 'half'} precision"
    elif needed.arithmetic != "binary64" and needed.leeway != "step":
        yield f"{'Its' if is_complete else 'Most of its'} errors are no larger than single precision would leave"


def _rounding(comparison: Comparison, rounding: Rounding) -> str:
    op, (key, quantiser, entry) = comparison.evidence.op, rounding
    if quantiser.cut == "interpolated":
        channel = op.input.channels[entry or 0]
        nodes = round((channel.high - channel.low) / quantiser.step) + 1
        return f"It reads a lookup table of {nodes} nodes a side, and interpolates between them"
    if key in (f"{op.name}()", op.name):
        side, space = ("input", op.input) if key.endswith("()") else ("output", op.output)
        what = f"its {side}s" if entry is None else f"its {side} {space.names[entry]}"
    else:
        what = (
            f"what it passes to {key.removesuffix('()')}"
            if key.endswith("()")
            else place(comparison.spec, key)
        )
        what = what if entry is None else f"entry {entry + 1} of {what}"
    return f"It {'rounds' if quantiser.cut == 'rounded' else 'truncates'} {what} to {_size(quantiser)}"


def _size(quantiser: Quantiser) -> str:
    if quantiser.step:
        return step_name(quantiser.step)
    return "binary16" if quantiser.base == 2 else f"{quantiser.digits} digits"
