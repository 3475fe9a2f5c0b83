"""Find a built-in library where the user has it or, when asked, fetch and build it in a cache."""

import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

from platformdirs import user_cache_path

from colorconform_spec import ColorconformError

from ..system import WINDOWS, command_line, executable
from .catalogue import ADAPTERS, Library, release

BUILD_SECONDS = 900
_ADAPTER = executable("adapter")
Prepared = tuple[tuple[str, ...], Path | None]

_REMEDIES = {
    "node": "install Node.js 18 or later",
    "npm": "install Node.js 18 or later, with npm",
    "cargo": "install Rust, with rustup",
    "go": "install Go 1.21 or later",
    "cc": "install a C compiler; on Debian, apt-get install gcc",
    "pkg-config": "on Debian, apt-get install pkg-config liblcms2-dev",
}
#: Old releases that need the numpy of their day: (package, first release that does not) and what to add.
_OLD_COMPANIONS = {
    ("colour-science", (0, 4, 4)): ["numpy<1.24", "scipy<1.11", "six"],
    ("scikit-image", (0, 23)): ["numpy<2"],
    ("opencv-python-headless", (4, 10)): ["numpy<2"],
}


def cache_folder() -> Path:
    return Path(os.environ.get("COLORCONFORM_CACHE") or user_cache_path("colorconform", False)).absolute()


def hosted(python: str, adapter: Path, *import_from: Path) -> tuple[str, ...]:
    host = Path(__file__).with_name("host.py")
    return (python, *(str(path.absolute()) for path in (host, adapter, *import_from)))


def prepare(library: Library, version: str | None, python: str | None = None) -> Prepared:
    """The command that serves a library, and the folder to run it in. With a version, it is fetched."""
    if library.language == "python":
        return _python(library, version, python)
    return {"javascript": _javascript, "c": _c, "rust": _rust, "go": _go}[library.language](library, version)


def _tool(name: str) -> str:
    if found := shutil.which(name):
        return found
    raise ColorconformError(f"{name} was not found on PATH: {_REMEDIES[name]}")


def _call(command: list[str], folder: Path | None = None, problem: str = "", **environment: str) -> str:
    try:
        done = subprocess.run(
            command, cwd=folder, env=os.environ | environment, stdin=subprocess.DEVNULL,
            capture_output=True, text=True, errors="replace", timeout=BUILD_SECONDS,
        )  # fmt: skip
    except subprocess.TimeoutExpired:
        raise ColorconformError(f"`{command_line(command)}` took more than {BUILD_SECONDS} s") from None
    except OSError as error:
        raise ColorconformError(f"cannot start {command[0]!r}: {error.strerror}") from None
    if done.returncode:
        raise ColorconformError(
            problem or f"`{command_line(command)}` failed:\n{(done.stdout + done.stderr).strip()[-1500:]}"
        )
    return done.stdout


def _not_installed(library: Library, own_way: str) -> str:
    return (
        f"{library.name} is not installed. Run `{own_way}`, or add --install to fetch it into a cache folder."
    )


def _cached(library: Library, key: str, build: Callable[[Path], object]) -> Path:
    """A folder that appears only once it has been built whole."""
    folder = cache_folder() / library.name / key
    if not folder.exists():
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft = Path(mkdtemp(dir=folder.parent, prefix=".building-"))
        except OSError as error:
            raise ColorconformError(
                f"{folder.parent}: cannot write there ({error.strerror}); set COLORCONFORM_CACHE"
            ) from None
        try:
            build(draft)
            if not folder.exists():
                draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return folder


def _python(library: Library, version: str | None, python: str | None) -> Prepared:
    adapter = ADAPTERS / "python" / library.adapter
    if not version:
        interpreter = python or sys.executable
        probe = f"import importlib.util, sys; sys.exit(not importlib.util.find_spec({library.module!r}))"
        try:
            _call(
                [interpreter, "-c", probe],
                None,
                _not_installed(
                    library,
                    command_line(
                        [python or "python", "-m", "pip", "install", library.package or "colorconform"]
                    ),
                ),
            )
        except ColorconformError:
            if python or not _fetched_before(library):
                raise
            version = library.version
        else:
            return hosted(interpreter, adapter, Path()), None

    def build(folder: Path) -> None:
        extra = [
            each
            for (name, fixed), more in _OLD_COMPANIONS.items()
            if name == library.package and release(version) < fixed
            for each in more
        ]
        extra += ["scipy"] if library.name == "colour-science" else []
        _call([sys.executable, "-m", "venv", str(folder)])
        _call(
            [
                str(folder / _VENV_PYTHON),
                "-m",
                "pip",
                "install",
                "--quiet",
                f"{library.package}=={version}",
                *extra,
            ]
        )

    return hosted(str(_cached(library, version, build) / _VENV_PYTHON), adapter), None


