"""Write a CSV file for AtoM, which would store the apostrophe that keeps a cell from running."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.tables.cells import guard

# A list or a year BC: even as a formula it calls no function, and no other program.
_DASHED_TEXT = re.compile(r"-(?!.*(?:\w\(|\|.*!))", re.DOTALL)


def write_table(names: Sequence[str], rows: Iterable[Cells], stream: BinaryIO) -> None:
    stream.write(_line(names))
    for cells in rows:
        stream.write(_line([_guarded(cells.get(name, "")) for name in names]))


def arrives_whole(cell: str) -> bool:
    """Whether AtoM will store this very text.

    PHP takes a backslash before a quote for an escape, and a lone zero for no value.
    """
    return _guarded(cell).strip() == cell.strip() != "0" and not re.search(r'\\("|$)', cell)


def _guarded(cell: str) -> str:
    """A space makes text of a cell too, and AtoM trims it."""
    return f" {cell}" if guard(cell) != cell and _DASHED_TEXT.match(cell) else guard(cell)


def _line(cells: Sequence[str]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().removesuffix("\r\n").encode() + b"\n"
