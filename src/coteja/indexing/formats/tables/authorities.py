"""Read a CSV, TSV or xlsx file of authority records, in our layout, AtoM's or anyone's."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, repeat

from coteja.errors import InputError
from coteja.indexing.formats.atom import reader as atom
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.partial import Addendum
from coteja.indexing.formats.tables import layout as layouts
from coteja.indexing.formats.tables.date_cells import DateCells
from coteja.indexing.formats.tables.header import column_key, recogniser
from coteja.indexing.formats.tables.layout import NATIVE_COLUMNS, Layout
from coteja.indexing.formats.tables.reader import Row, Table, open_tables
from coteja.indexing.formats.tables.reports import why_a_report
from coteja.indexing.formats.tables.rows import RowReader
from coteja.indexing.formats.tables.vocabulary import DESCRIPTION_COLUMNS, TOTALS, entity_type
from coteja.language import _, join


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected | Addendum]:
    return _Spreadsheet(source, options).read()


class _Spreadsheet:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.options = source, options
        self.is_mapped = recogniser(options.columns.values())
        self.types = TypeGuesser(source.name, options)

    def read(self) -> Iterator[Read | Rejected | Addendum]:
        """Every sheet that has a column of names; if none has, the first one's fault."""
        with open_tables(self.source, self._recognise, self.options) as tables:
            faults = []
            for table in tables:
                try:
                    rows = self._rows(table)
                except InputError as fault:
                    faults.append((table.sheet, fault))
                else:
                    yield from rows
            if len(faults) == len(tables):
                raise faults[0][1]
        for sheet, error in faults:
            self._tell(
                _("the sheet {sheet!r} was left out: {cause}", sheet=sheet, cause=error.cause)
            )
        self.types.report()

    def _recognise(self, cell: str) -> int:
        decisive = self.is_mapped(cell) or column_key(cell) in atom.NAME_COLUMNS
        return 5 if decisive else layouts.recognise(cell)

    def _rows(self, table: Table) -> Iterator[Read | Rejected | Addendum]:
        if "name" not in self.options.columns and (cause := why_a_report(table.columns)):
            raise InputError(cause, table.name)
        if not self.options.columns and (rows := atom.rows(table, self.types)):
            return rows
        # With the user's type, a column such as "Tipo" is kept like any other.
        unmapped = {"type": ""} if self.options.type and "type" not in table.columns else {}
        layout = Layout(table, {**unmapped, **self.options.columns})
        fields = {at: field for field, at in _used(layout)}
        cells = chain(table.first_cells, repeat(""))
        self.options.on_columns(
            [(header, fields.get(at, ""), next(cells)) for at, header in enumerate(table.columns)]
        )
        if cause := _why_not_authorities(layout, is_mapped=bool(self.options.columns)):
            raise InputError(cause, table.name)
        return self._records(layout)

    def _records(self, layout: Layout) -> Iterator[Read | Rejected]:
        self._tell_layout(layout)
        dates = DateCells(lambda: self._cells(layout, layout.date_columns()), self._tell)
        names = [layout.fields["name"]] if "name" in layout.fields else []
        self.types.look_ahead(lambda: self._cells(layout, names))
        reader = RowReader(layout, dates, self.types)
        header = layout.table.columns
        for row in layout.table.scan():
            if isinstance(row, Rejected):
                yield row
            elif _is_total(row):
                self._tell(_("{place} was left out, as a row of totals", place=row.place))
            elif row.cells != header:  # repeated where files were joined, or on each page
                yield reader.read(row)
        if reader.unread_dates:
            self._tell(
                _(
                    "dates kept only as text, because no one year can be told from them:"
                    " {unread_dates:,} (the first is {first_unread})",
                    unread_dates=reader.unread_dates,
                    first_unread=reader.first_unread,
                )
            )

    def _cells(self, layout: Layout, positions: list[int]) -> Iterator[str]:
        """Those of some columns, from a second reading of the table."""
        quiet = replace(self.options, tell=lambda remark: None)
        with open_tables(self.source, self._recognise, quiet) as tables:
            table = next(table for table in tables if table.sheet == layout.table.sheet)
            for row in table.scan():
                if isinstance(row, Row):
                    yield from (row.cells[position] for position in positions)

    def _tell_layout(self, layout: Layout) -> None:
        columns = layout.table.columns
        if above := layout.table.rows_above:
            self._tell(_("rows above the header, taken for a title: {above}", above=above))
        if set(columns) <= set(NATIVE_COLUMNS):
            return
        said = ", ".join(dict.fromkeys(f"{field}={columns[at]}" for field, at in _used(layout)))
        sheet = _("sheet {sheet}: ", sheet=layout.table.sheet) if layout.table.sheet else ""
        kept = (
            _("; {count} more kept with each record", count=len(layout.extra))
            if layout.extra
            else ""
        )
        self._tell(
            _(
                "{sheet}columns read as {said}{kept} (--map overrides)",
                sheet=sheet,
                said=said,
                kept=kept,
            )
        )

    def _tell(self, remark: str) -> None:
        self.options.tell(join(": ", (self.source.name, remark)))


def _used(layout: Layout) -> list[tuple[str, int]]:
    return [*layout.fields.items(), *(("variants", at) for at in layout.variants)]


def _why_not_authorities(layout: Layout, *, is_mapped: bool) -> str:
    table = layout.table
    if not is_mapped and (layout.lists_works or DESCRIPTION_COLUMNS & set(layout.keys)):
        return _(
            "archival descriptions or bibliographic records, not authority records:"
            " `coteja link` and `match` read them (--map name=COLUMN imports a column"
            " anyway)"
        )
    if not layout.has_name:
        cause = _("not an authority file, or its column of names needs --map name=COLUMN")
        return join("; ", (cause, table.describe_columns()))
    at = layout.fields.get("name", len(table.columns))
    top = table.columns[at : at + 1] + table.first_cells[at : at + 1]
    if len(top) == 2 and all(map(entity_type, top)):  # a column of types, taken for its header
        return _("the first row holds data: add a header, such as id,type,name")
    return ""


def _is_total(row: Row) -> bool:
    """The word and only numbers; beside a type or a place, Total is an oil company."""
    if row.cells[0].rstrip(": ").lower() not in TOTALS:
        return False
    return not any(character.isalpha() for character in "".join(row.cells[1:]))
