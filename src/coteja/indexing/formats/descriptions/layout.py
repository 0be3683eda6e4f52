"""Which columns of a table cite names, and what the cells of a row become once linked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from itertools import zip_longest
from pathlib import Path

from msgspec.structs import replace

from coteja.analyzers.entity import AGENTS, ENTITY_TYPES, EntityType
from coteja.analyzers.text.folding import repair
from coteja.analyzers.wordlists import rows
from coteja.errors import InputError
from coteja.indexing.formats.descriptions import separators
from coteja.indexing.formats.descriptions.base import (
    UNNAMED,
    AccessPoint,
    CatalogueOptions,
    Citation,
    Cited,
    Decide,
    Repeats,
    last_year,
)
from coteja.indexing.formats.descriptions.free_text import Written
from coteja.indexing.formats.tables.cells import join_values, split_values
from coteja.indexing.formats.tables.header import column_key
from coteja.indexing.formats.tables.reader import Table
from coteja.indexing.record import Dates, Resource
from coteja.language import _

ID_SUFFIX = "_id"
EMPTY = {"", "NULL"}  # AtoM writes NULL to keep parallel lists in step
_TYPES: dict[str, tuple[EntityType, ...]] = {
    "any": (),
    "creator": AGENTS,
    "agent": AGENTS,
    **{name: (name,) for name in ENTITY_TYPES},
}
_ATOM_COLUMN = re.compile(r"eventActors|\w+AccessPoints")
_DSPACE_COLUMN = re.compile(r"(?:dc|dcterms)\.[\w.]+(\[[\w*-]*\])?")
_BAR = re.compile(r"(?<!\\)\|")


@dataclass(frozen=True)
class NameColumn:
    position: int
    header: str
    types: tuple[EntityType, ...]
    role: str
    separator: str  # a pattern
    ids: int | None  # the position of its ids, if the table has been linked before


def meaning(header: str) -> str:
    """What `columns.txt` says that a column holds, if anything."""
    if dspace := _DSPACE_COLUMN.fullmatch(header):
        header = header.removesuffix(dspace[1] or "")  # its language
    key = "" if header.endswith(ID_SUFFIX) else column_key(header)
    return next((kind for pattern, kind in _known_headers() if fnmatchcase(key, pattern)), "")


class Layout:
    def __init__(self, table: Table, options: CatalogueOptions) -> None:
        self.width = len(table.columns)
        self.kinds = [meaning(header) for header in table.columns]
        self.dates = [table.column(name) for name in options.date_columns] or self._all("date")
        self.event_types = table.find("eventTypes")
        asked = {table.column(name): kind for name, kind in options.columns.items()}
        positions = asked or dict.fromkeys(self._all(*_TYPES))
        self.columns = [self._column(table, at, positions[at], options) for at in positions]
        if not self.columns:
            cause = _(
                "say with --column which columns hold names; {columns}",
                columns=table.describe_columns(),
            )
            raise InputError(cause, table.name)

    def cited(self, cells: Sequence[str]) -> Iterator[Cited]:
        resource = self._resource(cells)
        for column in self.columns:
            roles = self._roles(column, cells)
            for number, citation in self._citations(column, cells):
                role = roles[number] if number < len(roles) else column.role
                yield Cited(citation, replace(resource, role=role))

    def linked(self, column: NameColumn, cells: Sequence[str], decide: Decide) -> tuple[str, str]:
        """The cell of names and the cell of ids: one id, or none, for each name in turn."""
        pieces = separators.split(cells[column.position], column.separator)
        written = "" if column.ids is None else cells[column.ids]
        ids = [old or "" for old, _ in zip_longest(_BAR.split(written), pieces[::2])]
        repeats, repeated = Repeats(), []
        for number, citation in self._citations(column, cells):
            if not (link := decide(citation)):
                continue
            old = new = Written.of(pieces[2 * number])
            former = ids[number]
            if link.value != link.former or not citation.links:
                ids[number] = join_values([link.value])
                written = "|".join(ids)
            if citation.key and citation.key == link.former:
                new = new.rekeyed(link.value)
            if link.authorized:
                new = new.renamed(link.authorized)
            pieces[2 * number] = str(new)
            if repeats.is_new_repeat((str(old).strip(), former), (str(new).strip(), ids[number])):
                repeated.append(number)
        if repeated and not self._runs_in_parallel(column, cells):
            for number in reversed(repeated):
                del pieces[2 * number - 1 : 2 * number + 1], ids[number]
            written = "|".join(ids)
        return "".join(pieces), written

    def _runs_in_parallel(self, column: NameColumn, cells: Sequence[str]) -> bool:
        """Whether another cell has a role or a date for each name, so that none may be dropped."""
        ours = {at for each in self.columns for at in (each.position, each.ids)}
        lengths = [len(separators.split(cell, column.separator)) for cell in cells]
        others = [length for at, length in enumerate(lengths) if at not in ours]
        if column.header == "eventActors":  # AtoM's lists may stop short
            return max(others, default=1) > 1
        return lengths[column.position] in others

    def _all(self, *kinds: str) -> list[int]:
        return [position for position, kind in enumerate(self.kinds) if kind in kinds]

    def _column(
        self, table: Table, position: int, asked: EntityType | None, options: CatalogueOptions
    ) -> NameColumn:
        header, kind = table.columns[position], self.kinds[position]
        asked = asked or options.read.type
        separator = options.separator or "|" * bool(_ATOM_COLUMN.fullmatch(header))
        separator = separator or "||" * bool(_DSPACE_COLUMN.fullmatch(header))
        if table.columns.count(header) > 1:  # each needs its own column of ids
            header += f"_{table.columns[:position].count(header) + 1}"
        return NameColumn(
            position,
            header,
            (asked,) if asked else _TYPES.get(kind, ()),
            "creator" if kind == "creator" else "subject",
            re.escape(separator) or separators.USUAL,
            table.find(header + ID_SUFFIX),
        )

    def _citations(
        self, column: NameColumn, cells: Sequence[str]
    ) -> Iterator[tuple[int, Citation]]:
        year = last_year(date for at in self.dates for date in cells[at].split("|"))
        ids = [] if column.ids is None else _BAR.split(cells[column.ids])
        pieces = separators.split(cells[column.position], column.separator)
        for number, text in enumerate(pieces[::2]):
            written = Written.of(text)
            if (name := repair(written.name)) not in EMPTY:
                old = ids[number : number + 1]
                links = tuple(value for cell in old for value in split_values(cell))
                citation = Citation(
                    AccessPoint(name, column.types),
                    year,
                    links,
                    whole=written.whole,
                    key=written.key,
                    remark=repair(written.remark),
                    separator=column.separator,
                )
                yield number, citation

    def _roles(self, column: NameColumn, cells: Sequence[str]) -> list[str]:
        if column.header != "eventActors" or self.event_types is None:
            return []
        events = map(repair, cells[self.event_types].split("|"))
        return [column.role if event in EMPTY else event for event in events]

    def _resource(self, cells: Sequence[str]) -> Resource:
        def filled(positions: list[int]) -> list[str]:
            return [text for at in positions if (text := repair(cells[at])) not in EMPTY]

        title, identifier = ("".join(filled(self._all(kind))[:1]) for kind in ("title", "id"))
        dates = " / ".join(filled(self.dates))
        return Resource(title, identifier, dates=Dates(dates) if dates else None, catalogue=UNNAMED)


@cache
def _known_headers() -> list[tuple[str, str]]:
    text = Path(__file__).with_name("columns.txt").read_text(encoding="utf-8")
    return [
        (column_key(header) + "*" * header.endswith("*"), kind)
        for kind, *headers in rows(text)
        for header in headers
    ]
