"""`coteja doctor`."""

import click

from coteja.indexing.doctor.checkup import examine
from coteja.reconcile.cli.common import check_for_service, with_settings
from coteja.settings import Settings


@click.command("doctor")
@with_settings
@click.option("--read-only", is_flag=True, default=None, help="With --opensearch: no data folder.")
def command(settings: Settings) -> None:
    """Check the settings, store, cluster, index and disk, and say what to do. Changes nothing."""
    faulty = []
    for part, verdict, remark in examine(settings, check_for_service):
        click.echo(f"{verdict:<6}{part:<9}{remark}")
        if verdict == "fault":
            faulty.append(part)
    if faulty:
        raise click.ClickException(f"something is wrong with: {', '.join(faulty)}")
