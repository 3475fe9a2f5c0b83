"""Build a Spec from the bundled YAML files and, if asked, a user's folder."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from math import isfinite
from pathlib import Path
from typing import Any, TypeVar

from . import document, routes
from .document import Items, Section, Text
from .errors import ColorconformError, SpecError, unknown
from .expression import DECIMAL
from .model import (
    USUAL_CASES,
    Alteration,
    Channel,
    Citation,
    Example,
    Expression,
    Function,
    Kind,
    Marking,
    Model,
    Operation,
    Parameter,
    Property,
    Row,
    Setting,
    Source,
    Space,
    Spec,
    Step,
    Stop,
)
from .precedence import beside
from .texts import FIELD

MAX_FILES = 200
MAX_CHANNELS = 500
BUNDLED = Path(__file__).parent / "models"
_KINDS: dict[str, Kind] = {
    "variants": "variant",
    "approximations": "approximation",
    "mistakes": "mistake",
    "errata": "erratum",
}
T = TypeVar("T")


def load(folder: Path | str | None = None) -> Spec:
    """The bundled spec, joined by the models in `folder` once they pass every check."""
    if folder is None:
        return _bundled()
    from .validation import check_names, check_shape  # jsonschema is slow to import

    folder = Path(folder)
    paths = sorted(path for path in folder.glob("*") if path.suffix.lower() in (".yaml", ".yml"))
    if not paths:
        raise ColorconformError(f"{folder}: expected a folder that holds .yaml model files")
    if len(paths) > MAX_FILES:
        raise ColorconformError(f"{folder}: more than the limit of {MAX_FILES} model files")
    own = [document.read(path) for path in paths]
    for each in own:
        check_shape(each)
    spec = _build(beside(bundled_documents(), own), own)
    check_names(spec)
    return spec


@cache
def bundled_documents() -> list[Section]:
    return [document.read(path) for path in sorted(BUNDLED.glob("*.yaml"))]


@cache
def _bundled() -> Spec:
    return _build(bundled_documents(), [])


def _build(bundled: list[Section], own: list[Section]) -> Spec:
    files = bundled + own
    spec = Spec(digest=hashlib.sha256(json.dumps([bundled, own]).encode()).hexdigest())

    def section(*titles: str) -> Iterator[tuple[Text, Any, str, Section]]:
        seen: dict[str, Text] = {}
        for file in files:
            for title in titles:
                for name, entry in file.get(title, {}).items():
                    if name in seen:
                        raise SpecError(name.place, f"{name!r} is already defined at {seen[name].place}")
                    seen[name] = name
                    yield name, entry, title, file

    for index, file in enumerate(files):
        if (name := file["model"]) in spec.models:
            raise SpecError(name.place, f"there is already a model named {name!r}")
        defines = {str(key): tuple(map(str, value)) for key, value in file.items() if isinstance(value, dict)}
        title, about, caveat = (_text(file, key) for key in ("title", "about", "caveat"))
        spec.models[str(name)] = Model(str(name), title, about, caveat, index < len(bundled), defines)
    for name, entry, _, _ in section("sources"):
        spec.sources[str(name)] = Source(_text(entry, "cite"), _text(entry, "url"))
    for name, entry, _, _ in section("parameters"):
        spec.parameters[str(name)] = _parameter(name, entry)
    for name, entry, _, _ in section("spaces"):
        spec.spaces[str(name)] = _space(name, entry, spec)
    for name, entry, title, file in section("constants", "functions", "operations"):
        if title == "constants":
            spec.constants[str(name)] = _step(name, entry)
        elif title == "functions":
            spec.functions[str(name)] = _function(name, entry, tuple(map(str, entry["args"])))
        else:
            spec.operations[str(name)] = _operation(name, entry, file, spec)
    for name, entry, _, file in section("grammars"):
        if not spec.models[file["model"]].bundled:
            raise SpecError(name.place, "only the bundled models can have a grammar")
        spec.grammars[str(name)] = replace(
            _operation(name, entry, file, spec), text={"any": ""}, has_grammar=True
        )
    spec.adopted = {str(name): str(title) for name, title, _, _ in section("adopted")}
    for name, entry, _, _ in section("routes"):
        spec.stops[str(name)] = _stop(name, entry, spec)
    routes.enable(spec)
    for name, entry, title, _ in section(*_KINDS):
        spec.alterations[str(name)] = _alteration(name, entry, _KINDS[title])
    for name, entry, _, _ in section("defined", "measured"):
        marking = _marking(name, entry)
        for key in entry["of"]:
            if spec.markings.setdefault(str(key), marking) is not marking:
                raise SpecError(key.place, f"{key!r} is already marked at {spec.markings[key].place}")
    for name, entry, _, _ in section("properties"):
        operations = tuple(_find("operation", each, spec.operations).name for each in entry["operations"])
        title, holds = _text(entry, "title"), _expression(entry["holds"])
        spec.properties[str(name)] = Property(
            str(name), title, operations, holds, _citations(entry), entry.get("required") == "true"
        )
    for name, entry, _, _ in section("examples"):
        spec.examples[str(name)] = _example(name, entry, spec)
    return spec


def _find(kind: str, name: Text, among: Mapping[str, T]) -> T:
    if name not in among:
        raise SpecError(name.place, unknown(kind, name, among))
    return among[name]


def _text(entry: Any, key: str) -> str:
    return " ".join(entry.get(key, "").split())


def _expression(written: Any) -> Expression:
    """An expression; a YAML list is a vector, and so a list of lists is a matrix."""
    if isinstance(written, Items):
        return Expression(f"[{', '.join(_expression(each).text for each in written)}]", written.place)
    return Expression(" ".join(written.split()), written.place)


def _optional(entry: Any, key: str) -> Expression | None:
    return _expression(entry[key]) if key in entry else None


def _expressions(entry: Any, key: str) -> dict[str, Expression]:
    return {str(name): _expression(each) for name, each in entry.get(key, {}).items()}


def _citations(entry: Any) -> tuple[Citation, ...]:
    if "source" not in entry:
        return ()
    parts = (part.strip().partition(" ") for part in entry["source"].split(";"))
    return tuple(Citation(source, at, entry["source"].place) for source, _, at in parts)


def _numbers(written: Text) -> tuple[str, ...]:
    words = tuple(written.replace(",", " ").split())
    if not words or not all(DECIMAL.fullmatch(word) and isfinite(float(word)) for word in words):
        raise SpecError(written.place, f"expected decimal numbers, found {written[:60]!r}")
    return words


def _whole(written: Text, low: int, high: int) -> int:
    if not (written.isascii() and written.isdecimal() and len(written) < 9 and low <= int(written) <= high):
        raise SpecError(
            written.place, f"expected a whole number from {low} to {high}, found {written[:60]!r}"
        )
    return int(written)


def _step(name: str, entry: Any) -> Step:
    names = tuple(part.strip() for part in name.split(","))
    if not isinstance(entry, dict):
        return Step(names, _expression(entry))
    expr = _expression(entry["solve"] if "solve" in entry else entry["expr"])
    start, is_table = _optional(entry, "start"), entry.get("tabulate") == "true"
    return Step(names, expr, _citations(entry), _text(entry, "note"), start, is_table)


def _function(name: Text, entry: Any, args: tuple[str, ...], default: Any = None) -> Function:
    steps = tuple(_step(key, each) for key, each in entry.get("steps", {}).items())
    written = entry.get("result", default)
    return Function(str(name), name.place, args, steps, None if written is None else _step(name, written))


def _parameter(key: Text, entry: Any) -> Parameter:
    choices = _expressions(entry, "choices")

    def setting(written: Text) -> Setting:
        if choices:
            _find("choice", written, choices)
            if entry.get("numbered") == "true":
                return _whole(written, 0, 10**6)
            return written == "true" if set(choices) == {"true", "false"} else str(written)
        numbers = tuple(map(float, _numbers(written)))
        if len(numbers) != len(_numbers(entry["default"])):
            raise SpecError(written.place, f"{written!r} has another length than the default")
        return numbers if len(numbers) > 1 else numbers[0]

    default = setting(entry["default"])
    others = (setting(each) for each in entry.get("values", entry.get("choices", ())))
    values = tuple(each for each in others if each != default)
    name, selects = str(entry.get("name", key)), entry.get("selects") == "true"
    return Parameter(str(key), name, _text(entry, "about"), default, values, choices, selects)


def _channel(name: str, entry: Any) -> Channel:
    written, detail = (entry["range"], entry) if isinstance(entry, dict) else (entry, {})
    ends = [float(each) for each in _numbers(written)]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise SpecError(written.place, f"a range is a low and a high number, not {written!r}")
    period = ends[1] - ends[0] if detail.get("angle") == "true" else 0
    return Channel(
        str(name), ends[0], ends[1], period, str(detail.get("weight", "")), detail.get("whole") == "true"
    )


def _wavelengths(written: Text) -> range:
    numbers = [_whole(Text.at(word, written.place), 1, 10**5) for word in _numbers(written)]
    if (
        len(numbers) != 3
        or not 0 < len(grid := range(numbers[0], numbers[1] + 1, numbers[2])) <= MAX_CHANNELS
    ):
        raise SpecError(
            written.place, f"expected a first, a last and a step that give 1 to {MAX_CHANNELS} wavelengths"
        )
    return grid


def _space(name: Text, entry: Any, spec: Spec) -> Space:
    if "pair_of" in entry:
        single = _find("earlier space", entry["pair_of"], spec.spaces).channels
        channels = tuple(Channel(f"{each.name}{n}", each.low, each.high) for n in (1, 2) for each in single)
    elif "like" in entry:
        channels = _find("earlier space", entry["like"], spec.spaces).channels
    elif "wavelengths" in entry:
        ends = entry.get("range", Text.at("0 1", name.place))
        channels = tuple(_channel(f"nm{each}", ends) for each in _wavelengths(entry["wavelengths"]))
    else:
        channels = tuple(_channel(key, each) for key, each in entry["channels"].items())
    origin = entry.get("from", {})
    return Space(
        name=str(name),
        place=name.place,
        title=_text(entry, "title"),
        channels=channels,
        params=tuple(_find("parameter", each, spec.parameters).key for each in entry.get("params", ())),
        core=_optional(entry, "core"),
        is_gamut=entry.get("gamut") == "true",
        parent=_text(origin, "space"),
        from_parent=_optional(origin, "expr"),
        pair_of=_text(entry, "pair_of"),
        landmarks=_expressions(entry, "landmarks"),
        companions=_expressions(entry, "companions"),
        in_srgb=_optional(entry, "in_srgb"),
        to_lab=_optional(entry, "to_lab"),
        shown=_optional(entry, "shown"),
    )


def _operation(name: Text, entry: Any, file: Section, spec: Spec) -> Operation:
    takes, gives = (_find("space", entry[key], spec.spaces) for key in ("input", "output"))
    params = tuple(_find("parameter", each, spec.parameters) for each in entry.get("params", ()))
    args = ("input", *takes.names, *(param.name for param in params))
    body = _function(name, entry, args, Text.at(f"[{', '.join(gives.names)}]", name.place))
    title, inverse = _text(entry, "title"), _text(entry, "inverse")
    asked = entry.get("cases", file.get("cases"))
    cases = _whole(asked, 40, 5000) if asked else USUAL_CASES
    text, words = _patterns(name, entry, takes, params), tuple(_text(entry, "words").split())
    return Operation(
        str(name), title, str(file["model"]), takes, gives, params, body, inverse, cases, (), text, words
    )


def _patterns(name: Text, entry: Any, takes: Space, params: tuple[Parameter, ...]) -> dict[str, str]:
    patterns = entry.get("text", {})
    syntaxes = next((param.choices for param in params if param.name == "syntax"), {})
    if patterns and patterns.keys() != syntaxes.keys():
        raise SpecError(name.place, "`text` needs one pattern for each choice of a parameter named syntax")
    for pattern in patterns.values():
        for channel, _ in FIELD.findall(pattern):
            _find("channel", Text.at(channel, pattern.place), dict.fromkeys(takes.names))
    return {str(syntax): str(pattern) for syntax, pattern in patterns.items()}


def _stop(name: Text, entry: Any, spec: Spec) -> Stop:
    """Unless it says otherwise, a stop is the space of its own name, and its edge a pair of operations."""
    takes = _find("space", entry.get("space", name), spec.spaces)
    via = _find("earlier stop", entry["via"], spec.stops).name if "via" in entry else ""
    there, back = (
        _expression(entry.get(key, Text.at(f"{start}_to_{end}(input)", name.place))) if via else None
        for key, start, end in (("there", via, name), ("back", name, via))
    )
    gives = _find("space", entry["gives"], spec.spaces) if "gives" in entry else takes
    params = tuple(_find("parameter", each, spec.parameters) for each in entry.get("params", ()))
    return Stop(str(name), takes, gives, via, there, back, params, _text(entry, "compared"))


def _alteration(name: Text, entry: Any, kind: Kind) -> Alteration:
    return Alteration(
        name=str(name),
        place=name.place,
        kind=kind,
        title=_text(entry, "title"),
        replace=_expressions(entry, "replace"),
        about=_text(entry, "about") or _text(entry, "symptom"),
        fix=_text(entry, "fix"),
        printed=_text(entry, "printed"),
        contradicts=_text(entry, "contradicts"),
        sources=_citations(entry),
    )


def _marking(name: Text, entry: Any) -> Marking:
    def positive(written: Text) -> float:
        first, *more = map(float, _numbers(written))
        if more or first <= 0:
            raise SpecError(written.place, f"expected one number above zero, found {written[:60]!r}")
        return first

    return Marking(
        name=str(name),
        place=name.place,
        of=tuple(map(str, entry["of"])),
        reason=_text(entry, "reason"),
        radius=positive(entry["radius"]) if "radius" in entry else 0,
        multiples=tuple(map(positive, entry.get("multiples", ()))),
    )


def _example(name: Text, entry: Any, spec: Spec) -> Example:
    operation = _find("operation", entry["operation"], spec.operations)
    last = _find("operation", entry["then"], spec.operations) if "then" in entry else operation
    outputs = tuple(map(str, entry.get("outputs", last.output.names)))
    rows = []
    for row in entry["rows"]:
        written = {**entry.get("params", {}), **row.get("params", {})}
        for key in written:
            _find("parameter", key, operation.defaults)
        given, printed = _numbers(row["input"]), _numbers(row["printed"])
        if (len(given), len(printed)) != (wanted := (len(operation.input.channels), len(outputs))):
            raise SpecError(row.place, "a row needs {} inputs and {} printed figures".format(*wanted))
        rows.append(Row(given, {str(key): str(value) for key, value in written.items()}, printed, row.place))
    return Example(
        name=str(name),
        place=name.place,
        title=_text(entry, "title"),
        operation=operation.name,
        then=_text(entry, "then"),
        outputs=outputs,
        rows=tuple(rows),
        variants=tuple(_find("variant", each, spec.alterations).name for each in entry.get("variants", ())),
        published=entry.get("published") != "false",
        sources=_citations(entry),
    )
