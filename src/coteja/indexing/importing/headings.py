"""Follow the references that name a record by its heading: relations, and AtoM's side files."""

from collections.abc import Iterator
from functools import cached_property
from sqlite3 import Connection

import msgspec

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.base import Rejected
from coteja.indexing.formats.partial import Addendum
from coteja.indexing.importing.atom_relations import AtomRelations
from coteja.indexing.importing.rejects import Rejects
from coteja.indexing.importing.staging import Staging, unpacked
from coteja.indexing.importing.updating import last_copy
from coteja.indexing.record import NameForm, Record, Relation
from coteja.indexing.store.transaction import Transaction
from coteja.language import _


class HeadingResolver:
    """Each method yields a record as it is and as it will be, just before changing it."""

    def __init__(self, staging: Staging, store: Transaction) -> None:
        self.staging, self.store = staging, store
        self.from_atom = AtomRelations(staging, store)

    def resolve_relations(self) -> Iterator[tuple[Record, Record]]:
        for (key,) in self.staging.db.execute("SELECT id FROM unresolved"):
            if stored := self.store.stored(key):
                record = self._resolved(stored.record)
                if record != stored.record:
                    yield stored.record, record
                    self.store.put_imported(
                        record, stored.source, self._resolved(last_copy(stored))
                    )

    def attach_addenda(self, rejects: Rejects) -> Iterator[tuple[Record, Record]]:
        """But for relations among AtoM's records, these count as local changes.

        Either way, a re-import of the main file alone keeps them.
        """
        for file, place, body in self.staging.db.execute("SELECT * FROM addenda"):
            addendum = msgspec.json.decode(body, type=Addendum)
            relation, converse = addendum.relation, addendum.converse
            if relation and converse and self.from_atom.take(addendum.heading, relation, converse):
                continue
            if len(owners := self._find(addendum.heading)) != 1:
                rejected = Rejected(unpacked(place), _orphaned(addendum.heading, owners), body)
                rejects.add(self.staging.files[file], rejected)
                continue
            if relation and converse and len(targets := self._find(relation.name)) == 1:
                relation.id, converse.id = targets[0], owners[0]
                yield from self._attach(relation.id, None, converse)
            yield from self._attach(owners[0], addendum.form, relation)
        yield from self.from_atom.apply()

    def _attach(
        self, key: str, form: NameForm | None, relation: Relation | None
    ) -> Iterator[tuple[Record, Record]]:
        old = self.store.get_many([key])[key]
        record = old.copy()
        if form:
            record.add_name(form)
        if relation and relation not in record.relations:
            record.relations.append(relation)
        if record != old:
            yield old, record
            self.store.put(record)

    def _resolved(self, record: Record) -> Record:
        record = record.copy()
        for relation in record.relations:
            if not relation.id:
                found = [
                    key for key in self._find(relation.name, relation.type) if key != record.id
                ]
                relation.id = found[0] if len(found) == 1 else ""
        return record

    def _find(self, heading: str, kind: EntityType | None = None) -> list[str]:
        """Ids with this heading; those in the files being imported hide any others."""
        sql = "SELECT id FROM headings WHERE heading = ?1 AND type = coalesce(?2, type) LIMIT 50"
        found = list(
            dict.fromkeys(key for (key,) in self._index.execute(sql, (_key(heading), kind)))
        )
        return [key for key in found if self.staging.has_id(key)] or found

    @cached_property
    def _index(self) -> Connection:
        """Every heading in the store, gathered only if some reference needs it."""
        rows = (
            (_key(record.name), record.replaced_by or record.id, record.type)
            for record in self.store.records()
            if record.live or (record.replaced_by and self.store.stored(record.replaced_by))
        )
        self.staging.db.executemany("INSERT INTO headings VALUES (?, ?, ?)", rows)
        self.staging.db.execute("CREATE INDEX by_heading ON headings (heading)")
        return self.staging.db


def _key(heading: str) -> str:
    return heading.casefold().rstrip(" .,")


def _orphaned(heading: str, owners: list[str]) -> str:
    if owners:
        return _(
            "several records have the heading {heading!r}: {owners}",
            heading=heading,
            owners=", ".join(owners[:5]),
        )
    return _(
        "this file holds aliases or relations, and no record has the heading"
        " {heading!r}; import it together with the file of authority records",
        heading=heading,
    )
