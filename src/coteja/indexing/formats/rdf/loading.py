"""Parse a file with rdflib, within a size limit and without fetching anything."""

import html
import json
import logging
import re
from typing import Any

import rdflib
from rdflib.plugins.parsers import jsonld
from rdflib.plugins.parsers.notation3 import BadSyntax
from rdflib.store import Store

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import MAX_NESTING, ReadOptions, Source
from coteja.indexing.formats.rdf.graph import BLANK, Graph, Text
from coteja.indexing.formats.rdf.rdfxml import plain_xml
from coteja.indexing.formats.rdf.syntax import detect
from coteja.indexing.formats.text import open_text, read_head
from coteja.language import _

MAX_BYTES = 256 * 2**20
# Relative URIs resolve against this and lose it again, so no id depends on where the file lies.
_BASE = "http://relative.invalid/"
_BLOCK_TAG = re.compile(r"</?(\w+:)?(p|div|li|br|h\d)\b[^>]*>")

# rdflib logs a traceback for each ill-typed literal, which we read as plain text anyway.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


def load(source: Source, options: ReadOptions) -> Graph:
    _check_size(source)
    head = read_head(source)
    syntax, sink = detect(head), _Sink()
    target = _Target(sink)
    try:
        if syntax == "xml" or (syntax is None and xml.outline(head)):
            target.parse(plain_xml(source, options, head), format="xml", publicID=_BASE)
        elif syntax == "json-ld" or (syntax is None and head.lstrip()[:1] in {b"{", b"["}):
            jsonld.to_rdf(_local_json(source, options), target, _BASE, version=1.1)
        else:
            target.parse(data=_text(source, options), format="turtle", publicID=_BASE)
    except (InputError, OSError, MemoryError):
        raise
    except Exception as error:  # rdflib's parsers let every kind of exception out
        raise _fault(error, source.name) from None
    return sink.graph


class _Sink(Store):
    """Takes rdflib's triples into our own graph, which keeps their order and is far smaller."""

    context_aware = graph_aware = True

    def __init__(self) -> None:
        super().__init__()
        self.graph = Graph()

    def add(self, triple: Any, context: Any, quoted: bool = False) -> None:
        node, predicate, value = triple
        value = _literal(value) if isinstance(value, rdflib.Literal) else _node(value)
        self.graph.add(_node(node), str(predicate), value)


class _Target(rdflib.Graph):
    def bind(self, *arguments: Any, **keywords: Any) -> None:
        """Prefixes are of no use to us, and slow to keep."""


def _node(term: rdflib.term.Node) -> str:
    return f"{BLANK}{term}" if isinstance(term, rdflib.BNode) else str(term).removeprefix(_BASE)


def _literal(term: rdflib.Literal) -> Text:
    text = str(term)
    if term.datatype in {rdflib.RDF.XMLLiteral, rdflib.RDF.HTML}:
        text = html.unescape(re.sub("<[^<>]*>", "", _BLOCK_TAG.sub("\n\n", " ".join(text.split()))))
    return Text(text, (term.language or "").lower())


def _check_size(source: Source) -> None:
    size = 0
    with source.open() as stream:
        while size <= MAX_BYTES and (chunk := stream.read(2**20)):
            size += len(chunk)
    if size > MAX_BYTES:
        cause = _(
            "RDF is held in memory, and the limit is {max_bytes} MiB: split the file",
            max_bytes=MAX_BYTES >> 20,
        )
        raise InputError(cause, source.name)


def _text(source: Source, options: ReadOptions) -> str:
    with open_text(source, options) as text:
        return text.read().replace("\r\n", "\n").replace("\r", "\n")


def _local_json(source: Source, options: ReadOptions) -> object:
    document = json.loads(_text(source, options))
    _check_json(document, source.name)
    return document


def _check_json(value: object, file: str, depth: int = 0, *, is_context: bool = False) -> None:
    """Refuse a context given by its address, wherever it stands: rdflib would fetch it."""
    if depth > MAX_NESTING:
        raise RecursionError
    if is_context and isinstance(value, str):
        cause = _(
            "the JSON-LD context {value!r} is never fetched: put it in the file", value=value[:200]
        )
        raise InputError(cause, file)
    if isinstance(value, list):
        for item in value:
            _check_json(item, file, depth + 1, is_context=is_context)
    elif isinstance(value, dict):
        for key, item in value.items():
            _check_json(item, file, depth + 1, is_context=key in {"@context", "@import"})


def _fault(error: Exception, file: str) -> InputError:
    if isinstance(error, RecursionError):
        return InputError(_("the data is nested too deeply"), file)
    if isinstance(error, json.JSONDecodeError):
        return InputError(
            _("not valid JSON: {cause}", cause=error.msg),
            file,
            _("line {number}", number=error.lineno),
        )
    if isinstance(error, BadSyntax):
        return InputError(
            _("not valid Turtle: {why}", why=error._why),
            file,
            _("line {number}", number=error.lines + 1),
        )
    if isinstance(error, IndexError):
        return InputError(_("not valid RDF: it ends in the middle of a statement"), file)
    cause = re.sub(r"^\S*:\d+:\d+: ", "", " ".join(str(error).split()))
    return InputError(_("not valid RDF: {cause}", cause=cause[:200]), file)
