"""What a record's copy from its source tells of the cataloguing system that made it."""

import re
from typing import Literal

from coteja.indexing.formats.atom import columns
from coteja.indexing.formats.atom.mapping import rows_of
from coteja.indexing.record import Record

System = Literal["atom", "koha", "archivesspace"]
SYSTEMS: dict[System, str] = {"atom": "AtoM", "koha": "Koha", "archivesspace": "ArchivesSpace"}
# Koha numbers a new record as it likes, so ours travels in 035 as `(coteja)RA000123`.
OUR_SCHEME = "coteja"

_MARC, _EAC = "marc", "eac-cpf-2010"
_KOHA_NUMBER = re.compile(r'\{"001":\s*"\s*([0-9]+)\s*"')
_KOHA_TYPE = '{"942":'  # it adds the authority type to every record that it saves
_ARCHIVESSPACE_HEAD = ('xmlns:html="', "https://eac.staatsbibliothek-berlin.de/schema/cpf.xsd")


def system_of(copy: Record) -> System | None:
    """The system that exports records like this one."""
    kind = copy.original.format if copy.original else ""
    if kind == _MARC:
        return "koha" if _koha_number(copy) else None
    if kind == _EAC:
        return "archivesspace"
    return "atom" if kind == columns.ORIGINAL or rows_of(copy) else None


def is_stamped(copy: Record) -> bool:
    """Whether the copy shows that the system itself wrote it, and not another program."""
    system, data = system_of(copy), copy.original.data if copy.original else ""
    if system == "archivesspace":
        return all(sign in data[:1000] for sign in _ARCHIVESSPACE_HEAD)
    return _KOHA_TYPE in data if system == "koha" else bool(number_there(copy))


def number_there(copy: Record) -> str:
    """The system's own number for the record; ArchivesSpace exports none."""
    rows = rows_of(copy)
    return rows[0].get(columns.NUMBER, "") if rows else _koha_number(copy)


def our_ids(copy: Record) -> list[str]:
    """The ids that went to Koha with a new record."""
    return [known.value for known in copy.identifiers if known.scheme == OUR_SCHEME]


def echo(record: Record, system: System) -> Record:
    """The record as it would come back from the system, less whatever has no place there."""
    if system == "koha":
        from coteja.indexing.formats.marc import export, mapping

        return mapping.to_record(export.to_marc(record))
    if system == "archivesspace":
        from coteja.indexing.formats.eac import document

        return document.read(document.build(record, is_2010=True), record.type)
    from coteja.indexing.formats.atom.mapping import to_record
    from coteja.indexing.formats.atom.writer import to_cells

    return to_record([to_cells(record, record.extra.get("culture", ""))], record.type)


def _koha_number(copy: Record) -> str:
    is_marc = copy.original and copy.original.format == _MARC
    found = _KOHA_NUMBER.search(copy.original.data) if copy.original and is_marc else None
    return found[1] if found else ""
