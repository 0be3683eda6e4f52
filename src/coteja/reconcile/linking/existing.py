"""Check the links that a description has already."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from coteja.analyzers.text.folding import fold
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import Citation
from coteja.indexing.record import Record
from coteja.indexing.search.entry import entry_of
from coteja.reconcile.linking.findings import OFFER_SCORE, Finding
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
        self, authority: AuthorityFile, prefix: str, citations: Iterable[Citation]
    ) -> None:
        self.prefix = prefix
        values = {value for c in citations for value in (*c.links, *c.other_links)}
        self.records = authority.resolve_many({key for v in values for key in self._ids(v)})

    def check(self, citation: Citation, finding: Finding, decided: str) -> Outcome | None:
        """None when the citation has no link to this file, and has room for one."""
        found = list(self._found(citation))
        for link in found:
            if link.record.id == decided or _fits(link.record, citation, finding):
                return _followed(link, Outcome("linked"), citation)
        if ours := next((link for link in found if link.surely_ours), None):
            return _followed(ours, Outcome("suspect_link", offers=finding.offers()), citation)
        blocking = [v for v in citation.links if not (citation.repeatable and _QUALIFIED.match(v))]
        if not blocking:
            return None
        return Outcome("unknown_link", former=blocking[0], offers=finding.offers())

    def _ids(self, value: str) -> list[str]:
        return [value.removeprefix(self.prefix), value, _number(value)]

    def _found(self, citation: Citation) -> Iterator[Existing]:
        for value in (*citation.links, *citation.other_links):
            if key := next((key for key in self._ids(value) if key in self.records), None):
                record = self.records[key]
                code = record.control.institution_code if record.control else ""
                is_plain = value.removesuffix(key).strip() in {"", self.prefix, f"({code})"}
                yield Existing(value, key, record, is_plain and value in citation.links)


def is_identified_by(record: Record, value: str) -> bool:
    """Whether another file's id, as a URI or with its agency's code, is among the record's."""
    wanted = {value, _number(value.rstrip("/"))}
    return any(identifier.value in wanted for identifier in record.identifiers)


def _number(value: str) -> str:
    """An id without the agency's code, or the rest of the URI, that goes before it."""
    qualified = _QUALIFIED.fullmatch(value)
    return (qualified[1] or qualified[2]) if qualified else value


def _fits(record: Record, citation: Citation, finding: Finding) -> bool:
    """A person made the link, so it only has to be believable."""
    if citation.year and citation.year < possible_years(entry_of(record))[0]:
        return False
    names = {fold(name) for name in (record.name, *record.variants)}
    return not names.isdisjoint({fold(citation.point.name), fold(citation.whole)} - {""}) or any(
        found.entry.id == record.id and found.score >= OFFER_SCORE and not found.conflict
        for found in finding.candidates
    )


def _followed(link: Existing, outcome: Outcome, citation: Citation) -> Outcome:
    """The link brought up to date with any merge, in the form that it was written in."""
    record = link.record
    fits = outcome.status == "linked"
    names_the_whole = bool(citation.whole) and (
        " -- " in record.name or record.type not in citation.point.types
    )
    return Outcome(
        outcome.status if record.live else "suspect_link",
        record.id,
        record.name,
        value=link.value.removesuffix(link.id) + record.id,
        former=link.value,
        renames=fits and record.live and not names_the_whole,
        note="" if record.live else "deprecated",
        offers=outcome.offers,
    )
