"""A cataloguer's work on the queue of doubtful headings."""

from dataclasses import dataclass

from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, entry_of
from coteja.indexing.store import headings
from coteja.indexing.store.headings import Offer, Queued, Verdict


@dataclass(frozen=True)
class HeadingReviewer:
    authority: AuthorityFile
    author: str

    def choices(self, queued: Queued) -> list[tuple[Offer, Record, Entry]]:
        """The candidates as they are today: some may have been merged or withdrawn since."""
        records = self.authority.resolve_many(offer.id for offer in queued.offers)
        today: dict[str, tuple[Offer, Record]] = {}
        for offer in queued.offers:
            if (record := records.get(offer.id)) and record.live:
                today.setdefault(record.id, (offer, record))
        return [(offer, record, entry_of(record)) for offer, record in today.values()]

    def decide(self, number: int, verdict: Verdict, record_id: str = "") -> None:
        chosen = self._live_id(record_id) if verdict == "linked" else ""
        with self.authority.writing("review", self.author) as transaction:
            headings.decide(transaction, number, verdict, chosen)

    def undo(self, number: int) -> None:
        with self.authority.writing("review", self.author) as transaction:
            headings.undo(transaction, number)

    def _live_id(self, record_id: str) -> str:
        if not (record := self.authority.resolve(record_id)) or not record.live:
            raise InputError(f"no record in use has the id {record_id!r}")
        return record.id
