"""Make a query of each row of a table."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from coteja.analyzers.entity import EntityType
from coteja.errors import InputError
from coteja.indexing.formats.tables.cells import split_values
from coteja.indexing.formats.tables.date_cells import undecorated
from coteja.indexing.formats.tables.reader import Row, Table
from coteja.indexing.formats.tables.vocabulary import EMPTY, entity_type, unknown_type
from coteja.reconcile.matching.query import PROPERTIES, Query

DATE_PROPERTIES = {"birth", "death", "date"}


@dataclass(frozen=True)
class QueryColumns:
    """Which columns hold the name, and what else is known."""

    name: str
    types: tuple[EntityType, ...] = ()  # for rows with no type of their own
    type_column: str = ""
    properties: tuple[tuple[str, str], ...] = ()  # (column, property)
    surnames: tuple[str, ...] = ()  # where `name` holds only the forenames

    @property
    def names(self) -> list[str]:
        return [
            self.name,
            self.type_column,
            *self.surnames,
            *(column for column, _ in self.properties),
        ]

    def with_usual_columns(self, table: Table, but: str) -> "QueryColumns":
        """Unless told otherwise, use the columns named `type` or after a property, but one."""
        usual = [name for name in ("type", *PROPERTIES) if name in table.columns]
        usual = [name for name in usual if name not in (self.name, but)]
        typed = "type" in usual and not self.types
        return replace(
            self,
            type_column=self.type_column or ("type" if typed else ""),
            properties=self.properties or tuple((name, name) for name in usual if name != "type"),
        )

    def queries(self, table: Table) -> Callable[[Row], Query]:
        """The function from a row to its query; a column that the table lacks is an error now."""
        name = table.column(self.name)
        surnames = [table.column(column) for column in self.surnames]
        typed = table.column(self.type_column) if self.type_column else None
        properties = [(table.column(column), pid) for column, pid in self.properties]

        def query(row: Row) -> Query:
            types = self.types
            if typed is not None and (word := row.cells[typed].strip()).lower() not in {"", *EMPTY}:
                if not (stated := entity_type(word)):
                    raise InputError(unknown_type(word), table.name, row.place)
                types = (stated,)
            values = [
                (pid, undecorated(value) if pid in DATE_PROPERTIES else value)
                for position, pid in properties
                for value in split_values(row.cells[position])
                if value.lower() not in EMPTY
            ]
            parts = (" ".join(row.cells[at] for at in surnames), row.cells[name])
            text = ", ".join(" ".join(part.split()) for part in parts if part.strip())
            return Query.of(text, types, values)

        return query
