"""`coteja evaluate`."""

import json
from pathlib import Path
from typing import Any

import click

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.reader import open_table
from coteja.indexing.formats.tables.writer import write_table
from coteja.language import _
from coteja.reconcile.cli.common import PATH, opened, output, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option, said
from coteja.reconcile.cli.table_options import matching_options
from coteja.reconcile.tables.evaluation import MISS_COLUMNS, Evaluation, evaluate_table
from coteja.reconcile.tables.queries import QueryColumns
from coteja.settings import Settings


@click.command(
    "evaluate",
    cls=Command,
    help=_("Score the matcher on a table that is already linked, to know how far to trust it."),
)
@with_settings
@click.argument("file", type=PATH)
@option("--column", default="query", metavar="NAME", help=_("The column of names [query]."))
@option(
    "--expected",
    default="expected",
    metavar="COLUMN",
    help=_("The right ids, empty where the file has no such record [expected]."),
)
@matching_options
@option("--misses", type=PATH, help=_("Write the rows that went wrong here."))
@option("--json", "as_json", is_flag=True, help=_("Print the figures as JSON."))
def command(
    settings: Settings,
    file: Path,
    column: str,
    expected: str,
    encoding: str,
    misses: Path | None,
    as_json: bool,
    out: Path | None,
    **evidence: Any,
) -> None:

    columns = QueryColumns(column, **evidence)
    reading = ReadOptions(encoding=encoding, tell=tell)
    with (
        open_table(file, [*columns.names, expected], reading) as table,
        opened(settings) as authority,
    ):
        result = evaluate_table(authority, table, columns, expected, progress_bar)
    if result.unknown_ids:
        tell(
            _(
                "Expected ids that no record has, counted as absent: {unknown_ids:,}",
                unknown_ids=result.unknown_ids,
            )
        )
    if misses:
        with output(misses) as stream:
            write_table(MISS_COLUMNS, result.misses(), stream, misses)
    with output(out) as stream:
        stream.write(f"{_as_json(result) if as_json else said(result.in_words())}\n".encode())


def _as_json(result: Evaluation) -> str:
    return json.dumps({**result.measures(), "thresholds": result.thresholds()})
