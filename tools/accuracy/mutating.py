"""Faults made in the source of the bundled library, which is written in another form than the spec."""

import ast
import sys
from collections.abc import Iterator
from copy import deepcopy
from functools import cache
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from random import Random
from types import FrameType, ModuleType
from typing import Any, NamedTuple

import numpy as np

import colorconform_numpy
from colorconform_reference.batch import Floats, Settings
from colorconform_spec.model import Operation
from colorconform_spec.texts import as_text

FOLDER = Path(colorconform_numpy.__file__).parent
#: These hold no colour science: shapes and threads, and a fast power that a batch this small never reaches.
_MACHINERY = {"__init__", "_blocks"}
_OPERATORS: dict[type, type] = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
_FUNCTIONS = {
    "minimum": "maximum",
    "maximum": "minimum",
    "sin": "cos",
    "cos": "sin",
    "min": "max",
    "max": "min",
}


class Mutation(NamedTuple):
    module: str
    #: The node's position in a walk of the module, and what takes its place.
    position: int
    new: ast.AST
    text: str


@cache
def _tree(module: str) -> ast.Module:
    return ast.parse((FOLDER / f"{module}.py").read_text("utf-8"))


def _parsed(library: Any, op: Operation, text: str) -> Floats:
    try:
        return np.asarray(getattr(library, op.name)(text))
    except ValueError:  # a string that it refuses
        return np.full(len(op.output.channels), np.nan)


def call(library: Any, op: Operation, inputs: Floats, settings: Settings) -> Floats:
    """In batches too small for the fast paths, so that every row runs the same lines."""
    found = []
    for rows in np.array_split(inputs, len(inputs) // 300 + 1):
        if op.text:
            result = [_parsed(library, op, as_text(op, settings, row)) for row in rows.tolist()]
        else:
            result = getattr(library, op.name)(*np.hsplit(rows, 2 if op.input.pair_of else 1), **settings)
        found.append(
            np.stack(result, axis=-1) if isinstance(result, tuple) else np.reshape(result, (len(rows), -1))
        )
    return np.vstack(found)


def lines_run(op: Operation, inputs: Floats) -> set[tuple[str, int]]:
    """The lines that an operation runs, and the definitions of the constants that they name."""
    lines: set[tuple[str, int]] = set()
    names: set[str] = set()

    def trace(frame: FrameType, event: str, _: Any) -> Any:
        if (path := Path(frame.f_code.co_filename)).parent == FOLDER and path.stem not in _MACHINERY:
            lines.add((path.stem, frame.f_lineno))
            names.update(frame.f_code.co_names)
            return trace
        return None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call(colorconform_numpy, op, inputs, op.defaults)
    finally:
        sys.settrace(before)
    for module in (path.stem for path in FOLDER.glob("*.py") if path.stem not in _MACHINERY):
        for each in _tree(module).body:
            if isinstance(each, ast.Assign) and names & {
                n.id for t in each.targets for n in ast.walk(t) if isinstance(n, ast.Name)
            }:
                lines.update((module, line) for line in range(each.lineno, (each.end_lineno or 0) + 1))
    return lines


def _changes(node: ast.AST, names: list[str], random: Random) -> Iterator[ast.AST]:
    """The slips of a hand: a digit, an operator, a lost operand or sign, a neighbouring name, a clamp."""
    new: Any = deepcopy(node)
    if isinstance(node, ast.Constant) and type(node.value) in (int, float) and node.value:
        text = repr(node.value)
        at = random.choice([i for i, each in enumerate(text.partition("e")[0]) if each.isdigit()][:6])
        typed = float(text[:at] + str((int(text[at]) + random.randint(1, 9)) % 10) + text[at + 1 :])
        yield ast.Constant(int(typed) if isinstance(node.value, int) else typed)
    elif isinstance(node, ast.BinOp | ast.AugAssign) and type(node.op) in _OPERATORS:
        new.op = _OPERATORS[type(node.op)]()
        yield new
        if isinstance(node, ast.BinOp):
            yield node.left
            yield ast.Call(
                ast.Attribute(ast.Name("np", ast.Load()), "maximum", ast.Load()), [node, ast.Constant(0)], []
            )
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield node.operand
    elif isinstance(node, ast.Attribute) and node.attr in _FUNCTIONS:
        new.attr = _FUNCTIONS[node.attr]
        yield new
    elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("np.abs", "np.sqrt"):
        yield node.args[0]
    elif (
        isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in names and len(names) > 1
    ):
        at = names.index(node.id)
        yield ast.Name(names[at - 1 if at else 1], ast.Load())


def mutations(lines: set[tuple[str, int]], random: Random) -> list[Mutation]:
    found = []
    for module in sorted({name for name, _ in lines}):
        scopes: dict[int, list[str]] = {}
        for function in (each for each in ast.walk(_tree(module)) if isinstance(each, ast.FunctionDef)):
            stored = (
                each.id
                for each in ast.walk(function)
                if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)
            )
            names = list(dict.fromkeys(stored))
            scopes |= {id(each): names for each in ast.walk(function)}
        for index, node in enumerate(ast.walk(_tree(module))):
            if (module, line := getattr(node, "lineno", 0)) in lines:
                for new in _changes(node, scopes.get(id(node), []), random):
                    found.append(
                        Mutation(
                            module,
                            index,
                            new,
                            f"{module}.py:{line}: `{ast.unparse(new)}` for `{ast.unparse(node)}`",
                        )
                    )
    return found


def mutated_library(chosen: list[Mutation]) -> ModuleType:
    """A copy of the library, apart from the real one, with these changes in its source."""
    package = "mutated_colorconform_numpy"

    class Source(MetaPathFinder, Loader):
        def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
            is_ours = name.partition(".")[0] == package
            return ModuleSpec(name, self, is_package=name == package) if is_ours else None

        def exec_module(self, module: ModuleType) -> None:
            stem = module.__name__.partition(".")[2] or "__init__"
            tree = deepcopy(_tree(stem))
            nodes = list(ast.walk(tree))
            swaps = {id(nodes[each.position]): deepcopy(each.new) for each in chosen if each.module == stem}

            class Swap(ast.NodeTransformer):
                def visit(self, node: ast.AST) -> Any:
                    return swaps.get(id(node)) or self.generic_visit(node)

            module.__file__ = str(FOLDER / f"{stem}.py")
            exec(compile(ast.fix_missing_locations(Swap().visit(tree)), stem, "exec"), module.__dict__)

    sys.meta_path.insert(0, source := Source())
    try:
        with np.errstate(all="ignore"):
            return import_module(package)
    finally:
        sys.meta_path.remove(source)
        for name in [name for name in sys.modules if name.partition(".")[0] == package]:
            del sys.modules[name]
