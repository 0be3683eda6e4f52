"""Read a whole store in search of damage."""

from collections import deque

from coteja.indexing.store.database import damaged
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _


def check_integrity(store: RecordQueries) -> None:
    """Raise `StorageError` unless every page, index and record is sound."""
    (verdict,) = store.row("PRAGMA integrity_check(1)")
    if verdict != "ok":
        raise damaged(store.path, _("it is damaged ({fault})", fault=verdict.splitlines()[-1]))
    deque(store.records(), maxlen=0)
