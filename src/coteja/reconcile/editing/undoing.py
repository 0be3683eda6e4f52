"""Take back a change to many records, whole or not at all. What was edited since stays."""

from dataclasses import dataclass, field

from coteja.errors import ConflictError, NotFoundError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.importing.updating import merged
from coteja.indexing.record import Record
from coteja.indexing.store import changes, headings, merges, pairs
from coteja.indexing.store.changes import Change, Touch
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.merging.merger import Merger

EDITED_NAMED = 20


@dataclass
class Undone:
    change: Change
    removed: int = 0
    restored: int = 0
    edited: int = 0  # records that keep what was done to them after the change
    edited_ids: list[str] = field(default_factory=list)  # the first few

    def note_edit(self, record_id: str) -> None:
        self.edited += 1
        if len(self.edited_ids) < EDITED_NAMED:
            self.edited_ids.append(record_id)


def undo(
    authority: AuthorityFile, author: str, number: int | None = None, progress: Progress = silent
) -> Undone:
    """The change with that number or, without one, the last that stands."""
    with authority.writing("undo", author, progress) as transaction:
        undone = Undone(change := _standing(transaction, number))
        changes.log_undoing(transaction, change.number)
        if change.action == "merge":
            _unmerge(transaction, Merger(authority, author), undone, progress)
        else:
            touched = changes.touches(transaction, change.number)
            for touch in progress(touched, _("Undoing"), change.records):
                _revert(transaction, touch, undone)
            pairs.forget_removed(transaction)
        if change.action == "add":  # an imported record may come back, and its decisions with it
            headings.forget_removed(transaction)
    return undone


def _standing(transaction: Transaction, number: int | None) -> Change:
    if number is None:
        if change := changes.last_standing(transaction):
            return change
        raise NotFoundError(_("there is no change to many records left to undo"))
    if not (change := changes.numbered(transaction, number)):
        raise NotFoundError(_("no change to many records has the number {number}", number=number))
    if change.undone_at:
        raise ConflictError(
            _(
                "change {number} was undone already, on {undone_at}",
                number=number,
                undone_at=change.undone_at[:10],
            )
        )
    return change


def _unmerge(transaction: Transaction, merger: Merger, undone: Undone, progress: Progress) -> None:
    """Merges are lifted one by one, the last first, as later ones may be built on them."""
    made = merges.made_in(transaction, undone.change.number)
    edited: dict[str, list[str]] = {}
    for merge in progress(made, _("Undoing"), len(made)):
        edited |= merger.unmerge_in(transaction, merge.dropped).edits
        undone.restored += 1
    for key in edited:
        undone.note_edit(key)


def _revert(transaction: Transaction, touch: Touch, undone: Undone) -> None:
    key, before, after, today = touch
    if before == after or (after and not today):
        return
    if today != after:
        undone.note_edit(key)
        if before and after and today:
            _restore(transaction, undone, before, merged(after, today, before)[0])
    elif before:
        _restore(transaction, undone, before, before)
    elif _is_relied_on(transaction, undone.change.number, key):
        undone.note_edit(key)
    else:
        transaction.remove(key)
        undone.removed += 1


def _restore(transaction: Transaction, undone: Undone, before: Record, record: Record) -> None:
    """The source's copy goes back too, or importing the same file again would find nothing new."""
    transaction.put(record)
    if former := changes.former_copy(transaction, undone.change.number, record.id):
        source, copy = former
        transaction.set_origin(record.id, source, (copy or before) if source else None)
    undone.restored += 1


def _is_relied_on(transaction: Transaction, number: int, key: str) -> bool:
    """Whether some record has gained a relation to this one since the change."""
    return any(
        key not in _targets(changes.as_of(transaction, referrer, number))
        for referrer in changes.referrers_changed(transaction, key, number)
    )


def _targets(record: Record | None) -> set[str]:
    return {relation.id for relation in record.relations} if record else set()
