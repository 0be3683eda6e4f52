"""`coteja serve`."""

from pathlib import Path

import click

from coteja.errors import AccessError, InputError, UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.cli.common import (
    PATH,
    check_for_service,
    current_user,
    language_option,
    opened,
    progress_bar,
    tell,
    threshold_option,
    with_settings,
)
from coteja.settings import Settings
from coteja.workers import cores


@click.command("serve")
@with_settings
@click.argument("files", metavar="[FILE]...", type=PATH, nargs=-1)
@click.option("--host", default="127.0.0.1", help="Listen on this address [127.0.0.1].")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="And this port [8000].")
@click.option("--workers", type=click.IntRange(1), default=1, help="Processes that serve [1].")
@click.option(
    "--read-only",
    is_flag=True,
    default=None,
    help="Accept no changes; with --opensearch, need no data folder.",
)
@click.option("--public-url", metavar="URL", help="The address that clients see, behind a proxy.")
@threshold_option
@language_option
def command(
    settings: Settings, files: tuple[Path, ...], host: str, port: int, workers: int
) -> None:
    """Serve the authority file to OpenRefine, forms and people; given files, import them first."""
    from coteja.reconcile.web import server

    check_for_service(settings)
    port = server.free_port(host, port)
    if files:
        _import(settings, files)
    _prepare(settings)
    url = settings.public_url.rstrip("/") or _local_url(host, port)
    key = "/key/READING-KEY" if settings.private else ""
    tell(f"Pages:      {url}/\nOpenRefine: {url}{key}/reconcile\nPress Ctrl+C to stop.")
    server.run(settings, host, port, workers)


def _import(settings: Settings, files: tuple[Path, ...]) -> None:
    from coteja.indexing.formats.base import ReadOptions
    from coteja.indexing.importing.importer import import_files
    from coteja.indexing.importing.options import ImportOptions

    if settings.read_only:
        raise InputError("--read-only imports nothing: run `coteja import` first")
    with AuthorityFile(settings, create=True, processes=cores()) as authority:
        options = ImportOptions(read=ReadOptions(tell=tell), author=current_user())
        tell(str(import_files(authority, files, options, progress_bar)))


def _prepare(settings: Settings) -> None:
    """Meet here, once and with a progress bar, what every worker would meet."""
    from coteja.reconcile.web.access import Access

    with opened(settings, indexed=False) as authority:
        Access(authority)  # it refuses to make a stateless reader private
        try:
            authority.sync(progress_bar)
        except AccessError:
            raise
        except UnavailableError as error:
            tell(f"Queries will get 503 until this is mended: {error}")


def _local_url(host: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
