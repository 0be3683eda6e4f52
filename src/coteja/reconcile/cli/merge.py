"""`coteja merge`."""

import click

from coteja.errors import ConflictError, in_words
from coteja.language import _, join, ngettext
from coteja.reconcile.cli.common import current_user, opened, show, tell, with_settings
from coteja.reconcile.cli.speaking import Command, option
from coteja.reconcile.merging.dependents import fields_left_behind
from coteja.reconcile.merging.merger import Merged, Merger
from coteja.reconcile.merging.refusals import DoubtfulMergeError
from coteja.settings import Settings

FORCE_HINT = _("--force merges them all the same")


@click.command(
    "merge",
    cls=Command,
    help=_("Merge records into the first one. Their ids go on resolving, and `unmerge` undoes it."),
)
@with_settings
@click.argument("ids", nargs=-1, metavar="KEEP DROP...")
@option("--decided", is_flag=True, help=_("Instead of ids: every pair decided to be the same."))
@option("--force", is_flag=True, help=_("Even if declared different, or of different types."))
@option("--dry-run", is_flag=True, help=_("Show what would be merged, and change nothing."))
def command(
    settings: Settings, ids: tuple[str, ...], decided: bool, force: bool, dry_run: bool
) -> None:

    if ids if decided else len(ids) < 2:
        raise click.UsageError(_("give the id to keep and the ids to drop, or else --decided"))
    with opened(settings, indexed=False) as authority:
        merger = Merger(authority, current_user(), dry_run=dry_run)
        try:
            if decided:
                done, refused = merger.merge_decided(force=force)
            else:
                done, refused = [merger.merge(ids[0], ids[1:], force=force)], []
        except DoubtfulMergeError as error:
            raise ConflictError(join("; ", (error.message, FORCE_HINT))) from error
    for merged in done:
        _show(merged)
    count = sum(len(merged.dropped) for merged in done)
    if dry_run:
        tell(ngettext("Would merge {count:,} record.", "Would merge {count:,} records.", count))
    else:
        tell(ngettext("Merged {count:,} record.", "Merged {count:,} records.", count))
    for refusal in refused:
        tell(_("Not merged: {refusal}", refusal=in_words(refusal)))
    if refused:
        raise ConflictError(
            _(
                "groups left unmerged: {count:,}; {force_hint}",
                count=len(refused),
                force_hint=FORCE_HINT,
            )
        )


def _show(merged: Merged) -> None:
    for record in merged.dropped:
        click.echo(f"{record.id} ({record.name}) -> {merged.record.id} ({merged.record.name})")
        for field, kept, other, other_id in merged.conflicts:
            if other_id == record.id:
                show(
                    _(
                        "  {field}: kept {kept!r}; {other!r} is in the record's notes",
                        field=field,
                        kept=kept,
                        other=other,
                    )
                )
        if tags := ", ".join(fields_left_behind(record, merged.record)):
            show(_("  MARC fields that stay only in the dropped record: {tags}", tags=tags))
