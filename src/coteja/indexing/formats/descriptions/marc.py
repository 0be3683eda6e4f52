"""MARC 21 bibliographic records: names in 1XX, 6XX and 7XX, and their ids in $0 or $9."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions.base import (
    UNNAMED,
    AccessPoint,
    CatalogueOptions,
    Citation,
    Cited,
    Link,
    Passage,
    Repeats,
    SplicedCatalogue,
    last_year,
)
from coteja.indexing.formats.descriptions.free_text import is_same, without_final_stop
from coteja.indexing.formats.marc import export, headings, mapping, serialisation, vocabulary
from coteja.indexing.formats.marc.model import Damaged, Entry, Field, Marc, Subfield
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Dates, Record, Resource
from coteja.language import _

LINKED_TAGS = {"100", "110", "111", "600", "610", "611", "650", "651", "700", "710", "711"}
ROLES = {"1": "creator", "6": "subject", "7": "contributor"}
_CODED_YEAR = re.compile(r"[12][\du]{3}")


def open_catalogue(source: Source, name: str, options: CatalogueOptions) -> SplicedCatalogue:
    encoding = serialisation.read(source, name, options.read).encoding
    passages = partial(_passages, source, name, options)
    unencodable = "xmlcharrefreplace" if name == "marcxml" else "strict"
    return SplicedCatalogue(source.name, encoding, passages, unencodable)


def _passages(source: Source, name: str, options: CatalogueOptions) -> Iterator[Passage | str]:
    found = False
    for piece in serialisation.read(source, name, options.read).pieces:
        if isinstance(piece, Damaged):
            raise InputError(piece.cause, source.name, piece.place)
        if isinstance(piece, Entry):
            if cause := _refusal(piece.marc, is_first=not found):
                raise InputError(cause, source.name, piece.place)
            found = True
        yield piece if isinstance(piece, str) else _passage(piece, options.subfield)
    if not found:
        raise InputError(_("no MARC record in it can be linked"), source.name)


def _refusal(marc: Marc, *, is_first: bool) -> str:
    if marc.is_authority and is_first:
        return _("authority records, not descriptions; `coteja import` loads them")
    return _("a UNIMARC record, not MARC 21") if marc.is_unimarc else ""


def _passage(entry: Entry, code: str) -> Passage:
    marc = entry.marc
    resource, year = _described(marc)
    fields = {} if marc.is_authority else dict(enumerate(marc.fields))
    cited = {
        index: Cited(citation, replace(resource, role=_role(field)))
        for index, field in fields.items()
        if field.tag in LINKED_TAGS and (citation := _citation(field, year, code)).point.name
    }
    return Passage(
        entry.place, entry.text, list(cited.values()), partial(_rewrite, entry, list(cited), code)
    )


def _described(marc: Marc) -> tuple[Resource, int | None]:
    title = " ".join(value for field in marc.tagged("245") for value in field.values("anp"))
    stated = [field.first("c") for field in marc.tagged("260", "264")]
    kind, coded = marc.control("008")[6:7], marc.control("008")[7:15]
    if kind == "e":  # the second date is a month and a day
        coded = coded[:4]
    years = [year for year in (coded[:4], coded[4:]) if _CODED_YEAR.fullmatch(year)]
    dates = next(filter(None, stated), "-".join(years)).rstrip(" .,")
    resource = Resource(
        tidy(title).rstrip(" /:;=,."),
        marc.control("001").strip(),
        dates=Dates(dates) if dates else None,
        catalogue=marc.control("003").strip() or UNNAMED,
    )
    if coded[4:] in {"9999", "uuuu"} and kind in "cikmu":  # still coming out
        return resource, None
    return resource, max(int(y.replace("u", "9")) for y in years) if years else last_year(stated)


def _role(field: Field) -> str:
    term = field.first("j" if field.tag.endswith("11") else "e") or field.first("4")
    return without_final_stop(tidy(term)) or ROLES[field.tag[0]]


def _citation(field: Field, year: int | None, code: str) -> Citation:
    heading = headings.read(field)
    name = without_final_stop(heading.name)
    thesaurus = field.first("2")
    if field.tag in {"650", "651"}:
        thesaurus = thesaurus or vocabulary.THESAURUS_INDICATORS.get(field.indicators[1], "")
    return Citation(
        AccessPoint(name, (heading.type,), thesaurus, heading.seat),
        None if field.first("5") else year,  # an owner of one copy may come centuries later
        links=tuple(field.values(code)),
        other_links=tuple(field.values("09".replace(code, ""))),
        repeatable=code == "0",
        whole=without_final_stop(heading.whole) if heading.rest else "",
        use="subject" if field.tag[0] == "6" else "name",
        also_types=_also_types(field),
        attribution=fold(heading.attribution),
    )


def _also_types(field: Field) -> tuple[EntityType, ...]:
    """A government is cited in X10 by its place's heading, and X00 often miscodes a family."""
    if field.tag[1:] == "00":
        return "person", "family"
    is_government = field.tag[1:] == "10" and field.indicators[0] == "1"
    return ("place",) if is_government and not field.values("b") else ()


