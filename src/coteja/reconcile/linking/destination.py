"""The system that a linked catalogue goes back to, and what it can do with a link."""

from collections import defaultdict
from functools import cached_property

from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.atom import columns, terms
from coteja.indexing.formats.atom.mapping import heading_key, rows_of
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions.base import Citation
from coteja.indexing.formats.text import decode_head, read_head
from coteja.indexing.systems.copies import System, number_there
from coteja.indexing.systems.holdings import Holdings
from coteja.language import _
from coteja.reconcile.linking.outcome import Outcome

ADVICE: dict[System, str] = {
    "atom": (
        _(
            "AtoM links by authorized name alone: hand the authority records back first,"
            " and link with --replace. Import new descriptions with no --update. To"
            " change those that it has, use --update=delete-and-replace (with --roundtrip"
            " for its own export), which makes them anew; match-and-update would keep"
            " each old name beside the new one. Leave out the descriptions of namesakes: made"
            " anew, they may all go to the first."
        )
    ),
    "koha": (
        _(
            "Load it into Koha with bulkmarcimport.pl --biblios --update --match"
            " Local-Number,999c --filter 952 (and -m MARCXML for XML), after a backup."
            " Without --update and --match each record is doubled, and without --filter"
            " its items may be."
        )
    ),
    "archivesspace": (
        _(
            "ArchivesSpace imports an EAD as a new resource. It reuses an agent only if"
            " the id is that agent's Authority ID, which its importers of agents do not"
            " set, and otherwise makes another."
        )
    ),
}
_ATOM_SIGNS = ("eventActors", "nameAccessPoints", "Access to Memory")
_ATOM_RECORD = """SELECT 1 FROM records WHERE instr(body, CAST('"culture":' AS BLOB))"""


def detect(source: Source, authority: AuthorityFile) -> System | None:
    """By the catalogue's own signs; a finding aid with none goes where the records came from."""
    head = decode_head(read_head(source))
    if any(sign in head for sign in _ATOM_SIGNS):
        return "atom"
    if "using ArchivesSpace" in head:
        return "archivesspace"
    is_finding_aid = "<ead" in head or ":ead" in head
    is_atoms = is_finding_aid and authority.has_store and authority.store.row(_ATOM_RECORD)
    return "atom" if is_atoms else None


class Destination:
    """A stateless reader knows no system's holdings, and so changes nothing."""

    def __init__(self, system: System | None, authority: AuthorityFile) -> None:
        self.system = system if authority.has_store else None
        self.authority = authority

    def id_of(self, value: str) -> str | None:
        """Our id for what stands in a link's place; None where it is simply our id."""
        if self.system != "koha":
            return None
        return self._by_koha_number.get(value, "" if value.isdigit() else value)

    def applied(self, citation: Citation, outcome: Outcome) -> Outcome:
        if self.system == "atom" and outcome.status == "linked" and outcome.id in self._namesakes:
            return replace(outcome, renames=False, left="shared_heading", lost="")
        if self.system != "koha" or not outcome.id:
            return outcome
        number = self._koha_numbers.get(outcome.id, "")
        if outcome.former and outcome.former not in citation.links:
            value = outcome.value  # in $0, where our ids are at home
        else:
            value = number or outcome.former
        is_waiting = not number and outcome.status == "linked"
        left = "not_in_koha" if is_waiting else outcome.left
        return replace(outcome, value=value, number=number, left=left)

    @cached_property
    def _koha_numbers(self) -> dict[str, str]:
        pairs = Holdings(self.authority.store, "koha").pairs()
        return {ours.id: number_there(theirs) for ours, theirs in pairs if theirs}

    @cached_property
    def _by_koha_number(self) -> dict[str, str]:
        return {number: key for key, number in self._koha_numbers.items()}

    @cached_property
    def _namesakes(self) -> set[str]:
        """The records whose heading is also another's, in any culture."""
        bearers: dict[tuple[str, str], set[str]] = defaultdict(set)
        headings = {}
        for record in self.authority.store.records():
            if record.live:
                kind = "agent" if record.type in terms.ENTITY_TYPES else record.type
                translated = (row.get(columns.NAME, "") for row in rows_of(record)[1:])
                for name in (record.name, *translated):
                    bearers[kind, heading_key(name)].add(record.id)
                headings[record.id] = kind, heading_key(record.name)
        return {key for key, heading in headings.items() if len(bearers[heading]) > 1}
