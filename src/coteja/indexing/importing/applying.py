"""Write the staged records to the store, source by source."""

from collections import Counter
from collections.abc import Iterator

from coteja.indexing.formats.atom.mapping import rows_of
from coteja.indexing.importing.echoes import first_return, without_echoes
from coteja.indexing.importing.minting import Minter
from coteja.indexing.importing.options import Change, ImportOptions, Summary
from coteja.indexing.importing.origins import (
    Sources,
    is_majority,
    is_named,
    overlaps,
    same_entity,
    set_aside_unchanged,
)
from coteja.indexing.importing.returning import Recogniser
from coteja.indexing.importing.staging import Batch, Staged, Staging
from coteja.indexing.importing.updating import (
    changed_fields,
    completed,
    last_copy,
    merged,
    unemptied,
    with_former_heading,
)
from coteja.indexing.record import Record
from coteja.indexing.store.queries import Stored
from coteja.indexing.store.transaction import Transaction
from coteja.indexing.systems.copies import is_stamped, number_there, our_ids, system_of
from coteja.language import _, join

REMARKS_SHOWN = 10
_EXPORTED = {"type", "name", "variants", "birth", "death", "place"}


class Applier:
    def __init__(
        self, staging: Staging, store: Transaction, options: ImportOptions, summary: Summary
    ) -> None:
        self.staging, self.store, self.options, self.summary = staging, store, options, summary
        self.sources = Sources(store)
        self.recognised: set[str] = set()  # the sources of which these files are later copies
        self.recogniser = Recogniser(staging, store, options.prefix)
        self.remarks = self.unemptied = 0
        self.file_name, self.is_our_export = "", False

    def apply(self) -> Iterator[Staged]:
        """Store every batch, yielding each record as a sign of progress."""
        self.recogniser.recognise()
        for batch in self.staging.batches:
            source, self.file_name = self._identify(batch), batch.name
            self.is_our_export = self._is_our_export(batch)
            for chunk in self.staging.chunks(batch):
                self._store(chunk, source)
                yield from chunk
        if self.remarks > REMARKS_SHOWN:
            self.options.read.tell(
                _("... and {count:,} more such records", count=self.remarks - REMARKS_SHOWN)
            )
        if self.unemptied:
            self.options.read.tell(
                _(
                    "Records from another file that kept values which this one lacks:"
                    " {unemptied:,} (--same-source takes them out).",
                    unemptied=self.unemptied,
                )
            )

    def _identify(self, batch: Batch) -> str:
        """Settle the batch's ids and its source; another source's ids are an error."""
        shared = self._shared_ids(batch) if self.sources.sizes else Counter()
        minter = Minter(self.staging, batch, self.store, self.sources)
        shared += minter.earlier_copies(confirmed=self.options.same_source)
        if minted := minter.mint(set(shared)):
            remark = _(
                "records with no id, given one that re-imports will keep: {minted:,}", minted=minted
            )
            self.options.read.tell(join(": ", (batch.name, remark)))
        del shared[""]  # records created here belong to no source
        if shared and (left := self._left_behind(batch)):
            shared -= left
        self.recognised |= set(shared)
        return shared.most_common(1)[0][0] if shared else self.sources.new_label(batch.name)

    def _is_our_export(self, batch: Batch) -> bool:
        """A table with all our columns, in which some record is just as we have it."""
        if not self.sources.sizes:
            return False
        if self.staging.value(
            "SELECT 1 FROM staged WHERE batch = ? AND body IS NULL", batch.number
        ):
            return True
        for chunk in self.staging.chunks(batch):
            rows = [row for row in chunk if row.fields and row.fields >= _EXPORTED]
            known = self.store.get_many(row.record.id for row in rows)
            pairs = ((row, known[row.record.id]) for row in rows if row.record.id in known)
            if not rows or any(completed(r.record, r.fields, ours) == ours for r, ours in pairs):
                return bool(rows)
        return False

    def _left_behind(self, batch: Batch) -> Counter[str]:
        """The sources of records that come back from a system: this is no copy of theirs."""
        left: Counter[str] = Counter()
        for chunk in self.staging.chunks(batch, "stem IS NULL"):
            ids = [staged.record.id for staged in chunk if _is_from_system(staged.record)]
            known = self.store.stored_many(ids) if ids else {}
            for staged in chunk:
                stored = known.get(staged.record.id)
                if stored and _is_first_return(staged.record, stored):
                    left[stored.source] += 1
        return left

    def _shared_ids(self, batch: Batch) -> Counter[str]:
        unchanged = set_aside_unchanged(self.staging, batch, self.store)
        self.summary.unchanged += unchanged.total()
        found = overlaps(self.staging.chunks(batch, "stem IS NULL"), self.store, unchanged)
        for source, overlap in found.items():
            convincing = is_majority(overlap.alike, overlap.shared, source, batch.name)
            if not (convincing or self.options.same_source):
                raise overlap.clash()
        return Counter({source: overlap.shared for source, overlap in found.items()})

    def _store(self, chunk: list[Staged], source: str) -> None:
        known = self.store.stored_many(staged.record.id for staged in chunk)
        new = []
        for staged in chunk:
            record = staged.record
            if self.options.prefix:
                self._prefix_references(record)
            for relation in record.relations:
                relation.id = self.recogniser.renumbered.get(relation.id, relation.id)
            if stored := known.get(record.id):
                record = self._update(staged, stored, source)
            else:
                new.append(record)
            # In AtoM's records those are namesakes, which a later rename would mislead us on.
            if not all(relation.id for relation in record.relations) and not rows_of(record):
                self.staging.db.execute("INSERT OR IGNORE INTO unresolved VALUES (?)", (record.id,))
        if new:
            self.store.add_imported(new, source)
            self.sources.sizes[source] += len(new)
            self.summary.added += len(new)
        if self.options.on_change:
            for record in new:
                self.options.on_change(Change("add", record.id, record.name))

    def _update(self, staged: Staged, stored: Stored, source: str) -> Record:
        ours = stored.record
        if _is_first_return(staged.record, stored):
            record = self._adopt(staged.record, stored, source)
        elif _is_edit(staged, stored):
            record = completed(staged.record, staged.fields and staged.fields - {"original"}, ours)
            record = with_former_heading(self._harmless(record, staged, stored, ours), ours)
            if record != ours:
                self.store.put(record)
        else:
            record = self._take_new_copy(staged, stored, source)
        if record == ours:
            self.summary.unchanged += 1
        else:
            self.summary.updated += 1
            if self.options.on_change:
                fields = changed_fields(ours, record)
                self.options.on_change(Change("update", record.id, record.name, fields))
        return record

    def _adopt(self, theirs: Record, stored: Stored, source: str) -> Record:
        """From now on the system that it was handed to is the record's source."""
        system = system_of(theirs)
        assert system
        versions = [version.record for version in self.store.history(theirs.id) if version.record]
        sent, returned = first_return(theirs, versions, system)
        record = with_former_heading(merged(sent, stored.record, returned)[0], stored.record)
        self.store.put_imported(record, source, theirs)
        return record

    def _take_new_copy(self, staged: Staged, stored: Stored, source: str) -> Record:
        base, ours = last_copy(stored), stored.record
        record, theirs = ours, completed(staged.record, staged.fields, base)
        theirs = self._harmless(theirs, staged, stored, base)
        if theirs != base:
            system = system_of(theirs) if ours != base else None
            news = without_echoes(theirs, base, ours, system) if system else theirs
            record, conflicts = merged(base, ours, news)
            if system and "original" in conflicts:  # ours is of another format, or took in a merge
                conflicts.remove("original")
                if system_of(ours) == system:
                    record.original = theirs.original
            record = with_former_heading(record, ours)
            self.store.put_imported(record, stored.source or source, theirs)
            if conflicts:
                self._remark(
                    ours,
                    _(
                        "changed here and in the source; kept our {conflicts}",
                        conflicts=", ".join(conflicts),
                    ),
                )
            elif not same_entity(theirs, base) and theirs.name != ours.name:
                self._remark(ours, _("the source now calls it {name!r}", name=theirs.name))
        return record

    def _harmless(self, record: Record, staged: Staged, stored: Stored, base: Record) -> Record:
        """Only a record's own source, or an export of ours, may take something out of it."""
        is_its_source = self.options.same_source or is_named(stored.source, self.file_name)
        is_export = self.is_our_export and (staged.fields or set()) >= _EXPORTED
        if (
            record == base
            or is_its_source
            or is_export
            or _is_whole_copy(staged, last_copy(stored))
        ):
            return record
        whole = unemptied(record, base)
        self.unemptied += any(
            getattr(base, name) and not getattr(record, name)
            for name in changed_fields(record, whole)
        ) or not set(whole.variants) <= set(record.variants)
        return whole

    def _prefix_references(self, record: Record) -> None:
        for relation in record.relations:
            relation.id = self._prefixed(relation.id)
        record.replaced_by = self._prefixed(record.replaced_by)

    def _prefixed(self, target: str) -> str:
        """Without the prefix, the id might be another source's; a URI elsewhere needs none."""
        key = self.options.prefix + target
        is_ours = "://" not in target or self.staging.has_id(key) or self.store.stored(key)
        return key if target and is_ours else target

    def _remark(self, record: Record, remark: str) -> None:
        self.remarks += 1
        if self.remarks <= REMARKS_SHOWN:
            self.options.read.tell(join(": ", (f"{record.id} ({record.name})", remark)))


