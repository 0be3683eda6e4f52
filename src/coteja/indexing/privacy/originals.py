"""Take what MARC and EAC-CPF call non-public out of the source's own copy of a record."""

import json

from lxml import etree
from msgspec.structs import replace

from coteja.indexing.formats import xml
from coteja.indexing.formats.eac import document, exact, writer
from coteja.indexing.formats.marc import export, mapping, marc_json, vocabulary
from coteja.indexing.formats.marc.model import Field
from coteja.indexing.record import Original, Record

_NONPUBLIC_NOTE = "667"
_WITHHELD = "withheld"
_LINKS = ("856", "857")  # in these $x is a nonpublic note; in a heading it is a subdivision


def stripped(original: Original) -> Original:
    """The very same object if all of it is public."""
    if original.format == vocabulary.ORIGINAL:
        marc = marc_json.decode(json.loads(original.data))
        fields = [_public_part(field) for field in marc.fields if _tag(field) != _NONPUBLIC_NOTE]
        if fields == marc.fields:
            return original
        marc.fields = fields
        return replace(original, data=marc_json.encode(marc))
    root = xml.parse(original.data)
    if not _strip(root, inherited=False):
        return original
    return replace(original, data=etree.tostring(root, encoding="unicode"))


def stated(original: Original, record: Record) -> Record:
    """What the source's copy of a record says."""
    if original.format == vocabulary.ORIGINAL:
        return mapping.to_record(marc_json.decode(json.loads(original.data)))
    root = xml.parse(original.data)
    return exact.restore(root, document.read(root, record.type))


def restated(record: Record, original: Original) -> Original:
    """The source's copy, changed so that it says no more than the record does."""
    record = record.copy()
    record.original = original
    if original.format == vocabulary.ORIGINAL:
        return replace(original, data=marc_json.encode(export.to_marc(record)))
    written = writer.to_bytes(record, "2010" if original.format.endswith("2010") else "2.0")
    return replace(original, data=written.decode().partition("?>")[2].strip())


def _tag(field: Field) -> str:
    """An 880 is another field in a second script."""
    return field.first("6")[:3] if field.tag == "880" else field.tag


def _public_part(field: Field) -> Field:
    if _tag(field) not in _LINKS:
        return field
    return field._replace(subfields=tuple(part for part in field.subfields if part.code != "x"))


def _strip(element: xml.Element, *, inherited: bool) -> bool:
    """Whether anything was taken out. The nearest `audience` decides."""
    internal = _is_internal(element, inherited=inherited)
    changed = False
    for child in list(element.iterchildren(etree.Element)):
        if _is_internal(child, inherited=internal) and not _opens(child):
            child.tag = _WITHHELD
            changed = True
        else:
            changed |= _strip(child, inherited=internal)
    etree.strip_elements(element, _WITHHELD, with_tail=False)
    if internal and "".join(element.xpath("text()")).strip():
        element.text = None
        for child in element:
            child.tail = None
        return True
    return changed


def _is_internal(element: xml.Element, *, inherited: bool) -> bool:
    audience = (element.get("audience") or "").strip().lower()
    return audience == "internal" or (inherited and audience != "external")


def _opens(element: xml.Element) -> bool:
    return any(inner.get("audience") == "external" for inner in element.iter())
