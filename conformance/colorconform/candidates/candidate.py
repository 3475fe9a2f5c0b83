"""A library under test, seen through the protocol. It is started again after any fault."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any, Self, TypeVar

import msgspec
import numpy as np

from colorconform_reference.batch import Batch, Floats, Settings
from colorconform_reference.cases import float_settings
from colorconform_reference.sampling import Sampler
from colorconform_spec.errors import ColorconformError, unknown
from colorconform_spec.model import Operation, Spec, choice_name
from colorconform_spec.routes import covering, ends_of
from colorconform_spec.texts import as_text

from ..declarations import Declaration
from . import protocol
from .built_in import Library, release
from .process import CandidateError, Crashed, Process, TimedOut
from .protocol import BadReply, HelloReply, Outputs, PackedReply, RunReply

if TYPE_CHECKING:
    from .discovery.assembly import Discovered

TIMEOUT = 20.0
T = TypeVar("T")


@dataclass(frozen=True)
class Target:
    """How to start a candidate, and how a person names it on the command line."""

    command: tuple[str, ...]
    words: tuple[str, ...]
    #: Run by our Python host, which understands more than the public protocol.
    hosted: bool = False
    cwd: str | None = None
    #: Set for a built-in adapter, a TOML file, and what discovery found.
    library: Library | None = None
    discovered: "Discovered | None" = None
    #: The user's own interpreter.
    python: str | None = None

    @property
    def files(self) -> list[Path]:
        """Those that its command names, such as an adapter."""
        named = (*self.command, *self.words[:1], *([self.library.file] if self.library else []))
        return [Path(word) for word in named if os.path.isfile(word)]  # noqa: PTH113, which raises on a long word


class Candidate:
    def __init__(
        self, target: Target, spec: Spec, timeout: float = TIMEOUT, within: float | None = None
    ) -> None:
        if not 0 < timeout <= 86400:
            raise ColorconformError(f"the timeout must be above 0 and at most 86400 seconds, not {timeout:g}")
        self.target, self.spec, self.timeout = target, spec, timeout
        #: The user's error budget, which overrules any that it declares.
        self.within = within
        self.hello: dict[str, Any] = {}
        self.declared: dict[str, Declaration] = {}
        self.spaces: list[str] = []
        #: For each operation, an input that the library changed in place.
        self.mutated: dict[str, list[float]] = {}
        self._process: Process | None = None
        self._traces, self._takes_packed = True, False

    def __enter__(self) -> Self:
        try:
            self._start()
            if self.target.library:
                self.target.library.refuse_if_too_old(self.version)
        except BaseException as error:
            self.__exit__(type(error))
            if isinstance(error, CandidateError):
                raise CandidateError(f"the candidate did not get through hello: {error}") from None
            raise
        return self

    def __exit__(self, interrupted: object, *_: object) -> None:
        if self._process:
            self._process.close(patience=0 if interrupted else 1)
            self._process = None

    @property
    def version(self) -> str:
        return str(self.hello.get("version", ""))

    def offers(self, name: str) -> bool:
        """By name, or as a route between two of its spaces. Such a route is declared when first asked about."""
        ends = ends_of(self.spec, name) if name not in self.declared else None
        if ends and set(ends) <= set(self.spaces):
            op = self.spec.operations[name]
            fixed = {
                key: "unknown" if key == "white" and not op.route else x for key, x in op.defaults.items()
            }
            self.declared[name] = Declaration(fixed=fixed or None, dense=self.hello.get("dense"))
            self.hello.setdefault("operations", {})[name] = {"fixed": fixed} if fixed else {}
        elif self.spaces and self.target.hosted and name not in self.declared and "_of_" in name:
            self._greet([name] if name in self.spec.operations else [])
        return name in self.declared

    def lacks(self, op: Operation) -> str:
        """Why it does not offer an operation; empty if it does.

        A built-in adapter declares what its pinned release offers, which an older one may not.
        """
        if not self.offers(op.name):
            return f"the candidate does not offer {op.name}"
        pinned = self.target.library.version if self.target.library else ""
        if op.has_grammar or not () < release(self.version) < release(pinned)[: len(release(self.version))]:
            return ""
        settings = {**op.defaults, **fixed_settings(op, self.declared[op.name])}
        got, errors = self.run(op, settings, Sampler(self.spec, op, settings).sample(40))
        gave = min(errors.values(), default="NaN")
        return (
            ""
            if np.isfinite(got).any()
            else f"this older release seems not to offer {op.name}: every call gave {gave}"
        )

    def output_names(self, op: Operation) -> tuple[str, ...]:
        return tuple(self.declared[op.name].outputs or op.output.names)

    def run(
        self,
        op: Operation,
        settings: Settings,
        inputs: Floats | list[str],
        form: str = "",
        timeout: float = 0,
    ) -> Outputs:
        """One request. `form` asks our Python host to pass the rows another way."""
        names, timeout = self.output_names(op), timeout or self.timeout
        if op.text and form:
            return Outputs(np.empty((0, len(names))), {})
        if self._process is None:
            self._start()
        request: dict[str, Any] = {"cmd": "run", "op": op.name, "params": settings}
        payload = b""
        if isinstance(inputs, list):
            request["inputs"] = inputs
        elif op.text:
            request["inputs"] = [as_text(op, settings, row) for row in inputs.tolist()]
        elif self._takes_packed and not form:
            request |= {"rows": len(inputs), "takes": inputs.shape[1], "gives": len(names)}
            payload = inputs.astype("<f8", copy=False).tobytes()
        else:
            request["inputs"] = inputs.tolist()
        if self.target.hosted:
            request |= {"known": _for_the_host(op), "form": form}

        def read(process: Process, line: bytes) -> Outputs:
            raw = protocol.parsed(line, RunReply)
            remarks = raw if self.target.hosted else {}
            if "mutated" in remarks:
                self.mutated.setdefault(op.name, remarks["mutated"])
            if "skipped" in remarks:
                return Outputs(np.empty((0, len(names))), {})
            if self._takes_packed and isinstance(raw, dict) and "bytes" in raw:
                reply = protocol.checked(raw, line, PackedReply)
                return protocol.unpacked(reply, lambda size: process.read(size, timeout), len(inputs), names)
            return protocol.outputs(protocol.checked(raw, line, RunReply), len(inputs), names)

        return self._ask(request, read, timeout, payload)

    def run_unspecified(
        self, name: str, inputs: Floats, widths: Sequence[int]
    ) -> list[str | list[float | str]]:
        """A function that the spec does not have. Each answer is an error's message, or any numbers and strings."""
        if self._process is None:
            self._start()
        request = {"cmd": "run", "op": name, "params": {}, "inputs": inputs.tolist()}
        request |= {"widths": widths} if self.target.hosted or self.target.library else {}
        return self._ask(request, lambda _, line: protocol.free_outputs(line, len(inputs)), self.timeout)

    @property
    def unspecified(self) -> list[str]:
        """What it offers that the spec does not have."""
        return [name for name in self.declared if name not in self.spec.operations]

    def run_batch(self, op: Operation, batch: Batch) -> Outputs:
        """One request for each setting of the parameters."""
        result = Outputs(np.empty((len(batch), len(self.output_names(op)))), {})
        for index, settings in enumerate(batch.settings):
            if len(rows := np.flatnonzero(batch.group == index)):
                try:
                    result.values[rows], errors = self.run(op, settings, batch.inputs[rows])
                except (Crashed, TimedOut) as error:
                    if not self._traces:
                        raise
                    raise self._traced(op, settings, batch.inputs[rows], error) from None
                result.errors.update({int(rows[row]): message for row, message in errors.items()})
        return result

    @contextmanager
    def in_one_attempt(self, timeout: float) -> Iterator[None]:
        """With another timeout, and with no search for the row behind a breakdown."""
        usual, self.timeout, self._traces = self.timeout, timeout, False
        try:
            yield
        finally:
            self.timeout, self._traces = usual, True

    def _traced(
        self, op: Operation, settings: Settings, inputs: Floats, error: CandidateError
    ) -> CandidateError:
        """Halve the rows to find one that crashes or hangs the candidate by itself, while others do not."""

        def took(rows: Floats, timeout: float = self.timeout) -> float | None:
            if self._process is None:
                self._start()
            began = monotonic()
            try:
                self.run(op, settings, rows, timeout=timeout)
            except type(error):
                return None
            return monotonic() - began

        if (one_row := took(inputs[:1])) is None and (one_row := took(inputs[-1:])) is None:
            return error
        while len(inputs) > 1:
            first, second = np.array_split(inputs, 2)
            # Waiting out the whole timeout at each halving would take minutes.
            brief = (
                min(self.timeout, 1 + 3 * one_row * len(first))
                if isinstance(error, TimedOut)
                else self.timeout
            )
            inputs = first if took(first, brief) is None else second
        if took(inputs) is not None:
            return error
        return CandidateError(f"on the input {' '.join(map(repr, inputs[0].tolist()))}, {error}")

    def _spawn(self) -> Process:
        return Process(self.target.command, self.target.cwd, is_confined=bool(self.target.discovered))

    def _start(self) -> None:
        self._process = self._spawn()
        self._greet([])
        if self.target.hosted and any(map(self._is_route, self.declared)):
            self._greet([])  # our host could not know of these before it named them
        for name in [*self.spec.operations, *covering(self.spec, self.spaces)] if self.spaces else ():
            self.offers(name)

    def _is_route(self, name: str) -> bool:
        return name in self.spec.operations and bool(self.spec.operations[name].route)

    def _greet(self, wanted: list[str]) -> None:
        if self._process is None:
            self._start()
        request: dict[str, Any] = {"cmd": "hello", "protocol": protocol.VERSION}
        if self.target.hosted:
            names = [
                *self.spec.operations,
                *self.spec.grammars,
                *filter(self._is_route, self.declared),
                *wanted,
            ]
            request["suite"] = {name: _for_the_host(self.spec.operations[name]) for name in names}
        # Starting may mean importing or compiling, so a short timeout does not apply to it in full.
        self._ask(request, self._read_hello, max(self.timeout, min(5 * self.timeout, 60)))

    def _read_hello(self, _: Process, line: bytes) -> None:
        hello = protocol.parsed(line, HelloReply)
        reply = protocol.checked(hello, line, HelloReply)
        # How the rows travel is no part of a result.
        self._takes_packed = reply.packed == protocol.PACKED and bool(hello.pop("packed"))
        if not hello.keys() & {"operations", "spaces"}:
            raise BadReply("its reply has neither `operations` nor `spaces`")
        for name, declared in reply.operations.items():
            if op := self.spec.operations.get(name):
                _check_declaration(op, declared)
        # After a restart, the routes that were asked about stay declared.
        operations = self.hello.get("operations", {}) | hello.get("operations", {})
        self.hello, self.spaces = hello | {"operations": operations}, reply.spaces
        self.declared |= reply.operations

    def _ask(
        self, request: dict[str, Any], read: Callable[[Process, bytes], T], timeout: float, rows: bytes = b""
    ) -> T:
        assert self._process
        try:
            try:
                message = msgspec.json.encode(request) + b"\n" + rows
                return read(self._process, self._process.exchange(message, timeout))
            except BadReply as error:
                raise self._process.fault(str(error)) from None
        except CandidateError:
            self._process = None
            raise


