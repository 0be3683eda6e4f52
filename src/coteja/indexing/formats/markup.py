"""XML elements with their exact place in the file, for edits that leave the rest untouched.

lxml keeps no offsets and would write quotes, entities and empty tags its own way; expat has them.
The limits are those of `xml`, and no entity is expanded beyond its own plain text.
"""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from xml.parsers import expat

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import MAX_NESTING, MAX_RECORD_BYTES, ReadOptions, Source
from coteja.indexing.formats.splicing import ExactEncoding, Splice
from coteja.indexing.formats.text import read_head
from coteja.indexing.formats.xml_faults import not_well_formed
from coteja.language import _

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']((?!utf)[\w-]+)", re.IGNORECASE)
_START_TAG = re.compile(rb"""<([^\s/>]+)(?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*+(\s*/?>)""")
_ATTRIBUTE = re.compile(rb"""\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
_REFERENCE = re.compile(r"&([^\s&;]+);")
MAX_ENTITY = 1_000


@dataclass(eq=False, slots=True)
class Node:
    """An element. Offsets count UTF-8 bytes from the start of the outermost one that was kept."""

    tag: str  # {namespace}name
    attributes: dict[str, str]
    line: int
    start: int
    content_end: int = 0
    parts: list["Node | str"] = field(default_factory=list)

    def __iter__(self) -> Iterator["Node"]:
        return (part for part in self.parts if isinstance(part, Node))

    @property
    def name(self) -> str:
        return self.tag.rpartition("}")[2]

    @property
    def text(self) -> str:
        return "".join(part if isinstance(part, str) else part.text for part in self.parts)

    def get(self, key: str, default: str = "") -> str:
        return self.attributes.get(key, default)


@dataclass(frozen=True)
class Fragment:
    """A kept element, its bytes, and the elements still open around it (without children)."""

    node: Node
    data: bytes
    ancestors: tuple[Node, ...]

    def written_name(self, node: Node) -> str:
        """The name with the prefix that the file gives it."""
        return self._start_tag(node)[1].decode()

    def content(self, node: Node) -> tuple[int, int]:
        start = self._start_tag(node).end()
        return start, max(start, node.content_end)

    def span(self, node: Node) -> tuple[int, int]:
        tag = self._start_tag(node)
        empty = tag[2].endswith(b"/>")
        return node.start, tag.end() if empty else self.data.index(b">", node.content_end) + 1

    def set_attribute(self, node: Node, key: str, value: str) -> Splice[bytes]:
        tag, text = self._start_tag(node), quoted(value).encode()
        for attribute in _ATTRIBUTE.finditer(self.data, tag.end(1), tag.start(2)):
            if attribute[1].decode() == key:
                return Splice(*attribute.span(2), text)
        return Splice(tag.start(2), tag.start(2), f" {key}=".encode() + text)

    def removal(self, node: Node) -> Splice[bytes]:
        """Take an element away, with its indentation."""
        start, end = self.span(node)
        return Splice(len(self.data[:start].rstrip()), end, b"")

    def _start_tag(self, node: Node) -> re.Match[bytes]:
        if not (tag := _START_TAG.match(self.data, node.start)):
            raise ValueError(_("no start tag at line {number}", number=node.line))
        return tag


def escape(text: str) -> str:
    return html.escape(xml.writable(text), quote=False)


def quoted(value: str) -> str:
    return f'"{html.escape(xml.writable(value))}"'


def encoding_of(source: Source, options: ReadOptions) -> ExactEncoding:
    declared = _DECLARED.match(read_head(source))
    if options.encoding or not declared:
        return ExactEncoding.of(source, options)
    try:
        return ExactEncoding.of(source, replace(options, encoding=declared[1].decode()))
    except InputError:
        cause = _(
            "it declares the unknown encoding {encoding!r}; give --encoding",
            encoding=declared[1].decode(),
        )
        raise InputError(cause, source.name, _("line {number}", number=1)) from None


def fragments(
    source: Source, encoding: ExactEncoding, keep: Callable[[Node], bool]
) -> Iterator[Fragment | str]:
    """The whole document in order: each outermost element to `keep`, and the text between."""
    scanner = _Scanner(source.name, keep)
    with encoding.open(source) as stream:
        first = stream.read(xml.CHUNK_BYTES)
        chunk = first.lstrip()  # the parser allows no blank line above the declaration
        yield first.removesuffix(chunk)
        while chunk:
            yield from scanner.feed(chunk.encode())
            chunk = stream.read(xml.CHUNK_BYTES)
    yield from scanner.feed(b"")


class _Scanner:
    def __init__(self, name: str, keep: Callable[[Node], bool]) -> None:
        self.name, self.keep = name, keep
        self.pending = bytearray()  # read, and not yet handed on
        self.offset = self.last_tag = 0  # in the file, of `pending` and of the last tag seen
        self.open: list[Node] = []
        self.kept: Node | None = None
        self.ready: list[Fragment | str] = []
        self.entities: dict[str, str] = {}
        self.has_doctype = False
        self.parser = parser = expat.ParserCreate("utf-8", "}")
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.DefaultHandler = lambda text: None  # setting it turns entity expansion off
        parser.StartDoctypeDeclHandler = self._doctype
        parser.EntityDeclHandler = self._declare
        parser.SkippedEntityHandler = self._refer

    def feed(self, data: bytes) -> list[Fragment | str]:
        self.pending += data
        try:
            self.parser.Parse(data, not data)
        except expat.ExpatError as error:
            raise self._error(not_well_formed(expat.ErrorString(error.code))) from None
        if self.kept is None:
            self._pass_on(self.last_tag - self.offset if data else len(self.pending))
        if len(self.pending) > MAX_RECORD_BYTES:
            raise self._error(xml.TOO_LARGE)
        ready, self.ready = self.ready, []
        return ready

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) >= MAX_NESTING:
            raise self._error(xml.TOO_DEEP)
        self.last_tag = self.parser.CurrentByteIndex
        tag = "{" + tag if "}" in tag else tag
        node = Node(tag, attributes, self.parser.CurrentLineNumber, self.last_tag - self.offset)
        if self.has_doctype and attributes:
            self._restore_references(node)
        if self.kept is not None:
            self.open[-1].parts.append(node)
        elif self.keep(node):
            self._pass_on(node.start)
            self.kept, node.start = node, 0
        self.open.append(node)

    def _end(self, tag: str) -> None:
        node = self.open.pop()
        node.content_end = self.parser.CurrentByteIndex - self.offset
        if node is self.kept:
            _, end = Fragment(node, self.pending, ()).span(node)  # type: ignore[arg-type]
            self.ready.append(Fragment(node, self._take(end), tuple(self.open)))
            self.kept = None

    def _text(self, text: str) -> None:
        if self.kept is not None:
            self.open[-1].parts.append(text)

    def _doctype(self, *declaration: object) -> None:
        self.has_doctype = True

    def _declare(self, name: str, is_parameter: bool, value: str | None, *ids: object) -> None:
        if value and not is_parameter and len(value) <= MAX_ENTITY:
            self.entities[name] = value

    def _refer(self, name: str, is_parameter: bool) -> None:
        self._text(self._referred(name))

    def _restore_references(self, node: Node) -> None:
        """In an attribute, expat drops without a word the entities that it does not know."""
        tag = _START_TAG.match(self.pending, node.start)
        for name, written in _ATTRIBUTE.findall(tag[0] if tag and b"&" in tag[0] else b""):
            if b"&" in written and (key := name.decode()) in node.attributes:
                value = written[1:-1].decode()
                node.attributes[key] = _REFERENCE.sub(lambda m: self._referred(m[1]), value)

    def _referred(self, name: str) -> str:
        """Finding aids take `&aacute;` and the like from a DTD, which is never read."""
        return html.unescape(self.entities.get(name, f"&{name};"))

    def _pass_on(self, length: int) -> None:
        if length > 0:
            self.ready.append(self._take(length).decode())

    def _take(self, length: int) -> bytes:
        taken = bytes(self.pending[:length])
        del self.pending[:length]
        self.offset += length
        return taken

    def _error(self, cause: str) -> InputError:
        return InputError(
            cause, self.name, _("line {number}", number=self.parser.CurrentLineNumber)
        )
