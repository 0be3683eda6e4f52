"""Check the links that a description has already."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from coteja.analyzers.text.folding import fold
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import Citation
from coteja.indexing.formats.marc.usage import Usage
from coteja.indexing.record import Record
from coteja.indexing.search.entry import entry_of
from coteja.reconcile.linking.destination import Destination
from coteja.reconcile.linking.findings import OFFER_SCORE, Finding
from coteja.reconcile.linking.fitness import objection
from coteja.reconcile.linking.outcome import Outcome
from coteja.reconcile.matching.weighing.circumstances import possible_years

_QUALIFIED = re.compile(r"(?s)\([^)]*\)\s*(.+)|\w+://.+[/#](.+)")


class Existing(NamedTuple):
    value: str
    id: str  # the end of the value, which a record has or had
    record: Record
    surely_ours: bool  # else it may be another file's number that happens to be one of ours


class ExistingLinks:
    def __init__(
        self,
        authority: AuthorityFile,
        prefix: str,
        citations: Iterable[Citation],
        destination: Destination,
    ) -> None:
        self.prefix, self.destination = prefix, destination
        ids = {key for c in citations for value in _values(c) for key in self._ids(value, c)}
        self.records = authority.resolve_many(ids)

    def check(self, citation: Citation, finding: Finding, decided: str) -> Outcome | None:
        """None when the citation has no link to this file, and has room for one."""
        found = list(self._found(citation))
        faults = [
            "" if link.record.id == decided else _fault(link.record, citation, finding)
            for link in found
        ]
        if "" in faults:
            good = Outcome(
                "linked", note="decided" * (found[faults.index("")].record.id == decided)
            )
            return _followed(found[faults.index("")], good)
        for link, fault in zip(found, faults, strict=True):
            if link.surely_ours:
                return _followed(link, Outcome("suspect_link", note=fault, offers=finding.offers()))
        blocking = [v for v in citation.links if not (citation.repeatable and _QUALIFIED.match(v))]
        if not blocking:
            return None
        return Outcome("unknown_link", former=blocking[0], offers=finding.offers())

    def _ids(self, value: str, citation: Citation) -> list[str]:
        if value in citation.links and (ours := self.destination.id_of(value)) is not None:
            return [ours]
        return [value.removeprefix(self.prefix), value, _number(value)]

    def _found(self, citation: Citation) -> Iterator[Existing]:
        for value in _values(citation):
            if key := next(
                (key for key in self._ids(value, citation) if key in self.records), None
            ):
                record = self.records[key]
                code = record.control.institution_code if record.control else ""
                is_plain = value.removesuffix(key).strip() in {"", self.prefix, f"({code})"}
                is_plain |= self.destination.id_of(value) == key
                is_in_place = value in (*citation.links, citation.key)
                yield Existing(value, key, record, is_plain and is_in_place)


def _values(citation: Citation) -> Iterator[str]:
    return filter(None, (*citation.links, *citation.other_links, citation.key))


def is_identified_by(record: Record, value: str) -> bool:
    """Whether another file's id, as a URI or with its agency's code, is among the record's."""
    wanted = {value, _number(value.rstrip("/"))}
    return any(identifier.value in wanted for identifier in record.identifiers)


def _number(value: str) -> str:
    """An id without the agency's code, or the rest of the URI, that goes before it."""
    qualified = _QUALIFIED.fullmatch(value)
    return (qualified[1] or qualified[2]) if qualified else value


def _fault(record: Record, citation: Citation, finding: Finding) -> str:
    """The key of a phrase that says what is wrong with a link, if anything is."""
    types = citation.point.types
    if types and record.type not in (*types, *citation.also_types):
        return "other_type"
    if not _fits(record, citation, finding):
        return "suspect_link"
    return objection(record, citation, Usage.of(record))


def _fits(record: Record, citation: Citation, finding: Finding) -> bool:
    """A person made the link, so it only has to be believable."""
    if citation.year and citation.year < possible_years(entry_of(record))[0]:
        return False
    names = {fold(name) for name in (record.name, *record.variants)}
    return fold(citation.point.name) in names or any(
        found.entry.id == record.id and found.score >= OFFER_SCORE and not found.conflict
        for found in finding.candidates
    )


def _followed(link: Existing, outcome: Outcome) -> Outcome:
    """The link brought up to date with any merge, in the form that it was written in."""
    record = link.record
    return Outcome(
        outcome.status if record.live else "suspect_link",
        record.id,
        record.name,
        value=link.value.removesuffix(link.id) + record.id,
        former=link.value,
        note=outcome.note if record.live else "deprecated",
        offers=outcome.offers,
    )
