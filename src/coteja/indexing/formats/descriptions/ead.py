"""Finding aids in EAD 2002 and EAD3: the unit that cites each name, and its dates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from msgspec.structs import replace

from coteja.indexing.formats import markup
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions.base import (
    UNNAMED,
    CatalogueOptions,
    Cited,
    Link,
    Passage,
    Repeats,
    SplicedCatalogue,
    last_year,
)
from coteja.indexing.formats.descriptions.ead_names import TYPES, NameElement
from coteja.indexing.formats.markup import Fragment, Node
from coteja.indexing.formats.splicing import ExactEncoding, Splice, splice
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Dates, Resource
from coteja.language import _

UNITS = {"archdesc", "archdescgrp", "c", *(f"c{level:02}" for level in range(1, 13))}
AID_IDS = {"eadid", "recordid"}
DATES = {"unitdate", "datesingle", "fromdate", "todate"}
_KEPT = {"did", *AID_IDS, *TYPES}
_LISTS = {"origination", "controlaccess", "namegrp"}  # where a repeated heading says nothing
_NOT_CITED = {"repository", "objectxmlwrap"}


@dataclass(frozen=True)
class _Unit:
    resource: Resource
    year: int | None = None


def open_catalogue(source: Source, options: CatalogueOptions) -> SplicedCatalogue:
    encoding = markup.encoding_of(source, options.read)
    passages = partial(_passages, source, encoding)
    return SplicedCatalogue(source.name, encoding, passages, "xmlcharrefreplace")


def _passages(source: Source, encoding: ExactEncoding) -> Iterator[Passage | str]:
    aid = _Aid()
    for fragment in markup.fragments(source, encoding, lambda node: node.name in _KEPT):
        yield fragment if isinstance(fragment, str) else aid.passage(fragment)


class _Aid:
    """Follows the hierarchy. A unit's `did` comes before its other elements."""

    def __init__(self) -> None:
        self.id = ""
        self.is_ead3 = False
        self.units: dict[Node, _Unit] = {}  # those that are open
        self.repeats: dict[Node, Repeats] = {}  # by the open element that holds the headings

    def passage(self, fragment: Fragment) -> Passage | str:
        node, text = fragment.node, fragment.data.decode()
        if node.name in AID_IDS:
            self.id, self.is_ead3 = tidy(node.text), node.name == "recordid"
        if not (open_units := [above for above in fragment.ancestors if above.name in UNITS]):
            return text
        self.units = {unit: self.units[unit] for unit in open_units if unit in self.units}
        if node.name == "did":
            self.units[open_units[-1]] = self._described(node, open_units[-1])
        self.repeats = {n: self.repeats[n] for n in fragment.ancestors if n in self.repeats}
        names = [name for name in self._names(fragment, node, fragment.ancestors) if name.text]
        unit = self._innermost()
        cited = [Cited(n.citation(unit.year), replace(unit.resource, role=n.role)) for n in names]
        return Passage(
            _("line {number}", number=node.line),
            text,
            cited,
            partial(self._rewrite, fragment, names),
        )

    def _innermost(self) -> _Unit:
        return next(reversed(self.units.values()), _Unit(Resource(catalogue=UNNAMED)))

    def _described(self, did: Node, unit: Node) -> _Unit:
        dates = list(_descendants(did, DATES))
        coded = [date.get("normal") or date.get("standarddate") or date.text for date in dates]
        written = " / ".join(filter(None, (tidy(date.text).strip(" ,.") for date in dates)))
        resource = Resource(
            _first_text(did, "unittitle").rstrip(" ,."),
            unit.get("id") or _first_text(did, "unitid"),
            unit.get("level"),
            dates=Dates(written) if written else None,
            catalogue=self.id or UNNAMED,
        )
        return _Unit(resource, last_year(coded) if dates else self._innermost().year)

    def _names(
        self, fragment: Fragment, node: Node, path: tuple[Node, ...]
    ) -> Iterator[NameElement]:
        if _NOT_CITED.intersection(above.name for above in path):
            return
        if node.name in TYPES:
            yield NameElement(fragment, node, path[-1], self.is_ead3 or "ead3" in node.tag)
        else:
            for child in node:
                yield from self._names(fragment, child, (*path, node))

    def _rewrite(
        self, fragment: Fragment, names: list[NameElement], links: Sequence[Link | None]
    ) -> str:
        changes: list[Splice[bytes]] = []
        for name, link in zip(names, links, strict=True):
            repeats = self.repeats.setdefault(name.parent, Repeats())
            is_listed = name.parent.name in _LISTS
            if link and is_listed and repeats.is_new_repeat(name.wording(), name.wording(link)):
                changes.append(fragment.removal(name.node))
            elif link:
                changes += name.changes(link)
        return splice(fragment.data, changes).decode()


def _descendants(node: Node, names: set[str]) -> Iterator[Node]:
    for child in node:
        yield from [child] if child.name in names else _descendants(child, names)


def _first_text(did: Node, name: str) -> str:
    return next((tidy(child.text) for child in did if child.name == name), "")
