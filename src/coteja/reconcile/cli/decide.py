"""`coteja decide`."""

from functools import cache
from pathlib import Path

import click

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.sources import single_source
from coteja.indexing.formats.tables.reader import Table, open_table
from coteja.indexing.store.decisions import VERDICTS
from coteja.language import _
from coteja.reconcile.cli.common import PATH, current_user, opened, show, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.cli.table_options import encoding_option, report_column_option
from coteja.reconcile.merging.loading import COLUMNS as PAIR_COLUMNS
from coteja.reconcile.merging.loading import load_decisions
from coteja.reconcile.worklists import reports
from coteja.settings import Settings


@click.command(
    "decide",
    cls=Command,
    help=_(
        "Load the `decision` column of a report.\n\nIn one from `audit` it says same,"
        " different or unsure. In one from `match` or `link` it holds a record's id,"
        " none or new."
    ),
)
@with_settings
@click.argument("file", type=PATH)
@option("--author", metavar="NAME", help=_("Who filled the report in [your user name]."))
@report_column_option
@option("--variants", is_flag=True, help=_("Add each linked spelling to its record."))
@encoding_option
def command(
    settings: Settings, file: Path, author: str | None, column: str, variants: bool, encoding: str
) -> None:

    options, author = ReadOptions(encoding=encoding, tell=cache(tell)), author or current_user()
    source = single_source(file)
    with open_table(source, (*PAIR_COLUMNS, *reports.EXPECTED), options) as table:
        if table.find("left_id") is None and reports.is_of_names(table):
            return _decide_names(settings, table, author, column, variants)
    with opened(settings, indexed=False) as authority:
        loaded = load_decisions(authority.store, source, author, options)
    show(
        _(
            "New decisions: {same:,} same, {different:,} different, {unsure:,} unsure."
            " Recorded already: {known:,}.",
            known=loaded.known,
            **{verdict: loaded.new[verdict] for verdict in VERDICTS},
        )
    )
    if loaded.changed:
        tell(_("Earlier decisions that these replace: {changed:,}.", changed=loaded.changed))
    if loaded.new["same"]:
        tell(
            _("No record has changed yet: `coteja merge --decided` merges those that are the same.")
        )
    return None


def _decide_names(
    settings: Settings, table: Table, author: str, column: str, variants: bool
) -> None:
    table.column("decision")
    with opened(settings) as authority:
        lines = reports.lines_of(authority, table, column)
        done = reports.load_decisions(authority, author, table.name, lines, as_variant=variants)
    show(
        _(
            "Decisions: {linked:,} linked, {none:,} none, {new:,} new.",
            linked=done["linked"],
            none=done["none"],
            new=done["new"],
        )
    )
    if done["new"]:
        tell(_("No record has been made yet: `coteja create` makes the new ones from this report."))
