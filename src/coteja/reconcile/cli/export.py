"""`coteja export`."""

import sys
from pathlib import Path

import click

from coteja.indexing.exporting import FORMATS, MERGES, export
from coteja.language import _, ngettext
from coteja.reconcile.cli.common import opened, out_option, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings

SUFFIXES = {".jsonl": "jsonl", ".mrc": "marc", ".xml": "marcxml", ".ttl": "skos"}


@click.command(
    "export",
    cls=Command,
    help=_("Write every record. EAC-CPF has a file for each, so its --out is a folder."),
)
@with_settings
@option(
    "--format",
    type=click.Choice([*FORMATS, MERGES], case_sensitive=False),
    help=_("By default, what the name of --out suggests, or csv. `merges` lists the replaced ids."),
)
@out_option
def command(settings: Settings, format: str | None, out: Path | None) -> None:

    format = format or SUFFIXES.get(out.suffix.lower() if out else "", "csv")
    with opened(settings, indexed=False) as authority:
        count = export(authority, format, out or sys.stdout.buffer, progress_bar, tell)
    sys.stdout.buffer.flush()
    tell(ngettext("Exported {count:,} record.", "Exported {count:,} records.", count))
