"""List a package's exports, and evaluate expressions on them. session.py has the requests.

It runs in the library's own environment, so it imports only the standard library. It knows nothing of colour.
"""

from __future__ import annotations

import inspect
import json
import numbers
import os
import pkgutil
import re
import signal
import sys
import traceback
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from enum import Enum
from importlib import import_module, metadata
from itertools import islice
from pathlib import Path
from types import ModuleType
from typing import Any

MOST_EXPORTS, FEW_MODULES, DEPTH, WIDEST = 20_000, 40, 4, 12


CALL_SECONDS = 1.5


def alarm(seconds: float) -> None:
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_REAL, seconds)


def is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def plain(value: Any) -> float | None:
    return float(value) if is_number(value) and abs(value) < 1e300 else None


def described(path: str, name: str, value: Any) -> dict[str, Any]:
    if not callable(value):
        return {"path": path, "name": name, "kind": "constant"}
    found: dict[str, Any] = {
        "path": path,
        "name": name,
        "kind": "class" if isinstance(value, type) else "function",
    }
    with suppress(Exception):
        taken = list(inspect.signature(value).parameters.values())
        placed = [each for each in taken if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]
        found["least"] = sum(each.default is each.empty for each in placed)
        found["doc"] = " ".join(each.name for each in placed[: max(found["least"], 1)])
        if not any(each.kind is each.VAR_POSITIONAL for each in taken):
            found["most"] = len(placed)
        found["keywords"] = any(each.kind in (each.VAR_KEYWORD, each.KEYWORD_ONLY) for each in taken)
    with suppress(Exception):
        found["doc"] = f"{found.get('doc', '')} {(value.__doc__ or '').strip().splitlines()[0]}"[:200]
    return found


def members(instance: Any) -> list[dict[str, Any]]:
    found = []
    for name in (name for name in dir(instance) if name[0] != "_"):
        with suppress(Exception):
            static = inspect.getattr_static(type(instance), name)
            if inspect.isdatadescriptor(static):
                found.append({"path": f".{name}", "name": name, "kind": "constant"})
            elif inspect.isfunction(static) or inspect.ismethoddescriptor(static):
                found.append(described(f".{name}", name, getattr(instance, name)))
    return found


