"""`coteja reindex`."""

import click

from coteja.language import _, ngettext
from coteja.reconcile.cli.common import opened, progress_bar, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings


@click.command(
    "reindex",
    cls=Command,
    help=_("Rebuild the index from the store, while the old one goes on serving."),
)
@with_settings
@option("--shards", type=int, help=_("Shards of the new OpenSearch index [1]."))
@option("--replicas", type=int, help=_("Copies of each shard, where there are nodes [1]."))
def command(settings: Settings) -> None:

    with opened(settings, indexed=False) as authority:
        authority.indexer.rebuild(progress_bar)
        count = authority.engine.vocabulary().records
        tell(ngettext("Indexed {count:,} record.", "Indexed {count:,} records.", count))
