"""MARCXML and MarcXchange records, whatever envelope they come in."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, pairwise
from typing import BinaryIO

from coteja.errors import in_words
from coteja.indexing.formats import markup, xml
from coteja.indexing.formats.marc.model import (
    Damaged,
    DamagedError,
    Edits,
    Entry,
    Field,
    Marc,
    Piece,
    Subfield,
    respell,
)
from coteja.indexing.formats.markup import Fragment, Node
from coteja.indexing.formats.splicing import Splice, splice
from coteja.language import _

NAMESPACE = "http://www.loc.gov/MARC21/slim"
NAMESPACES = {NAMESPACE, "info:lc/xmlns/marcxchange-v1", "info:lc/xmlns/marcxchange-v2"}
# OAI-PMH and SRU have a `record` of their own, in their own namespaces.
RECORD_TAGS = {"record", *(f"{{{namespace}}}record" for namespace in NAMESPACES)}
_FIELDS = ("controlfield", "datafield")


def decode(record: xml.Element | Node) -> Marc:
    leader = "".join(element.text or "" for element in _children(record, "leader"))
    return Marc(leader.strip("\r\n\t"), [_field(e) for e in _children(record, *_FIELDS)])


def write_collection(records: Iterable[Marc], stream: BinaryIO) -> None:
    stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    stream.write(f'<collection xmlns="{NAMESPACE}">\n'.encode())
    for marc in records:
        stream.write(encode(marc).encode())
    stream.write(b"</collection>\n")


def encode(marc: Marc) -> str:
    lines = [f"<leader>{markup.escape(marc.leader[:9] + 'a' + marc.leader[10:])}</leader>"]
    lines += (line for field in marc.fields for line in _lines(field))
    return "<record>\n" + "".join(f"  {line}\n" for line in lines) + "</record>\n"


def pieces(fragment: Fragment) -> Iterator[Piece]:
    """The record that the fragment is, or those that it holds and the text around them."""
    at = 0
    for node in _records(fragment.node):
        start, end = fragment.span(node)
        yield fragment.data[at:start].decode()
        yield _piece(fragment, node)
        at = end
    yield fragment.data[at:].decode()


def _children(parent: xml.Element | Node, *names: str) -> list[xml.Element | Node]:
    return [child for child in parent if str(child.tag).rpartition("}")[2] in names]


def _field(element: xml.Element | Node) -> Field:
    if not (tag := element.get("tag", "")):
        raise DamagedError(_("a field has no tag"))
    if str(element.tag).endswith("controlfield"):
        return Field(tag, data=element.text or "")
    indicators = "".join((element.get(key, "") or " ")[0] for key in ("ind1", "ind2"))
    parts = _children(element, "subfield")
    return Field(
        tag, indicators, tuple(Subfield(p.get("code", "") or " ", p.text or "") for p in parts)
    )


def _lines(field: Field) -> Iterator[str]:
    tag, first, second = map(markup.quoted, (field.tag, *field.indicators))
    if field.data is not None:
        yield f"<controlfield tag={tag}>{markup.escape(field.data)}</controlfield>"
        return
    yield f"<datafield tag={tag} ind1={first} ind2={second}>"
    yield from (f"  {_spell('subfield', subfield)}" for subfield in field.subfields)
    yield "</datafield>"


def _spell(name: str, subfield: Subfield) -> str:
    return f"<{name} code={markup.quoted(subfield.code)}>{markup.escape(subfield.value)}</{name}>"


def _records(node: Node) -> list[Node]:
    if node.tag in RECORD_TAGS:
        return [node]
    return [record for child in node for record in _records(child)]


def _piece(fragment: Fragment, record: Node) -> Piece:
    place, text = (
        _("line {number}", number=record.line),
        fragment.data[slice(*fragment.span(record))].decode(),
    )
    try:
        marc = decode(record)
    except DamagedError as error:
        return Damaged(place, text, in_words(error))
    return Entry(place, text, marc, partial(_rewrite, fragment, record, marc))


def _rewrite(fragment: Fragment, record: Node, marc: Marc, edits: Edits) -> str:
    start, end = fragment.span(record)
    around = [Splice(0, start, b""), Splice(end, len(fragment.data), b"")]
    nodes = [node for node in record if node.name in _FIELDS]
    changes = (
        _changes(fragment, nodes[i], marc.fields[i], new) if new else [fragment.removal(nodes[i])]
        for i, new in edits.items()
    )
    return splice(fragment.data, chain(around, *changes)).decode()


def _changes(fragment: Fragment, node: Node, old: Field, new: Field) -> Iterator[Splice[bytes]]:
    """Each subfield goes with what precedes it: its indentation, and any comment."""
    children = [child for child in node if child.name == "subfield"]
    ends = [fragment.content(node)[0], *(fragment.span(child)[1] for child in children)]
    written = [fragment.data[start:end].decode() for start, end in pairwise(ends)]
    indent, name = written[0].partition("<")[0], fragment.written_name(children[0])
    parts = respell(old, written, new, lambda subfield: indent + _spell(name, subfield))
    yield Splice(ends[0], ends[-1], "".join(parts).encode())
    if new.indicators[0] != old.indicators[0]:
        yield fragment.set_attribute(node, "ind1", new.indicators[0])
