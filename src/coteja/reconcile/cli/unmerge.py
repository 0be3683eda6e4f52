"""`coteja unmerge`."""

import click

from coteja.language import _
from coteja.reconcile.cli.common import current_user, opened, tell, with_settings
from coteja.reconcile.cli.speaking import Command
from coteja.reconcile.merging.merger import Merger
from coteja.settings import Settings


@click.command(
    "unmerge",
    cls=Command,
    help=_("Bring back a record that was merged into another. Later edits and merges stand."),
)
@with_settings
@click.argument("record_id", metavar="ID")
def command(settings: Settings, record_id: str) -> None:

    with opened(settings, indexed=False) as authority:
        undone = Merger(authority, current_user()).unmerge(record_id)
    tell(
        _(
            "{record_id} ({name}) is apart from {id} again.",
            record_id=record_id,
            name=undone.record.name,
            id=undone.kept.id,
        )
    )
    for key, fields in undone.edits.items():
        tell(
            _(
                "{key} keeps what was edited after the merge: {fields}",
                key=key,
                fields=", ".join(fields),
            )
        )
