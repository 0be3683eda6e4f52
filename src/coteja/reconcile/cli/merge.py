"""`coteja merge`."""

import click

from coteja.reconcile.cli.common import current_user, opened, tell, with_settings
from coteja.reconcile.merging.dependents import fields_left_behind
from coteja.reconcile.merging.merger import Merged, Merger
from coteja.reconcile.merging.refusals import DoubtfulMergeError
from coteja.settings import Settings

FORCE_HINT = "--force merges them all the same"


@click.command("merge")
@with_settings
@click.argument("ids", nargs=-1, metavar="KEEP DROP...")
@click.option("--decided", is_flag=True, help="Instead of ids: every pair decided to be the same.")
@click.option("--force", is_flag=True, help="Even if declared different, or of different types.")
@click.option("--dry-run", is_flag=True, help="Show what would be merged, and change nothing.")
def command(
    settings: Settings, ids: tuple[str, ...], decided: bool, force: bool, dry_run: bool
) -> None:
    """Merge records into the first one. Their ids go on resolving, and `unmerge` undoes it."""
    if ids if decided else len(ids) < 2:
        raise click.UsageError("give the id to keep and the ids to drop, or else --decided")
    with opened(settings, indexed=False) as authority:
        merger = Merger(authority, current_user(), dry_run=dry_run)
        try:
            if decided:
                done, refused = merger.merge_decided(force=force)
            else:
                done, refused = [merger.merge(ids[0], ids[1:], force=force)], []
        except DoubtfulMergeError as error:
            raise click.ClickException(f"{error}; {FORCE_HINT}") from error
    for merged in done:
        _show(merged)
    count = sum(len(merged.dropped) for merged in done)
    tell(f"{'Would merge' if dry_run else 'Merged'} {count:,} record{'s' * (count != 1)}.")
    for refusal in refused:
        tell(f"Not merged: {refusal}")
    if refused:
        raise click.ClickException(f"groups left unmerged: {len(refused):,}; {FORCE_HINT}")


def _show(merged: Merged) -> None:
    for record in merged.dropped:
        click.echo(f"{record.id} ({record.name}) -> {merged.record.id} ({merged.record.name})")
        for field, kept, other, other_id in merged.conflicts:
            if other_id == record.id:
                click.echo(f"  {field}: kept {kept!r}; {other!r} is in the record's notes")
        if tags := ", ".join(fields_left_behind(record, merged.record)):
            click.echo(f"  MARC fields that stay only in the dropped record: {tags}")
