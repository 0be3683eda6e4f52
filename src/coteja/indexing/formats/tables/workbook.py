"""The sheets of an xlsx file as streams of text cells, and the other way round."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell import WriteOnlyCell

from coteja.errors import CotejaError, InputError
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.sources import check_unpacked_size
from coteja.indexing.formats.tables.delimited import RawRow
from coteja.language import _

MAX_ROWS = 2**20
MAX_CELL_CHARACTERS = 32_767
ESCAPED = re.compile(r"_x(00[0-9A-F]{2}|FFF[EF])_")
NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-F]{4}_)")
MONTH_FORMAT = r"(?i)(?:\[.*\])?[^d]*m[^d]*"  # shows "jun-37": the day was never typed
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,8}")


@contextmanager
def open_sheets(source: Source) -> Iterator[list[tuple[str, Iterator[RawRow]]]]:
    """Each sheet's title and rows, the hidden sheets last."""
    with source.open() as stream, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that we do not read
        with _blaming(source.name):
            check_unpacked_size(zipfile.ZipFile(stream), source.name)
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        try:
            sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
            yield [(sheet.title, _rows(sheet, source.name)) for sheet in sheets]
        finally:
            book.close()


def write_workbook(rows: Iterable[Sequence[object]], stream: BinaryIO) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("coteja")
    sheet.freeze_panes = "A2"
    try:
        for number, row in enumerate(rows, 1):
            if number > MAX_ROWS:
                raise InputError(
                    _("xlsx holds at most {max_rows:,} rows; write CSV instead", max_rows=MAX_ROWS)
                )
            sheet.append([_cell(sheet, value, number) for value in row])
    finally:
        book.save(stream)  # also removes the sheet's temporary file


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except (CotejaError, FileNotFoundError, PermissionError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        cause = " ".join(str(error).split())
        raise InputError(_("not a readable xlsx workbook ({cause})", cause=cause), name) from error


def _rows(sheet: Any, name: str) -> Iterator[RawRow]:
    sheet.reset_dimensions()  # some programs declare a size that hides rows
    with _blaming(name):
        for number, row in enumerate(sheet.iter_rows(), 1):
            if number > MAX_ROWS:
                raise InputError(
                    _("a sheet has more than {max_rows:,} rows", max_rows=MAX_ROWS), name
                )
            cells = [_text(cell) for cell in row]
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                yield number, cells, ""


def is_rounded(number: float) -> bool:
    """A spreadsheet keeps fifteen digits: written out in full, a longer number would seem exact."""
    digits = f"{abs(number):.0f}" if isinstance(number, float) else str(abs(number))
    return len(digits) > 15 and (isinstance(number, float) or not digits[15:].strip("0"))


def _text(cell: Any) -> str:
    """What the sheet shows, but with dates in ISO 8601 and whole numbers without decimals."""
    match value := cell.value:
        case None:
            return ""
        case str():
            return ESCAPED.sub(lambda code: chr(int(code[1], 16)), value)
        case bool():
            return str(value).lower()
        case datetime.datetime() if re.fullmatch(MONTH_FORMAT, cell.number_format):
            return value.isoformat()[:7]
        case datetime.datetime():
            return value.isoformat(" ").removesuffix(" 00:00:00")
        case int() | float() if is_rounded(value):
            return f"{value:.14E}"
        case int() | float() if value % 1 == 0:
            padded = not cell.number_format.strip("0")
            return str(int(value)).zfill(len(cell.number_format) if padded else 0)
    return str(value)


def _cell(sheet: Any, value: object, row: int) -> object:
    if not isinstance(value, str):
        return value
    if not value or PLAIN_INTEGER.fullmatch(value):
        return int(value) if value else None
    text = NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
    if len(text) > MAX_CELL_CHARACTERS:
        cause = _(
            "an xlsx cell holds at most {max_cell_characters:,} characters; write CSV instead",
            max_cell_characters=MAX_CELL_CHARACTERS,
        )
        raise InputError(cause, place=_("row {number}", number=row))
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"  # never a formula, whatever it starts with
    return cell
