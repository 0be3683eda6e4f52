"""`coteja import`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click
import msgspec

from coteja.analyzers.entity import EntityType
from coteja.errors import UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.registry import READERS
from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import Change, ImportOptions
from coteja.indexing.store.store import STORE_FILE
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    PATH,
    current_user,
    progress_bar,
    tell,
    with_settings,
)
from coteja.reconcile.cli.table_options import encoding_option, pairs
from coteja.settings import Settings
from coteja.workers import cores


@click.command("import")
@with_settings
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option(
    "--format",
    type=click.Choice(list(READERS), case_sensitive=False),
    metavar="FORMAT",
    help=f"Instead of detecting it: {', '.join(READERS)}.",
)
@encoding_option
@click.option("--type", type=ENTITY_TYPE, help="The type of every record.")
@click.option(
    "--map",
    "columns",
    multiple=True,
    metavar="FIELD=COLUMN",
    callback=pairs,
    help="The column that holds a field, such as name=Titular; repeatable.",
)
@click.option("--prefix", default="", help="Put this before every id, to keep sources apart.")
@click.option("--same-source", is_flag=True, help="Update records even if they look unrelated.")
@click.option("--remove-missing", is_flag=True, help="Remove records that the source has dropped.")
@click.option("--skip-invalid", is_flag=True, help="Load the sound records, and list the rest.")
@click.option("--rejects", type=PATH, help="Where to list them [in the data folder].")
@click.option("--dry-run", is_flag=True, help="Print what would change, and change nothing.")
def command(
    settings: Settings,
    files: tuple[Path, ...],
    format: str | None,
    encoding: str,
    type: EntityType | None,
    columns: list[tuple[str, str]],
    **choices: Any,
) -> None:
    """Read authority records from files, folders or archives; again, to bring them up to date."""
    mapped = {field.lower(): column for field, column in columns}
    options = ImportOptions(
        ReadOptions(format or "", encoding, type, mapped, tell),
        author=current_user(),
        on_change=_print_change if choices["dry_run"] else None,
        **choices,
    )
    with _opened(settings, options.dry_run) as authority:
        tell(str(import_files(authority, files, options, progress_bar)))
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
        raise UnavailableError(f"the records are stored, but not indexed yet: {error}") from error


def _print_change(change: Change) -> None:
    fields = f" ({', '.join(change.fields)})" if change.fields else ""
    click.echo(f"{change.action}\t{change.id}\t{change.name}{fields}")
