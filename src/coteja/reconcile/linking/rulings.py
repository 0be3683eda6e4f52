"""What a cataloguer decided about a heading, and to which of its citations that applies."""

from dataclasses import dataclass

from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint, last_year
from coteja.indexing.formats.marc.usage import Usage, thesaurus_code
from coteja.indexing.record import Record
from coteja.indexing.search.entry import entry_of
from coteja.indexing.store import headings
from coteja.reconcile.matching.weighing.circumstances import possible_years


@dataclass(frozen=True)
class Ruling:
    record: Record | None = None
    since: int | None = None  # earlier descriptions cannot be citing this record
    rejected: frozenset[str] = frozenset()

    @classmethod
    def on(cls, point: AccessPoint, authority: AuthorityFile) -> "Ruling":
        if not authority.has_store or not (queued := _queued(point, authority)):
            return cls()
        if queued.verdict == "none":
            return cls(rejected=frozenset(offer.id for offer in queued.offers))
        if not (record := authority.resolve(queued.record)) or not record.live:
            return cls()
        born = possible_years(entry_of(record))[0]
        shown = last_year([queued.example.dates.text] if queued.example.dates else [])
        # A collector may be younger than the papers: whoever saw such a case knew better.
        return cls(record, None if shown is not None and shown < born else born)

    def record_for(self, year: int | None) -> Record | None:
        too_early = year is not None and self.since is not None and year < self.since
        return None if too_early else self.record


def _queued(point: AccessPoint, authority: AuthorityFile) -> headings.Queued | None:
    """A record chosen with no thesaurus in view holds under any but another's."""
    if (queued := headings.find(authority.store, point)) or not point.thesaurus:
        return queued
    queued = headings.find(authority.store, replace(point, thesaurus=""))
    record = authority.resolve(queued.record) if queued and queued.record else None
    fits = record is None or Usage.of(record).thesaurus in {"", thesaurus_code(point.thesaurus)}
    return queued if fits else None
