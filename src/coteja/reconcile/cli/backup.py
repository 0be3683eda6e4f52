"""`coteja backup`."""

from pathlib import Path

import click

from coteja.indexing.backup import back_up
from coteja.language import _, ngettext
from coteja.reconcile.cli.common import PATH, tell, with_settings
from coteja.reconcile.cli.speaking import Command
from coteja.settings import Settings


@click.command(
    "backup",
    cls=Command,
    help=_("Copy the data folder to a new one at PATH, even while it is being served."),
)
@with_settings
@click.argument("path", type=PATH)
def command(settings: Settings, path: Path) -> None:

    count = back_up(settings.folder, path)
    tell(
        ngettext(
            "Backed up {count:,} record to {path}.",
            "Backed up {count:,} records to {path}.",
            count,
            path=path,
        )
    )
