"""The `coteja` command. Each module here that is named after a command defines `command`."""

import io
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from coteja.errors import CotejaError, in_words
from coteja.language import _
from coteja.reconcile.cli.speaking import (
    Group,
    LogFormatter,
    Option,
    in_chosen_language,
    language_option,
    said,
    with_placeholders,
)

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


class Commands(Group):
    """Loads a command only when it is asked for, and prints errors as one line."""

    def main(self, args: Sequence[str] | None = None, *more: Any, **options: Any) -> Any:
        with in_chosen_language(sys.argv[1:] if args is None else args):
            return super().main(args, *more, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        command: click.Command = import_module(f"{__name__}.{module}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            raise click.UsageError(_on_one_line(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly, as `coteja export | head` expects
        except (CotejaError, OSError) as error:
            raise click.ClickException(said(in_words(error))) from error


def _on_one_line(error: click.UsageError) -> str:
    error.message = said(error.message)  # type: ignore[misc]
    if isinstance(error, click.BadParameter) and error.param and error.ctx:
        error.param_hint = with_placeholders(error.param.get_error_hint(error.ctx))
    return " ".join(error.format_message().split())


@click.group(
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    help=_("Match names against an archive's or library's authority file."),
)
@click.version_option(package_name="coteja", cls=Option, help=_("Show the version and exit."))
@language_option
def coteja() -> None:
    """Its subcommands do the work."""


def main() -> None:
    if sys.getfilesystemencoding() == "ascii":
        # Under the C locale, accented arguments and file names arrive garbled: start afresh.
        os.environ["PYTHONUTF8"] = "1"
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    # The model's matrices are tiny: more threads would only fight the worker processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # results do not depend on the locale
    handler = logging.StreamHandler()
    handler.setFormatter(LogFormatter())
    logging.basicConfig(handlers=[handler])
    coteja(prog_name="coteja")
