"""A record's past: signing each change, and listing who changed what."""

from dataclasses import dataclass

from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Control, Event, Record
from coteja.indexing.store.queries import RecordQueries, Version
from coteja.indexing.store.transaction import Transaction
from coteja.reconcile.editing.drafts import changed_fields


@dataclass(frozen=True)
class Change:
    version: Version
    fields: list[str]  # none for the record's first state
    former_name: str = ""  # if this change renamed it


def put_signed(transaction: Transaction, record: Record, action: str, note: str = "") -> None:
    record.control = control = record.control or Control()
    control.events = [*control.events, Event(action, transaction.at, transaction.author, note)]
    transaction.put(record)


def changes(store: RecordQueries, record_id: str) -> list[Change]:
    """The latest first."""
    versions = store.history(record_id)
    earlier = [None, *(version.record for version in versions)]
    return [_change(old, version) for old, version in zip(earlier, versions, strict=False)][::-1]


def public_changes(store: RecordQueries, record: Record) -> list[Change]:
    """A heading that the record once had may since have become a private name."""
    hidden = private_texts(record)
    return [
        Change(
            change.version,
            [field for field in change.fields if field != "private"],
            "" if change.former_name in hidden else change.former_name,
        )
        for change in changes(store, record.id)
    ]


def _change(old: Record | None, version: Version) -> Change:
    if old is None or version.record is None:
        return Change(version, [])
    fields = changed_fields(old, version.record)
    return Change(version, fields, old.name if "name" in fields else "")
