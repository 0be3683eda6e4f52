"""Change cells of a CSV file, keeping the encoding, quotes and line ends of all the rest."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import BinaryIO

from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.descriptions.base import RowEdit, unwritable
from coteja.indexing.formats.splicing import ExactEncoding
from coteja.indexing.formats.tables.cells import guard
from coteja.indexing.formats.tables.delimited import DECLARED_SEPARATOR, NO_SEPARATOR
from coteja.indexing.formats.tables.reader import Table
from coteja.language import _


class Editor:
    def __init__(self, table: Table, width: int) -> None:
        self.header_line, self.old_width, self.width = table.header_line, len(table.columns), width
        self.is_one_column = table.separator == NO_SEPARATOR
        self.separator = "," if self.is_one_column else table.separator
        old = re.escape(table.separator)
        self.cell = re.compile(rf'( *"(?:[^"]|"")*+" *(?=[{old}\r\n]|\Z)|[^{old}\r\n]*)([{old}]?)')

    def write(
        self, source: Source, options: ReadOptions, edits: Iterable[RowEdit], stream: BinaryIO
    ) -> None:
        encoding = ExactEncoding.of(source, options)
        stream.write(encoding.mark)
        with encoding.open(source) as lines:
            above = "".join(islice(lines, self.header_line - 1))
            stream.write("".join(self._above_header(above)).encode(encoding.codec))
            # A row reaches to the start of the next, with any blank lines between.
            for (number, cells), (following, _cells) in pairwise(chain(edits, [(0, {})])):
                text = "".join(islice(lines, following - number if following else None))
                try:
                    stream.write(self._edited(text, cells).encode(encoding.codec))
                except UnicodeEncodeError as error:
                    raise unwritable(
                        error, encoding, source.name, _("line {number}", number=number)
                    ) from None

    def _above_header(self, text: str) -> Iterator[str]:
        """A title or a first header that is as wide as the table grows with it."""
        while text:
            cells, end = self._split(text)
            row, text = text[: end + 1], text[end + 1 :]
            grows = len(cells) == self.old_width > 1 and not DECLARED_SEPARATOR.fullmatch(row)
            yield self._edited(row, {}) if grows else row

    def _edited(self, text: str, changes: dict[int, str]) -> str:
        if not changes and self.width == self.old_width:
            return text
        cells, end = self._split(text)
        widens = self.width > self.old_width
        if self.is_one_column and not widens:
            return self._spelled(changes[0], cells[0], alone=True) + text[end:]
        if self.is_one_column and not cells[0].strip().startswith('"'):
            cells[0] = self._quoted(cells[0])
        cells += [""] * ((self.width if widens else max(changes) + 1) - len(cells))
        for position, value in changes.items():
            cells[position] = self._spelled(value, cells[position])
        return self.separator.join(cells) + text[end:]

    def _split(self, text: str) -> tuple[list[str], int]:
        """The first row's cells as written, and where the last one ends."""
        cells = []
        for cell in self.cell.finditer(text):
            cells.append(cell[1])
            if not cell[2]:
                break
        return cells, cell.end()

    def _spelled(self, value: str, old: str, *, alone: bool = False) -> str:
        if alone and '"' not in old + value:
            return guard(value)
        return self._quoted(guard(value), always=old.startswith('"'))

    def _quoted(self, value: str, *, always: bool = False) -> str:
        needed = always or any(character in value for character in f'{self.separator}"\r\n')
        return '"' + value.replace('"', '""') + '"' if needed else value
