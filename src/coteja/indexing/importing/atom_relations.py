"""Take in AtoM's file of relations as part of its copy of each record, not as changes made here."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property

from msgspec.structs import replace

from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.atom import columns
from coteja.indexing.formats.atom.mapping import rows_of
from coteja.indexing.formats.atom.relations import phrase_of
from coteja.indexing.formats.partial import EXTRA
from coteja.indexing.importing.staging import Staging
from coteja.indexing.importing.updating import last_copy
from coteja.indexing.record import Record, Relation
from coteja.indexing.store.transaction import Transaction
from coteja.indexing.systems.copies import number_there
from coteja.indexing.systems.holdings import Holdings


class AtomRelations:
    """Its rows name records by the headings that they have there, in any culture."""

    def __init__(self, staging: Staging, store: Transaction) -> None:
        self.staging, self.store = staging, store
        self.stated: dict[str, list[Relation]] = defaultdict(list)
        self.turns: Counter[tuple[str, ...]] = Counter()
        self.unplaced = 0  # rows with a namesake at each end

    def take(self, subject: str, relation: Relation, converse: Relation) -> bool:
        """Whether the row is about AtoM's records. A namesake is known by its name alone."""
        ends = self._owners.get(subject, []), self._owners.get(relation.name, [])
        if not any(ends):
            return False
        one, other = (found[0] if len(found) == 1 else "" for found in ends)
        if not (one and other):
            one, other = self._known_ends(*ends, relation, converse) or (one, other)
        self.unplaced += not (one or other)
        for owner, target, stated in (one, other, relation), (other, one, converse):
            if owner:
                self._state(owner, replace(stated, id=target), is_main=stated.name in self._main)
        return True

    def apply(self) -> Iterator[tuple[Record, Record]]:
        """Yield each record as it is and as it will be, just before changing it."""
        exported = self._exported()
        for key in dict.fromkeys([*self.stated, *exported]):
            stored = self.store.stored(key)
            assert stored
            base, stated = last_copy(stored), self.stated.get(key, [])
            if key not in exported:  # a file made by hand only adds
                stated = _union(base.relations, stated)
            record = replace(stored.record, relations=self._merged(base, stored.record, stated))
            if stated != base.relations or record != stored.record:
                if record != stored.record:
                    yield stored.record, record
                self.store.put_imported(record, stored.source, replace(base, relations=stated))

    def _known_ends(
        self, subjects: list[str], targets: list[str], relation: Relation, converse: Relation
    ) -> tuple[str, str] | None:
        """Among namesakes, a pair that has this relation here; like rows take turns."""
        records = self.store.get_many([*subjects, *targets])

        def has(key: str, stated: Relation, other: str) -> bool:
            known = [known for known in records[key].relations if known.id == other]
            return not known or any(_echoes(replace(stated, id=other), each) for each in known)

        def fits(one: str, other: str) -> bool:
            """The end that has the words decides: the other may be under any category."""
            ends = has(one, relation, other), has(other, converse, one)
            return all(ends) or any(
                is_echo and _is_worded(records[key], peer) and not _is_worded(records[peer], key)
                for is_echo, key, peer in zip(ends, (one, other), (other, one), strict=True)
            )

        pairs = [
            (one, other)
            for one in subjects
            for other in sorted({known.id for known in records[one].relations} & {*targets})
            if records[one].live and fits(one, other)
        ]
        self.turns[row := (converse.name, *_identity(relation))] += 1
        return pairs[self.turns[row] % len(pairs)] if pairs else None

    def _state(self, owner: str, relation: Relation, *, is_main: bool) -> None:
        """An export has each relation from both ends, and again in each further culture."""
        known = self.stated[owner]
        twins = [n for n, other in enumerate(known) if _identity(other) == _identity(relation)]
        if not twins:
            if relation.id or is_main or relation.name not in self._owners:
                known.append(relation)
        elif is_main and _fullness(relation) > _fullness(known[twins[0]], self._main):
            known[twins[0]] = relation

    def _exported(self) -> set[str]:
        """The records whose relations these files give in full.

        AtoM writes no file of relations when it has none, which is believed if we have none either.
        """
        of_export = {EXTRA + columns.NUMBER, "original"}
        if not any(fields and of_export <= fields for fields in self.staging.field_sets):
            return set()
        found = set()
        for (key,) in self.staging.db.execute("SELECT id FROM staged"):
            stored = self.store.stored(key)
            if stored and (base := last_copy(stored)).relations and number_there(base):
                ours = set(map(_identity, stored.record.relations if stored.record.live else ()))
                if not self.stated and not ours.isdisjoint(map(_identity, base.relations)):
                    return set()
                found.add(key)
        return found

    def _merged(self, base: Record, ours: Record, stated: list[Relation]) -> list[Relation]:
        """Ours, less what AtoM has dropped, plus what is new there and was not first made here."""
        was = {_identity(relation): relation for relation in base.relations}
        now = {_identity(relation): relation for relation in stated}
        kept = []
        for relation in ours.relations:
            key = _identity(relation)
            if key not in was:
                kept.append(relation)
            elif key in now:
                kept.append(self._as_today(now[key]) if relation == was[key] else relation)
        made_here = [relation for relation in kept if _identity(relation) not in was]
        for key, relation in now.items():
            today = self._as_today(relation)
            is_new = key not in was and today.id != ours.id
            if is_new and not any(_echoes(today, made) for made in made_here):
                kept.append(today)
        return kept

    def _as_today(self, relation: Relation) -> Relation:
        target, passed = self.store.get(relation.id), set()
        while target and target.replaced_by and target.id not in passed:
            passed.add(target.id)
            target = self.store.get(target.replaced_by)
        return replace(relation, id=target.id, name=target.name) if target else relation

    @cached_property
    def _headings(self) -> list[tuple[str, list[str]]]:
        found = []
        for pair in Holdings(self.store, "atom").pairs():
            if pair.theirs:
                names = [repair(row.get(columns.NAME, "")) for row in rows_of(pair.theirs)]
                found.append((pair.ours.id, names))
        return found

    @cached_property
    def _main(self) -> set[str]:
        return {names[0] for _, names in self._headings}

    @cached_property
    def _owners(self) -> dict[str, list[str]]:
        """Ids by heading; those in the files being imported hide any others."""
        owners = defaultdict(list)
        for key, names in self._headings:
            for name in set(names) - {""}:
                owners[name].append(key)
        return {
            name: [key for key in keys if self.staging.has_id(key)] or keys
            for name, keys in owners.items()
        }


def _identity(relation: Relation) -> tuple[str, ...]:
    span = (relation.dates.start, relation.dates.end) if relation.dates else ("", "")
    return relation.id or relation.name, phrase_of(relation)[0], *span


def _fullness(relation: Relation, main: set[str] | None = None) -> tuple[bool, bool, bool]:
    is_main = main is None or relation.name in main
    return is_main, bool(phrase_of(relation)[1]), bool(relation.dates and relation.dates.text)


def _union(known: list[Relation], added: list[Relation]) -> list[Relation]:
    return list({_identity(relation): relation for relation in known + added}.values())


def _is_worded(record: Record, target: str) -> bool:
    return any(known.id == target and known.description for known in record.relations)


def _echoes(theirs: Relation, ours: Relation) -> bool:
    """One end of a relation made here often has only its category."""
    same_target = theirs.id == ours.id if theirs.id and ours.id else theirs.name == ours.name
    phrases = phrase_of(theirs)[0], theirs.category
    is_bare = not ours.description and (ours.category, ours.role) == (theirs.category, theirs.role)
    return same_target and (is_bare or phrase_of(ours)[0] in phrases)
