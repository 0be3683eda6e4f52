"""`coteja match`."""

from pathlib import Path
from typing import Any

import click

from coteja.errors import StorageError, UnavailableError, in_words
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.reader import Table, open_table
from coteja.indexing.formats.tables.writer import write_table
from coteja.language import _
from coteja.reconcile.cli.common import PATH, opened, output, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.cli.table_options import matching_options
from coteja.reconcile.tables.matching import MatchedTable
from coteja.reconcile.tables.queries import QueryColumns
from coteja.reconcile.worklists.columns import remember_columns
from coteja.reconcile.worklists.queueing import queue_doubts
from coteja.reconcile.worklists.worklist import Worklist
from coteja.settings import Settings


@click.command(
    "match",
    cls=Command,
    help=_(
        "Write a table again, with each name's best record and whether it is a safe"
        " match.\n\nThe output is CSV, or xlsx if the name of --out ends so. The"
        " doubtful names also go to the queue for review."
    ),
)
@with_settings
@click.argument("file", type=PATH)
@option("--column", required=True, metavar="NAME", help=_("The column of names."))
@matching_options
def command(
    settings: Settings, file: Path, column: str, encoding: str, out: Path | None, **evidence: Any
) -> None:

    columns = QueryColumns(column, **evidence)
    reading = ReadOptions(encoding=encoding, tell=tell)
    with output(out) as stream, open_table(file, columns.names, reading) as table:
        queries = columns.queries(table)
        with opened(settings) as authority, Worklist() as doubts:
            matched = MatchedTable(authority, table, queries)
            write_table(
                matched.columns, progress_bar(matched.rows(doubts), _("Matching")), stream, out
            )
            if not settings.read_only:
                _keep(authority, table, columns, doubts)
    tell(matched.summary())


def _keep(authority: AuthorityFile, table: Table, columns: QueryColumns, doubts: Worklist) -> None:
    """The table is the result: a store that is busy or cannot be written does not spoil it."""
    try:
        remember_columns(authority.store, table, columns)
        queue_doubts(authority, doubts)
    except (StorageError, UnavailableError) as error:
        tell(_("The doubtful names were not queued for review: {error}", error=in_words(error)))
