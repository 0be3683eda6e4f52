"""What was decided about a name, and to which of its uses that applies."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint, last_year
from coteja.indexing.formats.marc.usage import Usage, thesaurus_code
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, entry_of
from coteja.indexing.store import headings
from coteja.indexing.store.headings import Queued
from coteja.indexing.store.name_keys import name_key
from coteja.indexing.store.queries import RecordQueries
from coteja.reconcile.matching.weighing.circumstances import possible_years
from coteja.reconcile.memory.points import contradict, facts_of


@dataclass(frozen=True)
class Ruling:
    record: Record | None = None
    since: int | None = None  # earlier descriptions cannot be citing this record
    rejected: frozenset[str] = frozenset()
    author: str = ""
    spelling: str = ""  # of the name as it was decided
    knew_all: bool = True  # whether its author saw every fact of the use at hand

    def __bool__(self) -> bool:
        return bool(self.record or self.rejected)

    def yields_to(self, sure: Entry, spelling: str) -> bool:
        """A sure match stands on evidence, or on a very heading, that the author did not see."""
        if self.record and self.record.id == sure.id:
            return False
        return not self.knew_all or self.spelling != spelling == sure.name

    def record_for(self, year: int | None) -> Record | None:
        too_early = year is not None and self.since is not None and year < self.since
        return None if too_early else self.record


NO_RULING = Ruling()


def has_rulings(authority: AuthorityFile, store: RecordQueries | None = None) -> bool:
    """A stateless reader has none: they are kept in the store."""
    return authority.has_store and bool(headings.last_turn(store or authority.store))


def rulings_on(
    points: Collection[AccessPoint], authority: AuthorityFile, store: RecordQueries | None = None
) -> dict[AccessPoint, Ruling]:
    """Those that hold, as a transaction sees them if one is given."""
    if not has_rulings(authority, store):
        return {}
    store = store or authority.store
    keys = {point: name_key(point.name) for point in points}
    decided = defaultdict(list)
    for one in headings.named(store, set(keys.values()), decided=True):
        decided[name_key(one.point.name)].append(one)
    if not decided:
        return {}
    ids = {key for group in decided.values() for one in group for key in _ids(one)}
    records = store.get_many(ids) | authority.resolve_many(ids)
    found = {point: _ruling(point, decided[key], records) for point, key in keys.items()}
    return {point: ruling for point, ruling in found.items() if ruling}


def _ids(decided: Queued) -> Iterable[str]:
    return [decided.record] if decided.record else (offer.id for offer in decided.offers)


def _ruling(point: AccessPoint, decided: Sequence[Queued], records: Mapping[str, Record]) -> Ruling:
    """A decision on these very facts comes first. Decisions that disagree settle nothing."""
    holding = [one for one in decided if _holds(one, point, records)]
    same = [one for one in holding if facts_of(one.point) == facts_of(point)]
    if same := [one for one in same if one.point.name == point.name] or same:
        return _as_ruling(same[0], point, records)
    rulings = [_as_ruling(one, point, records) for one in holding]
    chosen = {ruling.record.id: ruling for ruling in reversed(rulings) if ruling.record}
    rejected = frozenset(key for ruling in rulings for key in ruling.rejected)
    if len(chosen) == 1 and rejected.isdisjoint(chosen):
        return chosen.popitem()[1]
    if chosen or not rulings:
        return NO_RULING
    last = rulings[0]
    return Ruling(None, None, rejected, last.author, last.spelling, last.knew_all)


def _holds(decided: Queued, point: AccessPoint, records: Mapping[str, Record]) -> bool:
    seen, record = decided.point, records.get(decided.record)
    if decided.verdict == "linked" and not (record and record.live):
        return False
    types = {*seen.types, record.type} if record else set(seen.types)
    if point.types and types and types.isdisjoint(point.types):
        return False
    if point.thesaurus and point.thesaurus != seen.thesaurus:
        # A record chosen with no thesaurus in view holds under any but another's.
        own = Usage.of(record).thesaurus if record else ""
        if seen.thesaurus or own not in ("", thesaurus_code(point.thesaurus)):
            return False
    return not contradict(facts_of(point), facts_of(seen), entry_of(record) if record else None)


def _as_ruling(decided: Queued, point: AccessPoint, records: Mapping[str, Record]) -> Ruling:
    signed = decided.author, decided.point.name, facts_of(point) <= facts_of(decided.point)
    if decided.verdict == "none":
        today = (records[key].id if key in records else key for key in _ids(decided))
        return Ruling(None, None, frozenset(today), *signed)
    record = records[decided.record]
    born = possible_years(entry_of(record))[0]
    shown = last_year([decided.example.dates.text] if decided.example.dates else [])
    # A collector may be younger than the papers: whoever saw such a case knew better.
    since = None if shown is not None and shown < born else born
    return Ruling(record, since, frozenset(), *signed)
