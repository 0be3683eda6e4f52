"""`coteja undo`."""

import click

from coteja.indexing.store import changes
from coteja.reconcile.cli.common import current_user, opened, progress_bar, tell, with_settings
from coteja.reconcile.undoing import undo
from coteja.settings import Settings


@click.command("undo")
@with_settings
@click.argument("number", metavar="[N]", type=click.IntRange(1, 2**63 - 1), required=False)
@click.option("--list", "listing", is_flag=True, help="Show the changes, and undo nothing.")
def command(settings: Settings, number: int | None, listing: bool) -> None:
    """Take back the last change to many records, or number N. Later edits stay."""
    with opened(settings, indexed=False) as authority:
        if listing:
            for change in changes.listed(authority.store):
                state = "undone" if change.undone_at else "stands"
                fields = (change.number, change.at, change.action, change.records, change.author)
                click.echo("\t".join(map(str, (*fields, state))))
            return
        undone = undo(authority, current_user(), number, progress_bar)
    change = undone.change
    tell(f"Undid change {change.number} ({change.action}, {change.at[:10]}).")
    tell(f"Records removed: {undone.removed:,}. Restored: {undone.restored:,}.")
    if undone.edited:
        ids = ", ".join(undone.edited_ids)
        tell(f"Records that keep what was done to them since: {undone.edited:,} ({ids}).")
