"""`coteja token`."""

import click

from coteja.indexing.store.store import Store
from coteja.indexing.store.tokens import Tokens
from coteja.language import _
from coteja.reconcile.cli.common import tell, with_settings
from coteja.reconcile.cli.speaking import Group, language_option
from coteja.settings import Settings


@click.group("token", cls=Group, help=_("Manage the tokens that allow writing."))
@language_option
def command() -> None:
    """Its subcommands do the work."""


@command.command(
    "add", help=_("Print a new token. NAME is recorded as the author of the changes made with it.")
)
@with_settings
@click.argument("holder", metavar="NAME")
def add(settings: Settings, holder: str) -> None:

    click.echo(Tokens(Store(settings.folder, create=True)).add(holder))


@command.command("list", help=_("List each token's name and when it was made."))
@with_settings
def list_(settings: Settings) -> None:

    for holder in Tokens(Store(settings.folder)).holders():
        click.echo(f"{holder.name}\t{holder.created}")


@command.command("revoke", help=_("End a token and its browser sessions at once."))
@with_settings
@click.argument("holder", metavar="NAME")
def revoke(settings: Settings, holder: str) -> None:

    Tokens(Store(settings.folder)).revoke(holder)
    tell(_("Revoked the token of {holder}.", holder=holder))