_VENV_PYTHON = "Scripts/python.exe" if WINDOWS else "bin/python"


def _fetched_before(library: Library) -> bool:
    return bool(library.version) and (cache_folder() / library.name / library.version).exists()


def _javascript(library: Library, version: str | None) -> Prepared:
    node, here, folder = _tool("node"), Path.cwd(), None
    installed = any((each / "node_modules" / library.package).is_dir() for each in (here, *here.parents))
    # The library's own checkout resolves its own name.
    with suppress(OSError, ValueError, KeyError, TypeError):
        installed |= json.loads((here / "package.json").read_bytes())["name"] == library.package
    if version or not installed:
        if not version and not _fetched_before(library):
            raise ColorconformError(_not_installed(library, f"npm install {library.package}"))

        def build(draft: Path) -> None:
            (draft / "package.json").write_text('{"private": true}')
            _call(
                [
                    _tool("npm"),
                    "install",
                    "--ignore-scripts",
                    "--no-audit",
                    "--no-fund",
                    f"{library.package}@{version}",
                ],
                draft,
            )

        folder = _cached(library, version or library.version, build)
    serve, adapter = (
        json.dumps((ADAPTERS / "javascript" / name).as_uri()) for name in ("serve.mjs", library.adapter)
    )
    # Code given by --eval resolves packages from the working folder, which is where the user has them.
    start = f"(await import({serve})).serve({json.dumps(library.package)}, await import({adapter}), name => import(name))"
    return (node, "--input-type=module", "--eval", start), folder


def _digest(source: Path, *more: str) -> str:
    files = [source] if source.is_file() else sorted(path for path in source.rglob("*") if path.is_file())
    return hashlib.sha256(
        b"".join([*(path.read_bytes() for path in files), *(each.encode() for each in more)])
    ).hexdigest()[:12]


def _c(library: Library, version: str | None) -> Prepared:
    source, remedy = (
        ADAPTERS / "c" / library.adapter,
        "lcms2 is not installed: on Debian, apt-get install liblcms2-dev",
    )
    flags = _call([_tool("pkg-config"), "--cflags", "--libs", "lcms2"], None, remedy)
    command = [_tool("cc"), "-O2", "-o", _ADAPTER, str(source), *shlex.split(flags), "-lm"]
    return (
        str(_cached(library, _digest(source, flags), lambda draft: _call(command, draft)) / _ADAPTER),
    ), None


def _built(library: Library, version: str | None, checkout: bool, build: Callable[[Path], None]) -> Prepared:
    """A compiled adapter. One for a library's own checkout is built afresh each time, as that changes."""
    source = ADAPTERS / library.language / library.adapter
    key = f"{'checkout' if checkout else version or library.version}-{_digest(source, str(Path.cwd()) if checkout else '')}"
    if checkout:
        shutil.rmtree(cache_folder() / library.name / key, ignore_errors=True)

    def copy_and_build(draft: Path) -> None:
        shutil.copytree(source, draft, dirs_exist_ok=True)
        build(draft)

    return (str(_cached(library, key, copy_and_build) / _ADAPTER),), None


def _rust(library: Library, version: str | None) -> Prepared:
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
            else '"0.7"'
        )
        with (draft / "Cargo.toml").open("a", encoding="utf-8") as manifest:
            manifest.write(f"{library.package} = {wanted}\n")
            if version:  # its macros' crate must be of the same release
                manifest.write(f'{library.package}_derive = "={version}"\n')
        offline = [] if version else ["--offline"]
        _call(
            [_tool("cargo"), "fetch", *offline],
            draft,
            "" if version or crate else f"{library.name} is not in cargo's cache. Add --install to fetch it.",
        )
        _call([_tool("cargo"), "build", "--quiet", "--offline", "--target-dir", "target"], draft)
        (draft / "target" / "debug" / _ADAPTER).rename(draft / _ADAPTER)
        shutil.rmtree(draft / "target")

    return _built(library, version, crate is not None, build)


def _go(library: Library, version: str | None) -> Prepared:
    own = Path("go.mod").read_text("utf-8", "replace") if not version and Path("go.mod").is_file() else ""
    checkout = f"module {library.package}" in own
    if used := re.search(rf"{re.escape(library.package)} v(\S+)", own):
        library = library._replace(version=used[1])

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
        command = [_tool("go"), "build", "-mod=mod", "-buildvcs=false", "-o", _ADAPTER, "."]
        if version:
            _call(command, draft, GOWORK="off")
        else:
            problem = (
                ""
                if checkout
                else _not_installed(library, f"go mod download {library.package}@v{library.version}")
            )
            _call(command, draft, problem, GOWORK="off", GOPROXY="off", GOSUMDB="off")

    return _built(library, version, checkout, build)
