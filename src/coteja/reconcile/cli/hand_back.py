"""`coteja hand-back`."""

from pathlib import Path

import click

from coteja.indexing.systems.copies import SYSTEMS
from coteja.language import _, join
from coteja.reconcile.cli.common import PATH, opened, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, chosen_language, option
from coteja.settings import Settings


@click.command(
    "hand-back",
    cls=Command,
    help=_(
        "Write what has changed, as AtoM, Koha or ArchivesSpace needs it, with the steps to follow."
    ),
)
@with_settings
@option(
    "--to",
    "system",
    type=click.Choice(list(SYSTEMS), case_sensitive=False),
    required=True,
    help=_("The system that the records came from."),
)
@option("--out", type=PATH, required=True, help=_("The folder to write."))
def command(settings: Settings, system: str, out: Path) -> None:

    from coteja.indexing.hand_back.folder import README, hand_back

    language = chosen_language() or settings.language
    with opened(settings, indexed=False) as authority:
        summary = hand_back(authority, system, out, language, progress_bar)
    tell(join("\n", (summary.in_words(), str(out / README))))