def _is_whole_copy(staged: Staged, base: Record) -> bool:
    """A record in its source's own format, or in JSON Lines: what it lacks was taken out."""
    if original := staged.record.original:
        return bool(base.original) and original.format == (base.original or original).format
    return staged.fields is None


def _is_from_system(record: Record) -> bool:
    is_signed = is_stamped(record) or record.id in our_ids(record)
    return bool(record.original and system_of(record)) and is_signed


def _is_first_return(theirs: Record, stored: Stored) -> bool:
    """Whether a record that began elsewhere, or was thought gone, is now in a system's export."""
    if not stored.source:
        return bool(theirs.original and system_of(theirs))
    base = last_copy(stored)
    is_there = system_of(base) == system_of(theirs) and (
        _is_from_system(base) or theirs.id not in our_ids(theirs)
    )
    return _is_from_system(theirs) and not is_there


def _is_edit(staged: Staged, stored: Stored) -> bool:
    """A table is not where a MARC, EAC-CPF or AtoM record comes from: its changes are our edits."""
    row, base = staged.record, last_copy(stored)
    if system_of(base) != "atom":
        return bool(staged.fields and stored.record.original)
    is_atoms = bool(staged.fields and row.original)
    return not is_atoms or (bool(number_there(base)) and not number_there(row))
