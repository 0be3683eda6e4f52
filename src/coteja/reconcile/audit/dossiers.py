"""What the audit knows of a record."""

from collections import defaultdict

import msgspec

from coteja.analyzers.text.folding import fold
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, entry_of, plain_identifier
from coteja.indexing.search.keys import plain_heading
from coteja.reconcile.audit.sketches import identifier_code
from coteja.reconcile.matching.comparison import Comparer, Profile
from coteja.reconcile.matching.inquiry import bodies_of_organ

RELATIONS = "@relations"
IDENTIFIER = "@identifier "


class Dossier(msgspec.Struct, gc=False):
    profile: Profile
    heading: str  # folded
    fullness: tuple[int, int, str]
    related: frozenset[str]  # the ids, or else the headings, of the records that it points to
    thesaurus: str
    details: dict[str, set[str]]  # what the matcher does not read: other columns, above all

    @property
    def entry(self) -> Entry:
        return self.profile.entry


def dossier_of(
    record: Record, comparer: Comparer, common_identifiers: frozenset[int] = frozenset()
) -> Dossier:
    entry = entry_of(record)
    entry.identifiers = tuple(
        known
        for known in entry.identifiers
        if identifier_code(entry, known) not in common_identifiers
    )
    if entry.type == "corporate":
        entry.forms += bodies_of_organ(entry.forms[0])
    facts = bool(entry.life or entry.activity) + bool(entry.places) + bool(record.variants)
    related = frozenset(link.id or plain_heading(link.name) for link in record.relations)
    return Dossier(
        comparer.profile(entry),
        fold(record.name),
        (facts, len(entry.forms[0].words), record.name),
        related,
        fold(record.extra.get("thesaurus", "")),
        _details(record, related),
    )


def are_related(one: Dossier, other: Dossier) -> bool:
    return any(
        source.related and not source.related.isdisjoint((target.id, plain_heading(target.name)))
        for source, target in ((one, other.entry), (other, one.entry))
    )


def agreements(one: Dossier, other: Dossier) -> dict[str, bool]:
    """For each detail that both records have, whether they agree on it."""
    return {
        name: not values.isdisjoint(other.details[name])
        for name, values in one.details.items()
        if name in other.details
    }


def share_identifier(one: Dossier, other: Dossier) -> bool:
    """Two schemes may both have a number 123; no two share a long one by chance."""
    agreed = [name for name, agree in agreements(one, other).items() if agree]
    shared = set(one.entry.identifiers).intersection(other.entry.identifiers)
    return any(name.startswith(IDENTIFIER) for name in agreed) or max(map(len, shared)) > 5


def _details(record: Record, related: frozenset[str]) -> dict[str, set[str]]:
    details = defaultdict(set)
    for column, value in record.extra.items():
        if column != "thesaurus" and (folded := fold(value)):
            details[column].add(folded)
    for known in record.identifiers:
        details[IDENTIFIER + known.scheme.casefold()].add(plain_identifier(known.value))
    if related:
        details[RELATIONS].update(related)
    return details
