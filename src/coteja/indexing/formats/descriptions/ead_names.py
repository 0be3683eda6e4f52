"""One name element of a finding aid: the name in it, and the changes that link it."""

import html
from collections.abc import Hashable, Iterator
from itertools import pairwise, takewhile

from coteja.analyzers.entity import AGENTS, EntityType
from coteja.indexing.formats import markup
from coteja.indexing.formats.descriptions import ead_parts
from coteja.indexing.formats.descriptions.base import AccessPoint, Citation, Link
from coteja.indexing.formats.descriptions.free_text import Written, without_final_stop
from coteja.indexing.formats.markup import Fragment, Node
from coteja.indexing.formats.splicing import Splice, splice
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
_DESCRIBE_THE_PART = {"localtype", "encodinganalog"}  # and mean nothing once parts are joined


class NameElement:
    def __init__(self, fragment: Fragment, node: Node, parent: Node, ead3: bool) -> None:
        self.fragment, self.node, self.parent = fragment, node, parent
        self.attribute = "identifier" if ead3 else "authfilenumber"
        self.is_heading = parent.name in ROLES
        self.role = node.get("role") or node.get("relator") or ROLES.get(parent.name, "mentioned")
        name, self.rest = ead_parts.divide(node)
        self.holders = name or [node]
        self.written = Written.of(node.get("normal") or self._content())
        self.text = tidy(self.written.name)

    def citation(self, year: int | None) -> Citation:
        thesaurus = self.node.get("source") if self.node.name == "subject" else ""
        is_subject = self.node.name == "subject"
        return Citation(
            AccessPoint(self.text, TYPES[self.node.name], thesaurus),
            year if self.is_heading else None,  # prose also names donors and archivists
            links=tuple(filter(None, [self.node.get(self.attribute).strip()])),
            whole=self.written.whole or self._whole(),
            use="subject" if is_subject else "name" * (self.parent.name == "origination"),
            remark=tidy(self.written.remark),
            fixed=self._fixed(),
        )

    def changes(self, link: Link) -> Iterator[Splice[bytes]]:
        if link.value != link.former:
            yield self.fragment.set_attribute(self.node, self.attribute, link.value)
        if link.authorized and not self._fixed():
            yield from self._renaming(link.authorized)

    def wording(self, link: Link | None = None) -> Hashable:
        """All that the element says, as it is or once linked."""
        attributes = self.node.attributes | ({self.attribute: link.value} if link else {})
        start, end = self.fragment.content(self.node)
        changes = [change for change in self.changes(link) if change.start >= start] if link else []
        outside = [Splice(0, start, b""), Splice(end, len(self.fragment.data), b"")]
        content = splice(self.fragment.data, [*changes, *outside]).decode()
        if link and link.authorized and self.node.get("normal"):
            attributes["normal"] = str(self.written.renamed(link.authorized))
        return self.node.name, frozenset(attributes.items()), tidy(content).rstrip(" .")

    def _whole(self) -> str:
        titles = [child for child in self.holders[0] if child.name == "title"]
        whole = self.text
        for part in (*titles, *self.rest):
            text = tidy(part.text)
            is_title = part in titles or part.get("localtype") in {"t", "work"}
            whole = joined(whole, ".", text) if is_title else f"{whole} -- {text}"
        return without_final_stop(whole) if titles or self.rest else ""

    def _fixed(self) -> str:
        if self.node.get("normal"):
            return ""
        if not self.is_heading:
            return "in_prose"
        has_markup = any(b"<" in self.fragment.data[slice(*self._stretch(n))] for n in self.holders)
        attributes = {key for part in self.holders for key in part.attributes} - _DESCRIBE_THE_PART
        return "has_markup" if has_markup or (self.holders[1:] and attributes) else ""

    def _stretch(self, holder: Node) -> tuple[int, int]:
        """Where its text stands, up to a title."""
        start, end = self.fragment.content(holder)
        title = next((child for child in holder if child.name == "title"), None)
        return start, title.start if title and not self.holders[1:] else end

    def _content(self) -> str:
        """The text up to a title, with the commas that parts leave out."""
        first = self.holders[0]
        before_title = takewhile(lambda p: isinstance(p, str) or p.name != "title", first.parts)
        text = "".join(part if isinstance(part, str) else part.text for part in before_title)
        for before, part in pairwise(self.holders):
            runs_on = ead_parts.is_forename(before) and (
                ead_parts.is_forename(first) or ead_parts.is_forename(part)
            )
            is_word = tidy(part.text)[0].isalpha()
            mark = "." if self.node.name == "corpname" else "" if runs_on and is_word else ","
            text = joined(tidy(text), mark, tidy(part.text))
        return text

    def _renaming(self, record: Record) -> Iterator[Splice[bytes]]:
        if (renamed := self.written.renamed(record)) == self.written:
            return
        first, *others = self.holders
        if self.node.get("normal"):
            yield self.fragment.set_attribute(self.node, "normal", str(renamed))
        elif others:
            name = self.fragment.written_name(first)
            part = f"<{name}>{markup.escape(str(renamed))}</{name}>"
            yield Splice(*self.fragment.span(first), part.encode())
            yield from map(self.fragment.removal, others)
        else:
            yield self._narrowed(*self._stretch(first), str(renamed))

    def _narrowed(self, start: int, end: int, text: str) -> Splice[bytes]:
        """Leave as they were written the spaces before the name and, if plain, what follows it."""
        old, after = Written.of(self.fragment.data[start:end].decode()), self.written.after
        is_plain = text.endswith(after) and tidy(html.unescape(old.after)) == tidy(after)
        kept = old.after if is_plain else ""
        new = (text.removesuffix(after) if is_plain else text).lstrip()
        return Splice(start, end, (old.before + markup.escape(new) + kept).encode())
