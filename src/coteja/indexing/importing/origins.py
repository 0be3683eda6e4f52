"""Tell a later copy of a source from another source that happens to use the same ids.

A file's name proves nothing either way, so the records decide: in a re-import, most of the ids
that are already stored name the same entities as before.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz import fuzz

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.importing.staging import CHUNK, Batch, Staged, Staging
from coteja.indexing.importing.updating import last_copy
from coteja.indexing.record import Record
from coteja.indexing.store.queries import RecordQueries, Stored
from coteja.indexing.systems.copies import our_ids
from coteja.language import _

ALIKE_NAMES = 85  # of 100: a corrected letter or accent, but not another forename
NUMBERING = re.compile(r" #\d+$")


class Sources:
    """The sources in the store, each with its number of records."""

    def __init__(self, store: RecordQueries) -> None:
        sql = "SELECT source, count(*) FROM records WHERE body IS NOT NULL GROUP BY 1"
        self.sizes: Counter[str] = Counter(dict(store.rows(sql)))

    def new_label(self, file_name: str) -> str:
        label, number = file_name, 1
        while label in self.sizes:
            number += 1
            label = f"{file_name} #{number}"
        return label


def is_named(source: str, file_name: str) -> bool:
    return NUMBERING.sub("", source) == file_name


def is_majority(count: int, total: int, source: str, file_name: str) -> bool:
    """More than half; exactly half will do for a file with the source's name."""
    return 2 * count + is_named(source, file_name) > total


@dataclass
class Overlap:
    """The ids that a file shares with one stored source."""

    shared: int = 0
    alike: int = 0
    unlike: tuple[Staged, Stored] | None = None  # the first pair that differs

    def clash(self) -> InputError:
        assert self.unlike
        staged, stored = self.unlike
        origin = _("from {source}", source=stored.source) if stored.source else _("created here")
        cause = _(
            "the id {id!r} is {name!r} here, but already belongs to {other_name!r}"
            " ({origin}); ids that clash: {shared:,}. Nothing was imported: give another"
            " source its own ids with --prefix TEXT, or confirm with --same-source that"
            " this is the same one",
            id=stored.record.id,
            name=staged.record.name,
            other_name=stored.record.name,
            origin=origin,
            shared=self.shared - self.alike,
        )
        return InputError(cause, staged.file, staged.place)


def set_aside_unchanged(staging: Staging, batch: Batch, store: RecordQueries) -> Counter[str]:
    """Count, by source, the records that are byte for byte their last copy: most of a re-import.

    Those with relations go the long way, since a target may have arrived in the meantime.
    """
    unchanged: Counter[str] = Counter()
    staged = staging.db.execute(
        "SELECT id, rowid, body FROM staged WHERE batch = ? AND stem IS NULL", (batch.number,)
    )
    sql = (
        "SELECT id, source, coalesce(imported, body) FROM records"
        " WHERE id IN (SELECT value FROM json_each(?)) AND body IS NOT NULL"
    )
    while chunk := {key: (row, body) for key, row, body in staged.fetchmany(CHUNK)}:
        same = [
            (source, chunk[key][0])
            for key, source, copy in store.rows(sql, json.dumps(list(chunk)))
            if copy == chunk[key][1] and b'"relations":' not in copy
        ]
        unchanged.update(source for source, _ in same)
        rows = [(row,) for _, row in same]
        staging.db.executemany("UPDATE staged SET body = NULL WHERE rowid = ?", rows)
    return unchanged


def overlaps(
    chunks: Iterable[list[Staged]], store: RecordQueries, unchanged: Counter[str]
) -> dict[str, Overlap]:
    found = {source: Overlap(count, count) for source, count in unchanged.items()}
    for chunk in chunks:
        known = store.stored_many(staged.record.id for staged in chunk)
        for staged in chunk:
            if stored := known.get(staged.record.id):
                overlap = found.setdefault(stored.source, Overlap())
                overlap.shared += 1
                if any(
                    same_entity(staged.record, old) for old in (last_copy(stored), stored.record)
                ):
                    overlap.alike += 1
                elif not overlap.unlike:
                    overlap.unlike = (staged, stored)
    return found


def same_entity(new: Record, old: Record) -> bool:
    """Whether two records with one id look like two states of one record."""
    if "://" in new.id:  # nobody else mints the same URI
        return True
    if agencies_differ(new, old) and old.id not in our_ids(new):
        return False
    if new.name == old.name or (new.history and new.history == old.history):
        return True
    if any(identifier in old.identifiers for identifier in new.identifiers):
        return True
    if _names(new) & _names(old):
        return True
    return new.type == old.type and _alike(fold(new.name), fold(old.name))


def agencies_differ(one: Record, other: Record) -> bool:
    return len({_agency(one), _agency(other)} - {""}) > 1


def _agency(record: Record) -> str:
    return fold(record.control.institution_code).replace(" ", "") if record.control else ""


def _names(record: Record) -> set[str]:
    return {fold(name) for name in (record.name, *record.variants)} - {""}


def _alike(one: str, other: str) -> bool:
    """One has all the words of the other, or nearly the same letters."""
    shorter, longer = sorted((set(one.split()), set(other.split())), key=len)
    return bool(shorter) and (shorter <= longer or fuzz.token_sort_ratio(one, other) >= ALIKE_NAMES)
