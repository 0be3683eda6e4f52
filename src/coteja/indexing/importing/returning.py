"""Recognise our records in a system's next export, though it knows them by other ids or names."""

from collections import Counter
from collections.abc import Iterator

from coteja.indexing.formats.atom import cultures
from coteja.indexing.formats.atom.mapping import rows_of, to_record
from coteja.indexing.importing.minting import stem_of
from coteja.indexing.importing.origins import same_entity
from coteja.indexing.importing.staging import Staged, Staging
from coteja.indexing.importing.updating import last_copy
from coteja.indexing.record import Record, encode
from coteja.indexing.store.queries import RecordQueries, Stored
from coteja.indexing.systems.copies import OUR_SCHEME, is_stamped, number_there, our_ids, system_of

_HAS_NUMBER = """instr(body, CAST('"legacyId":' AS BLOB))"""
_HAS_OUR_ID = f"""instr(body, CAST('"scheme":"{OUR_SCHEME}"' AS BLOB))"""


class Recogniser:
    """Sets ids in the staging database, before any is minted or compared."""

    def __init__(self, staging: Staging, store: RecordQueries, prefix: str) -> None:
        self.staging, self.store, self.prefix = staging, store, prefix
        self.renumbered: dict[str, str] = {}  # the file's id -> ours, for relations to follow

    def recognise(self) -> None:
        self._join_cultures()
        if self.store.size():
            self._by_atom_number()
            self._by_our_id()
            self._by_new_name()

    def _join_cultures(self) -> None:
        """AtoM starts another file every so many rows, even between two cultures of a record."""
        if len(self.staging.batches) < 2:
            return
        last: Staged | None = None
        named: Counter[str] = Counter()
        for staged in self.staging.select(f"{_HAS_NUMBER} ORDER BY rowid"):
            rows = rows_of(staged.record)
            named.update(row.get("culture", "") for row in rows[:1])
            if last and _is_continued(last, staged):
                rows = sorted(rows_of(last.record) + rows, key=lambda r: cultures.rank(r, named))
                body = encode(to_record(rows, last.record.type))
                self.staging.db.execute(
                    "UPDATE staged SET body = ? WHERE rowid = ?", (body, last.row)
                )
                self.staging.db.execute("DELETE FROM staged WHERE rowid = ?", (staged.row,))
            last = staged

    def _by_atom_number(self) -> None:
        """Its `legacyId` outlasts a change of name or identifier; another site's says nothing."""
        if not self.staging.value(f"SELECT 1 FROM staged WHERE {_HAS_NUMBER}"):
            return
        sql = (
            "SELECT json_extract(CAST(coalesce(imported, body) AS TEXT), '$.extra.legacyId'), id"
            f" FROM records WHERE source != '' AND {_HAS_NUMBER} ORDER BY number"
        )
        known = {number: key for number, key in self.store.rows(sql) if key.startswith(self.prefix)}
        found = []
        for staged in self.staging.select(_HAS_NUMBER):
            key = known.get(number_there(staged.record)) or self._made_here(staged.record)
            if stored := self.store.stored(key):
                found.append((staged.row, staged.record.id, key, _is_alike(staged.record, stored)))
        is_same_site = 2 * sum(alike for *_, alike in found) > len(found)
        self._move({row: (old, key) for row, old, key, alike in found if alike or is_same_site})
        self._avoid("atom", set())

    def _made_here(self, record: Record) -> str:
        key = record.id.removeprefix(self.prefix)
        stored = self.store.stored(key) if key else None
        if stored and (
            not stored.source or number_there(last_copy(stored)) == number_there(record)
        ):
            return key if _is_alike(record, stored) else ""
        return ""

    def _by_our_id(self) -> None:
        moves: dict[int, tuple[str, str]] = {}
        taken: dict[str, int] = {}
        for staged in self.staging.select(f"{_HAS_OUR_ID} ORDER BY rowid"):
            for key, stored in self.store.stored_many(our_ids(staged.record)).items():
                is_known = number_there(last_copy(stored)) == number_there(staged.record)
                if is_known or (key not in taken and _is_alike(staged.record, stored)):
                    moves.pop(taken.get(key, 0), None)  # a file that was loaded twice
                    moves[staged.row], taken[key] = (staged.record.id, key), staged.row
                    break
        for key, row in taken.items():  # Koha may have given our id to another record
            self._set_aside(self.staging.select("id = ? AND rowid != ?", key, row), moves, "koha")
        self._move(moves)
        self._avoid("koha", set(taken))

    def _avoid(self, system: str, settled: set[str]) -> None:
        """An id given here meanwhile may be one that the system has given to someone else."""
        moves: dict[int, tuple[str, str]] = {}
        sql = "SELECT id FROM records WHERE source = '' AND body IS NOT NULL"
        for (key,) in self.store.rows(sql):
            for staged in self.staging.select("id = ?", key) if key not in settled else ():
                record, stored = staged.record, self.store.stored(key)
                is_theirs = system_of(record) == system and is_stamped(record)
                if stored and is_theirs and not _is_same(record, stored):
                    self._set_aside(iter([staged]), moves, system)
        self._move(moves)

    def _set_aside(
        self, rows: Iterator[Staged], moves: dict[int, tuple[str, str]], tag: str
    ) -> None:
        for staged in rows:
            moves.setdefault(staged.row, (staged.record.id, f"{staged.record.id}-{tag}"))

    def _by_new_name(self) -> None:
        """A record with no id there got one from its name here; both have renamed it since."""
        if not self.staging.value("SELECT 1 FROM staged WHERE stem NOT NULL"):
            return
        sql = "SELECT body, imported FROM records WHERE id GLOB ? AND imported NOT NULL"
        moves = {}
        for body, imported in self.store.rows(f"{sql} AND live_type NOT NULL", "*cj-*"):
            ours, copy = self.store.decode(body), self.store.decode(imported)
            stem = self.prefix + stem_of(ours.name)
            if system_of(copy) and not ours.id.startswith(stem) and not self.store.get(stem):
                rows = list(self.staging.select("stem = ? LIMIT 2", stem))
                if len(rows) == 1 and system_of(rows[0].record) == system_of(copy):
                    moves[rows[0].row] = ("", ours.id)
        self._move(moves)

    def _move(self, moves: dict[int, tuple[str, str]]) -> None:
        """Give each row its id, unless a row that stays has it."""
        moves = {row: (old, new) for row, (old, new) in moves.items() if old != new}
        given = set()
        for row, (old, new) in moves.items():
            holder = self.staging.value("SELECT rowid FROM staged WHERE id = ?", new)
            if new not in given and (holder is None or holder in moves):
                given.add(new)
                sql = "UPDATE staged SET id = ?, stem = NULL WHERE rowid = ?"
                self.staging.db.execute(sql, (new, row))
                if old:
                    self.renumbered[old] = new


def _is_continued(last: Staged, staged: Staged) -> bool:
    if last.file == staged.file or number_there(last.record) != number_there(staged.record):
        return False
    before, after = ({row.get("culture") for row in rows_of(s.record)} for s in (last, staged))
    return before.isdisjoint(after)


def _is_alike(record: Record, stored: Stored) -> bool:
    bare = record.copy()
    bare.control = None  # the system signs what it takes in with its own agency
    return any(same_entity(bare, known) for known in (stored.record, last_copy(stored)))


def _is_same(record: Record, stored: Stored) -> bool:
    """Koha's numbers run on like ours, so there a likeness is not enough."""
    if system_of(record) == "koha":
        return record.name == stored.record.name
    return _is_alike(record, stored)
