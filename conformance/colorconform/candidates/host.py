"""Serve a Python adapter file over the protocol.

This runs in the library's own environment, where nothing of ours need be installed. So it
imports only the standard library, and works on Python 3.7 and later.
"""

from __future__ import annotations

import base64
import inspect
import json
import os
import runpy
import sys
import traceback
from collections.abc import Mapping
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any


def _read_only(array: Any) -> Any:
    array.flags.writeable = False
    return array


ARRAYS: dict[str, Any] = {
    "float32": lambda array: array.astype("float32"),
    "uint8": lambda array: array.astype("uint8"),
    "strided": lambda array: array.repeat(2, axis=0).repeat(2, axis=1)[::2, ::2],
    "read-only": _read_only,
    "empty": lambda array: array[:0],
    "image": lambda array: array.reshape(2, len(array) // 2, -1),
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

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        params = {key: value for key, value in request["params"].items() if key in self.accepts}
        rows, form, self.mutated = request["inputs"], request.get("form"), None
        if form == "packed":
            return self.packed(rows, params)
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
        return {"outputs": outputs, "mutated": self.mutated} if self.mutated else {"outputs": outputs}

    def packed(self, text: str, params: dict[str, Any]) -> dict[str, Any]:
        """Rows as raw binary64, which spares a sweep the cost of JSON."""
        data, width = base64.b64decode(text), self.known["width"]
        if not self.vectorised:
            flat = memoryview(data).cast("d").tolist()
            rows = [flat[i : i + width] for i in range(0, len(flat), width)]
            return {"outputs": [self.alone(row, params) for row in rows]}
        import numpy

        table = numpy.frombuffer(data, "<f8").reshape(-1, width)
        try:
            result = self.table(table, params).reshape(len(table), len(self.outputs))
        except Exception:
            return {"outputs": self.together(table.tolist(), params)}
        return {"outputs": [], "packed": base64.b64encode(result.astype("<f8").tobytes()).decode()}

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
            changed = (numpy.concatenate(colours, axis=-1) != given).any(axis=-1)
            if changed.any():
                self.mutated = given[changed][0].tolist()
        else:
            lists = [given[cut] for cut in cuts]
            result = self.function(*lists, **params)
            if lists != [given[cut] for cut in cuts]:
                self.mutated = given
        return [result[name] for name in self.outputs] if isinstance(result, Mapping) else result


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


class _Elsewhere:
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
        sys.meta_path.insert(0, _Elsewhere(path))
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
            "operations": {
                name: self.serve(name, suite[name]).declaration if name in suite else {}
                for name in self.operations
            },
            **({"spaces": self.spaces} if self.spaces else {}),
            **({"dense": self.defined["DENSE"]} if self.spaces and "DENSE" in self.defined else {}),
        }


def main(path: Path, *folders: str) -> None:
    # Whatever the library prints, even from C, goes to stderr and cannot corrupt the replies.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.path[:1] = folders
    adapter = None
    for line in sys.stdin.buffer:  # UTF-8, whatever the locale
        request = json.loads(line)
        if adapter and request["cmd"] == "run":
            reply = adapter.serve(request["op"], request["known"]).answer(request)
        else:
            try:
                adapter = adapter or Adapter(path)
                reply = adapter.hello(request["suite"])
            except Exception as error:
                own = [
                    each for each in traceback.extract_tb(error.__traceback__) if each.filename == str(path)
                ]
                place = f"{path.name}:{own[-1].lineno}: " if own else ""
                reply = {"error": f"{place}{type(error).__name__}: {error}"}
        replies.write(json.dumps(reply, default=lambda array: array.tolist()) + "\n")
        replies.flush()


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
