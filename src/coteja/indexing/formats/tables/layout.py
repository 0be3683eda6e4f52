"""Decide which column of a spreadsheet holds which field of a record."""

from collections.abc import Mapping

from coteja.analyzers.entity import EntityType
from coteja.errors import InputError
from coteja.indexing.formats.tables.header import SURE, column_key
from coteja.indexing.formats.tables.reader import Table
from coteja.indexing.formats.tables.vocabulary import (
    FIELDS,
    LISTED,
    PLACE_ROLES,
    SCHEMES,
    TITLES,
    entity_type,
)
from coteja.language import _

NATIVE_COLUMNS = ["id", "type", "name", "variants", "birth", "death", "place"]
NAME_PARTS = ("forename", "particle", "surname", "second_surname")
NAME_COLUMNS = {key for field in ("name", "forename", "surname") for key in FIELDS[field]}
OTHER_COLUMNS = {key for keys in FIELDS.values() for key in keys} | set(LISTED)
# Names that say "the whole heading" even beside a column of surnames.
WHOLE_NAMES = FIELDS["name"][: FIELDS["name"].index("name")]


def recognise(cell: str) -> int:
    key = column_key(cell)
    return SURE if key in NAME_COLUMNS and not entity_type(cell) else int(key in OTHER_COLUMNS)


class Layout:
    """Column positions by field. `chosen` is the user's word; an empty column name means none."""

    def __init__(self, table: Table, chosen: Mapping[str, str]) -> None:
        if unknown := set(chosen) - set(FIELDS):
            raise InputError(
                _(
                    "cannot map {unknown!r}; the fields are {fields}",
                    unknown=min(unknown),
                    fields=", ".join(FIELDS),
                )
            )
        self.table, self.chosen = table, chosen
        self.keys = [column_key(column) for column in table.columns]
        self.fields = {field: table.column(name) for field, name in chosen.items() if name}
        self.type: EntityType | None = entity_type(table.sheet)
        self._find_name()
        for field in FIELDS:
            if field not in {"name", "variants", *NAME_PARTS}:
                self._claim(field, FIELDS[field])
        self.variants = [self.fields["variants"]] if "variants" in self.fields else []
        if "variants" not in chosen:
            self.variants = [
                at for at, key in self._free() if key.rstrip("0123456789") in FIELDS["variants"]
            ]
        free = [(at, key) for at, key in self._free() if at not in self.variants]
        self.schemes = [(at, SCHEMES[key]) for at, key in free if key in SCHEMES]
        self.places = [(at, PLACE_ROLES[key]) for at, key in free if key in PLACE_ROLES]
        self.extra = self._extra_names([at for at, key in free if key not in SCHEMES])
        self.other_dates = [at for at, key in free if key.startswith(("fecha", "date"))]

    @property
    def has_name(self) -> bool:
        return not self.fields.keys().isdisjoint({"name", "forename", "surname"})

    @property
    def lists_works(self) -> bool:
        """Whether the names are only the authors or subjects of the titles beside them."""
        name = self.keys[self.fields["name"]] if "name" in self.fields else ""
        return name in LISTED and "name" not in self.chosen and not TITLES.isdisjoint(self.keys)

    def date_columns(self) -> list[int]:
        ends = [self.fields[field] for field in ("birth", "death") if field in self.fields]
        return ends + self.other_dates

    def record_fields(self) -> frozenset[str]:
        """The fields of a record about which this table has something to say."""
        fields = {"name", *self.fields} - {"id", *NAME_PARTS}
        implied = {
            "variants": self.variants,
            "identifiers": self.schemes,
            "places": self.places,
            "birth": "dates" in fields,
            "death": "dates" in fields,
        }
        return frozenset(fields | {field for field, present in implied.items() if present})

    def _find_name(self) -> None:
        if self.table.columns[: len(NATIVE_COLUMNS)] == NATIVE_COLUMNS and not self.has_name:
            self._claim("name", ["name"])
        if not self.has_name:
            self._claim("name", WHOLE_NAMES)
        if not self.has_name and set(self.keys).isdisjoint(FIELDS["name"]):
            self._claim("name", [key for key in self.keys[:2] if LISTED.get(key) == "person"])
        if "name" not in self.fields:
            self._claim("surname", FIELDS["surname"])
            for part in NAME_PARTS if "surname" in self.fields else ():
                self._claim(part, FIELDS[part])
        if not self.has_name:
            self._claim("name", FIELDS["name"])
        if not self.has_name:
            # Further to the right, "Lugar" says where something else is.
            first = next((k for k in self.keys if k not in FIELDS["id"] + FIELDS["type"]), "")
            listed = [key for key in self.keys if key == first or key not in FIELDS["place"]]
            self._claim("name", [key for key in listed if key in LISTED])
        if "name" in self.fields and self.keys[self.fields["name"]] in LISTED:
            self.type = self.type or LISTED[self.keys[self.fields["name"]]]

    def _claim(self, field: str, keys: list[str]) -> None:
        if field in self.chosen or field in self.fields:
            return
        free = {key: at for at, key in reversed(self._free())}
        if key := next((key for key in keys if key in free), None):
            self.fields[field] = free[key]

    def _free(self) -> list[tuple[int, str]]:
        taken = set(self.fields.values())
        return [(at, key) for at, key in enumerate(self.keys) if at not in taken]

    def _extra_names(self, positions: list[int]) -> dict[str, int]:
        """A key for each column that is left, also when it has no name or shares one."""
        names: dict[str, int] = {}
        for at in positions:
            name = " ".join(self.table.columns[at].split()) or f"column {at + 1}"
            names[f"{name} ({at + 1})" if name in names else name] = at
        return names
