"""What the commands share: their options, their output and their progress bar."""

import functools
import getpass
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import click

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.analyzers.standards.standard import RULE_SETS
from coteja.files import replacing
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.store import empty_folder
from coteja.language import _
from coteja.reconcile.cli.speaking import language_option, option, said
from coteja.reconcile.showing.labels import type_named
from coteja.settings import Settings, load_settings
from coteja.workers import cores

T = TypeVar("T")

# These label the names with the `language` setting, which the reader's `--lang` must not change.
_LABELLING_NAMES = ("export", "hand-back")


class _TypeChoice(click.Choice[str]):
    """Takes `persona` as it takes `person`."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(type_named(value) or value, param, ctx)


PATH = click.Path(path_type=Path)
ENTITY_TYPE = _TypeChoice(ENTITY_TYPES, case_sensitive=False)

out_option = option("--out", type=PATH, help=_("Write here instead of standard output."))
rules_option = option(
    "--rules",
    type=click.Choice(RULE_SETS, case_sensitive=False),
    help=_("The standard to follow [estatales]."),
)
threshold_option = option(
    "--threshold", type=float, help=_("Lowest score that is matched automatically.")
)


def with_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options of every command, and pass `Settings` as the first argument.

    Any other option that is named after a setting goes into it too; its default must be None.
    """

    @option("--data", metavar="DIR", help=_("The data folder [./coteja-data]."))
    @option("--opensearch", metavar="URL", help=_("Use this cluster; commas between hosts."))
    @option("--index", metavar="NAME", help=_("This file's name in the cluster [coteja]."))
    @language_option
    @functools.wraps(command)
    def run(**options: Any) -> None:
        given = {name: options.pop(name) for name in Settings.__struct_fields__ if name in options}
        context = click.get_current_context()
        if context.command.name not in _LABELLING_NAMES:
            given["language"] = context.meta.get("language")
        command(load_settings(**given), **options)

    return run


def check_for_service(settings: Settings) -> None:
    """Refuse the settings that only the service reads, before a worker meets them."""
    from coteja.reconcile.editing.ids import series_of
    from coteja.reconcile.web.middleware.proxy import public_address, trusted_networks

    public_address(settings)
    trusted_networks(settings)
    if settings.id_pattern:
        series_of(settings.id_pattern)


@contextmanager
def opened(settings: Settings, *, indexed: bool = True) -> Iterator[AuthorityFile]:
    """The authority file, which must hold records; if `indexed`, with its index up to date."""
    with AuthorityFile(settings, processes=cores()) as authority:
        if authority.has_store and not authority.store.size():
            raise empty_folder(settings.folder)
        if indexed:
            authority.sync(progress_bar)
        yield authority


@contextmanager
def output(path: Path | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears only once it is whole."""
    if path is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with replacing(path) as stream:
            yield stream


def show(result: str) -> None:
    click.echo(said(result))


def tell(message: str) -> None:
    click.echo(said(message), err=True)


def progress_bar(items: Iterable[T], label: str, total: int | None = None) -> Iterable[T]:
    """Shown on a terminal only."""
    if not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, said(label), total, leave=False, unit="", unit_scale=True)


def current_user() -> str:
    """The author of a change made from the command line."""
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return ""
