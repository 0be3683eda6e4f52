"""Read MARC 21 authority records, in any serialisation."""

from collections.abc import Iterator

from lxml import etree

from coteja.errors import InputError, in_words
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.marc import (
    mapping,
    marc_json,
    marcxml,
    serialisation,
    sru,
    viaf,
    vocabulary,
)
from coteja.indexing.formats.marc.model import Damaged, DamagedError, Entry, Marc
from coteja.indexing.formats.partial import Addendum
from coteja.indexing.formats.unread_formats import UNIMARC
from coteja.indexing.record import Original
from coteja.language import _

_OAI_HEADER = "{http://www.openarchives.org/OAI/2.0/}header"
_RECORDS = {*marcxml.RECORD_TAGS, viaf.CLUSTER_TAG}
_BIBLIOGRAPHIC_LEVELS = "abcdims"  # leader/07

_Found = tuple[str, Marc, bytes]  # place, record, and its bytes in case it is rejected


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected | Addendum]:
    name = serialisation.identify(source, options)
    found = _in_xml(source, options) if name == "marcxml" else _in_pieces(source, name, options)
    first = True
    for item in found:
        if isinstance(item, Rejected):
            yield item
            continue
        place, marc, raw = item
        if first and marc.is_unimarc:
            raise InputError(UNIMARC, source.name, place)
        if first and (cause := _other_kind(marc)):
            raise InputError(cause, source.name, place)
        first = False
        yield _mapped(place, marc, raw)


def _mapped(place: str, marc: Marc, raw: bytes) -> Read | Rejected | Addendum:
    try:
        if marc.is_unimarc:
            raise DamagedError(_("a UNIMARC record, not MARC 21"))
        if not marc.is_authority:
            raise DamagedError(
                _(
                    "not an authority record: leader/06 is {leader!r}, not 'z'",
                    leader=marc.leader[6],
                )
            )
        if gone := mapping.withdrawal(marc):
            return Addendum(place, "", withdrawal=gone)
        record = mapping.to_record(marc)
    except DamagedError as error:
        return Rejected(place, in_words(error), raw or marcxml.encode(marc).encode())
    marc.reading = vocabulary.READING
    record.original = Original(vocabulary.ORIGINAL, marc_json.encode(marc))
    return Read(place, record)


def _other_kind(marc: Marc) -> str:
    if marc.is_authority:
        return ""
    if marc.leader[7] in _BIBLIOGRAPHIC_LEVELS or marc.tagged("245"):
        return _("bibliographic records, not authorities; `coteja link` links descriptions")
    if marc.tagged("852"):
        return _("holdings records, not authorities; `coteja link` links descriptions")
    return ""


def _in_pieces(source: Source, name: str, options: ReadOptions) -> Iterator[_Found | Rejected]:
    file = serialisation.read(source, name, options)
    for piece in file.pieces:
        if isinstance(piece, Entry):
            yield piece.place, piece.marc, piece.text.encode(file.encoding.codec)
        elif isinstance(piece, Damaged):
            yield Rejected(piece.place, piece.cause, piece.text.encode(file.encoding.codec))


def _in_xml(source: Source, options: ReadOptions) -> Iterator[_Found | Rejected]:
    deleted = 0
    for element in xml.elements(source, {*_RECORDS, *sru.DATA_TAGS, _OAI_HEADER}, options.encoding):
        if element.tag == _OAI_HEADER:
            deleted += element.get("status") == "deleted"
        else:
            yield _decoded(element)
    if deleted:
        options.tell(
            _(
                "{name}: {deleted} OAI-PMH deletions carry no record, and are left out",
                name=source.name,
                deleted=deleted,
            )
        )


def _decoded(element: xml.Element) -> _Found | Rejected:
    place = xml.place(element)
    try:
        if element.tag in sru.DATA_TAGS:
            element = element[0] if len(element) else xml.parse((element.text or "").strip())
        if element.tag == viaf.CLUSTER_TAG:
            return place, viaf.decode(element), b""
        if xml.local(element) != "record":
            raise DamagedError(
                _("the SRU record is <{local}>, not MARCXML", local=xml.local(element))
            )
        return place, marcxml.decode(element), b""
    except (DamagedError, InputError) as error:
        return Rejected(place, in_words(error), etree.tostring(element, encoding="utf-8"))
