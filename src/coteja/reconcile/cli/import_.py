"""`coteja import`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click
import msgspec

from coteja.analyzers.entity import EntityType
from coteja.errors import UnavailableError, in_words
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.registry import READERS
from coteja.indexing.formats.tables.vocabulary import field_named
from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import Change, ImportOptions
from coteja.indexing.store.store import STORE_FILE
from coteja.language import _
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    PATH,
    current_user,
    progress_bar,
    tell,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option, spoken_language
from coteja.reconcile.cli.table_options import encoding_option, pairs
from coteja.settings import Settings
from coteja.workers import cores


@click.command(
    "import",
    cls=Command,
    help=_(
        "Read authority records from files, folders or archives; again, to bring them up to date."
    ),
)
@with_settings
@click.argument("files", nargs=-1, required=True, type=PATH)
@option(
    "--format",
    type=click.Choice(list(READERS), case_sensitive=False),
    metavar="FORMAT",
    help=_("Instead of detecting it: {readers}.", readers=", ".join(READERS)),
)
@encoding_option
@option("--type", type=ENTITY_TYPE, help=_("The type of every record."))
@option(
    "--map",
    "columns",
    multiple=True,
    metavar="FIELD=COLUMN",
    callback=pairs,
    help=_("The column that holds a field, such as name=Titular; repeatable."),
)
@option("--prefix", default="", help=_("Put this before every id, to keep sources apart."))
@option("--same-source", is_flag=True, help=_("Update records even if they look unrelated."))
@option("--remove-missing", is_flag=True, help=_("Remove records that the source has dropped."))
@option("--skip-invalid", is_flag=True, help=_("Load the sound records, and list the rest."))
@option("--rejects", type=PATH, help=_("Where to list them [in the data folder]."))
@option("--dry-run", is_flag=True, help=_("Print what would change, and change nothing."))
def command(
    settings: Settings,
    files: tuple[Path, ...],
    format: str | None,
    encoding: str,
    type: EntityType | None,
    columns: list[tuple[str, str]],
    **choices: Any,
) -> None:

    mapped = {field_named(field) or field.lower(): column for field, column in columns}
    options = ImportOptions(
        ReadOptions(format or "", encoding, type, mapped, tell),
        author=current_user(),
        language=spoken_language(),
        on_change=_print_change if choices["dry_run"] else None,
        **choices,
    )
    with _opened(settings, options.dry_run) as authority:
        tell(import_files(authority, files, options, progress_bar).in_words())
        if not options.dry_run:
            _check_indexed(authority)


@contextmanager
def _opened(settings: Settings, dry_run: bool) -> Iterator[AuthorityFile]:
    """A dry run does not even create the data folder."""
    if dry_run and not (settings.folder / STORE_FILE).exists():
        with TemporaryDirectory() as folder:
            rehearsal = msgspec.structs.replace(settings, data=folder, opensearch="")
            with AuthorityFile(rehearsal, create=True) as authority:
                yield authority
    else:
        with AuthorityFile(settings, create=True, processes=cores()) as authority:
            yield authority


def _check_indexed(authority: AuthorityFile) -> None:
    try:
        authority.sync(progress_bar)
    except UnavailableError as error:
        raise UnavailableError(
            _("the records are stored, but not indexed yet: {error}", error=in_words(error))
        ) from error


def _print_change(change: Change) -> None:
    fields = f" ({', '.join(change.fields)})" if change.fields else ""
    click.echo(f"{change.action}\t{change.id}\t{change.name}{fields}")
