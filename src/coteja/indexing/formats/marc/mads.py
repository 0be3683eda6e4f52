"""Read MADS/XML as the MARC that it stands for: it says in words what MARC says in tags."""

from collections.abc import Iterator

from lxml import etree

from coteja.errors import in_words
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.marc import headings, mapping, marc_json, vocabulary
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc, data_field
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import NameForm, Original, Record
from coteja.language import _

_RECORDS = {"mads", "{http://www.loc.gov/mads/v2}mads", "{http://www.loc.gov/mads/}mads"}
_NAMES = {"personal": "00", "family": "00", "corporate": "10", "conference": "11"}
# Each descriptor's tag as a heading, and its subfield after another.
_TERMS = {
    "topic": ("50", "x"),
    "occupation": ("50", "x"),
    "geographic": ("51", "z"),
    "hierarchicalGeographic": ("51", "z"),
    "temporal": ("48", "y"),
    "genre": ("55", "v"),
    "titleInfo": ("30", "t"),
}
_RELATIONS = {"earlier": "a", "later": "b", "broader": "g", "narrower": "h", "parentOrg": "t"}
_NOTES = {"source": "670", "notfound": "675", "history": "678", "biographical/historical": "678"}
_PRIVATE_NOTES = {"nonpublic", "non-public", "private", "internal"}
# An element with nothing but text, wherever it stands, and its field.
_SIMPLE = {
    "fieldOfActivity": ("372", "a"),
    "fieldOfEndeavor": ("372", "a"),
    "organization": ("373", "a"),
    "position": ("374", "a"),
    "profession": ("374", "a"),
    "gender": ("375", "a"),
    "birthPlace": ("370", "a"),
    "deathPlace": ("370", "b"),
    "locale": ("370", "f"),
}
_DATES = {"birthDate": "f", "deathDate": "g", "startDate": "s", "endDate": "t"}
_GROUPS = {"personInfo", "organizationInfo", "familyInfo", "affiliation"}
_BLOCKS = {"authority": "1", "variant": "4", "related": "5"}


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected]:
    for element in xml.elements(source, _RECORDS, options.encoding):
        try:
            yield Read(xml.place(element), _record(element))
        except DamagedError as error:
            raw = etree.tostring(element, encoding="utf-8")
            yield Rejected(xml.place(element), in_words(error), raw)


def _record(mads: xml.Element) -> Record:
    stated = {element: list(_fields(element)) for element in _members(mads)}
    found = [field for fields in stated.values() for field in fields if field.subfields]
    first = next((field for field in found if field.tag[0] == "1"), None)
    if first is None:
        raise DamagedError(_("it has no <authority> with a heading"))
    # MADS 2.1 repeats <authority> for each language.
    found = [f if f is first or f.tag[0] != "1" else f._replace(tag="7" + f.tag[1:]) for f in found]
    dates = ((code, _text(mads.find(f"*/{{*}}{name}"))) for name, code in _DATES.items())
    coded = data_field("046", "  ", *dates)
    if coded.subfields:
        found.append(data_field("046", "  ", *coded.subfields, ("2", "edtf")))
    fields = sorted([*_control(mads), *found], key=lambda field: field.tag)
    marc = Marc("00000nz  a2200000o  4500", fields, vocabulary.READING)
    record = mapping.to_record(marc)
    record.original = Original(vocabulary.ORIGINAL, marc_json.encode(marc))
    for element, its_fields in stated.items():
        _add_the_rest(record, element, its_fields)
    return record


def _members(mads: xml.Element) -> Iterator[xml.Element]:
    for child in mads:
        yield from child if xml.local(child) in _GROUPS else [child]


def _control(mads: xml.Element) -> Iterator[Field]:
    number = mads.find("{*}recordInfo/{*}recordIdentifier")
    if key := _text(number) or _address(mads.find("{*}authority")) or mads.get("ID"):
        yield Field("001", data=key)
    if number is not None and number.get("source"):
        yield Field("003", data=number.get("source"))
    if agency := _text(mads.find("{*}recordInfo/{*}recordContentSource")):
        yield data_field("040", "  ", ("a", agency), ("c", agency))


