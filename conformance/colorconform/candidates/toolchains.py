"""Find a built-in library where the user has it or, when asked, fetch and build it in a cache."""

import json
import re
import shlex
import shutil
import sys
import tomllib
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from os import pathsep
from pathlib import Path

from msgspec.structs import replace

from colorconform_reference.cache import cache_folder
from colorconform_spec import ColorconformError

from ..system import command_line, executable
from .building import cached, call, digest, not_installed, program_of, tool
from .built_in import HOSTS, Library, release
from .registries import VENV_PYTHON, pip

_ADAPTER = executable("adapter")
#: Lets Node.js import TypeScript.
_TSX = Library(name="tsx", language="javascript", package="tsx", version="4.20.6")
Prepared = tuple[tuple[str, ...], Path | None]
_MANIFEST = '[package]\nname = "adapter"\nversion = "0.0.0"\nedition = "2021"\n[[bin]]\nname = "adapter"\npath = "main.rs"\n[workspace]\n[dependencies]\n'


def hosted(python: str, adapter: Path, *import_from: Path) -> tuple[str, ...]:
    host = Path(__file__).with_name("host.py")
    return (python, *(str(path.absolute()) for path in (host, adapter, *import_from)))


def prepare(library: Library, version: str | None, python: str | None = None, snippet: str = "") -> Prepared:
    """The command that serves a library, and the folder to run it in. With a version, it is fetched.

    With a snippet, the command runs that instead, against the same copy of the library.
    """
    if library.language == "c" and not library.folder:
        raise ColorconformError(f"{library.name}: a library in C needs an adapter.c beside its library.toml")
    source = _source(library, version, snippet)
    if library.language in ("python", "tool", "shader"):
        interpreter = python_for(library, version, python) if library.language == "python" else sys.executable
        path = source / "adapter.py" if snippet or not library.folder else library.adapter
        here = (
            [import_root(Path(library.file).absolute())[0]] if library.file else [] if version else [Path()]
        )
        if not snippet:
            return hosted(interpreter, path, *here), None
        start = f"import runpy, sys; sys.path[:0] = {[str(folder.absolute()) for folder in here]!r}; runpy.run_path({str(path)!r})"
        return (interpreter, "-W", "ignore", "-c", start), None
    if library.language == "browser":
        host = str(Path(__file__).with_name("browser.py"))
        return (
            sys.executable,
            host,
            library.name,
            program_of(library),
            str(source / "page.js"),
            *["--once"] * bool(snippet),
        ), None
    ways = {"javascript": _javascript, "c": _c, "rust": _rust, "go": _go, "java": _java}
    return ways[library.language](library, version, source)


def _source(library: Library, version: str | None, snippet: str) -> Path:
    """The folder with the adapter's code: its own, or one that is written from its expressions."""
    if library.folder and not snippet:
        return library.folder
    from .generating import SOURCES, adapter_source  # its templates are slow to import

    code = snippet or adapter_source(library, version or library.version)
    if library.file and library.language == "javascript":
        code = code.replace(json.dumps(library.file), json.dumps(Path(library.file).absolute().as_uri()))
    if library.language == "tool" and library.programs:
        code = re.sub(r"(?m)^PROGRAM = .*", lambda _: f"PROGRAM = {program_of(library)!r}", code)

    if library.language == "shader":
        code = shader_preamble(library, version) + code

    def write(draft: Path) -> None:
        (draft / SOURCES.get(library.language, "adapter.c")).write_text(code, "utf-8")
        if library.language == "rust":
            (draft / "Cargo.toml").write_text(_MANIFEST, "utf-8")

    return cached(library, f"source-{digest(HOSTS, code)}", write)


def shader_preamble(library: Library, version: str | None) -> str:
    """Python that makes a shader's functions the module `shader`."""
    if library.file:
        paths = [Path(library.file).absolute()]
    elif version or _fetched_before(library):
        folder = npm_folder(library, version or library.version) / "node_modules" / library.package
        paths = [path for pattern in library.sources for path in sorted(folder.glob(pattern))]
    else:
        raise ColorconformError(f"{library.name} is not in the cache. Add --install to fetch it with npm.")
    return f"from colorconform.candidates.shaders.module import install\ninstall({list(map(str, paths))!r}, {library.uniforms!r})\n"


