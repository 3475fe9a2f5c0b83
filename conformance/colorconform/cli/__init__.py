"""The command line. Each command imports what it needs when it runs, so that help is quick."""

import os
import sys

import click

from colorconform_spec import ColorconformError

from ..system import collect_garbage_seldom, exit_on_signals, write_any_letter
from . import (
    bisect_command,
    browse_commands,
    check_commands,
    compare_command,
    eval_command,
    report_commands,
    vector_commands,
)


@click.group(
    commands=[
        *(
            check_commands.check,
            compare_command.compare,
            bisect_command.bisect,
            check_commands.init,
            check_commands.sweep,
            eval_command.evaluate,
            browse_commands.list_operations,
            browse_commands.show,
        ),
        *(
            vector_commands.export,
            vector_commands.grade,
            vector_commands.golden,
            report_commands.diff,
            report_commands.report,
        ),
    ],
    epilog="Exit status: 0 conforms, 1 does not, 2 could not check.",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(package_name="colorconform", message="colorconform %(version)s")
def app() -> None:
    """Check a colour library against the equations, and learn why its numbers differ."""


def main() -> None:
    # Our arrays are too small to gain from BLAS's threads, which would only fight the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    exit_on_signals()
    write_any_letter()
    collect_garbage_seldom()
    # --install may stand with or without a version, which the parser cannot express.
    arguments = ["--install=pinned" if word == "--install" else word for word in sys.argv[1:]]
    try:
        try:
            app(arguments, prog_name="colorconform", standalone_mode=False)
        finally:
            sys.stdout.flush()
    except OSError as error:  # such as a full disk under the output
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would flush it again
        print(f"error: {error.filename or 'cannot write the output'}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except click.Abort:  # an interruption must not read as "does not conform"
        sys.exit(130)
    except ColorconformError as error:
        from ..render.wording import printable

        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
