"""The sheets of an ods or xls file, read by calamine, which holds a whole sheet in memory."""

import datetime
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from lxml import etree
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from coteja.errors import CotejaError, InputError
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.sources import ZIP, check_unpacked_size
from coteja.indexing.formats.tables.delimited import RawRow
from coteja.indexing.formats.tables.workbook import is_rounded
from coteja.language import _

MAX_FILE_BYTES = 256 * 2**20
MAX_CELLS = 20_000_000
MAX_TEXT = 2**30  # characters, once every repeated cell is counted
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_SPACES = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


@contextmanager
def open_sheets(source: Source) -> Iterator[list[tuple[str, Iterator[RawRow]]]]:
    """Each sheet's title and rows, the hidden sheets last."""
    with source.open() as stream:
        data = stream.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise _too_large(source.name)
    with _blaming(source.name):
        if data.startswith(ZIP):
            _check_extent(zipfile.ZipFile(BytesIO(data)), source.name)
        book = CalamineWorkbook.from_filelike(BytesIO(data))
    with book:
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        sheets.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
        yield [(sheet.name, _rows(book, sheet.name, source.name)) for sheet in sheets]


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except (CotejaError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in the library's Rust is no `Exception`
        raise InputError(
            _(
                "a damaged, too old or password-protected Office file, or one with no sheets;"
                " save it as xlsx or CSV"
            ),
            name,
        ) from error


def _check_extent(archive: zipfile.ZipFile, name: str) -> None:
    """A few bytes of ods can repeat a cell, or a space, thousands of millions of times."""
    check_unpacked_size(archive, name)
    cells = text = rows = width = filled = 0
    with archive.open("content.xml") as content:
        tags = (f"{_TABLE}table-row", f"{_TABLE}table")
        for _event, element in etree.iterparse(content, tag=tags, resolve_entities=False):
            if element.tag == tags[1]:
                cells, rows, width, filled = cells + width * filled, 0, 0, 0
            else:
                repeats = abs(int(element.get(f"{_TABLE}number-rows-repeated", 1)))
                its_width, its_text = _extent(element)
                rows, text, width = rows + repeats, text + repeats * its_text, max(width, its_width)
                filled = rows if its_width else filled
            if cells + width * filled > MAX_CELLS or text > MAX_TEXT:
                raise _too_large(name)
            element.clear()


def _extent(row: etree._Element) -> tuple[int, int]:
    """The column of its last filled cell, and the length of its text."""
    column = width = text = 0
    for cell in row:
        repeats = abs(int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        column += repeats
        if len(cell) or any("value" in key for key in cell.keys()):  # noqa: SIM118
            spaces = sum(abs(int(run.get(f"{_SPACES}c", 1))) for run in cell.iter(f"{_SPACES}s"))
            length = spaces + sum(map(len, [*cell.itertext(), *cell.values()]))
            width, text = column, text + repeats * length
    return width, text


def _too_large(name: str) -> InputError:
    cause = _(
        "over the limit of {max_file_bytes} MiB or {max_cells:,} cells; save it as CSV",
        max_file_bytes=MAX_FILE_BYTES >> 20,
        max_cells=MAX_CELLS,
    )
    return InputError(cause, name)


def _rows(book: CalamineWorkbook, title: str, name: str) -> Iterator[RawRow]:
    with _blaming(name):
        rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
    for number, row in enumerate(rows, 1):
        cells = list(map(_text, row))
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            yield number, cells, ""


def _text(value: object) -> str:
    """As in xlsx: dates in ISO 8601, and whole numbers without decimals."""
    match value:
        case bool():
            return str(value).lower()
        case datetime.datetime():
            return value.isoformat(" ").removesuffix(" 00:00:00")
        case int() | float() if is_rounded(value):
            return f"{value:.14E}"
        case float() if value.is_integer():
            return str(int(value))
    return str(value)