def _fields(element: xml.Element) -> Iterator[Field]:
    name, kind, text = xml.local(element), element.get("type", ""), _text(element)
    if name in _BLOCKS:
        yield from _heading(_BLOCKS[name], element)
    elif name in _SIMPLE:
        yield data_field(_SIMPLE[name][0], "  ", (_SIMPLE[name][1], text))
    elif name == "note":
        tag = "667" if kind.lower() in _PRIVATE_NOTES else _NOTES.get(kind.lower(), "680")
        yield data_field(tag, "  ", ("i" if tag == "680" else "a", text))
    elif name == "url" and text:
        yield data_field("856", "4 ", ("u", text), ("y", element.get("displayLabel", "")))
    elif name == "identifier" and text:
        value = ("z" if element.get("invalid") else "a", text)
        if kind == "lccn":
            yield data_field("010", "  ", value)
        else:
            yield data_field("024", "7 " if kind else "8 ", value, ("2", kind))


def _heading(block: str, element: xml.Element) -> Iterator[Field]:
    known = [child for child in element if xml.local(child) in {"name", *_TERMS} and _text(child)]
    if not known:
        return
    first, *others = known
    if xml.local(first) == "name":
        tag, indicator, parts = _name(first)
    else:
        tag, indicator, parts = _TERMS[xml.local(first)][0], " ", [("a", _term(first))]
    parts += [(_TERMS.get(xml.local(each), ("", "x"))[1], _term(each)) for each in others]
    if block == "5":
        words = element.get("otherType", "")
        code = _RELATIONS.get(element.get("type", ""), "r" if words else "")
        link = element.get("{http://www.w3.org/1999/xlink}href") or _address(element)
        parts = [("w", code), ("i", words), *parts, ("0", link)]
    if block == "1" and xml.local(first) != "name":
        parts.append(("2", first.get("authority", "")))
    yield data_field(block + tag, indicator + " ", *parts)
    if block == "1" and (address := _address(element)):
        yield data_field("024", "7 ", ("a", address), ("2", "uri"))


def _name(name: xml.Element) -> tuple[str, str, list[tuple[str, str]]]:
    typed = [(part.get("type", ""), _text(part)) for part in name.iterfind("{*}namePart")]
    typed = [pair for pair in typed if pair[1]] or [("", _text(name))]
    kind = name.get("type", "personal")
    if (tag := _NAMES.get(kind, "00")) != "00":
        unit = "b" if tag == "10" else "e"
        units = [("d" if role == "date" else unit, text) for role, text in typed[1:]]
        return tag, "2", [("a", typed[0][1]), *units]

    def joined(wanted: str, mark: str = " ") -> str:
        return mark.join(text.rstrip(" ,") for role, text in typed if role == wanted)

    main = ", ".join(filter(None, (joined("family"), joined("", ", "), joined("given"))))
    indicator = headings.write("1", "family" if kind == "family" else "person", main).indicators[0]
    rest = (("q", "fullerForm"), ("c", "termsOfAddress"), ("d", "date"))
    return tag, indicator, [("a", main), *((code, joined(role, ", ")) for code, role in rest)]


def _term(element: xml.Element) -> str:
    """A place's hierarchy goes from the top down, and a title comes in pieces."""
    pieces = [text for child in element if (text := _text(child))]
    if xml.local(element) == "hierarchicalGeographic" and pieces[1:]:
        return f"{pieces[-1]} ({', '.join(reversed(pieces[:-1]))})"
    return " ".join(pieces) or _text(element)


def _add_the_rest(record: Record, element: xml.Element, fields: list[Field]) -> None:
    """What MARC has no room for: a name's language, and any element that has no field."""
    name, language = xml.local(element), element.get("lang", "")
    if name == "variant" and language and fields:
        if text := headings.read(fields[0]).whole:
            record.add_name(NameForm(text, language=language))
    elif not fields and name not in {"recordInfo", *_DATES} and (text := _text(element)):
        record.extra[name] = " | ".join(filter(None, (record.extra.get(name), text)))


def _address(element: xml.Element | None) -> str:
    holders = () if element is None else (element, *element[:1])
    return next((address for holder in holders if (address := holder.get("valueURI"))), "")


def _text(element: xml.Element | None) -> str:
    return "" if element is None else tidy(" ".join(map(str, element.itertext())))
