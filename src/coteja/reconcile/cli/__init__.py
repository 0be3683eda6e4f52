"""The `coteja` command. Each module here that is named after a command defines `command`."""

import io
import logging
import os
import sys
from importlib import import_module
from typing import Any

import click

from coteja.errors import CotejaError, in_words

COMMANDS = (
    "sample",
    "import",
    "serve",
    "match",
    "evaluate",
    "export",
    "hand-back",
    "check",
    "form",
    "audit",
    "decide",
    "merge",
    "unmerge",
    "link",
    "create",
    "undo",
    "token",
    "reindex",
    "backup",
    "doctor",
)


class Commands(click.Group):
    """Loads a command only when it is asked for, and prints errors as one line."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        command: click.Command = import_module(f"{__name__}.{module}").command
        # Left to itself, click cuts the summary short instead of wrapping it.
        command.short_help = command.get_short_help_str(limit=200)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            raise click.UsageError(" ".join(error.format_message().split())) from error
        except CotejaError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly, as `coteja export | head` expects
        except OSError as error:
            raise click.ClickException(in_words(error)) from error


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="coteja")
def coteja() -> None:
    """Match names against an archive's or library's authority file."""


def main() -> None:
    if sys.getfilesystemencoding() == "ascii":
        # Under the C locale, accented arguments and file names arrive garbled: start afresh.
        os.environ["PYTHONUTF8"] = "1"
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    # The model's matrices are tiny: more threads would only fight the worker processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # results do not depend on the locale
    logging.basicConfig(format="%(message)s")
    coteja(prog_name="coteja")
