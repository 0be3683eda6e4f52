"""Keep a 5XX in step with its target: only the heading and the id change."""

import re

from msgspec.structs import replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.marc import headings
from coteja.indexing.formats.marc.model import Field, Marc, Subfield
from coteja.indexing.formats.marc.rewording import renamed
from coteja.indexing.record import Record, Relation

_AGENCY = re.compile(r"\s*\([^)]*\)\s*|\s*")


def following_merges(original: Marc, record: Record) -> Marc:
    """The fields that cite a merged record by its id, citing the one that was kept."""
    moved = {key: relation for relation in record.relations for key in relation.former_ids}
    fields: list[Field] = []
    for field in original.fields:
        is_see_also = moved and field.tag[0] == "5" and field.tag[1:] in headings.KINDS
        key = next((key for key in _ids(field) if key in moved), "") if is_see_also else ""
        new = _leading_to(field, key, moved[key]) if key else field
        if new == field or new not in (*fields, *original.fields):
            fields.append(new)
    return Marc(original.leader, fields, original.reading)


def without_resolved_ids(record: Record, imported: Record) -> Record:
    """A see-also that names its target by heading alone is not changed by our finding it."""
    by_name = {relation.name for relation in imported.relations if not relation.id}
    by_name -= {relation.name for relation in imported.relations if relation.id}
    relations = [replace(r, id="") if r.name in by_name else r for r in record.relations]
    return replace(record, relations=relations)


def same_target(old: Field, new: Field) -> bool:
    """Whether one statement is the other with its target renamed, or merged into another."""
    if old.first("0") and old.first("0") == new.first("0"):
        return True
    return old.values("wi") == new.values("wi") and (old.tag == new.tag or _share_a_word(old, new))


def repointed(field: Field, gone: Field, new: Field) -> Field:
    """The field that stated `gone`, stating `new`. Other files' ids go if the target is another."""
    target, was, now = headings.read(new), gone.first("0"), new.first("0")
    is_same = (was == now and bool(was)) or _share_a_word(gone, new)
    if target.whole:
        field = renamed(field, target.whole, target.whole_type)
    reworded = {code for code in "wi" if gone.first(code) != new.first(code)}
    kept = [
        part
        for part in field.subfields
        if part.code not in reworded and (is_same or part.code not in "019" or _id(part) == was)
    ]
    field = field._replace(subfields=(*(p for p in new.subfields if p.code in reworded), *kept))
    if was:
        return _renumbered(field, was, now)
    linked = [Subfield("0", now)] if now and not is_same else []
    return field._replace(subfields=(*field.subfields, *linked))


def _leading_to(field: Field, former: str, relation: Relation) -> Field:
    kind = relation.type or headings.read(field).whole_type
    return _renumbered(renamed(field, relation.name, kind), former, relation.id)


def _renumbered(field: Field, was: str, now: str) -> Field:
    """Each id keeps its subfield and its prefix; but Koha's $9 can only hold a number."""
    parts = []
    for part in field.subfields:
        if _id(part) != was:
            parts.append(part)
        elif now:
            code = part.code if now.isdigit() else "0"
            parts.append(Subfield(code, part.value.rstrip().removesuffix(was) + now))
    return field._replace(subfields=tuple(dict.fromkeys(parts)))


def _ids(field: Field) -> list[str]:
    return list(filter(None, map(_id, field.subfields)))


def _id(part: Subfield) -> str:
    return _AGENCY.sub("", part.value, count=1).rstrip() if part.code in "09" else ""


def _share_a_word(old: Field, new: Field) -> bool:
    one, other = (fold(headings.read(field).whole) for field in (old, new))
    return one == other or any(len(word) > 3 for word in set(one.split()) & set(other.split()))
