"""Give ids to records that came with none, and the same ids each time that they come.

An id is a digest of the name; namesakes add "-2", "-3". On a re-import each namesake gets the id
of the stored one that it most resembles, so rows may be reordered, edited and inserted.
"""

from collections import Counter
from collections.abc import Iterator
from hashlib import blake2b
from itertools import count, groupby

from coteja.analyzers.text.folding import fold
from coteja.indexing.importing.origins import Sources, is_majority, is_named
from coteja.indexing.importing.staging import Batch, Staged, Staging
from coteja.indexing.importing.updating import changed_fields, completed, last_copy
from coteja.indexing.record import Record, encode
from coteja.indexing.store.queries import RecordQueries, Stored

MAX_COMPARISONS = 40_000  # among edited namesakes; past it, they keep their order
CONVINCING_NAMES = 3  # fewer shared names, none of them unchanged, may be chance


def stem_of(name: str) -> str:
    return "cj-" + blake2b((fold(name) or name).encode(), digest_size=6).hexdigest()


class Minter:
    def __init__(
        self, staging: Staging, batch: Batch, store: RecordQueries, sources: Sources
    ) -> None:
        self.staging, self.batch, self.store, self.sources = staging, batch, store, sources

    def earlier_copies(self, *, confirmed: bool) -> Counter[str]:
        """The stored sources of which this batch is a later copy, with the names they share."""
        shared: Counter[str] = Counter()
        unchanged: Counter[str] = Counter()
        for _, rows, namesakes in self._groups() if self.sources.sizes else ():
            shared.update(stored.source for stored in namesakes)
            unchanged.update(stored.source for stored in _identical(rows, namesakes).values())
        return Counter(
            {
                source: names
                for source, names in shared.items()
                if confirmed or self._is_copy(source, names, unchanged[source])
            }
        )

    def mint(self, own_sources: set[str]) -> int:
        """Set the ids in the staging database, and count them."""
        minted = 0
        for stem, rows, namesakes in self._groups():
            paired = _identical(rows, namesakes)
            claimed = {stored.record.id for stored in paired.values()}
            free = [s for s in namesakes if s.source in own_sources and s.record.id not in claimed]
            paired |= _nearest([row for row in rows if row.row not in paired], free)
            unused = self._unused_ids(stem, {stored.record.id for stored in namesakes})
            for row in rows:
                key = paired[row.row].record.id if row.row in paired else next(unused)
                self.staging.db.execute("UPDATE staged SET id = ? WHERE rowid = ?", (key, row.row))
            minted += len(rows)
        return minted

    def _is_copy(self, source: str, shared: int, unchanged: int) -> bool:
        name = self.batch.name
        if is_majority(shared, self.sources.sizes[source], source, name):
            return bool(unchanged) or shared >= CONVINCING_NAMES or is_named(source, name)
        return is_majority(unchanged, self.batch.size, source, name)

    def _groups(self) -> Iterator[tuple[str, list[Staged], list[Stored]]]:
        """Each stem, with its rows and its stored records."""
        rows = self.staging.select(
            "batch = ? AND stem IS NOT NULL ORDER BY stem, rowid", self.batch.number
        )
        for stem, group in groupby(rows, key=lambda staged: staged.stem):
            yield stem, list(group), self._stored(stem) if self.sources.sizes else []

    def _stored(self, stem: str) -> list[Stored]:
        sql = "SELECT id FROM records WHERE id >= ?1 AND id < ?1 || '.' ORDER BY number"
        ids = [key for (key,) in self.store.rows(sql, stem)]
        found = self.store.stored_many(ids) if ids else {}
        return [found[key] for key in ids if key in found]

    def _unused_ids(self, stem: str, taken: set[str]) -> Iterator[str]:
        ids = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        return (key for key in ids if key not in taken and not self.staging.has_id(key))


def _as_update(staged: Staged, stored: Stored) -> Record:
    record = completed(staged.record.copy(), staged.fields, last_copy(stored))
    record.id = stored.record.id
    return record


def _identical(rows: list[Staged], namesakes: list[Stored]) -> dict[int, Stored]:
    """Pair each row with a stored record that came from a row just like it."""
    waiting: dict[bytes, list[Stored]] = {}
    for stored in reversed(namesakes):
        waiting.setdefault(_content(last_copy(stored)), []).append(stored)
    return {
        row.row: twins.pop()
        for row in rows
        if waiting and (twins := waiting.get(_content(row.record)))
    }


def _content(record: Record) -> bytes:
    """All that a row says, without what the import adds."""
    bare = record.copy()
    bare.id = ""
    for relation in bare.relations:
        relation.id = ""
    return encode(bare)


def _nearest(rows: list[Staged], free: list[Stored]) -> dict[int, Stored]:
    if len(rows) * len(free) > MAX_COMPARISONS:
        return {row.row: stored for row, stored in zip(rows, free, strict=False)}
    pairs = [(row, stored) for row in rows for stored in free]
    paired: dict[int, Stored] = {}
    claimed = set()
    for row, stored in sorted(pairs, key=lambda pair: _distance(*pair)):
        if row.row not in paired and stored.record.id not in claimed:
            paired[row.row] = stored
            claimed.add(stored.record.id)
    return paired


def _distance(staged: Staged, stored: Stored) -> int:
    old, new = last_copy(stored), _as_update(staged, stored)
    return len(changed_fields(old, new)) + len(old.extra.items() ^ new.extra.items())
