"""`coteja doctor`."""

import click

from coteja.errors import CotejaError
from coteja.indexing.doctor.checkup import examine
from coteja.language import _
from coteja.reconcile.cli.common import check_for_service, with_settings
from coteja.reconcile.cli.speaking import Command, option, said
from coteja.settings import Settings


@click.command(
    "doctor",
    cls=Command,
    help=_(
        "Check the settings, store, cluster, index and disk, and say what to do. Changes nothing."
    ),
)
@with_settings
@option("--read-only", is_flag=True, default=None, help=_("With --opensearch: no data folder."))
def command(settings: Settings) -> None:

    faulty = []
    for part, verdict, remark in examine(settings, check_for_service):
        click.echo(f"{verdict:<6}{part:<9}{said(remark)}")
        if verdict == "fault":
            faulty.append(part)
    if faulty:
        raise CotejaError(_("something is wrong with: {faulty}", faulty=", ".join(faulty)))
