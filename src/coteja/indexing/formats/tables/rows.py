"""Turn the rows of an authority spreadsheet into records."""

import re

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.base import Rejected
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.partial import EXTRA, PartialRead
from coteja.indexing.formats.tables.cells import split_values
from coteja.indexing.formats.tables.date_cells import DateCells, year_of
from coteja.indexing.formats.tables.layout import NAME_PARTS, NATIVE_COLUMNS, Layout
from coteja.indexing.formats.tables.native import read_identifier
from coteja.indexing.formats.tables.reader import Row, reject
from coteja.indexing.formats.tables.vocabulary import EMPTY, entity_type, unknown_type
from coteja.indexing.formats.written_dates import AS_WRITTEN, life_ends
from coteja.indexing.record import Identifier, Record, Term
from coteja.language import _, join

LOOSE_SEPARATOR = re.compile(r"[;\n](?![^(\[]{0,200}[)\]])")  # but not inside brackets
NO_COLUMN = -1  # every row gets an empty last cell


class RowReader:
    def __init__(self, layout: Layout, dates: DateCells, types: TypeGuesser) -> None:
        self.layout, self.dates, self.types = layout, dates, types
        self.at = dict.fromkeys([*NATIVE_COLUMNS, *NAME_PARTS], NO_COLUMN) | layout.fields
        self.fields = layout.record_fields() | {EXTRA + key for key in layout.extra}
        self.fields |= {"type"} if types.options.type else set()
        self.is_plain = self.fields <= set(NATIVE_COLUMNS)
        self.fields |= {EXTRA + self._as_written(at) for at in layout.date_columns()}
        self.fields |= {EXTRA + scheme + AS_WRITTEN for _, scheme in layout.schemes}
        self.split_loosely = [at for at in layout.variants if layout.keys[at] != "variants"]
        self.unread_dates = 0
        self.first_unread = ""

    def read(self, row: Row) -> PartialRead | Rejected:
        cells, at = [*row.cells, ""], self.at
        name = repair(cells[at["name"]]) if "name" in self.layout.fields else self._joined(cells)
        if not name:
            return reject(row, _("the name is empty"))
        if not (kind := self._type(cells, name)):
            return reject(row, unknown_type(cells[at["type"]]) + _(" (--map type= ignores it)"))
        record = Record(cells[at["id"]].strip(), kind, name, place=_value(cells[at["place"]]))
        for position in self.layout.variants:
            if cells[position]:
                self._add_variants(record, cells[position], position in self.split_loosely)
        record.birth = self._date(cells, at["birth"], record, row.place)
        record.death = self._date(cells, at["death"], record, row.place)
        if not self.is_plain:
            self._describe(record, cells)
        return PartialRead(row.place, record, self.fields)

    def _joined(self, cells: list[str]) -> str:
        """Surnames first, and the particle after the forename: "Mena, Juan de"."""
        forename, particle, first, second = (_value(cells[self.at[part]]) for part in NAME_PARTS)
        surnames = f"{first} {second}".strip()
        if surnames and forename.startswith(f"{surnames},"):
            return forename  # the whole name, with the surnames repeated for sorting
        return ", ".join(filter(None, [surnames, f"{forename} {particle}".strip()]))

    def _type(self, cells: list[str], name: str) -> EntityType | None:
        cell = cells[self.at["type"]]
        if stated := self.types.options.type or entity_type(cell):
            return stated
        if _value(cell):
            return None
        is_split = "name" not in self.layout.fields
        lived = any(_value(cells[self.at[end]]) for end in ("birth", "death"))
        return self.types.guess(name, self.layout.type or ("person" if is_split else None), lived)

    def _add_variants(self, record: Record, cell: str, loosely: bool) -> None:
        texts = LOOSE_SEPARATOR.split(cell) if loosely and "|" not in cell else split_values(cell)
        names = dict.fromkeys([*record.variants, *map(_value if loosely else repair, texts)])
        record.variants = [name for name in names if name and name != record.name]

    def _date(self, cells: list[str], position: int, record: Record, place: str) -> str:
        """A date that is not exact is also kept as written, under its column's name."""
        cell = cells[position]
        if not cell or (len(cell) == 4 and "1000" <= cell <= "2100" and cell.isdecimal()):
            return cell
        if not (cell := _value(cell)):
            return ""
        if exact := self.dates.iso(cell):
            return exact
        record.extra[self._as_written(position)] = cell
        if not (year := year_of(cell)):
            self.unread_dates += 1
            self.first_unread = self.first_unread or join(", ", (repr(cell[:40]), place))
        return year

    def _as_written(self, position: int) -> str:
        return self.layout.table.columns[position] + AS_WRITTEN

    def _describe(self, record: Record, cells: list[str]) -> None:
        def cell(field: str) -> str:
            return cells[self.at.get(field, NO_COLUMN)]

        record.dates = _value(cell("dates"))
        if not (record.birth or record.death):
            record.birth, record.death = life_ends(record.dates)
        record.history = cell("history").strip().replace("\r\n", "\n")
        record.occupations = [Term(text) for text in _values(cell("occupations"))]
        record.identifiers = [read_identifier(text) for text in _values(cell("identifiers"))]
        for position, scheme in self.layout.schemes:
            record.identifiers += [Identifier(text, scheme) for text in _values(cells[position])]
        for position, role in self.layout.places:
            record.places += [Term(text, role) for text in _values(cells[position])]
        for key, position in self.layout.extra.items():
            if text := cells[position].strip():
                is_date = position in self.layout.other_dates
                record.extra[key] = (is_date and self.dates.iso(text)) or text


def _value(cell: str) -> str:
    text = cell and repair(cell)
    return "" if text.lower() in EMPTY else text


def _values(cell: str) -> list[str]:
    return [text for text in map(_value, split_values(cell)) if text]
