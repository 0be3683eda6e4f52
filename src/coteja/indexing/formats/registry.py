"""Tell a file's format from its content, and load only the reader that it needs."""

import re
from collections.abc import Iterator
from importlib import import_module
from itertools import islice

from coteja.errors import InputError
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.partial import Addendum
from coteja.indexing.formats.sources import OLD_OFFICE, ZIP
from coteja.indexing.formats.text import decode_head, read_head
from coteja.indexing.formats.unread_formats import why_unread
from coteja.language import _

READERS = {
    **dict.fromkeys(["csv", "tsv", "xlsx", "ods", "xls", "atom-csv"], "tables.authorities"),
    "jsonl": "jsonl",
    **dict.fromkeys(["marc", "marcxml", "mrk", "aleph", "marc-json"], "marc.authority"),
    "mads-xml": "marc.mads",
    **dict.fromkeys(["eac-cpf", "eac-cpf-2010"], "eac.reader"),
    **dict.fromkeys(["skos", "mads", "rico", "rdf"], "rdf.reader"),
}
# Our own files begin like this: they need no XML parser to be told, and may quote any format.
NATIVE = {"csv": re.compile(r"id,type,name\b"), "jsonl": re.compile(r'\{"id":"[^\n]*","type":"')}
BINARY = re.compile("[\x00-\x08]")


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected | Addendum]:
    items = _read(source, options)
    try:
        first = list(islice(items, 1))
    except InputError:
        _refuse_if_known(source)
        raise
    if not first:
        _refuse_if_known(source)
    yield from first
    yield from items


def _refuse_if_known(source: Source) -> None:
    if cause := why_unread(decode_head(read_head(source))):
        raise InputError(cause, source.name) from None


def _read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected | Addendum]:
    name = options.format or detect(source)
    if name == "mads" and _is_mads_xml(read_head(source)):
        name = "mads-xml"
    if name not in READERS:
        raise InputError(
            _(
                "unknown format {name!r}; the formats are {readers}",
                name=name,
                readers=", ".join(READERS),
            )
        )
    yield from import_module(f"{__package__}.{READERS[name]}").read(source, options)


def detect(source: Source) -> str:
    """One of `READERS`; a file that can be none of them is refused, saying what it is."""
    head = read_head(source)
    text = decode_head(head).lstrip()
    if native := next((name for name, start in NATIVE.items() if start.match(text)), None):
        return native
    if head.startswith(ZIP):
        return "xlsx"
    if head.startswith(OLD_OFFICE):
        return "xls"
    if text.startswith("<") and _is_mads_xml(head):
        return "mads-xml"
    from coteja.indexing.formats.marc import serialisation
    from coteja.indexing.formats.rdf import syntax

    if name := serialisation.detect(head) or (syntax.detect(head) and "rdf"):
        return name
    if text.startswith("<"):
        return _xml_format(head, source)
    if text.startswith("{") and text.partition("\n")[0].strip() != "{":
        return "jsonl"
    if re.match(r'\{|\[\s*[\[{"\]]', text):
        raise _not_authorities(_("JSON, but not JSON Lines, MARC or JSON-LD"), source)
    if text.startswith("%PDF") or BINARY.search(text):
        raise _not_authorities(_("binary data in no format that coteja reads"), source)
    return "csv"


def _is_mads_xml(head: bytes) -> bool:
    from coteja.indexing.formats import xml

    outline = xml.outline(head) if b"mads" in head.replace(b"\0", b"") else None
    return bool(outline and "mads" in outline.names and outline.root != "RDF")


def _xml_format(head: bytes, source: Source) -> str:
    from coteja.indexing.formats import xml
    from coteja.indexing.formats.eac.reader import ROOTS

    if not (outline := xml.outline(head)):
        raise _not_authorities(_("it begins like XML, but has no element"), source)
    if ROOTS & outline.names:
        return "eac-cpf"
    if "ead" in outline.names:
        raise _not_authorities(_("an EAD finding aid, which `coteja link` reads"), source)
    raise _not_authorities(_("XML with the root <{root}>", root=outline.root[:40]), source)


def _not_authorities(what: str, source: Source) -> InputError:
    return InputError(_("not an authority file: {what}", what=what), source.name)
