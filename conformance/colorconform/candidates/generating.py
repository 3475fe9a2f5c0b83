"""Turn a library that is given by expressions into an adapter, or one of its calls into a program of its own."""

import json
import re
from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from colorconform_spec import ColorconformError, load
from colorconform_spec.errors import unknown
from colorconform_spec.model import Operation
from colorconform_spec.routes import covering, ends_of

from .built_in import HOSTS, Library

#: The file that a language's adapter is written to. Browsers run JavaScript, and tools are called from Python.
SOURCES = {
    "python": "adapter.py", "tool": "adapter.py", "shader": "adapter.py", "javascript": "adapter.mjs", "browser": "page.js",
    "go": "main.go", "rust": "main.rs", "java": "Main.java",
}  # fmt: skip
_DEFINES = re.compile(
    r"(?:@\w+\s)?(?:(?:const|function|def)\s+(\w+)|(\w+)\s*=|import (?:\S+ as )?([\w.]+)(?: from |$))"
)


class Call(NamedTuple):
    op: Operation
    expression: str
    declared: dict[str, Any]

    @property
    def colours(self) -> list[str]:
        return (
            ["text"]
            if self.op.text or self.op.has_grammar
            else ["p", "q"]
            if self.op.input.pair_of
            else ["v"]
        )

    @property
    def params(self) -> list[str]:
        """Those that the expression names, as `params.white` or `params["white"]`."""
        return [
            name for name in self.op.defaults if re.search(rf"params(\.|\[[\"']){name}\b", self.expression)
        ]


def calls(library: Library) -> dict[str, Call]:
    spec, spaces = load(), library.spaces
    for stranger in spaces.keys() - spec.stops.keys():
        raise ColorconformError(f"{library.name}: {unknown('space', stranger, spec.stops)}")
    named = (
        name for ends in permutations(spaces, 2) if spec.operations.is_defined(name := "_to_".join(ends))
    )
    routes = {name: ends for name in (*named, *covering(spec, list(spaces))) if (ends := ends_of(spec, name))}
    found = {}
    for name in dict.fromkeys([*routes, *library.operations]):
        op, entry = spec.operation(name), library.operations.get(name, {})
        declared: dict[str, Any] = library.declare | ({"run": entry} if isinstance(entry, str) else entry)
        if not isinstance(expression := declared.pop("run", ""), str) or not (
            expression or {*name.split("_to_")} <= spaces.keys()
        ):
            raise ColorconformError(f"{library.name}: {name} needs an expression, as a string under `run`")
        if not expression:
            source, target = (spaces[each] for each in name.split("_to_"))
            expression = library.convert.replace("SOURCE", source).replace("TARGET", target)
        call = Call(op, expression, declared)
        held = {key: x for key, x in call.op.defaults.items() if key not in call.params and not call.op.text}
        held |= {key: "unknown" for key in held if key == "white" and ends_of(spec, name)}
        if fixed := held | declared.pop("fixed", {}):
            declared["fixed"] = fixed
        found[name] = call
    return found


def _rendered(library: Library, **context: Any) -> str:
    environment = Environment(loader=FileSystemLoader(HOSTS), undefined=StrictUndefined, trim_blocks=True)
    environment.filters["json"] = json.dumps
    return environment.get_template(SOURCES[library.language] + ".in").render(context, library=library) + "\n"


def adapter_source(library: Library, version: str) -> str:
    found = calls(library)
    declared = {name: call.declared for name, call in found.items()}
    return _rendered(
        library,
        calls=found,
        declared=declared,
        version=version,
        setup=library.setup.strip(),
        hosts=HOSTS,
        call=None,
    )


def snippet_source(
    library: Library, name: str, given: Sequence[float] | str, params: Mapping[str, Any], due: str
) -> str:
    """It prints the library's answer, and what that should be."""
    call = calls(library)[name]
    half = len(given) // 2
    values = dict(
        zip(call.colours, [given[:half], given[half:]] if len(call.colours) > 1 else [given], strict=True)
    )
    own = {key: params[key] for key in call.params}
    setup = (
        library.setup.strip()
        if library.language in ("go", "rust", "java")
        else needed(library.setup, call.expression)
    )
    return _rendered(library, call=call, values=values, row=given, params=own, due=due, setup=setup)


def needed(setup: str, *expressions: str) -> str:
    """Less each definition and import that the expressions do not lead to."""
    kept: list[str] = []
    for part in reversed(re.split(r"(?<!cache)\n(?=[^\s})\]])", setup.strip())):
        name = (found := _DEFINES.match(part)) and next(filter(None, found.groups()))
        if not name or re.search(
            rf"(?<![\w.\"]){re.escape(name)}\b|\.\.\.{re.escape(name)}\b", "\n".join([*kept, *expressions])
        ):
            kept.insert(0, part.rstrip())
    return "\n".join(kept)
