"""Run the search on one package or file, and give the library that it amounts to."""

import json
import sys
from collections.abc import Collection
from pathlib import Path

import msgspec
from msgspec.structs import replace

from colorconform_reference.cache import remembered
from colorconform_spec import ColorconformError, load

from ..building import digest
from ..built_in import Library
from ..generating import needed
from ..process import Process
from ..toolchains import import_root, node_with, npm_folder, python_for, shader_preamble
from .assembly import Discovered, assembled
from .dialects import JAVASCRIPT, PYTHON
from .origins import EVERYTHING, entry_points
from .session import Session

_HERE = Path(__file__).parent
#: Fewer colours than usual, as each is a call of its own.
DENSE = 10_000
_WANTED, _SHUNNED = (
    r"(?i)colou?r|rgb|hs[lv]|lab|luv|cie|cam|hct|conver|delta|contrast|gamma|blend|models?$|spaces?$",
    r"^_|^(tests?|testing|examples?|demos?|docs?|cli|cmd|main|setup|conftest|scripts?|bin|gui|plot\w*|benchmarks?)$|^test_|_tests?$",
)


class IsAnAdapter(Exception):
    """It has OPERATIONS after all, from a module that it imports."""


def discovered(
    library: Library, python: str | None, wanted: Collection[str] = ()
) -> tuple[Library, Discovered]:
    """What is found in a release is kept. A file is searched afresh, as it or its imports may have changed."""

    def search(routes: Collection[str]) -> Discovered:
        if library.file or python:
            return _search(library, python, routes)
        key = (
            "discovery",
            library.language,
            library.package,
            library.version,
            library.sources,
            sorted(routes),
        )
        mechanism = (digest(_HERE / name) for name in ("explorer.mjs", "words.yaml"))
        kept = remembered(
            load(), (*key, *mechanism), lambda: msgspec.to_builtins(_search(library, python, routes))
        )
        return msgspec.convert(kept, Discovered)

    routes = [name for name in wanted if name in load().operations and load().operations[name].route]
    more = [EVERYTHING] if EVERYTHING in wanted else []
    found = search([*routes, *more] if library.file else more)
    if not library.file and not found.operations.keys() >= set(routes):
        found = search([*routes, *more])
    for name in library.withheld.keys() & found.operations.keys():
        del found.operations[name]
        found.report.withheld[name] = f"{found.functions.pop(name)}: {library.withheld[name]}"
    calls = {name: expression for name, expression in found.calls.items() if expression}
    setup = needed(found.setup, *(entry["run"] for entry in found.operations.values()), *calls.values())
    return replace(
        library,
        needs_bundler=found.needs_bundler,
        setup=setup,
        operations={**found.operations},
        functions=calls,
        dense=DENSE,
    ), found


def _shader_checked(library: Library) -> dict[str, str]:
    """It is compiled here first, so that an error is told plainly. Gives the functions that cannot be called."""
    if not library.file:
        return {}
    from ..shaders.drivers import OpenGl, WebGpu
    from ..shaders.source import Source

    source = Source.of([Path(library.file)])
    (WebGpu if source.is_wgsl else OpenGl)(source, {})
    usable = {each.name for each in source.signatures() if each.can_be_called}
    why = "it does not go from floats and vectors to a float or a vector"
    return {each.name: why for each in source.signatures() if each.name not in usable}


def _search(library: Library, python: str | None, wanted: Collection[str]) -> Discovered:
    if not library.needs_bundler:
        print(
            f"Looking for colour functions in {library.file or f'{library.package} {library.version}'}…",
            file=sys.stderr,
        )
    file, folder = Path(library.file).absolute(), None
    preamble, unusable = "", {}
    if library.language == "shader":
        preamble, unusable = shader_preamble(library, library.version), _shader_checked(library)
        command, modules, dialect = (
            [sys.executable, "-B", str(_HERE / "explorer.py")],
            {"lib": "shader"},
            PYTHON,
        )
    elif library.language == "python":
        root, module = import_root(file) if library.file else (None, "")
        command = [
            python_for(library, library.version or None, python),
            "-B",
            str(_HERE / "explorer.py"),
            *([str(root)] if root else []),
        ]
        modules, dialect = {"lib": module} if module else {}, PYTHON
    else:
        folder = None if library.file else npm_folder(library, library.version)
        code = (
            f"(await import({json.dumps((_HERE / 'explorer.mjs').as_uri())})).explore((name) => import(name))"
        )
        command = [*node_with(library), code]
        modules, dialect = (
            entry_points(folder, library.package) if folder else {"lib": file.as_uri()},
            JAVASCRIPT,
        )
    request = {"modules": modules, "package": library.package, "wanted": _WANTED, "shunned": _SHUNNED}
    request["preamble"] = preamble
    with Session(
        lambda: Process(command, str(folder) if folder else None, is_confined=True), dialect, request
    ) as session:
        listing = session.listing
        if listing.is_adapter and library.file:
            raise IsAnAdapter
        if (
            dialect is JAVASCRIPT
            and "lib" not in listing.imports
            and not library.needs_bundler
            and "ERR_" in listing.errors[0]
        ):
            return replace(_search(replace(library, needs_bundler=True), python, wanted), needs_bundler=True)
        if not listing.imports.keys() - {"np"}:
            problem = listing.errors[0][:600] if listing.errors else "it has no module to import"
            raise ColorconformError(f"{library.file or library.package} could not be loaded: {problem}")
        found = assembled(session, wanted)
    found.report.not_called |= unusable | {
        error.partition(": ")[0]: f"it could not be imported: {error.partition(': ')[2][:200]}"
        for error in listing.errors
    }
    found.setup = found.setup.replace(json.dumps(file.as_uri()), json.dumps(library.file))
    return found
