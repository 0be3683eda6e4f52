"""Bring a record that an earlier release read from MARC into line with today's reading."""

from msgspec.structs import replace

from coteja.indexing.formats.marc import headings, mapping
from coteja.indexing.formats.marc.model import Field, Marc
from coteja.indexing.importing.updating import merged
from coteja.indexing.record import Record

_MISREAD_UNTIL = "0700"  # centuries, Hijri years and years with no era were taken for early ones


def reread(record: Record, original: Marc) -> Record:
    """Or what was not read then would look like something that a cataloguer took out."""
    fields = [_as_then(field) for field in original.fields if _was_read(field)]
    then, now = mapping.to_record(Marc(original.leader, fields)), mapping.to_record(original)
    names = {text: _unmarked(text, then) for text in (record.name, *record.variants)}
    record = replace(record, name=names[record.name], variants=[names[v] for v in record.variants])
    record, _ = merged(then, record, replace(now, relations=then.relations))
    for at, (was, relation) in enumerate(zip(then.relations, now.relations, strict=False)):
        if at < len(record.relations) and headings.plain(record.relations[at].name) == was.name:
            record.relations = list(record.relations)
            record.relations[at] = replace(record.relations[at], name=relation.name)
    if not (record.control and record.control.events):  # never edited in the form
        for field in ("birth", "death"):
            ours, theirs = getattr(record, field), getattr(now, field)
            is_misread = not ours or "0" <= ours < _MISREAD_UNTIL or (now.dates and not theirs)
            setattr(record, field, theirs if is_misread else ours)
    return record


def _unmarked(text: str, then: Record) -> str:
    return plain if (plain := headings.plain(text)) in (then.name, *then.variants) else text


def _was_read(field: Field) -> bool:
    return field.tag not in {"680", "856", "880"} and not field.tag.startswith("7")


def _as_then(field: Field) -> Field:
    unread = "j" if field.tag[1:] == "00" else "st" if field.tag in {"370", "374"} else ""
    parts = (p._replace(code="h") if p.code in unread else p for p in field.subfields)
    return field._replace(subfields=tuple(parts))  # $h is read in none of these
