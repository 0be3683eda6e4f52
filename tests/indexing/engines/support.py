"""Records and look-ups that the tests of engines share."""

from coteja.indexing.engines.base import Search
from coteja.indexing.record import Record
from coteja.indexing.search.keys import type_key

ANA = Record("1", "person", "Pérez, Ana")
EVA = Record("2", "person", "Ruiz, Eva")
LUIS = Record("3", "person", "Zumalacárregui, Luis")


def indexed(authority):
    """The headings of all live persons, as a request would find them."""
    authority.refresh()
    (entries,) = authority.search([Search({type_key("person"): 1}, 1000)])
    return sorted(entry.name for entry in entries)


def store_only(authority, *records):
    """Write as a process does that dies before it reaches the index."""
    with authority.store.transaction("create") as transaction:
        for record in records:
            transaction.put(record)
