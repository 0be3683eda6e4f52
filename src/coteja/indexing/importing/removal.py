"""The records that a source has stopped exporting."""

import json
from collections.abc import Collection

from coteja.indexing.importing.options import Change, ImportOptions, Summary
from coteja.indexing.importing.staging import Staging
from coteja.indexing.importing.updating import last_copy
from coteja.indexing.store.transaction import Transaction
from coteja.language import _


def settle_missing(
    sources: Collection[str],
    staging: Staging,
    store: Transaction,
    options: ImportOptions,
    summary: Summary,
) -> None:
    """Count them or, on request, remove them. Both ends of a merge stay, so old ids resolve."""
    sql = (
        "SELECT id FROM records"
        " WHERE source IN (SELECT value FROM json_each(?)) AND +live_type IS NOT NULL"
    )
    rows = store.rows(sql, json.dumps(list(sources))) if sources else ()
    missing = [key for (key,) in rows if not staging.has_id(key)]
    if not (missing and options.remove_missing):
        summary.missing = len(missing)
        return
    if summary.rejected:
        options.read.tell(_("Nothing was removed: the rejected records may be the missing ones."))
        return
    successors = _successors(store)
    for key in missing:
        if key in successors:
            options.read.tell(
                _("{key} was not removed: other records were merged into it", key=key)
            )
            continue
        if options.on_change:
            options.on_change(Change("remove", key, store.get_many([key])[key].name))
        store.remove(key)
        summary.removed += 1


def forget_gone(sources: Collection[str], staging: Staging, store: Transaction) -> None:
    """A record merged or withdrawn here, and now absent from its source, has been so there too.

    It then belongs to no source. An export of a few records proves nothing.
    """
    sql = (
        "SELECT id, live_type IS NULL FROM records"
        " WHERE source IN (SELECT value FROM json_each(?)) AND body IS NOT NULL"
    )
    waiting = f"{sql} AND live_type IS NULL AND imported IS NOT NULL"
    names = json.dumps(list(sources))
    absent = [key for key, _ in store.rows(waiting, names) if not staging.has_id(key)]
    if not absent:
        return
    present = [staging.has_id(key) for key, is_out in store.rows(sql, names) if not is_out]
    if 2 * sum(present) <= len(present):
        return
    for stored in store.stored_many(absent).values():
        record = stored.record
        successor = store.get(record.replaced_by)
        if not (successor and successor.live) or staging.has_id(successor.id):
            store.put_imported(record, "", last_copy(stored))


def _successors(store: Transaction) -> set[str]:
    ids = [key for (key,) in store.rows("SELECT id FROM records WHERE live_type IS NULL")]
    return {record.replaced_by for record in store.get_many(ids).values()}
