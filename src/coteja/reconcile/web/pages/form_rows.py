"""The form's rows of details: one for each name, term or link, with a cell for each field.

A cell is named `table.position.column`. One that still says what was shown changes nothing.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, get_args

import msgspec

from coteja.analyzers.dates.periods import iso_date
from coteja.indexing.formats.marc.attributes import ROLES, attributes_of
from coteja.indexing.formats.marc.vocabulary import PLACE_ROLES
from coteja.indexing.formats.tables.native import identifier_text
from coteja.indexing.formats.written_dates import existence
from coteja.indexing.record import Dates, FormKind, Identifier, NameForm, Record, Resource, Term

MAX_ROWS = 200  # of one table; later items are kept as they are
TICKS = ("official", "private", "remove")
Item = dict[str, Any]  # as JSON has it

_CELL = re.compile(r"(\w+)\.([0-9]{1,7})\.(\w+)").fullmatch


class Table(NamedTuple):
    items: Callable[[Record], Sequence[object]]
    columns: tuple[str, ...]
    choices: Mapping[str, Sequence[str]] = {}
    has_box: bool = True  # whether the texts themselves are lines of a box
    can_add: bool = True


def _heading(record: Record) -> list[NameForm]:
    return [form for form in record.forms if form.text == record.name][:1] or [
        NameForm(record.name, "authorized")
    ]


def _terms(field: str, **choices: Sequence[str]) -> Table:
    return Table(
        lambda record: getattr(record, field), ("role", "dates", "note", "private"), choices
    )


_NAME = ("language", "script", "rules", "dates", "note")
TABLES = {
    "heading": Table(_heading, _NAME, can_add=False),
    "variants": Table(
        Record.variant_forms, ("kind", *_NAME, "private"), {"kind": get_args(FormKind)[::-1]}
    ),
    "occupations": _terms("occupations"),
    "places": _terms("places", role=sorted(PLACE_ROLES.values())),
    "legal_status": _terms("legal_status"),
    "mandates": _terms("mandates"),
    "identifiers": Table(lambda record: record.identifiers, ("official", "private"), can_add=False),
    "sources": Table(
        lambda record: [Term(text) for text in (record.control.sources if record.control else ())],
        ("private",),
        can_add=False,
    ),
    "resources": Table(
        lambda record: record.resources,
        ("title", "id", "type", "role", "dates", "note", "private", "remove"),
        has_box=False,
    ),
    "attributes": Table(
        attributes_of, ("role", "text", "dates", "remove"), {"role": list(ROLES)}, has_box=False
    ),
}


class Row(NamedTuple):
    table: str
    at: int
    label: str  # the item's text, where a box holds that
    texts: tuple[str, ...]  # those that mark it as private
    cells: dict[str, str]
    is_new: bool = False

    def name(self, column: str) -> str:
        return f"{self.table}.{self.at}.{column}"

    def as_typed(self, typed: Mapping[str, str]) -> "Row":
        """A browser leaves an empty tick out, so the row's own marker says that it was sent."""
        if self.name("row") not in typed:
            return self
        cells = {
            column: typed.get(self.name(column), "" if column in TICKS else shown)
            for column, shown in self.cells.items()
        }
        return self._replace(cells=cells)

    def changes(self, typed: Mapping[str, str]) -> dict[str, str]:
        cells = self.as_typed(typed).cells
        return {key: text for key, text in cells.items() if not same_line(text, self.cells[key])}


def rows_of(name: str, record: Record, private: set[str], typed: Mapping[str, str]) -> list[Row]:
    """The record's rows, then a blank one for each that the visitor added."""
    table = TABLES[name]
    rows: list[Row] = []
    items = table.items(record)
    for at, item in enumerate(items):
        # Those that `link --register` keeps can be thousands, and are not typed by hand.
        if len(rows) < MAX_ROWS and not (isinstance(item, Resource) and item.catalogue):
            texts = texts_of(msgspec.to_builtins(item))
            cells = {column: _shown(item, column) for column in table.columns}
            if "private" in cells:
                cells["private"] = "" if private.isdisjoint(texts) else "on"
            rows.append(Row(name, at, _label(item) if table.has_box else "", texts, cells))
    sent = {int(cell[2]) for cell in map(_CELL, typed) if cell and cell[1] == name}
    added = sorted(at for at in sent if at >= len(items) and table.can_add)
    return rows + [blank_row(name, at) for at in added]


def blank_row(name: str, at: int) -> Row:
    table = TABLES[name]
    columns = ["text"] * table.has_box + [key for key in table.columns if key != "remove"]
    cells = {column: next(iter(table.choices.get(column, ())), "") for column in columns}
    return Row(name, at, "", (), cells, is_new=True)


def edited(item: Item, cells: Mapping[str, str]) -> Item:
    values = {key: _value(key, text) for key, text in cells.items()}
    return item | {key: value for key, value in values.items() if key not in ("private", "remove")}


def texts_of(item: Item) -> tuple[str, ...]:
    return tuple(item[key] for key in ("text", "value", "title", "id") if item.get(key))


def same_line(typed: str, shown: str) -> bool:
    """A browser drops the line breaks of a one-line box."""
    return typed.split() in (shown.split(), re.sub("[\r\n]", "", shown).split())


def _label(item: Any) -> str:
    return identifier_text(item) if isinstance(item, Identifier) else str(item.text)


def _shown(item: object, column: str) -> str:
    value = getattr(item, column, None)
    if isinstance(value, Dates):
        return value.text or (f"{value.start} - {value.end}".strip() if value != Dates() else "")
    return "on" if value is True else value or ""


def _value(column: str, text: str) -> object:
    if column == "dates":
        return msgspec.to_builtins(_dates(text.strip())) if text.strip() else None
    return bool(text) if column in TICKS else text


def _dates(text: str) -> Dates:
    """A lone year or day is both ends."""
    dates = existence(text)
    lone = "" if dates.start or dates.end else iso_date(text)
    return Dates(text, lone, lone) if lone else dates
