"""What discovery found, and all that it saw and did not check."""

from collections.abc import Iterable, Iterator
from textwrap import fill

from ..results.records import Result
from .wording import one_line

WARNING = (
    "No adapter was used: the library's own code was run and its functions were recognised by their answers. "
    "That was in a child process and a scratch folder, which is no sandbox."
)
#: Longer lists are cut short. The result file has them whole.
_SHOWN = 12


def sections(result: Result) -> Iterator[str]:
    if not (report := result.discovery):
        return
    width = max(map(len, result.checked), default=0)
    lines = (f"  {name:<{width}}  {one_line(found.function)}" for name, found in result.checked.items())
    yield "\n".join(["The function behind each verdict:", *lines])
    ambiguous = (
        f"{name} (or {', '.join(others)})"
        for name, others in report.ambiguous.items()
        if name in result.checked
    )
    strangers = (
        f"{each.function} (nearest: {each.nearest})" if each.nearest else each.function
        for each in report.unrecognised
    )
    twins = (
        function
        for name, functions in report.twins.items()
        if name in result.checked
        for function in functions
    )
    yield _listed("The answers fit two operations equally well", ambiguous)
    yield _listed("Not recognised, and so not checked", strangers)
    yield _listed("Not checked, as another function does the same", twins)
    yield _listed("Not checked, as other routes cross the same steps (--op checks one)", report.routes_left)
    for why in dict.fromkeys(report.not_called.values()):
        yield _listed(
            f"Not called, as {why}", (name for name, reason in report.not_called.items() if reason == why)
        )
    yield from (
        fill(one_line(f"Not checked for {name}: {why}"), 110) for name, why in report.withheld.items()
    )
    yield fill(WARNING, 110)


def _listed(heading: str, names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    more = f", and {len(listed) - _SHOWN} more (see --json)" if len(listed) > _SHOWN else ""
    text = one_line(f"{heading}: {', '.join(listed[:_SHOWN])}{more}.")
    return (
        fill(text, 110, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
        if listed
        else ""
    )
