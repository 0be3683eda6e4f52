"""Change cells of one xlsx sheet. Every other part of the workbook is copied as it is.

Saving through openpyxl would drop charts and pictures, and hold the whole sheet in memory.
"""

import posixpath
import re
import shutil
from collections.abc import Iterable, Iterator
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl.utils import column_index_from_string, get_column_letter

from coteja.indexing.formats import markup, xml
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.descriptions.base import RowEdit
from coteja.indexing.formats.markup import Fragment, Node
from coteja.indexing.formats.splicing import ExactEncoding, Splice, splice

_LAST_CELL = re.compile(r"([A-Z]+)(\d+)$")


def write(source: Source, sheet: str, edits: Iterable[RowEdit], width: int, out: BinaryIO) -> None:
    with source.open() as stream, ZipFile(stream) as book, ZipFile(out, "w") as copy:
        path = _sheet_path(book, sheet)
        for member in book.infolist():
            entry = ZipInfo(member.filename, member.date_time)
            entry.compress_type = ZIP_DEFLATED
            with book.open(member) as old, copy.open(entry, "w") as new:
                if member.filename == path:
                    part = Source(source.name, lambda: book.open(path))  # type: ignore[arg-type,return-value]
                    encoding = markup.encoding_of(part, ReadOptions())
                    new.write(encoding.mark)
                    texts = _sheet(part, encoding, iter(edits), width)
                    new.writelines(
                        text.encode(encoding.codec, "xmlcharrefreplace") for text in texts
                    )
                else:
                    shutil.copyfileobj(old, new)


def _sheet_path(book: ZipFile, title: str) -> str:
    main = next(path for kind, path in _relations(book, "").values() if kind == "officeDocument")
    sheets = xml.parse(book.read(main).decode()).iterfind(".//{*}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == title)
    key = next(value for name, value in sheet.items() if name.endswith("}id"))
    return _relations(book, main)[key][1]


def _relations(book: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """By id, the kind and the path of each part that this one refers to."""
    folder, name = posixpath.split(part)
    listed = xml.parse(book.read(posixpath.join(folder, "_rels", f"{name}.rels")).decode())
    return {
        each.get("Id", ""): (
            posixpath.basename(each.get("Type", "")),
            posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/"),
        )
        for each in listed
    }


def _sheet(
    part: Source, encoding: ExactEncoding, edits: Iterator[RowEdit], width: int
) -> Iterator[str]:
    number, (due, cells) = 0, next(edits)
    for found in markup.fragments(part, encoding, lambda node: node.name in {"row", "dimension"}):
        if isinstance(found, str):
            yield found
        elif found.node.name == "dimension":
            yield _widened(found, width)
        elif (number := int(found.node.get("r") or number + 1)) == due:
            yield splice(found.data, _changes(found, number, cells)).decode()
            due, cells = next(edits, (0, {}))
        else:
            yield found.data.decode()


def _widened(dimension: Fragment, width: int) -> str:
    first, _, last = dimension.node.get("ref").rpartition(":")
    if not (corner := _LAST_CELL.match(last)) or column_index_from_string(corner[1]) >= width:
        return dimension.data.decode()
    ref = f"{first or last}:{get_column_letter(width)}{corner[2]}"
    return splice(dimension.data, [dimension.set_attribute(dimension.node, "ref", ref)]).decode()


def _changes(row: Fragment, number: int, cells: dict[int, str]) -> Iterator[Splice[bytes]]:
    present = dict(_cells(row.node))
    prefix = row.written_name(row.node).removesuffix("row")
    for position, text in sorted(cells.items()):
        before = [row.span(cell)[1] for at, cell in present.items() if at < position]
        gap = max(before, default=row.content(row.node)[0])
        old = present.get(position)
        style = f' s="{int(old.get("s"))}"' if old and old.get("s").isdigit() else ""
        cell = (
            f'<{prefix}c r="{get_column_letter(position + 1)}{number}"{style} t="inlineStr">'
            f'<{prefix}is><{prefix}t xml:space="preserve">{markup.escape(text)}</{prefix}t>'
            f"</{prefix}is></{prefix}c>"
        )
        yield Splice(*(row.span(old) if old else (gap, gap)), cell.encode())


def _cells(row: Node) -> Iterator[tuple[int, Node]]:
    position = -1
    for cell in row:
        if cell.name == "c":
            named = _LAST_CELL.match(cell.get("r"))
            position = column_index_from_string(named[1]) - 1 if named else position + 1
            yield position, cell