def import_root(file: Path) -> tuple[Path, str]:
    """The folder to import a source file from, above any package that it is in, and its name from there."""
    root, parts = file.parent, [] if file.stem == "__init__" else [file.stem]
    while (root / "__init__.py").is_file() and root.name.isidentifier():
        root, parts = root.parent, [root.name, *parts]
    return root, ".".join(parts)


def python_for(library: Library, version: str | None, python: str | None) -> str:
    if not version and not (library.package or library.module):
        return python or sys.executable
    if not version:
        interpreter = python or sys.executable
        probe = (
            f"import importlib.util, sys; sys.exit(not importlib.util.find_spec({library.module!r}))"
            if library.module
            else f"import importlib.metadata as m; assert {library.version!r} in ('', m.version({library.package!r})); m.version({library.package!r})"
        )
        own_way = command_line(
            [
                python or "python",
                "-m",
                "pip",
                "install",
                library.package or f"colorconform[{library.extra}]".removesuffix("[]"),
            ]
        )
        try:
            if interpreter != sys.executable or not library.module or not find_spec(library.module):
                call([interpreter, "-c", probe], None, not_installed(library, own_way))
        except ColorconformError:
            if python or not _fetched_before(library):
                raise
            version = library.version
        else:
            return interpreter

    def build(folder: Path) -> None:
        older = [
            each
            for fixed, more in library.before.items()
            if release(version) < release(fixed)
            for each in more
        ]
        wanted = [f"{library.package}=={version}", *library.companions, *older]
        call([sys.executable, "-m", "venv", "--without-pip", str(folder)])
        only = ["--only-binary", ":all:"] if library.wheels_only else []
        call(
            [
                *pip(),
                "--python",
                str(folder / VENV_PYTHON),
                "install",
                "--quiet",
                "--no-compile",
                *only,
                *wanted,
            ]
        )

    return str(cached(library, version, build) / VENV_PYTHON)


def _fetched_before(library: Library) -> bool:
    return bool(library.version) and (cache_folder() / library.home / library.version).exists()


def npm_folder(library: Library, version: str) -> Path:
    def build(draft: Path) -> None:
        (draft / "package.json").write_text('{"private": true}')
        quiet = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]
        call([tool("npm"), "install", *quiet, f"{library.package}@{version}", *library.companions], draft)

    return cached(library, version, build)


def node_with(library: Library) -> tuple[str, ...]:
    """The command that runs the code which follows it."""
    loader = []
    if library.needs_bundler or Path(library.file).suffix.lower() in (".ts", ".mts", ".cts", ".tsx"):
        loader = ["--import", (npm_folder(_TSX, _TSX.version) / "node_modules/tsx/dist/loader.mjs").as_uri()]
    return (tool("node"), *loader, "--input-type=module", "--eval")


def _javascript(library: Library, version: str | None, source: Path) -> Prepared:
    node, here, folder = node_with(library), Path.cwd(), None
    installed = not library.package or any(
        (each / "node_modules" / library.package).is_dir() for each in (here, *here.parents)
    )
    # The library's own checkout resolves its own name.
    with suppress(OSError, ValueError, KeyError, TypeError):
        installed |= json.loads((here / "package.json").read_bytes())["name"] == library.package
    if version or not installed:
        if not version and not _fetched_before(library):
            raise ColorconformError(not_installed(library, f"npm install {library.package}"))
        folder = npm_folder(library, version or library.version)
    serve, adapter = (json.dumps(each.as_uri()) for each in (HOSTS / "serve.mjs", source / "adapter.mjs"))
    # Code given by --eval resolves packages from the working folder, which is where the user has them.
    start = f"(await import({serve})).serve({json.dumps(library.package)}, await import({adapter}), name => import(name))"
    code = start if source == library.folder else (source / "adapter.mjs").read_text("utf-8")
    return (*node, code), folder


def _c(library: Library, version: str | None, source: Path) -> Prepared:
    remedy = f"{library.name} is not installed: on Debian, apt-get install {library.debian}"
    flags = call([tool("pkg-config"), "--cflags", "--libs", library.package], None, remedy)
    command = [tool("cc"), "-O2", "-o", _ADAPTER, str(source / "adapter.c"), *shlex.split(flags), "-lm"]
    return (str(cached(library, digest(source, flags), lambda draft: call(command, draft)) / _ADAPTER),), None


