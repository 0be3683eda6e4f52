"""Read any table as people save it: a header, then rows of text as wide as the header."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from coteja.errors import InputError
from coteja.indexing.formats.base import ReadOptions, Rejected, Source
from coteja.indexing.formats.sources import single_source, workbook_kind
from coteja.indexing.formats.tables.delimited import MAX_COLUMNS, RawRow, split_rows
from coteja.indexing.formats.tables.header import (
    HEAD_ROWS,
    Recogniser,
    column_key,
    find_header,
    recogniser,
)
from coteja.indexing.formats.text import bounded_lines, open_text
from coteja.language import _

DETECT_EVERYTHING = ReadOptions()
COLUMNS_LISTED = 80


class Row(NamedTuple):
    place: str  # "line 12", or "sheet Personas, row 12"
    cells: list[str]  # as written: spaces are not trimmed


class Table:
    """One CSV file or one sheet. Its rows can be gone through once."""

    def __init__(
        self,
        name: str,
        raw_rows: Iterator[RawRow],
        recognise: Recogniser,
        sheet: str = "",
        separator: str = "",
    ) -> None:
        self.name, self.sheet, self.separator = name, sheet, separator
        head = list(islice(raw_rows, HEAD_ROWS))
        rows = [cells[:MAX_COLUMNS] for _number, cells, _fault in head]
        position, self.recognised = find_header(rows, recognise) if head else (0, 0)
        self.header_line = head[position][0] if head else 0
        self.columns = [cell.strip() for cell in rows[position]] if head else []
        if sheet and head:  # a sheet's cells cannot slip sideways: keep those with no header
            self.columns += [""] * (max(map(len, rows[position:])) - len(self.columns))
        self.rows_above = position
        self.first_cells = rows[position + 1] if position + 1 < len(rows) else []
        self._raw_rows = chain(head[position + 1 :], raw_rows)

    def find(self, name: str) -> int | None:
        """A column's position: by its exact name, else ignoring case, accents and spaces."""
        if name in self.columns:
            return self.columns.index(name)
        keys, key = [column_key(column) for column in self.columns], column_key(name)
        return keys.index(key) if key and key in keys else None

    def column(self, name: str) -> int:
        """As `find`, but a column that is missing, or is there twice, is an error."""
        if (position := self.find(name)) is None:
            raise InputError(
                _(
                    "no column named {name!r}; {columns}",
                    name=name,
                    columns=self.describe_columns(),
                ),
                self.name,
            )
        if self.columns.count(self.columns[position]) > 1:
            raise InputError(
                _("several columns are named {name!r}; rename one", name=name), self.name
            )
        return position

    def _place(self, number: int) -> str:
        if self.sheet:
            return _("sheet {sheet}, row {number}", sheet=self.sheet, number=number)
        return _("line {number}", number=number)

    def describe_columns(self) -> str:
        names = [" ".join(column.split())[:60] for column in self.columns if column]
        listed = ", ".join(names[:COLUMNS_LISTED]) + ", ..." * (len(names) > COLUMNS_LISTED)
        return _("the columns are: {columns}", columns="".join(filter(str.isprintable, listed)))

    def __iter__(self) -> Iterator[Row]:
        """Every row that is not blank; a damaged one is an error."""
        for row in self.scan():
            if isinstance(row, Rejected):
                raise InputError(row.cause, self.name, row.place)
            yield row

    def scan(self) -> Iterator[Row | Rejected]:
        """Every row that is not blank, going on past the damaged ones."""
        width = len(self.columns)
        for number, cells, fault in self._raw_rows:
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            elif len(cells) > width and not "".join(cells[width:]).strip():
                del cells[width:]
            elif len(cells) > width and not fault:
                fault = _(
                    "{count} cells under {width} columns; does a cell lack its quotes?",
                    count=len(cells),
                    width=width,
                )
            place = self._place(number)
            yield reject(Row(place, cells), fault) if fault else Row(place, cells)


def reject(row: Row, cause: str) -> Rejected:
    return Rejected(row.place, cause, "\t".join(row.cells).encode())


@contextmanager
def open_tables(
    source: Source, recognise: Recogniser, options: ReadOptions = DETECT_EVERYTHING
) -> Iterator[list[Table]]:
    """The one table of a text file, or one for each sheet that has cells."""
    with source.open() as stream:
        kind = workbook_kind(stream, source.name)
    if kind:
        from coteja.indexing.formats.tables import other_workbooks, workbook

        opener = workbook.open_sheets if kind == "xlsx" else other_workbooks.open_sheets
        with opener(source) as sheets:
            wanted = ((title, rows) for title, rows in sheets if options.sheet in ("", title))
            yield _filled([Table(source.name, rows, recognise, title) for title, rows in wanted])
    else:
        with open_text(source, options) as text:
            separator, rows = split_rows(bounded_lines(text, source.name), source.name, recognise)
            yield _filled([Table(source.name, rows, recognise, separator=separator)])


@contextmanager
def open_table(
    file: Path | Source, expected: Iterable[str] = (), options: ReadOptions = DETECT_EVERYTHING
) -> Iterator[Table]:
    """The table in a file. The `expected` column names help to find its header, and its sheet."""
    source = single_source(file) if isinstance(file, Path) else file
    with open_tables(source, recogniser(expected), options) as tables:
        table = max(tables, key=lambda table: table.recognised)
        if len(tables) > 1:
            options.tell(
                _("{name}: only the sheet {sheet!r} was read", name=source.name, sheet=table.sheet)
            )
        yield table


def _filled(tables: list[Table]) -> list[Table]:
    if filled := [table for table in tables if table.columns]:
        return filled
    raise InputError(_("the file is empty"), tables[0].name if tables else "")