def _rewrite(entry: Entry, positions: list[int], code: str, links: Sequence[Link | None]) -> str:
    fields = entry.marc.fields
    linked = {
        i: _linked(fields[i], link, code) for i, link in zip(positions, links, strict=True) if link
    }
    edits: dict[int, Field | None] = {i: new for i, new in linked.items() if new != fields[i]}
    repeats = Repeats()
    for index, field in linked.items():
        if repeats.is_new_repeat(_wording(fields[index]), _wording(field)):
            edits[index] = None
    return entry.rewrite(edits) if edits else entry.text


def _wording(field: Field) -> Hashable:
    subfields = tuple((code, tidy(value).rstrip(" .,")) for code, value in field.subfields)
    return field.tag, field.indicators, subfields


def _linked(field: Field, link: Link, code: str) -> Field:
    if link.authorized:
        field = _renamed(field, link.authorized)
    subfields = [
        Subfield(old.code, old.value.replace(link.former, link.value))
        if old.code in "09" and link.former and old.value.strip() == link.former
        else old
        for old in field.subfields
    ]
    if code == "9" and not field.values("9"):  # Koha follows nothing else
        subfields += [Subfield("9", link.id)] if link.id else []
    elif link.value and not link.former:
        subfields.append(Subfield(code, link.value))
    return field._replace(subfields=tuple(subfields))


def _renamed(field: Field, record: Record) -> Field:
    old = headings.read(field)
    if is_same(old.name, record.name):
        return field
    authorized = _authorized_field(record, field.tag)
    parts = (authorized.subfields[index] for index in headings.read(authorized).positions)
    *name, last = (Subfield(code, headings.plain(value)) for code, value in parts)
    name.append(
        Subfield(last.code, _closed_like(field.subfields[old.positions[-1]].value, last.value))
    )
    rest = [part for index, part in enumerate(field.subfields) if index not in old.positions]
    rest[old.positions[0] : old.positions[0]] = name
    first = authorized.indicators[0] if authorized.tag[1:] == field.tag[1:] else " "
    return Field(
        field.tag, (first.strip() or field.indicators[0]) + field.indicators[1], tuple(rest)
    )


def _authorized_field(record: Record, tag: str) -> Field:
    """Divided into subfields as its own record has it, if the tag allows."""
    own = mapping.heading_field(export.to_marc(record))
    if own.tag[1:] == tag[1:] and not headings.read(own).rest:
        return own
    return Field(tag, subfields=(Subfield("a", record.name),))


def _closed_like(old: str, new: str) -> str:
    """The comma before a role, or the stop before a title, belongs to the field."""
    old, new = old.rstrip(), new.rstrip(" ,;:")
    mark = old[len(without_final_stop(old)) :]
    return (
        new if new.endswith("-") or (mark == "." and new.endswith((".", ")", "?"))) else new + mark
    )
