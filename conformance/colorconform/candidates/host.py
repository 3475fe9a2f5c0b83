"""Serve a Python adapter file over the protocol.

This runs in the library's own environment, where nothing of ours need be installed. So it
imports only the standard library, and works on Python 3.7 and later.
"""

from __future__ import annotations

import inspect
import json
import os
import runpy
import sys
import traceback
from array import array
from collections.abc import Mapping
from contextlib import suppress
from importlib.machinery import PathFinder
from itertools import accumulate, islice
from pathlib import Path
from typing import IO, Any


def _read_only(table: Any) -> Any:
    table.flags.writeable = False
    return table


ARRAYS: dict[str, Any] = {
    "float32": lambda table: table.astype("float32"),
    "uint8": lambda table: table.astype("uint8"),
    "strided": lambda table: table.repeat(2, axis=0).repeat(2, axis=1)[::2, ::2],
    "read-only": _read_only,
    "empty": lambda table: table[:0],
    "image": lambda table: table.reshape(2, len(table) // 2, -1),
}


class Served:
    """One operation of the adapter."""

    def __init__(self, name: str, entry: Any, vectorised: bool, known: dict[str, Any]) -> None:
        self.declaration = dict(entry) if isinstance(entry, Mapping) else {"run": entry}
        self.function = self.declaration.pop("run", None)
        if not callable(self.function):
            raise TypeError(f"OPERATIONS[{name!r}] must be a function, or a dict with one under 'run'")
        self.vectorised = self.declaration.pop("vectorised", vectorised) and not known["text"]
        self.known = known
        self.outputs = self.declaration.get("outputs") or known["outputs"]
        self.accepts = _keywords(self.function, list(known["params"]), 2 if known["pair"] else 1)
        fixed = {
            key: "unknown" if key.startswith("white") else default
            for key, default in known["params"].items()
            if key not in self.accepts and not known["text"]  # a string tells its own syntax
        }
        fixed.update(self.declaration.get("fixed", {}))
        if fixed:
            self.declaration["fixed"] = fixed
        self.mutated: Any = None

    def answer(self, request: dict[str, Any], packed: bytes) -> dict[str, Any]:
        """Packed rows of the reply stand under "bytes"."""
        params, self.mutated = {key: x for key, x in request["params"].items() if key in self.accepts}, None
        if "inputs" in request:
            reply = self.listed(request["inputs"], params, request["form"])
        else:
            reply = self.packed(packed, params)
        return {**reply, "mutated": self.mutated} if self.mutated else reply

    def listed(self, rows: Any, params: dict[str, Any], form: str) -> dict[str, Any]:
        if form in ARRAYS:
            return (
                self.arrayed(rows, params, ARRAYS[form])
                if self.vectorised
                else {"outputs": [], "skipped": True}
            )
        if form == "integers":
            rows = [[int(x) for x in row] for row in rows]
        if not self.vectorised or form == "single":
            outputs = [self.alone(row, params) for row in rows]
        elif form == "one-row":
            outputs = [self.alone(row, params, copies=1) for row in rows]
        else:
            outputs = self.together(rows, params)
        return {"outputs": outputs}

    def packed(self, data: bytes, params: dict[str, Any]) -> dict[str, Any]:
        """Whatever is out of the ordinary is told in JSON, where the suite can say what is wrong with it."""
        width, gives = self.known["width"], len(self.outputs)
        if not self.vectorised:
            flat = _little_endian(array("d", data)).tolist()
            rows = [self.alone(flat[i : i + width], params) for i in range(0, len(flat), width)]
            errors = {i: row["error"] for i, row in enumerate(rows) if isinstance(row, dict)}
            if any(len(row) != gives for row in rows if not isinstance(row, dict)):
                return {"outputs": rows}
            numbers = [float(x) for row in rows for x in ([0] * gives if isinstance(row, dict) else row)]
            return {"bytes": _little_endian(array("d", numbers)).tobytes(), "errors": errors}
        import numpy

        table = numpy.frombuffer(data, "<f8").reshape(-1, width)
        with suppress(Exception):
            result = self.table(table, params)
            if result.shape == (len(table), gives) and result.dtype.kind in "fiu":
                return {"bytes": result.astype("<f8", copy=False).tobytes()}
        return {"outputs": self.together(table.tolist(), params)}

    def arrayed(self, rows: Any, params: dict[str, Any], make: Any) -> dict[str, Any]:
        """All the rows in one call, as another kind of array."""
        import numpy

        table, width = numpy.array(rows, float), len(self.outputs)
        colours = [make(each.copy()) for each in numpy.hsplit(table, 2 if self.known["pair"] else 1)]
        shape = colours[0].shape[:-1]
        try:
            result = self.function(*colours, **params)
            if isinstance(result, Mapping):
                result = tuple(result[name] for name in self.outputs)
            result = numpy.stack(result, axis=-1) if isinstance(result, tuple) else numpy.asarray(result)
            if result.shape not in ((*shape, width), shape if width == 1 else None):
                raise ValueError(f"the result of shape {colours[0].shape} has shape {result.shape}")
        except Exception as error:
            return {"outputs": [{"error": f"{type(error).__name__}: {error}"}] * len(rows)}
        # An empty array has no answers to give, so the usual ones stand in.
        answers = [_plain(row) for row in result.reshape(-1, width).tolist()]
        return {"outputs": answers or self.together(rows, params)}

    def together(self, rows: list[list[float]], params: dict[str, Any]) -> list[Any]:
        try:
            return [_plain(row) for row in self.table(rows, params).tolist()]
        except Exception as error:
            outputs = [self.alone(row, params, copies=2) for row in rows]
            if len(rows) == 1 or any(isinstance(row, dict) for row in outputs):
                return outputs
            return [{"error": f"only in a batch: {type(error).__name__}: {error}"}] * len(rows)

    def alone(self, row: Any, params: dict[str, Any], copies: int = 0) -> Any:
        """One colour, bare or as a batch of copies. Two keep an error of shape out of the verdict."""
        try:
            result = self.table([row] * copies, params)[0] if copies else self.call(row, params)
            if hasattr(result, "ravel"):
                result = result.ravel().tolist()
            return _plain(result if hasattr(result, "__iter__") else [result])
        except Exception as error:
            return {"error": f"{type(error).__name__}: {error}"}

    def table(self, rows: Any, params: dict[str, Any]) -> Any:
        import numpy

        result = self.call(rows, params)
        table = numpy.stack(result, axis=-1) if isinstance(result, tuple) else numpy.asarray(result)
        return table.reshape(1 if len(rows) == 1 else len(table), -1)

    def call(self, given: Any, params: dict[str, Any]) -> Any:
        if self.known["text"]:
            return self.function(given, **params)
        half = self.known["width"] // 2
        cuts = [slice(half), slice(half, None)] if self.known["pair"] else [slice(None)]
        if self.vectorised:
            import numpy

            given = numpy.asarray(given)
            colours = [given[..., cut].copy() for cut in cuts]
            result = self.function(*colours, **params)
            changed = numpy.concatenate(colours, axis=-1) != given
            if changed.any():
                self.mutated = given[changed.any(axis=-1)][0].tolist()
        else:
            lists = [given[cut] for cut in cuts]
            result = self.function(*lists, **params)
            if lists != [given[cut] for cut in cuts]:
                self.mutated = given
        return [result[name] for name in self.outputs] if isinstance(result, Mapping) else result


def _little_endian(numbers: Any) -> Any:
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _keywords(function: Any, names: list[str], colours: int) -> set[str]:
    """Which of these parameters a function takes, after its colours."""
    try:
        taken = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return set()
    if any(each.kind is each.VAR_KEYWORD for each in taken):
        return set(names)
    return {each.name for each in taken[colours:]}.intersection(names)


def _plain(row: Any) -> list[Any]:
    numbers = [float("nan") if x is None or isinstance(x, complex) else float(x) for x in row]
    return [x if x - x == 0 else str(x) for x in numbers]


def _own_declaration(entry: Any) -> dict[str, Any]:
    """Of a function that the spec does not have."""
    return (
        {key: entry[key] for key in ("inputs", "precision") if key in entry}
        if isinstance(entry, Mapping)
        else {}
    )


def _own_answer(run: Any, row: list[float], widths: list[int], as_array: bool) -> Any:
    """It is given a list for each colour and a number for each amount; or else all the numbers, apart or in one list."""
    pack = __import__("numpy").array if as_array else list
    row = [int(x) if x == int(x) and not as_array and max(row) > 1 else x for x in row]
    ends = list(accumulate(widths))
    apart = [row[end - 1] if width == 1 else pack(row[end - width : end]) for width, end in zip(widths, ends)]  # noqa: B905
    try:
        return _flattened(run(*next((given for given in (apart, row) if _takes(run, given)), [pack(row)])))
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


def _takes(function: Any, arguments: list[Any]) -> bool:
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        return False
    except ValueError:  # it does not say
        pass
    return True


def _flattened(value: Any) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    value = [value[key] for key in sorted(value)] if isinstance(value, Mapping) else value
    if isinstance(value, str):
        return [value]
    return (
        [x for item in islice(value, 1000) for x in _flattened(item)]
        if hasattr(value, "__iter__")
        else _plain([value])
    )


class Elsewhere:
    """An adapter that is named after its library means the library by that name, and not itself."""

    def __init__(self, adapter: Path) -> None:
        self.adapter = adapter

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if name != self.adapter.stem:
            return None
        found = (PathFinder.find_spec(name, [folder]) for folder in sys.path)
        return next(
            (each for each in found if each and each.origin and not self._is_adapter(each.origin)), None
        )

    def _is_adapter(self, origin: str) -> bool:
        return Path(origin).resolve() == self.adapter.resolve()


class Adapter:
    """What an adapter file defines."""

    def __init__(self, path: Path) -> None:
        sys.meta_path.insert(0, Elsewhere(path))
        self.path, self.defined = path, runpy.run_path(str(path), run_name="colorconform_adapter")
        self.spaces = list(self.defined.get("SPACES", ()))
        operations = self.defined.get("OPERATIONS", {} if self.spaces else None)
        if not isinstance(operations, Mapping):
            raise TypeError(
                f"{path.name} must define OPERATIONS, a dict from operation names to functions, or SPACES"
            )
        if self.spaces and not callable(self.defined.get("convert")):
            raise TypeError(f"{path.name} has SPACES, and so must define convert(values, source, target)")
        self.operations: Mapping[str, Any] = operations
        self.served: dict[str, Served] = {}

    def take_up(self, name: str) -> None:
        """Our own adapter offers more differences than are worth listing."""
        if function := self.defined.get("_on_request", lambda _: None)(name):
            self.operations = {**self.operations, name: function}

    def serve(self, name: str, known: dict[str, Any]) -> Served:
        """An operation with no function of its own is a route for `convert`."""
        if name not in self.served:
            entry, ends = self.operations.get(name, {}), name.partition("_to_")[::2]
            if isinstance(entry, Mapping) and "run" not in entry and set(ends) <= set(self.spaces):
                entry = {**entry, "run": lambda values: self.defined["convert"](values, *ends)}
            self.served[name] = Served(name, entry, self.defined.get("VECTORISED", False), known)
            if "DENSE" in self.defined:
                self.served[name].declaration.setdefault("dense", self.defined["DENSE"])
        return self.served[name]

    def hello(self, suite: dict[str, Any]) -> dict[str, Any]:
        for name in suite.keys() - self.operations.keys():
            self.take_up(name)
        return {
            "name": str(self.defined.get("NAME", self.path.stem)),
            "version": str(self.defined.get("VERSION", "")),
            "language": self.defined.get("LANGUAGE", "python"),
            "packed": "binary64",
            "operations": {
                name: self.serve(name, suite[name]).declaration if name in suite else _own_declaration(entry)
                for name, entry in self.operations.items()
            },
            **({"spaces": self.spaces} if self.spaces else {}),
            **({"dense": self.defined["DENSE"]} if self.spaces and "DENSE" in self.defined else {}),
        }


class Host:
    """The adapter is loaded at the first request, so that a fault in it can be told in a reply."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.adapter: Adapter | None = None

    def serve(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        for line in requests:
            request = json.loads(line)
            reply = self.answer(request, requests.read(8 * request.get("rows", 0) * request.get("takes", 0)))
            rows = reply.get("bytes", b"")
            head = {**reply, "bytes": len(rows)} if "bytes" in reply else reply
            replies.write(json.dumps(head, default=lambda table: table.tolist()).encode() + b"\n")
            replies.write(rows)
            replies.flush()

    def answer(self, request: dict[str, Any], packed: bytes) -> dict[str, Any]:
        if self.adapter and "widths" in request:
            entry = self.adapter.operations[request["op"]]
            run = entry["run"] if isinstance(entry, Mapping) else entry
            as_array = self.adapter.defined.get("VECTORISED", False)
            return {
                "outputs": [_own_answer(run, row, request["widths"], as_array) for row in request["inputs"]]
            }
        if self.adapter and request["cmd"] == "run":
            return self.adapter.serve(request["op"], request["known"]).answer(request, packed)
        try:
            self.adapter = self.adapter or Adapter(self.path)
            return self.adapter.hello(request["suite"])
        except Exception as error:
            own = [
                each for each in traceback.extract_tb(error.__traceback__) if each.filename == str(self.path)
            ]
            place = f"{self.path.name}:{own[-1].lineno}: " if own else ""
            return {"error": f"{place}{type(error).__name__}: {error}"}


def main(path: Path, *folders: str) -> None:
    # Whatever the library prints, even from C, goes to stderr and cannot corrupt the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.path[:1] = folders
    Host(path).serve(sys.stdin.buffer, replies)


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
