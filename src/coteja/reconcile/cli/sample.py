"""`coteja sample`."""

from pathlib import Path

import click

from coteja.errors import InputError
from coteja.language import _
from coteja.reconcile.cli.common import PATH, tell, with_settings
from coteja.reconcile.cli.speaking import Command
from coteja.reconcile.sample import AUTHORITIES, NAMES
from coteja.settings import Settings


@click.command(
    "sample",
    cls=Command,
    help=_("Write a sample authority file, and a messy column to try it with."),
)
@with_settings
@click.argument("folder", type=PATH, default=".")
def command(_settings: Settings, folder: Path) -> None:

    copies = {folder / path.name: path.read_bytes() for path in (AUTHORITIES, NAMES)}
    for path, content in copies.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError(_("another file has this name; choose another folder"), str(path))
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in copies.items():
        path.write_bytes(content)
        tell(_("Wrote {path}", path=path))