def _for_the_host(op: Operation) -> dict[str, Any]:
    return {
        "params": op.defaults,
        "pair": bool(op.input.pair_of),
        "width": len(op.input.channels),
        "outputs": op.output.names,
        "text": bool(op.text) or op.has_grammar,
    }


def unknown_whites(op: Operation, declared: Declaration) -> list[str]:
    return [
        param.name
        for param in op.params
        if param.size == 3 and (declared.fixed or {}).get(param.name) == "unknown"
    ]


def fixed_settings(op: Operation, declared: Declaration) -> Settings:
    """The parameters that the candidate cannot vary, but for any white still to be inferred."""
    given = {
        name: value
        for name, value in (declared.fixed or {}).items()
        if name not in unknown_whites(op, declared)
    }
    for name, choices in (declared.choices or {}).items():
        # Most cases have the default, so they are rebuilt round another.
        if choice_name(op.defaults.get(name, "")) not in choices:
            given.setdefault(name, choices[0])
    return {name: value for name, value in float_settings(op, given).items() if name in given}


def _check_declaration(op: Operation, declared: Declaration) -> None:
    try:
        fixed_settings(op, declared)
        for name, choices in (declared.choices or {}).items():
            if not all(isinstance(float_settings(op, {name: each})[name], str | int) for each in choices):
                raise ColorconformError(f"{op.name}: {name} is not a choice of names")
    except ColorconformError as error:
        raise BadReply(f"in the declaration of {error}") from None
    names = declared.outputs or op.output.names
    for name in names:
        if name not in op.output.names:
            raise BadReply(f"in `outputs` of {op.name}: {unknown('output', name, op.output.names)}")
    if len(set(names)) < len(names):
        raise BadReply(f"`outputs` of {op.name} names one output twice")
    for key, each in (("decimals", declared.decimals), ("output_levels", declared.output_levels)):
        if isinstance(each, list) and len(each) != len(names):
            raise BadReply(f"`{key}` of {op.name} needs one number, or one for each of {len(names)} outputs")
    width = len(op.input.channels)
    widths = (width, width // 2) if op.input.pair_of else (width,)
    if isinstance(declared.input_levels, list) and len(declared.input_levels) not in widths:
        raise BadReply(f"`input_levels` of {op.name} needs one number, or one for each of {width} inputs")
    if (ranges := declared.input_range) is not None and (
        len(ranges) not in widths or not all(low < high for low, high in ranges)
    ):
        raise BadReply(f"`input_range` of {op.name} needs a low and a high number for each of {width} inputs")
