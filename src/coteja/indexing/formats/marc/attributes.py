"""What MARC says of an entity beyond ISAAR(CPF): 043, 368, 372 to 378, 663 and 675.

They stay in the source's own MARC until someone edits them; only then has a record `attributes`.
"""

import json
from collections.abc import Iterator

from coteja.analyzers.text.folding import fold
from coteja.indexing.corrections import origins
from coteja.indexing.formats.marc import headings, marc_json, vocabulary
from coteja.indexing.formats.marc.model import Field, Marc, Subfield, data_field
from coteja.indexing.record import Dates, Record, Term

# A term's `role`, with its tag and subfield.
ROLES = {
    "area": ("043", "a"),
    "province": ("043", "c"),
    "designation": ("368", "c"),
    "title": ("368", "d"),
    "activity": ("372", "a"),
    "affiliation": ("373", "a"),
    "gender": ("375", "a"),
    "family_type": ("376", "a"),
    "prominent_member": ("376", "b"),
    "hereditary_title": ("376", "c"),
    "language": ("377", "a"),
    "language_name": ("377", "l"),
    "fuller_name": ("378", "q"),
    "see_also_text": ("663", "a"),
    "see_also": ("663", "b"),
    "not_found_in": ("675", "a"),
}
SEE_ALSO_TEXT = "Para obras publicadas con otros nombres, véase además:"
_ROLE_AT = {place: role for role, place in ROLES.items()}
_UNREPEATED = ("043", "378", "663", "675")
_DATED = ("368", "372", "373", "375", "376")
_ASIDES = "stuv0123456789"  # dates, sources and links say nothing by themselves
_SHOWN_IN_663 = "nnnc"  # 500 $w

_Spot = tuple[int, int]  # a field's position, and a subfield's in it


def attributes_of(record: Record) -> list[Term]:
    if record.attributes is not None:
        return record.attributes
    if not record.original or record.original.format != vocabulary.ORIGINAL:
        return []
    return [term for _, term in _read(marc_json.decode(json.loads(record.original.data)))]


def set_attributes(record: Record, terms: list[Term]) -> None:
    """While they are the source's own, they go on following it."""
    record.attributes = None
    if terms != attributes_of(record):
        record.attributes = terms


def with_attributes(marc: Marc, record: Record) -> Marc:
    """Change only the subfields whose terms differ from the record's."""
    if record.attributes is None:
        return marc
    present = list(_read(marc))
    values: dict[_Spot, str | None] = {spot: None for spot, _ in present}
    fields, added = list(marc.fields), []
    for role in ROLES:
        held = [(spot, term) for spot, term in present if term.role == role]
        wanted = [term for term in record.attributes if term.role == role and term.text]
        paired = origins([term.text for _, term in held], [term.text for term in wanted])
        for term, at in zip(wanted, paired, strict=True):
            if at is None:
                added.append(term)
                continue
            spot, was = held[at]
            redated = _ends(term) != _ends(was)
            if redated and sum(other[0] == spot[0] for other, _ in present) > 1:
                added.append(term)  # its field's dates are also another term's
                continue
            if redated:
                fields[spot[0]] = _dated(fields[spot[0]], term)
            values[spot] = (
                marc.fields[spot[0]].subfields[spot[1]].value if term == was else term.text
            )
    changed = Marc(marc.leader, list(_revalued(marc.fields, fields, values)), marc.reading)
    for term in added:
        _add(changed, term)
    _trace_pen_names(changed, [term for _, term in present], record.attributes)
    return changed


def _read(marc: Marc) -> Iterator[tuple[_Spot, Term]]:
    for at, field in enumerate(marc.fields):
        for position, (code, value) in enumerate(field.subfields):
            if (role := _ROLE_AT.get((field.tag, code))) and value.strip():
                start, end = (field.first(c) if field.tag in _DATED else "" for c in "st")
                dates = Dates("", start, end) if start or end else None
                yield (at, position), Term(value.strip(), role, dates)


def _ends(term: Term) -> tuple[str, str]:
    is_dated = ROLES[term.role][0] in _DATED
    return (term.dates.start, term.dates.end) if term.dates and is_dated else ("", "")


def _dated(field: Field, term: Term) -> Field:
    """The old dates are blanked, not taken out, so that positions hold."""
    kept = [Subfield(code, "" if code in "st" else value) for code, value in field.subfields]
    return field._replace(subfields=(*kept, *map(Subfield, "st", _ends(term))))


def _revalued(
    before: list[Field], fields: list[Field], values: dict[_Spot, str | None]
) -> Iterator[Field]:
    """A field goes with its last term."""
    for at, field in enumerate(fields):
        own = {spot[1]: value for spot, value in values.items() if spot[0] == at}
        parts = [(code, own.get(n, value) or "") for n, (code, value) in enumerate(field.subfields)]
        if tuple(parts) == before[at].subfields:
            yield field
        elif any(text and code not in _ASIDES for code, text in parts):
            yield data_field(field.tag, field.indicators, *parts)


def _add(marc: Marc, term: Term) -> None:
    tag, code = ROLES[term.role]
    at = max((n for n, field in enumerate(marc.fields) if field.tag <= tag), default=-1)
    if tag in _UNREPEATED and at >= 0 and (field := marc.fields[at]).tag == tag:
        parts = list(field.subfields)
        parts.insert(0 if term.role == "see_also_text" else len(parts), Subfield(code, term.text))
        marc.fields[at] = field._replace(subfields=tuple(parts))
        return
    opening = [("a", SEE_ALSO_TEXT)] if term.role == "see_also" else []
    dates = zip("st", _ends(term), strict=True)
    marc.fields.insert(at + 1, data_field(tag, "  ", *opening, (code, term.text), *dates))


def _trace_pen_names(marc: Marc, before: list[Term], after: list[Term]) -> None:
    """A 500 whose heading the 663 shows is hidden in its favour, and no longer once it does not."""
    was, now = ({fold(t.text) for t in terms if t.role == "see_also"} for terms in (before, after))
    for at, field in enumerate(marc.fields):
        if field.tag != "500":
            continue
        name, is_hidden = fold(headings.read(field).whole), field.first("w") == _SHOWN_IN_663
        if (name in now) != is_hidden and name in was | now:
            rest = (part for part in field.subfields if part.code not in "wi")
            control = ("w", "" if is_hidden else _SHOWN_IN_663)
            marc.fields[at] = data_field(field.tag, field.indicators, control, *rest)
