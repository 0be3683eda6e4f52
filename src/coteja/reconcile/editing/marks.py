"""Keep private texts private through an edit, and safe from a client that never saw them."""

from msgspec.structs import replace

from coteja.indexing.corrections import origins
from coteja.indexing.importing.updating import merged
from coteja.indexing.privacy.texts import texts_by_field
from coteja.indexing.privacy.views import private_at_source, private_texts, public
from coteja.indexing.record import Record
from coteja.language import _
from coteja.reconcile.editing.faults import StaleError


def carry_marks(old: Record, new: Record) -> None:
    """Where a private text has left a field, what came in its place is private too."""
    hidden = private_at_source(old) | private_texts(replace(new, original=None))
    if not hidden:
        return
    after = texts_by_field(new)
    for field, before in texts_by_field(old).items():
        now = after.get(field, [])
        if not hidden.isdisjoint(set(before) - set(now)):
            pairs = zip(now, origins(before, now), strict=True)
            new.mark_private(*(text for text, at in pairs if at is None or before[at] in hidden))


def with_unseen(stored: Record, edited: Record) -> Record:
    """`edited` was made from the public copy of `stored`: put back what that left out."""
    seen = replace(public(stored), original=stored.original)
    edited.original = stored.original
    record, conflicts = merged(seen, edited, stored)
    if conflicts:
        raise StaleError(
            _(
                "`{conflicts}` holds private text that this copy lacks: read it with your token",
                conflicts=conflicts[0],
            )
        )
    return record
