"""From a query to its candidates' evidence: all that comes before the model."""

from collections.abc import Sequence

import msgspec
from rapidfuzz import fuzz

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.name import FORENAME
from coteja.analyzers.grammar.parsing import infer_type
from coteja.analyzers.text.folding import repair
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.engines.base import Search
from coteja.indexing.record import Identifier, Record, Term
from coteja.indexing.search.entry import Entry, entry_of
from coteja.indexing.search.keys import core_sounds
from coteja.reconcile.matching.comparison import Comparer, Comparison, Profile, rank_among
from coteja.reconcile.matching.query import DEFAULT_LIMIT, Query
from coteja.reconcile.matching.retrieval import search_for
from coteja.reconcile.matching.weighing.circumstances import possible_years
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.whole_name import WholeName

ALWAYS_WEIGHED, HOPEFUL_SHARE = 5, 0.33
STRANGERS_WEIGHED, STRANGER_SIMILARITY = 1, 80
_AGENTS = ("person", "family", "corporate")


class Inquiry:
    """One query, parsed as each type of record that turns up."""

    def __init__(self, query: Query, comparer: Comparer) -> None:
        self.query, self.comparer = query, comparer
        self.text = repair(query.text)
        self.named_id = query.text.strip()  # the query may be a record's id
        self.likely_type = query.types[0] if len(query.types) == 1 else infer_type(self.text)
        self._wants_many = query.limit > DEFAULT_LIMIT
        self._profiles: dict[EntityType, Profile] = {}

    def whole_name(self) -> WholeName | None:
        query, lexicon = self.query, self.comparer.lexicon
        if lexicon.small or self._wants_many or query.properties or query.cited is not None:
            return None
        if self.likely_type != "person" or (query.types and "person" not in query.types):
            return None
        return WholeName.of(self._as("person").entry, lexicon)

    def search(self) -> Search:
        asked = self._as(self.likely_type).entry
        return search_for(asked, self.query.types, self.query.limit, self.comparer.lexicon)

    def compare(self, entries: list[Entry]) -> list[Comparison]:
        comparer, comparisons = self.comparer, []
        if len(entries) > STRANGERS_WEIGHED and not (comparer.lexicon.small or self._wants_many):
            entries = self._without_strangers(entries)
        pairings = [comparer.pair(self._as(one.type), comparer.profile(one)) for one in entries]
        for pairing in self._hopeful(pairings):
            entry, comparison = pairing.held, comparer.weigh(pairing)
            if entry.type != self.likely_type:
                comparison.evidence.types_differ = self._is_other_type(comparison)
            if self.query.cited is not None and self.query.cited < possible_years(entry)[0]:
                comparison.evidence.dates_impossible, comparison.evidence.dates_fit = 1, 0
            comparisons.append(comparison)
        rank_among(comparisons)
        return comparisons

    def _without_strangers(self, entries: list[Entry]) -> list[Entry]:
        """A name that is not in a large file ties with many that have two of its three words."""
        asked = self._as(self.likely_type).sides[0].core.sounds
        words, spelt = set(asked), " ".join(sorted(asked))
        strangers = {}
        for at, entry in enumerate(entries[1:], 1):
            names = [core_sounds(form) for form in entry.forms]
            if not any(words.issubset(name) or words.issuperset(name) for name in names):
                strangers[at] = max([fuzz.ratio(spelt, " ".join(sorted(name))) for name in names])
        far = sorted(strangers, key=strangers.__getitem__, reverse=True)[STRANGERS_WEIGHED:]
        dropped = {at for at in far if strangers[at] < STRANGER_SIMILARITY}
        return [entry for at, entry in enumerate(entries) if at not in dropped]

    def _hopeful(self, pairings: list[Pairing]) -> list[Pairing]:
        """Those found first, and those whose names come close to the closest."""
        if len(pairings) <= ALWAYS_WEIGHED or self._wants_many:
            return pairings
        least = HOPEFUL_SHARE * max(pairing.agreement for pairing in pairings)
        later = [pairing for pairing in pairings[ALWAYS_WEIGHED:] if pairing.agreement >= least]
        return pairings[:ALWAYS_WEIGHED] + later

    def _is_other_type(self, comparison: Comparison) -> bool:
        """With no type given, only a clear sign counts: `Fundación`, `familia`, `Calle, Juan`."""
        held, evidence = comparison.pairing.held, comparison.evidence
        if self.query.types:
            return held.type not in self.query.types
        if self.likely_type not in _AGENTS or held.type not in _AGENTS:
            return False
        if self.likely_type != "person":
            return held.type == "person" or not evidence.same_sounds
        named = self._as("person").sides[0].core.roles.startswith(FORENAME)
        return named and ("," in self.text or held.type == "family" or not evidence.same_sounds)

    def _as(self, entity_type: EntityType) -> Profile:
        if entity_type not in self._profiles:
            entry = _described(self.query, Record(self.named_id, entity_type, self.text))
            self._profiles[entity_type] = self.comparer.profile(entry)
        return self._profiles[entity_type]


def retrieve(inquiries: Sequence[Inquiry], authority: AuthorityFile) -> list[list[Entry]]:
    """Two trips to the engine at most: the second for the whole names that no record has."""
    names = [inquiry.whole_name() for inquiry in inquiries]
    found = authority.search(
        [(name or inquiry).search() for name, inquiry in zip(names, inquiries, strict=True)]
    )
    if missed := [at for at, name in enumerate(names) if name and not name.is_among(found[at])]:
        again = authority.search([inquiries[at].search() for at in missed])
        for at, entries in zip(missed, again, strict=True):
            found[at] = entries
    return found


def _described(query: Query, record: Record) -> Entry:
    if not query.properties:
        return entry_of(record)
    record.birth, record.death = ([*query.values(pid), ""][0] for pid in ("birth", "death"))
    record.places = [Term(repair(value)) for value in query.values("place")]
    record.occupations = [Term(repair(value)) for value in query.values("occupation")]
    record.identifiers = [Identifier(value) for value in query.values("identifier")]
    entry = entry_of(record)
    if period := parse_dates("; ".join(query.values("date"))):
        entry.activity = _attested(period)
    return entry


def _attested(period: Period) -> Period:
    return msgspec.structs.replace(period, meaning="attested")
