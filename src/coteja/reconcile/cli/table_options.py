"""Options of the commands that read a table."""

from collections.abc import Callable

import click

from coteja.language import _
from coteja.reconcile.cli.common import ENTITY_TYPE, out_option, threshold_option
from coteja.reconcile.cli.speaking import option, with_placeholders
from coteja.reconcile.matching.query import PROPERTIES
from coteja.reconcile.showing.labels import property_named

encoding_option = option(
    "--encoding", default="", help=_("Instead of detecting it, such as windows-1252.")
)
report_column_option = option(
    "--column",
    default="",
    metavar="NAME",
    help=_("A report of `match`: its column of names [the one that was matched]."),
)


def pairs(
    _context: click.Context, parameter: click.Parameter, given: tuple[str, ...]
) -> list[tuple[str, str]]:
    if unpaired := [text for text in given if "=" not in text]:
        raise click.BadParameter(
            _(
                "{unpaired!r} is not {metavar}",
                unpaired=unpaired[0],
                metavar=with_placeholders(parameter.metavar or ""),
            )
        )
    return [(left.strip(), right.strip()) for left, right in (t.split("=", 1) for t in given)]


def _property_pairs(
    context: click.Context, parameter: click.Parameter, given: tuple[str, ...]
) -> tuple[tuple[str, str], ...]:
    found = tuple(
        (column, property_named(pid) or pid) for column, pid in pairs(context, parameter, given)
    )
    if unknown := [pid for _column, pid in found if pid not in PROPERTIES]:
        raise click.BadParameter(
            _(
                "{unknown!r} is not one of {properties}",
                unknown=unknown[0],
                properties=", ".join(PROPERTIES),
            )
        )
    return found


def matching_options(command: Callable[..., None]) -> Callable[..., None]:
    """What `match` and `evaluate` share; the first three are fields of `QueryColumns`."""
    options = [
        option(
            "--type",
            "types",
            multiple=True,
            type=ENTITY_TYPE,
            help=_("Look only among records of this type; repeatable."),
        ),
        option("--type-column", default="", metavar="NAME", help=_("Each row's own type.")),
        option(
            "--property",
            "properties",
            multiple=True,
            metavar="COLUMN=PID",
            callback=_property_pairs,
            help=_(
                "Use a column as evidence; repeatable. PID: {properties}.",
                properties=", ".join(PROPERTIES),
            ),
        ),
        threshold_option,
        encoding_option,
        out_option,
    ]
    for add_option in reversed(options):
        command = add_option(command)
    return command
