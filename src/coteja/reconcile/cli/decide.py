"""`coteja decide`."""

from functools import cache
from pathlib import Path

import click

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.sources import single_source
from coteja.indexing.formats.tables.reader import Table, open_table
from coteja.indexing.store.decisions import VERDICTS
from coteja.reconcile.cli.common import PATH, current_user, opened, tell, with_settings
from coteja.reconcile.cli.table_options import encoding_option, report_column_option
from coteja.reconcile.merging.loading import COLUMNS as PAIR_COLUMNS
from coteja.reconcile.merging.loading import load_decisions
from coteja.reconcile.worklists import reports
from coteja.settings import Settings


@click.command("decide")
@with_settings
@click.argument("file", type=PATH)
@click.option("--author", metavar="NAME", help="Who filled the report in [your user name].")
@report_column_option
@click.option("--variants", is_flag=True, help="Add each linked spelling to its record.")
@encoding_option
def command(
    settings: Settings, file: Path, author: str | None, column: str, variants: bool, encoding: str
) -> None:
    """Load the `decision` column of a report.

    In one from `audit` it says same, different or unsure. In one from `match` or `link` it holds
    a record's id, none or new.
    """
    options, author = ReadOptions(encoding=encoding, tell=cache(tell)), author or current_user()
    source = single_source(file)
    with open_table(source, (*PAIR_COLUMNS, *reports.EXPECTED), options) as table:
        if table.find("left_id") is None and reports.is_of_names(table):
            return _decide_names(settings, table, author, column, variants)
    with opened(settings, indexed=False) as authority:
        loaded = load_decisions(authority.store, source, author, options)
    counts = ", ".join(f"{loaded.new[verdict]:,} {verdict}" for verdict in VERDICTS)
    click.echo(f"New decisions: {counts}. Recorded already: {loaded.known:,}.")
    if loaded.changed:
        tell(f"Earlier decisions that these replace: {loaded.changed:,}.")
    if loaded.new["same"]:
        tell("No record has changed yet: `coteja merge --decided` merges those that are the same.")
    return None


def _decide_names(
    settings: Settings, table: Table, author: str, column: str, variants: bool
) -> None:
    table.column("decision")
    with opened(settings) as authority:
        lines = reports.lines_of(authority, table, column)
        done = reports.load_decisions(authority, author, table.name, lines, as_variant=variants)
    click.echo(f"Decisions: {done['linked']:,} linked, {done['none']:,} none, {done['new']:,} new.")
    if done["new"]:
        tell("No record has been made yet: `coteja create` makes the new ones from this report.")
