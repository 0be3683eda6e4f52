"""Write authority records as MARC; one that came as MARC keeps all that was not edited."""

import json
from collections.abc import Iterable
from typing import BinaryIO

from coteja.errors import InputError
from coteja.indexing.formats.marc import (
    building,
    headings,
    iso2709,
    mapping,
    marc_json,
    marcxml,
    vocabulary,
)
from coteja.indexing.formats.marc.attributes import with_attributes
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc, Subfield
from coteja.indexing.record import Record

DATES_TAG = "046"


def write_iso2709(records: Iterable[Record], stream: BinaryIO) -> None:
    for record in records:
        try:
            stream.write(iso2709.encode(to_marc(record)))
        except DamagedError as error:
            raise InputError(str(error), place=f"record {record.id}") from None


def write_marcxml(records: Iterable[Record], stream: BinaryIO) -> None:
    stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    stream.write(f'<collection xmlns="{marcxml.NAMESPACE}">\n'.encode())
    for record in records:
        stream.write(marcxml.encode(to_marc(record)).encode())
    stream.write(b"</collection>\n")


def to_marc(record: Record) -> Marc:
    if record.original is None or record.original.format != vocabulary.ORIGINAL:
        marc = building.afresh(record)
    else:
        marc = _revised(marc_json.decode(json.loads(record.original.data)), record)
    return with_attributes(marc, record)


def _revised(original: Marc, record: Record) -> Marc:
    """Compare what the original stated with what is stated now, and touch only the difference."""
    imported = mapping.to_record(original)
    before, after = building.fields(imported), building.fields(record)
    if before == after and building.status(imported) == building.status(record):
        return original
    retracted = set(before) - set(after)
    kept = [field for field in original.fields if not _is_stale(field, original, retracted)]
    if not record.deprecated:
        kept = [field for field in kept if field.tag != "DEL"]
    status = building.status(record) or vocabulary.CORRECTED
    revised = Marc(original.leader[:5] + status + original.leader[6:], kept)
    # The heading goes in first: without one, the fields that were kept cannot be read.
    if (former := mapping.heading_field(original)) not in kept:
        heading = next(field for field in after if field.tag.startswith("1"))
        _insert(revised, heading._replace(subfields=heading.subfields + _unmodelled(former)))
    stated = set(building.fields(mapping.to_record(revised)))
    for field in after:
        if field not in stated and field not in revised.fields and not field.tag.startswith("1"):
            _insert(revised, field)
    return revised


def _is_stale(field: Field, original: Marc, retracted: set[Field]) -> bool:
    """Whether the field states something that the record no longer does."""
    if field.tag in {DATES_TAG, "001", "003", "682"}:
        return any(gone.tag == field.tag for gone in retracted)
    heading = mapping.heading_field(original)
    context = [*original.tagged("001", "003"), heading]
    stated = _stated(original.leader, [*context, field])
    if field is heading:
        return any(gone.tag not in {DATES_TAG, "001", "003"} for gone in stated & retracted)
    return bool((stated - _stated(original.leader, context)) & retracted)


def _unmodelled(heading: Field) -> tuple[Subfield, ...]:
    """Its roles and control subfields, which outlive a change of name."""
    name = headings.read(heading).positions
    parts = enumerate(heading.subfields)
    return tuple(part for index, part in parts if part.code in "ej01456789" and index not in name)


def _stated(leader: str, fields: list[Field]) -> set[Field]:
    return set(building.fields(mapping.to_record(Marc(leader, fields))))


def _insert(marc: Marc, new: Field) -> None:
    """After the last field of a lower or equal tag; a heading, before any other 1XX."""
    limit = "099" if new.tag.startswith("1") else new.tag
    earlier = [index for index, field in enumerate(marc.fields) if field.tag <= limit]
    marc.fields.insert(earlier[-1] + 1 if earlier else 0, new)
