"""One query, parsed as each type of record that turns up, and weighed against each."""

import msgspec

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.analyzers.grammar.body_levels import body_of_organ
from coteja.analyzers.grammar.meetings import with_year_as_date
from coteja.analyzers.grammar.name import FORENAME
from coteja.analyzers.grammar.parsing import infer_type
from coteja.analyzers.text.folding import repair
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.record import Identifier, Record, Term
from coteja.indexing.search.entry import Entry, Form, entry_of
from coteja.reconcile.matching.comparison import Comparer, Comparison, Profile
from coteja.reconcile.matching.query import Query
from coteja.reconcile.matching.weighing.circumstances import possible_years

_AGENTS = ("person", "family", "corporate")
_EVENTS = ("corporate", "subject")


class Inquiry:
    def __init__(self, query: Query, comparer: Comparer) -> None:
        self.query, self.comparer = query, comparer
        self.text = repair(query.text)
        self.named_id = query.text.strip()  # the query may be a record's id
        self.likely_type = query.types[0] if len(query.types) == 1 else infer_type(self.text)
        if query.types and self.likely_type not in query.types:
            self.likely_type = query.types[0]
        self._profiles: dict[tuple[EntityType, str], Profile] = {}
        self._weighed: dict[str, Comparison] = {}

    def types(self) -> list[EntityType]:
        """Those to search among, the likeliest first."""
        held, likely = self.comparer.vocabulary.records_of, self.likely_type
        others = self.query.types or filter(held, ENTITY_TYPES)
        return [likely, *(other for other in others if other != likely)]

    def weigh(self, held: Profile) -> Comparison:
        entry = held.entry
        if (comparison := self._weighed.get(entry.id)) is None:
            comparison = self.comparer.compare(self._as_read_for(entry), held)
            if entry.type != self.likely_type:
                comparison.evidence.types_differ = self._is_other_type(comparison)
            if self.query.cited is not None and self.query.cited < possible_years(entry)[0]:
                comparison.evidence.dates_impossible, comparison.evidence.dates_fit = 1, 0
            self._weighed[entry.id] = comparison
        return comparison

    def _is_other_type(self, comparison: Comparison) -> bool:
        """With no type given, only a clear sign counts: `Fundación`, `familia`, `Calle, Juan`."""
        held, evidence = comparison.pairing.held, comparison.evidence
        if self.query.types:
            return held.type not in self.query.types
        if "corporate" in (held.type, self.likely_type) and _is_named_after(
            comparison, self.likely_type
        ):
            return True
        if self.likely_type not in _AGENTS or held.type not in _AGENTS:
            return False
        partly = bool(evidence.asked_extra or evidence.held_extra or evidence.by_spelling)
        if self.likely_type != "person":
            return held.type == "person" or partly
        named = self.as_type("person").sides[0].core.roles.startswith(FORENAME)
        return named and ("," in self.text or held.type == "family" or partly)

    def as_type(self, entity_type: EntityType) -> Profile:
        return self._profile(entity_type, self.text)

    def _as_read_for(self, held: Entry) -> Profile:
        """A last year is a date only beside the record of an event: `Windows 2000` is a name."""
        period = held.type in _EVENTS and (held.activity or held.life)
        if period and period.start == period.end:
            dated = with_year_as_date(self.text)
            if dated != self.text and not _has_year_in_a_name(held):
                return self._profile(held.type, dated)
        return self.as_type(held.type)

    def _profile(self, entity_type: EntityType, text: str) -> Profile:
        if (profile := self._profiles.get((entity_type, text))) is None:
            entry = _described(self.query, Record(self.named_id, entity_type, text))
            if entity_type == "corporate":
                entry.forms += bodies_of_organ(entry.forms[0])
            profile = self._profiles[entity_type, text] = self.comparer.profile(entry)
        return profile


def _has_year_in_a_name(entry: Entry) -> bool:
    return any(word.isdecimal() and len(word) == 4 for form in entry.forms for word in form.words)


def _is_named_after(comparison: Comparison, likely: EntityType) -> bool:
    """One name is a body's, and the other only that of its town or of the person it honours."""
    evidence = comparison.evidence
    if likely == "corporate":
        return bool(evidence.asked_extra_first and evidence.asked_extra_generic)
    named_for = evidence.held_extra_given or likely == "place"
    return bool(evidence.held_extra_first and named_for and not evidence.asked_extra)


def bodies_of_organ(form: Form) -> list[Form]:
    if not (body := body_of_organ(form.words, form.roles)):
        return []
    words, roles = body
    return [Form(form.text, words, tuple(map(word_sound, words)), roles, of_organ=True)]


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
