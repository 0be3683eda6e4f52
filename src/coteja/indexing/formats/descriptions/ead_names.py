"""One name element of a finding aid: the name in it, and the changes that link it."""

import html
from collections.abc import Iterator
from itertools import takewhile

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats import markup
from coteja.indexing.formats.descriptions.base import AGENTS, AccessPoint, Citation, Link
from coteja.indexing.formats.descriptions.free_text import Written
from coteja.indexing.formats.markup import Fragment, Node
from coteja.indexing.formats.splicing import Splice
from coteja.indexing.formats.tidying import joined, tidy
from coteja.indexing.record import Record

TYPES: dict[str, tuple[EntityType, ...]] = {
    "persname": ("person",),
    "famname": ("family",),
    "corpname": ("corporate",),
    "geogname": ("place",),
    "subject": ("subject",),
    "name": AGENTS,
}
# Parents under which a name is a heading. Elsewhere it is prose, and its words are not ours.
ROLES = {
    "origination": "creator",
    "controlaccess": "subject",
    "indexentry": "subject",
    "namegrp": "subject",
}
# EAD3: the `localtype` of a part that follows the name.
_NOT_NAME = {
    *"etvxyz4",
    *("role", "relator", "work", "subdivision", "topical", "geographic", "temporal", "genre_form"),
}


class NameElement:
    def __init__(self, fragment: Fragment, node: Node, path: tuple[str, ...], ead3: bool) -> None:
        self.fragment, self.node = fragment, node
        self.attribute = "identifier" if ead3 else "authfilenumber"
        self.is_heading = path[-1] in ROLES
        self.role = node.get("role") or node.get("relator") or ROLES.get(path[-1], "mentioned")
        parts = [part for part in node if part.name == "part" and part.text.strip()]
        self.holders = self._name_parts(parts) or [node]
        self.rest = [tidy(part.text) for part in parts[len(self.holders) :]]
        self.written = Written.of(node.get("normal") or self._content())
        self.text = tidy(self.written.name)

    def citation(self, year: int | None) -> Citation:
        whole = self.written.whole or (" -- ".join([self.text, *self.rest]) if self.rest else "")
        thesaurus = self.node.get("source") if self.node.name == "subject" else ""
        return Citation(
            AccessPoint(self.text, TYPES[self.node.name], thesaurus),
            year if self.is_heading else None,  # prose also names donors and archivists
            links=tuple(filter(None, [self.node.get(self.attribute).strip()])),
            whole=whole,
        )

    def changes(self, link: Link) -> Iterator[Splice[bytes]]:
        if link.value != link.former:
            yield self.fragment.set_attribute(self.node, self.attribute, link.value)
        if link.authorized:
            yield from self._renaming(link.authorized)

    def _name_parts(self, parts: list[Node]) -> list[Node]:
        if self.node.name in {"subject", "geogname"}:
            return parts[:1]
        more = takewhile(lambda part: part.get("localtype").lower() not in _NOT_NAME, parts[1:])
        return [*parts[:1], *more]

    def _content(self) -> str:
        """The text up to a title, with the commas that parts leave out."""
        first, *others = self.holders
        before_title = takewhile(lambda p: isinstance(p, str) or p.name != "title", first.parts)
        text = "".join(part if isinstance(part, str) else part.text for part in before_title)
        for part in others:
            text = joined(tidy(text), "." if self.node.name == "corpname" else ",", tidy(part.text))
        return text

    def _renaming(self, record: Record) -> Iterator[Splice[bytes]]:
        text = self.written.renamed(record)
        if text == "".join((self.written.before, self.written.name, self.written.after)):
            return
        first, last = self.holders[0], self.holders[-1]
        if self.node.get("normal"):
            yield self.fragment.set_attribute(self.node, "normal", text)
        elif self.is_heading and first is not last:
            name = self.fragment.written_name(first)
            part = f"<{name}>{markup.escape(text)}</{name}>"
            yield Splice(first.start, self.fragment.span(last)[1], part.encode())
        elif self.is_heading:
            start, end = self.fragment.content(first)
            end = next((child.start for child in first if child.name == "title"), end)
            yield self._narrowed(start, end, text)

    def _narrowed(self, start: int, end: int, text: str) -> Splice[bytes]:
        """Leave as they were written the spaces before the name and, if plain, what follows it."""
        old, after = Written.of(self.fragment.data[start:end].decode()), self.written.after
        is_plain = text.endswith(after) and tidy(html.unescape(old.after)) == tidy(after)
        kept = old.after if is_plain else ""
        new = (text.removesuffix(after) if is_plain else text).lstrip()
        return Splice(start, end, (old.before + markup.escape(new) + kept).encode())
