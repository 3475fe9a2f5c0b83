"""What a loaded spec holds. docs/spec.md describes the YAML that these mirror."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias, TypeVar

from .errors import ColorconformError, Place, unknown
from .expression import Term, parse

#: A parameter's value, as the protocol carries it.
Setting: TypeAlias = float | bool | str | tuple[float, ...]
USUAL_CASES = 520
T = TypeVar("T")
Kind: TypeAlias = Literal["variant", "approximation", "mistake", "erratum"]


@dataclass(frozen=True)
class Expression:
    text: str
    place: Place

    @cached_property
    def term(self) -> Term:
        return parse(self.text, self.place)


@dataclass(frozen=True)
class Citation:
    source: str
    at: str
    place: Place

    def __str__(self) -> str:
        return f"{self.source} {self.at}".strip()


@dataclass(frozen=True)
class Source:
    cite: str
    url: str = ""


@dataclass(frozen=True)
class Step:
    """One equation. With `start`, its name is the solution of name = expression nearest there."""

    names: tuple[str, ...]
    expr: Expression
    sources: tuple[Citation, ...] = ()
    note: str = ""
    start: Expression | None = None
    #: A constant that is worked out exactly, once, and then stands as a table of figures.
    is_table: bool = False

    @property
    def name(self) -> str:
        return ", ".join(self.names)


@dataclass(frozen=True)
class Function:
    """Steps and their result. Without a result, it gives a record of its steps."""

    name: str
    place: Place
    args: tuple[str, ...]
    steps: tuple[Step, ...]
    result: Step | None

    @property
    def keyed(self) -> dict[str, Step]:
        found = {f"{self.name}.{step.name}": step for step in self.steps}
        return found | ({self.name: self.result} if self.result else {})


@dataclass(frozen=True)
class Channel:
    name: str
    low: float
    high: float
    #: An angle's full turn, or 0.
    period: float = 0
    #: The channel that says how much this angle matters: chroma, for a hue.
    weight: str = ""
    #: It takes whole numbers alone, as a code does.
    is_whole: bool = False


@dataclass(frozen=True)
class Space:
    """What an operation takes or gives, and how to come by inputs worth testing."""

    name: str
    place: Place
    title: str
    channels: tuple[Channel, ...]
    params: tuple[str, ...]
    core: Expression | None
    is_gamut: bool
    parent: str
    from_parent: Expression | None
    pair_of: str
    landmarks: Mapping[str, Expression]
    companions: Mapping[str, Expression]
    in_srgb: Expression | None
    to_lab: Expression | None
    #: For pictures alone, where a row holds more than a colour: that colour, as CIELAB.
    shown: Expression | None = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(channel.name for channel in self.channels)


@dataclass(frozen=True)
class Parameter:
    """`key` is unique in the spec; `name` is what candidates see, and models may share it."""

    key: str
    name: str
    about: str
    default: Setting
    values: tuple[Setting, ...]
    choices: Mapping[str, Expression]
    #: Each choice is another equation, and so needs cases of its own.
    selects: bool = False

    @property
    def size(self) -> int:
        return len(self.default) if isinstance(self.default, tuple) else 1


def choice_name(setting: Setting) -> str:
    """A named choice or a flag, spelt as in the spec."""
    return str(setting).lower() if isinstance(setting, bool) else str(setting)


@dataclass(frozen=True)
class Operation:
    name: str
    title: str
    model: str
    input: Space
    output: Space
    params: tuple[Parameter, ...]
    body: Function
    inverse: str
    #: About how many cases it has under the default parameters.
    cases: int = USUAL_CASES
    #: For a route, the spaces that it passes through, ends included.
    route: tuple[str, ...] = ()
    #: If its inputs reach a candidate as a string: the pattern for each `syntax`, and the words for {N:word}.
    text: Mapping[str, str] = field(default_factory=dict)
    words: tuple[str, ...] = ()
    #: It takes any string of a grammar, and so has no inputs that are numbers, and no equations of its own.
    has_grammar: bool = False

    @property
    def defaults(self) -> dict[str, Setting]:
        return {param.name: param.default for param in self.params}


@dataclass(frozen=True)
class Stop:
    """A space that routes may start from, end in and pass through. The stops form a tree."""

    name: str
    takes: Space
    gives: Space
    #: The stop nearer the root, and the two ways along the edge, as expressions of `input`.
    via: str
    there: Expression | None
    back: Expression | None
    params: tuple[Parameter, ...]
    #: A function that a colour passes through on its way into a difference.
    compared: str


class Derived(dict[str, T]):
    """It lists what the spec defines, and also answers for what can be derived from that."""

    def __init__(self) -> None:
        super().__init__()
        self.derive: Callable[[str], T | None] = lambda name: None

    def __missing__(self, name: str) -> T:
        if (found := self.derive(name)) is None:
            raise KeyError(name)
        return found

    def __contains__(self, name: object) -> bool:
        return self.is_defined(name) or (isinstance(name, str) and self.derive(name) is not None)

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401

    def is_defined(self, name: object) -> bool:
        return super().__contains__(name)


@dataclass(frozen=True)
class Alteration:
    """A named replacement of constants, functions or steps."""

    name: str
    place: Place
    kind: Kind
    title: str
    replace: Mapping[str, Expression]
    about: str = ""
    fix: str = ""
    printed: str = ""
    #: For an erratum: the example, property or round trip that the printed form contradicts.
    contradicts: str = ""
    sources: tuple[Citation, ...] = ()

    @property
    def is_wrong(self) -> bool:
        return self.kind in ("mistake", "erratum")

    @cached_property
    def rewrites(self) -> frozenset[str]:
        """The keys that it replaces outright, where it does not build on `normative`."""
        return frozenset(key for key, expr in self.replace.items() if "normative" not in expr.text)


@dataclass(frozen=True)
class Marking:
    """What may legitimately become of some constants in another's code. One that has none is defined."""

    name: str
    place: Place
    #: The keys of constants or steps; `KEY:0.5` is one number within a step.
    of: tuple[str, ...]
    reason: str
    #: How far each entry of a measured or derived constant may lie from ours; 0 for a defined one.
    radius: float = 0
    #: A defined ratio may be typed, and so rounded, as one of these multiples of itself.
    multiples: tuple[float, ...] = ()


