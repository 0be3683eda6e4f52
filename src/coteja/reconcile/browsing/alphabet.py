"""The file from A to Z, a page at a time. A page costs the same wherever it begins."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import repair
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.entry import Entry, entry_of
from coteja.indexing.search.filing_keys import Line, Shelf, filed_names, filing_key

CREATED_HERE = "-"  # the source of the records that no file brought


class Filters(NamedTuple):
    types: Sequence[EntityType] = ()  # none: any
    source: str = ""  # empty: any
    references: bool = True
    undated: bool = False

    def admits(self, shelf: Shelf) -> bool:
        if shelf.kind != "undated" and self.undated:
            return False
        return (
            (self.references or shelf.kind != "reference")
            and (not self.types or shelf.type in self.types)
            and self.source in ("", shelf.source or CREATED_HERE)
        )


class Listed(NamedTuple):
    name: str  # the heading, or a variant that refers to it
    entry: Entry

    @property
    def is_reference(self) -> bool:
        return self.name != self.entry.name


@dataclass(frozen=True)
class Page:
    listed: list[Listed]
    previous: str  # the key to pass as `before`; empty on the first page
    next: str  # the key to pass as `after`; empty on the last


class Alphabet:
    """The list as it stands when this is made."""

    def __init__(self, authority: AuthorityFile) -> None:
        self._authority = authority
        authority.refresh()
        self._counts = authority.ask(lambda engine: engine.shelves())

    def totals(self, filters: Filters) -> Counter[Shelf]:
        return Counter({Shelf.named(name): self._counts[name] for name in self._shelves(filters)})

    def records(self, filters: Filters) -> int:
        return self.totals(filters._replace(references=False)).total()

    def sources(self) -> Counter[str]:
        """How many live records each has."""
        found: Counter[str] = Counter()
        for shelf, count in self.totals(Filters(references=False)).items():
            found[shelf.source or CREATED_HERE] += count
        return found

    def page(
        self, filters: Filters, size: int, start: str = "", after: str = "", before: str = ""
    ) -> Page:
        """From the text `start` on, or next to a key that another page gave."""
        if before:
            earlier = self.lines(filters, before, size + 1, backwards=True)
            after = earlier[size].key if len(earlier) > size else ""
        elif not after:
            after = filing_key(repair(start))
        lines = self.lines(filters, after, size + 1)
        first = lines[0].key if lines else f"{after}~"
        has_previous = bool(after) and bool(self.lines(filters, first, 1, backwards=True))
        last = lines[size - 1].key if len(lines) > size else ""
        return Page(self.listed(lines[:size]), first if has_previous else "", last)

    def lines(
        self, filters: Filters, after: str, limit: int, *, backwards: bool = False
    ) -> list[Line]:
        shelves = self._shelves(filters)
        return self._authority.ask(
            lambda engine: engine.lines(shelves, after, limit, backwards=backwards)
        )

    def listed(self, lines: Sequence[Line]) -> list[Listed]:
        """A line whose record has changed in this very moment is left out."""
        records = self._authority.resolve_many(line.id for line in lines)
        entries = {key: entry_of(record) for key, record in records.items() if key == record.id}
        return [found for line in lines for found in _listed(line, entries.get(line.id))]

    def _shelves(self, filters: Filters) -> list[str]:
        return [name for name in self._counts if filters.admits(Shelf.named(name))]


def _listed(line: Line, entry: Entry | None) -> Iterable[Listed]:
    return (
        [Listed(name, entry) for name in filed_names(entry)[line.at : line.at + 1]] if entry else ()
    )
