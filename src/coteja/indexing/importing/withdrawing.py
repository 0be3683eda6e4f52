"""Apply the deletions that give only an id, as MARC's update files have them."""

from collections.abc import Iterable

from msgspec.structs import replace

from coteja.indexing.importing.options import Change, ImportOptions, Summary
from coteja.indexing.importing.origins import agencies_differ
from coteja.indexing.importing.updating import changed_fields, last_copy, merged
from coteja.indexing.record import Record
from coteja.indexing.store.transaction import Transaction
from coteja.language import _


def withdraw(
    stubs: Iterable[Record], store: Transaction, options: ImportOptions, summary: Summary
) -> None:
    unknown = []
    for stub in stubs:
        stored = store.stored(options.prefix + stub.id)
        if stored is None or agencies_differ(stub, stored.record):
            unknown.append(stub.id)
            continue
        base, ours = last_copy(stored), stored.record
        successor = stub.replaced_by and options.prefix + stub.replaced_by
        theirs = replace(base, deprecated=stub.deprecated, replaced_by=successor)
        record, _conflicts = merged(base, ours, theirs)
        store.put_imported(record, stored.source, theirs)
        summary.updated += record != ours
        summary.unchanged += record == ours
        if options.on_change and record != ours:
            options.on_change(Change("update", ours.id, ours.name, changed_fields(ours, record)))
    if unknown:
        options.read.tell(
            _(
                "Deletions of records that this file does not have, left out: {count:,} (the"
                " first is {unknown!r}).",
                count=len(unknown),
                unknown=unknown[0],
            )
        )
