"""Which columns of a table hold its names and evidence: a guess, or what `match` was last told."""

import re
from collections.abc import Sequence
from contextlib import suppress

import msgspec

from coteja.indexing.formats.descriptions.layout import meaning
from coteja.indexing.formats.tables import layout
from coteja.indexing.formats.tables.header import SURE
from coteja.indexing.formats.tables.reader import Row, Table
from coteja.indexing.formats.tables.vocabulary import EMPTY, entity_type
from coteja.indexing.store.store import Store
from coteja.reconcile.tables.matching import MATCH_COLUMNS
from coteja.reconcile.tables.queries import QueryColumns

REMEMBERED = 50
CATALOGUE_ROLES = ("name", "date")  # the rest of a description is not about the names in it
_KEY = "matched columns"
_ROLES = {
    "name": "name",
    "forename": "name",
    "surname": "surname",
    "second_surname": "surname",
    "type": "type",
    "birth": "birth",
    "death": "death",
    "place": "place",
    "occupations": "occupation",
    "identifiers": "identifier",
}
_NOT_NAMES = ("", "id", "title", "date")  # among the meanings of a catalogue's columns
_LIST = re.compile(r"\S *(?:\||;(?![^()]{0,200}\))) *\S").search
_Matched = list[tuple[list[str], QueryColumns]]  # each table's header, and how it was read


def recognise(header: str) -> int:
    """How surely a cell is the header of a table of names, or of a catalogue."""
    return max(layout.recognise(header), SURE * (meaning(header) not in _NOT_NAMES))


def guess_roles(table: Table, rows: Sequence[Row], *, surely: bool = False) -> dict[int, str]:
    """By position: `name`, `surname`, `type` or a property; `surely` goes by headers alone."""
    fields = layout.Layout(table, {}).fields
    roles = {at: _ROLES[field] for field, at in fields.items() if field in _ROLES}
    meanings = list(map(meaning, table.columns))
    cited = [at for at, kind in enumerate(meanings) if kind not in _NOT_NAMES]
    if "creator" in meanings and "title" in meanings:  # a catalogue: each such column has names
        roles = dict.fromkeys((at for at in cited if any(row.cells[at] for row in rows)), "name")
    if "name" not in roles.values():
        surnames = [at for at, role in roles.items() if role == "surname"]
        likeliest = [] if surely else [_wordiest(table, rows)]
        roles |= dict.fromkeys(surnames[:1] or cited or likeliest, "name")
    if roles.get(fields.get("type", -1)) == "type" and not all(
        _is_type(row.cells[fields["type"]]) for row in rows
    ):
        del roles[fields["type"]]  # of the documents, perhaps
    dated = [at for at, kind in enumerate(meanings) if kind == "date"]
    has_life = not {"birth", "death"}.isdisjoint(roles.values()) and "dates" in fields
    dated = [at for at in dated if not (has_life and at == fields["dates"])]  # said twice
    return dict.fromkeys(dated[:1], "date") | roles


def guess_type(table: Table, roles: dict[int, str]) -> str:
    """The type of all the names, if the sheet's or their one column's name says it."""
    names = [table.columns[at] for at, role in roles.items() if role == "name"]
    if len(names) != 1 or "type" in roles.values():
        return ""
    if "surname" in roles.values():
        return "person"
    return entity_type(names[0]) or entity_type(meaning(names[0])) or entity_type(table.sheet) or ""


def holds_lists(table: Table, roles: dict[int, str], rows: Sequence[Row]) -> bool:
    """Whether cells have several names each, as those of a catalogue do."""
    names = [at for at, role in roles.items() if role == "name"]
    return any(_LIST(row.cells[at]) for at in names for row in rows)


def columns_for(table: Table, roles: dict[int, str], types: Sequence[str] = ()) -> QueryColumns:
    def having(wanted: str) -> list[str]:
        return [table.columns[at] for at, role in sorted(roles.items()) if role == wanted]

    known = ("name", "surname", "type")
    evidence = [(table.columns[at], role) for at, role in roles.items() if role not in known]
    fields = {
        "name": having("name")[0],
        "types": list(filter(None, types)),
        "type_column": "".join(having("type")[:1]),
        "properties": evidence,
        "surnames": having("surname"),
    }
    return msgspec.convert(fields, QueryColumns)


def remember_columns(store: Store, table: Table, columns: QueryColumns) -> None:
    """A report does not say which column was matched, and `decide` and `create` need to know."""
    known, header = _matched(store), _own_columns(table)
    latest = [(header, columns), *(one for one in known if one[0] != header)][:REMEMBERED]
    if latest != known:
        with store.transaction("review") as transaction:
            value = msgspec.json.encode(latest).decode()
            transaction.db.execute("REPLACE INTO meta VALUES (?, ?)", (_KEY, value))


def remembered_columns(store: Store, table: Table) -> QueryColumns | None:
    """Those of the table with this header or, as columns may have been added, one within it."""
    header = _own_columns(table)
    within = [one for one in _matched(store) if set(one[0]) <= set(header)]
    return max(within, key=lambda one: len(one[0]))[1] if within else None


def _matched(store: Store) -> _Matched:
    with suppress(msgspec.ValidationError):
        if row := store.row("SELECT value FROM meta WHERE key = ?", _KEY):
            return msgspec.json.decode(row[0], type=_Matched)
    return []


def _own_columns(table: Table) -> list[str]:
    return [name for name in table.columns if name and name not in (*MATCH_COLUMNS, "decision")]


def _is_type(cell: str) -> bool:
    return cell.strip().lower() in {"", *EMPTY} or bool(entity_type(cell))


def _wordiest(table: Table, rows: Sequence[Row]) -> int:
    """With no telling header, names are the cells with most capitalised words and no digits."""

    def merit(at: int) -> int:
        cells = {row.cells[at] for row in rows if not any(map(str.isdigit, row.cells[at]))}
        return sum(min(3, sum(word[0].isupper() for word in cell.split())) for cell in cells)

    return max(range(len(table.columns)), key=merit)
