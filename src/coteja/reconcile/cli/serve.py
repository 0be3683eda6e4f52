"""`coteja serve`."""

from pathlib import Path

import click

from coteja.errors import AccessError, InputError, UnavailableError, in_words
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.store import empty_folder
from coteja.indexing.workplace import is_writable
from coteja.language import _
from coteja.reconcile.cli.common import (
    PATH,
    check_for_service,
    current_user,
    progress_bar,
    tell,
    threshold_option,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings
from coteja.workers import cores


@click.command(
    "serve",
    cls=Command,
    help=_(
        "Serve the authority file to OpenRefine, forms and people; given files,"
        " import them first.\n\nOn an empty folder, the pages ask for the file."
    ),
)
@with_settings
@click.argument("files", metavar="[FILE]...", type=PATH, nargs=-1)
@option("--host", default="127.0.0.1", help=_("Listen on this address [127.0.0.1]."))
@option("--port", type=click.IntRange(0, 65535), default=8000, help=_("And this port [8000]."))
@option("--workers", type=click.IntRange(1), default=1, help=_("Processes that serve [1]."))
@option(
    "--read-only",
    is_flag=True,
    default=None,
    help=_("Accept no changes; with --opensearch, need no data folder."),
)
@option("--public-url", metavar="URL", help=_("The address that clients see, behind a proxy."))
@option("--open", "opens", is_flag=True, help=_("Open the pages in your browser."))
@option("--sample", is_flag=True, help=_("Fill an empty folder with an example of each job."))
@threshold_option
def command(
    settings: Settings,
    files: tuple[Path, ...],
    host: str,
    port: int,
    workers: int,
    opens: bool,
    sample: bool,
) -> None:

    from coteja.reconcile.web import server

    check_for_service(settings)
    port = server.free_port(host, port)
    if files:
        _import(settings, files)
    code = _prepare(settings, sample=sample, invites=server.is_loopback(host))
    url = settings.public_url.rstrip("/") or _local_url(host, port)
    key = "/key/READING-KEY" if settings.private else ""
    tell(_("Pages:      {url}/\nOpenRefine: {url}{key}/reconcile", url=url, key=key))
    entrance = f"{url}/login?code={code}" if code else f"{url}/"
    if code:
        tell(_("Log in:     {entrance} (it works once)", entrance=entrance))
    tell(_("Press Ctrl+C to stop."))
    if opens:
        server.open_when_ready(entrance, _local_host(host), port)
    server.run(settings, host, port, workers)


def _import(settings: Settings, files: tuple[Path, ...]) -> None:
    from coteja.indexing.formats.base import ReadOptions
    from coteja.indexing.importing.importer import import_files
    from coteja.indexing.importing.options import ImportOptions

    if settings.read_only:
        raise InputError(_("--read-only imports nothing: run `coteja import` first"))
    with AuthorityFile(settings, create=True, processes=cores()) as authority:
        options = ImportOptions(read=ReadOptions(tell=tell), author=current_user())
        tell(import_files(authority, files, options, progress_bar).in_words())


def _prepare(settings: Settings, *, sample: bool, invites: bool) -> str | None:
    """Meet here, once and with a progress bar, what every worker would meet.

    Gives the code of the owner's one-time link, if there is to be one.
    """
    from coteja.reconcile.web.access import Access

    with AuthorityFile(settings, create=not settings.read_only, processes=cores()) as authority:
        access = Access(authority)  # it refuses to make a stateless reader private
        if settings.read_only and authority.has_store and not authority.store.size():
            raise empty_folder(settings.folder)
        try:
            if sample and not authority.counts():
                _load_sample(authority)
            authority.sync(progress_bar)
        except AccessError:
            raise
        except UnavailableError as error:
            tell(_("Queries will get 503 until this is mended: {error}", error=in_words(error)))
        if settings.read_only or not is_writable(settings.folder):
            return None
        if invites:
            return access.tokens.invite_owner(current_user() or "owner")
        if not access.tokens.owner():
            tell(
                _(
                    "To log in, make a token: coteja token add NAME --data {data}",
                    data=settings.data,
                )
            )
        return None


def _load_sample(authority: AuthorityFile) -> None:
    from coteja.reconcile.jobs import runner
    from coteja.reconcile.jobs.board import Board

    board, settings = Board(authority), authority.settings
    job = board.draft("sample", current_user(), settings.language, then="/")
    runner.run(settings, job.id)
    if error := board.get(job.id).error:
        raise UnavailableError(error)


def _local_host(host: str) -> str:
    return {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}.get(host, host)


def _local_url(host: str, port: int) -> str:
    host = _local_host(host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