def _java(library: Library, version: str | None, source: Path) -> Prepared:
    jars = []
    if library.package:
        if not version and not _fetched_before(library):
            raise ColorconformError(
                f"{library.name} is not in the cache. Add --install to fetch it with Maven."
            )
        wanted = f"-Dartifact={library.package}:{version or library.version}"
        command = ["-q", "-B", "dependency:copy", wanted, "-DoutputDirectory=."]
        jars = [
            str(
                cached(
                    library, version or library.version, lambda draft: call([tool("mvn"), *command], draft)
                )
                / "*"
            )
        ]
    compiling = [tool("javac"), "-cp", pathsep.join([".", *jars]), "-d", ".", str(source / "Main.java")]
    classes = cached(library, digest(source, *jars), lambda draft: call(compiling, draft))
    return (
        tool("java"),
        "-Djava.awt.headless=true",
        "-cp",
        pathsep.join([str(classes), *jars]),
        "Main",
    ), None


def _built(
    library: Library, version: str | None, source: Path, checkout: bool, build: Callable[[Path], None]
) -> Prepared:
    """A compiled adapter. One for a library's own checkout is built afresh each time, as that changes."""
    key = f"{'checkout' if checkout else version or library.version}-{digest(source, str(Path.cwd()) if checkout else '')}"
    if checkout:
        shutil.rmtree(cache_folder() / library.home / key, ignore_errors=True)

    def copy_and_build(draft: Path) -> None:
        shutil.copytree(source, draft, ignore=shutil.ignore_patterns("snippets"), dirs_exist_ok=True)
        build(draft)

    return (str(cached(library, key, copy_and_build) / _ADAPTER),), None


def _rust(library: Library, version: str | None, source: Path) -> Prepared:
    def is_crate(folder: Path) -> bool:
        try:
            return bool(
                tomllib.loads((folder / "Cargo.toml").read_text("utf-8"))["package"]["name"]
                == library.package
            )
        except (OSError, ValueError, KeyError):
            return False

    crate = None if version else next(filter(is_crate, (Path.cwd(), Path.cwd() / library.package)), None)

    def build(draft: Path) -> None:
        wanted = (
            f"{{ path = {json.dumps(str(crate), ensure_ascii=False)} }}"
            if crate
            else f'"={version}"'
            if version
            else f'"{library.version}"'
        )
        with (draft / "Cargo.toml").open("a", encoding="utf-8") as manifest:
            manifest.write(f"{library.package} = {wanted}\n")
            manifest.writelines(f'{each} = "={version}"\n' for each in library.companions if version)
        offline = [] if version else ["--offline"]
        call(
            [tool("cargo"), "fetch", *offline],
            draft,
            "" if version or crate else f"{library.name} is not in cargo's cache. Add --install to fetch it.",
        )
        call([tool("cargo"), "build", "--quiet", "--offline", "--target-dir", "target"], draft)
        (draft / "target" / "debug" / _ADAPTER).rename(draft / _ADAPTER)
        shutil.rmtree(draft / "target")

    return _built(library, version, source, crate is not None, build)


def _go(library: Library, version: str | None, source: Path) -> Prepared:
    own = Path("go.mod").read_text("utf-8", "replace") if not version and Path("go.mod").is_file() else ""
    checkout = f"module {library.package}" in own
    if used := re.search(rf"{re.escape(library.package)} v(\S+)", own):
        library = replace(library, version=used[1])

    def build(draft: Path) -> None:
        lines = [
            "module adapter",
            "go 1.21",
            f"require {library.package} v{(version or library.version).removeprefix('v')}",
        ]
        lines += (
            [f"replace {library.package} => {json.dumps(str(Path.cwd()), ensure_ascii=False)}"]
            if checkout
            else []
        )
        for part in () if checkout else list(draft.glob("since_*.go")):
            if release(version or library.version) < release(part.name):
                part.unlink()
        (draft / "go.mod").write_text("\n".join(lines) + "\n", "utf-8")
        command = [tool("go"), "build", "-mod=mod", "-buildvcs=false", "-o", _ADAPTER, "."]
        if version:
            call(command, draft, GOWORK="off")
        else:
            problem = (
                ""
                if checkout
                else not_installed(library, f"go mod download {library.package}@v{library.version}")
            )
            call(command, draft, problem, GOWORK="off", GOPROXY="off", GOSUMDB="off")

    return _built(library, version, source, checkout, build)
