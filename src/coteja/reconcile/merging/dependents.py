"""What else a merge of MARC records touches: headings built on the dropped one, and its fields."""

import json

from coteja.indexing.formats.descriptions.free_text import is_same
from coteja.indexing.formats.marc import headings, mapping, marc_json, vocabulary
from coteja.indexing.formats.marc.attributes import ROLES
from coteja.indexing.formats.marc.model import Marc
from coteja.indexing.formats.tidying import joined
from coteja.indexing.record import Record, encode
from coteja.indexing.store.queries import RecordQueries

# They describe the record, and not its entity.
_HOUSEKEEPING = {"040", "042", "682", "942", "999"}
_ATTRIBUTES = {tag for tag, _ in ROLES.values()}


def renamed_dependents(store: RecordQueries, dropped: Record, kept: Record) -> list[Record]:
    """Name-title and subdivided records that begin with the dropped heading, with the kept one."""
    if not _marc(dropped) or is_same(dropped.name, kept.name):
        return []
    opening = b'"name":' + encode(dropped.name.rstrip(" .,"))[:-1]
    sql = "SELECT id FROM records WHERE live_type = ? AND instr(body, ?)"

    def beginning_alike(kind: str) -> list[Record]:
        ids = {key for (key,) in store.rows(sql, kind, opening)} - {dropped.id, kept.id}
        return list(store.get_many(sorted(ids)).values())

    found = [new for old in beginning_alike("subject") if (new := _renamed(old, dropped, kept))]
    if found and any(is_same(one.name, dropped.name) for one in beginning_alike(dropped.type)):
        return []  # they may be a namesake's
    return found


def fields_left_behind(dropped: Record, kept: Record) -> list[str]:
    """The tags of the dropped record's MARC fields that only it will go on having."""
    theirs, ours = _marc(dropped), _marc(kept)
    tags = {
        field.tag
        for field in (theirs.fields if theirs else ())
        if field.subfields and field.tag.isdigit() and not mapping.is_read(field)
        if not ours or field not in ours.fields
    }
    return sorted(tags - _HOUSEKEEPING - _ATTRIBUTES)


def _renamed(record: Record, dropped: Record, kept: Record) -> Record | None:
    marc = _marc(record)
    heading = headings.read(mapping.heading_field(marc)) if marc else None
    if not (heading and heading.rest and heading.type == dropped.type):
        return None
    name = record.name.removesuffix(heading.rest)
    if name == record.name or not is_same(name, dropped.name):
        return None
    record, is_divided = record.copy(), heading.rest.startswith(" -- ")
    former = record.name
    record.name = kept.name + heading.rest if is_divided else joined(kept.name, ".", heading.rest)
    record.variants = [
        text for text in dict.fromkeys([*record.variants, former]) if text != record.name
    ]
    return record


def _marc(record: Record) -> Marc | None:
    is_marc = record.original and record.original.format == vocabulary.ORIGINAL
    return (
        marc_json.decode(json.loads(record.original.data)) if record.original and is_marc else None
    )
