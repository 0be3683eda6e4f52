"""A cataloguer's decisions on names, from the queue, from a list or from a report."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from coteja.errors import InputError, NotFoundError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.record import Record, Resource
from coteja.indexing.search.entry import Entry, entry_of
from coteja.indexing.store import headings
from coteja.indexing.store.headings import Offer, Queued, Verdict
from coteja.indexing.store.name_keys import name_key
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.reconcile.editing.history import put_signed
from coteja.reconcile.editing.values import tidy
from coteja.reconcile.memory.rulings import rulings_on


class Choice(NamedTuple):
    point: AccessPoint
    verdict: Verdict
    record: str = ""
    offers: Sequence[Offer] = ()  # what was seen: `none` turns these down
    example: Resource | None = None


@dataclass(frozen=True)
class HeadingReviewer:
    authority: AuthorityFile
    author: str

    def choices(self, offers: Sequence[Offer]) -> list[tuple[Offer, Record, Entry]]:
        """The candidates as they are today: some may have been merged or withdrawn since."""
        records = self.authority.resolve_many(offer.id for offer in offers)
        today: dict[str, tuple[Offer, Record]] = {}
        for offer in offers:
            if (record := records.get(offer.id)) and record.live:
                today.setdefault(record.id, (offer, record))
        return [(offer, record, entry_of(record)) for offer, record in today.values()]

    def decide(
        self, number: int, verdict: Verdict, record_id: str = "", *, as_variant: bool = False
    ) -> None:
        if not (queued := headings.numbered(self.authority.store, number)):
            raise NotFoundError(_("heading {number} is no longer in the queue", number=number))
        self.decide_all([Choice(queued.point, verdict, record_id)], as_variant=as_variant)

    def decide_all(self, choices: Sequence[Choice], *, as_variant: bool = False) -> None:
        """In one turn, which one `undo` takes back. A spelling may be added to its record."""
        with self.authority.writing("review", self.author) as transaction:
            turn = headings.last_turn(transaction) + 1
            for point, verdict, key, offers, example in choices:
                chosen = self._live_id(key) if verdict == "linked" else ""
                number = headings.place(transaction, point, example or Resource(), offers)
                headings.decide(transaction, number, verdict, chosen, turn)
                if chosen and as_variant and _add_variant(transaction, chosen, point.name):
                    headings.note_variant(transaction, number)
            cover_kin(self.authority, transaction, (choice.point for choice in choices))

    def undo(self, number: int) -> None:
        """Withdraw a decision, with those made in its turn and the variants that they added."""
        with self.authority.writing("review", self.author) as transaction:
            last = headings.numbered(transaction, number)
            together = headings.of_turn(transaction, last.turn) if last and last.turn else []
            for decided in together:
                headings.undo(transaction, decided.number)
                if decided.variant:
                    _drop_variant(transaction, decided)
            cover_kin(self.authority, transaction, (decided.point for decided in together))

    def _live_id(self, record_id: str) -> str:
        if not (record := self.authority.resolve(record_id)) or not record.live:
            raise InputError(_("no record in use has the id {record_id!r}", record_id=record_id))
        return record.id


def cover_kin(
    authority: AuthorityFile, transaction: Transaction, decided: Iterable[AccessPoint]
) -> None:
    """Other waiting uses of these names need no answer while a decision settles them."""
    keys = {name_key(point.name) for point in decided}
    waiting = list(headings.named(transaction, keys, decided=False))
    rulings = rulings_on([queued.point for queued in waiting], authority, transaction)
    for queued in waiting:
        ruling = rulings.get(queued.point)
        offered = {offer.id for offer in queued.offers}
        settled = ruling and (ruling.record or offered <= ruling.rejected)
        headings.cover(transaction, queued.number, bool(settled))


def _add_variant(transaction: Transaction, record_id: str, spelling: str) -> bool:
    record, spelling = transaction.get(record_id), tidy("name", spelling)
    if not record or name_key(spelling) in map(name_key, (record.name, *record.variants)):
        return False
    record.variants.append(spelling)
    put_signed(transaction, record, "revised")
    return True


def _drop_variant(transaction: Transaction, decided: Queued) -> None:
    record, spelling = transaction.get(decided.record), tidy("name", decided.point.name)
    if record and record.live and spelling in record.variants:
        record.variants.remove(spelling)
        put_signed(transaction, record, "revised")
