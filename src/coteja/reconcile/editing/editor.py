"""One author's changes to records: each is checked, guarded, signed and stored whole."""

from collections.abc import Collection

import msgspec

from coteja.errors import ConflictError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Record
from coteja.indexing.store import decisions
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.reconcile.editing.drafts import Fields, changed_fields, new_draft, revised
from coteja.reconcile.editing.faults import FieldError, StaleError
from coteja.reconcile.editing.guard import DuplicateError, likely_duplicates
from coteja.reconcile.editing.history import put_signed
from coteja.reconcile.editing.ids import next_id, series_of
from coteja.reconcile.editing.lookup import require_stored, version_of
from coteja.reconcile.editing.marks import carry_marks, with_unseen
from coteja.reconcile.editing.pen_names import list_related_names
from coteja.reconcile.editing.relations import counterparts, name_targets
from coteja.reconcile.editing.values import tidy
from coteja.reconcile.matching.matcher import Matcher


class Editor:
    """`distinct_from` holds the ids of records that the author knows to be other entities.

    A `version` comes from `version_of`; with None, the change applies to whatever is stored.
    With that of the record's public copy, it leaves the private texts as they are.
    """

    def __init__(
        self, authority: AuthorityFile, author: str, matcher: Matcher | None = None
    ) -> None:
        self.authority, self.author = authority, author
        self._matcher = matcher or Matcher(authority)

    def create(self, fields: Fields, distinct_from: Collection[str] = ()) -> Record:
        record = new_draft(fields)
        pattern = self.authority.settings.id_pattern
        with self.authority.writing("create", self.author) as transaction:
            if record.id and transaction.get(record.id):
                raise ConflictError(_("a record has the id `{id}` already", id=record.id))
            record.id = record.id or next_id(transaction, series_of(pattern) if pattern else None)
            self._declare_distinct(transaction, record, distinct_from)
            self._guard(transaction, record)
            self._save(transaction, Record(record.id, record.type, record.name), record, "created")
        return record

    def edit(
        self,
        record_id: str,
        fields: Fields,
        version: str | None,
        distinct_from: Collection[str] = (),
    ) -> Record:
        """Change the given fields, and leave the others as they are."""
        with self.authority.writing("edit", self.author) as transaction:
            old = _current(transaction, record_id, version)
            if version in (None, version_of(old)):
                new = revised(old, fields)
            else:
                new = with_unseen(old, revised(public(old), fields))
            self._declare_distinct(transaction, new, distinct_from)
            if new.live and (not old.live or (new.name, new.type) != (old.name, old.type)):
                self._guard(transaction, new)
            return self._revise(transaction, old, new)

    def deprecate(self, record_id: str, version: str | None = None, note: str = "") -> Record:
        """Stop offering a record. Its id goes on resolving, and an edit can bring it back."""
        note = tidy("note", note)
        with self.authority.writing("deprecate", self.author) as transaction:
            old = _current(transaction, record_id, version)
            return self._revise(transaction, old, revised(old, {"deprecated": True}), note)

    def relate(self, record_id: str, relation: Fields, version: str | None = None) -> Record:
        """Add a relation, and its reverse to the other record."""
        with self.authority.writing("relate", self.author) as transaction:
            old = _current(transaction, record_id, version)
            relations = [*msgspec.to_builtins(old.relations), dict(relation)]
            new = revised(old, {"relations": relations})
            name_targets(old, new, self.authority.resolve)
            if new.relations[-1] in old.relations:
                return old
            return self._revise(transaction, old, new)

    def rename_in(self, transaction: Transaction, old: Record, heading: str, note: str) -> None:
        """As part of a larger change, unguarded. The former heading stays as a variant."""
        new = revised(old, {"name": heading, "variants": [*old.variants, old.name]})
        self._revise(transaction, old, new, note)

    def _declare_distinct(
        self, transaction: Transaction, record: Record, ids: Collection[str]
    ) -> None:
        others = self.authority.resolve_many(ids)
        if unknown := sorted(set(ids) - set(others)):
            raise FieldError("distinct_from", _("no record has the id `{id}`", id=unknown[0]))
        for key in {other.id for other in others.values()} - {record.id}:
            decisions.decide(transaction, record.id, key, "different")

    def _guard(self, transaction: Transaction, record: Record) -> None:
        # We hold the only write lock: once in step, the index has every record that there is.
        self.authority.sync()
        ignored = decisions.distinct_from(transaction, record.id)
        if duplicates := likely_duplicates(self._matcher, record, ignored):
            raise DuplicateError(duplicates)

    def _revise(self, transaction: Transaction, old: Record, new: Record, note: str = "") -> Record:
        if not changed_fields(old, new):
            return old
        action = "deleted" if old.live and not new.live else "revised"
        self._save(transaction, old, new, action, note)
        return new

    def _save(
        self, transaction: Transaction, old: Record, new: Record, action: str, note: str = ""
    ) -> None:
        name_targets(old, new, self.authority.resolve)
        carry_marks(old, new)
        list_related_names(old, new)
        for other in list(counterparts(transaction, old, new)):
            put_signed(transaction, other, "revised")
        put_signed(transaction, new, action, note)


def _current(transaction: Transaction, record_id: str, version: str | None) -> Record:
    record = require_stored(transaction, record_id)
    if record.replaced_by:
        raise ConflictError(
            _(
                "`{record_id}` was merged into `{replaced_by}`: edit that one",
                record_id=record_id,
                replaced_by=record.replaced_by,
            )
        )
    if version not in (None, version_of(record)) and version != version_of(public(record)):
        raise StaleError(
            _(
                "`{record_id}` has changed since this copy was read: read it again",
                record_id=record_id,
            )
        )
    return record
