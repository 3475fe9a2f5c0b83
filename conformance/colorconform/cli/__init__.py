"""The command line. Each command imports what it needs when it runs, so that help is quick."""

import os
import signal
import sys
from typing import Annotated

import typer

from colorconform_spec import ColorconformError

from . import browsing, checking, evaluating, publishing, vectors

app = typer.Typer(
    help="Check a colour library against the equations, and learn why its numbers differ.",
    epilog="Exit status: 0 conforms, 1 does not, 2 could not check.",
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    add_completion=False,
    no_args_is_help=True,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command("check")(checking.check)
# Unknown options pass as values, so that negative numbers need no "--".
app.command("eval", context_settings={"ignore_unknown_options": True})(evaluating.evaluate)
app.command("list")(browsing.list_operations)
app.command("show")(browsing.show)
app.command("init")(checking.init)
app.command("export")(vectors.export)
app.command("grade")(vectors.grade)
app.command("diff")(publishing.diff)
app.command("report")(publishing.report)
app.command("sweep")(checking.sweep)
app.command("golden")(vectors.golden)


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"colorconform {version('colorconform')}")
        raise typer.Exit


@app.callback()
def _options(version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False) -> None:
    pass


def main() -> None:
    # Our arrays are too small to gain from BLAS's threads, which would only fight the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that candidates are stopped too
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    # --install may stand with or without a version, which the parser cannot express.
    arguments = ["--install=pinned" if word == "--install" else word for word in sys.argv[1:]]
    try:
        app(arguments, prog_name="colorconform")
    except ColorconformError as error:
        from ..render.wording import printable

        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
