"""`coteja undo`."""

import click

from coteja.indexing.store import changes
from coteja.language import _
from coteja.reconcile.cli.common import current_user, opened, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.editing.undoing import undo
from coteja.settings import Settings


@click.command(
    "undo",
    cls=Command,
    help=_("Take back the last change to many records, or number N. Later edits stay."),
)
@with_settings
@click.argument("number", metavar="[N]", type=click.IntRange(1, 2**63 - 1), required=False)
@option("--list", "listing", is_flag=True, help=_("Show the changes, and undo nothing."))
def command(settings: Settings, number: int | None, listing: bool) -> None:

    with opened(settings, indexed=False) as authority:
        if listing:
            for change in changes.listed(authority.store):
                state = "undone" if change.undone_at else "stands"
                fields = (change.number, change.at, change.action, change.records, change.author)
                click.echo("\t".join(map(str, (*fields, state))))
            return
        undone = undo(authority, current_user(), number, progress_bar)
    change = undone.change
    tell(
        _(
            "Undid change {number} ({action}, {at}).",
            number=change.number,
            action=change.action,
            at=change.at[:10],
        )
    )
    tell(
        _(
            "Records removed: {removed:,}. Restored: {restored:,}.",
            removed=undone.removed,
            restored=undone.restored,
        )
    )
    if undone.edited:
        ids = ", ".join(undone.edited_ids)
        tell(
            _(
                "Records that keep what was done to them since: {edited:,} ({ids}).",
                edited=undone.edited,
                ids=ids,
            )
        )