class Explorer:
    def __init__(self) -> None:
        self.scope: dict[str, Any] = {}
        self.probes: list[Any] = []
        self.examples: list[Any] = []
        self.tops: list[str] = []
        self.is_slow = False

    def load(self, request: dict[str, Any]) -> dict[str, Any]:
        exec(request["helpers"], self.scope)
        exec(request["preamble"], {})
        self.probes, self.tops = (
            request["rows"],
            list(request["modules"].values()) or modules_of(request["package"]),
        )
        imports, errors, modules = {}, [], []
        for name in [*self.tops, *self.submodules(request["wanted"], request["shunned"])]:
            is_plain = all(part.isidentifier() for part in name.split("."))
            line = f"import {name}" if is_plain else f"lib = __import__({name!r})"
            try:
                exec(line, self.scope)
            except BaseException as error:
                frames = traceback.extract_tb(error.__traceback__)
                own = [each for each in frames if Path(each.filename).stem == name]
                place = f"{name}.py:{own[-1].lineno}" if own else name
                errors.append(f"{place}: {type(error).__name__}: {error}")
            else:
                imports[name if is_plain else "lib"] = line
                modules.append((name if is_plain else "lib", sys.modules[name]))
        if "numpy" in sys.modules:
            exec(imports.setdefault("np", "import numpy as np"), self.scope)
        is_adapter = any(
            hasattr(module, name) for _, module in modules[:1] for name in ("OPERATIONS", "SPACES")
        )
        return {"imports": imports, "errors": errors, "is_adapter": is_adapter, **self.exports(modules)}

    def submodules(self, wanted: str, shunned: str) -> list[str]:
        """All of a small package's. Of a large one, only those that are named like colour code."""

        def within(name: str, folders: Any, depth: int) -> Iterator[str]:
            for found in pkgutil.iter_modules(folders):
                if found.name.isidentifier() and not re.search(shunned, found.name):
                    yield f"{name}.{found.name}"
                    if found.ispkg and depth < 2:
                        yield from within(
                            f"{name}.{found.name}",
                            [f"{each}/{found.name}" for each in folders],
                            depth + 1,
                        )

        names: list[str] = []
        for top in self.tops:
            with suppress(BaseException):
                names += within(top, getattr(import_module(top), "__path__", []), 0)
        for depth in (DEPTH, 1, 0):
            if len(near := [name for name in names if name.count(".") <= depth]) <= FEW_MODULES:
                break
        return [name for name in names if name in near or re.search(wanted, name.rpartition(".")[2])][:160]

    def is_own(self, value: Any) -> bool:
        home = getattr(value, "__name__" if isinstance(value, ModuleType) else "__module__", None)
        return not isinstance(home, str) or home.partition(".")[0].lstrip("_") in {
            top.partition(".")[0] for top in self.tops
        }

    def exports(self, modules: list[tuple[str, Any]]) -> dict[str, Any]:
        found: list[dict[str, Any]] = []
        tags: set[str] = set()
        seen: set[tuple[int, int]] = set()
        queue = [(path, path, module, 0) for path, module in modules]
        for path, name, value, depth in queue:
            with suppress(Exception):
                identity = id(getattr(value, "__func__", value)), id(getattr(value, "__self__", None))
                if len(found) > MOST_EXPORTS or (identity in seen and not is_number(value)):
                    continue
                seen.add(identity)
                is_module = not depth or isinstance(
                    value, ModuleType
                )  # a package may put another object in its place
                if isinstance(value, Mapping):
                    tags.update(key for key in islice(value, 300) if isinstance(key, str))
                elif ((callable(value) or isinstance(value, ModuleType)) and not self.is_own(value)) or (
                    isinstance(value, type) and issubclass(value, BaseException)
                ):
                    continue
                elif not is_module and (
                    callable(value) or isinstance(value, str) or not hasattr(value, "__len__")
                ):
                    found.append(described(path, name, value))
                if depth < DEPTH and (is_module or isinstance(value, type)):
                    queue += [(f"{path}.{key}", key, inner, depth + 1) for key, inner in contents(value)]
        return {"exports": found, "tags": sorted(tags)}

    def containers(self, value: Any, path: str, depth: int) -> Iterator[tuple[str, Any, list[Any]]]:
        """The lists of numbers in a value: the expression that leads to each, its keys, and the numbers."""
        if is_number(value) or getattr(value, "shape", None) == ():
            if not depth:
                yield path, None, [plain(float(value))]
                if isinstance(value, int) and abs(value) > 65535:
                    yield f"unpacked({path})", [0, 1, 2], self.scope["unpacked"](value)
        elif isinstance(value, (str, bytes)):
            if (
                isinstance(value, str)
                and len(value) < 100
                and 3 <= len(found := self.scope["numbers"](value)) <= 5
            ):
                yield f"numbers({path})", list(range(len(found))), found
        elif value is not None and depth < 3 and not callable(value):
            items = []
            with suppress(Exception):
                items = (
                    []
                    if isinstance(value, Mapping)
                    else [value[at] for at in range(min(len(value), WIDEST + 1))]
                )
            if 0 < len(items) <= WIDEST and all(
                item is None or is_number(item) or getattr(item, "shape", None) == () for item in items
            ):
                yield (
                    path,
                    list(range(len(items))),
                    [None if item is None else plain(float(item)) for item in items],
                )
            elif len(items) == 1:
                yield from self.containers(items[0], f"{path}[0]", depth + (depth < 2))
            is_dict = isinstance(value, dict)
            named = (
                value
                if is_dict
                else getattr(value, "__dict__", None)
                or {key: getattr(value, key) for key in getattr(value, "__slots__", ())}
            )
            fields = {
                key: x for key, x in islice(named.items(), 60) if isinstance(key, str) and key[:1].isalpha()
            }
            if len(keys := [key for key, x in fields.items() if is_number(x)]) > 1:
                yield path, keys, [plain(fields[key]) for key in keys]
            for key, x in fields.items() if depth < 1 else ():
                if isinstance(x, (str, tuple, list, dict)):
                    yield from self.containers(
                        x, f"{path}[{json.dumps(key)}]" if is_dict else f"{path}.{key}", depth + 1
                    )

    def kind_of(self, value: Any) -> int:
        """The number of a value's class, if that is the library's own."""
        if not self.is_own(type(value)) or callable(value):
            return -1
        known = [type(each) for each in self.examples]
        if type(value) not in known:
            self.examples.append(value)
        return [*known, type(value)].index(type(value))

    def compiled(self, expression: str) -> Any:
        run = eval(f"lambda v, p, q, text, params: {expression}", self.scope)

        def timed(row: Any, params: Any = None) -> Any:
            if self.is_slow:
                raise TimeoutError
            alarm(CALL_SECONDS)
            try:
                return run(row[:], row[: len(row) // 2], row[len(row) // 2 :], row, params)
            finally:
                alarm(0)

        return timed

    def give_up(self, *_: object) -> None:
        """Interrupting a call spares importing the library again."""
        self.is_slow = True
        raise TimeoutError

    def sketch(self, request: dict[str, Any]) -> list[Any]:
        return [self.sketches(self.compiled(expression), ids) for expression, ids in request["calls"]]

    def sketches(self, run: Any, ids: list[int]) -> list[Any]:
        found: list[Any] = []
        for probe in ids:
            with suppress(BaseException):
                values = [run(row) for row in self.probes[probe]]
                lists: dict[tuple[str, str], Any] = {}
                for value in values:
                    for path, keys, row in self.containers(value, "$", 0):
                        lists.setdefault((path, repr(keys)), {"path": path, "keys": keys, "rows": []})[
                            "rows"
                        ].append(row)
                kept = [
                    each
                    for each in lists.values()
                    if len(each["rows"]) == len(values) and len({*map(repr, each["rows"])}) > 1
                ]
                if (kind := self.kind_of(values[0])) >= 0 or kept:
                    found.append({"probe": probe, "kind": kind, "lists": kept})
        return found

    def members(self, request: dict[str, Any]) -> dict[str, Any]:
        example = self.examples[request["kind"]]
        return {"name": type(example).__name__, "members": members(example)}

    def instance(self, request: dict[str, Any]) -> dict[str, Any]:
        with suppress(BaseException):
            return {"name": "", "members": members(self.compiled(request["expression"])([]))}
        return {"name": "", "members": []}

    def raw(self, request: dict[str, Any]) -> list[Any]:
        run = self.compiled(request["expression"])

        def answer(row: Any) -> Any:
            with suppress(BaseException):
                found = run([int(x) if x == int(x) else x for x in row])
                return (
                    found
                    if found and all(isinstance(x, str) or plain(x) is not None for x in found)
                    else None
                )
            return None

        return [answer(row) for row in request["rows"]]

    def run(self, request: dict[str, Any]) -> list[Any]:
        run = self.compiled(request["expression"])

        def answer(row: Any) -> Any:
            with suppress(BaseException):
                found = run(row, request["params"])
                return [plain(float(x)) for x in (found if isinstance(found, list) else [found])]
            return None

        return [answer(row) for row in request["rows"]]


def contents(owner: Any) -> Iterator[tuple[str, Any]]:
    """Of a class, only what needs no instance."""
    for key in (key for key in dir(owner) if key[0] != "_" and key.isidentifier()):
        with suppress(Exception):
            static = inspect.getattr_static(owner, key, None)
            if not isinstance(owner, type) or isinstance(static, (staticmethod, classmethod, Mapping, Enum)):
                yield key, getattr(owner, key)


def modules_of(package: str) -> list[str]:
    files = [path for path in metadata.files(package) or () if path.suffix in (".py", ".so", ".pyd")]
    tops = {path.parts[0] if path.parts[1:] else path.name.partition(".")[0] for path in files}
    return sorted(
        top
        for top in tops
        if top.isidentifier() and top[0] != "_" and not re.match("tests?$|setup|docs?$|examples?$", top)
    )


def main(*folders: str) -> None:
    # Whatever the library reads or prints, even from C, cannot touch the requests and replies.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    sys.path[:1], sys.argv[1:] = folders, []
    warnings.simplefilter("ignore")
    explorer = Explorer()
    if hasattr(signal, "SIGALRM"):
        signal.signal(signal.SIGALRM, explorer.give_up)
    for line in requests:
        request, explorer.is_slow = json.loads(line), False
        reply = getattr(explorer, request["cmd"])(request)
        replies.write(json.dumps(None if explorer.is_slow else reply).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
