"""Turn a MARC authority record into ours."""

import re
from collections.abc import Callable

from coteja.indexing.formats.marc import coded_dates, headings, vocabulary
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.formats.written_dates import life_ends
from coteja.indexing.record import (
    Control,
    Dates,
    Identifier,
    NameForm,
    Record,
    Relation,
    Resource,
    Term,
)
from coteja.language import _

_PREFIXED = re.compile(r"\(([^)]+)\)\s*(.+)")


def heading_field(marc: Marc) -> Field:
    """The first 1XX that MARC 21 defines."""
    fields = [field for field in marc.fields if field.tag.startswith("1")]
    if known := [field for field in fields if field.tag[1:] in headings.KINDS]:
        return known[0]
    if fields:
        raise DamagedError(
            _("its heading is in the local tag {tag}, unknown to MARC 21", tag=fields[0].tag)
        )
    raise DamagedError(_("it has no heading (1XX)"))


def to_record(marc: Marc) -> Record:
    record = _headed(heading_field(marc), marc.control("001").strip())
    record.control = Control(institution_code=marc.control("003").strip())
    for field in marc.fields:
        if read := _READERS.get(field.tag) or _BLOCK_READERS.get(field.tag[0]):
            read(record, field)
    _read_status(record, marc)
    record.place = record.place or next((place.text for place in record.places), "")
    if record.control == Control():
        record.control = None
    return record


def is_read(field: Field) -> bool:
    """Whether anything of a record comes from a field like this one."""
    tag = field.unlinked().tag
    return field.tag in _READERS.keys() - {"880"} or (
        tag[0] in ("147" if field.tag == "880" else "1457") and tag[1:] in headings.KINDS
    )


def withdrawal(marc: Marc) -> Record | None:
    """What a deletion with no heading says: whose it is, and what takes its place."""
    if any(field.tag.startswith("1") for field in marc.fields) or not marc.control("001").strip():
        return None
    control = Control(institution_code=marc.control("003").strip())
    record = Record(marc.control("001").strip(), "subject", "", control=control)
    _read_status(record, marc)
    return None if record.live else record


def coded_thesaurus(marc: Marc) -> str:
    """From 040 $f or 008/11, which only say it of a term or a place: a name is in no thesaurus."""
    if headings.read(heading_field(marc)).type not in {"subject", "place"}:
        return ""
    named = next((code for field in marc.tagged("040") if (code := field.first("f"))), "")
    return named or vocabulary.THESAURI.get(marc.control("008")[11:12], "")


def _headed(field: Field, record_id: str) -> Record:
    heading = headings.read(field)
    if not heading.whole:
        raise DamagedError(_("its heading ({tag}) is empty", tag=field.tag))
    record = Record(record_id, heading.whole_type, heading.whole, place=heading.seat)
    for acronym in heading.acronyms:
        record.add_name(NameForm(acronym))
    if record.type in {"person", "family"}:
        record.dates = heading.dates
        record.birth, record.death = life_ends(heading.dates)
    if thesaurus := field.first("2"):
        record.extra["thesaurus"] = thesaurus
    return record


def _read_variant(record: Record, field: Field) -> None:
    if field.tag[1:] in headings.KINDS:
        heading = headings.read(field)
        for text in filter(None, (heading.whole, *heading.acronyms)):
            record.add_name(NameForm(text))


def _read_equivalent(record: Record, field: Field) -> None:
    """7XX is the heading in another vocabulary or language, and 880 in another script."""
    field = field.unlinked()
    is_loose = any(code.endswith(vocabulary.LOOSE_MAPPINGS) for code in field.values("4"))
    is_subdivision = field.tag.startswith("78")  # of the same concept, and no name of it
    if field.tag[0] in "147" and field.tag[1:] in headings.KINDS:
        text = headings.read(field).whole
        if (
            text
            and not (is_loose or is_subdivision)
            and text not in {record.name, *record.variants}
        ):
            record.add_name(NameForm(text, "other" if field.tag[0] == "4" else "parallel"))


