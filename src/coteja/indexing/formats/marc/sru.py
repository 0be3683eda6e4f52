"""SRU responses, which hold each MARCXML record either as elements or packed as text."""

import io
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from coteja.errors import InputError
from coteja.indexing.formats import markup
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.marc import marcxml
from coteja.indexing.formats.marc.model import Damaged, Edits, Entry, Piece
from coteja.indexing.formats.markup import Fragment
from coteja.indexing.formats.splicing import ExactEncoding
from coteja.language import _

_NAMESPACES = (
    "http://www.loc.gov/zing/srw/",
    "http://docs.oasis-open.org/ns/search-ws/sruResponse",
)
DATA_TAGS = {f"{{{namespace}}}recordData" for namespace in _NAMESPACES}
_CDATA_START, _CDATA_END = "<![CDATA[", "]]>"
_UTF8 = ExactEncoding("utf-8")


def is_packed(fragment: Fragment) -> bool:
    node = fragment.node
    return node.tag in DATA_TAGS and not list(node) and node.text.lstrip().startswith("<")


def unpacked(fragment: Fragment) -> Piece:
    """The record in a `recordData` of text. Once edited, it is packed again as it came."""
    place, written = _("line {number}", number=fragment.node.line), fragment.data.decode()
    try:
        records = list(_records(fragment.node.text))
    except InputError as error:
        return Damaged(place, written, _("the record packed here is {cause}", cause=error.cause))
    match records:
        case []:
            return written
        case [Damaged() as damaged]:
            return replace(damaged, place=place, text=written)
        case [Entry() as entry]:
            return Entry(place, written, entry.marc, partial(_rewrite, fragment, entry))
    return Damaged(place, written, _("several records are packed as one"))


def _records(text: str) -> Iterator[Entry | Damaged]:
    source = Source("", lambda: io.BytesIO(text.encode()))
    for found in markup.fragments(source, _UTF8, lambda node: node.tag in marcxml.RECORD_TAGS):
        if isinstance(found, Fragment):
            yield from (piece for piece in marcxml.pieces(found) if not isinstance(piece, str))


def _rewrite(fragment: Fragment, entry: Entry, edits: Edits) -> str:
    text = fragment.node.text.replace(entry.text, entry.rewrite(edits))
    start, end = fragment.content(fragment.node)
    packed = _packed_like(fragment.data[start:end].decode(), text)
    return fragment.data[:start].decode() + packed + fragment.data[end:].decode()


def _packed_like(old: str, text: str) -> str:
    """In CDATA or escaped, with the escapes and line ends that the server chose."""
    if "\r\n" in old:
        text = text.replace("\n", "\r\n")
    if _CDATA_START in old:
        before, after = old.partition(_CDATA_START)[0], old.rpartition(_CDATA_END)[2]
        if not (before + after).strip() and _CDATA_END not in text:
            content = text.removeprefix(before).removesuffix(after)
            return before + _CDATA_START + content + _CDATA_END + after
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace("]]>", "]]&gt;")
    for character, escape in ((">", "&gt;"), ('"', "&quot;"), ("'", "&apos;")):
        if escape in old:
            text = text.replace(character, escape)
    return text
