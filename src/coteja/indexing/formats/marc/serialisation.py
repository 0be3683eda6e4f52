"""Tell the serialisations of MARC apart, and read any of them piece by piece."""

from collections.abc import Iterator
from dataclasses import dataclass

from coteja.errors import InputError
from coteja.indexing.formats import markup, xml
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.marc import aleph, iso2709, json_stream, lines, marcxml, mrk, sru, viaf
from coteja.indexing.formats.marc.model import Piece
from coteja.indexing.formats.splicing import ExactEncoding
from coteja.indexing.formats.text import bounded_lines, decode_head, read_head
from coteja.language import _

NAMES = ("marc", "marcxml", "mrk", "aleph", "marc-json")


@dataclass(frozen=True)
class MarcFile:
    encoding: ExactEncoding
    pieces: Iterator[Piece]


def detect(head: bytes) -> str | None:
    """One of `NAMES`, from the first bytes of a file."""
    text = decode_head(head).lstrip()
    if text.startswith("<"):
        return "marcxml" if _is_marcxml(xml.outline(head)) else None
    if text.startswith(("{", "[")):
        return "marc-json" if json_stream.START.search(text) else None
    if mrk.START.match(text):
        return "mrk"
    if aleph.START.match(text):
        return "aleph"
    # The first record may be the damaged one.
    records = (record.lstrip(iso2709.PADDING) for record in head.split(iso2709.RECORD_END))
    return "marc" if any(map(iso2709.START.match, records)) else None


def identify(source: Source, options: ReadOptions) -> str:
    """The serialisation that the file shows or, failing that, the one that the user named."""
    name = detect(read_head(source)) or options.format
    if name not in NAMES:
        raise InputError(_("not MARC 21 in any known serialisation"), source.name)
    return name


def read(source: Source, name: str, options: ReadOptions) -> MarcFile:
    if name == "marc":
        return MarcFile(ExactEncoding(iso2709.BYTES_AS_TEXT), iso2709.pieces(source, options))
    if name == "marcxml":
        encoding = markup.encoding_of(source, options)
        return MarcFile(encoding, _xml_pieces(source, encoding))
    encoding = ExactEncoding.of(source, options)
    return MarcFile(encoding, _text_pieces(source, name, encoding))


def _xml_pieces(source: Source, encoding: ExactEncoding) -> Iterator[Piece]:
    tags = marcxml.RECORD_TAGS | sru.DATA_TAGS
    for found in markup.fragments(source, encoding, lambda node: node.tag in tags):
        if isinstance(found, str):
            yield found
        elif sru.is_packed(found):
            yield sru.unpacked(found)
        else:
            yield from marcxml.pieces(found)


def _text_pieces(source: Source, name: str, encoding: ExactEncoding) -> Iterator[Piece]:
    with encoding.open(source) as text:
        if name == "marc-json":
            yield from json_stream.pieces(text, source.name)
        else:
            dialect = mrk.DIALECT if name == "mrk" else aleph.DIALECT
            yield from lines.pieces(bounded_lines(text, source.name), source.name, dialect)


def _is_marcxml(outline: xml.Outline | None) -> bool:
    if outline is None or outline.root == "RDF" or outline.names & {"ead", "eac", "eac-cpf"}:
        return False  # these may quote MARC
    return (
        outline.namespace in marcxml.NAMESPACES
        or {"record", "leader"} <= outline.names
        or viaf.NAMESPACE in outline.namespaces
        or {"recordData", "recordPacking"} <= outline.names
        or {"recordData", "recordXMLEscaping"} <= outline.names  # SRU 2.0
    )
