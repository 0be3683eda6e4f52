"""Options of the commands that read a table."""

from collections.abc import Callable

import click

from coteja.reconcile.cli.common import ENTITY_TYPE, language_option, out_option, threshold_option
from coteja.reconcile.matching.query import PROPERTIES

encoding_option = click.option(
    "--encoding", default="", help="Instead of detecting it, such as windows-1252."
)
report_column_option = click.option(
    "--column",
    default="",
    metavar="NAME",
    help="A report of `match`: its column of names [the one that was matched].",
)


def pairs(
    _: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> list[tuple[str, str]]:
    if unpaired := [text for text in given if "=" not in text]:
        raise click.BadParameter(f"{unpaired[0]!r} is not {option.metavar}")
    return [(left.strip(), right.strip()) for left, _, right in (t.partition("=") for t in given)]


def _property_pairs(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> tuple[tuple[str, str], ...]:
    found = tuple((column, pid.lower()) for column, pid in pairs(context, option, given))
    if unknown := [pid for _, pid in found if pid not in PROPERTIES]:
        raise click.BadParameter(f"{unknown[0]!r} is not one of {', '.join(PROPERTIES)}")
    return found


def matching_options(command: Callable[..., None]) -> Callable[..., None]:
    """What `match` and `evaluate` share; the first three are fields of `QueryColumns`."""
    options = [
        click.option(
            "--type",
            "types",
            multiple=True,
            type=ENTITY_TYPE,
            help="Look only among records of this type; repeatable.",
        ),
        click.option("--type-column", default="", metavar="NAME", help="Each row's own type."),
        click.option(
            "--property",
            "properties",
            multiple=True,
            metavar="COLUMN=PID",
            callback=_property_pairs,
            help=f"Use a column as evidence; repeatable. PID: {', '.join(PROPERTIES)}.",
        ),
        threshold_option,
        language_option,
        encoding_option,
        out_option,
    ]
    for option in reversed(options):
        command = option(command)
    return command
