"""`coteja link`."""

from functools import cache
from pathlib import Path
from typing import Any

import click

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.descriptions.base import CatalogueOptions
from coteja.indexing.systems.copies import SYSTEMS, System
from coteja.language import _, join
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    PATH,
    current_user,
    opened,
    progress_bar,
    tell,
    threshold_option,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.cli.table_options import encoding_option
from coteja.reconcile.linking.options import LinkOptions
from coteja.reconcile.showing.labels import type_named
from coteja.settings import Settings


def _typed_columns(
    _context: click.Context, _option: click.Parameter, given: tuple[str, ...]
) -> dict[str, EntityType | None]:
    columns: dict[str, EntityType | None] = {}
    for text in given:
        name, _equals, suffix = text.rpartition("=")
        kind = type_named(suffix) if name else None
        columns[name if kind else text] = kind
    return columns


@click.command(
    "link",
    cls=Command,
    help=_("Write authority ids into descriptions: MARC 21, EAD, AtoM CSV or any spreadsheet."),
)
@with_settings
@click.argument("file", type=PATH)
@option("--out", type=PATH, required=True, help=_("The linked catalogue, in FILE's format."))
@option("--report", type=PATH, help=_("CSV or xlsx [beside --out, ending in .report.csv]."))
@option("--replace", is_flag=True, help=_("Also rewrite headings to their authorized form."))
@option(
    "--whole-headings",
    is_flag=True,
    help=_("Link a heading with a title or subdivisions only to a record of all of it."),
)
@option("--register", is_flag=True, help=_("List in each record the descriptions that cite it."))
@option(
    "--to",
    "system",
    type=click.Choice(list(SYSTEMS), case_sensitive=False),
    help=_("The system that --out is for [told from FILE; koha with --subfield 9]."),
)
@option("--prefix", default="", help=_("Write this before each id, such as (SpMaBN)."))
@option(
    "--subfield", type=click.Choice(["0", "9"]), default="0", help="MARC: $0, or Koha's $9 [0]."
)
@option(
    "--column",
    "columns",
    multiple=True,
    metavar="NAME[=TYPE]",
    callback=_typed_columns,
    help=_("Tables: a column of names, and their type; repeatable."),
)
@option("--type", "kind", type=ENTITY_TYPE, help=_("Tables: the type of the other columns."))
@option(
    "--date-column",
    "date_columns",
    multiple=True,
    metavar="NAME",
    help=_("Tables: a column with the description's dates; repeatable."),
)
@option("--separator", default="", help=_("Tables: what parts the names of a cell [| ; line]."))
@option(
    "--skip-rows",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help=_("Tables: rows of instructions under the header."),
)
@encoding_option
@threshold_option
def command(
    settings: Settings,
    file: Path,
    out: Path,
    report: Path | None,
    replace: bool,
    whole_headings: bool,
    register: bool,
    system: System | None,
    prefix: str,
    kind: EntityType | None,
    encoding: str,
    **layout: Any,
) -> None:

    from coteja.reconcile.linking.linker import link_file

    # The file is read more than once, and each remark is worth making only once.
    reading = ReadOptions(encoding=encoding, type=kind, tell=cache(tell))
    options = LinkOptions(
        CatalogueOptions(reading, **layout),
        prefix,
        replace,
        register,
        current_user(),
        whole_headings,
        system,
    )
    report = report or out.parent / f"{out.stem}.report.csv"
    with opened(settings) as authority:
        summary = link_file(authority, file, out, report, options, progress_bar)
    tell(join("\n", [*summary.lines(), _("Report: {path}", path=report)]))