@dataclass(frozen=True)
class Property:
    """A law about `op`, over colours x and y of its input and a fraction k."""

    name: str
    title: str
    operations: tuple[str, ...]
    holds: Expression
    sources: tuple[Citation, ...] = ()
    #: Every answer must meet it, even where the equations leave the answer open.
    is_required: bool = False


@dataclass(frozen=True)
class Row:
    input: tuple[str, ...]
    params: Mapping[str, str]
    printed: tuple[str, ...]
    place: Place


@dataclass(frozen=True)
class Example:
    """Figures from outside the suite, kept as the digits that were printed."""

    name: str
    place: Place
    title: str
    operation: str
    #: A second operation applied to the first one's output, whose outputs may be quoted too.
    then: str
    outputs: tuple[str, ...]
    rows: tuple[Row, ...]
    variants: tuple[str, ...]
    published: bool
    sources: tuple[Citation, ...]


@dataclass(frozen=True)
class Model:
    """One file, and the names that it defines in each section."""

    name: str
    title: str
    about: str
    caveat: str
    bundled: bool
    defines: Mapping[str, tuple[str, ...]]


@dataclass(eq=False)
class Spec:
    """All models together. Names are shared, so one model may build on another."""

    models: dict[str, Model] = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)
    constants: dict[str, Step] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    spaces: Derived[Space] = field(default_factory=Derived)
    stops: dict[str, Stop] = field(default_factory=dict)
    operations: Derived[Operation] = field(default_factory=Derived)
    #: Operations on whole strings. `operations` answers for them as it does for routes, and does not list them.
    grammars: dict[str, Operation] = field(default_factory=dict)
    alterations: dict[str, Alteration] = field(default_factory=dict)
    #: The titles of former variants that are now the normative form. Their names are taken, and change nothing.
    adopted: dict[str, str] = field(default_factory=dict)
    #: By the key of each constant that is marked.
    markings: dict[str, Marking] = field(default_factory=dict)
    properties: dict[str, Property] = field(default_factory=dict)
    examples: dict[str, Example] = field(default_factory=dict)

    #: A hash of everything that it was built from.
    digest: str = ""
    #: In a copy that stands for a faulty port: the spec itself, and the expressions that were rewritten.
    original: "Spec | None" = None
    rewritten: Mapping[str, Expression] = field(default_factory=dict)

    def with_rewrites(self, rewrites: Mapping[str, Expression]) -> "Spec":
        """By the keys of steps, or `input`, `output` or `parameter NAME` for those of the operation compiled."""
        other = copy(self)
        other.original, other.rewritten = self.original or self, {**self.rewritten, **rewrites}
        return other

    def operation(self, name: str) -> Operation:
        if name not in self.operations:
            ends = name.partition("_to_")[::2]
            if len(strange := [each for each in ends if each not in self.stops]) == 1 and all(ends):
                raise ColorconformError(
                    f"{unknown('operation', name, self.operations)} Nor is it a route: {unknown('space', strange[0], self.stops)}"
                )
            raise ColorconformError(unknown("operation", name, [*self.operations, *self.grammars]))
        return self.operations[name]

    def alteration(self, name: str) -> Alteration:
        if name not in self.alterations:
            raise ColorconformError(unknown("variant", name, self.alterations))
        return self.alterations[name]

    def model_of(self, name: str) -> Model:
        """The model that defines a name."""
        if op := self.operations.get(name):
            return self.models[op.model]
        return next(
            model for model in self.models.values() if any(name in names for names in model.defines.values())
        )

    @cached_property
    def steps(self) -> Derived[Step]:
        """Everything that an alteration can replace, by its key."""

        def of_a_route(key: str) -> Step | None:
            op = self.operations.get(key.partition(".")[0])
            return op.body.keyed.get(key) if op else None

        found = Derived[Step]()
        found.update(self.constants)
        found.derive = of_a_route
        for body in [*self.functions.values(), *(op.body for op in self.operations.values())]:
            found.update(body.keyed)
        for param in self.parameters.values():
            found.update({f"{param.key}.{name}": Step((name,), expr) for name, expr in param.choices.items()})
        return found
