"""`coteja create`."""

from pathlib import Path

import click

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.cells import join_values
from coteja.indexing.formats.tables.reader import open_table
from coteja.indexing.formats.tables.writer import write_table
from coteja.language import _, say
from coteja.reconcile.cli.common import (
    PATH,
    current_user,
    opened,
    out_option,
    output,
    progress_bar,
    rules_option,
    tell,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.cli.table_options import encoding_option, report_column_option
from coteja.reconcile.worklists import reports
from coteja.reconcile.worklists.creating import Draft, create
from coteja.settings import Settings

COLUMNS = ("status", "id", "type", "name", "spellings", "count", "candidates", "reason")


@click.command(
    "create",
    cls=Command,
    help=_(
        "Make records for the missing names of a report of `match` or `link`.\n\nA"
        " column named `proposed` gives a record's heading. Names that may repeat a"
        " record are held."
    ),
)
@with_settings
@click.argument("file", type=PATH)
@option("--dry-run", is_flag=True, help=_("List what would be made, and change nothing."))
@report_column_option
@rules_option
@encoding_option
@out_option
def command(
    settings: Settings, file: Path, dry_run: bool, column: str, encoding: str, out: Path | None
) -> None:

    reading = ReadOptions(encoding=encoding, tell=tell)
    with output(out) as stream, opened(settings) as authority:
        with open_table(file, reports.EXPECTED, reading) as table:
            lines = reports.lines_of(authority, table, column)
            drafts = reports.missing_drafts(authority, table.name, lines)
        create(authority, current_user(), drafts, progress_bar, dry_run=dry_run)
        write_table(COLUMNS, (_row(draft, settings, dry_run) for draft in drafts), stream, out)
    made = sum(bool(draft.record) for draft in drafts)
    if dry_run:
        tell(_("Dry run, nothing changed. Records that would be created: {made:,}.", made=made))
    else:
        tell(_("Records created: {made:,}.", made=made))
    if left := len(drafts) - made:
        tell(_("Names left for a cataloguer, each with its reason: {left:,}.", left=left))


def _row(draft: Draft, settings: Settings, dry_run: bool) -> list[object]:
    status = "held" if not draft.record else "would_create" if dry_run else "created"
    key = draft.record.id if draft.record and not dry_run else ""
    candidates = join_values(f"{offer.name} [{offer.id}]" for offer in draft.held_by)
    reasons = (offer.reason(settings.language) for offer in draft.held_by)
    reason = say(draft.fault, settings.language) or join_values(reasons)
    spelt = join_values(draft.spellings)
    return [status, key, draft.type, draft.name, spelt, draft.uses, candidates, reason]
