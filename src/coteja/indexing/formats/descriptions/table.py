"""AtoM's description CSV and any other spreadsheet: each column of names gains one of ids."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import BinaryIO

from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions import delimited_edits
from coteja.indexing.formats.descriptions.base import CatalogueOptions, Cited, Decide, RowEdit
from coteja.indexing.formats.descriptions.layout import ID_SUFFIX, Layout, NameColumn, meaning
from coteja.indexing.formats.tables.header import SURE, recogniser
from coteja.indexing.formats.tables.reader import Row, Table, open_tables
from coteja.language import _


@dataclass(frozen=True)
class TableCatalogue:
    source: Source
    options: CatalogueOptions

    def citations(self) -> Iterator[Cited]:
        with self._open() as (table, layout):
            sheet = _(" of the sheet {sheet!r}", sheet=table.sheet) if table.sheet else ""
            names = ", ".join(repr(column.header[:40]) for column in layout.columns)
            if not self.options.columns:
                self.options.read.tell(
                    _(
                        "{name}: linking {names}{sheet} (--column overrides)",
                        name=table.name,
                        names=names,
                        sheet=sheet,
                    )
                )
            for _row, cells in self._rows(table):
                yield from layout.cited(cells)

    def write(self, decide: Decide, stream: BinaryIO) -> None:
        added = self._columns_to_add(decide)
        with self._open() as (table, layout):
            edits = self._edits(table, layout, added, decide)
            if table.sheet:
                from coteja.indexing.formats.descriptions import workbook_edits

                workbook_edits.write(
                    self.source, table.sheet, edits, layout.width + len(added), stream
                )
            else:
                editor = delimited_edits.Editor(table, layout.width + len(added))
                editor.write(self.source, self.options.read, edits, stream)

    @contextmanager
    def _open(self) -> Iterator[tuple[Table, Layout]]:
        named = self.options.columns
        recognise = recogniser(named) if named else lambda header: SURE * bool(meaning(header))
        with open_tables(self.source, recognise, self.options.read) as tables:
            table = max(tables, key=lambda table: table.recognised)
            yield table, Layout(table, self.options)

    def _rows(self, table: Table) -> Iterator[Row]:
        return islice(table, self.options.skip_rows, None)

    def _columns_to_add(self, decide: Decide) -> list[NameColumn]:
        """Only a column with some link gains ids, so that no link means no change."""
        with self._open() as (table, layout):
            bare = [column for column in layout.columns if column.ids is None]
            waiting = bare
            for _row, cells in self._rows(table):
                if not (waiting := [c for c in waiting if not layout.linked(c, cells, decide)[1]]):
                    break
        return [column for column in bare if column not in waiting]

    def _edits(
        self, table: Table, layout: Layout, added: list[NameColumn], decide: Decide
    ) -> Iterator[RowEdit]:
        new = {column: position for position, column in enumerate(added, layout.width)}
        yield table.header_line, {at: column.header + ID_SUFFIX for column, at in new.items()}
        for index, (place, cells) in enumerate(table):
            changed = {}
            for column in layout.columns if index >= self.options.skip_rows else ():
                names, ids = layout.linked(column, cells, decide)
                if names != cells[column.position]:
                    changed[column.position] = names
                if ids != ("" if column.ids is None else cells[column.ids]):
                    changed[new[column] if column.ids is None else column.ids] = ids
            yield int(place.rpartition(" ")[2]), changed