def _read_see_also(record: Record, field: Field) -> None:
    if field.tag[1:] not in headings.KINDS:
        return
    heading, codes = headings.read(field), set(field.values("4"))
    if codes & vocabulary.GND_OCCUPATIONS:
        record.occupations.append(Term(heading.whole))
    elif roles := [role for code, role in vocabulary.GND_PLACES.items() if code in codes]:
        record.places.append(Term(heading.whole, roles[0]))
    elif (target := _own_id(record, field)) or heading.whole:
        category, role = vocabulary.RELATIONS.get(field.first("w")[:1], ("associative", ""))
        description = tidy(field.first("i")).rstrip(" :")
        relation = Relation(heading.whole, target, heading.whole_type, category, role, description)
        record.relations.append(relation)


def _own_id(record: Record, field: Field) -> str:
    """The $0 that is a record number of this same file."""
    prefix = f"({_control(record).institution_code})"
    values = field.values("0")
    own = [value.removeprefix(prefix).strip() for value in values if value.startswith(prefix)]
    ids_are_uris = "://" in record.id
    bare = [v for v in values if v[0] != "(" and (ids_are_uris or "://" not in v)]
    return next(iter([*own, *bare, *filter(str.isdigit, field.values("9"))]), "")


def _read_identifier(record: Record, field: Field) -> None:
    value, scheme = field.first("a") or field.first("01"), field.first("2")
    if field.tag == "010":
        value, scheme = value.replace(" ", ""), "lccn"
    elif field.tag == "035" and (prefixed := _PREFIXED.fullmatch(value)):
        scheme, value = prefixed.groups()
    is_own = (scheme, value) == (_control(record).institution_code, record.id)
    if value and not is_own and Identifier(value, scheme) not in record.identifiers:
        record.identifiers.append(Identifier(value, scheme))


def _read_places(record: Record, field: Field) -> None:
    for code, role in vocabulary.PLACE_ROLES.items():
        record.places += [Term(tidy(text), role, _period(field)) for text in field.values(code)]


def _read_occupations(record: Record, field: Field) -> None:
    record.occupations += [Term(tidy(text), dates=_period(field)) for text in field.values("a")]


def _period(field: Field) -> Dates | None:
    return Dates("", field.first("s"), field.first("t")) if field.values("st") else None


def _read_history(record: Record, field: Field) -> None:
    record.history = "\n\n".join(filter(None, (record.history, _prose(field, "ab"))))


def _read_note(record: Record, field: Field) -> None:
    _control(record).notes += filter(None, [_prose(field, "a")])
    record.mark_private(_prose(field, "a"))


def _read_public_note(record: Record, field: Field) -> None:
    record.context = "\n\n".join(filter(None, (record.context, _prose(field, "ai"))))


def _read_link(record: Record, field: Field) -> None:
    title, note = _prose(field, "3yz"), _prose(field, "x")
    for address in field.values("u"):
        record.resources.append(Resource(title, address, note=note))
        record.mark_private(note)


def _read_source(record: Record, field: Field) -> None:
    _control(record).sources += filter(None, [_prose(field, "abu")])


def _read_status(record: Record, marc: Marc) -> None:
    status = vocabulary.DELETED if marc.tagged("DEL") else marc.leader[5]
    if status not in vocabulary.WITHDRAWN:
        return
    notes = marc.tagged("682")
    if len(notes) == 1 and len(notes[0].values("a")) <= 1:  # not a heading split in several
        record.replaced_by = _own_id(record, notes[0]) or notes[0].first("0")
    record.deprecated = status != vocabulary.REPLACED or not record.replaced_by


def _prose(field: Field, codes: str) -> str:
    return tidy(" ".join(field.values(codes)))


def _control(record: Record) -> Control:
    record.control = record.control or Control()
    return record.control


_Reader = Callable[[Record, Field], None]
_BLOCK_READERS: dict[str, _Reader] = {
    "4": _read_variant,
    "5": _read_see_also,
    "7": _read_equivalent,
}
_READERS: dict[str, _Reader] = {
    "010": _read_identifier,
    "024": _read_identifier,
    "035": _read_identifier,
    coded_dates.TAG: coded_dates.read,
    "370": _read_places,
    "374": _read_occupations,
    "665": _read_history,
    "667": _read_note,
    "670": _read_source,
    "678": _read_history,
    "680": _read_public_note,
    "856": _read_link,
    "880": _read_equivalent,
}
