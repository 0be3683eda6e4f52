"""Read XML as a stream, within limits and without fetching anything; make text fit to write."""

import codecs
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeAlias

from lxml import etree

from coteja.errors import InputError
from coteja.indexing.formats.base import MAX_NESTING, MAX_RECORD_BYTES, Source
from coteja.indexing.formats.text import named_encoding
from coteja.indexing.formats.xml_faults import not_well_formed
from coteja.language import _

Element: TypeAlias = etree._Element

CHUNK_BYTES = 2**16
TOO_DEEP = _("elements are nested more than {max_nesting} deep", max_nesting=MAX_NESTING)
TOO_LARGE = _(
    "a record is larger than {max_record_bytes} MiB", max_record_bytes=MAX_RECORD_BYTES // 2**20
)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_POSITION = re.compile(r", line \d+, column \d+$")


@dataclass(frozen=True)
class Outline:
    """What the start of a document shows: enough to tell its format."""

    root: str  # local name
    namespace: str  # of the root
    namespaces: frozenset[str]  # every one declared
    names: frozenset[str]  # the local name of every element


def outline(head: bytes) -> Outline | None:
    """Describe a document from its first bytes, even if damaged; None if it is not XML."""
    parser = _parser(recover=True)
    with suppress(etree.XMLSyntaxError):
        parser.feed(_from_first_tag(head))
    seen = [element for event, element in parser.read_events() if event == "start"]
    if not seen:
        return None
    declared = frozenset(uri for element in seen for uri in element.nsmap.values())
    return Outline(local(seen[0]), namespace(seen[0]), declared, frozenset(map(local, seen)))


def elements(source: Source, tags: Collection[str], encoding: str = "") -> Iterator[Element]:
    """Each outermost element named in `tags`, whole; it is emptied when the next is asked for.

    A tag is `{namespace}name`, or a bare `name` in no namespace. Comments and processing
    instructions are dropped.
    """
    record = None
    depth = size = 0
    for events in _parsed_chunks(source, encoding and named_encoding(encoding)):
        for event, element in events:
            depth += 1 if event == "start" else -1
            if depth > MAX_NESTING:
                raise InputError(TOO_DEEP, source.name, place(element))
            if event == "start" and record is None and element.tag in tags:
                record = element
            elif event == "end" and (record is None or element is record):
                if record is not None:
                    yield record
                record, size = None, 0
                _forget(element)
        if (size := size + CHUNK_BYTES) > MAX_RECORD_BYTES + CHUNK_BYTES:
            raise InputError(TOO_LARGE, source.name, "" if record is None else place(record))


def parse(text: str) -> Element:
    """One element from text that was read before, such as a stored original."""
    parser = _parser("utf-8")
    try:
        parser.feed(text.encode())
        return parser.close()
    except etree.XMLSyntaxError as error:
        raise _fault(error, "") from None


def local(element: Element) -> str:
    return str(element.tag).rpartition("}")[2].rpartition(":")[2]


def namespace(element: Element) -> str:
    return str(element.tag).rpartition("}")[0].removeprefix("{")


def place(element: Element) -> str:
    return _("line {number}", number=element.sourceline)


def writable(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _FORBIDDEN.sub(" ", text)


def _parser(encoding: str = "", *, recover: bool = False) -> "etree.XMLPullParser[Element]":
    # RDF often abbreviates with internal entities; libxml2 bounds how far they may expand.
    return etree.XMLPullParser(
        ("start", "end"),
        encoding=encoding or None,
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        recover=recover,
    )


def _parsed_chunks(source: Source, encoding: str) -> Iterator[Iterator[tuple[str, Element]]]:
    parser = _parser("utf-8" if encoding else "")
    try:
        for chunk in _chunks(source, encoding):
            parser.feed(chunk)
            yield parser.read_events()
        parser.close()
    except etree.XMLSyntaxError as error:
        raise _fault(error, source.name) from None
    except UnicodeError:
        cause = _("the text is not in {encoding}", encoding=encoding.removesuffix("-sig"))
        raise InputError(cause, source.name) from None
    yield parser.read_events()


def _chunks(source: Source, encoding: str) -> Iterator[bytes]:
    """The file's bytes; in UTF-8 when the user named their encoding, whatever the file says."""
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    with source.open() as stream:
        chunk = _from_first_tag(stream.read(CHUNK_BYTES))
        while chunk:
            yield decoder.decode(chunk).encode() if decoder else chunk
            chunk = stream.read(CHUNK_BYTES)


def _from_first_tag(head: bytes) -> bytes:
    """Editors leave blank lines above the XML declaration, where the parser allows none."""
    rest = head.removeprefix(codecs.BOM_UTF8).lstrip()
    return rest if rest.startswith(b"<?xml") else head


def _forget(element: Element) -> None:
    element.clear()
    if (parent := element.getparent()) is not None:
        while element.getprevious() is not None:
            del parent[0]


def _fault(error: etree.XMLSyntaxError, file: str) -> InputError:
    cause = " ".join(_POSITION.sub("", str(error.msg)).split())
    if cause.startswith("Entity") and "not defined" in cause:
        cause += _(" (external entities and DTDs are never read)")
    elif "encoding" in cause.lower():
        cause += _("; name the file's encoding with --encoding")
    return InputError(
        not_well_formed(cause),
        file,
        _("line {number}", number=error.lineno or 1),
    )
